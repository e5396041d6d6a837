import type { PlanSettings } from '../../plan/plan.ts';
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
  const margins: Network = {
    ...network,
    ...graph,
    earliest,
    latest,
    weight: sides(weight),
    crew: Int32Array.from(sides(network.crew)),
    crewSize: network.crewSize.map((count) => 2 * count),
    timelines: network.timelines?.flatMap((timeline) => [timeline, timeline]),
  };
  const { mode, leximin } = settings;
  const gains = await solveNetwork(
    margins,
    { mode, leximin: leximin || mode !== 'max' },
    checkpointFor(settings),
  );
  return {
    first: kept.first.map((time, at) => (weight[at] > 0 ? Math.min(time, gains.first[2 * at]) : time)),
    last: kept.last.map((time, at) => (weight[at] > 0 ? Math.max(time, gains.last[2 * at + 1]) : time)),
  };
}
