// Reading a file or pasted cells in the import worker, while the planner corrects and confirms the preview.
import type { ImportOptions, PlanFile } from '../../formats/imported.ts';
import type { Preview } from '../../formats/preview.ts';
import type { Plan } from '../../plan/plan.ts';
import { PlanError } from '../../plan/problems.ts';
import { countOf } from '../../plan/text.ts';
import { Connection } from '../../worker/connection.ts';
import type { SentFile } from '../../worker/services/import.ts';
import type { Editor } from '../editor.ts';
import type { LinkedFile } from '../host.ts';
import type { PendingImport } from '../state.ts';
import { rememberedMapping, rememberMapping } from './mappings.ts';
import { withModeInUse, type Loaded } from './open.ts';

export interface OpenFileOptions {
  options?: ImportOptions;
  /** Without this, the preview shows when the file leaves something to choose. */
  preview?: 'always' | 'on-problems';
  /** The way back to the file. Only a plan in Leeway's own format is saved there. */
  linked?: LinkedFile;
  /** For an update: only a table's preview shows, and the file is read as `recall` says that the last one was. */
  isUpdate?: boolean;
  recall?: (preview: Preview) => ImportOptions | undefined;
}

export const PASTED = 'Pasted cells';

function hasQuestions({ table, choices }: Preview, { isUpdate }: OpenFileOptions): boolean {
  return (
    table !== undefined ||
    (!isUpdate && [choices.project, choices.crewFrom].some((choice) => (choice?.values.length ?? 0) > 1))
  );
}

const unpacked = (sent: SentFile): PlanFile => ({ ...sent, plan: JSON.parse(sent.plan) as Plan });

function imported(editor: Editor, file: File, options: ImportOptions, sent: SentFile): Loaded {
  const { plan, notes } = unpacked(sent);
  const name = plan.name ?? file.name.replace(/(?<=.)(?:\.plan)?\.\w{1,5}$/, '');
  const summary = `${countOf(plan.tasks.length, 'task')} and ${countOf(plan.links.length, 'link')}`;
  return {
    plan: withModeInUse(editor, { ...plan, name }),
    asRead: plan,
    digest: file.name === PASTED ? undefined : sent.digest,
    report: { file, options, summary, notes },
  };
}

/** Gives undefined if the planner cancels. */
export async function readFile(
  editor: Editor,
  file: File,
  how: OpenFileOptions,
): Promise<Loaded | undefined> {
  let isOver = false;
  /** Looked up once, so that the planner can go back to the guesses. */
  let remembered: ImportOptions | undefined;
  /** Ends the wait for the planner, who has confirmed the preview or not. */
  let wake: (isConfirmed: boolean) => void = () => undefined;
  let pending: PendingImport = {
    name: file.name,
    options: how.options ?? {},
    correct(options) {
      show({ options });
      wake(false);
    },
    confirm: () => wake(true),
    isUpdate: how.isUpdate,
    confirmAsUpdate:
      how.isUpdate || !editor.getState().plan.importedFrom
        ? undefined
        : () => {
            show({ isUpdate: true });
            wake(true);
          },
    cancel: end,
  };
  const worker = new Connection(editor.host.spawn, 'import', { onReport: (progress) => show({ progress }) });

  function show(change: Partial<PendingImport>): void {
    if (!isOver) editor.setState({ pendingImport: (pending = { ...pending, ...change }) });
  }

  function end(): void {
    if (isOver) return;
    isOver = true;
    worker.close();
    wake(false);
    editor.setState({ pendingImport: undefined });
  }

  try {
    for (let hasShown = false; ;) {
      const { options } = pending;
      show({ progress: 0 });
      const reading = await worker.call('read', file, options);
      if ('refusal' in reading) throw new PlanError(reading.refusal);
      if ('own' in reading) return { ...unpacked(reading.own), file: how.linked };
      // Corrections that came in meanwhile are read as one.
      if (options !== pending.options) continue;
      if (!remembered && !how.options && !how.preview && !options.columns) {
        remembered = how.recall?.(reading.preview) ?? rememberedMapping(editor.host, reading.preview);
        if (remembered) {
          show({ options: { ...remembered, ...options } });
          continue;
        }
      }
      const isRemembered = Object.keys(remembered ?? {}).some((name) => name in options);
      const preview = { ...reading.preview, isRemembered };
      const asks = how.preview ? how.preview === 'always' : hasQuestions(preview, how);
      let isConfirmed = !hasShown && preview.found !== undefined && !asks;
      if (!isConfirmed) {
        hasShown = true;
        show({ preview, progress: undefined });
        isConfirmed = await new Promise<boolean>((resolve) => (wake = resolve));
      }
      const sent = isConfirmed ? await worker.call('take') : undefined;
      if (!sent) continue;
      if (asks) rememberMapping(editor.host, preview, options);
      return { ...imported(editor, file, options, sent), isUpdate: pending.isUpdate };
    }
  } catch (error) {
    if (isOver) return undefined;
    throw error;
  } finally {
    end();
  }
}
