// Saving the plan to its file.
import { fileName } from '../../formats/file-name.ts';
import { writeJson } from '../../formats/json/write.ts';
import { digestOf } from '../../plan/digest.ts';
import { planName } from '../../plan/text.ts';
import { settledPlan } from '../document/history.ts';
import { downloadPlan } from '../download.ts';
import type { Editor } from '../editor.ts';
import type { LinkedFile } from '../host.ts';
import { dismiss, linesOf, notify, tellOfEdit } from '../notices.ts';
import { linkFile } from '../opening/open.ts';
import { until } from '../solving/waiting.ts';

export function downloadOpenPlan({ host, getState }: Editor): void {
  downloadPlan(host, settledPlan(getState()));
}

/** `expected` is the digest of what the file may hold now. */
async function writeTo(editor: Editor, file: LinkedFile, expected: () => string | undefined): Promise<void> {
  const { slot } = editor.autosave;
  // A second save must expect what the first one wrote.
  while (editor.getState().isWritingFile) await until(editor, ({ isWritingFile }) => !isWritingFile);
  if (!slot || slot !== editor.autosave.slot) return;
  const plan = settledPlan(editor.getState());
  const content = new TextEncoder().encode(writeJson(plan));
  editor.setState({ isWritingFile: true });
  try {
    if (!(await file.replace(expected() ?? '', content)))
      throw new Error('It has changed on the disk since you opened it. Open it again to see that change.');
    editor.autosave.markSavedToFile(slot, plan, digestOf(content));
    linkFile(editor, file, [slot]);
    dismiss(editor, 'save');
    tellOfEdit(editor, { tone: 'info', title: `Saved to ${file.name}.` });
  } catch (error) {
    notify(editor, {
      topic: 'save',
      tone: 'error',
      title: `${file.name} was not saved.`,
      lines: [...linesOf(error), 'Your edits are still here.'],
      actions: [{ label: 'Download a copy', run: () => downloadOpenPlan(editor) }],
    });
  } finally {
    editor.setState({ isWritingFile: false });
  }
}

/** Asks for a file, which Save then keeps writing to. Only where the host can choose files. */
export async function saveAs(editor: Editor): Promise<void> {
  const chosen = await editor.host.chooseFileToSave?.(
    fileName(planName(editor.getState().plan), 'plan.json'),
  );
  if (chosen) await writeTo(editor, chosen.file, () => chosen.digest);
}

/** Writes to the plan's file. If there is no way to do that, it downloads a copy and says so. */
export async function save(editor: Editor): Promise<void> {
  const { linkedFiles, storedId, importReport } = editor.getState();
  const { slot } = editor.autosave;
  const file = linkedFiles.get(storedId);
  if (file) return writeTo(editor, file, () => slot?.source?.digest);
  downloadOpenPlan(editor);
  const line = importReport
    ? `${importReport.file.name} is not a file of Leeway’s, and stays as it is.`
    : 'The file or link that you opened stays as it is.';
  tellOfEdit(editor, {
    tone: 'info',
    title: 'A copy of the plan was downloaded.',
    lines: slot?.source ? [line] : [],
    actions: editor.host.chooseFileToSave && [{ label: 'Save as…', run: () => void saveAs(editor) }],
  });
}
