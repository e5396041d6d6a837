import { DropdownMenu } from 'radix-ui';
import { Fragment, type ReactNode } from 'react';
import type { Position } from '../../plan/plan.ts';
import { COMMANDS } from '../commands/all.ts';
import { chordText, isEnabled, type Command } from '../commands/command.ts';
import { MenuItem } from '../controls/Menu.tsx';
import { diagramCamera } from '../diagram/camera.ts';
import { addTaskAt } from '../diagram/card-actions.ts';
import { editor } from '../editor.ts';
import { pasteByCommand } from './clipboard.ts';
import { keysHere } from './keys-here.ts';
import { closeOverlay, useOverlay, type MenuTarget } from './overlay.ts';

function onDiagram(point: Position): Position | undefined {
  const camera = diagramCamera.live?.read();
  const box = document.querySelector('.diagram .react-flow')?.getBoundingClientRect();
  if (!camera || !box) return undefined;
  return { x: (point.x - box.x - camera.x) / camera.zoom, y: (point.y - box.y - camera.y) / camera.zoom };
}

function sectionsFor({ about, point }: MenuTarget): Command[][] {
  const { cut, copy, paste, duplicate, remove, linkSelected, unlink, linkAfter, linkBefore, setCrew } =
    COMMANDS;
  const focusing = [COMMANDS.focusChain, COMMANDS.focusCrew, COMMANDS.clearFocus];
  switch (about) {
    case 'tasks':
      return [
        [COMMANDS.rename, setCrew, COMMANDS.addSuccessor],
        [linkSelected, linkAfter, linkBefore, unlink],
        [COMMANDS.group, COMMANDS.ungroup, COMMANDS.moveToGroup, COMMANDS.toggleCard],
        focusing,
        [cut, copy, duplicate, remove],
      ];
    case 'rows':
      return [
        [cut, copy, paste, COMMANDS.fillDown],
        [COMMANDS.insertAbove, COMMANDS.insertBelow, duplicate, COMMANDS.deleteRows],
        [COMMANDS.indent, COMMANDS.outdent, COMMANDS.group, COMMANDS.ungroup],
        [linkSelected, unlink, setCrew],
        focusing,
      ];
    case 'links':
      return [[COMMANDS.inspect, remove]];
    case 'background': {
      const spot = onDiagram(point);
      return [
        [
          spot ? { ...COMMANDS.addTask, run: () => addTaskAt(spot) } : COMMANDS.addTask,
          { ...paste, run: () => pasteByCommand(spot) },
        ],
        [COMMANDS.selectAll, COMMANDS.layOut, COMMANDS.fit, COMMANDS.clearFocus],
        [COMMANDS.search, COMMANDS.palette, COMMANDS.shortcuts],
      ];
    }
  }
}

function Item({ command }: { command: Command }): ReactNode {
  const [chord] = keysHere(command);
  function choose(): void {
    closeOverlay();
    command.run();
  }
  return (
    <MenuItem
      label={command.label}
      icon={<command.icon size={15} />}
      hint={chord && chordText(chord)}
      onSelect={choose}
    />
  );
}

export function ContextMenu({ target }: { target: MenuTarget }): ReactNode {
  const sections = sectionsFor(target)
    .map((section) => section.filter((command) => isEnabled(command, editor.getState())))
    .filter((section) => section.length > 0);

  return (
    <DropdownMenu.Root open modal={false} onOpenChange={() => useOverlay.setState({ overlay: undefined })}>
      <DropdownMenu.Trigger asChild>
        <span className="menu-anchor" aria-hidden style={{ left: target.point.x, top: target.point.y }} />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="popup menu context-menu"
          data-overlay
          aria-label="Commands"
          aria-labelledby={undefined}
          side="right"
          align="start"
          sideOffset={2}
          collisionPadding={8}
          loop
          onEscapeKeyDown={(event) => {
            event.stopPropagation();
            closeOverlay();
          }}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          {sections.map((section, at) => (
            <Fragment key={at}>
              {at > 0 && <DropdownMenu.Separator className="menu-rule" />}
              {section.map((command) => (
                <Item key={command.label} command={command} />
              ))}
            </Fragment>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
