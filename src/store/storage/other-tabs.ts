// A tab with nothing unsaved takes over what other tabs do to its plan, so that two tabs seldom part ways.
import { applyPatch } from '../../plan/patch.ts';
import type { Plan } from '../../plan/plan.ts';
import { recordStep } from '../document/history.ts';
import type { Editor } from '../editor.ts';
import { dismiss, notify } from '../notices.ts';
import { NOTHING } from '../state.ts';
import { keysOf, readSummary, type Database } from './database.ts';
import { readPlan } from './reading.ts';
import { setStamp, stampOf, type Slot } from './slot.ts';

/** Applies the other tab's patches where they are still stored, which spares reading a large plan again. */
async function latestPlan(database: Database, id: string, known: Plan): Promise<Plan> {
  const [summary, changes] = await database.transact('readonly', (transaction) =>
    Promise.all([readSummary(transaction, id), transaction.objectStore('changes').getAll(keysOf(id))]),
  );
  const first = changes.findLastIndex(({ follows }) => follows === stampOf(known));
  if (!summary || first < 0) return (await readPlan(database, id)).plan;
  const plan = changes.slice(first).reduce((sofar, { patch }) => applyPatch(sofar, patch), known);
  setStamp(plan, summary.stamp);
  return plan;
}

export function followOtherTabs(editor: Editor): void {
  const { getState, autosave, database } = editor;
  let announced: Slot | undefined;
  let queue = Promise.resolve();

  async function catchUp(): Promise<void> {
    const { slot } = autosave;
    const known = slot?.written;
    const isAtRest = (): boolean => {
      const { opening, plan, saving } = getState();
      return autosave.slot === slot && !opening && plan === known && saving === 'saved';
    };
    if (!slot || !known || !isAtRest()) return;
    const summary = await database.transact('readonly', (transaction) => readSummary(transaction, slot.id));
    if (!isAtRest()) return;
    if (summary ? summary.deletedAt !== undefined : slot.edited) {
      const title = 'This plan was deleted in another tab.';
      return notify(editor, {
        topic: 'deleted',
        tone: 'warning',
        title,
        lines: ['An edit here brings it back.'],
      });
    }
    if (getState().notices.some(({ topic }) => topic === 'deleted')) dismiss(editor, 'deleted');
    if (!summary || summary.stamp === stampOf(known)) return;

    const plan = await latestPlan(database, slot.id, known);
    if (!isAtRest()) return;
    Object.assign(slot, { written: plan, edited: true });
    // Selected links are places in a list that may have changed.
    const ids = new Set(plan.tasks.map(({ id }) => id));
    const tasks = new Set([...getState().selection.tasks].filter((id) => ids.has(id)));
    // These edits have passed the gate in the other tab.
    recordStep(editor, 'changes from another tab', plan, { ...NOTHING, tasks });
    if (announced === slot) return;
    announced = slot;
    const title = 'This plan is being changed in another tab. The changes show here too.';
    notify(editor, { topic: 'two-tabs', tone: 'info', title });
  }

  function follow(): void {
    // A hidden tab would solve each change for nobody. One that fails to follow still overwrites nothing, as its
    // next save goes to a copy.
    if (!getState().isTabHidden) queue = queue.then(catchUp).catch(() => undefined);
  }

  database.onChange((id) => id === autosave.slot?.id && follow());
  editor.subscribe(({ isTabHidden }, before) => isTabHidden !== before.isTabHidden && follow());
}
