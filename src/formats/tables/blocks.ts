// Finds the tables on a sheet: the tasks under their header, and any tables of links, crews or settings.
import { parseWrittenDate } from '../../plan/time/dates.ts';
import { parseSpan } from '../../plan/time/durations.ts';
import { SIDE_WORDS } from '../../plan/words/headers.ts';
import { TOOLS, type Tool } from '../../plan/words/tools.ts';
import { headerKey, headerScore, meaningOf, unitInCell, wordsOf } from './headers.ts';
import { SIDE_HEADER } from './protected-text.ts';
import { filledCount, isBlankRow, type Sheet } from './sheet.ts';

export type SideKind = 'links' | 'groups' | 'crews' | 'resources' | 'assignments' | 'staffing' | 'settings';

/** One table on a sheet: a header and the rows below it. */
export interface Block {
  kind: 'tasks' | SideKind;
  sheet: Sheet;
  /** From 0; -1 when there is no header. */
  headerRow: number;
  headers: string[];
  /** Where the header has two rows, as in Primavera's exports: the words of the other. */
  otherHeaders: string[];
  /** The tool that wrote it, and in plain words those of its headers that would mislead. */
  tool?: Tool;
  plainHeaders: (string | undefined)[];
  /** The places of the rows below the header that are not empty. */
  rows: number[];
}

export type SideWord = keyof typeof SIDE_WORDS;

const SIDE = Object.entries(SIDE_WORDS).map(([name, list]) => [name as SideWord, wordsOf(list)] as const);
const ROWS_TO_SEARCH = 50;

export function sideColumn(headers: readonly string[], word: SideWord): number {
  const keys = headers.slice(0, 200).map((header) => headerKey(header.replace(/(?<=.)\(.*/s, '')));
  const words = SIDE.find(([name]) => name === word)?.[1] ?? [];
  return keys.indexOf(words.find((each) => keys.includes(each)) ?? '\0');
}

function isValue(cell: string): boolean {
  return (
    /\d/.test(cell) && ('value' in parseSpan(cell.trim()) || parseWrittenDate(cell.trim()) !== undefined)
  );
}

function sideKind(cells: readonly string[]): SideKind | undefined {
  if (cells.length > 200 || cells.some(isValue)) return undefined;
  const keys = cells.map(headerKey);
  const roles = new Set(cells.map((cell) => meaningOf(cell.trim())?.role));
  const has = (word: SideWord): boolean => sideColumn(cells, word) >= 0;
  if (keys.includes('setting') && keys.includes('value')) return 'settings';
  if (roles.has('duration')) return undefined;
  if (keys.includes('groupid') && !has('task') && !roles.has('start')) return 'groups';
  if (keys.includes('predtaskid')) return 'links';
  if (has('task') && has('resource') && keys.some((key) => /^(?:units|rsrcid|%workcomplete)$/.test(key)))
    return roles.has('predecessors') || keys.includes('taskcode') ? undefined : 'assignments';
  if (has('staffing')) return 'staffing';
  if (roles.has('start') || roles.has('finish')) return undefined;
  if (has('from') && has('to') && !roles.has('name')) return 'links';
  if (has('task') || !(has('capacity') || has('color'))) return undefined;
  return has('crew') ? 'crews' : has('resource') || roles.has('name') ? 'resources' : undefined;
}

/** The row that names the most columns. Failing that, the last row of words above the first row of values. */
function likelyHeaderRow(rows: string[][], filled: number[]): number {
  const scores = filled.map((row) => (sideKind(rows[row]) ? 0 : headerScore(rows[row])));
  const best = Math.max(0, ...scores);
  if (best >= 2) return filled[scores.indexOf(best)];
  const width = Math.max(...filled.map((row) => filledCount(rows[row])));
  const isWide = (row: number): boolean => filledCount(rows[row]) >= Math.min(2, width);
  const firstValues = filled.find((row) => isWide(row) && rows[row].some(isValue)) ?? Infinity;
  const above = filled.filter((row) => row < firstValues && filledCount(rows[row]) > width / 2);
  return above.find((row) => headerScore(rows[row]) > 0) ?? above.at(firstValues < Infinity ? -1 : 0) ?? -1;
}

function blockAt(kind: Block['kind'], sheet: Sheet, headerRow: number): Block {
  const headers = (sheet.rows[headerRow] ?? []).map((cell) => cell.trim());
  const keys = headers.map(headerKey);
  const named = (list: string[]): number =>
    list.filter((sign) => sign.split('+').every((header) => keys.includes(headerKey(header)))).length;
  const [tool] = TOOLS.filter(({ signs }) => kind === 'tasks' && named(signs)).sort(
    (a, b) => named(b.signs) - named(a.signs),
  );
  const plain = new Map(
    Object.entries(tool?.columns ?? {}).map(([header, words]) => [headerKey(header), words]),
  );
  // "Duration min" beside "Duration max" is not in minutes.
  const plainHeaders = keys.map((key, at) =>
    key.includes('min') && keys.includes(key.replace('min', 'max'))
      ? headers[at].replace(/min(?:imum)?/i, ' minimum ')
      : plain.get(key),
  );
  return { kind, sheet, headerRow, headers, otherHeaders: [], tool, plainHeaders, rows: [] };
}

/** A second row of column names, or a row that holds only units. */
function continuesHeader(cells: readonly string[], block: Block): boolean {
  if (block.headerRow < 0 || cells.some((cell) => isValue(cell) || /^\w*\d+$/.test(cell))) return false;
  if (block.kind !== 'tasks') return block.headers.some((header) => /^\w+_id$/.test(header));
  return headerScore(cells) >= 2 || cells.every((cell) => cell.trim() === '' || unitInCell(cell));
}

export interface Layout {
  /** Absent when the sheet holds only other tables. */
  tasks?: Block;
  sides: Block[];
  /** Titles and the like above the tasks, and the rows of tables inside theirs. */
  skipped: number[];
}

/** `chosenRow` counts from 1, and is 0 for no header. */
export function layoutOf(sheet: Sheet, chosenRow?: number): Layout {
  const { rows } = sheet;
  const first: number[] = [];
  for (let row = 0; row < rows.length && first.length < ROWS_TO_SEARCH; row++)
    if (!isBlankRow(rows[row])) first.push(row);
  const layout: Layout = { sides: [], skipped: [] };
  if (first.length === 0) return layout;

  const headerRow = chosenRow === undefined ? likelyHeaderRow(rows, first) : chosenRow - 1;
  const isSideSheet =
    chosenRow === undefined &&
    first.some((row) => sideKind(rows[row]) && (row <= headerRow + 1 || row === first[0])) &&
    !(rows[headerRow] ?? []).some((cell) => meaningOf(cell.trim())?.role === 'duration');
  const tasks = isSideSheet ? undefined : (layout.tasks = blockAt('tasks', sheet, headerRow));
  const widest = Math.max(...first.map((row) => filledCount(rows[row])));

  let block: Block | undefined;
  let [followsGap, isInner] = [true, false];
  rows.forEach((cells, row) => {
    const wasGap = followsGap;
    followsGap = isBlankRow(cells);
    if (followsGap) return;
    if (tasks && row === headerRow) return void (block = tasks);
    isInner = cells[0] === tasks?.tool?.innerTable || (isInner && cells[0] === '');
    if (isInner) return void layout.skipped.push(row);
    const mayBeHeader = wasGap || !block || SIDE_HEADER.test(cells[0].trim());
    const kind = mayBeHeader && !(block && row === block.headerRow + 1) ? sideKind(cells) : undefined;
    if (kind) return void layout.sides.push((block = blockAt(kind, sheet, row)));
    if (!block && tasks && headerRow < 0 && (widest < 2 || filledCount(cells) > 1)) block = tasks;
    if (!block) {
      // The upper row of a header names the columns that the lower leaves blank.
      const isUpper = tasks && row === headerRow - 1 && headerScore(cells) >= 2;
      if (isUpper) tasks.otherHeaders = cells.map((cell) => cell.trim());
      else layout.skipped.push(row);
    } else if (row === block.headerRow + 1 && continuesHeader(cells, block)) {
      block.otherHeaders = cells.map((cell) => cell.trim());
    } else block.rows.push(row);
  });
  if (!tasks) return layout;
  tasks.otherHeaders.forEach((other, column) => {
    while (tasks.headers.length <= column) tasks.headers.push('');
    tasks.headers[column] ||= other;
  });
  // Where each group has a title and a header of its own, the first title stands above the table.
  const isTitle = (row: number): boolean => filledCount(rows[row] ?? []) === 1;
  const isRepeat = (row: number): boolean =>
    tasks.headers.length > 1 && tasks.headers.every((header, at) => header === (rows[row][at]?.trim() ?? ''));
  const above = (headerRow < 0 ? tasks.rows[0] : headerRow) - 1;
  const hasTitles = tasks.rows.some((row) => isTitle(row - 1) && (headerRow < 0 || isRepeat(row)));
  if (layout.skipped.includes(above) && (tasks.tool?.hasTitles || (hasTitles && isTitle(above))))
    tasks.rows.unshift(...layout.skipped.splice(layout.skipped.indexOf(above), 1));
  tasks.rows = tasks.rows.filter(
    (row) => !isRepeat(row) && !rows[row].every((cell) => /^\s*(?::?--+:?)?\s*$/.test(cell)),
  );
  return layout;
}
