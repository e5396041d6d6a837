// How late each window may open without putting the deadline or a due date at too much risk.
//
// A run meets its limits exactly when every window opens by the task's last start in that run. So a window may open
// as late as the mean of that last start, less some standard deviations. Their number is the task's caution.
import { EXACT, placeOnGrid, type Grid } from '../../grid.ts';
import { followBack } from '../../network/graph.ts';
import { backwardPass } from '../../network/longest-paths.ts';
import type { Network } from '../../network/network.ts';
import { loopNoise } from '../../network/time.ts';
import { guaranteeOf, lastCloses, noGuarantee, placeNear, widthsOf } from '../../placing.ts';
import type { Simulation } from '../../risk/simulation.ts';
import type { Windows } from '../../windows.ts';

export class Openings {
  private readonly network: Network;
  private readonly grid: Grid;
  /** A window that opens by then loses no run that earliest starts win. */
  private readonly harmless: Float64Array;
  private readonly mean: Float64Array;
  private readonly deviation: Float64Array;

  /** With no `runs`, every opening is harmless. */
  constructor(simulation: Simulation, grid: Grid, runs: number) {
    const { size } = (this.network = simulation.network);
    const latestIn = simulation.latestStarts();
    const harmless = (this.harmless = latestIn('worst').slice());
    const [sums, squares] = [new Float64Array(size), new Float64Array(size)];
    for (let run = 0; run < runs; run++) {
      const latest = latestIn(run);
      for (let task = 0; task < size; task++) {
        const later = latest[task] - harmless[task];
        sums[task] += later;
        squares[task] += later * later;
      }
    }
    const count = Math.max(1, runs);
    this.grid = grid;
    this.mean = sums.map((sum, task) => harmless[task] + sum / count);
    // A rare overrun may be missing from the runs, and enough caution must still reach the harmless opening.
    this.deviation = sums.map((sum, task) =>
      Math.max(Math.sqrt(Math.max(0, squares[task] / count - (sum / count) ** 2)), sum / count / 1000),
    );
  }

  /** The last opening of each window. Without `caution` they are harmless. */
  last(caution?: Float64Array): Float64Array {
    const { network, grid, harmless, mean, deviation } = this;
    return harmless.map((safe, task) => {
      const daring = caution ? Math.max(safe, mean[task] - caution[task] * deviation[task]) : safe;
      return Math.max(network.earliest[task], network.weight[task] > 0 ? grid.down(task, daring) : daring);
    });
  }
}

/** The network in which each window closes in time for its successors' last openings. */
export function closingBefore(network: Network, lastOpenings: Float64Array): Network {
  const { from, to, earliest, duration } = network;
  const ceiling = network.latest.slice();
  for (let arc = 0; arc < from.length; arc++) {
    // A milestone holds nothing up by itself. The work after it has its own last opening.
    if (duration[to[arc]] === 0) continue;
    const close = followBack(network, arc, lastOpenings[to[arc]]);
    ceiling[from[arc]] = Math.max(earliest[from[arc]], Math.min(ceiling[from[arc]], close));
  }
  const { value, loop } = backwardPass(network, ceiling, { tolerance: loopNoise(network.deadline) });
  return { ...network, latest: loop ? earliest : value.map((time, task) => Math.max(earliest[task], time)) };
}

/** Windows as near to these widths as their last openings allow. Each then closes as late as it can, which risks nothing. */
export function windowsOpeningBy(
  network: Network,
  grid: Grid,
  lastOpenings: Float64Array,
  width: Float64Array,
): Windows {
  const bounded = closingBefore(network, lastOpenings);
  let windows = placeNear(bounded, noGuarantee(bounded), (task, first) => first + width[task]);
  if (grid !== EXACT) {
    const { lastClose } = guaranteeOf(bounded, widthsOf(windows));
    windows = placeOnGrid(bounded, grid, lastClose, (task, opening) => grid.up(task, opening + width[task]));
  }
  const closes = lastCloses(network, windows, (task) => network.duration[task] === 0);
  // Work that cannot wait for the next step starts between two.
  const up = (task: number, time: number): number =>
    grid.up(task, time) <= lastOpenings[task] ? grid.up(task, time) : time;
  return placeOnGrid(network, { ...grid, up }, closes, () => Infinity);
}
