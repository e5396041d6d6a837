// Settles the plan's unit and calendar, and then turns the table's dates into working time.
import { MAX_TIME } from '../../plan/limits.ts';
import { UNITS, type Calendar, type Unit } from '../../plan/plan.ts';
import { formatNumber, quote } from '../../plan/text.ts';
import { clockOf, type Clock } from '../../plan/time/clock.ts';
import { parseWrittenDate } from '../../plan/time/dates.ts';
import { hasUnit, spanValue } from '../../plan/time/durations.ts';
import { isoDate, isoDateTime, parseIso } from '../../plan/time/wall-time.ts';
import type { Edge } from '../../plan/time/working-time.ts';
import type { Typed } from '../../plan/typed.ts';
import type { ImportOptions } from '../imported.ts';
import { bestFit, calendarFor, datedSample, wallAt, weekHolding } from './calendar-fit.ts';
import { readDates, type CellDate, type DateCell, type DateReader } from './dates.ts';
import { commonestUnit, countUnits, durationReader, lagUnit, readSpan, type Durations } from './durations.ts';
import type { Item, TaskTable } from './items.ts';
import { meansNone } from './link-list.ts';
import { TABLE_CHOICES, tableChoice, type Role } from './options.ts';
import type { Settings } from './settings.ts';

const OPENING_ROLES: Role[] = ['start', 'release', 'actualStart', 'chosenStart'];
const DATE_ROLES: Role[] = [...OPENING_ROLES, 'finish', 'due', 'actualFinish', 'constraintDate'];

export interface Timing {
  unit?: Unit;
  calendar?: Calendar;
  /** Converts durations. It has the chosen length of a day even where the plan gets no calendar. */
  clock: Clock;
  dateIn: DateReader;
  /** A date, or a duration since the start, as the plan's time; undefined for "none". It may be negative. */
  timeOf: (text: string, edge: Edge) => Typed<number | undefined>;
}

function cellsOf(table: TaskTable, items: readonly Item[], roles: Role[]): DateCell[] {
  return roles
    .flatMap((role) => table.columnsOf(role))
    .flatMap((column) =>
      items.flatMap(({ row }) => {
        const text = table.text(row, column);
        return text === undefined ? [] : { table, row, column, text };
      }),
    );
}

/** The order of day and month is the one in which the dates fit the durations. */
export function settleDates(
  table: TaskTable,
  items: readonly Item[],
  settings: Settings,
  options: ImportOptions,
): DateReader {
  const spanAt = durationReader(table, options.unit);
  return readDates(
    [...cellsOf(table, items, DATE_ROLES), ...settings.dateCells],
    options.dateOrder,
    (read) => {
      const sample = datedSample(table, items, ({ row }) => spanAt(row), read);
      if (sample.some(({ start, finish }) => wallAt(finish, 'finish') < wallAt(start, 'start'))) return 0;
      const timed = sample.filter(({ span }) => span);
      return timed.length > 0 ? bestFit(timed, options, [options.unit ?? settings.unit ?? 'day']).share : 1;
    },
  );
}

function noteConversions(table: TaskTable, units: ReturnType<typeof countUnits>, clock: Clock): void {
  const all = new Set([...units.keys(), clock.unit]);
  const has = (...some: string[]): boolean => some.some((unit) => all.has(unit as Unit));
  const rates = [
    has('minute', 'hour') &&
      has('day', 'week', 'month') &&
      `a day as ${formatNumber(clock.minutes.day / 60)} hours`,
    has('week') &&
      has('minute', 'hour', 'day') &&
      `a week as ${formatNumber(clock.minutes.week / clock.minutes.day)} days`,
    has('month') && 'a month as 20 days',
  ].filter(Boolean);
  const cause = `the units are mixed, and this counts ${rates.join(', ')}.`;
  if (rates.length > 0) table.note('units-mixed', cause, undefined, 'duration');
}

export function settleTiming(
  table: TaskTable,
  items: readonly Item[],
  spans: Durations,
  dateIn: DateReader,
  settings: Settings,
  options: ImportOptions,
): Timing {
  const { findings, choices, decimal, isLeewayCsv } = table.source;
  const tasks = items.filter(({ isGroup }) => !isGroup);
  const written = countUnits(spans.values());
  const stated =
    options.unit ??
    settings.unit ??
    (isLeewayCsv && !settings.hasCalendar ? undefined : commonestUnit(written));
  const cells = cellsOf(table, items, DATE_ROLES).filter(({ text }) => dateIn(text));
  const datesIn = (roles: Role[]): CellDate[] => {
    const columns = roles.flatMap((role) => table.columnsOf(role));
    return cells.flatMap(({ text, column }) => (columns.includes(column) ? (dateIn(text) ?? []) : []));
  };
  const opening = datesIn(OPENING_ROLES);
  const hasDays = cells.some(({ text }) => dateIn(text)?.midnight !== undefined);

  let unit = stated;
  let calendar = settings.calendar(dateIn);
  let dayOfTimes = 0;
  if (calendar && options.startDate) calendar = { ...calendar, start: options.startDate };
  if (!calendar && (opening.length > 0 || options.startDate)) {
    const timed = datedSample(table, tasks, (task) => spans.get(task), dateIn).filter(({ span }) => span);
    const fit = bestFit(timed, { ...options, unit, ...(!hasDays && { workWeek: 'nonstop' }) });
    const evidence =
      table.has('duration') && spans.size > 0 ? opening : datesIn([...OPENING_ROLES, 'finish']);
    const holding = hasDays || opening.length === 0 ? weekHolding(evidence) : 'nonstop';
    // Work that is counted in days is not done round the clock, whatever hours its dates have.
    const isInDays = spans.size > 0 && hasDays && (unit ?? 'day') !== 'hour' && unit !== 'minute';
    const seen = isInDays ? weekHolding(evidence.map(({ midnight }) => ({ midnight }))) : holding;
    const workWeek =
      options.workWeek ?? (fit.share > 0.5 ? fit.workWeek : timed.length > 0 && isInDays ? 'mon-fri' : seen);
    unit ??= fit.share > 0.5 ? fit.unit : workWeek === 'nonstop' ? 'hour' : 'day';

    const first = [...opening, ...datesIn(['actualFinish'])].reduce(
      (least, stamp) => Math.min(least, wallAt(stamp, 'start')),
      Infinity,
    );
    if (!hasDays && options.startDate) dayOfTimes = parseIso(options.startDate.slice(0, 10)) ?? 0;
    const start = options.startDate ?? (workWeek === 'nonstop' ? isoDateTime(first) : isoDate(first));
    calendar = calendarFor(start, workWeek, options.hoursPerDay);
    if (hasDays || options.startDate) choices.workWeek = tableChoice('workWeek', workWeek);
    if (!options.workWeek && choices.workWeek)
      findings.notes.add(
        'calendar-assumed',
        `The table has no calendar, so the plan starts on ${clockOf({ calendar }).moment(0, 'start', 'long')} and work runs ${TABLE_CHOICES.workWeek[workWeek].replace(/^[ER]/, (first) => first.toLowerCase())}, with no holidays.`,
      );
  }
  const firstDate = cells.find(({ column }) => !table.columnsOf('finish').includes(column));
  if (!calendar && firstDate) {
    const cause = 'this is a date, but nothing says when the plan starts. When does it?';
    findings.stop({ ...table.problem(firstDate.row, firstDate.column, cause), option: 'startDate' });
  }

  unit ??= isLeewayCsv ? undefined : lagUnit(table, items);
  const dayLength = options.hoursPerDay
    ? calendarFor('1970-01-01', 'mon-fri', options.hoursPerDay)
    : undefined;
  const clock = clockOf({ unit, calendar: calendar ?? (unit && dayLength) });
  choices.unit = {
    chosen: unit ?? '',
    values: UNITS.map((value) => ({ value, label: `${value[0].toUpperCase()}${value.slice(1)}s` })),
  };
  if (unit && written.has(undefined) && !options.unit && !isLeewayCsv)
    table.note('unit-guessed', `numbers without a unit were read as ${unit}s.`, undefined, 'duration');
  if (!options.hoursPerDay) noteConversions(table, written, clock);

  function timeOf(text: string, edge: Edge): Typed<number | undefined> {
    const stamp = dateIn(text);
    if (stamp && stamp.midnight === undefined && hasDays)
      return { error: `${quote(text)} is a time without a date.` };
    if (stamp && calendar)
      return { value: clock.dates?.timeAt(wallAt({ midnight: dayOfTimes, ...stamp }, edge)) };
    if (stamp) return { error: `${quote(text)} is a date, but nothing says when the plan starts.` };
    if (text !== '0' && meansNone(text)) return { value: undefined };
    const date = parseWrittenDate(text);
    if (date) {
      const order = date.order
        ? ''
        : choices.dateOrder?.values.find(({ value }) => value === choices.dateOrder?.chosen)?.label;
      return {
        error: `there is no date ${quote(text)}${order ? ` in the order ${order.toLowerCase()}` : ''}.`,
      };
    }
    const span =
      /^\d+[./]\d+\.?$/.test(text) && hasDays && !isLeewayCsv ? undefined : readSpan(text, decimal);
    if (span && 'error' in span && span.option) return span;
    if (!span || 'error' in span || (!clock.unit && hasUnit(span.value)))
      return {
        error: `${quote(text)} is not a date with a year, such as 2027-03-01, or a time since the plan’s start.`,
      };
    const value = spanValue(span.value, clock);
    return value <= MAX_TIME ? { value } : { error: `${quote(text)} is too far ahead.` };
  }

  const isShown = hasDays || options.startDate !== undefined || settings.hasCalendar;
  return { unit, calendar: isShown ? calendar : undefined, clock, dateIn, timeOf };
}
