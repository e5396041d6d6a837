import type { ReactNode } from 'react';
import type { Chart } from '../../drawing/gantt/chart.ts';
import { legendOf } from '../../drawing/gantt/figures.ts';
import { Shapes } from './Shapes.tsx';

export function Legend({ data }: { data: Chart }): ReactNode {
  return (
    <ul className="legend" aria-label="Legend">
      {legendOf(data).map(({ text, width, shapes }) => (
        <li key={text}>
          <svg width={width} height={18} viewBox={`0 -9 ${width} 18`} aria-hidden>
            <Shapes shapes={shapes} />
          </svg>
          {text}
        </li>
      ))}
    </ul>
  );
}
