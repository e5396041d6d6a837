import { expect, test, vi } from 'vitest';
import { fileOf, newBrowser, noticesOf, outcomeOf, planOf, press } from '../../testing/editor.ts';
import { makePlan } from '../../testing/make-plan.ts';
import { nedtrain } from '../../testing/nedtrain.ts';
import { beginGesture } from '../edits/gesture.ts';
import { changePlan, changeSettings } from '../edits/plan.ts';
import { openFile } from '../opening/import-file.ts';
import { restoreVersion } from '../opening/library.ts';
import { openEmptyPlan } from '../opening/open.ts';
import { writeBackup } from './backup.ts';
import { listPlans, listVersions, readPlan, readStored } from './reading.ts';

const PATIENCE = { timeout: 30_000 };
const setDeadline = (editor, deadline) => changePlan(editor, 'change deadline', { deadline });
const storedOf = (editor) => readStored(editor.database, editor.getState().storedId);

async function save(editor, deadline) {
  setDeadline(editor, deadline);
  await editor.autosave.finish();
}

test('an edit is saved by itself, as a small patch, and the next visit has it', async () => {
  const { visit } = newBrowser();
  const editor = await visit();
  changeSettings(editor, { mode: 'eaf' });
  expect(editor.getState().saving).toBe('saving');
  await expect.poll(() => editor.getState().saving, PATIENCE).toBe('saved');
  const { changes } = await storedOf(editor);
  expect(changes).toHaveLength(1);
  expect(JSON.stringify(changes).length).toBeLessThan(300);
  editor.close();
  expect((await outcomeOf(await visit())).schedule.flexibility).toBeCloseTo(135);
});

test('a drag is saved when it ends, and not before', async () => {
  const editor = await newBrowser().visit();
  const drag = beginGesture(editor, 'drag');
  drag.update((plan) => ({ ...plan, deadline: 90 }));
  await editor.autosave.finish();
  expect((await storedOf(editor)).changes).toHaveLength(0);
  drag.end();
  await editor.autosave.finish();
  expect((await storedOf(editor)).changes).toHaveLength(1);
});

test('at rest the changes are folded into the text, and the old text is a version that can be restored', async () => {
  const editor = await newBrowser().visit();
  const { storedId: id } = editor.getState();
  await save(editor, 90);
  await save(editor, 95);
  await expect.poll(async () => (await storedOf(editor)).changes, PATIENCE).toEqual([]);
  expect(JSON.parse((await storedOf(editor)).base)).toEqual(planOf(editor));
  const [first] = await listVersions(editor.database, id);
  await restoreVersion(editor, { id }, first);
  expect(planOf(editor).deadline).toBe(100);
  expect((await listVersions(editor.database, id))[0].isBeforeRestoring).toBe(true);
});

test.each([
  ['whole', nedtrain()],
  ['as a patch', makePlan('project', 8000)],
])('what a closing tab could not save is backed up %s, and recovered', async (how, plan) => {
  const { visit, localStorage } = newBrowser();
  const editor = await visit();
  await openFile(editor, fileOf(plan));
  await editor.autosave.finish();
  editor.close();
  setDeadline(editor, 99_999);
  expect(writeBackup(editor)).toBe(true);
  const [backup] = Object.values(localStorage);
  expect('plan' in JSON.parse(backup)).toBe(how === 'whole');

  const next = await visit();
  expect(planOf(next)).toEqual(planOf(editor));
  expect([Object.keys(localStorage), noticesOf(next)]).toEqual([[], []]);
});

test('a backup of a plan that has since changed elsewhere is kept beside it', async () => {
  const { visit } = newBrowser();
  const [closed, other] = [await visit(), await visit()];
  closed.close();
  await save(other, 90);
  setDeadline(closed, 95);
  writeBackup(closed);
  const next = await visit();
  expect(noticesOf(next)).toEqual([expect.stringContaining('has also changed elsewhere')]);
  const plans = await listPlans(next.database);
  const kept = plans.map(async ({ id, origin }) => [
    origin,
    (await readPlan(next.database, id)).plan.deadline,
  ]);
  expect(new Map(await Promise.all(kept))).toEqual(
    new Map([
      [undefined, 90],
      ['From a closed tab', 95],
    ]),
  );
});

test('a tab that stays open after all drops its backup once it has saved', async () => {
  const { visit, localStorage } = newBrowser();
  const editor = await visit();
  setDeadline(editor, 90);
  writeBackup(editor);
  expect(Object.keys(localStorage)).toHaveLength(1);
  await editor.autosave.finish();
  expect(Object.keys(localStorage)).toEqual([]);
});

test('two tabs follow each other, and part ways when both edit at once', async () => {
  const { visit } = newBrowser();
  const [one, two] = [await visit(), await visit()];
  await save(one, 90);
  await expect.poll(() => planOf(two).deadline, PATIENCE).toBe(90);
  await Promise.all([save(one, 91), save(two, 92)]);
  expect([planOf(one).deadline, planOf(two).deadline]).toEqual([91, 92]);
  expect(one.getState().storedId).not.toBe(two.getState().storedId);
  expect(await listPlans(one.database)).toHaveLength(2);
});

test('when storage fails, the plan is offered as a file, no other replaces it, and saving resumes', async () => {
  const editor = await newBrowser().visit();
  const full = new DOMException('Full.', 'QuotaExceededError');
  const failing = vi.spyOn(editor.database, 'transact').mockRejectedValue(full);
  await save(editor, 90);
  expect(noticesOf(editor)).toEqual([expect.stringContaining('Its storage is full')]);
  press(editor, 'Download the plan');
  expect(JSON.parse(editor.host.downloads[0].content).deadline).toBe(90);
  expect(await openEmptyPlan(editor)).toBe(false);
  failing.mockRestore();
  await editor.autosave.finish();
  expect([editor.getState().saving, noticesOf(editor)]).toEqual(['saved', []]);
  expect((await storedOf(editor)).changes).toHaveLength(1);
});

test('a mode that the first release kept in the summary moves into the plan', async () => {
  const { newTab, visit } = newBrowser();
  const text = JSON.stringify(nedtrain());
  const about = { stamp: 's1', name: 'NedTrain', taskCount: 13 };
  await newTab().database.transact('readwrite', async (transaction) => {
    await transaction.objectStore('plans').put(text, 'a');
    await transaction.objectStore('summaries').put({
      ...about,
      id: 'a',
      settings: { mode: 'etf', leximin: true, solver: 'glpk' },
      edited: true,
      usedAt: 1,
      changedAt: 1,
      base: { ...about, at: 1, size: text.length },
      changeCount: 0,
    });
  });
  const editor = await visit();
  expect((await outcomeOf(editor)).schedule.flexibility).toBeCloseTo(95);
  expect(editor.getState().solver).toBe('glpk');
  changeSettings(editor, { mode: 'max', leximin: false });
  await editor.autosave.finish();
  editor.close();
  expect(planOf(await visit())).not.toHaveProperty('settings');
});
