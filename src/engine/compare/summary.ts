import type { Plan, Task } from '../../plan/plan.ts';
import { countOf, crewNames, formatNumber, formatPercent, isolated, nameOf } from '../../plan/text.ts';
import type { Mode } from '../../plan/modes.ts';
import { roleOf } from '../network/rules.ts';
import { widthOf, type Schedule, type ScheduledCrew } from '../schedule.ts';

/** What a mode gives, and to whom. Tasks that can have no width are left out: milestones, settled starts and late tasks. */
export interface ModeSummary {
  mode: Mode;
  flexibility: number;
  /** The part of the total of `max` that this mode gives up. With weights it can be negative. */
  priceOfFairness: number;
  crews: (ScheduledCrew & { perTask: number })[];
  /** The crew with the least for each of its tasks, and the task with the narrowest window. */
  worstCrew: { id: string | null; perTask: number } | null;
  worstTask: { id: string; width: number } | null;
  tasksWithoutFreedom: number;
  sentence: string;
}

function least<T>(items: readonly T[], valueOf: (item: T) => number): T | undefined {
  return items.reduce<T | undefined>(
    (best, item) => (best && valueOf(best) <= valueOf(item) + 1e-9 ? best : item),
    undefined,
  );
}

const AIMS: Record<Mode, [strict: string, leximin: string]> = {
  max: ['Gives the most freedom', 'Gives the most freedom, spread as evenly as that allows'],
  etf: ['Gives every task an equal share', 'Puts the worst-off tasks first'],
  eaf: ['Gives every crew the same total', 'Puts the crews with the least in total first'],
  eaaf: ['Gives every crew the same for each task', 'Puts the crews with the least for each task first'],
};

function tradeOf({ mode, leximin, flexibility }: Schedule, price: number, stuck: number): string {
  const aim = AIMS[mode][Number(leximin)];
  if (flexibility === 0) return `${aim}, which here is nothing for anybody.`;
  const left = stuck > 0 ? `leaves ${countOf(stuck, 'task')} with none` : 'leaves no task without';
  if (mode === 'max') return `${aim}, ${stuck > 0 ? 'but' : 'and'} ${left}.`;
  const cost = price < 1e-9 ? 'none' : price < 0.005 ? 'under 1%' : formatPercent(price);
  return `${aim}, gives up ${cost} of the total, and ${left}.`;
}

export function summarise(plan: Plan, schedule: Schedule, mostFreedom: number): ModeSummary {
  const { mode, flexibility } = schedule;
  const isFree = (task: Task): boolean => task.chosenStart === undefined && roleOf(plan, task) === 'open';
  const tasks = schedule.tasks
    .filter(({ duration, float = 0 }, at) => duration > 0 && float >= 0 && isFree(plan.tasks[at]))
    .map((task) => ({ id: task.id, width: widthOf(task) }));
  const crews = schedule.crews
    .filter(({ taskCount }) => taskCount > 0)
    .map((crew) => ({ ...crew, perTask: crew.flexibility / crew.taskCount }));
  const worstCrew = least(crews, ({ perTask }) => perTask);
  const priceOfFairness = mostFreedom > 0 ? (mostFreedom - flexibility) / mostFreedom : 0;
  const tasksWithoutFreedom = tasks.filter(({ width }) => width < 1e-7).length;
  return {
    mode,
    flexibility,
    priceOfFairness,
    crews,
    worstCrew: worstCrew ? { id: worstCrew.id, perTask: worstCrew.perTask } : null,
    worstTask: least(tasks, ({ width }) => width) ?? null,
    tasksWithoutFreedom,
    sentence: tradeOf(schedule, priceOfFairness, tasksWithoutFreedom),
  };
}

/** The figures of a summary as labels and text, the same on screen and in a terminal. */
export function summaryFacts(plan: Plan, summary: ModeSummary): [label: string, text: string][] {
  const { flexibility, priceOfFairness, worstCrew, worstTask, tasksWithoutFreedom } = summary;
  const task = plan.tasks.find(({ id }) => id === worstTask?.id);
  return [
    ['Total flexibility', formatNumber(flexibility)],
    ['Price of fairness', formatPercent(priceOfFairness)],
    [
      'Worst-off crew',
      worstCrew
        ? `${isolated(crewNames(plan)(worstCrew.id))}: ${formatNumber(worstCrew.perTask)} a task`
        : 'none',
    ],
    [
      'Worst-off task',
      worstTask && task ? `${isolated(nameOf(task))}: ${formatNumber(worstTask.width)}` : 'none',
    ],
    ['Tasks with no freedom', String(tasksWithoutFreedom)],
  ];
}
