import { seededRandom } from '../random.ts';
import { findOverload, finishBound } from './bounds.ts';
import { branchAndBound, justBefore } from './branch-and-bound.ts';
import { GeneticSearch } from './genetic-search.ts';
import { meets, WORK_BETWEEN_YIELDS, type Problem, type Timing } from './problem.ts';
import { Scheduler } from './scheduler.ts';

/** Above this many tasks branch and bound seldom finishes, so it gets little of the budget. */
const MOST_PROVABLE = 40;

/** The search for the shortest finish that meets the due dates. It does not depend on the deadline. */
export class ShortestSearch {
  /** No order ends before this. Infinity when none meets the lags and due dates. */
  bound: number;
  private readonly problem: Problem;
  private readonly scheduler: Scheduler;
  private readonly genetic: GeneticSearch;
  /** For each loop, the largest budget that branch and bound has had for it. */
  private readonly branchedLoops = new Map<number, number>();
  private isLoopImpossible = false;
  private branchingWork = 0;

  constructor(problem: Problem, seed: number, bound = 0) {
    this.bound = bound;
    this.problem = problem;
    this.scheduler = new Scheduler(problem);
    this.genetic = new GeneticSearch(this.scheduler, seededRandom(seed));
  }

  /** The best so far. It keeps the lags and capacities, and may miss due dates. */
  get best(): Timing | undefined {
    return this.genetic.best;
  }

  /** When no order is found: the loop of lags that could not be placed. Empty if no one loop is to blame. */
  get stuckTasks(): Int32Array {
    if (this.bound === Infinity && !this.isLoopImpossible) return new Int32Array(0);
    return this.scheduler.blocks.membersOf(Math.max(0, this.scheduler.failedBlock));
  }

  /** Takes in starts that keep the lags and the capacities. */
  adopt(starts: Float64Array): void {
    this.scheduler.learnLoops(starts);
    this.genetic.adopt(starts);
  }

  /** If the best order is late, branches with the deadline as the bound, which is tighter and so prunes more. */
  *decideDeadline(deadline: number, budget: number): Generator<number, void> {
    const { problem, best } = this;
    if (!best || meets(problem, best, deadline) || this.bound > deadline + problem.tolerance) return;
    const finish = problem.isWhole ? Math.floor(deadline + problem.tolerance) : deadline;
    const { starts, isComplete } = yield* branchAndBound(problem, { finish, budget }, 1);
    if (starts) this.adopt(starts);
    else if (isComplete) this.bound = 2 * finish - justBefore(problem, finish);
  }

  /** Tries one schedule at least. Yields the part of the budget that is spent. */
  *run(budget: number): Generator<number, void> {
    const { problem, scheduler, genetic } = this;
    const begin = scheduler.work + this.branchingWork;
    const done = (): number => (scheduler.work + this.branchingWork - begin) / budget;
    const branchAt = [problem.size <= MOST_PROVABLE ? 0.005 : 0.02, 0.9];
    let [tried, yieldAt] = [0, 0];
    do {
      if (!genetic.step(budget, done())) yield* this.branchOnLoop(budget / 8, done());
      if (++tried === 1 && done() < 1) this.raiseBound();
      if (done() >= branchAt[0] && done() < 1 && this.bound < Infinity) {
        const isFeasible = this.best?.lateness === 0;
        yield* this.branch(
          budget * (!isFeasible ? 0.3 : problem.size <= MOST_PROVABLE ? 0.15 : 0.02),
          done(),
        );
        branchAt.shift();
      }
      if (scheduler.work < yieldAt) continue;
      yieldAt = scheduler.work + WORK_BETWEEN_YIELDS;
      yield Math.min(1, done());
    } while (done() < 1 && !this.isSettled(done()));
  }

  private isSettled(done: number): boolean {
    // With due dates out of reach, a little more search still shows how near they come.
    if (this.bound === Infinity) return this.isLoopImpossible || (this.best !== undefined && done > 0.1);
    return this.best !== undefined && meets(this.problem, this.best, this.bound);
  }

  private raiseBound(): void {
    const { problem } = this;
    const isOverloaded = this.best?.lateness !== 0 && findOverload(problem, Infinity);
    this.bound = Math.max(this.bound, isOverloaded ? Infinity : finishBound(problem));
  }

  private *branch(budget: number, done: number): Generator<number, void> {
    const { problem, best } = this;
    const finish = best?.lateness === 0 ? justBefore(problem, best.finish) : problem.horizon;
    const { starts, isComplete, work } = yield* branchAndBound(problem, { finish, budget }, done);
    this.branchingWork += work;
    if (starts) this.adopt(starts);
    if (isComplete) this.bound = this.best?.lateness === 0 ? this.best.finish : Infinity;
  }

  /** Due dates apart, a plan has an order exactly when each of its loops has one alone. */
  private *branchOnLoop(budget: number, done: number): Generator<number, void> {
    const { problem, scheduler, stuckTasks: loop } = this;
    if ((this.branchedLoops.get(scheduler.failedBlock) ?? 0) >= budget) return;
    this.branchedLoops.set(scheduler.failedBlock, budget);
    const { starts, isComplete, work } = yield* branchAndBound(
      problem,
      { finish: problem.horizon, budget, loop },
      done,
    );
    this.branchingWork += work;
    if (starts) scheduler.loops?.learn(loop, starts);
    else if (isComplete) [this.bound, this.isLoopImpossible] = [Infinity, true];
  }
}
