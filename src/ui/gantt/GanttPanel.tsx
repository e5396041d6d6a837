import { useMemo, useRef, type ReactNode } from 'react';
import { rowSentence } from '../../drawing/gantt/chart.ts';
import { linesOf } from '../../drawing/gantt/lines.ts';
import { taskLabel } from '../../plan/labels.ts';
import { placesOf } from '../../plan/places.ts';
import { shownTasks } from '../../store/document/filter.ts';
import { ganttLookOf } from '../../store/document/gantt-look.ts';
import { useIsPhone } from '../controls/use-is-phone.ts';
import { useEditor } from '../editor.ts';
import { Advice } from './Advice.tsx';
import type { GanttData } from './gantt-data.ts';
import { Gantt } from './Gantt.tsx';
import { GanttFoot } from './GanttFoot.tsx';
import { ModeBar } from './ModeBar.tsx';
import { useTimeView } from './time-view.ts';
import { useColumns } from './use-columns.ts';
import { useGanttData } from './use-gantt-data.ts';
// The rules for narrow screens are in gantt.css, so it comes after the two that it overrides.
import './mode-bar.css';
import './foot.css';
import './gantt.css';
import './chart.css';

/** A phone has no tooltips and no room for a column of windows. */
function SelectedWindow({ data }: { data: GanttData }): ReactNode {
  const selected = useEditor(({ selection }) => selection.tasks);
  const place =
    data.schedule && selected.size === 1 ? placesOf(data.plan.tasks).get([...selected][0]) : undefined;
  if (place === undefined) return null;
  const row = data.rowAt(place);
  return (
    <p className="selected-window">
      <strong>{taskLabel(data.plan, row.task)}.</strong> {rowSentence(data, row)}
    </p>
  );
}

function Rows({ data, isRefused }: { data: GanttData; isRefused: boolean }): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const by = useEditor((state) => (data.kind === 'overrun' ? 'crew' : ganttLookOf(state).by));
  const collapsed = useEditor((state) => state.collapsedRows);
  const only = useEditor(shownTasks);
  const isPhone = useIsPhone();
  const lines = useMemo(
    () => linesOf(data, { by, collapsed, only, hasHeadings: isPhone }),
    [data, by, collapsed, only, isPhone],
  );
  return (
    <>
      <Gantt data={data} lines={lines} labels={by} scroller={scroller} isRefused={isRefused} />
      {isPhone && <SelectedWindow data={data} />}
      <GanttFoot data={data} />
    </>
  );
}

/** The Gantt below the diagram or the table, with columns of its own. */
export function GanttPanel(): ReactNode {
  const { data, isRefused, excuse } = useGanttData();
  const columns = useColumns(
    data,
    useTimeView(({ frozen }) => frozen !== undefined),
  );
  return (
    <section className="gantt-panel" aria-label="Windows" style={columns}>
      <ModeBar />
      <Advice />
      {data ? (
        <Rows data={data} isRefused={isRefused} />
      ) : (
        <div className="placeholder">
          <p>{excuse}</p>
        </div>
      )}
    </section>
  );
}
