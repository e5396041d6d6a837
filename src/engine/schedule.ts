import type { Mode } from '../plan/modes.ts';
import type { AddedLink, Plan, PlanSettings } from '../plan/plan.ts';
import type { ScheduledTask } from '../plan/scheduled-task.ts';
import { clockOf } from '../plan/time/clock.ts';
import { isoDateTime } from '../plan/time/wall-time.ts';
import type { AddedLimit } from './capacity/pools.ts';
import type { LateFault } from './network/faults.ts';
import type { Network } from './network/network.ts';
import { snap, sum } from './network/time.ts';
import { scheduledTasks } from './scheduled-tasks.ts';
import type { Windows } from './windows.ts';

export type { ScheduledTask };

export const SCHEDULE_FORMAT = 'leeway-schedule';
export const SCHEDULE_VERSION = 1;

export interface ScheduledCrew {
  /** Null for the tasks that have no crew. */
  id: string | null;
  /** Only tasks that can have a width count: no milestones, none whose start is settled, and none that are late. */
  taskCount: number;
  flexibility: number;
}

/** A finish as a time on the plan's calendar and, where it has dates, as a local time. */
export interface Finish {
  time: number;
  date?: string;
}

/** How the windows of the Safest mode fare under the plan's delays. All chances are from 0 to 1. */
export interface Safety {
  /** The chance that was asked for. */
  confidence: number;
  /** The chance of the deadline with these windows, and if every task starts as early as it can. */
  deadline: number;
  deadlineIfEarliest: number;
  /** The share of the tasks that end by the time that their window gives. */
  promisesKept: number;
  /** Present when even earliest starts fall short of the confidence: the first deadline at which they reach it. */
  neededDeadline?: Finish;
  /** The same two chances for each task's due date. */
  dueDates: { task: string; chance: number; chanceIfEarliest: number }[];
}

export interface Schedule {
  format: typeof SCHEDULE_FORMAT;
  version: typeof SCHEDULE_VERSION;
  /** For a crew's plan: the fingerprint of the plan that it is part of. */
  planVersion?: string;
  mode: Mode;
  leximin: boolean;
  deadline: number;
  shortestFinish: number;
  /** With a calendar: local times such as `2027-03-01T08:00`. */
  dates?: { start: string; deadline: string; shortestFinish: string };
  /** The unweighted sum of the windows' widths. */
  flexibility: number;
  /** The sum of `latest - earliest` on each task's calendar: what other tools call total float, summed. */
  potentialFlexibility: number;
  crews: ScheduledCrew[];
  /** In the plan's order. */
  tasks: ScheduledTask[];
  /** Present when capacities are in force. The windows respect these as they do the plan's links. */
  addedLinks?: AddedLink[];
  /** Releases and due dates that keep tasks clear of capacity periods, and of work that cannot move. */
  addedLimits?: AddedLimit[];
  /** With `allowLate`: each missed limit. */
  late?: LateFault[];
  /** The places of the links that a mandatory date or recorded work overrules. The windows do not keep these. */
  overruledLinks?: number[];
  /** Present when the windows are safe and none can be widened alone, but a larger total may exist. */
  isProvedOptimal?: false;
  /** Present in the mode `safe`. */
  safety?: Safety;
}

export function widthOf({ window, width }: ScheduledTask): number {
  return width ?? snap(window[1] - window[0]);
}

/** Rounds a total to two or six decimals when it differs from that only by the rounding errors of its widths. */
function tidyTotal(total: number, count: number, deadline: number): number {
  const short = Math.round(total * 100) / 100;
  if (Math.abs(short - total) <= Math.min(1e-11 * total, count * (1e-7 + 1e-13 * deadline))) return short + 0;
  const long = Math.round(total * 1e6) / 1e6;
  return Math.abs(long - total) <= 1e-9 + 1e-15 * count * deadline ? long + 0 : total;
}

/** Whole and fractional parts are summed apart, so that a large total does not swallow the fractions. */
function spansByCrew({ crew, crewSize }: Network, first: Float64Array, last: Float64Array): Float64Array {
  const wholes = new Float64Array(crewSize.length);
  const fractions = new Float64Array(crewSize.length);
  for (let at = 0; at < crew.length; at++) {
    const span = last[at] - first[at];
    wholes[crew[at]] += Math.floor(span);
    fractions[crew[at]] += span - Math.floor(span);
  }
  return wholes.map((whole, at) => whole + fractions[at]);
}

/** Whether some arc joins two calendars, so that the one-calendar solvers are not exact. */
export function crossesCalendars({ crossings }: Network): boolean {
  return crossings?.some((crossing) => crossing !== undefined) ?? false;
}

/** The sum of the total floats that are positive. */
function totalFloat(network: Network, tasks: ScheduledTask[]): number {
  if (!network.roles) return sum(spansByCrew(network, network.earliest, network.latest));
  return sum(
    tasks.map(({ float, earliest, latest }, at) =>
      network.roles?.[at] !== 'open' ? 0 : Math.max(0, float ?? latest - earliest),
    ),
  );
}

/** `windows` count in each node's own time. */
export function buildSchedule(
  plan: Plan,
  network: Network,
  settings: PlanSettings,
  windows: Windows,
): Schedule {
  const { size, crew, crewSize, deadline, shortestFinish, moments, late, overruledLinks } = network;
  const tasks = scheduledTasks(plan, network, windows);
  // The Safest mode aims at no total, so it has none to prove.
  const isExact =
    settings.mode === 'safe' || !crossesCalendars(network) || (settings.mode === 'etf' && !settings.leximin);
  const { dates } = clockOf(plan);
  const crewTotal = spansByCrew(network, windows.first, windows.last);
  const crewIds: (string | null)[] = plan.crews.map(({ id }) => id);
  if (crew.includes(plan.crews.length)) crewIds.push(null);
  return {
    format: SCHEDULE_FORMAT,
    version: SCHEDULE_VERSION,
    ...(plan.partOf && { planVersion: plan.partOf.version }),
    mode: settings.mode,
    leximin: settings.leximin,
    deadline,
    shortestFinish,
    ...(dates && {
      dates: {
        start: isoDateTime(dates.wallAt(0, 'start')),
        deadline: isoDateTime(network.timelines ? moments.deadline : dates.wallAt(deadline, 'finish')),
        shortestFinish: isoDateTime(
          network.timelines ? moments.shortestFinish : dates.wallAt(shortestFinish, 'finish'),
        ),
      },
    }),
    flexibility: tidyTotal(sum(crewTotal), size, deadline),
    potentialFlexibility: tidyTotal(totalFloat(network, tasks), size, deadline),
    crews: crewIds.map((id, at) => ({
      id,
      taskCount: crewSize[at],
      flexibility: tidyTotal(crewTotal[at], crewSize[at], deadline),
    })),
    tasks,
    ...(late && { late }),
    ...(overruledLinks?.length && { overruledLinks }),
    ...(!isExact && { isProvedOptimal: false as const }),
    ...(network.added && { addedLinks: network.added }),
    ...(network.addedLimits && { addedLimits: network.addedLimits }),
  };
}
