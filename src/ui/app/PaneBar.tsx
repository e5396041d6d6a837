import { Focus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { labelById } from '../../plan/labels.ts';
import { countOf } from '../../plan/text.ts';
import { crewLook } from '../../store/document/crew-looks.ts';
import { shownTasks } from '../../store/document/filter.ts';
import { prefer } from '../../store/document/preferences.ts';
import { PANES, type Pane } from '../../store/state.ts';
import { COMMANDS } from '../commands/all.ts';
import { IconButton } from '../controls/Button.tsx';
import { CommandButton } from '../controls/CommandButton.tsx';
import { useIsPhone } from '../controls/use-is-phone.ts';
import { zoomDiagram } from '../diagram/camera.ts';
import { editor, useEditor } from '../editor.ts';

const PANE_LABELS = { diagram: 'Diagram', table: 'Table', both: 'Both' };

export function FocusChip(): ReactNode {
  const filter = useEditor((state) => state.filter);
  const count = useEditor(shownTasks)?.size;
  const subject = useEditor((state) => {
    if (filter?.chain === undefined) return crewLook(state.plan, filter?.crew).name;
    return `Before and after ${labelById(state.plan, filter.chain)}`;
  });
  if (count === undefined) return null;
  return (
    <span className="focus-chip" role="status">
      <Focus size={14} />
      <span className="clipped">
        {subject}: {countOf(count, 'task')}
      </span>
      <IconButton icon={X} label="Show all tasks" onClick={() => editor.setState({ filter: undefined })} />
    </span>
  );
}

export function PaneBar({ pane }: { pane: Pane }): ReactNode {
  const isPhone = useIsPhone();
  return (
    <div className="pane-bar">
      <div className="modes" role="group" aria-label="Show">
        {PANES.filter((each) => !isPhone || each !== 'both').map((each) => (
          <button
            key={each}
            type="button"
            aria-pressed={each === pane}
            onClick={() => prefer(editor, { pane: each })}
          >
            {PANE_LABELS[each]}
          </button>
        ))}
      </div>
      {!isPhone && <FocusChip />}
      <span className="spacer" />
      {pane !== 'table' && (
        <div className="toolbar" role="group" aria-label="Diagram tools">
          <CommandButton command={COMMANDS.addTask} look="quiet" />
          <CommandButton command={COMMANDS.layOut} look="quiet" />
          <CommandButton command={{ ...COMMANDS.zoomOut, run: () => zoomDiagram(-1) }} look="icon" />
          <CommandButton command={{ ...COMMANDS.zoomIn, run: () => zoomDiagram(1) }} look="icon" />
          <CommandButton command={COMMANDS.fit} look="icon" />
        </div>
      )}
    </div>
  );
}
