// Decides when the server's news is laid over the open plan. Every tab hears it, but if two of them saved it, they would
// part ways as two copies. So the tab that the planner used last does, and the others get it as they get any edit.
import { amend } from '../document/history.ts';
import type { Editor } from '../editor.ts';
import { readFlag, writeFlag } from '../host.ts';
import { afterSolving, pause } from '../solving/waiting.ts';
import { readSummary } from '../storage/database.ts';
import { stampOf } from '../storage/slot.ts';
import { isBehind, overlaid } from './overlay.ts';

/** A tab that has not saved the news in this time has been closed. */
const HANDOVER_MS = 3000;
/** Reports that come faster than the plan is solved are taken in together, so that some windows still show. */
const LONGEST_SOLVE_MS = 10_000;
const REST_MS = 150;

export function takeInNow(editor: Editor): void {
  const { plan, sharing, gesture } = editor.getState();
  if (sharing && !gesture && isBehind(plan, sharing)) amend(editor, overlaid(plan, sharing));
}

/** Returns the way to stop. */
export function startTakingIn(editor: Editor): () => void {
  const { getState, host, autosave, database, tabId } = editor;
  let [isBusy, isStopped] = [false, false];
  const lead = (): void => writeFlag(host, 'leeway.leading-tab', `${getState().storedId} ${tabId}`);

  function isLedByAnother(): boolean {
    const [storedId, leader] = readFlag(host, 'leeway.leading-tab')?.split(' ') ?? [];
    return storedId === getState().storedId && leader !== tabId;
  }

  function isDue(): boolean {
    const { plan, sharing, gesture, isTabHidden } = getState();
    return (
      !isStopped && !gesture && !isTabHidden && !!sharing && !sharing.isPublishing && isBehind(plan, sharing)
    );
  }

  async function isAboutToFollowAnother(): Promise<boolean> {
    const { slot } = autosave;
    if (!slot?.written) return false;
    const stored = await database
      .transact('readonly', (transaction) => readSummary(transaction, slot.id))
      .catch(() => undefined);
    return !!stored && !autosave.hasUnsavedEdits() && stored.stamp !== stampOf(slot.written);
  }

  async function takeInWhileDue(): Promise<void> {
    for (isBusy = true; isDue(); await pause(REST_MS)) {
      if (isLedByAnother()) {
        const { plan } = getState();
        await pause(HANDOVER_MS);
        if (plan !== getState().plan || !isDue()) continue;
      }
      lead();
      await afterSolving(editor, LONGEST_SOLVE_MS);
      if (!(await isAboutToFollowAnother()) && !isLedByAnother() && isDue()) takeInNow(editor);
    }
    isBusy = false;
  }

  lead();
  const unsubscribe = editor.subscribe((state, before) => {
    if (isStopped || !state.sharing) return;
    const isChanged = state.plan !== before.plan;
    const isOwnStep = isChanged && state.past.length !== before.past.length && autosave.hasUnsavedEdits();
    const isPicked = !isChanged && state.selection !== before.selection;
    if (isOwnStep || isPicked || (before.isTabHidden && !state.isTabHidden)) lead();
    // An undo must not show the plan without its reports, not even for a moment.
    if (isChanged && state.plan.sharing !== before.plan.sharing && autosave.hasUnsavedEdits())
      takeInNow(editor);
    if (!isBusy && isDue()) void takeInWhileDue();
  });
  return () => {
    isStopped = true;
    unsubscribe();
  };
}
