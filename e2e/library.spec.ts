import { nedtrain } from '../src/testing/nedtrain.ts';
import { expect, test } from './support/editor.ts';
import { inStore, libraryOf } from './support/storage.ts';

test('plans are kept, found, renamed, duplicated, deleted and brought back', async ({ editor, page }) => {
  const library = libraryOf(editor);
  await editor.set('Name', 'Dépôt north');
  for (let time = 0; time < 2; time++) {
    await editor.chooseFromPlanMenu('Family house');
    await expect(editor.field('Name')).toHaveValue('Family house');
    await editor.open({ ...nedtrain(), name: 'From a file', deadline: 80 });
    await editor.expectTotal(55);
  }
  await editor.expectSaved();
  await page.keyboard.press('o');
  // The untouched example has gone, and the file is there once.
  await expect(library.names).toHaveText(['From a file', 'Dépôt north']);

  await page.keyboard.type('north depot');
  await expect(library.names).toHaveText(['Dépôt north']);
  for (const key of ['ArrowDown', 'F2', 'x', 'Escape', 'F2']) await page.keyboard.press(key);
  await page.keyboard.type('Depot north, week 12\n');
  await library.action('Depot north, week 12', 'Duplicate').click();
  await library.dialog.getByRole('searchbox').fill('');
  await expect(library.names).toHaveText([
    'Depot north, week 12 (copy)',
    'Depot north, week 12',
    'From a file',
  ]);
  const { json } = await editor.downloadBy(library.action('Depot north, week 12 (copy)', 'Download'));
  expect(json).toEqual({ ...nedtrain(), name: 'Depot north, week 12 (copy)', uid: expect.any(String) });

  await library.action('Depot north, week 12', 'Delete').click();
  await expect(library.names).toHaveCount(2);
  await library.dialog.getByRole('button', { name: 'Undo' }).click();
  await expect(library.names).toHaveCount(3);
  await library.action('From a file', 'Delete').click();
  await expect(library.row('Depot north, week 12 (copy)')).toContainText('Open now');

  await page.reload();
  await editor.expectTotal(155);
  await library.show();
  await library.action('From a file', 'Bring back').click();
  await expect(library.names).toHaveCount(3);
  await page.keyboard.type('file\n');
  await editor.expectTotal(55);

  await editor.chooseFromPlanMenu('Duplicate plan');
  await expect(editor.field('Name')).toHaveValue('From a file (copy)');
  await editor.chooseFromPlanMenu('Delete plan');
  await expect(editor.field('Name')).toHaveValue('From a file');
  await editor.button('Bring it back').click();
  await expect(editor.field('Name')).toHaveValue('From a file (copy)');
  await editor.chooseFromPlanMenu('Rename plan');
  await expect(page.getByLabel('Plan name')).toBeFocused();
  await page.keyboard.type('Renamed\n');
  await expect(library.row('Renamed')).toContainText('Open now');
});

test('a drag is saved once, and restoring an earlier version loses nothing', async ({ editor, page }) => {
  const library = libraryOf(editor);
  await editor.expectSaved();
  const stamp = async () => (await inStore(page, 'summaries', 'getAll'))[0].stamp;
  const [before, card] = [await stamp(), await editor.centre(editor.card('Task 5'))];
  await page.mouse.move(card.x, card.y);
  await page.mouse.down();
  await page.mouse.move(card.x + 60, card.y + 20, { steps: 6 });
  expect(await stamp()).toBe(before);
  await page.mouse.up();
  await expect.poll(stamp).not.toBe(before);

  await page.keyboard.press('Escape');
  await editor.set('Deadline', '80');
  await editor.expectSaved();
  await page.reload();
  await editor.expectTotal(55);
  const { json: edited } = await editor.download('Save plan');
  await editor.chooseFromPlanMenu('Earlier versions');
  await library.versions.last().getByRole('button', { name: 'Restore' }).click();
  await editor.expectTotal(155);
  expect((await editor.download('Save plan')).json).toEqual({ ...nedtrain(), uid: edited.uid });

  await page.reload();
  await editor.expectTotal(155);
  await editor.chooseFromPlanMenu('Earlier versions');
  await library.versions
    .filter({ hasText: 'Before restoring' })
    .getByRole('button', { name: 'Restore' })
    .click();
  await editor.expectTotal(55);
  expect((await editor.download('Save plan')).json).toEqual(edited);
  await editor.button('Undo').click();
  await editor.expectTotal(155);
});
