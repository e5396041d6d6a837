// MS Project's XML (MSPDI), as MS Project 2002 and later, ProjectLibre and others write it.
import { groupBy } from '../../plan/lookups.ts';
import { refuse } from '../../plan/problems.ts';
import { quote } from '../../plan/text.ts';
import { DAY, parseIso } from '../../plan/time/wall-time.ts';
import { Notes } from '../notes.ts';
import { STANDARD } from '../projects/calendars.ts';
import { amountOf, dateOf, flagOf, indexBy, numberOf, textOf } from '../projects/fields.ts';
import {
  UNKNOWN_RESOURCE,
  type SourceCalendar,
  type SourceItem,
  type SourceProject,
  type SourceResource,
} from '../projects/source.ts';
import { recordsAt, type XmlRecord } from '../text/xml.ts';
import { calendarFinder, dayLengths } from './calendars.ts';
import { LEEWAY_DATA_ALIAS, UNIT_FORMATS } from './codes.ts';
import { readItems, readLinks, taskRows } from './tasks.ts';

export interface Mspdi {
  source: SourceProject;
  summary: XmlRecord | undefined;
  items: Map<XmlRecord, SourceItem>;
  resources: Map<XmlRecord, SourceResource>;
  calendarOf: CalendarOf;
}

type CalendarOf = (uid: string | undefined) => SourceCalendar | undefined;

/** MS Project writes a period with no end as one that lasts until this day, or a century more. */
const NO_END = parseIso('2049-12-31') as number;

/** Outside its periods, a resource that has any is not available. */
function readAvailability(row: XmlRecord): SourceResource['capacityChanges'] {
  const periods = recordsAt(row, 'AvailabilityPeriods', 'AvailabilityPeriod')
    .map((period) => ({
      from: dateOf(period, 'AvailableFrom') ?? -Infinity,
      last: dateOf(period, 'AvailableTo') ?? NO_END,
      capacity: amountOf(period, 'AvailableUnits') ?? 1,
    }))
    .sort((a, b) => a.from - b.from);
  const changes = periods.flatMap(({ from, last, capacity }, at) => {
    // A period that takes in its last day ends at 23:59.
    const until = last % DAY === DAY - 1 ? last + 1 : last;
    const hasGap = last < NO_END && until < (periods[at + 1]?.from ?? Infinity);
    return [{ from, capacity }, ...(hasGap ? [{ from: until, capacity: 0 }] : [])];
  });
  return periods.length > 0 ? [{ from: -Infinity, capacity: 0 }, ...changes] : undefined;
}

function readResources(project: XmlRecord, calendarOf: CalendarOf): Map<XmlRecord, SourceResource> {
  const resources = new Map<XmlRecord, SourceResource>();
  for (const row of recordsAt(project, 'Resources', 'Resource')) {
    const key = textOf(row, 'UID') ?? '0';
    const name = textOf(row, 'Name');
    // Resource 0 stands for "unassigned".
    if (flagOf(row, 'IsNull') || (key === '0' && (!name || textOf(row, 'ID') === '0'))) continue;
    const isWork = (numberOf(row, 'Type') ?? 1) === 1 && !flagOf(row, 'IsCostResource');
    const resource: SourceResource = {
      key,
      name: name ?? `Resource ${key}`,
      kind: isWork ? 'labour' : 'material',
    };
    resources.set(row, resource);
    if (!isWork) continue;
    resource.capacity = amountOf(row, 'MaxUnits') ?? 1;
    resource.calendar = calendarOf(textOf(row, 'CalendarUID'));
    resource.capacityChanges = readAvailability(row);
  }
  return resources;
}

function assign(project: XmlRecord, { items, resources }: Pick<Mspdi, 'items' | 'resources'>): void {
  const byKey = new Map([...resources].map(([row, resource]) => [resource.key, { row, resource }]));
  const assignments = groupBy(recordsAt(project, 'Assignments', 'Assignment'), (each) =>
    textOf(each, 'TaskUID'),
  );
  for (const item of items.values()) {
    for (const assignment of assignments.get(item.key) ?? []) {
      const key = textOf(assignment, 'ResourceUID') ?? '';
      const found = byKey.get(key);
      // A task with no resource has a placeholder, whose resource is -65535 or 0.
      if (!found && Number(key) > 0) item.remarks.add('assignment-left-out', UNKNOWN_RESOURCE);
      if (!found) continue;
      item.assignments.push({ resource: found.resource, units: numberOf(assignment, 'Units') ?? 1 });
      const group = found.resource.kind === 'labour' && textOf(found.row, 'Group');
      if (group) item.codes ??= new Map([['Resource group', group]]);
    }
    assignments.delete(item.key);
  }
}

/** Text columns and outline codes, any of which may name the crew. */
function readCodes(project: XmlRecord, items: Mspdi['items']): void {
  const columns = indexBy(
    [
      ...recordsAt(project, 'OutlineCodes', 'OutlineCode'),
      ...recordsAt(project, 'ExtendedAttributes', 'ExtendedAttribute'),
    ],
    'FieldID',
  );
  const listed = indexBy(recordsAt(project, 'OutlineCodes', 'OutlineCode', 'Values', 'Value'), 'ValueID');
  for (const [row, item] of items) {
    for (const cell of row.children) {
      const column = columns.get(textOf(cell, 'FieldID'));
      const field = textOf(column, 'FieldName');
      const name = textOf(column, 'Alias') ?? field;
      if (
        !name ||
        name === LEEWAY_DATA_ALIAS ||
        /^(Cost|Date|Duration|Finish|Flag|Number|Start)\d+$/.test(field ?? '')
      )
        continue;
      const value = textOf(cell, 'Value') ?? textOf(listed.get(textOf(cell, 'ValueID')), 'Value');
      if (value) (item.codes ??= new Map()).set(name, value);
    }
  }
}

export function readMspdi(project: XmlRecord): Mspdi {
  if (!project.fields.has('Tasks') && recordsAt(project, 'Tasks').length === 0)
    refuse('This XML file has no <Tasks>, so it is not an MS Project plan.');
  const notes = new Notes();
  const calendarOf = calendarFinder(project);
  const [first] = recordsAt(project, 'Calendars', 'Calendar');
  const named = calendarOf(textOf(project, 'CalendarUID'));
  const calendar = named ?? calendarOf(textOf(first, 'UID')) ?? { ...STANDARD, ...dayLengths(project) };
  if (!named)
    notes.add(
      'calendar-assumed',
      `The file names no calendar for the project, so the plan has ${first ? `its first, ${quote(calendar.name)}` : 'Monday to Friday, 8 hours a day'}.`,
    );

  const { rows, summary } = taskRows(project);
  const isBackward = flagOf(project, 'ScheduleFromStart') === false;
  const { hoursPerDay = 8, hoursPerWeek = 40 } = dayLengths(project);
  const [day, week] = [60 * hoursPerDay, 60 * hoursPerWeek];
  const lengths = { minute: 1, hour: 60, day, week, month: day * (amountOf(project, 'DaysPerMonth') || 20) };
  const items = readItems(rows, { calendarOf, lengths, isBackward });
  const externals = new Set([...items].flatMap(([row, { key }]) => (flagOf(row, 'ExternalTask') ? key : [])));
  const links = [...items].flatMap(([row, item]) => readLinks(row, item, externals));
  const resources = readResources(project, calendarOf);
  assign(project, { items, resources });
  readCodes(project, items);

  if (isBackward)
    notes.add(
      'deadline-assumed',
      'The file is scheduled back from its finish date, which became the deadline.',
    );
  const unread = {
    'task notes': rows.some((row) => textOf(row, 'Notes')),
    'custom columns': [...items].some(
      ([row, { isGroup, codes }]) =>
        recordsAt(row, 'ExtendedAttribute').length > (isGroup ? 0 : (codes?.size ?? 0)),
    ),
    costs: rows.some((row) => Number(textOf(row, 'Cost'))),
    baselines: rows.some((row) => recordsAt(row, 'Baseline').length > 0),
  };
  const format = numberOf(project, 'DurationFormat');

  const source: SourceProject = {
    tool: 'ms-project',
    guid: textOf(project, 'GUID'),
    name: textOf(project, 'Title') ?? textOf(project, 'Name')?.replace(/\.(xml|mpp)$/i, ''),
    calendar,
    unit: (['minute', 'hour'] as const).find((unit) => UNIT_FORMATS[unit] === format),
    start: dateOf(project, 'StartDate'),
    deadline: dateOf(summary, 'Deadline') ?? (isBackward ? dateOf(project, 'FinishDate') : undefined),
    statusDate: dateOf(project, 'StatusDate'),
    progress: flagOf(project, 'SplitsInProgressTasks') === false ? 'override' : 'retained',
    honoursConstraints: flagOf(project, 'HonorConstraints') ?? false,
    hasCriticalOpenEnds: flagOf(project, 'MultipleCriticalPaths'),
    items: [...items.values()],
    links,
    unread,
    notes,
  };
  return { source, summary, items, resources, calendarOf };
}
