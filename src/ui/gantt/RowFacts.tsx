import type { ReactNode } from 'react';
import { isMovable, rowSentence, type Row } from '../../drawing/gantt/chart.ts';
import { snap } from '../../engine/network/time.ts';
import { taskLabel } from '../../plan/labels.ts';
import { formatPercent } from '../../plan/text.ts';
import { calendarName } from '../../plan/time/calendars-in-use.ts';
import { spanOn } from '../../plan/time/elapsed.ts';
import { startText } from '../../plan/time/task-text.ts';
import { chanceOf } from '../../store/solving/comparison.ts';
import { editor } from '../editor.ts';
import type { GanttData } from './gantt-data.ts';
import type { RowGripKind } from './grips.ts';

const GRIP_HINTS: Record<RowGripKind, string> = {
  release: 'Drag to set its release, before which it cannot start.',
  duration: 'Drag to change its duration.',
  due: 'Drag to set its due date.',
};

interface Props {
  data: GanttData;
  row: Row;
  /** What the pointer is on. */
  pointer: { grip?: string; isOnBar: boolean };
}

/** What a row's tooltip says. */
export function RowFacts({ data, row, pointer }: Props): ReactNode {
  const isToDo = data.kind !== 'overrun' && row.duration > 0 && isMovable(row);
  const { plan } = data;
  const chance = chanceOf(editor.getState(), row.id);
  const span = (amount: number): string => spanOn(plan, row.calendar, amount);
  const width = row.width ?? snap(row.window[1] - row.window[0]);
  return (
    <>
      <strong>{taskLabel(plan, row.task)}</strong>
      <span>{rowSentence(data, row)}</span>
      {pointer.grip && <span className="muted">{GRIP_HINTS[pointer.grip as RowGripKind]}</span>}
      {!pointer.grip && isToDo && (
        <span className="muted">
          Lasts {span(row.duration)}. Width {span(width)}. On its own it could start from{' '}
          {startText(plan, row.earliest, row.dates?.earliest)} to{' '}
          {startText(plan, row.latest, row.dates?.latest)}.
        </span>
      )}
      {chance !== undefined && <span className="muted">Promise kept: {formatPercent(chance)}</span>}
      {row.isCritical && <span className="muted">It is on the critical path.</span>}
      {pointer.isOnBar && <span className="muted">Drag to another row to link that after it.</span>}
      {data.axis.isShared && <span className="muted">Calendar: {calendarName(plan, row.calendar)}</span>}
    </>
  );
}
