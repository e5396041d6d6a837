import type { Plan } from '../plan/plan.ts';
import { orderedNetwork } from './capacity/ordered-network.ts';
import type { Deadline } from './network/network.ts';
import { withPlanOptions } from './options.ts';
import { randomStarts } from './random-starts.ts';
import { scheduledTasks } from './scheduled-tasks.ts';
import { runToEnd } from './solvers/solver.ts';

export interface FixedScheduleOptions {
  /** `earliest` when absent. */
  pick?: 'earliest' | 'latest' | 'random';
  /** A whole number; 1 when absent. */
  seed?: number;
  deadline?: Deadline;
  /** The plan's own setting when absent. */
  allowLate?: boolean;
}

export interface FixedStart {
  id: string;
  start: number;
  /** With several calendars: the start as a local time, which is then the truth. */
  date?: string;
}

/** One start for each task that meets every constraint, in O(tasks + links) when there are no loops or capacities. */
export function fixedSchedule(given: Plan, options: FixedScheduleOptions = {}): FixedStart[] {
  const { pick = 'earliest', seed = 1, deadline, allowLate } = options;
  if (!['earliest', 'latest', 'random'].includes(pick))
    throw new RangeError(`The option pick must be earliest, latest or random, but is ${pick}.`);
  const plan = withPlanOptions(given, { allowLate });
  const network = runToEnd(orderedNetwork(plan, { deadline }));
  const starts = pick === 'random' ? randomStarts(network, seed) : network[pick];
  if (!network.roles) return plan.tasks.map(({ id }, at) => ({ id, start: starts[at] }));
  return scheduledTasks(plan, network, { first: starts, last: starts }).map(({ id, window, dates }) => ({
    id,
    start: window[0],
    ...(network.timelines && { date: dates?.window[0] }),
  }));
}
