import { useEffect } from 'react';
import { editor } from '../editor.ts';
import { isInTable } from '../table/loading.ts';
import { COMMANDS } from './all.ts';
import { isEnabled, type Command } from './command.ts';

/** The spellings of a key press. A sign such as `?` is itself, whatever the layout needs held down to type it. */
function chordsOf(event: KeyboardEvent): string[] {
  const { code, ctrlKey, metaKey, shiftKey, altKey } = event;
  // A layout with no Latin letters has its shortcuts where an English one does.
  const key = /^Key.$/.test(code) && /^[^\p{ASCII}\P{L}]$/u.test(event.key) ? code[3] : event.key;
  const isSign = /^[^a-z ]$/i.test(key);
  const isAltGraph = isSign && altKey && !metaKey;
  const chord = (withShift: boolean): string =>
    [
      (ctrlKey || metaKey) && !isAltGraph && 'Mod',
      altKey && !isAltGraph && 'Alt',
      withShift && 'Shift',
      key.length === 1 ? key.toUpperCase() : key,
    ]
      .filter(Boolean)
      .join('+');
  return [chord(shiftKey), chord(shiftKey && !isSign)];
}

function mayRun(command: Command, target: Element, { key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  if (command.whileTyping && (ctrlKey || metaKey || key.length > 1)) return true;
  if (target.closest('.popup')) return false;
  if (!target.matches('input:not([type=radio], [type=checkbox], [type=range]), select, textarea'))
    return true;
  // A field with nothing typed in it has no undo of its own to protect.
  return (command === COMMANDS.undo || command === COMMANDS.redo) && !target.matches('[data-draft="true"]');
}

/** The command that a key press runs where it is made. */
export function commandFor(event: KeyboardEvent): Command | undefined {
  const { target } = event;
  // Autofill sends key events that have no key.
  if (!event.key || !(target instanceof Element)) return undefined;
  const chords = chordsOf(event);
  const bound = Object.values<Command>(COMMANDS).filter(({ keys }) =>
    keys.some((key) => chords.includes(key)),
  );
  const command =
    bound.find(({ isForTable }) => isForTable && isInTable(target)) ??
    bound.find(({ isForTable }) => !isForTable);
  return command && !command.isNative && mayRun(command, target, event) ? command : undefined;
}

function onKeyDown(event: KeyboardEvent): void {
  const { target } = event;
  const command = commandFor(event);
  // Text fields let go of the focus on Escape by themselves.
  if (event.key === 'Escape' && target instanceof HTMLSelectElement) target.blur();
  if (!command) return;
  event.preventDefault();
  // What is being typed belongs in the file that is about to be saved.
  if (command.whileTyping && target instanceof HTMLInputElement) {
    target.blur();
    target.focus();
  }
  if (isEnabled(command, editor.getState())) command.run();
}

export function useShortcuts(): void {
  useEffect(() => {
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, []);
}
