import { useEffect, type RefObject } from 'react';
import { AXIS_MARGIN } from '../../drawing/gantt/axis.ts';
import { panTime, zoomTime } from './time-view.ts';

/** Ctrl with the wheel, which is also how a pinch arrives, zooms about the pointer. A sideways wheel pans. */
export function useWheel(area: RefObject<HTMLElement | null>, axis: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const element = area.current;
    function onWheel(event: WheelEvent): void {
      const { deltaX, deltaY, deltaMode, ctrlKey, metaKey, shiftKey, clientX } = event;
      const isZoom = ctrlKey || metaKey;
      if (!axis.current || !(isZoom || shiftKey || Math.abs(deltaX) > Math.abs(deltaY))) return;
      event.preventDefault();
      const { left, width } = axis.current.getBoundingClientRect();
      const room = width - 2 * AXIS_MARGIN;
      const pixels = (isZoom ? deltaY : deltaX || deltaY) * (deltaMode === 0 ? 1 : 30);
      if (!isZoom) return panTime(pixels / room);
      const anchor = Math.max(0, Math.min(1, (clientX - left - AXIS_MARGIN) / room));
      // A pinch sends many small steps, and a wheel a few large ones.
      zoomTime(Math.exp(-Math.max(-30, Math.min(30, pixels)) / 100), anchor);
    }
    element?.addEventListener('wheel', onWheel, { passive: false });
    return () => element?.removeEventListener('wheel', onWheel);
  }, [area, axis]);
}
