// Makes safe windows out of any wishes. This needs only that no arc allows an earlier start for a later one.
import { follow, followBack } from './network/graph.ts';
import { backwardPass, longestPaths } from './network/longest-paths.ts';
import type { Network } from './network/network.ts';
import { loopNoise, snap } from './network/time.ts';
import type { Windows } from './windows.ts';

/** Widths that are known to fit, and the last start of each task that still leaves all of them room. */
export interface Guarantee {
  width: Float64Array;
  lastClose: Float64Array;
}

export function noGuarantee({ size, latest }: Network): Guarantee {
  return { width: new Float64Array(size), lastClose: latest };
}

export function guaranteeOf(
  network: Network,
  width: Float64Array,
): Guarantee & { firstOpening: Float64Array } {
  const tolerance = loopNoise(network.deadline);
  const { value, loop } = backwardPass(network, network.latest, { width, tolerance });
  const { value: first } = longestPaths(network, network.earliest, { width, tolerance });
  for (let task = 0; task < value.length; task++)
    value[task] = Math.max(first[task] + width[task], loop ? 0 : value[task]);
  return { width, lastClose: value, firstOpening: first };
}

/** Opens each window as early as its predecessors allow, and closes it as near to `wish` as is safe. */
export function placeNear(
  network: Network,
  guarantee: Guarantee,
  wish: (task: number, first: number) => number,
): Windows {
  const { size, order, earliest, weight, enough, forward, from, to } = network;
  const { width, lastClose } = guarantee;
  const first = earliest.slice();
  const last = new Float64Array(size);
  for (let at = 0; at < size; at++) {
    const task = order[at];
    const least = (first[task] = snap(first[task])) + width[task];
    const wanted = weight[task] > 0 ? Math.max(least, wish(task, first[task])) : least;
    last[task] = snap(Math.min(lastClose[task], wanted, first[task] + (enough?.[task] ?? Infinity)));
    for (let slot = forward.first[task]; slot < forward.first[task + 1]; slot++)
      first[forward.node[slot]] = Math.max(
        first[forward.node[slot]],
        follow(network, forward.arc[slot], last[task]),
      );
  }
  if (network.part) {
    // In a loop, a late close can delay a task that has had its turn.
    const floor = last.map((time, task) => time - width[task]);
    const tolerance = loopNoise(network.deadline);
    const { value, loop } = longestPaths(network, floor, { width, tolerance });
    last.set(loop ? lastClose : value.map((time, task) => snap(time + width[task])));
    from.forEach(
      (tail, arc) => (first[to[arc]] = Math.max(first[to[arc]], snap(follow(network, arc, last[tail])))),
    );
  }
  for (let task = 0; task < size; task++) {
    if (weight[task] === 0 || first[task] > last[task]) first[task] = last[task];
    else if (enough) first[task] = Math.max(first[task], snap(last[task] - enough[task]));
  }
  return { first, last };
}

/** How late each window can close while the others open when they do. What `slides` moves later to make room. */
export function lastCloses(
  network: Network,
  windows: Windows,
  slides: (task: number) => boolean,
): Float64Array {
  const { size, order, latest, forward } = network;
  const [first, last] = [windows.first.slice(), windows.last.slice()];
  for (let at = size - 1; at >= 0; at--) {
    const task = order[at];
    let close = latest[task];
    for (let slot = forward.first[task]; slot < forward.first[task + 1] && close > last[task]; slot++)
      close = Math.min(close, followBack(network, forward.arc[slot], first[forward.node[slot]]));
    last[task] = Math.max(last[task], close);
    if (slides(task)) first[task] = last[task];
  }
  return last;
}

/** Closes each window as late as the others allow, so that none can be widened alone. */
export function takeUpSlack(network: Network, windows: Windows): Windows {
  // What has no width makes room, and then goes back as far as it can.
  const last = lastCloses(network, windows, (task) => network.weight[task] === 0);
  return placeNear(network, noGuarantee(network), (task) => last[task]);
}

/** After that, only a loop can still hold a window that could grow if those after it moved and kept their widths. */
export function takeUpRoom(network: Network, windows: Windows): Windows {
  if (!network.part) return windows;
  return takeUpSlack(
    network,
    placeNear(network, guaranteeOf(network, widthsOf(windows)), () => Infinity),
  );
}

export function widthsOf({ first, last }: Windows): Float64Array {
  const width = new Float64Array(first.length);
  for (let task = 0; task < width.length; task++) width[task] = last[task] - first[task];
  return width;
}
