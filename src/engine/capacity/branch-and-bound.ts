// The exact search, for small plans and single loops of lags. Where the earliest starts overload a pool, some
// one of the tasks involved must end before another starts, and each such pair is a branch. Two tasks that
// can never overlap are ordered as soon as only one way is left. When it ends within its budget, that proves
// that there is nothing better.
import { Distances } from './distances.ts';
import { amountNoise, WORK_BETWEEN_YIELDS, type Problem } from './problem.ts';

const MOST_BRANCHED_TASKS = 320;
const MOST_DEPTH = 2000;

export interface Branched {
  /** The best found, by the tasks' places in the problem. */
  starts: Float64Array | undefined;
  isComplete: boolean;
  work: number;
}

export interface BranchingGoal {
  /** Only orders that end by then count. */
  finish: number;
  budget: number;
  /** Search this loop alone, with no releases or due dates, and stop at the first answer. */
  loop?: Int32Array;
}

interface Pair {
  before: number;
  after: number;
  slack: number;
}

class Branching {
  starts: Float64Array | undefined;
  isStopped = false;
  private readonly problem: Problem;
  private readonly goal: BranchingGoal;
  private readonly tasks: Int32Array;
  private readonly distances: Distances;
  private readonly duration: Float64Array;
  /** For each pool that these tasks use: each task's demand, and the users by falling demand. */
  private readonly pools: { limit: number; demand: Float64Array; users: number[] }[];
  /** Pairs of tasks that can never overlap, one pair after the other. */
  private readonly exclusive: number[] = [];
  private finish: number;
  private yieldAt = WORK_BETWEEN_YIELDS;

  constructor(problem: Problem, goal: BranchingGoal) {
    const tasks = (this.tasks = goal.loop ?? problem.graph.order);
    this.problem = problem;
    this.goal = goal;
    this.finish = goal.finish;
    this.distances = new Distances(problem, tasks);
    this.duration = Float64Array.from(tasks, (task) => problem.duration[task]);
    const demands = new Map<number, Float64Array>();
    tasks.forEach((task, at) => {
      for (let use = problem.firstUse[task]; use < problem.firstUse[task + 1]; use++) {
        const demand = demands.get(problem.usePool[use]) ?? new Float64Array(tasks.length);
        demands.set(problem.usePool[use], demand);
        demand[at] = problem.useAmount[use];
      }
    });
    this.pools = [...demands].map(([pool, demand]) => {
      const { capacity } = problem.pools[pool];
      const users = [...demand.keys()].filter((at) => demand[at] > 0).sort((a, b) => demand[b] - demand[a]);
      return { limit: capacity + amountNoise(capacity), demand, users };
    });
    for (let a = 0; a < tasks.length; a++)
      for (let b = 0; b < a; b++)
        if (this.pools.some(({ demand, limit }) => demand[a] + demand[b] > limit)) this.exclusive.push(a, b);
  }

  get work(): number {
    return this.distances.work;
  }

  *run(): Generator<void, void> {
    const { distances, duration, tasks, problem } = this;
    const { origin } = distances;
    const isOpen = tasks.every((task, at) => {
      const [release, due] = this.goal.loop ? [0, Infinity] : [problem.release[task], problem.due[task]];
      return distances.add(origin, at, release) && distances.add(at, origin, duration[at] - due);
    });
    if (isOpen) yield* this.branch(0);
  }

  /** By how much `before` could still be delayed, were it to end before `after` starts. */
  private slack(before: number, after: number): number {
    return -this.distances.between(after, before) - this.duration[before];
  }

  private propagate(): boolean {
    const { distances, duration, exclusive } = this;
    const { tolerance } = this.problem;
    for (let at = duration.length - 1; at >= 0; at--)
      if (!distances.add(at, distances.origin, duration[at] - this.finish)) return false;
    for (let mark = -1; mark < (mark = distances.mark());) {
      distances.work += 3 * exclusive.length;
      for (let at = 0; at < exclusive.length; at += 2) {
        const a = exclusive[at];
        const b = exclusive[at + 1];
        if (this.slack(a, b) < -tolerance && !distances.add(b, a, duration[b])) return false;
        if (this.slack(b, a) < -tolerance && !distances.add(a, b, duration[a])) return false;
      }
    }
    return true;
  }

  /** The ways to mend the overload that has least room to be mended. Undefined when there is no overload. */
  private tightestOverload(start: Float64Array): Pair[] | undefined {
    const { duration } = this;
    const { tolerance } = this.problem;
    let [tightest, leastRoom]: [number[] | undefined, number] = [undefined, Infinity];
    const running: number[] = [];
    for (const { limit, demand, users } of this.pools) {
      this.distances.work += 2 * users.length * users.length;
      for (const user of users) {
        const time = start[user] + tolerance;
        let load = 0;
        let count = 0;
        for (let at = 0; at < users.length && load <= limit; at++) {
          const other = users[at];
          if (start[other] <= time && start[other] + duration[other] > time)
            load += demand[(running[count++] = other)];
        }
        if (load <= limit) continue;
        let room = -Infinity;
        for (let a = 0; a < count; a++)
          for (let b = 0; b < count; b++)
            if (a !== b) room = Math.max(room, this.slack(running[a], running[b]));
        this.distances.work += 2 * count * count;
        if (room < leastRoom) [tightest, leastRoom] = [running.slice(0, count), room];
      }
    }
    const involved = tightest;
    return involved
      ?.flatMap((before) => involved.map((after) => ({ before, after, slack: this.slack(before, after) })))
      .filter(({ before, after, slack }) => before !== after && slack >= -tolerance)
      .sort((a, b) => b.slack - a.slack);
  }

  private *branch(depth: number): Generator<void, void> {
    const { distances, duration } = this;
    this.isStopped ||= (distances.work += 600) > this.goal.budget || depth > MOST_DEPTH;
    if (this.isStopped || !this.propagate()) return;
    if (distances.work > this.yieldAt) {
      this.yieldAt = distances.work + WORK_BETWEEN_YIELDS;
      yield;
    }
    const start = duration.map((_, at) => distances.between(distances.origin, at));
    const pairs = this.tightestOverload(start);
    if (!pairs) return this.record(start);
    for (const { before, after } of pairs) {
      const mark = distances.mark();
      if (distances.add(before, after, duration[before])) yield* this.branch(depth + 1);
      distances.undoTo(mark);
      // The later branches need not look at this one's orders again.
      if (this.isStopped || !distances.add(after, before, Number(this.problem.isWhole) - duration[before]))
        return;
    }
  }

  private record(start: Float64Array): void {
    const starts = (this.starts = new Float64Array(this.problem.size));
    this.tasks.forEach((task, at) => (starts[task] = start[at]));
    const finish = start.reduce((most, time, at) => Math.max(most, time + this.duration[at]), 0);
    this.finish = justBefore(this.problem, finish);
    this.isStopped = this.goal.loop !== undefined;
  }
}

/** The latest finish that is an improvement on this one. */
export function justBefore({ isWhole, tolerance }: Problem, finish: number): number {
  return finish - (isWhole ? 1 : 1000 * tolerance);
}

/** Yields `progress` unchanged, as nothing tells how much of the tree is left. */
export function* branchAndBound(
  problem: Problem,
  goal: BranchingGoal,
  progress: number,
): Generator<number, Branched> {
  const size = goal.loop?.length ?? problem.size;
  if (size > MOST_BRANCHED_TASKS || size * size * size > 2 * goal.budget)
    return { starts: undefined, isComplete: false, work: 0 };
  const search = new Branching(problem, goal);
  for (const steps = search.run(); !steps.next().done;) yield progress;
  return { starts: search.starts, isComplete: !search.isStopped, work: search.work };
}
