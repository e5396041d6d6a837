// Finds how much caution the deadline and each due date need to reach their chances.
import type { Simulation } from '../../risk/simulation.ts';
import type { Tally } from '../../risk/tally.ts';

/** Where earliest starts fall short of the confidence, the windows may lose this share of the runs besides. */
const MOST_LOSS = 0.02;
const [LEAST, FIRST] = [-1, 2];
/** So much more caution divides the lost runs by about e. */
const PER_LOG = 0.45;
/** The least raise grows each time, and by the last every opening is harmless. */
const [FIRST_RAISE, RAISE_GROWTH, LAST_RAISE] = [0.03, 2.5, 10_000];

export class Caution {
  private readonly simulation: Simulation;
  private readonly earliest: Tally;
  private readonly confidence: number;
  private forDeadline = FIRST;
  private readonly forDueDate: Float64Array;
  private leastRaise = FIRST_RAISE;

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
    const anyway = this.earliest.lateRuns.filter((run) => run < runs).length;
    const lacking = this.lacking(lateRuns.length - anyway, this.earliest.lateRuns.length, runs);
    this.forDeadline = Math.max(LEAST, this.forDeadline + Math.max(-1, Math.min(1, lacking)));
  }

  /** Raises the caution of each limit that misses its chance, and returns the runs in which those limits fail. */
  raise({ lateRuns, overdueRuns }: Tally): Set<number> {
    const { earliest, leastRaise } = this;
    const failing = new Set<number>();
    const raiseFor = (missed: number[], { length: anyway }: number[] = []): number => {
      const lacking = missed.length > anyway ? this.lacking(missed.length - anyway, anyway, earliest.runs) : 0;
      if (lacking <= 0 || leastRaise > LAST_RAISE) return 0;
      for (const run of missed) failing.add(run);
      return Math.max(leastRaise, lacking);
    };
    const used = this.byTask();
    this.forDeadline += raiseFor(lateRuns, earliest.lateRuns);
    for (const [task, missed] of overdueRuns) {
      const more = raiseFor(missed, earliest.overdueRuns.get(task));
      if (more > 0) this.forDueDate[task] = used[task] + more;
    }
    this.leastRaise *= RAISE_GROWTH;
    return failing;
  }

  /** What a limit lacks, when the windows lose `lost` of `runs` runs, and earliest starts miss it in `anyway` of all. */
  private lacking(lost: number, anyway: number, runs: number): number {
    const spare = 1 - anyway / this.earliest.runs - this.confidence;
    const allowed = (spare > -1e-9 ? Math.max(0, spare) : MOST_LOSS) * runs;
    // Browsers differ in the last digits of a logarithm, which must not reach the windows.
    return Math.ceil(256 * PER_LOG * Math.log((Math.max(0, lost) + 0.5) / (allowed + 0.5)) - 1e-6) / 256;
  }
}
