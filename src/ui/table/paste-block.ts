// Which cell of the table each cell of a pasted block goes to.
import { idMaker, taskWithId } from '../../plan/edits.ts';
import { insertItems, type Spot } from '../../plan/grouping.ts';
import { MAX_TASKS } from '../../plan/limits.ts';
import { nameKey } from '../../plan/naming.ts';
import type { Entry } from '../../plan/outline.ts';
import { countOf, quote } from '../../plan/text.ts';
import type { Block } from './cell-block.ts';
import type { Column } from './column.ts';
import { allColumns } from './columns.ts';
import { makeSheet, type Sheet } from './sheet.ts';
import { writeCells, type Written } from './write-cells.ts';

export const NUMBER_HEADING = '#';

export interface Target {
  /** From the first cell on, as far as the table goes. */
  rows: readonly Entry[];
  columns: readonly Column[];
  /** Where further rows are added. */
  spot: Spot;
}

const isBlank = (cell: string): boolean => cell.trim() === '';
export const widthOf = (block: Block): number => block.reduce((most, row) => Math.max(most, row.length), 0);

/** A block repeats to fill a range that is a whole number of times its size, as in Excel. */
export function tiled(block: Block, height: number, width: number): Block {
  const own = widthOf(block);
  if (height % block.length !== 0 || width % own !== 0) return block;
  return Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, (_, column) => block[row % block.length][column % own] ?? ''),
  );
}

/** The columns that the first row names, if it is a row of the table's own headings. */
function headed(sheet: Sheet, [first, ...rest]: Block): (Column | undefined)[] | undefined {
  const unused = allColumns(sheet).slice();
  const columns = first.map((cell) => {
    const at = unused.findIndex(({ label }) => nameKey(label) === nameKey(cell));
    return at < 0 ? undefined : unused.splice(at, 1)[0];
  });
  const isHeading = (cell: string, at: number): boolean => cell === NUMBER_HEADING || Boolean(columns[at]);
  return rest.length > 0 && first.filter(isHeading).length > Math.max(1, first.length / 2)
    ? columns
    : undefined;
}

const refused = (cause: string): Written => ({ problems: [{ place: '', cause }] });

export function pasteBlock(sheet: Sheet, block: Block, target: Target): Written & { ids?: string[] } {
  const named = headed(sheet, block);
  const columns = named ?? target.columns;
  const body = block.slice(named ? 1 : 0).filter((row, at) => at < target.rows.length || !row.every(isBlank));
  if (body.some((row) => !row.slice(columns.length).every(isBlank)))
    return refused(
      `The block has ${countOf(widthOf(body), 'column')}, and there is room for ${columns.length}.`,
    );
  const extra = Math.max(0, body.length - target.rows.length);
  if (sheet.plan.tasks.length + extra > MAX_TASKS)
    return refused(`The limit is ${countOf(MAX_TASKS, 'task')}.`);

  const newId = extra > 0 ? idMaker(sheet.plan) : undefined;
  const tasks = newId ? Array.from({ length: extra }, () => taskWithId(newId('task'))) : [];
  const plan = extra > 0 ? insertItems(sheet.plan, target.spot, tasks) : sheet.plan;
  const ids = [...target.rows.slice(0, body.length), ...tasks].map(({ id }) => id);
  const added = new Set(tasks.map(({ id }) => id));

  // A block that numbers its rows otherwise than the table does means its own numbers in its links.
  const headings = named ? block[0].map(nameKey) : [];
  const labelAt = headings.includes(NUMBER_HEADING)
    ? headings.indexOf(NUMBER_HEADING)
    : headings.indexOf('id');
  const { byId } = makeSheet(plan).outline;
  const own = labelAt < 0 ? [] : body.map((row, at) => [row[labelAt]?.trim() ?? '', ids[at]] as const);
  const isRenumbered = own.some(([label, id]) => label !== id && Number(label) - 1 !== byId.get(id)?.at);
  const labels = new Map(own.filter(([label]) => label !== ''));
  const repeated = own.find(([label, id]) => label !== '' && labels.get(label) !== id);
  if (repeated) return refused(`Two of the pasted rows are numbered ${quote(repeated[0])}.`);

  const writes = body.flatMap((row, at) =>
    row.flatMap((text, place) => {
      const column = columns[place];
      // Results that come under their own headings were copied along, and nobody means to set them.
      const isIdle =
        place === labelAt ||
        (named && column?.isResult) ||
        (column?.key === 'name' && added.has(ids[at]) && isBlank(text));
      return column && !isIdle ? { id: ids[at], column, text } : [];
    }),
  );
  const written = writeCells(plan, writes, { added, labels: isRenumbered ? labels : undefined });
  if ('problems' in written) return written;
  const unknown = named ? block[0].filter((cell, at) => !named[at] && at !== labelAt && !isBlank(cell)) : [];
  const notes = unknown.map((heading) => `The table has no column ${quote(heading)}, so it was left out.`);
  return { ...written, notes: [...written.notes, ...notes], ids };
}
