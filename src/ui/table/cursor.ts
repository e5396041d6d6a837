// The table's cursor, and the selection that it shares with the other views.
import type { Entry } from '../../plan/outline.ts';
import { openRowsAround } from '../../store/document/gantt-look.ts';
import { groupsPicked, reveal, select, selectedItems, selectionOf } from '../../store/document/selection.ts';
import type { Selection } from '../../store/state.ts';
import { editor } from '../editor.ts';
import {
  entriesIn,
  getTable,
  HEADER_ROW,
  pointOf,
  rangeOf,
  rowOf,
  setTable,
  viewNow,
  type Mark,
  type Point,
  type View,
} from './table-state.ts';

/** The selections that stand for the table's range. Undo brings them back, and the range with them. */
const ranges = new WeakMap<Selection['tasks'], { active: Mark; corner: Mark; isWholeRows: boolean }>();

export function focusGrid(): void {
  document.querySelector<HTMLElement>('.grid')?.focus({ preventScroll: true });
}

export function markAt({ rows, columns }: View, { row, column }: Point, least = 0): Mark {
  const within = Math.max(least, Math.min(rows.list.length, row));
  const { key } = columns[Math.max(0, Math.min(columns.length - 1, column))];
  return { id: rows.list[within]?.id, row: within, column: key };
}

function share(selection: Selection): void {
  const { active, corner, isWholeRows } = getTable();
  const own = { active, corner, isWholeRows };
  const before = editor.getState().selection;
  const isSame = (a: ReadonlySet<string> = new Set(), b: ReadonlySet<string> = new Set()): boolean =>
    a.size === b.size && [...a].every((id) => b.has(id));
  // Moving along a row must not redraw the other views.
  const isKnown =
    before.links.size === 0 && ranges.has(before.tasks) && isSame(before.tasks, selection.tasks);
  if (isKnown && isSame(groupsPicked(before), groupsPicked(selection)))
    return void ranges.set(before.tasks, own);
  ranges.set(selection.tasks, own);
  select(editor, selection);
  if (selection.tasks.size === 1 && !groupsPicked(selection)?.size) reveal(editor, [...selection.tasks]);
}

export function shareRange(): void {
  const view = viewNow();
  const entries = entriesIn(view, rangeOf(view));
  // An open group would bring along the rows that the filter hides.
  const isMeant = ({ id, isGroup }: Entry): boolean =>
    !isGroup || !view.isNarrowed || entries.length === 1 || editor.getState().collapsedRows.has(id);
  share(
    selectionOf(
      view.sheet.plan,
      entries.filter(isMeant).map(({ id }) => id),
    ),
  );
}

export function setRange(from: Point, to: Point, isWholeRows = false): void {
  const view = viewNow();
  const isOne = from.row === to.row && from.column === to.column && !isWholeRows;
  const [active, corner] = [from, to].map((point) => markAt(view, point, isOne ? HEADER_ROW : 0));
  setTable({ active, corner, isWholeRows, isParked: false, tabbedFrom: undefined });
  shareRange();
}

export const activePoint = (): Point => pointOf(viewNow(), getTable().active);

export function moveTo(point: Point): void {
  setRange(point, point);
  setTable({ wanted: activePoint() });
}

export function extendTo(point: Point): void {
  const { isWholeRows } = getTable();
  setRange(activePoint(), point, isWholeRows);
  const { row, column } = pointOf(viewNow(), getTable().corner);
  setTable({ wanted: isWholeRows ? { row } : { row, column } });
}

/** Adds a row to the selection or takes it out, which can leave rows that no range covers. */
export function toggleRow(row: number): void {
  const view = viewNow();
  const entry = view.rows.list.at(row);
  if (!entry) return;
  const { selection } = editor.getState();
  const ids = [...selection.tasks, ...(groupsPicked(selection) ?? [])];
  const isApart = (id: string): boolean => {
    const other = view.sheet.outline.byId.get(id);
    return other !== undefined && (other.end <= entry.at || other.at >= entry.end);
  };
  const mark = markAt(view, { row, column: 0 });
  setTable({ active: mark, corner: mark, isWholeRows: true, isParked: false });
  share(selectionOf(view.sheet.plan, ids.includes(entry.id) ? ids.filter(isApart) : [...ids, entry.id]));
}

/** Opens the groups around the rows, and lets them through the filter. */
export function uncover(ids: Iterable<string>): void {
  const { sheet, rows } = viewNow();
  const covered = [...ids]
    .flatMap((id) => sheet.outline.byId.get(id) ?? [])
    .filter(({ at }) => rows.places[at] < 0);
  if (covered.length === 0) return;
  const hidden = covered.map(({ id }) => id);
  setTable(({ kept }) => ({ kept: new Set([...kept, ...hidden]) }));
  openRowsAround(editor, hidden);
}

export function goToRow(id: string, column: string): void {
  uncover([id]);
  const view = viewNow();
  moveTo({ row: rowOf(view, id), column: view.columns.findIndex(({ key }) => key === column) });
}

/** Brings the cursor to a selection that was made elsewhere, or that undo has brought back. */
export function followSelection(): void {
  const { tasks } = editor.getState().selection;
  const known = ranges.get(tasks);
  const table = getTable();
  if (known?.active === table.active && known.corner === table.corner) return;
  const view = viewNow();
  if (known) return setTable({ ...known, edit: undefined, wanted: pointOf(view, known.active) });
  const [only] = tasks;
  const ids =
    tasks.size === 1 && !groupsPicked(editor.getState().selection)
      ? [only]
      : selectedItems(editor.getState()).map(({ id }) => id);
  const rows = ids.map((id) => rowOf(view, id)).filter((row) => row >= 0);
  if (rows.length === 0) return setTable({ corner: table.active, isWholeRows: false });
  const { column } = pointOf(view, table.active);
  const active = markAt(view, { row: rows.reduce((a, b) => Math.min(a, b)), column });
  // Several tasks need not be next to each other, so they count as whole rows and not as a range.
  setTable({
    active,
    corner: active,
    isWholeRows: ids.length > 1,
    edit: undefined,
    wanted: { row: active.row },
  });
}
