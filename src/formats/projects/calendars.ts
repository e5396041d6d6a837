// Compares the calendars of another tool's file, and turns one of them into the plan's calendar.
import { WEEKDAYS, type Calendar } from '../../plan/plan.ts';
import {
  MOST_DAYS_OFF,
  parseShifts,
  shiftText,
  unitMinutes,
  weekShifts,
  type Shift,
} from '../../plan/time/calendar.ts';
import { DAY, dayOf, isoDate, isoDateTime, weekdayOf } from '../../plan/time/wall-time.ts';
import { WorkingTime } from '../../plan/time/working-time.ts';
import type { SourceCalendar } from './source.ts';

export const OFFICE_WEEK = weekShifts(undefined);

export const STANDARD: SourceCalendar = { name: 'Standard', week: OFFICE_WEEK, exceptions: new Map() };

/** Elapsed time. */
export const ROUND_THE_CLOCK: SourceCalendar = {
  name: '24 hours',
  week: WEEKDAYS.map(() => [[0, DAY]]),
  exceptions: new Map(),
};

type Hours = Omit<SourceCalendar, 'name'>;

/** Midnight as an end is the end of the day. Hours past midnight count on the same date. */
export function shiftsWithinDay(spans: readonly Shift[]): Shift[] {
  const parts = spans.flatMap(([from, until]): Shift[] => {
    if (until === 0) return [[from, DAY]];
    if (from === until) return [];
    return from < until
      ? [[from, until]]
      : [
          [0, until],
          [from, DAY],
        ];
  });
  return parseShifts(parts.map(shiftText));
}

export function hasWork({ week }: SourceCalendar): boolean {
  return week.some((shifts) => shifts.length > 0);
}

export function isSameShifts(a: readonly Shift[], b: readonly Shift[]): boolean {
  return a.length === b.length && a.every(([from, until], at) => from === b[at][0] && until === b[at][1]);
}

function allExceptions({ base, exceptions }: Hours): Map<number, Shift[]> {
  return base ? new Map([...allExceptions(base), ...exceptions]) : exceptions;
}

/** The days from `first` to `last` that depart from the week, in order. */
export function unusualDays(calendar: Hours, first = -Infinity, last = Infinity): [number, Shift[]][] {
  return [...allExceptions(calendar)]
    .filter(
      ([day, shifts]) => day >= first && day <= last && !isSameShifts(shifts, calendar.week[weekdayOf(day)]),
    )
    .sort((a, b) => a[0] - b[0]);
}

/** Gives two calendars the same key when they have the same working hours between two wall times. */
export function hoursKeyMaker(from: number, until: number): (calendar: SourceCalendar) => string {
  const known = new Map<SourceCalendar, string>();
  return (calendar) => {
    const hours =
      known.get(calendar) ??
      JSON.stringify([calendar.week, unusualDays(calendar, dayOf(from), dayOf(until))]);
    known.set(calendar, hours);
    return hours;
  };
}

/** Exceptions from more than a year before the start are passed over. */
export function planCalendar(source: SourceCalendar, start: number): Calendar {
  const runs: [number, number][] = [];
  const specialDays: Record<string, string[]> = {};
  for (const [day, shifts] of unusualDays(source, dayOf(start) - 366)) {
    const run = runs.at(-1);
    if (shifts.length > 0) specialDays[isoDate(day * DAY)] = shifts.map(shiftText);
    else if (run && isUnbroken(source, run[1], day) && day - run[0] < MOST_DAYS_OFF) run[1] = day;
    else runs.push([day, day]);
  }
  const week = WEEKDAYS.map((day, at) => [day, source.week[at].map(shiftText)] as const);
  const calendar: Calendar = {
    start: start % DAY === 0 ? isoDate(start) : isoDateTime(start),
    week: Object.fromEntries(week.filter(([, shifts]) => shifts.length > 0)),
  };
  if (runs.length > 0)
    calendar.holidays = runs.map((run) => [...new Set(run)].map((day) => isoDate(day * DAY)).join('/'));
  if (Object.keys(specialDays).length > 0) calendar.specialDays = specialDays;
  const usual = unitMinutes(calendar);
  const { hoursPerDay = 0, hoursPerWeek = 0 } = source;
  // These only say how to show durations, so an impossible one costs nothing to pass over.
  if (hoursPerDay >= 1 && hoursPerDay <= 24 && hoursPerDay * 60 !== usual.day)
    calendar.hoursPerDay = hoursPerDay;
  if (hoursPerWeek >= 1 && hoursPerWeek <= 168 && hoursPerWeek * 60 !== usual.week)
    calendar.hoursPerWeek = hoursPerWeek;
  return calendar;
}

/** No usual working day lies between the two. */
function isUnbroken({ week }: SourceCalendar, before: number, after: number): boolean {
  for (let day = before + 1; day < after; day++) if (week[weekdayOf(day)].length > 0) return false;
  return true;
}

/** Gives the wall time that lies some working minutes from another, on any of a file's calendars. */
export function workingTimeAdder(
  start: number,
): (calendar: SourceCalendar, from: number, minutes: number) => number {
  const known = new Map<SourceCalendar, WorkingTime>();
  return (calendar, from, minutes) => {
    if (!hasWork(calendar)) return from + minutes;
    const time = known.get(calendar) ?? new WorkingTime(planCalendar(calendar, start), 'minute');
    known.set(calendar, time);
    return time.wallAt(time.timeAt(from) + minutes, minutes > 0 ? 'finish' : 'start');
  };
}
