import type { Plan } from '../../plan/plan.ts';
import { orderedNetwork } from '../capacity/ordered-network.ts';
import type { Violation } from '../check.ts';
import { withCapacityOption, type SolveOptions } from '../options.ts';
import { runToEnd } from '../solvers/solver.ts';
import { checkMergedBy, type CrewSchedule } from './merge.ts';

/**
 * Merges the schedules, and lists what stands against them. None means that every choice of starts is safe.
 * A deadline that rests on the shortest finish is found as a solve with these options finds it.
 */
export function checkMerged(
  given: Plan,
  parts: readonly { name: string; schedule: CrewSchedule }[],
  options: Pick<SolveOptions, 'deadline' | 'effort' | 'ignoreCapacity'> = {},
): Violation[] {
  const plan = withCapacityOption(given, options);
  const wanted = options.deadline ?? plan.deadline;
  const deadline =
    typeof wanted === 'number'
      ? wanted
      : runToEnd(orderedNetwork(plan, { deadline: wanted, effort: options.effort })).deadline;
  return checkMergedBy(plan, parts, deadline);
}
