// The page's side of the service worker.
import type { Editor } from '../editor.ts';
import { notify } from '../notices.ts';
import { afterSolving, pause } from '../solving/waiting.ts';
import type { Action } from '../state.ts';

const START_MS = 1000;
const LONGEST_WAIT_MS = 30_000;
const UPDATE_CHECK_MS = 3_600_000;

/** If the plan cannot be saved first, the browser asks before it leaves the page. */
export function reloadAction({ autosave }: Editor): Action {
  return { label: 'Reload', run: () => void autosave.finish().then(() => location.reload()) };
}

/** Whether a part of the editor could not be fetched. Browsers tell this only in their own words. */
export function isLoadFailure(message: string): boolean {
  return /dynamically imported module|Importing a module script|Unable to preload/i.test(message);
}

function runsThisBuild(worker: ServiceWorker): Promise<boolean> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(document.querySelector<HTMLScriptElement>('script[type="module"]')?.src, [port2]);
  return new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data as boolean)));
}

async function offerUpdate(editor: Editor, worker: ServiceWorker | null): Promise<void> {
  if (!worker || (await runsThisBuild(worker))) return;
  notify(editor, {
    topic: 'update',
    about: 'browser',
    tone: 'info',
    title: 'A new version of Leeway is ready.',
    lines: ['This one keeps working until you reload.'],
    actions: [reloadAction(editor)],
  });
}

/** Waits for the first windows, as fetching every part would slow them. Never reloads the page by itself. */
export async function keepForOffline(editor: Editor): Promise<void> {
  await afterSolving(editor, LONGEST_WAIT_MS);
  await pause(START_MS);
  try {
    const workers = navigator.serviceWorker;
    workers.addEventListener('controllerchange', () => void offerUpdate(editor, workers.controller));
    // Asking also lets it clear out the builds that no tab runs.
    if (workers.controller) void runsThisBuild(workers.controller);
    const registration = await workers.register('service-worker.js');
    setInterval(() => void registration?.update().catch(() => undefined), UPDATE_CHECK_MS);
  } catch {
    // Plain http and some private windows have no service workers. The editor then works online only.
  }
}
