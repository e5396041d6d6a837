import { makePlan } from '../src/testing/make-plan.ts';
import { expectAccessible } from './support/axe.ts';
import { expect, test } from './support/editor.ts';
import { pasteText, press, Sheet } from './support/sheet.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const DEPOT = {
  name: 'Depot',
  unit: 'day',
  calendar: { start: '2027-03-01' },
  deadline: 10,
  tasks: [{ id: 't1', name: 'Lift', duration: 2 }],
};

test('a plan is typed, pasted, filled, grouped and sorted as in a spreadsheet', async ({ editor, page }) => {
  const sheet = new Sheet(page);
  await editor.open(DEPOT);
  await editor.expectTotal('8 d');
  await sheet.show();

  await test.step('typing, with Enter returning to where the Tabs began', async () => {
    await press(page, 'ArrowDown');
    await sheet.type('Swap bogie\t12h\tFitters\t1FS+2d\nTest\t1\tfi\tswap bogie\n');
    await sheet.expectColumn('Duration', ['2 d', '1.5 d', '1 d']);
    await sheet.expectColumn('Crew', ['', 'Fitters', 'Fitters']);
    await sheet.expectColumn('Predecessors', ['', '1FS+2d', '2']);
    // Of the 10 days, the chain takes 2 + 2 + 1.5 + 1.
    await editor.expectTotal('3.5 d');
  });

  await test.step('a bad cell stays open and says why', async () => {
    await sheet.click(1, 'Predecessors');
    await page.keyboard.type('3\n');
    await expect(page.getByRole('alert')).toHaveText(/the loop Lift → Swap bogie → Test → Lift/);
    await press(page, 'Escape', 'Tab');
    await page.keyboard.type('2 mar');
    await press(page, 'ArrowDown');
    await sheet.expectColumn('Release', ['2 Mar 2027', '', '']);
    await editor.expectTotal('2.5 d');
  });

  await test.step('a block from Excel goes in whole or not at all', async () => {
    await press(page, 'Control+Home', 'PageDown');
    await pasteText(page, 'Paint\t2\tPainters\t1\r\nDry\tlong\t\t4\r\n');
    await expect(page.getByText('Row 5, Duration: Enter a number')).toBeVisible();
    await expect(sheet.rows).toHaveCount(3);
    await pasteText(page, 'Paint\t2\tPainters\t1\r\n=1+1\t0,5\t\t4\r\n');
    await sheet.expectColumn('Name', ['Lift', 'Swap bogie', 'Test', 'Paint', '=1+1']);
    await press(page, 'Control+c');
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    expect(copied).toBe("Paint\t2\tPainters\t1\r\n'=1+1\t0.5\t\t4");
  });

  await test.step('fill, clear and undo', async () => {
    await sheet.click(4, 'Crew');
    await press(page, 'Shift+ArrowDown', 'Control+d');
    await sheet.expectColumn('Crew', ['', 'Fitters', 'Fitters', 'Painters', 'Painters']);
    await press(page, 'Delete');
    await sheet.expectColumn('Crew', ['', 'Fitters', 'Fitters', '', '']);
    await press(page, 'Control+z');
    await sheet.showColumns('Weight', 'Crew capacity', 'Resources');
    await sheet.click(1, 'Weight');
    await page.keyboard.type('2');
    await press(page, 'Control+Enter');
    const end = await editor.centre(await sheet.cell(3, 'Weight'));
    await editor.drag(await editor.centre(page.locator('.fill-handle')), end);
    await sheet.expectColumn('Weight', ['2', '2', '2', '', '']);
  });

  await test.step('capacities and demands', async () => {
    await sheet.click(2, 'Crew capacity');
    await page.keyboard.type('1\n');
    await sheet.expectColumn('Crew capacity', ['', '1', '1', '', '']);
    await sheet.click(1, 'Resources');
    await page.keyboard.type('Crane\n');
    await sheet.expectColumn('Resources', ['Crane', '', '', '', '']);
  });

  await test.step('groups are made, linked, collapsed and moved', async () => {
    await editor.drag(await editor.centre(sheet.number(4)), await editor.centre(sheet.number(5)));
    await press(page, 'Alt+Shift+ArrowRight');
    await sheet.type('Finishing\t2\n');
    await sheet.expectColumn('Predecessors', ['', '1FS+2d', '2', '2', '1', '5']);
    await press(page, 'Alt+ArrowLeft', 'Alt+ArrowUp');
    await sheet.expectColumn('Name', ['Lift', 'Swap bogie', 'Finishing', 'Test']);
    await expect(editor.field('Name')).toHaveValue('Finishing');
    await expectAccessible(page, '.table, .inspector');
    await press(page, 'Alt+ArrowRight');
    await sheet.number(6).click();
    await editor.drag(await editor.centre(sheet.number(6)), await sheet.number(3).boundingBox());
    await press(page, 'Insert');
    await page.keyboard.type('Fill up\n');
    await sheet.expectColumn('Name', ['Lift', 'Swap bogie', 'Fill up', 'Test', 'Finishing', 'Paint', '=1+1']);
  });

  await test.step('a sort and a filter leave the plan alone', async () => {
    await sheet.heading('Duration').getByText('Duration').click();
    await sheet.expectColumn('Name', ['Fill up', 'Test', 'Swap bogie', 'Lift', 'Finishing', '=1+1', 'Paint']);
    await press(page, 'Control+Home', 'ArrowRight', 'Control+Shift+l');
    await expect(page.getByLabel('Filter', { exact: true })).toBeFocused();
    await page.keyboard.type('>12h\n');
    await sheet.expectColumn('Name', ['Lift', 'Finishing', 'Paint']);
    await press(page, 'Control+a');
    await expect(editor.inspector.getByRole('heading', { name: '2 tasks' })).toBeVisible();
    const { json } = await editor.download(/plan as JSON/);
    expect(json.tasks.map(({ name }) => name)).toEqual([
      'Lift',
      'Swap bogie',
      'Fill up',
      'Test',
      'Paint',
      '=1+1',
    ]);
    expect(json.links).toContainEqual({ from: 't2', to: json.groups[0].id });
    expect(json.tasks[0]).toMatchObject({ release: 1, weight: 2, demands: { [json.resources[0].id]: 1 } });
  });
});

test('tasks are copied with their links to a plan in another tab', async ({
  editor,
  page,
  context,
  address,
}) => {
  await editor.open({
    unit: 'hour',
    crews: [{ id: 'c1', name: 'Welders <&> "A"' }],
    tasks: [
      { id: 't1', name: "Cut 100%22 'd", duration: 4, crew: 'c1' },
      { id: 't2', name: 'Weld', duration: 16 },
    ],
    links: [{ from: 't1', to: 't2', lag: 8 }],
  });
  await editor.card('Weld').click();
  await press(page, 'Control+a', 'Control+d');
  await expect(editor.links).toHaveCount(2);
  await editor.card('Weld').last().click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Cut' }).click();
  await expect(editor.cards).toHaveCount(2);

  const tab = await context.newPage();
  await tab.goto(address);
  const other = new editor.constructor(tab);
  await other.open(DEPOT);
  await other.expectTotal('8 d');
  await other.diagram.click({ button: 'right', position: { x: 700, y: 90 } });
  await tab.getByRole('menuitem', { name: 'Paste' }).click();
  await expect(tab.getByText('Times were converted from hours to days.')).toBeVisible();
  const sheet = new Sheet(tab);
  await sheet.show();
  await sheet.expectColumn('Name', ['Lift', "Cut 100%22 'd", 'Weld']);
  await sheet.expectColumn('Duration', ['2 d', '0.5 d', '2 d']);
  await sheet.expectColumn('Crew', ['', 'Welders <&> "A"', '']);
  await sheet.expectColumn('Predecessors', ['', '', '2FS+1d']);

  await page.bringToFront();
  await pasteText(page, 'Task\tDuration\tPredecessors\nDrain\t2\t\nFlush\t3\tDrain\n');
  await expect(page.getByRole('dialog')).toContainText('Flush');
});

test('a large plan draws only the rows in view, and follows search and the Gantt', async ({
  editor,
  page,
}) => {
  const sheet = new Sheet(page);
  await sheet.show();
  await editor.open(makePlan('depot', 3000));
  await expect(sheet.grid).toHaveAttribute('aria-rowcount', '3002');
  await press(page, 'Control+f');
  await page.keyboard.type('task 2987\n');
  await expect(sheet.active).toHaveText('Task 2987');
  await expect(sheet.active).toBeInViewport();
  expect(await sheet.rows.count()).toBeLessThan(40);
  await expect(editor.row('Task 2987')).toBeInViewport();
  await sheet.rows.getByText('Task 2987').hover();
  await expect(page.locator('[data-task-id="t2987"][data-hovered="true"]')).toHaveCount(2);

  const before = await sheet.heading('Name').boundingBox();
  const edge = { x: before.x + before.width - 2, y: before.y + 10 };
  await editor.drag(edge, { ...edge, x: edge.x + 60 });
  expect((await sheet.active.boundingBox()).width).toBe(before.width + 60);
  await page.getByLabel('Filter rows').fill('task 1234');
  await sheet.expectColumn('Name', ['Task 1234']);
});
