// Stands a one-calendar network in for one with several, so that the exact solvers can suggest widths.
import type { PlanSettings } from '../../../plan/plan.ts';
import { buildGraph, follow } from '../../network/graph.ts';
import { backwardPass, longestPaths } from '../../network/longest-paths.ts';
import type { Network } from '../../network/network.ts';
import { loopNoise, snap } from '../../network/time.ts';
import { timelineOf } from '../../network/timeline.ts';
import type { Windows } from '../../windows.ts';
import type { Checkpoint, Solver } from '../solver.ts';

/**
 * Within a shift all calendars run at one pace. Over the weeks a seven-day crew gains seven days of width for every
 * five that an office gives up. Each view finds gains that the other misses.
 */
export type Horizon = 'shift' | 'weeks';

/** Paces are rounded to this, which keeps the flow's sums exact. */
const PACE_STEP = 1 / 64;

/** The network with every gap fixed at what it is where these windows close. A unit of its time is `pace` of a node's own. */
export function withGapsFixed(
  network: Network,
  { last }: Windows,
  horizon: Horizon,
): { standIn: Network; pace: Float64Array } {
  const { size, from, to, crossings } = network;
  const pace = horizon === 'weeks' ? weeklyPaces(network) : new Float64Array(size).fill(1);
  const common = (time: number, task: number): number => time / pace[task];
  const gap = network.gap.map((own, arc) => {
    const [i, j] = [from[arc], to[arc]];
    return crossings?.[arc]
      ? snap(common(follow(network, arc, last[i]), j) - common(last[i], i))
      : common(own, i);
  });
  const graph = buildGraph(size, { from, to, gap });
  const tolerance = loopNoise(network.deadline);
  const earliest = longestPaths(graph, network.earliest.map(common), { tolerance }).value;
  const { value } = backwardPass(graph, network.latest.map(common), { tolerance });
  const latest = value.map((time, task) => Math.max(earliest[task], time));
  const deadline = latest.reduce((most, time) => Math.max(most, time), network.deadline);
  return {
    standIn: { ...network, ...graph, earliest, latest, deadline, enough: network.enough?.map(common) },
    pace,
  };
}

/** The widths that a solver chooses on such a stand-in. */
export async function widthsWithGapsFixed(
  network: Network,
  windows: Windows,
  horizon: Horizon,
  settings: PlanSettings,
  solver: Solver,
  checkpoint: Checkpoint,
): Promise<Float64Array> {
  const { crew, crewSize } = network;
  const { standIn, pace } = withGapsFixed(network, windows, horizon);
  // In `max` a weight is a price, which rises with the pace. Elsewhere it is a need, which falls with it.
  const weight = network.weight.map((own, task) =>
    settings.mode === 'max' ? own * pace[task] : own / pace[task],
  );
  const crewPace = new Float64Array(crewSize.length);
  weight.forEach((own, task) => (crewPace[crew[task]] += own > 0 ? pace[task] / crewSize[crew[task]] : 0));
  const widths = await solver({ ...standIn, weight, crewPace }, settings, checkpoint);
  return widths.map((width, task) => width * pace[task]);
}

/** How much of each node's time passes in a usual week, for each unit of the plan's. */
function weeklyPaces(network: Network): Float64Array {
  const own = network.planTimelines?.ofPlan.dates?.unitsPerWeek ?? 1;
  return network.weight.map((_, task) => {
    const pace = (timelineOf(network, task).dates?.unitsPerWeek ?? 1) / own;
    return Math.max(1, Math.round(pace / PACE_STEP)) * PACE_STEP;
  });
}
