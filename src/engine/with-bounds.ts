// Writes moments into a plan: minutes on the wall clock with several calendars, and otherwise the plan's own time.
import { changed, mapped } from '../plan/edits.ts';
import type { Plan } from '../plan/plan.ts';
import { MOMENT_EDGES, withMoments, type Moment } from '../plan/time/moments.ts';
import { roleOf } from './network/rules.ts';
import { snap } from './network/time.ts';
import { Timelines, type Timeline } from './network/timeline.ts';

/** A date holds whole seconds. The margin is for rounding errors. */
export function toSecond(wall: number, direction: 'up' | 'down'): number {
  return (direction === 'up' ? Math.ceil(wall * 60 - 1e-3) : Math.floor(wall * 60 + 1e-3)) / 60;
}

/** With several calendars, rounds a node's time down to the minute, so that it can be written as a date without loss. */
export function onWholeMinute({ dates }: Timeline, time: number): number {
  return dates ? snap(Math.floor(time * dates.unitMinutes + 1e-6) / dates.unitMinutes) : time;
}

/**
 * Returns a function that sets a moment of the plan or of one of its records. A start is rounded down to the second
 * and a finish up, so that what could be met still can.
 */
export function momentWriter(plan: Plan): <T extends object>(record: T, field: Moment, moment: number) => T {
  const { isSeveral } = new Timelines(plan);
  return <T extends object>(record: T, field: Moment, moment: number): T =>
    isSeveral
      ? withMoments(plan, record, {
          [field]: toSecond(moment, MOMENT_EDGES[field] === 'start' ? 'down' : 'up'),
        })
      : changed(record, { [field]: moment } as Partial<T>);
}

/**
 * Narrows each task's release and due date to these moments, where they are tighter. Only the remaining work of a
 * started task can be held back, and nothing can bind a finished one.
 */
export function withBounds(plan: Plan, release: ArrayLike<number>, due: ArrayLike<number>): Plan {
  const [timelines, write] = [new Timelines(plan), momentWriter(plan)];
  const tasks = mapped(plan.tasks, (task, at) => {
    const role = roleOf(plan, task);
    if (role === 'finished') return task;
    const field = role === 'started' ? 'resume' : 'release';
    const released =
      release[at] > (timelines.momentOf(task, field) ?? 0) ? write(task, field, release[at]) : task;
    return due[at] < (timelines.momentOf(task, 'due') ?? Infinity)
      ? write(released, 'due', due[at])
      : released;
  });
  return changed(plan, { tasks });
}

/** Releases and due dates that bind nothing yet, to be tightened and then given to `withBounds`. */
export function openBounds({ tasks }: Plan): [release: Float64Array, due: Float64Array] {
  return [new Float64Array(tasks.length).fill(-Infinity), new Float64Array(tasks.length).fill(Infinity)];
}
