import type { LucideIcon } from 'lucide-react';
import type { Editor } from '../../store/editor.ts';
import { reportingFailure } from '../../store/notices.ts';
import type { EditorState } from '../../store/state.ts';
import { editor } from '../editor.ts';

export interface Command {
  label: string;
  icon: LucideIcon;
  /** `Mod` is Command on a Mac and Ctrl elsewhere. The first is the one shown. */
  keys: string[];
  /** Whether the keys also work while a field has the focus. */
  whileTyping?: boolean;
  /** Whether the keys work only in the table, where they win over any other command's. */
  isForTable?: boolean;
  /** Whether the browser turns the keys into an event of its own, as it does for the clipboard. */
  isNative?: boolean;
  isEnabled?: (state: EditorState) => boolean;
  /** For a choice or a switch: whether it is in force. */
  isOn?: (state: EditorState) => boolean;
  run: () => unknown;
}

export function command(
  label: string,
  icon: LucideIcon,
  keys: string[],
  run: (editor: Editor) => unknown,
  isEnabled?: Command['isEnabled'],
): Command {
  return { label, icon, keys, isEnabled, run: () => run(editor) };
}

/** For work that waits for a file or for the storage anyway, and whose code a first visit can do without. */
export function withPart<Part>(part: Promise<Part>, run: (part: Part) => unknown): void {
  void reportingFailure(editor, 'That did not work.', async () => run(await part));
}

export const whileTyping = (plain: Command): Command => ({ ...plain, whileTyping: true });

export const showsPlan = ({ view }: EditorState): boolean => view !== 'compare';
export const hasOneTask = (state: EditorState): boolean =>
  showsPlan(state) && state.selection.tasks.size === 1;
export const hasTasks = (state: EditorState): boolean => showsPlan(state) && state.plan.tasks.length > 0;

export function isEnabled(command: Command, state: EditorState): boolean {
  return state.opened > 0 && (command.isEnabled?.(state) ?? true);
}

const KEY_SIGNS: Record<string, string> = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  Escape: 'Esc',
  ContextMenu: 'Menu',
};
const MAC_SIGNS: Record<string, string> = { 'Mod+': '⌘', 'Alt+': '⌥', 'Shift+': '⇧' };

export function chordText(chord: string): string {
  const signs = /Mac|iP/.test(navigator.platform) ? MAC_SIGNS : { 'Mod+': 'Ctrl+' };
  return chord.replace(/[a-z]+\+?/gi, (part) => ({ ...KEY_SIGNS, ...signs })[part] ?? part);
}

export function shortcutOf({ keys }: Command): string | undefined {
  return keys[0] && chordText(keys[0]);
}
