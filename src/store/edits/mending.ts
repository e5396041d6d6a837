// The one-click fix for a plan that is late or cannot be met.
import type { Fault, LateFault } from '../../engine/network/faults.ts';
import { editTasks, removeItems } from '../../plan/edits.ts';
import { editGroup } from '../../plan/grouping.ts';
import { ancestorFinder } from '../../plan/groups.ts';
import type { Group, Plan, Task } from '../../plan/plan.ts';
import { isBefore, whenOf, whenWritten, withWhen, type When } from '../../plan/time/when.ts';
import { NOTHING, type Store } from '../state.ts';
import { commit } from './gate.ts';
import { raiseCapacities } from './plan.ts';
import { changeMoment } from './tasks.ts';
import { changeDeadline } from './time.ts';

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

/** The due date that is missed may be the task's own, that of a group around it, or several of these. */
function withDueDatesAt(plan: Plan, id: string, needs: When): Plan {
  const moved = <T extends Task | Group>(record: T): T => {
    const due = whenOf(plan, record, 'due');
    return due && isBefore(due, needs) ? withWhen(plan, record, 'due', needs) : record;
  };
  const groups = ancestorFinder(plan)(plan.tasks.find((task) => task.id === id) ?? {});
  return groups.reduce((next, group) => editGroup(next, group, moved), editTasks(plan, [id], moved));
}

/** The earliest limit that a late chain meets. */
export function needsOf(plan: Plan, { needs, dates }: LateFault): When {
  return whenWritten(plan, needs, dates?.needs);
}

export function mend(store: Store, fault: Fault): void {
  const chosen = chosenOnChain(store.getState().plan, fault);
  if (chosen.length > 0) {
    changeMoment(store, chosen, 'free chosen start', 'chosenStart', undefined);
  } else if (fault.kind === 'loop') {
    const links = new Set([newestLink(fault)]);
    commit(store, 'remove link', (plan) => removeItems(plan, new Set(), links), { selection: NOTHING });
  } else if (fault.kind === 'demand') {
    raiseCapacities(store, fault);
  } else if (fault.kind === 'due') {
    const last = fault.tasks[fault.tasks.length - 1];
    commit(store, 'change due date', (plan) => withDueDatesAt(plan, last, needsOf(plan, fault)));
  } else if (fault.kind === 'deadline') {
    changeDeadline(store, needsOf(store.getState().plan, fault));
  }
}
