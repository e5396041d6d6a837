import type { Adjacency, Arcs } from '../../network/graph.ts';
import { FIXED, type Face } from './face.ts';
import { MinHeap } from './min-heap.ts';

/** Marks a block that rests on its own lower bound. */
export const ON_BOUND = -1;

/** The lowest shift of every block, by Dijkstra; no gap of a face is positive. */
function lowestShifts(least: Float64Array, { first, node, gap }: Adjacency): Float64Array {
  const shift = least.slice();
  const heap = new MinHeap(shift.length);
  // Blocks are numbered latest first, so one sweep does nearly all. Only what rises after its turn needs the heap.
  for (let turn = shift.length; turn > 0 || heap.size > 0;) {
    const v = turn > 0 ? --turn : heap.pop();
    for (let slot = first[v]; slot < first[v + 1]; slot++) {
      const offer = shift[v] + gap[slot];
      if (offer <= shift[node[slot]]) continue;
      shift[node[slot]] = offer;
      if (node[slot] >= turn) heap.offer(node[slot], -offer);
    }
  }
  return shift;
}

/** The part of the spare time that a stretch spreads over the plan. The rest is left for the last blocks. */
const STRETCH = 0.9;

/** Floors that open a little slack all along the plan, so that a block that rises pushes only its neighbours. */
export function stretchedFloors(
  { size, least, most }: Face,
  forward: Adjacency,
  backward: Adjacency,
): Float64Array {
  const lowest = lowestShifts(least, forward);
  const negatedHighest = lowestShifts(
    most.map((own) => -own),
    backward,
  );
  return lowest.map((low, v) => low + Math.max(0, STRETCH * (1 - v / size) * (-negatedHighest[v] - low)));
}

/**
 * For each block, the tight arc that holds it at its lowest shift. Among tight arcs it takes the one that
 * rises fastest with the level, which spares the balance a pivot for every tie. Parents come first in `order`.
 */
export function lowestTree(
  { to }: Arcs,
  slope: Float64Array,
  least: Float64Array,
  forward: Adjacency,
): { support: Int32Array; order: Int32Array } {
  const { first, node, gap, arc } = forward;
  const size = least.length;
  const shift = lowestShifts(least, forward);
  const tight = new Uint8Array(to.length);
  const waiting = new Int32Array(size);
  for (let v = 0; v < size; v++) {
    for (let slot = first[v]; slot < first[v + 1]; slot++) {
      if (node[slot] === FIXED || shift[v] + gap[slot] < shift[node[slot]]) continue;
      tight[slot] = 1;
      waiting[node[slot]]++;
    }
  }

  const support = new Int32Array(size).fill(ON_BOUND);
  const rate = new Float64Array(size).fill(-1);
  const order = new Int32Array(size);
  // Blocks with some support, to fall back on when tight arcs form a loop and nothing is ready.
  const supported: number[] = [];
  let count = 0;
  for (let v = 0; v < size; v++) {
    if (shift[v] !== least[v]) continue;
    rate[v] = 0;
    if (waiting[v] === 0) order[count++] = v;
    else supported.push(v);
  }
  for (let at = 0, fallback = 0; at < size; at++) {
    if (at === count) {
      while (waiting[supported[fallback]] === 0) fallback++;
      waiting[(order[count++] = supported[fallback])] = 0;
    }
    const v = order[at];
    for (let slot = first[v]; slot < first[v + 1]; slot++) {
      const next = node[slot];
      if (!tight[slot] || waiting[next] === 0) continue;
      if (rate[next] < 0) supported.push(next);
      if (rate[v] + slope[arc[slot]] > rate[next]) {
        rate[next] = rate[v] + slope[arc[slot]];
        support[next] = arc[slot];
      }
      if (--waiting[next] === 0) order[count++] = next;
    }
  }
  return { support, order };
}
