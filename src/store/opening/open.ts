// The one route by which a plan gets into the editor. The open plan stays as it is unless every step succeeds.
import { belowPlaced } from '../../drawing/layout/placing.ts';
import { moveTasks } from '../../plan/edits.ts';
import { emptyPlan, type Plan } from '../../plan/plan.ts';
import { listProblems, type Problem } from '../../plan/problems.ts';
import { settingsOf, withSettings } from '../../plan/settings.ts';
import { planName } from '../../plan/text.ts';
import { withSensibleStep } from '../../plan/time/steps.ts';
import { withClashesSetAside } from '../../plan/versions.ts';
import { downloadJson } from '../download.ts';
import type { Editor } from '../editor.ts';
import type { LinkedFile } from '../host.ts';
import { linesOf, notify } from '../notices.ts';
import { requestLayout } from '../solving/layout.ts';
import { stateFor, type Action, type EditorState, type ImportReport, type Notice } from '../state.ts';
import { listPlans, readPlan, salvage, type StoredPlan } from '../storage/reading.ts';
import { newId, type Slot } from '../storage/slot.ts';
import type { Listed, PlanSummary } from '../storage/summary.ts';
import { removePlanIf } from '../storage/writing.ts';
import type { Example } from './examples.ts';
import { importNotice } from './import-notice.ts';

export interface Loaded {
  plan: Plan;
  notes?: Problem[];
  /** Present if the plan comes from the browser's storage. */
  stored?: StoredPlan;
  isBuiltIn?: boolean;
  /** Of the file or link that the plan comes from. */
  digest?: string;
  /** Present if saving may write to that file. */
  file?: LinkedFile;
  /** Present if the file was another program's. */
  report?: ImportReport;
  /** That file's plan, before it got a name and a mode. */
  asRead?: Plan;
  /** The planner wants it to update the open plan. */
  isUpdate?: boolean;
}

export async function withCardsPlaced({ host }: Editor, plan: Plan): Promise<Plan> {
  if (plan.tasks.every(({ position }) => position)) return plan;
  return moveTasks(plan, belowPlaced(plan, await requestLayout(host, plan)));
}

export function listedOpenPlan({ storedId, plan }: EditorState): Listed {
  return { id: storedId, name: planName(plan) };
}

/** If storage is blocked, the first save says so. */
export async function storedPlans({ database }: Editor): Promise<PlanSummary[]> {
  return (await listPlans(database).catch(() => [])).filter(({ deletedAt }) => deletedAt === undefined);
}

export function linkFile({ setState }: Editor, file: LinkedFile, plans: readonly { id: string }[]): void {
  const added = plans.map(({ id }) => [id, file] as const);
  setState(({ linkedFiles }) => ({ linkedFiles: new Map([...linkedFiles, ...added]) }));
}

/** A plan that comes from anywhere but the library gets a slot of its own, and so overwrites nothing. */
function slotFor(plan: Plan, { stored, isBuiltIn, digest }: Loaded): Slot {
  if (stored)
    return { ...stored.summary, original: plan, written: stored.plan, takesPatches: stored.takesPatches };
  const source = digest === undefined ? undefined : { digest, name: planName(plan), isEditedSince: false };
  return { id: newId(), original: plan, edited: false, isBuiltIn, source, takesPatches: true };
}

function show(editor: Editor, plan: Plan, loaded: Loaded): void {
  editor.autosave.moveTo(slotFor(plan, loaded));
  editor.setState(({ opened, notices }) => ({
    ...stateFor(plan),
    ...(loaded.stored && { solver: loaded.stored.summary.settings.solver }),
    importReport: loaded.report,
    opened: opened + 1,
    // When the first plan fails to open, another opens in its place, and the reason must stay on show.
    notices: opened === 0 ? notices : notices.filter(({ about }) => about === 'browser'),
  }));
}

function noticeOfNotes(editor: Editor, name: string, { notes = [], report }: Loaded): Notice | undefined {
  if (notes.length > 0)
    return {
      topic: 'open',
      tone: 'warning',
      title: `${name} opened, with notes.`,
      lines: listProblems(notes),
    };
  return report && importNotice(editor, name, report);
}

function withOffer(editor: Editor, copy: PlanSummary, isSameFile: boolean, notice?: Notice): Notice {
  const fresh = editor.getState().storedId;
  async function openCopy(): Promise<void> {
    if (await openStored(editor, copy))
      await removePlanIf(editor.database, fresh, ({ edited }) => !edited).catch(() => undefined);
  }
  const offer = isSameFile
    ? 'You have opened this before, and edited it in this browser.'
    : 'You have edited another version of this plan in this browser.';
  const lines = [
    ...(notice?.lines ?? []),
    ...(notice ? [offer] : []),
    `Those edits are in “${copy.name}”, and not in what is open now.`,
  ];
  const actions = [...(notice?.actions ?? []), { label: 'Open the edited copy', run: () => void openCopy() }];
  return { topic: 'open', tone: 'warning', title: notice?.title ?? offer, lines, actions };
}

/** Resolves to whether the plan opened. `rescue` is offered if it did not. */
export async function open(
  editor: Editor,
  name: string,
  load: () => Loaded | Promise<Loaded>,
  rescue?: Action,
): Promise<boolean> {
  const { autosave, database, host } = editor;
  const opening = { name };
  editor.setState({ opening });
  try {
    const loaded = await load();
    const { digest, file, report } = loaded;
    if (digest !== undefined) await autosave.finish();
    const copies = (digest === undefined ? [] : await storedPlans(editor)).filter(
      ({ source }) => source && (source.digest === digest || source.name === planName(loaded.plan)),
    );
    const ofThisFile = copies.filter(({ source }) => source?.digest === digest);
    // A stored plan that was saved to this very file goes on, with its earlier versions.
    const saved = report
      ? undefined
      : ofThisFile.find(({ edited, source }) => edited && !source?.isEditedSince);
    const stored = loaded.stored ?? (saved && (await readPlan(database, saved.id).catch(() => undefined)));
    const plan = await withCardsPlaced(
      editor,
      withClashesSetAside(stored?.plan ?? (report ? withSensibleStep(loaded.plan) : loaded.plan)),
    );

    await autosave.finish();
    if (editor.getState().opening !== opening) return false;
    if (autosave.hasUnsavedEdits() && !host.confirm('The open plan could not be saved. Discard its changes?'))
      return false;
    show(editor, plan, { ...loaded, stored });
    if (file) linkFile(editor, file, [{ id: editor.getState().storedId }, ...ofThisFile]);

    const copy = [...ofThisFile, ...copies].find(({ source }) => source?.isEditedSince);
    const notes = noticeOfNotes(editor, name, loaded);
    const notice = copy ? withOffer(editor, copy, ofThisFile.includes(copy), notes) : notes;
    if (notice) notify(editor, notice);
    return true;
  } catch (error) {
    const title = `${name} could not be opened.`;
    notify(editor, {
      topic: 'open',
      tone: 'error',
      title,
      lines: linesOf(error),
      actions: rescue && [rescue],
    });
    return false;
  } finally {
    if (editor.getState().opening === opening) editor.setState({ opening: undefined });
  }
}

/** A plan that is no file of Leeway's has no mode of its own yet, and takes the one in use. */
export function withModeInUse(editor: Editor, plan: Plan): Plan {
  return plan.settings ? plan : withSettings(plan, settingsOf(editor.getState().plan));
}

export function openEmptyPlan(editor: Editor): Promise<boolean> {
  return open(editor, 'A new plan', () => ({
    plan: withModeInUse(editor, { ...emptyPlan(), uid: newId() }),
    isBuiltIn: true,
  }));
}

export function openExample(editor: Editor, { name, load }: Example): Promise<boolean> {
  return open(editor, name, async () => ({
    plan: withModeInUse(editor, { ...((await load()).default as Plan), uid: newId() }),
    isBuiltIn: true,
  }));
}

export async function downloadAsStored({ database, host }: Editor, { id, name }: Listed): Promise<void> {
  downloadJson(host, name, 'recovered.json', await salvage(database, id));
}

/** A stored plan that cannot be read stays stored, and is offered as a file. */
export function openStored(editor: Editor, listed: Listed): Promise<boolean> {
  const load = (): Promise<Loaded> =>
    readPlan(editor.database, listed.id).then((stored) => ({ plan: stored.plan, stored }));
  const rescue = { label: 'Download what is stored', run: () => void downloadAsStored(editor, listed) };
  return open(editor, `The saved plan “${listed.name}”`, load, rescue);
}
