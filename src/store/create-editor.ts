import { createStore } from 'zustand';
import { storedPreferences } from './document/preferences.ts';
import type { Editor } from './editor.ts';
import type { Host } from './host.ts';
import { resumeSharing } from './publishing/resume.ts';
import { startComparing } from './solving/comparison.ts';
import { startExplaining } from './solving/explaining.ts';
import { startSearching } from './solving/order-search.ts';
import { startSolving } from './solving/solver.ts';
import { firstState } from './state.ts';
import { Autosave } from './storage/autosave.ts';
import { startCompacting } from './storage/compaction.ts';
import { Database } from './storage/database.ts';
import { followOtherTabs } from './storage/other-tabs.ts';
import { newId } from './storage/slot.ts';

/** Makes an editor and wires its parts, each of which follows the store. It has no plan until one is opened. */
export function createEditor(host: Host): Editor {
  const store = createStore(() => firstState(storedPreferences(host)));
  const database = new Database();
  const editor: Editor = {
    ...store,
    host,
    tabId: newId(),
    database,
    solver: startSolving(store, host),
    search: startSearching(store, host),
    autosave: new Autosave(store, host, database),
  };
  startComparing(store, host);
  startExplaining(store);
  startCompacting(editor);
  followOtherTabs(editor);
  resumeSharing(editor);
  return editor;
}
