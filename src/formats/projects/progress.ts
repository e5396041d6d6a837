// What has happened: the data date, actual dates, and the work that is left.
import type { ProgressRule } from '../../plan/plan.ts';
import { itemOf, setMoments, type Draft } from './draft.ts';
import type { SourceItem } from './source.ts';
import { ROUNDING, trustedStart } from './times.ts';

export function addActualDates(draft: Draft): void {
  for (const task of draft.plan.tasks) {
    const { actualStart, actualFinish, remarks } = itemOf(draft, task.id);
    if (actualStart === undefined) continue;
    if (actualFinish !== undefined && actualFinish < actualStart)
      remarks.add(
        'actual-finish-moved',
        'its actual finish lies before its actual start, and was moved to that start.',
      );
    setMoments(draft, task, { actualStart });
    if (actualFinish !== undefined)
      setMoments(draft, task, { actualFinish: Math.max(actualStart, actualFinish) });
  }
}

const isUnderWay = (item: SourceItem): boolean =>
  item.actualStart !== undefined && item.actualFinish === undefined;

/** Where a tool has no data date, a started task's remaining work stays where the file has it, gaps and all. */
function placeRemainingWork({ times }: Draft, item: SourceItem): void {
  const { finish, remaining } = item;
  if (!isUnderWay(item) || finish === undefined || remaining === undefined) return;
  const calendar = times.calendarOf(item);
  item.resume ??= times.add(calendar, finish, -remaining);
  const spread = times.between(calendar, item.resume, finish);
  if (item.isScheduled && spread >= remaining + ROUNDING) item.remaining = spread;
}

/** A status date moves no work in its tool, so the present is no later than the first work that is still to do. */
function presentOf(draft: Draft, items: readonly SourceItem[]): number {
  const { source, times } = draft;
  let [lastActual, firstToDo] = [-Infinity, Infinity];
  for (const item of items) {
    placeRemainingWork(draft, item);
    lastActual = Math.max(lastActual, item.actualFinish ?? item.actualStart ?? -Infinity);
    if (item.actualFinish !== undefined || !(item.isScheduled || item.heldBy)) continue;
    firstToDo = Math.min(firstToDo, (isUnderWay(item) ? item.resume : trustedStart(item)) ?? Infinity);
  }
  const { statusDate } = source;
  if (
    statusDate !== undefined &&
    times.between(source.calendar, firstToDo < statusDate ? firstToDo : statusDate, statusDate) >= ROUNDING
  )
    source.notes.add(
      'status-date-unused',
      `The file’s status date is ${times.dateText(statusDate, 'finish')}, but it still has work to do from ${times.dateText(firstToDo)}, so the plan runs from then. Move the data date to reschedule that work.`,
    );
  return Math.min(statusDate ?? lastActual, firstToDo);
}

/** Only in Primavera does a task that finished out of order pass on the dates of its predecessors. */
function ruleOf({ source, waits }: Draft): ProgressRule {
  const isOvertaken = [...waits].some(
    ([item, all]) =>
      item.actualFinish !== undefined &&
      all.some(({ from }) => !from.isGroup && from.actualFinish === undefined),
  );
  return source.dataDate === undefined && isOvertaken ? 'override' : (source.progress ?? 'retained');
}

/** Adds the remaining work of each task that is under way. */
export function addRemainingWork(draft: Draft, now: number): void {
  for (const task of draft.plan.tasks) {
    const item = itemOf(draft, task.id);
    if (!isUnderWay(item)) continue;
    const { remaining, resume = now } = item;
    if (remaining !== undefined) task.remaining = draft.times.spanOf(remaining, task.calendar);
    if (
      resume > now &&
      (remaining === 0 || draft.times.between(draft.times.calendarOf(item), now, resume) > 0)
    )
      setMoments(draft, task, { resume });
  }
}

/** Returns the time before which no unfinished work starts. */
export function addProgress(draft: Draft): number {
  const { plan, source, times } = draft;
  const items = plan.tasks.map(({ id }) => itemOf(draft, id));
  const hasProgress = items.some(({ actualStart }) => actualStart !== undefined);
  if (!hasProgress && (source.dataDate ?? -Infinity) <= times.start) return times.start;
  const now = Math.max(times.start, source.dataDate ?? presentOf(draft, items));
  plan.progress = ruleOf(draft);
  setMoments(draft, plan, { now });
  // Finished work may have followed a calendar that the plan does not have, so its exact dates are always kept.
  addActualDates({ ...draft, hasSeveralCalendars: true });
  addRemainingWork(draft, now);
  if (hasProgress)
    source.notes.add(
      'plan-running',
      `The file has progress, and the plan runs from ${times.dateText(now)}. Tasks that have started get no windows.`,
    );
  return now;
}
