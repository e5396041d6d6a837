// A closing tab cannot wait for IndexedDB. It leaves a backup of what is unsaved in localStorage, which is written
// at once, and the next tab recovers it from there.
import { patchBetween, weightOf, type Patch } from '../../plan/patch.ts';
import type { Plan } from '../../plan/plan.ts';
import { settledPlan } from '../document/history.ts';
import type { Editor } from '../editor.ts';
import { until } from '../solving/waiting.ts';
import { recordCount } from './plan-text.ts';
import { describeSlot, stampOf } from './slot.ts';
import type { About } from './summary.ts';

export interface Backup {
  id: string;
  about: About;
  stamp: string;
  /** Each state that the database may be in, with the patch from there unless the whole plan is given. */
  follows: { stamp: string; patch?: Patch }[];
  plan?: Plan;
}

export const BACKUP_PREFIX = 'leeway.unsaved.';
/** localStorage holds about five million characters. */
const MOST_RECORDS = 20_000;

/** Returns whether the tab can now close without losing anything. */
export function writeBackup(editor: Editor): boolean {
  const { autosave, host, tabId } = editor;
  const state = editor.getState();
  const [{ slot }, plan] = [autosave, settledPlan(state)];
  if (!slot || (plan === slot.written && !slot.underway)) return true;
  const isFailing = state.saving === 'failed';
  if (!slot.written && !autosave.hasUnsavedEdits() && (slot.isBuiltIn || isFailing)) return true;

  const isWhole = recordCount(plan) <= MOST_RECORDS;
  const follows = [slot.written, slot.underway, slot.backedUp].flatMap((from) =>
    from ? { stamp: stampOf(from), patch: isWhole ? undefined : patchBetween(from, plan) } : [],
  );
  const isTooLarge = follows.some(({ patch }) => patch && weightOf(patch) > MOST_RECORDS);
  if (isTooLarge || !(isWhole || slot.written)) return false;
  const about = describeSlot(slot, plan, state.solver);
  const backup: Backup = {
    id: slot.id,
    about,
    stamp: stampOf(plan),
    follows,
    plan: isWhole ? plan : undefined,
  };
  try {
    host.localStorage.setItem(BACKUP_PREFIX + tabId, JSON.stringify(backup));
  } catch {
    return false;
  }
  slot.backedUp = plan;
  // The tab may stay open after all. Its backup is then of no use once the plan is saved or another is open.
  void until(editor, ({ saving, opened }) => saving === 'saved' || opened !== state.opened).then(() =>
    host.localStorage.removeItem(BACKUP_PREFIX + tabId),
  );
  return !isFailing;
}
