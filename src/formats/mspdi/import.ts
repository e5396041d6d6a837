// Opens MS Project XML. A file that Leeway wrote comes back as the plan that it was, with any edits made since.
// Any other goes through the same import as the files of other planning tools.
import type { Crew, Link, Resource, Task } from '../../plan/plan.ts';
import { quote } from '../../plan/text.ts';
import type { ImportOptions, PlanFile } from '../imported.ts';
import { readAsText, type InputFile } from '../input-file.ts';
import { hasWork, planCalendar } from '../projects/calendars.ts';
import { addConstraints, holdStarts } from '../projects/constraints.ts';
import { addCrews } from '../projects/crews.ts';
import { finishDraft, itemOf, startDraft, uniqueIdMaker, type Draft } from '../projects/draft.ts';
import { textOf } from '../projects/fields.ts';
import { importProject } from '../projects/import-project.ts';
import { addLinks } from '../projects/links.ts';
import type { SourceItem, SourceResource } from '../projects/source.ts';
import { DEFAULT_START, trustedStart } from '../projects/time-converter.ts';
import { readXml, recordsAt, type XmlRecord } from '../text/xml.ts';
import { LEEWAY_DATA_FIELDS } from './codes.ts';
import { WrittenTimes } from './elements.ts';
import { leewayDataSchema, NOTE_MARK, patched, type LeewayData } from './leeway-data.ts';
import { readMspdi, type Mspdi } from './read.ts';
import { isSameCalendar, writableCalendar } from './writable-calendar.ts';

const SKIPPED_ELEMENTS = new Set('TimephasedData Views Filters Groups Tables Maps Reports'.split(' '));
const DAMAGED = 'the data that Leeway left with it is damaged, so only what MS Project shows was read.';

function leewayDataIn(row: XmlRecord | undefined, onDamage: () => void): LeewayData | undefined {
  if (!row) return undefined;
  const field = LEEWAY_DATA_FIELDS[row.name as keyof typeof LEEWAY_DATA_FIELDS];
  const cell = textOf(
    recordsAt(row, 'ExtendedAttribute').find((each) => textOf(each, 'FieldID') === field),
    'Value',
  );
  const noted = textOf(row, 'Notes')
    ?.split(/[\r\n]/)
    .findLast((line) => line.startsWith(NOTE_MARK));
  const text = noted?.slice(NOTE_MARK.length) ?? cell;
  if (text === undefined) return undefined;
  try {
    return leewayDataSchema.parse(JSON.parse(text));
  } catch {
    return void onDamage();
  }
}

/** Sorts records by the place that they had in the plan. Those added in MS Project have none, and come last. */
function inOrder<T>(placed: readonly (readonly [T, number | undefined])[]): T[] {
  return placed
    .toSorted(([, a = Number.MAX_VALUE], [, b = Number.MAX_VALUE]) => a - b)
    .map(([record]) => record);
}

function restoreResources(draft: Draft, { resources }: Mspdi): void {
  const { plan, source } = draft;
  const known = new Map<SourceResource, { id: string; isCrew: boolean }>();
  const lists = { crews: [] as Crew[], resources: [] as Resource[] };
  const uniqueIds = { crews: uniqueIdMaker(), resources: uniqueIdMaker() };
  for (const [row, resource] of resources) {
    const place = `resource ${quote(resource.name)}`;
    if (resource.kind === 'material') {
      source.notes.add('material-left-out', 'it is a material or a cost, and was left out.', place);
      continue;
    }
    const data = leewayDataIn(row, () => source.notes.add('leeway-data-damaged', DAMAGED, place));
    const list = !data || data.isCrew ? 'crews' : 'resources';
    const id = uniqueIds[list](data?.id ?? resource.name);
    lists[list].push(data ? patched({ id, name: resource.name, capacity: resource.capacity }, data) : { id });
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

function restoreLinks(draft: Draft, data: ReadonlyMap<SourceItem, LeewayData | undefined>): void {
  const placed = [...draft.links].map(([{ from, to }, link]): [Link, number | undefined] => {
    const patch = data.get(to as SourceItem)?.links?.[from as string];
    return [patched(link, patch), patch?.at];
  });
  for (const item of draft.items.values()) {
    for (const { at, link } of data.get(item)?.unwritten ?? []) {
      if (draft.items.has(link.from as string)) placed.push([{ ...link, to: item.id } as Link, at]);
      else
        item.remarks.add(
          'link-left-out',
          `its link from ${quote(String(link.from))}, which is no longer in the file, was left out.`,
        );
    }
  }
  draft.plan.links = inOrder(placed);
}

function restoreTask(draft: Draft, task: Task, data: LeewayData | undefined): Task {
  const { chosenStart, ...restored } = patched(task, data);
  // A chosen start is written as "must start on", and holds while that is unchanged.
  const asWritten = new WrittenTimes(draft.plan).dateAsRead(chosenStart);
  const isStillChosen = itemOf(draft, task.id).constraints.some(
    ({ edge, side, wall }) => edge === 'start' && side === 'on' && draft.converter.timeAt(wall) === asWritten,
  );
  return isStillChosen ? { ...restored, chosenStart } : restored;
}

function restore(file: Mspdi, project: LeewayData, options: ImportOptions): PlanFile {
  const { source } = file;
  const data = new Map<SourceItem, LeewayData | undefined>();
  for (const [row, item] of file.items) {
    data.set(
      item,
      leewayDataIn(row, () => item.remarks.add('leeway-data-damaged', DAMAGED)),
    );
    item.id = data.get(item)?.id ?? `new-${item.key}`;
  }
  source.unread = { costs: source.unread.costs, baselines: source.unread.baselines };

  const unit = project.unit ?? 'day';
  const own = project.calendar ?? { start: DEFAULT_START };
  const start = source.items.reduce(
    (first, item) => Math.min(first, trustedStart(item) ?? first),
    source.start ?? Infinity,
  );
  const found = start < Infinity && hasWork(source.calendar) && planCalendar(source.calendar, start);
  // Unless it was edited, the file has the plan's calendar, or the form of it that MS Project accepts.
  const written = found && [own, writableCalendar(own)].find((each) => isSameCalendar(each, found));
  const draft = startDraft(source, unit, written ? { unit, calendar: written } : undefined);
  addLinks(draft);
  addConstraints(draft);
  holdStarts(draft);
  restoreResources(draft, file);
  restoreLinks(draft, data);

  const { plan, converter } = draft;
  // Rows that were moved in MS Project keep their new order.
  const isInOrder = source.items.every(
    (item, at, all) => at === 0 || Number(item.key) > Number(all[at - 1].key),
  );
  const restoreAll = <T extends { id: string }>(
    records: T[],
    each: (record: T, own: LeewayData | undefined) => T,
  ): T[] =>
    inOrder(
      records.map((record) => {
        const own = data.get(itemOf(draft, record.id));
        return [each(record, own), isInOrder ? own?.at : undefined];
      }),
    );
  plan.tasks = restoreAll(plan.tasks, (task, own) => restoreTask(draft, task, own));
  plan.groups = restoreAll(plan.groups, patched);
  if (source.statusDate !== undefined) plan.now = Math.max(0, converter.timeAt(source.statusDate));
  // MS Project may drop a deadline from the project's own row.
  const { deadline: [writtenDeadline] = [] } = project.exact ?? {};
  if (typeof writtenDeadline === 'number') plan.deadline ??= writtenDeadline;
  if (written) Object.assign(plan, { unit: project.unit, calendar: project.calendar });
  draft.plan = patched(plan, project);
  if (options.crewFrom === undefined || options.crewFrom === 'resource') return finishDraft(draft);
  const crewFrom = addCrews(draft, options.crewFrom);
  return { ...finishDraft(draft), choices: { crewFrom } };
}

function importMspdi(project: XmlRecord, options: ImportOptions): PlanFile {
  const file = readMspdi(project);
  const isMarked = textOf(file.summary, 'Notes')?.includes(NOTE_MARK);
  const data =
    isMarked &&
    leewayDataIn(file.summary, () => file.source.notes.add('leeway-data-damaged', DAMAGED, 'project'));
  return data ? restore(file, data, options) : importProject(file.source, options);
}

export function readMspdiFile(file: InputFile, options: ImportOptions): PlanFile {
  return readAsText(file, options, (text, reports) =>
    importMspdi(readXml(text, { skip: SKIPPED_ELEMENTS, ...reports }), options),
  );
}
