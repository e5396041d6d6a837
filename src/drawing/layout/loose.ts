import { COLUMN_STEP, ROW_STEP } from '../diagram/card.ts';
import type { Corners, LinkGraph } from './graph.ts';

/** Up to this many, tasks without links can stand in the first column. */
const MOST_IN_COLUMN = 4;

/** Tasks without links would make one very tall column, so they fill rows below the linked ones. */
export function withLooseBelow(graph: LinkGraph, layOut: (graph: LinkGraph) => Corners): Corners {
  const { size, ends } = graph;
  const placeAmongLinked = new Int32Array(size).fill(-1);
  for (const task of ends) placeAmongLinked[task] = 0;
  let linkedCount = 0;
  for (let task = 0; task < size; task++)
    if (placeAmongLinked[task] === 0) placeAmongLinked[task] = linkedCount++;
  if (size - linkedCount <= MOST_IN_COLUMN) return layOut(graph);

  const linked = layOut({ size: linkedCount, ends: ends.map((task) => placeAmongLinked[task]) });
  let top = 0;
  for (let at = 1; at < linked.length; at += 2) top = Math.max(top, linked[at] + 1.5 * ROW_STEP);
  const across = Math.max(5, Math.ceil(Math.sqrt(size - linkedCount)));
  const corners = new Float64Array(2 * size);
  let loose = 0;
  placeAmongLinked.forEach((place, task) => {
    corners[2 * task] = place >= 0 ? linked[2 * place] : (loose % across) * COLUMN_STEP;
    corners[2 * task + 1] =
      place >= 0 ? linked[2 * place + 1] : top + Math.floor(loose++ / across) * ROW_STEP;
  });
  return corners;
}
