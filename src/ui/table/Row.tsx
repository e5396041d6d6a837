import { ChevronDown, ChevronRight, Diamond } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { taskQualifier } from '../../plan/labels.ts';
import { isCrewHeading } from '../../plan/outline-rows.ts';
import type { Entry } from '../../plan/outline.ts';
import { countOf } from '../../plan/text.ts';
import { crewLook } from '../../store/document/crew-looks.ts';
import { groupsPicked, hover } from '../../store/document/selection.ts';
import { taskTone } from '../../store/solving/highlight.ts';
import { editor, useEditor } from '../editor.ts';
import { CellEditor } from './CellEditor.tsx';
import type { Column } from './column.ts';
import { hasCell, shownText } from './columns.ts';
import { setCollapsed } from './row-actions.ts';
import { nameAt, type Sheet } from './sheet.ts';
import { ROW_HEIGHT } from './table-state.ts';

export const cellId = (row: number, column: number): string => `cell-${row}-${column}`;

const INDENT = 12;
const MOST_INDENTS = 12;

interface ContentProps {
  sheet: Sheet;
  entry: Entry;
  column: Column;
  isCollapsed: boolean;
  isByCrew: boolean;
}

function rowName(sheet: Sheet, entry: Entry): string {
  return isCrewHeading(entry) ? crewLook(sheet.plan, entry.crew).name : nameAt(sheet, entry);
}

function Lead({ sheet, entry, column, isCollapsed, isByCrew }: ContentProps): ReactNode {
  const task = entry.isGroup ? undefined : sheet.plan.tasks[entry.place];
  if (column.key === 'crew' && task?.crew !== undefined)
    return <span className="swatch" style={{ background: crewLook(sheet.plan, task.crew).color }} />;
  if (column.key !== 'name') return null;
  const Chevron = isCollapsed ? ChevronRight : ChevronDown;
  return (
    <span
      className="cell-lead"
      style={{ marginLeft: (isByCrew ? 0 : Math.min(entry.depth, MOST_INDENTS)) * INDENT }}
    >
      {task?.duration === 0 && <Diamond size={10} role="img" aria-label="Milestone" />}
      {entry.isGroup && (
        <button
          type="button"
          tabIndex={-1}
          aria-label={`${isCollapsed ? 'Expand' : 'Collapse'} ${rowName(sheet, entry)}`}
          aria-expanded={!isCollapsed}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => setCollapsed(entry.id, !isCollapsed)}
        >
          <Chevron size={14} />
        </button>
      )}
    </span>
  );
}

const Content = memo(function Content(props: ContentProps): ReactNode {
  const { sheet, entry, column } = props;
  const { plan } = sheet;
  if (isCrewHeading(entry) && column.key === 'name')
    return (
      <>
        <Lead {...props} />
        <span className="clipped">{rowName(sheet, entry)}</span>
        <span className="qualifier">{countOf(entry.tasks.length, 'task')}</span>
      </>
    );
  const text = shownText(sheet, entry, column);
  const task = column.key === 'name' && !entry.isGroup ? plan.tasks[entry.place] : undefined;
  const qualifier = task && taskQualifier(plan, task);
  return (
    <>
      <Lead {...props} />
      {text && (
        <span
          className="clipped"
          data-alarming={column.isAlarming?.(sheet, entry)}
          title={column.title?.(sheet, entry) || text}
        >
          {text}
        </span>
      )}
      {qualifier && <span className="clipped qualifier">{qualifier}</span>}
    </>
  );
});

interface Props {
  sheet: Sheet;
  columns: readonly Column[];
  /** Absent for the last row, where new tasks are typed. */
  entry: Entry | undefined;
  row: number;
  isCollapsed: boolean;
  isByCrew: boolean;
  /** Places of columns, each -1 where the row has none: the range's ends, the active cell and the fill handle. */
  left: number;
  right: number;
  active: number;
  handle: number;
  isEditing: boolean;
}

export const Row = memo(function Row(props: Props): ReactNode {
  const { sheet, columns, entry, row, isCollapsed, isByCrew, left, right, active, handle, isEditing } = props;
  const id = entry?.id ?? '';
  const task = entry?.isGroup ? undefined : entry?.id;
  const isSelected = useEditor(
    ({ selection }) => selection.tasks.has(id) || groupsPicked(selection)?.has(id),
  );
  const isHovered = useEditor(({ hovered }) => hovered === id);
  const isAtFault = useEditor((state) => taskTone(state, id) === 'fault');
  return (
    <div
      role="row"
      className="grid-row"
      aria-rowindex={row + 2}
      aria-selected={isSelected ?? false}
      data-row={row}
      data-task-id={task}
      data-group-id={entry?.isGroup ? id : undefined}
      data-hovered={isHovered}
      data-fault={isAtFault}
      style={{ top: row * ROW_HEIGHT }}
      onMouseEnter={() => hover(editor, task)}
    >
      <div role="rowheader" className="cell number" data-column={-1}>
        {entry ? (
          isCrewHeading(entry) ? (
            <span
              className="swatch"
              role="img"
              aria-label="Crew"
              style={{ background: crewLook(sheet.plan, entry.crew).color }}
            />
          ) : (
            entry.at + 1
          )
        ) : (
          <span aria-label="New task" role="img">
            +
          </span>
        )}
      </div>
      {columns.map((column, at) => (
        <div
          key={column.key}
          id={at === active ? cellId(row, at) : undefined}
          role="gridcell"
          className="cell"
          aria-selected={at >= left && at <= right}
          aria-readonly={!column.write || (entry && !hasCell(column, entry))}
          data-column={at}
          data-kind={column.kind}
          data-result={column.isResult}
          data-active={at === active || undefined}
        >
          {entry && (
            <Content
              sheet={sheet}
              entry={entry}
              column={column}
              isCollapsed={isCollapsed}
              isByCrew={isByCrew}
            />
          )}
          {!entry && at === 0 && <span className="clipped muted new-task">Add a task…</span>}
          {at === active && isEditing && <CellEditor sheet={sheet} column={column} />}
          {at === handle && !isEditing && <span className="fill-handle" title="Drag to fill down" />}
        </div>
      ))}
    </div>
  );
});
