// Counts what goes wrong over many runs of a simulation.
import { ownLatestStarts, type Network } from '../network/network.ts';
import type { Windows } from '../windows.ts';
import type { Simulation } from './simulation.ts';

export class Tally {
  runs = 0;
  /** The runs that miss the deadline. */
  readonly lateRuns: number[] = [];
  /** By task, the runs in which it breaks its promise and so misses a due date of its own. */
  readonly overdueRuns = new Map<number, number[]>();
  /** For each task, in how many runs it breaks its promise. */
  readonly broken: Int32Array;
  /** For each crew, the runs in which any of its tasks breaks its promise. */
  readonly crewBroken: Int32Array;
  /** For each task, the sum of its overruns in the runs in which they delay the plan's finish. */
  readonly added: Float64Array;
  /** The moment at which each run ends. */
  private readonly finishes: number[] = [];
  readonly simulation: Simulation;
  readonly windows: Windows;
  /** The last start that meets the task's due date, and its links to what cannot move. */
  private readonly lastInTime: Float64Array;
  private readonly crewBrokenIn: Int32Array;
  private sorted: Float64Array | undefined;

  constructor(simulation: Simulation, windows: Windows) {
    const { network } = (this.simulation = simulation);
    this.windows = windows;
    this.lastInTime = ownLatestStarts(network, network.earliest, Infinity);
    this.broken = new Int32Array(network.size);
    [this.crewBroken, this.crewBrokenIn] = [0, 1].map(() => new Int32Array(network.crewSize.length));
    this.added = new Float64Array(network.size);
  }

  play(run: number): void {
    const { simulation, windows, broken, overdueRuns, lastInTime, crewBroken, crewBrokenIn } = this;
    const { start, overrun, tolerance, network } = simulation;
    if (!simulation.play(windows, run)) this.lateRuns.push(run);
    const stamp = ++this.runs;
    for (let at = 0; at < simulation.brokenCount; at++) {
      const task = simulation.broken[at];
      const ready = start[task] + overrun[task] - tolerance;
      if (!simulation.hasPromise(task)) continue;
      broken[task]++;
      if (crewBrokenIn[network.crew[task]] < stamp) crewBroken[network.crew[task]]++;
      crewBrokenIn[network.crew[task]] = stamp;
      if (ready <= lastInTime[task]) continue;
      if (!overdueRuns.has(task)) overdueRuns.set(task, []);
      overdueRuns.get(task)?.push(run);
    }
    this.finishes.push(simulation.finish);
    for (const task of simulation.overrunsBehindFinish()) this.added[task] += overrun[task];
  }

  playFirst(runs: number): this {
    for (let run = 0; run < runs; run++) this.play(run);
    return this;
  }

  get deadlineChance(): number {
    return (this.runs - this.lateRuns.length) / this.runs;
  }

  promiseChance(task: number): number {
    return (this.runs - this.broken[task]) / this.runs;
  }

  /** A task that is late as planned misses its due date without any overrun. */
  dueChance(task: number): number {
    const isLate = this.windows.last[task] > this.lastInTime[task] + this.simulation.tolerance;
    return isLate ? 0 : (this.runs - (this.overdueRuns.get(task)?.length ?? 0)) / this.runs;
  }

  /** The share of the promises that are kept. It is 1 when no work is left. */
  get promisesKept(): number {
    const work = [...this.broken.keys()].filter((task) => this.simulation.isWork[task]);
    return work.length > 0
      ? work.reduce((kept, task) => kept + this.promiseChance(task), 0) / work.length
      : 1;
  }

  /** The moment by which this share of the runs has ended. */
  finishBy(share: number): number {
    if (this.sorted?.length !== this.runs) this.sorted = Float64Array.from(this.finishes).sort();
    return this.sorted[Math.max(0, Math.ceil(share * this.runs - 1e-9) - 1)];
  }
}

/** Every task is promised its earliest start, as in other tools. */
export function earliestWindows({ earliest }: Network): Windows {
  return { first: earliest, last: earliest };
}

/** The tally of all the simulation's runs. Yields the fraction done. */
export function* tallyAll(simulation: Simulation, windows: Windows): Generator<number, Tally> {
  const tally = new Tally(simulation, windows);
  for (let run = 0; run < simulation.runs; run++) {
    tally.play(run);
    if (run % 50 === 49) yield run / simulation.runs;
  }
  return tally;
}
