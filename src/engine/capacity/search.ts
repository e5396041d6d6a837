// The whole search: first for the shortest finish, and then for the most flexibility by the deadline. Its work
// is counted in operations and its draws are seeded, so one plan always gives one order.
import type { CapacityOrder } from '../../plan/plan.ts';
import { snap } from '../network/time.ts';
import { firstAnswer, type BestOrders } from './first-answer.ts';
import { firstPlacements, isOnTime, mostStepsFor } from './first-placements.ts';
import { FlexibilitySearch } from './flexibility-search.ts';
import { orderFromStarts, orderOf, pruneOrder, type Order } from './orders.ts';
import { PlacementSearch } from './placement-search.ts';
import type { Placement, Placer } from './placer.ts';
import { compareTimings, meets, type AddedArc, type Timing } from './problem.ts';
import type { SearchInput } from './search-input.ts';
import { ShortestSearch } from './shortest-search.ts';

/** The operations for an effort of 1, on a plan of at least `FULL_SIZE` tasks. */
const SHORTEST_WORK = 4.5e8;
const FLEXIBILITY_WORK = 1.7e8;
const PLACEMENT_WORK = 1.5e8;
const FULL_SIZE = 60;
const SHORTEST_SHARE = SHORTEST_WORK / (SHORTEST_WORK + FLEXIBILITY_WORK);
const PLACEMENT_SHARE = PLACEMENT_WORK / (SHORTEST_WORK + FLEXIBILITY_WORK + PLACEMENT_WORK);

/** A planner has been looking at the stored order, so another must gain this much to replace it. */
const LEAST_SHORTENING = 0.02;
const GAIN_FOR_EACH_CHANGE = 0.01;
const GAIN_FOR_ANY_CHANGE = 0.15;

/** Reports a phase's progress as the part from `begin` to `end` of the whole. */
function* within(steps: Generator<number, void>, begin: number, end: number): Generator<number, void> {
  for (const done of steps) yield begin + done * (end - begin);
}

export class OrderSearch {
  private readonly input: SearchInput;
  private readonly effort: number;
  /** With no effort asked for, a stored order stays unless another is clearly better. */
  readonly isKeeping: boolean;
  private readonly knowsShortest: boolean;
  private answer: BestOrders;
  private shortening: ShortestSearch | undefined;
  private widening: FlexibilitySearch | undefined;
  private placing: PlacementSearch | undefined;
  private firstPlacement: Placement | undefined;
  private firstFlexibility = 0;

  constructor(input: SearchInput, effort?: number) {
    const stored = input.plan.capacityOrder;
    this.input = input;
    this.effort = effort ?? 1;
    this.isKeeping =
      effort === undefined && stored !== undefined && !stored.isDraft && stored.links.length > 0;
    this.knowsShortest = this.isKeeping && stored?.key.startsWith(input.problemKey) === true;
    this.answer = firstAnswer(input, stored);
  }

  /** Changes whenever `result` would. */
  get state(): string {
    const best = this.placing?.best ?? this.shortening?.best;
    return [best?.lateness, best?.finish, this.widening?.best?.flexibility].join();
  }

  /** Yields the part of the work that is done. */
  *run(): Generator<number, void> {
    const { problem, placer } = this.input;
    const scale = this.effort * Math.min(1, problem.size / FULL_SIZE);
    // More effort should not begin by repeating the draws of less.
    const seed = Math.ceil(this.effort);
    const share = problem.pools.length === 0 ? 0 : placer ? 1 - PLACEMENT_SHARE : 1;
    if (share > 0) {
      yield* within(this.shorten(scale * SHORTEST_WORK, seed), 0, share * SHORTEST_SHARE);
      this.answer = this.bestSoFar();
      this.shortening = undefined;
      yield* within(this.widen(scale * FLEXIBILITY_WORK, seed), share * SHORTEST_SHARE, share);
    }
    if (placer) yield* within(this.place(placer, scale * PLACEMENT_WORK, seed), share, 1);
  }

  /** The best so far, to be stored in the plan. */
  result(): CapacityOrder {
    const { input } = this;
    const answer = this.bestSoFar();
    const { shortest, preferred, bound } = answer;
    const isOther = shortest && compareTimings(input.problem, shortest, preferred) < 0;
    return {
      key: input.key,
      links: input.linksOf(preferred?.added ?? []),
      ...(isOther && { shortest: input.linksOf(shortest.added) }),
      ...(!answer.shortest && { stuck: input.idsOf(answer.stuckTasks) }),
      ...(bound === Infinity ? { isImpossible: true } : { noneBefore: snap(bound * input.problem.tick) }),
      ...(input.placer && this.placedPart(input.placer)),
    };
  }

  private placedPart(placer: Placer): Partial<CapacityOrder> {
    const { input, firstPlacement: first } = this;
    const found = this.placing?.best;
    const begin = placer.timelines.ofPlan.startAt(0);
    const isKept = (kept: Placement, other: Placement): boolean =>
      compareTimings(placer, other, kept) >= 0 ||
      (this.isKeeping &&
        isOnTime(input, placer, kept, kept) &&
        other.finish - begin >= (kept.finish - begin) * (1 - LEAST_SHORTENING));
    const best = first && (!found || isKept(first, found)) ? first : found;
    if (!best) return {};
    const sequence = Array.from(best.list, (task) => input.plan.tasks[task].id);
    return input.problem.pools.length > 0 ? { sequence } : { sequence, links: placer.orderOf(best).links };
  }

  private *place(placer: Placer, budget: number, seed: number): Generator<number, void> {
    const { input } = this;
    this.firstPlacement = firstPlacements(
      input,
      placer,
      input.plan.capacityOrder,
      this.bestSoFar(),
    )?.shortest;
    const search = (this.placing = new PlacementSearch(placer, seed + 1));
    if (this.firstPlacement) search.consider(this.firstPlacement.list);
    yield* search.run(budget, this.effort * mostStepsFor(placer.network.size));
  }

  private fits(timing: Timing, shortest: Timing): boolean {
    return meets(this.input.problem, timing, this.input.deadlineFor(shortest.finish));
  }

  private *shorten(budget: number, seed: number): Generator<number, void> {
    const { problem, wanted } = this.input;
    const { shortest, bound } = this.answer;
    if (this.knowsShortest && shortest && this.fits(shortest, shortest)) return;
    if (!shortest && bound === Infinity) return;
    const search = (this.shortening = new ShortestSearch(problem, seed, bound));
    if (shortest) search.adopt(shortest.starts);
    yield* search.run(budget);
    if (typeof wanted === 'number') yield* search.decideDeadline(this.input.deadlineFor(0), budget / 8);
  }

  private *widen(budget: number, seed: number): Generator<number, void> {
    const { problem } = this.input;
    const { shortest, preferred } = this.answer;
    if (!shortest || !this.fits(shortest, shortest)) return;
    const search = (this.widening = new FlexibilitySearch(
      problem,
      this.input.deadlineFor(shortest.finish),
      seed,
    ));
    this.firstFlexibility = search.consider(preferred.added)?.flexibility ?? 0;
    if (shortest !== preferred) search.consider(shortest.added);
    yield* search.run(budget, this.effort * mostStepsFor(problem.size));
  }

  private bestSoFar(): BestOrders {
    const { problem } = this.input;
    const { answer, shortening, widening } = this;
    if (shortening) {
      const bound = Math.max(answer.bound, shortening.bound);
      if (!shortening.best) return { bound, stuckTasks: shortening.stuckTasks };
      if (answer.shortest && !this.isShorter(shortening.best, answer.shortest)) return { ...answer, bound };
      const shortest = pruneOrder(problem, orderFromStarts(problem, shortening.best.starts));
      const isKept = answer.preferred && this.fits(answer.preferred, shortest);
      return { bound, shortest, preferred: isKept ? answer.preferred : shortest };
    }
    const best = widening?.best;
    if (!answer.shortest || !best || !this.isMoreFlexible(best.added, best.flexibility, answer.preferred))
      return answer;
    // Pruning tries the last arc first, so the tightest go last: dropping those gains most.
    const slack = ({ from, to }: AddedArc): number =>
      best.first[to] - best.first[from] - best.width[from] - problem.duration[from];
    const preferred = pruneOrder(
      problem,
      orderOf(
        problem,
        best.added.toSorted((a, b) => slack(b) - slack(a)),
      ),
    );
    return { ...answer, preferred };
  }

  private isShorter(found: Timing, kept: Order): boolean {
    if (compareTimings(this.input.problem, found, kept) >= 0) return false;
    return !this.isKeeping || !this.fits(kept, kept) || found.finish < kept.finish * (1 - LEAST_SHORTENING);
  }

  private isMoreFlexible(added: AddedArc[], flexibility: number, kept: Order): boolean {
    const { size } = this.input.problem;
    if (added === kept.added || !this.isKeeping) return added !== kept.added;
    const known = new Set(kept.added.map(({ from, to }) => from * size + to));
    const changes = added.filter(({ from, to }) => !known.has(from * size + to)).length;
    return (
      flexibility >
      this.firstFlexibility * (1 + Math.min(GAIN_FOR_ANY_CHANGE, changes * GAIN_FOR_EACH_CHANGE))
    );
  }
}

/** False when the stored order was found for the plan as it is now, or when no capacity can be exceeded. */
export function needsSearch(
  { plan, problem, placer, key }: SearchInput,
  effort: number | undefined,
): boolean {
  if (effort === 0 || (problem.pools.length === 0 && !placer)) return false;
  return effort !== undefined || plan.capacityOrder?.key !== key || plan.capacityOrder.isDraft === true;
}
