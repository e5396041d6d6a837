// From a table whose columns have roles to a checked plan.
import { MAX_WEIGHT, MIN_WEIGHT } from '../../plan/limits.ts';
import { parsePlan } from '../../plan/parse.ts';
import { NEWEST_PLAN_VERSION, PLAN_VERSION, type Link, type Plan, type Task } from '../../plan/plan.ts';
import { PlanError, type Problem } from '../../plan/problems.ts';
import { checkSize } from '../../plan/size.ts';
import { countOf, quote } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import type { Edge } from '../../plan/time/working-time.ts';
import { withClashesSetAside, withOldestVersion } from '../../plan/versions.ts';
import type { ImportOptions } from '../imported.ts';
import type { Notes } from '../notes.ts';
import { CrewReader } from './crews.ts';
import { readDurations } from './durations.ts';
import { withElapsedTime } from './elapsed.ts';
import { assignGroups } from './hierarchy.ts';
import { listItems, withUniqueIds, type Item, type TaskTable } from './items.ts';
import { inLinkOrder } from './link-order.ts';
import { LinkReader } from './links.ts';
import { tableChoice } from './options.ts';
import { resolverOf } from './resolver.ts';
import { Settings } from './settings.ts';
import type { SideTable } from './side-tables.ts';
import { TimesReader } from './task-times.ts';
import { settleDates, settleTiming } from './timing.ts';

/** The groups that have a table of their own. Their `row` is -1, as they are not among the tasks' rows. */
function listedGroups(table: SideTable | undefined): { group: Item; asListed: Item }[] {
  if (!table) return [];
  const listed = table.block.rows.flatMap((row) => {
    const name = table.text(row, 'name');
    const id = table.text(row, 'id') ?? name;
    if (id === undefined) table.fail(row, 'id', 'a group needs an id or a name.');
    return id === undefined
      ? []
      : { group: { row: -1, id, name, isGroup: true } as Item, asListed: { row, id, name } };
  });
  const byId = new Map(listed.map(({ group }) => [group.id, group]));
  const resolve = resolverOf([...byId.values()], 'group');
  for (const { group, asListed } of listed)
    group.parent = table.read(asListed.row, 'group', (text) => {
      const id = resolve(text) ?? { error: `There is no group ${quote(text)}.` };
      return typeof id === 'string' ? { value: byId.get(id) } : id;
    });
  return listed;
}

/** A start date is usually the result of the links before it. Without any, it is all that places the task. */
function holdStarts(
  table: TaskTable,
  items: readonly Item[],
  tasks: Task[],
  starts: (number | undefined)[],
  links: readonly Link[],
  options: ImportOptions,
): void {
  if (starts.every((start) => start === undefined)) return;
  const held = options.holdStarts ?? 'unlinked';
  table.source.choices.holdStarts = tableChoice('holdStarts', held);
  const linked = new Set(links.map(({ to }) => to));
  const isLinked = (item: Item | undefined, depth = 0): boolean =>
    item !== undefined && depth < 200 && (linked.has(item.id) || isLinked(item.parent, depth + 1));
  let free = 0;
  tasks.forEach((task, at) => {
    const start = starts[at] ?? 0;
    if (start <= (task.release ?? 0) || task.actualStart !== undefined) return;
    if (held === 'none' || (held === 'unlinked' && isLinked(items[at]))) return void free++;
    task.release = start;
    const cause = 'it has no predecessor, so it may not start before its date in the table.';
    if (!options.holdStarts) table.noteOn(items[at], 'start-held', cause);
  });
  const cause = `the start of ${countOf(free, 'task')} was not kept as a limit; links and windows now decide it.`;
  if (free > 0) table.note('start-not-kept', cause, undefined, 'start');
}

/** Faults that only show in the whole plan, such as a group inside itself, get their row too. */
function checked(document: object, table: TaskTable, lists: Record<string, readonly Item[]>): Plan {
  const place = (problem: Problem): Problem => {
    const { row = -1 } = lists[String(problem.path?.[0])]?.[Number(problem.path?.[1])] ?? {};
    return row < 0 ? problem : { ...problem, ...table.problem(row, undefined, ''), cause: problem.cause };
  };
  try {
    return parsePlan(document, { onNote: (note) => table.source.findings.notes.all.push(place(note)) });
  } catch (error) {
    throw error instanceof PlanError ? new PlanError(error.problems.map(place)) : error;
  }
}

export function buildPlan(table: TaskTable, sides: readonly SideTable[], options: ImportOptions): Plan {
  const { findings, isLeewayCsv } = table.source;
  const sideOf = (kind: string): SideTable | undefined => sides.find(({ block }) => block.kind === kind);
  const settings = new Settings(sideOf('settings'));
  const groupTable = sideOf('groups');
  const listed = listedGroups(groupTable);
  for (const role of ['crew', 'group', 'parent'] as const) table.fillMerges(role);
  table.join('start', 'startTime');
  table.join('finish', 'finishTime');

  const { items: rows, capacityRow } = listItems(table, options.linksBy);
  const dateIn = settleDates(table, rows, settings, options);
  const known = listed.map(({ group }) => group);
  const all = withUniqueIds(table, assignGroups(table, rows, known, dateIn, options.groupsFrom));
  for (const item of all) {
    item.isInactive ||= item.parent?.isInactive;
    if (item.isInactive)
      table.noteOn(item, 'task-inactive', 'it is not active, so it was left out with its links.');
  }
  const active = all.filter(({ isInactive }) => !isInactive);
  const [taskItems, groupItems] = [false, true].map((isGroup) =>
    active.filter((item) => Boolean(item.isGroup) === isGroup),
  );
  checkSize({ tasks: taskItems });
  options.onProgress?.(0.2);

  const spans = readDurations(table, taskItems, options.unit);
  const timing = settleTiming(table, active, spans, dateIn, settings, options);
  if (spans.size === 0 && taskItems.length > 0 && !(table.has('start') && table.has('finish')))
    findings.stop(
      table.problem(undefined, 'duration', 'No task has a duration. Fill this column in, or choose another.'),
    );
  const times = new TimesReader(table, timing, spans, taskItems);
  const crews = new CrewReader(table, taskItems, sides, options.crewFrom);
  const starts: (number | undefined)[] = [];
  const tasks = taskItems.map((item): Task => {
    const { row, id, name, parent } = item;
    const { duration, start, release, due, ...progress } = times.read(item);
    const { crew, demands } = crews.read(item);
    const [x, y, enough] = [table.number(row, 'x'), table.number(row, 'y'), table.number(row, 'enough', 0)];
    const weight = table.number(row, 'weight', MIN_WEIGHT, MAX_WEIGHT);
    const position = x === undefined || y === undefined ? undefined : { x, y };
    starts.push(start);
    const task = { id, name, duration, crew, group: parent?.id, release, due, weight, demands, position };
    return withOthers(
      { ...task, ...progress, ...(enough !== undefined && { enough }) },
      table.fields(row, 'other'),
    );
  });
  options.onProgress?.(0.5);

  const durations = new Map(tasks.map(({ id, duration }) => [id, duration]));
  const reader = new LinkReader(all, durations, timing, options.unknownLinks);
  const linkTables = sides.filter(({ block }) => block.kind === 'links');
  // A table of links is the fuller source, but ours holds only what the lists could not.
  if (!isLeewayCsv) for (const each of linkTables) reader.readTable(each);
  reader.readLists(table, active);
  const groupRows = listed.map(({ asListed }) => asListed);
  if (groupTable) reader.readLists(groupTable, groupRows);
  if (isLeewayCsv) for (const each of linkTables) reader.readTable(each);
  const links = inLinkOrder(reader.links, settings.texts('linkorder'));
  const hasLinks = links.length > 0 || table.has('predecessors') || table.has('successors');
  if (!isLeewayCsv && !hasLinks && tasks.length > 1)
    findings.notes.add('no-links', 'No column holds predecessors or successors, so the plan has no links.');
  holdStarts(table, taskItems, tasks, starts, links, options);
  options.onProgress?.(0.75);

  const moment = (key: string, edge: Edge): number | undefined =>
    settings.read(key, (text) => {
      const time = timing.timeOf(text, edge);
      return 'value' in time && (time.value ?? 0) < 0
        ? { error: `${quote(text)} is before the plan starts.` }
        : time;
    });
  const othersOf = new Map(
    listed.map(({ group, asListed }) => [group, groupTable?.fields(asListed.row, 'other')]),
  );
  const groups = groupItems.map((item) =>
    withOthers(
      { id: item.id, name: item.name, group: item.parent?.id },
      othersOf.get(item) ?? table.fields(item.row, 'other'),
    ),
  );
  const calendars = settings.furtherCalendars();
  const document = {
    name: settings.texts('planname').at(0),
    deadline: moment('deadline', 'finish'),
    now: moment('now', 'start'),
    unit: timing.unit,
    calendar: timing.calendar && withOthers(timing.calendar, settings.fields('othercalendarfields')),
    ...(calendars && { calendars }),
    ...crews.finish(capacityRow),
    groups: groups.length > 0 ? groups : undefined,
    tasks,
    links,
  };
  const isNewer = table.has('enough') || [...spans.values()].some((span) => span?.bounds);
  const whole = {
    version: isNewer ? NEWEST_PLAN_VERSION : PLAN_VERSION,
    ...withOthers(document, settings.fields('otherfields')),
  };
  findings.stopIfFailed();
  let plan = checked(whole, table, { tasks: taskItems, groups: groupItems });
  const elapsedLinks = new Set([...links.keys()].filter((at) => reader.elapsed.has(links[at])));
  if (times.elapsed.size + elapsedLinks.size > 0)
    plan = withOldestVersion(withElapsedTime(withClashesSetAside(plan), times.elapsed, elapsedLinks));
  // Leeway's own CSV says for itself whether its actual dates count.
  return isLeewayCsv ? plan : withProgress(plan, findings.notes);
}

/** A table has no data date, so unless its settings give one the plan runs from its last actual date. */
function withProgress(plan: Plan, notes: Notes): Plan {
  const started = plan.tasks.filter(({ actualStart }) => actualStart !== undefined);
  if (started.length === 0) return plan;
  const now =
    plan.now ?? started.reduce((last, task) => Math.max(last, task.actualFinish ?? task.actualStart ?? 0), 0);
  notes.add(
    'plan-running',
    `Work has begun on ${countOf(started.length, 'task')}, so the plan is running, from ${clockOf(plan).moment(now, 'start')}.`,
  );
  // What has happened may have made the plan late, which must not keep the rest from getting windows.
  return withOldestVersion({ ...withClashesSetAside(plan), now, progress: 'retained', allowLate: true });
}

/** Adds the fields from an "Other fields" cell. A field that has a column of its own keeps that value. */
function withOthers<T extends object>(record: T, others: Record<string, unknown> | undefined): T {
  if (!others) return record;
  return {
    ...others,
    ...Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)),
  } as T;
}
