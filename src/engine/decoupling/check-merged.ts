import type { Plan } from '../../plan/plan.ts';
import { isoDateTime } from '../../plan/time/wall-time.ts';
import { orderedNetwork } from '../capacity/ordered-network.ts';
import { hasCapacities } from '../capacity/pools.ts';
import type { Violation } from '../check.ts';
import { allowsLate } from '../network/network.ts';
import { withPlanOptions, type SolveOptions } from '../options.ts';
import { runToEnd } from '../solvers/solver.ts';
import { checkMergedBy, type CrewSchedule } from './merge.ts';

/**
 * Merges the schedules, and lists what stands against them. None means that every choice of starts is safe.
 * A deadline that rests on the shortest finish is found as a solve with these options finds it.
 */
export function checkMerged(
  given: Plan,
  parts: readonly { name: string; schedule: CrewSchedule }[],
  options: Pick<SolveOptions, 'deadline' | 'effort' | 'ignoreCapacity' | 'allowLate'> = {},
): Violation[] {
  const plan = withPlanOptions(given, options);
  const wanted = options.deadline ?? plan.deadline;
  // Where lateness is allowed, the order decides how much of it cannot be helped.
  const needsOrder = allowsLate(plan) && hasCapacities(plan);
  if (typeof wanted === 'number' && !needsOrder) return checkMergedBy(plan, parts, wanted);
  const { deadline, timelines, moments, added, addedLimits } = runToEnd(
    orderedNetwork(plan, { deadline: wanted, effort: options.effort }),
  );
  const dates = timelines && { deadline: isoDateTime(moments.deadline) };
  return checkMergedBy(plan, parts, { deadline, dates, addedLinks: added, addedLimits });
}
