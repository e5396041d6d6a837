import { useEffect, useState, type ReactNode, type RefObject } from 'react';
import { createPortal } from 'react-dom';
import { snap } from '../../engine/network/time.ts';
import { useClock } from '../controls/use-clock.ts';
import type { GanttData } from './gantt-data.ts';
import { rowSentence } from './GanttRow.tsx';
import type { RowGripKind } from './grips.ts';

const GRIP_HINTS: Record<RowGripKind, string> = {
  release: 'Drag to set its release, before which it cannot start.',
  duration: 'Drag to change its duration.',
  due: 'Drag to set its due date.',
};

type Props = { data: GanttData; area: RefObject<HTMLElement | null> };

/** Follows the pointer over the rows. It lives outside the scrolling area, which would clip it. */
export function RowTooltip({ data, area }: Props): ReactNode {
  const [pointer, setPointer] = useState<{ x: number; y: number; place: number; grip?: string }>();
  const clock = useClock();
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const follow = ({ target, clientX: x, clientY: y }: PointerEvent): void => {
      const { place } = (target as Element).closest<HTMLElement>('.gantt-task')?.dataset ?? {};
      const { grip } = (target as HTMLElement).dataset;
      setPointer(place === undefined ? undefined : { x, y, place: Number(place), grip });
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
  const isToDo = data.kind !== 'overrun' && row.duration > 0 && row.actuals?.actualStart === undefined;
  const width = snap(row.window[1] - row.window[0]);
  return createPortal(
    <div className="popup gantt-tooltip" role="tooltip" style={place}>
      <strong>{row.name}</strong>
      <span>{rowSentence(clock, row, data.kind)}</span>
      {pointer.grip && <span className="muted">{GRIP_HINTS[pointer.grip as RowGripKind]}</span>}
      {!pointer.grip && isToDo && (
        <span className="muted">
          Lasts {clock.span(row.duration)}. Width {clock.span(width)}. On its own it could start from{' '}
          {clock.rounded(row.earliest, 'start')} to {clock.rounded(row.latest, 'start')}.
        </span>
      )}
    </div>,
    document.body,
  );
}
