// The order that can be had at once, without the full search. Every solve of a plan with capacities ends here.
import type { AddedLink, CapacityOrder } from '../../plan/plan.ts';
import { NoScheduleError } from '../network/faults.ts';
import { runToEnd } from '../solvers/solver.ts';
import { adaptOrder, orderFromStarts, repairOrder, pruneOrder, type Order } from './orders.ts';
import { compareTimings, meets } from './problem.ts';
import type { SearchInput } from './search-input.ts';
import { ShortestSearch } from './shortest-search.ts';

/** A few milliseconds of work: enough to solve a tiny plan exactly, or to try one order of a large one. */
export const QUICK_WORK = 1.5e6;
/** The larger budget for when the quick search finds no order at all. */
export const STUCK_WORK = 4e7;

/** The search found no order that keeps the maximum lags among these tasks. */
type NoOrder = { shortest?: undefined; preferred?: undefined; stuckTasks: Int32Array };

export type BestOrders = {
  /** No order ends before this, as far as is proved. Infinity when none meets the lags and due dates. */
  bound: number;
} & (
  | {
      shortest: Order;
      /** The most flexible order that meets the deadline and due dates. If none does, it is the shortest. */
      preferred: Order;
    }
  | NoOrder
);

export function noOrderError(input: SearchInput, answer: BestOrders & NoOrder): NoScheduleError {
  const tasks = input.idsOf(answer.stuckTasks);
  const capacity = { isProved: answer.bound === Infinity };
  return new NoScheduleError(input.plan, { kind: 'order', tasks, links: [], capacity });
}

function storedBound({ problem, problemKey }: SearchInput, stored: CapacityOrder | undefined): number {
  if (!stored?.key.startsWith(problemKey)) return 0;
  if (stored.isImpossible) return Infinity;
  const ticks = (stored.noneBefore ?? 0) / problem.tick;
  return problem.isWhole ? Math.round(ticks) : ticks;
}

/**
 * Adapts the stored order to whatever edits the plan has had since, and repairs it if it has become late.
 * If there is no stored order, or it is still late, a quick search supplies one.
 */
export function firstAnswer(input: SearchInput, stored: CapacityOrder | undefined): BestOrders {
  const { problem } = input;
  if (problem.pools.length === 0) {
    const none = { added: [], starts: problem.release, finish: 0, lateness: 0 };
    return { bound: 0, shortest: none, preferred: none };
  }
  const isSameProblem = stored?.key.startsWith(input.problemKey);
  const tidy = (order: Order): Order => (isSameProblem ? order : pruneOrder(problem, order));
  const restored = (links: AddedLink[] | undefined): Order | undefined => {
    const order = links && adaptOrder(problem, input.arcsOf(links));
    return order && tidy(order);
  };
  const better = (a: Order | undefined, b: Order | undefined): Order | undefined =>
    a && b && compareTimings(problem, b, a) < 0 ? b : (a ?? b);

  let bound = storedBound(input, stored);
  if (bound === Infinity && stored?.stuck) return { bound, stuckTasks: input.placesOf(stored.stuck) };
  let preferred = stored?.stuck ? undefined : restored(stored?.links);
  let shortest = better(preferred, restored(stored?.shortest));
  const fits = (order: Order): boolean => meets(problem, order, input.deadlineFor(shortest?.finish ?? 0));
  const isUpToDate = stored?.key === input.key;
  if (shortest && preferred && !fits(preferred) && !isUpToDate) {
    preferred = pruneOrder(problem, repairOrder(problem, preferred, input.deadlineFor(shortest.finish)));
    shortest = better(shortest, preferred);
  }
  if (!shortest || (!fits(shortest) && !isUpToDate)) {
    const search = new ShortestSearch(problem, 1);
    if (shortest) search.adopt(shortest.starts);
    runToEnd(search.run(QUICK_WORK));
    if (!search.best && search.bound < Infinity) runToEnd(search.run(STUCK_WORK));
    bound = Math.max(bound, search.bound);
    shortest = better(
      shortest,
      search.best && pruneOrder(problem, orderFromStarts(problem, search.best.starts)),
    );
    // The stored search was longer, so it knows better which loop of lags is the obstacle.
    const stuck = isSameProblem && search.bound < Infinity && stored?.stuck;
    if (!shortest) return { bound, stuckTasks: stuck ? input.placesOf(stuck) : search.stuckTasks };
  }
  return { bound, shortest, preferred: preferred && fits(preferred) ? preferred : shortest };
}
