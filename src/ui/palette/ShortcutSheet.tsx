import type { ReactNode } from 'react';
import { COMMAND_GROUPS } from '../commands/all.ts';
import { chordText, type Command } from '../commands/command.ts';
import { TABLE_COMMANDS } from '../commands/table.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { closeOverlay } from './overlay.ts';

type Line = Pick<Command, 'label' | 'keys'>;

/** Moving about and typing, which the table does itself and no menu offers. */
const CELL_KEYS: Line[] = [
  { label: 'Edit the cell, or just type', keys: ['F2'] },
  { label: 'Next cell; next row', keys: ['Tab', 'Enter'] },
  { label: 'Extend the range', keys: ['Shift+Arrows'] },
  { label: 'Go to the edge', keys: ['Mod+Arrows'] },
  { label: 'Select rows; columns', keys: ['Shift+Space', 'Mod+Space'] },
  { label: 'Put what is typed in the whole range', keys: ['Mod+Enter'] },
  { label: 'Leave the table', keys: ['Escape, Tab'] },
];

export function ShortcutSheet(): ReactNode {
  const groups = Object.entries(COMMAND_GROUPS)
    .map(([title, group]): [string, Line[]] => [
      title,
      [
        ...(group === TABLE_COMMANDS ? CELL_KEYS : []),
        ...Object.values(group).filter(({ keys }) => keys.length > 0),
      ],
    ])
    .filter(([, lines]) => lines.length > 0);
  return (
    <Dialog title="Keyboard shortcuts" width={1040} onClose={closeOverlay}>
      <div className="shortcut-sheet" data-overlay role="group" aria-label="Shortcuts" tabIndex={0}>
        {groups.map(([title, lines]) => (
          <section key={title}>
            <h3>{title}</h3>
            <dl>
              {lines.map(({ label, keys }) => (
                <div key={label}>
                  <dt>{label.replace('…', '')}</dt>
                  <dd>
                    {keys.map((chord) => (
                      <kbd key={chord}>{chordText(chord)}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
      <p className="muted">
        In the table a plain key types in the cell. There, {chordText('Mod+K')} has every command.
      </p>
    </Dialog>
  );
}
