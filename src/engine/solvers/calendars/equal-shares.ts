// Equal shares on several calendars, exactly. One forward pass says whether some widths fit, so bisection finds the
// highest level. It is enough to bisect on the chain that overflows most, and then to look for another.
import { highestLevel, isSated, totalOf, type Holder } from '../../fairness/shares.ts';
import { follow } from '../../network/graph.ts';
import { longestPaths, pathTo } from '../../network/longest-paths.ts';
import type { Network } from '../../network/network.ts';
import { loopNoise, noise, snap } from '../../network/time.ts';
import { SECOND, timelineOf } from '../../network/timeline.ts';
import { guaranteeOf } from '../../placing.ts';

/** The true level is often a simple fraction, a whole second or a short decimal, and bisection comes this close to it. */
const ROUND_LEVELS = [
  { parts: 60, within: 2e-6 },
  { parts: 7 * 24 * 3600, within: 3e-8 },
  { parts: 1e6, within: 3e-8 },
];

/** The highest level up to `most` that passes a test. It must pass at 0, and at every level below one that passes. */
function highestWhere(most: number, fits: (level: number) => boolean): number {
  let [low, high] = [0, most];
  while (high - low > 1e-11 * (1 + low)) {
    const middle = (low + high) / 2;
    if (fits(middle)) low = middle;
    else high = middle;
  }
  // The tests let rounding through. A level that uses that up could fall on either side of the end of a shift.
  for (const { parts, within } of ROUND_LEVELS) {
    const round = Math.round(low * parts) / parts;
    if (Math.abs(round - low) < within && round < most && fits(round)) return round;
  }
  return Math.max(0, low - 2e-9 * (1 + low));
}

/** The widths `settled + level * weight` at the highest level that fits. */
export function* raiseEqually(
  network: Network,
  settled: Float64Array,
  weight: Float64Array,
): Generator<number, Float64Array> {
  const { size, earliest, latest, from, to } = network;
  const tolerance = loopNoise(network.deadline);
  const enough = network.enough?.map((most, task) => Math.max(0, most - settled[task]));
  const widthAt = (level: number, task: number): number =>
    settled[task] + Math.min(level * weight[task], enough?.[task] ?? Infinity);
  const widthsAt = (level: number): Float64Array => {
    const width = new Float64Array(size);
    for (let task = 0; task < size; task++) width[task] = widthAt(level, task);
    return width;
  };
  const overflowOf = (close: number, task: number): number => close - latest[task] - noise(close) / 4;

  /** The task that overflows most at a level, and the chain that leads to it. A loop counts as a chain with no arcs. */
  function worstAt(level: number): { end: number; arcs: number[] } | undefined {
    const width = widthsAt(level);
    const { value, via, loop } = longestPaths(network, earliest, { width, tolerance, ceiling: latest });
    if (loop) return { end: from[loop[0]], arcs: [] };
    let [end, most] = [-1, 0];
    for (let task = 0; task < size; task++) {
      const overflow = overflowOf(value[task] + width[task], task);
      if (overflow > most) [end, most] = [task, overflow];
    }
    return end < 0 ? undefined : { end, arcs: pathTo(end, via, from) };
  }

  function chainFits(level: number, arcs: number[], end: number): boolean {
    let task = arcs.length > 0 ? from[arcs[0]] : end;
    let close = earliest[task] + widthAt(level, task);
    for (let at = 0; at < arcs.length && overflowOf(close, task) <= 0; at++) {
      task = to[arcs[at]];
      close = Math.max(earliest[task], snap(follow(network, arcs[at], close))) + widthAt(level, task);
    }
    return overflowOf(close, task) <= 0;
  }

  let { level } = highestLevel({ size, weight, enough }, (task) =>
    Math.max(0, latest[task] - earliest[task] - settled[task]),
  );
  for (let pass = 1; level > 0; pass++) {
    const worst = worstAt(level);
    if (!worst) break;
    // A chain that fits by itself was lifted by a loop, and only whole passes can judge that.
    if (chainFits(level, worst.arcs, worst.end))
      return widthsAt(highestWhere(level, (each) => !worstAt(each)));
    level = highestWhere(level, (each) => chainFits(each, worst.arcs, worst.end));
    yield pass / (pass + 4);
  }
  return widthsAt(level);
}

/**
 * Leximin by stages: all tasks rise together, those that can rise no further stop, and the rest go on.
 * `isComplete` is false when the stages ran out first.
 */
export function* raiseInStages(
  network: Network,
  stages: number,
): Generator<number, { width: Float64Array; isComplete: boolean }> {
  const rising = network.weight.slice();
  let width: Float64Array = new Float64Array(network.size);
  for (let stage = 0; stage < stages; stage++) {
    width = yield* raiseEqually(network, width, rising);
    if (stages === 1) break;
    const hasRoom = roomToGrow(network, width);
    let stopped = 0;
    for (let task = 0; task < width.length; task++) {
      if (rising[task] === 0 || hasRoom(task)) continue;
      rising[task] = 0;
      stopped++;
    }
    if (rising.every((weight) => weight === 0)) return { width, isComplete: true };
    // A loop, or the end of a shift, can hold tasks back together although each has room alone.
    if (stopped === 0) break;
  }
  return { width, isComplete: false };
}

/** Raises all crews' shares together, on the tasks that have room, until one crew has none. */
export function* raiseCrews(
  network: Network,
  crews: readonly Holder[],
  start: Float64Array,
  stages: number,
): Generator<number, Float64Array> {
  let width = start;
  for (let stage = 0; stage < stages; stage++) {
    const hasRoom = roomToGrow(network, width);
    const weight = new Float64Array(network.size);
    for (const crew of crews) {
      const rising = crew.tasks.filter(hasRoom);
      if (rising.length === 0 && !isSated(network, crew, totalOf(crew, width) / crew.size)) return width;
      for (const task of rising) weight[task] = crew.size / rising.length;
    }
    width = yield* raiseEqually(network, width, weight);
  }
  return width;
}

/** Whether a task's window could be wider if all the others kept their widths. */
function roomToGrow(network: Network, width: Float64Array): (task: number) => boolean {
  const { lastClose, firstOpening: first } = guaranteeOf(network, width);
  return (task) =>
    (Math.min(lastClose[task] - first[task], network.enough?.[task] ?? Infinity) - width[task]) *
      (timelineOf(network, task).dates?.unitMinutes ?? 1) >
    2 * SECOND;
}
