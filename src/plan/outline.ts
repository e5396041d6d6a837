// Tasks and groups as one indented list. A group stands where its first task does, and an empty one last.
import type { Group, Plan, Task } from './plan.ts';
import { nameOf } from './text.ts';

export interface Entry {
  id: string;
  isGroup: boolean;
  /** Its place in the plan's list of tasks, or of groups. */
  place: number;
  depth: number;
  /** Its place in the outline. */
  at: number;
  /** The place in the outline just past all that the entry holds. */
  end: number;
  parent: Entry | undefined;
}

export interface Outline {
  entries: Entry[];
  byId: Map<string, Entry>;
}

type Items = Pick<Plan, 'tasks' | 'groups'>;

function build({ tasks, groups = [] }: Items): Outline {
  const byId = new Map<string, Entry>();
  const children = new Map<string | undefined, Entry[]>([[undefined, []]]);
  const groupPlaces = new Map(groups.map(({ id }, place) => [id, place]));

  function attach({ id, group }: Task | Group, place: number, isGroup: boolean): void {
    if (group !== undefined && !children.has(group)) {
      const outer = groupPlaces.get(group) as number;
      attach(groups[outer], outer, true);
    }
    const parent = group === undefined ? undefined : byId.get(group);
    const entry = { id, isGroup, place, depth: parent ? parent.depth + 1 : 0, at: 0, end: 0, parent };
    byId.set(id, entry);
    children.get(group)?.push(entry);
    if (isGroup) children.set(id, []);
  }
  tasks.forEach((task, place) => attach(task, place, false));
  groups.forEach((group, place) => children.has(group.id) || attach(group, place, true));

  const entries: Entry[] = [];
  function list(group: string | undefined): void {
    for (const entry of children.get(group) ?? []) {
      entry.at = entries.push(entry) - 1;
      if (entry.isGroup) list(entry.id);
      entry.end = entries.length;
    }
  }
  list(undefined);
  return { entries, byId };
}

function isSameShape(a: readonly Group[] = [], b: readonly Group[] = []): boolean {
  return (
    a === b ||
    (a.length === b.length &&
      a.every((item, at) => item === b[at] || (item.id === b[at].id && item.group === b[at].group)))
  );
}

let last: (Items & { outline: Outline }) | undefined;

/** The same outline for as long as edits leave the ids, their order and their nesting alone. */
export function outlineOf({ tasks, groups }: Items): Outline {
  if (last?.tasks === tasks && last.groups === groups) return last.outline;
  const known = last && isSameShape(tasks, last.tasks) && isSameShape(groups, last.groups) && last.outline;
  last = { tasks, groups, outline: known || build({ tasks, groups }) };
  return last.outline;
}

export function itemAt({ tasks, groups = [] }: Items, { isGroup, place }: Entry): Task | Group {
  return isGroup ? groups[place] : tasks[place];
}

/** The entries themselves, and all that they hold. */
export function contentsOf({ entries }: Outline, items: readonly Entry[]): Entry[] {
  return items.flatMap((item) => (item.isGroup ? entries.slice(item.at, item.end) : item));
}

export function idsOf(items: readonly Entry[], kind: 'tasks' | 'groups'): string[] {
  return items.filter(({ isGroup }) => isGroup === (kind === 'groups')).map(({ id }) => id);
}

/**
 * What a selection stands for, in the outline's order: its groups, and its tasks outside those. Where no groups
 * are named, a group counts when it has several tasks and all are selected.
 */
export function outermost(
  { entries }: Outline,
  tasks: ReadonlySet<string>,
  groups?: ReadonlySet<string>,
): Entry[] {
  function isWhole({ id, at, end }: Entry): boolean {
    if (groups) return groups.has(id);
    let count = 0;
    for (let inner = at + 1; inner < end; inner++) {
      if (entries[inner].isGroup) continue;
      if (!tasks.has(entries[inner].id)) return false;
      count++;
    }
    return count > 1;
  }
  const found: Entry[] = [];
  for (let at = 0; at < entries.length;) {
    const entry = entries[at];
    const isIn = entry.isGroup ? isWhole(entry) : tasks.has(entry.id);
    if (isIn) found.push(entry);
    at = isIn ? entry.end : at + 1;
  }
  return found;
}

/** The name of a task or group, without a pass over the plan. */
export function nameById(items: Items, id: string): string {
  const entry = outlineOf(items).byId.get(id);
  return entry ? nameOf(itemAt(items, entry)) : id;
}
