// How a plan's times are written and read: as dates where it has a calendar, and otherwise as numbers.
import { MAX_TIME } from '../limits.ts';
import { isSameData } from '../patch.ts';
import { NEWEST_PLAN_VERSION, type Calendar, type Plan, type Unit } from '../plan.ts';
import { formatAmount, formatExact, formatNumber, formatWindow } from '../text.ts';
import type { Typed } from '../typed.ts';
import { unitMinutes, unitOf, type Timing } from './calendar.ts';
import { parseTimeOfDay, parseTypedDate, parseWrittenDate, type TypedDate } from './dates.ts';
import { hasUnit, parseSpan, spanValue } from './durations.ts';
import { calendarsNamedIn } from './named-calendars.ts';
import { NOT_A_NUMBER, WHEN_TYPED } from './numbers.ts';
import { civilOf, clockText, DAY, dayOf, MONTH_NAMES, WEEKDAY_NAMES, weekdayOf } from './wall-time.ts';
import { WorkingTime, type Edge } from './working-time.ts';

/** `Mon 1 Mar 2027`, `1 Mar 2027`, or `1 Mar` within the year that the plan starts in. */
export type Length = 'long' | 'medium' | 'short';

const SYMBOLS: Record<Unit, string> = { minute: 'min', hour: 'h', day: 'd', week: 'wk' };

type Hours = Pick<WorkingTime, 'shiftsOn'>;

export function isWholeDays(
  length: number | undefined,
  { unit, minutes }: Pick<Clock, 'unit' | 'minutes'>,
): boolean {
  const days = length !== undefined && unit ? (length * minutes[unit]) / minutes.day : 0;
  return days > 0.5 && Math.abs(days - Math.round(days)) < 1e-6;
}

export class Clock {
  readonly unit: Unit | undefined;
  readonly symbol: string;
  /** Absent when the plan has no calendar. */
  readonly dates: WorkingTime | undefined;
  /** The working minutes in each unit. */
  readonly minutes: Record<Unit, number>;
  private readonly firstYear: number;
  /** Whether the plan thinks in days, by its unit or its step. */
  readonly isDaily: boolean;
  /** The hours of the other calendars that the plan's tasks follow. */
  private readonly others: () => readonly Hours[];

  /** A clock with `others` shares the `dates` of the one without. */
  constructor(
    timing: Timing & Pick<Plan, 'step'>,
    dates?: WorkingTime,
    others: () => readonly Hours[] = () => [],
  ) {
    this.others = others;
    this.unit = unitOf(timing);
    this.symbol = this.unit ? SYMBOLS[this.unit] : '';
    this.dates = dates ?? (timing.calendar && new WorkingTime(timing.calendar, this.unit));
    this.minutes = unitMinutes(timing.calendar);
    this.isDaily = this.unit === 'day' || this.unit === 'week' || isWholeDays(timing.step, this);
    this.firstYear = civilOf(this.dates?.wallAt(0, 'start') ?? 0).year;
  }

  /** A duration with its unit, rounded for reading. */
  span(amount: number): string {
    return `${formatAmount(amount)} ${this.symbol}`.trim();
  }

  /** A duration to the digit. Beside dates it has its unit, and beside plain times it is as plain as they are. */
  exactSpan(amount: number): string {
    return this.dates ? `${formatNumber(amount, 3)} ${this.symbol}` : formatExact(amount);
  }

  /** A time to the digit or the minute. In a plan that thinks in days, a whole day's start or finish is its date alone. */
  moment(time: number, edge: Edge, length: Length = 'medium'): string {
    const { dates } = this;
    if (!dates) return formatExact(time);
    const wall = Math.round(dates.wallAt(time, edge));
    // A finish at midnight belongs to the day that it ends.
    const day = dayOf(edge === 'finish' && time > 0 ? wall - 1 : wall);
    const { year, month, day: dayOfMonth } = civilOf(day * DAY);
    const edgeOf = (hours: Hours): number | undefined =>
      edge === 'start' ? hours.shiftsOn(day).at(0)?.[0] : hours.shiftsOn(day).at(-1)?.[1];
    const minute = wall - day * DAY;
    // A crew that starts at seven would take the date alone to mean seven, and so start an hour too soon.
    const isWhole =
      edgeOf(dates) === minute && this.others().every((hours) => (edgeOf(hours) ?? minute) === minute);
    return [
      length === 'long' && WEEKDAY_NAMES[weekdayOf(day)],
      `${dayOfMonth} ${MONTH_NAMES[month - 1]}`,
      (length !== 'short' || year !== this.firstYear) && year,
      !(isWhole && this.isDaily) && clockText(minute),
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

/** The clock that knows no other calendar and no step. That is enough for arithmetic, and is quicker to find. */
export function plainClock({ unit, calendar }: Timing): Clock {
  const key = calendar ?? NO_CALENDAR;
  const known = clocks.get(key)?.get(unit);
  if (known) return known;
  const clock = new Clock({ unit, calendar });
  clocks.set(key, (clocks.get(key) ?? new Map<Unit | undefined, Clock>()).set(unit, clock));
  return clock;
}

const ROUND_THE_CLOCK: Hours = { shiftsOn: () => [[0, DAY]] };
const beside = new WeakMap<
  Clock,
  { calendars: Plan['calendars']; isDaily: boolean; ids: string[][]; clock: Clock }
>();

/** The same clock for as long as the calendars in use, the unit and the step stay the same. */
export function clockOf(
  plan: Timing & Partial<Pick<Plan, 'version' | 'calendars' | 'crews' | 'tasks' | 'step'>>,
): Clock {
  const plain = plainClock(plan);
  const { version, calendar, calendars, crews, tasks } = plan;
  if (version !== NEWEST_PLAN_VERSION || !calendar || !crews || !tasks) return plain;
  const ids = [calendarsNamedIn(crews), calendarsNamedIn(tasks)];
  const isDaily = isWholeDays(plan.step, plain);
  if (ids[0].length + ids[1].length === 0 && !isDaily) return plain;
  const known = beside.get(plain);
  const isSame = (own: string[], at: number): boolean => own === ids[at] || isSameData(own, ids[at]);
  if (known && known.calendars === calendars && known.isDaily === isDaily && known.ids.every(isSame))
    return known.clock;
  const hoursOf = (id: string): Hours | [] => {
    const named = calendars?.find((each) => each.id === id);
    return named
      ? new WorkingTime({ ...named, start: calendar.start })
      : id === 'elapsed'
        ? ROUND_THE_CLOCK
        : [];
  };
  // Only texts need these, and a solve writes few.
  let others: Hours[] | undefined;
  const clock = new Clock(plan, plain.dates, () => (others ??= ids.flat().flatMap(hoursOf)));
  beside.set(plain, { calendars, isDaily, ids, clock });
  return clock;
}
