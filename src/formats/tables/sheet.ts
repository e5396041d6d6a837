// Cells as text, whichever kind of file they came from.
import { DAY, isoDate, isoDateTime } from '../../plan/time/wall-time.ts';

/** Rows times the columns in use. A table of 250,000 tasks may have 80 columns. */
export const MAX_CELLS = 20_000_000;
export const MAX_COLUMNS = 16_384;
export const MAX_ROWS = 1_048_576;

/** Stands for a formula that was saved without its result. */
export const NO_RESULT = '#UNCALCULATED!';

/** 1970-01-01 in each of Excel's two date systems. */
const EPOCH = { 1900: 25_569, 1904: 24_107 };

/** The date that a spreadsheet means by a count of days. */
export function serialDate(serial: number, system: 1900 | 1904 = 1900): string {
  const wall = Math.round((serial - EPOCH[system]) * DAY);
  return wall % DAY === 0 ? isoDate(wall) : isoDateTime(wall).replace('T', ' ');
}

export interface Sheet {
  /** Absent for a text file. */
  name?: string;
  /** Row 1 is first. Rows differ in length. */
  rows: string[][];
  isHidden?: boolean;
  /** By row: how far the spreadsheet indents its first indented cell, and its level in the sheet's outline. */
  indents?: Map<number, number>;
  outlineLevels?: Map<number, number>;
  isSummaryBelow?: boolean;
  hiddenRows?: Set<number>;
  /** Cells that are merged down one column. Only the first holds the value. */
  merges?: { column: number; first: number; last: number }[];
  /** A text file's separator, and whether its last row has no line break. */
  separator?: string;
  isUnterminated?: boolean;
}

export function columnLetter(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetter(Math.floor(column / 26) - 1) + last;
}

/** `C (Duration)`. */
export function columnLabel(column: number, headers: readonly string[]): string {
  const header = headers[column]?.replace(/\s+/g, ' ').slice(0, 40);
  return `${columnLetter(column)}${header ? ` (${header})` : ''}`;
}

export function isBlankRow(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === '');
}

export function filledCount(cells: readonly string[]): number {
  return cells.reduce((count, cell) => count + Number(cell.trim() !== ''), 0);
}
