// Folds the saved changes into the plan's text while the planner rests. The text that is replaced becomes an
// earlier version.
import type { Editor } from '../editor.ts';
import { readSummary } from './database.ts';
import { planText, recordCount, RECORDS_AT_ONCE } from './plan-text.ts';
import { stampOf } from './slot.ts';
import { compactPlan } from './writing.ts';

export const REST_MS = 2000;
/** A large plan is not worth writing whole until it has so many changes, or its text is so old. */
const MOST_CHANGES = 100;
const OLDEST_MS = 300_000;

export function startCompacting({ getState, subscribe, autosave, database }: Editor): void {
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function compact(): Promise<void> {
    const { id, written } = autosave.slot ?? {};
    if (id === undefined || !written) return;
    const { plan, solving } = getState();
    if (plan !== written || solving.status === 'running') return compactAtRest();
    const summary = await database.transact('readonly', (transaction) => readSummary(transaction, id));
    if (!summary?.changeCount) return;
    const isDue =
      recordCount(written) <= RECORDS_AT_ONCE ||
      summary.changeCount >= MOST_CHANGES ||
      Date.now() - summary.base.at >= OLDEST_MS;
    if (!isDue) return;
    const text = await planText(written);
    if (getState().plan === written) await compactPlan(database, id, stampOf(written), text);
  }

  function compactAtRest(): void {
    clearTimeout(timer);
    // If it fails, the changes are still there.
    timer = setTimeout(() => void compact().catch(() => undefined), REST_MS);
  }

  subscribe(({ saving }, before) => saving === 'saved' && before.saving !== 'saved' && compactAtRest());
}
