// A genetic search for the shortest finish. A child takes a stretch of time from one parent and the rest of
// its order from the other, and is then justified late and early. Members must keep a distance from each
// other that shrinks to nothing as the budget runs out, so the search roams first and settles last.
import { longestPaths } from '../network/longest-paths.ts';
import { compareTimings, negatedLatest, timingOf, type Problem, type Timing } from './problem.ts';
import type { Scheduler } from './scheduler.ts';
import { moveInList } from './sorting.ts';

interface Member extends Timing {
  /** The tasks by their starts. */
  list: Int32Array;
}

/** The population is this many times the square root of the tries that the budget pays for. */
const POPULATION = 0.85;
/** The distance that members keep at first, as a part of that between random ones. */
const FIRST_DISTANCE = 0.6;
const STRETCHES_TRIED = 6;
const MOST_MOVES = 3;
/** The most by which a first member departs from the order of urgency, as a part of the plan's length. */
const NOISE = 0.3;
/** Small plans can afford to look everywhere, so this over the number of tasks is added. */
const SMALL_PLAN_NOISE = 36;

/** A rough finish. It stands in for the deadline when tasks are ranked by their latest starts. */
function guessedFinish(problem: Problem): number {
  const { graph, release, duration, pools } = problem;
  const busy = pools.map(({ tasks, amounts, capacity }) =>
    tasks.reduce((total, task, at) => total + (duration[task] * amounts[at]) / capacity, 0),
  );
  return busy.reduce((a, b) => Math.max(a, b), timingOf(problem, longestPaths(graph, release).value).finish);
}

export class GeneticSearch {
  best: Timing | undefined;
  private readonly problem: Problem;
  private readonly scheduler: Scheduler;
  private readonly random: () => number;
  private readonly members: Member[] = [];
  /** Each task's latest start, which is the best simple rule for who goes first. */
  private readonly urgency: Float64Array;
  private readonly span: number;
  private readonly key: Float64Array;
  private readonly isTaken: Uint8Array;
  /** Each task's duration times its shares of the pools. */
  private readonly content: Float64Array;
  private child: Member;
  private tried = 0;
  private firstDistance: number | undefined;

  constructor(scheduler: Scheduler, random: () => number) {
    const problem = (this.problem = scheduler.problem);
    this.scheduler = scheduler;
    this.random = random;
    this.span = guessedFinish(problem);
    this.urgency = negatedLatest(problem, problem.graph, this.span).map((time) => -time);
    this.key = new Float64Array(problem.size);
    this.isTaken = new Uint8Array(problem.size);
    this.content = new Float64Array(problem.size);
    for (const { tasks, amounts, capacity } of problem.pools)
      tasks.forEach((task, at) => (this.content[task] += (problem.duration[task] * amounts[at]) / capacity));
    this.child = this.newMember();
  }

  /** Takes in starts that keep the lags and the capacities. */
  adopt(starts: Float64Array): void {
    const timing = timingOf(this.problem, starts);
    if (!this.best || compareTimings(this.problem, timing, this.best) < 0) this.best = timing;
    this.child.starts.set(starts);
    this.child.list.set(this.problem.graph.order);
    this.improve();
    this.admit(Infinity, 0);
  }

  /** Tries one more schedule. `done` is the part of `budget` that is spent. False if a loop found no place. */
  step(budget: number, done: number): boolean {
    const { members, scheduler, child, random } = this;
    const affordable = (budget * this.tried) / (scheduler.work + 1);
    const room = Math.max(4, POPULATION * Math.sqrt(affordable));
    if (members.length < 2 || (this.firstDistance === undefined && this.tried < 2 * room)) this.sample();
    else {
      this.firstDistance ??= FIRST_DISTANCE * this.meanDistance();
      this.cross(this.pick(), this.pick());
      const reach = Math.min(60, Math.max(8, child.list.length / 5));
      for (let moves = Math.floor(random() * (MOST_MOVES + 1)); moves > 0; moves--)
        moveInList(child.list, random() * child.list.length, (2 * random() - 1) * reach);
    }
    this.tried++;
    if (!scheduler.generate(child.list, child.starts)) return false;
    this.improve();
    this.admit(room, (this.firstDistance ?? 0) * Math.max(0, 1 - done));
    return true;
  }

  private newMember(): Member {
    const { size, graph } = this.problem;
    return { starts: new Float64Array(size), list: graph.order.slice(), finish: 0, lateness: 0 };
  }

  private sample(): void {
    const { key, urgency, random } = this;
    // The noise starts small, because large plans get few tries and suffer most from it.
    const noise =
      (NOISE + SMALL_PLAN_NOISE / key.length) * this.span * random() * Math.min(1, this.tried / 16);
    for (let task = 0; task < key.length; task++) key[task] = urgency[task] + noise * random();
    this.child.list.set(this.scheduler.listBy(key));
  }

  private pick(): Member {
    const { members, random } = this;
    const a = members[Math.floor(random() * members.length)];
    const b = members[Math.floor(random() * members.length)];
    return compareTimings(this.problem, a, b) <= 0 ? a : b;
  }

  private density({ list, starts, finish }: Member, begin: number, length: number): number {
    let work = 0;
    for (let at = begin; at < begin + length; at++) work += this.content[list[at]];
    const end = begin + length < list.length ? starts[list[begin + length]] : finish;
    return work / (end - starts[list[begin]] + 1e-3 * finish);
  }

  /** The child takes from the father the stretch where his use of the pools most exceeds the mother's. */
  private cross(mother: Member, father: Member): void {
    const { isTaken, random } = this;
    const { list } = this.child;
    const size = list.length;
    const length = Math.floor(size * (0.1 + 0.6 * random()));
    let [begin, most] = [0, -Infinity];
    for (let tries = STRETCHES_TRIED; tries > 0; tries--) {
      const at = Math.max(0, Math.min(size - length, Math.floor(random() * (size + 1) - length / 2)));
      const gain = this.density(father, at, length) - this.density(mother, at, length);
      if (gain > most) [begin, most] = [at, gain];
    }
    this.scheduler.spend(STRETCHES_TRIED * length);
    let count = 0;
    isTaken.fill(0);
    for (let at = 0; at < begin; at++) isTaken[father.list[at]] = 1;
    for (let at = 0; at < size; at++) if (isTaken[mother.list[at]]) list[count++] = mother.list[at];
    for (let at = begin; at < begin + length; at++) isTaken[(list[count++] = father.list[at])] = 1;
    for (let at = 0; at < size; at++) if (!isTaken[mother.list[at]]) list[count++] = mother.list[at];
  }

  private improve(): void {
    const { problem, scheduler, child } = this;
    const { list, starts } = child;
    scheduler.justifyLate(list, starts, timingOf(problem, starts).finish);
    scheduler.justifyEarly(list, starts);
    const timing = timingOf(problem, starts);
    child.finish = timing.finish;
    child.lateness = timing.lateness;
    if (!this.best || compareTimings(problem, timing, this.best) < 0)
      this.best = { ...timing, starts: starts.slice() };
  }

  /** Stops counting at `enough`. */
  private distance(a: Float64Array, b: Float64Array, enough: number): number {
    let [total, task] = [0, 0];
    for (; task < a.length && total <= enough; task++) total += Math.abs(a[task] - b[task]);
    this.scheduler.spend(task);
    return total;
  }

  private meanDistance(): number {
    const { members } = this;
    const apart = (member: Member, at: number): number =>
      this.distance(member.starts, members[(at + 1) % members.length].starts, Infinity);
    return members.map(apart).reduce((a, b) => a + b) / members.length;
  }

  /** The child takes the place of a close member that is no better, or else of the worst. */
  private admit(room: number, close: number): void {
    const { members, problem, child } = this;
    let leaving = members.length;
    if (members.length >= room) {
      leaving = 0;
      for (let at = 1; at < members.length; at++)
        if (compareTimings(problem, members[at], members[leaving]) > 0) leaving = at;
      if (compareTimings(problem, child, members[leaving]) > 0) return;
    }
    for (let at = 0; at < members.length; at++) {
      if (this.distance(child.starts, members[at].starts, close) > close) continue;
      if (compareTimings(problem, child, members[at]) > 0) return;
      leaving = at;
    }
    this.scheduler.sorter.sort(child.list, child.starts);
    this.child = members[leaving] ?? this.newMember();
    members[leaving] = child;
  }
}
