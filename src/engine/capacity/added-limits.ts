import type { ExactDates, Plan } from '../../plan/plan.ts';
import { Timelines } from '../network/timeline.ts';
import { openBounds, withBounds } from '../with-bounds.ts';

/**
 * A release or a due date that keeps a task clear of a capacity period, or of work that cannot move. It has one of
 * the two, and names either a crew or a resource.
 */
export interface AddedLimit {
  task: string;
  release?: number;
  due?: number;
  exactDates?: ExactDates;
  resource?: string;
  crew?: string;
}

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
