// Primavera's XER is a dump of database tables: %T names one, %F its columns, %R is a row, and %E ends the file.
import { refuse } from '../../plan/problems.ts';
import { utf16Order } from '../text/decode.ts';
import type { Fields } from '../projects/fields.ts';
import { readCalendarData } from './calendar-data.ts';
import type { HoursReader } from './calendars.ts';

const USED = [
  'PROJECT',
  'SCHEDOPTIONS',
  'CALENDAR',
  'PROJWBS',
  'TASK',
  'TASKPRED',
  'RSRC',
  'RSRCRATE',
  'ROLES',
  'ROLERATE',
  'ROLELIMIT',
  'TASKRSRC',
  'ACTVTYPE',
  'ACTVCODE',
  'TASKACTV',
] as const;

export type Tables = Record<(typeof USED)[number], Fields[]> & {
  /** Of all tables in the file, also those that are not used. */
  names: Set<string>;
  hoursOf: HoursReader;
};

const isUsed = (name: string): name is (typeof USED)[number] => (USED as readonly string[]).includes(name);
const [LINE_FEED, RETURN, PERCENT, LETTER_T, LETTER_E] = [...'\n\r%TE'].map((letter) => letter.charCodeAt(0));

/** A table's first two lines are enough, so that a damaged header does not make the file pass for TSV. */
export function isXer(head: string): boolean {
  return /^\s*"?ERMHDR\b/i.test(head) || /^ *%T\t\w+\s+%F\t/im.test(head);
}

/**
 * Empties the lines of all other tables. Their currency signs and binary notes are in no one encoding, and
 * would mislead the guess at the encoding of the names.
 */
export function withoutUnusedTables(bytes: Uint8Array): Uint8Array {
  if (utf16Order(bytes)) return bytes;
  const kept = new Uint8Array(bytes.length);
  let [size, isKept] = [0, true];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === PERCENT && (bytes[at - 1] === LINE_FEED || bytes[at - 1] === RETURN)) {
      const title =
        bytes[at + 1] === LETTER_T &&
        /^%T\t\w+/.exec(String.fromCharCode(...bytes.subarray(at, at + 40)))?.[0];
      if (title) {
        isKept = isUsed(title.slice(3).toUpperCase());
        kept.set(bytes.subarray(at, at + title.length), size);
        size += title.length;
        at += title.length - 1;
        continue;
      }
      isKept ||= bytes[at + 1] === LETTER_E;
    }
    // Primavera begins each note with a byte-order mark, whatever the file's encoding.
    if (at > 0 && byte === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf) at += 2;
    else if (byte !== 0 && (isKept || byte === LINE_FEED || byte === RETURN)) kept[size++] = byte;
  }
  return kept.subarray(0, size);
}

class Row implements Fields {
  readonly name: string;
  readonly line: number;
  private readonly columns: Map<string, number>;
  private readonly cells: string[];

  constructor(name: string, line: number, columns: Map<string, number>, cells: string[]) {
    this.name = name;
    this.line = line;
    this.columns = columns;
    this.cells = cells;
  }

  get fields(): this {
    return this;
  }

  /** Primavera doubles quotes, and writes a line break as two DEL characters. */
  get(column: string): string | undefined {
    return this.cells[this.columns.get(column) ?? -1]?.replaceAll('""', '"').replaceAll('\x7f\x7f', ' ');
  }
}

export function readTables(text: string, onProgress: (fraction: number) => void): Tables {
  const tables = {
    ...Object.fromEntries(USED.map((name) => [name, []])),
    names: new Set(),
    hoursOf: readCalendarData,
  } as unknown as Tables;
  const lines = text.split(/\r{0,2}\n|\r/);
  const isMarked = (line: string): boolean => /^(%[TFRE]|ERMHDR)(\t|\s*$)/.test(line);
  let name = '';
  let columns: Map<string, number> | undefined;
  for (let at = 0; at < lines.length; at++) {
    if (at % 10_000 === 0) onProgress(at / lines.length);
    const number = at + 1;
    let line = lines[at];
    if (/^%E\W*$/.test(line)) {
      if (lines.slice(number).some(isMarked))
        refuse('more tables follow the end of the export. Open one export at a time.', `line ${number}`);
      return tables;
    }
    if (line.startsWith('%T\t')) {
      name = line.split('\t')[1].trim().toUpperCase();
      columns = undefined;
      tables.names.add(name);
    } else if (line.startsWith('%F\t')) {
      columns = new Map(
        line
          .trimEnd()
          .split('\t')
          .map((column, place) => [column.trim().toLowerCase(), place]),
      );
    } else if (line.startsWith('%R\t') && isUsed(name)) {
      // Other tools leave line breaks in names and calendars.
      while (at + 1 < lines.length && !lines[at + 1].startsWith('%') && !isMarked(lines[at + 1]))
        line += ` ${lines[++at]}`;
      const cells = line.trimEnd().split('\t');
      const place = `line ${number}, ${name}`;
      if (!columns) refuse('this row comes before the %F line that names its columns.', place);
      if (cells.length > columns.size)
        refuse(
          `this row has ${cells.length - 1} cells, but the table has ${columns.size - 1} columns.`,
          place,
        );
      tables[name].push(new Row(name, number, columns, cells));
    } else if (isUsed(name) && line.trim() !== '') {
      if (at + 1 < lines.length)
        refuse('this line should begin with %R and a tab.', `line ${number}, ${name}`);
    }
  }
  return refuse(
    tables.names.size > 0
      ? 'the file ends without its closing %E, so it is cut short.'
      : 'the file has no tables. It is cut short, or its tabs were replaced.',
    `line ${lines.length}`,
  );
}
