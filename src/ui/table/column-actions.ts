import { clearSelection } from '../../store/document/selection.ts';
import { editor } from '../editor.ts';
import type { Column } from './column.ts';
import { activePoint, shareRange } from './cursor.ts';
import { hiddenBy, ranksBy, type Direction } from './rows.ts';
import { chooseColumns, getTable, setTable, viewNow } from './table-state.ts';

const LEAST_WIDTH = 48;
const MOST_WIDTH = 900;

export function sortBy(column: Column, direction: Direction | undefined): void {
  setTable(({ active }) => ({
    sort: direction && { key: column.key, direction, ranks: ranksBy(viewNow().sheet, column, direction) },
    corner: active,
    wanted: { row: 0 },
  }));
  if (!getTable().isParked) shareRange();
}

/** Ascending, then descending, then the plan's own order. */
export function cycleSort(column: Column): void {
  const { sort } = getTable();
  if (sort?.key !== column.key) sortBy(column, 'ascending');
  else sortBy(column, sort.direction === 'ascending' ? 'descending' : undefined);
}

export function setFilters(search: string, filters: ReadonlyMap<string, string>): void {
  const isFiltered = search.trim() !== '' || filters.size > 0;
  // A row that is out of sight must not stay selected, where the next Delete would take it.
  if (isFiltered) clearSelection(editor);
  // What a filter finds must not stay hidden in a closed group.
  if (isFiltered) editor.setState({ collapsedRows: new Set() });
  setTable(({ active }) => ({
    search,
    filters,
    hidden: isFiltered ? hiddenBy(viewNow().sheet, search, filters) : undefined,
    kept: new Set(),
    corner: active,
    isParked: true,
  }));
  setTable({ wanted: { row: isFiltered ? 0 : activePoint().row } });
}

export function filterColumn(key: string, text: string | undefined): void {
  const filters = new Map(getTable().filters);
  if (text === undefined) filters.delete(key);
  else filters.set(key, text);
  setFilters(getTable().search, filters);
}

export function setWidth(key: string, width: number): void {
  const within = Math.round(Math.max(LEAST_WIDTH, Math.min(MOST_WIDTH, width)));
  chooseColumns({ widths: { ...getTable().widths, [key]: within } });
}

/** Fits the column to the cells on screen. */
export function fitWidth(key: string, place: number): void {
  const texts = document.querySelectorAll<HTMLElement>(`.grid [data-column="${place}"] > .clipped`);
  const range = document.createRange();
  const widths = [...texts].map((text) => {
    range.selectNodeContents(text);
    const indent = key === 'name' || key === 'crew' ? text.offsetLeft : 8;
    return indent + range.getBoundingClientRect().width + 24;
  });
  setWidth(key, Math.max(...widths));
}

export function showColumn(key: string, isShown: boolean): void {
  chooseColumns({ shown: { ...getTable().shown, [key]: isShown } });
}

export function openColumnMenu(): void {
  setTable({ menu: viewNow().columns[activePoint().column].key });
}
