import type { Crossing } from './crossing.ts';

/** Arc `a` says that `start(to[a]) - start(from[a]) >= gap[a]`, unless it has a crossing. */
export interface Arcs {
  from: Int32Array;
  to: Int32Array;
  gap: Float64Array;
  /** With several calendars: what replaces the gap of each arc that joins two of them. Use `follow` and `followBack`. */
  crossings?: (Crossing | undefined)[];
}

/** The earliest start of an arc's head for a start of its tail. */
export function follow({ gap, crossings }: Arcs, arc: number, start: number): number {
  return crossings?.[arc]?.forward(start) ?? start + gap[arc];
}

/** The latest start of an arc's tail for a start of its head. */
export function followBack({ gap, crossings }: Arcs, arc: number, start: number): number {
  return crossings?.[arc]?.backward(start) ?? start - gap[arc];
}

/** The arcs at node `v` fill the slots from `first[v]` up to `first[v + 1]`. */
export interface Adjacency {
  first: Int32Array;
  /** The node at the arc's other end. */
  node: Int32Array;
  gap: Float64Array;
  arc: Int32Array;
}

export interface Graph extends Arcs {
  size: number;
  forward: Adjacency;
  backward: Adjacency;
  /** Topological order; with loops, that of the strongly connected parts, each part in one run. */
  order: Int32Array;
  /** Each node's strongly connected part. Absent when there are no loops. */
  part?: Int32Array;
}

/** O(nodes + arcs), without recursion. */
export function buildGraph(size: number, { from, to, gap, crossings }: Arcs): Graph {
  const forward = adjacency(size, from, to, gap);
  const backward = adjacency(size, to, from, gap);
  const order = topologicalOrder(size, forward, backward);
  const ordering = order ? { order, part: undefined } : connectedParts(size, forward, backward);
  return { size, from, to, gap, crossings, forward, backward, order: ordering.order, part: ordering.part };
}

export function selectArcs({ from, to, gap, crossings }: Arcs, chosen: readonly number[]): Arcs {
  const { length } = chosen;
  const arcs = { from: new Int32Array(length), to: new Int32Array(length), gap: new Float64Array(length) };
  for (let at = 0; at < length; at++) {
    arcs.from[at] = from[chosen[at]];
    arcs.to[at] = to[chosen[at]];
    arcs.gap[at] = gap[chosen[at]];
  }
  return { ...arcs, crossings: crossings && chosen.map((arc) => crossings[arc]) };
}

/** The arcs that were filled in, where there was room for more. */
export function firstArcs({ from, to, gap }: Arcs, count: number): Arcs {
  return { from: from.subarray(0, count), to: to.subarray(0, count), gap: gap.subarray(0, count) };
}

/** A copy of the arcs with room for `extra` more after them. */
export function withRoomFor(arcs: Arcs, extra: number): Arcs {
  const count = arcs.from.length + extra;
  const [from, to, gap] = [new Int32Array(count), new Int32Array(count), new Float64Array(count)];
  from.set(arcs.from);
  to.set(arcs.to);
  gap.set(arcs.gap);
  return { from, to, gap, crossings: arcs.crossings?.concat(Array.from({ length: extra }, () => undefined)) };
}

export function adjacency(size: number, own: Int32Array, other: Int32Array, gaps: Float64Array): Adjacency {
  const count = own.length;
  const first = new Int32Array(size + 1);
  const node = new Int32Array(count);
  const gap = new Float64Array(count);
  const arc = new Int32Array(count);
  for (let a = 0; a < count; a++) first[own[a]]++;
  for (let v = 0; v < size; v++) first[v + 1] += first[v];
  for (let a = count - 1; a >= 0; a--) {
    const slot = --first[own[a]];
    node[slot] = other[a];
    gap[slot] = gaps[a];
    arc[slot] = a;
  }
  return { first, node, gap, arc };
}

function topologicalOrder(
  size: number,
  { first, node }: Adjacency,
  backward: Adjacency,
): Int32Array | undefined {
  const waiting = new Int32Array(size);
  const order = new Int32Array(size);
  let placed = 0;
  for (let v = 0; v < size; v++) {
    waiting[v] = backward.first[v + 1] - backward.first[v];
    if (waiting[v] === 0) order[placed++] = v;
  }
  for (let at = 0; at < placed; at++) {
    const v = order[at];
    for (let slot = first[v]; slot < first[v + 1]; slot++) {
      if (--waiting[node[slot]] === 0) order[placed++] = node[slot];
    }
  }
  return placed === size ? order : undefined;
}

/** Nodes by the time that a depth-first search leaves them, last first. */
function reversePostorder(size: number, { first, node }: Adjacency): Int32Array {
  const result = new Int32Array(size);
  const stack = new Int32Array(size);
  const nextSlot = new Int32Array(size).fill(-1);
  let free = size;
  for (let root = 0; root < size; root++) {
    if (nextSlot[root] >= 0) continue;
    nextSlot[root] = first[root];
    stack[0] = root;
    for (let top = 0; top >= 0;) {
      const v = stack[top];
      if (nextSlot[v] === first[v + 1]) {
        result[--free] = stack[top--];
        continue;
      }
      const next = node[nextSlot[v]++];
      if (nextSlot[next] < 0) nextSlot[(stack[++top] = next)] = first[next];
    }
  }
  return result;
}

/** Kosaraju's algorithm. Within a part the nodes keep their depth-first order, which suits relaxation. */
function connectedParts(
  size: number,
  forward: Adjacency,
  backward: Adjacency,
): Pick<Graph, 'order' | 'part'> {
  const roots = reversePostorder(size, forward);
  const part = new Int32Array(size).fill(-1);
  const queue = new Int32Array(size);
  let end = 0;
  for (const root of roots) {
    if (part[root] >= 0) continue;
    // A part is named after its first place in the order.
    const begin = (part[root] = end);
    queue[end++] = root;
    for (let at = begin; at < end; at++) {
      for (let slot = backward.first[queue[at]]; slot < backward.first[queue[at] + 1]; slot++) {
        if (part[backward.node[slot]] < 0) part[(queue[end++] = backward.node[slot])] = begin;
      }
    }
  }
  const order = new Int32Array(size);
  const filled = new Int32Array(size);
  for (const v of roots) order[part[v] + filled[part[v]]++] = v;
  return { order, part };
}
