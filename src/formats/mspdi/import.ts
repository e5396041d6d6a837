// Opens MS Project XML. A file that Leeway wrote comes back as the plan that it was, with any edits made since.
// Any other goes through the same import as the files of other planning tools.
import { NEWEST_PLAN_VERSION, PLAN_VERSION, type Link, type Task } from '../../plan/plan.ts';
import { quote } from '../../plan/text.ts';
import { calendarOf, PLAN_CALENDAR } from '../../plan/time/calendars.ts';
import { NEWER_FIELDS, newerFieldsIn } from '../../plan/versions.ts';
import type { ImportOptions, PlanFile } from '../imported.ts';
import { readAsText, type InputFile } from '../input-file.ts';
import { addCrews } from '../projects/crews.ts';
import { finishDraft, itemOf, type Draft } from '../projects/draft.ts';
import { textOf } from '../projects/fields.ts';
import { importProject } from '../projects/import-project.ts';
import type { SourceItem, SourceResource } from '../projects/source.ts';
import { readXml, recordsAt, type XmlRecord } from '../text/xml.ts';
import { readAsWritten, type AsWritten } from './as-written.ts';
import { LEEWAY_DATA_FIELDS } from './codes.ts';
import { leewayDataSchema, NOTE_MARK, patched, type LeewayData, type Patch } from './leeway-data.ts';
import { readMspdi, type Mspdi } from './read.ts';
import { takeBackWindows, type TakenBack } from './window-columns.ts';
import { WrittenTimes } from './written-times.ts';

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

type Restorer = <T extends object>(record: T, patch: Patch | undefined, list: keyof typeof NEWER_FIELDS) => T;

/** An edit can make a version 1 plan need version 2. Its unknown fields with that version's names then step aside. */
const restoreAside: Restorer = (record, patch, list) => {
  const taken: readonly string[] = NEWER_FIELDS[list];
  const more = Object.entries(patch?.more ?? {}).map(([key, value]) => [
    taken.includes(key) ? `${key}InVersion1` : key,
    value,
  ]);
  return patched(record, { ...patch, more: Object.fromEntries(more) as Patch['more'] });
};

function restoreLinks({ draft, data: ofRecords }: AsWritten, restored: Restorer): void {
  const { tasks, groups } = draft.plan;
  const data = new Map(
    [...tasks, ...groups].map((record) => [itemOf(draft, record.id), ofRecords.get(record)]),
  );
  const placed = [...draft.links].map(([{ from, to }, link]): [Link, number | undefined] => {
    const patch = data.get(to as SourceItem)?.links?.[from as string];
    return [restored(link, patch, 'links'), patch?.at];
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

/** Each of these is written as "must start on" or "must finish on", and holds while that is unchanged. */
const FIXED_DATES = [
  ['chosenStart', 'start'],
  ['mandatoryStart', 'start'],
  ['mandatoryFinish', 'finish'],
] as const;

function dropEditedDates(draft: Draft, tasks: readonly Task[]): void {
  const times = new WrittenTimes(draft.plan);
  for (const task of tasks) {
    const fields = draft.plan.version === PLAN_VERSION ? FIXED_DATES.slice(0, 1) : FIXED_DATES;
    const fixed = fields.findLast(([field]) => task[field] !== undefined);
    if (!fixed) continue;
    const written = times.wallOf(task, fixed[0]) as number;
    const item = itemOf(draft, task.id);
    const isUnchanged = item.constraints.some(
      ({ edge, side, wall }) =>
        edge === fixed[1] &&
        side === 'on' &&
        Math.abs(draft.times.between(draft.times.calendarOf(item), written, wall)) < 0.5,
    );
    if (!isUnchanged) for (const [field] of fields) task[field] = undefined;
  }
}

function restore(file: Mspdi, project: LeewayData, options: ImportOptions): PlanFile {
  const { source } = file;
  source.unread = { costs: source.unread.costs, baselines: source.unread.baselines };
  const rows = new Map([...file.items, ...file.resources].map(([row, record]) => [record, row]));
  const written = readAsWritten(file, project, (record) =>
    leewayDataIn(rows.get(record), () => {
      if ('remarks' in record) record.remarks.add('leeway-data-damaged', DAMAGED);
      else source.notes.add('leeway-data-damaged', DAMAGED, `resource ${quote(record.name)}`);
    }),
  );
  const { draft, data } = written;
  const { plan } = draft;
  const wasOldest = project.exact?.version === undefined;
  const isRaised = wasOldest && newerFieldsIn(plan).length > 0;
  const restored: Restorer = isRaised ? restoreAside : patched;
  plan.version = isRaised ? NEWEST_PLAN_VERSION : PLAN_VERSION;
  restoreLinks(written, restored);

  // Rows that were moved in MS Project keep their new order.
  const isInOrder = source.items.every(
    (item, at, all) => at === 0 || Number(item.key) > Number(all[at - 1].key),
  );
  const restoreAll = <T extends object>(records: T[], list: keyof typeof NEWER_FIELDS): T[] =>
    inOrder(
      records.map((record) => [
        restored(record, data.get(record), list),
        isInOrder ? data.get(record)?.at : undefined,
      ]),
    );
  const onPlanCalendar = new Set(
    plan.tasks.flatMap(({ id, calendar }) => (calendar === undefined ? id : [])),
  );
  plan.crews = restoreAll(plan.crews, 'crews');
  plan.resources &&= restoreAll(plan.resources, 'resources');
  plan.tasks = restoreAll(plan.tasks, 'tasks');
  plan.groups = restoreAll(plan.groups, 'groups');
  // MS Project may drop a deadline from the project's own row.
  const { deadline: [writtenDeadline] = [] } = project.exact ?? {};
  if (typeof writtenDeadline === 'number') plan.deadline ??= writtenDeadline;
  if (!written.isCalendarEdited && !(draft.hasSeveralCalendars && !project.calendar))
    Object.assign(plan, { unit: project.unit, calendar: project.calendar });
  draft.plan = restored(plan, project, 'plan');
  dropEditedDates(draft, plan.tasks);
  for (const task of plan.tasks)
    if (onPlanCalendar.has(task.id) && calendarOf(draft.plan, task) !== undefined)
      task.calendar = PLAN_CALENDAR;
  if (options.crewFrom === undefined || options.crewFrom === 'resource') return finishDraft(draft);
  // The crews are about to go, and their tasks must keep their calendars.
  if (!wasOldest) for (const task of plan.tasks) task.calendar = calendarOf(draft.plan, task);
  const crewFrom = addCrews(draft, options.crewFrom);
  return { ...finishDraft(draft), choices: { crewFrom } };
}

/** A file that is meant for a merge has no resources, and names the crews in a column. */
function assignCrews({ items }: Mspdi, windows: ReadonlyMap<XmlRecord, TakenBack>): void {
  const crews = new Map<string, SourceResource>();
  for (const [row, { crew: name }] of windows) {
    if (name === undefined) continue;
    const resource = crews.get(name) ?? { key: name, name, kind: 'labour' };
    crews.set(name, resource);
    items.get(row)?.assignments.push({ resource, units: 0 });
  }
}

export function importMspdi(project: XmlRecord, options: ImportOptions): PlanFile {
  const windows = takeBackWindows(project);
  const file = readMspdi(project);
  for (const [row, { remark }] of windows) if (remark) file.items.get(row)?.remarks.add(...remark);
  const isMarked = textOf(file.summary, 'Notes')?.includes(NOTE_MARK);
  const data =
    isMarked &&
    leewayDataIn(file.summary, () => file.source.notes.add('leeway-data-damaged', DAMAGED, 'project'));
  if (data) return restore(file, data, options);
  // MS Project itself always lists a resource, if only the one that stands for none.
  if (recordsAt(project, 'Resources').length === 0) assignCrews(file, windows);
  return importProject(file.source, options);
}

export function readMspdiFile(file: InputFile, options: ImportOptions): PlanFile {
  return readAsText(file, options, (text, reports) =>
    importMspdi(readXml(text, { skip: SKIPPED_ELEMENTS, ...reports }), options),
  );
}
