// CSV, TSV and pasted cells.
import Papa from 'papaparse';
import { refuse } from '../../plan/problems.ts';
import type { ImportOptions } from '../imported.ts';
import type { InputFile } from '../input-file.ts';
import { Notes } from '../notes.ts';
import { headerScore } from '../tables/headers.ts';
import { tableChoice, type ValueOf } from '../tables/options.ts';
import { checkOptions, NOT_A_PLAN, reportCellsRead, type Cells } from '../tables/read-table.ts';
import { columnLetter, filledCount, MAX_CELLS, MAX_COLUMNS, MAX_ROWS } from '../tables/sheet.ts';
import { decodeAny } from '../text/encoding.ts';

type Separator = ValueOf<'separator'>;

/** Where two fit equally well the earlier wins, as the later ones are more often part of a cell. */
const SEPARATORS: Record<Separator, string> = { tab: '\t', semicolon: ';', comma: ',', bar: '|' };
const SAMPLE_CHARACTERS = 50_000;
const SAMPLE_ROWS = 60;

/**
 * People type a space before an opening quote, and spreadsheets put cells such as `"Big" pump` on the
 * clipboard as they are. Both become properly quoted cells.
 */
function withStrictQuotes(text: string, delimiter: string): string {
  if (!text.includes('"')) return text;
  const end = `[\\n${delimiter}]`;
  const cell = new RegExp(
    `(?<=^|${end}) *(?:("[^"]*(?:""[^"]*)*") *(?=${end}|$)|("[^"\\n${delimiter}]*"[^\\n${delimiter}]*))`,
    'g',
  );
  return text.replace(cell, (_, quoted?: string, bare = '') => quoted ?? `"${bare.replaceAll('"', '""')}"`);
}

function fitOf(sample: string, delimiter: string): number {
  const { data } = Papa.parse<string[]>(withStrictQuotes(sample, delimiter), {
    delimiter,
    newline: '\n',
    preview: SAMPLE_ROWS,
  });
  const rows = data.filter(filledCount);
  const widths = rows.map(({ length }) => length).filter((width) => width > 1);
  const agreeing = Math.max(0, ...widths.map((width) => widths.filter((other) => other === width).length));
  const header = Math.max(0, ...rows.map((row) => (row.length > 1 ? headerScore(row) : 0)));
  return header + agreeing / (rows.length + 1);
}

function likelySeparator(text: string): Separator {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const fits = Object.entries(SEPARATORS).map(([name, mark]) => [name, fitOf(sample, mark)] as const);
  const [name, fit] = fits.reduce((best, each) => (each[1] > best[1] ? each : best));
  return fit > 0 ? (name as Separator) : 'comma';
}

function parse(text: string, delimiter: string, options: ImportOptions): string[][] {
  const rows: string[][] = [];
  let cellCount = 0;
  Papa.parse<string[]>(withStrictQuotes(text, delimiter), {
    delimiter,
    newline: '\n',
    // The fast mode splits the whole text before the limits below get their turn.
    fastMode: false,
    step({ data, errors, meta }) {
      if (errors.length > 0) {
        const opened = data.findIndex((cell) => /["\n]/.test(cell));
        refuse(
          errors[0].code === 'MissingQuotes'
            ? 'a quote opens here and is never closed. The file may have been cut short.'
            : 'a quote opens here and is not closed at the end of the cell. Double any quote inside a quoted cell.',
          `row ${rows.length + 1}, column ${columnLetter(opened < 0 ? data.length - 1 : opened)}`,
        );
      }
      cellCount += data.length;
      if (data.length > MAX_COLUMNS || cellCount > MAX_CELLS || rows.push(data) > MAX_ROWS)
        refuse(
          `The table is too large. The limits are ${[MAX_ROWS, MAX_COLUMNS, MAX_CELLS].map((limit, at) => `${limit.toLocaleString('en')} ${['rows', 'columns', 'cells'][at]}`).join(', ')}.`,
        );
      if (rows.length % 5000 === 0) reportCellsRead(options, meta.cursor / text.length);
    },
  });
  return rows;
}

/** A spreadsheet that expects another separator takes each line for one cell, and saves it again in quotes. */
function unwrapped(text: string): string {
  const whole = /^"((?:[^"\n]|"")*)"$/;
  const [, first] = whole.exec(/^.{0,2000}/.exec(text)?.[0] ?? '') ?? [];
  if (first === undefined || headerScore(first.split(/[,;\t]/)) < 2) return text;
  const { data } = Papa.parse<string[]>(text, { delimiter: ',', newline: '\n' });
  return data.every(({ length }) => length === 1) ? data.join('\n') : text;
}

export function readCsv({ bytes }: InputFile, options: ImportOptions): Cells {
  checkOptions(options);
  const notes = new Notes();
  const { text: whole, choice } = decodeAny(bytes, options, notes);
  // eslint-disable-next-line no-control-regex -- these are what tell other bytes from text
  if ((whole.slice(0, 2000).match(/[\0-\x08\x0e-\x1f]/g)?.length ?? 0) > 20) refuse(NOT_A_PLAN);
  // eslint-disable-next-line no-control-regex -- DOS programs end a file with Ctrl+Z
  const lines = whole.replace(/^\ufeff+|\x1a$/g, '').replace(/\r{1,2}\n|\r/g, '\n');
  // Excel takes this first line as an instruction, and does not count it as a row.
  const [hint = '', hinted] = /^"?sep=(.)"?[,;\t]*\n/i.exec(lines) ?? [];
  const text = unwrapped(lines.slice(hint.length));
  const named = (Object.keys(SEPARATORS) as Separator[]).find((name) => SEPARATORS[name] === hinted);
  const separator = options.separator ?? named ?? likelySeparator(text);
  const mark = SEPARATORS[separator];
  const rows = parse(text, mark, options);
  const sheet = { rows, separator: mark, isUnterminated: !text.endsWith('\n') };
  return {
    sheets: [sheet],
    notes: notes.all,
    choices: { encoding: choice, separator: tableChoice('separator', separator) },
  };
}
