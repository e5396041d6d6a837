// What MS Project's own fields say in a file that Leeway wrote, under the plan's ids. The writer compares this with
// the plan to find what it must add as Leeway's data, and the reader puts that data on top of it.
import { uniqueIdMaker } from '../../plan/naming.ts';
import type { Crew, NamedCalendar, Resource } from '../../plan/plan.ts';
import { quote } from '../../plan/text.ts';
import { hasWork, hoursOf, planCalendar, STANDARD } from '../projects/calendars.ts';
import { addConstraints } from '../projects/constraints.ts';
import { capacityOf } from '../projects/crews.ts';
import { itemOf, setMoments, startDraft, type Draft } from '../projects/draft.ts';
import { addLinks } from '../projects/links.ts';
import { addActualDates, addRemainingWork } from '../projects/progress.ts';
import type { SourceCalendar, SourceItem, SourceResource } from '../projects/source.ts';
import { holdStarts } from '../projects/stored-dates.ts';
import { DEFAULT_START, firstDate, type KnownCalendars } from '../projects/times.ts';
import { FIRST_NAMED_CALENDAR } from './codes.ts';
import type { LeewayData } from './leeway-data.ts';
import type { Mspdi } from './read.ts';
import { isSameCalendar, writableCalendar } from './writable-calendar.ts';

export interface AsWritten {
  draft: Draft;
  /** Leeway's data on each task, group, crew and resource of the draft. */
  data: Map<object, LeewayData | undefined>;
  isCalendarEdited: boolean;
}

/** Unless it was edited, a calendar in the file is the plan's, or the form of it that MS Project accepts. */
function knownCalendars({ source, calendarOf }: Mspdi, project: LeewayData): KnownCalendars {
  const own = project.calendar ?? { start: DEFAULT_START };
  const start = firstDate(source);
  const found = start !== undefined && hasWork(source.calendar) && planCalendar(source.calendar, start);
  const calendar = found && [own, writableCalendar(own)].find((each) => isSameCalendar(each, found));
  const named = new Map<SourceCalendar, NamedCalendar>();
  project.calendars?.forEach((each, at) => {
    const inFile = calendarOf(String(FIRST_NAMED_CALENDAR + at));
    // A calendar that is gone from the file stays in the plan, as a crew may still name it.
    if (!inFile || !hasWork(inFile) || inFile === source.calendar || named.has(inFile))
      return void named.set({ ...STANDARD }, each);
    const { week, holidays, specialDays, ...rest } = each;
    const hours = hoursOf(inFile, start ?? 0);
    const written = writableCalendar({ start: own.start, week, holidays, specialDays });
    const isEdited = !isSameCalendar({ ...written, start: own.start }, { ...hours, start: own.start });
    named.set(inFile, isEdited ? { ...rest, ...hours } : each);
  });
  return { timing: calendar ? { unit: project.unit ?? 'day', calendar } : undefined, named };
}

function addResources({ draft, data }: AsWritten, { resources }: Mspdi, dataOf: DataOf): void {
  const { plan, source } = draft;
  const known = new Map<SourceResource, { id: string; isCrew: boolean }>();
  const lists = { crews: [] as Crew[], resources: [] as Resource[] };
  const uniqueIds = { crews: uniqueIdMaker(), resources: uniqueIdMaker() };
  for (const resource of resources.values()) {
    const { name } = resource;
    if (resource.kind === 'material') {
      source.notes.add(
        'material-left-out',
        'it is a material or a cost, and was left out.',
        `resource ${quote(name)}`,
      );
      continue;
    }
    const own = dataOf(resource);
    const list = !own || own.isCrew ? 'crews' : 'resources';
    const id = uniqueIds[list](own?.id ?? name);
    const record = own ? { id, name, ...capacityOf(draft, resource) } : { id };
    lists[list].push(record);
    data.set(record, own);
    known.set(resource, { id, isCrew: list === 'crews' });
  }
  plan.crews = lists.crews;
  if (lists.resources.length > 0) plan.resources = lists.resources;
  for (const task of plan.tasks) {
    const { assignments, remarks } = itemOf(draft, task.id);
    for (const { resource, units } of assignments) {
      const { id, isCrew } = known.get(resource) ?? {};
      if (id === undefined) continue;
      if (!isCrew) task.demands = { ...task.demands, [id]: units };
      else if (task.crew === undefined) task.crew = id;
      else remarks.add('one-crew', `a task has one crew, so ${quote(resource.name)} was left off it.`);
    }
  }
}

type DataOf = (record: SourceItem | SourceResource) => LeewayData | undefined;

export function readAsWritten(file: Mspdi, project: LeewayData, dataOf: DataOf): AsWritten {
  const { source } = file;
  const ofItems = new Map(source.items.map((item) => [item, dataOf(item)]));
  for (const [item, own] of ofItems) item.id = own?.id ?? `new-${item.key}`;
  const known = knownCalendars(file, project);
  const draft = startDraft(source, project.unit ?? 'day', known);
  const { plan, times } = draft;
  addLinks(draft);
  holdStarts(draft, times.start);
  addConstraints(draft);
  addActualDates(draft);
  if (source.statusDate !== undefined) setMoments(draft, plan, { now: source.statusDate });
  if (project.isRunning) addRemainingWork(draft, source.statusDate ?? times.start);
  const data: AsWritten['data'] = new Map();
  for (const record of [...plan.tasks, ...plan.groups])
    data.set(record, ofItems.get(itemOf(draft, record.id)));
  const result = { draft, data, isCalendarEdited: !known.timing };
  addResources(result, file, dataOf);
  return result;
}
