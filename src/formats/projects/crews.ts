// Who does each task: its crew, by the rule that the planner chooses, and the resources that it needs.
import { groupBy } from '../../plan/lookups.ts';
import { uniqueIdMaker } from '../../plan/naming.ts';
import type { CapacityPeriod, Resource } from '../../plan/plan.ts';
import { refuse } from '../../plan/problems.ts';
import { countOf, formatNumber, joinWithAnd, quote } from '../../plan/text.ts';
import { ELAPSED } from '../../plan/time/calendars.ts';
import { DAY } from '../../plan/time/wall-time.ts';
import type { Choice } from '../imported.ts';
import { describeItem, itemOf, setMoments, type Draft } from './draft.ts';
import type { SourceItem, SourceResource } from './source.ts';

/** Finds the choice that an option names, by its value or its label, in any letter case. */
export function chosenFrom<T extends Choice['values'][number]>(
  values: readonly T[],
  wanted: string,
  noun: string,
): T {
  const isWanted = (text: string): boolean => text.toLowerCase() === wanted.trim().toLowerCase();
  return (
    values.find(({ value }) => value === wanted) ??
    values.find(({ value, label }) => isWanted(value) || isWanted(label)) ??
    refuse(
      `The file has no ${noun} ${quote(wanted)}. It has ${joinWithAnd(values.map(({ value }) => quote(value)))}.`,
    )
  );
}

interface Rule {
  value: string;
  label: string;
  /** Tasks for which this gives the same thing share a crew. */
  crewOf: (item: SourceItem) => SourceResource | SourceItem | string | undefined;
}

const isLabour = ({ resource }: SourceItem['assignments'][number]): boolean => resource.kind === 'labour';

/** For one note in the place of one on each task. */
function someOf(items: readonly SourceItem[]): string {
  const first = describeItem(items[0]);
  return items.length === 1 ? first : `${countOf(items.length, 'task')}, such as ${first}`;
}

function leadOf(item: SourceItem | undefined): SourceResource | undefined {
  return item && (item.assignments.find(isLabour)?.resource ?? leadOf(item.parent));
}

function groupsAround({ parent }: SourceItem): SourceItem[] {
  return parent ? [...groupsAround(parent), parent] : [];
}

function rulesFor(tasks: readonly SourceItem[]): Rule[] {
  const paths = new Map(tasks.map((task) => [task, groupsAround(task)]));
  // One group around the whole project would make one crew of everybody.
  const groupsAt = (depth: number): Set<SourceItem> =>
    new Set([...paths.values()].flatMap((path) => path[depth] ?? []));
  let depth = 0;
  while (groupsAt(depth).size === 1 && groupsAt(depth + 1).size > 0) depth++;
  const codes = new Set(tasks.flatMap(({ codes }) => [...(codes?.keys() ?? [])]));
  const rules: Rule[] = [
    { value: 'resource', label: 'First labour resource', crewOf: leadOf },
    {
      value: 'group',
      label: 'Top-level group',
      crewOf: (item) =>
        paths
          .get(item)
          ?.slice(0, depth + 1)
          .at(-1),
    },
    { value: 'none', label: 'No crews', crewOf: () => undefined },
  ];
  const uniqueValue = uniqueIdMaker();
  for (const { value } of rules) uniqueValue(value);
  for (const code of codes)
    rules.splice(-1, 0, { value: uniqueValue(code), label: code, crewOf: (item) => item.codes?.get(code) });
  return rules;
}

export function addCrews(draft: Draft, wanted: string | undefined): Choice {
  const { plan, source } = draft;
  const items = plan.tasks.map(({ id }) => itemOf(draft, id));
  const rules = rulesFor(items);
  const isOfUse = ({ value, crewOf }: Rule): boolean => value === 'none' || items.some(crewOf);
  const rule = chosenFrom(
    rules,
    wanted ?? (isOfUse(rules[0]) ? 'resource' : 'none'),
    'source of crews called',
  );
  const ids = new Map<unknown, string>();
  const uniqueId = uniqueIdMaker();
  plan.crews = [];
  plan.tasks.forEach((task, at) => {
    const crew = rule.crewOf(items[at]);
    if (crew === undefined) return void delete task.crew;
    if (!ids.has(crew)) {
      const id = uniqueId(typeof crew === 'string' ? crew : crew.name?.trim() || crew.key);
      ids.set(crew, id);
      plan.crews.push({ id });
    }
    task.crew = ids.get(crew);
  });
  const shared = items.filter(({ assignments }) => assignments.filter(isLabour).length > 1);
  if (rule.value === 'resource' && shared.length > 0)
    source.notes.add(
      'one-crew',
      `A task has one crew. Where it has several labour resources, the first is its crew and all stay as its resources. That goes for ${someOf(shared)}.`,
    );
  if (rule.value === 'resource') giveCrewsTheirCalendars(draft);
  for (const { isGroup, assignments, remarks } of source.items)
    if (isGroup && assignments.length > 0)
      remarks.add(
        'group-resources',
        `a group has no resources, so its own were left out${rule.value === 'resource' ? ', except as the crew of its tasks that have none' : ''}.`,
      );
  const offered = rules.filter((each) => each === rule || isOfUse(each));
  return { chosen: rule.value, values: offered.map(({ value, label }) => ({ value, label })) };
}

/** A calendar that all of a crew's tasks follow becomes the crew's, so that its new tasks follow it too. */
function giveCrewsTheirCalendars({ plan }: Draft): void {
  const tasksOf = groupBy(plan.tasks, ({ crew }) => crew);
  for (const crew of plan.crews) {
    const tasks = tasksOf.get(crew.id) ?? [];
    const [{ calendar }] = tasks;
    if (calendar === undefined || calendar === ELAPSED.id || tasks.some((task) => task.calendar !== calendar))
      continue;
    crew.calendar = calendar;
    for (const task of tasks) delete task.calendar;
  }
}

/** Crews can then be made from another code later, when the file is no longer at hand. */
export function addActivityCodes(draft: Draft): void {
  for (const task of draft.plan.tasks) {
    const { codes } = itemOf(draft, task.id);
    if (codes) task.activityCodes = Object.fromEntries(codes);
  }
}

/** A period needs an end, so a capacity that stays low for good does so for this long. */
const FOR_GOOD = 20 * 365 * DAY;

/** A resource's capacity is the most that it has from the plan's start, and its periods are the times with less. */
export function capacityOf(
  draft: Draft,
  resource: SourceResource,
): Pick<Resource, 'capacity' | 'capacityPeriods'> {
  const { start } = draft.times;
  const steps = (resource.capacityChanges ?? [])
    .map(({ from, capacity }, at, all) => ({
      from: Math.max(from, start),
      until: all[at + 1]?.from ?? Math.max(from, start) + FOR_GOOD,
      capacity,
    }))
    .filter(({ from, until }) => from < until);
  const most = steps.reduce((largest, { capacity }) => Math.max(largest, capacity), 0);
  if (most === 0) return { capacity: resource.capacity };
  const capacityPeriods = steps.flatMap(({ capacity, ...walls }) => {
    const period: CapacityPeriod = { from: 0, until: 0, capacity };
    setMoments(draft, period, walls);
    return capacity < most && (period.from < period.until || period.exactDates) ? period : [];
  });
  return { capacity: most, ...(capacityPeriods.length > 0 && { capacityPeriods }) };
}

/** The tools do not level unless asked, so the capacities are kept but switched off. */
export function addResources(draft: Draft): void {
  const { plan, source } = draft;
  const resources = new Map<SourceResource, Resource>();
  const materials = new Set<SourceResource>();
  const overloads: { resource: Resource; item: SourceItem; units: number }[] = [];
  for (const task of plan.tasks) {
    const item = itemOf(draft, task.id);
    for (const { resource, units } of item.assignments) {
      if (resource.kind === 'material') materials.add(resource);
      if (resource.kind === 'material' || units <= 0) continue;
      const { name } = resource;
      const kept = resources.get(resource) ?? {
        id: `R${resources.size + 1}`,
        name,
        ...capacityOf(draft, resource),
      };
      const { capacity } = kept;
      resources.set(resource, kept);
      const demands = (task.demands ??= {});
      demands[kept.id] = (demands[kept.id] ?? 0) + units;
      if (task.duration > 0 && task.actualFinish === undefined && units > (capacity ?? Infinity))
        overloads.push({ resource: kept, item, units });
    }
  }
  for (const [{ name = '', capacity = 0 }, all] of groupBy(overloads, ({ resource }) => resource)) {
    const worst = all.sort((a, b) => b.units - a.units);
    source.notes.add(
      'over-capacity',
      `its capacity of ${formatNumber(capacity)} is too small for ${someOf(worst.map(({ item }) => item))}, which needs ${formatNumber(worst[0].units)}. That matters once capacities count.`,
      `resource ${quote(name)}`,
    );
  }
  for (const { name } of materials)
    source.notes.add(
      'material-left-out',
      'it is a material or a cost, and was left out.',
      `resource ${quote(name)}`,
    );
  if (resources.size === 0) return;
  plan.resources = [...resources.values()];
  plan.ignoreCapacity = true;
  source.notes.add(
    'capacities-off',
    'The resources’ capacities were read, but the windows ignore them until you switch them on.',
  );
}
