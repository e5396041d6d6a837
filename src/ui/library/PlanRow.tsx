import { Copy, Download, History, Pencil, Trash2 } from 'lucide-react';
import { useEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import type { Reader } from '../../plan/typed.ts';
import { downloadListed, duplicatePlan, renamePlan } from '../../store/opening/library.ts';
import type { PlanSummary } from '../../store/storage/summary.ts';
import { IconButton } from '../controls/Button.tsx';
import { DraftInput } from '../controls/DraftInput.tsx';
import { editor, useEditor } from '../editor.ts';
import { sizeText, timeText } from './describe.ts';
import { showLibrary, useLibrary, type Act } from './library-state.ts';

const readName: Reader<string> = (text) => (text.trim() ? { value: text.trim() } : { error: 'Type a name.' });

/** Keeps Escape from also closing the dialog, which hears of it before the field does. */
function useOwnEscape(isActive: boolean): void {
  useEffect(() => {
    if (!isActive) return undefined;
    const claim = (event: globalThis.KeyboardEvent): void =>
      void (event.key === 'Escape' && event.preventDefault());
    window.addEventListener('keydown', claim, true);
    return () => window.removeEventListener('keydown', claim, true);
  }, [isActive]);
}

interface Props {
  plan: PlanSummary;
  act: Act;
  onOpen: () => void;
  onDelete: () => void;
}

export function PlanRow({ plan, act, onOpen, onDelete }: Props): ReactNode {
  const { id, name, origin, changedAt } = plan;
  const isOpen = useEditor(({ storedId }) => storedId === id);
  const isRenaming = useLibrary(({ shown }) => shown?.renaming === id);
  const takesFocus = useRef(false);
  useOwnEscape(isRenaming);
  const rename = (): void => showLibrary({ renaming: id });

  function onKeyDown({ key }: KeyboardEvent): void {
    if (key === 'F2') rename();
    else if (key === 'Delete' || key === 'Backspace') onDelete();
  }

  return (
    <li className="library-row" aria-label={name}>
      {isRenaming ? (
        <span className="library-name">
          <DraftInput
            className="input"
            aria-label="Plan name"
            value={name}
            read={readName}
            onCommit={(typed) => act(async () => void (await renamePlan(editor, id, typed)))}
            onExit={(how) => {
              takesFocus.current = how !== 'blur';
              if (useLibrary.getState().shown?.renaming === id) showLibrary();
            }}
          />
        </span>
      ) : (
        <button
          ref={(button) => {
            if (!button || !takesFocus.current) return;
            takesFocus.current = false;
            button.focus();
          }}
          type="button"
          className="library-name library-open"
          onClick={onOpen}
          onKeyDown={onKeyDown}
        >
          <span className="clipped">{name}</span>
          {isOpen && <span className="library-tag">Open now</span>}
          {origin && <span className="library-tag">{origin}</span>}
        </button>
      )}
      <span className="library-size">{sizeText(plan)}</span>
      <span className="library-time">{changedAt > 0 && timeText(changedAt)}</span>
      <span className="library-actions">
        <IconButton icon={Pencil} label="Rename" onClick={rename} />
        <IconButton
          icon={Copy}
          label="Duplicate"
          onClick={() => act(async () => ({ text: `“${(await duplicatePlan(editor, id)).name}” is added.` }))}
        />
        <IconButton
          icon={History}
          label="Earlier versions"
          onClick={() => showLibrary({ versionsOf: plan })}
        />
        <IconButton
          icon={Download}
          label="Download"
          onClick={() => act(async () => void (await downloadListed(editor, plan)))}
        />
        <IconButton icon={Trash2} label="Delete" onClick={onDelete} />
      </span>
    </li>
  );
}
