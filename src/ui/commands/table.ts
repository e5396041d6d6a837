import {
  ArrowDown,
  ArrowDownToLine,
  ArrowUp,
  BetweenHorizontalEnd,
  BetweenHorizontalStart,
  ChevronDown,
  ChevronRight,
  ChevronsDownUp,
  ChevronsUpDown,
  ListFilter,
  Plus,
  Trash2,
  type LucideIcon,
} from 'lucide-react';
import { fillDown } from '../table/cell-actions.ts';
import { addResourceColumn, openColumnMenu } from '../table/column-actions.ts';
import { collapseAll, collapseAtCursor, deleteRows, insertRow, moveRows } from '../table/row-actions.ts';
import { showsPlan, type Command } from './command.ts';

function inTable(label: string, icon: LucideIcon, run: () => void, keys?: string[]): Command {
  const isEnabled: Command['isEnabled'] = (state) => showsPlan(state) && state.pane !== 'diagram';
  return { label, icon, keys, isForTable: true, isEnabled, run };
}

export const TABLE_COMMANDS = {
  insertAbove: inTable('Insert row above', BetweenHorizontalStart, () => insertRow('above'), [
    'Insert',
    'Mod+Shift+Enter',
  ]),
  insertBelow: inTable('Insert row below', BetweenHorizontalEnd, () => insertRow('below'), ['Mod+Enter']),
  deleteRows: inTable('Delete rows', Trash2, () => deleteRows(), ['Mod+Delete', 'Mod+Backspace']),
  moveUp: inTable('Move rows up', ArrowUp, () => moveRows(-1), ['Alt+ArrowUp']),
  moveDown: inTable('Move rows down', ArrowDown, () => moveRows(1), ['Alt+ArrowDown']),
  fillDown: inTable('Fill down', ArrowDownToLine, () => fillDown(), ['Mod+D']),
  collapse: inTable('Collapse group', ChevronRight, () => collapseAtCursor(true), ['Alt+ArrowLeft']),
  expand: inTable('Expand group', ChevronDown, () => collapseAtCursor(false), ['Alt+ArrowRight']),
  collapseAll: inTable('Collapse all groups', ChevronsDownUp, () => collapseAll(true)),
  expandAll: inTable('Expand all groups', ChevronsUpDown, () => collapseAll(false)),
  columnMenu: inTable('Sort or filter this column…', ListFilter, () => openColumnMenu(), ['Mod+Shift+L']),
  resourceColumn: inTable('Add a resource column', Plus, () => addResourceColumn()),
};
