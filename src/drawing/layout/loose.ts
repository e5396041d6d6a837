import { CARD_SIZE, COLUMN_GAP, COLUMN_STEP, ROW_GAP, ROW_STEP } from '../diagram/card.ts';
import type { Size } from '../shapes.ts';
import type { Corners, Layout, LinkGraph } from './graph.ts';

/** Up to this many, tasks without links can stand in the first column. */
const MOST_IN_COLUMN = 4;

/** The room that a box takes with its gaps, counted in cards. */
export function roomOf({ width, height }: Size): number {
  return ((width + COLUMN_GAP) / COLUMN_STEP) * ((height + ROW_GAP) / ROW_STEP);
}

/** Tasks without links would make one very tall column, so they fill rows below the linked ones. */
export function withLooseBelow(graph: LinkGraph, layOut: Layout): Corners {
  const { size, ends, sizes, ranks } = graph;
  const placeAmongLinked = new Int32Array(size).fill(-1);
  for (const task of ends) placeAmongLinked[task] = 0;
  let linkedCount = 0;
  for (let task = 0; task < size; task++)
    if (placeAmongLinked[task] === 0) placeAmongLinked[task] = linkedCount++;
  if (size - linkedCount <= MOST_IN_COLUMN) return layOut(graph);

  const isLinked = (_: unknown, task: number): boolean => placeAmongLinked[task] >= 0;
  const linked = layOut({
    ...graph,
    size: linkedCount,
    ends: ends.map((task) => placeAmongLinked[task]),
    sizes: sizes?.filter(isLinked),
    ranks: ranks?.filter(isLinked),
  });
  const corners = new Float64Array(2 * size);
  let [bottom, looseRoom] = [0, 0];
  placeAmongLinked.forEach((place, task) => {
    const own = sizes?.[task] ?? CARD_SIZE;
    if (place < 0) return void (looseRoom += roomOf(own));
    corners[2 * task] = linked[2 * place];
    corners[2 * task + 1] = linked[2 * place + 1];
    bottom = Math.max(bottom, linked[2 * place + 1] + own.height + ROW_GAP + ROW_STEP / 2);
  });
  const right = COLUMN_STEP * Math.max(5, Math.ceil(Math.sqrt(looseRoom)));
  let [left, top] = [0, bottom];
  placeAmongLinked.forEach((place, task) => {
    if (place >= 0) return;
    const { width, height } = sizes?.[task] ?? CARD_SIZE;
    if (left + width > right) [left, top] = [0, bottom];
    corners[2 * task] = left;
    corners[2 * task + 1] = top;
    left += width + COLUMN_GAP;
    bottom = Math.max(bottom, top + height + ROW_GAP);
  });
  return corners;
}
