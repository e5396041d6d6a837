// How a plan's times are written and read: as dates where it has a calendar, and otherwise as numbers.
import { MAX_TIME } from '../limits.ts';
import type { Calendar, Unit } from '../plan.ts';
import { formatExact, formatNumber, formatWindow } from '../text.ts';
import type { Typed } from '../typed.ts';
import { unitMinutes, unitOf, type Timing } from './calendar.ts';
import { parseTimeOfDay, parseTypedDate, parseWrittenDate, type TypedDate } from './dates.ts';
import { hasUnit, parseSpan, spanValue } from './durations.ts';
import { NOT_A_NUMBER, WHEN_TYPED } from './numbers.ts';
import { civilOf, clockText, DAY, dayOf, MONTH_NAMES, WEEKDAY_NAMES, weekdayOf } from './wall-time.ts';
import { WorkingTime, type Edge } from './working-time.ts';

/** `Mon 1 Mar 2027`, `1 Mar 2027`, or `1 Mar` within the year that the plan starts in. */
export type Length = 'long' | 'medium' | 'short';

const SYMBOLS: Record<Unit, string> = { minute: 'min', hour: 'h', day: 'd', week: 'wk' };

export class Clock {
  readonly unit: Unit | undefined;
  readonly symbol: string;
  /** Absent when the plan has no calendar. */
  readonly dates: WorkingTime | undefined;
  /** The working minutes in each unit. */
  readonly minutes: Record<Unit, number>;
  private readonly firstYear: number;

  constructor(timing: Timing) {
    this.unit = unitOf(timing);
    this.symbol = this.unit ? SYMBOLS[this.unit] : '';
    this.dates = timing.calendar && new WorkingTime(timing.calendar, this.unit);
    this.minutes = unitMinutes(timing.calendar);
    this.firstYear = civilOf(this.dates?.wallAt(0, 'start') ?? 0).year;
  }

  /** A duration with its unit, rounded for reading. */
  span(amount: number): string {
    return `${formatNumber(amount)} ${this.symbol}`.trim();
  }

  /** A duration to the digit. Beside dates it has its unit, and beside plain times it is as plain as they are. */
  exactSpan(amount: number): string {
    return this.dates ? `${formatNumber(amount, 3)} ${this.symbol}` : formatExact(amount);
  }

  /** A time to the digit or the minute. In a plan of days or weeks, a whole day's start or finish is its date alone. */
  moment(time: number, edge: Edge, length: Length = 'medium'): string {
    const { dates } = this;
    if (!dates) return formatExact(time);
    const wall = Math.round(dates.wallAt(time, edge));
    // A finish at midnight belongs to the day that it ends.
    const day = dayOf(edge === 'finish' && time > 0 ? wall - 1 : wall);
    const { year, month, day: dayOfMonth } = civilOf(day * DAY);
    const shifts = dates.shiftsOn(day);
    const isWhole = wall - day * DAY === (edge === 'start' ? shifts.at(0)?.[0] : shifts.at(-1)?.[1]);
    return [
      length === 'long' && WEEKDAY_NAMES[weekdayOf(day)],
      `${dayOfMonth} ${MONTH_NAMES[month - 1]}`,
      (length !== 'short' || year !== this.firstYear) && year,
      !(isWhole && (this.unit === 'day' || this.unit === 'week')) && clockText(wall - day * DAY),
    ]
      .filter(Boolean)
      .join(' ');
  }

  /** The same, rounded for reading where it is a number. */
  rounded(time: number, edge: Edge, length?: Length): string {
    return this.dates ? this.moment(time, edge, length) : formatNumber(time);
  }

  /** The nearest time on one side that can be written without loss: a whole minute, or two decimals. */
  round(time: number, direction: 'up' | 'down'): number {
    const scale = this.dates?.unitMinutes ?? 100;
    return (
      (direction === 'up' ? Math.ceil(time * scale - 1e-6) : Math.floor(time * scale + 1e-6)) / scale + 0
    );
  }

  /** Rounds inwards, so that every start in the window is safe. A window too narrow for that stays as it is. */
  inward(window: readonly [number, number]): readonly [number, number] {
    const [first, last] = [this.round(window[0], 'up'), this.round(window[1], 'down')];
    return first <= last ? [first, last] : window;
  }

  window(window: readonly [number, number], length?: Length): [string, string] {
    if (!this.dates) return formatWindow(window);
    const [first, last] = this.inward(window);
    // A window that holds no whole minute must not seem to hold two.
    const isNarrow = this.round(first, 'up') > this.round(last, 'down');
    return [this.moment(first, 'start', length), this.moment(isNarrow ? first : last, 'start', length)];
  }

  /** Reads a duration or a lag, which may be negative. */
  readSpan(text: string): Typed<number> {
    const span = parseSpan(text, WHEN_TYPED, this.unit ? undefined : NOT_A_NUMBER);
    if ('error' in span) return span;
    if (!this.unit && hasUnit(span.value))
      return { error: 'Choose what the plan’s times are in first, or enter a plain number.' };
    const value = spanValue(span.value, this);
    return Math.abs(value) <= MAX_TIME
      ? { value }
      : { error: `The most is ${MAX_TIME.toLocaleString('en')}.` };
  }

  readDuration(text: string): Typed<number> {
    const span = this.readSpan(text);
    return 'value' in span && span.value < 0 ? { error: 'This cannot be negative.' } : span;
  }

  /** Undefined for a text that is a duration, and in a plan without dates. */
  readDate(text: string): Typed<TypedDate> | undefined {
    // Here `13:00` is a time that lacks its date, and `20270301` is a date. Neither is a duration.
    const isDated = parseWrittenDate(text.trim()) ?? parseTimeOfDay(text.trim());
    if (!this.dates || (isDated === undefined && 'value' in parseSpan(text))) return undefined;
    return parseTypedDate(text, this.firstYear);
  }

  /** Reads a date, or a duration since the plan's start. A date alone is that day's start or finish. */
  readMoment(text: string, edge: Edge): Typed<number> {
    const date = this.readDate(text);
    if (!this.dates || !date) return this.readDuration(text);
    if ('error' in date) return date;
    const { midnight, minutes = edge === 'start' ? 0 : DAY } = date.value;
    const value = this.dates.timeAt(midnight + minutes);
    if (value < 0) return { error: `The plan does not start until ${this.moment(0, 'start')}.` };
    return value <= MAX_TIME ? { value } : { error: 'That is too far ahead.' };
  }
}

const NO_CALENDAR = {};
const clocks = new WeakMap<Calendar | object, Map<Unit | undefined, Clock>>();

/** The same clock for as long as the calendar and the unit stay the same. */
export function clockOf({ unit, calendar }: Timing): Clock {
  const key = calendar ?? NO_CALENDAR;
  const byUnit = clocks.get(key) ?? new Map<Unit | undefined, Clock>();
  const clock = byUnit.get(unit) ?? new Clock({ unit, calendar });
  clocks.set(key, byUnit.set(unit, clock));
  return clock;
}
