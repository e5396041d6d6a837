// Finds how much caution the deadline and each due date need to reach their chances.
import type { Simulation } from '../../risk/simulation.ts';
import type { Tally } from '../../risk/tally.ts';

/** Plays some runs on the windows that the caution now gives. */
export type Replay = (runs: Iterable<number>) => Promise<Tally>;

/** Where earliest starts fall short of the confidence, the windows may lose this share of the runs besides. */
const MOST_LOSS = 0.02;
const [LEAST, FIRST] = [-1, 2];
/** So much more caution divides the lost runs by about e. */
const PER_LOG = 0.45;
/** Raises double from the first, and by the last every opening is harmless. */
const [FIRST_RAISE, LAST_RAISE] = [0.125, 10_000];
const HALVINGS = 3;

export class Caution {
  private readonly simulation: Simulation;
  private readonly earliest: Tally;
  private readonly confidence: number;
  private forDeadline = FIRST;
  private readonly forDueDate: Float64Array;
  private lastLack = 0;
  private boldness = 1;

  /** `earliest` is the tally of earliest starts, which no windows can beat. */
  constructor(simulation: Simulation, earliest: Tally, confidence: number) {
    [this.simulation, this.earliest, this.confidence] = [simulation, earliest, confidence];
    this.forDueDate = new Float64Array(simulation.network.size).fill(LEAST);
  }

  /** Each task takes the greatest caution of the limits that come after it. */
  byTask(): Float64Array {
    const { network, order } = this.simulation;
    const { first, node } = network.forward;
    const caution = this.forDueDate.map((own) => Math.max(own, this.forDeadline));
    for (let at = order.length - 1; at >= 0; at--)
      for (let task = order[at], slot = first[task]; slot < first[task + 1]; slot++)
        caution[task] = Math.max(caution[task], caution[node[slot]]);
    return caution;
  }

  /** Moves the deadline's caution up or down towards what it needs, given a tally of the first few runs. */
  adjust({ runs, lateRuns }: Tally): void {
    const anyway = this.earliest.lateRuns;
    const lack = this.lack(lateRuns.length - anyway.filter((run) => run < runs).length, anyway.length, runs);
    // While no bound binds, a change does nothing, so changes grow until one overshoots.
    if (this.lastLack !== 0) this.boldness *= lack * this.lastLack > 0 ? 2 : 0.4;
    this.lastLack = lack;
    this.forDeadline = Math.max(LEAST, this.forDeadline + Math.max(-1, Math.min(1, lack * this.boldness)));
  }

  /**
   * Raises each caution until its limit has its chance, and says whether any needed that. More caution loses no further
   * run, so only the runs that fail in `tried` are played again.
   */
  async settle(tried: Tally, replay: Replay): Promise<boolean> {
    const isShort = this.lackIn(tried.lateRuns, this.earliest.lateRuns) > 0;
    if (isShort) await this.settleDeadline(tried.lateRuns, replay);
    let failing = this.raiseDueDates(tried, 2 * FIRST_RAISE);
    const isRaised = isShort || failing.size > 0;
    for (let least = 4 * FIRST_RAISE; failing.size > 0 && least < LAST_RAISE; least *= 2)
      failing = this.raiseDueDates(await replay(failing), least);
    return isRaised;
  }

  /** Doubles a raise until it is enough, and then bisects, as caution beyond the need costs promises. */
  private async settleDeadline(lateRuns: number[], replay: Replay): Promise<void> {
    let [tooLittle, late] = [this.forDeadline, lateRuns];
    const isEnough = async (caution: number): Promise<boolean> => {
      this.forDeadline = caution;
      const still = (await replay(late)).lateRuns;
      if (this.lackIn(still, this.earliest.lateRuns) <= 0) return true;
      [tooLittle, late] = [caution, still];
      return false;
    };
    let raise = FIRST_RAISE;
    while (!(await isEnough(tooLittle + raise)) && raise < LAST_RAISE) raise *= 2;
    let enough = this.forDeadline;
    for (let halving = 0; halving < HALVINGS; halving++) {
      const middle = (tooLittle + enough) / 2;
      if (await isEnough(middle)) enough = middle;
    }
    this.forDeadline = enough;
  }

  /** Returns the runs in which the due dates that it raised fail. */
  private raiseDueDates({ overdueRuns }: Tally, least: number): Set<number> {
    const [used, failing] = [this.byTask(), new Set<number>()];
    for (const [task, missed] of overdueRuns) {
      const lack = this.lackIn(missed, this.earliest.overdueRuns.get(task));
      if (lack <= 0) continue;
      this.forDueDate[task] = used[task] + Math.max(least, lack);
      for (const run of missed) failing.add(run);
    }
    return failing;
  }

  private lackIn(missed: number[], anyway: number[] = []): number {
    return this.lack(missed.length - anyway.length, anyway.length, this.earliest.runs);
  }

  /** The caution that a limit lacks, when the windows lose `lost` of `runs` runs, and earliest starts miss it in `anyway` of all. */
  private lack(lost: number, anyway: number, runs: number): number {
    const spare = 1 - anyway / this.earliest.runs - this.confidence;
    const allowed = (spare > -1e-9 ? Math.max(0, spare) : MOST_LOSS) * runs;
    // Browsers differ in the last digits of a logarithm, which must not reach the windows.
    return Math.ceil(256 * PER_LOG * Math.log((Math.max(0, lost) + 0.5) / (allowed + 0.5)) - 1e-6) / 256;
  }
}
