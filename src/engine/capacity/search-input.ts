import type { AddedLink, Plan } from '../../plan/plan.ts';
import { capsInForce, factsOf } from '../facts.ts';
import type { CompiledPlan } from '../network/compile.ts';
import { NoScheduleError } from '../network/faults.ts';
import type { Bindings } from '../network/group-links.ts';
import { buildNetwork, resolveDeadline, type Deadline, type Network } from '../network/network.ts';
import { noise, snap } from '../network/time.ts';
import { Placer } from './placer.ts';
import { causeField, causeOf, usedPools, withAmounts, type UsedPool } from './pools.ts';
import { amountNoise, buildProblem, type AddedArc, type Problem } from './problem.ts';

function hashOf(lists: readonly ArrayLike<number>[]): string {
  const number = new DataView(new ArrayBuffer(8));
  let [low, high] = [0x811c9dc5 | 0, 0x9e3779b9 | 0];
  for (const list of lists) {
    for (let at = -1; at < list.length; at++) {
      number.setFloat64(0, (at < 0 ? list.length : list[at]) + 0);
      low = Math.imul(low ^ (low >>> 15) ^ number.getInt32(0), 0x85ebca6b);
      low = Math.imul(low ^ (low >>> 13) ^ number.getInt32(4), 0xc2b2ae35);
      high = Math.imul((high ^ (high >>> 15)) + low, 0x01000193);
    }
  }
  return [low, high].map((part) => (part >>> 0).toString(16).padStart(8, '0')).join('');
}

function requireDemandsFit(plan: Plan, pools: readonly UsedPool[]): void {
  const exceeds = (amount: number, capacity: number): boolean =>
    amount > capacity + amountNoise(capacity) / 4;
  const small = pools.filter(({ capacity, amounts }) => amounts.some((amount) => exceeds(amount, capacity)));
  if (small.length === 0) return;
  const all = small.map(({ kind, id, capacity, tasks, amounts }) => {
    const needs = amounts.reduce((a, b) => Math.max(a, b));
    return { pool: { kind, id }, capacity, needs, task: plan.tasks[tasks[amounts.indexOf(needs)]].id };
  });
  const { capacity, tasks, amounts } = small[0];
  const first = amounts.findIndex((amount) => exceeds(amount, capacity));
  throw new NoScheduleError(plan, {
    kind: 'demand',
    tasks: [plan.tasks[tasks[first]].id],
    links: [],
    pool: all[0].pool,
    demand: amounts[first],
    capacity,
    pools: all,
  });
}

/** A hash of what only the placer sees. */
function hashOfCalendars({ calendar, calendars, crews, resources }: Plan, network: Network): string {
  const periods = [...crews, ...(resources ?? [])].map(({ capacityPeriods }) => capacityPeriods);
  const text = Array.from(JSON.stringify([calendar, calendars, periods]), (letter) => letter.charCodeAt(0));
  const ends = network.timelines?.map((timeline, task) =>
    timeline.finishAt(network.latest[task] + network.duration[task]),
  );
  return hashOf([text, ends ?? []]).slice(0, 8);
}

/** To the searches, a fact is a task with only one start, and a link to a fact is a due date. */
function withFactsFixed(network: Network, isFact: Uint8Array): CompiledPlan {
  const { roles, earliest, duration } = network;
  if (!roles) return network;
  const release = network.release.map((time, task) => (isFact[task] ? earliest[task] : time));
  const due = network.due.map((time, task) => (isFact[task] ? snap(earliest[task] + duration[task]) : time));
  for (const { task, latest } of capsInForce(network))
    due[task] = Math.min(due[task], snap(Math.max(earliest[task], latest(earliest)) + duration[task]));
  return { ...network, release, due };
}

/** Facts may exceed a capacity, which nothing can undo: those that end last fill it, and the others count for what is left. */
function withFactsFitted(pool: UsedPool, { earliest, duration }: Network, isFact: Uint8Array): UsedPool {
  const endOf = (use: number): number => earliest[pool.tasks[use]] + duration[pool.tasks[use]];
  const facts = [...pool.tasks.keys()].filter((use) => isFact[pool.tasks[use]]);
  const counted = new Map<number, number>();
  for (const use of facts.sort((a, b) => endOf(b) - endOf(a))) {
    let room = pool.capacity;
    for (const [task, amount] of counted) if (earliest[task] < endOf(use)) room -= amount;
    counted.set(pool.tasks[use], Math.min(room, pool.amounts[use]));
  }
  return withAmounts(pool, (task, amount) => counted.get(task) ?? Math.min(amount, pool.capacity));
}

/** Whether the searches see all that bears on the order: one calendar, no periods, and no facts but work that is running now. */
function isPlainProblem(network: Network, pools: readonly UsedPool[], isFact: Uint8Array): boolean {
  const { timelines, roles, earliest, release } = network;
  if (timelines || pools.some(({ periods }) => periods)) return false;
  if (!roles) return true;
  const firstFree = release.reduce(
    (least, time, task) => (isFact[task] ? least : Math.min(least, time)),
    Infinity,
  );
  const isPlain = (task: number): boolean =>
    roles[task] === 'open' || (isFact[task] === 1 && earliest[task] <= firstFree);
  return pools.every(({ tasks }) => tasks.every(isPlain));
}

/** Prepares a plan for the search, and translates its ids and times to and from places and ticks. */
export class SearchInput {
  readonly plan: Plan;
  /** The plan without its capacities and its deadline. */
  readonly unlimited: Network;
  /** With several calendars it has no pools, and so leaves everything to the placer. */
  readonly problem: Problem;
  /** Present when the problem is not the whole truth. Its orders are then only suggestions, but its bounds still hold. */
  readonly placer: Placer | undefined;
  /** The deadline as it was given. */
  readonly deadline: Deadline | undefined;
  readonly isFact: Uint8Array;
  /** The deadline: a time, a margin, or nothing for the shortest finish. */
  readonly wanted: Deadline | undefined;
  /** A hash of all that the shortest finish depends on. */
  readonly problemKey: string;
  /** `problemKey`, and then a hash of the deadline and the weights, on which the most flexible order depends. */
  readonly key: string;

  /** Throws a `NoScheduleError` for a fault that no order could mend. The deadline is judged later. */
  constructor(plan: Plan, wanted: Deadline | undefined = plan.deadline, bindings?: Bindings) {
    this.plan = plan;
    const network = (this.unlimited = buildNetwork(plan, '+0%', undefined, bindings));
    const isFact = (this.isFact = factsOf(network));
    const pools = usedPools(plan).map((pool) =>
      withAmounts(pool, (task, amount) => (network.duration[task] > 0 ? amount : 0)),
    );
    const isOpen = (task: number): boolean => (network.roles?.[task] ?? 'open') === 'open';
    requireDemandsFit(
      plan,
      pools.map((pool) => withAmounts(pool, (task, amount) => (isOpen(task) ? amount : 0))),
    );
    const compiled = withFactsFixed(network, isFact);
    this.problem = buildProblem(
      compiled,
      network.timelines ? [] : pools.map((pool) => withFactsFitted(pool, network, isFact)),
    );
    const placer = isPlainProblem(network, pools, isFact)
      ? undefined
      : new Placer(plan, network, pools, isFact);
    this.placer = placer?.pools.length ? placer : undefined;
    this.deadline = wanted;
    const isMargin = wanted === undefined || (typeof wanted === 'string' && wanted.trim().endsWith('%'));
    this.wanted = isMargin ? wanted : resolveDeadline(plan, wanted, 0);
    const { duration, release, due, from, to, gap, weight } = compiled;
    const demands = (network.timelines ? pools : this.problem.pools).flatMap(
      ({ capacity, tasks, amounts }) => [[capacity], tasks, amounts],
    );
    this.problemKey = hashOf([duration, release, due, from, to, gap, ...demands]);
    const aim = [Number(isMargin), resolveDeadline(plan, this.wanted, 1)];
    this.key = `${this.problemKey}-${hashOf([aim, weight]).slice(0, 8)}${this.placer ? hashOfCalendars(plan, network) : ''}`;
  }

  /** The deadline that goes with this shortest finish. Both are in ticks. */
  deadlineFor(shortest: number): number {
    const { plan, wanted, problem } = this;
    if (typeof wanted !== 'number') return resolveDeadline(plan, wanted, shortest);
    const ticks = wanted / problem.tick;
    const isWhole = Math.abs(Math.round(ticks) * problem.tick - wanted) <= noise(wanted) / 2;
    return isWhole ? Math.round(ticks) : ticks;
  }

  /** Leaves out the links whose tasks are gone, and those that would move a fact. */
  arcsOf(links: readonly AddedLink[]): AddedArc[] {
    const { places } = this.unlimited;
    const pools = new Map(this.problem.pools.map(({ kind, id }, at) => [kind + id, at]));
    const { duration } = this.problem;
    const added: AddedArc[] = [];
    for (const link of links) {
      const { kind, id } = causeOf(link);
      const arc = {
        from: places.placeOf(link.from),
        to: places.placeOf(link.to),
        pool: pools.get(kind + id) ?? -1,
      };
      if (duration[arc.from] > 0 && duration[arc.to] > 0 && arc.from !== arc.to && !this.isFact[arc.to])
        added.push(arc);
    }
    return added;
  }

  placesOf(ids: readonly string[]): Int32Array {
    return Int32Array.from(ids, (id) => this.unlimited.places.placeOf(id)).filter((place) => place >= 0);
  }

  /** All the tasks in the order of these ids, and then those that they leave out. */
  listOf(ids: readonly string[]): Int32Array {
    return Int32Array.from(new Set([...this.placesOf(ids), ...this.unlimited.order]));
  }

  idsOf(tasks: Int32Array): string[] {
    return Array.from(tasks.toSorted(), (task) => this.plan.tasks[task].id);
  }

  /** In the plan's order of tasks. */
  linksOf(added: readonly AddedArc[]): AddedLink[] {
    const { tasks } = this.plan;
    return added
      .toSorted((a, b) => a.from - b.from || a.to - b.to)
      .map(({ from, to, pool }) => ({
        from: tasks[from].id,
        to: tasks[to].id,
        ...causeField(this.problem.pools[pool]),
      }));
  }
}
