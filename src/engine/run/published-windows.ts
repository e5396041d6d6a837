import type { Plan, Task } from '../../plan/plan.ts';
import { hasSeveralCalendars } from '../../plan/time/calendars.ts';
import { wallOfMoment } from '../../plan/time/moments.ts';
import type { CompiledPlan } from '../network/compile.ts';
import { timelineOf } from '../network/timeline.ts';
import type { Windows } from '../windows.ts';

/** Returns a function that gives a task's published window as moments. */
export function publishedReader(plan: Plan): (task: Task) => [number, number] | undefined {
  if (!hasSeveralCalendars(plan)) return ({ published }) => published;
  return (task) =>
    task.published && [
      wallOfMoment(plan, task, 'publishedFirst') as number,
      wallOfMoment(plan, task, 'publishedLast') as number,
    ];
}

/** The published windows of the tasks that are still free to start, in their own times. The others have minus infinity. */
export function publishedWindows(plan: Plan, compiled: CompiledPlan): Windows {
  const publishedOf = publishedReader(plan);
  const windows = plan.tasks.map((task, at) =>
    compiled.roles?.[at] === 'open' ? publishedOf(task) : undefined,
  );
  const [first, last] = [0, 1].map((end) =>
    Float64Array.from(windows, (window, at) => timelineOf(compiled, at).timeAt(window?.[end] ?? -Infinity)),
  );
  return { first, last };
}
