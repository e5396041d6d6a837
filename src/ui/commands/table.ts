import * as icons from 'lucide-react';
import { fillDown } from '../table/cell-actions.ts';
import { addResourceColumn, openColumnMenu } from '../table/column-actions.ts';
import { collapseAll, collapseAtCursor, deleteRows, insertRow, moveRows } from '../table/row-actions.ts';
import { showsPlan, type Command } from './command.ts';

function inTable(label: string, icon: icons.LucideIcon, run: () => void, keys: string[] = []): Command {
  const isEnabled: Command['isEnabled'] = (state) => showsPlan(state) && state.pane !== 'diagram';
  return { label, icon, keys, isForTable: true, isEnabled, run };
}

export const TABLE_COMMANDS = {
  insertAbove: inTable('Insert row above', icons.BetweenHorizontalStart, () => insertRow('above'), [
    'Insert',
    'Mod+Shift+Enter',
  ]),
  insertBelow: inTable('Insert row below', icons.BetweenHorizontalEnd, () => insertRow('below'), [
    'Mod+Enter',
  ]),
  deleteRows: inTable('Delete rows', icons.Trash2, () => deleteRows(), ['Mod+Delete', 'Mod+Backspace']),
  moveUp: inTable('Move rows up', icons.ArrowUp, () => moveRows(-1), ['Alt+ArrowUp']),
  moveDown: inTable('Move rows down', icons.ArrowDown, () => moveRows(1), ['Alt+ArrowDown']),
  fillDown: inTable('Fill down', icons.ArrowDownToLine, () => fillDown(), ['Mod+D']),
  collapse: inTable('Collapse group', icons.ChevronRight, () => collapseAtCursor(true), ['Alt+ArrowLeft']),
  expand: inTable('Expand group', icons.ChevronDown, () => collapseAtCursor(false), ['Alt+ArrowRight']),
  collapseAll: inTable('Collapse all groups', icons.ChevronsDownUp, () => collapseAll(true)),
  expandAll: inTable('Expand all groups', icons.ChevronsUpDown, () => collapseAll(false)),
  columnMenu: inTable('Sort or filter this column…', icons.ListFilter, () => openColumnMenu(), [
    'Mod+Shift+L',
  ]),
  resourceColumn: inTable('Add a resource column', icons.Plus, () => addResourceColumn()),
};
