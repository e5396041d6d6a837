import { changed, mapped, updatePlan } from '../../plan/edits.ts';
import { PLAN_VERSION, type ExactDates, type Plan, type Task } from '../../plan/plan.ts';
import { withMoments } from '../../plan/time/moments.ts';
import { parseIso } from '../../plan/time/wall-time.ts';
import { withOldestVersion } from '../../plan/versions.ts';
import { Timelines } from '../network/timeline.ts';
import type { Schedule } from '../schedule.ts';

export function isPublished({ tasks }: Plan): boolean {
  return tasks.some((task) => task.published !== undefined);
}

export function isRunning({ tasks }: Plan): boolean {
  return tasks.some((task) => task.published !== undefined || task.actualStart !== undefined);
}

/** Whether every solve starts from the recorded progress, and not only `replan`. */
export function followsProgress({ version, progress }: Plan): boolean {
  return version !== PLAN_VERSION && progress !== undefined;
}

/**
 * Records a schedule's windows as promised to the crews. A plan with no deadline gets none, unless these are its
 * first windows and they were solved for a deadline beyond the shortest finish.
 */
export function publish(plan: Plan, schedule: Schedule): Plan {
  const timelines = new Timelines(plan);
  const scheduled = new Map(schedule.tasks.map((task) => [task.id, task]));
  const tasks = mapped(plan.tasks, (task) => {
    if (task.actualStart !== undefined) return task;
    const { window, dates } = scheduled.get(task.id) ?? {};
    if (!timelines.isSeveral) return changed(task, { published: window });
    const [publishedFirst, publishedLast] = dates?.window.map(parseIso) ?? [];
    return withMoments(plan, task, { publishedFirst, publishedLast });
  });
  let next = changed(plan, { tasks });
  const record = (field: 'now' | 'deadline', time: number, wall: number | undefined): Plan =>
    timelines.isSeveral ? withMoments(plan, next, { [field]: wall }) : updatePlan(next, { [field]: time });
  if (plan.now === undefined) {
    const present = followsProgress(plan) || timelines.isSeveral ? presentOf(plan) : 0;
    next = record('now', present, present);
  }
  if (plan.deadline === undefined && !isRunning(plan) && schedule.deadline > schedule.shortestFinish)
    next = record('deadline', schedule.deadline, parseIso(schedule.dates?.deadline ?? ''));
  return next;
}

/** The record without these fields, and without their exact dates. */
function without<T extends { exactDates?: ExactDates }>(
  { version }: Plan,
  record: T,
  fields: readonly string[],
): T {
  const blanks = (keys: readonly string[]): object => Object.fromEntries(keys.map((key) => [key, undefined]));
  const bare = changed(record, blanks(fields));
  if (version === PLAN_VERSION || !record.exactDates) return bare;
  const dates = changed(
    record.exactDates,
    blanks(fields.flatMap((key) => (key === 'published' ? ['publishedFirst', 'publishedLast'] : key))),
  );
  return changed(bare, { exactDates: Object.keys(dates).length > 0 ? dates : undefined } as Partial<T>);
}

function withoutInTasks(plan: Plan, fields: (keyof Task)[]): Plan {
  return changed(plan, { tasks: mapped(plan.tasks, (task) => without(plan, task, fields)) });
}

export function unpublish(plan: Plan): Plan {
  return withoutInTasks(plan, ['published']);
}

/** Forgets the published windows and all progress. */
export function endRun(plan: Plan): Plan {
  const cleared = without(plan, withoutInTasks(plan, ['published', 'actualStart', 'actualFinish']), ['now']);
  if (plan.version === PLAN_VERSION) return cleared;
  return withOldestVersion(without(plan, withoutInTasks(cleared, ['remaining', 'resume']), ['progress']));
}

/** The last time that has been recorded, on the plan's calendar. */
export function lastRecorded({ tasks }: Plan): number {
  return tasks.reduce((latest, task) => Math.max(latest, task.actualFinish ?? task.actualStart ?? 0), 0);
}

/** The present as a moment. Only the data date of a plan that follows its progress may lie before something recorded. */
export function presentOf(plan: Plan): number {
  const timelines = new Timelines(plan);
  const now = timelines.momentOf(plan, 'now');
  if (now !== undefined && followsProgress(plan)) return now;
  // Another calendar's work can begin before the plan's own time 0.
  const isFresh = timelines.isSeveral && !followsProgress(plan);
  const begin = isFresh ? (parseIso(plan.calendar?.start ?? '') as number) : timelines.ofPlan.startAt(0);
  return plan.tasks.reduce(
    (last, task) =>
      Math.max(
        last,
        timelines.momentOf(task, 'actualFinish') ?? timelines.momentOf(task, 'actualStart') ?? last,
      ),
    now ?? begin,
  );
}
