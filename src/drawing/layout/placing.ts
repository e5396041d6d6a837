import type { Plan, Position, Task } from '../../plan/plan.ts';
import { CARD_HEIGHT, CARD_WIDTH, ROW_STEP } from '../diagram/card.ts';
import type { Box } from '../shapes.ts';

export const ORIGIN: Position = { x: 0, y: 0 };

/** A corner with no size stands for a card. */
export function boxAround(parts: readonly (Position & Partial<Box>)[]): Box {
  if (parts.length === 0) return { ...ORIGIN, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width = CARD_WIDTH, height = CARD_HEIGHT } of parts) {
    left = Math.min(left, x);
    right = Math.max(right, x + width);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y + height);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function cornersOf(tasks: readonly Task[]): Position[] {
  return tasks.map(({ position }) => position).filter((corner) => corner !== undefined);
}

/** The spot at or below `wish` where a new card covers no other. */
export function freeSpot({ tasks }: Pick<Plan, 'tasks'>, wish: Position): Position {
  const column = cornersOf(tasks).filter(({ x }) => Math.abs(x - wish.x) < CARD_WIDTH);
  let top = wish.y;
  for (const { y } of column.sort((a, b) => a.y - b.y))
    if (Math.abs(y - top) < CARD_HEIGHT) top = y + ROW_STEP;
  return { x: Math.round(wish.x), y: Math.round(top) };
}

/** Keeps only the tasks that have no position yet, and moves them below those that have one. */
export function belowPlaced(
  { tasks }: Plan,
  layout: ReadonlyMap<string, Position>,
): ReadonlyMap<string, Position> {
  if (!tasks.some(({ position }) => position)) return layout;
  const missing = tasks
    .filter(({ position }) => !position)
    .map(({ id }) => [id, layout.get(id) ?? ORIGIN] as const);
  const placed = boxAround(cornersOf(tasks));
  const drop = placed.y + placed.height + ROW_STEP - boxAround(missing.map(([, corner]) => corner)).y;
  return new Map(missing.map(([id, { x, y }]) => [id, { x: x + placed.x, y: y + drop }]));
}
