import type { AddedLink, Plan } from '../../plan/plan.ts';
import { hasCapacities } from '../capacity/pools.ts';
import { longestPaths } from '../network/longest-paths.ts';
import { buildNetwork, type Network } from '../network/network.ts';
import { loopNoise, snap } from '../network/time.ts';
import { resolveSettings, withCapacityOption, type SolveOptions } from '../options.ts';
import { buildSchedule, type Schedule } from '../schedule.ts';
import { requireSafe, solve } from '../solve.ts';
import type { Windows } from '../windows.ts';
import { livePlan, type LivePlan } from './live-plan.ts';
import { widen } from './widen.ts';

export interface WindowChange {
  task: string;
  crew: string | null;
  /** Absent for a task that was added after publishing. */
  was: [number, number] | undefined;
  window: [number, number];
}

export interface Progress extends Omit<LivePlan, 'live'> {
  /** Windows that lose a part which was still to come. Their crews must be told. */
  mustTell: WindowChange[];
  /** Windows that only gain. Their crews are safe whether they hear of it or not. */
  mayTell: WindowChange[];
}

export interface Replan extends Progress {
  /** A started task has its actual start as its window, and the duration that it really has. */
  schedule: Schedule;
}

/**
 * The published windows, less only the starts that have become impossible. A window that has lost them all
 * shrinks to the nearest start that is possible.
 */
function keptWindows({ tasks }: Plan, network: Network): Windows {
  const { earliest, latest, from, to, gap } = network;
  const possible = (end: 0 | 1): Float64Array =>
    earliest.map((est, at) => Math.max(est, Math.min(latest[at], tasks[at].published?.[end] ?? est)));
  const pushed = longestPaths(network, possible(1), { tolerance: loopNoise(network.deadline) }).value;
  const last = pushed.map((time, at) => Math.min(time, latest[at]));
  const first = possible(0);
  gap.forEach((least, arc) => (first[to[arc]] = Math.max(first[to[arc]], snap(last[from[arc]] + least))));
  return { first: first.map((time, at) => Math.min(time, last[at])), last };
}

async function liveWithinCapacities(
  plan: Plan,
  options: SolveOptions,
): Promise<LivePlan & { added: AddedLink[] }> {
  const dated = { ...plan, deadline: plan.deadline ?? (await solve(plan, options)).deadline };
  const { addedLinksForReplan } = await import('../capacity/replan-order.ts');
  const added = addedLinksForReplan(livePlan(dated).live);
  return { ...livePlan(dated, added), added };
}

/** The windows for what is still to come, given the published ones, the actual times and `now`. */
export async function replan(
  given: Plan,
  options: Omit<SolveOptions, 'deadline' | 'solver'> = {},
): Promise<Replan> {
  const goal = { ...options, ...resolveSettings(options, given) };
  const plan = withCapacityOption(given, options);
  const { live, added, ...state } = hasCapacities(plan)
    ? await liveWithinCapacities(plan, goal)
    : { ...livePlan(plan), added: undefined };
  const network = buildNetwork(live, live.deadline, added);
  const kept = keptWindows(live, network);
  // Before anything has happened there is no unused time to hand on.
  const hasBegun = state.now > 0 || plan.tasks.some((task) => task.actualStart !== undefined);
  const schedule = buildSchedule(
    live,
    network,
    goal,
    hasBegun ? await widen(live, network, kept, goal) : kept,
  );
  requireSafe(live, schedule, network);

  const tolerance = 10 * loopNoise(network.deadline);
  const [mustTell, mayTell]: WindowChange[][] = [[], []];
  schedule.tasks.forEach(({ id, crew, duration, window }, at) => {
    const { published: was, actualStart } = plan.tasks[at];
    if (actualStart !== undefined) return;
    const promisedFrom = was && (duration > 0 ? Math.min(was[1], Math.max(was[0], state.now)) : was[0]);
    const gains =
      was && promisedFrom !== undefined ? [promisedFrom - window[0], window[1] - was[1]] : [-Infinity];
    if (Math.min(...gains) < -tolerance) mustTell.push({ task: id, crew, was, window });
    else if (Math.max(...gains) > tolerance) mayTell.push({ task: id, crew, was, window });
  });
  return { ...state, schedule, mustTell, mayTell };
}
