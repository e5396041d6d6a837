import type { Plan } from '../plan/plan.ts';
import { orderedNetwork } from './capacity/ordered-network.ts';
import type { Deadline } from './network/network.ts';
import { randomStarts } from './random-starts.ts';
import { runToEnd } from './solvers/solver.ts';

export interface FixedScheduleOptions {
  /** `earliest` when absent. */
  pick?: 'earliest' | 'latest' | 'random';
  /** A whole number; 1 when absent. */
  seed?: number;
  deadline?: Deadline;
}

/** One start for each task that meets every constraint, in O(tasks + links) when there are no loops or capacities. */
export function fixedSchedule(
  plan: Plan,
  options: FixedScheduleOptions = {},
): { id: string; start: number }[] {
  const { pick = 'earliest', seed = 1, deadline } = options;
  if (!['earliest', 'latest', 'random'].includes(pick))
    throw new RangeError(`The option pick must be earliest, latest or random, but is ${pick}.`);
  const network = runToEnd(orderedNetwork(plan, { deadline }));
  const starts = pick === 'random' ? randomStarts(network, seed) : network[pick];
  return plan.tasks.map(({ id }, at) => ({ id, start: starts[at] }));
}
