// How wide the windows are, as a planner can picture it: how many tasks get none, a little, some or much.
import type { Plan, Task } from '../../plan/plan.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { roleOf } from '../network/rules.ts';
import { widthOf, type Schedule } from '../schedule.ts';

/** The widths that part the three classes of windows. */
export type WidthClasses = [narrow: number, middling: number];

/** Tasks that can have no width are left out: milestones, settled starts and late tasks. */
export function freeWidths(plan: Plan, { tasks }: Schedule): { id: string; width: number }[] {
  const isFree = (task: Task): boolean => task.chosenStart === undefined && roleOf(plan, task) === 'open';
  return tasks
    .filter(({ duration, float = 0 }, at) => duration > 0 && float >= 0 && isFree(plan.tasks[at]))
    .map((task) => ({ id: task.id, width: widthOf(task) }));
}

/** With dates, a window under half a minute holds only one start that can be named. */
function leastWidth(plan: Plan): number {
  const { dates } = clockOf(plan);
  return dates ? 0.5 / dates.unitMinutes : 1e-7;
}

/** The first of 1, 2, 5, 10, 20 and so on, or of their tenths, that is at least the value. */
function roundUp(value: number): number {
  const power = Number(`1e${Math.floor(Math.log10(value))}`);
  return Number(
    (power * ([1, 2, 5].find((digit) => digit * power >= value * (1 - 1e-9)) ?? 10)).toPrecision(1),
  );
}

/** Round figures near a quarter of a usual task's duration, and near all of it. They are the same for every mode. */
export function widthClasses({ tasks }: Plan): WidthClasses {
  const durations = Float64Array.from(tasks, ({ duration }) => duration)
    .filter((own) => own > 0)
    .sort();
  const usual = durations[durations.length >> 1] ?? 1;
  return [roundUp(usual / 4), roundUp(usual)];
}

/** How many tasks have no width, and how many fall in each class. */
export function spreadOf(plan: Plan, widths: readonly { width: number }[]): number[] {
  const tops = [leastWidth(plan), ...widthClasses(plan).map((top) => top + 1e-7), Infinity];
  const counts = tops.map(() => 0);
  for (const { width } of widths) counts[tops.findIndex((top) => width < top)]++;
  return counts;
}

export function spreadLabels(plan: Plan): string[] {
  const [narrow, middling] = widthClasses(plan).map((top) => clockOf(plan).span(top));
  return ['none', `up to ${narrow}`, `up to ${middling}`, `over ${middling}`];
}
