import type { Holder } from '../../fairness/shares.ts';
import { adjacency, firstArcs, type Adjacency, type Arcs } from '../../network/graph.ts';
import type { Network } from '../../network/network.ts';
import { noise } from '../../network/time.ts';
import type { Windows } from '../../windows.ts';

/** The block that holds the points which cannot move. */
export const FIXED = 0;

/**
 * A set of open schedules, which is the thesis's name for safe sets of windows: all of them, or those that keep
 * some arcs tight and some points in place. It is a face of the polytope that they form.
 *
 * Task i has the points m(i) = 2i and n(i) = 2i + 1. Points that must move together form a block, and a
 * schedule is a shift from `base` for each block, within its bounds and with
 * `shift(to) - shift(from) >= gap` on every arc. All zeros is a schedule, so no gap is positive.
 */
export interface Face extends Arcs {
  /** The number of blocks. They are numbered latest first, the order in which the flow does least work. */
  size: number;
  least: Float64Array;
  most: Float64Array;
  /** For each point, its time at no shift, and its block. */
  base: Float64Array;
  block: Int32Array;
  /** For each arc, the task whose m and n it joins, or a higher number for any other arc. Ascending. */
  origin: Int32Array;
}

type BoundedArcs = Arcs & Pick<Network, 'size' | 'earliest' | 'latest' | 'deadline' | 'enough'>;

/** Each task's place by falling latest start. A bucket sort is close enough, and linear. */
function ranksByFallingLatest({ size, latest, deadline }: BoundedArcs): Int32Array {
  const scale = deadline > 0 ? (4 * size) / deadline : 0;
  const next = new Int32Array(4 * size + 2);
  const rank = new Int32Array(size);
  for (let task = 0; task < size; task++) {
    rank[task] = Math.max(0, 4 * size - Math.floor(latest[task] * scale));
    next[rank[task] + 1]++;
  }
  for (let at = 1; at < next.length; at++) next[at] += next[at - 1];
  for (let task = size - 1; task >= 0; task--) rank[task] = next[rank[task]]++;
  return rank;
}

export function allSchedules(network: BoundedArcs): Face {
  const { size: tasks, earliest, latest, enough = new Float64Array(0) } = network;
  const rank = ranksByFallingLatest(network);
  const size = 2 * tasks + 1;
  const limited = [...enough.keys()].filter((task) => enough[task] < latest[task] - earliest[task]);
  const from = new Int32Array(tasks + network.from.length + limited.length);
  const to = new Int32Array(from.length);
  const gap = new Float64Array(from.length);
  const origin = new Int32Array(from.length);
  const most = new Float64Array(size);
  const base = new Float64Array(2 * tasks);
  const block = new Int32Array(2 * tasks);
  for (let task = 0; task < tasks; task++) {
    from[task] = block[2 * task] = 2 * rank[task] + 2;
    to[task] = block[2 * task + 1] = 2 * rank[task] + 1;
    most[from[task]] = most[to[task]] = latest[task] - earliest[task];
    base[2 * task] = base[2 * task + 1] = earliest[task];
    origin[task] = task;
  }
  let count = addLinks(network, { from, to, gap }, origin);
  // Enough is one more arc, back from the close to the opening.
  limited.forEach((task, at) => {
    [from[count], to[count], gap[count]] = [to[task], from[task], -enough[task]];
    origin[count++] = tasks + network.from.length + at;
  });
  const arcs = firstArcs({ from, to, gap }, count);
  return {
    size,
    ...arcs,
    least: new Float64Array(size),
    most,
    base,
    block,
    origin: origin.subarray(0, count),
  };
}

/** Adds the network's arcs after the tasks' own. Returns how many arcs there then are. */
function addLinks(network: BoundedArcs, { from, to, gap }: Arcs, origin: Int32Array): number {
  const { size: tasks, from: tails, to: heads, gap: gaps, earliest, latest } = network;
  let count = tasks;
  for (let arc = 0; arc < tails.length; arc++) {
    const i = tails[arc];
    const j = heads[arc];
    // The bounds imply an arc whose tail is over before its head can begin.
    if (latest[i] + gaps[arc] < earliest[j]) continue;
    const least = gaps[arc] + earliest[i] - earliest[j];
    from[count] = to[i];
    to[count] = from[j];
    gap[count] = least > 0 ? 0 : least;
    origin[count++] = tasks + arc;
  }
  return count;
}

/** Sets of blocks that are to move together, by union-find. The lowest block stands for its set. */
export class RigidSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size);
    for (let v = 0; v < size; v++) this.parent[v] = v;
  }

  root(v: number): number {
    const { parent } = this;
    while (parent[v] !== v) v = parent[v] = parent[parent[v]];
    return v;
  }

  join(a: number, b: number): void {
    const rootA = this.root(a);
    const rootB = this.root(b);
    this.parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
  }
}

/** The part of `face` in which the blocks of each rigid set keep the distances that they have at `shift`. */
export function narrow(face: Face, rigid: RigidSets, shift: Float64Array): Face {
  const merged = new Int32Array(face.size);
  let size = 0;
  for (let v = 0; v < face.size; v++) merged[v] = rigid.root(v) === v ? size++ : merged[rigid.root(v)];
  const least = new Float64Array(size).fill(-Infinity, 1);
  const most = new Float64Array(size).fill(Infinity, 1);
  for (let v = 0; v < face.size; v++) {
    least[merged[v]] = Math.max(least[merged[v]], Math.min(0, face.least[v] - shift[v]));
    most[merged[v]] = Math.min(most[merged[v]], Math.max(0, face.most[v] - shift[v]));
  }

  const base = new Float64Array(face.base.length);
  const block = new Int32Array(base.length);
  for (let point = 0; point < base.length; point++) {
    base[point] = face.base[point] + shift[face.block[point]];
    block[point] = merged[face.block[point]];
  }

  // An arc can go when it lies inside a block, or when the bounds imply it and it is no task's width.
  const tasks = base.length / 2;
  const from = new Int32Array(face.from.length);
  const to = new Int32Array(from.length);
  const gap = new Float64Array(from.length);
  const origin = new Int32Array(from.length);
  let count = 0;
  for (let arc = 0; arc < from.length; arc++) {
    const tail = (from[count] = merged[face.from[arc]]);
    const head = (to[count] = merged[face.to[arc]]);
    if (tail === head) continue;
    // An arc that is tight but for rounding must be tight, or a long chain of ties is taken for as many small events.
    const there = shift[face.to[arc]];
    const rest = face.gap[arc] + shift[face.from[arc]] - there;
    gap[count] = rest > -noise(there) / 10 ? 0 : rest;
    origin[count] = face.origin[arc];
    if (origin[count] < tasks) count++;
    else if (tail === FIXED) least[head] = Math.max(least[head], gap[count]);
    else if (head === FIXED) most[tail] = Math.min(most[tail], -gap[count]);
    else if (least[head] - most[tail] < gap[count]) count++;
  }
  const arcs = firstArcs({ from, to, gap }, count);
  return { size, ...arcs, least, most, base, block, origin: origin.subarray(0, count) };
}

export function widthsOn({ base, block }: Face, shift: Float64Array): Float64Array {
  const width = new Float64Array(base.length / 2);
  for (let task = 0, m = 0; task < width.length; task++, m += 2) {
    const own = base[m + 1] - base[m] + (shift[block[m + 1]] - shift[block[m]]);
    if (own > 0) width[task] = own;
  }
  return width;
}

export function windowsOn({ base, block }: Face, shift: Float64Array): Windows {
  const [first, last] = [new Float64Array(base.length / 2), new Float64Array(base.length / 2)];
  for (let task = 0; task < first.length; task++) {
    first[task] = base[2 * task] + shift[block[2 * task]];
    last[task] = base[2 * task + 1] + shift[block[2 * task + 1]];
  }
  return { first, last };
}

/** The shifts that give these windows, which must be one of the face's schedules. */
export function shiftsTo({ size, base, block }: Face, { first, last }: Windows): Float64Array {
  const shift = new Float64Array(size);
  for (let task = 0; task < first.length; task++) {
    shift[block[2 * task]] = first[task] - base[2 * task];
    shift[block[2 * task + 1]] = last[task] - base[2 * task + 1];
  }
  shift[FIXED] = 0;
  return shift;
}

/** What each block's shift earns when each task's width earns `price`. */
export function blockPrices({ size, block }: Face, price: Float64Array): Float64Array {
  const prices = new Float64Array(size);
  for (let task = 0; task < price.length; task++) {
    if (block[2 * task] === block[2 * task + 1]) continue;
    prices[block[2 * task]] -= price[task];
    prices[block[2 * task + 1]] += price[task];
  }
  prices[FIXED] = 0;
  return prices;
}

/** For each block that can move: the crews whose totals its shift changes, as `node`, and by what factor, as `gap`. */
export function crewTerms({ size, block }: Face, crews: readonly Holder[]): Adjacency {
  const net = new Int32Array(size);
  const [blocks, owners] = [new Int32Array(block.length), new Int32Array(block.length)];
  const factors = new Float64Array(block.length);
  let count = 0;
  crews.forEach(({ tasks }, crew) => {
    for (let at = 0; at < tasks.length; at++) {
      net[block[2 * tasks[at]]]--;
      net[block[2 * tasks[at] + 1]]++;
    }
    for (let end = 0; end < 2 * tasks.length; end++) {
      const v = (blocks[count] = block[2 * tasks[end >> 1] + (end & 1)]);
      owners[count] = crew;
      factors[count] = net[v];
      if (net[v] !== 0 && v !== FIXED) count++;
      net[v] = 0;
    }
  });
  return adjacency(size, blocks.subarray(0, count), owners, factors);
}
