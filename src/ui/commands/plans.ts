import { ClipboardList, Copy, FilePlus2, FolderOpen, History, Library, Pencil, Trash2 } from 'lucide-react';
import { openFile } from '../../store/opening/import-file.ts';
import { deleteOpenPlan, duplicateOpenPlan, listedOpenPlan } from '../../store/opening/library.ts';
import { openEmptyPlan } from '../../store/opening/open.ts';
import { pickFileToOpen } from '../../store/page/files.ts';
import { editor } from '../editor.ts';
import { showLibrary } from '../library/library-state.ts';
import type { Command } from './command.ts';

export const PLAN_COMMANDS = {
  newPlan: { label: 'New empty plan', icon: FilePlus2, run: () => openEmptyPlan(editor) },
  library: { label: 'All plans…', icon: Library, keys: ['O'], run: () => showLibrary() },
  renamePlan: {
    label: 'Rename plan…',
    icon: Pencil,
    run: () => showLibrary({ renaming: editor.getState().storedId }),
  },
  duplicatePlan: { label: 'Duplicate plan', icon: Copy, run: () => duplicateOpenPlan(editor) },
  versions: {
    label: 'Earlier versions…',
    icon: History,
    run: () => showLibrary({ versionsOf: listedOpenPlan(editor.getState()) }),
  },
  deletePlan: { label: 'Delete plan', icon: Trash2, run: () => deleteOpenPlan(editor) },
  open: {
    label: 'Open',
    icon: FolderOpen,
    keys: ['Mod+O'],
    whileTyping: true,
    run: () => pickFileToOpen(({ file, linked }) => openFile(editor, file, { linked })),
  },
  importReport: {
    label: 'Import report',
    icon: ClipboardList,
    isEnabled: ({ importReport }) => importReport !== undefined,
    run: () => editor.setState({ dialog: 'import report' }),
  },
} satisfies Record<string, Command>;
