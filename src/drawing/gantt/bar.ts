// Where a task's marks lie on the axis.
import { PLAN_VERSION, type Task } from '../../plan/plan.ts';
import { calendarOf } from '../../plan/time/calendars.ts';
import type { TaskTimes } from '../../plan/time/task-text.ts';
import type { TimeAxis } from './time-axis.ts';

/** All are times on the axis. */
export interface Bar {
  kind: 'work' | 'milestone' | 'effort';
  /** The work, at the start of its window. */
  start: number;
  finish: number;
  /** The finish that the last start gives. */
  doneBy: number;
  /** The earliest and latest start, and the finish that the latest gives. */
  earliest: number;
  latest: number;
  latestFinish: number;
  /** For work under way: where what is left of it goes on. */
  resume?: number;
}

export function barOf(axis: TimeAxis, task: Task, times: TaskTimes): Bar {
  const { duration, window, dates, state } = times;
  const calendar = calendarOf(axis.plan, task);
  const isEffort = axis.plan.version !== PLAN_VERSION && task.kind === 'level-of-effort';
  const kind = isEffort ? 'effort' : duration > 0 ? 'work' : 'milestone';
  const start = axis.at(window[0], 'start', dates?.window[0]);
  const doneBy =
    times.doneBy === undefined
      ? axis.after(axis.at(window[1], 'start', dates?.window[1]), duration, calendar)
      : axis.at(times.doneBy, 'finish', dates?.doneBy);
  if (state ?? isEffort) {
    const isUnderWay = state === 'started' && times.resume !== undefined;
    const resume = isUnderWay ? axis.at(times.resume as number, 'start', dates?.resume) : undefined;
    return {
      kind,
      start,
      finish: doneBy,
      doneBy,
      earliest: start,
      latest: start,
      latestFinish: doneBy,
      resume,
    };
  }
  const earliest = axis.at(times.earliest, 'start', dates?.earliest);
  const latest = axis.at(times.latest, 'start', dates?.latest);
  const [finish, latestFinish] = [start, latest].map((time) => axis.after(time, duration, calendar));
  return { kind, start, finish, doneBy, earliest, latest, latestFinish };
}
