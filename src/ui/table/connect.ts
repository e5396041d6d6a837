// Ties the mounted table to the store and the page.
import { outlineOf } from '../../plan/outline.ts';
import { editor } from '../editor.ts';
import { leaveEdit, startEdit } from './cell-actions.ts';
import { activePoint, focusGrid, followSelection, goToRow, moveTo, uncover } from './cursor.ts';
import { getTable, rowOf, setTable, viewNow } from './table-state.ts';

const isAlone = (): boolean => !document.querySelector('.diagram');

export function connect(grid: HTMLElement): () => void {
  /** Typing that a command asks for happens here if the diagram cannot take it, or the planner is here. */
  function takeEditing(): void {
    const { editing, plan } = editor.getState();
    const entry = editing && outlineOf(plan).byId.get(editing.task);
    const isHere = isAlone() || grid.contains(document.activeElement);
    if (!entry || !(isHere || entry.isGroup)) return;
    editor.setState({ editing: undefined });
    goToRow(entry.id, editing.field);
    startEdit('selected');
  }

  const unsubscribe = editor.subscribe((state, before) => {
    if (state.opened !== before.opened) return;
    if (state.selection.tasks !== before.selection.tasks) followSelection();
    const wanted = state.reveal === before.reveal ? undefined : state.reveal?.tasks;
    if (wanted && wanted !== 'all' && wanted.length > 0) {
      uncover(wanted);
      const row = rowOf(viewNow(), wanted[0]);
      if (state.selection.tasks.has(wanted[0])) followSelection();
      if (row >= 0 && !getTable().edit && row !== getTable().wanted?.row) setTable({ wanted: { row } });
    }
    if (state.editing !== before.editing) takeEditing();
  });

  // The diagram and the Gantt swallow presses, so the focus would stay here and take their keys.
  function leave({ target }: PointerEvent): void {
    const { activeElement } = document;
    const isOutside = target instanceof Element && !target.closest('.table, .popup');
    if (isOutside && activeElement instanceof HTMLElement && grid.contains(activeElement))
      activeElement.blur();
  }

  function enter({ key, target }: KeyboardEvent): void {
    if (isAlone() && target === document.body && /^(Arrow|Page|Enter)/.test(key)) {
      focusGrid();
      moveTo(activePoint());
    }
  }

  document.addEventListener('pointerdown', leave, true);
  followSelection();
  window.addEventListener('keydown', enter);
  // A key that showed the table leaves the focus alone, so that the next key can show another view.
  if (document.activeElement?.closest('.pane-bar')) focusGrid();
  return () => {
    unsubscribe();
    leaveEdit();
    document.removeEventListener('pointerdown', leave, true);
    window.removeEventListener('keydown', enter);
  };
}
