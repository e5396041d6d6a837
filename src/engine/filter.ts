// Narrows a plan to the tasks that a planner asks about. The views, the exports and the command line share it.
import { chainThrough } from '../plan/chain.ts';
import { isCritical, spareTime } from '../plan/critical.ts';
import { groupMembers } from '../plan/groups.ts';
import type { Plan, Task } from '../plan/plan.ts';
import { clockOf } from '../plan/time/clock.ts';
import { lookAhead } from '../plan/time/look-ahead.ts';
import { isLate } from '../plan/time/task-text.ts';
import { windowDates } from '../plan/time/window-text.ts';
import { taskLinks } from './network/compile.ts';
import type { Schedule, ScheduledTask } from './schedule.ts';

/** A task must pass every part that is present. */
export interface TaskFilter {
  /** The id of a task: it, and all that comes before and after it. */
  chain?: string;
  /** `null` stands for the tasks that have no crew. */
  crew?: string | null;
  group?: string;
  /** Work that is under way, or may start within this many weeks of the data date. */
  weeks?: number;
  critical?: boolean;
  late?: boolean;
  unfinished?: boolean;
}

type Times = Pick<Schedule, 'tasks' | 'deadline' | 'shortestFinish'>;

function withinWeeks(plan: Plan, weeks: number): (times: ScheduledTask) => boolean {
  const clock = clockOf(plan);
  const { from, until } = lookAhead(plan, weeks);
  return (times) => {
    const { window, duration, doneBy = window[1] + duration } = times;
    if (doneBy < from.time || window[0] > until.time) return false;
    // The numbers are quick to compare, but cannot tell the two sides of a weekend apart.
    return until.wall === undefined ? window[0] < until.time : windowDates(clock, times)[0] < until.wall;
  };
}

/** The filter without the parts that name a task, crew or group that the plan no longer has. */
export function filterInForce(plan: Plan, filter: TaskFilter): TaskFilter {
  const has = (items: readonly { id: string }[] = [], id: unknown): boolean =>
    items.some((item) => item.id === id);
  const holds: Record<string, (value: unknown) => boolean> = {
    chain: (id) => has(plan.tasks, id),
    crew: (id) => id === null || has(plan.crews, id),
    group: (id) => has(plan.groups, id),
    weeks: (weeks) => !!weeks && clockOf(plan).unit !== undefined,
  };
  return Object.fromEntries(Object.entries(filter).filter(([key, value]) => (holds[key] ?? Boolean)(value)));
}

/**
 * The ids of the tasks that pass, or undefined if the filter asks for nothing. The schedule may be that of an earlier
 * state of the plan. A task that it does not hold passes the parts that need its times.
 */
export function filterTasks(plan: Plan, filter: TaskFilter, schedule?: Times): Set<string> | undefined {
  const inForce = filterInForce(plan, filter);
  if (Object.keys(inForce).length === 0) return undefined;
  const { chain, crew, group, weeks, critical, late, unfinished } = inForce;
  const inChain = chain === undefined ? undefined : chainThrough(taskLinks(plan).links, chain);
  const inGroup = group === undefined ? undefined : new Set(groupMembers(plan).get(group));
  const isNear = weeks === undefined ? undefined : withinWeeks(plan, weeks);
  const spare = schedule ? spareTime(schedule) : 0;
  let byId: Map<string, ScheduledTask> | undefined;

  function passes(task: Task, place: number): boolean {
    if (inChain && !inChain.before.has(task.id) && !inChain.after.has(task.id)) return false;
    if (inGroup?.has(place) === false) return false;
    if (crew !== undefined && (task.crew ?? null) !== crew) return false;
    if ((unfinished ?? isNear) && task.actualFinish !== undefined) return false;
    if (!schedule) return true;
    const times =
      schedule.tasks.at(place)?.id === task.id
        ? schedule.tasks[place]
        : (byId ??= new Map(schedule.tasks.map((each) => [each.id, each]))).get(task.id);
    if (!times) return true;
    return (
      (!critical || isCritical(task, times, spare)) && (!late || isLate(times)) && (isNear?.(times) ?? true)
    );
  }
  return new Set(plan.tasks.filter(passes).map(({ id }) => id));
}
