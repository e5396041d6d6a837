import { Check } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { Fragment, type ReactElement, type ReactNode } from 'react';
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

function ChoiceItem({ command }: { command: Command }): ReactNode {
  const enabled = useEditor((state) => isEnabled(command, state));
  const isOn = useEditor((state) => command.isOn?.(state) ?? false);
  return (
    <DropdownMenu.CheckboxItem
      className="menu-item"
      checked={isOn}
      disabled={!enabled}
      onSelect={() => void command.run()}
    >
      <command.icon size={15} />
      <span className="clipped spacer">{command.label}</span>
      {isOn ? <Check size={15} /> : <span className="muted">{shortcutOf(command)}</span>}
    </DropdownMenu.CheckboxItem>
  );
}

/** With a rule between the sections, and a tick on each choice that is in force. */
export function CommandItems({ sections }: { sections: Command[][] }): ReactNode {
  return sections.map((section, at) => (
    <Fragment key={at}>
      {at > 0 && <DropdownMenu.Separator className="menu-rule" />}
      {section.map((command) => {
        const Item = command.isOn ? ChoiceItem : CommandItem;
        return <Item key={command.label} command={command} />;
      })}
    </Fragment>
  ));
}
