// A calendar as a planner types it: hours for each weekday, and a list of days off.
import { WEEKDAYS, type Calendar } from '../plan.ts';
import type { Typed } from '../typed.ts';
import { MOST_DAYS_OFF, parseShifts, shiftText, weekShifts, type Shift } from './calendar.ts';
import { parseTimeOfDay, parseTypedDate } from './dates.ts';
import { civilOf, DAY, isoDate, parseIso, spokenDate } from './wall-time.ts';

const HOUR = String.raw`(\d{1,2})(?:[:.](\d\d))?\s*([ap]m)?`;
const SHIFT = new RegExp(String.raw`${HOUR}\s*(?:-|–|to)\s*${HOUR}`, 'gi');

const minutesOf = (hours: string, minutes = '00', half = ''): number | undefined =>
  parseTimeOfDay(`${hours}:${minutes}${half}`);

/** `9-5` more likely means an office day than a shift of twenty hours, so a night shift starts no sooner than this. */
const EARLIEST_NIGHT = 14 * 60;
const NOON = DAY / 2;

/** A shift that runs past midnight ends after `DAY`. */
function readHours(text: string, allowsNights: boolean): Typed<Shift[]> {
  if (/[^\s,;]/.test(text.replace(SHIFT, ''))) return { error: 'Enter hours such as 8-12, 13-17.' };
  const shifts: Shift[] = [];
  for (const [whole, ...parts] of text.matchAll(SHIFT)) {
    const [from, end] = [minutesOf(parts[0], parts[1], parts[2]), minutesOf(parts[3], parts[4], parts[5])];
    if (from === undefined || end === undefined) return { error: `${whole.trim()} has no such time of day.` };
    const until = end || DAY;
    const isNight = allowsNights && from >= EARLIEST_NIGHT && until <= NOON;
    if (until <= from && !isNight) {
      const night = allowsNights ? '' : ', and split a night shift: 22-24 on one day and 0-6 on the next';
      return { error: `${whole.trim()} ends before it starts. Use the 24-hour clock${night}.` };
    }
    shifts.push([from, isNight ? until + DAY : until]);
  }
  return { value: shifts };
}

const joined = (shifts: readonly Shift[]): string[] => parseShifts(shifts.map(shiftText)).map(shiftText);

/** Reads `8-12, 13-17`, `7:30-16:00` or `9am-5pm`. Nothing means a day off. */
export function readShifts(text: string): Typed<string[]> {
  const hours = readHours(text, false);
  return 'error' in hours ? hours : { value: joined(hours.value) };
}

/** The same for a weekday, which may also have a night shift such as `22-6`. */
export const readWeekday = (text: string): Typed<Shift[]> => readHours(text, true);

/** A calendar's shifts end at midnight, so the rest of a night shift goes to the next day. `days` start on Monday. */
export function weekOf(days: readonly Shift[][]): NonNullable<Calendar['week']> {
  const entries = WEEKDAYS.map((name, at) => {
    const mornings = days
      .at(at - 1)
      ?.flatMap(([, until]): Shift[] => (until > DAY ? [[0, until - DAY]] : []));
    const own = days[at].map(([from, until]): Shift => [from, Math.min(until, DAY)]);
    return [name, joined([...(mornings ?? []), ...own])] as const;
  });
  return Object.fromEntries(entries.filter(([, shifts]) => shifts.length > 0));
}

/** Each weekday's hours, with the two halves of a night shift joined again on the day that it starts. */
export function weekdayTexts(week: Calendar['week']): string[] {
  const days = weekShifts({ start: '', week });
  const morningAfter = days.map((shifts, at) => {
    const [evening, morning] = [shifts.at(-1), days[(at + 1) % 7].at(0)];
    const isNight = evening?.[1] === DAY && evening[0] >= EARLIEST_NIGHT && morning?.[0] === 0;
    return isNight && morning[1] <= NOON ? morning[1] : undefined;
  });
  return days.map((shifts, at) =>
    shifts
      .slice(morningAfter.at(at - 1) === undefined ? 0 : 1)
      .map(([from, until]) => shiftText([from, until === DAY ? (morningAfter[at] ?? DAY) : until]))
      .join(', '),
  );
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
