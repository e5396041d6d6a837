// Working time to wall time and back, in O(log exceptions): whole weeks by arithmetic, and the days that
// depart from the week by a running total.
import type { Calendar, Unit } from '../plan.ts';
import { minutesIn, parseHoliday, parseShifts, unitMinutes, weekShifts, type Shift } from './calendar.ts';
import { DAY, dayOf, parseIso, weekdayOf } from './wall-time.ts';

/** Friday at five and Monday at eight are one working time. A start is the later of them, a finish the earlier. */
export type Edge = 'start' | 'finish';

/** The last day of the year 9999. Later times are shown as that day. */
const LAST_DAY = 2_932_896;

/** The least whole number from `low` to `high` that passes a test which stays true once it is. */
function firstWhere(low: number, high: number, passes: (value: number) => boolean): number {
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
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
  private readonly week: Shift[][];
  /** The minutes worked in a week before each weekday, and in all. */
  private readonly weekTotals = [0];
  private readonly exceptions: Map<number, Shift[]>;
  private readonly exceptionDays: number[];
  /** The minutes that the exceptions before each one add to the usual weeks. */
  private readonly exceptionTotals = [0];
  private readonly origin: number;
  /** The least and the most of those totals, which bound the search for a day. */
  private readonly drift = [0, 0];

  /** The calendar must have passed `parsePlan`'s checks. */
  constructor(calendar: Calendar, unit: Unit = 'day') {
    this.unitMinutes = unitMinutes(calendar)[unit];
    this.week = weekShifts(calendar);
    this.week.forEach((shifts, at) => this.weekTotals.push(this.weekTotals[at] + minutesIn(shifts)));
    this.exceptions = exceptionsOf(calendar);
    this.exceptionDays = [...this.exceptions.keys()].sort((a, b) => a - b);
    this.exceptionDays.forEach((day, at) => {
      const extra = minutesIn(this.shiftsOn(day)) - minutesIn(this.week[weekdayOf(day)]);
      const total = this.exceptionTotals[at] + extra;
      this.exceptionTotals.push(total);
      this.drift[0] = Math.min(this.drift[0], total);
      this.drift[1] = Math.max(this.drift[1], total);
    });
    this.origin = this.workedBy(parseIso(calendar.start) as number);
  }

  /** `day` counts days since 1970-01-01. */
  shiftsOn(day: number): readonly Shift[] {
    return this.exceptions.get(day) ?? this.week[weekdayOf(day)];
  }

  /** The plan's time at a wall time; negative before the plan's start. */
  timeAt(wall: number): number {
    const time = (this.workedBy(wall) - this.origin) / this.unitMinutes;
    const short = Math.round(time * 1e6) / 1e6;
    return Math.abs(short - time) < 1e-10 ? short + 0 : time;
  }

  /** The wall time of one of the plan's times, to the second. Time 0 is always a start. */
  wallAt(time: number, edge: Edge): number {
    const seconds = Math.round(time * this.unitMinutes * 60);
    // Half a second to one side settles which of two shifts a time on their border belongs to.
    const nudge = (edge === 'finish' && seconds !== 0 ? -0.5 : 0.5) / 60;
    const worked = this.origin + seconds / 60 + nudge;
    const [low, high] = [this.weeksOn(worked - this.drift[1], -1), this.weeksOn(worked - this.drift[0], 2)];
    const day = firstWhere(low, high, (each) => this.workedBefore(each + 1) > worked);
    let left = worked - this.workedBefore(day);
    for (const [from, until] of this.shiftsOn(day)) {
      if (left < until - from) return day * DAY + Math.round((from + left - nudge) * 60) / 60;
      left -= until - from;
    }
    return day * DAY;
  }

  /** A day so many weeks from where the usual weeks alone would reach `worked`. */
  private weeksOn(worked: number, weeks: number): number {
    return Math.max(-LAST_DAY, Math.min(LAST_DAY, 7 * (Math.floor(worked / this.weekTotals[7]) + weeks)));
  }

  private workedBefore(day: number): number {
    const { weekTotals, exceptionDays, exceptionTotals } = this;
    const passed = firstWhere(0, exceptionDays.length, (at) => exceptionDays[at] >= day);
    return Math.floor((day + 3) / 7) * weekTotals[7] + weekTotals[weekdayOf(day)] + exceptionTotals[passed];
  }

  private workedBy(wall: number): number {
    const day = dayOf(wall);
    const minute = wall - day * DAY;
    return this.shiftsOn(day).reduce(
      (total, [from, until]) => total + Math.max(0, Math.min(minute, until) - from),
      this.workedBefore(day),
    );
  }
}
