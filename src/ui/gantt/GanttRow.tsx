import { createContext, memo, useContext, type CSSProperties, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { pixelOf, type Scale } from '../../drawing/gantt/axis.ts';
import { isMovable, rowSentence, type Chart, type Row } from '../../drawing/gantt/chart.ts';
import type { TimeAxis } from '../../drawing/gantt/time-axis.ts';
import { taskLabel, taskQualifier } from '../../plan/labels.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { hasWidth, isLate } from '../../plan/time/task-text.ts';
import { shortWindow } from '../../plan/time/window-text.ts';
import { hover, pickTask } from '../../store/document/selection.ts';
import { taskTone } from '../../store/solving/highlight.ts';
import { editor, useEditor } from '../editor.ts';
import { ROW_GRIPS, rowGrip } from './grips.ts';

/** Only the grips need the scale, so a pan does not render every row again. */
export const ScaleContext = createContext<Scale>({ range: [0, 1], width: 0 });

function Grips({ row, axis, isEditable }: { row: Row; axis: TimeAxis; isEditable: boolean }): ReactNode {
  const scale = useContext(ScaleContext);
  const [from, to] = [row.bar.start, row.bar.doneBy].map((time) =>
    Math.max(-20, Math.min(scale.width + 20, pixelOf(scale, time))),
  );
  return (
    <span className="gantt-grips">
      <i data-bar style={{ left: from - 4, width: to - from + 8 }} />
      {ROW_GRIPS.filter((kind) => isEditable && (kind !== 'duration' || row.duration > 0)).map((kind) => {
        const { place, value } = rowGrip(kind, row, axis);
        return <span key={kind} data-grip={kind} style={{ left: pixelOf(scale, place(value)) }} />;
      })}
    </span>
  );
}

interface Props {
  row: Row;
  line: number;
  height: number;
  depth: number;
  /** Beside the table it has none. */
  hasTexts: boolean;
  chart: Chart;
  /** One row is a stop for the Tab key, and the arrow keys reach the others. */
  isTabStop: boolean;
}

/** A row's texts and background. Its bars are in the chart, which lies on top and lets the pointer through. */
export const GanttRow = memo(function GanttRow(props: Props): ReactNode {
  const { row, line, height, depth, hasTexts, chart, isTabStop } = props;
  const { id, place, look, name, task } = row;
  const qualifier = taskQualifier(chart.plan, task);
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
      style={{ top: line * height, height, '--depth': depth } as CSSProperties}
      tabIndex={isTabStop ? 0 : -1}
      data-task-id={id}
      data-index={line}
      data-place={place}
      data-hovered={isHovered}
      data-tone={tone}
      aria-pressed={isSelected}
      aria-label={hasTexts ? undefined : taskLabel(chart.plan, task)}
      aria-description={`${look.name}. ${row.isCritical ? 'Critical. ' : ''}${rowSentence(chart, row)}`}
      onClick={({ shiftKey, ctrlKey, metaKey }) => pickTask(editor, id, shiftKey || ctrlKey || metaKey)}
      onPointerEnter={() => hover(editor, id)}
      onPointerLeave={() => hover(editor, undefined)}
    >
      {hasTexts && (
        <>
          <span className="gantt-name">
            <span className="clipped">{name}</span>{' '}
            {qualifier && <span className="clipped qualifier">{qualifier}</span>}
          </span>{' '}
          <span className="gantt-window clipped" data-open={hasWidth(row)} data-late={isLate(row)}>
            {shortWindow(clockOf(chart.plan), row, chart.dateLength)}
          </span>
        </>
      )}
      {(chart.kind === 'plan' || chart.kind === 'run') && (isHovered || isAlone) && (
        <Grips row={row} axis={chart.axis} isEditable={chart.kind === 'plan' && isMovable(row)} />
      )}
    </button>
  );
});
