import type { CompiledPlan } from './network/compile.ts';
import type { Network } from './network/network.ts';
import type { Cap } from './network/rules.ts';
import { noise } from './network/time.ts';

/**
 * Marks the nodes that no choice can move: mandatory tasks, and recorded work. With retained logic, work that began
 * out of order is left out for as long as it waits for something that can still move.
 */
export function factsOf({ size, roles, order, backward }: CompiledPlan): Uint8Array {
  const isFact = new Uint8Array(size);
  if (!roles) return isFact;
  for (const task of order) {
    const before = backward.node.subarray(backward.first[task], backward.first[task + 1]);
    isFact[task] = Number(roles[task] !== 'open' && before.every((other) => isFact[other]));
  }
  return isFact;
}

/** The links to fixed work that limit a task. One to a manual task limits nothing once it cannot be met. */
export function capsInForce({ caps = [], earliest }: Network): Cap[] {
  return caps.filter(
    ({ task, latest, lapses }) => !lapses || latest(earliest) >= earliest[task] - 100 * noise(earliest[task]),
  );
}
