import type { Editor } from '../editor.ts';
import { dismiss, linesOf, notify } from '../notices.ts';

export type Exports = typeof import('./export.ts');

/** An export that is over sooner needs no word. */
const PATIENCE_MS = 400;

/** Loads the writers, which a first visit does not need. Says so when an export takes a while, and why when it fails. */
export async function runExport(editor: Editor, work: (exports: Exports) => Promise<void>): Promise<void> {
  dismiss(editor, 'export');
  const preparing = {
    topic: 'exporting',
    about: 'browser',
    tone: 'info',
    title: 'Preparing the export…',
  } as const;
  const timer = setTimeout(() => notify(editor, preparing), PATIENCE_MS);
  try {
    await work(await import('./export.ts'));
  } catch (error) {
    notify(editor, {
      topic: 'export',
      tone: 'warning',
      title: 'Nothing was exported.',
      lines: linesOf(error),
    });
  } finally {
    clearTimeout(timer);
    dismiss(editor, 'exporting');
  }
}
