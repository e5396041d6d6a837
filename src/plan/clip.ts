// Copying part of a plan. A clip is itself a small plan, with the crews, resources and calendar that its tasks need.
import { colorAt } from './colors.ts';
import { changed, demandOf, freeNumber, idMaker } from './edits.ts';
import { insertItems, type Spot } from './grouping.ts';
import { MAX_TIME } from './limits.ts';
import { nameKey } from './naming.ts';
import { contentsOf, itemAt, outlineOf, type Entry } from './outline.ts';
import type { Crew, Group, Link, Plan, Resource, Task } from './plan.ts';
import { refuse } from './problems.ts';
import { withOldestVersion } from './settings.ts';
import { nameOf } from './text.ts';
import { clockOf } from './time/clock.ts';
import type { Edge } from './time/working-time.ts';

/** What was agreed or has happened to a task is not true of its copy. */
const NO_HISTORY = {
  chosenStart: undefined,
  published: undefined,
  actualStart: undefined,
  actualFinish: undefined,
};

/** With `isMove` the tasks are to move within the same plan, so they keep their progress and all their links. */
export function clipOf(plan: Plan, items: readonly Entry[], isMove = false): Plan {
  const contents = contentsOf(outlineOf(plan), items);
  const ids = new Set(contents.map(({ id }) => id));
  const records = (isGroup: boolean): Group[] =>
    contents
      .filter((entry) => entry.isGroup === isGroup)
      .map((entry) => itemAt(plan, entry))
      .map((item) => (ids.has(item.group ?? '') ? item : changed<Group>(item, { group: undefined })));
  const tasks = (records(false) as Task[]).map((task) => (isMove ? task : changed<Task>(task, NO_HISTORY)));
  const crews = new Set(tasks.map(({ crew }) => crew));
  const links = plan.links.filter(({ from, to }) =>
    isMove ? ids.has(from) || ids.has(to) : ids.has(from) && ids.has(to),
  );
  const { format, version, unit, calendar, ignoreCapacity } = plan;
  return withOldestVersion({
    format,
    version,
    unit,
    calendar,
    ignoreCapacity,
    crews: plan.crews.flatMap((crew, place) =>
      crews.has(crew.id) ? { ...crew, color: crew.color ?? colorAt(place) } : [],
    ),
    resources: plan.resources?.filter(({ id }) => tasks.some((task) => demandOf(task, id) !== undefined)),
    groups: records(true),
    tasks,
    links: isMove ? links : links.map((link) => changed(link, { pinnedHandoff: undefined })),
  });
}

/** Finds each crew or resource in the plan by its name, or else adds it. */
function merged<T extends Crew | Resource>(
  own: T[],
  pasted: readonly T[],
  prefix: string,
): { list: T[]; ids: Map<string, string> } {
  const list = own.slice();
  const ids = new Map<string, string>();
  for (const item of pasted) {
    const namesakes = own.filter((each) => nameKey(nameOf(each)) === nameKey(nameOf(item)));
    let twin = namesakes.find(({ id }) => id === item.id) ?? namesakes.at(0);
    if (!twin) {
      const isTaken = list.some(({ id }) => id === item.id);
      twin = isTaken
        ? { ...item, id: prefix + freeNumber(prefix, list.length, list), name: nameOf(item) }
        : item;
      list.push(twin);
    }
    ids.set(item.id, twin.id);
  }
  return { list: list.length > own.length ? list : own, ids };
}

interface Converter {
  span: (amount: number | undefined) => number | undefined;
  moment: (time: number | undefined, edge: Edge) => number | undefined;
}

/** Durations keep their working time, and dates stay the same dates. */
function converter(clip: Plan, plan: Plan, notes: Set<string>): Converter {
  const [from, to] = [clockOf(clip), clockOf(plan)];
  const factor =
    from.unit && to.unit && from.unit !== to.unit ? from.minutes[from.unit] / to.minutes[to.unit] : 1;
  if (from.unit !== to.unit)
    notes.add(
      from.unit && to.unit
        ? `Times were converted from ${from.unit}s to ${to.unit}s.`
        : 'One of the two plans has no unit, so the numbers were kept as they are.',
    );
  const checked = (value: number): number =>
    Math.abs(value) <= MAX_TIME ? value : refuse(`A time would be over ${MAX_TIME.toLocaleString('en')}.`);
  const span: Converter['span'] = (amount) =>
    amount === undefined || factor === 1 ? amount : checked(Number((amount * factor).toPrecision(12)));
  const isSameCalendar = JSON.stringify(clip.calendar) === JSON.stringify(plan.calendar);
  return {
    span,
    moment(time, edge) {
      if (time === undefined || !from.dates || !to.dates || isSameCalendar) return span(time);
      const converted = to.dates.timeAt(from.dates.wallAt(time, edge));
      if (converted > 0 || (converted === 0 && edge === 'start')) return checked(converted);
      notes.add(`${edge === 'start' ? 'Releases' : 'Due dates'} before this plan’s start were left out.`);
      return undefined;
    },
  };
}

export interface Pasted {
  plan: Plan;
  /** Of the new tasks and groups. */
  ids: string[];
  notes: string[];
}

/** Ids are kept where they are free. Throws a `PlanError` if the clip's times cannot be held in the plan's unit. */
export function pasteClip(target: Plan, clip: Plan, spot: Spot): Pasted {
  const isBlank = target.tasks.length === 0 && !clockOf(target).unit && target.deadline === undefined;
  const { unit, calendar, ignoreCapacity } = clip;
  const plan = isBlank ? changed(target, { unit, calendar, ignoreCapacity }) : target;
  const notes = new Set<string>();
  const { span, moment } = converter(clip, plan, notes);
  const crews = merged(plan.crews, clip.crews, 'c');
  const resources = merged(plan.resources ?? [], clip.resources ?? [], 'r');
  const { tasks, groups = [] } = clip;

  const taken = outlineOf(plan).byId;
  const newId = idMaker(
    plan,
    [...tasks, ...groups].map(({ id }) => id),
  );
  const ids = new Map<string, string>();
  for (const { id } of tasks) ids.set(id, taken.has(id) ? newId('task') : id);
  for (const { id } of groups) ids.set(id, taken.has(id) ? newId('group') : id);
  const identity = (item: Group): Partial<Group> => ({
    id: ids.get(item.id),
    // An item with no name is known by its id, which its copy may not get.
    name: ids.get(item.id) === item.id ? item.name : nameOf(item),
    group: item.group && ids.get(item.group),
  });

  const newTasks = tasks.map((task) =>
    changed<Task>(task, {
      ...identity(task),
      duration: span(task.duration),
      release: moment(task.release, 'start'),
      due: moment(task.due, 'finish'),
      crew: task.crew && crews.ids.get(task.crew),
      demands:
        task.demands &&
        Object.fromEntries(
          Object.entries(task.demands).map(([id, amount]) => [resources.ids.get(id), amount]),
        ),
    }),
  );
  const newLinks = clip.links.flatMap((link): Link[] => {
    const [from, to] = [link.from, link.to].map((id) => ids.get(id) ?? taken.get(id)?.id);
    return from && to
      ? [{ ...changed(link, { lag: span(link.lag), maxLag: span(link.maxLag) }), from, to }]
      : [];
  });

  const newGroups = groups.map((group) => changed(group, identity(group)));
  return {
    plan: changed(insertItems(plan, spot, newTasks, newGroups), {
      crews: crews.list,
      resources: resources.list.length > 0 ? resources.list : plan.resources,
      links: newLinks.length > 0 ? plan.links.concat(newLinks) : plan.links,
    }),
    ids: [...ids.values()],
    notes: [...notes],
  };
}
