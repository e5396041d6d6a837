// Who can reach a shared plan. Each function that asks the server throws if that fails.
import { changed } from '../../plan/edits.ts';
import { crewLink, viewLink, type Holder, type LogPage } from '../../server/api.ts';
import { amend } from '../document/history.ts';
import type { Editor } from '../editor.ts';
import type { Host } from '../host.ts';
import { PLANNER_PREFIX } from '../opening/plan-link.ts';
import { hear } from './follow.ts';
import { askAbout, changeKeys, currentKeys, writeKeys } from './keys.ts';
import type { Keys, Sharing } from './sharing.ts';
import { takeInNow } from './take-in.ts';

export function isLoopback(address: string): boolean {
  return /^(localhost|.*\.localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/.test(new URL(address).hostname);
}

/** The address that the planner uses works for phones too, unless it means "this computer". */
export function addressForPhones(host: Host, { address }: Sharing): string {
  return isLoopback(host.address) ? (address ?? host.address) : host.address;
}

export function isRevoked({ crews, hasViewToken }: Sharing, holder: Holder): boolean {
  if (holder.role === 'crew') return crews.find(({ id }) => id === holder.crew)?.hasToken === false;
  return holder.role === 'view' && !hasViewToken;
}

/** Undefined if the link is revoked, or was made in another browser. */
export function linkFor(host: Host, sharing: Sharing, holder: Holder): string | undefined {
  const { id, plannerToken, viewToken, crewTokens } = sharing.keys;
  const address = addressForPhones(host, sharing);
  if (isRevoked(sharing, holder)) return undefined;
  if (holder.role === 'planner') return `${address}${PLANNER_PREFIX}${id}.${plannerToken}`;
  if (holder.role === 'view') return viewToken && address + viewLink(viewToken);
  const token = crewTokens.find((each) => each.id === holder.crew)?.token;
  return token && address + crewLink(token);
}

function withToken({ crewTokens }: Keys, holder: Holder, token: string | undefined): Partial<Keys> {
  if (holder.role !== 'crew') return { [`${holder.role}Token`]: token };
  const others = crewTokens.filter(({ id }) => id !== holder.crew);
  return { crewTokens: token ? [...others, { id: holder.crew, token }] : others };
}

export async function reissue(editor: Editor, holder: Holder): Promise<void> {
  const { storedId } = editor.getState();
  const { token } = await askAbout<{ token: string }>(
    editor.host,
    currentKeys(editor),
    'POST',
    '/tokens',
    holder,
  );
  changeKeys(editor, storedId, (keys) => withToken(keys, holder, token));
}

export async function revoke(editor: Editor, holder: Exclude<Holder, { role: 'planner' }>): Promise<void> {
  const { storedId } = editor.getState();
  await askAbout(editor.host, currentKeys(editor), 'DELETE', `/tokens?${new URLSearchParams(holder)}`);
  changeKeys(editor, storedId, (keys) => withToken(keys, holder, undefined));
}

/** Stops following the server, and keeps the reports in the plan. The history goes, as an undo could now lose them. */
export function forgetServer(editor: Editor): void {
  takeInNow(editor);
  writeKeys(editor.host, editor.getState().storedId, undefined);
  editor.setState({ sharing: undefined, past: [], future: [] });
  amend(editor, changed(editor.getState().plan, { sharing: undefined }));
}

/** Deletes the plan from the server, once the last reports are safe in this browser. */
export async function stopSharing(editor: Editor): Promise<void> {
  const { host, getState, autosave } = editor;
  const [keys, { storedId }] = [currentKeys(editor), getState()];
  for (let hasMore = true; hasMore;) {
    const after = getState().sharing?.log.at(-1)?.seq ?? 0;
    const page = await askAbout<LogPage>(host, keys, 'GET', `/log?after=${after}`);
    if (getState().storedId !== storedId) return;
    hear(editor, { type: 'log', entries: page.entries });
    ({ hasMore } = page);
  }
  takeInNow(editor);
  await autosave.finish();
  if (autosave.hasUnsavedEdits())
    throw new Error('The browser could not save the plan, so the server keeps it.');
  await askAbout(host, keys, 'DELETE');
  if (getState().storedId === storedId) forgetServer(editor);
  else writeKeys(host, storedId, undefined);
}
