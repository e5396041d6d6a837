// Keeps `sharing` in step with the server, for as long as the shared plan is open.
import { isSameData } from '../../plan/patch.ts';
import type { PlannerEvent, ServedPlan } from '../../server/api.ts';
import { Client } from '../../server/client.ts';
import type { Editor } from '../editor.ts';
import { notify } from '../notices.ts';
import { askAbout, currentKeys, readKeys, updateSharing, writeKeys } from './keys.ts';
import type { Keys, Sharing } from './sharing.ts';
import { startTakingIn } from './take-in.ts';

function changeFor(event: PlannerEvent, sharing: Sharing): Partial<Sharing> {
  if (event.type === 'log') {
    const last = sharing.log.at(-1)?.seq ?? 0;
    return { log: sharing.log.concat(event.entries.filter(({ seq }) => seq > last)) };
  }
  if (event.type === 'status') {
    const { revision, address, hasViewToken, crews, risks } = event;
    return { connection: 'live', revision, address, hasViewToken, crews, risks };
  }
  if (event.type !== 'update') return {};
  const gone = new Set([...event.cleared, ...event.risks.map(({ key }) => key)]);
  return {
    hasViewToken: event.hasViewToken,
    crews: sharing.crews.map((crew) => event.crews.find(({ id }) => id === crew.id) ?? crew),
    risks: [...event.risks, ...sharing.risks.filter(({ key }) => !gone.has(key))],
  };
}

/** Adds an event of the planner's stream, or the like of one. */
export function hear(editor: Editor, event: PlannerEvent): void {
  const { sharing } = editor.getState();
  if (!sharing) return;
  const keys = currentKeys(editor);
  updateSharing(editor, { ...changeFor(event, sharing), ...(!isSameData(keys, sharing.keys) && { keys }) });
}

export function follow(editor: Editor, keys: Keys, served?: ServedPlan): void {
  const { getState, setState, host } = editor;
  setState({ sharing: undefined });
  const areKeysStored = writeKeys(host, getState().storedId, keys);
  const unknown = { hasViewToken: true, crews: [], risks: [], log: [], isPublishing: false };
  const stopTakingIn = startTakingIn(editor);
  setState({ sharing: { ...unknown, keys, areKeysStored, served, connection: 'connecting' } });
  let stopListening: (() => void) | undefined;
  let [isFetching, isStopped] = [false, false];

  /** After a failure, the next event or heartbeat tries again. */
  async function fetchServed(): Promise<void> {
    const { revision, served: known, isPublishing } = getState().sharing as Sharing;
    if (isFetching || isPublishing || revision === undefined || known?.revision === revision) return;
    isFetching = true;
    const fresh = await askAbout<ServedPlan>(host, currentKeys(editor), 'GET').catch(() => undefined);
    isFetching = false;
    if (!fresh || isStopped) return;
    if (getState().sharing?.served === known)
      updateSharing(editor, { served: fresh, keys: currentKeys(editor) });
    if (getState().sharing?.revision !== revision) await fetchServed();
  }

  function end(token: string): void {
    // Another tab may have replaced the planner's link.
    if (currentKeys(editor).plannerToken !== token) return listen();
    updateSharing(editor, { connection: 'ended' });
  }

  function listen(): void {
    stopListening?.();
    // A browser has only six connections to a server over plain http.
    if (getState().isTabHidden) return;
    const { id, plannerToken } = currentKeys(editor);
    stopListening = new Client(host.address, plannerToken).follow<PlannerEvent>({
      path: () => `plans/${id}/events?after=${getState().sharing?.log.at(-1)?.seq ?? 0}`,
      onEvent(event) {
        hear(editor, event);
        void fetchServed();
      },
      onBreak: ({ isPassing }) =>
        isPassing ? updateSharing(editor, { connection: 'lost' }) : end(plannerToken),
    });
  }

  const unsubscribe = editor.subscribe(({ sharing, storedId, isTabHidden, plan, opening }, before) => {
    if (!sharing) {
      isStopped = true;
      return [unsubscribe, stopTakingIn, stopListening].forEach((stop) => stop?.());
    }
    // A tab that has had to save to a copy stays shared. Opening another plan moves too, but is no copy.
    if (storedId !== before.storedId && !opening) writeKeys(host, storedId, sharing.keys);
    if (isTabHidden !== before.isTabHidden || sharing.keys.plannerToken !== before.sharing?.keys.plannerToken)
      listen();
    if (plan.sharing === before.plan.sharing) return;
    // Another tab has published, or has stopped sharing.
    const stored = sharing.areKeysStored ? readKeys(host, storedId) : sharing.keys;
    if (!stored && !plan.sharing) setState({ sharing: undefined });
    else if (stored && !isSameData(stored, sharing.keys)) updateSharing(editor, { keys: stored });
  });
  listen();

  if (areKeysStored) return;
  notify(editor, {
    topic: 'sharing',
    tone: 'warning',
    title: 'The browser could not store the links of this plan.',
    lines: ['Keep the planner’s link, under Links in the Run view. It is the way back in.'],
  });
}

export function followStored(editor: Editor): void {
  const { sharing, storedId } = editor.getState();
  const keys = readKeys(editor.host, storedId);
  if (keys && !sharing) follow(editor, keys);
}
