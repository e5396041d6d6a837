// Windows on several calendars. Equal per task is exact. For the other modes the total is no longer concave, so each
// round fixes every gap at what it is for the present windows, lets a one-calendar solver share out the time, and
// makes the result safe. A small plan can afford to start again from several places.
import type { PlanSettings } from '../../../plan/plan.ts';
import { crewHolders, isSated, totalOf, type Holder } from '../../fairness/shares.ts';
import type { Network } from '../../network/network.ts';
import type { Windows } from '../../windows.ts';
import { trimWidest } from '../fast/spread.ts';
import { drive, phase, type Checkpoint, type Solver } from '../solver.ts';
import { raiseCrews, raiseInStages } from './equal-shares.ts';
import { widthsWithGapsFixed, type Horizon } from './fixed-gaps.ts';
import { guaranteeOf, noGuarantee, placeNear, takeUpRoom, takeUpSlack, widthsOf } from '../../placing.ts';
import { Search, type Candidate } from './search.ts';

/** Effort is counted in tasks and arcs handled, and not in time, so that every machine gives the same windows. */
const ITEMS_IN_ROUNDS = 30_000;
const [FEWEST_ROUNDS, MOST_ROUNDS] = [1, 24];
const ITEMS_IN_STAGES = 100_000;
const ITEMS_IN_MOVES = 30_000;

export async function solveAcrossCalendars(
  network: Network,
  settings: PlanSettings,
  solver: Solver,
  checkpoint: Checkpoint,
): Promise<Windows> {
  const { mode, leximin } = settings;
  const items = network.size + network.from.length;
  let guarantee = noGuarantee(network);
  if (mode === 'etf') {
    const stages = leximin ? Math.max(1, Math.floor(ITEMS_IN_STAGES / items)) : 1;
    const { width, isComplete } = await drive(raiseInStages(network, stages), phase(checkpoint, 0, 0.2));
    if (!leximin) return placeWidths(network, width);
    if (isComplete) return takeUpRoom(network, takeUpSlack(network, placeWidths(network, width)));
    guarantee = guaranteeOf(network, width);
  }

  const search = new Search(network, settings, guarantee, placeWidths(network, guarantee.width));
  const rounds = Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, Math.floor(ITEMS_IN_ROUNDS / items)));
  const moves = Math.min(4 * network.size, Math.floor(ITEMS_IN_MOVES / items / rounds));
  const suggest = ({ windows }: Candidate, horizon: Horizon, round: number): Promise<Float64Array> => {
    const report = phase(checkpoint, 0.2 + (0.8 * round) / rounds, 0.2 + (0.8 * (round + 1)) / rounds);
    return widthsWithGapsFixed(network, windows, horizon, settings, solver, report);
  };
  for (let [round, present] = [0, search.best]; round < rounds; round++) {
    const wanted = await suggest(present, round < 2 || round % 3 === 0 ? 'weeks' : 'shift', round);
    const next = search.stepTowards(present, wanted);
    present = moves > 0 ? search.wander(next ?? search.freshStart(), moves) : (next ?? present);
  }
  if (moves > 0) search.prefer(await suggest(search.best, 'shift', rounds));
  const windows = takeUpRoom(network, search.best.windows);
  if (mode === 'max' || leximin) return windows;
  // Trimming the richer crews can leave room for all to rise.
  const crews = crewHolders(network, mode);
  const raising = raiseCrews(network, crews, equalCrews(network, crews, windows), rounds - 1);
  return placeWidths(network, await drive(raising, phase(checkpoint, 1, 1)));
}

/** `width` must fit. */
function placeWidths(network: Network, width: Float64Array): Windows {
  return placeNear(network, { width, lastClose: network.latest }, (_, first) => first);
}

/** Brings every crew down to the smallest share, as the strict modes ask. */
function equalCrews(network: Network, crews: Holder[], windows: Windows): Float64Array {
  const width = widthsOf(windows);
  const shares = crews.map((crew) => totalOf(crew, width) / crew.size);
  const level = Math.min(...shares.filter((share, at) => !isSated(network, crews[at], share)));
  for (const crew of crews) trimWidest(crew, level * crew.size, width, network.weight);
  return width;
}
