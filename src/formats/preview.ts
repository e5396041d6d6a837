// One file, read again and again as the planner corrects the guesses.
import { PlanError } from '../plan/problems.ts';
import type { Choices, ImportOptions, PlanFile } from './imported.ts';
import { groupNotes } from './notes.ts';
import { previewRows, type PlanRow } from './preview-plan.ts';
import { readContent } from './read-plan.ts';
import type { CellProblem } from './tables/findings.ts';
import type { Role } from './tables/options.ts';
import { readTable, type Cells, type TableReading } from './tables/read-table.ts';
import { columnLetter, isBlankRow } from './tables/sheet.ts';
import { encodingChoice } from './text/encoding.ts';

const FIRST_ROWS = 30;
const MOST_FAULTY_ROWS = 20;
const MOST_COLUMNS = 80;
const LONGEST_CELL = 120;
const MOST_CAUSES = 50;

export interface TablePreview {
  /** From 1; 0 when there is none. */
  headerRow: number;
  /** The role of every column, shown or not. */
  roles: Role[];
  columns: { column: number; letter: string; header: string }[];
  /** The first rows, and later ones that have a problem. `row` counts from 0. */
  rows: { row: number; cells: string[]; kind: 'header' | 'data' | 'outside' }[];
  rowCount: number;
}

export interface Preview {
  choices: Choices;
  problems: readonly CellProblem[];
  /** The first note of each cause, and how many have it. */
  notes: { note: CellProblem; count: number }[];
  /** Absent while there are problems. */
  found?: { tasks: number; links: number; groups: number; crews: number; start?: string; rows: PlanRow[] };
  /** The corrections that were made for an earlier file with these headers are in use. */
  isRemembered?: boolean;
  table?: TablePreview;
}

function tablePreview({ block, mapping, problems }: TableReading): TablePreview {
  const { sheet, headers, headerRow, rows } = block;
  const columns = mapping.roles
    .map((_, column) => ({
      column,
      letter: columnLetter(column),
      header: (headers[column] ?? '').slice(0, LONGEST_CELL),
    }))
    .filter(({ column, header }) => header !== '' || mapping.isFilled[column])
    .filter(({ column }, at) => at < MOST_COLUMNS || mapping.roles[column] !== 'ignore')
    .slice(0, 2 * MOST_COLUMNS);
  const firstData = rows.at(0) ?? headerRow + 1;
  const above = [...sheet.rows.slice(0, firstData).keys()].filter((row) => !isBlankRow(sheet.rows[row]));
  const faulty = problems.flatMap(({ row }) => row ?? []).slice(0, MOST_FAULTY_ROWS);
  const shown = new Set([...above.slice(-FIRST_ROWS), ...rows.slice(0, FIRST_ROWS), ...faulty]);
  return {
    headerRow: headerRow + 1,
    roles: mapping.roles,
    columns,
    rowCount: rows.length,
    rows: [...shown]
      .sort((a, b) => a - b)
      .map((row) => ({
        row,
        cells: columns.map(({ column }) => (sheet.rows[row][column] ?? '').slice(0, LONGEST_CELL)),
        kind: row === headerRow ? 'header' : row < firstData ? 'outside' : 'data',
      })),
  };
}

function summary(file: PlanFile | undefined): Pick<Preview, 'notes' | 'found'> {
  if (!file) return { notes: [] };
  const { tasks, links, groups = [], crews, calendar } = file.plan;
  return {
    notes: groupNotes(file.notes)
      .slice(0, MOST_CAUSES)
      .map((group) => ({ note: group[0], count: group.length })),
    found: {
      tasks: tasks.length,
      links: links.length,
      groups: groups.length,
      crews: crews.length,
      start: calendar?.start,
      rows: previewRows(file.plan, FIRST_ROWS),
    },
  };
}

export class Previewer {
  /** What the last reading gave, unless it had problems. */
  file: PlanFile | undefined;
  private readonly bytes: Uint8Array;
  private kept: { key: string; cells: Cells } | undefined;
  private last: Preview | undefined;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** Throws a `PlanError` if the first reading fails in a way that no choice could mend. */
  read(options: ImportOptions): Preview {
    this.file = undefined;
    try {
      return (this.last = this.attempt(options));
    } catch (error) {
      if (!(error instanceof PlanError)) throw error;
      const { problems } = error;
      const choices =
        this.last?.choices ?? (problems[0].option === 'encoding' && { encoding: encodingChoice('') });
      if (!choices) throw error;
      return (this.last = { choices, problems, notes: [] });
    }
  }

  private attempt(options: ImportOptions): Preview {
    const key = `${options.encoding} ${options.separator}`;
    const content = this.kept?.key === key ? this.kept.cells : readContent(this.bytes, options);
    if ('plan' in content) {
      this.file = content;
      return { choices: content.choices ?? {}, problems: [], ...summary(content) };
    }
    this.kept = { key, cells: content };
    const reading = readTable(content, options);
    this.file = reading.file;
    return {
      choices: reading.choices,
      problems: reading.problems,
      table: tablePreview(reading),
      ...summary(reading.file),
    };
  }
}
