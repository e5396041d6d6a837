// Saves each edit as a patch, as soon as its windows are drawn.
import { patchBetween, weightOf } from '../../plan/patch.ts';
import type { Plan } from '../../plan/plan.ts';
import { messageOf, planName } from '../../plan/text.ts';
import { settledPlan } from '../document/history.ts';
import { downloadPlan } from '../download.ts';
import { writeFlag, type Host } from '../host.ts';
import { dismiss, notify } from '../notices.ts';
import { afterSolving, nextTask, pause } from '../solving/waiting.ts';
import type { Store } from '../state.ts';
import { isStorageFull, type Database } from './database.ts';
import { planText, recordCount, RECORDS_AT_ONCE } from './plan-text.ts';
import { describeSlot, isSameEdit, newId, stampOf, type Slot } from './slot.ts';
import { removePlanIf, writePlan, type Write } from './writing.ts';

/** The longest that a patch waits for the solver, with which it would compete for the processor. */
const EDIT_MS = 400;
/** How long writing a large plan whole waits for its windows, and then for them to be drawn. */
const WINDOWS_MS = 5000;
const DRAWING_MS = 200;
/** A plan with no edits has nothing to lose yet, so it waits for its windows up to this many times. */
const MOST_WAITS = 6;
const RETRY_MS = 5000;

export class Autosave {
  /** Absent until a plan has loaded, so that nothing is saved before then. */
  slot: Slot | undefined;
  private readonly store: Store;
  private readonly host: Host;
  private readonly database: Database;
  private writing: Promise<void> | undefined;
  /** Somebody is waiting for the save. */
  private isHurried = false;
  private endWait: (() => void) | undefined;
  private retry: ReturnType<typeof setTimeout> | undefined;

  constructor(store: Store, host: Host, database: Database) {
    [this.store, this.host, this.database] = [store, host, database];
    store.subscribe((state, before) => {
      if (state.isTabHidden) this.endWait?.();
      const isNew = state.opened !== before.opened || state.solver !== before.solver;
      if (!this.slot || !(isNew || settledPlan(state) !== settledPlan(before))) return;
      if (this.isBehind(this.slot) || state.saving === 'failed') this.save();
    });
  }

  /** Call just before the slot's plan is put in the store. */
  moveTo(slot: Slot): void {
    const left = this.slot?.id;
    // An example that was only looked at is not kept. Failing to tidy it up loses nothing.
    if (left !== undefined && left !== slot.id)
      removePlanIf(this.database, left, ({ isBuiltIn = false, edited }) => isBuiltIn && !edited).catch(
        () => undefined,
      );
    this.slot = slot;
    writeFlag(this.host, 'leeway.tab-plan', slot.id);
    this.store.setState({ storedId: slot.id, differsFromFile: slot.source?.isEditedSince ?? false });
  }

  /** Notes that a file with this digest now holds `plan`. */
  markSavedToFile(slot: Slot, plan: Plan, digest: string): void {
    const source = { digest, name: planName(plan), isEditedSince: false };
    Object.assign(slot, { source, original: plan, edited: true, writtenSolver: undefined });
    this.save();
  }

  hasUnsavedEdits(): boolean {
    const { slot, plan } = this;
    return slot !== undefined && plan !== slot.written && (slot.edited || plan !== slot.original);
  }

  /** Resolves once all is saved or saving has failed. After a failure, it tries once more. */
  async finish(): Promise<void> {
    if (this.store.getState().saving === 'failed') this.save(true);
    while (this.writing) {
      this.isHurried = true;
      this.endWait?.();
      await this.writing;
    }
  }

  private get plan(): Plan {
    return settledPlan(this.store.getState());
  }

  private isBehind({ written, writtenSolver }: Slot): boolean {
    return this.plan !== written || this.store.getState().solver !== writtenSolver;
  }

  private save(isQuiet = false): void {
    clearTimeout(this.retry);
    this.writing ??= this.writeUntilClean(isQuiet);
  }

  private async writeUntilClean(isQuiet: boolean): Promise<void> {
    const { store } = this;
    const hadFailed = store.getState().saving === 'failed';
    if (!hadFailed) store.setState({ saving: 'saving' });
    try {
      await nextTask();
      await this.unlessHurried(() => this.untilEditShows());
      while (this.slot && this.isBehind(this.slot)) await this.write(this.slot);
      [this.writing, this.isHurried] = [undefined, false];
      store.setState({ saving: 'saved' });
      if (hadFailed) dismiss(store, 'storage');
    } catch (error) {
      [this.writing, this.isHurried] = [undefined, false];
      store.setState({ saving: 'failed' });
      if (!isQuiet) this.warn(error);
      // Trying again costs as much as the plan is large.
      this.retry = setTimeout(() => this.save(true), RETRY_MS + recordCount(this.plan) / 5);
    }
  }

  /** Skips the wait when somebody needs the save, and in a hidden tab, which may be about to close. */
  private async unlessHurried(wait: () => Promise<void>): Promise<void> {
    if (this.isHurried || this.store.getState().isTabHidden) return;
    await new Promise<void>((resolve) => {
      this.endWait = resolve;
      void wait().then(resolve);
    });
  }

  private async untilEditShows(): Promise<void> {
    await afterSolving(this.store, EDIT_MS);
    // A covered window may get no frames.
    await Promise.race([this.host.nextFrame(), pause(DRAWING_MS)]);
    await nextTask();
  }

  private async untilWindowsShow(): Promise<void> {
    for (let waits = 0; waits < MOST_WAITS; waits++) {
      await afterSolving(this.store, WINDOWS_MS);
      if (this.hasUnsavedEdits()) break;
    }
    await pause(DRAWING_MS);
  }

  private async nextContent({ written, takesPatches }: Slot): Promise<[Plan, Write['content']]> {
    let { plan } = this;
    if (plan === written) return [plan, undefined];
    const patch = written && takesPatches && patchBetween(written, plan);
    if (patch && weightOf(patch) <= RECORDS_AT_ONCE) return [plan, { patch }];
    if (recordCount(plan) > RECORDS_AT_ONCE) await this.unlessHurried(() => this.untilWindowsShow());
    plan = this.plan;
    return [plan, { text: await planText(plan) }];
  }

  private async write(slot: Slot): Promise<void> {
    const [plan, content] = await this.nextContent(slot);
    const [{ solver }, { source }] = [this.store.getState(), slot];
    const about = describeSlot(slot, plan, solver);
    const follows = slot.written && stampOf(slot.written);
    slot.underway = plan;
    const outcome = await writePlan(this.database, {
      id: slot.id,
      about,
      stamp: stampOf(plan),
      follows,
      content,
    }).finally(() => (slot.underway = undefined));
    if (outcome === 'missing') slot.written = undefined;
    else if (outcome === 'written' || !content) {
      slot.written = plan;
      // A save to the file in the meantime has made the summary out of date again.
      slot.writtenSolver = slot.source === source ? solver : undefined;
      slot.edited ||= about.edited;
      slot.takesPatches ||= content !== undefined;
      this.store.setState({ differsFromFile: about.source?.isEditedSince ?? false });
    } else if (slot.backedUp && slot.backedUp !== plan) {
      // This tab was about to close and did not, and another tab may have stored its backup.
      Object.assign(slot, { written: slot.backedUp, backedUp: undefined });
    } else if (isSameEdit(stampOf(plan), follows)) {
      // This tab has no edit to lose, and will follow the other.
      Object.assign(slot, { written: plan, takesPatches: false });
    } else if ('patch' in content) slot.takesPatches = false;
    else this.moveToCopy(slot);
  }

  private moveToCopy({ id, original, source }: Slot): void {
    const copy = { id: newId(), original, source, edited: true, takesPatches: true };
    const file = this.store.getState().linkedFiles.get(id);
    if (file)
      this.store.setState(({ linkedFiles }) => ({ linkedFiles: new Map(linkedFiles).set(copy.id, file) }));
    this.moveTo({ ...copy, origin: 'Copy from a second tab' });
    notify(this.store, {
      topic: 'two-tabs',
      tone: 'warning',
      title: 'This plan was also changed in another tab.',
      lines: ['This tab now saves to a copy. Both are under All plans.'],
    });
  }

  private warn(error: unknown): void {
    const full = 'Its storage is full. Deleting plans for good, under All plans, makes room.';
    notify(this.store, {
      topic: 'storage',
      about: 'browser',
      tone: 'error',
      title: 'The browser could not save this plan. Download it to keep your work.',
      lines: [isStorageFull(error) ? full : messageOf(error)],
      actions: [{ label: 'Download the plan', run: () => downloadPlan(this.host, this.plan) }],
    });
  }
}
