import { useEffect, useState, type ReactNode, type RefObject } from 'react';
import { createPortal } from 'react-dom';
import { isMovable, rowSentence } from '../../drawing/gantt/chart.ts';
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

type Props = { data: GanttData; area: RefObject<HTMLElement | null> };

/** Follows the pointer over the rows. It lives outside the scrolling area, which would clip it. */
export function RowTooltip({ data, area }: Props): ReactNode {
  const [pointer, setPointer] = useState<{
    x: number;
    y: number;
    place: number;
    grip?: string;
    isOnBar: boolean;
  }>();
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const follow = ({ target, clientX: x, clientY: y }: PointerEvent): void => {
      const { place } = (target as Element).closest<HTMLElement>('.gantt-task')?.dataset ?? {};
      const { grip, bar } = (target as HTMLElement).dataset;
      setPointer(
        place === undefined ? undefined : { x, y, place: Number(place), grip, isOnBar: bar !== undefined },
      );
    };
    area.current?.addEventListener('pointermove', follow, { signal });
    for (const type of ['pointerleave', 'scroll'])
      area.current?.addEventListener(type, () => setPointer(undefined), { signal });
    return () => listening.abort();
  }, [area]);

  // The task may have left the chart since the pointer last moved.
  const row = pointer && data.times[pointer.place] && data.rowAt(pointer.place);
  if (!pointer || !row) return null;
  const place = {
    left: Math.max(8, Math.min(pointer.x + 12, innerWidth - 320)),
    bottom: innerHeight - pointer.y + 14,
  };
  const isToDo = data.kind !== 'overrun' && row.duration > 0 && isMovable(row);
  const { plan } = data;
  const chance = chanceOf(editor.getState(), row.id);
  const span = (amount: number): string => spanOn(plan, row.calendar, amount);
  const width = row.width ?? snap(row.window[1] - row.window[0]);
  return createPortal(
    <div className="popup gantt-tooltip" role="tooltip" style={place}>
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
    </div>,
    document.body,
  );
}
