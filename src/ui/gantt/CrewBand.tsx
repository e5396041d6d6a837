import { ChevronDown, ChevronRight } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { LINE_HEIGHT, type Band } from '../../drawing/gantt/lines.ts';
import { countOf, formatAmount } from '../../plan/text.ts';
import { toggleRows } from '../../store/document/gantt-look.ts';
import { editor } from '../editor.ts';
import { AXIS_HEIGHT } from './Charts.tsx';

/** A crew's name, which stays in view for as long as any of its rows does. */
export const CrewBand = memo(function CrewBand({ band }: { band: Band }): ReactNode {
  const { key, name, color, lane, first, count, isCollapsed } = band;
  const Chevron = isCollapsed ? ChevronRight : ChevronDown;
  const hasWindows = lane?.flexibility !== undefined;
  return (
    <div className="gantt-band" style={{ top: first * LINE_HEIGHT, height: count * LINE_HEIGHT }}>
      <button
        type="button"
        className="gantt-crew"
        style={{ top: AXIS_HEIGHT, height: LINE_HEIGHT }}
        aria-expanded={!isCollapsed}
        disabled={!hasWindows}
        onClick={() => toggleRows(editor, key)}
      >
        <Chevron size={12} />
        <span className="swatch" style={{ background: color }} />
        <span className="clipped spacer" title={name}>
          {name}
        </span>
        {hasWindows && (
          <span title="The sum of this crew's window widths">{formatAmount(lane.flexibility ?? 0)}</span>
        )}
      </button>
      {isCollapsed && <span className="gantt-name muted">{countOf(band.places().length, 'task')}</span>}
    </div>
  );
});
