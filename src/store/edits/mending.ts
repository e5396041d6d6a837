// The one-click fix for a plan that cannot be met.
import type { Fault } from '../../engine/network/faults.ts';
import { removeItems } from '../../plan/edits.ts';
import type { Plan } from '../../plan/plan.ts';
import { NOTHING, type Store } from '../state.ts';
import { commit } from './gate.ts';
import { changePlan } from './plan.ts';
import { changeTasks } from './tasks.ts';

/** The link to cut in a loop: the one added last, which is the likeliest mistake. */
export function newestLink({ links }: Fault): number {
  return links.reduce((newest, link) => Math.max(newest, link));
}

/** The tasks of a late chain whose chosen starts hold it, at either end. */
export function chosenOnChain({ tasks }: Plan, fault: Fault): string[] {
  const ends = fault.kind === 'loop' ? [] : [fault.tasks[0], fault.tasks.at(-1)];
  return tasks
    .filter(({ id, chosenStart }) => chosenStart !== undefined && ends.includes(id))
    .map(({ id }) => id);
}

export function mend(store: Store, fault: Fault): void {
  const chosen = chosenOnChain(store.getState().plan, fault);
  if (chosen.length > 0) {
    changeTasks(store, chosen, 'free chosen start', { chosenStart: undefined });
  } else if (fault.kind === 'loop') {
    const links = new Set([newestLink(fault)]);
    commit(store, 'remove link', (plan) => removeItems(plan, new Set(), links), { selection: NOTHING });
  } else if (fault.kind === 'due') {
    changeTasks(store, fault.tasks.slice(-1), 'change due date', { due: fault.needs });
  } else if (fault.kind === 'deadline') {
    changePlan(store, 'change deadline', { deadline: fault.needs });
  }
}
