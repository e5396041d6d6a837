// Orders tasks on the real network, for plans that the searches can see only in part: those with several calendars,
// capacity periods, or fixed work that is still to come. It places the tasks one at a time, each at its first start
// that has room, and reads the order from that schedule. So the order can always be met, whatever list it came from.
import type { AddedLink, Plan } from '../../plan/plan.ts';
import { capsInForce } from '../facts.ts';
import { precedenceGraph } from '../metrics/pairs.ts';
import { withAddedLinks, type CompiledPlan } from '../network/compile.ts';
import { follow, selectArcs } from '../network/graph.ts';
import { longestPaths } from '../network/longest-paths.ts';
import type { Network } from '../network/network.ts';
import { noise, snap } from '../network/time.ts';
import { INSTANT, timelineOf, Timelines } from '../network/timeline.ts';
import type { Windows } from '../windows.ts';
import { momentWriter } from '../with-bounds.ts';
import { Blocks } from './blocks.ts';
import { causeField, causeOf, withAmounts, type AddedLimit, type UsedPool } from './pools.ts';
import { canOverload, usesOf, type AddedArc, type Timing } from './problem.ts';
import { StepProfile } from './profile.ts';
import { reservationsOf, type Reservation } from './reservations.ts';
import { completeOrder } from './resource-flow.ts';

/** The operations counted for placing a task, for following an arc, and for trying a start. */
const TASK_WORK = 60;
const ARC_WORK = 40;
const TRY_WORK = 60;
/** How often maximum lags may make a task move before the list is given up. */
const MOST_PULLS = 60;

/** A schedule that keeps the lags and the capacities. `starts` count in each node's time, and all else in moments. */
export interface Placement extends Timing {
  /** When each task begins and ceases to hold what it needs. */
  begins: Float64Array;
  ends: Float64Array;
  /** The tasks in the order in which they were placed, and those among them that had to wait for room. */
  list: Int32Array;
  delayed: number[];
  arcs: AddedArc[];
}

export interface PlacedOrder {
  links: AddedLink[];
  limits: AddedLimit[];
}

/** A network with some added links, ready to place any number of lists. */
export interface Frame {
  graph: CompiledPlan;
  blocks: Blocks;
  arcs: AddedArc[];
  earliest: Float64Array;
}

export class Placer {
  readonly network: Network;
  readonly timelines: Timelines;
  /** Moments closer than this are equal. */
  readonly tolerance: number;
  /** Only the pools that can be overloaded. Each reservation counts as a task, with a place after the plan's. */
  readonly pools: UsedPool[] = [];
  /** The loop of lags for which the last list that failed found no place. */
  stuckTasks: Int32Array = new Int32Array(0);
  private readonly plan: Plan;
  private readonly isFact: Uint8Array;
  private readonly reservations: Reservation[] = [];
  private readonly profile: StepProfile;
  private ownWork = 0;

  constructor(plan: Plan, network: Network, used: readonly UsedPool[], isFact: Uint8Array) {
    [this.plan, this.network, this.isFact] = [plan, network, isFact];
    this.timelines = new Timelines(plan);
    this.tolerance = this.timelines.isSeveral ? INSTANT : noise(network.shortestFinish) / 2;
    for (const pool of used) {
      // With no usual capacity, there is enough for all its tasks at once.
      const capacity = pool.capacity < Infinity ? pool.capacity : pool.amounts.reduce((a, b) => a + b, 0);
      const own = withAmounts({ ...pool, capacity }, (task, amount) =>
        isFact[task] ? 0 : Math.min(amount, capacity),
      );
      if (own.tasks.length === 0) continue;
      const facts = withAmounts({ ...pool, capacity }, (task, amount) => (isFact[task] ? amount : 0));
      for (const reservation of reservationsOf(network, this.timelines, facts)) {
        own.tasks.push(network.size + this.reservations.push(reservation) - 1);
        own.amounts.push(reservation.amount);
      }
      if (canOverload(own)) this.pools.push(own);
    }
    const { pools, tolerance, reservations } = this;
    this.profile = new StepProfile({
      pools,
      tolerance,
      ...usesOf(network.size + reservations.length, pools),
    });
  }

  get work(): number {
    return this.ownWork + this.profile.work;
  }

  /** Leaves out the links that no longer make sense. Undefined when the rest contradict the plan's own. */
  frameFor(given: readonly AddedLink[]): Frame | undefined {
    const { plan, network, isFact } = this;
    const pools = new Map(this.pools.map(({ kind, id }, at) => [kind + id, at]));
    const [links, arcs]: [AddedLink[], AddedArc[]] = [[], []];
    for (const link of given) {
      const [from, to] = [network.places.placeOf(link.from), network.places.placeOf(link.to)];
      if (!(network.duration[from] > 0 && network.duration[to] > 0) || from === to || isFact[to]) continue;
      const { kind, id } = causeOf(link);
      links.push(link);
      arcs.push({ from, to, pool: pools.get(kind + id) ?? -1 });
    }
    const graph = withAddedLinks(plan, network, links);
    const { value: earliest, loop } = longestPaths(graph, graph.release);
    return loop ? undefined : { graph, blocks: new Blocks(precedenceGraph(graph)), arcs, earliest };
  }

  /** The tasks by a time of each, such as its latest start. Work that has begun comes first. */
  listBy(times: Float64Array): Int32Array {
    const { network } = this;
    const key = times.map((time, task) =>
      network.roles?.[task] === 'started' ? -Number.MAX_VALUE : timelineOf(network, task).startAt(time),
    );
    return network.order.toSorted((a, b) => key[a] - key[b]);
  }

  /**
   * Any list will do. With `windows`, no task starts before its window, and each keeps room for as much of it as it
   * can. Due dates may be missed. Undefined when a loop of lags finds no place.
   */
  place(
    { graph, blocks, arcs, earliest }: Frame,
    given: Int32Array,
    windows?: Windows,
  ): Placement | undefined {
    const { profile, tolerance } = this;
    const { size, duration, forward, backward } = graph;
    const list = blocks.arrange(given.slice());
    const floor = windows
      ? earliest.map((time, task) => Math.max(time, windows.first[task]))
      : earliest.slice();
    const [starts, lasts, begins, ends] = [0, 1, 2, 3].map(() => new Float64Array(size).fill(-Infinity));
    const delayed: number[] = [];
    this.ownWork += size;
    profile.clear();
    this.reservations.forEach(({ from, until }, at) => profile.add(size + at, from, until - from, 1));

    const readyAt = (task: number): number => {
      let time = floor[task];
      for (let slot = backward.first[task]; slot < backward.first[task + 1]; slot++) {
        const last = lasts[backward.node[slot]];
        if (last > -Infinity) time = Math.max(time, snap(follow(graph, backward.arc[slot], last)));
      }
      this.ownWork += TASK_WORK + ARC_WORK * (backward.first[task + 1] - backward.first[task]);
      return time;
    };
    const put = (task: number, wantedLast: number): void => {
      const timeline = timelineOf(graph, task);
      const ready = this.isFact[task] ? this.network.earliest[task] : readyAt(task);
      const start = (lasts[task] = starts[task] = this.firstRoom(task, ready));
      if (start > ready) delayed.push(task);
      begins[task] = timeline.startAt(start);
      if (wantedLast > start && !this.isFact[task]) {
        const until = profile.roomUntil(task, begins[task], timeline.finishAt(wantedLast + duration[task]));
        lasts[task] = Math.max(
          start,
          Math.min(wantedLast, snap(timeline.lastFinishBy(until) - duration[task])),
        );
      }
      ends[task] = timeline.finishAt(snap(lasts[task] + duration[task]));
      if (ends[task] > begins[task] + tolerance)
        profile.add(task, begins[task], ends[task] - begins[task], 1);
    };

    const takeOut = (task: number): void => {
      if (ends[task] > begins[task] + tolerance)
        profile.add(task, begins[task], ends[task] - begins[task], -1);
      lasts[task] = -Infinity;
    };

    const pulls = new Uint8Array(size);
    for (let at = 0, stepsLeft = MOST_PULLS * size; at < size; stepsLeft--) {
      const task = list[at++];
      put(task, windows && pulls[task] === 0 ? windows.last[task] : -Infinity);
      if (!graph.part) continue;
      // A task that comes too late for a maximum lag pulls an earlier one after it. All since then are placed anew.
      const heads = forward.node.subarray(forward.first[task], forward.first[task + 1]);
      const pulled = heads.find(
        (head) => lasts[head] > -Infinity && readyAt(head) > starts[head] + 100 * noise(starts[head]),
      );
      if (pulled === undefined) continue;
      if (++pulls[pulled] > MOST_PULLS || stepsLeft < 0) {
        this.stuckTasks = graph.order.filter((other) => graph.part?.[other] === graph.part?.[task]);
        return undefined;
      }
      floor[pulled] = readyAt(pulled);
      do takeOut(list[--at]);
      while (list[at] !== pulled);
    }
    return { ...this.timingOf(starts), begins, ends, list, delayed, arcs };
  }

  /** How late these starts are, and when they end. */
  timingOf(starts: Float64Array): Timing {
    const { network } = this;
    const { duration, due } = network;
    let [finish, lateness] = [-Infinity, 0];
    const miss = (task: number, latest: number): void => {
      const timeline = timelineOf(network, task);
      if (starts[task] > latest + noise(latest))
        lateness += timeline.startAt(starts[task]) - timeline.startAt(latest);
    };
    starts.forEach((start, task) => {
      finish = Math.max(finish, timelineOf(network, task).finishAt(snap(start + duration[task])));
      miss(task, due[task] - duration[task]);
    });
    for (const { task, latest } of capsInForce(network)) miss(task, latest(starts));
    return { starts, finish, lateness };
  }

  /** The order in which the placement passes each pool's units on. */
  orderOf({ begins, ends, arcs }: Placement): PlacedOrder {
    const { plan, network, reservations, pools, tolerance, isFact } = this;
    const own = network.size;
    const size = own + reservations.length;
    // A fact's reservations stand in for it, and hand their units to its node as it ends.
    const spans = {
      starts: new Float64Array(size),
      ends: new Float64Array(size),
      list: new Int32Array(size),
    };
    for (let task = 0; task < size; task++) {
      const reservation = task < own ? undefined : reservations[task - own];
      spans.starts[task] = reservation?.from ?? (isFact[task] ? ends[task] : begins[task]);
      spans.ends[task] = reservation?.until ?? ends[task];
      spans.list[task] = reservation ? task : network.order[task];
    }
    spans.list.sort((a, b) => spans.starts[a] - spans.starts[b]);
    const sequence = selectArcs(
      network,
      [...network.from.keys()].filter((arc) => followsFinish(network, arc)),
    );
    const [from, to] = [[...sequence.from], [...sequence.to]];
    reservations.forEach(({ task }, at) => {
      if (task === undefined) return;
      from.push(own + at);
      to.push(task);
    });
    const graph = {
      from: Int32Array.from(from),
      to: Int32Array.from(to),
      gap: new Float64Array(from.length),
    };
    const problem = { size, graph, duration: new Float64Array(size), tolerance, pools };

    const write = momentWriter(plan);
    const links = new Map<number, AddedLink>();
    const limits: AddedLimit[] = [];
    const added = completeOrder(problem, arcs, spans, true);
    for (const arc of added.sort((a, b) => a.from - b.from || a.to - b.to)) {
      const cause = causeField(pools[arc.pool]);
      const limitOn = (task: number): AddedLimit => ({ task: plan.tasks[task].id, ...cause });
      const giver = arc.from < own ? arc.from : reservations[arc.from - own].task;
      if (arc.to >= own) {
        if (arc.from < own) limits.push(write(limitOn(arc.from), 'due', reservations[arc.to - own].from));
      } else if (giver === undefined) limits.push(write(limitOn(arc.to), 'release', spans.ends[arc.from]));
      else
        links.set(giver * own + arc.to, { from: plan.tasks[giver].id, to: plan.tasks[arc.to].id, ...cause });
    }
    return { links: [...links.values()], limits };
  }

  /** How long a task holds its resources depends on where its calendar's breaks fall, so each start is tried anew. */
  private firstRoom(task: number, ready: number): number {
    const { network, profile, tolerance } = this;
    const [timeline, duration] = [timelineOf(network, task), network.duration[task]];
    const unbroken = Math.max(2 * tolerance, duration * (timeline.dates?.unitMinutes ?? 1));
    for (let start = ready; ; this.ownWork += TRY_WORK) {
      const end = timeline.finishAt(snap(start + duration));
      const blocked = profile.roomUntil(task, timeline.startAt(start), end);
      if (blocked >= end - tolerance) return start;
      start = timeline.timeAt(profile.fit(task, blocked, unbroken));
    }
  }
}

/** Whether the arc's head can never start before its tail has finished. */
function followsFinish({ from, gap, duration, crossings }: Network, arc: number): boolean {
  const crossing = crossings?.[arc];
  if (!crossing) return gap[arc] >= duration[from[arc]] - noise(gap[arc]);
  const { tail, lag, head } = crossing;
  return tail.offset >= duration[from[arc]] && head.offset === 0 && (!lag || lag.amount > 0);
}
