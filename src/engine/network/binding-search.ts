// A link from a group's start, or to its finish, is met by any one of the group's tasks, and the network binds it to
// one. When a fault's chain runs through such a link, another task might do. Any binding that works must differ from
// the present one on that chain, so a search that tries each such change in turn misses none.
import { groupMembers, hasGroupLinks } from '../../plan/groups.ts';
import type { Plan } from '../../plan/plan.ts';
import { UnsupportedError } from '../unsupported.ts';
import { NoScheduleError, type LateFault } from './faults.ts';
import { boundEnds, candidatesFor, type Bindings } from './group-links.ts';

/** Each try compiles the plan again, so the number of tries falls with its size. */
const ITEMS_TO_COMPILE = 3_000_000;
const FEWEST_TRIES = 100;
/** A plan that is allowed to be late has its windows anyway, so a try to make it less late counts for so many. */
const COST_WHEN_LATE = 10;

interface Outcome<T> {
  result?: T;
  error?: NoScheduleError;
  /** The links behind each missed limit, and each overruled link. */
  faults: { links: number[] }[];
  /** Infinity when there is no result. */
  lateness: number;
}

/** Returns what `build` gives for the first bindings that work, or else for those that are least late. */
export function searchBindings<T extends { late?: LateFault[]; overruledLinks?: number[] }>(
  plan: Plan,
  build: (bindings?: Bindings) => T,
): T {
  if (!hasGroupLinks(plan)) return build();
  const members = groupMembers(plan);
  let triesLeft = Math.max(FEWEST_TRIES, ITEMS_TO_COMPILE / (plan.tasks.length + plan.links.length + 200));

  function attempt(bindings: Bindings): Outcome<T> {
    triesLeft--;
    try {
      const result = build(bindings);
      triesLeft -= COST_WHEN_LATE - 1;
      const { late = [], overruledLinks = [] } = result;
      const faults = [...late, ...overruledLinks.map((link) => ({ links: [link] }))];
      const lateness = late.reduce((total, { shortfall }) => total + shortfall, 1e-6 * faults.length);
      return { result, faults, lateness };
    } catch (error) {
      if (!(error instanceof NoScheduleError)) throw error;
      return { error, faults: [error.fault], lateness: Infinity };
    }
  }

  function search(bindings: Bindings): Outcome<T> {
    let best = attempt(bindings);
    const openEnds = ({ links }: { links: number[] }): string[] =>
      links.flatMap((at) => boundEnds(plan.links[at], members)).filter((end) => !bindings.has(end));
    const [end] = best.faults.flatMap(openEnds);
    if (end === undefined) return best;
    // A fault that no binding touches stays, and then only what lies beyond it is worth searching for.
    const unavoidable = best.faults.filter((fault) => openEnds(fault).length === 0).length;
    // The present task is among the candidates. Keeping it moves the search on to the chain's next such link.
    for (const task of candidatesFor(plan, end)) {
      if (triesLeft <= 0 || (best.result && best.faults.length <= unavoidable)) break;
      const other = search(new Map(bindings).set(end, task));
      if (other.lateness < best.lateness - 1e-9) best = other;
    }
    return best;
  }

  const { result, error } = search(new Map());
  if (result) return result;
  if (triesLeft > 0) throw error as NoScheduleError;
  throw new UnsupportedError(
    `${error?.message} That chain has a link from a group's start or to its finish, which another of the group's tasks ` +
      'might meet, but there are too many ways to try. Link to one of its tasks in place of the group.',
  );
}
