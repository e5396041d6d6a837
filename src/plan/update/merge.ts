// Merges a newer file into a plan. Both must use the same ids. The file brings its tasks, groups and links, and what
// was added or changed in Leeway alone stays.
import { hasCapacity } from '../crew-sources.ts';
import { changed, mapped } from '../edits.ts';
import { ancestorFinder } from '../groups.ts';
import { linkTitle, taskLabel } from '../labels.ts';
import { isSameData } from '../patch.ts';
import { LINK_TYPES, type Calendar, type Group, type Link, type Plan, type Task } from '../plan.ts';
import { nameOf } from '../text.ts';
import { calendarOf, PLAN_CALENDAR } from '../time/calendars.ts';
import { clockOf } from '../time/clock.ts';
import { inTiming, itemsOf } from './aligning.ts';
import { calendarsOf, calendarValues, type AnyCalendar } from './calendar-values.ts';
import { linkName } from './digests.ts';
import { pairLinks } from './matching.ts';
import type { Merger, Sides } from './merger.ts';
import { withCrewsForNewTasks } from './new-task-crews.ts';
import {
  CREW_VALUES,
  GROUP_VALUES,
  LINK_VALUES,
  PLAN_VALUES,
  PROGRESS,
  RESOURCE_VALUES,
  TASK_VALUES,
  type Value,
} from './values.ts';

export interface Merged {
  plan: Plan;
  /** The file's plan, counting time as the merged one does. */
  file: Plan;
  /** The tasks and links that the merged plan has and the file lacks. */
  ownTasks: number;
  ownLinks: Set<Link>;
}

type Named = { id: string; name?: string };

/** The file's records in its order. Each one that only the plan has, and that stays, follows the one that it followed. */
function mergedList<T extends Named>(
  lists: Sides<readonly T[] | undefined>,
  merge: (records: Sides<T>) => T,
  stays: (record: T) => boolean,
): T[] {
  const own = new Map(lists.plan?.map((record) => [record.id, record]));
  const inFile = new Set(lists.file?.map(({ id }) => id));
  const followers = new Map<string | undefined, T[]>();
  let last: string | undefined;
  for (const record of lists.plan ?? []) {
    if (inFile.has(record.id)) last = record.id;
    else if (stays(record) && !followers.get(last)?.push(record)) followers.set(last, [record]);
  }
  const rest = (lists.file ?? []).flatMap((file) => {
    const plan = own.get(file.id);
    return [plan ? merge({ plan, file }) : file, ...(followers.get(file.id) ?? [])];
  });
  return [...(followers.get(undefined) ?? []), ...rest];
}

/** Crews, resources and calendars. One that either side has dropped goes, unless something still uses it. */
function mergedPool<T extends Named>(
  merger: Merger,
  kind: string,
  lists: Sides<readonly T[] | undefined>,
  merge: (records: Sides<T>) => T,
): (used: ReadonlySet<string | undefined>) => T[] {
  const inFile = new Map(lists.file?.map((record) => [record.id, record]));
  const inPlan = new Set(lists.plan?.map(({ id }) => id));
  // The plan's order stays, as a crew without a colour of its own takes one from its place.
  const all = [
    ...(lists.plan ?? []).map((plan) => {
      const file = inFile.get(plan.id);
      return file ? merge({ plan, file }) : plan;
    }),
    ...(lists.file ?? []).filter(({ id }) => !inPlan.has(id)),
  ];
  return (used) =>
    all.filter(
      ({ id }) => used.has(id) || (inPlan.has(id) && inFile.has(id)) || !merger.knows(`${kind} ${id}`),
    );
}

/** With every task naming its calendar, a task can change its crew and its calendar independently. */
function withCalendarsNamed(plan: Plan, tasks: readonly Task[] = plan.tasks): Plan {
  if (!plan.calendar) return plan;
  const named = new Set(tasks);
  const name = (task: Task): Task => {
    const calendar = calendarOf(plan, task) ?? (named.has(task) ? PLAN_CALENDAR : task.calendar);
    return changed(task, { calendar });
  };
  return { ...plan, tasks: plan.tasks.map(name) };
}

function withCalendarsImplied(plan: Plan): Plan {
  const imply = (task: Task): Task =>
    calendarOf(plan, task) === calendarOf(plan, { crew: task.crew })
      ? changed(task, { calendar: undefined })
      : task;
  return { ...plan, tasks: plan.tasks.map(imply) };
}

function mergedLinks(
  merger: Merger,
  plans: Sides<Plan>,
  has: (id: string) => boolean,
): { links: Link[]; ownLinks: Set<Link> } {
  const ownNames = new Set(plans.plan.links.map((link) => linkName(link, link.type ?? 'FS')));
  /** Its name in the last file, also if the planner has changed its type since. */
  const earlierName = (link: Link): string | undefined =>
    [link.type ?? 'FS', ...LINK_TYPES]
      .map((type) => linkName(link, type))
      .find((name, at) => merger.knows(name) && (at === 0 || !ownNames.has(name)));
  const inPlan = new Set(plans.plan.links);
  const pairs = pairLinks(
    plans.plan.links,
    plans.file.links,
    (link) => !merger.record || !inPlan.has(link) || earlierName(link) !== undefined,
  );
  const partners = new Map(Array.from(pairs, ([plan, file]) => [file, plan]));
  const links = plans.file.links.map((file) => {
    const plan = partners.get(file);
    if (!plan) return file;
    const title = (): string => linkTitle(plans.plan, plan);
    return merger.merged(earlierName(plan) ?? linkName(plan, 'new'), title, LINK_VALUES, plans, {
      plan,
      file,
    });
  });

  const inFile = new Set(itemsOf(plans.file).map(({ id }) => id));
  const isOwn = (link: Link): boolean =>
    !inFile.has(link.from) ||
    !inFile.has(link.to) ||
    // Without a record, only what no planning tool has shows that the planner made the link.
    (merger.record ? earlierName(link) === undefined : (link.maxLag ?? link.pinnedHandoff) !== undefined);
  const ownLinks = plans.plan.links.filter(
    (link) => !pairs.has(link) && has(link.from) && has(link.to) && isOwn(link),
  );
  return { links: [...links, ...ownLinks], ownLinks: new Set(ownLinks) };
}

/** A group stays while something is in it. If the two sides have put groups inside each other, the file's outline counts. */
function mergedGroups(
  all: Group[],
  tasks: readonly Task[],
  stays: (group: Group) => boolean,
  file: Plan,
): Group[] {
  const isInItself = (finder: (group: Group) => string[]): boolean =>
    all.some((each) => finder(each).includes(each.id));
  const parents = new Map(file.groups?.map(({ id, group }) => [id, group]));
  const groups = isInItself(ancestorFinder({ groups: all }))
    ? mapped(all, (each) => (parents.has(each.id) ? changed(each, { group: parents.get(each.id) }) : each))
    : all;
  const ancestorsOf = ancestorFinder({ groups });
  const held = new Set([...tasks.map(({ group }) => group), ...groups.filter(stays).map(({ id }) => id)]);
  const used = new Set([...held].flatMap((group) => ancestorsOf({ group })));
  return groups.filter(({ id }) => used.has(id));
}

/** Keeps the plan's own object wherever nothing has changed, so that the undo step is no larger than the change. */
function reusing<T extends Named>(merged: T[], own: readonly T[] | undefined): T[] {
  const byId = new Map(own?.map((record) => [record.id, record]));
  return merged.map((record) =>
    isSameData(record, byId.get(record.id)) ? (byId.get(record.id) as T) : record,
  );
}

function mergedCalendars(
  merger: Merger,
  plans: Sides<Plan>,
): (used: Set<string | undefined>) => AnyCalendar[] {
  const lists = { plan: calendarsOf(plans.plan), file: calendarsOf(plans.file) };
  return mergedPool(merger, 'calendar', lists, (records) => {
    const { id } = records.plan;
    const title = (): string => (id === PLAN_CALENDAR ? 'Calendar' : `Calendar ${nameOf(records.plan)}`);
    return merger.merged(`calendar ${id}`, title, calendarValues(records.plan, records.file), plans, records);
  });
}

export function mergePlans(merger: Merger, given: Sides<Plan>): Merged {
  const calendarsUsing = mergedCalendars(merger, given);
  const main = calendarsUsing(new Set([PLAN_CALENDAR])).find(({ id }) => id === PLAN_CALENDAR);
  const calendar = main && (changed(main, { id: undefined }) as Calendar);
  const timing = {
    calendar: isSameData(calendar, given.plan.calendar) ? given.plan.calendar : calendar,
    unit: clockOf(given.plan).unit ?? clockOf(given.file).unit,
  };
  const file = inTiming(given.file, timing);
  const own = inTiming(given.plan, timing);
  const ownIds = new Set(own.tasks.map(({ id }) => id));
  const plans = {
    plan: withCalendarsNamed(own),
    // A new task is left to follow a calendar that the planner has given its crew.
    file: withCalendarsNamed(
      file,
      file.tasks.filter(({ id }) => ownIds.has(id)),
    ),
  };

  const by =
    <T extends Named>(kind: string, values: readonly Value<T>[], title: (record: T) => string = nameOf) =>
    (records: Sides<T>): T =>
      merger.merged(`${kind} ${records.plan.id}`, () => title(records.plan), values, plans, records);
  const isLeewayId = ({ id }: Named): boolean => /^[tg]\d+$/.test(id);
  const canTellByIds = !file.tasks.some(isLeewayId);
  const isAdded = (kind: string, item: Named): boolean =>
    merger.record ? !merger.knows(`${kind} ${item.id}`) : canTellByIds && isLeewayId(item);

  const mergeTask = by<Task>('task', TASK_VALUES, (task) => taskLabel(own, task));
  const tasks = mergedList(
    { plan: plans.plan.tasks, file: plans.file.tasks },
    (records) => {
      const task = mergeTask(records);
      // One side's start does not go with the other's earlier finish.
      const isMuddled = (task.actualFinish ?? Infinity) < (task.actualStart ?? Infinity);
      return isMuddled ? PROGRESS.reduce((into, { take }) => take(into, records.file), task) : task;
    },
    (task) => isAdded('task', task) || merger.chosen(`task ${task.id}`) === 'plan',
  );
  const fileGroups = new Set(file.groups?.map(({ id }) => id));
  const groups = mergedGroups(
    mergedList({ plan: own.groups, file: file.groups }, by('group', GROUP_VALUES), () => true),
    tasks,
    (group) => fileGroups.has(group.id) || isAdded('group', group),
    file,
  );
  const ids = new Set([...tasks, ...groups].map(({ id }) => id));
  const { links, ownLinks } = mergedLinks(merger, plans, (id) => ids.has(id));

  const crews = mergedPool(
    merger,
    'crew',
    { plan: own.crews, file: file.crews },
    by('crew', CREW_VALUES),
  )(new Set(tasks.map(({ crew }) => crew)));
  const resources = mergedPool(
    merger,
    'resource',
    { plan: own.resources, file: file.resources },
    by('resource', RESOURCE_VALUES),
  )(new Set(tasks.flatMap(({ demands = {} }) => Object.keys(demands))));
  const calendars = calendarsUsing(
    new Set([...[...tasks, ...crews].map((each) => each.calendar), ...links.map((link) => link.lagCalendar)]),
  ).filter(({ id }) => id !== PLAN_CALENDAR);

  const listed = <T extends Named>(list: T[], was: T[] | undefined): T[] | undefined =>
    list.length > 0 || was?.length === 0 ? reusing(list, was) : undefined;
  const whole = changed(
    merger.merged('plan', () => 'Plan', PLAN_VALUES, plans, { plan: own, file }),
    {
      // A step of one day stays one day, also if the day gets other hours.
      ...(clockOf(given.plan).unit && { step: given.plan.step, enough: given.plan.enough }),
      ignoreCapacity: [...own.crews, ...(own.resources ?? [])].some(hasCapacity)
        ? own.ignoreCapacity
        : (own.ignoreCapacity ?? file.ignoreCapacity),
      calendars: listed(calendars, own.calendars),
      resources: listed(resources, own.resources),
      groups: listed(groups, own.groups),
      crews: reusing(crews, own.crews),
      tasks,
      links,
    },
  );
  const plan = withCalendarsImplied(withCrewsForNewTasks(whole, ownIds, file));
  return {
    plan: { ...plan, tasks: reusing(plan.tasks, own.tasks) },
    file,
    ownTasks: tasks.length - file.tasks.length,
    ownLinks,
  };
}
