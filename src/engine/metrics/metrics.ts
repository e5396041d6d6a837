// The thesis's measures of a plan's freedom, from its section 5.1. None depends on a mode.
import type { AddedLink, Plan } from '../../plan/plan.ts';
import { countOf, formatNumber } from '../../plan/text.ts';
import { hasSeveralCalendars } from '../../plan/time/calendars.ts';
import { withAddedLimits } from '../capacity/added-limits.ts';
import type { AddedLimit } from '../capacity/pools.ts';
import { buildNetwork, type Deadline, type Network } from '../network/network.ts';
import { snap, sum } from '../network/time.ts';
import { DEFAULT_SETTINGS } from '../options.ts';
import { buildSchedule } from '../schedule.ts';
import { MAX_PAIRWISE_TASKS, pairwiseNetwork, pathsFrom, precedenceGraph } from './pairs.ts';

export interface Metrics {
  /** The sum of `latest - earliest`. */
  potentialFlexibility: number;
  /** The sum of D(z, i) + D(i, z), which is the same figure by another definition. */
  hunsbergerFlexibility: number;
  /** Cesta's mean slack between two tasks, as a percentage of the horizon. Null with under two tasks, no horizon or several calendars. */
  fluidity: number | null;
}

export interface PairwiseMetrics {
  /** Hunsberger's root mean square rigidity: 1 when nothing can move, and towards 0 as all can. Null for no tasks, or several calendars. */
  rigidity: number | null;
  /** Aloulou and Portmann's: the part of all pairs in which neither task precedes the other. Null with under two tasks. */
  unorderedPairs: number | null;
}

export interface MetricOptions {
  deadline?: Deadline;
  /** The measures know no capacities. A schedule's added links and limits bring them in. */
  addedLinks?: AddedLink[];
  addedLimits?: AddedLimit[];
}

/** The tasks that have not begun and are not level of effort. The measures leave the others out. */
function tasksToCome({ size, roles }: Network): number[] {
  return [...Array(size).keys()].filter(
    (task) => !roles || roles[task] === 'open' || roles[task] === 'mandatory',
  );
}

/** O(tasks + links). */
export function metrics(plan: Plan, options: MetricOptions = {}): Metrics {
  const network = buildNetwork(
    withAddedLimits(plan, options.addedLimits),
    options.deadline,
    options.addedLinks,
  );
  const { earliest, latest, duration, timelines } = network;
  const tasks = tasksToCome(network);
  const size = tasks.length;
  // A schedule counts each float on its task's own calendar.
  const float = timelines
    ? buildSchedule(plan, network, DEFAULT_SETTINGS, { first: earliest, last: earliest }).potentialFlexibility
    : snap(sum(tasks.map((task) => latest[task] - earliest[task])));
  const work = sum(tasks.map((task) => duration[task]));
  const horizon = work + sum(plan.links.map(({ lag = 0 }) => Math.max(0, lag)));
  // Over all ordered pairs, lst(j) - est(i) - p(i) sums to (n - 1) * (float - work).
  const fluidity = size > 1 && horizon > 0 && !timelines ? (100 * (float - work)) / (horizon * size) : null;
  return { potentialFlexibility: float, hunsbergerFlexibility: float, fluidity };
}

/** O(tasks * links), for plans of up to `MAX_PAIRWISE_TASKS`. */
export function pairwiseMetrics(plan: Plan, options: MetricOptions = {}): PairwiseMetrics {
  const network = pairwiseNetwork(
    withAddedLimits(plan, options.addedLimits),
    options.deadline,
    options.addedLinks,
  );
  const { earliest, latest, timelines } = network;
  const tasks = tasksToCome(network);
  const size = tasks.length;
  const precedence = precedenceGraph(network);
  let squares = 0;
  let unordered = 0;
  const gaps = timelines ? precedence : network;
  for (const [at, i] of tasks.entries()) {
    const [out, into] = [pathsFrom(gaps, i), pathsFrom(gaps, i, true)];
    const [follows, precedes] =
      precedence.from.length === gaps.from.length
        ? [out, into]
        : [pathsFrom(precedence, i), pathsFrom(precedence, i, true)];
    squares += 1 / (1 + latest[i] - earliest[i]) ** 2;
    for (let other = at + 1; other < size; other++) {
      const j = tasks[other];
      const play = Math.min(latest[j] - earliest[i], -into[j]) + Math.min(latest[i] - earliest[j], -out[j]);
      squares += 1 / ((1 + play) * (1 + play));
      if (follows[j] === -Infinity && precedes[j] === -Infinity) unordered++;
    }
  }
  return {
    rigidity: size > 0 && !timelines ? Math.sqrt((2 * squares) / (size * (size + 1))) : null,
    unorderedPairs: size > 1 ? (2 * unordered) / (size * (size - 1)) : null,
  };
}

/** The pairwise ones are absent for a plan past their size limit. */
export type AllMetrics = Metrics & Partial<PairwiseMetrics> & { hasSeveralCalendars?: true };

export function allMetrics(
  plan: Plan,
  deadline?: Deadline,
  addedLinks?: AddedLink[],
  addedLimits?: AddedLimit[],
): AllMetrics {
  const options = { deadline, addedLinks, addedLimits };
  return {
    ...metrics(plan, options),
    ...(plan.tasks.length <= MAX_PAIRWISE_TASKS && pairwiseMetrics(plan, options)),
    ...(hasSeveralCalendars(plan) && { hasSeveralCalendars: true }),
  };
}

export function metricFacts(all: AllMetrics): [label: string, text: string][] {
  const text = (value: number | null | undefined): string =>
    value === undefined
      ? `not computed above ${countOf(MAX_PAIRWISE_TASKS, 'task')}`
      : value === null
        ? 'none'
        : formatNumber(value, 3);
  const onOneCalendar = (value: number | null | undefined): string =>
    all.hasSeveralCalendars ? 'has no meaning with several calendars' : text(value);
  return [
    ["Summed float (Hunsberger's flexibility)", text(all.hunsbergerFlexibility)],
    ["Hunsberger's rigidity, from 0 to 1", onOneCalendar(all.rigidity)],
    ["Aloulou and Portmann's unordered pairs, from 0 to 1", text(all.unorderedPairs)],
    ["Cesta's fluidity, in percent", onOneCalendar(all.fluidity)],
  ];
}
