import * as icons from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';
import { Button } from '../controls/Button.tsx';
import { Field } from '../controls/Field.tsx';
import { optional } from '../controls/typed-value.ts';
import { filterColumn, fitWidth, showColumn, sortBy } from './column-actions.ts';
import type { Column } from './column.ts';
import { focusGrid } from './cursor.ts';
import { keepOrder } from './row-actions.ts';
import { columnTest } from './rows.ts';
import { setTable, useTable, viewNow } from './table-state.ts';

function close(): void {
  setTable({ menu: undefined });
  focusGrid();
}

function Choice({
  label,
  icon: Icon,
  run,
}: {
  label: string;
  icon: icons.LucideIcon;
  run: () => void;
}): ReactNode {
  function choose(): void {
    close();
    run();
  }
  return (
    <Button look="quiet" onClick={choose}>
      <Icon size={15} /> {label}
    </Button>
  );
}

/** Sorts, filters and hides a column. */
export function ColumnMenu({ column, place }: { column: Column; place: number }): ReactNode {
  const { key, label } = column;
  const filter = useTable(({ filters }) => filters.get(key));
  const isSorted = useTable(({ sort }) => sort?.key === key);

  return (
    <Popover.Root open onOpenChange={() => setTable({ menu: undefined })}>
      <Popover.Anchor className="column-anchor" />
      <Popover.Portal>
        <Popover.Content
          className="popup column-menu"
          aria-label={`Column ${label}`}
          align="start"
          collisionPadding={8}
          onEscapeKeyDown={(event) => {
            event.stopPropagation();
            close();
          }}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <Field<string | undefined>
            label="Filter"
            placeholder={column.number ? 'Such as >5 or =0' : 'Contains…'}
            value={filter}
            read={optional((text) => {
              const test = columnTest(viewNow().sheet, column, text);
              return 'error' in test ? test : { value: text.trim() };
            })}
            onCommit={(text) => {
              filterColumn(key, text);
              // Leaving the field for another part of the menu must not close it.
              if (document.activeElement?.matches('.column-menu input')) close();
            }}
          />
          <Choice label="Sort ascending" icon={icons.ArrowUp} run={() => sortBy(column, 'ascending')} />
          <Choice label="Sort descending" icon={icons.ArrowDown} run={() => sortBy(column, 'descending')} />
          {isSorted && <Choice label="Keep this order" icon={icons.ListOrdered} run={keepOrder} />}
          <Choice label="Fit the width" icon={icons.MoveHorizontal} run={() => fitWidth(key, place)} />
          {key !== 'name' && (
            <Choice label="Hide column" icon={icons.EyeOff} run={() => showColumn(key, false)} />
          )}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
