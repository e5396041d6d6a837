// Which plan a tab opens with.
import type { ImportOptions } from '../../formats/imported.ts';
import { digestOf } from '../../plan/digest.ts';
import type { Editor } from '../editor.ts';
import { readFlag, writeFlag, type LinkedFile } from '../host.ts';
import { recoverBackups } from '../storage/recovery.ts';
import type { PlanSummary } from '../storage/summary.ts';
import { EXAMPLES } from './examples.ts';
import { linkFile, open, openEmptyPlan, openExample, openStored, storedPlans } from './open.ts';
import { PLANNER_PREFIX, readFragment } from './plan-link.ts';

/** The file that was named to `leeway open`. */
export interface ServedFile {
  name: string;
  options: ImportOptions;
  read(): Promise<ArrayBuffer>;
  linked?: LinkedFile;
}

export async function openLink(editor: Editor, fragment: string): Promise<boolean> {
  if (fragment.startsWith(PLANNER_PREFIX))
    return (await import('../publishing/planner-link.ts')).openPlannerLink(editor, fragment);
  const digest = digestOf(new TextEncoder().encode(fragment));
  return open(editor, 'The link', async () => ({ ...(await readFragment(fragment)), digest }));
}

/** Leaves the file shut if this tab has seen the same content before, as a reload must bring back the tab's edits. */
async function openServed(
  editor: Editor,
  served: ServedFile,
  plans: PlanSummary[],
  own?: PlanSummary,
): Promise<boolean> {
  const { name, options, linked } = served;
  let bytes: ArrayBuffer;
  try {
    bytes = await served.read();
  } catch (error) {
    return open(editor, name, () => Promise.reject(error as Error));
  }
  const digest = digestOf(new Uint8Array(bytes));
  const ofThisFile = plans.filter(({ source }) => source?.digest === digest);
  if (linked) linkFile(editor, linked, ofThisFile);
  const seen = digest + JSON.stringify(options);
  if (own && (readFlag(editor.host, 'leeway.tab-file') === seen || (linked && ofThisFile.includes(own))))
    return false;
  const { openFile } = await import('./import-file.ts');
  const isOpen = await openFile(editor, new File([bytes], name), { options, preview: 'on-problems', linked });
  if (isOpen) writeFlag(editor.host, 'leeway.tab-file', seen);
  return isOpen;
}

/** Opens the first of these that works: a link, a served file, the plan last used, the first example, an empty plan. */
export async function openFirstPlan(editor: Editor, fragment?: string, served?: ServedFile): Promise<void> {
  await recoverBackups(editor);
  if (fragment && (await openLink(editor, fragment))) return;
  const plans = await storedPlans(editor);
  const own = plans.find(({ id }) => id === readFlag(editor.host, 'leeway.tab-plan'));
  if (served && (await openServed(editor, served, plans, own))) return;
  if (plans.length > 0 && (await openStored(editor, own ?? plans[0]))) return;
  if (!(await openExample(editor, EXAMPLES[0]))) await openEmptyPlan(editor);
}
