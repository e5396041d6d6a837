import { createContext, memo, useContext, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { pixelOf, type Scale } from '../../drawing/gantt/axis.ts';
import { isMovable, rowSentence, type Chart, type Row } from '../../drawing/gantt/chart.ts';
import { LINE_HEIGHT } from '../../drawing/gantt/lines.ts';
import type { TimeAxis } from '../../drawing/gantt/time-axis.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { hasWidth, isLate } from '../../plan/time/task-text.ts';
import { shortWindow } from '../../plan/time/window-text.ts';
import { hover, pickTask } from '../../store/document/selection.ts';
import { taskTone } from '../../store/solving/highlight.ts';
import { editor, useEditor } from '../editor.ts';
import { ROW_GRIPS, rowGrip } from './grips.ts';

/** Only the grips need the scale, so a pan does not render every row again. */
export const ScaleContext = createContext<Scale>({ range: [0, 1], width: 0 });

function Grips({ row, axis }: { row: Row; axis: TimeAxis }): ReactNode {
  const scale = useContext(ScaleContext);
  return (
    <span className="gantt-grips">
      {ROW_GRIPS.filter((kind) => kind !== 'duration' || row.duration > 0).map((kind) => {
        const { place, value } = rowGrip(kind, row, axis);
        return <span key={kind} data-grip={kind} style={{ left: pixelOf(scale, place(value)) }} />;
      })}
    </span>
  );
}

interface Props {
  row: Row;
  line: number;
  chart: Chart;
  /** One row is a stop for the Tab key, and the arrow keys reach the others. */
  isTabStop: boolean;
}

/** A row's texts and background. Its bars are in the chart, which lies on top and lets the pointer through. */
export const GanttRow = memo(function GanttRow({ row, line, chart, isTabStop }: Props): ReactNode {
  const { id, place, look, name } = row;
  const [isSelected, isAlone, isHovered, tone] = useEditor(
    useShallow((state) => {
      const { tasks } = state.selection;
      const isIn = tasks.has(id);
      return [isIn, isIn && tasks.size === 1, state.hovered === id, taskTone(state, id)] as const;
    }),
  );
  return (
    <button
      type="button"
      className="gantt-task"
      style={{ top: line * LINE_HEIGHT, height: LINE_HEIGHT }}
      tabIndex={isTabStop ? 0 : -1}
      data-task-id={id}
      data-index={line}
      data-place={place}
      data-hovered={isHovered}
      data-tone={tone}
      aria-pressed={isSelected}
      aria-description={`${look.name}. ${rowSentence(chart, row)}`}
      onClick={({ shiftKey, ctrlKey, metaKey }) => pickTask(editor, id, shiftKey || ctrlKey || metaKey)}
      onPointerEnter={() => hover(editor, id)}
      onPointerLeave={() => hover(editor, undefined)}
    >
      <span className="gantt-name clipped">{name}</span>{' '}
      <span className="gantt-window clipped" data-open={hasWidth(row)} data-late={isLate(row)}>
        {shortWindow(clockOf(chart.plan), row)}
      </span>
      {chart.kind === 'plan' && (isHovered || isAlone) && isMovable(row) && (
        <Grips row={row} axis={chart.axis} />
      )}
    </button>
  );
});
