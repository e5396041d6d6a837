import type { AddedLink, Plan, PlanSettings } from '../plan/plan.ts';
import { clockOf } from '../plan/time/clock.ts';
import { isoDateTime, isoWriter } from '../plan/time/wall-time.ts';
import { windowDates } from '../plan/time/window-text.ts';
import type { Mode } from '../plan/modes.ts';
import type { Network } from './network/network.ts';
import { snap, sum } from './network/time.ts';
import type { Windows } from './windows.ts';

export const SCHEDULE_FORMAT = 'leeway-schedule';
export const SCHEDULE_VERSION = 1;

export interface ScheduledTask {
  id: string;
  crew: string | null;
  duration: number;
  /** The earliest and latest start, were this the only task to use any float. */
  earliest: number;
  latest: number;
  /** Any start from the first to the second works, whatever the other tasks choose from their windows. */
  window: [number, number];
  /** With a calendar: the window, rounded inwards to the minute, and the finish that its last start gives. */
  dates?: { window: [string, string]; doneBy: string };
}

export interface ScheduledCrew {
  /** Null for the tasks that have no crew. */
  id: string | null;
  /** Milestones and tasks with a chosen start do not count. */
  taskCount: number;
  flexibility: number;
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
  /** The sum of `latest - earliest`: what other tools call total float, summed. */
  potentialFlexibility: number;
  crews: ScheduledCrew[];
  /** In the plan's order. */
  tasks: ScheduledTask[];
  /** Present when capacities are in force. The windows respect these as they do the plan's links. */
  addedLinks?: AddedLink[];
}

export function widthOf({ window }: ScheduledTask): number {
  return snap(window[1] - window[0]);
}

/** Rounds a total to two or six decimals when it differs from that only by the rounding errors of its widths. */
function tidyTotal(total: number, count: number, deadline: number): number {
  const short = Math.round(total * 100) / 100;
  if (Math.abs(short - total) <= 1e-11 * total) return short + 0;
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

function scheduledTasks(
  plan: Plan,
  { earliest, latest }: Network,
  { first, last }: Windows,
): ScheduledTask[] {
  const [clock, iso] = [clockOf(plan), isoWriter()];
  return plan.tasks.map(({ id, crew = null, duration }, at) => {
    const window: [number, number] = [first[at], last[at]];
    const task: ScheduledTask = { id, crew, duration, earliest: earliest[at], latest: latest[at], window };
    if (!clock.dates) return task;
    const walls = windowDates(clock, task);
    task.dates = { window: [iso(walls[0]), iso(walls[1])], doneBy: iso(walls[2]) };
    return task;
  });
}

export function buildSchedule(
  plan: Plan,
  network: Network,
  settings: PlanSettings,
  windows: Windows,
): Schedule {
  const { size, earliest, latest, crew, crewSize, deadline, shortestFinish } = network;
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
        deadline: isoDateTime(dates.wallAt(deadline, 'finish')),
        shortestFinish: isoDateTime(dates.wallAt(shortestFinish, 'finish')),
      },
    }),
    flexibility: tidyTotal(sum(crewTotal), size, deadline),
    potentialFlexibility: tidyTotal(sum(spansByCrew(network, earliest, latest)), size, deadline),
    crews: crewIds.map((id, at) => ({
      id,
      taskCount: crewSize[at],
      flexibility: tidyTotal(crewTotal[at], crewSize[at], deadline),
    })),
    tasks: scheduledTasks(plan, network, windows),
    ...(network.added && { addedLinks: network.added }),
  };
}
