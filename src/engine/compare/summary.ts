import { taskLabel } from '../../plan/labels.ts';
import type { Mode } from '../../plan/modes.ts';
import type { Plan } from '../../plan/plan.ts';
import { countOf, crewNames, formatNumber, formatPercent, isolated } from '../../plan/text.ts';
import type { Schedule, ScheduledCrew } from '../schedule.ts';
import { freeWidths, spreadOf } from './spread.ts';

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
  /** How many tasks have no width, and how many fall in each of the plan's three classes of width. */
  spread: number[];
  sentence: string;
}

function least<T>(items: readonly T[], valueOf: (item: T) => number): T | undefined {
  return items.reduce<T | undefined>(
    (best, item) => (best && valueOf(best) <= valueOf(item) + 1e-9 ? best : item),
    undefined,
  );
}

const AIMS: Record<Exclude<Mode, 'safe'>, [strict: string, leximin: string]> = {
  max: ['Gives the most freedom', 'Gives the most freedom, spread as evenly as that allows'],
  etf: ['Gives every task an equal share', 'Puts the worst-off tasks first'],
  eaf: ['Gives every crew the same total', 'Puts the crews with the least in total first'],
  eaaf: ['Gives every crew the same for each task', 'Puts the crews with the least for each task first'],
};

function tradeOf({ mode, leximin, flexibility, safety }: Schedule, price: number, stuck: number): string {
  if (mode === 'safe') {
    const limit = safety?.neededDeadline ? 'stays nearly as safe as earliest dates' : 'still has its chance';
    return `Keeps as many promises as it can while the deadline ${limit}.`;
  }
  const aim = AIMS[mode][Number(leximin)];
  if (flexibility === 0) return `${aim}, which here is nothing for anybody.`;
  const left = stuck > 0 ? `leaves ${countOf(stuck, 'task')} with none` : 'leaves no task without';
  if (mode === 'max') return `${aim}, ${stuck > 0 ? 'but' : 'and'} ${left}.`;
  const cost = price < 1e-9 ? 'none' : price < 0.005 ? 'under 1%' : formatPercent(price);
  return `${aim}, gives up ${cost} of the total, and ${left}.`;
}

export function summarise(plan: Plan, schedule: Schedule, mostFreedom: number): ModeSummary {
  const { mode, flexibility } = schedule;
  const tasks = freeWidths(plan, schedule);
  const crews = schedule.crews
    .filter(({ taskCount }) => taskCount > 0)
    .map((crew) => ({ ...crew, perTask: crew.flexibility / crew.taskCount }));
  const worstCrew = least(crews, ({ perTask }) => perTask);
  const priceOfFairness = mostFreedom > 0 ? (mostFreedom - flexibility) / mostFreedom : 0;
  const spread = spreadOf(plan, tasks);
  const [tasksWithoutFreedom] = spread;
  return {
    mode,
    flexibility,
    priceOfFairness,
    crews,
    worstCrew: worstCrew ? { id: worstCrew.id, perTask: worstCrew.perTask } : null,
    worstTask: least(tasks, ({ width }) => width) ?? null,
    tasksWithoutFreedom,
    spread,
    sentence: tradeOf(schedule, priceOfFairness, tasksWithoutFreedom),
  };
}

export interface SummaryFact {
  label: string;
  figure: string;
  /** The crew or task that the figure is about. */
  who?: string;
}

/** The figures of a summary, the same on screen and in a terminal. */
export function summaryFacts(
  plan: Plan,
  summary: ModeSummary,
  formatTotal: (total: number) => string = formatNumber,
): SummaryFact[] {
  const { flexibility, priceOfFairness, worstCrew, worstTask, tasksWithoutFreedom } = summary;
  const task = plan.tasks.find(({ id }) => id === worstTask?.id);
  const crew = worstCrew && {
    figure: `${formatNumber(worstCrew.perTask)} a task`,
    who: isolated(crewNames(plan)(worstCrew.id)),
  };
  const narrowest = worstTask &&
    task && { figure: formatNumber(worstTask.width), who: isolated(taskLabel(plan, task)) };
  return [
    { label: 'Total flexibility', figure: formatTotal(flexibility) },
    { label: 'Price of fairness', figure: formatPercent(priceOfFairness) },
    { label: 'Worst-off crew', figure: 'none', ...crew },
    { label: 'Worst-off task', figure: 'none', ...narrowest },
    { label: 'Tasks with no freedom', figure: String(tasksWithoutFreedom) },
  ];
}
