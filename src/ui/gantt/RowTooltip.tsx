import { Suspense, useEffect, useState, type ReactNode, type RefObject } from 'react';
import { createPortal } from 'react-dom';
import { onFirstUse } from '../controls/on-demand.ts';
import type { GanttData } from './gantt-data.ts';

const RowFacts = onFirstUse(async () => (await import('./RowFacts.tsx')).RowFacts);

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
  return createPortal(
    <Suspense>
      <div className="popup gantt-tooltip" role="tooltip" style={place}>
        <RowFacts data={data} row={row} pointer={pointer} />
      </div>
    </Suspense>,
    document.body,
  );
}
