import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { serve } from '../src/testing/command.ts';
import { nedtrain } from '../src/testing/nedtrain.ts';
import { expect, test } from './support/editor.ts';

test('Ctrl+S saves to the file of leeway open, but never over a change on the disk', async ({
  editor,
  page,
}, info) => {
  const file = info.outputPath('week 12.json');
  const onDisk = async () => JSON.parse(await readFile(file, 'utf8'));
  await writeFile(file, JSON.stringify({ ...nedtrain(), deadline: 80 }));
  const { address, stop } = await serve([file]);
  try {
    await page.goto(address);
    await editor.expectTotal(55);
    await editor.chooseMode('Equal per task');
    await editor.field('Deadline').fill('100');
    await page.keyboard.press('Control+s');
    await expect(page.getByText('Saved to week 12.json')).toBeVisible();
    expect(await onDisk()).toMatchObject({ version: 2, deadline: 100, settings: { mode: 'etf' } });

    await editor.set('Name', 'Mine');
    await writeFile(file, JSON.stringify({ ...nedtrain(), name: 'Theirs' }));
    await editor.button('Save to week 12.json').click();
    await expect(page.getByRole('alert')).toContainText('has changed on the disk');
    expect((await onDisk()).name).toBe('Theirs');
    expect((await editor.downloadBy(editor.button('Download a copy'))).json.name).toBe('Mine');
  } finally {
    stop();
  }
  await page.keyboard.press('Control+s');
  await expect(page.getByRole('alert')).toContainText('is no longer running');
});

test("Ctrl+S saves through the browser's file handle, and Save as makes one", async ({ editor, page }) => {
  // No test can press the system's file dialog, so it is made to answer with real handles to the site's own files.
  const write = (text) =>
    page.evaluate(async (text) => {
      const folder = await navigator.storage.getDirectory();
      const handle = await folder.getFileHandle('mine.json', { create: true });
      window.showOpenFilePicker = async () => [handle];
      window.showSaveFilePicker = ({ suggestedName }) =>
        folder.getFileHandle(suggestedName, { create: true });
      await new Blob([text]).stream().pipeTo(await handle.createWritable());
    }, text);
  const deadlineIn = (name) =>
    page.evaluate(async (name) => {
      const handle = await (await navigator.storage.getDirectory()).getFileHandle(name);
      return JSON.parse(await (await handle.getFile()).text()).deadline;
    }, name);

  await write(JSON.stringify({ ...nedtrain(), deadline: 80 }));
  await editor.button('Open').click();
  await editor.expectTotal(55);
  await editor.set('Deadline', '90');
  await page.keyboard.press('Control+s');
  await expect(page.getByText('Saved to mine.json')).toBeVisible();
  expect(await deadlineIn('mine.json')).toBe(90);

  await write(JSON.stringify({ ...nedtrain(), deadline: 85 }));
  await page.keyboard.press('Control+s');
  await expect(page.getByRole('alert')).toContainText('has changed on the disk');
  await editor.chooseFromPlanMenu('Save as');
  await expect(page.getByText('Saved to nedtrain-maintenance.plan.json')).toBeVisible();
  expect([await deadlineIn('mine.json'), await deadlineIn('nedtrain-maintenance.plan.json')]).toEqual([
    85, 90,
  ]);
});

test('a file that is opened again offers its edited copy, and Ctrl+S says that it only downloads', async ({
  editor,
  page,
}) => {
  const plan = { ...nedtrain(), deadline: 80 };
  await editor.open(plan);
  await editor.expectTotal(55);
  await editor.set('Deadline', '100');
  await editor.open(plan);
  await editor.expectTotal(55);
  await editor.button('Open the edited copy').click();
  await editor.expectTotal(155);
  await Promise.all([page.waitForEvent('download'), page.keyboard.press('Control+s')]);
  await expect(page.getByText('The file or link that you opened stays as it is')).toBeVisible();
});

test('on a fallback port, the page says where the earlier plans are', async ({ page }) => {
  // If the usual port is taken already, that serves as well.
  const squatter = createServer().listen(4680, '127.0.0.1');
  await once(squatter, 'listening').catch(() => undefined);
  const { address, stop } = await serve([], undefined, []);
  try {
    await page.goto(address);
    await expect(page.getByText('Your earlier plans are at http://127.0.0.1:4680/')).toBeVisible();
  } finally {
    stop();
    squatter.close();
  }
});
