import type { ReactNode } from 'react';
import type { Chart } from '../../drawing/gantt/chart.ts';
import { legendOf } from '../../drawing/gantt/figures.ts';
import { Shapes } from './Shapes.tsx';

export function Legend({ data }: { data: Chart }): ReactNode {
  return (
    <ul className="legend" aria-label="Legend">
      {legendOf(data).map(({ text, width, shapes }) => (
        <li key={text}>
          <svg width={width} height={16} viewBox={`0 -8 ${width} 16`} overflow="visible" aria-hidden>
            <Shapes shapes={shapes} />
          </svg>
          {text}
        </li>
      ))}
    </ul>
  );
}
