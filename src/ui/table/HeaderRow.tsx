import { ArrowDown, ArrowUp, ChevronDown, ListFilter } from 'lucide-react';
import { memo, type MouseEvent, type PointerEvent, type ReactNode } from 'react';
import { cycleSort, fitWidth, setWidth } from './column-actions.ts';
import type { Column } from './column.ts';
import { ColumnMenu } from './ColumnMenu.tsx';
import type { Layout } from './layout.ts';
import { cellId } from './Row.tsx';
import { HEADER_ROW, setTable, useTable } from './table-state.ts';

function resize(event: PointerEvent<HTMLElement>, key: string, width: number): void {
  const { currentTarget: grip, clientX: start } = event;
  grip.setPointerCapture(event.pointerId);
  grip.onpointermove = ({ clientX }) => setWidth(key, width + clientX - start);
  grip.onlostpointercapture = () => (grip.onpointermove = null);
}

interface HeadingProps {
  column: Column;
  place: number;
  width: number;
  isActive: boolean;
}

function Heading({ column, place, width, isActive }: HeadingProps): ReactNode {
  const { key, label, hint } = column;
  const direction = useTable(({ sort }) => (sort?.key === key ? sort.direction : undefined));
  const isFiltered = useTable(({ filters }) => filters.has(key));
  const isOpen = useTable(({ menu }) => menu === key);
  const Arrow = direction === 'ascending' ? ArrowUp : ArrowDown;

  function openMenu(event: MouseEvent): void {
    event.preventDefault();
    setTable({ menu: key });
  }

  return (
    <div
      id={cellId(HEADER_ROW, place)}
      role="columnheader"
      className="cell"
      aria-label={label}
      aria-sort={direction}
      data-column={place}
      data-kind={column.kind}
      data-active={isActive || undefined}
    >
      <span
        className="clipped heading"
        title={hint}
        onClick={() => cycleSort(column)}
        onContextMenu={openMenu}
      >
        {label}
      </span>
      {direction && <Arrow size={12} />}
      {isFiltered && <ListFilter size={12} />}
      <button type="button" tabIndex={-1} aria-label={`Sort or filter by ${label}`} onClick={openMenu}>
        <ChevronDown size={13} />
      </button>
      <span
        className="column-grip"
        onPointerDown={(event) => resize(event, key, width)}
        onDoubleClick={() => fitWidth(key, place)}
      />
      {isOpen && <ColumnMenu column={column} place={place} />}
    </div>
  );
}

export const HeaderRow = memo(function HeaderRow({
  columns,
  edges,
  active,
}: Layout & { active: number }): ReactNode {
  return (
    <div role="row" aria-rowindex={1} className="grid-row grid-head">
      <div role="columnheader" className="cell number" aria-label="Row">
        #
      </div>
      {columns.map((column, at) => (
        <Heading
          key={column.key}
          column={column}
          place={at}
          width={edges[at + 1] - edges[at]}
          isActive={at === active}
        />
      ))}
    </div>
  );
});
