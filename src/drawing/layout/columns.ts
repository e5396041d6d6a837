// A compact layout in O(links + tasks * log tasks): a column for each step along the links, and each card
// as near its predecessors' rows as its column allows. Unlike dagre it keeps no room free for long links.
import { COLUMN_STEP, ROW_STEP } from '../diagram/card.ts';
import type { Corners, LinkGraph } from './graph.ts';

function depths(successors: readonly number[][], predecessors: readonly number[][]): number[] {
  const waiting = predecessors.map((before) => before.length);
  const depth = waiting.map(() => 0);
  const order = [...waiting.keys()].filter((task) => waiting[task] === 0);
  for (let at = 0, looped = 0; at < waiting.length; at++) {
    if (at === order.length) {
      // Only loops are left. Cut one at the task that comes first in the plan.
      while (waiting[looped] === 0) looped++;
      waiting[looped] = 0;
      order.push(looped);
    }
    for (const next of successors[order[at]]) {
      if (waiting[next] === 0) continue;
      depth[next] = Math.max(depth[next], depth[order[at]] + 1);
      if (--waiting[next] === 0) order.push(next);
    }
  }
  return depth;
}

/** Rows at least 1 apart and as near as can be to the ascending `wishes`, by pooling neighbours that collide. */
function spaceOut(wishes: readonly number[]): number[] {
  const pools: { top: number; count: number }[] = [];
  for (const wish of wishes) {
    let pool = { top: wish, count: 1 };
    for (let above = pools.at(-1); above && above.top + above.count > pool.top; above = pools.at(-1)) {
      const count = above.count + pool.count;
      pool = { top: (above.top * above.count + (pool.top - above.count) * pool.count) / count, count };
      pools.pop();
    }
    pools.push(pool);
  }
  return pools.flatMap(({ top, count }) => Array.from({ length: count }, (_, at) => Math.round(top) + at));
}

export function layOutInColumns({ size, ends }: LinkGraph): Corners {
  const successors = Array.from({ length: size }, (): number[] => []);
  const predecessors = Array.from({ length: size }, (): number[] => []);
  for (let at = 0; at < ends.length; at += 2) {
    successors[ends[at]].push(ends[at + 1]);
    predecessors[ends[at + 1]].push(ends[at]);
  }
  const columns: number[][] = [];
  depths(successors, predecessors).forEach((depth, task) => (columns[depth] ??= []).push(task));

  const row: number[] = new Array<number>(size);
  const corners = new Float64Array(2 * size);
  columns.forEach((column, depth) => {
    const wishes = column.map((task) => {
      const placed = predecessors[task].filter((before) => row[before] !== undefined);
      return { task, wish: placed.reduce((sum, before) => sum + row[before] / placed.length, 0) };
    });
    wishes.sort((a, b) => a.wish - b.wish);
    spaceOut(wishes.map(({ wish }) => wish)).forEach((own, at) => {
      const { task } = wishes[at];
      row[task] = own;
      corners[2 * task] = depth * COLUMN_STEP;
      corners[2 * task + 1] = own * ROW_STEP;
    });
  });
  return corners;
}
