import { MAX_NESTING } from './limits.ts';
import { remembering } from './lookups.ts';
import type { Group, Plan, Task } from './plan.ts';

type Outline = Pick<Plan, 'groups' | 'tasks'>;

/** Gives the groups around a task or group, from the innermost out. It stops just past the limit on nesting. */
export function ancestorFinder({
  groups = [],
}: Pick<Plan, 'groups'>): (item: { group?: string }) => string[] {
  const parents = new Map(groups.map(({ id, group }) => [id, group]));
  return ({ group }) => {
    const found: string[] = [];
    for (let id = group; id !== undefined && found.length <= MAX_NESTING; id = parents.get(id))
      found.push(id);
    return found;
  };
}

/** Gives what limits a task: itself and the groups around it, where they have a release or a due date. */
export function limitFinder(plan: Pick<Plan, 'groups'>): (task: Task) => Group[] {
  const hasLimit = ({ release, due }: Group): boolean => (release ?? due) !== undefined;
  const byId = new Map(plan.groups?.filter(hasLimit).map((group) => [group.id, group]));
  const ancestorsOf = ancestorFinder(byId.size > 0 ? plan : {});
  const around = remembering((group?: string) => ancestorsOf({ group }).flatMap((id) => byId.get(id) ?? []));
  return (task) => (hasLimit(task) ? [task, ...around(task.group)] : around(task.group));
}

/** For every group, the places of the tasks in it at any depth. */
export function groupMembers(plan: Outline): Map<string, number[]> {
  const members = new Map(plan.groups?.map(({ id }) => [id, [] as number[]]));
  const ancestorsOf = ancestorFinder(plan);
  plan.tasks.forEach((task, at) => {
    if (task.group !== undefined) for (const id of ancestorsOf(task)) members.get(id)?.push(at);
  });
  return members;
}

export function hasGroupLinks({ groups, links }: Pick<Plan, 'groups' | 'links'>): boolean {
  if (!groups?.length) return false;
  const ids = new Set(groups.map(({ id }) => id));
  return links.some(({ from, to }) => ids.has(from) || ids.has(to));
}
