import {
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type CSSProperties,
  type ReactNode,
} from 'react';
import { flushSync } from 'react-dom';
import { hover } from '../../store/document/selection.ts';
import { isOutdated } from '../../store/solving/results.ts';
import { Split } from '../app/Split.tsx';
import { editor, useEditor } from '../editor.ts';
import { startEdit } from './cell-actions.ts';
import { allColumns } from './columns.ts';
import { connect } from './connect.ts';
import { HeaderRow } from './HeaderRow.tsx';
import { onGridKeyDown } from './keys.ts';
import { onBodyPointerDown } from './pointer.ts';
import { cellId, Row } from './Row.tsx';
import {
  getTable,
  HEADER_ROW,
  pointOf,
  rangeOf,
  ROW_HEIGHT,
  useTable,
  useView,
  viewNow,
} from './table-state.ts';
import { TableBar } from './TableBar.tsx';
import './table.css';

const SPARE_ROWS = 4;

/** Scrolls as little as it takes to bring a cell out from under the header and the frozen columns. */
function scrollTo(grid: HTMLElement, { row, column }: { row: number; column?: number }): void {
  const within = (now: number, least: number, most: number): number => Math.min(most, Math.max(least, now));
  if (row !== HEADER_ROW)
    grid.scrollTop = within(grid.scrollTop, (row + 2) * ROW_HEIGHT - grid.clientHeight, row * ROW_HEIGHT);
  if (column === undefined) return;
  const { edges } = viewNow();
  const frozen = edges[grid.dataset.frozen === 'true' ? 1 : 0];
  grid.scrollLeft = within(grid.scrollLeft, edges[column + 1] - grid.clientWidth, edges[column] - frozen);
}

/** The plan as a spreadsheet. Only the rows on screen are drawn, and the cursor's. `beside` shares its rows. */
export function Table({ beside }: { beside?: ReactNode }): ReactNode {
  const grid = useRef<HTMLDivElement>(null);
  const [first, setFirst] = useState(0);
  const [shift, setShift] = useState(0);
  const [size, setSize] = useState({ width: 0, height: 0 });
  const table = useTable();
  const isStale = useEditor(isOutdated);
  const view = useView();
  const collapsed = useEditor((state) => state.collapsedRows);
  const { sheet, columns, edges, rows } = view;
  const { wanted, edit, dropAt, isWholeRows, isParked } = table;

  useEffect(() => {
    const element = grid.current as HTMLElement;
    const observer = new ResizeObserver(() =>
      setSize({ width: element.clientWidth, height: element.clientHeight }),
    );
    observer.observe(element);
    const disconnect = connect(element);
    return () => {
      observer.disconnect();
      disconnect();
    };
  }, []);

  useLayoutEffect(() => {
    if (!wanted || !grid.current) return;
    scrollTo(grid.current, wanted);
    setFirst(Math.floor(grid.current.scrollTop / ROW_HEIGHT));
  }, [wanted]);

  const count = rows.list.length;
  const [active, range] = [pointOf(view, table.active), rangeOf(view, table)];
  const fitting = Math.ceil(size.height / ROW_HEIGHT);
  const from = Math.max(0, Math.min(first, count - fitting) - SPARE_ROWS);
  const to = Math.min(count, from + fitting + 2 * SPARE_ROWS);
  const drawn = Array.from({ length: to - from + 1 }, (_, at) => from + at);
  if (active.row > to) drawn.push(active.row);
  else if (active.row < from && active.row !== HEADER_ROW) drawn.unshift(active.row);
  // Beside the bars most columns are out of sight, and drawing them would halve the frame rate.
  const inSight = beside ? edges.filter((left) => left < shift + size.width).length : columns.length;
  const drawnCount = Math.max(inSight, active.column + 1);
  const drawnColumns = useMemo(() => columns.slice(0, drawnCount), [columns, drawnCount]);
  const hasHandle = !isWholeRows && !isParked && range.bottom < count && columns[range.left].write;

  const style = {
    '--columns': edges.map((edge, at) => `${edge - (edges[at - 1] ?? 0)}px`).join(' '),
    '--width': `${edges.at(-1)}px`,
    '--numbers': `${edges[0]}px`,
    '--row': `${ROW_HEIGHT}px`,
  } as CSSProperties;

  return (
    <section className="table" aria-label="Table">
      <TableBar
        all={allColumns(sheet)}
        columns={columns}
        total={sheet.outline.entries.length}
        count={table.hidden ? count : undefined}
      />
      <Split name="columns">
        <div
          ref={grid}
          role="grid"
          className="grid"
          tabIndex={0}
          aria-label="Tasks"
          aria-description="Type to edit a cell. To leave the table, press Escape and then Tab."
          aria-multiselectable
          aria-rowcount={count + 2}
          aria-activedescendant={cellId(active.row, active.column)}
          data-frozen={edges[1] < size.width * 0.7}
          data-shifted={shift > 0}
          data-by-crew={view.isByCrew}
          data-outdated={isStale}
          style={style}
          onKeyDown={onGridKeyDown}
          // Drawn before the next paint, or a quick scroll would show a gap.
          onScroll={({ currentTarget }) =>
            flushSync(() => {
              setFirst(Math.floor(currentTarget.scrollTop / ROW_HEIGHT));
              setShift(currentTarget.scrollLeft);
            })
          }
        >
          <HeaderRow
            columns={columns}
            edges={edges}
            active={active.row === HEADER_ROW ? active.column : -1}
          />
          <div
            role="rowgroup"
            className="grid-body"
            style={{ height: (count + 1) * ROW_HEIGHT }}
            onPointerDown={onBodyPointerDown}
            onMouseDown={({ target, nativeEvent }) => {
              if (getTable().edit && !(target instanceof HTMLInputElement)) nativeEvent.preventDefault();
            }}
            onDoubleClick={({ target }) => {
              if (!(target as Element).closest('input, button, .number') && !getTable().edit)
                startEdit('caret');
            }}
            onMouseLeave={() => hover(editor, undefined)}
          >
            {drawn.map((row) => {
              const entry = rows.list.at(row);
              const isInRange = row >= range.top && row <= range.bottom;
              return (
                <Row
                  key={entry?.id ?? ''}
                  sheet={sheet}
                  columns={drawnColumns}
                  entry={entry}
                  row={row}
                  isCollapsed={collapsed.has(entry?.id ?? '')}
                  isByCrew={view.isByCrew}
                  left={isInRange ? range.left : -1}
                  right={isInRange ? range.right : -1}
                  active={row === active.row ? active.column : -1}
                  handle={hasHandle && row === range.bottom ? range.right : -1}
                  isEditing={row === active.row && edit !== undefined}
                />
              );
            })}
            {dropAt !== undefined && <div className="drop-line" style={{ top: dropAt * ROW_HEIGHT }} />}
          </div>
        </div>
        {beside}
      </Split>
    </section>
  );
}
