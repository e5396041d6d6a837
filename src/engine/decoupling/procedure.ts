// The thesis's Decoupling Procedure, in O(tasks + links). It takes the tasks in order and raises the earliest
// starts as it goes; choices made independently of each other could leave a crew with no schedule.
import { factsOf } from '../facts.ts';
import { follow, followBack } from '../network/graph.ts';
import { longestPaths } from '../network/longest-paths.ts';
import { randomStarts } from '../random-starts.ts';
import type { Network } from '../network/network.ts';
import { loopNoise, snap } from '../network/time.ts';
import { timelineOf } from '../network/timeline.ts';
import { seededRandom } from '../random.ts';
import { onWholeMinute } from '../with-bounds.ts';
import { arcsToCut } from './cut.ts';

const PICKS = ['earliest', 'middle', 'latest', 'random'] as const;
type Pick = (typeof PICKS)[number];

/** `optimal` follows the mode's windows. The others are the thesis's Decoupling Procedure. */
export const METHODS = ['optimal', ...PICKS] as const;
export type Method = (typeof METHODS)[number];

const PLACES = { earliest: 0, middle: 0.5, latest: 1 };

/** For each arc that is cut, the latest start that its tail is allowed. */
export function procedureTimes(network: Network, pick: Pick, seed: number): Float64Array {
  const { order, forward, from, earliest } = network;
  const isFact = factsOf(network);
  const latest = network.latest.map((time, task) => (isFact[task] ? earliest[task] : time));
  const rounded = (task: number, time: number): number =>
    onWholeMinute(timelineOf(network, task), snap(time));
  if (network.part) {
    // Loops have no order to follow, so all hand-offs are read from one fixed schedule.
    const starts =
      pick === 'random'
        ? randomStarts({ ...network, latest }, seed)
        : earliest.map((est, i) => snap(est + PLACES[pick] * (latest[i] - est)));
    return timesFrom(network, starts);
  }
  const isCut = arcsToCut(network);
  const random = seededRandom(seed);
  const est = earliest.slice();
  const times = new Float64Array(from.length);
  for (const i of order) {
    for (let slot = forward.first[i]; slot < forward.first[i + 1]; slot++) {
      const [j, arc] = [forward.node[slot], forward.arc[slot]];
      let start = est[i];
      if (isCut[arc]) {
        const least = Math.min(latest[i], Math.max(est[i], followBack(network, arc, est[j])));
        const share = pick === 'random' ? random() : PLACES[pick];
        start = times[arc] = Math.max(snap(est[i]), rounded(i, least + share * (latest[i] - least)));
      }
      est[j] = Math.max(est[j], snap(follow(network, arc, start)));
    }
  }
  return times;
}

/** The times that one start for each task gives. Starts that were rounded or interpolated are first made to fit. */
export function timesFrom(network: Network, given: Float64Array): Float64Array {
  const { earliest, latest, roles } = network;
  const fitted = (time: number, task: number): number =>
    Math.max(earliest[task], onWholeMinute(timelineOf(network, task), Math.min(latest[task], time)));
  const starts = roles
    ? longestPaths(network, given.map(fitted), { tolerance: loopNoise(network.deadline) }).value
    : given;
  return Float64Array.from(network.from, (task) => starts[task]);
}
