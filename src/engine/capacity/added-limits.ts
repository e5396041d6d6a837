import type { Plan } from '../../plan/plan.ts';
import { Timelines } from '../network/timeline.ts';
import { openBounds, withBounds } from '../with-bounds.ts';
import type { AddedLimit } from './pools.ts';

/** The plan with these limits as its tasks' own. */
export function withAddedLimits(plan: Plan, limits: readonly AddedLimit[] = []): Plan {
  if (limits.length === 0) return plan;
  const timelines = new Timelines(plan);
  const places = new Map(plan.tasks.map(({ id }, at) => [id, at]));
  const [release, due] = openBounds(plan);
  for (const limit of limits) {
    const at = places.get(limit.task);
    if (at === undefined) continue;
    release[at] = Math.max(release[at], timelines.momentOf(limit, 'release') ?? -Infinity);
    due[at] = Math.min(due[at], timelines.momentOf(limit, 'due') ?? Infinity);
  }
  return withBounds(plan, release, due);
}
