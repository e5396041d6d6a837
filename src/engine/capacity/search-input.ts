import type { AddedLink, Plan } from '../../plan/plan.ts';
import { NoScheduleError } from '../network/faults.ts';
import { IdTable } from '../network/id-table.ts';
import { buildNetwork, resolveDeadline, type Deadline, type Network } from '../network/network.ts';
import { noise } from '../network/time.ts';
import { causeOf, usedPools, type UsedPool } from './pools.ts';
import { amountNoise, buildProblem, type Problem, type Tie } from './problem.ts';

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
  for (const { kind, id, capacity, tasks, amounts } of pools) {
    const at = amounts.findIndex((amount) => amount > capacity + amountNoise(capacity) / 4);
    if (at < 0) continue;
    const chain = { tasks: [plan.tasks[tasks[at]].id], links: [] };
    throw new NoScheduleError(plan, {
      kind: 'demand',
      ...chain,
      pool: { kind, id },
      demand: amounts[at],
      capacity,
    });
  }
}

/** A plan made ready for the search, and the way between its ids and times and the search's places and ticks. */
export class SearchInput {
  readonly plan: Plan;
  /** The plan without its capacities and its deadline. */
  readonly unlimited: Network;
  readonly problem: Problem;
  /** A time, a margin, or nothing for the shortest finish. */
  readonly wanted: Deadline | undefined;
  /** Identifies all that the shortest finish depends on. */
  readonly problemKey: string;
  /** That, and all else that the best order depends on. */
  readonly key: string;
  private table: IdTable | undefined;

  /** Throws a `NoScheduleError` for all that is at fault in any order, except the deadline. */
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

  /** In ticks, as is the shortest finish. */
  deadlineFor(shortest: number): number {
    const { plan, wanted, problem } = this;
    if (typeof wanted !== 'number') return resolveDeadline(plan, wanted, shortest);
    const ticks = wanted / problem.tick;
    const isWhole = Math.abs(Math.round(ticks) * problem.tick - wanted) <= noise(wanted) / 2;
    return isWhole ? Math.round(ticks) : ticks;
  }

  /** Leaves out the links whose tasks are gone. */
  tiesOf(links: readonly AddedLink[]): Tie[] {
    const { places } = this;
    const pools = new Map(this.problem.pools.map(({ kind, id }, at) => [kind + id, at]));
    const { duration } = this.problem;
    const ties: Tie[] = [];
    for (const link of links) {
      const { kind, id } = causeOf(link);
      const tie = {
        from: places.placeOf(link.from),
        to: places.placeOf(link.to),
        pool: pools.get(kind + id) ?? -1,
      };
      if (duration[tie.from] > 0 && duration[tie.to] > 0 && tie.from !== tie.to) ties.push(tie);
    }
    return ties;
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
  linksOf(ties: readonly Tie[]): AddedLink[] {
    const { tasks } = this.plan;
    return ties
      .toSorted((a, b) => a.from - b.from || a.to - b.to)
      .map((tie) => {
        const { kind, id } = this.problem.pools[tie.pool];
        const [from, to] = [tasks[tie.from].id, tasks[tie.to].id];
        return kind === 'crew' ? { from, to, crew: id } : { from, to, resource: id };
      });
  }
}
