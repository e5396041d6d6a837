// How the table is being looked at. None of it is part of the plan, and none of it is undone.
import { useSyncExternalStore } from 'react';
import { create } from 'zustand';
import { crewRows, isCrewHeading, sortedEntries, visibleRows, type Rows } from '../../plan/outline-rows.ts';
import type { Entry } from '../../plan/outline.ts';
import { isRecord } from '../../plan/problems.ts';
import { shownTasks } from '../../store/document/filter.ts';
import { ganttLookOf, paneOf } from '../../store/document/gantt-look.ts';
import { readFlag, writeFlag } from '../../store/host.ts';
import { latest } from '../../store/memo.ts';
import type { EditorState, GanttLook } from '../../store/state.ts';
import { editor } from '../editor.ts';
import { layoutOf, type ColumnChoices, type Layout } from './layout.ts';
import type { Direction } from './rows.ts';
import { sheetOf, type Sheet } from './sheet.ts';

export const ROW_HEIGHT = 24;
export const HEADER_ROW = -1;

/** A cell that is found again when rows move. With no id, it is in the header or in the last, empty row. */
export interface Mark {
  id: string | undefined;
  row: number;
  column: string;
}

export interface Edit {
  text: string;
  /** An edit that began with typing is left by the arrow keys; in any other they move the caret. */
  how: 'typing' | 'caret' | 'selected';
  error?: string;
}

interface TableState extends ColumnChoices {
  /** The cell that takes what is typed, and the far corner of the range. */
  active: Mark;
  corner: Mark;
  isWholeRows: boolean;
  /** Until a cell is chosen, and again after Escape, Tab leaves the table. */
  isParked: boolean;
  /** Where Enter returns to after a run of Tabs. */
  tabbedFrom: number | undefined;
  edit: Edit | undefined;
  sort: { key: string; direction: Direction; ranks: ReadonlyMap<string, number> } | undefined;
  search: string;
  filters: ReadonlyMap<string, string>;
  hidden: ReadonlySet<string> | undefined;
  kept: ReadonlySet<string>;
  /** The column whose menu is open. */
  menu: string | undefined;
  /** The row above which dragged rows would land. */
  dropAt: number | undefined;
  /** A new object asks for this cell to be scrolled into view. */
  wanted: { row: number; column?: number } | undefined;
}

const FIRST: Mark = { id: '', row: 0, column: 'name' };

const FRESH: Omit<TableState, 'widths' | 'shown'> = {
  active: FIRST,
  corner: FIRST,
  isWholeRows: false,
  isParked: true,
  tabbedFrom: undefined,
  edit: undefined,
  sort: undefined,
  search: '',
  filters: new Map(),
  hidden: undefined,
  kept: new Set(),
  menu: undefined,
  dropAt: undefined,
  wanted: undefined,
};

function storedColumns(): ColumnChoices {
  const only = <T>(stored: unknown, type: string): Record<string, T> =>
    Object.fromEntries(
      Object.entries(isRecord(stored) ? stored : {}).filter(([, value]) => typeof value === type),
    ) as Record<string, T>;
  try {
    const { widths, shown } = JSON.parse(readFlag(editor.host, 'leeway.columns') ?? '{}') as Record<
      string,
      unknown
    >;
    return { widths: only(widths, 'number'), shown: only(shown, 'boolean') };
  } catch {
    return { widths: {}, shown: {} };
  }
}

/** The browser remembers these. */
export function chooseColumns(change: Partial<ColumnChoices>): void {
  setTable(change);
  const { widths, shown } = getTable();
  writeFlag(editor.host, 'leeway.columns', JSON.stringify({ widths, shown }));
}

export const useTable = create<TableState>(() => ({ ...FRESH, widths: {}, shown: {} }));
export const { getState: getTable, setState: setTable } = useTable;

/** The table keeps its state while it is out of sight, so this lasts as long as the editor. */
export function followEditor(): void {
  const reset = (): void => setTable({ ...FRESH, ...storedColumns(), wanted: { row: 0, column: 0 } });
  reset();
  editor.subscribe(({ opened, filter }, before) => {
    if (opened !== before.opened) reset();
    else if (filter !== before.filter) setTable({ kept: FRESH.kept });
  });
}

const sortedOf = latest(sortedEntries);
const groupRowsOf = latest(visibleRows);
const crewRowsOf = latest(crewRows);

/** `kept` rows show whatever the filters say. */
const testOf = latest(
  (hidden: TableState['hidden'], only: ReadonlySet<string> | undefined, kept: TableState['kept']) =>
    (hidden ?? only) && ((id: string) => (!hidden?.has(id) && (only?.has(id) ?? true)) || kept.has(id)),
);

let byStart: { look: GanttLook; opened: number; ranks: Map<string, number> } | undefined;

/** Like any sort, this looks at the starts once, so that a row does not jump away while it is being edited. */
function ranksByStart({ windows }: Sheet, look: GanttLook, opened: number): Map<string, number> {
  if (byStart?.look !== look || byStart.opened !== opened || byStart.ranks.size === 0)
    byStart = { look, opened, ranks: new Map(windows.map(({ id, earliest }) => [id, earliest])) };
  return byStart.ranks;
}

export interface View extends Layout {
  sheet: Sheet;
  rows: Rows;
  /** Whether a filter hides rows. */
  isNarrowed: boolean;
  isByCrew: boolean;
}

/** Only beside the bars can the rows go by crew. */
const isByCrew = (state: EditorState): boolean =>
  paneOf(state) === 'gantt' && ganttLookOf(state).by === 'crew';

function rowsOf(state: EditorState, { sort, hidden, kept }: TableState): Rows {
  const { plan, collapsedRows, opened } = state;
  const [sheet, isWanted] = [sheetOf(state), testOf(hidden, shownTasks(state), kept)];
  const { outline } = sheet;
  if (!isByCrew(state)) return groupRowsOf(outline, sortedOf(outline, sort?.ranks), collapsedRows, isWanted);
  const ranks = sort?.ranks ?? ranksByStart(sheet, ganttLookOf(state), opened);
  return crewRowsOf(plan, outline, ranks, collapsedRows, isWanted);
}

const joined = latest(
  (sheet: Sheet, rows: Rows, layout: Layout, isNarrowed: boolean, isByCrew: boolean): View => ({
    sheet,
    rows,
    ...layout,
    isNarrowed,
    isByCrew,
  }),
);

/** Each part is worked out again only when its own inputs change. */
function viewOf(state: EditorState, table: TableState): View {
  const sheet = sheetOf(state);
  const layout = layoutOf(
    sheet,
    state.opened,
    paneOf(state) === 'gantt' ? state.sizes.columns : undefined,
    table.widths,
    table.shown,
  );
  return joined(
    sheet,
    rowsOf(state, table),
    layout,
    (table.hidden ?? shownTasks(state)) !== undefined,
    isByCrew(state),
  );
}

export const viewNow = (): View => viewOf(editor.getState(), getTable());

function onAnyChange(listener: () => void): () => void {
  const stops = [editor.subscribe(listener), useTable.subscribe(listener)];
  return () => stops.forEach((stop) => stop());
}

export const useView = (): View => useSyncExternalStore(onAnyChange, viewNow);
export const useRows = (): Rows => useSyncExternalStore(onAnyChange, () => viewNow().rows);

export function rowOf({ sheet, rows }: View, id: string): number {
  let entry = sheet.outline.byId.get(id);
  if (!entry) return rows.list.findIndex((heading) => heading.id === id);
  while (rows.places[entry.at] < 0 && entry.parent) entry = entry.parent;
  return rows.places[entry.at];
}

export interface Point {
  row: number;
  column: number;
}

export function pointOf(view: View, { id, row, column }: Mark): Point {
  const { length } = view.rows.list;
  const place = Math.max(
    0,
    view.columns.findIndex(({ key }) => key === column),
  );
  if (id === undefined) return { row: row === HEADER_ROW ? row : length, column: place };
  const found = rowOf(view, id);
  return { row: found >= 0 ? found : Math.max(0, Math.min(row, length - 1)), column: place };
}

export interface Range {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export function rangeOf(view: View, { active, corner, isWholeRows } = getTable()): Range {
  const [a, b] = [pointOf(view, active), pointOf(view, corner)];
  return {
    top: Math.min(a.row, b.row),
    bottom: Math.max(a.row, b.row),
    left: isWholeRows ? 0 : Math.min(a.column, b.column),
    right: isWholeRows ? view.columns.length - 1 : Math.max(a.column, b.column),
  };
}

/** A crew's heading has no cells, and so is no part of any range. */
export function entriesIn({ rows }: View, { top, bottom }: Pick<Range, 'top' | 'bottom'>): Entry[] {
  return top === HEADER_ROW ? [] : rows.list.slice(top, bottom + 1).filter((entry) => !isCrewHeading(entry));
}
