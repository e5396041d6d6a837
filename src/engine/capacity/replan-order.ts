// The order of a plan that is under way. It follows the published windows, and changes only when that
// saves the deadline or a due date.
import type { AddedLink, Plan } from '../../plan/plan.ts';
import { firstAnswer, noOrderError } from './first-answer.ts';
import { adaptOrder, repairOrder } from './orders.ts';
import { usedPools, type UsedPool } from './pools.ts';
import { meets, type AddedArc } from './problem.ts';
import { SearchInput } from './search-input.ts';
import { Sorter } from './sorting.ts';
import { completeOrder } from './resource-flow.ts';

function withAmounts(pool: UsedPool, amountOf: (task: number, amount: number) => number): UsedPool {
  const amounts = pool.amounts.map((amount, at) => amountOf(pool.tasks[at], amount));
  const tasks = pool.tasks.filter((_, at) => amounts[at] > 0);
  return { ...pool, tasks, amounts: amounts.filter((amount) => amount > 0) };
}

/**
 * Finished tasks use nothing any more. Running ones may exceed a capacity, which nothing can undo: those that
 * end last fill it, and the others count for what is left.
 */
function remainingUse({ tasks }: Plan, pool: UsedPool): UsedPool {
  const endOf = (use: number): number =>
    (tasks[pool.tasks[use]].actualStart ?? 0) + tasks[pool.tasks[use]].duration;
  const counted = new Map<number, number>();
  let room = pool.capacity;
  for (const use of [...pool.tasks.keys()].sort((a, b) => endOf(b) - endOf(a))) {
    const { actualStart, actualFinish } = tasks[pool.tasks[use]];
    if (actualStart === undefined) continue;
    const amount = actualFinish === undefined ? Math.min(room, pool.amounts[use]) : 0;
    counted.set(pool.tasks[use], amount);
    room -= amount;
  }
  return withAmounts(pool, (task, amount) => counted.get(task) ?? amount);
}

/** Added arcs that leave the published windows whole. Tasks with no published window are fitted in later. */
function publishedArcs(input: SearchInput): AddedArc[] {
  const { plan, problem } = input;
  const { tasks } = plan;
  const windowOf = (task: number): [number, number] | undefined => {
    const { actualStart, published } = tasks[task];
    return actualStart === undefined ? published : [actualStart, actualStart];
  };
  const starts = problem.duration.map((_, task) => (windowOf(task)?.[0] ?? 0) / problem.tick);
  const ends = problem.duration.map((length, task) => (windowOf(task)?.[1] ?? 0) / problem.tick + length);
  const hasStarted = (task: number): boolean => tasks[task].actualStart !== undefined;
  const stored = input
    .arcsOf(plan.capacityOrder?.links ?? [])
    .filter(({ from, to }) => !hasStarted(to) && ends[from] <= starts[to] + problem.tolerance);

  const turn = starts.map((start, task) => (hasStarted(task) ? -1 : start));
  const list = new Sorter(problem.size).sort(problem.graph.order.slice(), turn);
  const pools = problem.pools.map((pool) =>
    withAmounts(pool, (task, amount) => (windowOf(task) ? amount : 0)),
  );
  return completeOrder({ ...problem, pools }, stored, { list, starts, ends }, false);
}

/** `live` is the plan as it now stands, in which started tasks are fixed. */
export function addedLinksForReplan(live: Plan): AddedLink[] {
  const pools = usedPools(live).map((pool) => remainingUse(live, pool));
  const input = new SearchInput(live, live.deadline, pools);
  const { problem } = input;
  if (problem.pools.length === 0) return [];
  const deadline = input.deadlineFor(0);
  const kept = adaptOrder(problem, publishedArcs(input));
  const order = kept && repairOrder(problem, kept, deadline);
  if (order && meets(problem, order, deadline)) return input.linksOf(order.added);

  // Telling every crew of a new order is worth it only if that order is on time.
  const fresh = firstAnswer(input, undefined);
  if (fresh.shortest && meets(problem, fresh.shortest, deadline)) return input.linksOf(fresh.shortest.added);
  if (order) return input.linksOf(order.added);
  if (!fresh.shortest) throw noOrderError(input, fresh);
  return input.linksOf(fresh.shortest.added);
}
