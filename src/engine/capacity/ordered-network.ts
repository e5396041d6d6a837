// The entrance to this folder. Capacities are kept by an order: finish-to-start links that are added to the plan,
// so that tasks which would overload something together follow each other. The result is an ordinary network,
// and the solvers need know nothing of capacities.
import type { AddedLink, CapacityOrder, Plan } from '../../plan/plan.ts';
import type { Mode } from '../../plan/modes.ts';
import { withAddedLinks } from '../network/compile.ts';
import { isLateFault, NoScheduleError, type CapacityProof, type LateFault } from '../network/faults.ts';
import { buildNetwork, networkOf, resolveDeadline, type Deadline, type Network } from '../network/network.ts';
import { snap } from '../network/time.ts';
import type { SolveOptions } from '../options.ts';
import { equalLevel } from '../solvers/fast/equal-widths.ts';
import { runToEnd } from '../solvers/solver.ts';
import { findOverload, finishBound } from './bounds.ts';
import { firstAnswer, noOrderError } from './first-answer.ts';
import type { Order } from './orders.ts';
import { hasCapacities } from './pools.ts';
import { needsSearch, OrderSearch } from './search.ts';
import { SearchInput } from './search-input.ts';

type OrderOptions = Pick<SolveOptions, 'deadline' | 'effort' | 'mode'>;

/** Searches for an order, unless the one that the plan holds is up to date. */
export function* currentOrder(
  input: SearchInput,
  effort: number | undefined,
): Generator<number, CapacityOrder | undefined> {
  if (!needsSearch(input, effort)) return input.plan.capacityOrder;
  const search = new OrderSearch(input, effort);
  yield* search.run();
  return search.result();
}

function proofOf({ problem }: SearchInput, { kind, limit }: LateFault, bound: number): CapacityProof {
  const { tick, pools, tolerance } = problem;
  const deadline = kind === 'due' ? Infinity : limit / tick;
  const overload = findOverload(problem, deadline);
  if (!overload) {
    const isProved = bound === Infinity || Math.max(bound, finishBound(problem)) > deadline + tolerance;
    return { isProved };
  }
  const [from, until, takes] = [overload.from, overload.until, overload.takes].map((time) =>
    snap(time * tick),
  );
  const { kind: poolKind, id } = pools[overload.pool];
  return {
    isProved: true,
    ...(until > from && { overload: { pool: { kind: poolKind, id }, from, until, takes } }),
  };
}

/** Takes the order in its stored form even after a search, so that a saved plan gives the same windows. */
function networkFor(input: SearchInput, stored: CapacityOrder | undefined, mode: Mode | undefined): Network {
  const { plan, unlimited, problem, wanted } = input;
  const withLinks = (links: AddedLink[], deadline: Deadline | undefined): Network =>
    networkOf(plan, withAddedLinks(plan, unlimited, links), deadline);
  if (problem.pools.length === 0) return withLinks([], wanted);

  const answer = firstAnswer(input, stored);
  if (!answer.shortest) throw noOrderError(input, answer);
  const { shortest, preferred, bound } = answer;
  const networkWith = (order: Order): Network => {
    const links = input.linksOf(order.added);
    if (order.finish <= shortest.finish + problem.tolerance) return withLinks(links, wanted);
    const shortestFinish = snap(shortest.finish * problem.tick);
    return Object.assign(withLinks(links, resolveDeadline(plan, wanted, shortestFinish)), { shortestFinish });
  };
  try {
    const network = networkWith(preferred);
    if (mode !== 'etf' || preferred === shortest) return network;
    // The most flexible order may spend the whole margin on one chain, and leave nothing to share equally.
    const other = networkWith(shortest);
    const [own, others] = [network, other].map((each) => runToEnd(equalLevel(each)).level);
    return others > own * (1 + 1e-9) ? other : network;
  } catch (error) {
    if (!(error instanceof NoScheduleError) || !isLateFault(error.fault) || !error.fault.added) throw error;
    throw new NoScheduleError(plan, { ...error.fault, capacity: proofOf(input, error.fault, bound) });
  }
}

/** The plan's network, with the links that keep its capacities. It yields the search's progress. */
export function* orderedNetwork(plan: Plan, options: OrderOptions): Generator<number, Network> {
  if (!hasCapacities(plan)) return buildNetwork(plan, options.deadline);
  const input = new SearchInput(plan, options.deadline);
  return networkFor(input, yield* currentOrder(input, options.effort), options.mode);
}
