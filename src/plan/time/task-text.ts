// What the editor and the pictures say about one scheduled task.
import { PLAN_VERSION, type Plan, type Task } from '../plan.ts';
import { clockOf, type Length } from './clock.ts';
import { spanOfTask } from './elapsed.ts';
import { parseIso } from './wall-time.ts';
import { keepsWallTimes } from './when.ts';
import { doneByText, wallText, windowEnds, windowSentence, type Windowed } from './window-text.ts';

/** As much of a scheduled task as a view needs. The engine's own type fits it. */
export interface TaskTimes extends Windowed {
  earliest: number;
  latest: number;
  dates?: Windowed['dates'] & { earliest?: string; latest?: string; resume?: string };
  width?: number;
  float?: number;
  hoursToCritical?: number;
  state?: 'started' | 'finished';
  resume?: number;
}

export function hasWidth({ window, width }: Pick<TaskTimes, 'window' | 'width'>): boolean {
  return (width ?? window[1] - window[0]) > 0;
}

/** On the task's own calendar, and negative when it is late. Finished work has none. */
export function floatOf({ float, earliest, latest, state }: TaskTimes): number | undefined {
  return state === 'finished' ? undefined : (float ?? latest - earliest);
}

export const isLate = (times: TaskTimes): boolean => (floatOf(times) ?? 0) < 0;

/** A start that the schedule gives as a number and, with a calendar, as a date. */
export function startText(plan: Plan, time: number, date: string | undefined): string {
  const [clock, wall] = [clockOf(plan), date === undefined ? date : parseIso(date)];
  return wall === undefined ? clock.rounded(time, 'start') : wallText(clock, wall, 'start');
}

/** The two ends of a window that is given in the same way. */
export function startsText(
  plan: Plan,
  window: readonly [number, number],
  dates: readonly string[] | undefined,
  length?: Length,
): string[] {
  const clock = clockOf(plan);
  if (!dates || !keepsWallTimes(plan)) return clock.window(window, length);
  return dates.map((date) => wallText(clock, parseIso(date) as number, 'start', length));
}

/** `followsActuals` says whether the schedule is one that honours what has happened. */
export function taskSentence(plan: Plan, task: Task, times: TaskTimes, followsActuals: boolean): string {
  const clock = clockOf(plan);
  if (plan.version !== PLAN_VERSION && task.kind === 'level-of-effort') {
    const [start] = windowEnds(clock, times, 'long');
    return `A level of effort, which follows its links from ${start} to ${doneByText(clock, times, 'long')}.`;
  }
  const { state, resume, dates } = times;
  const goesOn = state === 'started' && resume !== undefined && startText(plan, resume, dates?.resume);
  return [
    windowSentence(clock, times, followsActuals ? task : undefined),
    goesOn && `The rest starts ${clock.dates ? 'on' : 'at'} ${goesOn}.`,
    isLate(times) && `It is ${spanOfTask(plan, task, -(floatOf(times) as number))} late.`,
  ]
    .filter(Boolean)
    .join(' ');
}
