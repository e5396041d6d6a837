import { Focus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { countOf, nameOf } from '../../plan/text.ts';
import { crewLook } from '../../store/document/crew-looks.ts';
import { tasksInFocus } from '../../store/document/focus.ts';
import { prefer } from '../../store/document/preferences.ts';
import { taskOf } from '../../store/document/selection.ts';
import { PANES, type Pane } from '../../store/state.ts';
import { COMMANDS } from '../commands/all.ts';
import { IconButton } from '../controls/Button.tsx';
import { CommandButton } from '../controls/CommandButton.tsx';
import { useIsPhone } from '../controls/use-is-phone.ts';
import { zoomDiagram } from '../diagram/camera.ts';
import { editor, useEditor } from '../editor.ts';

const PANE_LABELS = { diagram: 'Diagram', table: 'Table', both: 'Both' };

export function FocusChip(): ReactNode {
  const focus = useEditor((state) => state.focus);
  const count = useEditor(tasksInFocus)?.size;
  const subject = useEditor((state) => {
    if (!focus || 'crew' in focus) return crewLook(state.plan, focus?.crew).name;
    return `Before and after ${nameOf(taskOf(state, focus.task) ?? { id: focus.task })}`;
  });
  if (count === undefined) return null;
  return (
    <span className="focus-chip" role="status">
      <Focus size={14} />
      <span className="clipped">
        {subject}: {countOf(count, 'task')}
      </span>
      <IconButton icon={X} label="Show all tasks" onClick={() => editor.setState({ focus: undefined })} />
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
