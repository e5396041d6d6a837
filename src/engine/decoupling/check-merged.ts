import type { Plan } from '../../plan/plan.ts';
import { isoDateTime } from '../../plan/time/wall-time.ts';
import { orderedNetwork } from '../capacity/ordered-network.ts';
import { hasCapacities } from '../capacity/pools.ts';
import type { Violation } from '../check.ts';
import { allowsLate } from '../network/network.ts';
import { hasRules } from '../network/rules.ts';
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
  if (typeof wanted === 'number') {
    const violations = checkMergedBy(plan, parts, wanted);
    // The order decides which lateness, and which broken links to fixed work, cannot be helped.
    const needsOrder = hasCapacities(plan) && (allowsLate(plan) || hasRules(plan));
    if (violations.length === 0 || !needsOrder) return violations;
  }
  const { deadline, timelines, moments, added, addedLimits } = runToEnd(
    orderedNetwork(plan, { deadline: wanted, effort: options.effort }),
  );
  const dates = timelines && { deadline: isoDateTime(moments.deadline) };
  return checkMergedBy(plan, parts, { deadline, dates, addedLinks: added, addedLimits });
}
