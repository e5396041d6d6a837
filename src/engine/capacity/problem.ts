// The plan as the searches see it: tasks, arcs and pools as arrays of numbers, with times in ticks.
import type { CompiledPlan } from '../network/compile.ts';
import { adjacency, buildGraph, withRoomFor, type Graph } from '../network/graph.ts';
import { longestPaths } from '../network/longest-paths.ts';
import { noise } from '../network/time.ts';
import type { UsedPool } from './pools.ts';
import { commonTick } from './ticks.ts';

/** Searches yield after about this many operations. */
export const WORK_BETWEEN_YIELDS = 4e6;

/** An added link in numbers: the places of its two tasks, and of the pool that it was added for. */
export interface AddedArc {
  from: number;
  to: number;
  pool: number;
}

export interface Problem {
  size: number;
  /** The length of a tick in the plan's time. */
  tick: number;
  /** Whether all times are whole ticks, so that an optimum has whole starts too. */
  isWhole: boolean;
  /** Times closer than this are equal. */
  tolerance: number;
  graph: Graph;
  duration: Float64Array;
  release: Float64Array;
  due: Float64Array;
  weight: Float64Array;
  /** If any order meets the lags and due dates, one does so by then. */
  horizon: number;
  /** Only the pools that their tasks could overload. */
  pools: UsedPool[];
  /** A task's demands fill the slots from `firstUse[task]` up to `firstUse[task + 1]`. */
  firstUse: Int32Array;
  usePool: Int32Array;
  useAmount: Float64Array;
}

/** Amounts closer than this are equal, so that 0.1 and 0.2 fit in 0.3. */
export function amountNoise(capacity: number): number {
  return 1e-10 * capacity;
}

export function canOverload({ amounts, capacity }: UsedPool): boolean {
  return amounts.reduce((a, b) => a + b, 0) > capacity + amountNoise(capacity);
}

/** Lists the demands by task, just as a graph lists its arcs by node. */
export function usesOf(size: number, pools: UsedPool[]): Pick<Problem, 'firstUse' | 'usePool' | 'useAmount'> {
  const task = new Int32Array(pools.flatMap(({ tasks }) => tasks));
  const pool = new Int32Array(pools.flatMap(({ tasks }, at) => tasks.map(() => at)));
  const uses = adjacency(size, task, pool, new Float64Array(pools.flatMap(({ amounts }) => amounts)));
  return { firstUse: uses.first, usePool: uses.node, useAmount: uses.gap };
}

export function buildProblem(compiled: CompiledPlan, used: UsedPool[]): Problem {
  const { size, from, to, weight } = compiled;
  const found = commonTick([compiled.duration, compiled.gap, compiled.release]);
  const [tick, isWhole] = [found ?? 1, found !== undefined];
  const inTicks = (times: Float64Array): Float64Array =>
    isWhole ? times.map((time) => Math.round(time / tick)) : times;
  const [duration, release] = [compiled.duration, compiled.release].map(inTicks);
  const due = isWhole ? compiled.due.map((time) => Math.floor((time + noise(time)) / tick)) : compiled.due;
  const graph = buildGraph(size, { from, to, gap: inTicks(compiled.gap) });

  const reach = duration.slice();
  graph.gap.forEach((gap, arc) => (reach[from[arc]] = Math.max(reach[from[arc]], gap)));
  const horizon = release.reduce((a, b) => Math.max(a, b), 0) + reach.reduce((a, b) => a + b, 0);
  const tolerance = isWhole ? 1e-7 : noise(horizon) / 4;
  const pools = used.filter(canOverload);
  const times = { tick, isWhole, tolerance, duration, release, due, horizon };
  return { size, ...times, graph, weight, pools, ...usesOf(size, pools) };
}

/** The problem's graph, with the added arcs after its own. */
export function graphWithAdded({ size, graph, duration }: Problem, added: readonly AddedArc[]): Graph {
  const own = graph.from.length;
  const { from, to, gap } = withRoomFor(graph, added.length);
  for (let at = 0; at < added.length; at++) {
    gap[own + at] = duration[(from[own + at] = added[at].from)];
    to[own + at] = added[at].to;
  }
  return buildGraph(size, { from, to, gap });
}

/** Minus each task's latest start. */
export function negatedLatest({ duration, due }: Problem, graph: Graph, deadline: number): Float64Array {
  const floor = duration.map((length, task) => length - Math.min(due[task], deadline));
  return longestPaths(graph, floor, { backward: true }).value;
}

/** One start for each task, and how good that is. */
export interface Timing {
  starts: Float64Array;
  finish: number;
  /** The sum of the amounts by which due dates are missed. */
  lateness: number;
}

export function timingOf({ size, duration, due, tolerance }: Problem, starts: Float64Array): Timing {
  let [finish, lateness] = [0, 0];
  for (let task = 0; task < size; task++) {
    const end = starts[task] + duration[task];
    if (end > finish) finish = end;
    if (end > due[task] + tolerance) lateness += end - due[task];
  }
  return { starts, finish, lateness };
}

/** Negative when `a` is better. Due dates come first, because no deadline would mend them. */
export function compareTimings({ tolerance }: Pick<Problem, 'tolerance'>, a: Timing, b: Timing): number {
  if (Math.abs(a.lateness - b.lateness) > tolerance) return a.lateness - b.lateness;
  return Math.abs(a.finish - b.finish) > tolerance ? a.finish - b.finish : 0;
}

export function meets(
  { tolerance }: Pick<Problem, 'tolerance'>,
  { finish, lateness }: Timing,
  deadline: number,
): boolean {
  return lateness === 0 && finish <= deadline + tolerance;
}
