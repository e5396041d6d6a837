// What several scheduled tasks come to together, such as those of a group.
import { floatOf, type TaskTimes } from './time/task-text.ts';

export interface Extent<Times> {
  firstStart: number;
  doneBy: number;
  /** The sum of the windows' widths. */
  width: number;
  /** The tasks that start first and end last. */
  first: Times;
  last: Times;
  /** The least total float. Finished work has none. */
  float: number | undefined;
}

/** Dates in the schedule's form sort as text, and tell apart what the numbers cannot. */
const isSooner = (
  time: number,
  date: string | undefined,
  other: number,
  otherDate: string | undefined,
): boolean =>
  time === other && date !== undefined && otherDate !== undefined ? date < otherDate : time < other;

/** Undefined if there are no tasks. */
export function extentOf<Times extends TaskTimes>(
  tasks: Iterable<Times | undefined>,
): Extent<Times> | undefined {
  let extent: Extent<Times> | undefined;
  for (const task of tasks) {
    if (!task) continue;
    const { window, dates, doneBy = window[1] + task.duration } = task;
    const float = floatOf(task);
    extent ??= { firstStart: window[0], doneBy, width: 0, first: task, last: task, float };
    if (isSooner(window[0], dates?.window[0], extent.firstStart, extent.first.dates?.window[0]))
      [extent.firstStart, extent.first] = [window[0], task];
    if (isSooner(extent.doneBy, extent.last.dates?.doneBy, doneBy, dates?.doneBy))
      [extent.doneBy, extent.last] = [doneBy, task];
    extent.width += task.width ?? window[1] - window[0];
    if (float !== undefined) extent.float = Math.min(extent.float ?? float, float);
  }
  return extent;
}

/** For sorting: which of two tasks may start first. */
export function byFirstStart(a: TaskTimes, b: TaskTimes): number {
  const isBefore = (one: TaskTimes, other: TaskTimes): boolean =>
    isSooner(one.window[0], one.dates?.window[0], other.window[0], other.dates?.window[0]);
  return Number(isBefore(b, a)) - Number(isBefore(a, b));
}
