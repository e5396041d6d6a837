import * as icons from 'lucide-react';
import { COLUMN_STEP } from '../../drawing/diagram/card.ts';
import { ORIGIN } from '../../drawing/layout/placing.ts';
import { otherEnd, type End } from '../../plan/link-index.ts';
import { redo, undo } from '../../store/document/history.ts';
import {
  clearSelection,
  editCard,
  goTo,
  groupsPicked,
  linksOfSelection,
  pickedGroup,
  selectAll,
  taskOf,
} from '../../store/document/selection.ts';
import {
  groupSelection,
  indentSelection,
  outdentSelection,
  ungroupSelection,
} from '../../store/edits/groups.ts';
import { linkSelection, unlinkSelection } from '../../store/edits/links.ts';
import { duplicateSelection } from '../../store/edits/pasting.ts';
import { addTask, deleteSelection } from '../../store/edits/tasks.ts';
import type { EditorState } from '../../store/state.ts';
import { addTaskInView } from '../diagram/card-actions.ts';
import { groupTools, type GroupTools } from '../diagram/group-tools.ts';
import { editor } from '../editor.ts';
import { copyByCommand, pasteByCommand } from '../palette/clipboard.ts';
import { showMenuForFocus } from '../palette/menu-target.ts';
import { showOverlay, showPalette, type PageName } from '../palette/overlay.ts';
import { command, hasOneTask, hasTasks, showsPlan, whileTyping, type Command } from './command.ts';

const hasItems = (state: EditorState): boolean =>
  showsPlan(state) && (state.selection.tasks.size > 0 || Boolean(groupsPicked(state.selection)?.size));
const hasOneItem = (state: EditorState): boolean =>
  hasItems(state) && (state.selection.tasks.size === 1 || pickedGroup(state) !== undefined);

function isInGroups(state: EditorState): boolean {
  if (!hasItems(state) || !state.plan.groups?.length) return false;
  for (const id of state.selection.tasks) if (taskOf(state, id)?.group !== undefined) return true;
  return Boolean(groupsPicked(state.selection)?.size);
}

const native = (plain: Command): Command => ({ ...plain, isNative: true });
const asking = (page: PageName) => (): void => showPalette(page);

function onFrames(
  label: string,
  icon: icons.LucideIcon,
  keys: string[],
  run: (tools: GroupTools) => void,
): Command {
  const showsFrames = (state: EditorState): boolean =>
    hasTasks(state) && !!state.plan.groups?.length && ['diagram', 'both'].includes(state.pane);
  return command(
    `${label} in the diagram`,
    icon,
    keys,
    () => groupTools.live && run(groupTools.live),
    showsFrames,
  );
}

function addBeside(step: -1 | 1): void {
  const [id] = editor.getState().selection.tasks;
  const { x, y } = taskOf(editor.getState(), id)?.position ?? ORIGIN;
  addTask(editor, { x: x + step * COLUMN_STEP, y }, { id, side: step > 0 ? 'before' : 'after' });
}

function rename(): void {
  const group = pickedGroup(editor.getState());
  if (group === undefined) editCard(editor, [...editor.getState().selection.tasks][0], 'name');
  else editor.setState({ editing: { task: group, field: 'name' } });
}

/** Goes to the selection's predecessor or successor, and asks which where there are several. */
function followLink(own: End): void {
  const others = new Set(linksOfSelection(editor.getState(), own).map((link) => link[otherEnd(own)]));
  if (others.size === 1) goTo(editor, [...others][0]);
  else if (others.size > 1) showPalette(own === 'to' ? 'predecessors' : 'successors');
}

export function focusInspector(): void {
  document.querySelector<HTMLElement>('.inspector :is(input, select):enabled')?.focus();
}

export const EDITING_COMMANDS = {
  undo: command('Undo', icons.Undo2, ['Mod+Z'], undo, ({ past }) => past.length > 0),
  redo: command('Redo', icons.Redo2, ['Mod+Shift+Z', 'Mod+Y'], redo, ({ future }) => future.length > 0),
  addTask: command('Add task', icons.Plus, ['N'], addTaskInView, showsPlan),
  addSuccessor: command('Add a successor', icons.ArrowRightToLine, ['S'], () => addBeside(1), hasOneTask),
  addPredecessor: command('Add a predecessor', icons.ArrowLeftToLine, ['P'], () => addBeside(-1), hasOneTask),
  rename: command('Rename', icons.Pencil, ['F2'], rename, hasOneItem),
  inspect: command('Edit in the inspector', icons.PanelRight, ['I'], focusInspector, showsPlan),
  cut: native(command('Cut', icons.Scissors, ['Mod+X'], () => copyByCommand('cut'), hasItems)),
  copy: native(command('Copy', icons.Copy, ['Mod+C'], () => copyByCommand('copy'), hasItems)),
  paste: native(command('Paste', icons.Clipboard, ['Mod+V'], () => pasteByCommand(), showsPlan)),
  duplicate: command('Duplicate', icons.CopyPlus, ['Mod+D', 'Mod+Shift+D'], duplicateSelection, hasItems),
  remove: command(
    'Delete',
    icons.Trash2,
    ['Delete', 'Backspace'],
    deleteSelection,
    (state) => hasItems(state) || (showsPlan(state) && state.selection.links.size > 0),
  ),
  selectAll: command('Select all', icons.SquareDashed, ['Mod+A'], selectAll, hasTasks),
  deselect: command('Back to the plan', icons.X, ['Escape'], clearSelection),
};

export const LINKING_COMMANDS = {
  linkSelected: command(
    'Link the selected tasks',
    icons.Link,
    ['C', 'Mod+F2'],
    linkSelection,
    (state) => hasItems(state) && !hasOneItem(state),
  ),
  unlink: command('Unlink', icons.Unlink, ['Shift+C', 'Mod+Shift+F2'], unlinkSelection, hasItems),
  linkAfter: command('Comes after…', icons.Link, ['A'], asking('after'), hasItems),
  linkBefore: command('Comes before…', icons.Link, ['Shift+A'], asking('before'), hasItems),
  editLink: command('Edit a link…', icons.Spline, ['E'], asking('links'), hasOneItem),
  setCrew: command('Set crew…', icons.Users, ['W'], asking('crew'), hasItems),
  group: command('Group', icons.Group, ['Mod+G'], groupSelection, hasItems),
  ungroup: command('Ungroup', icons.Ungroup, ['Mod+Shift+G'], ungroupSelection, isInGroups),
  moveToGroup: command('Move to group…', icons.FolderInput, ['G'], asking('group'), hasItems),
  indent: command(
    'Indent',
    icons.IndentIncrease,
    ['Alt+Shift+ArrowRight', 'Mod+]'],
    indentSelection,
    hasItems,
  ),
  outdent: command(
    'Outdent',
    icons.IndentDecrease,
    ['Alt+Shift+ArrowLeft', 'Mod+['],
    outdentSelection,
    isInGroups,
  ),
  toggleCard: onFrames('Open or collapse the group', icons.ChevronsUpDown, ['.'], (tools) => tools.toggle()),
  collapseLevel: onFrames('Collapse a level', icons.ChevronsDownUp, ['<'], (tools) =>
    tools.collapse('level'),
  ),
  expandLevel: onFrames('Open a level', icons.ChevronsUpDown, ['>'], (tools) => tools.expand('level')),
  collapseCards: onFrames('Collapse all groups', icons.ChevronsDownUp, [], (tools) => tools.collapse('all')),
  expandCards: onFrames('Open all groups', icons.ChevronsUpDown, [], (tools) => tools.expand('all')),
};

export const FINDING_COMMANDS = {
  palette: whileTyping(command('All commands…', icons.Command, ['Mod+K'], asking('commands'))),
  search: whileTyping(command('Go to task…', icons.Search, ['Mod+F', '/'], asking('search'), hasTasks)),
  selectMore: command('Add a task to the selection…', icons.SquareDashed, ['X'], asking('select'), hasTasks),
  toPredecessor: command('Go to predecessor', icons.ArrowLeft, ['['], () => followLink('to'), hasOneItem),
  toSuccessor: command('Go to successor', icons.ArrowRight, [']'], () => followLink('from'), hasOneItem),
  contextMenu: command(
    'Menu for the selection',
    icons.Menu,
    ['Shift+F10', 'ContextMenu'],
    () => showMenuForFocus(),
    showsPlan,
  ),
  shortcuts: command('Keyboard shortcuts', icons.Keyboard, ['?', 'Mod+/'], () =>
    showOverlay({ kind: 'shortcuts' }),
  ),
};
