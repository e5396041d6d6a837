import { Check, Columns3, Search as SearchIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { memo, useEffect, useState, type ReactNode } from 'react';
import { COMMANDS } from '../commands/all.ts';
import { IconButton } from '../controls/Button.tsx';
import { Chip } from '../controls/Chip.tsx';
import { CommandButton } from '../controls/CommandButton.tsx';
import { Menu } from '../controls/Menu.tsx';
import { useEditor } from '../editor.ts';
import { filterColumn, setFilters, showColumn } from './column-actions.ts';
import type { Column } from './column.ts';
import { focusGrid, moveTo } from './cursor.ts';
import { getTable, setTable, useTable } from './table-state.ts';

/** Filtering more rows than this takes long enough to be felt between keys. */
const MOST_FILTERED_AT_ONCE = 5000;
const PAUSE = 150;

function Search({ total }: { total: number }): ReactNode {
  const [text, setText] = useState(getTable().search);
  const apply = (search: string): void => {
    if (search !== getTable().search) setFilters(search, getTable().filters);
  };
  useEffect(() => {
    const timer = setTimeout(() => apply(text), total > MOST_FILTERED_AT_ONCE ? PAUSE : 0);
    return () => clearTimeout(timer);
  }, [text, total]);
  return (
    <label className="table-search">
      <SearchIcon size={14} />
      <input
        className="input quiet"
        aria-label="Filter rows"
        placeholder="Filter rows"
        data-draft={text !== ''}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={(event) => {
          if (!['Escape', 'Enter', 'ArrowDown'].includes(event.key) || event.nativeEvent.isComposing) return;
          event.preventDefault();
          event.stopPropagation();
          const search = event.key === 'Escape' ? '' : text;
          setText(search);
          apply(search);
          if (event.key !== 'Escape') moveTo({ row: 0, column: 0 });
          focusGrid();
        }}
      />
    </label>
  );
}

interface Props {
  all: readonly Column[];
  columns: readonly Column[];
  total: number;
  /** How many rows show, where some are hidden. */
  count: number | undefined;
}

function ColumnsMenu({ all, columns }: Pick<Props, 'all' | 'columns'>): ReactNode {
  const trigger = <IconButton icon={Columns3} label="Columns" title="Show or hide columns" />;
  return (
    <Menu trigger={trigger} align="end">
      {all.slice(1).map((column) => (
        <DropdownMenu.CheckboxItem
          key={column.key}
          className="menu-item"
          checked={columns.includes(column)}
          onCheckedChange={(isShown) => showColumn(column.key, isShown)}
          onSelect={(event) => event.preventDefault()}
        >
          <Check size={15} visibility={columns.includes(column) ? undefined : 'hidden'} />
          <span className="clipped">{column.label}</span>
        </DropdownMenu.CheckboxItem>
      ))}
    </Menu>
  );
}

export const TableBar = memo(function TableBar({ all, columns, total, count }: Props): ReactNode {
  const opened = useEditor((state) => state.opened);
  const sort = useTable((state) => state.sort);
  const filters = useTable((state) => state.filters);
  const labelOf = (key: string): string =>
    all.find((column) => column.key === key)?.label ?? 'a deleted column';
  const { insertAbove, indent, outdent, linkSelected, collapseAll, expandAll } = COMMANDS;
  return (
    <div className="table-bar" role="group" aria-label="Table tools">
      {/* The focus stays in the table, so that typing goes on where it was. */}
      <div className="table-tools" onMouseDown={(event) => event.preventDefault()}>
        {[
          insertAbove,
          outdent,
          indent,
          { ...linkSelected, keys: linkSelected.keys.slice(1) },
          collapseAll,
          expandAll,
        ].map((command) => (
          <CommandButton key={command.label} command={command} look="icon" />
        ))}
      </div>
      <Search key={opened} total={total} />
      {sort && (
        <Chip text={`Sorted by ${labelOf(sort.key)}`} onRemove={() => setTable({ sort: undefined })} />
      )}
      {[...filters].map(([key, text]) => (
        <Chip key={key} text={`${labelOf(key)} ${text}`} onRemove={() => filterColumn(key, undefined)} />
      ))}
      <span className="spacer clipped muted" role="status">
        {count !== undefined && `${count.toLocaleString('en')} of ${total.toLocaleString('en')} rows`}
      </span>
      <ColumnsMenu all={all} columns={columns} />
    </div>
  );
});
