import * as icons from 'lucide-react';
import { paneOf } from '../../store/document/gantt-look.ts';
import { table, type TableActions } from '../table/loading.ts';
import { showsPlan, type Command } from './command.ts';

function inTable(
  label: string,
  icon: icons.LucideIcon,
  run: (actions: TableActions) => void,
  keys: string[] = [],
): Command {
  const isEnabled: Command['isEnabled'] = (state) => showsPlan(state) && paneOf(state) !== 'diagram';
  return { label, icon, keys, isForTable: true, isEnabled, run: () => table && run(table) };
}

export const TABLE_COMMANDS = {
  insertAbove: inTable('Insert row above', icons.BetweenHorizontalStart, (all) => all.insertRow('above'), [
    'Insert',
    'Mod+Shift+Enter',
  ]),
  insertBelow: inTable('Insert row below', icons.BetweenHorizontalEnd, (all) => all.insertRow('below'), [
    'Mod+Enter',
  ]),
  deleteRows: inTable('Delete rows', icons.Trash2, (all) => all.deleteRows(), [
    'Mod+Delete',
    'Mod+Backspace',
  ]),
  moveUp: inTable('Move rows up', icons.ArrowUp, (all) => all.moveRows(-1), ['Alt+ArrowUp']),
  moveDown: inTable('Move rows down', icons.ArrowDown, (all) => all.moveRows(1), ['Alt+ArrowDown']),
  fillDown: inTable('Fill down', icons.ArrowDownToLine, (all) => all.fillDown(), ['Mod+D']),
  collapse: inTable('Collapse group', icons.ChevronRight, (all) => all.collapseAtCursor(true), [
    'Alt+ArrowLeft',
  ]),
  expand: inTable('Expand group', icons.ChevronDown, (all) => all.collapseAtCursor(false), [
    'Alt+ArrowRight',
  ]),
  collapseAll: inTable('Collapse all groups', icons.ChevronsDownUp, (all) => all.collapseAll(true)),
  expandAll: inTable('Expand all groups', icons.ChevronsUpDown, (all) => all.collapseAll(false)),
  columnMenu: inTable('Sort or filter this column…', icons.ListFilter, (all) => all.openColumnMenu(), [
    'Mod+Shift+L',
  ]),
};
