// Stores the backups that closed tabs have left. Several tabs may do so at once, with the same outcome.
import { DEFAULT_SETTINGS } from '../../engine/options.ts';
import { applyPatch } from '../../plan/patch.ts';
import type { Plan } from '../../plan/plan.ts';
import { messageOf } from '../../plan/text.ts';
import { downloadJson, downloadPlan } from '../download.ts';
import type { Editor } from '../editor.ts';
import { dismiss, notify } from '../notices.ts';
import { BACKUP_PREFIX, type Backup } from './backup.ts';
import type { Database } from './database.ts';
import { readStored, replayed } from './reading.ts';
import type { About } from './summary.ts';
import { writePlan } from './writing.ts';

const ORIGIN = 'From a closed tab';
const UNREADABLE: About = { name: 'Unsaved changes', taskCount: 0, settings: DEFAULT_SETTINGS, edited: true };
const NOTICE = { topic: 'backup', about: 'browser' } as const;

function othersBackups({ host, tabId }: Editor): [key: string, text: string][] {
  try {
    const all = Object.entries<string>(host.localStorage);
    return all.filter(([key]) => key.startsWith(BACKUP_PREFIX) && key !== BACKUP_PREFIX + tabId);
  } catch {
    return [];
  }
}

function parse(text: string): Backup | undefined {
  try {
    const backup = JSON.parse(text) as Backup;
    const { id, stamp, about, follows } = backup;
    const names = [id, stamp, about.name, ...follows.map((each) => each.stamp)];
    return names.every((name) => typeof name === 'string') ? backup : undefined;
  } catch {
    return undefined;
  }
}

async function addToItsPlan(
  database: Database,
  { id, about, stamp, follows, plan }: Backup,
): Promise<boolean> {
  for (const way of follows.length > 0 ? follows : [undefined]) {
    const content = way?.patch ? { patch: way.patch } : plan && { text: JSON.stringify(plan) };
    if ((await writePlan(database, { id, about, stamp, follows: way?.stamp, content })) === 'written')
      return true;
  }
  return false;
}

/** Changes that fit no stored plan any more are kept as they are, and can be downloaded from the library. */
async function store(editor: Editor, key: string, text: string): Promise<void> {
  const backup = parse(text);
  if (backup && (await addToItsPlan(editor.database, backup))) return;
  const about = { ...(backup?.about ?? UNREADABLE), edited: true, origin: ORIGIN };
  const id = backup?.stamp ?? key;
  const content = { text: backup?.plan ? JSON.stringify(backup.plan) : text };
  await writePlan(editor.database, { id, about, stamp: id, content });
  const title = backup
    ? `A tab closed with changes to “${about.name}”, which has also changed elsewhere.`
    : 'A tab closed with changes that cannot be read.';
  notify(editor, {
    ...NOTICE,
    tone: 'warning',
    title,
    lines: [`They are kept under All plans, marked “${ORIGIN}”.`],
  });
}

async function planIn(database: Database, { id, plan, follows }: Backup): Promise<Plan | undefined> {
  if (plan) return plan;
  const stored = await readStored(database, id);
  const patch = follows.find(({ stamp }) => stamp === stored.summary.stamp)?.patch;
  return patch && applyPatch(replayed(stored), patch);
}

function offerAsFile(editor: Editor, key: string, text: string, error: unknown): void {
  const backup = parse(text);

  function forget(): void {
    editor.host.localStorage.removeItem(key);
    dismiss(editor, NOTICE.topic);
    // Another backup may be waiting for its turn.
    void recoverBackups(editor);
  }

  async function download(): Promise<void> {
    const plan = backup && (await planIn(editor.database, backup).catch(() => undefined));
    if (plan) downloadPlan(editor.host, plan);
    else downloadJson(editor.host, (backup?.about ?? UNREADABLE).name, 'recovered.json', text);
    // Only the planner can tell whether the download was kept.
    const title = 'Once you have the file, the browser can forget those changes.';
    notify(editor, { ...NOTICE, tone: 'info', title, actions: [{ label: 'Forget them', run: forget }] });
  }

  notify(editor, {
    ...NOTICE,
    tone: 'error',
    title: `Changes to “${backup?.about.name ?? 'a plan'}” from a closed tab could not be saved.`,
    lines: [messageOf(error)],
    actions: [{ label: 'Download those changes', run: () => void download() }],
  });
}

export async function recoverBackups(editor: Editor): Promise<void> {
  for (const [key, text] of othersBackups(editor)) {
    try {
      await store(editor, key, text);
      // A tab that stayed open after all may have left a newer one.
      if (editor.host.localStorage.getItem(key) === text) editor.host.localStorage.removeItem(key);
    } catch (error) {
      offerAsFile(editor, key, text, error);
    }
  }
}
