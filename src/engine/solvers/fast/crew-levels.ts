// Raises the crews' shares by column generation.
//
// A weighted average of safe sets of windows is safe too. The master program finds the best mix of those
// known, and its duals put a price on each crew's total. The flow finds the schedule that earns most at
// those prices. That either improves the mix or proves it optimal, because no mix can earn more.
//
// The optimal prices are often plain, such as the same for all crews, and then a great many schedules tie
// for best. So each flow over all schedules is followed by a search among its ties, which is a far smaller
// problem. With leximin, each stage works on the ties of the stage before.
import type { Mode } from '../../../plan/modes.ts';
import { crewHolders, isSated, type Holder } from '../../fairness/shares.ts';
import type { Network } from '../../network/network.ts';
import { drive, phase, type Checkpoint } from '../solver.ts';
import { allSchedules, type Face } from './face.ts';
import { Flow } from './flow.ts';
import { bestMix, blend, columnOf, dot, type Column, type Demands, type Mix } from './master.ts';

/** The weight of the best prices so far against the master's, which swing wildly by themselves. */
const SMOOTHING = 0.85;

/** Prices for the crews, and the level that no schedule can exceed at those prices. */
export interface Bound {
  prices: Float64Array;
  level: number;
}

export interface CrewTotals {
  crews: readonly Holder[];
  /** What each crew is to get. */
  wanted: Float64Array;
  /** Holds every schedule that gives each crew at least that. */
  face: Face;
  /** Schedules on the face, and the totals of a mix of them that gives each crew enough. */
  columns: Column[];
  centre: Float64Array;
}

export class CrewLevels {
  private readonly network: Network;
  private readonly crews: readonly Holder[];
  private readonly demands: Demands;
  private columns: Column[] = [];
  /** Rounds since each column was last part of the mix. */
  private idle: number[] = [];
  private mix: Mix | undefined;

  constructor(network: Network, mode: Mode) {
    this.network = network;
    this.crews = crewHolders(network, mode);
    const size = Float64Array.from(this.crews, (crew) => crew.size);
    this.demands = { size, floor: new Float64Array(size.length) };
  }

  /** Raises all crews together and, with `leximin`, goes on with those that can rise further. */
  async settle(leximin: boolean, checkpoint: Checkpoint): Promise<CrewTotals> {
    const { crews, demands } = this;
    const { size, floor } = demands;
    let face = allSchedules(this.network);
    for (let stopped = 0; ;) {
      const flow = new Flow(face, this.network.deadline);
      const next = leximin ? (stopped + 1) / crews.length : 1;
      const { prices } = await this.raise(flow, phase(checkpoint, stopped / crews.length, next));
      const { level, parts, totals } = this.mix as Mix;
      // A mix that is only nearly best need not lie among the optima.
      if (!this.network.leniency) face = flow.optimalFace();
      this.keepColumns((at) => parts[at] > 0);
      const sated = crews.map((crew, at) => size[at] > 0 && isSated(this.network, crew, level));
      for (let crew = 0; crew < crews.length; crew++) {
        // A crew with a price cannot gain without another losing.
        const stops = leximin ? prices[crew] * size[crew] >= 1e-6 : sated[crew] || !sated.includes(true);
        if (size[crew] === 0 || !stops) continue;
        floor[crew] = level * size[crew];
        size[crew] = 0;
        stopped++;
      }
      if (stopped === crews.length)
        return { crews, wanted: floor, face, columns: this.columns, centre: totals };
      this.mix = await bestMix(this.columns, demands, totals);
    }
  }

  /**
   * Finds the highest level on the flow's face, and leaves the flow optimal at the prices returned, which
   * prove it. A search among ties passes `ceiling`, the level at which it can stop.
   */
  async raise(flow: Flow, checkpoint: Checkpoint, ceiling?: number): Promise<Bound> {
    const { size, floor } = this.demands;
    const { leniency = 0 } = this.network;
    const isOuter = ceiling === undefined;
    let best: Bound | undefined;
    let done = 0;
    const report: Checkpoint = () => checkpoint(done);
    // Among ties, the first try favours the crews that have few tasks to gain from.
    const favour = (crew: number): number => (isOuter ? 1 : this.crews[crew].tasks.length ** -2);
    let prices = this.scaled(size.map((own, crew) => (own > 0 ? favour(crew) : 0)));

    for (let round = 0; ; round++) {
      const column = await this.bestAt(flow, prices, report);
      const bound = { prices, level: dot(prices, column.totals) - dot(prices, floor) };
      const isBest = !best || bound.level < best.level;
      best = isBest ? bound : (best as Bound);
      const before = this.mix;
      const noise = 1e-10 + 1e-12 * dot(prices, column.totals);
      const reaches = (level: number): boolean =>
        this.mix !== undefined && this.mix.level >= level * (1 - leniency) - noise;
      if (reaches(bound.level)) return bound;

      const helps = !before || this.improves(column, before);
      if (helps) await this.add(column);
      else if (prices === before.prices) return isOuter ? this.confirmed(bound, before) : bound;
      if (isOuter && isBest && !reaches(bound.level)) {
        await this.raise(new Flow(flow.optimalFace(), this.network.deadline), report, bound.level);
      }
      if (reaches(Math.min(bound.level, ceiling ?? Infinity))) return bound;

      const mix = this.mix as Mix;
      // The master's first prices name one crew. They are cheap to try, and often right.
      if (reaches(best.level) && prices !== best.prices) prices = best.prices;
      else prices = isOuter && helps && round > 0 ? this.smoothed(best.prices, mix.prices) : mix.prices;
      done = Math.log10(Math.max(1e-8, Math.min(1, 1 - mix.level / best.level || 0))) / -8;
      await checkpoint(done);
    }
  }

  /** The master has nothing more to gain. Its level must then be the bound, but for its own tolerance. */
  private confirmed(bound: Bound, mix: Mix): Bound {
    if (bound.level - mix.level <= 1e-9 + 1e-7 * dot(mix.prices, mix.totals)) return bound;
    throw new Error("The crews' shares could not be proved optimal. Try the solver glpk.");
  }

  private scaled(prices: Float64Array): Float64Array {
    const scale = dot(prices, this.demands.size);
    return prices.map((price) => price / scale);
  }

  private smoothed(best: Float64Array, master: Float64Array): Float64Array {
    const prices = blend([best, master], [SMOOTHING, 1 - SMOOTHING]);
    // A price that only fades would never reach the 0 that the optimum needs.
    const faint = 0.05 * Math.max(...prices);
    return this.scaled(prices.map((price, crew) => (master[crew] === 0 && price < faint ? 0 : price)));
  }

  private improves({ totals }: Column, mix: Mix): boolean {
    const earned = dot(mix.prices, mix.totals);
    const isSame = (known: Column): boolean =>
      known.totals.every((total, crew) => Math.abs(total - totals[crew]) <= 1e-9 + 1e-13 * total);
    return dot(mix.prices, totals) > earned + 1e-10 + 1e-12 * earned && !this.columns.some(isSame);
  }

  private async add(column: Column): Promise<void> {
    // Dropping long-unused columns bounds the memory and the master's size.
    this.keepColumns((at) => this.idle[at] < 30 + this.crews.length);
    this.columns.push(column);
    const { parts } = (this.mix = await bestMix(this.columns, this.demands, (this.mix ?? column).totals));
    this.idle = Array.from(parts, (part, at) => (part > 0 ? 0 : (this.idle[at] ?? 0) + 1));
  }

  private keepColumns(isKept: (at: number) => boolean): void {
    this.columns = this.columns.filter((_, at) => isKept(at));
    this.idle = this.idle.filter((_, at) => isKept(at));
  }

  private async bestAt(flow: Flow, prices: Float64Array, checkpoint: Checkpoint): Promise<Column> {
    const price = new Float64Array(this.network.size);
    const largest = Math.max(...prices);
    this.crews.forEach(({ tasks }, crew) => {
      for (let at = 0; at < tasks.length; at++) price[tasks[at]] = prices[crew] / largest;
    });
    await drive(flow.maximise(price), checkpoint);
    return columnOf(flow.widths(), this.crews);
  }
}
