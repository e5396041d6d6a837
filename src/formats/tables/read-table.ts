// CSV, TSV, xlsx and pasted cells: finds the tasks among the sheets, and reports what it decided.
import { UNITS } from '../../plan/plan.ts';
import { PlanError, refuse, type Problem } from '../../plan/problems.ts';
import { quote } from '../../plan/text.ts';
import { provenDecimal, type DecimalRule } from '../../plan/time/numbers.ts';
import { parseIso } from '../../plan/time/wall-time.ts';
import type { Choices, ImportOptions, PlanFile } from '../imported.ts';
import { layoutOf, type Block, type Layout } from './blocks.ts';
import { buildPlan } from './build-plan.ts';
import { Findings, type CellProblem } from './findings.ts';
import { headerScore, meaningOf } from './headers.ts';
import { overflowingLinkColumn, type TaskTable } from './items.ts';
import { mapColumns, type Mapping } from './mapping.ts';
import { TABLE_CHOICES, tableChoice, type Role } from './options.ts';
import { hasLeewayMark } from './settings.ts';
import { columnLabel, filledCount, type Sheet } from './sheet.ts';
import { sideTable } from './side-tables.ts';
import { Table, type FileContext } from './table.ts';

/** A file's cells. Only the options `encoding` and `separator` bear on them. */
export interface Cells {
  sheets: Sheet[];
  notes: Problem[];
  choices: Choices;
}

/** What was made of the cells, as far as it got. */
export interface TableReading {
  block: Block;
  mapping: Mapping;
  choices: Choices;
  problems: readonly CellProblem[];
  /** Absent when there are problems. */
  file?: PlanFile;
}

const NUMBER_ROLES: Role[] = [
  'duration',
  'low',
  'high',
  'effort',
  'enough',
  'weight',
  'demand',
  'capacity',
  'x',
  'y',
];
export const NOT_A_PLAN =
  'This is not a plan that Leeway can read. It opens its own JSON, tables (CSV, TSV, xlsx), MS Project XML, Primavera XER, GanttProject and scheduling benchmarks.';

export function checkOptions(options: ImportOptions): void {
  const lists = { ...TABLE_CHOICES, unit: Object.fromEntries(UNITS.map((unit) => [unit, unit])) };
  for (const [name, values] of Object.entries(lists)) {
    const value = options[name as keyof typeof lists];
    if (value !== undefined && !Object.hasOwn(values, value))
      refuse(
        `The option ${name} must be one of ${Object.keys(values).join(', ')}, but is ${quote(String(value))}.`,
      );
  }
  const { headerRow = 0, hoursPerDay = 8, startDate } = options;
  if (!Number.isInteger(headerRow) || headerRow < 0)
    refuse('The header row must be a whole number, or 0 for none.');
  if (!(hoursPerDay >= 0.1 && hoursPerDay <= 24)) refuse('A day must have from 0.1 to 24 hours.');
  if (startDate !== undefined && parseIso(startDate) === undefined)
    refuse(`The start date must be a date such as 2027-03-01, but is ${quote(startDate)}.`);
}

/** Reading the cells takes about this share of the time, and making a plan of them the rest. */
const CELLS_SHARE = 0.4;

export function reportCellsRead({ onProgress }: ImportOptions, fraction: number): void {
  onProgress?.(CELLS_SHARE * fraction);
}

/** How likely a sheet is to be the one with the tasks. */
function fitness({ tasks }: Layout): number {
  if (!tasks || tasks.rows.length === 0) return -2;
  const roles = [...tasks.headers, ...tasks.otherHeaders].map((header) => meaningOf(header)?.role);
  const has = (role: Role): number => Number(roles.includes(role));
  const timing = Math.max(has('duration'), has('start') * has('finish'));
  return (
    4 * timing +
    2 * Math.max(has('predecessors'), has('successors')) +
    Math.min(1, headerScore(tasks.headers)) -
    1.5 * Number(tasks.sheet.isHidden === true)
  );
}

/** The tasks come from one sheet. Links, crews and the like may be on any that holds nothing else. */
function chooseLayout({ sheets }: Cells, options: ImportOptions, source: FileContext): Layout {
  const layouts = sheets.map((sheet) => layoutOf(sheet));
  const names = sheets.map(({ name = '' }) => name);
  const wanted = sheets[0].name === undefined ? undefined : options.sheet;
  const scores = layouts.map(fitness);
  const at =
    wanted === undefined
      ? scores.indexOf(Math.max(...scores))
      : [
          names.indexOf(wanted),
          names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase()),
          Number(wanted) - 1,
        ].find((place) => place in names);
  if (at === undefined)
    refuse(`There is no sheet ${quote(wanted ?? '')}. The sheets are ${names.map(quote).join(', ')}.`);
  if (sheets.length > 1)
    source.choices.sheet = { chosen: names[at], values: names.map((name) => ({ value: name, label: name })) };

  const layout = options.headerRow === undefined ? layouts[at] : layoutOf(sheets[at], options.headerRow);
  layouts.forEach(({ tasks, sides }, other) => {
    if (other === at) return;
    if (!tasks && !sheets[other].isHidden) layout.sides.push(...sides);
    else if (tasks)
      source.findings.notes.add(
        'sheet-unread',
        `this sheet was not read; the tasks come from ${quote(names[at])}.`,
        `sheet ${quote(names[other])}`,
      );
  });
  return layout;
}

function decimalRule(table: TaskTable, { decimal }: ImportOptions): DecimalRule {
  const { sheet, rows } = table.block;
  const { isLeewayCsv, choices } = table.source;
  const columns = NUMBER_ROLES.flatMap((role) => table.columnsOf(role));
  const cells = columns.flatMap((column) => rows.map((row) => table.raw(row, column)));
  const mark =
    decimal ?? provenDecimal(cells) ?? (isLeewayCsv && sheet.separator === ';' ? 'comma' : undefined);
  // A workbook's numbers reach us with a point, whatever its text has.
  const isWorkbook = sheet.separator === undefined;
  const trustsPoints = isWorkbook || (!mark && sheet.separator === ',');
  if (decimal || cells.some((cell) => /\d[.,]\d/.test(cell)))
    choices.decimal = tableChoice('decimal', mark ?? (trustsPoints ? 'point' : undefined));
  return { mark, isChosen: decimal !== undefined && !isWorkbook, trustsPoints };
}

function reportUnread(table: TaskTable, { roles, isFilled }: Mapping, skipped: readonly number[]): void {
  const { headers, headerRow, sheet } = table.block;
  for (const row of skipped) {
    const text = sheet.rows[row].filter((cell) => cell.trim()).join(' ');
    table.note(
      'row-above-table',
      `${quote(text)} is ${row > headerRow ? 'in a table of its own' : 'above the table'}, and was left out.`,
      row,
    );
  }
  const overflowing = overflowingLinkColumn(table);
  const ignored = roles.flatMap((role, column) =>
    role === 'ignore' && isFilled[column] && column < overflowing ? columnLabel(column, headers) : [],
  );
  if (ignored.length === 0) return;
  const listed =
    ignored.slice(0, 60).join(', ') + (ignored.length > 60 ? `, and ${ignored.length - 60} more` : '');
  table.note(
    'columns-unread',
    `${ignored.length > 1 ? 'These columns were' : 'This column was'} ignored: ${listed}.`,
  );
}

function requireTasks(table: TaskTable): void {
  const { findings, isLeewayCsv } = table.source;
  const { rows, headers } = table.block;
  if (
    !table.has('duration') &&
    !table.has('low') &&
    !table.has('effort') &&
    !(table.has('start') && table.has('finish'))
  ) {
    const named = headers.filter(Boolean).slice(0, 12).map(quote).join(', ');
    const cause = `No column holds durations, or start and finish dates.${named && ` The columns are ${named}.`} Choose what each one holds.`;
    findings.stop({ place: '', cause, option: 'columns' });
  }
  if (rows.length === 0 && !isLeewayCsv)
    findings.stop({ place: '', cause: 'The table has a header and no tasks.' });
}

/** Running text splits at its commas too, but not into the same number of short cells on each line. */
function isProse({ sheet, rows, headers }: Block): boolean {
  if (sheet.separator === undefined || (headerScore(headers) >= 2 && headers.length > 1)) return false;
  const sample = rows.slice(0, 50).map((row) => sheet.rows[row]);
  // This is what is left of a benchmark file that was cut short in its first lines.
  if (sample.length < 3 && headers.length === 0 && sample.flat().every((cell) => /^[\d\s[\]]*$/.test(cell)))
    return true;
  const tabular = sample.filter(
    (cells) =>
      filledCount(cells) > 1 && cells.some((cell) => /^\s*[\d(][^\s]*(?: \p{L}+\??)?\s*$/u.test(cell)),
  );
  return tabular.length === 0 || tabular.length < sample.length / 2;
}

/** Throws only when the file is no table at all. */
export function readTable(cells: Cells, options: ImportOptions): TableReading {
  checkOptions(options);
  const findings = new Findings();
  findings.notes.all.push(...cells.notes);
  const source: FileContext = {
    findings,
    isLeewayCsv: false,
    hasSheets: cells.sheets.length > 1,
    decimal: {},
    choices: { ...cells.choices },
  };
  const { tasks, sides, skipped } = chooseLayout(cells, options, source);
  const { columns, headerRow, separator, sheet, encoding } = options;
  const isGuided = (columns ?? headerRow ?? separator ?? sheet ?? encoding) !== undefined;
  if (!tasks)
    refuse(
      sides.length > 0
        ? `This is a table of ${sides[0].kind === 'staffing' ? 'resources' : sides[0].kind}, with no tasks.`
        : 'The table is empty.',
    );
  if (!isGuided && isProse(tasks)) refuse(NOT_A_PLAN);
  source.isLeewayCsv = hasLeewayMark(sides);

  const mapping = mapColumns(tasks, options, source);
  const table = new Table(tasks, mapping.roles, source);
  const reading = { block: tasks, mapping, choices: source.choices };
  try {
    findings.stopIfFailed();
    requireTasks(table);
    source.decimal = decimalRule(table, options);
    reportUnread(table, mapping, skipped);
    const onProgress = (share: number): void => options.onProgress?.(CELLS_SHARE + share * (1 - CELLS_SHARE));
    const others = sides.map((side) => sideTable(side, source));
    const plan = buildPlan(table, others, { ...options, linksBy: mapping.linksBy, onProgress });
    return { ...reading, problems: [], file: { plan, notes: findings.notes.all, choices: source.choices } };
  } catch (error) {
    if (!(error instanceof PlanError)) throw error;
    return { ...reading, problems: error.problems };
  }
}
