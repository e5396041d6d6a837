// Pure edits. Each returns a new plan that shares all it can with the old one, or the same plan when
// nothing changes, so that views and history can compare by identity.
import { ancestorFinder } from './groups.ts';
import { lastingIdsOf } from './imported-from.ts';
import type { Crew, Estimate, Link, Plan, Position, Resource, Task } from './plan.ts';
import { refuse } from './problems.ts';
import { nameOf } from './text.ts';

export type TaskChange = Partial<Omit<Task, 'id'>>;
export type PlanChange = Partial<
  Pick<
    Plan,
    | 'name'
    | 'deadline'
    | 'unit'
    | 'calendar'
    | 'ignoreCapacity'
    | 'capacityOrder'
    | 'now'
    | 'progress'
    | 'step'
    | 'enough'
    | 'confidence'
    | 'delays'
  >
>;

/** A field set to undefined is removed. */
export function changed<T extends object>(record: T, change: Partial<T>): T {
  const keys = Object.keys(change) as (keyof T)[];
  if (keys.every((key) => record[key] === change[key])) return record;
  const whole = { ...record, ...change };
  if (!Object.values(whole).includes(undefined)) return whole;
  return Object.fromEntries(Object.entries(whole).filter(([, value]) => value !== undefined)) as T;
}

export function mapped<T>(list: T[], change: (item: T, at: number) => T): T[] {
  const next = list.map(change);
  return next.some((item, at) => item !== list[at]) ? next : list;
}

/** The list with a change to the record that has this id. */
export function changedById<T extends { id: string }>(list: T[], id: string, change: Partial<T>): T[] {
  return mapped(list, (item) => (item.id === id ? changed(item, change) : item));
}

export function without<T>(list: T[], isRemoved: (item: T, at: number) => boolean): T[] {
  const next = list.filter((item, at) => !isRemoved(item, at));
  return next.length < list.length ? next : list;
}

export function freeNumber(prefix: string, count: number, taken: readonly { id: string }[]): number {
  const ids = new Set(taken.map(({ id }) => id));
  let number = count + 1;
  while (ids.has(prefix + number)) number++;
  return number;
}

/** Sets or clears one end of a task's estimate. An end that is not given is the duration. */
export function withEstimateEnd(task: Task, end: keyof Estimate, length: number | undefined): Task {
  const { duration } = task;
  const estimate = { low: duration, high: duration, ...task.estimate, [end]: length ?? duration };
  if (estimate.low > estimate.high)
    refuse(`The low estimate of ${nameOf(task)} would be above its high one.`);
  const isGone = length === undefined && estimate.low === estimate.high;
  return changed(task, { estimate: isGone ? undefined : estimate });
}

export function updatePlan(plan: Plan, change: PlanChange): Plan {
  return changed<Plan>(plan, change);
}

/** Hands out ids that no task or group has. A plan that numbers its tasks 1, 2, 3 goes on doing so. */
export function idMaker(
  { tasks, groups = [], importedFrom }: Plan,
  reserved: Iterable<string> = [],
): (kind: 'task' | 'group') => string {
  const taken = new Set(reserved);
  for (const list of [tasks, groups]) for (const { id } of list) taken.add(id);
  const prefixes = { task: /^\d+$/.test(tasks.at(-1)?.id ?? '') ? '' : 't', group: 'g' };
  const counts = { task: tasks.length, group: groups.length };
  return (kind) => {
    // An update would take a new task for the imported one that had its id.
    const isTaken = (id: string): boolean =>
      taken.has(id) || lastingIdsOf(importedFrom, kind, id) !== undefined;
    while (isTaken(prefixes[kind] + ++counts[kind]));
    return prefixes[kind] + counts[kind];
  };
}

export function taskWithId(id: string): Task {
  return { id, name: `Task ${id.replace(/^t(?=\d+$)/, '')}`, duration: 1 };
}

export function newTask(plan: Plan, fields: TaskChange): Task {
  return changed<Task>(taskWithId(idMaker(plan)('task')), fields);
}

export function addTask(plan: Plan, task: Task): Plan {
  return { ...plan, tasks: [...plan.tasks, task] };
}

export function updateTasks(plan: Plan, ids: ReadonlySet<string>, change: TaskChange): Plan {
  return editTasks(plan, ids, (task) => changed<Task>(task, change));
}

/** Gives each task the change that `changeOf` returns for it. */
export function updateEachTask(plan: Plan, changeOf: (task: Task, at: number) => TaskChange): Plan {
  return changed(plan, { tasks: mapped(plan.tasks, (task, at) => changed<Task>(task, changeOf(task, at))) });
}

/** Replaces each of these tasks with what `edit` makes of it. */
export function editTasks(plan: Plan, ids: Iterable<string>, edit: (task: Task) => Task): Plan {
  const edited = new Set(ids);
  return changed(plan, { tasks: mapped(plan.tasks, (task) => (edited.has(task.id) ? edit(task) : task)) });
}

export function editLinks(plan: Plan, places: Iterable<number>, edit: (link: Link) => Link): Plan {
  const edited = new Set(places);
  return changed(plan, { links: mapped(plan.links, (link, at) => (edited.has(at) ? edit(link) : link)) });
}

export function unpinAll(plan: Plan): Plan {
  return changed(plan, { links: mapped(plan.links, (link) => changed(link, { pinnedHandoff: undefined })) });
}

export function updateTask(plan: Plan, id: string, change: TaskChange): Plan {
  return updateTasks(plan, new Set([id]), change);
}

export function moveTasks(plan: Plan, positions: ReadonlyMap<string, Position>): Plan {
  const tasks = mapped(plan.tasks, (task) => {
    const to = positions.get(task.id);
    if (!to) return task;
    const rounded = { x: Math.round(to.x), y: Math.round(to.y) };
    return changed(task, { position: task.position ? changed(task.position, rounded) : rounded });
  });
  return changed(plan, { tasks });
}

function groupsWithTasks(plan: Plan): Set<string> {
  const ancestorsOf = ancestorFinder(plan);
  return new Set(
    [...new Set(plan.tasks.map(({ group }) => group))].flatMap((group) => ancestorsOf({ group })),
  );
}

/** Removes the groups that have lost their last task since `before`, and those named, with all that refers to them. */
export function dropEmptiedGroups(before: Plan, plan: Plan, named: ReadonlySet<string> = new Set()): Plan {
  if (!plan.groups?.length) return plan;
  const [had, has] = [before, plan].map(groupsWithTasks);
  const ancestorsOf = ancestorFinder(plan);
  const isEmptied = (id: string): boolean => !has.has(id) && (had.has(id) || named.has(id));
  const gone = new Set(
    plan.groups.flatMap(({ id }) => (ancestorsOf({ group: id }).some(isEmptied) ? id : [])),
  );
  if (gone.size === 0) return plan;
  const groups = plan.groups.filter(({ id }) => !gone.has(id));
  return changed(plan, {
    groups: groups.length > 0 ? groups : undefined,
    links: without(plan.links, ({ from, to }) => gone.has(from) || gone.has(to)),
  });
}

/** Removes tasks with their links, and further links by their place in the list. `ids` may also name empty groups. */
export function removeItems(plan: Plan, ids: ReadonlySet<string>, links: ReadonlySet<number>): Plan {
  const rest = changed(plan, {
    tasks: without(plan.tasks, ({ id }) => ids.has(id)),
    links: without(plan.links, ({ from, to }, at) => links.has(at) || ids.has(from) || ids.has(to)),
  });
  return dropEmptiedGroups(plan, rest, ids);
}

export function addLink(plan: Plan, link: Link): Plan {
  return { ...plan, links: [...plan.links, link] };
}

export function updateLinks(plan: Plan, places: ReadonlySet<number>, change: Partial<Link>): Plan {
  return editLinks(plan, places, (link) => changed(link, change));
}

export function newCrew(plan: Plan, color: string): Crew {
  const number = freeNumber('c', plan.crews.length, plan.crews);
  return { id: `c${number}`, name: `Crew ${number}`, color };
}

export function addCrew(plan: Plan, crew: Crew): Plan {
  return { ...plan, crews: [...plan.crews, crew] };
}

export function updateCrew(plan: Plan, id: string, change: Partial<Omit<Crew, 'id'>>): Plan {
  return changed(plan, { crews: changedById<Crew>(plan.crews, id, change) });
}

/** The crew's tasks stay, with no crew but with the calendar that they followed. */
export function removeCrew(plan: Plan, id: string): Plan {
  const calendar = plan.crews.find((crew) => crew.id === id)?.calendar;
  const freed = (task: Task): Task => changed(task, { crew: undefined, calendar: task.calendar ?? calendar });
  return changed(plan, {
    crews: without(plan.crews, (crew) => crew.id === id),
    tasks: mapped(plan.tasks, (task) => (task.crew === id ? freed(task) : task)),
  });
}

export function newResource({ resources = [] }: Plan): Resource {
  const number = freeNumber('r', resources.length, resources);
  return { id: `r${number}`, name: `Resource ${number}`, capacity: 1 };
}

export function addResource(plan: Plan, resource: Resource): Plan {
  return { ...plan, resources: [...(plan.resources ?? []), resource] };
}

export function updateResource(plan: Plan, id: string, change: Partial<Omit<Resource, 'id'>>): Plan {
  return changed(plan, { resources: plan.resources && changedById<Resource>(plan.resources, id, change) });
}

export function demandOf({ demands }: Task, resource: string): number | undefined {
  // A resource may be called `constructor`.
  return demands && Object.hasOwn(demands, resource) ? demands[resource] : undefined;
}

export function demandChange(task: Task, resource: string, amount: number | undefined): TaskChange {
  if (demandOf(task, resource) === amount) return {};
  const demands = changed(task.demands ?? {}, { [resource]: amount });
  return { demands: Object.keys(demands).length > 0 ? demands : undefined };
}

/** The tasks' demands for it go too. */
export function removeResource(plan: Plan, id: string): Plan {
  const freed = updateEachTask(plan, (task) => demandChange(task, id, undefined));
  return changed(freed, { resources: plan.resources && without(plan.resources, (each) => each.id === id) });
}
