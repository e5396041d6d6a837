// What the planner does to cells. Each action is one undo step, or is refused whole.
import { lastSpot, spotAfter, type Spot } from '../../plan/grouping.ts';
import { listProblems, type Problem } from '../../plan/problems.ts';
import { attempt } from '../../store/edits/gate.ts';
import { tellOfEdit } from '../../store/notices.ts';
import type { Action } from '../../store/state.ts';
import { editor } from '../editor.ts';
import { readBlock, writeBlock, type Block } from './cell-block.ts';
import { cellText, hasCell } from './columns.ts';
import { activePoint, focusGrid, goToRow, setRange, uncover } from './cursor.ts';
import { pasteBlock, tiled, widthOf } from './paste-block.ts';
import {
  entriesIn,
  getTable,
  HEADER_ROW,
  rangeOf,
  rowOf,
  setTable,
  viewNow,
  type Edit,
  type Range,
  type View,
} from './table-state.ts';
import { writeCells, type Written } from './write-cells.ts';

/** Commits what was written, or returns why not. */
function apply(label: string, written: Written): Problem[] {
  if ('problems' in written) return written.problems;
  const refusal = attempt(editor, label, () => written.plan, { aims: 'all', notes: written.notes });
  return refusal ? [{ place: written.placeOf(refusal.link), cause: refusal.lines.join(' ') }] : [];
}

function report(title: string, problems: readonly Problem[], action?: Action): void {
  if (problems.length > 0)
    tellOfEdit(editor, {
      tone: 'warning',
      title,
      lines: listProblems(problems),
      actions: action && [action],
    });
}

/** A row that is typed below the last one joins its group, as in MS Project. */
export function spotForNewRow({ sheet, rows, isNarrowed, isByCrew }: View): Spot {
  const last = rows.list.at(-1);
  return last && !isNarrowed && !isByCrew && !getTable().sort ? spotAfter(last) : lastSpot(sheet.plan);
}

function writeAt(
  label: string,
  block: Block,
  top: number,
  left: number,
): { ids: string[]; problems: Problem[] } {
  const view = viewNow();
  const written = pasteBlock(view.sheet, block, {
    rows: entriesIn(view, { top, bottom: Infinity }).slice(0, block.length),
    columns: view.columns.slice(left),
    spot: spotForNewRow(view),
  });
  const problems = apply(label, written);
  const ids = problems.length === 0 ? (written.ids ?? []) : [];
  uncover(ids.filter((id) => !view.sheet.outline.byId.has(id)));
  return { ids, problems };
}

function writeRange(label: string, range: Range, textAt: (row: number, column: number) => string): Problem[] {
  const view = viewNow();
  const columns = view.columns.slice(range.left, range.right + 1);
  const writes = entriesIn(view, range).flatMap((entry, row) =>
    columns.flatMap((column, place) =>
      column.write && hasCell(column, entry) ? { id: entry.id, column, text: textAt(row, place) } : [],
    ),
  );
  return apply(label, writeCells(view.sheet.plan, writes));
}

function blockOf(view: View, range: Range): Block {
  const columns = view.columns.slice(range.left, range.right + 1);
  return entriesIn(view, range).map((entry) => columns.map((column) => cellText(view.sheet, entry, column)));
}

/** Returns whether the cell can be edited. */
export function startEdit(how: Edit['how']): boolean {
  const view = viewNow();
  const point = activePoint();
  const [entry, column] = [view.rows.list[point.row], view.columns[point.column]];
  if (point.row === HEADER_ROW || !column.write || (entry && !hasCell(column, entry))) return false;
  if (getTable().isParked) setRange(point, point);
  const text = how === 'typing' || !entry ? '' : cellText(view.sheet, entry, column);
  setTable({ edit: { text, how }, wanted: point });
  return true;
}

export function cancelEdit(): void {
  focusAfterEdit();
  if (editor.getState().refusedLoop) editor.setState({ refusedLoop: undefined });
}

function focusAfterEdit(): void {
  setTable({ edit: undefined });
  if (document.activeElement?.matches('.cell-input')) focusGrid();
}

/** Takes what was typed, into the whole range if asked. Returns false, and stays open, if that is wrong. */
export function finishEdit(fillsRange = false): boolean {
  const { edit, tabbedFrom } = getTable();
  if (!edit) return true;
  const view = viewNow();
  const { row, column } = activePoint();
  const isNew = row === view.rows.list.length;
  const label = isNew ? 'add task' : `change ${view.columns[column].label.toLowerCase()}`;
  const { ids, problems } =
    fillsRange && !isNew
      ? { ids: [], problems: writeRange(label, rangeOf(view), () => edit.text) }
      : writeAt(label, [[edit.text]], row, column);
  if (problems.length > 0) {
    setTable({ edit: { ...edit, error: problems[0].cause } });
    return false;
  }
  focusAfterEdit();
  if (isNew && ids.length > 0) goToRow(ids[0], view.columns[column].key);
  setTable({ tabbedFrom });
  return true;
}

/** For when the focus has gone elsewhere, so that the editor cannot stay open to be corrected. */
export function leaveEdit(): void {
  if (finishEdit()) return;
  const { edit } = getTable();
  const place = viewNow().columns[activePoint().column].label;
  report(`“${edit?.text}” was not entered.`, [{ place, cause: edit?.error ?? '' }]);
  cancelEdit();
}

export function clearCells(): void {
  report(
    'Nothing was cleared.',
    writeRange('clear cells', rangeOf(viewNow()), () => ''),
  );
}

/** Repeats the first `count` rows of the range down the rest. A range of one row takes the row above it. */
export function fillDown(count = 1): void {
  const view = viewNow();
  const range = rangeOf(view);
  const top = range.top === range.bottom ? range.top - 1 : range.top;
  if (top < 0) return;
  const source = blockOf(view, { ...range, top, bottom: top + count - 1 });
  if (source.length < count) return;
  report(
    'Nothing was filled.',
    writeRange('fill down', { ...range, top: top + count }, (row, column) => source[row % count][column]),
  );
}

export function copiedCells(): string | undefined {
  const view = viewNow();
  const block = blockOf(view, rangeOf(view));
  return block.length > 0 ? writeBlock(block) : undefined;
}

/** `otherwise` is offered when a block of several columns does not fit the table's. */
export function pasteCells(text: string, otherwise: Action): void {
  const range = rangeOf(viewNow());
  const top = Math.max(0, range.top);
  const read = readBlock(text);
  const block = getTable().isWholeRows
    ? read
    : tiled(read, range.bottom - range.top + 1, range.right - range.left + 1);
  const { ids, problems } = writeAt('paste', block, top, range.left);
  report('Nothing was pasted.', problems, widthOf(read) > 1 && read.length > 1 ? otherwise : undefined);
  if (ids.length === 0) return;
  const view = viewNow();
  setRange(
    { row: rowOf(view, ids[0]), column: range.left },
    { row: rowOf(view, ids[ids.length - 1]), column: range.left + widthOf(block) - 1 },
  );
}
