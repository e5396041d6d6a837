import { createContext, memo, useContext, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { pixelOf, type Scale } from '../../drawing/gantt/axis.ts';
import type { Chart, Row } from '../../drawing/gantt/chart.ts';
import { LINE_HEIGHT } from '../../drawing/gantt/lines.ts';
import type { Clock } from '../../plan/time/clock.ts';
import { shortWindow, windowSentence } from '../../plan/time/window-text.ts';
import { hover, pickTask } from '../../store/document/selection.ts';
import { taskTone } from '../../store/solving/highlight.ts';
import { editor, useEditor } from '../editor.ts';
import { ROW_GRIPS, rowGrip } from './grips.ts';

/** Only the grips need the scale, so a pan does not render every row again. */
export const ScaleContext = createContext<Scale>({ range: [0, 1], width: 0 });

export function rowSentence(clock: Clock, row: Row, kind: Chart['kind']): string {
  if (kind !== 'overrun') return windowSentence(clock, row, row.actuals);
  return `At the earliest it runs from ${clock.rounded(row.earliest, 'start')} to ${clock.rounded(row.earliest + row.duration, 'finish')}.`;
}

function Grips({ row }: { row: Row }): ReactNode {
  const scale = useContext(ScaleContext);
  return (
    <span className="gantt-grips">
      {ROW_GRIPS.filter((kind) => kind !== 'duration' || row.duration > 0).map((kind) => {
        const { offset, value } = rowGrip(kind, row);
        return <span key={kind} data-grip={kind} style={{ left: pixelOf(scale, offset + value) }} />;
      })}
    </span>
  );
}

interface Props {
  row: Row;
  line: number;
  clock: Clock;
  kind: Chart['kind'];
  /** One row is a stop for the Tab key, and the arrow keys reach the others. */
  isTabStop: boolean;
}

/** A row's texts and background. Its bars are in the chart, which lies on top and lets the pointer through. */
export const GanttRow = memo(function GanttRow({ row, line, clock, kind, isTabStop }: Props): ReactNode {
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
      aria-description={`${look.name}. ${rowSentence(clock, row, kind)}`}
      onClick={({ shiftKey, ctrlKey, metaKey }) => pickTask(editor, id, shiftKey || ctrlKey || metaKey)}
      onPointerEnter={() => hover(editor, id)}
      onPointerLeave={() => hover(editor, undefined)}
    >
      <span className="gantt-name clipped">{name}</span>{' '}
      <span className="gantt-window clipped" data-open={row.window[1] > row.window[0]}>
        {shortWindow(clock, row)}
      </span>
      {kind === 'plan' && (isHovered || isAlone) && <Grips row={row} />}
    </button>
  );
});
