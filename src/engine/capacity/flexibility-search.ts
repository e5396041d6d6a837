// The search for the order with most flexibility. A set of windows uses the pools just as a schedule
// would in which each task lasts longer by its width. So one step narrows some windows, moves tasks, lets the
// windows grow into whatever room the pools have, makes an order of that schedule, and solves it exactly.
import { longestPaths } from '../network/longest-paths.ts';
import { seededRandom } from '../random.ts';
import { allSchedules, widthsOn } from '../solvers/fast/face.ts';
import { Flow } from '../solvers/fast/flow.ts';
import { runToEnd } from '../solvers/solver.ts';
import { Chainer, HOLDER_RULES } from './chaining.ts';
import {
  meets,
  negatedLatest,
  graphWithAdded,
  timingOf,
  WORK_BETWEEN_YIELDS,
  type Problem,
  type AddedArc,
} from './problem.ts';
import { Scheduler } from './scheduler.ts';
import { moveInList } from './sorting.ts';

/** An order that meets the deadline, with its widest windows. */
export interface RatedOrder {
  added: AddedArc[];
  flexibility: number;
  finish: number;
  first: Float64Array;
  width: Float64Array;
}

/** Undefined when the order misses the deadline or a due date. */
function rateOrder(scheduler: Scheduler, added: AddedArc[], deadline: number): RatedOrder | undefined {
  const { problem } = scheduler;
  const { size, release, weight, tolerance } = problem;
  const graph = graphWithAdded(problem, added);
  const cost = 3000 + 60 * size + 20 * graph.from.length;
  scheduler.spend(cost);
  const { value: earliest, loop } = longestPaths(graph, release);
  const timing = timingOf(problem, earliest);
  if (loop || !meets(problem, timing, deadline)) return undefined;
  const latest = negatedLatest(problem, graph, deadline);
  for (let task = 0; task < size; task++) latest[task] = Math.max(earliest[task], -latest[task]);
  const face = allSchedules({
    size,
    from: graph.from,
    to: graph.to,
    gap: graph.gap,
    earliest,
    latest,
    deadline,
  });
  const flow = new Flow(face, deadline);
  runToEnd(flow.maximise(weight));
  scheduler.spend(cost + 30 * flow.work);

  const width = widthsOn(face, flow.shift);
  const first = earliest;
  let flexibility = 0;
  for (let task = 0; task < size; task++) {
    flexibility += weight[task] * width[task];
    first[task] += flow.shift[face.block[2 * task]];
    if (weight[task] === 0) width[task] = 0;
    if (!problem.isWhole) continue;
    // Rounding both ends down keeps every arc, as the gaps are whole.
    const last = Math.floor(first[task] + width[task] + tolerance);
    width[task] = last - (first[task] = Math.floor(first[task] + tolerance));
  }
  return { added, flexibility, finish: timing.finish, first, width };
}

/** How many tasks' worth of flexibility a step may lose at first, to get out of a dead end. */
const FIRST_ALLOWANCE = 3;
const REORDERING_CHANCE = 0.85;
/** Jumps pay on small plans, so their chance is this over the number of tasks. */
const JUMPING_TASKS = 8;
const MOST_MOVES = 4;
const MOVE_REACH = 20;

export class FlexibilitySearch {
  best: RatedOrder | undefined;
  private current: RatedOrder | undefined;
  private readonly problem: Problem;
  private readonly deadline: number;
  private readonly scheduler: Scheduler;
  private readonly chainer: Chainer;
  private readonly random: () => number;
  private readonly starts: Float64Array;
  private readonly ends: Float64Array;
  private readonly key: Float64Array;
  /** The share of the pools that a task takes for each unit of weight. Cheap tasks grow first. */
  private readonly cost: Float64Array;

  constructor(problem: Problem, deadline: number, seed: number) {
    const { size, pools, weight, horizon } = (this.problem = problem);
    this.deadline = deadline;
    this.scheduler = new Scheduler(problem, Math.max(horizon, deadline));
    this.chainer = new Chainer(problem);
    this.random = seededRandom(seed);
    this.starts = new Float64Array(size);
    this.ends = new Float64Array(size);
    this.key = new Float64Array(size);
    this.cost = new Float64Array(size);
    for (const { tasks, amounts, capacity } of pools)
      tasks.forEach((task, at) => (this.cost[task] += amounts[at] / capacity / (weight[task] || 1)));
  }

  /** Rates an order. The search goes on from it unless it is worse by more than the fraction `allowance`. */
  consider(added: AddedArc[], allowance = 0): RatedOrder | undefined {
    const found = rateOrder(this.scheduler, added, this.deadline);
    if (!found) return undefined;
    if (found.flexibility >= (this.current?.flexibility ?? 0) * (1 - allowance)) this.current = found;
    const { best } = this;
    const gain = best ? found.flexibility - best.flexibility * (1 + 1e-9) : 1;
    if (gain > 0 || (best && found.flexibility >= best.flexibility && found.finish < best.finish))
      this.best = found;
    return found;
  }

  /** Yields the part of the budget that is spent. */
  *run(budget: number, mostSteps: number): Generator<number, void> {
    const { scheduler, chainer, problem, random } = this;
    const jumpChance = Math.min(0.5, JUMPING_TASKS / problem.size);
    let yieldAt = 0;
    for (let step = 0, done = 0; this.current && done < 1 && this.best?.added.length !== 0; step++) {
      const list = random() < jumpChance ? this.jump(this.current) : this.rearrange(this.current);
      if (list) {
        const { starts, ends } = this;
        for (let task = 0; task < problem.size; task++)
          ends[task] = starts[task] + problem.duration[task] + scheduler.width[task];
        const rule = HOLDER_RULES[Math.floor(random() * HOLDER_RULES.length)];
        const added = chainer.chain({ list, starts, ends }, rule);
        this.consider(added, (FIRST_ALLOWANCE * (1 - done) * random()) / Math.max(12, problem.size));
      }
      const work = scheduler.work + chainer.work;
      done = Math.max(work / budget, step / mostSteps);
      if (work < yieldAt) continue;
      yieldAt = work + WORK_BETWEEN_YIELDS;
      yield Math.min(1, done);
    }
  }

  /**
   * Puts a task or two elsewhere in the order, whether or not there is room. `generate` starts each task as
   * soon as it can, and so never finds the orders in which one waits for another that it could have gone before.
   */
  private jump({ first, width }: RatedOrder): Int32Array {
    const { scheduler, starts, random } = this;
    starts.set(first);
    scheduler.width.set(width);
    const list = scheduler.listBy(starts);
    do {
      const place = Math.floor(random() * list.length);
      const task = list[place];
      moveInList(list, place, (2 * random() - 1) * Math.min(list.length, MOVE_REACH));
      starts[task] = starts[list[list.indexOf(task) + 1] ?? task];
      scheduler.width[task] = 0;
    } while (random() < 0.5);
    return scheduler.blocks.arrange(list);
  }

  /** Leaves new starts and widths that keep the capacities, and returns the tasks by those starts. */
  private rearrange({ first, width: own }: RatedOrder): Int32Array | undefined {
    const { scheduler, starts, random, problem } = this;
    const { width, blocks } = scheduler;
    const { size } = problem;
    const end = problem.isWhole ? Math.floor(this.deadline + problem.tolerance) : this.deadline;
    starts.set(first);
    width.set(own);
    const list = scheduler.listBy(starts);
    const isReordered = random() < REORDERING_CHANCE;
    this.shake(list, isReordered ? 1 + Math.floor(random() * MOST_MOVES) : 0);
    if (isReordered) {
      if (scheduler.loops)
        for (let task = 0; task < size; task++) if (blocks.sizeOf[blocks.blockOf[task]] > 1) width[task] = 0;
      if (!scheduler.generate(list, starts)) return undefined;
    }
    const finish = (): number =>
      starts.reduce((most, start, task) => Math.max(most, start + problem.duration[task] + width[task]), end);
    for (let rounds = 1 + Math.floor(2 * random()); rounds > 0; rounds--) {
      if (random() < 0.9) scheduler.justifyLate(list, starts, finish());
      scheduler.justifyEarly(list, starts);
      this.grow(end);
    }
    return scheduler.sorter.sort(list, starts);
  }

  /** Takes widths away in one stretch of the list, and moves some of its tasks. */
  private shake(list: Int32Array, moves: number): void {
    const { random, scheduler } = this;
    const size = list.length;
    const reach = Math.max(4, Math.floor(size * random() * 0.5));
    const begin = Math.floor(random() * (size + reach)) - reach;
    const share = random();
    for (const task of list.subarray(Math.max(0, begin), begin + reach))
      if (random() < share) scheduler.width[task] = 0;
    for (; moves > 0; moves--)
      moveInList(list, begin + random() * reach, (2 * random() - 1) * Math.min(size, MOVE_REACH));
  }

  /** Widens each window as far as the pools and the following tasks allow. */
  private grow(end: number): void {
    const { scheduler, starts, key, cost, random } = this;
    const { width, profile } = scheduler;
    const { size, graph, duration, due, weight, tolerance } = this.problem;
    const { first, node, gap } = graph.forward;
    for (let task = 0; task < size; task++) key[task] = cost[task] * (1 + random());
    for (const task of scheduler.listBy(key)) {
      if (weight[task] === 0) continue;
      let limit = Math.min(end, due[task]);
      for (let slot = first[task]; slot < first[task + 1]; slot++)
        limit = Math.min(limit, starts[node[slot]] - gap[slot] + duration[task]);
      const from = starts[task] + duration[task] + width[task];
      const gain = limit > from ? profile.roomUntil(task, from, limit) - from : 0;
      if (gain <= tolerance) continue;
      profile.add(task, from, gain, 1);
      width[task] += gain;
    }
    scheduler.spend(30 * size + 2 * node.length);
  }
}
