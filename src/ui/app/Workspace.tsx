import { ChartGantt, SlidersHorizontal, Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { paneOf } from '../../store/document/gantt-look.ts';
import { onDemand } from '../controls/on-demand.ts';
import { useIsPhone } from '../controls/use-is-phone.ts';
import { Diagram } from '../diagram/Diagram.tsx';
import { editor, useEditor } from '../editor.ts';
import { GanttPanel } from '../gantt/GanttPanel.tsx';
import { ModeBar } from '../gantt/ModeBar.tsx';
import { Inspector } from '../inspector/Inspector.tsx';
import { loadTable } from '../table/loading.ts';
import { Filter } from './Filter.tsx';
import { PaneBar } from './PaneBar.tsx';
import { Split } from './Split.tsx';
import { ViewGuard } from './ViewGuard.tsx';

const Table = onDemand(async () => (await Promise.all([import('../table/Table.tsx'), loadTable()]))[0].Table);

const FullGantt = onDemand(
  async () => (await Promise.all([import('../gantt/FullGantt.tsx'), loadTable()]))[0].FullGantt,
);

function Panes(): ReactNode {
  const isPhone = useIsPhone();
  const pane = useEditor((state) => (isPhone && paneOf(state) !== 'diagram' ? 'table' : paneOf(state)));
  return (
    <div className="panes">
      <PaneBar pane={pane} />
      <Split name="table">
        {pane === 'gantt' ? (
          <ViewGuard name="Gantt" key="gantt">
            <FullGantt />
          </ViewGuard>
        ) : (
          pane !== 'diagram' && (
            <ViewGuard name="table">
              <Table />
            </ViewGuard>
          )
        )}
        {(pane === 'diagram' || pane === 'both') && (
          <ViewGuard name="diagram">
            <Diagram />
          </ViewGuard>
        )}
      </Split>
    </div>
  );
}

const PANELS = {
  windows: {
    label: 'Windows',
    icon: ChartGantt,
    contents: (
      <ViewGuard name="Gantt" key="windows">
        <GanttPanel />
      </ViewGuard>
    ),
  },
  tasks: { label: 'Tasks', icon: Workflow, contents: <Panes /> },
  details: {
    label: 'Details',
    icon: SlidersHorizontal,
    contents: (
      <ViewGuard name="inspector" key="details">
        <Inspector />
      </ViewGuard>
    ),
  },
};

function OnePanel(): ReactNode {
  const shown = useEditor((state) => state.phonePanel);
  return (
    <>
      <Filter />
      <div className="panel">{PANELS[shown].contents}</div>
      <nav className="phone-tabs" aria-label="Panels">
        {(['windows', 'tasks', 'details'] as const).map((name) => {
          const { label, icon: Icon } = PANELS[name];
          return (
            <button
              key={name}
              type="button"
              aria-pressed={name === shown}
              onClick={() => editor.setState({ phonePanel: name })}
            >
              <Icon size={16} />
              {label}
            </button>
          );
        })}
      </nav>
    </>
  );
}

export function Workspace(): ReactNode {
  const isGanttFull = useEditor((state) => paneOf(state) === 'gantt');
  // The table, the Gantt and the plan check leave no room for the inspector, and the table can do its edits.
  const isCrowded = useEditor(({ dialog }) => dialog === 'plan check') && isGanttFull;
  if (useIsPhone()) return <OnePanel />;
  return (
    <>
      <Split name="gantt">
        <Split name="inspector">
          {PANELS.tasks.contents}
          {!isCrowded && PANELS.details.contents}
        </Split>
        {!isGanttFull && PANELS.windows.contents}
      </Split>
      {isGanttFull && <ModeBar />}
    </>
  );
}
