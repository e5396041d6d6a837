// What a collapsed card, or the head of a frame, says about its group.
import { isCritical, spareTime } from '../../plan/critical.ts';
import { extentOf } from '../../plan/extent.ts';
import { outlineOf } from '../../plan/outline.ts';
import type { Plan } from '../../plan/plan.ts';
import { countOf } from '../../plan/text.ts';
import type { Clock } from '../../plan/time/clock.ts';
import { isLate, type TaskTimes } from '../../plan/time/task-text.ts';
import { doneByText, windowEnds, withoutTimeOfDay } from '../../plan/time/window-text.ts';

export interface GroupSummary {
  total: number;
  /** The tasks that pass the filter. All that follows is about those. */
  count: number;
  finished: number;
  late: number;
  critical: number;
  /** The tasks whose windows open first and end last. */
  first?: TaskTimes;
  last?: TaskTimes;
}

export interface Times {
  timesOf: (id: string) => TaskTimes | undefined;
  schedule: Parameters<typeof spareTime>[0];
  followsActuals: boolean;
}

/** By the id of the group, in one pass over the plan. */
export function summariseGroups(
  plan: Plan,
  solved: Times | undefined,
  only?: ReadonlySet<string>,
): Map<string, GroupSummary> {
  const sums = new Map<string, GroupSummary>(
    plan.groups?.map(({ id }) => [id, { total: 0, count: 0, finished: 0, late: 0, critical: 0 }]),
  );
  const spare = solved ? spareTime(solved.schedule) : 0;
  const { entries } = outlineOf(plan);
  // The outline is read backward, so a group comes after all that it holds. These are the times met so far, by depth.
  const met: (TaskTimes | undefined)[][] = [];
  for (let at = entries.length - 1; at >= 0; at--) {
    const { id, isGroup, place, depth, parent } = entries[at];
    const [sum, inner] = [parent && sums.get(parent.id), isGroup ? sums.get(id) : undefined];
    if (inner) {
      const { first, last } = extentOf(met[depth + 1]?.splice(0) ?? []) ?? {};
      Object.assign(inner, { first, last });
    }
    if (!sum) continue;
    if (inner) {
      for (const key of ['total', 'count', 'finished', 'late', 'critical'] as const) sum[key] += inner[key];
      (met[depth] ??= []).push(inner.first, inner.last);
      continue;
    }
    sum.total++;
    if (only && !only.has(id)) continue;
    sum.count++;
    const [task, times] = [plan.tasks[place], solved?.timesOf(id)];
    if (!times) continue;
    (met[depth] ??= []).push(times);
    if (solved?.followsActuals && task.actualFinish !== undefined) sum.finished++;
    else if (isLate(times)) sum.late++;
    else if (isCritical(task, times, spare)) sum.critical++;
  }
  return sums;
}

export interface GroupText {
  count: string;
  /** From the first start to the last finish that the windows allow. Empty without a schedule. */
  dates: string;
  /** The most pressing thing to say, if anything is. */
  state?: 'late' | 'critical' | 'finished';
  stateText: string;
  /** From 0 to 1, by the number of tasks. */
  progress: number;
  /** All of it, for a tooltip or a screen reader. */
  sentence: string;
}

function datesText(clock: Clock, { first, last }: GroupSummary): string {
  if (!first || !last) return '';
  const ends = [windowEnds(clock, first)[0], doneByText(clock, last)];
  if (!clock.dates) return ends[0] === ends[1] ? ends[0] : ends.join('–');
  const [from, to] = ends.map(withoutTimeOfDay);
  const hours = ends.map((text) => text.slice(from.length).trim());
  if (from === to) return hours.every(Boolean) ? `${from} ${[...new Set(hours)].join('–')}` : from;
  return `${from.slice(-4) === to.slice(-4) ? from.slice(0, -5) : from} – ${to}`;
}

export function groupText(clock: Clock, summary: GroupSummary): GroupText {
  const { total, count, finished, late, critical } = summary;
  const some = (number: number, word: string): string =>
    number > 0 ? `${number.toLocaleString('en')} ${word}` : '';
  const tasks = (count < total ? some(count, 'of ') : '') + countOf(total, 'task');
  const dates = datesText(clock, summary);
  const state = late
    ? 'late'
    : critical
      ? 'critical'
      : count > 0 && finished === count
        ? 'finished'
        : undefined;
  const counts = [some(late, 'late'), some(critical, 'critical'), some(finished, 'done')];
  return {
    count: tasks,
    dates,
    state,
    stateText: state === 'finished' ? 'Done' : (counts.find(Boolean) ?? ''),
    progress: finished / Math.max(1, count),
    sentence: [tasks, ...counts, dates].filter(Boolean).join(', '),
  };
}
