// Tests and mends an order exactly. An order keeps a capacity when the pool's units can flow along its links
// so that each task gets its demand, and hands it on when it ends. That is a maximum flow, built here task by
// task with augmenting paths. A task that no path can supply gets a new arc.
import type { Arcs } from '../network/graph.ts';
import { amountNoise, type AddedArc, type Problem } from './problem.ts';

const NONE = -1;
/** On a large plan a path is given up after this many nodes, which at worst costs a needless arc. */
const MOST_VISITS = 4000;
/** Pruning keeps every pool's flow at once, and searches once for each added arc. */
const MOST_PRUNED_CELLS = 400_000;
const MOST_PRUNING_WORK = 1e7;
/** Most of those searches fail, and a way round an arc lies near it, so with many arcs each search is short. */
const [VISITS_IN_PRUNING, FEWEST_VISITS] = [200_000, 400];

/** The finish-to-start relations, as lists that can grow. Task `t` has the nodes `2t`, in, and `2t + 1`, out. */
class Relations {
  readonly from: number[] = [];
  readonly to: number[] = [];
  readonly isCut: boolean[] = [];
  /** The arcs into each in node and from each out node. Arc `a` has the entries `2a` and `2a + 1`. */
  readonly first: Int32Array;
  readonly next: number[] = [];
  // Working space for one search for a path.
  readonly seenIn: Int32Array;
  readonly parent: Int32Array;
  readonly via: Int32Array;
  readonly queue: Int32Array;
  search = 0;
  work = 0;
  mostVisits = MOST_VISITS;

  constructor(size: number) {
    this.first = new Int32Array(2 * size).fill(NONE);
    this.seenIn = new Int32Array(2 * size);
    this.parent = new Int32Array(2 * size);
    this.via = new Int32Array(2 * size);
    this.queue = new Int32Array(2 * size);
  }

  add(from: number, to: number): number {
    const arc = this.from.push(from) - 1;
    this.to.push(to);
    this.isCut.push(false);
    this.next.push(this.first[2 * to], this.first[2 * from + 1]);
    this.first[2 * to] = 2 * arc;
    this.first[2 * from + 1] = 2 * arc + 1;
    return arc;
  }
}

/** Steps of a path that are not arcs: through a task, and taking over the units that it had from the pool. */
const THROUGH = -2;
const FROM_POOL = -3;

/** The flow of one pool's units from task to task. */
class UnitFlow {
  readonly flow = new Map<number, number>();
  /** What each task has yet to hand on. */
  readonly spare: Float64Array;
  readonly negligible: number;
  private unused: number;
  private readonly through: Float64Array;
  private readonly fromPool = new Map<number, number>();
  private readonly relations: Relations;

  constructor(relations: Relations, size: number, capacity: number) {
    this.relations = relations;
    this.negligible = amountNoise(capacity);
    this.unused = capacity;
    this.spare = new Float64Array(size);
    this.through = new Float64Array(size);
  }

  carries(arc: number): boolean {
    return (this.flow.get(arc) ?? 0) > this.negligible;
  }

  /** Sends the task as much of its need as can reach it, and returns what it still lacks. */
  supply(task: number, need: number): number {
    const fresh = Math.min(need, this.unused);
    if (fresh > 0) change(this.fromPool, task, fresh);
    this.unused -= fresh;
    for (need -= fresh; need > this.negligible;) {
      const holder = this.findSpare(task);
      if (holder === NONE) return need;
      need -= this.send(holder, task, need);
    }
    return 0;
  }

  /** Finds a task with units to spare that can reach this one. It searches breadth first, against the flow. */
  private findSpare(task: number): number {
    const { relations, spare, through, negligible } = this;
    const { first, next, from, to, isCut, seenIn, parent, via, queue } = relations;
    const search = ++relations.search;
    let count = 0;
    const reach = (node: number, after: number, step: number): boolean => {
      relations.work++;
      if (seenIn[node] === search) return false;
      seenIn[(queue[count++] = node)] = search;
      parent[node] = after;
      via[node] = step;
      return (node & 1) === 1 && spare[node >> 1] > negligible;
    };
    reach(2 * task, NONE, NONE);
    for (let at = 0, isPoolTried = false; at < count && at < relations.mostVisits; at++) {
      const node = queue[at];
      const isOut = (node & 1) === 1;
      for (let entry = first[node]; entry !== NONE; entry = next[entry]) {
        const arc = entry >> 1;
        if (isOut) {
          if (this.carries(arc)) reach(2 * to[arc], node, arc);
        } else if (!isCut[arc] && reach(2 * from[arc] + 1, node, arc)) return from[arc];
      }
      if ((isOut || through[node >> 1] > negligible) && reach(node ^ 1, node, THROUGH)) return node >> 1;
      if (at + 1 < count || isPoolTried) continue;
      isPoolTried = true;
      for (const [other, amount] of this.fromPool)
        if (amount > negligible) reach(2 * other, 2 * task, FROM_POOL);
    }
    return NONE;
  }

  private send(holder: number, task: number, need: number): number {
    const { flow, through, fromPool } = this;
    const { parent, via } = this.relations;
    let amount = Math.min(need, this.spare[holder]);
    for (let node = 2 * holder + 1; node !== 2 * task; node = parent[node]) {
      const step = via[node];
      if (step === FROM_POOL) amount = Math.min(amount, fromPool.get(node >> 1) ?? 0);
      else if (step === THROUGH && node & 1) amount = Math.min(amount, through[node >> 1]);
      else if (step >= 0 && !(node & 1)) amount = Math.min(amount, flow.get(step) ?? 0);
    }
    for (let node = 2 * holder + 1; node !== 2 * task; node = parent[node]) {
      const step = via[node];
      if (step === THROUGH) through[node >> 1] += node & 1 ? -amount : amount;
      else if (step >= 0) change(flow, step, node & 1 ? amount : -amount);
      else {
        change(fromPool, node >> 1, -amount);
        change(fromPool, task, amount);
      }
    }
    this.spare[holder] -= amount;
    return amount;
  }

  /** Tries to do without an arc that has been cut. If that fails, the arc takes what is left. */
  reroute(arc: number): boolean {
    const amount = this.flow.get(arc) ?? 0;
    if (amount <= this.negligible) return true;
    const [from, to] = [this.relations.from[arc], this.relations.to[arc]];
    this.flow.delete(arc);
    this.spare[from] += amount;
    const lacking = this.supply(to, amount);
    if (lacking === 0) return true;
    this.flow.set(arc, lacking);
    this.spare[from] -= lacking;
    return false;
  }
}

function change(amounts: Map<number, number>, key: number, by: number): void {
  amounts.set(key, (amounts.get(key) ?? 0) + by);
}

/** When tasks are busy. `list` has them in an order that their finish-to-start links allow. */
export interface Spans {
  list: Int32Array;
  starts: Float64Array;
  ends: Float64Array;
}

/**
 * Returns arcs that keep every capacity: those given that are of use, and new ones where they fall short. A new
 * arc agrees with the spans if those keep the capacities. Pruning drops every arc that others make needless,
 * and tries the last first.
 */
export function completeOrder(
  problem: Pick<Problem, 'size' | 'duration' | 'tolerance' | 'pools'> & { graph: Arcs },
  given: readonly AddedArc[],
  spans: Spans,
  prune: boolean,
): AddedArc[] {
  const { size, graph, duration, tolerance, pools } = problem;
  const place = new Int32Array(size);
  spans.list.forEach((task, at) => (place[task] = at));
  const relations = new Relations(size);
  const added = new Map<number, AddedArc>();
  for (const arc of given)
    if (place[arc.from] < place[arc.to]) added.set(relations.add(arc.from, arc.to), arc);
  // Added last, so that they are tried first.
  graph.gap.forEach((gap, arc) => {
    const from = graph.from[arc];
    if (gap >= duration[from] - tolerance && place[from] < place[graph.to[arc]])
      relations.add(from, graph.to[arc]);
  });

  const causes = new Map<number, number>();
  const noteCauses = (units: UnitFlow, pool: number): void => {
    for (const arc of units.flow.keys())
      if (added.has(arc) && units.carries(arc) && (!causes.has(arc) || added.get(arc)?.pool === pool))
        causes.set(arc, pool);
  };
  const isPruned = prune && pools.length * size <= MOST_PRUNED_CELLS;
  const kept: UnitFlow[] = [];
  pools.forEach(({ tasks, amounts, capacity }, pool) => {
    const units = new UnitFlow(relations, size, capacity);
    let [holders, tidyAt]: [number[], number] = [[], 16];
    for (const use of [...tasks.keys()].sort((a, b) => place[tasks[a]] - place[tasks[b]])) {
      const task = tasks[use];
      let need = units.supply(task, amounts[use]);
      while (need > 0 || holders.length > tidyAt) {
        holders = holders.filter((holder) => units.spare[holder] > units.negligible);
        tidyAt = 2 * holders.length + 16;
        if (need === 0 || holders.length === 0) break;
        const from = bestHolder(holders, units.spare, need, spans.ends, spans.starts[task] + 2 * tolerance);
        added.set(relations.add(from, task), { from, to: task, pool });
        need = units.supply(task, need);
      }
      units.spare[task] = amounts[use];
      holders.push(task);
    }
    if (isPruned) kept.push(units);
    else noteCauses(units, pool);
  });

  relations.work = 0;
  relations.mostVisits = Math.min(MOST_VISITS, Math.max(FEWEST_VISITS, VISITS_IN_PRUNING / added.size));
  for (const [arc, addedArc] of isPruned ? [...added].reverse() : []) {
    if (relations.work > MOST_PRUNING_WORK) break;
    relations.isCut[arc] = true;
    if (addedArc.pool >= 0 && !kept[addedArc.pool].reroute(arc)) relations.isCut[arc] = false;
    else {
      const pool = kept.findIndex((units) => !units.reroute(arc));
      relations.isCut[arc] = pool < 0;
      added.set(arc, { ...addedArc, pool });
    }
  }
  kept.forEach(noteCauses);
  return [...added].flatMap(([arc, { from, to }]) => {
    const pool = causes.get(arc);
    return pool === undefined ? [] : { from, to, pool };
  });
}

/** The holder that has ended by `time` and covers most of the need. If none has ended, the first to end. */
function bestHolder(
  holders: number[],
  spare: Float64Array,
  need: number,
  ends: Float64Array,
  time: number,
): number {
  const cover = (holder: number): number => (ends[holder] <= time ? Math.min(need, spare[holder]) : 0);
  return holders.reduce((best, holder) =>
    (cover(holder) - cover(best) || ends[best] - ends[holder]) > 0 ? holder : best,
  );
}
