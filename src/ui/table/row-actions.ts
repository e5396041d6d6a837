import { placeByLinks } from '../../drawing/layout/place-by-links.ts';
import { mapped, newTask } from '../../plan/edits.ts';
import { insertItems, spotAfter, spotBefore, spotInside, type Spot } from '../../plan/grouping.ts';
import { isCrewHeading, sortedEntries } from '../../plan/outline-rows.ts';
import { idsOf, type Entry } from '../../plan/outline.ts';
import { changeGanttLook } from '../../store/document/gantt-look.ts';
import { selectedItems, withMember } from '../../store/document/selection.ts';
import { commit } from '../../store/edits/gate.ts';
import { moveSelection } from '../../store/edits/groups.ts';
import { deleteSelection } from '../../store/edits/tasks.ts';
import { tellOfEdit } from '../../store/notices.ts';
import { editor } from '../editor.ts';
import { spotForNewRow, startEdit } from './cell-actions.ts';
import { activePoint, focusGrid, goToRow, moveTo, shareRange } from './cursor.ts';
import { entriesIn, getTable, rangeOf, setTable, viewNow } from './table-state.ts';

/** The gap above a row. */
export function spotAbove(row: number): Spot {
  const view = viewNow();
  const entry = entriesIn(view, { top: Math.max(0, row), bottom: Infinity }).at(0);
  return entry ? spotBefore(entry) : spotForNewRow(view);
}

function isOpen({ id, isGroup }: Entry): boolean {
  return isGroup && !editor.getState().collapsedRows.has(id);
}

export function insertRow(side: 'above' | 'below'): void {
  const view = viewNow();
  const { top, bottom } = rangeOf(view);
  const last = entriesIn(view, { top, bottom }).at(-1);
  const below = last && (isOpen(last) ? { group: last.id, at: last.at + 1 } : spotAfter(last));
  const { plan } = view.sheet;
  // Among a crew's rows, a task with no crew would appear somewhere else.
  const crew = view.isByCrew && last ? plan.tasks[last.place].crew : undefined;
  const task = newTask(plan, crew === undefined ? {} : { crew });
  const next = insertItems(plan, side === 'below' && below ? below : spotAbove(top), [task]);
  if (!commit(editor, 'insert a row', () => placeByLinks(next, [task.id]))) return;
  goToRow(task.id, 'name');
  focusGrid();
  startEdit('selected');
}

export function deleteRows(): void {
  if (selectedItems(editor.getState()).length === 0) shareRange();
  const point = { row: rangeOf(viewNow()).top, column: activePoint().column };
  deleteSelection(editor);
  moveTo(point);
}

/** Says why not, if rows cannot be moved now. */
export function mayMoveRows(): boolean {
  if (viewNow().isByCrew) {
    const byGroup = { label: 'Show them by group', run: () => changeGanttLook(editor, { by: 'group' }) };
    tellOfEdit(editor, {
      tone: 'info',
      title: 'Rows cannot be moved while they go by crew.',
      actions: [byGroup],
    });
    return false;
  }
  if (!getTable().sort) return true;
  const actions = [{ label: 'Keep this order', run: keepOrder }];
  tellOfEdit(editor, { tone: 'info', title: 'Rows cannot be moved while the table is sorted.', actions });
  return false;
}

/** Moves the selected rows past one row, which takes them into an open group or out of their own. */
export function moveRows(step: -1 | 1): void {
  const items = selectedItems(editor.getState());
  if (items.length === 0 || !mayMoveRows()) return;
  const { list, places } = viewNow().rows;
  const item = items[step < 0 ? 0 : items.length - 1];
  let row = places[item.at];
  if (row < 0) return;
  do row += step;
  while (step > 0 && list[row]?.at < item.end);
  const next: Entry | undefined = list[row];
  if (step < 0 && next) moveSelection(editor, next.depth > item.depth ? spotAfter(next) : spotBefore(next));
  else if (step > 0 && item.parent && !(next?.at < item.parent.end))
    moveSelection(editor, spotAfter(item.parent));
  else if (next && isOpen(next))
    moveSelection(editor, next.end > next.at + 1 ? { group: next.id, at: next.at + 1 } : spotInside(next));
  else if (next) moveSelection(editor, spotAfter(next));
  setTable({ wanted: { row: activePoint().row } });
}

/** Makes the sorted order the plan's own. */
export function keepOrder(): void {
  const sorted = sortedEntries(viewNow().sheet.outline, getTable().sort?.ranks).filter(
    ({ isGroup }) => !isGroup,
  );
  commit(editor, 'reorder rows', (plan) => {
    const tasks = mapped(plan.tasks, (_, at) => plan.tasks[sorted[at].place]);
    return tasks === plan.tasks ? plan : { ...plan, tasks };
  });
  setTable({ sort: undefined });
  focusGrid();
}

/** A cursor that a closing group swallows comes to rest on that group, and the selection with it. */
function collapse(collapsed: ReadonlySet<string>): void {
  editor.setState({ collapsedRows: collapsed });
  const { active, isParked } = getTable();
  const point = activePoint();
  if (!isParked && viewNow().rows.list[point.row]?.id !== active.id) moveTo(point);
}

export function setCollapsed(id: string, isCollapsed: boolean): void {
  collapse(withMember(editor.getState().collapsedRows, id, isCollapsed));
}

/** Closes or opens the group at the cursor. On a task, that is the group or the crew around it. */
export function collapseAtCursor(isCollapsed: boolean): void {
  const { rows, isByCrew } = viewNow();
  const { row } = activePoint();
  const entry: Entry | undefined = rows.list[row];
  const around = isByCrew ? rows.list.slice(0, row + 1).findLast(isCrewHeading) : entry?.parent;
  const group = entry && (isCollapsed && !isOpen(entry) ? around : entry);
  if (!group?.isGroup) return;
  setCollapsed(group.id, isCollapsed);
  goToRow(group.id, getTable().active.column);
}

export function collapseAll(isCollapsed: boolean): void {
  const { sheet, rows, isByCrew } = viewNow();
  collapse(new Set(isCollapsed ? idsOf(isByCrew ? rows.list : sheet.outline.entries, 'groups') : []));
}
