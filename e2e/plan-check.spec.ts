import { expectAccessible } from './support/axe.ts';
import { expect, test } from './support/editor.ts';

const task = (id, duration, Trade) => ({ id, duration, group: 'House', activityCodes: { Trade } });
const HOUSE = {
  deadline: 20,
  groups: [{ id: 'House' }],
  tasks: [
    task('Dig', 2, 'Ground'),
    task('Drains', 1, 'Ground'),
    task('Walls', 8, 'Masons'),
    task('Roof', 10, 'Masons'),
  ],
  links: ['Dig Drains', 'Dig Walls', 'Walls Roof', 'Dig Roof'].map((ends) => ({
    from: ends.split(' ')[0],
    to: ends.split(' ')[1],
  })),
};

test('the plan check shows an open end, and a key mends it', async ({ editor, page }) => {
  await editor.open(HOUSE);
  // Only Drains has freedom: from day 2 to the deadline, and once mended until Roof starts on day 10.
  await editor.expectTotal(17);
  await editor.chooseFromPlanMenu('Check the plan');
  const check = page.getByRole('complementary', { name: 'Plan check' });
  const ends = check.getByRole('group', { name: 'No successor' });
  await expect(check).toBeFocused();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await ends.getByRole('button', { name: 'Select 1 task' }).click();
  await expect(editor.field('Duration')).toHaveValue('1');
  await expectAccessible(page, '.plan-check');

  await ends.getByRole('button', { name: 'Link to Roof' }).press('Enter');
  await editor.expectTotal(7);
  await expect(ends).toHaveCount(0);
  await expect(check).toBeFocused();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(ends).toContainText('1 task');

  await check.getByText('Redundant links').click();
  await check.getByRole('button', { name: 'Remove the link' }).click();
  await expect(editor.links).toHaveCount(3);
  await check.press('Escape');
  await expect(check).toHaveCount(0);
});

test('crews are made from an activity code, after a preview and as one undo step', async ({
  editor,
  page,
}) => {
  await editor.open(HOUSE);
  await editor.expectTotal(17);
  await editor.button('Make crews…').click();
  const dialog = page.getByRole('dialog', { name: 'Make crews' });
  await expect(dialog.getByRole('row')).toHaveText([
    /Crew/,
    /Ground\s*2Dig, Drains/,
    /Masons\s*2Walls, Roof/,
  ]);
  await expectAccessible(page, '.dialog');
  await dialog.getByLabel('From').selectOption({ label: 'Groups at level 1: 1 crew' });
  await expect(dialog.getByRole('status')).toContainText('4 tasks in 1 crew.');
  await dialog.getByLabel('From').selectOption({ label: 'Trade: 2 crews' });
  await editor.button('Make crews').click();
  await expect(editor.card('Roof')).toContainText('Masons');
  await expect(editor.button('Make crews…')).toHaveCount(0);
  await editor.button('Undo').click();
  await expect(editor.inspector).toContainText('4 tasks have no crew.');
});
