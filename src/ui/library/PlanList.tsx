import { Plus } from 'lucide-react';
import { useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { foldText } from '../../plan/time/words.ts';
import { bringBack, DAYS_IN_BIN, deleteForGood, deletePlan } from '../../store/opening/library.ts';
import { openEmptyPlan, openStored } from '../../store/opening/open.ts';
import { isStorageFull } from '../../store/storage/database.ts';
import { listPlans } from '../../store/storage/reading.ts';
import type { Listed } from '../../store/storage/summary.ts';
import { Button } from '../controls/Button.tsx';
import { editor } from '../editor.ts';
import { DeletedRow } from './DeletedRow.tsx';
import { closeLibrary, type Act, type Report } from './library-state.ts';
import { PlanRow } from './PlanRow.tsx';
import { useStored } from './use-stored.ts';

function open(plan: Listed): void {
  closeLibrary();
  if (plan.id !== editor.getState().storedId) void openStored(editor, plan);
}

async function remove({ id, name }: Listed): Promise<Report | undefined> {
  try {
    return (await deletePlan(editor, id))
      ? { text: `“${name}” is deleted.`, undo: () => bringBack(editor, id) }
      : undefined;
  } catch (error) {
    if (!isStorageFull(error)) throw error;
    const run = (): Promise<Report> =>
      deleteForGood(editor, id, false).then((isGone) => ({
        text: isGone ? `“${name}” is deleted for good.` : '',
      }));
    return {
      text: `The storage is too full to keep “${name}” for undo.`,
      insist: { label: 'Delete for good', run },
    };
  }
}

export function PlanList({ act, undo }: { act: Act; undo: () => void }): ReactNode {
  const { value: plans, failure } = useStored(listPlans);
  const [search, setSearch] = useState('');
  const searchField = useRef<HTMLInputElement>(null);
  const words = foldText(search).split(/\s+/);
  const found = (plans ?? [])
    .filter(({ name }) => words.every((word) => foldText(name).includes(word)))
    .sort((a, b) => b.changedAt - a.changedAt);
  const kept = found.filter(({ deletedAt }) => deletedAt === undefined);
  const deleted = found.filter(({ deletedAt }) => deletedAt !== undefined);

  /** For an action that takes away the row that has the focus. */
  const actAndLeave: Act = (action) => {
    searchField.current?.focus();
    act(action);
  };

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const { key, target, currentTarget, ctrlKey, metaKey } = event;
    const stops = [...currentTarget.querySelectorAll<HTMLElement>('[type="search"], .library-open')];
    const row = (target as HTMLElement).closest('li');
    const at = stops.findIndex((stop) => stop === target || row?.contains(stop));
    if (at < 0) return;
    if (key === 'ArrowDown' || key === 'ArrowUp') stops[at + (key === 'ArrowDown' ? 1 : -1)]?.focus();
    else if (key === 'Enter' && at === 0 && kept.length > 0) open(kept[0]);
    else if (key === 'z' && (ctrlKey || metaKey)) undo();
    else return;
    event.preventDefault();
  }

  return (
    <div className="library" onKeyDown={onKeyDown}>
      <div className="library-bar">
        <input
          ref={searchField}
          type="search"
          className="input"
          aria-label="Search the plans"
          placeholder="Search"
          autoFocus
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        <Button
          look="primary"
          onClick={() => {
            closeLibrary();
            void openEmptyPlan(editor);
          }}
        >
          <Plus size={15} />
          New plan
        </Button>
      </div>
      <ul aria-label="Plans">
        {kept.map((plan) => (
          <PlanRow
            key={plan.id}
            plan={plan}
            act={act}
            onOpen={() => open(plan)}
            onDelete={() => actAndLeave(() => remove(plan))}
          />
        ))}
      </ul>
      {failure !== undefined && (
        <p className="library-note">The browser’s storage cannot be read. {failure}</p>
      )}
      {plans && kept.length === 0 && (
        <p className="library-note">
          {search.trim() ? 'No plan has such a name.' : 'No plan is stored yet.'}
        </p>
      )}
      {deleted.length > 0 && (
        <>
          <h3>Deleted plans, kept for {DAYS_IN_BIN} days</h3>
          <ul aria-label="Deleted plans">
            {deleted.map((plan) => (
              <DeletedRow key={plan.id} plan={plan} act={actAndLeave} />
            ))}
          </ul>
        </>
      )}
    </div>
  );
}
