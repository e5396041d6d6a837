import type { AddedLink, Plan } from '../../plan/plan.ts';
import { NoScheduleError } from '../network/faults.ts';
import { IdTable } from '../network/id-table.ts';
import { buildNetwork, resolveDeadline, type Deadline, type Network } from '../network/network.ts';
import { noise } from '../network/time.ts';
import { causeOf, usedPools, type UsedPool } from './pools.ts';
import { amountNoise, buildProblem, type Problem, type AddedArc } from './problem.ts';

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

/** Prepares a plan for the search, and translates its ids and times to and from places and ticks. */
export class SearchInput {
  readonly plan: Plan;
  /** The plan without its capacities and its deadline. */
  readonly unlimited: Network;
  readonly problem: Problem;
  /** The deadline: a time, a margin, or nothing for the shortest finish. */
  readonly wanted: Deadline | undefined;
  /** A hash of all that the shortest finish depends on. */
  readonly problemKey: string;
  /** `problemKey`, and then a hash of the deadline and the weights, on which the most flexible order depends. */
  readonly key: string;
  private table: IdTable | undefined;

  /** Throws a `NoScheduleError` for a fault that no order could mend. The deadline is judged later. */
  constructor(plan: Plan, wanted: Deadline | undefined = plan.deadline, pools = usedPools(plan)) {
    this.plan = plan;
    const network = (this.unlimited = buildNetwork(plan, '+0%'));
    requireDemandsFit(plan, pools);
    this.problem = buildProblem(network, pools);
    const isMargin = wanted === undefined || (typeof wanted === 'string' && wanted.trim().endsWith('%'));
    this.wanted = isMargin ? wanted : resolveDeadline(plan, wanted, 0);
    const { duration, release, due, from, to, gap, weight } = network;
    const demands = this.problem.pools.flatMap(({ capacity, tasks, amounts }) => [
      [capacity],
      tasks,
      amounts,
    ]);
    this.problemKey = hashOf([duration, release, due, from, to, gap, ...demands]);
    const aim = [Number(isMargin), resolveDeadline(plan, this.wanted, 1)];
    this.key = `${this.problemKey}-${hashOf([aim, weight]).slice(0, 8)}`;
  }

  /** The deadline that goes with this shortest finish. Both are in ticks. */
  deadlineFor(shortest: number): number {
    const { plan, wanted, problem } = this;
    if (typeof wanted !== 'number') return resolveDeadline(plan, wanted, shortest);
    const ticks = wanted / problem.tick;
    const isWhole = Math.abs(Math.round(ticks) * problem.tick - wanted) <= noise(wanted) / 2;
    return isWhole ? Math.round(ticks) : ticks;
  }

  /** Leaves out the links whose tasks are gone. */
  arcsOf(links: readonly AddedLink[]): AddedArc[] {
    const { places } = this;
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
      if (duration[arc.from] > 0 && duration[arc.to] > 0 && arc.from !== arc.to) added.push(arc);
    }
    return added;
  }

  private get places(): IdTable {
    return (this.table ??= new IdTable(this.plan.tasks.map(({ id }) => id)));
  }

  placesOf(ids: readonly string[]): Int32Array {
    return Int32Array.from(ids, (id) => this.places.placeOf(id)).filter((place) => place >= 0);
  }

  idsOf(tasks: Int32Array): string[] {
    return Array.from(tasks.toSorted(), (task) => this.plan.tasks[task].id);
  }

  /** In the plan's order of tasks. */
  linksOf(added: readonly AddedArc[]): AddedLink[] {
    const { tasks } = this.plan;
    return added
      .toSorted((a, b) => a.from - b.from || a.to - b.to)
      .map((arc) => {
        const { kind, id } = this.problem.pools[arc.pool];
        const [from, to] = [tasks[arc.from].id, tasks[arc.to].id];
        return kind === 'crew' ? { from, to, crew: id } : { from, to, resource: id };
      });
  }
}
