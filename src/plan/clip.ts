// Copying part of a plan. A clip is itself a small plan, with the crews, resources and calendars that its tasks need.
import { colorAt } from './colors.ts';
import { changed, demandOf, freeNumber, idMaker, mapped } from './edits.ts';
import { insertItems, type Spot } from './grouping.ts';
import { nameKey } from './naming.ts';
import { contentsOf, itemAt, outlineOf, type Entry } from './outline.ts';
import { isSameData } from './patch.ts';
import type { Crew, Group, Link, NamedCalendar, Plan, Resource, Task } from './plan.ts';
import { calendarsInUse } from './time/calendars-in-use.ts';
import { calendarOf, clockFor, PLAN_CALENDAR } from './time/calendars.ts';
import { isElapsed } from './time/elapsed.ts';
import { MOMENT_EDGES, withMoments, type Moment } from './time/moments.ts';
import { ifLost, retimed, scaled, withoutDates, type Retiming } from './time/retime.ts';
import { keepsWallTimes, withWhen } from './time/when.ts';
import { withClashesSetAside, withOldestVersion } from './versions.ts';
import { nameOf } from './text.ts';
import { clockOf } from './time/clock.ts';

/** Any other moment that lies before the plan's start moves to it. */
const LEFT_OUT_WHEN_EARLY: Partial<Record<Moment, string>> = {
  release: 'Releases',
  due: 'Due dates',
  mandatoryStart: 'Mandatory dates',
  mandatoryFinish: 'Mandatory dates',
};

/** What was agreed or has happened to a task is not true of its copy. */
function withoutHistory(plan: Plan, task: Task): Task {
  const moments = ['chosenStart', 'actualStart', 'actualFinish', 'resume'] as const;
  const undated = task.exactDates
    ? withMoments(plan, task, { publishedFirst: undefined, publishedLast: undefined })
    : task;
  return moments.reduce(
    (rest, key) => withWhen(plan, rest, key, undefined),
    changed(undated, { published: undefined, remaining: undefined }),
  );
}

/** With `isMove` the tasks are to move within the same plan, so they keep their progress and all their links. */
export function clipOf(plan: Plan, items: readonly Entry[], isMove = false): Plan {
  const contents = contentsOf(outlineOf(plan), items);
  const ids = new Set(contents.map(({ id }) => id));
  const records = (isGroup: boolean): Group[] =>
    contents
      .filter((entry) => entry.isGroup === isGroup)
      .map((entry) => itemAt(plan, entry))
      .map((item) => (ids.has(item.group ?? '') ? item : changed<Group>(item, { group: undefined })));
  const tasks = (records(false) as Task[]).map((task) => (isMove ? task : withoutHistory(plan, task)));
  const crews = new Set(tasks.map(({ crew }) => crew));
  const links = plan.links.filter(({ from, to }) =>
    isMove ? ids.has(from) || ids.has(to) : ids.has(from) && ids.has(to),
  );
  const { format, version, unit, calendar, ignoreCapacity } = plan;
  const clip: Plan = {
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
    links: isMove ? links : links.map((link) => withWhen(plan, link, 'pinnedHandoff', undefined)),
  };
  const inUse = calendarsInUse(clip);
  const calendars = plan.calendars?.filter(({ id }) => inUse.has(id));
  return withOldestVersion(calendars?.length ? { ...clip, calendars } : clip);
}

/** Finds each crew, resource or calendar in the plan by its name, or else adds it. */
function merged<T extends Crew | Resource | NamedCalendar>(
  own: T[],
  pasted: readonly T[],
  prefix: string,
  isAlike: (a: T, b: T) => boolean = () => true,
): { list: T[]; ids: Map<string, string> } {
  const list = own.slice();
  const ids = new Map<string, string>();
  for (const item of pasted) {
    const namesakes = own.filter(
      (each) => nameKey(nameOf(each)) === nameKey(nameOf(item)) && isAlike(each, item),
    );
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

const hasSameHours = (a: NamedCalendar, b: NamedCalendar): boolean =>
  isSameData([a.week, a.holidays, a.specialDays], [b.week, b.holidays, b.specialDays]);

/** The clip in the plan's unit and calendar. Durations keep their hours, and dates stay the same dates. */
function inTimingOf(plan: Plan, given: Plan, notes: Set<string>): Plan {
  if (!plan.calendar && calendarsInUse(given).size > 0)
    notes.add('This plan has no dates, so the calendars were left out.');
  const clip = plan.calendar || !given.calendar ? given : withoutDates(given);
  const [from, to] = [clockOf(clip), clockOf(plan)];
  if (from.unit !== to.unit)
    notes.add(
      from.unit && to.unit
        ? `Times were converted from ${from.unit}s to ${to.unit}s.`
        : 'One of the two plans has no unit, so the numbers were kept as they are.',
    );
  const span: Retiming['span'] = (amount, calendar) => {
    if (!from.unit || !to.unit || from.unit === to.unit) return amount;
    const clocks = isElapsed(calendar) ? [clip, plan].map((each) => clockFor(each, calendar)) : [from, to];
    return scaled(amount, clocks[0].minutes[from.unit], clocks[1].minutes[to.unit]);
  };
  const isSameCalendar = isSameData(clip.calendar, plan.calendar);
  const isSeveral = keepsWallTimes(plan) || keepsWallTimes(clip);
  const moment: Retiming['moment'] = (when, key) => {
    if (when.wall === undefined || !to.dates || isSameCalendar)
      return { time: span(when.time, undefined), wall: ifLost(clip, when, key) };
    const time = to.dates.timeAt(when.wall);
    if (time > 0 || (time === 0 && MOMENT_EDGES[key] === 'start'))
      return { time, wall: isSeveral ? when.wall : undefined };
    const name = LEFT_OUT_WHEN_EARLY[key];
    if (!name) return { time: 0 };
    notes.add(`${name} before this plan’s start were left out.`);
    return undefined;
  };
  const own = changed(clip, { deadline: undefined, now: undefined });
  return retimed(own, { unit: plan.unit, calendar: plan.calendar }, { moment, span });
}

/** The pasted records name their calendars by the plan's ids. */
function withCalendarIds(clip: Plan, ids: ReadonlyMap<string, string>): Plan {
  const own = (id: string | undefined): string | undefined => id && (ids.get(id) ?? id);
  return changed(clip, {
    crews: mapped(clip.crews, (crew) => changed(crew, { calendar: own(crew.calendar) })),
    tasks: mapped(clip.tasks, (task) => changed(task, { calendar: own(task.calendar) })),
    links: mapped(clip.links, (link) => changed(link, { lagCalendar: own(link.lagCalendar) })),
  });
}

export interface Pasted {
  plan: Plan;
  /** Of the new tasks and groups. */
  ids: string[];
  notes: string[];
}

/** Ids are kept where they are free. Throws a `PlanError` if the clip's times cannot be held in the plan's unit. */
export function pasteClip(target: Plan, given: Plan, spot: Spot): Pasted {
  const isBlank = target.tasks.length === 0 && !clockOf(target).unit && target.deadline === undefined;
  const { unit, calendar, ignoreCapacity } = given;
  const plan = isBlank ? changed(target, { unit, calendar, ignoreCapacity }) : target;
  const notes = new Set<string>();
  const timed = inTimingOf(plan, withClashesSetAside(given), notes);
  const calendars = merged(plan.calendars ?? [], timed.calendars ?? [], 'k', hasSameHours);
  const clip = withCalendarIds(timed, calendars.ids);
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

  /** A task keeps its calendar, also where it joins a crew of the same name that follows another. */
  function calendarFor(task: Task): string | undefined {
    const own = calendarOf(clip, task);
    const inherited = crews.list.find(({ id }) => id === crews.ids.get(task.crew ?? ''))?.calendar;
    if (task.calendar !== undefined || own === inherited) return task.calendar;
    return own ?? (isElapsed(inherited) ? PLAN_CALENDAR : undefined);
  }

  const newTasks = tasks.map((task) =>
    changed<Task>(task, {
      ...identity(task),
      calendar: calendarFor(task),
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
    return from && to ? [{ ...link, from, to }] : [];
  });

  const newGroups = groups.map((group) => changed(group, identity(group)));
  return {
    plan: changed(insertItems(plan, spot, newTasks, newGroups), {
      calendars: calendars.list.length > 0 ? calendars.list : plan.calendars,
      crews: crews.list,
      resources: resources.list.length > 0 ? resources.list : plan.resources,
      links: newLinks.length > 0 ? plan.links.concat(newLinks) : plan.links,
    }),
    ids: [...ids.values()],
    notes: [...notes],
  };
}
