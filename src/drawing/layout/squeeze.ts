import { groupBy } from '../../plan/lookups.ts';
import type { Task } from '../../plan/plan.ts';
import { COLUMN_STEP, ROW_STEP } from '../diagram/card.ts';
import type { Corners } from './graph.ts';
import { ORIGIN } from './placing.ts';

/** Moves cards close together, and keeps their order from left to right and from top to bottom. */
export function squeezed(tasks: readonly Task[]): Corners {
  const cards = tasks.map(({ position = ORIGIN }, place) => ({ ...position, place }));
  const columns = groupBy(cards, ({ x }) => Math.round(x / COLUMN_STEP));
  const corners = new Float64Array(2 * tasks.length);
  [...columns]
    .sort((a, b) => a[0] - b[0])
    .forEach(([, own], column) =>
      own
        .sort((a, b) => a.y - b.y)
        .forEach(({ place }, row) => corners.set([column * COLUMN_STEP, row * ROW_STEP], 2 * place)),
    );
  return corners;
}
