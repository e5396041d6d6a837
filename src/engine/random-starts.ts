import { follow } from './network/graph.ts';
import { longestPaths } from './network/longest-paths.ts';
import type { Network } from './network/network.ts';
import { seededRandom } from './random.ts';

/** Takes the tasks in order, and draws each start from what the earlier draws leave. In each node's own time. */
export function randomStarts(network: Network, seed: number): Float64Array {
  const { order, earliest, latest, forward } = network;
  const random = seededRandom(seed);
  const start = earliest.slice();
  for (const task of order) {
    const part = random();
    // Work that has begun goes on as soon as it can.
    if ((network.roles?.[task] ?? 'open') === 'open') start[task] += part * (latest[task] - start[task]);
    for (let slot = forward.first[task]; slot < forward.first[task + 1]; slot++) {
      start[forward.node[slot]] = Math.max(
        start[forward.node[slot]],
        follow(network, forward.arc[slot], start[task]),
      );
    }
  }
  // In a loop, a late draw can delay a task that has had its turn.
  return network.part ? longestPaths(network, start).value : start;
}
