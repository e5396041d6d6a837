// Half of a real plan's tasks share their name with another. A label tells them apart.
import { ancestorFinder } from './groups.ts';
import { groupBy } from './lookups.ts';
import { placesOf } from './places.ts';
import type { Group, Link, Plan, Task } from './plan.ts';
import { isolated, joinWithArrows, nameOf } from './text.ts';

type Items = Pick<Plan, 'tasks' | 'groups'>;
type Qualifier = (task: Task) => string | undefined;

function qualifierOf({ tasks, groups = [] }: Items): Qualifier {
  const byName = groupBy(tasks, nameOf);
  const groupNames = new Map(groups.map((group) => [group.id, nameOf(group)]));
  const ancestorsOf = ancestorFinder({ groups });
  const namesAround = (task: Task): string[] => ancestorsOf(task).map((id) => groupNames.get(id) ?? id);
  // For each repeated name that has been asked for: how many of its tasks lie in a group of each name.
  const tallies = new Map<string, Map<string, number>>();
  return (task) => {
    const namesakes = byName.get(nameOf(task)) ?? [];
    if (namesakes.length < 2) return undefined;
    let tally = tallies.get(nameOf(task));
    if (!tally) {
      tallies.set(nameOf(task), (tally = new Map<string, number>()));
      for (const each of namesakes)
        for (const name of new Set(namesAround(each))) tally.set(name, (tally.get(name) ?? 0) + 1);
    }
    return namesAround(task).find((name) => tally.get(name) === 1 && name !== nameOf(task)) ?? task.id;
  };
}

function isNamedAlike(a: readonly Group[] = [], b: readonly Group[] = []): boolean {
  const isSame = (item: Group, at: number): boolean =>
    item === b[at] || (item.id === b[at].id && item.name === b[at].name && item.group === b[at].group);
  return a === b || (a.length === b.length && a.every(isSame));
}

let last: (Items & { qualifier: Qualifier }) | undefined;

/** Where other tasks have the same name: the innermost group that holds only this one of them, or else its id. */
export function taskQualifier({ tasks, groups }: Items, task: Task): string | undefined {
  if (last?.tasks !== tasks || last.groups !== groups) {
    const known = last && isNamedAlike(tasks, last.tasks) && isNamedAlike(groups, last.groups) && last;
    last = { tasks, groups, qualifier: known ? known.qualifier : qualifierOf({ tasks, groups }) };
  }
  return last.qualifier(task);
}

/** `Piers`, or `Piers (Bridge 2)` where the name repeats. */
export function taskLabel(plan: Items, task: Task): string {
  const qualifier = taskQualifier(plan, task);
  return qualifier === undefined ? nameOf(task) : `${isolated(nameOf(task))} (${isolated(qualifier)})`;
}

/** The label of a task, or the name of a group, such as at the end of a link. */
export function labelById(plan: Items, id: string): string {
  const task = plan.tasks[placesOf(plan.tasks).get(id) ?? -1] as Task | undefined;
  return task ? taskLabel(plan, task) : nameOf(plan.groups?.find((group) => group.id === id) ?? { id });
}

/** Such as `Dig → Pour`. */
export function linkTitle(plan: Items, { from, to }: Link): string {
  return joinWithArrows([from, to].map((id) => labelById(plan, id)));
}
