// Ties an editor to the page's events, and opens its first plan.
import type { Editor } from '../editor.ts';
import { notify } from '../notices.ts';
import { openFirstPlan, openLink } from '../opening/first-plan.ts';
import { LINK_PREFIX, PLANNER_PREFIX } from '../opening/plan-link.ts';
import { BACKUP_PREFIX, writeBackup } from '../storage/backup.ts';
import { recoverBackups } from '../storage/recovery.ts';
import { keepForOffline } from './offline.ts';
import { readServerTag } from './server.ts';

/** Takes the plan out of the address, so that a reload brings back the edits and not the link. */
function takeFragment(): string | undefined {
  const { hash, pathname, search } = location;
  if (!hash.startsWith(LINK_PREFIX) && !hash.startsWith(PLANNER_PREFIX)) return undefined;
  history.replaceState(null, '', pathname + search);
  return hash;
}

function guardClosing(editor: Editor): void {
  function backUp(): boolean {
    // A field hands over what has been typed in it when it loses the focus.
    if (document.activeElement?.matches('input, textarea')) (document.activeElement as HTMLElement).blur();
    return writeBackup(editor);
  }
  window.addEventListener('beforeunload', (event) => {
    if (!backUp() && editor.autosave.hasUnsavedEdits()) event.preventDefault();
  });
  // Phones end a tab without the event above.
  window.addEventListener('pagehide', backUp);
  document.addEventListener('freeze', backUp);
  window.addEventListener('storage', ({ key, newValue }) => {
    if (key?.startsWith(BACKUP_PREFIX) && newValue !== null) void recoverBackups(editor);
  });
}

function tellOfUsualAddress(editor: Editor, address: string): void {
  notify(editor, {
    topic: 'address',
    about: 'browser',
    tone: 'warning',
    title: `Your earlier plans are at ${address}, not here.`,
    lines: [
      'A browser keeps plans by address, and that one was in use when Leeway started. If another Leeway is running there, go there. If not, stop the other program and start Leeway again.',
    ],
    actions: [{ label: 'Go there', run: () => window.open(address, '_blank', 'noopener') }],
  });
}

export async function startInPage(editor: Editor): Promise<void> {
  const followVisibility = (): void => editor.setState({ isTabHidden: document.hidden });
  followVisibility();
  document.addEventListener('visibilitychange', followVisibility);
  window.addEventListener('hashchange', () => {
    const fragment = takeFragment();
    if (fragment) void openLink(editor, fragment);
  });
  guardClosing(editor);
  // The browser's own Print waits for nothing, so its pages load at the first sign of a user.
  const signs = ['pointermove', 'pointerdown', 'keydown', 'blur'].map(
    (type) => new Promise((seen) => window.addEventListener(type, seen, { once: true })),
  );
  Promise.race(signs)
    .then(async () => (await import('../exporting/printing.ts')).preparePrinting(editor))
    .catch(() => undefined);

  const { served, usualAddress } = readServerTag();
  if (usualAddress) tellOfUsualAddress(editor, usualAddress);
  await openFirstPlan(editor, takeFragment(), served);
  if (import.meta.env.PROD) await keepForOffline(editor);
}
