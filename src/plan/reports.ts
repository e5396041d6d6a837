// What a crew's report does to a plan. The crew server and the editor both apply reports in this way.
import { changed, mapped } from './edits.ts';
import { groupBy } from './lookups.ts';
import type { Plan, Task } from './plan.ts';
import { withProgressRecorded } from './progress.ts';
import { isBefore, whenOf, withWhen, type When } from './time/when.ts';

export const REPORTED_MOMENTS = ['chosenStart', 'actualStart', 'actualFinish', 'resume'] as const;

/** New values for a task's fields, where null removes one. Applying a change twice does no harm. */
export interface ReportedChange extends Partial<Record<(typeof REPORTED_MOMENTS)[number], When | null>> {
  duration?: number;
  remaining?: number | null;
}

export function withChange(plan: Plan, task: Task, change: ReportedChange): Task {
  const { duration = task.duration, remaining = task.remaining } = change;
  let next = changed(task, { duration, remaining: remaining ?? undefined });
  for (const key of REPORTED_MOMENTS) {
    const when = change[key];
    // The planner may have removed the calendar since.
    if (when !== undefined)
      next = withWhen(plan, next, key, when ? (plan.calendar ? when : { time: when.time }) : undefined);
  }
  // The planner may also have recorded the other end. The report wins, and the plan stays valid.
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
