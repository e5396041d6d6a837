import { DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { isEnabled, shortcutOf, type Command } from '../commands/command.ts';
import { useEditor } from '../editor.ts';

export function Menu({
  trigger,
  align,
  children,
}: {
  trigger: ReactElement;
  align: 'start' | 'end';
  children: ReactNode;
}): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="popup menu" align={align} sideOffset={4} collisionPadding={8}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function MenuSection({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <DropdownMenu.Group aria-label={title}>
      <DropdownMenu.Label className="menu-label">{title}</DropdownMenu.Label>
      {children}
    </DropdownMenu.Group>
  );
}

interface ItemProps {
  label: string;
  icon?: ReactNode;
  hint?: string;
  disabled?: boolean;
  onSelect: () => unknown;
}

export function MenuItem({ label, icon, hint, disabled, onSelect }: ItemProps): ReactNode {
  return (
    <DropdownMenu.Item className="menu-item" disabled={disabled} onSelect={() => void onSelect()}>
      {icon}
      <span className="clipped spacer">{label}</span>
      {hint && <span className="muted">{hint}</span>}
    </DropdownMenu.Item>
  );
}

export function CommandItem({ command }: { command: Command }): ReactNode {
  const enabled = useEditor((state) => isEnabled(command, state));
  const icon = <command.icon size={15} />;
  return (
    <MenuItem
      label={command.label}
      icon={icon}
      hint={shortcutOf(command)}
      disabled={!enabled}
      onSelect={command.run}
    />
  );
}
