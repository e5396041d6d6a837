// The whole search: first for the shortest finish, and then for the most flexibility by the deadline. Its work
// is counted in operations and its draws are seeded, so one plan always gives one order.
import type { CapacityOrder } from '../../plan/plan.ts';
import { snap } from '../network/time.ts';
import { firstAnswer, type Answer } from './first-answer.ts';
import { FreedomSearch } from './freedom.ts';
import { chained, orderOf, pruned, type Order } from './orders.ts';
import { compareTimings, meets, type Tie, type Timing } from './problem.ts';
import type { SearchInput } from './search-input.ts';
import { ShortestSearch } from './shortest.ts';

/** The operations for an effort of 1, on a plan of at least `FULL_SIZE` tasks. */
const SHORTEST_WORK = 4.5e8;
const FREEDOM_WORK = 1.7e8;
const FULL_SIZE = 60;
const SHORTEST_SHARE = SHORTEST_WORK / (SHORTEST_WORK + FREEDOM_WORK);

/** What another order must gain to replace the one that a planner has been looking at. */
const LEAST_SHORTENING = 0.02;
const GAIN_FOR_EACH_CHANGE = 0.01;
const GAIN_FOR_ANY_CHANGE = 0.15;

function* within(steps: Generator<number, void>, begin: number, end: number): Generator<number, void> {
  for (const done of steps) yield begin + done * (end - begin);
}

export class OrderSearch {
  private readonly setting: SearchInput;
  private readonly effort: number;
  /** With no effort asked for, a stored order stays unless another is clearly better. */
  readonly isKeeping: boolean;
  private readonly knowsShortest: boolean;
  private answer: Answer;
  private shortening: ShortestSearch | undefined;
  private freeing: FreedomSearch | undefined;
  private firstFlexibility = 0;

  constructor(setting: SearchInput, effort?: number) {
    const stored = setting.plan.capacityOrder;
    this.setting = setting;
    this.effort = effort ?? 1;
    this.isKeeping =
      effort === undefined && stored !== undefined && !stored.isDraft && stored.links.length > 0;
    this.knowsShortest = this.isKeeping && stored?.key.startsWith(setting.problemKey) === true;
    this.answer = firstAnswer(setting, stored);
  }

  /** Changes whenever `result` would. */
  get state(): string {
    const best = this.shortening?.best;
    return [best?.lateness, best?.finish, this.freeing?.best?.flexibility].join();
  }

  /** Yields the part of the work that is done. */
  *run(): Generator<number, void> {
    const { problem } = this.setting;
    if (problem.pools.length === 0) return;
    const scale = this.effort * Math.min(1, problem.size / FULL_SIZE);
    // More effort should not begin by repeating the draws of less.
    const seed = Math.ceil(this.effort);
    yield* within(this.shorten(scale * SHORTEST_WORK, seed), 0, SHORTEST_SHARE);
    this.answer = this.soFar();
    this.shortening = undefined;
    yield* within(this.free(scale * FREEDOM_WORK, seed), SHORTEST_SHARE, 1);
  }

  /** The best so far, to be stored in the plan. */
  result(): CapacityOrder {
    const { setting } = this;
    const answer = this.soFar();
    const { shortest, freest, bound } = answer;
    const isOther = shortest && compareTimings(setting.problem, shortest, freest) < 0;
    return {
      key: setting.key,
      links: setting.linksOf(freest?.ties ?? []),
      ...(isOther && { shortest: setting.linksOf(shortest.ties) }),
      ...(!answer.shortest && { stuck: setting.idsOf(answer.stuckTasks) }),
      ...(bound === Infinity ? { isImpossible: true } : { noneBefore: snap(bound * setting.problem.tick) }),
    };
  }

  private fits(timing: Timing, shortest: Timing): boolean {
    return meets(this.setting.problem, timing, this.setting.deadlineFor(shortest.finish));
  }

  private *shorten(budget: number, seed: number): Generator<number, void> {
    const { problem, wanted } = this.setting;
    const { shortest, bound } = this.answer;
    if (this.knowsShortest && shortest && this.fits(shortest, shortest)) return;
    if (!shortest && bound === Infinity) return;
    const search = (this.shortening = new ShortestSearch(problem, seed, bound));
    if (shortest) search.adopt(shortest.starts);
    yield* search.run(budget);
    if (typeof wanted === 'number') yield* search.settle(this.setting.deadlineFor(0), budget / 8);
  }

  private *free(budget: number, seed: number): Generator<number, void> {
    const { problem } = this.setting;
    const { shortest, freest } = this.answer;
    if (!shortest || !this.fits(shortest, shortest)) return;
    const search = (this.freeing = new FreedomSearch(
      problem,
      this.setting.deadlineFor(shortest.finish),
      seed,
    ));
    this.firstFlexibility = search.consider(freest.ties)?.flexibility ?? 0;
    if (shortest !== freest) search.consider(shortest.ties);
    // A small plan has few orders, and needs fewer steps than its budget would pay for.
    yield* search.run(budget, this.effort * (40 + 4 * problem.size * problem.size));
  }

  private soFar(): Answer {
    const { problem } = this.setting;
    const { answer, shortening, freeing } = this;
    if (shortening) {
      const bound = Math.max(answer.bound, shortening.bound);
      if (!shortening.best) return { bound, stuckTasks: shortening.stuckTasks };
      if (answer.shortest && !this.isShorter(shortening.best, answer.shortest)) return { ...answer, bound };
      const shortest = pruned(problem, chained(problem, shortening.best.starts));
      const isKept = answer.freest && this.fits(answer.freest, shortest);
      return { bound, shortest, freest: isKept ? answer.freest : shortest };
    }
    const best = freeing?.best;
    if (!answer.shortest || !best || !this.isFreer(best.ties, best.flexibility, answer.freest)) return answer;
    // Pruning tries the last tie first, and the tightest are those that it pays to lose.
    const slack = ({ from, to }: Tie): number =>
      best.first[to] - best.first[from] - best.width[from] - problem.duration[from];
    const freest = pruned(
      problem,
      orderOf(
        problem,
        best.ties.toSorted((a, b) => slack(b) - slack(a)),
      ),
    );
    return { ...answer, freest };
  }

  private isShorter(found: Timing, kept: Order): boolean {
    if (compareTimings(this.setting.problem, found, kept) >= 0) return false;
    return !this.isKeeping || !this.fits(kept, kept) || found.finish < kept.finish * (1 - LEAST_SHORTENING);
  }

  private isFreer(ties: Tie[], flexibility: number, kept: Order): boolean {
    const { size } = this.setting.problem;
    if (ties === kept.ties || !this.isKeeping) return ties !== kept.ties;
    const known = new Set(kept.ties.map(({ from, to }) => from * size + to));
    const changes = ties.filter(({ from, to }) => !known.has(from * size + to)).length;
    return (
      flexibility >
      this.firstFlexibility * (1 + Math.min(GAIN_FOR_ANY_CHANGE, changes * GAIN_FOR_EACH_CHANGE))
    );
  }
}

/** False when the plan holds the outcome of this very search, or has no capacity that can be exceeded. */
export function needsSearch({ plan, problem, key }: SearchInput, effort: number | undefined): boolean {
  if (effort === 0 || problem.pools.length === 0) return false;
  return effort !== undefined || plan.capacityOrder?.key !== key || plan.capacityOrder.isDraft === true;
}
