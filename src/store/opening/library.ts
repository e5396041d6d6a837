// What the library does to plans. Each function throws if the storage fails, and has then lost nothing.
import { updatePlan } from '../../plan/edits.ts';
import { patchBetween } from '../../plan/patch.ts';
import type { Plan } from '../../plan/plan.ts';
import { planName } from '../../plan/text.ts';
import { recordStep, settledPlan } from '../document/history.ts';
import { downloadPlan } from '../download.ts';
import type { Editor } from '../editor.ts';
import { changePlan } from '../edits/plan.ts';
import { notify, reportingFailure } from '../notices.ts';
import { NOTHING } from '../state.ts';
import { planText } from '../storage/plan-text.ts';
import { listPlans, readPlan, readVersion } from '../storage/reading.ts';
import { describePlan, newId, stampOf } from '../storage/slot.ts';
import type { Listed, PlanSummary, Version } from '../storage/summary.ts';
import { DAY } from '../storage/thinning.ts';
import { keepVersion, markDeleted, removePlanIf, writePlan } from '../storage/writing.ts';
import {
  downloadAsStored,
  listedOpenPlan,
  openEmptyPlan,
  openStored,
  storedPlans,
  withCardsPlaced,
} from './open.ts';

export const DAYS_IN_BIN = 30;

const isOpen = (editor: Editor, id: string): boolean => id === editor.getState().storedId;

export async function planWithId(editor: Editor, id: string): Promise<Plan> {
  return isOpen(editor, id) ? settledPlan(editor.getState()) : (await readPlan(editor.database, id)).plan;
}

async function addCopy({ database }: Editor, plan: Plan, note: string): Promise<Listed> {
  const taken = new Set((await listPlans(database)).map(({ name }) => name));
  const stem = planName(plan).replace(/ \(copy( \d+)?\)$/, '');
  let name = `${stem} (${note})`;
  for (let count = 2; taken.has(name); count++) name = `${stem} (${note} ${count})`;
  const [id, copy] = [newId(), { ...plan, name, uid: newId() }];
  const content = { text: await planText(copy) };
  await writePlan(database, { id, about: describePlan(copy, 'auto'), stamp: stampOf(copy), content });
  return { id, name };
}

export async function duplicatePlan(editor: Editor, id: string): Promise<Listed> {
  return addCopy(editor, await planWithId(editor, id), 'copy');
}

export async function renamePlan(editor: Editor, id: string, name: string): Promise<void> {
  if (isOpen(editor, id)) return changePlan(editor, 'rename plan', { name });
  const { plan, summary, takesPatches } = await readPlan(editor.database, id);
  const next = updatePlan(plan, { name });
  const source = summary.source && { ...summary.source, isEditedSince: true };
  const outcome = await writePlan(editor.database, {
    id,
    about: { ...describePlan(next, summary.settings.solver), origin: undefined, source },
    stamp: stampOf(next),
    follows: summary.stamp,
    content: takesPatches ? { patch: patchBetween(plan, next) } : { text: await planText(next) },
  });
  if (outcome !== 'written') throw new Error('Another tab has just changed the plan. Try again.');
}

export function downloadListed(editor: Editor, listed: Listed): Promise<void> {
  return planWithId(editor, listed.id).then(
    (plan) => downloadPlan(editor.host, plan),
    () => downloadAsStored(editor, listed),
  );
}

/** The open plan gives way to the one used before it. False if the planner chose to keep it open. */
export async function deletePlan(editor: Editor, id: string): Promise<boolean> {
  await editor.autosave.finish();
  // Marked first, or an unedited example would be tidied away as it closes, beyond the reach of undo.
  await markDeleted(editor.database, id, true);
  if (!isOpen(editor, id)) return true;
  const [next] = await storedPlans(editor);
  if ((next && (await openStored(editor, next))) || (await openEmptyPlan(editor))) return true;
  await bringBack(editor, id);
  return false;
}

export function bringBack({ database }: Editor, id: string): Promise<void> {
  return markDeleted(database, id, false);
}

/** Without `fromBin`, it also deletes a plan for which the storage is too full even to mark it as deleted. */
export async function deleteForGood(editor: Editor, id: string, fromBin = true): Promise<boolean> {
  if (!fromBin && isOpen(editor, id) && !(await openEmptyPlan(editor))) return false;
  await removePlanIf(editor.database, id, ({ deletedAt }) => !fromBin || deletedAt !== undefined);
  // There may be room again.
  await editor.autosave.finish();
  return true;
}

export async function emptyOldFromBin({ database }: Editor): Promise<void> {
  const isOld = ({ deletedAt = Infinity }: PlanSummary): boolean =>
    Date.now() - deletedAt > DAYS_IN_BIN * DAY;
  for (const { id } of (await listPlans(database)).filter(isOld)) await removePlanIf(database, id, isOld);
}

export function duplicateOpenPlan(editor: Editor): Promise<void> {
  return reportingFailure(editor, 'The plan could not be duplicated.', async () =>
    openStored(editor, await duplicatePlan(editor, editor.getState().storedId)),
  );
}

export function deleteOpenPlan(editor: Editor): Promise<void> {
  const plan = listedOpenPlan(editor.getState());
  const run = (): void =>
    void reportingFailure(editor, 'The plan could not be brought back.', async () => {
      await bringBack(editor, plan.id);
      await openStored(editor, plan);
    });
  return reportingFailure(editor, 'The plan could not be deleted.', async () => {
    if (!(await deletePlan(editor, plan.id))) return;
    const actions = [{ label: 'Bring it back', run }];
    notify(editor, { topic: 'library', tone: 'info', title: `“${plan.name}” is deleted.`, actions });
  });
}

export async function downloadVersion(
  { database, host }: Editor,
  id: string,
  { stamp }: Version,
): Promise<void> {
  downloadPlan(host, await readVersion(database, id, stamp));
}

export async function openVersionAsCopy(editor: Editor, id: string, { stamp }: Version): Promise<void> {
  await openStored(
    editor,
    await addCopy(editor, await readVersion(editor.database, id, stamp), 'earlier version'),
  );
}

/** Makes a version of the open plan, and gives the plan that it holds. */
export async function keepPresentVersion(
  editor: Editor,
  reason: Pick<Version, 'isBeforeRestoring' | 'isBeforeUpdate'>,
): Promise<Plan> {
  const state = editor.getState();
  const present = settledPlan(state);
  const text = await planText(present);
  const about = { name: planName(present), taskCount: present.tasks.length, size: text.length };
  await keepVersion(
    editor.database,
    state.storedId,
    { ...about, stamp: stampOf(present), at: Date.now(), ...reason },
    text,
  );
  return present;
}

/** One undo step, and what it replaces becomes a version. A plan that cannot be read is left as it is. */
export async function restoreVersion(editor: Editor, listed: Listed, version: Version): Promise<void> {
  const { id } = listed;
  const earlier = await withCardsPlaced(editor, await readVersion(editor.database, id, version.stamp));
  if (!isOpen(editor, id)) {
    const isReadable = await readPlan(editor.database, id).then(Boolean, () => false);
    if (!isReadable) return openVersionAsCopy(editor, id, version);
    if (!(await openStored(editor, listed))) return;
  }
  const present = await keepPresentVersion(editor, { isBeforeRestoring: true });
  if (!isOpen(editor, id) || settledPlan(editor.getState()) !== present)
    throw new Error('The plan has just changed. Try again.');
  // A version comes back as it was, even with a loop that the gate would refuse.
  recordStep(editor, 'restore version', earlier, NOTHING);
}
