import { ChevronDown, ChevronRight } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import type { Band, Line } from '../../drawing/gantt/lines.ts';
import { toggleRows } from '../../store/document/gantt-look.ts';
import { editor } from '../editor.ts';

/** A group's heading, where the Gantt has columns of its own. */
export function GroupRow({
  band,
  line,
  isTabStop,
}: {
  band: Band;
  line: Line;
  isTabStop: boolean;
}): ReactNode {
  const { index, height, depth } = line;
  const Chevron = band.isCollapsed ? ChevronRight : ChevronDown;
  return (
    <button
      type="button"
      className="gantt-group"
      style={{ top: index * height, height, '--depth': depth } as CSSProperties}
      tabIndex={isTabStop ? 0 : -1}
      data-index={index}
      aria-expanded={!band.isCollapsed}
      onClick={() => toggleRows(editor, band.key)}
    >
      <Chevron size={12} />
      <span className="clipped">{band.name}</span>
    </button>
  );
}
