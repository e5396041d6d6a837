// What relates every pair of tasks. Each function is O(tasks * links).
import { PLAN_VERSION, type AddedLink, type Plan } from '../../plan/plan.ts';
import { countOf } from '../../plan/text.ts';
import { hasSeveralCalendars } from '../../plan/time/calendars.ts';
import type { CompiledPlan } from '../network/compile.ts';
import { buildGraph, selectArcs, type Graph } from '../network/graph.ts';
import { longestPaths } from '../network/longest-paths.ts';
import { buildNetwork, type Deadline, type Network } from '../network/network.ts';
import { noise, snap } from '../network/time.ts';
import { UnsupportedError } from '../unsupported.ts';

export const MAX_PAIRWISE_TASKS = 5000;

/** Measures that subtract one task's time from another's need all tasks to count the same time. */
export function requireOneCalendar(plan: Plan, what: string): void {
  if (hasSeveralCalendars(plan))
    throw new UnsupportedError(
      `${what} has no meaning with several calendars, where the time between two tasks depends on the date.`,
    );
}

export function pairwiseNetwork(plan: Plan, deadline?: Deadline, added?: AddedLink[]): Network {
  if (plan.tasks.length > MAX_PAIRWISE_TASKS) {
    const [limit, count] = [MAX_PAIRWISE_TASKS, plan.tasks.length].map((size) => countOf(size, 'task'));
    throw new UnsupportedError(
      `Results over all pairs of tasks take at most ${limit}; this plan has ${count}.`,
    );
  }
  return buildNetwork(plan, deadline, added);
}

/** The longest path from `task` to each task or, going backward, from each to it; -Infinity where there is none. */
export function pathsFrom(graph: Graph, task: number, backward = false): Float64Array {
  const floor = new Float64Array(graph.size).fill(-Infinity);
  floor[task] = 0;
  return longestPaths(graph, floor, { backward }).value;
}

/** The links as drawn, without the arcs of maximum lags, and with no gaps: a graph for who precedes whom. */
export function precedenceGraph(network: CompiledPlan): Graph {
  const arcs = selectArcs(
    network,
    [...network.source.keys()].filter((arc) => network.source[arc] >= 0),
  );
  return buildGraph(network.size, { from: arcs.from, to: arcs.to, gap: arcs.gap.fill(0) });
}

/**
 * The temporal distance matrix: entry [a][b] is the most that `start(b) - start(a)` can be. Row and
 * column 0 are the plan's start, and the tasks follow in the plan's order.
 */
export function distanceMatrix(plan: Plan, options: { deadline?: Deadline } = {}): Float64Array[] {
  requireOneCalendar(plan, 'The distance matrix');
  const network = pairwiseNetwork(plan, options.deadline);
  const { earliest, latest } = network;
  const rows = Array.from(earliest, (est, i) => {
    const into = pathsFrom(network, i, true);
    const row = new Float64Array(network.size + 1);
    row[0] = 0 - est;
    for (let j = 0; j < network.size; j++) row[j + 1] = snap(Math.min(latest[j] - est, -into[j]));
    return row;
  });
  return [Float64Array.of(0, ...latest), ...rows];
}

/**
 * Each task's predecessors without those whose links are implied by a chain through another task: the
 * transitive reduction. A link counts as implied only when its gap is, and not by a chain inside its own loop.
 */
export function directPredecessors(plan: Plan): Map<string, string[]> {
  requireOneCalendar(plan, 'Leaving out the implied links');
  // The links count as drawn, whatever progress and constraints make of them.
  const network = pairwiseNetwork({ ...plan, version: PLAN_VERSION }, Number.MAX_SAFE_INTEGER);
  const { forward, backward, source } = network;
  const part = (task: number): number => network.part?.[task] ?? task;
  const direct = plan.tasks.map(() => new Set<string>());
  for (let i = 0; i < network.size; i++) {
    const reach = pathsFrom(network, i);
    for (let slot = forward.first[i]; slot < forward.first[i + 1]; slot++) {
      if (source[forward.arc[slot]] < 0) continue;
      const j = forward.node[slot];
      let isNeeded = true;
      for (let other = backward.first[j]; other < backward.first[j + 1]; other++) {
        const k = backward.node[other];
        const implies = reach[k] + backward.gap[other] >= forward.gap[slot] - noise(forward.gap[slot]);
        if (implies && part(k) !== part(i) && part(k) !== part(j)) isNeeded = false;
      }
      if (isNeeded) direct[j].add(plan.tasks[i].id);
    }
  }
  return new Map(plan.tasks.map(({ id }, at) => [id, [...direct[at]]]));
}
