// The largest level at which every task can have the width level * weight, or else enough.
//
// Every chain and loop bounds the level by its spare time over its weight. Newton's method starts above the
// answer, finds the chain that overflows most with one longest-path pass, and drops to that chain's bound.
// It needs O(log) passes in theory and under ten in practice.
import { highestLevel, levelSharing } from '../../fairness/shares.ts';
import { tasksAlong } from '../../network/compile.ts';
import { longestPaths, pathTo } from '../../network/longest-paths.ts';
import type { Network } from '../../network/network.ts';
import { loopNoise, noise, snap, sum } from '../../network/time.ts';

export interface EqualLevel {
  level: number;
  /** The certificate: a chain from an earliest to a latest start, or a loop, that the level fills exactly. */
  tasks: number[];
  arcs: number[];
}

function boundOf(
  { weight, gap, enough }: Network,
  tasks: number[],
  arcs: number[],
  span: number,
): EqualLevel {
  const spare = Math.max(0, snap(span - sum(arcs.map((arc) => gap[arc]))));
  return { level: levelSharing(spare, tasks, weight, enough), tasks, arcs };
}

export function widthsAtLevel({ weight, enough }: Network, level: number): Float64Array {
  const width = new Float64Array(weight.length);
  for (let task = 0; task < width.length; task++) width[task] = level * weight[task];
  return enough ? width.map((own, task) => Math.min(own, enough[task])) : width;
}

/** The task whose window ends furthest past its latest start, or -1. */
function worstOverflow(
  { size, latest, deadline }: Network,
  first: Float64Array,
  width: Float64Array,
): number {
  let worst = -1;
  for (let task = 0, most = noise(deadline); task < size; task++) {
    const overflow = first[task] + width[task] - latest[task];
    if (overflow <= most) continue;
    most = overflow;
    worst = task;
  }
  return worst;
}

export function* equalLevel(network: Network): Generator<number, EqualLevel> {
  const { earliest, latest, from } = network;
  const { level, task: narrowest } = highestLevel(network, (task) => latest[task] - earliest[task]);
  let best: EqualLevel = { level, tasks: narrowest < 0 ? [] : [narrowest], arcs: [] };

  let tolerance = loopNoise(network.deadline);
  for (let pass = 1; best.level > 0; pass++) {
    const width = widthsAtLevel(network, best.level);
    const { value, via, loop } = longestPaths(network, earliest, { width, tolerance });
    let next: EqualLevel;
    if (loop) {
      next = boundOf(
        network,
        loop.map((arc) => from[arc]),
        loop,
        0,
      );
    } else {
      const end = worstOverflow(network, value, width);
      if (end < 0) break;
      const arcs = pathTo(end, via, from);
      const tasks = tasksAlong(network, arcs, end);
      next = boundOf(network, tasks, arcs, latest[end] - earliest[tasks[0]]);
    }
    // No progress means that the overflow is rounding. A loop ends its pass early, and may hide a real one.
    if (next.level < best.level) best = next;
    else if (loop) tolerance *= 10;
    else break;
    yield pass / (pass + 4);
  }
  return best;
}
