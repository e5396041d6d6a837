// Positions for tasks that were added outside the diagram, such as in the table.
import { COLUMN_STEP, ROW_STEP } from '../diagram/card.ts';
import { linksAt } from '../../plan/link-index.ts';
import { outlineOf } from '../../plan/outline.ts';
import type { Plan, Position } from '../../plan/plan.ts';
import { boxAround, cornersOf, freeSpot, ORIGIN } from './placing.ts';

/** Finding a free spot looks at every card, so more cards than this go in rows below the rest. */
const MOST_FITTED_IN = 20;

/**
 * Puts each task to the right of its predecessors, unless it is there already. One with neither a card nor
 * predecessors goes below the task before it.
 */
export function placeByLinks(plan: Plan, ids: readonly string[]): Plan {
  if (ids.length === 0) return plan;
  const { byId } = outlineOf(plan);
  const placeOf = (id: string): number[] => {
    const entry = byId.get(id);
    return entry && !entry.isGroup ? [entry.place] : [];
  };
  const places = [...new Set(ids)].flatMap(placeOf);
  const next = { ...plan, tasks: plan.tasks.slice() };
  const corners = places.length > MOST_FITTED_IN ? cornersOf(plan.tasks) : undefined;
  const box = corners?.length ? boxAround(corners) : { ...ORIGIN, height: -ROW_STEP };
  const filled = new Map<number, number>();

  function below({ x }: Position): Position {
    const count = filled.get(x) ?? 0;
    filled.set(x, count + 1);
    return { x, y: box.y + box.height + (count + 1) * ROW_STEP };
  }

  for (const place of places) {
    const task = next.tasks[place];
    const before = linksAt(plan.links, 'to', task.id).flatMap(({ from }) => placeOf(from));
    const last = cornersOf(before.map((at) => next.tasks[at])).sort((a, b) => b.x - a.x)[0];
    if (task.position && (!last || task.position.x > last.x)) continue;
    const neighbour = corners ? box : (next.tasks[place - 1] ?? next.tasks[place + 1])?.position;
    const wish = last ? { x: last.x + COLUMN_STEP, y: last.y } : (neighbour ?? ORIGIN);
    next.tasks[place] = { ...task, position: corners ? below(wish) : freeSpot(next, wish) };
  }
  return next;
}
