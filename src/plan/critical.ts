import type { Task } from './plan.ts';
import { floatOf, type TaskTimes } from './time/task-text.ts';

/** Float this small is rounding. */
const NOISE = 1e-6;

/** The float that every task has because the deadline lies after the shortest finish. */
export function spareTime(schedule: { deadline: number; shortestFinish?: number }): number {
  return Math.max(0, schedule.deadline - (schedule.shortestFinish ?? schedule.deadline));
}

/** A critical task has no float beyond the plan's spare time. Finished work and levels of effort hold nothing up. */
export function isCritical(task: Task, times: TaskTimes, spare: number): boolean {
  const isDone = task.actualFinish !== undefined;
  // Each calendar holds another amount of the spare time, so with several the schedule has worked it out.
  const beyond = times.hoursToCritical ?? (floatOf(times) ?? Infinity) - spare;
  return !isDone && task.kind !== 'level-of-effort' && beyond <= NOISE;
}
