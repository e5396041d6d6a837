// The one reader of durations and lags, for what is typed and what is imported:
// `90m`, `1,5 uur`, `2d 4h`, `3 working days`, `622 days?`, `7:30`, `1½ days`, `3ed`, `PT8H`.
import type { Unit } from '../plan.ts';
import type { Typed } from '../typed.ts';
import { NUMBER, numberValue, WHEN_TYPED, withPlainDigits, type DecimalRule } from './numbers.ts';
import { foldText, unitAfterNumber, type SpanUnit } from './words.ts';

export interface SpanPart {
  amount: number;
  /** Absent for a bare number. */
  unit?: SpanUnit;
}

/** A duration as it is written, before the lengths of a day and a week are known. */
export interface Span {
  parts: SpanPart[];
  /** It counts time round the clock, as in `3ed` or `7 calendar days`. */
  isElapsed: boolean;
}

/** As in MS Project. */
const DAYS_PER_MONTH = 20;
const MINUTES_PER_WEEK = 10_080;
const ELAPSED_WEEKS = { minute: 1 / MINUTES_PER_WEEK, hour: 1 / 168, day: 1 / 7, week: 1, month: 30 / 7 };

const FRACTION_SIGNS: Record<string, string> = { '½': ' 1/2', '¼': ' 1/4', '¾': ' 3/4' };
/** A fraction needs a whole number or a unit beside it, as a bare `1/2` could be a date or a list. */
const FRACTION = String.raw`(?:(\d+) {1,2}|(?=.*\p{L}))([13])\/([24])(?![\d/])`;
const UNIT_WORDS = String.raw`(\p{L}+(?:\.?[ -]\p{L}+)?)\.?[\s,]*`;
const PART = new RegExp(String.raw`(?:${FRACTION}|(${NUMBER}))\s*(?:${UNIT_WORDS}|$)`, 'guy');
const HOURS_AND_MINUTES = /^(\d+)[:hu]([0-5]\d)(?::([0-5]\d))?$/;

const AMOUNT = String.raw`(\d{1,15}(?:[.,]\d+)?)`;
const ISO = new RegExp(
  `^P(?=.*\\d)(?:0Y)?(?:0M)?(?:${AMOUNT}W)?(?:${AMOUNT}D)?(?:T(?:${AMOUNT}H)?(?:${AMOUNT}M)?(?:${AMOUNT}S)?)?$`,
  'i',
);

/** A duration in ISO 8601, such as `P1D` or `PT8H30M0S`. */
export function parseIsoSpan(text: string): Required<SpanPart>[] | undefined {
  const [all, ...amounts] = ISO.exec(text) ?? [];
  if (all === undefined) return undefined;
  const [week, day, hour, minute, second] = amounts.map((amount) => Number(amount?.replace(',', '.')));
  const parts = Object.entries({ week, day, hour, minute })
    .map(([unit, amount]) => ({ amount, unit: unit as Unit }))
    .filter(({ amount }) => amount >= 0);
  return second > 0 || parts.length === 0 ? [...parts, { amount: second / 60 || 0, unit: 'minute' }] : parts;
}

/** Undefined for a text that is no duration at all. */
function unsignedSpan(text: string, rule: DecimalRule): Typed<Span> | undefined {
  const [, hours, minutes, seconds = 0] = HOURS_AND_MINUTES.exec(text) ?? [];
  const fixed: SpanPart[] | undefined = hours
    ? [{ amount: +hours + +minutes / 60 + +seconds / 3600, unit: 'hour' }]
    : parseIsoSpan(text);
  if (fixed) return { value: { parts: fixed, isElapsed: false } };

  const matches = [...text.matchAll(PART)];
  if (text === '' || matches.map(([all]) => all).join('') !== text) return undefined;
  const span: Span = { parts: [], isElapsed: false };
  for (const [, whole = 0, above, below, digits, words] of matches) {
    const named = words === undefined ? undefined : unitAfterNumber(words);
    if (!named && (words !== undefined || matches.length > 1)) return undefined;
    const amount = above ? { value: +whole + +above / +below } : numberValue(digits, rule);
    if ('error' in amount) return amount;
    span.parts.push({ amount: amount.value, unit: named?.unit });
    span.isElapsed ||= named?.isElapsed ?? false;
  }
  return { value: span };
}

/** A sign covers all the parts. The `~` and `?` that mark an estimate are passed over. */
export function parseSpan(
  text: string,
  rule = WHEN_TYPED,
  error = 'Enter a number, or a duration such as 90m, 1.5h or 2d 4h.',
): Typed<Span> {
  // Most cells of a large table are whole numbers.
  if (/^\d+$/.test(text)) return { value: { parts: [{ amount: Number(text) }], isElapsed: false } };
  const spelt = text.replace(/^[½¼¾]$/, '0$&').replace(/[½¼¾]/, (sign) => FRACTION_SIGNS[sign]);
  const plain = foldText(withPlainDigits(spelt))
    .replace(/^~\s*|\(s\)/g, '')
    .replace(/^p-/, '-p');
  const [, sign, rest] = /^([+−-]?)\s*(.*?)\s?\??$/s.exec(plain) ?? [];
  // Smartsheet puts the mark of elapsed time in front.
  const span = unsignedSpan(rest.replace(/^e([\d.,]+) ?(?=\p{L})/u, '$1e'), rule) ?? { error };
  if ('value' in span && sign !== '' && sign !== '+') for (const part of span.value.parts) part.amount *= -1;
  return span;
}

/**
 * A span in the plan's unit, which is also what a bare number counts in. `minutes` are the working minutes in
 * each unit. Elapsed time becomes the working time that an average stretch of that length holds.
 */
export function spanValue(
  { parts, isElapsed }: Span,
  { unit = 'day', minutes }: { unit?: Unit; minutes: Record<Unit, number> },
): number {
  // On a calendar that never stops, elapsed time is working time.
  if (isElapsed && minutes.week < MINUTES_PER_WEEK) {
    const weeks = parts.reduce((sum, part) => sum + part.amount * ELAPSED_WEEKS[part.unit ?? unit], 0);
    return Number(((weeks * minutes.week) / minutes[unit]).toFixed(2));
  }
  // A sum is rounded to 15 digits. A single number is not, so that one which Leeway wrote comes back exactly.
  if (parts.length === 1 && (parts[0].unit ?? unit) === unit) return parts[0].amount + 0;
  const month = isElapsed ? ELAPSED_WEEKS.month * minutes.week : DAYS_PER_MONTH * minutes.day;
  const lengthOf = (own: SpanUnit): number => (own === 'month' ? month : minutes[own]);
  const total = parts.reduce(
    (sum, { amount, unit: own = unit }) =>
      sum + (own === unit ? amount : (amount * lengthOf(own)) / minutes[unit]),
    0,
  );
  return Number(total.toPrecision(15)) + 0;
}

export const hasUnit = ({ parts }: Span): boolean => parts.some(({ unit }) => unit);
