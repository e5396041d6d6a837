// The rows of an .mpp, in the order and with the numbers that MS Project shows.
import { MAX_TASKS } from '../../plan/limits.ts';
import type { Content } from '../mspdi/elements.ts';
import type { Columns } from './columns.ts';
import type { ProjectFile } from './project-file.ts';
import { rtfText } from './rich-text.ts';
import { readTable, type Row, type TableKind } from './table.ts';

const FIELDS = {
  cost: 5,
  name: 14,
  notes: 15,
  constraintType: 17,
  constraintDate: 18,
  levelingDelay: 20,
  id: 23,
  isMilestone: 24,
  duration: 29,
  remainingDuration: 31,
  percentComplete: 32,
  start: 35,
  finish: 36,
  lateStart: 39,
  lateFinish: 40,
  actualStart: 41,
  actualFinish: 42,
  uid: 86,
  isSummary: 92,
  created: 93,
  resume: 99,
  durationFormat: 181,
  isExternal: 232,
  outlineLevel: 249,
  externalId: 255,
  ignoresResourceCalendar: 399,
  calendar: 401,
  deadline: 437,
  subprojectOffset: 458,
  guid: 1143,
  order: 1145,
  isActive: 1279,
  isManual: 1280,
  manualStart: 1283,
  manualFinish: 1284,
  manualDuration: 1288,
  manualDurationFormat: 1289,
};
/** As calculated, and as typed for a task that is placed by hand. */
const BASELINE_STARTS = [43, 1299];
const AS_LATE_AS_POSSIBLE = 1;
/** In the record of an empty row. */
const BLANK_ID = 4;

const TASKS: TableKind = {
  noun: 'tasks',
  storage: 'TBkndTask',
  map: 0x14,
  number: 1,
  // Summaries, empty rows and deleted ones count too.
  mostRows: 2 * MAX_TASKS,
  isNeverMasked: true,
  fields: FIELDS,
};

const dateIn = (row: Row, field: number): string | undefined => row.cell(field)?.date();
const levelOf = (row: Row): number => row.cell(FIELDS.outlineLevel)?.short() ?? 1;

/** The start, finish and duration that MS Project shows. */
function timingOf(row: Row): Content {
  const isManual = row.flag(FIELDS.isManual);
  const isLate = !isManual && row.cell(FIELDS.constraintType)?.short() === AS_LATE_AS_POSSIBLE;
  function shown(scheduled: number, manual: number, late: number): string | undefined {
    const [own, typed] = [dateIn(row, scheduled), dateIn(row, manual)];
    const date = isManual ? (typed ?? own) : (own ?? typed);
    const latest = isLate ? dateIn(row, late) : undefined;
    return date && latest && latest > date ? latest : date;
  }
  const typed = isManual ? row.cell(FIELDS.manualDuration)?.duration() : undefined;
  return {
    Start: shown(FIELDS.start, FIELDS.manualStart, FIELDS.lateStart),
    Finish: shown(FIELDS.finish, FIELDS.manualFinish, FIELDS.lateFinish),
    Duration: typed ?? row.cell(FIELDS.duration)?.duration(),
    DurationFormat: row.cell(typed ? FIELDS.manualDurationFormat : FIELDS.durationFormat)?.short(),
  };
}

function taskOf(row: Row, holdsOthers: boolean): Content {
  const percent = row.cell(FIELDS.percentComplete)?.short() ?? 0;
  const isSummary = row.flag(FIELDS.isSummary);
  return {
    UID: row.uid,
    GUID: row.cell(FIELDS.guid)?.guid(),
    Name: row.cell(FIELDS.name)?.text(),
    Active: row.flag(FIELDS.isActive),
    Manual: row.flag(FIELDS.isManual),
    OutlineLevel: levelOf(row),
    ...timingOf(row),
    Resume: dateIn(row, FIELDS.resume),
    Milestone: row.flag(FIELDS.isMilestone),
    Summary: isSummary,
    // An inserted project is a summary whose tasks are in another file.
    IsSubproject: row.uid > 0 && !holdsOthers && (isSummary || row.int(FIELDS.subprojectOffset) !== 0),
    ExternalTask: row.flag(FIELDS.isExternal) || row.int(FIELDS.externalId) !== 0,
    LateFinish: dateIn(row, FIELDS.lateFinish),
    PercentComplete: percent <= 100 ? percent : undefined,
    Cost: row.cell(FIELDS.cost)?.double(),
    ActualStart: dateIn(row, FIELDS.actualStart),
    ActualFinish: dateIn(row, FIELDS.actualFinish),
    RemainingDuration: row.cell(FIELDS.remainingDuration)?.duration(),
    ConstraintType: row.cell(FIELDS.constraintType)?.code(7),
    ConstraintDate: dateIn(row, FIELDS.constraintDate),
    CalendarUID: row.int(FIELDS.calendar),
    Deadline: dateIn(row, FIELDS.deadline),
    LevelingDelay: Math.max(0, row.int(FIELDS.levelingDelay)),
    IgnoreResourceCalendar: row.flag(FIELDS.ignoresResourceCalendar),
    Notes: rtfText(row.cell(FIELDS.notes)),
    Baseline: BASELINE_STARTS.some((field) => dateIn(row, field)) ? { Number: 0 } : undefined,
  };
}

/** By unique id, in the order of the outline. The first sums up the project. */
export function readTasks(file: ProjectFile, columns: Columns): Map<number, Content> {
  const { rows, blanks } = readTable(file, TASKS);
  const idOf = (row: Row): number => row.int(FIELDS.id);
  const emptyIds = new Set(blanks.map((record) => record.int(BLANK_ID)));
  const ownIds = new Set(rows.filter(({ filled }) => filled.length > 0).map(idOf));

  // A row with no name may be an empty one that is stored in full, or the ghost of a task whose number is taken.
  const real = rows.filter((row) => {
    if (row.uid === 0 || row.cell(FIELDS.name)) return true;
    if (row.filled.length === 0 && ownIds.has(idOf(row))) return false;
    const isEmpty = [FIELDS.start, FIELDS.finish, FIELDS.created].some((field) => !dateIn(row, field));
    if (isEmpty) emptyIds.add(idOf(row));
    return !isEmpty;
  });

  // Stored row numbers can be out of date, so the rows are put in order and numbered afresh.
  const ordered = real
    .map((row) => ({ row, key: row.uid === 0 ? -Infinity : (row.cell(FIELDS.order)?.double() ?? 0) }))
    .sort((a, b) => a.key - b.key || idOf(a.row) - idOf(b.row))
    .map(({ row }) => row);
  let id = 0;
  return new Map(
    ordered.map((row, at) => {
      if (row.uid !== 0)
        do id++;
        while (emptyIds.has(id));
      const holdsOthers = at + 1 < ordered.length && levelOf(ordered[at + 1]) > levelOf(row);
      return [row.uid, { ID: id, ...taskOf(row, holdsOthers), ExtendedAttribute: columns.cellsOf(row) }];
    }),
  );
}
