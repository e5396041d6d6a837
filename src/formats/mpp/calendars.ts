// The calendars of an .mpp. The hours of each are one value: its week, its exceptions, and its periods with another week.
import { clockText, DAY } from '../../plan/time/wall-time.ts';
import type { Content } from '../mspdi/elements.ts';
import type { Bytes } from './bytes.ts';
import type { ProjectFile } from './project-file.ts';
import { MOST_RESOURCES } from './resources.ts';
import { readTable, type TableKind } from './table.ts';

const FIELDS = { name: 1, base: 6, resource: 7, hours: 8, uid: 9 };
const CALENDARS: TableKind = {
  noun: 'calendars',
  storage: 'TBkndCal',
  map: 0x16,
  number: 3,
  mostRows: MOST_RESOURCES,
  fields: FIELDS,
};
const USUAL_WEEK = 0x2401388;

/** A day has a word for "as usual", a count of shifts, their starts, and their lengths. */
const [DAY_SIZE, WEEK_SIZE, AS_USUAL, MOST_SHIFTS] = [60, 420, 1, 5];
const SHIFTS = { count: 2, starts: 8, lengths: 20 };
const EXCEPTION = { day: 12, type: 72, pattern: 76 };
const [EXCEPTION_SIZE, WORK_WEEK_SIZE] = [92, WEEK_SIZE + 16];

/** By the type of an exception: what the bytes of its pattern are. A period takes two. */
const PATTERNS: Record<number, Record<string, number> | undefined> = {
  2: { Month: 0, MonthDay: 1 },
  3: { Month: 0, MonthPosition: 1, MonthItem: 2 },
  4: { MonthDay: 0, Period: 2 },
  5: { MonthPosition: 0, MonthItem: 1, Period: 2 },
  6: { DaysOfWeek: 0, Period: 2 },
  7: { Period: 0 },
};

function hoursOf(day: Bytes): Content {
  const shifts = Array.from({ length: day.code(MOST_SHIFTS, SHIFTS.count) ?? 0 }, (_, at) => {
    const from = day.short(SHIFTS.starts + 2 * at) / 10;
    const until = from + day.short(SHIFTS.lengths + 4 * at) / 10;
    return { FromTime: clockText(from % DAY), ToTime: clockText(until % DAY) };
  });
  return { DayWorking: shifts.length > 0, WorkingTimes: { WorkingTime: shifts } };
}

/** From Sunday: the days that the first of the weeks sets, or else the next. */
function daysOf(...weeks: (Bytes | undefined)[]): Content {
  const days = [0, 1, 2, 3, 4, 5, 6].flatMap((at) => {
    const day = weeks
      .map((week) => week?.part(at * DAY_SIZE, DAY_SIZE))
      .find((each) => each && each.short() !== AS_USUAL);
    return day ? { DayType: at + 1, ...hoursOf(day) } : [];
  });
  return { WeekDay: days };
}

const periodOf = (days: Bytes): Content => ({ FromDate: days.day(0), ToDate: days.day(2) });

function exceptionOf(exception: Bytes): Content {
  const type = exception.code(9, EXCEPTION.type) ?? 1;
  const pattern = Object.entries(PATTERNS[type] ?? {}).map(([name, at]): [string, number] => [
    name,
    name === 'Period' ? exception.short(EXCEPTION.pattern + at) : exception.byte(EXCEPTION.pattern + at),
  ]);
  return {
    TimePeriod: periodOf(exception),
    Type: type,
    ...Object.fromEntries(pattern),
    ...hoursOf(exception.part(EXCEPTION.day)),
  };
}

/** Two lists follow the week, each after four bytes. The first of them begins with its length. */
function specialDaysOf(hours: Bytes): Content {
  let at = WEEK_SIZE + 4;
  /** An entry ends in the length of its name, and the name follows, padded to four bytes. */
  function nextEntry(size: number): Bytes {
    const entry = hours.part(at, size);
    at += size + 4 * Math.ceil(Math.max(0, entry.int(size - 4)) / 4);
    return entry;
  }
  const length = hours.length > WEEK_SIZE ? hours.short(WEEK_SIZE) : 0;
  const exceptions = Array.from({ length }, () => exceptionOf(nextEntry(EXCEPTION_SIZE)));
  const workWeeks: Content[] = [];
  at += 4;
  while (hours.has(at, WORK_WEEK_SIZE)) {
    const week = nextEntry(WORK_WEEK_SIZE);
    workWeeks.push({ TimePeriod: periodOf(week.part(WEEK_SIZE)), WeekDays: daysOf(week) });
  }
  return { Exceptions: { Exception: exceptions }, WorkWeeks: { WorkWeek: workWeeks } };
}

/** `owned` has the unique id of each resource's own calendar, by that of the resource. */
export function readCalendars(file: ProjectFile): { calendars: Content[]; owned: Map<number, number> } {
  const owned = new Map<number, number>();
  const calendars = readTable(file, CALENDARS).rows.map((row): Content => {
    const [base, owner, hours] = [row.int(FIELDS.base), row.int(FIELDS.resource), row.cell(FIELDS.hours)];
    const isBase = base <= 0 || base === row.uid;
    if (!isBase || (owner > 0 && !owned.has(owner))) owned.set(owner, row.uid);
    return {
      UID: row.uid,
      Name: row.cell(FIELDS.name)?.text(),
      IsBaseCalendar: isBase,
      BaseCalendarUID: base,
      WeekDays: daysOf(hours, isBase ? file.properties.get(USUAL_WEEK) : undefined),
      ...(hours && specialDaysOf(hours)),
    };
  });
  return { calendars, owned };
}
