import type { Plan } from '../plan.ts';
import { clockOf } from './clock.ts';
import { civilOf } from './wall-time.ts';

/** A date can do without its year only in a plan that lies within one. */
export function dateLength(
  plan: Plan,
  schedule: { deadline: number; shortestFinish?: number } | undefined,
): 'short' | 'medium' {
  const { dates } = clockOf(plan);
  const end = Math.max(schedule?.deadline ?? 0, schedule?.shortestFinish ?? 0);
  return dates && civilOf(dates.wallAt(end, 'finish')).year > civilOf(dates.wallAt(0, 'start')).year
    ? 'medium'
    : 'short';
}
