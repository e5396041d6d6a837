// Keeps the best windows found so far, and makes new ones from them.
import type { PlanSettings } from '../../../plan/plan.ts';
import { crewHolders, taskHolders, totalOf } from '../../fairness/shares.ts';
import { backwardPass } from '../../network/longest-paths.ts';
import type { Network } from '../../network/network.ts';
import { loopNoise } from '../../network/time.ts';
import { seededRandom } from '../../random.ts';
import type { Windows } from '../../windows.ts';
import { placeNear, takeUpSlack, widthsOf, type Guarantee } from '../../placing.ts';

/** How far a step goes towards a solver's answer. The gaps that the solver saw hold only near the present windows. */
const STRIDES = [1, 0.5, 0.2];

/** Compared as leximin does: by the first place in which two differ. */
type Score = ArrayLike<number>;

export interface Candidate {
  windows: Windows;
  score: Score;
}

export class Search {
  best: Candidate;
  private readonly network: Network;
  private readonly guarantee: Guarantee;
  private readonly scoreOf: (width: Float64Array) => Score;
  private readonly random = seededRandom(1);

  constructor(network: Network, settings: PlanSettings, guarantee: Guarantee, start: Windows) {
    this.network = network;
    this.guarantee = guarantee;
    this.scoreOf = scoring(network, settings);
    this.best = this.scored(start);
  }

  /** The first stride towards some widths that gains, if any does. */
  stepTowards(present: Candidate, wanted: Float64Array): Candidate | undefined {
    const width = widthsOf(present.windows);
    for (const stride of STRIDES) {
      const wish = (task: number, first: number): number =>
        first + width[task] + stride * (wanted[task] - width[task]);
      const next = this.tried(placeNear(this.network, this.guarantee, wish));
      if (isBetter(next.score, present.score)) return next;
    }
    return undefined;
  }

  /** Takes these widths if they are as good as the best. A solver's are rounder than those of random moves. */
  prefer(wanted: Float64Array): void {
    const next = this.tried(placeNear(this.network, this.guarantee, (task, first) => first + wanted[task]));
    if (!isBetter(this.best.score, next.score)) this.best = next;
  }

  /** Somewhere else to climb from: the best windows after a few moves, or else windows drawn at random. */
  freshStart(): Candidate {
    const { network, guarantee, random } = this;
    if (random() < 0.7) return this.moved(this.moved(this.best));
    return this.tried(
      placeNear(network, guarantee, (task, first) => first + random() ** 2 * (network.latest[task] - first)),
    );
  }

  /** Tries so many random moves, and keeps each that loses nothing. Fixed gaps cannot see a gain beyond a weekend. */
  wander(start: Candidate, moves: number): Candidate {
    let present = start;
    for (let move = 0; move < moves; move++) {
      const next = this.moved(present);
      if (!isBetter(present.score, next.score)) present = next;
    }
    return present;
  }

  /** Moves one end of one window to a random time, and the others out of its way. */
  private moved({ windows }: Candidate): Candidate {
    const { network, guarantee, random } = this;
    const { first, last } = windows;
    const chosen = Math.floor(random() * network.size);
    const towards = (from: number, bound: number): number => from + random() ** 2 * (bound - from);
    const place = (wish: (task: number, opening: number) => number): Candidate =>
      this.tried(placeNear(network, guarantee, wish));
    const kind = random();
    if (kind < 0.25) {
      // It opens later, and its predecessors take up the slack.
      const opening = towards(first[chosen], last[chosen] - guarantee.width[chosen]);
      return this.tried({ first: first.with(chosen, opening), last });
    }
    if (kind < 0.5) {
      // It opens earlier, and its predecessors close in time for that.
      const ceiling = last.with(chosen, towards(first[chosen], network.earliest[chosen]));
      const { value } = backwardPass(network, ceiling, { tolerance: loopNoise(network.deadline) });
      return place((task) => (task === chosen ? last[task] : value[task]));
    }
    // It closes at another time, and the others keep either their closes or their widths.
    const close = towards(last[chosen], random() < 0.5 ? first[chosen] : network.latest[chosen]);
    return place((task, opening) =>
      task === chosen ? close : kind < 0.8 ? last[task] : opening + last[task] - first[task],
    );
  }

  private scored(placed: Windows): Candidate {
    const windows = takeUpSlack(this.network, placed);
    return { windows, score: this.scoreOf(widthsOf(windows)) };
  }

  private tried(placed: Windows): Candidate {
    const candidate = this.scored(placed);
    if (isBetter(candidate.score, this.best.score)) this.best = candidate;
    return candidate;
  }
}

function scoring(network: Network, { mode, leximin }: PlanSettings): (width: Float64Array) => Score {
  const total = (width: Float64Array): number =>
    width.reduce((sum, own, task) => sum + own * network.weight[task], 0);
  if (mode === 'max' && !leximin) return (width) => [total(width)];
  const holders = mode === 'max' || mode === 'etf' ? taskHolders(network) : crewHolders(network, mode);
  const shares = (width: Float64Array): Float64Array =>
    Float64Array.from(holders, (holder) => totalOf(holder, width) / holder.size).sort();
  return mode === 'max' ? (width) => [total(width), ...shares(width)] : shares;
}

function isBetter(score: Score, other: Score): boolean {
  for (let at = 0; at < score.length; at++)
    if (Math.abs(score[at] - other[at]) > 1e-6 * (1 + other[at])) return score[at] > other[at];
  return false;
}
