import { randomBytes } from 'node:crypto';
import { makePlan } from '../src/testing/make-plan.ts';
import { nedtrain } from '../src/testing/nedtrain.ts';
import { Editor, expect, test } from './support/editor.ts';
import { inStore, libraryOf, newTab, quietPage } from './support/storage.ts';

/** Keeps every write from reaching the database, as a slow disk would, until the returned page is closed. */
async function stallDatabase(context, address) {
  const page = await context.newPage();
  await page.goto(quietPage(address));
  await page.evaluate(async () => {
    const request = indexedDB.open('leeway');
    await new Promise((resolve) => (request.onsuccess = resolve));
    const store = request.result.transaction('summaries', 'readwrite').objectStore('summaries');
    const spin = () => (store.count().onsuccess = spin);
    spin();
  });
  return page;
}

async function close({ page }) {
  await Promise.all([page.waitForEvent('close'), page.close({ runBeforeUnload: true })]);
}

test('an edit survives closing the tab, also while it is being typed', async ({
  editor,
  context,
  address,
}) => {
  await editor.set('Deadline', '80');
  await editor.field('Name').fill('Half a thoug');
  await editor.page.close();
  const second = await newTab(context, address);
  await expect(second.field('Name')).toHaveValue('Half a thoug');
  await second.expectTotal(55);

  // Too large to be left behind whole.
  const large = makePlan('project', 8000);
  expect(large.tasks.length + large.links.length).toBeGreaterThan(20_000);
  await second.open(large);
  await expect(second.field('Name')).toHaveValue(large.name);
  await second.expectSaved();
  await second.set('Name', 'Saved as a patch');
  await second.expectSaved();
  const changes = await inStore(second.page, 'changes', 'getAll');
  expect(JSON.stringify(changes)).toContain('Saved as a patch');
  expect(JSON.stringify(changes).length).toBeLessThan(1000);

  const stall = await stallDatabase(context, address);
  await second.set('Deadline', '99999');
  await second.field('Name').fill('Never written');
  await expect(second.page.getByText('Saving…')).toBeVisible();
  await close(second);
  await stall.close();
  const third = await newTab(context, address);
  await expect(third.field('Name')).toHaveValue('Never written');
  const { json } = await third.download('Save plan');
  expect([json.deadline, json.tasks.length, json.links]).toEqual([99999, 8000, large.links]);
  expect(await third.page.evaluate(() => Object.keys(localStorage).join())).not.toContain('unsaved');
});

test('two tabs on one plan follow each other, and part ways when both edit at once', async ({
  editor,
  context,
  address,
}) => {
  await editor.expectSaved();
  const other = await newTab(context, address);
  await other.set('Deadline', '80');
  await editor.expectTotal(55);
  await expect(editor.page.getByText('being changed in another tab')).toBeVisible();
  await editor.set('Name', 'Shared');
  await expect(other.field('Name')).toHaveValue('Shared');

  const stall = await stallDatabase(context, address);
  await other.set('Name', 'From the second tab');
  await editor.set('Name', 'From the first tab');
  await stall.close();
  const warnings = () =>
    Promise.all([editor, other].map(({ page }) => page.getByText('also changed in another tab').count()));
  await expect.poll(async () => (await warnings()).sort()).toEqual([0, 1]);
  await other.expectSaved();
  await other.page.close();
  await editor.page.bringToFront();
  const library = libraryOf(editor);
  await library.show();
  await expect(library.names).toHaveCount(2);
  await expect(library.dialog).toContainText('Copy from a second tab');
  await library.open('From the second tab');
  await expect(editor.field('Name')).toHaveValue('From the second tab');
  await editor.chooseFromPlanMenu('From the first tab');
  await expect(editor.field('Name')).toHaveValue('From the first tab');
  await editor.expectTotal(55);
});

test('full storage gives a lasting warning and a download, and saving resumes when there is room', async ({
  page,
  context,
  address,
}) => {
  const session = await context.newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', {
    origin: new URL(address).origin,
    quotaSize: 1_500_000,
  });
  const bulky = (name) => ({ ...nedtrain(), name, notes: randomBytes(750_000).toString('base64') });
  const editor = new Editor(page);
  await page.goto(address);
  await editor.open(bulky('Old'));
  await expect(editor.field('Name')).toHaveValue('Old');
  await editor.expectSaved();
  await editor.open(bulky('Precious'));
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await editor.set('Deadline', '80');
  expect((await editor.downloadBy(editor.button('Download the plan'))).json.deadline).toBe(80);
  await page.getByRole('alert').getByRole('button', { name: 'Dismiss' }).click();
  const saved = await editor.downloadBy(page.getByRole('button', { name: 'Not saved' }));
  expect(saved.name).toBe('precious.plan.json');

  const library = libraryOf(editor);
  await library.show();
  await library.action('Old', 'Delete').click();
  // Whether there is still room to mark the plan as deleted is up to the browser.
  await expect(library.dialog.getByRole('status')).toContainText(/is deleted|too full to keep/);
  const isMarked = await library.dialog.getByRole('button', { name: 'Undo', exact: true }).isVisible();
  await library.dialog.getByRole('button', { name: 'Delete for good' }).click();
  if (isMarked) await library.action('Old', 'Yes, with no undo').click();
  await expect(library.names).toHaveText(['Precious']);
  await page.reload();
  await editor.expectTotal(55);
});

test('blocked storage gives a warning, and no edit goes without a question', async ({ page, address }) => {
  await page.addInitScript(() => {
    indexedDB.open = window.BroadcastChannel = function () {
      throw new DOMException('Storage is blocked.', 'SecurityError');
    };
  });
  const editor = new Editor(page);
  await page.goto(address);
  await editor.expectTotal(155);
  await expect(page.getByRole('alert')).toContainText('Storage is blocked.');
  await editor.set('Name', 'Precious');
  page.once('dialog', (dialog) => dialog.dismiss());
  await Promise.all([page.waitForEvent('dialog'), editor.chooseFromPlanMenu('New empty plan')]);
  await expect(editor.field('Name')).toHaveValue('Precious');

  page.once('dialog', (dialog) => dialog.accept());
  const [question] = await Promise.all([page.waitForEvent('dialog'), page.reload()]);
  expect(question.type()).toBe('beforeunload');
  // The two warnings come in either order, and one shows at a time.
  const rescue = editor.button('Download those changes');
  await expect(editor.button('1 more')).toBeVisible();
  if (!(await rescue.isVisible())) await editor.button('1 more').click();
  await expect(page.locator('.banner')).toHaveCount(1);
  expect((await editor.downloadBy(rescue)).json.name).toBe('Precious');
});

test('a damaged record is kept and offered as a file, and an earlier version opens', async ({
  editor,
  page,
  address,
}) => {
  await editor.set('Deadline', '80');
  await editor.set('Name', 'Damaged');
  await editor.expectSaved();
  await expect.poll(() => inStore(page, 'changes', 'count')).toBe(0);
  await page.goto(quietPage(address));
  const [id] = await inStore(page, 'plans', 'getAllKeys');
  const cut = (await inStore(page, 'plans', 'get', id)).slice(0, 900);
  await inStore(page, 'plans', 'put', cut, id);
  await inStore(page, 'plans', 'put', { ...nedtrain(), deadline: 80 }, 'no summary');
  await page.evaluate(() => localStorage.setItem('leeway.unsaved.cut', '{"id":"a","ab'));

  await page.goto(address);
  await editor.expectTotal(155);
  await expect(page.getByRole('alert')).toContainText('“Damaged” could not be opened');
  expect((await editor.downloadBy(editor.button('Download what is stored'))).text).toBe(cut);
  const library = libraryOf(editor);
  await library.show();
  expect((await editor.downloadBy(library.action('Unsaved changes', 'Download'))).text).toBe('{"id":"a","ab');
  await library.open('Unknown plan');
  await editor.expectTotal(55);
  await library.show();
  await library.action('Damaged', 'Earlier versions').click();
  await library.versions.last().getByRole('button', { name: 'Restore' }).click();
  await expect(editor.field('Name')).toHaveValue('NedTrain maintenance (earlier version)');
  expect(await inStore(page, 'plans', 'get', id)).toBe(cut);
});

test('what version 1 of the database holds opens whole', async ({ page, address }) => {
  const plan = { ...nedtrain(), name: 'From version 1', owner: { team: 7 } };
  const plans = { a1: plan, b2: { ...nedtrain(), name: 'Older', deadline: 80 } };
  await page.goto(quietPage(address));
  await page.evaluate(async (plans) => {
    const request = indexedDB.open('leeway', 1);
    request.onupgradeneeded = () => {
      const documents = request.result.createObjectStore('plans');
      const summaries = request.result.createObjectStore('summaries', { keyPath: 'id' });
      Object.entries(plans).forEach(([id, plan], at) => {
        const settings = { mode: at === 0 ? 'eaf' : 'max', leximin: false, solver: 'auto' };
        const usedAt = Date.now() - 86_400_000 * (at + 1);
        documents.put(plan, id);
        summaries.put({ id, name: plan.name, taskCount: 13, revision: 4, edited: true, usedAt, settings });
      });
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
  }, plans);

  const editor = new Editor(page);
  await page.goto(address);
  await editor.expectTotal(135);
  // The mode was kept beside the plan, and is now part of it.
  const whole = { ...plan, version: 2, settings: { mode: 'eaf', leximin: false } };
  expect((await editor.download('Save plan')).json).toEqual(whole);
  await editor.set('Name', 'Edited since');
  await editor.expectSaved();
  await page.reload();
  await editor.expectTotal(135);
  expect((await editor.download('Save plan')).json).toEqual({ ...whole, name: 'Edited since' });
  await editor.chooseFromPlanMenu('Earlier versions');
  const download = libraryOf(editor).versions.getByRole('button', { name: 'Download' });
  expect((await editor.downloadBy(download)).json).toEqual(plan);
  await page.keyboard.press('Escape');
  await editor.chooseFromPlanMenu('Older');
  await editor.expectTotal(55);
});
