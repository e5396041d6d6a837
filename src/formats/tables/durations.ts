// The column of durations, and the unit that it counts in.
import { UNITS, type Unit } from '../../plan/plan.ts';
import { quote } from '../../plan/text.ts';
import { parseSpan, type Span } from '../../plan/time/durations.ts';
import type { DecimalRule } from '../../plan/time/numbers.ts';
import type { SpanUnit } from '../../plan/time/words.ts';
import type { Typed } from '../../plan/typed.ts';
import { headerKey, headerUnit, unitInCell } from './headers.ts';
import { linkCells, type Item, type TaskTable } from './items.ts';
import { meansNone } from './link-list.ts';

const THREE_POINTS = /^[([]\s*([\d.]+)\s*[,;]\s*([\d.]+)\s*[,;]\s*([\d.]+)\s*[)\]](.*)$/;

const WRITTEN_LAG = /(?=[\dP])(?<=(?:\d|\b)\p{L}{2}\s*[+=>-]\s*|\+\s*|:\s*\p{L}{2} )(?:\d+,(?=\d))?[^,;)]*/gu;

export function readSpan(text: string, decimal: DecimalRule): Typed<Span> {
  // Smartsheet puts the mark of elapsed time in front.
  return parseSpan(
    text.replace(/^e([\d.,]+) ?([mhdw])$/i, '$1e$2'),
    decimal,
    `${quote(text)} is not a duration, such as 5, 1.5h or 2d 4h.`,
  );
}

export function inUnit(span: Span, unit: SpanUnit | undefined): Span {
  return unit ? { ...span, parts: span.parts.map((part) => ({ ...part, unit: part.unit ?? unit })) } : span;
}

export function columnUnit<R extends string>(
  table: Pick<TaskTable, 'block'> & { columnsOf(role: R): readonly number[] },
  role: R,
): SpanUnit | undefined {
  const [column] = table.columnsOf(role);
  const [header = '', other = ''] = [table.block.headers[column], table.block.otherHeaders[column]];
  // "Duration min" beside "Duration max" is not in minutes.
  if (
    /min/i.test(header) &&
    table.block.headers.map(headerKey).includes(headerKey(header).replace('min', 'max'))
  )
    return undefined;
  // Primavera's field names say "hr" whatever the unit; the row below them has the true one.
  return /_hr_/.test(header) ? (headerUnit(other) ?? 'hour') : (headerUnit(header) ?? headerUnit(other));
}

/** A task whose cell is faulty maps to undefined; one whose cell is empty is absent. */
export function readDurations(
  table: TaskTable,
  tasks: readonly Item[],
  chosen?: Unit,
): Map<Item, Span | undefined> {
  const spans = new Map<Item, Span | undefined>();
  const known = new Map<string, Typed<Span>>();
  const headed = table.source.isLeewayCsv || chosen ? undefined : columnUnit(table, 'duration');
  for (const task of tasks) {
    const cell = table.text(task.row, 'duration');
    if (cell === undefined || (cell !== '0' && meansNone(cell))) continue;
    const span = table.read(task.row, 'duration', (text) => {
      const [, , likely, , unit] = THREE_POINTS.exec(text) ?? [];
      if (likely)
        table.noteOn(
          task,
          'middle-estimate',
          'of three estimates of the duration, the middle one was taken.',
        );
      const typed = known.get(text) ?? readSpan(likely ? likely + unit : text, table.source.decimal);
      known.set(text, typed);
      const isNegative = 'value' in typed && typed.value.parts.some(({ amount }) => amount < 0);
      return isNegative ? { error: `a duration cannot be negative, but this is ${text}.` } : typed;
    });
    const own = table.read(task.row, 'unit', (text) => {
      const value = unitInCell(text);
      return value ? { value } : { error: `${quote(text)} is not a unit of time.` };
    });
    spans.set(task, span && inUnit(span, own ?? headed));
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
  const spans = [...new Set(lags)]
    .map((lag) => parseSpan(lag))
    .map((span) => ('value' in span ? span.value : undefined));
  return commonestUnit(countUnits(spans.map((span) => span && inUnit(span, columnUnit(table, 'lag')))));
}
