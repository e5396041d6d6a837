import { useLayoutEffect, type RefObject } from 'react';

/** Keeps the table's rows level with the bars. Only the bars have a scroll bar, and the table passes its wheel on. */
export function useJointScroll(scroller: RefObject<HTMLElement | null>): void {
  useLayoutEffect(() => {
    const bars = scroller.current;
    const grid = bars?.closest('.table')?.querySelector<HTMLElement>('.grid');
    if (!bars || !grid) return undefined;
    const listening = new AbortController();
    const { signal } = listening;
    // A scroll event that only echoes the last copy must not pull a smooth scroll back.
    let agreed = grid.scrollTop;
    bars.scrollTo({ top: agreed });
    function follow(leader: HTMLElement, other: HTMLElement): void {
      if (leader.scrollTop === agreed) return;
      other.scrollTop = leader.scrollTop;
      agreed = other.scrollTop;
      if (leader.scrollTop !== agreed) leader.scrollTop = agreed;
    }
    function onWheel(event: WheelEvent): void {
      const { deltaX, deltaY, deltaMode, ctrlKey, shiftKey } = event;
      if (!bars || ctrlKey || shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) return;
      event.preventDefault();
      bars.scrollBy(0, deltaY * (deltaMode === 0 ? 1 : 30));
    }
    bars.addEventListener('scroll', () => follow(bars, grid), { signal });
    grid.addEventListener('scroll', () => follow(grid, bars), { signal });
    grid.addEventListener('wheel', onWheel, { signal, passive: false });
    return () => listening.abort();
  }, [scroller]);
}
