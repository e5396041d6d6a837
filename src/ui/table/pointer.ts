// Pressing and dragging in the table: a range of cells, a run of rows, moving rows, and the fill handle.
import type { PointerEvent as ReactPointerEvent } from 'react';
import { groupsPicked } from '../../store/document/selection.ts';
import { moveSelection } from '../../store/edits/groups.ts';
import { editor } from '../editor.ts';
import { fillDown, finishEdit } from './cell-actions.ts';
import { activePoint, focusGrid, setRange, toggleRow } from './cursor.ts';
import { mayMoveRows, spotAbove } from './row-actions.ts';
import { getTable, rangeOf, ROW_HEIGHT, setTable, viewNow, type Point } from './table-state.ts';

/** Reports each cell that the pointer reaches, and scrolls while it is past an edge. `gap` is the nearest row edge. */
function drag(
  grid: HTMLElement,
  start: ReactPointerEvent,
  onMove: (point: Point, gap: number) => void,
  onDrop?: () => void,
): void {
  const stop = new AbortController();
  let pointer: { clientX: number; clientY: number } | undefined;
  let last = '';

  function follow(): void {
    if (stop.signal.aborted) return;
    requestAnimationFrame(follow);
    if (!pointer) return;
    const { left, top, right, bottom } = grid.getBoundingClientRect();
    const past = (value: number, low: number, high: number): number =>
      value - Math.max(low, Math.min(high, value));
    grid.scrollBy(
      past(pointer.clientX, left, right) / 2,
      past(pointer.clientY, top + ROW_HEIGHT, bottom) / 2,
    );
    report(pointer);
  }

  function report({ clientX, clientY }: NonNullable<typeof pointer>): void {
    const { edges, rows } = viewNow();
    const { left, top } = grid.getBoundingClientRect();
    const x = clientX - left < edges[1] ? 0 : clientX - left + grid.scrollLeft;
    const y = Math.max(0, Math.min(rows.list.length, (clientY - top + grid.scrollTop) / ROW_HEIGHT - 1));
    const point = {
      row: Math.floor(y),
      column: Math.max(
        0,
        edges.findLastIndex((edge) => edge <= x),
      ),
    };
    const now = `${point.row} ${point.column} ${Math.round(y)}`;
    if (now !== last) onMove(point, Math.round(y));
    last = now;
  }

  function end(): void {
    stop.abort();
    setTable({ dropAt: undefined });
  }

  const listen = <K extends keyof WindowEventMap>(
    type: K,
    listener: (event: WindowEventMap[K]) => unknown,
  ): void => window.addEventListener(type, listener, { signal: stop.signal, capture: true });
  listen('pointermove', (event) => {
    if (pointer || Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > 4)
      pointer = event;
  });
  listen('pointerup', (event) => {
    if (pointer) report(event);
    onDrop?.();
    end();
  });
  listen('pointercancel', end);
  listen('keydown', ({ key }) => key === 'Escape' && end());
  follow();
}

function dragFill(grid: HTMLElement, event: ReactPointerEvent): void {
  const { top, bottom, left, right } = rangeOf(viewNow());
  drag(
    grid,
    event,
    ({ row }) => setRange({ row: top, column: left }, { row: Math.max(bottom, row), column: right }),
    () => rangeOf(viewNow()).bottom > bottom && fillDown(bottom - top + 1),
  );
}

function dragRows(grid: HTMLElement, event: ReactPointerEvent, point: Point): void {
  drag(
    grid,
    event,
    (_, gap) => setTable({ dropAt: gap }),
    () => {
      const { dropAt } = getTable();
      if (dropAt === undefined) setRange(point, point, true);
      else if (mayMoveRows()) moveSelection(editor, spotAbove(dropAt));
    },
  );
}

export function onBodyPointerDown(event: ReactPointerEvent<HTMLElement>): void {
  const target = event.target as HTMLElement;
  const cell = target.closest<HTMLElement>('[data-column]');
  const grid = event.currentTarget.parentElement;
  if (!cell || !grid || target.closest('input, button')) return;
  // An edit that cannot be taken keeps the focus, to be corrected.
  if (!finishEdit()) return event.preventDefault();
  focusGrid();
  const isNumber = Number(cell.dataset.column) < 0;
  const point = {
    row: Number(cell.parentElement?.dataset.row),
    column: Math.max(0, Number(cell.dataset.column)),
  };
  const { selection } = editor.getState();
  const id = viewNow().rows.list.at(point.row)?.id ?? '';
  const isSelected = selection.tasks.has(id) || groupsPicked(selection)?.has(id);

  if (event.button !== 0 || event.pointerType === 'touch') {
    const { top, bottom } = rangeOf(viewNow());
    const isInRange = getTable().isWholeRows || (point.row >= top && point.row <= bottom);
    if (event.button !== 2 || !isSelected || !isInRange) setRange(point, point, isNumber);
  } else if (target.matches('.fill-handle')) dragFill(grid, event);
  else if (event.ctrlKey || event.metaKey) toggleRow(point.row);
  else if (isNumber && isSelected && getTable().isWholeRows && !event.shiftKey) dragRows(grid, event, point);
  else {
    const from = event.shiftKey ? activePoint() : point;
    setRange(from, point, isNumber);
    drag(grid, event, (to) => setRange(from, to, isNumber));
  }
}
