// Windows on several calendars. Equal per task is exact. For the other modes the total is no longer concave, so each
// round fixes every gap at what it is for the present windows, lets a one-calendar solver share out the time, and
// makes the result safe. A small plan can afford to start again from several places.
import type { PlanSettings } from '../../../plan/plan.ts';
import { crewHolders, taskHolders, totalOf, type Holder } from '../../fairness/shares.ts';
import { buildGraph, follow } from '../../network/graph.ts';
import { longestPaths } from '../../network/longest-paths.ts';
import type { Network } from '../../network/network.ts';
import { loopNoise, snap } from '../../network/time.ts';
import { seededRandom } from '../../random.ts';
import type { Windows } from '../../windows.ts';
import { trimWidest } from '../fast/spread.ts';
import { drive, phase, type Checkpoint, type Solver } from '../solver.ts';
import { raiseInStages } from './equal-shares.ts';
import { guaranteeOf, noGuarantee, placeNear, takeUpSlack, widthsOf, type Guarantee } from './placing.ts';

/** Effort is counted in tasks and arcs handled, and not in time, so that every machine gives the same windows. */
const ITEMS_IN_ROUNDS = 20_000;
const [FEWEST_ROUNDS, MOST_ROUNDS] = [3, 40];
const ITEMS_IN_STAGES = 100_000;
/** How far a round goes towards the solver's answer. The gaps hold only near the present windows. */
const STRIDES = [1, 0.5, 0.2];

/** Compared as leximin does: by the first place in which two differ. */
type Score = ArrayLike<number>;

interface Candidate {
  windows: Windows;
  score: Score;
}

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
  if (mode === 'etf' && equal.isComplete) return takeUpSlack(network, even);

  const guarantee = mode === 'etf' ? guaranteeOf(network, equal.width) : noGuarantee(network);
  const search = new Search(network, settings, guarantee);
  const rounds = Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, Math.floor(ITEMS_IN_ROUNDS / items)));
  let present = search.judge(even);
  for (let round = 0; round < rounds; round++) {
    const report = phase(checkpoint, 0.2 + (0.8 * round) / rounds, 0.2 + (0.8 * (round + 1)) / rounds);
    const wanted = await solver(withGapsFixed(network, present.windows), settings, report);
    present = search.stepTowards(present, wanted) ?? search.freshStart();
    await report(1);
  }
  const { windows } = search.best as Candidate;
  return mode === 'max' || leximin ? windows : withEqualCrews(network, crewHolders(network, mode), windows);
}

class Search {
  best: Candidate | undefined;
  private readonly network: Network;
  private readonly guarantee: Guarantee;
  private readonly scoreOf: (width: Float64Array) => Score;
  private readonly random = seededRandom(1);

  constructor(network: Network, settings: PlanSettings, guarantee: Guarantee) {
    this.network = network;
    this.guarantee = guarantee;
    this.scoreOf = scoring(network, settings);
  }

  judge(placed: Windows): Candidate {
    const windows = takeUpSlack(this.network, placed);
    const candidate = { windows, score: this.scoreOf(widthsOf(windows)) };
    if (!this.best || isBetter(candidate.score, this.best.score)) this.best = candidate;
    return candidate;
  }

  /** The first stride towards some widths that gains, if any does. */
  stepTowards(present: Candidate, wanted: Float64Array): Candidate | undefined {
    const width = widthsOf(present.windows);
    for (const stride of STRIDES) {
      const wish = (task: number, first: number): number =>
        first + width[task] + stride * (wanted[task] - width[task]);
      const next = this.judge(placeNear(this.network, this.guarantee, wish));
      if (isBetter(next.score, present.score)) return next;
    }
    return undefined;
  }

  /** Windows drawn at random, from which to climb again. */
  freshStart(): Candidate {
    const { network, guarantee, random } = this;
    return this.judge(
      placeNear(network, guarantee, (task, first) => first + random() ** 2 * (network.latest[task] - first)),
    );
  }
}

function scoring(network: Network, { mode, leximin }: PlanSettings): (width: Float64Array) => Score {
  const holders = mode === 'max' || mode === 'etf' ? taskHolders(network) : crewHolders(network, mode);
  const shares = (width: Float64Array): Float64Array =>
    Float64Array.from(holders, (holder) => totalOf(holder, width) / holder.size).sort();
  if (mode !== 'max') return shares;
  return (width) => [
    width.reduce((total, own, task) => total + own * network.weight[task], 0),
    ...(leximin ? shares(width) : []),
  ];
}

function isBetter(score: Score, other: Score): boolean {
  for (let at = 0; at < score.length; at++)
    if (Math.abs(score[at] - other[at]) > 1e-6 * (1 + other[at])) return score[at] > other[at];
  return false;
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
  const floor = network.latest.map((time) => -time);
  const latest = longestPaths(graph, floor, { backward: true, tolerance }).value.map((time, task) =>
    Math.max(earliest[task], -time),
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
