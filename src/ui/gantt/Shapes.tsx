import type { ReactNode } from 'react';
import type { Figure, Paint } from '../../drawing/shapes.ts';

export function cssColor(name: Paint['fill'], color: string): string {
  if (name === 'tint') return `color-mix(in srgb, ${color} var(--window-strength), var(--surface))`;
  if (name === 'crew') return color;
  return name ? `var(--${name})` : 'none';
}

/** Draws a figure in the colours of the theme. */
export function Shapes({ shapes, color = 'var(--link)', opacity }: Figure): ReactNode {
  return (
    <g opacity={opacity}>
      {shapes.map(({ name, outline, paint }, at) => {
        const Tag = 'd' in outline ? 'path' : 'rect';
        const colors = { fill: cssColor(paint.fill, color), stroke: cssColor(paint.stroke, color) };
        return <Tag key={at} className={name} {...outline} {...paint} {...colors} />;
      })}
    </g>
  );
}
