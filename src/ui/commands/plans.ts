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
import { openFile } from '../../store/opening/import-file.ts';
import { deleteOpenPlan, duplicateOpenPlan, listedOpenPlan } from '../../store/opening/library.ts';
import { openEmptyPlan } from '../../store/opening/open.ts';
import { pickFiles, pickFileToOpen } from '../../store/page/files.ts';
import { editor } from '../editor.ts';
import { showLibrary } from '../library/library-state.ts';
import { command, whileTyping } from './command.ts';

export const PLAN_COMMANDS = {
  newPlan: command('New empty plan', FilePlus2, [], openEmptyPlan),
  library: command('All plans…', Library, ['O'], () => showLibrary()),
  renamePlan: command('Rename plan…', Pencil, [], () =>
    showLibrary({ renaming: editor.getState().storedId }),
  ),
  duplicatePlan: command('Duplicate plan', Copy, [], duplicateOpenPlan),
  versions: command('Earlier versions…', History, [], () =>
    showLibrary({ versionsOf: listedOpenPlan(editor.getState()) }),
  ),
  deletePlan: command('Delete plan', Trash2, [], deleteOpenPlan),
  open: whileTyping(
    command('Open', FolderOpen, ['Mod+O'], () =>
      pickFileToOpen(({ file, linked }) => openFile(editor, file, { linked })),
    ),
  ),
  update: command('Update from a newer file…', RefreshCw, [], () =>
    pickFiles(false, async ([file]) =>
      (await import('../../store/opening/update.ts')).updateFromFile(editor, file),
    ),
  ),
  checkPlan: command('Check the plan', ListChecks, [], () => editor.setState({ dialog: 'plan check' })),
  makeCrews: command('Make crews…', Users, [], () => editor.setState({ dialog: 'make crews' })),
  importReport: command(
    'Import report',
    ClipboardList,
    [],
    () => editor.setState({ dialog: 'import report' }),
    ({ importReport }) => importReport !== undefined,
  ),
};
