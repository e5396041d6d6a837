// Working time to wall time and back, in O(log exceptions): whole weeks by arithmetic, and the days that
// depart from the week by a running total.
import type { Calendar, Unit } from '../plan.ts';
import { minutesIn, parseHoliday, parseShifts, unitMinutes, weekShifts, type Shift } from './calendar.ts';
import { DAY, dayOf, parseIso, weekdayOf } from './wall-time.ts';

/** Friday at five and Monday at eight are one working time. A start is the later of them, a finish the earlier. */
export type Edge = 'start' | 'finish';

/** The last day of the year 9999. Later times are shown as that day. */
const LAST_DAY = 2_932_896;

/** Working minutes this close to the border of two shifts are on it. */
const ROUNDING = 1e-6;

/** How many values of an ascending list are below a bound. */
function countBelow(values: readonly number[], bound: number): number {
  let low = 0;
  for (let high = values.length; low < high;) {
    const middle = (low + high) >> 1;
    if (values[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The shifts of each holiday and special day, by days since 1970. */
export function exceptionsOf({ holidays = [], specialDays = {} }: Calendar): Map<number, Shift[]> {
  const exceptions = new Map<number, Shift[]>();
  const runs = holidays.map(parseHoliday).filter((run) => run !== undefined);
  let day = -Infinity;
  for (const [first, last] of runs.sort((a, b) => a[0] - b[0]))
    for (day = Math.max(day, first); day <= last; day++) exceptions.set(day, []);
  for (const [date, shifts] of Object.entries(specialDays))
    exceptions.set(dayOf(parseIso(date) as number), parseShifts(shifts));
  return exceptions;
}

export class WorkingTime {
  /** The working minutes in one unit of the plan's time. */
  readonly unitMinutes: number;
  /** The working time in a week with no exceptions. */
  readonly unitsPerWeek: number;
  private readonly week: Shift[][];
  /** The minutes worked in a week before each weekday, and in all. */
  private readonly weekTotals = [0];
  private readonly exceptions: Map<number, Shift[]>;
  private readonly exceptionDays: number[];
  /** The minutes that the exceptions before each one add to the usual weeks. */
  private readonly exceptionTotals = [0];
  /** The minutes worked before each exception, and its shifts. */
  private readonly exceptionStarts: number[];
  private readonly exceptionShifts: Shift[][];
  private readonly origin: number;

  /** The calendar must have passed `parsePlan`'s checks. */
  constructor(calendar: Calendar, unit: Unit = 'day') {
    this.unitMinutes = unitMinutes(calendar)[unit];
    this.week = weekShifts(calendar);
    this.week.forEach((shifts, at) => this.weekTotals.push(this.weekTotals[at] + minutesIn(shifts)));
    this.unitsPerWeek = this.weekTotals[7] / this.unitMinutes;
    this.exceptions = exceptionsOf(calendar);
    this.exceptionDays = [...this.exceptions.keys()].sort((a, b) => a - b);
    this.exceptionDays.forEach((day, at) => {
      const extra = minutesIn(this.shiftsOn(day)) - minutesIn(this.week[weekdayOf(day)]);
      this.exceptionTotals.push(this.exceptionTotals[at] + extra);
    });
    this.exceptionShifts = this.exceptionDays.map((day) => this.exceptions.get(day) as Shift[]);
    this.exceptionStarts = this.exceptionDays.map((day) => this.workedBy(day * DAY));
    this.origin = this.workedBy(parseIso(calendar.start) as number);
  }

  /** `day` counts days since 1970-01-01. */
  shiftsOn(day: number): readonly Shift[] {
    return this.exceptions.get(day) ?? this.week[weekdayOf(day)];
  }

  /** The plan's time at a wall time; negative before the plan's start. */
  timeAt(wall: number): number {
    const time = this.minutesAt(wall) / this.unitMinutes;
    const short = Math.round(time * 1e6) / 1e6;
    return Math.abs(short - time) < 1e-10 ? short + 0 : time;
  }

  /** The wall time of one of the plan's times, to the second. Time 0 is always a start. */
  wallAt(time: number, edge: Edge): number {
    const seconds = Math.round(time * this.unitMinutes * 60);
    const wall = this.wallAfter(seconds / 60, seconds === 0 ? 'start' : edge);
    return Math.max(-LAST_DAY * DAY, Math.min(LAST_DAY * DAY, Math.round(wall * 60) / 60));
  }

  /** Whether one working day ends and the next begins at this time. */
  partsDays(time: number): boolean {
    const minutes = time * this.unitMinutes;
    return Math.abs(this.minutesAt(dayOf(this.wallAfter(minutes, 'start')) * DAY) - minutes) < 1e-3;
  }

  /** The working minutes from the plan's start to a wall time. */
  minutesAt(wall: number): number {
    return this.workedBy(wall) - this.origin;
  }

  /** The wall time at which so many minutes have been worked since the plan's start. It is not rounded to the second. */
  wallAfter(minutes: number, edge: Edge): number {
    const { weekTotals, exceptionStarts, exceptionShifts } = this;
    const whole = Math.round(minutes);
    const worked = this.origin + (Math.abs(minutes - whole) < ROUNDING ? whole : minutes);
    // A nudge to one side settles which of two shifts a time on their border belongs to.
    const nudge = edge === 'finish' ? -ROUNDING / 2 : ROUNDING / 2;
    const passed = countBelow(exceptionStarts, worked + nudge);
    if (passed > 0) {
      const clock = clockAfter(exceptionShifts[passed - 1], worked - exceptionStarts[passed - 1], nudge);
      if (clock >= 0) return this.exceptionDays[passed - 1] * DAY + clock;
    }
    const usual = worked - this.exceptionTotals[passed];
    const weeks = Math.floor((usual + nudge) / weekTotals[7]);
    const left = usual - weeks * weekTotals[7];
    let weekday = 0;
    while (weekday < 6 && weekTotals[weekday + 1] <= left + nudge) weekday++;
    // The weeks count from the Monday three days before day 0.
    return (
      (7 * weeks - 3 + weekday) * DAY + clockAfter(this.week[weekday], left - weekTotals[weekday], nudge)
    );
  }

  private workedBy(wall: number): number {
    const { weekTotals, exceptionDays } = this;
    const day = dayOf(wall);
    const minute = wall - day * DAY;
    const weeks = Math.floor((day + 3) / 7);
    const weekday = day + 3 - 7 * weeks;
    const passed = countBelow(exceptionDays, day);
    const isException = passed < exceptionDays.length && exceptionDays[passed] === day;
    const shifts = isException ? this.exceptionShifts[passed] : this.week[weekday];
    let worked = weeks * weekTotals[7] + weekTotals[weekday] + this.exceptionTotals[passed];
    for (let at = 0; at < shifts.length && minute > shifts[at][0]; at++)
      worked += Math.min(minute, shifts[at][1]) - shifts[at][0];
    return worked;
  }
}

/** The time of day after so many minutes of these shifts, or -1 if they hold fewer. */
function clockAfter(shifts: readonly Shift[], minutes: number, nudge: number): number {
  for (let at = 0, left = minutes; at < shifts.length; at++) {
    const length = shifts[at][1] - shifts[at][0];
    if (left + nudge < length) return shifts[at][0] + left;
    left -= length;
  }
  return -1;
}
