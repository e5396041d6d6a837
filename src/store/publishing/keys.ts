import { Client } from '../../server/client.ts';
import type { Editor } from '../editor.ts';
import type { Host } from '../host.ts';
import type { Store } from '../state.ts';
import { KEYS_PREFIX, type Keys, type Sharing } from './sharing.ts';

export function readKeys(host: Host, storedId: string): Keys | undefined {
  try {
    return JSON.parse(host.localStorage.getItem(KEYS_PREFIX + storedId) ?? '') as Keys;
  } catch {
    return undefined;
  }
}

/** Returns whether the browser took them. */
export function writeKeys(host: Host, storedId: string, keys: Keys | undefined): boolean {
  try {
    if (keys) host.localStorage.setItem(KEYS_PREFIX + storedId, JSON.stringify(keys));
    else host.localStorage.removeItem(KEYS_PREFIX + storedId);
    return true;
  } catch {
    return false;
  }
}

export function updateSharing({ setState }: Store, change: Partial<Sharing>): void {
  setState(({ sharing }) => ({ sharing: sharing && { ...sharing, ...change } }));
}

/** The keys of the open plan, with what other tabs have done to them. */
export function currentKeys({ host, getState }: Editor): Keys {
  const { sharing, storedId } = getState();
  if (!sharing) throw new Error('The plan is not shared.');
  return (sharing.areKeysStored && readKeys(host, storedId)) || sharing.keys;
}

/** The server's answer counts for the plan that asked, even if another has been opened since. */
export function changeKeys(editor: Editor, storedId: string, change: (keys: Keys) => Partial<Keys>): void {
  const isOpen = storedId === editor.getState().storedId && editor.getState().sharing;
  const old = isOpen ? currentKeys(editor) : readKeys(editor.host, storedId);
  if (!old) return;
  const keys = { ...old, ...change(old) };
  const areKeysStored = writeKeys(editor.host, storedId, keys);
  if (isOpen) updateSharing(editor, { keys, areKeysStored });
}

/** A large plan takes a while to send and to check. */
export const PLAN_PATIENCE_MS = 180_000;

export function askAbout<Answer>(
  host: Host,
  keys: Pick<Keys, 'id' | 'plannerToken'>,
  method: string,
  path = '',
  body?: object,
): Promise<Answer> {
  return new Client(host.address, keys.plannerToken).ask(
    method,
    `plans/${keys.id}${path}`,
    body,
    PLAN_PATIENCE_MS,
  );
}
