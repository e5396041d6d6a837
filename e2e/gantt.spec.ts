import { expect, test } from './support/editor.ts';

/** How far the pointer must go for one unit of time. The first bar is Task 2, which lasts 20. */
async function pixelsPerUnit(page) {
  return (await page.locator('.gantt .bar-work').first().boundingBox()).width / 20;
}

async function grab(editor, grip) {
  const { x, y } = await editor.centre(grip);
  await editor.page.mouse.move(x, y);
  await editor.page.mouse.down();
  return (pixels) => editor.page.mouse.move(x + pixels, y, { steps: 4 });
}

test('the windows follow a drag of the deadline, a duration, a release or a due date', async ({
  editor,
  page,
}) => {
  const unit = await pixelsPerUnit(page);
  const deadline = page.getByRole('slider', { name: 'Deadline on the Gantt' });
  let moveBy = await grab(editor, deadline);
  await moveBy(-10 * unit);
  // Still pressed. Task 5 lies on the chain of 80, so it has what the deadline leaves.
  await expect(editor.card('Task 5')).toContainText('Start 40–50');
  await moveBy(-25 * unit);
  await expect(editor.windows).toContainText('Deadline 75 is missed');
  await moveBy(-15 * unit);
  await page.mouse.up();
  await expect(editor.field('Deadline')).toHaveValue('85');
  await deadline.press('ArrowRight');
  await expect(editor.field('Deadline')).toHaveValue('86');
  for (let step = 0; step < 2; step++) await editor.button('Undo').click();
  await editor.expectTotal(155);
  await expect(editor.button('Undo')).toBeDisabled();

  for (const [grip, field, units, value, window] of [
    ['duration', 'Duration', 6, '36', '40–54'],
    ['release', 'Release', 5, '45', '45–54'],
    ['due', 'Due', -4, '86', '45–50'],
  ]) {
    await editor.row('Task 5').hover();
    moveBy = await grab(editor, editor.row('Task 5').locator(`[data-grip="${grip}"]`));
    await moveBy(units * unit);
    await expect(editor.row('Task 5')).toContainText(window);
    await page.mouse.up();
    await expect(editor.field(field)).toHaveValue(value);
  }

  moveBy = await grab(editor, editor.row('Task 5').locator('[data-grip="duration"]'));
  await moveBy(-10 * unit);
  await expect(editor.field('Duration')).toHaveValue('26');
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect(editor.field('Duration')).toHaveValue('36');
});

test('the Gantt zooms, pans, collapses a crew and follows the filter', async ({ editor, page }) => {
  const rows = page.locator('.gantt-task');
  const bar = page.locator('.gantt .bar-work').first();
  const before = await bar.boundingBox();
  await page.mouse.move(before.x, before.y + 5);
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -100);
  await page.keyboard.up('Control');
  await expect.poll(async () => (await bar.boundingBox()).width).toBeGreaterThan(1.3 * before.width);
  expect(Math.abs((await bar.boundingBox()).x - before.x)).toBeLessThan(2);
  await editor.drag({ x: 1200, y: before.y + 5 }, { x: 1100, y: before.y + 5 });
  expect(Math.abs((await bar.boundingBox()).x - (before.x - 100))).toBeLessThan(2);
  await page.keyboard.press('0');
  await expect.poll(async () => (await bar.boundingBox()).width).toBeCloseTo(before.width, 1);

  await editor.windows.getByRole('button', { name: /^Crew 1/ }).click();
  await expect(rows).toHaveCount(9);
  await page.keyboard.press('Enter');
  await expect(rows).toHaveCount(13);

  await editor.row('Task 2').click();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Shift+ArrowRight');
  await expect(editor.field('Duration')).toHaveValue('31');
  await page.keyboard.press('h');
  await expect(page.locator('.card-name')).toHaveText(['Task 1', 'Task 2', 'Task 5', 'Task 13']);
  await expect(rows).toHaveCount(4);
  await page.keyboard.press('Shift+H');
  await expect(rows.locator('.gantt-name')).toHaveText(['Task 2', 'Task 5']);
  await page.keyboard.press('h');
  await expect(rows.locator('.gantt-name')).toHaveText(['Task 2', 'Task 5', 'Task 6', 'Task 7']);
  await editor.button('Show all tasks').click();
  await expect(editor.cards).toHaveCount(13);
});

test.describe('far from Greenwich', () => {
  test.use({ timezoneId: 'Pacific/Auckland', locale: 'de-DE' });

  test('a calendar puts dates everywhere, and a plan without a deadline is led to shared windows', async ({
    editor,
    page,
  }) => {
    const tasks = ['Strip', 'Paint', 'Refit'].map((id) => ({ id, duration: 4 }));
    await editor.open({
      tasks,
      links: [
        { from: 'Strip', to: 'Paint' },
        { from: 'Paint', to: 'Refit' },
      ],
    });
    await editor.expectTotal(0);
    await editor.button('Add dates…').click();
    // Auckland's clocks go back on 4 April.
    await page.getByLabel('Start', { exact: true }).fill('29 Mar 2027');
    await page.getByLabel('Holidays').fill('5/4/2027');
    await editor.button('Save').click();
    await expect(page.getByRole('alert')).toContainText('Line 1: Day and month could be either way round');
    await page.getByLabel('Holidays').fill('5 Apr');
    await editor.button('Save').click();
    await expect(editor.row('Refit')).toContainText('9 Apr');
    await expect(editor.windows).toContainText('on 14 Apr 2027');

    await page.getByRole('textbox', { name: 'or to' }).fill('+25%');
    await page.keyboard.press('Enter');
    await expect(editor.field('Deadline')).toHaveValue('19 Apr 2027');
    await editor.button('Give every task a share').click();
    await expect(editor.row('Strip')).toContainText('29 Mar – 30 Mar');
    await expect(editor.row('Refit')).toContainText('13 Apr – 14 Apr');

    await editor.field('Times are in').selectOption('hour');
    await editor.expectTotal('24 h');
    await editor.card('Paint').click();
    await editor.set('Duration', '2d 4h');
    await expect(editor.field('Duration')).toHaveValue('20');
  });
});
