// A link that waits for a group's finish, or holds its start, holds for every task in it. One that waits for a
// group's start, or holds its finish, is met by any one task, and is bound to the first or the last.
// binding-search.ts tries the others when that fails.
import { groupMembers } from '../../plan/groups.ts';
import { MAX_LINKS } from '../../plan/limits.ts';
import type { Link, Plan } from '../../plan/plan.ts';
import { refuse } from '../../plan/problems.ts';
import { hasSeveralCalendars, PLAN_CALENDAR } from '../../plan/time/calendars.ts';
import { roleOf } from './rules.ts';

/**
 * The task that stands for a group's start or finish, by its id. The key is `S` or `F` and then the group's id.
 * Null leaves the links at that end out, which gives bounds that hold for every binding.
 */
export type Bindings = ReadonlyMap<string, string | null>;

/** When a task starts or finishes at the earliest. Only the order of the values counts. */
export type Ranking = (task: number, end: 'S' | 'F') => number;

export interface TaskLinks {
  /** Links between tasks only. */
  links: Link[];
  /** For each of them, the place of the plan's link that it stands for. */
  origin: number[];
}

export interface BoundLinks extends TaskLinks {
  /** Present when some link had to be bound to one of a group's tasks. */
  bindings?: Bindings;
}

/** The keys of the ends at which a link must be bound. */
export function boundEnds({ from, to, type = 'FS' }: Link, groups: { has(id: string): boolean }): string[] {
  return [
    ...(type[0] === 'S' && groups.has(from) ? [`S${from}`] : []),
    ...(type[1] === 'F' && groups.has(to) ? [`F${to}`] : []),
  ];
}

/** The ids of the tasks that the end with this key can be bound to. */
export function candidatesFor(plan: Plan, key: string): string[] {
  const all = workIn(plan).get(key.slice(1)) ?? [];
  return outermost(all, sequenceOf(plan)[key[0] as 'S' | 'F']).map((task) => plan.tasks[task].id);
}

/** Each group's tasks, less those of level of effort, which hold nothing up. */
function workIn(plan: Plan): Map<string, number[]> {
  const isWork = (task: number): boolean => roleOf(plan, plan.tasks[task]) !== 'level-of-effort';
  return new Map([...groupMembers(plan)].map(([id, tasks]) => [id, tasks.filter(isWork)]));
}

/** The tasks that can be the first to start or the last to finish, given those that lie `beyond` each. */
function outermost(tasks: number[], beyond: number[][]): number[] {
  const inside = new Set(tasks);
  return tasks.filter((task) => !beyond[task].some((other) => inside.has(other)));
}

/** For each task, those that surely run wholly after it and wholly before it. */
function sequenceOf(plan: Plan): Record<'S' | 'F', number[][]> {
  const { tasks, links } = plan;
  const places = new Map(tasks.map(({ id }, at) => [id, at]));
  const [after, before] = [0, 1].map(() => tasks.map((): number[] => []));
  for (const { from, to, type = 'FS', lag = 0 } of links) {
    const [i, j] = [places.get(from), places.get(to)];
    if (i === undefined || j === undefined || type !== 'FS' || lag < 0) continue;
    // Work that has begun may have begun out of order, and a mandatory date overrules a link.
    if ([tasks[i], tasks[j]].some((task) => task.actualStart !== undefined || roleOf(plan, task) !== 'open'))
      continue;
    after[i].push(j);
    before[j].push(i);
  }
  return { F: after, S: before };
}

/** `rankWith` ranks the tasks under some of the links, to tell which is first or last. */
export function expandGroupLinks(
  plan: Plan,
  wanted: Bindings | undefined,
  rankWith: (links: Link[]) => Ranking,
): BoundLinks {
  const { tasks } = plan;
  const members = workIn(plan);
  const places = new Map(tasks.map(({ id }, at) => [id, at]));
  const sequence = sequenceOf(plan);
  const known = new Map<string, string[]>();
  const bindings = new Map<string, string | null>();
  // A group has no calendar of its own, so a lag from it counts on the plan's.
  const groupLag = hasSeveralCalendars(plan) ? { lagCalendar: PLAN_CALENDAR } : undefined;
  let ranking: Ranking | undefined;

  /** The tasks that can be the first to start or the last to finish, or with `isBound` the one that is. */
  function tasksAt(id: string, end: 'S' | 'F', isBound: boolean): string[] {
    const all = members.get(id);
    if (!all) return [id];
    const key = `${end}${Number(isBound)}${id}`;
    if (!known.has(key)) {
      let ids = outermost(all, sequence[end]).map((task) => tasks[task].id);
      if (isBound && ids.length > 0) {
        const chosen = wanted?.get(end + id);
        const task = chosen === undefined ? firstOrLast(ids, end) : chosen;
        bindings.set(end + id, task);
        ids = task === null ? [] : [task];
      }
      known.set(key, ids);
    }
    return known.get(key) as string[];
  }

  function firstOrLast(ids: string[], end: 'S' | 'F'): string {
    const timeOf = (ranking ??= rankWith(expand(false).links));
    const rank = (id: string): number => (end === 'S' ? -1 : 1) * timeOf(places.get(id) as number, end);
    return ids.reduce((best, id) => (rank(id) > rank(best) ? id : best));
  }

  function sharedTask({ from, to }: Link): string | undefined {
    const [inner, outer] = [from, to]
      .map((id) => members.get(id) ?? [places.get(id) ?? -1])
      .sort((a, b) => a.length - b.length);
    // Groups nest, so two of them share all of the smaller one or nothing.
    const shared = inner.slice(0, 1).find((task) => outer.includes(task));
    return shared === undefined ? undefined : tasks[shared].id;
  }

  function expand(withBound: boolean): TaskLinks {
    const result: TaskLinks = { links: [], origin: [] };
    plan.links.forEach((link, at) => {
      const add = (each: Link): void => {
        result.links.push(each);
        if (result.origin.push(at) > MAX_LINKS)
          refuse(
            `the links between groups stand for more than the limit of ${MAX_LINKS.toLocaleString('en')} links between tasks. End such a group with a milestone.`,
            `links[${at}]`,
          );
      };
      if (!members.has(link.from) && !members.has(link.to)) return add(link);
      // A group that is linked to what it holds waits for itself.
      const shared = sharedTask(link);
      if (shared !== undefined) return add({ from: shared, to: shared });
      const [leaves, reaches] = [...(link.type ?? 'FS')] as ('S' | 'F')[];
      const [bindsFrom, bindsTo] = [
        leaves === 'S' && members.has(link.from),
        reaches === 'F' && members.has(link.to),
      ];
      if ((bindsFrom || bindsTo) && !withBound) return;
      for (const from of tasksAt(link.from, leaves, bindsFrom))
        for (const to of tasksAt(link.to, reaches, bindsTo))
          add({ ...link, ...(members.has(link.from) && !link.lagCalendar && groupLag), from, to });
    });
    return result;
  }

  const result = expand(true);
  return bindings.size > 0 ? { ...result, bindings } : result;
}
