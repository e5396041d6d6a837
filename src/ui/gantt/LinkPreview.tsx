import type { ReactNode } from 'react';
import type { Feedback } from './drag.ts';

type Props = NonNullable<Feedback['link']> & { height: number };

/** The link that is being drawn, and the row that it would reach. */
export function LinkPreview({ from, to, line, label, height }: Props): ReactNode {
  return (
    <div className="link-preview">
      {line !== undefined && <div className="link-target" style={{ top: line * height, height }} />}
      <svg aria-hidden>
        <path d={`M${from.x},${from.y}L${to.x},${to.y}`} />
      </svg>
      {label && (
        <output className="axis-guide clipped" style={{ top: to.y - 2 * height }}>
          {label}
        </output>
      )}
    </div>
  );
}
