import { rmSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ADMIN, newFolder, siteAt, spawnServer } from '../../testing/crew-server.ts';
import { fileOf, newBrowser, noticesOf, outcomeOf, planOf } from '../../testing/editor.ts';
import { hours, msProject } from '../../testing/project-files.ts';
import { redo, undo } from '../document/history.ts';
import { addCrew, changePlan } from '../edits/plan.ts';
import { recordActual } from '../edits/run.ts';
import { changeTasks } from '../edits/tasks.ts';
import { openFile } from '../opening/import-file.ts';
import { duplicateOpenPlan, restoreVersion } from '../opening/library.ts';
import { updateFromFile } from '../opening/update.ts';
import { until } from '../solving/waiting.ts';
import { listPlans, listVersions, readPlan } from '../storage/reading.ts';
import { linkFor, reissue, revoke, stopSharing } from './links.ts';
import { hasUnpublishedEdits } from './overlay.ts';
import { adoptPublished, isStale, republish, share } from './publish.ts';
import { takeInNow } from './take-in.ts';

const data = newFolder();
let server;
beforeAll(async () => void (server = await spawnServer(data)));
afterAll(() => server.stop().then(() => rmSync(data, { recursive: true })));

const sharingOf = (editor) => editor.getState().sharing;
const taskOf = (editor, id) => planOf(editor).tasks.find((task) => task.id === id);
const live = (editor) => until(editor, ({ sharing }) => sharing?.connection === 'live' && sharing.served);
const has = (editor, id, field) => until(editor, () => taskOf(editor, id)[field] !== undefined);
const fragmentOf = (editor) => new URL(linkFor(editor.host, sharingOf(editor), { role: 'planner' })).hash;

function siteOf(editor) {
  const { keys } = sharingOf(editor);
  return siteAt(server.address, { ...keys, crews: keys.crewTokens });
}

/** NedTrain, whose first task belongs to the crew A2, takes 20, and comes before t2 of A1. */
async function shared(prepare = () => undefined) {
  const browser = newBrowser(server.address);
  const editor = await browser.visit();
  await prepare(editor);
  await share(editor, ADMIN);
  await live(editor);
  return { browser, editor, site: siteOf(editor) };
}

const START = { task: 't1', kind: 'start', time: 0 };

test('reports and published windows stay through undo and redo, which still lead through the edits', async () => {
  const { editor, site } = await shared((first) => changePlan(first, 'rename', { name: 'Before' }));
  changePlan(editor, 'rename', { name: 'After' });
  await site.report('A2', START);
  await has(editor, 't1', 'actualStart');
  for (const [step, name] of [
    [undo, 'Before'],
    [undo, 'NedTrain maintenance'],
    [redo, 'Before'],
    [redo, 'After'],
  ]) {
    step(editor);
    const seen = [planOf(editor).name, taskOf(editor, 't1').actualStart, taskOf(editor, 't5').published];
    expect(seen).toEqual([name, 0, [40, 60]]);
  }
  const { keys } = sharingOf(editor);
  for (const token of [keys.plannerToken, keys.viewToken, ...Object.values(site.tokens)])
    expect(JSON.stringify(planOf(editor))).not.toContain(token);
});

test('a report arrives after the editor was closed, and stays when a version from before sharing is restored', async () => {
  const { browser, editor, site } = await shared();
  await editor.autosave.finish();
  editor.close();
  await site.report('A2', START);
  await site.report('A2', { task: 't1', kind: 'finish', time: 19 });
  const next = await browser.visit();
  await has(next, 't1', 'actualFinish');

  const { storedId: id } = next.getState();
  await expect.poll(() => listVersions(next.database, id), { timeout: 30_000 }).not.toEqual([]);
  changeTasks(next, ['t5'], 'rename', { name: 'Renamed' });
  await restoreVersion(next, { id }, (await listVersions(next.database, id)).at(-1));
  expect(taskOf(next, 't1')).toMatchObject({ actualStart: 0, actualFinish: 19 });
  expect(taskOf(next, 't5')).toMatchObject({ name: 'Task 5', published: [40, 60] });

  await duplicateOpenPlan(next);
  expect(next.getState().storedId).not.toBe(id);
  expect(Object.keys(browser.localStorage).filter((key) => key.includes('sharing'))).toHaveLength(1);
  expect(sharingOf(next)).toBeUndefined();
});

test('a correction outlasts later reports, and reaches the phones with the new windows', async () => {
  const { editor, site } = await shared();
  await site.report('A2', { ...START, time: 3 });
  await has(editor, 't1', 'actualStart');
  expect(hasUnpublishedEdits(planOf(editor), sharingOf(editor))).toBe(false);
  recordActual(editor, 't1', 'actualStart', { time: 1 });
  await site.report('A1', { task: 't5', kind: 'choose', time: 55 });
  await has(editor, 't5', 'chosenStart');
  expect(taskOf(editor, 't1').actualStart).toBe(1);
  expect(hasUnpublishedEdits(planOf(editor), sharingOf(editor))).toBe(true);

  await republish(editor);
  expect((await site.view('A2')).tasks[0].started.time).toBe(1);
  expect((await site.view('A1')).tasks[0].window[0]).toBe(21);
  expect(hasUnpublishedEdits(planOf(editor), sharingOf(editor))).toBe(false);
  expect((await outcomeOf(editor)).progress.mustTell).toEqual([]);
});

test('a crew’s undo takes the data date back, and leaves nothing to publish', async () => {
  const { editor, site } = await shared();
  await site.report('A2', START);
  await site.report('A2', { id: 'slip', task: 't1', kind: 'finish', time: 90 });
  await until(editor, ({ plan }) => plan.now === 90);
  await site.report('A2', { task: 't1', kind: 'undo', of: 'slip' });
  await until(editor, () => taskOf(editor, 't1').actualFinish === undefined);
  expect(planOf(editor).now).toBe(0);
  expect((await outcomeOf(editor)).progress.mustTell).toEqual([]);
});

test('two tabs both show each report and keep one plan, also once the leading tab is closed', async () => {
  const { browser, editor, site } = await shared();
  await editor.autosave.finish();
  const second = await browser.visit();
  await live(second);
  await site.report('A2', START);
  await site.report('A1', { task: 't5', kind: 'choose', time: 55 });
  for (const tab of [editor, second]) await has(tab, 't5', 'chosenStart');
  await second.autosave.finish();
  second.close();
  await site.report('A2', { task: 't1', kind: 'finish', time: 20 });
  await has(editor, 't1', 'actualFinish');
  await editor.autosave.finish();
  const [only, ...copies] = await listPlans(editor.database);
  expect(copies).toEqual([]);
  expect((await readPlan(editor.database, only.id)).plan.tasks[0].actualFinish).toBe(20);
});

test.each([0, 1])(
  'an edit in one tab and a report in another make no copy, when tab %i saves first',
  async (first) => {
    const { browser, editor, site } = await shared();
    await editor.autosave.finish();
    const tabs = [editor, await browser.visit()];
    await live(tabs[1]);
    await tabs[1].autosave.finish();
    await site.report('A2', START);
    await until(tabs[1], ({ sharing }) => sharing.log.length === 2);
    takeInNow(tabs[1]);
    changeTasks(tabs[0], ['t5'], 'rename', { name: 'Renamed' });
    for (const at of [first, 1 - first]) await tabs[at].autosave.finish();
    for (const tab of tabs)
      await until(tab, () => taskOf(tab, 't5').name === 'Renamed' && taskOf(tab, 't1').actualStart === 0);
    expect(await listPlans(editor.database)).toHaveLength(1);
  },
);

test('the planner’s link opens the plan on another computer, after whose publish the first is refused', async () => {
  const { editor, site } = await shared();
  await site.report('A2', START);
  const other = await newBrowser(server.address).visit({ fragment: fragmentOf(editor) });
  await live(other);
  expect(taskOf(other, 't1').actualStart).toBe(0);
  expect(linkFor(other.host, sharingOf(other), { role: 'crew', crew: 'A1' })).toBeUndefined();
  changeTasks(other, ['t5'], 'rename', { name: 'From the other' });
  await republish(other);

  await republish(editor);
  expect(noticesOf(editor).join()).toMatch(/not published. Another computer/);
  await until(editor, ({ sharing }) => isStale(sharing));
  expect((await site.read()).revision).toBe(2);
  await adoptPublished(editor);
  expect(taskOf(editor, 't5').name).toBe('From the other');
  await republish(editor);
  expect((await site.read()).revision).toBe(3);
});

test('an update from a newer file keeps the reports, and a new crew gets its link', async () => {
  const [dig, pour] = [
    { UID: 1, Name: 'Dig' },
    { UID: 2, Name: 'Pour' },
  ];
  let crew;
  const { editor, site } = await shared(async (first) => {
    await openFile(first, fileOf(msProject([dig, pour]), 'week1.xml'), { preview: 'on-problems' });
    crew = addCrew(first, [planOf(first).tasks[0].id]);
  });
  const [{ id, first }] = (await site.view(crew)).tasks;
  await site.report(crew, { task: id, kind: 'start', date: first.date });
  await has(editor, id, 'actualStart');
  const newer = msProject([{ UID: 3, Name: 'Survey' }, dig, { ...pour, Duration: hours(24) }]);
  await updateFromFile(editor, fileOf(newer, 'week2.xml'));
  await editor.getState().review.update.apply();
  const added = addCrew(editor, [planOf(editor).tasks[0].id]);
  await republish(editor);
  expect((await site.view(crew)).tasks).toMatchObject([{ id, name: 'Dig', state: 'started' }]);
  expect((await siteOf(editor).view(added)).tasks).toMatchObject([{ name: 'Survey' }]);
});

test('links can be replaced and revoked, and stopping keeps a report that the editor had not heard', async () => {
  const { editor, site } = await shared();
  const statusWith = async (token) => (await server.ask('GET /api/crew', token)).status;
  await reissue(editor, { role: 'crew', crew: 'A1' });
  await revoke(editor, { role: 'crew', crew: 'A3' });
  await reissue(editor, { role: 'planner' });
  const tokens = [site.tokens.A1, siteOf(editor).tokens.A1, site.tokens.A3];
  expect(await Promise.all(tokens.map(statusWith))).toEqual([401, 200, 401]);

  editor.setState({ isTabHidden: true });
  await site.report('A2', START);
  await stopSharing(editor);
  undo(editor);
  expect(taskOf(editor, 't1').actualStart).toBe(0);
  expect([sharingOf(editor), planOf(editor).sharing]).toEqual([undefined, undefined]);
  expect(await statusWith(site.tokens.A2)).toBe(401);
});
