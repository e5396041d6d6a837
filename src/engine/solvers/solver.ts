import type { PlanSettings } from '../../plan/plan.ts';
import type { Network } from '../network/network.ts';

/**
 * Solvers await this between pieces of work, with their best estimate of the fraction done.
 * It is where a solve reports progress and where it is cancelled, by a throw.
 */
export type Checkpoint = (fraction: number) => Promise<void>;

/** Finds the width of each task's window. Placing the windows and checking them is common to all solvers. */
export type Solver = (
  network: Network,
  settings: PlanSettings,
  checkpoint: Checkpoint,
) => Promise<Float64Array>;

/** Runs a kernel that yields its progress now and then. */
export async function drive<T>(steps: Generator<number, T>, checkpoint: Checkpoint): Promise<T> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await checkpoint(step.value);
  }
}

/** Runs such a kernel to its end, and ignores its progress. */
export function runToEnd<T>(steps: Generator<number, T>): T {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

/** The checkpoint for a phase that takes the work from the fraction `begin` to `end`. */
export function phase(checkpoint: Checkpoint, begin: number, end: number): Checkpoint {
  return (fraction) => checkpoint(begin + fraction * (end - begin));
}
