import { MoveHorizontal, ScanSearch, ZoomIn, ZoomOut } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import type { Range } from '../../plan/time/ticks.ts';
import { IconButton } from '../controls/Button.tsx';
import { fitRowsInView, showRange, ZOOM_STEP, zoomTime } from './time-view.ts';

export function ZoomBar({ range: [from, to], whole }: { range: Range; whole: number }): ReactNode {
  const span = to - from;
  const isZoomed = span < whole;
  return (
    <div className="zoom-bar" role="group" aria-label="Time axis">
      {isZoomed && (
        <input
          type="range"
          aria-label="Pan the time axis"
          style={{ '--thumb': `${Math.max(10, (100 * span) / whole)}%` } as CSSProperties}
          max={1000}
          value={(1000 * from) / (whole - span)}
          onChange={({ target }) => {
            const start = (target.valueAsNumber / 1000) * (whole - span);
            showRange([start, start + span]);
          }}
        />
      )}
      <IconButton icon={ZoomOut} label="Show more time" onClick={() => zoomTime(1 / ZOOM_STEP)} />
      <IconButton icon={ZoomIn} label="Show less time" onClick={() => zoomTime(ZOOM_STEP)} />
      <IconButton icon={ScanSearch} label="Zoom to the rows in view" onClick={fitRowsInView} />
      <IconButton icon={MoveHorizontal} label="Show the whole plan" onClick={() => showRange(undefined)} />
    </div>
  );
}
