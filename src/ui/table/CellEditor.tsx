import { useId, useLayoutEffect, useRef, type ChangeEvent, type KeyboardEvent, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { nameOf } from '../../plan/text.ts';
import { commandFor } from '../commands/shortcuts.ts';
import { cancelEdit, finishEdit, leaveEdit } from './cell-actions.ts';
import type { Column } from './column.ts';
import { activePoint, moveTo } from './cursor.ts';
import { destination, enter, tab } from './keys.ts';
import { linkNames, readLinks } from './link-cells.ts';
import type { Sheet } from './sheet.ts';
import { getTable, setTable, useTable, type Edit } from './table-state.ts';
import { calendarNames } from './time-columns.ts';

const LONGEST_PREVIEWED = 300;

/** The rest of the one crew's or calendar's name that starts with the text. */
function completion({ plan }: Sheet, { key, kind }: Column, text: string): string {
  const known = kind === 'calendar' ? calendarNames(plan) : key === 'crew' ? plan.crews.map(nameOf) : [];
  const names = known.filter((name) => name.toLowerCase().startsWith(text.toLowerCase()));
  return names.length === 1 ? names[0].slice(text.length) : '';
}

function preview(sheet: Sheet, column: Column, text: string): string {
  if (column.kind === 'calendar') return calendarNames(sheet.plan).join('\n');
  if (column.kind !== 'links' || text.length > LONGEST_PREVIEWED) return '';
  const links = readLinks(sheet, text);
  return ('value' in links && linkNames(sheet, links.value)) || (column.hint ?? '');
}

function onKeyDown(event: KeyboardEvent, edit: Edit): void {
  const { key, shiftKey } = event;
  if (event.nativeEvent.isComposing) return;
  // What is being typed belongs in the plan before it is saved or searched.
  if (commandFor(event.nativeEvent)?.whileTyping) return leaveEdit();
  const isMod = event.ctrlKey || event.metaKey;
  const leavesCell = /^Arrow(Up|Down)/.test(key) || (key.startsWith('Arrow') && edit.how === 'typing');
  if (key === 'Escape') cancelEdit();
  else if (key === 'F2') setTable({ edit: { ...edit, how: edit.how === 'typing' ? 'caret' : 'typing' } });
  else if (key === 'Enter' && isMod) finishEdit(true);
  else if (key === 'Enter' || key === 'Tab') {
    if (finishEdit()) (key === 'Tab' ? tab : enter)(shiftKey ? -1 : 1);
  } else if (leavesCell && !shiftKey && !isMod) {
    if (finishEdit()) moveTo(destination(key, activePoint()) ?? activePoint());
  } else return;
  event.preventDefault();
  event.stopPropagation();
}

export function CellEditor({ sheet, column }: { sheet: Sheet; column: Column }): ReactNode {
  const edit = useTable((state) => state.edit);
  const input = useRef<HTMLInputElement>(null);
  const note = useRef<HTMLDivElement>(null);
  const noteId = useId();

  useLayoutEffect(() => {
    const field = input.current;
    field?.focus({ preventScroll: true });
    field?.setSelectionRange(
      getTable().edit?.how === 'selected' ? 0 : field.value.length,
      field.value.length,
    );
  }, []);

  // The note hangs outside the table, which would clip it below the last row on screen.
  useLayoutEffect(() => {
    function place(): void {
      const box = input.current?.getBoundingClientRect();
      if (box && note.current) note.current.style.translate = `${box.left}px ${box.bottom + 4}px`;
    }
    place();
    window.addEventListener('scroll', place, true);
    return () => window.removeEventListener('scroll', place, true);
  });

  if (!edit) return null;
  const { how } = edit;

  function onChange({ target, nativeEvent }: ChangeEvent<HTMLInputElement>): void {
    const typed = target.value;
    const isAtEnd =
      (nativeEvent as InputEvent).inputType === 'insertText' && target.selectionEnd === typed.length;
    const rest = isAtEnd ? completion(sheet, column, typed) : '';
    if (rest) target.setRangeText(rest, typed.length, typed.length, 'select');
    setTable({ edit: { text: typed + rest, how } });
  }

  const message = edit.error ?? preview(sheet, column, edit.text);
  return (
    <>
      <input
        ref={input}
        className="cell-input"
        aria-label={column.label}
        aria-invalid={edit.error !== undefined}
        aria-describedby={message ? noteId : undefined}
        autoComplete="off"
        spellCheck={false}
        data-draft
        value={edit.text}
        onChange={onChange}
        onKeyDown={(event) => onKeyDown(event, edit)}
        // Switching to another window leaves the edit as it is.
        onBlur={({ target }) => document.activeElement !== target && leaveEdit()}
      />
      {message &&
        createPortal(
          <div ref={note} id={noteId} className="popup cell-note" role={edit.error ? 'alert' : 'note'}>
            {message}
          </div>,
          document.body,
        )}
    </>
  );
}
