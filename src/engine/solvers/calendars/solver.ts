// Windows on several calendars. Equal per task is exact. For the other modes the total is no longer concave, so each
// round fixes every gap at what it is for the present windows, lets a one-calendar solver share out the time, and
// makes the result safe. A small plan can afford to start again from several places.
import type { PlanSettings } from '../../../plan/plan.ts';
import { crewHolders, totalOf, type Holder } from '../../fairness/shares.ts';
import { buildGraph, follow } from '../../network/graph.ts';
import { backwardPass, longestPaths } from '../../network/longest-paths.ts';
import type { Network } from '../../network/network.ts';
import { loopNoise, snap } from '../../network/time.ts';
import type { Windows } from '../../windows.ts';
import { trimWidest } from '../fast/spread.ts';
import { drive, phase, type Checkpoint, type Solver } from '../solver.ts';
import { raiseInStages } from './equal-shares.ts';
import { guaranteeOf, noGuarantee, placeNear, takeUpRoom, takeUpSlack, widthsOf } from './placing.ts';
import { Search } from './search.ts';

/** Effort is counted in tasks and arcs handled, and not in time, so that every machine gives the same windows. */
const ITEMS_IN_ROUNDS = 20_000;
const [FEWEST_ROUNDS, MOST_ROUNDS] = [2, 24];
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
  const stages = mode === 'etf' && leximin ? Math.max(1, Math.floor(ITEMS_IN_STAGES / items)) : 1;
  const equal = await drive(raiseInStages(network, stages), phase(checkpoint, 0, 0.2));
  const even = placeWidths(network, equal.width);
  if (mode === 'etf' && !leximin) return even;
  if (mode === 'etf' && equal.isComplete) return takeUpRoom(network, takeUpSlack(network, even));

  const guarantee = mode === 'etf' ? guaranteeOf(network, equal.width) : noGuarantee(network);
  const search = new Search(network, settings, guarantee, even);
  const rounds = Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, Math.floor(ITEMS_IN_ROUNDS / items)));
  const moves = Math.min(4 * network.size, Math.floor(ITEMS_IN_MOVES / items / rounds));
  for (let [round, present] = [0, search.best]; round < rounds; round++) {
    const report = phase(checkpoint, 0.2 + (0.8 * round) / rounds, 0.2 + (0.8 * (round + 1)) / rounds);
    const wanted = await solver(withGapsFixed(network, present.windows), settings, report);
    present = search.wander(search.stepTowards(present, wanted) ?? search.freshStart(), moves);
    await report(1);
  }
  if (moves > 0)
    search.prefer(
      await solver(withGapsFixed(network, search.best.windows), settings, phase(checkpoint, 1, 1)),
    );
  const windows = takeUpRoom(network, search.best.windows);
  return mode === 'max' || leximin ? windows : withEqualCrews(network, crewHolders(network, mode), windows);
}

/** A network with constant gaps that agrees with the true one where these windows close. */
function withGapsFixed(network: Network, { last }: Windows): Network {
  const { size, from, to, crossings } = network;
  const gap = network.gap.map((own, arc) =>
    crossings?.[arc] ? snap(follow(network, arc, last[from[arc]]) - last[from[arc]]) : own,
  );
  const graph = buildGraph(size, { from, to, gap });
  const tolerance = loopNoise(network.deadline);
  const earliest = longestPaths(graph, network.earliest, { tolerance }).value;
  const latest = backwardPass(graph, network.latest, { tolerance }).value.map((time, task) =>
    Math.max(earliest[task], time),
  );
  return { ...network, ...graph, earliest, latest };
}

/** `width` must fit. */
function placeWidths(network: Network, width: Float64Array): Windows {
  return placeNear(network, { width, lastClose: network.latest }, (_, first) => first);
}

/** Brings every crew down to the smallest share, as the strict modes ask. */
function withEqualCrews(network: Network, crews: Holder[], windows: Windows): Windows {
  const width = widthsOf(windows);
  const level = crews.reduce((least, crew) => Math.min(least, totalOf(crew, width) / crew.size), Infinity);
  for (const crew of crews) trimWidest(crew, level * crew.size, width, network.weight);
  return placeWidths(network, width);
}
