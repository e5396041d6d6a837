// Compares and combines the calendars of another tool's file, and spells them as a plan does.
import { WEEKDAYS, type Calendar, type NamedCalendar } from '../../plan/plan.ts';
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

/** Exceptions from more than a year before the start are passed over. */
export function hoursOf(source: SourceCalendar, start: number): Omit<NamedCalendar, 'id' | 'name'> {
  const runs: [number, number][] = [];
  const specialDays: Record<string, string[]> = {};
  for (const [day, shifts] of unusualDays(source, dayOf(start) - 366)) {
    const run = runs.at(-1);
    if (shifts.length > 0) specialDays[isoDate(day * DAY)] = shifts.map(shiftText);
    else if (run && isUnbroken(source, run[1], day) && day - run[0] < MOST_DAYS_OFF) run[1] = day;
    else runs.push([day, day]);
  }
  const week = WEEKDAYS.map((day, at) => [day, source.week[at].map(shiftText)] as const);
  const calendar: ReturnType<typeof hoursOf> = {
    week: Object.fromEntries(week.filter(([, shifts]) => shifts.length > 0)),
  };
  if (runs.length > 0)
    calendar.holidays = runs.map((run) => [...new Set(run)].map((day) => isoDate(day * DAY)).join('/'));
  if (Object.keys(specialDays).length > 0) calendar.specialDays = specialDays;
  return calendar;
}

export function planCalendar(source: SourceCalendar, start: number): Calendar {
  const calendar: Calendar = {
    start: start % DAY === 0 ? isoDate(start) : isoDateTime(start),
    ...hoursOf(source, start),
  };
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

function overlap(a: readonly Shift[], b: readonly Shift[]): Shift[] {
  return a
    .flatMap(([from, until]) =>
      b.map((other): Shift => [Math.max(from, other[0]), Math.min(until, other[1])]),
    )
    .filter(([from, until]) => from < until);
}

/** Counts working minutes on any of a file's calendars. One that has no working week counts as never stopping. */
export class CalendarCounter {
  /** The wall time from which the calendars matter. */
  readonly start: number;
  private readonly horizon: number;
  private readonly counters = new Map<SourceCalendar, WorkingTime>();
  private readonly keys = new Map<SourceCalendar, string>();
  private readonly keysByHours = new Map<string, string>();
  private readonly combined = new Map<string, SourceCalendar>();

  constructor(start: number, horizon = Infinity) {
    this.start = start;
    this.horizon = horizon;
  }

  private counterOf(calendar: SourceCalendar): WorkingTime {
    const counter =
      this.counters.get(calendar) ??
      new WorkingTime(planCalendar(hasWork(calendar) ? calendar : ROUND_THE_CLOCK, this.start), 'minute');
    this.counters.set(calendar, counter);
    return counter;
  }

  /** The wall time that lies some working minutes from another. */
  add(calendar: SourceCalendar, from: number, minutes: number): number {
    if (minutes === 0) return from;
    const counter = this.counterOf(calendar);
    return counter.wallAt(counter.timeAt(from) + minutes, minutes > 0 ? 'finish' : 'start');
  }

  between(calendar: SourceCalendar, from: number, until: number): number {
    const counter = this.counterOf(calendar);
    return Math.round((counter.timeAt(until) - counter.timeAt(from)) * 60) / 60;
  }

  /** The same for calendars that have the same working hours from the start to the horizon. */
  keyOf(calendar: SourceCalendar): string {
    if (!this.keys.has(calendar)) {
      const hours = JSON.stringify([
        calendar.week,
        unusualDays(calendar, dayOf(this.start), dayOf(this.horizon)),
      ]);
      if (!this.keysByHours.has(hours)) this.keysByHours.set(hours, String(this.keysByHours.size));
      this.keys.set(calendar, this.keysByHours.get(hours) as string);
    }
    return this.keys.get(calendar) as string;
  }

  /** The hours in which any of the calendars works, or those in which all do. */
  combine(calendars: readonly SourceCalendar[], how: 'or' | 'and'): SourceCalendar {
    return calendars.reduce((a, b) => {
      if (this.keyOf(a) === this.keyOf(b)) return a;
      const key = [this.keyOf(a), this.keyOf(b)].sort().join(how);
      const both = this.combined.get(key) ?? combination(a, b, how);
      this.combined.set(key, both);
      return [a, b].find((each) => this.keyOf(each) === this.keyOf(both)) ?? both;
    });
  }
}

function combination(a: SourceCalendar, b: SourceCalendar, how: 'or' | 'and'): SourceCalendar {
  const join = (first: Shift[], second: Shift[]): Shift[] =>
    how === 'and' ? overlap(first, second) : parseShifts([...first, ...second].map(shiftText));
  const [ofA, ofB] = [allExceptions(a), allExceptions(b)];
  const exceptions = [...new Set([...ofA.keys(), ...ofB.keys()])].map((day): [number, Shift[]] => [
    day,
    join(ofA.get(day) ?? a.week[weekdayOf(day)], ofB.get(day) ?? b.week[weekdayOf(day)]),
  ]);
  return {
    ...a,
    name: `${a.name} ${how} ${b.name}`,
    week: a.week.map((shifts, at) => join(shifts, b.week[at])),
    exceptions: new Map(exceptions),
    base: undefined,
  };
}
