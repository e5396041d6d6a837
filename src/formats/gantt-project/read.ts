// GanttProject's .gan files. They count in whole working days, and keep each task where it was put.
import { groupBy } from '../../plan/lookups.ts';
import { WEEKDAYS, type LinkType } from '../../plan/plan.ts';
import { refuse } from '../../plan/problems.ts';
import type { Shift } from '../../plan/time/calendar.ts';
import { civilOf, dayOf, wallOf } from '../../plan/time/wall-time.ts';
import type { ImportOptions, PlanFile } from '../imported.ts';
import { readAsText, type InputFile } from '../input-file.ts';
import { Notes } from '../notes.ts';
import { CalendarCounter, OFFICE_WEEK } from '../projects/calendars.ts';
import {
  amountOf,
  codeOf,
  dateOf,
  flagOf,
  indexBy,
  numberOf,
  refuseField,
  textOf,
} from '../projects/fields.ts';
import { importProject } from '../projects/import-project.ts';
import {
  newItem,
  UNKNOWN_RESOURCE,
  type SourceCalendar,
  type SourceItem,
  type SourceLink,
  type SourceProject,
  type SourceResource,
} from '../projects/source.ts';
import { readXml, recordsAt, type XmlRecord } from '../text/xml.ts';

const LINK_TYPES: Record<string, LinkType> = { 1: 'SS', 2: 'FS', 3: 'FF', 4: 'SF' };
const [WORKING_DAY] = OFFICE_WEEK;
const MINUTES_PER_DAY = 480;
/** How long after the last task's start a yearly holiday still recurs, and how long in all. */
const [YEARS_AHEAD, MOST_YEARS] = [10, 100];

const SKIPPED_ELEMENTS = new Set(['view', 'description']);

/** GanttProject 1 writes a date as day/month/year. */
function dayIn(record: XmlRecord, field: string): number | undefined {
  const [, day, month, year] =
    /^(\d\d?)\/(\d\d?)\/(\d{4})$/.exec(textOf(record, field) ?? '')?.map(Number) ?? [];
  return (year ? wallOf({ year, month, day }) : undefined) ?? dateOf(record, field);
}

/** GanttProject moves no task for a resource's days off, so they only take away its capacity. */
function daysOffOf(vacations: readonly XmlRecord[]): SourceResource['capacityChanges'] {
  const spans = vacations.map((each) =>
    ['start', 'end'].map((field) => dayIn(each, field) ?? refuseField(each, field, 'given')),
  );
  const isOff = (wall: number): boolean => spans.some(([from, until]) => from <= wall && wall < until);
  return [-Infinity, ...new Set(spans.flat())]
    .sort((a, b) => a - b)
    .map((from) => ({ from, capacity: isOff(from) ? 0 : 1 }));
}

function readCalendar(project: XmlRecord, starts: readonly number[]): SourceCalendar {
  const [days] = recordsAt(project, 'calendars', 'day-types', 'default-week');
  const worksWeekends = flagOf(
    recordsAt(project, 'calendars', 'day-types', 'only-show-weekends').at(0),
    'value',
  );
  const week = WEEKDAYS.map((day, at) =>
    !worksWeekends && (flagOf(days, day) ?? at > 4) ? [] : WORKING_DAY,
  );
  const [first, last] = [starts.at(0), starts.at(-1)].map((wall) => civilOf(wall ?? 0).year);
  const years = Array.from(
    { length: Math.min(last - first + YEARS_AHEAD + 1, MOST_YEARS) },
    (_, at) => first + at,
  );
  const [yearly, single] = [new Map<number, Shift[]>(), new Map<number, Shift[]>()];
  for (const date of recordsAt(project, 'calendars', 'date')) {
    const shifts = codeOf(date, 'type', { HOLIDAY: [], WORKING_DAY, NEUTRAL: null });
    if (shifts === null) continue;
    const [once, month = NaN, day = NaN] = ['year', 'month', 'date'].map((field) => numberOf(date, field));
    if (wallOf({ year: once ?? 2000, month, day }) === undefined)
      refuseField(date, 'date', 'a day of its month');
    for (const year of once === undefined ? years : [once]) {
      const wall = wallOf({ year, month, day });
      if (wall !== undefined) (once === undefined ? yearly : single).set(dayOf(wall), shifts ?? []);
    }
  }
  return { name: 'Project', week, exceptions: new Map([...yearly, ...single]), hoursPerDay: 8 };
}

function assignResources(project: XmlRecord, items: readonly SourceItem[]): void {
  const vacations = groupBy(recordsAt(project, 'vacations', 'vacation'), (each) =>
    textOf(each, 'resourceid'),
  );
  const roles = indexBy(recordsAt(project, 'roles', 'role'), 'id');
  const resources = new Map<string | undefined, SourceResource>();
  for (const record of recordsAt(project, 'resources', 'resource')) {
    const key = textOf(record, 'id') ?? refuseField(record, 'id', 'given');
    resources.set(key, {
      key,
      name: textOf(record, 'name') ?? `Resource ${key}`,
      kind: 'labour',
      capacity: 1,
      capacityChanges: daysOffOf(vacations.get(key) ?? []),
    });
  }
  const allocations = groupBy(recordsAt(project, 'allocations', 'allocation'), (each) =>
    textOf(each, 'task-id'),
  );
  const rank = (allocation: XmlRecord): number => (flagOf(allocation, 'responsible') ? 0 : 1);
  for (const item of items) {
    for (const allocation of allocations.get(item.key)?.sort((a, b) => rank(a) - rank(b)) ?? []) {
      const resource = resources.get(textOf(allocation, 'resource-id'));
      const role = textOf(roles.get(textOf(allocation, 'function')), 'name');
      if (resource) item.assignments.push({ resource, units: (amountOf(allocation, 'load') ?? 100) / 100 });
      else item.remarks.add('assignment-left-out', UNKNOWN_RESOURCE);
      if (role) item.codes ??= new Map([['Role', role]]);
    }
    allocations.delete(item.key);
  }
}

function allTasks(parent: XmlRecord): XmlRecord[] {
  return recordsAt(parent, 'task').flatMap((task) => [task, ...allTasks(task)]);
}

function readProject(project: XmlRecord): SourceProject {
  const [list] = recordsAt(project, 'tasks');
  if (!list && !project.fields.has('tasks'))
    refuse('This XML file has no <tasks>, so it is not a GanttProject plan.');
  const records = list ? allTasks(list) : [];
  const starts = records.flatMap((task) => dayIn(task, 'start') ?? []).sort((a, b) => a - b);
  const calendar = readCalendar(project, starts);
  const counter = new CalendarCounter(starts.at(0) ?? 0);
  const parents = new Map<XmlRecord, SourceItem>();
  const links: SourceLink[] = [];

  const items = records.map((task) => {
    const key = textOf(task, 'id') ?? refuseField(task, 'id', 'given');
    const inner = recordsAt(task, 'task');
    const days = flagOf(task, 'meeting') ? 0 : amountOf(task, 'duration');
    const start = dayIn(task, 'start');
    const item = newItem({
      key,
      id: key,
      name: textOf(task, 'name'),
      parent: parents.get(task),
      isGroup: inner.length > 0,
      start,
    });
    for (const child of inner) parents.set(child, item);
    if (days !== undefined) item.minutes = days * MINUTES_PER_DAY;
    if (start !== undefined && item.minutes !== undefined)
      item.finish = counter.add(calendar, start, item.minutes);
    const earliest = flagOf(task, 'thirdDate-constraint') ? dayIn(task, 'thirdDate') : undefined;
    if (earliest !== undefined) item.constraints.push({ edge: 'start', side: 'earliest', wall: earliest });
    if (!item.isGroup) {
      item.heldBy = 'it was placed by hand';
      readProgress(task, item);
    }
    for (const depend of recordsAt(task, 'depend'))
      links.push({
        from: item,
        to: textOf(depend, 'id') ?? refuseField(depend, 'id', 'given'),
        type: codeOf(depend, 'type', LINK_TYPES) ?? 'FS',
        lag: (numberOf(depend, 'difference') ?? 0) * MINUTES_PER_DAY,
      });
    return item;
  });

  assignResources(project, items);
  const unread = {
    'task notes': records.some((task) => textOf(task, 'notes')),
    'task colours': records.some((task) => textOf(task, 'color')),
    'custom columns': records.some((task) => recordsAt(task, 'customproperty').length > 0),
    costs:
      recordsAt(project, 'resources', 'resource', 'rate').length > 0 ||
      records.some((task) => Number(textOf(task, 'cost-manual-value'))),
    baselines: recordsAt(project, 'previous', 'previous-tasks').length > 0,
  };
  return {
    tool: 'gantt-project',
    name: textOf(project, 'name'),
    calendar,
    items,
    links,
    unread,
    notes: new Notes(),
  };
}

function readProgress(task: XmlRecord, item: SourceItem): void {
  const percent = amountOf(task, 'complete') ?? 0;
  if (percent === 0) return;
  item.actualStart = item.start && item.start + WORKING_DAY[0][0];
  if (percent >= 100) item.actualFinish = item.minutes === 0 ? item.actualStart : item.finish;
  else if (item.minutes !== undefined) item.remaining = item.minutes * (1 - percent / 100);
  item.remarks.add(
    'actual-dates-assumed',
    `it is ${percent}% complete. The file has no actual dates, so the planned ones stand for them.`,
  );
}

export function readGanttProjectFile(file: InputFile, options: ImportOptions): PlanFile {
  return readAsText(file, options, (text, reports) =>
    importProject(readProject(readXml(text, { skip: SKIPPED_ELEMENTS, ...reports })), options),
  );
}
