import type { Plan } from '../../plan/plan.ts';
import { namesById } from '../../plan/text.ts';
import type { Schedule } from '../schedule.ts';
import { Limits, type Limit } from './limits.ts';
import { bottleneck, describeLimit } from './why.ts';

export interface NoFreedom {
  /** A chain with no time to spare. */
  limit: Limit;
  /** In the crew modes, the crew whose tasks all lie on such chains. */
  crew?: string | null;
}

/** Why a strict mode gives everybody nothing although some tasks have float, which leximin would share out. */
export function explainNoFreedom(plan: Plan, schedule: Schedule): NoFreedom | undefined {
  const { mode, leximin, flexibility, tasks } = schedule;
  if (mode === 'max' || mode === 'safe' || leximin || flexibility > 0) return undefined;
  const limits = new Limits(plan, schedule);
  const task = bottleneck(schedule, limits);
  const joint = task === undefined && mode === 'etf' && limits.jointLimit();
  if (joint) return { limit: joint, crew: undefined };
  if (task === undefined || tasks.every((_, at) => !limits.hasShare(at) || limits.isLimited(at)))
    return undefined;
  return { limit: limits.limitOf(task) as Limit, crew: mode === 'etf' ? undefined : tasks[task].crew };
}

export function describeNoFreedom(plan: Plan, { limit, crew }: NoFreedom): string {
  const chain = describeLimit(plan, limit);
  if (crew === undefined) return `${chain} Equal shares then leave every task with nothing.`;
  const who = crew === null ? 'The tasks with no crew' : `The tasks of ${namesById(plan.crews)(crew)}`;
  return `${chain} ${who} all lie on chains like that, so equal shares leave every crew with nothing.`;
}
