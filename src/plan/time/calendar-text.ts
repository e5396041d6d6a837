// A calendar as a planner types it: hours for each weekday, and a list of days off.
import type { Calendar } from '../plan.ts';
import type { Typed } from '../typed.ts';
import { MOST_DAYS_OFF, parseShifts, shiftText } from './calendar.ts';
import { parseTimeOfDay, parseTypedDate } from './dates.ts';
import { civilOf, DAY, isoDate, parseIso, spokenDate } from './wall-time.ts';

const HOUR = String.raw`(\d{1,2})(?:[:.](\d\d))?\s*([ap]m)?`;
const SHIFT = new RegExp(String.raw`${HOUR}\s*(?:-|–|to)\s*${HOUR}`, 'gi');

const minutesOf = (hours: string, minutes = '00', half = ''): number | undefined =>
  parseTimeOfDay(`${hours}:${minutes}${half}`);

/** Reads `8-12, 13-17`, `7:30-16:00` or `9am-5pm`. Nothing means a day off. */
export function readShifts(text: string): Typed<string[]> {
  if (/[^\s,;]/.test(text.replace(SHIFT, ''))) return { error: 'Enter hours such as 8-12, 13-17.' };
  const shifts: string[] = [];
  for (const [whole, ...parts] of text.matchAll(SHIFT)) {
    const [from, end] = [minutesOf(parts[0], parts[1], parts[2]), minutesOf(parts[3], parts[4], parts[5])];
    if (from === undefined || end === undefined) return { error: `${whole.trim()} has no such time of day.` };
    const until = end || DAY;
    if (until <= from)
      return {
        error: `${whole.trim()} ends before it starts. Use the 24-hour clock, and split a night shift: 22-24 on one day and 0-6 on the next.`,
      };
    shifts.push(shiftText([from, until]));
  }
  return { value: parseShifts(shifts).map(shiftText) };
}

type Exceptions = Pick<Calendar, 'holidays' | 'specialDays'>;

const dateText = (iso: string): string => spokenDate(parseIso(iso) ?? 0);

export function exceptionsText({ holidays = [], specialDays = {} }: Exceptions): string {
  const lines = [
    ...holidays.map((run) => [run, run.split('/').map(dateText).join(' to ')]),
    ...Object.entries(specialDays).map(([date, shifts]) => [
      date,
      `${dateText(date)}: ${shifts.join(', ') || 'off'}`,
    ]),
  ];
  return lines
    .sort(([a], [b]) => (a < b ? -1 : Number(a > b)))
    .map(([, text]) => text)
    .join('\n');
}

/** Each line is a day off, a run of them (`2 Aug to 13 Aug`), or a date with hours of its own (`24 Dec: 8-12`). */
export function readExceptions(text: string, usualYear: number): Typed<Exceptions> {
  const holidays: string[] = [];
  const specialDays: Record<string, string[]> = {};
  for (const [at, line] of text.split('\n').entries()) {
    if (line.trim() === '') continue;
    const fault = (cause: string): { error: string } => ({ error: `Line ${at + 1}: ${cause}` });
    const [dates, hours] = line.split(/:(.*)/s) as [string, string?];
    const days: number[] = [];
    // The end comes first, as it may have the year of both.
    for (const each of dates.split(/\s+(?:to|-|–)\s+|(?<=-\d\d)\/(?=\d{4}-)/i).reverse()) {
      const date = parseTypedDate(each, days.length > 0 ? civilOf(days[0]).year : usualYear);
      if ('error' in date) return fault(date.error);
      days.unshift(date.value.midnight);
    }
    const [first, last = first] = days;
    if (days.length > 2 || last < first)
      return fault('Give the first day and then the last, with their years.');
    if ((last - first) / DAY >= MOST_DAYS_OFF) return fault(`That is more than ${MOST_DAYS_OFF} days.`);
    const shifts = hours === undefined ? undefined : readShifts(hours.trim() === 'off' ? '' : hours);
    if (shifts && 'error' in shifts) return fault(shifts.error);
    if (shifts) for (let day = first; day <= last; day += DAY) specialDays[isoDate(day)] = shifts.value;
    else holidays.push([...new Set([first, last])].map(isoDate).join('/'));
  }
  const hasSpecialDays = Object.keys(specialDays).length > 0;
  return {
    value: {
      holidays: holidays.length > 0 ? holidays : undefined,
      specialDays: hasSpecialDays ? specialDays : undefined,
    },
  };
}
