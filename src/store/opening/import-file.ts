// Opening a file or pasted cells as a plan.
import type { Editor } from '../editor.ts';
import { open } from './open.ts';
import { PASTED, readFile, type OpenFileOptions } from './read-file.ts';

/** Resolves, once the planner has confirmed or cancelled any preview, to whether the file opened. */
export async function openFile(editor: Editor, file: File, how: OpenFileOptions = {}): Promise<boolean> {
  editor.getState().pendingImport?.cancel();
  editor.setState({ dialog: undefined });
  return readFile(editor, file, how).then(
    async (loaded) => {
      if (!loaded?.isUpdate) return loaded !== undefined && open(editor, file.name, () => loaded);
      await (await import('./update.ts')).reviewUpdate(editor, file.name, loaded);
      return false;
    },
    (error: Error) => open(editor, file.name, () => Promise.reject(error)),
  );
}

/** Opens a block of cells, as copied from a spreadsheet, as a new plan. */
export function importPastedCells(editor: Editor, text: string): void {
  // The clipboard does not always end its last row, and that row must not look cut short.
  void openFile(editor, new File([text, '\n'], PASTED));
}
