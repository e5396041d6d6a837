import type { Calendar } from '../../plan/plan.ts';
import { weekShifts, type Shift } from '../../plan/time/calendar.ts';
import { clockText, DAY } from '../../plan/time/wall-time.ts';
import { isSameShifts } from '../projects/calendars.ts';
import { dateText, type Content } from './elements.ts';
import { unusualDaysOf } from './writable-calendar.ts';

export function timeText(minutes: number): string {
  return clockText(minutes % DAY).replace(/^\d\d:\d\d$/, '$&:00');
}

function hours(shifts: readonly Shift[]): Content {
  const WorkingTime = shifts.map(([from, until]) => ({ FromTime: timeText(from), ToTime: timeText(until) }));
  return { DayWorking: shifts.length > 0, WorkingTimes: shifts.length > 0 ? { WorkingTime } : undefined };
}

export function calendarElement(calendar: Calendar, UID: number, Name: string): Content {
  const week = weekShifts(calendar);
  const runs: { first: number; last: number; shifts: readonly Shift[] }[] = [];
  for (const [day, shifts] of unusualDaysOf(calendar)) {
    const run = runs.at(-1);
    if (run?.last === day - 1 && isSameShifts(run.shifts, shifts)) run.last = day;
    else runs.push({ first: day, last: day, shifts });
  }
  const Exception = runs.map(({ first, last, shifts }) => ({
    EnteredByOccurrences: false,
    TimePeriod: { FromDate: dateText(first * DAY), ToDate: dateText((last + 1) * DAY - 1) },
    Occurrences: last - first + 1,
    Name: shifts.length > 0 ? 'Special hours' : 'Holiday',
    Type: 1,
    ...hours(shifts),
  }));
  return {
    UID,
    Name,
    IsBaseCalendar: true,
    BaseCalendarUID: -1,
    // Day type 1 is Sunday.
    WeekDays: { WeekDay: [6, 0, 1, 2, 3, 4, 5].map((day, at) => ({ DayType: at + 1, ...hours(week[day]) })) },
    Exceptions: runs.length > 0 ? { Exception } : undefined,
  };
}
