import type { Plan, PlanSettings } from '../../plan/plan.ts';
import { widthLimits } from '../../plan/settings.ts';
import { gridOf } from '../grid.ts';
import { buildGraph, follow, followBack } from '../network/graph.ts';
import type { Network } from '../network/network.ts';
import { snap } from '../network/time.ts';
import type { SolveOptions } from '../options.ts';
import { checkpointFor, solveNetwork } from '../solve.ts';
import type { Windows } from '../windows.ts';

/**
 * Shares out the time around windows that must be kept whole.
 *
 * Each task becomes two nodes, whose windows are what it gains before its first start and after its last. Their bounds
 * hold them against the kept window, and each arc runs from its tail's "after" to its head's "before". Strict equality
 * would always be held to 0 by some side that has no room, so the equal modes use leximin.
 */
export async function widen(
  plan: Plan,
  network: Network,
  kept: Windows,
  settings: PlanSettings & SolveOptions,
): Promise<Windows> {
  const { size, weight, from, to, crossings } = network;
  const sides = (before: ArrayLike<number>, after = before): Float64Array =>
    Float64Array.from({ length: 2 * size }, (_, node) => (node % 2 ? after : before)[node >> 1]);
  const graph = buildGraph(2 * size, {
    from: from.map((task) => 2 * task + 1),
    to: to.map((task) => 2 * task),
    gap: network.gap.map((least, arc) => snap(Math.min(least, kept.first[to[arc]] - kept.last[from[arc]]))),
    crossings,
  });
  const [earliest, latest] = [sides(network.earliest, kept.last), sides(kept.first, network.latest)];
  graph.from.forEach((after, arc) => {
    const before = graph.to[arc];
    earliest[before] = Math.min(
      latest[before],
      Math.max(earliest[before], snap(follow(graph, arc, earliest[after]))),
    );
    latest[after] = Math.max(
      earliest[after],
      Math.min(latest[after], snap(followBack(graph, arc, latest[before]))),
    );
  });
  const room = widthLimits(plan)?.map((most, at) => Math.max(0, most - (kept.last[at] - kept.first[at])));
  const margins: Network = {
    ...network,
    ...graph,
    earliest,
    latest,
    weight: sides(weight),
    enough: room && sides(room),
    crew: Int32Array.from(sides(network.crew)),
    crewSize: network.crewSize.map((count) => 2 * count),
    timelines: network.timelines?.flatMap((timeline) => [timeline, timeline]),
  };
  // No window opens later than it was kept, so the deadline is as safe as it was whoever gains.
  const mode = settings.mode === 'safe' ? 'etf' : settings.mode;
  const gains = await solveNetwork(
    margins,
    { mode, leximin: settings.leximin || mode !== 'max' },
    checkpointFor(settings),
  );
  const grid = gridOf(plan, network);
  const first = kept.first.map((time, at) => {
    const least = Math.max(gains.first[2 * at], snap(time - (room?.[at] ?? Infinity)));
    return weight[at] > 0 ? Math.min(time, grid.up(at, least)) : time;
  });
  const last = kept.last.map((time, at) => {
    const most = time + (room?.[at] ?? Infinity) - (kept.first[at] - first[at]);
    return weight[at] > 0
      ? Math.max(time, grid.down(at, Math.min(snap(most), gains.last[2 * at + 1])))
      : time;
  });
  return { first, last };
}
