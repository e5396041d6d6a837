import { PLAN_VERSION, type Plan, type Task } from '../../plan/plan.ts';
import { enoughFor, stepOf } from '../../plan/settings.ts';
import { formatNumber, isolated, joinWithAnd, namesById, NO_CREW } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { describeAdded, describeChain, momentText } from '../network/faults.ts';
import { widthOf, type Schedule } from '../schedule.ts';
import { Limits, type Limit } from './limits.ts';

/** Why a window is no wider. */
export interface Explanation {
  /** The chain that binds the task itself or, under a rule of equality, the one it must be equal to. */
  limit?: Limit;
  /** The plan's setting that binds the task, where no chain does. */
  setting?: 'enough' | 'step';
  /** Who else is bound, when the task itself has room: a task in `etf`, or a crew in the crew modes. */
  heldBy?: { task: string } | { crew: string | null };
}

/** What holds a strict mode's equal shares down: a task with no room, or one whose whole crew has none. */
export function bottleneck({ mode, tasks }: Schedule, limits: Limits): number | undefined {
  const work = [...tasks.keys()].filter((at) => limits.hasShare(at) && !limits.hasEnough(at));
  const crewsWithRoom = new Set(work.filter((at) => !limits.isLimited(at)).map((at) => tasks[at].crew));
  return work.find((at) => (mode === 'etf' ? limits.isLimited(at) : !crewsWithRoom.has(tasks[at].crew)));
}

/** Returns a function that explains the window of any task of the schedule. A milestone or a settled start needs no explanation. */
export function windowExplainer(plan: Plan, schedule: Schedule): (taskId: string) => Explanation | undefined {
  const limits = new Limits(plan, schedule);
  return (taskId) => {
    const task = schedule.tasks.findIndex(({ id }) => id === taskId);
    if (task < 0 || !(limits.hasShare(task) || limits.isLate(task))) return undefined;
    if (limits.hasShare(task) && limits.hasEnough(task)) return { setting: 'enough' };
    const own = limits.limitOf(task);
    if (own) return { limit: own };
    // Only a strict rule of equality holds back a window that has room.
    const byStep = stepOf(plan) === undefined ? undefined : ({ setting: 'step' } as const);
    const isStrict = schedule.mode !== 'max' && schedule.mode !== 'safe' && !schedule.leximin;
    if (!isStrict) return byStep;
    const other = bottleneck(schedule, limits);
    if (other === undefined) {
      const limit = schedule.mode === 'etf' ? limits.jointLimit() : undefined;
      if (!limit) return byStep;
      const holder = limit.takers.at(0)?.id ?? limit.tasks[0];
      return { limit, heldBy: limit.tasks.includes(taskId) ? undefined : { task: holder } };
    }
    const { id, crew } = schedule.tasks[other];
    return {
      limit: limits.limitOf(other) as Limit,
      heldBy: schedule.mode === 'etf' ? { task: id } : { crew },
    };
  };
}

function amountOf(plan: Plan, amount: number): string {
  return plan.calendar ? clockOf(plan).span(amount) : formatNumber(amount);
}

const ENDS = {
  deadline: 'the deadline of',
  due: 'its due date of',
  fixed: 'a link to a fixed date, which needs it done by',
};

export function describeLimit(plan: Plan, limit: Limit): string {
  const { kind, tasks, from, until, dates, spare, added, isLate, isShortOfSteps } = limit;
  const chain = describeChain(plan, tasks);
  const clock = clockOf(plan);
  const amount = isShortOfSteps
    ? 'no further step for each of its tasks'
    : spare > 0
      ? amountOf(plan, spare)
      : 'no time';
  const left = `${amount} to spare`;
  if (kind === 'loop') return `The loop ${chain} has ${left}.${describeAdded(plan, added)}`;
  const end = `${ENDS[kind]} ${dates ? momentText(plan, until, dates.until, 'finish') : clock.rounded(until, 'finish')}`;
  if (isLate)
    return `${chain} is too late for ${end}, so its tasks get no windows.${describeAdded(plan, added)}`;
  const opening = dates ? momentText(plan, from, dates.from, 'start') : clock.rounded(from, 'start');
  const isNow = plan.version !== PLAN_VERSION && plan.progress && from === plan.now;
  const start =
    from > 0 ? `between ${isNow ? 'the data date of' : 'its release at'} ${opening} and` : 'before';
  return `${chain} has ${left} ${start} ${end}.${describeAdded(plan, added)}`;
}

const MOST_TAKERS = 4;

function describeTakers(plan: Plan, taskId: string, { takers }: Limit): string {
  if (takers.length === 0) return '';
  if (takers.length === 1 && takers[0].id === taskId) return ' This task has all of it.';
  const name = namesById(plan.tasks);
  const named = takers.map(({ id, width }) => `${isolated(name(id))} (${amountOf(plan, width)})`);
  return ` That goes to ${joinWithAnd(named, MOST_TAKERS)}.`;
}

export function describeExplanation(
  plan: Plan,
  schedule: Schedule,
  taskId: string,
  { limit, heldBy, setting }: Explanation,
): string {
  if (!limit) {
    const task = plan.tasks.find(({ id }) => id === taskId) as Task;
    return setting === 'enough'
      ? `${amountOf(plan, enoughFor(plan, task))} is set as enough, so any more time goes to other tasks.`
      : `Windows open and close on steps of ${amountOf(plan, stepOf(plan) ?? 0)}, and what is left holds no further step.`;
  }
  if (!heldBy) {
    const own = describeLimit(plan, { ...limit, added: undefined }) + describeTakers(plan, taskId, limit);
    const kept =
      schedule.mode === 'safe' && limit.takers.length > 1
        ? ' The Safest mode keeps time for the last tasks, to protect the limit.'
        : '';
    return own + kept + describeAdded(plan, limit.added);
  }
  if ('task' in heldBy) {
    const index = schedule.tasks.findIndex(({ id }) => id === heldBy.task);
    const name = namesById(plan.tasks)(heldBy.task);
    const width = amountOf(plan, widthOf(schedule.tasks[index]));
    return `There is room, but all tasks get equal shares and ${name} cannot get more than ${width}. ${describeLimit(plan, limit)}`;
  }
  const name = heldBy.crew === null ? `“${NO_CREW}”` : namesById(plan.crews)(heldBy.crew);
  return `There is room, but all crews get equal shares and ${name} has no room left. For one: ${describeLimit(plan, limit)}`;
}
