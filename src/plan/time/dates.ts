// The one reader of dates and times of day, for what is typed and what is imported. A text is first taken apart.
// The order of its day and month is then settled by all the dates that belong together: one, or a table's.
import type { Typed } from '../typed.ts';
import { DATE_FILLERS, MONTH_MARKS } from '../words/time.ts';
import { DAY, dayOf, wallOf, weekdayOf } from './wall-time.ts';
import { foldText, monthsNamed, weekdaysNamed } from './words.ts';

const ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof ORDERS)[number];

export const YEAR = 366 * DAY;
/** A year of two digits lies between this one and 2069. */
const FIRST_SHORT_YEAR = 1970;

/** A date as it is written, before the order of its day, month and year is known. */
export interface WrittenDate {
  numbers: number[];
  /** Present where the spelling itself gives the order. */
  order?: DateOrder;
  /** The orders that people use with this spelling. */
  usualOrders: DateOrder[];
  /** The days, from 0 for Monday, that its weekday can mean. */
  weekdays?: number[];
  /** Since midnight, when a time was given. */
  minutes?: number;
  /** Primavera puts an A after a date that has happened. */
  isActual: boolean;
}

const TIME =
  /(?:^|[\s,]+(?:at |um |om |a )?|(?<=\d)t)(\d{1,2})(?:[:h](\d\d)(?::(\d\d)(?:[.,]\d+)?)?|(?=\s*[ap]\.?\s?m))\s*(?:([ap])\.?\s?m\.?|uhr|uur)?\s*(?:z|utc|gmt|[ecmpb][sd]t|ces?t)?(?:[+-]\d\d?(?::?\d\d)?)?$/;
const [FILLERS, MARKS] = [DATE_FILLERS, MONTH_MARKS].map((words) => foldText(words).split(' '));

/** Takes the time of day off the end of a folded text. Its minutes are NaN when there is no such time. */
function splitTime(text: string): [rest: string, minutes?: number] {
  const found = TIME.exec(text);
  if (!found) return [text];
  const [, hour, minute = 0, second = 0, half] = found;
  const hours = half ? (+hour % 12) + (half === 'p' ? 12 : 0) : +hour;
  const minutes = hours * 60 + +minute + +second / 60;
  const exists = +minute < 60 && +second < 60 && minutes <= DAY && !(half && +hour > 12);
  return [text.slice(0, found.index), exists ? minutes : NaN];
}

/** Reads `13:30`, `13:30:00` or `1:30 pm` as minutes since midnight. A time zone after it is passed over. */
export function parseTimeOfDay(text: string): number | undefined {
  // Without a colon or a half of the day, `1h30` is a duration.
  const [rest, minutes = NaN] =
    text.length < 80 && /:|m\.?$/i.test(text) ? splitTime(foldText(text)) : [text];
  return rest === '' && minutes >= 0 ? minutes : undefined;
}

/** Undefined for a text that is no date. Given a `usualYear`, a date that names its month needs no year. */
export function parseWrittenDate(text: string, usualYear?: number): WrittenDate | undefined {
  if (text.length > 80) return undefined;
  const isActual = /\d A\*?$/.test(text);
  const unmarked = (isActual ? text.replace(/ A\*?$/, '') : text)
    .replace(/\s?\*$/, '')
    .replace(/오(전|후) ?([\d:]+)$/, (_, half, time) => `${time} ${half === '전' ? 'am' : 'pm'}`)
    .replace(/(?<=\d)\s?[年月日년월일]/g, ' ');
  const [date, minutes] = splitTime(foldText(unmarked));
  const tokens = date
    .replace(/^((?:19|20)\d\d)(\d\d)(\d\d)$/, '$1 $2 $3')
    .replace(/(?<=\d)(?:st|nd|rd|th|er)\b/g, ' ')
    .match(/\d+|\p{L}+/gu);
  if (!tokens || Number.isNaN(minutes) || /[^\p{L}\d\s.,/'()–-]/u.test(date)) return undefined;
  const digits = tokens.filter((token) => /\d/.test(token));
  const words = tokens.filter(
    (token) => !/\d/.test(token) && !FILLERS.includes(token) && !MARKS.includes(token),
  );
  if (digits.length === 1 && digits[0].length <= 2 && usualYear) digits.push(String(usualYear));

  const numbers = digits.map(Number);
  let order: DateOrder | undefined = digits[0]?.length === 4 ? 'ymd' : undefined;
  if (digits.length === 2) {
    // "Mar" is also a Tuesday and "paz" a Sunday. The month is the word after the day, or else the last.
    const months = words.filter((word) => monthsNamed(word).length === 1);
    const next = tokens[tokens.indexOf(digits[0]) + 1];
    const at = words.lastIndexOf(months.includes(next) ? next : (months.at(-1) ?? ''));
    if (at < 0) return undefined;
    numbers.splice(1, 0, monthsNamed(words.splice(at, 1)[0])[0] + 1);
    order ??= 'dmy';
  }
  if (tokens.some((token) => MARKS.includes(token))) order ??= 'dmy';
  const weekdays = words.length === 1 ? weekdaysNamed(words[0]) : undefined;
  if (numbers.length !== 3 || words.length > 1 || weekdays?.length === 0) return undefined;
  // A year has two or four digits, which keeps outline numbers such as 1.2.3 out.
  if (order !== 'ymd' && ![2, 4].includes(digits[digits.length - 1].length)) return undefined;

  const mayLeadWithYear = digits[0].length === 2 && digits[2]?.length === 2 && date.includes('-');
  const usualOrders: DateOrder[] = /\d\.\s?\d/.test(date) ? ['dmy'] : ['dmy', 'mdy'];
  if (mayLeadWithYear) usualOrders.push('ymd');
  return { numbers, order, usualOrders, weekdays, minutes, isActual };
}

/** Midnight at the date's start, unless that order gives no such date. */
export function midnightOf(
  { numbers: [a, b, c], order: own }: WrittenDate,
  order: DateOrder,
): number | undefined {
  const [year, month, day] = { dmy: [c, b, a], mdy: [c, a, b], ymd: [a, b, c] }[own ?? order];
  if (year >= 100 && (year < 1900 || year > 9999)) return undefined;
  return wallOf({
    year: year >= 100 ? year : year + (1900 + year < FIRST_SHORT_YEAR ? 2000 : 1900),
    month,
    day,
  });
}

export function isOnItsWeekday({ weekdays }: WrittenDate, midnight: number): boolean {
  return weekdays?.includes(weekdayOf(dayOf(midnight))) ?? true;
}

/** The orders that pass a test, or all of them if none does. */
export function narrowed(orders: DateOrder[], test: (order: DateOrder) => boolean): DateOrder[] {
  const kept = orders.filter(test);
  return kept.length > 0 ? kept : orders;
}

/** The time from the first of the dates to the last, when they are read in this order. */
export function spreadOf(dates: readonly WrittenDate[], order: DateOrder): number {
  const all = dates.flatMap((date) => midnightOf(date, order) ?? []);
  return all.reduce((a, b) => Math.max(a, b), -Infinity) - all.reduce((a, b) => Math.min(a, b), Infinity);
}

/** The orders that dates written by one hand can be in, going by their numbers, weekdays and punctuation. */
export function possibleOrders(dates: readonly WrittenDate[]): DateOrder[] {
  const misfits = (order: DateOrder): number =>
    dates.filter((date) => midnightOf(date, order) === undefined).length;
  const isUsual = (order: DateOrder): boolean => dates.every((date) => date.usualOrders.includes(order));
  const fewest = Math.min(...ORDERS.map(misfits));
  const orders = narrowed(
    ORDERS.filter((order) => misfits(order) === fewest),
    (order) => dates.every((date) => isOnItsWeekday(date, midnightOf(date, order) ?? NaN)),
  );
  // Only a weekday or a dash makes a year of the first two digits; otherwise the odd date is the faulty one.
  const isUnlikely = orders.join() === 'ymd' && !isUsual('ymd') && !dates[0].weekdays;
  if (isUnlikely && misfits('dmy') + misfits('mdy') < dates.length)
    return [misfits('dmy') <= misfits('mdy') ? 'dmy' : 'mdy'];
  // In East Asia the year leads with any mark. It shows in dates that lie far closer together that way.
  const leadsWithYear = (): boolean =>
    spreadOf(dates, 'dmy') > YEAR &&
    (['dmy', 'mdy'] as const).every(
      (other) => 4 * spreadOf(dates, 'ymd') < spreadOf(dates, other) || misfits(other) > 0,
    );
  return narrowed(orders, (order) => isUsual(order) || (order === 'ymd' && leadsWithYear()));
}

export interface TypedDate {
  midnight: number;
  /** Minutes since then, when a time was given. */
  minutes?: number;
}

/** Reads a date that stands alone, so it must have one meaning. A year that is left out is `usualYear`. */
export function parseTypedDate(text: string, usualYear?: number): Typed<TypedDate> {
  const date = parseWrittenDate(text.trim(), usualYear);
  if (!date)
    return Number.isNaN(splitTime(foldText(text.slice(0, 80)))[1])
      ? { error: 'There is no such time of day.' }
      : { error: 'Enter a date, such as 1 Mar 2027 or 2027-03-01 13:00.' };
  const [midnight, ...others] = new Set(possibleOrders([date]).map((order) => midnightOf(date, order)));
  if (midnight === undefined) return { error: 'There is no such date.' };
  if (others.length > 0)
    return { error: 'Day and month could be either way round. Write the month by name, as in 1 Mar 2027.' };
  return { value: { midnight, minutes: date.minutes } };
}
