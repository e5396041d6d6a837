// Crews for tasks that came without one. A group, an activity code or a resource names each task's crew.
import { colorAt, CREW_COLORS, withOwnColors } from './colors.ts';
import { changed, mapped } from './edits.ts';
import { ancestorFinder } from './groups.ts';
import { groupBy } from './lookups.ts';
import { nameKey } from './naming.ts';
import type { Crew, Plan, Task } from './plan.ts';
import { isRecord } from './problems.ts';
import { nameOf } from './text.ts';
import { calendarOf, PLAN_CALENDAR } from './time/calendars.ts';

export interface CrewSource {
  kind: 'group' | 'code' | 'resource';
  label: string;
  /** Tasks for which this gives the same name share a crew. */
  nameFor: (task: Task) => string | undefined;
}

/** A crew to be. */
export interface NewCrew {
  name: string;
  tasks: Task[];
  /** The crew of that name that the plan has already. */
  joins?: Crew;
}

/** An older file may hold anything in this field. */
function codesOf({ activityCodes }: Task): Record<string, unknown> {
  return isRecord(activityCodes) ? activityCodes : {};
}

function groupSources(plan: Plan): CrewSource[] {
  const ancestorsOf = ancestorFinder(plan);
  const names = new Map(plan.groups?.map((group) => [group.id, nameOf(group)]));
  const used = new Set(plan.tasks.map(({ group }) => group));
  const paths = new Map([...used].map((group) => [group, ancestorsOf({ group }).reverse()]));
  const depth = [...paths.values()].reduce((most, path) => Math.max(most, path.length), 0);
  return Array.from({ length: depth }, (_, level) => ({
    kind: 'group',
    label: `Groups at level ${level + 1}`,
    // A task that lies less deep takes its own group.
    nameFor: ({ group }) => names.get(paths.get(group)?.[level] ?? group ?? ''),
  }));
}

function codeSources({ tasks }: Plan): CrewSource[] {
  const codes = new Set<string>();
  for (const task of tasks) for (const code of Object.keys(codesOf(task))) codes.add(code);
  return [...codes].sort(new Intl.Collator('en', { numeric: true }).compare).map((code) => ({
    kind: 'code',
    label: code,
    nameFor(task) {
      const value = codesOf(task)[code];
      return typeof value === 'string' && value.trim() ? value : undefined;
    },
  }));
}

function resourceSource({ resources = [] }: Plan): CrewSource {
  const names = new Map(resources.map((resource) => [resource.id, nameOf(resource)]));
  return {
    kind: 'resource',
    label: 'First resource',
    nameFor: ({ demands = {} }) => names.get(Object.keys(demands).find((id) => demands[id] > 0) ?? ''),
  };
}

export function crewSources(plan: Plan): CrewSource[] {
  return [...codeSources(plan), ...groupSources(plan), resourceSource(plan)];
}

/** A task that joined or left such a crew could get other dates. */
export const hasCapacity = ({ capacity, capacityPeriods }: Crew): boolean =>
  capacity !== undefined || capacityPeriods !== undefined;

/** With `replaces`, a task that has a crew gets the source's too, if the source names one. */
export function crewsFrom(plan: Plan, { nameFor }: CrewSource, replaces: boolean): NewCrew[] {
  const limited = new Set(plan.crews.filter(hasCapacity).map(({ id }) => id));
  const existing = new Map(plan.crews.map((crew) => [nameKey(nameOf(crew)), crew]));
  const free = plan.tasks.filter(({ crew }) => crew === undefined || (replaces && !limited.has(crew)));
  const crews = new Map<string, NewCrew>();
  for (const [wanted, tasks] of groupBy(free, nameFor)) {
    if (wanted === undefined) continue;
    let [name, count] = [wanted.trim(), 1];
    while (limited.has(existing.get(nameKey(name))?.id ?? '')) name = `${wanted.trim()} (${++count})`;
    const key = nameKey(name);
    const known = crews.get(key);
    if (known) known.tasks = known.tasks.concat(tasks);
    else crews.set(key, { name, tasks, joins: existing.get(key) });
  }
  return [...crews.values()];
}

const NAMES_A_CREW = /crew|trade|disciplin|contractor|responsib|team|gang/i;
const [FEWEST_CREWS, MOST_CREWS] = [2, 20];

/** How likely a planner is to want these crews: most tasks in a handful of them, and best of all by trade. */
export function promiseOf({ kind, label }: CrewSource, crews: readonly NewCrew[]): number {
  const sizes = crews.map(({ tasks }) => tasks.length);
  const covered = sizes.reduce((total, size) => total + size, 0);
  const isHandful = crews.length >= FEWEST_CREWS && crews.length <= MOST_CREWS;
  const isByTrade = kind === 'resource' || (kind === 'code' && NAMES_A_CREW.test(label));
  return covered * (isHandful ? 1 : 0.01) * (isByTrade ? 2 : 1);
}

/** Every task keeps its calendar. A crew that loses its last task goes. */
export function withCrews(plan: Plan, wanted: readonly NewCrew[]): Plan {
  const ids = new Set(plan.crews.map(({ id }) => id));
  const crewOf = new Map<Task, string>();
  const added: Crew[] = [];
  let number = plan.crews.length;
  for (const { name, tasks, joins } of wanted) {
    if (!joins) while (ids.has(`c${++number}`));
    const id = joins?.id ?? `c${number}`;
    if (!joins) added.push({ id, name });
    for (const task of tasks) crewOf.set(task, id);
  }
  const tasks = mapped(plan.tasks, (task) => {
    const moved = changed(task, { crew: crewOf.get(task) ?? task.crew });
    const calendar = calendarOf(plan, task);
    if (calendarOf(plan, moved) === calendar) return moved;
    return changed(moved, { calendar: calendar ?? PLAN_CALENDAR });
  });
  if (tasks === plan.tasks) return plan;
  const [had, has] = [plan.tasks, tasks].map((list) => new Set(list.map(({ crew }) => crew)));
  const kept = withOwnColors(plan).crews.filter(({ id }) => has.has(id) || !had.has(id));
  const taken = new Set(kept.map(({ color }) => color));
  const unused = CREW_COLORS.filter(({ value }) => !taken.has(value));
  const colored = added.map((crew, at) => ({
    ...crew,
    color: unused.at(at)?.value ?? colorAt(at - unused.length),
  }));
  return { ...plan, crews: [...kept, ...colored], tasks };
}
