import type { ReactNode } from 'react';
import { isEnabled, shortcutOf, type Command } from '../commands/command.ts';
import { useEditor } from '../editor.ts';
import { Button } from './Button.tsx';

interface Props {
  command: Command;
  look?: 'icon' | 'quiet' | 'plain' | 'primary';
  /** Said after the label in the tooltip. */
  detail?: string;
}

export function CommandButton({ command, look = 'plain', detail }: Props): ReactNode {
  const enabled = useEditor((state) => isEnabled(command, state));
  const shortcut = shortcutOf(command);
  return (
    <Button
      look={look}
      disabled={!enabled}
      aria-label={command.label}
      title={[command.label, detail, shortcut && `(${shortcut})`].filter(Boolean).join(' ')}
      onClick={() => void command.run()}
    >
      <command.icon size={15} />
      {look !== 'icon' && <span className="button-label">{command.label}</span>}
    </Button>
  );
}
