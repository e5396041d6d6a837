// What a crew's report does to a plan. The crew server and the editor both apply reports in this way.
import { changed, mapped } from './edits.ts';
import { groupBy } from './lookups.ts';
import type { Plan, Task, Unit } from './plan.ts';
import { withProgressRecorded } from './progress.ts';
import { calendarOf, clockFor } from './time/calendars.ts';
import { clockOf, type Clock } from './time/clock.ts';
import { MOMENT_EDGES } from './time/moments.ts';
import { isBefore, whenOf, withWhen, type When } from './time/when.ts';

const MOMENTS = ['chosenStart', 'actualStart', 'actualFinish', 'resume'] as const;

/** New values for a task's fields, where null removes one. Applying a change twice does no harm. */
export interface ReportedChange extends Partial<Record<(typeof MOMENTS)[number], When | null>> {
  duration?: number;
  remaining?: number | null;
  /** What its numbers count in. */
  unit?: Unit;
}

/** The change with its unit and its dates, so that it means the same after the planner has changed unit or calendar. */
export function lasting(plan: Plan, change: ReportedChange): ReportedChange {
  const { unit, dates } = clockOf(plan);
  const result = { ...change, unit };
  for (const key of MOMENTS) {
    const when = change[key];
    if (when && dates)
      result[key] = { ...when, wall: when.wall ?? dates.wallAt(when.time, MOMENT_EDGES[key]) };
  }
  return result;
}

export function withChange(plan: Plan, task: Task, change: ReportedChange): Task {
  const [clock, ownClock] = [clockOf(plan), clockFor(plan, calendarOf(plan, task))];
  const scaled = (amount: number, { unit, minutes }: Clock): number =>
    unit && change.unit && unit !== change.unit ? (amount * minutes[change.unit]) / minutes[unit] : amount;
  const { duration, remaining } = change;
  let next = changed(task, {
    ...(duration !== undefined && { duration: scaled(duration, ownClock) }),
    ...(remaining !== undefined && {
      remaining: remaining === null ? undefined : scaled(remaining, ownClock),
    }),
  });
  for (const key of MOMENTS) {
    const when = change[key];
    if (when === null) next = withWhen(plan, next, key, undefined);
    if (!when) continue;
    const time = scaled(when.time, clock);
    // A date holds whole seconds, so the number is the better of the two while they agree.
    const differs =
      Math.abs((clock.dates?.wallAt(time, MOMENT_EDGES[key]) ?? NaN) - (when.wall ?? NaN)) >= 1 / 120;
    next = withWhen(plan, next, key, differs ? when : { time });
  }
  // The planner may have recorded the other end. The report wins, and the plan stays valid.
  const [start, finish] = [whenOf(plan, next, 'actualStart'), whenOf(plan, next, 'actualFinish')];
  if (!finish || (start && !isBefore(finish, start))) return next;
  return change.actualFinish
    ? withWhen(plan, next, 'actualStart', finish)
    : withWhen(plan, next, 'actualFinish', undefined);
}

/** Applies reports in order, and moves the data date along. One for a task that the plan no longer has is passed over. */
export function withReports(plan: Plan, reports: readonly { task: string; change: ReportedChange }[]): Plan {
  const byTask = groupBy(reports, ({ task }) => task);
  const tasks = mapped(plan.tasks, (task) =>
    (byTask.get(task.id) ?? []).reduce((next, { change }) => withChange(plan, next, change), task),
  );
  return withProgressRecorded(plan, changed(plan, { tasks }));
}
