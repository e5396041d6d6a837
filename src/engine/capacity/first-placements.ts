// The counterpart of first-answer.ts for plans that need the placer.
import type { AddedLink, CapacityOrder } from '../../plan/plan.ts';
import { deadlineMoment } from '../network/deadline.ts';
import { runToEnd } from '../solvers/solver.ts';
import { QUICK_WORK, STUCK_WORK, type BestOrders } from './first-answer.ts';
import { PlacementSearch } from './placement-search.ts';
import type { Placement, Placer } from './placer.ts';
import { compareTimings, type Timing } from './problem.ts';
import type { SearchInput } from './search-input.ts';

export interface Placements {
  shortest: Placement;
  /** The most flexible order's placement if that is on time, and otherwise the shortest. */
  preferred: Placement;
}

/** A small plan has few orders, and needs fewer steps than its budget would pay for. */
export function mostStepsFor(size: number): number {
  return 40 + 4 * size * size;
}

/** Whether the capacities make nothing later than it would be without them, or than its limits allow. */
export function isOnTime(
  { plan, deadline }: SearchInput,
  placer: Placer,
  timing: Timing,
  shortest: Timing,
): boolean {
  const least = placer.timingOf(placer.network.earliest);
  const end = Math.max(least.finish, deadlineMoment(plan, placer.timelines, deadline, shortest.finish));
  return timing.lateness <= least.lateness + placer.tolerance && timing.finish <= end + placer.tolerance;
}

/**
 * Places the orders that the searches suggest and the stored list. If there is no such list, or it has become late,
 * a quick search supplies one. Undefined when no list keeps the maximum lags.
 */
export function firstPlacements(
  input: SearchInput,
  placer: Placer,
  stored: CapacityOrder | undefined,
  answer: BestOrders,
): Placements | undefined {
  const sequence = stored?.sequence && input.listOf(stored.sequence);
  const placed = (links: AddedLink[], list?: Int32Array): Placement | undefined => {
    const frame = placer.frameFor(links);
    return frame && placer.place(frame, list ?? placer.listBy(frame.earliest));
  };
  const suggested =
    input.problem.pools.length === 0
      ? [stored && placed(stored.links, sequence)]
      : [...new Set([answer.preferred, answer.shortest])].map(
          (order) => order && placed(input.linksOf(order.added)),
        );
  const found = [...suggested, sequence && placed([], sequence)].filter((each) => each !== undefined);
  const best = (): Placement | undefined => found.toSorted((a, b) => compareTimings(placer, a, b)).at(0);

  let shortest = best();
  if (!shortest || !sequence || (stored?.key !== input.key && !isOnTime(input, placer, shortest, shortest))) {
    const search = new PlacementSearch(placer, 1);
    const mostSteps = mostStepsFor(placer.network.size);
    if (shortest) search.consider(shortest.list);
    runToEnd(search.run(QUICK_WORK, mostSteps));
    if (!shortest && !search.best) runToEnd(search.run(STUCK_WORK, 10 * mostSteps));
    if (search.best) found.push(search.best);
    shortest = best();
  }
  if (!shortest) return undefined;
  // With several calendars no search has rated the orders' flexibility.
  const isPreferred = !placer.timelines.isSeveral && isOnTime(input, placer, found[0], shortest);
  return { shortest, preferred: isPreferred ? found[0] : shortest };
}
