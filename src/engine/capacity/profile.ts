import { amountNoise, type Problem } from './problem.ts';

/** The load over time of the tasks placed so far. */
export interface Profile {
  /** Counts the operations done. */
  work: number;
  clear(): void;
  /** The earliest start from `from` on at which the task has room for this long. */
  fit(task: number, from: number, length: number): number;
  /** The first moment from `from` on at which the task has no room, or `limit` if that is sooner. */
  roomUntil(task: number, from: number, limit: number): number;
  /** Places the task, or with the sign -1 takes it out again. */
  add(task: number, start: number, length: number, sign: number): void;
}

/** The operations counted for a binary search among the steps. Reading one step counts as 1. */
const SEARCH_WORK = 14;

type Demands = Pick<Problem, 'pools' | 'tolerance' | 'firstUse' | 'usePool' | 'useAmount'>;

/** A step function for each pool. It takes any times and amounts, and steps of equal load are merged. */
export class StepProfile implements Profile {
  work = 0;
  private readonly problem: Demands;
  private readonly limit: Float64Array;
  /** Pairs of a time and the load from then on. The last time is Infinity. */
  private readonly steps: Float64Array[];
  private readonly used: Int32Array;

  constructor(problem: Demands) {
    this.problem = problem;
    this.limit = Float64Array.from(problem.pools, ({ capacity }) => capacity + amountNoise(capacity));
    this.steps = problem.pools.map(({ tasks }) => new Float64Array(4 * tasks.length + 8));
    this.used = new Int32Array(problem.pools.length);
    this.clear();
  }

  clear(): void {
    this.used.fill(4);
    for (const steps of this.steps) {
      steps[0] = -Infinity;
      steps[2] = Infinity;
      steps[1] = steps[3] = 0;
    }
  }

  fit(task: number, from: number, length: number): number {
    const { firstUse, usePool, useAmount, tolerance } = this.problem;
    const first = firstUse[task];
    const count = firstUse[task + 1] - first;
    for (let use = 0, agreed = 0; agreed < count; use = use + 1 === count ? 0 : use + 1, agreed++) {
      const pool = usePool[first + use];
      const steps = this.steps[pool];
      const most = this.limit[pool] - useAmount[first + use];
      const begin = this.stepAt(pool, from);
      let at = begin;
      for (; steps[at] < from + length - tolerance; at += 2) {
        if (steps[at + 1] <= most) continue;
        from = steps[at + 2];
        agreed = 0;
      }
      this.work += (at - begin) >> 1;
    }
    return from;
  }

  roomUntil(task: number, from: number, limit: number): number {
    const { firstUse, usePool, useAmount } = this.problem;
    for (let use = firstUse[task]; use < firstUse[task + 1] && limit > from; use++) {
      const steps = this.steps[usePool[use]];
      const most = this.limit[usePool[use]] - useAmount[use];
      for (let at = this.stepAt(usePool[use], from); steps[at] < limit; at += 2, this.work++)
        if (steps[at + 1] > most) limit = Math.max(from, steps[at]);
    }
    return limit;
  }

  add(task: number, start: number, length: number, sign: number): void {
    const { firstUse, usePool, useAmount } = this.problem;
    for (let use = firstUse[task]; use < firstUse[task + 1]; use++) {
      const pool = usePool[use];
      if (this.used[pool] + 4 > this.steps[pool].length) this.grow(pool);
      const steps = this.steps[pool];
      const begin = this.split(pool, start);
      const end = this.split(pool, start + length);
      for (let at = begin; at < end; at += 2) steps[at + 1] += sign * useAmount[use];
      this.work += (end - begin) >> 1;
      this.merge(pool, end);
      if (begin < end) this.merge(pool, begin);
    }
  }

  private grow(pool: number): void {
    const larger = new Float64Array(2 * this.steps[pool].length);
    larger.set(this.steps[pool]);
    this.steps[pool] = larger;
  }

  private stepAt(pool: number, time: number): number {
    const steps = this.steps[pool];
    const sought = time + this.problem.tolerance;
    let low = 0;
    for (let high = (this.used[pool] >> 1) - 1; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (steps[2 * middle] <= sought) low = middle;
      else high = middle;
    }
    this.work += SEARCH_WORK;
    return 2 * low;
  }

  /** Returns the step that begins at this time. */
  private split(pool: number, time: number): number {
    const steps = this.steps[pool];
    const at = this.stepAt(pool, time);
    if (steps[at] >= time - this.problem.tolerance) return at;
    const end = this.used[pool];
    for (let slot = end - 1; slot >= at; slot--) steps[slot + 2] = steps[slot];
    this.work += (end - at) >> 1;
    this.used[pool] += 2;
    steps[at + 2] = time;
    return at + 2;
  }

  private merge(pool: number, at: number): void {
    const steps = this.steps[pool];
    if (steps[at + 1] !== steps[at - 1]) return;
    const end = (this.used[pool] -= 2);
    for (let slot = at; slot < end; slot++) steps[slot] = steps[slot + 2];
    this.work += (end - at) >> 1;
  }
}
