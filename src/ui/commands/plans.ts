import {
  ClipboardList,
  Copy,
  FilePlus2,
  FolderOpen,
  History,
  Library,
  ListChecks,
  Pencil,
  RefreshCw,
  Trash2,
  Users,
} from 'lucide-react';
import { showView } from '../../store/document/selection.ts';
import { listedOpenPlan, openEmptyPlan } from '../../store/opening/open.ts';
import { pickFiles, pickFileToOpen } from '../../store/page/files.ts';
import { editor } from '../editor.ts';
import { showLibrary } from '../library/library-state.ts';
import { command, whileTyping, withPart } from './command.ts';

export const PLAN_COMMANDS = {
  newPlan: command('New empty plan', FilePlus2, [], openEmptyPlan),
  library: command('All plans…', Library, ['O'], () => showLibrary()),
  renamePlan: command('Rename plan…', Pencil, [], () =>
    showLibrary({ renaming: editor.getState().storedId }),
  ),
  duplicatePlan: command('Duplicate plan', Copy, [], () =>
    withPart(import('../../store/opening/library.ts'), (library) => library.duplicateOpenPlan(editor)),
  ),
  versions: command('Earlier versions…', History, [], () =>
    showLibrary({ versionsOf: listedOpenPlan(editor.getState()) }),
  ),
  deletePlan: command('Delete plan', Trash2, [], () =>
    withPart(import('../../store/opening/library.ts'), (library) => library.deleteOpenPlan(editor)),
  ),
  open: whileTyping(
    command('Open', FolderOpen, ['Mod+O'], () =>
      pickFileToOpen(({ file, linked }) =>
        withPart(import('../../store/opening/import-file.ts'), ({ openFile }) =>
          openFile(editor, file, { linked }),
        ),
      ),
    ),
  ),
  update: command('Update from a newer file…', RefreshCw, [], () =>
    pickFiles(false, ([file]) =>
      withPart(import('../../store/opening/update.ts'), ({ updateFromFile }) => updateFromFile(editor, file)),
    ),
  ),
  checkPlan: command('Check the plan', ListChecks, [], () => editor.setState({ dialog: 'plan check' })),
  makeCrews: command('Make crews…', Users, [], () => editor.setState({ dialog: 'make crews' })),
  share: command('Share with the crews’ phones…', Users, [], () => {
    showView(editor, 'run');
    editor.setState({ dialog: 'share' });
  }),
  importReport: command(
    'Import report',
    ClipboardList,
    [],
    () => editor.setState({ dialog: 'import report' }),
    ({ importReport }) => importReport !== undefined,
  ),
};
