// How the table is being looked at. None of it is part of the plan, and none of it is undone.
import { create } from 'zustand';
import type { Entry } from '../../plan/outline.ts';
import { isRecord } from '../../plan/problems.ts';
import { nameOf } from '../../plan/text.ts';
import type { Clock } from '../../plan/time/clock.ts';
import { keepsWallTimes } from '../../plan/time/when.ts';
import { shownTasks } from '../../store/document/filter.ts';
import { readFlag, writeFlag } from '../../store/host.ts';
import { latest } from '../../store/memo.ts';
import { editor } from '../editor.ts';
import type { Column } from './column.ts';
import { allColumns } from './columns.ts';
import { sortedEntries, visibleRows, type Direction, type Rows } from './rows.ts';
import { sheetOf, type Sheet } from './sheet.ts';

export const ROW_HEIGHT = 28;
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

interface TableState {
  /** The cell that takes what is typed, and the far corner of the range. */
  active: Mark;
  corner: Mark;
  isWholeRows: boolean;
  /** Until a cell is chosen, and again after Escape, Tab leaves the table. */
  isParked: boolean;
  /** Where Enter returns to after a run of Tabs. */
  tabbedFrom: number | undefined;
  edit: Edit | undefined;
  collapsed: ReadonlySet<string>;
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
  widths: Readonly<Record<string, number>>;
  shown: Readonly<Record<string, boolean>>;
}

const FIRST: Mark = { id: '', row: 0, column: 'name' };

const FRESH: Omit<TableState, 'widths' | 'shown'> = {
  active: FIRST,
  corner: FIRST,
  isWholeRows: false,
  isParked: true,
  tabbedFrom: undefined,
  edit: undefined,
  collapsed: new Set(),
  sort: undefined,
  search: '',
  filters: new Map(),
  hidden: undefined,
  kept: new Set(),
  menu: undefined,
  dropAt: undefined,
  wanted: undefined,
};

type ColumnChoices = Pick<TableState, 'widths' | 'shown'>;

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

/** The browser remembers these, except for resources, whose ids mean something else in the next plan. */
export function chooseColumns(change: Partial<ColumnChoices>): void {
  setTable(change);
  const { widths, shown } = getTable();
  writeFlag(editor.host, 'leeway.columns', JSON.stringify({ widths, shown }, withoutResources));
}

const withoutResources = (key: string, value: unknown): unknown =>
  key.startsWith('resource ') ? undefined : value;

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

export interface Layout {
  columns: Column[];
  /** The left edge of each column, then the right edge of the last. The row numbers come before them. */
  edges: number[];
}

function usualWidth({ key, kind, width }: Column, { dates, unit }: Clock, isSeveral: boolean): number {
  if (kind !== 'time' || !dates) return width;
  const hasHours = isSeveral || unit === 'hour' || unit === 'minute';
  return key === 'window' ? (hasHours ? 210 : 128) : hasHours ? 140 : 104;
}

/** Judged once for each plan that is opened, so that the column keeps still while names are typed. */
const nameWidthFor = latest((opened: number): number => {
  const names = opened > 0 ? editor.getState().plan.tasks.slice(0, 200).map(nameOf) : [];
  const lengths = names.map(({ length }) => length).sort((a, b) => a - b);
  return Math.max(220, Math.min(380, 64 + 6.5 * (lengths[Math.floor(lengths.length * 0.8)] ?? 0)));
});

const layoutOf = latest(
  (
    all: Column[],
    clock: Clock,
    digits: number,
    hasCodes: boolean,
    isSeveral: boolean,
    hasProgress: boolean,
    mayBeLate: boolean,
    nameWidth: number,
    widths: TableState['widths'],
    shown: TableState['shown'],
  ): Layout => {
    const usual: Record<string, boolean> = {
      successors: false,
      calendar: isSeveral,
      'crew calendar': false,
      'lag calendar': false,
      'actual start': hasProgress,
      'actual finish': hasProgress,
      remaining: hasProgress,
      float: mayBeLate,
      done: false,
      id: hasCodes,
    };
    const columns = all.filter(({ key }) => key === 'name' || (shown[key] ?? usual[key] ?? true));
    const edges = [Math.max(40, 18 + 8 * digits)];
    for (const column of columns)
      edges.push(
        edges[edges.length - 1] +
          (widths[column.key] ?? (column.key === 'name' ? nameWidth : usualWidth(column, clock, isSeveral))),
      );
    return { columns, edges };
  },
);

const sortedOf = latest(sortedEntries);
const rowsOf = latest(visibleRows);

export interface View extends Layout {
  sheet: Sheet;
  rows: Rows;
  /** Whether a filter or the focus hides rows. */
  isNarrowed: boolean;
}

/** Each part is worked out again only when its own inputs change. */
export function viewOf(sheet: Sheet, table: TableState, inFocus: ReadonlySet<string> | undefined): View {
  const { outline, plan, clock } = sheet;
  const { sort, collapsed, hidden, kept, widths, shown } = table;
  // Planners know their tasks by codes such as A1020, but not by the ids that the editor makes.
  const hasCodes = /^(?!t?\d+$).*\d/.test(plan.tasks[0]?.id ?? '');
  return {
    sheet,
    rows: rowsOf(outline, sortedOf(outline, sort?.ranks), collapsed, hidden, inFocus, kept),
    isNarrowed: (hidden ?? inFocus) !== undefined,
    ...layoutOf(
      allColumns(sheet),
      clock,
      String(outline.entries.length).length,
      hasCodes,
      keepsWallTimes(plan),
      plan.progress !== undefined,
      plan.allowLate === true,
      Math.round(nameWidthFor(editor.getState().opened)),
      widths,
      shown,
    ),
  };
}

export function viewNow(): View {
  const state = editor.getState();
  return viewOf(sheetOf(state), getTable(), shownTasks(state));
}

export function rowOf({ sheet, rows }: View, id: string): number {
  let entry: Entry | undefined = sheet.outline.byId.get(id);
  while (entry && rows.places[entry.at] < 0 && entry.parent) entry = entry.parent;
  return entry ? rows.places[entry.at] : -1;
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

export function entriesIn({ rows }: View, { top, bottom }: Range): Entry[] {
  return top === HEADER_ROW ? [] : rows.list.slice(top, bottom + 1);
}
