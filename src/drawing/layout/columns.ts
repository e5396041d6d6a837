// A compact layout in O(links + tasks * log tasks): a column for each step along the links, and each card
// as near its predecessors' rows as its column allows. Unlike dagre it keeps no room free for long links.
import { CARD_SIZE, COLUMN_GAP, isFrame, ROW_GAP, ROW_STEP } from '../diagram/card.ts';
import type { Corners, LinkGraph } from './graph.ts';

function neighbours({ size, ends }: LinkGraph, own: 0 | 1): number[][] {
  const lists = Array.from({ length: size }, (): number[] => []);
  for (let at = 0; at < ends.length; at += 2) lists[ends[at + own]].push(ends[at + 1 - own]);
  return lists;
}

/** How many steps along the links lead to each task. */
export function depthsOf(graph: LinkGraph, predecessors = neighbours(graph, 1)): number[] {
  const [successors, { ranks = [], sizes = [], isStacked = false }] = [neighbours(graph, 0), graph];
  const isAlongside = (from: number, to: number): boolean =>
    isStacked && isFrame(sizes[from]) && isFrame(sizes[to]) && ranks[to].mean <= ranks[from].last;
  const waiting = predecessors.map((before) => before.length);
  const depth = waiting.map(() => 0);
  const order = [...waiting.keys()].filter((task) => waiting[task] === 0);
  const byRank = [...waiting.keys()];
  if (ranks.length > 0) byRank.sort((a, b) => ranks[a].mean - ranks[b].mean);
  for (let at = 0, looped = 0; at < waiting.length; at++) {
    if (at === order.length) {
      // Only loops are left. Cut one at the task that comes first.
      while (waiting[byRank[looped]] === 0) looped++;
      waiting[byRank[looped]] = 0;
      order.push(byRank[looped]);
    }
    for (const next of successors[order[at]]) {
      if (waiting[next] === 0) continue;
      depth[next] = Math.max(depth[next], depth[order[at]] + (isAlongside(order[at], next) ? 0 : 1));
      if (--waiting[next] === 0) order.push(next);
    }
  }
  return depth;
}

/** Tops as near as can be to the `wishes`, in their order and with room for each height, by pooling neighbours that collide. */
function spaceOut(
  wishes: readonly { wish: number; rows: number }[],
  snap: (top: number) => number,
): number[] {
  const pools: { top: number; rows: number; count: number }[] = [];
  for (const { wish, rows } of wishes) {
    let pool = { top: wish - (rows - 1) / 2, rows, count: 1 };
    for (let above = pools.at(-1); above && above.top + above.rows > pool.top; above = pools.at(-1)) {
      const count = above.count + pool.count;
      const top = (above.top * above.count + (pool.top - above.rows) * pool.count) / count;
      pool = { top, rows: above.rows + pool.rows, count };
      pools.pop();
    }
    pools.push(pool);
  }
  const tops: number[] = [];
  for (const { top, count } of pools)
    for (let at = 0, next = snap(top); at < count; at++) next += wishes[tops.push(next) - 1].rows;
  return tops;
}

export function layOutInColumns(graph: LinkGraph): Corners {
  const [{ size, sizes }, predecessors] = [graph, neighbours(graph, 1)];
  const columns: number[][] = [];
  depthsOf(graph, predecessors).forEach((depth, task) => (columns[depth] ??= []).push(task));

  // Cards alone keep to whole rows. A frame takes as many rows as it needs, and is centred on its wish.
  const snap = sizes ? (top: number): number => top : Math.round;
  const middle: number[] = new Array<number>(size);
  const corners = new Float64Array(2 * size);
  let left = 0;
  columns.forEach((column) => {
    const wishes = column.map((task) => {
      const placed = predecessors[task].filter((before) => middle[before] !== undefined);
      const { width, height } = sizes?.[task] ?? CARD_SIZE;
      const wish = placed.reduce((sum, before) => sum + middle[before] / placed.length, 0);
      return { task, wish, width, rows: (height + ROW_GAP) / ROW_STEP };
    });
    wishes.sort((a, b) => a.wish - b.wish);
    spaceOut(wishes, snap).forEach((top, at) => {
      const { task, rows } = wishes[at];
      middle[task] = top + (rows - 1) / 2;
      corners[2 * task] = left;
      corners[2 * task + 1] = Math.round(top * ROW_STEP);
    });
    left += COLUMN_GAP + wishes.reduce((most, { width }) => Math.max(most, width), 0);
  });
  return corners;
}
