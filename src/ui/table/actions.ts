// What the commands and the clipboard ask of the table. They reach it through loading.ts.
import { contentsOf } from '../../plan/outline.ts';
import { selectedItems } from '../../store/document/selection.ts';
import { editor } from '../editor.ts';
import type { Block } from './cell-block.ts';
import { cellText } from './columns.ts';
import { NUMBER_HEADING } from './paste-block.ts';
import { viewNow } from './table-state.ts';

export { clearCells, copiedCells, fillDown, pasteCells } from './cell-actions.ts';
export { guarded, writeBlock } from './cell-block.ts';
export { openColumnMenu } from './column-actions.ts';
export { collapseAll, collapseAtCursor, deleteRows, insertRow, moveRows, spotAbove } from './row-actions.ts';
export { followEditor, getTable, rangeOf, viewNow } from './table-state.ts';

/** With the headings above them. */
export function selectedRows(): Block {
  const { sheet, columns, rows } = viewNow();
  const items = selectedItems(editor.getState()).sort((a, b) => rows.places[a.at] - rows.places[b.at]);
  return [
    [NUMBER_HEADING, ...columns.map(({ label }) => label)],
    ...contentsOf(sheet.outline, items).map((entry) => [
      String(entry.at + 1),
      ...columns.map((column) => cellText(sheet, entry, column)),
    ]),
  ];
}
