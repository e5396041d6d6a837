import { ChevronDown, ChevronRight } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { LINE_HEIGHT, type Band } from '../../drawing/gantt/lines.ts';
import { countOf, formatAmount } from '../../plan/text.ts';
import { AXIS_HEIGHT } from './Charts.tsx';
import { toggleCrew } from './time-view.ts';

/** A crew's name, which stays in view for as long as any of its rows does. */
export const CrewBand = memo(function CrewBand({ band }: { band: Band }): ReactNode {
  const { lane, first, count } = band;
  const isCollapsed = band.collapsedSpan !== undefined;
  const Chevron = isCollapsed ? ChevronRight : ChevronDown;
  const hasWindows = lane.flexibility !== undefined;
  return (
    <div className="gantt-band" style={{ top: first * LINE_HEIGHT, height: count * LINE_HEIGHT }}>
      <button
        type="button"
        className="gantt-crew"
        style={{ top: AXIS_HEIGHT, height: LINE_HEIGHT }}
        aria-expanded={!isCollapsed}
        disabled={!hasWindows}
        onClick={() => toggleCrew(lane.id)}
      >
        <Chevron size={12} />
        <span className="swatch" style={{ background: lane.color }} />
        <span className="clipped spacer" title={lane.name}>
          {lane.name}
        </span>
        {hasWindows && (
          <span title="The sum of this crew's window widths">{formatAmount(lane.flexibility ?? 0)}</span>
        )}
      </button>
      {isCollapsed && <span className="gantt-name muted">{countOf(lane.places.length, 'task')}</span>}
    </div>
  );
});
