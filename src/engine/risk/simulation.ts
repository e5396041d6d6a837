// Plays a plan under random overruns. Every task starts as soon as its window and its links allow, and it keeps its
// promise when it ends by the time that its window gives. A maximum lag cannot undo a start, so it plays no part.
// One run is O(tasks + links), and a run's number decides its overruns, so that windows compare fairly.
import type { Plan } from '../../plan/plan.ts';
import { precedenceGraph } from '../metrics/pairs.ts';
import { follow, followBack } from '../network/graph.ts';
import { NO_ARC } from '../network/longest-paths.ts';
import { ownLatestStarts, type Network } from '../network/network.ts';
import { timelineOf, type Timeline } from '../network/timeline.ts';
import { drawAt } from '../random.ts';
import type { Windows } from '../windows.ts';
import { Overruns } from './overruns.ts';

export const USUAL_SEED = 1;

/** Enough for half a percentage point on a small plan, and fewer on a large one, to stay within a second. */
function runsFor(taskCount: number): number {
  const within = (draws: number): number => Math.round(draws / (taskCount + 1));
  return Math.min(10_000, Math.max(within(5e6), Math.min(500, within(2e7)), 200));
}

export class Simulation {
  readonly network: Network;
  readonly runs: number;
  readonly overruns: Overruns;
  /** Predecessors come first. */
  readonly order: Int32Array;
  /** Whether the task has work to do. */
  readonly isWork: Uint8Array;
  /** Times closer than this are the same. */
  readonly tolerance: number;

  // What the last run gave.
  readonly start: Float64Array;
  readonly overrun: Float64Array;
  /** For a task that starts after its window opens, the arc that held it up. */
  private readonly via: Int32Array;
  /** The tasks that break their promise. */
  readonly broken: Int32Array;
  brokenCount = 0;
  /** The moment at which the plan ends, and the task that ends it. */
  finish = 0;
  lastTask = 0;

  private readonly seed: number;
  /** For each arc: 1 if the link leaves a finish, 0 if a start, and -1 for a maximum lag. */
  private readonly leavesFinish: Int8Array;
  /** The same for each slot of `network.forward`. */
  private readonly passesOn: Int8Array;
  /** Tasks on one calendar compare their finishes as plain numbers. Finished work has no place here. */
  private readonly calendars: Timeline[] = [];
  private readonly calendarOf: Int32Array;
  private readonly ends: Float64Array;
  private readonly enders: Int32Array;

  constructor(plan: Plan, network: Network, seed = USUAL_SEED) {
    const { size, duration, source, roles } = (this.network = network);
    this.seed = seed;
    this.runs = runsFor(size);
    this.overruns = new Overruns(plan, network);
    this.order = precedenceGraph(network).order;
    this.isWork = Uint8Array.from(duration, (own, task) =>
      Number(own > 0 && plan.tasks[task].actualFinish === undefined),
    );
    this.tolerance = 1e-7 + 1e-12 * network.deadline;
    this.leavesFinish = Int8Array.from(source, (link) =>
      link < 0 ? -1 : Number(plan.links[link]?.type?.[0] !== 'S'),
    );
    this.passesOn = Int8Array.from(network.forward.arc, (arc) => this.leavesFinish[arc]);
    this.calendarOf = Int32Array.from(duration, (_, task) =>
      roles?.[task] === 'finished' || roles?.[task] === 'level-of-effort'
        ? -1
        : this.placeOf(timelineOf(network, task)),
    );
    [this.start, this.overrun] = [new Float64Array(size), new Float64Array(size)];
    [this.via, this.broken] = [new Int32Array(size), new Int32Array(size)];
    [this.ends, this.enders] = [
      new Float64Array(this.calendars.length),
      new Int32Array(this.calendars.length),
    ];
  }

  /** Finished work and level of effort promise nothing. */
  hasPromise(task: number): boolean {
    return this.calendarOf[task] >= 0;
  }

  /** Plays one run, and says whether it meets the deadline. */
  play({ first: opens, last: closes }: Windows, run: number): boolean {
    const { network, order, start, overrun, via, broken, passesOn, calendarOf, ends, enders, tolerance } =
      this;
    const { size, duration, earliest, crossings } = network;
    const { first, node, arc, gap } = network.forward;
    this.drawOverruns(run);
    start.set(opens);
    via.fill(NO_ARC);
    ends.fill(-Infinity);
    let count = 0;
    for (let at = 0; at < size; at++) {
      const task = order[at];
      const begins = start[task];
      const extra = overrun[task];
      // Nobody waits for a milestone's window: it is reached when the work before it ends.
      const end =
        duration[task] > 0 || via[task] !== NO_ARC ? begins + extra + duration[task] : earliest[task];
      const calendar = calendarOf[task];
      if (calendar >= 0 && end > ends[calendar]) {
        ends[calendar] = end;
        enders[calendar] = task;
      }
      // A task that keeps its promise delays nobody.
      if (begins + extra <= closes[task] + tolerance) continue;
      broken[count++] = task;
      for (let slot = first[task], last = first[task + 1]; slot < last; slot++) {
        if (passesOn[slot] < 0) continue;
        const leaves = begins + passesOn[slot] * extra;
        const allowed = crossings ? follow(network, arc[slot], leaves) : leaves + gap[slot];
        if (allowed <= start[node[slot]]) continue;
        start[node[slot]] = allowed;
        via[node[slot]] = arc[slot];
      }
    }
    this.brokenCount = count;
    return this.meetsDeadline();
  }

  /** The tasks whose overruns delayed the finish of the last run. */
  overrunsBehindFinish(): number[] {
    const { network, via, overrun, leavesFinish } = this;
    const found = overrun[this.lastTask] > 0 ? [this.lastTask] : [];
    // Leads can form a loop, so the walk back has a bound.
    for (
      let [arc, steps] = [via[this.lastTask], network.size];
      arc > NO_ARC && steps-- > 0;
      arc = via[network.from[arc]]
    )
      if (leavesFinish[arc] > 0 && overrun[network.from[arc]] > 0) found.push(network.from[arc]);
    return found;
  }

  /**
   * Each task's last start that still meets the deadline and every due date, in one run or with the largest overruns.
   * It is never before the earliest start, because no window can save a run that earliest starts lose.
   */
  latestStarts(): (run: number | 'worst') => Float64Array {
    const { network, order, overruns, passesOn } = this;
    const { size, earliest } = network;
    const { first, node, arc } = network.forward;
    const own = ownLatestStarts(network, earliest, network.moments.deadline);
    const latest = network.latest.slice();
    return (run) => {
      if (run !== 'worst') this.drawOverruns(run);
      const extras = run === 'worst' ? overruns.most : this.overrun;
      for (let at = size - 1; at >= 0; at--) {
        const task = order[at];
        const extra = extras[task];
        let last = own[task] - extra;
        for (let slot = first[task]; slot < first[task + 1]; slot++)
          if (passesOn[slot] >= 0)
            last = Math.min(
              last,
              followBack(network, arc[slot], latest[node[slot]]) - passesOn[slot] * extra,
            );
        latest[task] = Math.max(earliest[task], last);
      }
      return latest;
    };
  }

  private drawOverruns(run: number): void {
    const { order, overruns, overrun, seed } = this;
    for (let at = 0, size = order.length; at < size; at++)
      overrun[order[at]] = overruns.at(order[at], drawAt(seed, run * size + at + 1));
  }

  private placeOf(timeline: Timeline): number {
    const place = this.calendars.findIndex(
      ({ dates, finishEdge }) => dates === timeline.dates && finishEdge === timeline.finishEdge,
    );
    return place < 0 ? this.calendars.push(timeline) - 1 : place;
  }

  private meetsDeadline(): boolean {
    const { calendars, ends, enders, tolerance } = this;
    const { deadline, shortestFinish } = this.network.moments;
    let isMet = true;
    this.finish = calendars.length > 0 ? -Infinity : shortestFinish;
    for (let at = 0; at < calendars.length; at++) {
      isMet &&= ends[at] <= calendars[at].lastFinishBy(deadline) + tolerance;
      const moment = calendars[at].finishAt(ends[at]);
      if (moment > this.finish) [this.finish, this.lastTask] = [moment, enders[at]];
    }
    return isMet;
  }
}
