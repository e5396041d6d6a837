import type { ReactNode } from 'react';
import { changeGanttLook, ganttLookOf, showPane } from '../../store/document/gantt-look.ts';
import { PANES, type Pane } from '../../store/state.ts';
import { COMMANDS } from '../commands/all.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { useIsPhone } from '../controls/use-is-phone.ts';
import { zoomDiagram } from '../diagram/camera.ts';
import { DiagramTools } from '../diagram/DiagramTools.tsx';
import { editor, useEditor } from '../editor.ts';
import { Filter } from './Filter.tsx';

const PANE_LABELS = { diagram: 'Diagram', table: 'Table', both: 'Both', gantt: 'Gantt' };

function RowsChoice(): ReactNode {
  const by = useEditor((state) => ganttLookOf(state).by);
  return (
    <div className="modes" role="group" aria-label="Rows">
      {(['group', 'crew'] as const).map((each) => (
        <button
          key={each}
          type="button"
          aria-pressed={each === by}
          onClick={() => changeGanttLook(editor, { by: each })}
        >
          By {each}
        </button>
      ))}
    </div>
  );
}

export function PaneBar({ pane }: { pane: Pane }): ReactNode {
  const isPhone = useIsPhone();
  return (
    <div className="pane-bar">
      <div className="modes" role="group" aria-label="Show">
        {PANES.filter((each) => !isPhone || each === 'diagram' || each === 'table').map((each) => (
          <button
            key={each}
            type="button"
            aria-pressed={each === pane}
            onClick={() => showPane(editor, each)}
          >
            {PANE_LABELS[each]}
          </button>
        ))}
      </div>
      {!isPhone && <Filter />}
      <span className="spacer" />
      {pane === 'gantt' && <RowsChoice />}
      {(pane === 'diagram' || pane === 'both') && (
        <div className="toolbar" role="group" aria-label="Diagram tools">
          <CommandButton command={COMMANDS.addTask} look="quiet" />
          <CommandButton command={COMMANDS.layOut} look="quiet" />
          <DiagramTools />
          <CommandButton command={{ ...COMMANDS.zoomOut, run: () => zoomDiagram(-1) }} look="icon" />
          <CommandButton command={{ ...COMMANDS.zoomIn, run: () => zoomDiagram(1) }} look="icon" />
          <CommandButton command={COMMANDS.fit} look="icon" />
        </div>
      )}
    </div>
  );
}
