// A wall time is a count of minutes since 1970-01-01 00:00 on a clock with no zone and no daylight saving.
// Only the UTC side of Date is used, so that nothing depends on the machine.
import { remembering } from '../lookups.ts';

export const DAY = 1440;
const MS_PER_MINUTE = 60_000;

export const MONTH_NAMES = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
export const WEEKDAY_NAMES = 'Mon Tue Wed Thu Fri Sat Sun'.split(' ');

export interface CivilDate {
  year: number;
  /** From 1 to 12. */
  month: number;
  day: number;
}

/** Midnight at the start of a date; undefined when there is no such date. */
export function wallOf({ year, month, day }: CivilDate): number | undefined {
  const wall = Date.UTC(year, month - 1, day) / MS_PER_MINUTE;
  const back = civilOf(wall);
  return back.year === year && back.month === month && back.day === day ? wall : undefined;
}

/** What this machine's own clock shows at a moment, to the minute. It alone depends on the machine's zone. */
export function wallOfLocal(moment: Date): number {
  return Math.floor(moment.getTime() / MS_PER_MINUTE) - moment.getTimezoneOffset();
}

export function civilOf(wall: number): CivilDate {
  const date = new Date(wall * MS_PER_MINUTE);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export function dayOf(wall: number): number {
  return Math.floor(wall / DAY);
}

/** 0 is Monday. `day` counts days since 1970-01-01. */
export function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** Minutes since midnight as `08:30`, up to `24:00`. Seconds show only where there are some. */
export function clockText(minutes: number): string {
  const seconds = Math.round(minutes * 60);
  const text = `${twoDigits(Math.floor(seconds / 3600))}:${twoDigits(Math.floor(seconds / 60) % 60)}`;
  return seconds % 60 ? `${text}:${twoDigits(seconds % 60)}` : text;
}

/** `1 Mar 2027`. */
export function spokenDate(wall: number): string {
  const { year, month, day } = civilOf(wall);
  return `${day} ${MONTH_NAMES[month - 1]} ${year}`;
}

export function isoDate(wall: number): string {
  const { year, month, day } = civilOf(wall);
  return `${String(year).padStart(4, '0')}-${twoDigits(month)}-${twoDigits(day)}`;
}

/** `2027-03-01T08:00`, with seconds only where there are some. */
export function isoDateTime(wall: number): string {
  const rounded = Math.round(wall * 60) / 60;
  return `${isoDate(rounded)}T${clockText(rounded - dayOf(rounded) * DAY)}`;
}

/** `isoDateTime` for many times, which share few days and few times of day. A time that recurs gives the same string. */
export function isoWriter(): (wall: number) => string {
  const [dateOf, clockAt] = [remembering((day: number) => isoDate(day * DAY)), remembering(clockText)];
  return remembering((wall: number) =>
    Number.isInteger(wall)
      ? `${dateOf(dayOf(wall))}T${clockAt(wall - dayOf(wall) * DAY)}`
      : isoDateTime(wall),
  );
}

/** Reads `8:30` or `08:30:00`, up to `24:00`, as minutes since midnight. */
export function parseClock(text: string): number | undefined {
  const [, hours, minutes, seconds = 0] = /^(\d{1,2}):([0-5]\d)(?::([0-5]\d))?$/.exec(text) ?? [];
  const value = Number(hours) * 60 + Number(minutes) + Number(seconds) / 60;
  return value <= DAY ? value : undefined;
}

const TO_THE_MINUTE = /^[1-9]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])T(?:[01]\d|2[0-3]):[0-5]\d$/;

/** Reads `2027-03-01`, alone or with a time after a `T` or a space. */
export function parseIso(text: string): number | undefined {
  // A schedule holds thousands of dates, and most have a form that needs no further check.
  if (TO_THE_MINUTE.test(text)) {
    const pair = (at: number): number => 10 * text.charCodeAt(at) + text.charCodeAt(at + 1) - 11 * 48;
    return Date.UTC(100 * pair(0) + pair(2), pair(5) - 1, pair(8), pair(11), pair(14)) / MS_PER_MINUTE;
  }
  const [, year, month, day, time = '0:00'] = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](.+))?$/.exec(text.trim()) ?? [];
  const [midnight, minutes] = [wallOf({ year: +year, month: +month, day: +day }), parseClock(time)];
  return midnight === undefined || minutes === undefined ? undefined : midnight + minutes;
}
