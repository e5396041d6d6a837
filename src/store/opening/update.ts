// Bringing the open plan up to date from a newer file, and comparing a plan with an earlier version.
// Both show their findings as a review, and nothing changes until the planner applies an update.
import { placeByLinks } from '../../drawing/layout/place-by-links.ts';
import { optionsAsBefore } from '../../formats/as-before.ts';
import { importRecordOf } from '../../plan/imported-from.ts';
import { applyPatch } from '../../plan/patch.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Side } from '../../plan/update/values.ts';
import { Connection } from '../../worker/connection.ts';
import { recordStep, settledPlan, undo } from '../document/history.ts';
import type { Editor } from '../editor.ts';
import { linesOf, notify, tellOfEdit } from '../notices.ts';
import type { Review } from '../review.ts';
import { NOTHING } from '../state.ts';
import { readVersion } from '../storage/reading.ts';
import type { Version } from '../storage/summary.ts';
import { keepPresentVersion, planWithId } from './library.ts';
import type { Loaded } from './open.ts';
import { readFile } from './read-file.ts';

interface Reviewing {
  worker: Connection<'update'>;
  show: (change: Partial<Review>) => void;
  close: () => void;
  isOver: () => boolean;
  /** Should the work fail, the review closes and a notice says why. */
  guarded: (work: () => Promise<void>) => Promise<void>;
}

function startReview(editor: Editor, title: string, failure: string): Reviewing {
  editor.getState().review?.close();
  const worker = new Connection(editor.host.spawn, 'update');
  // Opening another plan ends the review too.
  const isOver = (): boolean => editor.getState().review?.close !== close;
  function close(): void {
    worker.close();
    if (!isOver()) editor.setState({ review: undefined });
  }
  editor.setState({ review: { title, isBusy: true, close } });
  return {
    worker,
    close,
    isOver,
    show(change) {
      if (!isOver()) editor.setState(({ review }) => ({ review: { ...(review as Review), ...change } }));
    },
    guarded: (work) =>
      work().catch((error: unknown) => {
        if (!isOver())
          notify(editor, { topic: 'open', tone: 'error', title: failure, lines: linesOf(error) });
        close();
      }),
  };
}

function adopt(editor: Editor, name: string, next: Plan, ids: Map<string, string>, { report }: Loaded): void {
  const unplaced = next.tasks.flatMap(({ id, position }) => (position ? [] : id));
  // The file's plan comes as it is, even with a loop that the gate would refuse.
  recordStep(editor, 'update from a file', placeByLinks(next, unplaced), NOTHING);
  const renamed = (old: ReadonlySet<string>): Set<string> =>
    new Set(Array.from(old, (id) => ids.get(id) ?? id));
  editor.setState(({ collapsedRows, collapsedCards }) => ({
    collapsedRows: renamed(collapsedRows),
    collapsedCards: collapsedCards && renamed(collapsedCards),
    importReport: report,
  }));
  const actions = [{ label: 'Undo that', run: () => undo(editor) }];
  if (report?.notes.length)
    actions.push({ label: 'Import report', run: () => editor.setState({ dialog: 'import report' }) });
  tellOfEdit(editor, { tone: 'info', title: `The plan is updated from ${name}.`, actions });
}

/** For a file that has been read. Resolves when the review shows its findings. */
export function reviewUpdate(editor: Editor, name: string, loaded: Loaded): Promise<void> {
  const { worker, show, close, isOver, guarded } = startReview(
    editor,
    `Update from ${name}`,
    `The plan could not be updated from ${name}.`,
  );
  let sides: Record<string, Side> = {};
  let latest: { plan: Plan; sides: typeof sides; next: Plan; ids: Map<string, string> } | undefined;
  const isFresh = (): boolean => latest?.plan === settledPlan(editor.getState()) && latest.sides === sides;

  async function refresh(): Promise<void> {
    const asked = { plan: settledPlan(editor.getState()), sides };
    const { patch, ids, ...report } = await worker.call('update', worker.pack(asked.plan), { sides });
    if (asked.sides !== sides) return;
    latest = { ...asked, next: applyPatch(asked.plan, patch), ids };
    // A task that the planner has chosen to keep stays on the list, so that the choice can be taken back.
    const tasksRemoved =
      editor.getState().review?.report?.changes.tasksRemoved ?? report.changes.tasksRemoved;
    show({ report: { ...report, changes: { ...report.changes, tasksRemoved } }, isBusy: false });
  }

  function choose(keys: readonly string[], side: Side): void {
    sides = { ...sides, ...Object.fromEntries(keys.map((key) => [key, side])) };
    show({ sides, isBusy: true });
    void guarded(refresh);
  }

  async function apply(): Promise<void> {
    show({ isBusy: true, isApplying: true });
    // Undo brings the plan back too, so a storage that is full or blocked need not stop the update.
    await keepPresentVersion(editor, { isBeforeUpdate: true }).catch(() => undefined);
    // A crew's report may have come in meanwhile.
    while (!isOver() && !isFresh()) await refresh();
    if (latest && !isOver()) adopt(editor, name, latest.next, latest.ids, loaded);
    close();
  }

  show({ update: { choose, apply: () => guarded(apply) }, sides });
  return guarded(() => worker.call('hold', loaded.asRead ?? loaded.plan).then(refresh));
}

/** Resolves when the review shows its findings, or when the planner has cancelled the file's preview. */
export async function updateFromFile(editor: Editor, file: File): Promise<void> {
  const { plan, opened } = editor.getState();
  try {
    const loaded = await readFile(editor, file, {
      isUpdate: true,
      recall: ({ choices }) => optionsAsBefore(importRecordOf(plan), choices),
    });
    if (loaded && editor.getState().opened === opened) await reviewUpdate(editor, file.name, loaded);
  } catch (error) {
    notify(editor, {
      topic: 'open',
      tone: 'error',
      title: `${file.name} could not be read.`,
      lines: linesOf(error),
    });
  }
}

/** `when` is the version's time in words. */
export function compareWithVersion(
  editor: Editor,
  id: string,
  version: Version,
  when: string,
): Promise<void> {
  const { worker, show, guarded } = startReview(
    editor,
    `Changes since the version of ${when}`,
    'The versions could not be compared.',
  );
  return guarded(async () => {
    await worker.call('hold', await readVersion(editor.database, id, version.stamp));
    const changes = await worker.call('compare', worker.pack(await planWithId(editor, id)));
    show({ report: { changes, decisions: [], notes: [] }, isBusy: false });
  });
}
