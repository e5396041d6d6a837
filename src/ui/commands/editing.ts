import {
  ArrowLeft,
  ArrowLeftToLine,
  ArrowRight,
  ArrowRightToLine,
  Clipboard,
  Command as CommandKey,
  Copy,
  CopyPlus,
  FolderInput,
  Group,
  IndentDecrease,
  IndentIncrease,
  Keyboard,
  Link,
  Menu,
  PanelRight,
  Pencil,
  Plus,
  Redo2,
  Scissors,
  Search,
  Spline,
  SquareDashed,
  Trash2,
  Undo2,
  Ungroup,
  Unlink,
  Users,
  X,
} from 'lucide-react';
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
import { spotForNewTask } from '../diagram/camera.ts';
import { editor } from '../editor.ts';
import { copyByCommand, pasteByCommand } from '../palette/clipboard.ts';
import { showMenuForFocus } from '../palette/menu-target.ts';
import { showOverlay, showPalette, type PageName } from '../palette/overlay.ts';
import { hasOneTask, hasTasks, showsPlan, type Command } from './command.ts';

const hasItems = (state: EditorState): boolean =>
  showsPlan(state) && (state.selection.tasks.size > 0 || Boolean(groupsPicked(state.selection)?.size));
const hasOneItem = (state: EditorState): boolean =>
  hasItems(state) && (state.selection.tasks.size === 1 || pickedGroup(state) !== undefined);

function isInGroups(state: EditorState): boolean {
  if (!hasItems(state) || !state.plan.groups?.length) return false;
  for (const id of state.selection.tasks) if (taskOf(state, id)?.group !== undefined) return true;
  return Boolean(groupsPicked(state.selection)?.size);
}

const asking = (page: PageName) => (): void => showPalette(page);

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
  undo: {
    label: 'Undo',
    icon: Undo2,
    keys: ['Mod+Z'],
    isEnabled: ({ past }) => past.length > 0,
    run: () => undo(editor),
  },
  redo: {
    label: 'Redo',
    icon: Redo2,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    isEnabled: ({ future }) => future.length > 0,
    run: () => redo(editor),
  },
  addTask: {
    label: 'Add task',
    icon: Plus,
    keys: ['N'],
    isEnabled: showsPlan,
    run: () => addTask(editor, spotForNewTask()),
  },
  addSuccessor: {
    label: 'Add a successor',
    icon: ArrowRightToLine,
    keys: ['S'],
    isEnabled: hasOneTask,
    run: () => addBeside(1),
  },
  addPredecessor: {
    label: 'Add a predecessor',
    icon: ArrowLeftToLine,
    keys: ['P'],
    isEnabled: hasOneTask,
    run: () => addBeside(-1),
  },
  rename: { label: 'Rename', icon: Pencil, keys: ['F2'], isEnabled: hasOneItem, run: rename },
  inspect: {
    label: 'Edit in the inspector',
    icon: PanelRight,
    keys: ['I'],
    isEnabled: showsPlan,
    run: focusInspector,
  },
  cut: {
    label: 'Cut',
    icon: Scissors,
    keys: ['Mod+X'],
    isNative: true,
    isEnabled: hasItems,
    run: () => copyByCommand('cut'),
  },
  copy: {
    label: 'Copy',
    icon: Copy,
    keys: ['Mod+C'],
    isNative: true,
    isEnabled: hasItems,
    run: () => copyByCommand('copy'),
  },
  paste: {
    label: 'Paste',
    icon: Clipboard,
    keys: ['Mod+V'],
    isNative: true,
    isEnabled: showsPlan,
    run: () => pasteByCommand(),
  },
  duplicate: {
    label: 'Duplicate',
    icon: CopyPlus,
    keys: ['Mod+D', 'Mod+Shift+D'],
    isEnabled: hasItems,
    run: () => duplicateSelection(editor),
  },
  remove: {
    label: 'Delete',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    isEnabled: (state) => hasItems(state) || (showsPlan(state) && state.selection.links.size > 0),
    run: () => deleteSelection(editor),
  },
  selectAll: {
    label: 'Select all',
    icon: SquareDashed,
    keys: ['Mod+A'],
    isEnabled: hasTasks,
    run: () => selectAll(editor),
  },
  deselect: { label: 'Back to the plan', icon: X, keys: ['Escape'], run: () => clearSelection(editor) },
} satisfies Record<string, Command>;

export const LINKING_COMMANDS = {
  linkSelected: {
    label: 'Link the selected tasks',
    icon: Link,
    keys: ['C', 'Mod+F2'],
    isEnabled: (state) => hasItems(state) && !hasOneItem(state),
    run: () => linkSelection(editor),
  },
  unlink: {
    label: 'Unlink',
    icon: Unlink,
    keys: ['Shift+C', 'Mod+Shift+F2'],
    isEnabled: hasItems,
    run: () => unlinkSelection(editor),
  },
  linkAfter: { label: 'Comes after…', icon: Link, keys: ['A'], isEnabled: hasItems, run: asking('after') },
  linkBefore: {
    label: 'Comes before…',
    icon: Link,
    keys: ['Shift+A'],
    isEnabled: hasItems,
    run: asking('before'),
  },
  editLink: { label: 'Edit a link…', icon: Spline, keys: ['E'], isEnabled: hasOneItem, run: asking('links') },
  setCrew: { label: 'Set crew…', icon: Users, keys: ['W'], isEnabled: hasItems, run: asking('crew') },
  group: {
    label: 'Group',
    icon: Group,
    keys: ['Mod+G'],
    isEnabled: hasItems,
    run: () => groupSelection(editor),
  },
  ungroup: {
    label: 'Ungroup',
    icon: Ungroup,
    keys: ['Mod+Shift+G'],
    isEnabled: isInGroups,
    run: () => ungroupSelection(editor),
  },
  moveToGroup: {
    label: 'Move to group…',
    icon: FolderInput,
    keys: ['G'],
    isEnabled: hasItems,
    run: asking('group'),
  },
  indent: {
    label: 'Indent',
    icon: IndentIncrease,
    keys: ['Alt+Shift+ArrowRight', 'Mod+]'],
    isEnabled: hasItems,
    run: () => indentSelection(editor),
  },
  outdent: {
    label: 'Outdent',
    icon: IndentDecrease,
    keys: ['Alt+Shift+ArrowLeft', 'Mod+['],
    isEnabled: isInGroups,
    run: () => outdentSelection(editor),
  },
} satisfies Record<string, Command>;

export const FINDING_COMMANDS = {
  palette: {
    label: 'All commands…',
    icon: CommandKey,
    keys: ['Mod+K'],
    whileTyping: true,
    run: asking('commands'),
  },
  search: {
    label: 'Go to task…',
    icon: Search,
    keys: ['Mod+F', '/'],
    whileTyping: true,
    isEnabled: hasTasks,
    run: asking('search'),
  },
  selectMore: {
    label: 'Add a task to the selection…',
    icon: SquareDashed,
    keys: ['X'],
    isEnabled: hasTasks,
    run: asking('select'),
  },
  toPredecessor: {
    label: 'Go to predecessor',
    icon: ArrowLeft,
    keys: ['['],
    isEnabled: hasOneItem,
    run: () => followLink('to'),
  },
  toSuccessor: {
    label: 'Go to successor',
    icon: ArrowRight,
    keys: [']'],
    isEnabled: hasOneItem,
    run: () => followLink('from'),
  },
  contextMenu: {
    label: 'Menu for the selection',
    icon: Menu,
    keys: ['Shift+F10', 'ContextMenu'],
    isEnabled: showsPlan,
    run: () => showMenuForFocus(),
  },
  shortcuts: {
    label: 'Keyboard shortcuts',
    icon: Keyboard,
    keys: ['?', 'Mod+/'],
    run: () => showOverlay({ kind: 'shortcuts' }),
  },
} satisfies Record<string, Command>;
