// The columns of durations and estimates, and the unit that they count in.
import { UNITS, type Unit } from '../../plan/plan.ts';
import { quote } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { parseWrittenDate } from '../../plan/time/dates.ts';
import { hasUnit, parseSpan, spanValue, type Span } from '../../plan/time/durations.ts';
import type { DecimalRule } from '../../plan/time/numbers.ts';
import type { SpanUnit } from '../../plan/time/words.ts';
import type { Typed } from '../../plan/typed.ts';
import { SMALL_UNITS } from '../../plan/words/headers.ts';
import { RANGE_MARK } from '../../plan/words/time.ts';
import type { Block } from './blocks.ts';
import { headerUnit, unitInCell } from './headers.ts';
import { linkCells, type Item, type TaskTable } from './items.ts';
import { meansNone } from './link-list.ts';
import type { Role } from './options.ts';

export interface Duration extends Span {
  /** The least and the most that it may take. */
  bounds?: Span[];
  /** Only the bounds were given. */
  isMiddle?: boolean;
}

export type Durations = Map<Item, Duration | undefined>;

const WRITTEN_LAG = /(?=[\dP])(?<=(?:\d|\b)\p{L}{2}\s*[+=>-]\s*|\+\s*|:\s*\p{L}{2} )(?:\d+,(?=\d))?[^,;)]*/gu;
const DAYS = clockOf({ unit: 'day' });

/** Good enough to compare two durations, before the plan's unit and calendar are known. */
export const inDays = (span: Span): number => spanValue(span, DAYS);

export function readSpan(text: string, decimal: DecimalRule): Typed<Span> {
  return parseSpan(text, decimal, `${quote(text)} is not a duration, such as 5, 1.5h or 2d 4h.`);
}

/** Gives the bare numbers this unit, after dividing them by `per`. */
export function inUnit(span: Duration, unit: SpanUnit | undefined, per = 1): Duration {
  if (!unit) return span;
  const parts = span.parts.map((part) => (part.unit ? part : { amount: part.amount / per, unit }));
  return { ...span, parts, bounds: span.bounds?.map((bound) => inUnit(bound, unit, per)) };
}

function estimated(low: Span, likely: Span | undefined, high: Span): Duration {
  const parts = [...low.parts, ...high.parts].map((part) => ({ ...part, amount: part.amount / 2 }));
  return { ...(likely ?? { ...high, parts, isMiddle: true }), bounds: [low, high] };
}

/** One duration, a range such as `2-3 days`, or three estimates such as `(6, 12, 18)` or `2/3/5d`. */
export function parseDuration(text: string, decimal: DecimalRule): Typed<Duration> {
  const whole = readSpan(text, decimal);
  if ('value' in whole || whole.option || text.length > 80) return whole;
  const [, list, unit] = /^[([](.*)[)\]](.*)$/.exec(text) ?? [];
  const listed = list ? (list + unit).split(list.includes(';') ? ';' : ',') : text.split(/[/;]|, /);
  const texts = listed.length === 3 ? listed : text.split(RANGE_MARK);
  const spans = texts
    .map((each) => parseSpan(each, decimal))
    .flatMap((one) => ('value' in one ? one.value : []));
  if (spans.length < texts.length || spans.length > 3 || (!list && parseWrittenDate(text))) return whole;
  const { parts, isElapsed } = spans[spans.length - 1];
  const points = spans.map((span) => (hasUnit(span) ? span : { ...inUnit(span, parts[0].unit), isElapsed }));
  if (points.some((point, at) => at > 0 && inDays(point) < inDays(points[at - 1]))) return whole;
  return { value: estimated(points[0], points[2] && points[1], points[2] ?? points[1]) };
}

export function columnUnit({ headers, otherHeaders, plainHeaders }: Block, at: number): SpanUnit | undefined {
  // Primavera's field names say "hr" whatever the unit; the row below them has the true one.
  if (/_hr_/.test(headers[at])) return headerUnit(otherHeaders[at]) ?? 'hour';
  return headerUnit(plainHeaders[at] ?? headers[at]) ?? headerUnit(otherHeaders[at]);
}

/** Where all cells have one word after their number, and it is no known unit, it is that of an unknown language. */
export function haveStrangeUnit(cells: readonly string[]): boolean {
  const stemOf = (cell = ''): string | undefined => /^[\d.,]+ (\p{L}{1,2})\p{L}*\.?$/u.exec(cell)?.[1];
  const stem = stemOf(cells[1]);
  return stem !== undefined && cells.every((cell) => stemOf(cell) === stem && 'error' in parseSpan(cell));
}

/** Reads the cells of one column, each spelling once. */
function columnReader(
  table: TaskTable,
  role: Role,
  chosen?: Unit,
): (text: string) => Typed<Duration | undefined> {
  const { block, source } = table;
  const [column] = table.columnsOf(role);
  // A tool counts whole minutes in seconds. Other numbers under its header were typed by hand.
  const first = block.rows.slice(0, 1000);
  const isTyped = first.some((row) => Number(table.raw(row, role)) % 60 > 0);
  const header = (isTyped ? undefined : block.plainHeaders[column]) ?? table.header(role);
  const per = SMALL_UNITS.find(([word]) => word.test(header))?.[1];
  const headed = [role, 'duration' as const].map((each) => columnUnit(block, table.columnsOf(each)[0]));
  const unit = per ? 'hour' : source.isLeewayCsv || chosen ? undefined : headed.find(Boolean);
  const isStrange = haveStrangeUnit(first.flatMap((row) => table.text(row, role) ?? []));
  const known = new Map<string, Typed<Duration | undefined>>();
  const read = (text: string): Typed<Duration | undefined> => {
    if (text !== '0' && meansNone(text)) return { value: undefined };
    const typed = parseDuration(
      isStrange && 'error' in parseSpan(text) ? text.replace(/\D+$/, '') : text,
      source.decimal,
    );
    if ('error' in typed) return typed;
    if (inDays(typed.value) < 0) return { error: `a duration cannot be negative, but this is ${text}.` };
    return { value: table.has('unit') ? typed.value : inUnit(typed.value, unit, per) };
  };
  return (text) => known.get(text) ?? (known.set(text, read(text)).get(text) as Typed<Duration>);
}

/** Gives a row's duration, with its estimate. It records faulty cells only when it `reports`. */
export function durationReader(
  table: TaskTable,
  chosen?: Unit,
  reports = false,
): (row: number) => Duration | undefined {
  const [duration, low, high, effort] = (['duration', 'low', 'high', 'effort'] as const).map((role) => {
    const read = table.has(role) ? columnReader(table, role, chosen) : undefined;
    return (row: number): Duration | undefined => {
      if (!read || reports) return read && table.read(row, role, read);
      const typed = read(table.text(row, role) ?? '');
      return 'value' in typed ? typed.value : undefined;
    };
  });
  const headed = table.has('unit') ? columnUnit(table.block, table.columnsOf('duration')[0]) : undefined;
  return (row) => {
    const [likely, unit] = [duration(row), table.text(row, 'unit')];
    const [least, most] = [low(row) ?? likely, high(row) ?? likely];
    const span =
      least && most && (least !== likely || most !== likely)
        ? estimated(least, likely, most)
        : (least ?? most);
    if (reports && unit && !unitInCell(unit))
      table.fail(row, 'unit', `${quote(unit)} is not a unit of time.`);
    if (span) return inUnit(span, unit ? unitInCell(unit) : headed);
    return table.text(row, 'start') && table.text(row, 'finish') ? undefined : effort(row);
  };
}

/** A task whose cell is faulty maps to undefined; one whose cell is empty is absent. */
export function readDurations(table: TaskTable, tasks: readonly Item[], chosen?: Unit): Durations {
  const [spans, read] = [new Map() as Durations, durationReader(table, chosen, true)];
  const { problems } = table.source.findings;
  if (haveStrangeUnit(tasks.slice(0, 1000).flatMap(({ row }) => table.text(row, 'duration') ?? [])))
    table.note(
      'unit-guessed',
      'the word after each number is no known unit, and was passed over.',
      undefined,
      'duration',
    );
  for (const task of tasks) {
    const [before, span] = [problems.length, read(task.row)];
    if (span || problems.length > before) spans.set(task, span);
    if (span?.isMiddle) table.noteOn(task, 'middle-estimate', 'its duration is the middle of its range.');
  }
  return spans;
}

/** How often each unit is written, with bare numbers under undefined. */
export function countUnits(spans: Iterable<Span | undefined>): Map<SpanUnit | undefined, number> {
  const counts = new Map<SpanUnit | undefined, number>();
  for (const span of spans)
    for (const { unit, amount } of span?.parts ?? [])
      if (amount > 0 || unit) counts.set(unit, (counts.get(unit) ?? 0) + 1);
  return counts;
}

export function commonestUnit(counts: Map<SpanUnit | undefined, number>): Unit | undefined {
  const count = (unit: Unit): number =>
    (counts.get(unit) ?? 0) + (unit === 'day' ? (counts.get('month') ?? 0) : 0);
  const [best] = (['day', ...UNITS] as const).toSorted((a, b) => count(b) - count(a));
  return count(best) > 0 ? best : undefined;
}

/** For a table whose durations are bare numbers while its lags are not. */
export function lagUnit(table: TaskTable, items: readonly Item[]): Unit | undefined {
  const lags = items.flatMap(({ row }) => [
    ...linkCells(table, row).flatMap((cell) => cell.match(WRITTEN_LAG) ?? []),
    table.text(row, 'lag') ?? '',
  ]);
  const unit = columnUnit(table.block, table.columnsOf('lag')[0]);
  const spans = [...new Set(lags)].map((lag) => parseSpan(lag));
  return commonestUnit(
    countUnits(spans.map((span) => ('value' in span ? inUnit(span.value, unit) : undefined))),
  );
}
