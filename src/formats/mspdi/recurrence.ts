// The days that a calendar exception falls on.
import { civilOf, DAY, dayOf, wallOf, weekdayOf } from '../../plan/time/wall-time.ts';
import { codeOf, numberOf, type Fields } from '../projects/fields.ts';

const PATTERNS = {
  0: 'once',
  1: 'daily',
  2: 'yearly',
  3: 'yearly by position',
  4: 'monthly',
  5: 'monthly by position',
  6: 'weekly',
  7: 'daily',
  8: 'weekdays',
  9: 'once',
} as const;

/** From 0 for Sunday, as the format counts. */
const sundayFirst = (day: number): number => (weekdayOf(day) + 1) % 7;

/** Months since the year 0. */
function monthOf(day: number): number {
  const { year, month } = civilOf(day * DAY);
  return 12 * year + month - 1;
}

function daysOfMonth(month: number): number[] {
  const [first, next] = [month, month + 1].map((each) =>
    dayOf(wallOf({ year: Math.floor(each / 12), month: (each % 12) + 1, day: 1 }) ?? NaN),
  );
  return Array.from({ length: next - first }, (_, at) => first + at);
}

/** 0 is any day, 1 a weekday, 2 a weekend day, and 3 to 9 Sunday to Saturday. */
function isItem(day: number, item: number): boolean {
  return (
    item === 0 ||
    (item === 1 && weekdayOf(day) < 5) ||
    (item === 2 && weekdayOf(day) > 4) ||
    item - 3 === sundayFirst(day)
  );
}

export function isRecurring(exception: Fields): boolean {
  const pattern = codeOf(exception, 'Type', PATTERNS) ?? 'once';
  return pattern !== 'once' && (pattern !== 'daily' || (numberOf(exception, 'Period') ?? 1) > 1);
}

/** `weekStart` is the day that the project's weeks begin on, from 0 for Sunday. */
export function exceptionDays(exception: Fields, first: number, last: number, weekStart: number): number[] {
  const pattern = codeOf(exception, 'Type', PATTERNS) ?? 'once';
  const field = (name: string): number => numberOf(exception, name) ?? 0;
  const period = Math.max(1, Math.round(field('Period')));
  const days = (): number[] => Array.from({ length: last - first + 1 }, (_, at) => first + at);
  if (pattern === 'once') return days();
  if (pattern === 'daily') return days().filter((_, at) => at % period === 0);
  if (pattern === 'weekdays')
    return days()
      .filter((day) => weekdayOf(day) < 5)
      .filter((_, at) => at % period === 0);
  if (pattern === 'weekly') {
    const [mask, weekOne] = [field('DaysOfWeek'), first - ((sundayFirst(first) - weekStart + 7) % 7)];
    return days().filter(
      (day) => (mask >> sundayFirst(day)) & 1 && Math.floor((day - weekOne) / 7) % period === 0,
    );
  }

  const isYearly = pattern.startsWith('yearly');
  const found: number[] = [];
  const firstMonth = isYearly
    ? monthOf(first) - (monthOf(first) % 12) + Math.min(11, Math.abs(field('Month')))
    : monthOf(first);
  for (let month = firstMonth; month <= monthOf(last); month += isYearly ? 12 : period) {
    const all = daysOfMonth(month);
    // Position 4 is "last", and a date that the month lacks is its last day.
    const day = pattern.endsWith('position')
      ? all
          .filter((each) => isItem(each, field('MonthItem')))
          .at(field('MonthPosition') < 4 ? field('MonthPosition') : -1)
      : all[Math.min(field('MonthDay') || civilOf(first * DAY).day, all.length) - 1];
    if (day !== undefined && day >= first && day <= last) found.push(day);
  }
  return found;
}
