// Longest paths: the least `value >= floor` with `value(next) >= value(node) + width(node) + gap` on every arc.
//
// Without loops this is one pass in topological order, O(nodes + arcs). Inside a strongly connected part
// it is Bellman-Ford with Tarjan's subtree disassembly: O(nodes * arcs) at worst, a few passes in practice,
// and it meets a positive loop the moment that one closes. Gains below `tolerance` are ignored there.
import type { Crossing } from './crossing.ts';
import { follow, followBack, type Adjacency, type Graph } from './graph.ts';
import { MOST_ROUNDS, settledValue } from './settling.ts';
import { noise, snap } from './time.ts';

export const NO_ARC = -1;

/** What an arc makes of the value that leaves a node. */
type Across = (arc: number, leaving: number) => number;

export interface Paths {
  value: Float64Array;
  /** The arc that sets each node's value, or NO_ARC where its floor does. */
  via: Int32Array;
  /** The arcs of a positive loop in the order walked, if there is one. `value` then means nothing. */
  loop?: number[];
}

export interface PathOptions {
  /** Follow the arcs from head to tail. */
  backward?: boolean;
  width?: Float64Array;
  tolerance?: number;
  /** A loop through several calendars is given up as soon as it lifts a value above this. */
  ceiling?: Float64Array;
}

export function longestPaths(graph: Graph, floor: Float64Array, options: PathOptions = {}): Paths {
  const paths: Paths = {
    value: floor.slice(),
    via: new Int32Array(graph.size).fill(NO_ARC),
    loop: undefined,
  };
  const { backward = false, width = new Float64Array(graph.size), tolerance = 0 } = options;
  const arcs = backward ? graph.backward : graph.forward;
  const order = backward ? graph.order.toReversed() : graph.order;
  const across: Across = backward
    ? (arc, leaving) => -followBack(graph, arc, -leaving)
    : (arc, leaving) => follow(graph, arc, leaving);
  if (graph.part) {
    const { crossings, part } = graph;
    const tails = backward ? graph.to : graph.from;

    /** The value at which a loop stops lifting its first node, if it does. See settling.ts. */
    const settle = (loop: number[], from: number): number | undefined => {
      const crossing = loop.map((arc) => crossings?.[arc]).find((each) => each !== undefined);
      if (!crossing) return undefined;
      const round = (value: number): number =>
        loop.reduce((time, arc) => snap(across(arc, time + width[tails[arc]])), value);
      const { unitMinutes = 1 } = crossing[backward ? 'head' : 'tail'].timeline.dates ?? {};
      return settledValue(round, from, {
        unitMinutes,
        tolerance,
        ceiling: options.ceiling?.[tails[loop[0]]] ?? Infinity,
      });
    };
    paths.loop = relaxParts(arcs, order, part, width, tolerance, paths, across, settle);
  } else if (graph.crossings) relaxAcross(arcs, order, width, paths, graph.crossings, backward);
  else relaxInOrder(arcs, order, width, paths);
  return paths;
}

/** The greatest values up to `ceiling` that keep every arc. These are longest paths too, backward and in negated time. */
export function backwardPass(graph: Graph, ceiling: Float64Array, options: PathOptions = {}): Paths {
  const paths = longestPaths(graph, negate(ceiling.slice()), { ...options, backward: true });
  negate(paths.value);
  return paths;
}

function negate(values: Float64Array): Float64Array {
  for (let at = 0; at < values.length; at++) values[at] = 0 - values[at];
  return values;
}

/** The arcs that lead to `end`, from the node whose floor sets the value. `tails` is `from`, or `to` going backward. */
export function pathTo(end: number, via: Int32Array, tails: Int32Array): number[] {
  const path: number[] = [];
  for (let arc = via[end]; arc !== NO_ARC; arc = via[tails[arc]]) path.push(arc);
  return path.reverse();
}

/** The path of fewest arcs from `start` to a goal, found breadth first. Undefined when there is none. */
export function fewestArcsTo(
  graph: Graph,
  start: number,
  isGoal: (node: number) => boolean,
  backward = false,
): number[] | undefined {
  const { first, node, arc } = backward ? graph.backward : graph.forward;
  const via = new Int32Array(graph.size).fill(NO_ARC);
  const queue = [start];
  for (const v of queue) {
    if (isGoal(v)) return pathTo(v, via, backward ? graph.to : graph.from);
    for (let slot = first[v]; slot < first[v + 1]; slot++) {
      if (node[slot] === start || via[node[slot]] !== NO_ARC) continue;
      via[node[slot]] = arc[slot];
      queue.push(node[slot]);
    }
  }
  return undefined;
}

function relaxInOrder(arcs: Adjacency, order: Int32Array, width: Float64Array, { value, via }: Paths): void {
  const { first, node, gap, arc } = arcs;
  for (let at = 0; at < order.length; at++) {
    const v = order[at];
    const leaving = (value[v] = snap(value[v])) + width[v];
    for (let slot = first[v], end = first[v + 1]; slot < end; slot++) {
      const next = node[slot];
      if (leaving + gap[slot] > value[next]) {
        value[next] = leaving + gap[slot];
        via[next] = arc[slot];
      }
    }
  }
}

/** The same with several calendars. It stands apart so that the pass above has no call in its loop. */
function relaxAcross(
  { first, node, gap, arc }: Adjacency,
  order: Int32Array,
  width: Float64Array,
  { value, via }: Paths,
  crossings: (Crossing | undefined)[],
  isBackward: boolean,
): void {
  for (let at = 0; at < order.length; at++) {
    const v = order[at];
    const leaving = (value[v] = snap(value[v])) + width[v];
    for (let slot = first[v], end = first[v + 1]; slot < end; slot++) {
      const crossing = crossings[arc[slot]];
      let offer = leaving + gap[slot];
      if (crossing) offer = isBackward ? -crossing.backward(-leaving) : crossing.forward(leaving);
      if (offer <= value[node[slot]]) continue;
      value[node[slot]] = offer;
      via[node[slot]] = arc[slot];
    }
  }
}

function relaxParts(
  { first, node, arc }: Adjacency,
  order: Int32Array,
  part: Int32Array,
  width: Float64Array,
  tolerance: number,
  { value, via }: Paths,
  across: Across,
  settle: (loop: number[], from: number) => number | undefined,
): number[] | undefined {
  // The tree of `via` arcs inside the current part, as a ring in preorder around an extra root.
  const size = order.length;
  const root = size;
  const after = new Int32Array(size + 1);
  const before = new Int32Array(size + 1);
  const depth = new Int32Array(size + 1);
  const parent = new Int32Array(size);
  const DETACHED = -1;
  const queue = new Int32Array(size);
  const queued = new Uint8Array(size);

  function attach(v: number, above: number): void {
    after[v] = after[above];
    before[after[v]] = after[above] = v;
    before[v] = parent[v] = above;
    depth[v] = depth[above] + 1;
  }

  /** Takes the subtree of `v` out, as its values are out of date. Says whether `sought` was in it. */
  function detach(v: number, sought: number): boolean {
    let found = v === sought;
    let next = after[v];
    for (; depth[next] > depth[v]; next = after[next]) {
      found ||= next === sought;
      depth[next] = DETACHED;
    }
    after[before[v]] = next;
    before[next] = before[v];
    return found;
  }

  for (let at = 0; at < size;) {
    const current = part[order[at]];
    let head = 0;
    let waiting = 0;
    // Two loops can each settle, and yet lift each other for ever.
    let settlingsLeft = MOST_ROUNDS;
    after[root] = before[root] = root;
    for (; at < size && part[order[at]] === current; at++) {
      attach(order[at], root);
      queued[(queue[waiting++] = order[at])] = 1;
    }

    while (waiting > 0) {
      const v = queue[head];
      head = (head + 1) % size;
      waiting--;
      queued[v] = 0;
      if (depth[v] === DETACHED || value[v] === -Infinity) continue;
      for (let slot = first[v]; slot < first[v + 1]; slot++) {
        const next = node[slot];
        const offer = snap(across(arc[slot], value[v] + width[v]));
        if (part[next] !== current) {
          if (offer <= value[next]) continue;
        } else {
          if (depth[next] === DETACHED) {
            if (offer < value[next]) continue;
          } else if (offer <= value[next] + Math.max(tolerance, noise(offer))) {
            continue;
          } else if (detach(next, v)) {
            const loop = [arc[slot]];
            for (let walker = v; walker !== next; walker = parent[walker]) loop.push(via[walker]);
            loop.reverse();
            const settled = settlingsLeft-- > 0 ? settle(loop, offer) : undefined;
            if (settled === undefined) return loop;
            // The node starts a new tree. `v` hung below it, and so will have its turn again.
            attach(next, root);
            if (!queued[next]) queued[(queue[(head + waiting++) % size] = next)] = 1;
            value[next] = settled;
            via[next] = NO_ARC;
            break;
          }
          attach(next, v);
          if (!queued[next]) queued[(queue[(head + waiting++) % size] = next)] = 1;
        }
        value[next] = offer;
        via[next] = arc[slot];
      }
    }
  }
  return undefined;
}
