// The way from a plan with capacities to an ordinary network.
import type { AddedLink, CapacityOrder, Plan } from '../../plan/plan.ts';
import type { Mode } from '../../plan/modes.ts';
import { withAddedLinks } from '../network/compile.ts';
import { isLateFault, NoScheduleError, type CapacityProof, type LateFault } from '../network/faults.ts';
import { buildNetwork, networkOf, resolveDeadline, type Deadline, type Network } from '../network/network.ts';
import { snap } from '../network/time.ts';
import { equalLevel } from '../solvers/fast/equal-widths.ts';
import { drive, finished, type Checkpoint } from '../solvers/solver.ts';
import { findSqueeze, finishBound } from './bounds.ts';
import { firstAnswer } from './first-answer.ts';
import type { Order } from './orders.ts';
import { hasCapacities } from './pools.ts';
import { needsSearch, OrderSearch } from './search.ts';
import { SearchInput } from './search-input.ts';

export interface OrderOptions {
  deadline?: Deadline;
  effort?: number;
  mode?: Mode;
}

function* searched(
  setting: SearchInput,
  effort: number | undefined,
): Generator<number, CapacityOrder | undefined> {
  if (!needsSearch(setting, effort)) return setting.plan.capacityOrder;
  const search = new OrderSearch(setting, effort);
  yield* search.run();
  return search.result();
}

function proofOf({ problem }: SearchInput, { kind, limit }: LateFault, bound: number): CapacityProof {
  const { tick, pools, tolerance } = problem;
  const deadline = kind === 'due' ? Infinity : limit / tick;
  const squeeze = findSqueeze(problem, deadline);
  if (!squeeze) {
    const isProved = bound === Infinity || Math.max(bound, finishBound(problem)) > deadline + tolerance;
    return { isProved };
  }
  const [from, until, takes] = [squeeze.from, squeeze.until, squeeze.takes].map((time) => snap(time * tick));
  const { kind: poolKind, id } = pools[squeeze.pool];
  return {
    isProved: true,
    ...(until > from && { overload: { pool: { kind: poolKind, id }, from, until, takes } }),
  };
}

/** A search's result takes the same way as an order that the plan holds, so both give the same windows. */
function networkFor(
  setting: SearchInput,
  stored: CapacityOrder | undefined,
  mode: Mode | undefined,
): Network {
  const { plan, unlimited, problem, wanted } = setting;
  const tied = (links: AddedLink[], deadline: Deadline | undefined): Network =>
    networkOf(plan, withAddedLinks(plan, unlimited, links), deadline);
  if (problem.pools.length === 0) return tied([], wanted);

  const answer = firstAnswer(setting, stored);
  if (!answer.shortest) {
    const tasks = setting.idsOf(answer.stuckTasks);
    const capacity = { isProved: answer.bound === Infinity };
    throw new NoScheduleError(plan, { kind: 'order', tasks, links: [], capacity });
  }
  const { shortest, freest, bound } = answer;
  const withOrder = (order: Order): Network => {
    const links = setting.linksOf(order.ties);
    if (order.finish <= shortest.finish + problem.tolerance) return tied(links, wanted);
    const shortestFinish = snap(shortest.finish * problem.tick);
    return Object.assign(tied(links, resolveDeadline(plan, wanted, shortestFinish)), { shortestFinish });
  };
  try {
    const network = withOrder(freest);
    if (mode !== 'etf' || freest === shortest) return network;
    // The freest order may spend the whole margin on one chain, which would leave nothing to share equally.
    const other = withOrder(shortest);
    const [own, others] = [network, other].map((each) => finished(equalLevel(each)).level);
    return others > own * (1 + 1e-9) ? other : network;
  } catch (error) {
    if (!(error instanceof NoScheduleError) || !isLateFault(error.fault) || !error.fault.added) throw error;
    throw new NoScheduleError(plan, { ...error.fault, capacity: proofOf(setting, error.fault, bound) });
  }
}

/** The plan's network with the links that keep its capacities. Throws a `NoScheduleError` if it finds none. */
export async function orderedNetwork(
  plan: Plan,
  options: OrderOptions,
  checkpoint: Checkpoint,
): Promise<Network> {
  const setting = new SearchInput(plan, options.deadline);
  return networkFor(setting, await drive(searched(setting, options.effort), checkpoint), options.mode);
}

/** The same, for callers that cannot wait. It takes plans without capacities too. */
export function orderedNetworkNow(plan: Plan, options: OrderOptions): Network {
  if (!hasCapacities(plan)) return buildNetwork(plan, options.deadline);
  const setting = new SearchInput(plan, options.deadline);
  return networkFor(setting, finished(searched(setting, options.effort)), options.mode);
}

/** The plan with the search's result in it, so that several solves need only one search. */
export async function withOrder(plan: Plan, options: OrderOptions, checkpoint: Checkpoint): Promise<Plan> {
  const capacityOrder = await drive(
    searched(new SearchInput(plan, options.deadline), options.effort),
    checkpoint,
  );
  return capacityOrder === plan.capacityOrder ? plan : { ...plan, capacityOrder };
}
