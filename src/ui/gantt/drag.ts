import type { Row } from '../../drawing/gantt/chart.ts';
import type { Position } from '../../plan/plan.ts';

/** What a drag draws while it lasts. */
export interface Feedback {
  guide?: { time: number; label: string };
  row?: Row;
  /** Its points count from the top left of the bars. `line` is the one that it would reach. */
  link?: { from: Position; to: Position; line?: number; label?: string };
}

export type Ending = 'end' | 'cancel';

export interface Drag {
  /** `pixels` is how far across the pointer has come. */
  move(pixels: number, pointer: { clientX: number; clientY: number }): Feedback;
  finish(how: Ending): void;
}
