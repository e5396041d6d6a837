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
import type { NoteCode } from '../notes.ts';
import { tableChoice } from './options.ts';
import { serialDate } from './sheet.ts';
import type { Table } from './table.ts';

export interface DateCell {
  table: Pick<Table<string>, 'problem' | 'note' | 'source' | 'block'>;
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

/** From 1982 to 2091 as a spreadsheet counts days, or in milliseconds since 1970. */
const isSerial = (text: string): boolean => /^(?:[3-6]\d{4}(?:[.,]\d+)?|[12]\d{12})$/.test(text);

function parseCell(text: string, areSerials = true): WrittenDate | undefined {
  const count = areSerials && isSerial(text) ? Number(text.replace(',', '.')) : undefined;
  return parseWrittenDate(count ? serialDate(count > 1e6 ? count / 864e5 + 25_569 : count) : text);
}

const note = ({ table, row, column }: DateCell, code: NoteCode, cause: string): void =>
  table.note(code, cause, row, column);

function readerFor(written: Map<string, WrittenDate | undefined>, order: DateOrder, noTime = 0): DateReader {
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
  // Programs write midnight, or an hour of their own, after a date that has no time.
  if ([...stamps.values()].every(({ minutes }) => !minutes || minutes === noTime || minutes >= DAY - 1))
    for (const stamp of stamps.values()) if (stamp.midnight !== undefined) stamp.minutes = undefined;
  return (text) => stamps.get(text);
}

/** A reader for each order that these dates may be in, the closest together first. */
export function dateReaders(texts: readonly string[], chosen: DateOrder | undefined): DateReader[] {
  const written = new Map(texts.map((text) => [text, parseCell(text)]));
  const open = [...written.values()].flatMap((date) => (date && !date.order ? date : []));
  const orders = chosen || open.length === 0 ? [chosen ?? 'ymd'] : possibleOrders(open);
  return orders
    .sort((a, b) => spreadOf(open, a) - spreadOf(open, b))
    .map((order) => readerFor(written, order));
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
    const date = parseCell(cell.text, areSerials);
    written.set(cell.text, date);
    if (date && !date.order) open.push({ ...cell, date });
  }
  const serial = areSerials ? cells.find(({ text }) => isSerial(text)) : undefined;
  if (serial) note(serial, 'serial-dates', `numbers such as ${serial.text} were read as dates.`);
  const noTime = cells[0]?.table.block.tool?.noTime;
  if (open.length === 0) return readerFor(written, 'ymd', noTime);

  const { findings, choices } = open[0].table.source;
  const dates = open.map(({ date }) => date);
  let orders = chosen ? [chosen] : possibleOrders(dates);
  /** The first date on which the remaining orders disagree. */
  const firstDoubt = (): (typeof open)[number] | undefined =>
    open.find(({ date }) => new Set(orders.map((order) => midnightOf(date, order))).size > 1);
  const spoken = (date: WrittenDate, order = orders[0]): string => spokenDate(midnightOf(date, order) ?? 0);
  // A date that exists in none of these orders is reported where it is read.
  const allExist = dates.every((date) => midnightOf(date, orders[0]) !== undefined);

  const doubtful = allExist && firstDoubt();
  if (doubtful) {
    if (orders.some((order) => spreadOf(dates, order) < 3 * YEAR))
      orders = narrowed(orders, (order) => spreadOf(dates, order) < 10 * YEAR);
    const agreements = new Map(orders.map((order) => [order, agreement(readerFor(written, order))]));
    if ([...agreements.values()].some((each) => each >= 0.9))
      orders = narrowed(orders, (order) => (agreements.get(order) ?? 0) > 0.6);
    const cause = `${quote(doubtful.text)} was read as ${spoken(doubtful.date)}, as only that order of day and month fits the rest of the table.`;
    if (!firstDoubt()) note(doubtful, 'date-order-guessed', cause);
  }
  const unsettled = allExist && firstDoubt();
  choices.dateOrder = tableChoice('dateOrder', unsettled ? undefined : orders[0]);
  if (unsettled) {
    const { table, row, column, text, date } = unsettled;
    const answers = orders.map((dateOrder) => ({ label: spoken(date, dateOrder), options: { dateOrder } }));
    const cause = `${quote(text)} could be ${[...new Set(answers.map(({ label }) => label))].join(' or ')}. Which is it?`;
    findings.stop({ ...table.problem(row, column, cause), option: 'dateOrder', answers });
  }
  for (const cell of open) {
    const midnight = midnightOf(cell.date, orders[0]);
    if (midnight !== undefined && !isOnItsWeekday(cell.date, midnight))
      note(
        cell,
        'wrong-weekday',
        `${quote(cell.text)} was read as ${spoken(cell.date)}, which is another day of the week.`,
      );
  }
  return readerFor(written, orders[0], noTime);
}
