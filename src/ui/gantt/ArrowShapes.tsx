import type { ReactNode } from 'react';
import { arrowsFigure } from '../../drawing/gantt/arrows.ts';
import { Shapes } from './Shapes.tsx';

export function ArrowShapes({ of }: { of: Parameters<typeof arrowsFigure> }): ReactNode {
  return <Shapes {...arrowsFigure(...of)} />;
}
