// Which calendar a task or a lag follows. Undefined stands for the plan's own calendar.
import {
  PLAN_VERSION,
  WEEKDAYS,
  type Calendar,
  type Link,
  type NamedCalendar,
  type Plan,
  type Task,
} from '../plan.ts';
import { clockOf, type Clock } from './clock.ts';

/** The built-in calendar that never stops. Its day has 24 hours and its week 168. */
export const ELAPSED: NamedCalendar = {
  id: 'elapsed',
  name: 'Elapsed time',
  week: Object.fromEntries(WEEKDAYS.map((day) => [day, ['00:00-24:00']])),
};

/** Whether anything follows another calendar than the plan's. Only then can a moment lie outside the plan's hours. */
export function hasSeveralCalendars({ version, calendar, crews, tasks, links }: Plan): boolean {
  if (version === PLAN_VERSION || !calendar) return false;
  const follows = (record: { calendar?: string }): boolean => record.calendar !== undefined;
  return crews.some(follows) || tasks.some(follows) || links.some((link) => link.lagCalendar !== undefined);
}

/** A task or a lag names this id to follow the plan's own calendar, where its crew or its predecessor has another. */
export const PLAN_CALENDAR = 'plan';

/** The task's own calendar, or else its crew's. */
export function calendarOf(
  { version, crews }: Plan,
  task: Pick<Task, 'calendar' | 'crew'>,
): string | undefined {
  if (version === PLAN_VERSION) return undefined;
  const id = task.calendar ?? crewCalendars(crews).get(task.crew);
  return id === PLAN_CALENDAR ? undefined : id;
}

/** The link's own, or else its predecessor's. `from` is undefined for a group, which follows the plan's. */
export function lagCalendarOf(plan: Plan, { lagCalendar }: Link, from: Task | undefined): string | undefined {
  if (plan.version === PLAN_VERSION || lagCalendar === PLAN_CALENDAR) return undefined;
  return lagCalendar ?? (from && calendarOf(plan, from));
}

const byCrew = new WeakMap<Plan['crews'], Map<string | undefined, string | undefined>>();

function crewCalendars(crews: Plan['crews']): Map<string | undefined, string | undefined> {
  let known = byCrew.get(crews);
  if (!known) byCrew.set(crews, (known = new Map(crews.map(({ id, calendar }) => [id, calendar]))));
  return known;
}

const wholeCalendars = new WeakMap<Calendar, WeakMap<NamedCalendar, Calendar>>();

/**
 * Reads and writes durations and times in one calendar's working time, which counts from the plan's start.
 * A day and a week are as long as in the plan's calendar, except in elapsed time.
 */
export function clockFor(plan: Pick<Plan, 'unit' | 'calendar' | 'calendars'>, id: string | undefined): Clock {
  const { unit, calendar } = plan;
  const named =
    id === undefined ? id : id === ELAPSED.id ? ELAPSED : plan.calendars?.find((each) => each.id === id);
  if (!calendar || !named) return clockOf(plan);
  const known = wholeCalendars.get(calendar) ?? new WeakMap<NamedCalendar, Calendar>();
  if (!known.has(named)) {
    const { day, week } = clockOf(plan).minutes;
    const lengths = named === ELAPSED ? {} : { hoursPerDay: day / 60, hoursPerWeek: week / 60 };
    const hours = { week: named.week, holidays: named.holidays, specialDays: named.specialDays };
    wholeCalendars.set(calendar, known.set(named, { start: calendar.start, ...hours, ...lengths }));
  }
  return clockOf({ unit, calendar: known.get(named) });
}
