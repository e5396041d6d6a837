import { expect, test } from 'vitest';
import { digestOf } from '../../plan/digest.ts';
import { parsePlan } from '../../plan/parse.ts';
import { fileOf, newBrowser, noticesOf, outcomeOf, planOf, press } from '../../testing/editor.ts';
import { nedtrain } from '../../testing/nedtrain.ts';
import { showView } from '../document/selection.ts';
import { changeCrew, changePlan, changeSettings } from '../edits/plan.ts';
import { changeTasks } from '../edits/tasks.ts';
import { changeUnit } from '../edits/time.ts';
import { shareWithCrew } from '../exporting/crew-plans.ts';
import { exportCalendars, exportTable } from '../exporting/export.ts';
import { save } from '../exporting/save.ts';
import { fragmentFor } from '../exporting/write-link.ts';
import { notify } from '../notices.ts';
import { until } from '../solving/waiting.ts';
import { listPlans } from '../storage/reading.ts';
import { openFile } from './import-file.ts';
import { duplicateOpenPlan } from './library.ts';
import { openEmptyPlan } from './open.ts';

const setDeadline = (editor, deadline) => changePlan(editor, 'change deadline', { deadline });

async function openEditedCopy(editor) {
  const { opened } = editor.getState();
  press(editor, 'Open the edited copy');
  await until(editor, (state) => state.opened > opened);
}

/** A file on a disk in memory, as `leeway open` serves it. */
function servedFile(content, name = 'plan.json') {
  const disk = { text: typeof content === 'string' ? content : JSON.stringify(content) };
  const bytes = () => new TextEncoder().encode(disk.text);
  async function replace(digest, next) {
    await new Promise((resolve) => setTimeout(resolve, 5));
    if (digest !== digestOf(bytes())) return false;
    disk.text = new TextDecoder().decode(next);
    return true;
  }
  return { disk, served: { name, options: {}, read: async () => bytes().buffer, linked: { name, replace } } };
}

test('a saved file gives the same windows in another browser, whatever mode is in use there', async () => {
  const here = await newBrowser().visit();
  const plain = planOf(here);
  changeSettings(here, { mode: 'eaf' });
  await save(here);
  const { schedule } = await outcomeOf(here);
  const there = await newBrowser().visit();
  changeSettings(there, { mode: 'etf' });
  await openFile(there, fileOf(here.host.downloads[0].content));
  expect((await outcomeOf(there)).schedule).toEqual(schedule);
  await openFile(there, fileOf(plain));
  expect((await outcomeOf(there)).schedule.flexibility).toBe(155);
});

test.each([
  ['file', nedtrain()],
  ['table', 'Task,Duration,Predecessors\nDig,2,\nPour,3,1\n'],
])('opening a %s again offers the edited copy', async (_, content) => {
  const editor = await newBrowser().visit();
  const openIt = () => openFile(editor, fileOf(content), { preview: 'on-problems' });
  await openIt();
  await openIt();
  expect(noticesOf(editor).join()).not.toContain('edited');
  setDeadline(editor, 999);
  await openIt();
  expect(planOf(editor).deadline).not.toBe(999);
  expect(noticesOf(editor)).toEqual([expect.stringContaining('You have opened this before')]);
  await openEditedCopy(editor);
  expect([planOf(editor).deadline, noticesOf(editor)]).toEqual([999, []]);
  await expect.poll(() => listPlans(editor.database), { timeout: 30_000 }).toHaveLength(1);
});

test("opening a crew's link again offers the chosen starts", async () => {
  const { visit } = newBrowser();
  const fragment = fragmentFor(nedtrain());
  const first = await visit({ fragment });
  changeTasks(first, ['t1'], 'choose start', { chosenStart: 7 });
  await first.autosave.finish();
  first.close();
  const second = await visit({ fragment });
  await openEditedCopy(second);
  expect(planOf(second).tasks[0].chosenStart).toBe(7);
});

test('the order that a search stores does not count as an edit', async () => {
  const editor = await newBrowser().visit();
  changeCrew(editor, planOf(editor).crews[0].id, 'change capacity', { capacity: 2 });
  const file = fileOf({ ...planOf(editor), deadline: 200 });
  await openFile(editor, file);
  await outcomeOf(editor);
  expect(planOf(editor).capacityOrder).toBeDefined();
  await openFile(editor, file);
  expect(noticesOf(editor)).toEqual([]);
});

test('being allowed to be late does not count as an edit', async () => {
  const editor = await newBrowser().visit();
  const file = fileOf({ ...nedtrain(), deadline: 20 });
  await openFile(editor, file);
  await until(editor, (state) => state.plan.allowLate);
  await openFile(editor, file);
  expect(noticesOf(editor)).toEqual([]);
});

test('saving writes to the served file, again and again, and also after a reload', async () => {
  const { visit } = newBrowser();
  const { disk, served } = servedFile(nedtrain());
  const editor = await visit({ served });
  setDeadline(editor, 90);
  await editor.autosave.finish();
  expect(editor.getState().differsFromFile).toBe(true);
  await Promise.all([save(editor), save(editor)]);
  await editor.autosave.finish();
  expect([JSON.parse(disk.text), noticesOf(editor)]).toEqual([planOf(editor), ['Saved to plan.json.']]);
  expect(editor.getState().differsFromFile).toBe(false);

  setDeadline(editor, 91);
  await editor.autosave.finish();
  editor.close();
  const reloaded = await visit({ served, sessionStorage: editor.host.sessionStorage });
  await save(reloaded);
  await reloaded.autosave.finish();
  expect(JSON.parse(disk.text).deadline).toBe(91);

  const anotherDay = await visit({ served });
  expect(noticesOf(anotherDay)).toEqual([]);
  expect(await listPlans(anotherDay.database)).toHaveLength(1);
});

test('saving never overwrites a change on the disk, nor with another plan', async () => {
  const { visit } = newBrowser();
  const { disk, served } = servedFile(nedtrain());
  const editor = await visit({ served });
  setDeadline(editor, 90);
  const theirs = (disk.text = JSON.stringify({ ...nedtrain(), deadline: 85 }));
  await save(editor);
  expect(noticesOf(editor)).toEqual([expect.stringContaining('has changed on the disk')]);
  await editor.autosave.finish();
  editor.close();

  const reloaded = await visit({ served, sessionStorage: editor.host.sessionStorage });
  expect([planOf(reloaded).deadline, noticesOf(reloaded)]).toEqual([
    85,
    [expect.stringContaining('another version')],
  ]);
  await openEditedCopy(reloaded);
  await save(reloaded);
  await openEmptyPlan(reloaded);
  await save(reloaded);
  expect([disk.text, reloaded.host.downloads.length]).toEqual([theirs, 2]);
});

test("saving leaves another program's file alone, and says so", async () => {
  const table = 'Task,Duration\nDig,2\n';
  const { disk, served } = servedFile(table, 'tasks.csv');
  const editor = await newBrowser().visit({ served });
  await save(editor);
  expect([disk.text, editor.host.downloads[0].name]).toEqual([table, 'tasks.plan.json']);
  expect(noticesOf(editor).at(-1)).toMatch(/copy of the plan was downloaded.*tasks\.csv .* stays as it is/);
});

test('notices do not pile up, and only those about the browser outlive their plan', async () => {
  const editor = await newBrowser().visit();
  notify(editor, { topic: 'update', about: 'browser', tone: 'info', title: 'A new version is ready.' });
  await openFile(editor, fileOf('{', 'bad.json'));
  await exportCalendars(editor);
  changeUnit(editor, 'hour');
  changeUnit(editor, 'day');
  expect(editor.getState().notices.map(({ topic }) => topic)).toEqual(['update', 'export', 'edit']);
  await openEmptyPlan(editor);
  expect(noticesOf(editor)).toEqual(['A new version is ready.']);
});

test('an export waits for the windows of the last edit', async () => {
  const editor = await newBrowser().visit();
  changeTasks(editor, ['t1'], 'rename', { name: 'Inspect', duration: 21 });
  await exportTable(editor, 'csv', ',');
  expect(editor.host.downloads[0].content).toMatch(/Inspect.*,21,/);
});

test("a crew's file opens with the windows of its sheet", async () => {
  const planner = await newBrowser().visit();
  changeSettings(planner, { mode: 'etf' });
  showView(planner, 'crews');
  await outcomeOf(planner);
  for (const form of ['file', 'sheet']) await shareWithCrew(planner, planOf(planner).crews[0].id, form);
  const [file, sheet] = planner.host.downloads;
  const crew = await newBrowser().visit({ fragment: fragmentFor(parsePlan(JSON.parse(file.content))) });
  const { mode, tasks } = (await outcomeOf(crew)).schedule;
  const onScreen = tasks.map(({ window }) => `Start from ${window[0]} to ${window[1]}`);
  expect([mode, sheet.content.match(/Start from [^<]*/g).sort()]).toEqual(['etf', onScreen.sort()]);
});

test('each new, example and copied plan has an identity of its own for calendar programs', async () => {
  const editor = await newBrowser().visit();
  const uids = [planOf(editor).uid];
  for (const open of [duplicateOpenPlan, openEmptyPlan, openEmptyPlan]) {
    await open(editor);
    uids.push(planOf(editor).uid);
  }
  expect(new Set(uids.filter(Boolean)).size).toBe(4);
});
