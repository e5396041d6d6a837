import type { AddedLink, CapacityOrder } from '../../plan/plan.ts';
import { finished } from '../solvers/solver.ts';
import { carriedOver, chained, mended, pruned, type Order } from './orders.ts';
import { compareTimings, meets } from './problem.ts';
import type { SearchInput } from './search-input.ts';
import { ShortestSearch } from './shortest.ts';

/** A few milliseconds: enough to solve a tiny plan exactly, and one try for a large one. */
const QUICK_WORK = 1.5e6;
/** Any order at all is worth a longer wait. */
const STUCK_WORK = 4e7;

export type Answer = {
  /** No order ends before this, as far as is proved. Infinity when none meets the lags and due dates. */
  bound: number;
} & (
  | {
      shortest: Order;
      /** The one to use. It is the shortest if no other meets the limits, and may then miss them too. */
      freest: Order;
    }
  | { shortest?: undefined; freest?: undefined; stuckTasks: Int32Array }
);

function storedBound({ problem, problemKey }: SearchInput, stored: CapacityOrder | undefined): number {
  if (!stored?.key.startsWith(problemKey)) return 0;
  if (stored.isImpossible) return Infinity;
  const ticks = (stored.noneBefore ?? 0) / problem.tick;
  return problem.isWhole ? Math.round(ticks) : ticks;
}

/** The stored order made good for the plan as it is now, or with none a quick one. */
export function firstAnswer(setting: SearchInput, stored: CapacityOrder | undefined): Answer {
  const { problem } = setting;
  const isSameProblem = stored?.key.startsWith(setting.problemKey);
  const tidy = (order: Order): Order => (isSameProblem ? order : pruned(problem, order));
  const restored = (links: AddedLink[] | undefined): Order | undefined => {
    const order = links && carriedOver(problem, setting.tiesOf(links));
    return order && tidy(order);
  };
  const better = (a: Order | undefined, b: Order | undefined): Order | undefined =>
    a && b && compareTimings(problem, b, a) < 0 ? b : (a ?? b);

  let bound = storedBound(setting, stored);
  if (bound === Infinity && stored?.stuck) return { bound, stuckTasks: setting.placesOf(stored.stuck) };
  let freest = stored?.stuck ? undefined : restored(stored?.links);
  let shortest = better(freest, restored(stored?.shortest));
  const fits = (order: Order): boolean => meets(problem, order, setting.deadlineFor(shortest?.finish ?? 0));
  const isSettled = stored?.key === setting.key;
  if (shortest && freest && !fits(freest) && !isSettled) {
    freest = pruned(problem, mended(problem, freest, setting.deadlineFor(shortest.finish)));
    shortest = better(shortest, freest);
  }
  if (!shortest || (!fits(shortest) && !isSettled)) {
    const search = new ShortestSearch(problem, 1);
    if (shortest) search.adopt(shortest.starts);
    finished(search.run(QUICK_WORK));
    if (!search.best && search.bound < Infinity) finished(search.run(STUCK_WORK));
    bound = Math.max(bound, search.bound);
    shortest = better(shortest, search.best && pruned(problem, chained(problem, search.best.starts)));
    // A longer search may have got past the loop that stops a quick one.
    const stuck = isSameProblem && search.bound < Infinity && stored?.stuck;
    if (!shortest) return { bound, stuckTasks: stuck ? setting.placesOf(stuck) : search.stuckTasks };
  }
  return { bound, shortest, freest: freest && fits(freest) ? freest : shortest };
}
