// The entrance to this folder. Capacities are kept by an order: finish-to-start links that are added to the plan,
// so that tasks which would overload something together follow each other. The result is an ordinary network,
// and the solvers need know nothing of capacities.
import type { AddedLink, CapacityOrder, Plan } from '../../plan/plan.ts';
import type { Mode } from '../../plan/modes.ts';
import { withAddedLinks } from '../network/compile.ts';
import { isLateFault, NoScheduleError, type CapacityProof, type LateFault } from '../network/faults.ts';
import type { Bindings } from '../network/group-links.ts';
import { buildNetwork, networkOf, resolveDeadline, type Deadline, type Network } from '../network/network.ts';
import { snap } from '../network/time.ts';
import type { SolveOptions } from '../options.ts';
import { equalLevel } from '../solvers/fast/equal-widths.ts';
import { runToEnd } from '../solvers/solver.ts';
import { withAddedLimits } from './added-limits.ts';
import { findOverload, finishBound } from './bounds.ts';
import { firstAnswer, noOrderError, type BestOrders } from './first-answer.ts';
import { firstPlacements } from './first-placements.ts';
import type { Order } from './orders.ts';
import type { PlacedOrder, Placer } from './placer.ts';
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
  if (pools.length === 0) return { isProved: false };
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

/** An order that is not the shortest still takes its deadline, if that is a margin, from the shortest finish. */
function withShortestFinish(
  { plan, wanted }: SearchInput,
  shortestFinish: number,
  build: (deadline: Deadline) => Network,
): Network {
  const network = build(resolveDeadline(plan, wanted, shortestFinish));
  return Object.assign(network, { shortestFinish, moments: { ...network.moments, shortestFinish } });
}

/** The network with an order's links and limits. Links between groups stay bound as they were. */
export function networkWithOrder(
  { plan, unlimited }: SearchInput,
  { links, limits }: PlacedOrder,
  deadline: Deadline | undefined,
): Network {
  if (limits.length === 0) return networkOf(plan, withAddedLinks(plan, unlimited, links), deadline);
  const network = buildNetwork(withAddedLimits(plan, limits), deadline, links, unlimited.bindings);
  return Object.assign(network, { addedLimits: limits });
}

function searchedNetwork(input: SearchInput, answer: BestOrders, mode: Mode | undefined): Network {
  const { problem } = input;
  if (!answer.shortest) throw noOrderError(input, answer);
  const { shortest, preferred } = answer;
  const networkWith = (order: Order): Network => {
    const build = (deadline: Deadline | undefined): Network =>
      networkWithOrder(input, { links: input.linksOf(order.added), limits: [] }, deadline);
    if (order.finish <= shortest.finish + problem.tolerance) return build(input.deadline);
    return withShortestFinish(input, snap(shortest.finish * problem.tick), build);
  };
  const network = networkWith(preferred);
  if (mode !== 'etf' || preferred === shortest) return network;
  // The most flexible order may spend the whole margin on one chain, and leave nothing to share equally.
  const other = networkWith(shortest);
  const [own, others] = [network, other].map((each) => runToEnd(equalLevel(each)).level);
  return others > own * (1 + 1e-9) ? other : network;
}

function placedNetwork(
  input: SearchInput,
  placer: Placer,
  stored: CapacityOrder | undefined,
  answer: BestOrders,
): Network {
  if (!answer.shortest && answer.bound === Infinity) throw noOrderError(input, answer);
  const placements = firstPlacements(input, placer, stored, answer);
  if (!placements) throw noOrderError(input, { bound: 0, stuckTasks: placer.stuckTasks });
  const { shortest, preferred } = placements;
  const build = (deadline: Deadline | undefined): Network =>
    networkWithOrder(input, placer.orderOf(preferred), deadline);
  if (preferred.finish <= shortest.finish + placer.tolerance) return build(input.deadline);
  return withShortestFinish(input, shortest.finish, build);
}

/** Takes the order in its stored form even after a search, so that a saved plan gives the same windows. */
function networkFor(input: SearchInput, stored: CapacityOrder | undefined, mode: Mode | undefined): Network {
  const { plan, placer } = input;
  const answer = firstAnswer(input, stored);
  try {
    return placer ? placedNetwork(input, placer, stored, answer) : searchedNetwork(input, answer, mode);
  } catch (error) {
    if (!(error instanceof NoScheduleError) || !isLateFault(error.fault)) throw error;
    // A chain with no added link can still begin at an added limit. This throws if it is late without those too.
    if (!error.fault.added) networkWithOrder(input, { links: [], limits: [] }, input.deadline);
    throw new NoScheduleError(plan, { ...error.fault, capacity: proofOf(input, error.fault, answer.bound) });
  }
}

function attempt(build: () => Network): Network | NoScheduleError {
  try {
    return build();
  } catch (error) {
    if (error instanceof NoScheduleError) return error;
    throw error;
  }
}

/**
 * A link from a group's start, or to its finish, was bound to one task before the order was known. If the result is
 * late, this orders the tasks without such links, and binds them to suit that order. Only what is impossible without
 * them counts as proved.
 */
function reboundNetwork(
  input: SearchInput,
  bindings: Bindings,
  stored: CapacityOrder | undefined,
  mode: Mode | undefined,
): Network {
  const { plan, deadline } = input;
  const first = attempt(() => networkFor(input, stored, mode));
  if (!(first instanceof Error) && !first.late?.length) return first;
  const boundBy = (others: Bindings | undefined, links: AddedLink[] | undefined): Network =>
    networkFor(new SearchInput(plan, deadline, others), links && { key: '', links }, mode);
  const loose = attempt(() =>
    boundBy(new Map([...bindings.keys()].map((end) => [end, null])), stored?.links),
  );
  const second =
    loose instanceof Error
      ? loose
      : attempt(() =>
          boundBy(
            buildNetwork(withAddedLimits(plan, loose.addedLimits), deadline, loose.added).bindings,
            loose.added,
          ),
        );
  const lateness = ({ late = [] }: Network): number =>
    late.reduce((total, { shortfall }) => total + shortfall, 0);
  if (!(first instanceof Error))
    return second instanceof Error || lateness(first) <= lateness(second) ? first : second;
  if (!(second instanceof Error)) return second;

  // This throws if the plan has no schedule even without its capacities.
  buildNetwork(plan, deadline);
  const proof = loose instanceof Error && 'capacity' in loose.fault ? loose.fault.capacity : undefined;
  const capacity = typeof proof === 'object' ? proof : { isProved: false };
  const { fault } = first;
  throw fault.kind === 'order' || isLateFault(fault)
    ? new NoScheduleError(plan, { ...fault, capacity })
    : first;
}

/** The plan's network, with the links and limits that keep its capacities. It yields the search's progress. */
export function* orderedNetwork(plan: Plan, options: OrderOptions): Generator<number, Network> {
  if (!hasCapacities(plan)) return buildNetwork(plan, options.deadline);
  const input = new SearchInput(plan, options.deadline);
  const stored = yield* currentOrder(input, options.effort);
  const { bindings } = input.unlimited;
  return bindings
    ? reboundNetwork(input, bindings, stored, options.mode)
    : networkFor(input, stored, options.mode);
}
