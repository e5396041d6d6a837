// The dates of a table, read together, as one order of day and month must hold for them all.
import { quote } from '../../plan/text.ts';
import {
  isOnItsWeekday,
  midnightOf,
  narrowed,
  parseTimeOfDay,
  parseWrittenDate,
  possibleOrders,
  spreadOf,
  YEAR,
  type DateOrder,
  type WrittenDate,
} from '../../plan/time/dates.ts';
import { DAY, spokenDate } from '../../plan/time/wall-time.ts';
import { tableChoice } from './options.ts';
import { serialDate } from './sheet.ts';
import type { Table } from './table.ts';

export interface DateCell {
  table: Pick<Table<string>, 'problem' | 'note' | 'source'>;
  row: number;
  column: number;
  text: string;
}

export interface CellDate {
  /** Undefined for a time of day alone. */
  midnight?: number;
  minutes?: number;
  isActual?: boolean;
}

/** Gives undefined for text that is no date or time, and for a date that does not exist. */
export type DateReader = (text: string | undefined) => CellDate | undefined;

/** From 1982 to 2091, as a spreadsheet counts days. */
const isSerial = (text: string): boolean => /^[3-6]\d{4}(?:[.,]\d+)?$/.test(text);

function readerFor(written: Map<string, WrittenDate | undefined>, order: DateOrder): DateReader {
  const stamps = new Map<string | undefined, CellDate>();
  for (const [text, date] of written) {
    if (date) {
      const midnight = midnightOf(date, order);
      if (midnight !== undefined)
        stamps.set(text, { midnight, minutes: date.minutes, isActual: date.isActual });
      continue;
    }
    const minutes = parseTimeOfDay(text);
    if (minutes !== undefined) stamps.set(text, { minutes });
  }
  // Programs write midnight after a date that has no time.
  if ([...stamps.values()].every(({ minutes }) => !minutes || minutes >= DAY - 1))
    for (const stamp of stamps.values()) if (stamp.midnight !== undefined) stamp.minutes = undefined;
  return (text) => stamps.get(text);
}

/**
 * `agreement` says, from 0 to 1, how well the dates of one reading agree with the rest of the table.
 * Stops with a message if more than one order remains.
 */
export function readDates(
  cells: readonly DateCell[],
  chosen: DateOrder | undefined,
  agreement: (read: DateReader) => number,
): DateReader {
  const written = new Map<string, WrittenDate | undefined>();
  const areSerials = cells.every(
    ({ text, table }) => !/^[\d.,]+$/.test(text) || (isSerial(text) && !table.source.isLeewayCsv),
  );
  const open: (DateCell & { date: WrittenDate })[] = [];
  for (const cell of cells) {
    if (written.has(cell.text)) continue;
    const isCount = areSerials && isSerial(cell.text);
    const date = parseWrittenDate(isCount ? serialDate(Number(cell.text.replace(',', '.'))) : cell.text);
    written.set(cell.text, date);
    if (date && !date.order) open.push({ ...cell, date });
  }
  const serial = areSerials ? cells.find(({ text }) => isSerial(text)) : undefined;
  serial?.table.note(
    'serial-dates',
    `numbers such as ${serial.text} were read as a spreadsheet’s dates.`,
    serial.row,
    serial.column,
  );
  if (open.length === 0) return readerFor(written, 'ymd');

  const { findings, choices } = open[0].table.source;
  const dates = open.map(({ date }) => date);
  let orders = chosen ? [chosen] : possibleOrders(dates);
  /** The first date on which the remaining orders disagree. */
  const firstDoubt = (): (typeof open)[number] | undefined =>
    open.find(({ date }) => new Set(orders.map((order) => midnightOf(date, order))).size > 1);
  // A date that exists in none of these orders is reported where it is read.
  const allExist = dates.every((date) => midnightOf(date, orders[0]) !== undefined);

  const doubtful = allExist && firstDoubt();
  if (doubtful) {
    if (orders.some((order) => spreadOf(dates, order) < 3 * YEAR))
      orders = narrowed(orders, (order) => spreadOf(dates, order) < 10 * YEAR);
    const agreements = new Map(orders.map((order) => [order, agreement(readerFor(written, order))]));
    if ([...agreements.values()].some((each) => each >= 0.9))
      orders = narrowed(orders, (order) => (agreements.get(order) ?? 0) > 0.6);
    if (!firstDoubt())
      doubtful.table.note(
        'date-order-guessed',
        `${quote(doubtful.text)} was read as ${spokenDate(midnightOf(doubtful.date, orders[0]) as number)}, as only that order of day and month fits the rest of the table.`,
        doubtful.row,
        doubtful.column,
      );
  }
  const unsettled = allExist && firstDoubt();
  choices.dateOrder = tableChoice('dateOrder', unsettled ? undefined : orders[0]);
  if (unsettled) {
    const { table, row, column, text, date } = unsettled;
    const readings = new Set(orders.map((order) => spokenDate(midnightOf(date, order) as number)));
    const cause = `${quote(text)} could be ${[...readings].join(' or ')}. Choose the order of day and month.`;
    findings.stop({ ...table.problem(row, column, cause), option: 'dateOrder' });
  }
  for (const { table, row, column, text, date } of open) {
    const midnight = midnightOf(date, orders[0]);
    if (midnight !== undefined && !isOnItsWeekday(date, midnight))
      table.note(
        'wrong-weekday',
        `${quote(text)} was read as ${spokenDate(midnight)}, which is another day of the week.`,
        row,
        column,
      );
  }
  return readerFor(written, orders[0]);
}
