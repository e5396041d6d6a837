// Durations and lags that run round the clock, such as `3ed`. They need a plan with dates.
import type { Link, Plan, Task, Unit } from '../../plan/plan.ts';
import { ELAPSED, PLAN_CALENDAR } from '../../plan/time/calendars.ts';
import type { Span } from '../../plan/time/durations.ts';
import { withMoments, type Moment } from '../../plan/time/moments.ts';
import { DAY } from '../../plan/time/wall-time.ts';
import type { SpanUnit } from '../../plan/time/words.ts';

export const ELAPSED_MINUTES: Record<SpanUnit, number> = {
  minute: 1,
  hour: 60,
  day: DAY,
  week: 7 * DAY,
  month: 30 * DAY,
};

export const WITHOUT_DATES =
  'became the working time that it holds on average, as the plan has no start date.';

/** In the plan's unit, with days of 24 hours. */
export function elapsedValue({ parts }: Span, unit: Unit = 'day'): number {
  const minutes = parts.reduce((total, part) => total + part.amount * ELAPSED_MINUTES[part.unit ?? unit], 0);
  return Number((minutes / ELAPSED_MINUTES[unit]).toPrecision(15)) + 0;
}

/** The moments of a task in elapsed time as wall times, since they may lie outside working hours. */
export type Walls = Partial<Record<Moment, number>>;

const known = (walls: Walls): Walls =>
  Object.fromEntries(Object.entries(walls).filter(([, wall]) => wall !== undefined));

/** Puts these tasks, by id, and the links at these places on the elapsed calendar. */
export function withElapsedTime(
  plan: Plan,
  tasks: ReadonlyMap<string, Walls>,
  links: ReadonlySet<number>,
): Plan {
  const elapsedTask = (task: Task, walls: Walls | undefined): Task =>
    walls ? withMoments(plan, { ...task, calendar: ELAPSED.id }, known(walls)) : task;
  // A lag follows its predecessor's calendar unless it names one, but in a table a plain lag is working time.
  const elapsedLink = (link: Link, at: number): Link =>
    links.has(at)
      ? { ...link, lagCalendar: ELAPSED.id }
      : tasks.has(link.from) && (link.lag || link.maxLag)
        ? { lagCalendar: PLAN_CALENDAR, ...link }
        : link;
  return {
    ...plan,
    tasks: plan.tasks.map((task) => elapsedTask(task, tasks.get(task.id))),
    links: plan.links.map(elapsedLink),
  };
}
