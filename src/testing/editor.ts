// Whole editors without a browser. Workers run behind real message channels, and storage is an IndexedDB in memory.
import 'fake-indexeddb/auto';
import { expose } from 'comlink';
import { IDBFactory } from 'fake-indexeddb';
import { onTestFinished } from 'vitest';
import { createEditor } from '../store/create-editor.ts';
import { openFirstPlan } from '../store/opening/first-plan.ts';
import { until } from '../store/solving/waiting.ts';
import { stateFor } from '../store/state.ts';
import { dispatcher } from '../worker/dispatcher.ts';
import { memoryStorage } from './memory-storage.ts';

export function spawnInProcess() {
  const { port1, port2 } = new MessageChannel();
  expose(dispatcher(port2), port2);
  return Object.assign(port1, { terminate: () => port1.close() });
}

/** A browser with empty storage. A tab that is given another's `sessionStorage` is that tab after a reload. */
export function newBrowser(address = 'http://127.0.0.1/') {
  globalThis.indexedDB = new IDBFactory();
  const localStorage = memoryStorage();

  function newTab(sessionStorage = memoryStorage()) {
    const downloads = [];
    const threads = [];
    const host = {
      address,
      localStorage,
      sessionStorage,
      downloads,
      spawn: () => threads[threads.push(spawnInProcess()) - 1],
      nextFrame: () => new Promise((resolve) => setTimeout(resolve)),
      confirm: () => false,
      download: (name, type, content) => downloads.push({ name, content }),
    };
    const editor = createEditor(host);
    // A closed tab neither works nor writes.
    editor.close = () => {
      if (editor.getState().sharing) editor.setState({ sharing: undefined });
      threads.forEach((thread) => thread.terminate());
      editor.database.transact = () => new Promise(() => undefined);
    };
    onTestFinished(editor.close);
    return editor;
  }

  async function visit({ fragment, served, sessionStorage } = {}) {
    const editor = newTab(sessionStorage);
    await openFirstPlan(editor, fragment, served);
    await editor.autosave.finish();
    return editor;
  }

  return { localStorage, newTab, visit };
}

/** An editor that holds the plan just as it is given, and stores nothing. */
export function editorWith(plan) {
  const editor = newBrowser().newTab();
  editor.setState({ ...stateFor(plan), opened: 1 });
  return editor;
}

/** What the solver answers to the plan as it is now. */
export async function outcomeOf(editor) {
  await until(editor, ({ solving, searching }) => solving.status !== 'running' && !searching);
  return editor.getState().result.outcome;
}

export const planOf = (editor) => editor.getState().plan;

export const noticesOf = (editor) =>
  editor.getState().notices.map(({ title, lines = [] }) => [title, ...lines].join(' '));

export function press(editor, label) {
  const actions = editor.getState().notices.flatMap((notice) => notice.actions ?? []);
  actions.find((action) => action.label === label).run();
}

export const fileOf = (content, name = 'plan.json') =>
  new File([typeof content === 'string' ? content : JSON.stringify(content)], name);
