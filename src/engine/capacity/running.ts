// The order of a plan that is under way. It follows the published windows, and changes only to save a limit.
import type { AddedLink, Plan } from '../../plan/plan.ts';
import { NoScheduleError } from '../network/faults.ts';
import { firstAnswer } from './first-answer.ts';
import { carriedOver, mended } from './orders.ts';
import { usedPools, type UsedPool } from './pools.ts';
import { meets, type Tie } from './problem.ts';
import { SearchInput } from './search-input.ts';
import { Sorter } from './sorting.ts';
import { completeTies } from './resource-flow.ts';

function filtered(pool: UsedPool, amountOf: (task: number, amount: number) => number): UsedPool {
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
  return filtered(pool, (task, amount) => counted.get(task) ?? amount);
}

/** Ties that leave the published windows whole. Tasks that have none are fitted in later. */
function publishedTies(setting: SearchInput): Tie[] {
  const { plan, problem } = setting;
  const { tasks } = plan;
  const windowOf = (task: number): [number, number] | undefined => {
    const { actualStart, published } = tasks[task];
    return actualStart === undefined ? published : [actualStart, actualStart];
  };
  const starts = problem.duration.map((_, task) => (windowOf(task)?.[0] ?? 0) / problem.tick);
  const ends = problem.duration.map((length, task) => (windowOf(task)?.[1] ?? 0) / problem.tick + length);
  const hasStarted = (task: number): boolean => tasks[task].actualStart !== undefined;
  const stored = setting
    .tiesOf(plan.capacityOrder?.links ?? [])
    .filter(({ from, to }) => !hasStarted(to) && ends[from] <= starts[to] + problem.tolerance);

  const turn = starts.map((start, task) => (hasStarted(task) ? -1 : start));
  const list = new Sorter(problem.size).sort(problem.graph.order.slice(), turn);
  const pools = problem.pools.map((pool) => filtered(pool, (task, amount) => (windowOf(task) ? amount : 0)));
  return completeTies({ ...problem, pools }, stored, { list, starts, ends }, false);
}

/** `live` is the plan as it now stands, in which started tasks are fixed. */
export function linksForRun(live: Plan): AddedLink[] {
  const pools = usedPools(live).map((pool) => remainingUse(live, pool));
  const setting = new SearchInput(live, live.deadline, pools);
  const { problem } = setting;
  if (problem.pools.length === 0) return [];
  const deadline = setting.deadlineFor(0);
  const kept = carriedOver(problem, publishedTies(setting));
  const order = kept && mended(problem, kept, deadline);
  if (order && meets(problem, order, deadline)) return setting.linksOf(order.ties);

  // Telling every crew of a new order is worth it only if that saves the limits.
  const fresh = firstAnswer(setting, undefined);
  const chosen =
    fresh.shortest && (!order || meets(problem, fresh.shortest, deadline)) ? fresh.shortest : order;
  if (chosen) return setting.linksOf(chosen.ties);
  const tasks = fresh.shortest ? [] : setting.idsOf(fresh.stuckTasks);
  throw new NoScheduleError(live, {
    kind: 'order',
    tasks,
    links: [],
    capacity: { isProved: fresh.bound === Infinity },
  });
}
