// A block of rows whose columns have roles. Every cell is read through this, so that each message can name its place.
import { isRecord } from '../../plan/problems.ts';
import { quote } from '../../plan/text.ts';
import { readNumber, type DecimalRule } from '../../plan/time/numbers.ts';
import type { Typed } from '../../plan/typed.ts';
import type { Choices } from '../imported.ts';
import type { NoteCode } from '../notes.ts';
import type { Block } from './blocks.ts';
import type { CellProblem, Findings } from './findings.ts';
import { unprotect } from './protected-text.ts';
import { columnLabel, NO_RESULT } from './sheet.ts';
import { unguard } from './write-csv.ts';

/** What all the tables of one file share. */
export interface FileContext {
  findings: Findings;
  /** Leeway wrote the file, so its spellings are exact and need no guessing. */
  isLeewayCsv: boolean;
  hasSheets: boolean;
  decimal: DecimalRule;
  /** What was decided, for the preview to show and offer. */
  choices: Choices;
}

const ERROR_VALUE = /^#(?:REF!|N\/A|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|BEZUG!|WERT!|NV|####+)$/;

export function cleanCell(raw = ''): string {
  const cell = raw.trim();
  if (cell === '' || /^[\w][\w .,-]*$/.test(cell)) return cell;
  // Programs write ="007" to keep a spreadsheet from making a number of it.
  return unguard(
    cell
      .replace(/^\u200b+|(?<!\u200b)\u200b+$/g, '')
      .trim()
      .replace(/^="([^"]*)"$/, '$1'),
  );
}

export class Table<R extends string> {
  readonly block: Block;
  readonly source: FileContext;
  private readonly columns = new Map<R, number[]>();
  /** Cells that were joined or filled in. The sheet stays as it is, as the preview reads it again. */
  private readonly mended = new Map<number, Record<number, string>>();

  constructor(block: Block, roles: readonly (R | undefined)[], source: FileContext) {
    this.block = block;
    this.source = source;
    roles.forEach((role, column) => {
      if (role && !this.columns.get(role)?.push(column)) this.columns.set(role, [column]);
    });
  }

  columnsOf(role: R): readonly number[] {
    return this.columns.get(role) ?? [];
  }

  has(role: R): boolean {
    return this.columns.has(role);
  }

  header(column: R | number): string {
    return this.block.headers[this.at(column)] ?? '';
  }

  /** With its indentation. */
  raw(row: number, column: R | number): string {
    const at = this.at(column);
    return at < 0 ? '' : (this.mended.get(row)?.[at] ?? this.block.sheet.rows[row]?.[at] ?? '');
  }

  /** Makes the rest of the row part of this cell, for a list whose separators were not in quotes. */
  extend(row: number, column: number): void {
    this.mend(row, column, this.block.sheet.rows[row].slice(column).join(', '));
  }

  /** Adds one column's text to another's, as for a date and its time of day. */
  join(role: R, other: R): void {
    if (!this.has(other)) return;
    for (const row of this.block.rows)
      if (this.text(row, role))
        this.mend(row, this.at(role), `${this.raw(row, role).trim()} ${this.raw(row, other)}`);
  }

  /** Gives every row of a merged cell its value. */
  fillMerges(role: R): void {
    const [column] = this.columnsOf(role);
    let next = this.block.headerRow + 1;
    const merges = this.block.sheet.merges?.filter((merge) => merge.column === column) ?? [];
    for (const { first, last } of merges.sort((a, b) => a.first - b.first)) {
      if (first < next) continue;
      for (next = first + 1; next <= Math.min(last, this.block.sheet.rows.length); next++)
        this.mend(next, column, this.raw(first, column));
    }
  }

  /** Undefined for an empty cell, or a column that the table does not have. */
  text(row: number, column: R | number): string | undefined {
    const cell = cleanCell(this.raw(row, column));
    return cell === '' ? undefined : this.source.isLeewayCsv ? unprotect(cell) : cell;
  }

  number(row: number, column: R | number, least = -Infinity, most = Infinity): number | undefined {
    return this.read(row, column, (text) => {
      const [, digits, percent] = /^(.*?)\s?([%％]?)$/s.exec(text) ?? [];
      const number = readNumber(digits, this.source.decimal, `${quote(text)} is not a number.`);
      if ('error' in number) return number;
      const value = number.value / (percent ? 100 : 1);
      if (value >= least && value <= most) return { value };
      return { error: `must be at ${value < least ? `least ${least}` : `most ${most}`}, but is ${text}.` };
    });
  }

  /** Reads a cell of JSON, which holds the fields that have no column of their own. */
  fields(row: number, column: R | number): Record<string, unknown> | undefined {
    return this.read(row, column, (text) => {
      try {
        const value: unknown = JSON.parse(text);
        if (isRecord(value)) return { value };
      } catch {
        // The same message serves.
      }
      return { error: `${quote(text)} is not a JSON object, such as {"cost": 5}.` };
    });
  }

  /** Undefined for an empty cell, and for a faulty one, which is then recorded. */
  read<T>(row: number, column: R | number, reader: (text: string) => Typed<T>): T | undefined {
    const text = this.text(row, column);
    if (text === undefined || this.hasErrorValue(row, column)) return undefined;
    const typed = reader(text);
    if ('value' in typed) return typed.value;
    const { error, option } = typed;
    const cause = option === 'decimal' ? `${error} Choose the decimal mark.` : error;
    this.source.findings.fail({ ...this.problem(row, column, cause), ...(option && { option }) });
    return undefined;
  }

  hasErrorValue(row: number, column: R | number): boolean {
    const cell = this.raw(row, column);
    if (!cell.startsWith('#') || this.source.isLeewayCsv || !(cell === NO_RESULT || ERROR_VALUE.test(cell)))
      return false;
    const cause =
      cell === NO_RESULT
        ? 'this formula was saved without its result. Open the workbook in a spreadsheet and save it again.'
        : `the spreadsheet shows the error ${cell} here.`;
    this.fail(row, column, cause);
    return true;
  }

  problem(row: number | undefined, column: R | number | undefined, cause: string): CellProblem {
    const at = column === undefined ? -1 : this.at(column);
    const place = [
      this.source.hasSheets && `sheet ${quote(this.block.sheet.name ?? '')}`,
      row !== undefined && `row ${row + 1}`,
      at >= 0 && `column ${columnLabel(at, this.block.headers)}`,
    ];
    return {
      place: place.filter(Boolean).join(', '),
      cause: place.some(Boolean) ? cause.replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase()) : cause,
      ...(this.block.kind === 'tasks' && { row, column: at < 0 ? undefined : at }),
    };
  }

  fail(row: number | undefined, column: R | number | undefined, cause: string): void {
    this.source.findings.fail(this.problem(row, column, cause));
  }

  note(code: NoteCode, cause: string, row?: number, column?: R | number): void {
    const problem = this.problem(row, column, cause);
    this.source.findings.notes.add(code, problem.cause, problem.place);
  }

  /** A note on one task, which the report lists by name. */
  noteOn({ row, id, name }: { row: number; id: string; name?: string }, code: NoteCode, cause: string): void {
    const place = `${this.problem(row, undefined, '').place}, task ${quote(name ?? id)}`;
    this.source.findings.notes.add(code, cause, place);
  }

  private mend(row: number, column: number, text: string): void {
    this.mended.set(row, { ...this.mended.get(row), [column]: text });
  }

  private at(column: R | number): number {
    return typeof column === 'number' ? column : (this.columns.get(column)?.[0] ?? -1);
  }
}
