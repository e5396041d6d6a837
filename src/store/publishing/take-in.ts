// Decides when the server's news is laid over the open plan. Every tab hears it, but there is no use in each saving it
// over the other's. So the tab that the planner used last does, and the others get it as they get any edit.
import { amend } from '../document/history.ts';
import type { Editor } from '../editor.ts';
import { readFlag, writeFlag } from '../host.ts';
import { afterSolving, pause, until } from '../solving/waiting.ts';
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
  const { getState, host, autosave, tabId } = editor;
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

  async function takeInWhileDue(): Promise<void> {
    for (isBusy = true; isDue(); await pause(REST_MS)) {
      if (isLedByAnother()) {
        const { plan } = getState();
        await until(editor, (state) => state.plan !== plan, HANDOVER_MS);
        if (plan !== getState().plan || !isDue()) continue;
      }
      lead();
      await afterSolving(editor, LONGEST_SOLVE_MS);
      if (!isLedByAnother() && isDue()) takeInNow(editor);
    }
    isBusy = false;
  }

  lead();
  const unsubscribe = editor.subscribe((state, before) => {
    if (isStopped || !state.sharing) return;
    const isOwnStep = state.plan !== before.plan && autosave.hasUnsavedEdits();
    if (isOwnStep || (before.isTabHidden && !state.isTabHidden)) lead();
    // An undo must not show the plan without its reports, not even for a moment.
    if (isOwnStep && state.plan.sharing !== before.plan.sharing) takeInNow(editor);
    if (!isBusy && isDue()) void takeInWhileDue();
  });
  return () => {
    isStopped = true;
    unsubscribe();
  };
}
