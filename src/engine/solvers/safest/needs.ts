// Shares out time by how much each task needs it to keep its promise.
import type { Grid } from '../../grid.ts';
import type { Network } from '../../network/network.ts';
import { earliestWindows } from '../../risk/tally.ts';
import { crossesCalendars } from '../../schedule.ts';
import { withGapsFixed } from '../calendars/fixed-gaps.ts';
import { balancedWidths } from '../fast/balance.ts';
import { allSchedules } from '../fast/face.ts';

/** A task also inherits delays, so width is of use up to this many times its own largest overrun. */
const USEFUL_OVERRUNS = 3;
/** A task that cannot overrun counts as if it could by this part of its duration. */
const INHERITED = 0.1;

/** Leximin in width over need, up to the width that is of use. `most` has each task's largest overrun. */
export function* widthsByNeed(
  network: Network,
  grid: Grid,
  most: Float64Array,
): Generator<number, Float64Array> {
  const fixed = crossesCalendars(network)
    ? withGapsFixed(network, earliestWindows(network), 'weeks')
    : undefined;
  const paceOf = (task: number): number => fixed?.pace[task] ?? 1;
  const reach = most.map((own, task) => own || INHERITED * network.duration[task]);
  // A long task's overruns do more harm, but a short task's promise is cheaper to keep. The root lies between.
  const need = reach.map((own, task) => (network.weight[task] * Math.sqrt(own)) / paceOf(task));
  const enough = reach.map(
    (own, task) =>
      Math.min(Math.max(USEFUL_OVERRUNS * own, grid.stepOf(task)), network.enough?.[task] ?? Infinity) /
      paceOf(task),
  );
  const width = yield* balancedWidths(allSchedules({ ...(fixed?.standIn ?? network), enough }), need);
  return width.map((own, task) => own * paceOf(task));
}
