// A task's window in words and in dates, the same on screen, on paper and in files.
import type { Task } from '../plan.ts';
import type { Clock, Length } from './clock.ts';
import {
  civilOf,
  clockText,
  DAY,
  dayOf,
  MONTH_NAMES,
  parseIso,
  WEEKDAY_NAMES,
  weekdayOf,
} from './wall-time.ts';
import type { Edge, WorkingTime } from './working-time.ts';

/** Which of a task's dates need no time of day: the two ends of its window, or its finish too. */
export type WholeDays = 'starts' | 'all';

/** A scheduled task, or as much of one as the caller has. With several calendars only its `dates` tell the truth. */
export interface Windowed {
  duration: number;
  window: readonly [number, number];
  doneBy?: number;
  dates?: { window: readonly [string, string]; doneBy: string; resume?: string; wholeDays?: WholeDays };
}

export type Actuals = Pick<Task, 'actualStart' | 'actualFinish'>;

/** A wall time as the clock would write it, also where it lies outside the plan's working hours. */
export function wallText(clock: Clock, wall: number, edge: Edge, length: Length = 'medium'): string {
  const dates = clock.dates as WorkingTime;
  const time = dates.timeAt(wall);
  if (time >= 0 && Math.abs(dates.wallAt(time, edge) - wall) < 0.5) return clock.moment(time, edge, length);
  const minute = Math.round(wall);
  // A finish at midnight belongs to the day that it ends.
  const day = dayOf(edge === 'finish' ? minute - 1 : minute);
  const { year, month, day: dayOfMonth } = civilOf(day * DAY);
  const hasYear = length !== 'short' || year !== civilOf(dates.wallAt(0, 'start')).year;
  const weekday = length === 'long' && WEEKDAY_NAMES[weekdayOf(day)];
  return [weekday, dayOfMonth, MONTH_NAMES[month - 1], hasYear && year, clockText(minute - day * DAY)]
    .filter(Boolean)
    .join(' ');
}

/** The task's own dates, unless its window has been replaced and they were left behind. */
function writtenDates(
  { dates: own }: Clock,
  { window, dates }: Windowed,
): [number, number, number] | undefined {
  if (!own || !dates) return undefined;
  const [first, last, doneBy] = [...dates.window, dates.doneBy].map((date) => parseIso(date) ?? NaN);
  // The first start is rounded up, and that can carry it over its calendar's time off.
  const shifts = [first, last].map(
    (wall, end) => (Math.max(0, own.timeAt(wall)) - window[end]) * own.unitMinutes,
  );
  return shifts[0] > -1.01 && Math.abs(shifts[1]) < 1.01 ? [first, last, doneBy] : undefined;
}

/** The first start, the last start and the last finish as wall times. The clock must have dates. */
export function windowDates(clock: Clock, task: Windowed): [number, number, number] {
  const written = writtenDates(clock, task);
  if (written) return written;
  const dates = clock.dates as WorkingTime;
  const last = clock.round(task.window[1], 'down');
  const first = Math.min(last, clock.round(task.window[0], 'up'));
  const doneBy = dates.wallAt(clock.round(task.doneBy ?? last + task.duration, 'up'), 'finish');
  // A milestone is reached as the work before it ends, not on the morning after.
  if (task.duration === 0) return [doneBy, doneBy, doneBy];
  return [dates.wallAt(first, 'start'), dates.wallAt(last, 'start'), doneBy];
}

export const withoutTimeOfDay = (text: string): string => text.replace(/ \d+:\d+$/, '');

/** Calendars begin their days at different hours, so only the schedule can tell that a date needs no time. */
function taskDateText(clock: Clock, task: Windowed, wall: number, edge: Edge, length?: Length): string {
  const text = wallText(clock, wall, edge, length);
  const whole = writtenDates(clock, task) && task.dates?.wholeDays;
  return whole === 'all' || (whole && edge === 'start') ? withoutTimeOfDay(text) : text;
}

export function doneByText(clock: Clock, task: Windowed, length?: Length): string {
  if (clock.dates) return taskDateText(clock, task, windowDates(clock, task)[2], 'finish', length);
  return clock.moment(clock.round(task.doneBy ?? task.window[1] + task.duration, 'up'), 'finish', length);
}

export function windowEnds(clock: Clock, task: Windowed, length?: Length): [string, string] {
  if (!clock.dates) return clock.window(task.window, length);
  const [first, last] = windowDates(clock, task).map((wall) =>
    taskDateText(clock, task, wall, task.duration > 0 ? 'start' : 'finish', length),
  );
  return [first, last];
}

export function shortWindow(clock: Clock, task: Windowed, length: Length = 'short'): string {
  const [first, last] = windowEnds(clock, task, length);
  if (first === last || !clock.dates) return first === last ? first : `${first}–${last}`;
  const day = first.replace(/\d+:\d+$/, '');
  // A year that both ends share is written once.
  const year = / \d{4}/.exec(last)?.[0] ?? '';
  return day !== first && last.startsWith(day) && /^\d+:\d+$/.test(last.slice(day.length))
    ? `${first}–${last.slice(day.length)}`
    : `${first.replace(year, '')} – ${last}`;
}

export function windowSentence(
  clock: Clock,
  task: Windowed,
  { actualStart, actualFinish }: Actuals = {},
): string {
  const at = clock.dates ? 'on' : 'at';
  if (actualStart !== undefined) {
    const end = actualFinish === undefined ? 'Expected to end' : 'Finished';
    // Without `doneBy` the task comes from a run, where its duration is the one that it really has.
    const [start, finish] =
      task.doneBy === undefined
        ? [
            clock.rounded(actualStart, 'start', 'long'),
            clock.rounded(actualStart + task.duration, 'finish', 'long'),
          ]
        : [windowEnds(clock, task, 'long')[0], doneByText(clock, task, 'long')];
    return `Started ${at} ${start}. ${end} ${at} ${finish}.`;
  }
  const [first, last] = windowEnds(clock, task, 'long');
  if (task.duration === 0) return `A milestone, reached by ${first}.`;
  const done = `Done by ${doneByText(clock, task, 'long')}.`;
  if (first !== last) return `Start any time from ${first} to ${last}. ${done}`;
  return `Start ${clock.dates ? 'exactly on' : 'at exactly'} ${first}. ${done}`;
}
