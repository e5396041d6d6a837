// Recording what has happened. The inspector, the table and the Run view all do it in this way.
import { changed } from './edits.ts';
import type { Plan, Task } from './plan.ts';
import { refuse } from './problems.ts';
import { isBefore, whenOf, withWhen, type When } from './time/when.ts';

export type ActualKey = 'actualStart' | 'actualFinish';

/** From now on every solve starts from the data date and the actual times. */
export function followingProgress(plan: Plan): Plan {
  return changed(plan, { progress: plan.progress ?? 'retained' });
}

/** A finish goes when its start does, and only a task under way has work left. A milestone starts as it finishes. */
export function withActual(plan: Plan, task: Task, key: ActualKey, when: When | undefined): Task {
  let next = withWhen(plan, task, key, when);
  if (task.duration === 0 && (key === 'actualStart' || task.actualStart === undefined)) {
    const reached = whenOf(plan, next, key);
    next = withWhen(plan, withWhen(plan, next, 'actualStart', reached), 'actualFinish', reached);
  }
  const [start, finish] = [whenOf(plan, next, 'actualStart'), whenOf(plan, next, 'actualFinish')];
  if (!start && when) refuse('Give the task an actual start first.');
  if (start && finish && isBefore(finish, start)) refuse('A task cannot finish before it starts.');
  if (!start) next = withWhen(plan, next, 'actualFinish', undefined);
  return start && !finish
    ? next
    : changed(withWhen(plan, next, 'resume', undefined), { remaining: undefined });
}

/** After an edit of tasks in place. The data date is never before what has just been recorded, so it moves along. */
export function withProgressRecorded(before: Plan, after: Plan): Plan {
  let now: When | undefined;
  after.tasks.forEach((task, at) => {
    const old = before.tasks[at];
    if (task === old) return;
    for (const key of ['actualStart', 'actualFinish'] as const) {
      const [when, was] = [whenOf(after, task, key), whenOf(before, old, key)];
      const isNew = when && (when.time !== was?.time || when.wall !== was.wall);
      if (isNew && (!now || isBefore(now, when))) now = when;
    }
  });
  if (!now) return after;
  const dataDate = whenOf(after, after, 'now');
  return followingProgress(dataDate && !isBefore(dataDate, now) ? after : withWhen(after, after, 'now', now));
}
