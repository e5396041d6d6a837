// Finds the rows that are items, which is the word here for a task or a group, and gives each an id.
import { MAX_TASKS } from '../../plan/limits.ts';
import { countOf, quote } from '../../plan/text.ts';
import { cellSays } from './headers.ts';
import { meansNone } from './link-list.ts';
import { ROLES, TABLE_CHOICES, tableChoice, type Role, type ValueOf } from './options.ts';
import { filledCount, isBlankRow } from './sheet.ts';
import type { Table } from './table.ts';

export type TaskTable = Table<Role>;
type LinksBy = ValueOf<'linksBy'>;

export interface Item {
  /** -1 for a group that has no row of its own. */
  row: number;
  id: string;
  name?: string;
  parent?: Item;
  isGroup?: boolean;
  /** Switched off in the table: left out, and its links with it. */
  isInactive?: boolean;
  /** Further rows of the same task, in a table that has one row for each link. */
  repeats?: number[];
}

export function linkCells(table: TaskTable, row: number): string[] {
  return [...table.columnsOf('predecessors'), ...table.columnsOf('successors')]
    .map((column) => table.text(row, column) ?? '')
    .filter((cell) => !meansNone(cell));
}

/** The tasks that these rows' links name without a type or a lag, as they are written. */
export function namesIn(table: TaskTable, items: readonly Item[]): Set<string> {
  return new Set(
    items.flatMap(({ row }) =>
      linkCells(table, row).flatMap((cell) => cell.split(/[,;]/).map((piece) => piece.trim())),
    ),
  );
}

/** The last column that is read, if it holds links that run on into the cells after it; otherwise Infinity. */
export function overflowingLinkColumn(table: TaskTable): number {
  const { sheet, rows, headers, headerRow } = table.block;
  const read = ROLES.flatMap((role) => (role === 'ignore' ? [] : table.columnsOf(role).slice(-1)));
  const last = headerRow < 0 ? Math.max(...read) : headers.length - 1;
  const holdsLinks = [...table.columnsOf('predecessors'), ...table.columnsOf('successors')].includes(last);
  const isEven =
    sheet.separator === '\t' || rows.every((row) => sheet.rows[row].length === sheet.rows[rows[0]].length);
  return sheet.separator !== undefined && holdsLinks && !(isEven && rows.length > 1) ? last : Infinity;
}

/** A separator too many shifts every later cell, and a row that stops short at the end of the file was cut off. */
function checkWidths(table: TaskTable): void {
  const { sheet, rows, headers, headerRow } = table.block;
  const overflowing = overflowingLinkColumn(table);
  const longerThan = (width: number): number[] =>
    rows.filter((row) => !isBlankRow(sheet.rows[row].slice(width)));
  if (overflowing < Infinity) for (const row of longerThan(overflowing + 1)) table.extend(row, overflowing);
  if (sheet.separator === undefined || headerRow < 0) return;
  if (overflowing === Infinity && sheet.separator !== '\t')
    for (const row of longerThan(headers.length))
      table.fail(
        row,
        undefined,
        `the row has ${sheet.rows[row].length} cells, but the header has ${headers.length}. Put quotes around any cell that holds a ${quote(sheet.separator)}, or give every column a name.`,
      );
  const last = rows[rows.length - 1];
  const isShort = (row: number): boolean => sheet.rows[row].length < headers.length;
  const isCut = sheet.isUnterminated && last === sheet.rows.length - 1 && rows.length > 1 && isShort(last);
  if (isCut && rows.filter(isShort).length === 1)
    table.fail(
      last,
      sheet.rows[last].length,
      'the file stops in the middle of this row; it may have been cut short. If it is whole, end it with a line break.',
    );
}

function whySkipped(
  table: TaskTable,
  row: number,
  used: readonly number[],
  isAtEnd: boolean,
): string | undefined {
  const { sheet } = table.block;
  const cells = used.map((column) => table.text(row, column) ?? '');
  if (cells.every((cell) => /^:?-*:?$/.test(cell)))
    return 'this row has nothing in the columns that are read';
  if (table.source.isLeewayCsv) return undefined;
  const [id, name] = [table.text(row, 'id'), table.text(row, 'name')];
  const label = id !== undefined && name !== undefined ? '' : (id ?? name ?? '');
  // A row of sums may have no label. In a sheet's outline, it may be the summary of the rows above it.
  const isUnnamed =
    !id && !name && table.has('name') && !table.text(row, 'crew') && isBlankRow(sheet.rows[row + 1] ?? []);
  const isTotal = isUnnamed
    ? table.has('start')
    : cellSays(label) === 'total' && !sheet.outlineLevels?.has(row - 1);
  // A last row may sum up every column of numbers, that of links too.
  const isLast = !isUnnamed && row === table.block.rows.at(-1);
  if (isTotal && linkCells(table, row).every((cell) => isLast && Number(cell) > 0))
    return 'this row is a total';
  if (!isAtEnd || filledCount(sheet.rows[row]) > 1) return undefined;
  const isRemark =
    table.has('id') && table.has('name')
      ? true
      : isBlankRow(sheet.rows[row - 1] ?? []) || /^#|^\/\//.test(label);
  return isRemark ? 'this row is a remark below the table' : undefined;
}

/** What links call the item in this row, which is at this place in the list. */
export function keyOf(
  table: TaskTable,
  linksBy: LinksBy | undefined,
  row: number,
  at: number,
  firstRow: number,
): string | undefined {
  if (!linksBy || linksBy === 'wbs') return table.text(row, linksBy ?? 'id');
  return String({ row: at + 1, 'row-from-0': at, line: row - firstRow + 1, 'sheet-row': row + 1 }[linksBy]);
}

/** Without a column of ids, names serve as ids unless the links need numbers. */
function giveIds(table: TaskTable, items: Item[], linksBy: LinksBy): void {
  const names = new Set(items.map(({ name }) => name));
  const isNumbered = items.some(({ row }) =>
    linkCells(table, row).some(
      (cell) => /^\W?(?:[FS]{2})?\d/.test(cell) && !names.has(cell.split(/[,;]/)[0].trim()),
    ),
  );
  if (!isNumbered && linksBy !== 'wbs' && names.size === items.length && !names.has(undefined)) return;
  items.forEach((item, at) => (item.id = keyOf(table, linksBy, item.row, at, items[0].row) ?? item.id));
  if (!isNumbered) return;
  table.source.choices.linksBy = tableChoice('linksBy', linksBy);
  const way =
    linksBy === 'row'
      ? 'counts tasks from 1, the first below the header'
      : `is read as ${quote(TABLE_CHOICES.linksBy[linksBy])}`;
  if (linksBy !== 'wbs')
    table.note('ids-counted', `There is no column of ids, so a number in a link ${way}.`);
}

/** The rows that stand for a task or a group, and the row that gives the resources' capacities, if there is one. */
export function listItems(table: TaskTable, linksBy?: LinksBy): { items: Item[]; capacityRow?: number } {
  const { rows, sheet } = table.block;
  if (rows.length > 2 * MAX_TASKS)
    table.source.findings.stop({
      place: '',
      cause: `The table has ${countOf(rows.length, 'row')}; the limit is ${countOf(MAX_TASKS, 'task')}.`,
    });
  checkWidths(table);
  const used = ROLES.flatMap((role) => (role === 'ignore' ? [] : table.columnsOf(role)));
  const lastFull = rows.findLast((row) => filledCount(sheet.rows[row]) > 1) ?? Infinity;
  const items: Item[] = [];
  let capacityRow: number | undefined;
  for (const row of rows) {
    const why = whySkipped(table, row, used, row > lastFull);
    const [id, name] = [table.text(row, 'id'), table.text(row, 'name')];
    if (why) table.note('row-left-out', `${why}, and was left out.`, row);
    else if (table.has('demand') && !table.text(row, 'duration') && cellSays(name ?? id) === 'capacity')
      capacityRow = row;
    else if (!table.hasErrorValue(row, 'id') && !table.hasErrorValue(row, 'name')) {
      const item: Item = { row, id: id ?? name ?? `row ${row + 1}`, name };
      if (cellSays(table.text(row, 'active')) === 'no') item.isInactive = true;
      if (sheet.hiddenRows?.has(row))
        table.noteOn(item, 'row-hidden', 'the row is hidden in the sheet, and was read all the same.');
      items.push(item);
    }
  }
  if (linksBy || !table.has('id')) giveIds(table, items, linksBy ?? 'row');
  return { items, capacityRow };
}

/** Makes ids unique, once it is known which rows are groups. */
export function withUniqueIds(table: TaskTable, items: Item[]): Item[] {
  const isGiven = (item: Item): boolean =>
    item.row >= 0 &&
    (!table.has('id') ||
      (table.text(item.row, 'id') !== undefined && !(item.isGroup && item.name === undefined)));
  const perLink: Role[] = ['ignore', 'predecessors', 'successors', 'linkType', 'lag'];
  const own = ROLES.filter((role) => !perLink.includes(role)).flatMap((role) => table.columnsOf(role));
  const owners = new Map<string, Item>();
  const merged = new Set<Item>();
  for (const item of items.filter(isGiven)) {
    const owner = owners.get(item.id);
    if (!owner) owners.set(item.id, item);
    else if (
      !item.isGroup &&
      own.every((column) => table.text(item.row, column) === table.text(owner.row, column))
    ) {
      (owner.repeats ??= []).push(item.row);
      merged.add(item);
      table.noteOn(
        item,
        'row-repeated',
        `the task is also in row ${owner.row + 1}. It was read once, with the links of both rows.`,
      );
    } else
      table.fail(
        item.row,
        'id',
        `the id ${quote(item.id)} is repeated; row ${owner.row + 1} already has it.`,
      );
  }
  const counts = new Map<string, number>();
  for (const item of items.filter((each) => !isGiven(each))) {
    const stem = item.id;
    while (owners.has(item.id)) {
      counts.set(stem, (counts.get(stem) ?? 1) + 1);
      item.name ??= stem;
      item.id = `${stem} (${counts.get(stem)})`;
    }
    owners.set(item.id, item);
  }
  return items.filter((item) => !merged.has(item));
}
