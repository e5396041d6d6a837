import type { Task } from '../../plan/plan.ts';
import { latest } from '../memo.ts';

/** The number of tasks with no crew, or 0 if nothing could name one for them. */
export const countWithoutCrew = latest((tasks: Task[]): number => {
  const without = tasks.filter(({ crew }) => crew === undefined);
  return without.some((task) => task.group ?? task.demands ?? task.activityCodes) ? without.length : 0;
});
