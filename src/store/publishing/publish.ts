// Sending a plan's windows to the crews. It is no undo step, as what the crews have been told cannot be untold.
import { publish } from '../../engine/run/publishing.ts';
import { changed } from '../../plan/edits.ts';
import type { Plan } from '../../plan/plan.ts';
import { followingProgress } from '../../plan/progress.ts';
import type { FirstPublished, Publish, Published, Republish, ServedPlan } from '../../server/api.ts';
import { Client, RequestError } from '../../server/client.ts';
import { recordStep } from '../document/history.ts';
import { showView } from '../document/selection.ts';
import type { Editor } from '../editor.ts';
import { withVersionAfter } from '../edits/gate.ts';
import { dismiss, linesOf, notify, reportingFailure } from '../notices.ts';
import { withCardsPlaced } from '../opening/open.ts';
import { currentSchedule, whyNoSchedule } from '../solving/results.ts';
import { until } from '../solving/waiting.ts';
import { NOTHING } from '../state.ts';
import { follow } from './follow.ts';
import { askAbout, changeKeys, currentKeys, PLAN_PATIENCE_MS, updateSharing, writeKeys } from './keys.ts';
import { markOf } from './overlay.ts';
import type { Keys, Sharing } from './sharing.ts';
import { takeInNow } from './take-in.ts';

/** The open plan with its windows as promises, and the plan that they were solved from. */
async function solvedForCrews(editor: Editor): Promise<{ body: Publish; source: Plan }> {
  const { opened, view } = editor.getState();
  // Only this view's windows keep to those that were published before.
  if (view !== 'run') showView(editor, 'run');
  await until(editor, ({ solving, searching }) => solving.status !== 'running' && !searching);
  const state = editor.getState();
  const [source, schedule] = [state.plan, currentSchedule(state)];
  if (state.opened !== opened || state.view !== 'run')
    throw new Error('You left the Run view before it was solved.');
  if (!schedule) throw new Error(whyNoSchedule(state));
  const promising = withVersionAfter(source, followingProgress(publish(source, schedule)));
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  return { body: { plan: changed(promising, { sharing: undefined }), keepWindows: true, timeZone }, source };
}

/** Puts the open plan on the server. Throws if it cannot. */
export async function share(editor: Editor, adminToken: string): Promise<void> {
  const { host, getState } = editor;
  const { body } = await solvedForCrews(editor);
  const { storedId } = getState();
  const { id, revision, seq, plannerToken, viewToken, crews } = await new Client(
    host.address,
    adminToken,
  ).ask<FirstPublished>('POST', 'plans', body, PLAN_PATIENCE_MS);
  const keys = { id, revision, plannerToken, viewToken, crewTokens: crews };
  if (getState().storedId !== storedId) return void writeKeys(host, storedId, keys);
  follow(editor, keys, { revision, seq, plan: body.plan });
  takeInNow(editor);
}

/** Whether the server has a publication that was not made or accepted here. */
export function isStale({ revision, keys, isPublishing }: Sharing): boolean {
  return !isPublishing && revision !== undefined && revision !== keys.revision;
}

export const STALE =
  'Another computer, or a copy of this plan, has published since this one did. Publishing from here would undo its changes.';

async function sendWindows(editor: Editor, overruled: number | undefined): Promise<void> {
  const { body, source } = await solvedForCrews(editor);
  const [keys, { storedId }] = [currentKeys(editor), editor.getState()];
  const { seq } = markOf(source, keys.id);
  const request: Republish = { ...body, seq, revision: overruled ?? keys.revision };
  const { revision, crews } = await askAbout<Published>(editor.host, keys, 'PUT', '', request).catch(
    (error) => {
      const newest =
        error instanceof RequestError && error.status === 409 ? error.refusal.revision : undefined;
      throw newest === undefined || newest === request.revision ? error : new Error(STALE);
    },
  );
  changeKeys(editor, storedId, ({ crewTokens }) => ({
    revision,
    crewTokens: [...crewTokens.filter((old) => !crews.some(({ id }) => id === old.id)), ...crews],
  }));
  if (editor.getState().storedId !== storedId) return;
  updateSharing(editor, { revision, served: { revision, seq, plan: body.plan } });
  takeInNow(editor);
  dismiss(editor, 'sharing');
}

/** `overruled` is the publication from elsewhere that the planner has chosen to replace. */
export async function republish(editor: Editor, overruled?: number): Promise<void> {
  if (editor.getState().sharing?.isPublishing !== false) return;
  takeInNow(editor);
  // No further report is taken in meanwhile, or a busy plan would never be solved.
  updateSharing(editor, { isPublishing: true });
  try {
    await sendWindows(editor, overruled);
  } catch (error) {
    notify(editor, {
      topic: 'sharing',
      tone: 'error',
      title: 'The windows were not published.',
      lines: linesOf(error),
    });
  }
  updateSharing(editor, { isPublishing: false });
}

/** The server's plan, marked with what it has taken in. */
export async function fetchPlan(
  editor: Editor,
  keys: Pick<Keys, 'id' | 'plannerToken'>,
): Promise<ServedPlan> {
  const { plan, revision, seq } = await askAbout<ServedPlan>(editor.host, keys, 'GET');
  return {
    revision,
    seq,
    plan: await withCardsPlaced(editor, { ...plan, sharing: { id: keys.id, revision, seq, now: plan.now } }),
  };
}

/** Replaces the open plan with what was published from elsewhere, as one undo step. */
export function adoptPublished(editor: Editor): Promise<void> {
  return reportingFailure(editor, 'The published plan could not be fetched.', async () => {
    const { storedId } = editor.getState();
    const { plan, revision } = await fetchPlan(editor, currentKeys(editor));
    if (editor.getState().storedId !== storedId) return;
    changeKeys(editor, storedId, () => ({ revision }));
    recordStep(editor, 'take the published plan', plan, NOTHING);
    dismiss(editor, 'sharing');
  });
}
