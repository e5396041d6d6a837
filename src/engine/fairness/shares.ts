import type { Mode } from '../../plan/modes.ts';
import type { Network } from '../network/network.ts';
import { sum } from '../network/time.ts';

/** A task or a crew that gets a share: the sum of its tasks' widths, divided by `size`. */
export interface Holder {
  tasks: number[];
  size: number;
}

export function taskHolders({ weight }: Network): Holder[] {
  return [...weight.keys()]
    .filter((task) => weight[task] > 0)
    .map((task) => ({ tasks: [task], size: weight[task] }));
}

/** Milestones are left out, and so is a crew that has nothing else. */
export function crewHolders({ size, weight, crew, crewSize, crewPace }: Network, mode: Mode): Holder[] {
  const holders = Array.from(crewSize, (count, at): Holder => ({
    tasks: [],
    size: (mode === 'eaaf' ? count : 1) / (crewPace?.[at] ?? 1),
  }));
  for (let task = 0; task < size; task++) if (weight[task] > 0) holders[crew[task]].tasks.push(task);
  return holders.filter(({ tasks }) => tasks.length > 0);
}

/** Whether a share this high gives all the holder's tasks enough. Such a holder holds no other share down. */
export function isSated({ enough }: Network, holder: Holder, level: number): boolean {
  return enough !== undefined && level * holder.size >= totalOf(holder, enough) * (1 - 1e-7) - 1e-9;
}

/** The level at which widths of level * weight, each cut off at its `most`, add up to `total`. Infinity if they cannot. */
export function levelSharing(
  total: number,
  tasks: number[],
  weight: Float64Array,
  most: Float64Array | undefined,
): number {
  // Tasks that stop at their most leave more for the rest, which lifts the level.
  const rising = tasks.slice();
  const weights = new Float64Array(tasks.length);
  for (let [count, left, level] = [tasks.length, total, -Infinity]; ;) {
    let kept = 0;
    for (let at = 0; at < count; at++) {
      const task = rising[at];
      if (weight[task] <= 0) continue;
      if (most && most[task] <= level * weight[task]) left -= most[task];
      else weights[kept] = weight[(rising[kept++] = task)];
    }
    if (kept === 0) return Infinity;
    if (kept === count && level >= 0) return level;
    level = Math.max(0, left) / sum(weights.subarray(0, (count = kept)));
  }
}

/** The level at which the first task fills its `room` without having enough, or else at which all have enough. */
export function highestLevel(
  { size, weight, enough }: Pick<Network, 'size' | 'weight' | 'enough'>,
  room: (task: number) => number,
): { level: number; task: number } {
  const first = { level: Infinity, task: -1 };
  let allSated = 0;
  for (let task = 0; task < size; task++) {
    if (weight[task] === 0) continue;
    if (enough && enough[task] <= room(task)) allSated = Math.max(allSated, enough[task] / weight[task]);
    else if (room(task) / weight[task] < first.level)
      Object.assign(first, { level: room(task) / weight[task], task });
  }
  return first.task < 0 ? { level: allSated, task: -1 } : first;
}

export function totalOf({ tasks }: Holder, width: Float64Array): number {
  let total = 0;
  for (let at = 0; at < tasks.length; at++) total += width[tasks[at]];
  return total;
}
