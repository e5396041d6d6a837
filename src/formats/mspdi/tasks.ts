// The rows of an MS Project file: their outline, dates, constraints, progress and links.
import { quote } from '../../plan/text.ts';
import { parseIsoSpan } from '../../plan/time/durations.ts';
import type { SpanUnit } from '../../plan/time/words.ts';
import { ROUND_THE_CLOCK } from '../projects/calendars.ts';
import { amountOf, codeOf, dateOf, fieldReader, flagOf, numberOf, textOf } from '../projects/fields.ts';
import {
  newItem,
  type Constraint,
  type SourceCalendar,
  type SourceItem,
  type SourceLink,
} from '../projects/source.ts';
import { ELAPSED_MINUTES } from '../tables/elapsed.ts';
import { recordsAt, type XmlRecord } from '../text/xml.ts';
import { isElapsed, isPercent, LINK_TYPES } from './codes.ts';

const CONSTRAINTS: Record<string, Omit<Constraint, 'wall'> | 'early' | 'late'> = {
  0: 'early',
  1: 'late',
  2: { edge: 'start', side: 'on' },
  3: { edge: 'finish', side: 'on' },
  4: { edge: 'start', side: 'earliest' },
  5: { edge: 'start', side: 'latest' },
  6: { edge: 'finish', side: 'earliest' },
  7: { edge: 'finish', side: 'latest' },
};

const LINK_CODES = Object.fromEntries(LINK_TYPES.entries());

/** What the rows need to know of the project. */
export interface RowContext {
  calendarOf: (uid: string | undefined) => SourceCalendar | undefined;
  /** The working minutes in each unit of a duration. */
  lengths: Record<SpanUnit, number>;
  /** Its tasks are as late as possible unless told otherwise, so that says nothing of any one task. */
  isBackward: boolean;
}

/** MS Project writes hours. Other programs write days, weeks and months too, and mean the project's own. */
const partsOf = fieldReader('a duration such as PT8H0M0S', (text) => {
  const [, years = 0, months = 0, rest] = /^P(?:(\d{1,4})Y)?(?:(\d{1,6}(?:\.\d+)?)M)?(.*)$/i.exec(text) ?? [];
  const parts = parseIsoSpan(rest === '' && /\d/.test(text) ? 'P0D' : `P${rest}`);
  return parts && [...parts, { amount: 12 * Number(years) + Number(months), unit: 'month' as const }];
});

function minutesOf(row: XmlRecord, field: string, lengths: RowContext['lengths']): number | undefined {
  const own = isElapsed(numberOf(row, 'DurationFormat')) ? ELAPSED_MINUTES : lengths;
  return partsOf(row, field)?.reduce((total, { amount, unit }) => total + amount * own[unit], 0);
}

function levelOf(row: XmlRecord): number {
  return numberOf(row, 'OutlineLevel') ?? textOf(row, 'OutlineNumber')?.split('.').length ?? 1;
}

function isBlank(row: XmlRecord): boolean {
  return (
    flagOf(row, 'IsNull') ||
    (['Name', 'Duration', 'Start', 'Summary'].every((field) => !textOf(row, field)) &&
      !flagOf(row, 'Milestone'))
  );
}

/** The rows that hold anything, in order, and apart from them the row that sums up the project. */
export function taskRows(project: XmlRecord): { rows: XmlRecord[]; summary: XmlRecord | undefined } {
  const rows = recordsAt(project, 'Tasks', 'Task').filter((row) => !isBlank(row));
  const numbers = new Map(rows.map((row) => [row, Number(textOf(row, 'ID'))]));
  const distinct = new Set(numbers.values());
  if (distinct.size === rows.length && !distinct.has(NaN))
    rows.sort((a, b) => Number(numbers.get(a)) - Number(numbers.get(b)));
  const [first] = rows;
  const isSummary =
    first &&
    (numberOf(first, 'OutlineLevel') === 0 ||
      (textOf(first, 'UID') === '0' && !textOf(first, 'OutlineLevel') && flagOf(first, 'Summary'))) &&
    (rows.length > 1 ? rows.every((row) => row === first || levelOf(row) > 0) : textOf(first, 'UID') === '0');
  return { summary: isSummary ? rows.shift() : undefined, rows };
}

function readConstraints(row: XmlRecord, item: SourceItem, isBackward: boolean): void {
  const kind = codeOf(row, 'ConstraintType', CONSTRAINTS) ?? 'early';
  const [wall, deadline] = [dateOf(row, 'ConstraintDate'), dateOf(row, 'Deadline')];
  if (kind === 'late') item.isAsLateAsPossible = !isBackward;
  else if (kind !== 'early') {
    if (wall === undefined)
      item.remarks.add('constraint-left-out', 'its constraint has no date, and was left out.');
    else item.constraints.push({ ...kind, wall });
  }
  if (deadline !== undefined)
    item.constraints.push({ edge: 'finish', side: 'latest', wall: deadline, isDeadline: true });
}

function readProgress(row: XmlRecord, item: SourceItem, lengths: RowContext['lengths']): void {
  const percent = amountOf(row, 'PercentComplete') ?? 0;
  const byPercent = item.minutes && percent ? item.minutes * Math.max(0, 1 - percent / 100) : undefined;
  item.remaining = minutesOf(row, 'RemainingDuration', lengths) ?? byPercent;
  item.resume = dateOf(row, 'Resume');
  item.actualFinish = dateOf(row, 'ActualFinish');
  item.actualStart = dateOf(row, 'ActualStart');
  const lacksFinish = percent >= 100 && item.actualFinish === undefined;
  if (!lacksFinish && (item.actualStart !== undefined || (percent === 0 && item.actualFinish === undefined)))
    return;
  item.actualStart ??= item.start ?? item.actualFinish;
  if (lacksFinish) item.actualFinish = item.finish;
  item.remarks.add(
    'actual-dates-assumed',
    `it has progress but lacks actual dates, so ${item.actualStart === undefined ? 'it counts as not started' : 'the planned ones stand for them'}.`,
  );
}

function readRow(row: XmlRecord, holdsOthers: boolean, context: RowContext): SourceItem {
  const calendar = context.calendarOf(textOf(row, 'CalendarUID'));
  const key = textOf(row, 'UID') ?? `line ${row.line}`;
  const isMilestone = flagOf(row, 'Milestone');
  const minutes = minutesOf(row, 'Duration', context.lengths) ?? (isMilestone ? 0 : undefined);
  const isInElapsedTime = isElapsed(numberOf(row, 'DurationFormat'));
  const item = newItem({
    key,
    id: textOf(row, 'ID') ?? key,
    guid: textOf(row, 'GUID'),
    name: textOf(row, 'Name'),
    isGroup: holdsOthers || (flagOf(row, 'Summary') && !minutes),
    minutes,
    calendar: isInElapsedTime ? ROUND_THE_CLOCK : calendar,
    start: dateOf(row, 'Start') ?? dateOf(row, 'ManualStart'),
    finish: dateOf(row, 'Finish') ?? dateOf(row, 'ManualFinish'),
    maySplit: true,
    lateFinish: dateOf(row, 'LateFinish'),
    isScheduled: ['TotalSlack', 'LateFinish'].some((field) => textOf(row, field)),
  });
  if (!isInElapsedTime && !(calendar && flagOf(row, 'IgnoreResourceCalendar')))
    item.resourceCalendars = calendar ? 'within own' : 'instead';
  item.isInactive = flagOf(row, 'Active') === false;
  if (flagOf(row, 'Manual')) {
    item.heldBy = 'it was placed by hand';
    item.isManual = true;
  } else if (numberOf(row, 'LevelingDelay')) item.heldBy = 'levelling delayed it';
  if (flagOf(row, 'ExternalTask')) {
    item.heldBy = 'another project schedules it';
    item.remarks.add('task-external', 'it belongs to another project, and became a task of this plan.');
  } else if (flagOf(row, 'IsSubproject') && !holdsOthers) {
    item.heldBy = 'another project schedules it';
    item.remarks.add('task-external', 'it stands for a subproject whose tasks are not in the file.');
  }
  if (isMilestone && minutes && !item.isGroup)
    item.remarks.add(
      'milestone-takes-time',
      'it is marked as a milestone but takes time, so it is a task here.',
    );
  readConstraints(row, item, context.isBackward);
  // Here such a task delays no successor, but in MS Project it does.
  if (item.isAsLateAsPossible && item.isScheduled && !item.isGroup)
    item.heldBy ??= 'it is as late as possible';
  if (!item.isGroup) readProgress(row, item, context.lengths);
  return item;
}

export function readItems(rows: readonly XmlRecord[], context: RowContext): Map<XmlRecord, SourceItem> {
  const levels = rows.map(levelOf);
  const open: [level: number, item: SourceItem][] = [];
  return new Map(
    rows.map((row, at) => {
      const uid = textOf(row, 'CalendarUID');
      const item = readRow(row, levels[at + 1] > levels[at], context);
      if (Number(uid) > 0 && !context.calendarOf(uid))
        item.remarks.add('calendar-missing', 'its calendar is not in the file, so it follows the project’s.');
      while (open.length > 0 && open[open.length - 1][0] >= levels[at]) open.pop();
      item.parent = open.at(-1)?.[1];
      open.push([levels[at], item]);
      return [row, item];
    }),
  );
}

export function readLinks(row: XmlRecord, to: SourceItem, keys: ReadonlySet<string>): SourceLink[] {
  return recordsAt(row, 'PredecessorLink').flatMap((link): SourceLink | [] => {
    const from = textOf(link, 'PredecessorUID') ?? '';
    if (flagOf(link, 'CrossProject') && !keys.has(from)) {
      to.heldBy ??= 'it waits for another project';
      to.remarks.add(
        'link-left-out',
        `its link from ${quote(textOf(link, 'CrossProjectName') ?? from)}, in another project, was left out.`,
      );
      return [];
    }
    const format = numberOf(link, 'LagFormat');
    const amount = numberOf(link, 'LinkLag') ?? 0;
    // A lag counts on the successor's calendar, in tenths of a minute.
    const own = to.calendar === ROUND_THE_CLOCK ? undefined : to.calendar;
    return {
      from,
      to,
      type: codeOf(link, 'Type', LINK_CODES) ?? 'FS',
      lag: isPercent(format) ? amount : amount / 10,
      isPercent: isPercent(format),
      calendar: isElapsed(format) ? ROUND_THE_CLOCK : own,
    };
  });
}
