// The plan's calendar as MS Project can hold it.
import type { Calendar, Plan } from '../../plan/plan.ts';
import { parseShifts, shiftText, unitMinutes, weekShifts, type Shift } from '../../plan/time/calendar.ts';
import { dayOf, isoDateTime, parseIso } from '../../plan/time/wall-time.ts';
import { exceptionsOf, WorkingTime } from '../../plan/time/working-time.ts';
import { unusualDays } from '../projects/calendars.ts';

/** In one day. A plan may have any number. */
const MOST_SHIFTS = 5;

/** Closes the shortest breaks, by moving up the shift that follows each. The day keeps its number of hours. */
function withFewShifts(texts: string[]): string[] {
  const shifts: Shift[] = parseShifts(texts);
  while (shifts.length > MOST_SHIFTS) {
    const breaks = shifts.slice(1).map(([from], before) => from - shifts[before][1]);
    const at = breaks.indexOf(Math.min(...breaks));
    shifts.splice(at, 2, [shifts[at][0], shifts[at + 1][1] - breaks[at]]);
  }
  return shifts.map(shiftText);
}

function hasTooManyShifts({ week = {}, specialDays = {} }: Pick<Calendar, 'week' | 'specialDays'>): boolean {
  return Object.values({ ...week, ...specialDays }).some((day) => parseShifts(day).length > MOST_SHIFTS);
}

/** A calendar that MS Project accepts, on which every time of the plan falls on the same day as before. */
export function writableCalendar(calendar: Calendar): Calendar {
  if (!hasTooManyShifts(calendar)) return calendar;
  const [week, specialDays] = [calendar.week, calendar.specialDays].map(
    (days) =>
      days && Object.fromEntries(Object.entries(days).map(([day, shifts]) => [day, withFewShifts(shifts)])),
  );
  // A plan that starts in a shift that has moved starts as far into the day's work as it did.
  const [before, after] = [calendar, { ...calendar, week, specialDays }].map(
    (each) => new WorkingTime({ ...each, start: calendar.start.trim().slice(0, 10) }, 'minute'),
  );
  const start = after.wallAt(before.timeAt(parseIso(calendar.start) as number), 'start');
  return { ...calendar, week, specialDays, start: isoDateTime(start) };
}

export function noteOnShifts({ calendar, calendars = [] }: Plan): string | undefined {
  return [calendar ?? {}, ...calendars].some(hasTooManyShifts)
    ? `MS Project allows ${MOST_SHIFTS} shifts a day, so the shortest breaks were left out of days that have more. Each day keeps its number of hours, but some work shows earlier in the day.`
    : undefined;
}

/** The days that depart from a calendar's week, in order. */
export function unusualDaysOf(calendar: Calendar, first?: number): [day: number, shifts: Shift[]][] {
  return unusualDays({ week: weekShifts(calendar), exceptions: exceptionsOf(calendar) }, first);
}

/** Whether two calendars give every time the same date, however they are spelt. */
export function isSameCalendar(a: Calendar, b: Calendar): boolean {
  const [first, second] = [a, b].map((calendar) => {
    const start = new WorkingTime(calendar).wallAt(0, 'start');
    const { day, week } = unitMinutes(calendar);
    const unusual = unusualDaysOf(calendar, dayOf(start));
    return JSON.stringify([start, Math.round(day), Math.round(week), weekShifts(calendar), unusual]);
  });
  return first === second;
}
