// Pure edits of the outline. `items` are entries of the plan's outline, in its order, none inside another.
import { changed, dropEmptiedGroups, mapped } from './edits.ts';
import { ancestorFinder } from './groups.ts';
import { contentsOf, outlineOf, type Entry } from './outline.ts';
import type { Group, Link, Plan, Task } from './plan.ts';
import { isBefore, whenOf, withWhen } from './time/when.ts';

/** A gap in the outline: in `group`, and before the entry at `at`. */
export interface Spot {
  group: string | undefined;
  at: number;
}

export const spotBefore = ({ parent, at }: Entry): Spot => ({ group: parent?.id, at });
export const spotAfter = ({ parent, end }: Entry): Spot => ({ group: parent?.id, at: end });
export const spotInside = ({ id, end }: Entry): Spot => ({ group: id, at: end });

export function lastSpot(plan: Plan): Spot {
  return { group: undefined, at: plan.tasks.length + (plan.groups?.length ?? 0) };
}

function tasksAt({ tasks }: Plan, entries: readonly Entry[]): Task[] {
  return entries.filter(({ isGroup }) => !isGroup).map(({ place }) => tasks[place]);
}

/** Adds tasks and groups. Those that are in no group join the spot's. */
export function insertItems(plan: Plan, { group, at }: Spot, tasks: Task[], groups: Group[] = []): Plan {
  const { entries } = outlineOf(plan);
  const adopt = <T extends Group>(item: T): T => changed<Group>(item, { group: item.group ?? group }) as T;
  return changed(plan, {
    tasks: [...tasksAt(plan, entries.slice(0, at)), ...tasks.map(adopt), ...tasksAt(plan, entries.slice(at))],
    groups: groups.length > 0 ? [...(plan.groups ?? []), ...groups.map(adopt)] : plan.groups,
  });
}

function reparent(plan: Plan, parents: ReadonlyMap<string, string | undefined>): Plan {
  const adopt = <T extends Group>(item: T): T =>
    parents.has(item.id) ? (changed<Group>(item, { group: parents.get(item.id) }) as T) : item;
  return changed(plan, {
    tasks: mapped(plan.tasks, adopt),
    groups: plan.groups && mapped(plan.groups, adopt),
  });
}

/** The plan's tasks with those of each move at its spot. */
function reordered(plan: Plan, moves: readonly (readonly [Entry, Spot])[]): Plan {
  const outline = outlineOf(plan);
  const order = Float64Array.from(outline.entries.keys());
  for (const [item, { at }] of moves) order.fill(at - 0.5, item.at, item.end);
  const tasks = tasksAt(
    plan,
    outline.entries.toSorted((a, b) => order[a.at] - order[b.at]),
  );
  const sorted = changed(plan, { tasks: mapped(plan.tasks, (_, place) => tasks[place]) });
  return reparent(sorted, new Map(moves.map(([{ id }, { group }]) => [id, group])));
}

/** A group cannot move into itself, so that changes nothing. */
export function moveItems(plan: Plan, items: readonly Entry[], spot: Spot): Plan {
  if (contentsOf(outlineOf(plan), items).some(({ id }) => id === spot.group)) return plan;
  const moves = items.map((item) => [item, spot] as const);
  return dropEmptiedGroups(plan, reordered(plan, moves));
}

/** Puts a new group around the items, in the innermost group that holds them all. */
export function groupItems(plan: Plan, items: readonly Entry[], group: Group): Plan {
  let first = items[0];
  while (first.parent && first.parent.end < items[items.length - 1].end) first = first.parent;
  const spot = { group: group.id, at: first === items[0] ? first.at : first.end };
  const moved = reordered(
    plan,
    items.map((item) => [item, spot]),
  );
  const groups = [...(moved.groups ?? []), changed(group, { group: first.parent?.id })];
  return dropEmptiedGroups(plan, { ...moved, groups });
}

/** Moves each item out of its group, to just after it. */
export function outdentItems(plan: Plan, items: readonly Entry[]): Plan {
  // Groups that end together share a spot, where the outline's order puts the innermost's items first.
  const moves = items.flatMap((item) => (item.parent ? [[item, spotAfter(item.parent)] as const] : []));
  return moves.length > 0 ? dropEmptiedGroups(plan, reordered(plan, moves)) : plan;
}

/** Gives each task the release and the due date of these groups around it, where they are tighter than its own. */
function withLimitsPassedOn(plan: Plan, ids: ReadonlySet<string>): Plan {
  const limited = new Map(
    plan.groups?.flatMap((group) =>
      ids.has(group.id) && (group.release ?? group.due) !== undefined ? [[group.id, group]] : [],
    ),
  );
  if (limited.size === 0) return plan;
  const ancestorsOf = ancestorFinder(plan);
  function tightened(task: Task, group: Group, key: 'release' | 'due'): Task {
    const [own, outer] = [whenOf(plan, task, key), whenOf(plan, group, key)];
    const isTighter = outer && (!own || (key === 'due' ? isBefore(outer, own) : isBefore(own, outer)));
    return isTighter ? withWhen(plan, task, key, outer) : task;
  }
  const limitedTask = (task: Task): Task =>
    ancestorsOf(task)
      .flatMap((id) => limited.get(id) ?? [])
      .reduce<Task>((own, group) => tightened(tightened(own, group, 'release'), group, 'due'), task);
  return changed(plan, { tasks: mapped(plan.tasks, limitedTask) });
}

/** Removes groups but not what they hold. `standIns` gives what replaces the link at a place, if it names one. */
export function dissolveGroups(
  plan: Plan,
  ids: ReadonlySet<string>,
  standIns: (link: number) => Link[],
): Plan {
  if (ids.size === 0) return plan;
  const parents = new Map<string, string | undefined>();
  for (const entry of outlineOf(plan).entries) {
    const outer = entry.parent?.id;
    if (outer !== undefined && ids.has(outer))
      parents.set(entry.id, parents.has(outer) ? parents.get(outer) : entry.parent?.parent?.id);
  }
  const freed = reparent(withLimitsPassedOn(reordered(plan, []), ids), parents);
  const groups = freed.groups?.filter(({ id }) => !ids.has(id));
  return changed(freed, {
    groups: groups?.length ? groups : undefined,
    links: plan.links.flatMap((link, at) => (ids.has(link.from) || ids.has(link.to) ? standIns(at) : link)),
  });
}

export function editGroup(plan: Plan, id: string, edit: (group: Group) => Group): Plan {
  return changed(plan, {
    groups: plan.groups && mapped(plan.groups, (group) => (group.id === id ? edit(group) : group)),
  });
}

export function renameGroup(plan: Plan, id: string, name: string | undefined): Plan {
  return editGroup(plan, id, (group) => changed(group, { name }));
}
