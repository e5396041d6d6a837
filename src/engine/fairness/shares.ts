import type { Network } from '../network/network.ts';
import type { Mode } from '../../plan/modes.ts';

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

export function totalOf({ tasks }: Holder, width: Float64Array): number {
  let total = 0;
  for (let at = 0; at < tasks.length; at++) total += width[tasks[at]];
  return total;
}
