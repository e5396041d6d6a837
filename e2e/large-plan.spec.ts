import { makeBridges } from '../src/testing/bridges.ts';
import { textsOf } from '../src/testing/exports.ts';
import { expectAccessible } from './support/axe.ts';
import { expect, test } from './support/editor.ts';
import { press, Sheet } from './support/sheet.ts';

/** Monday 24 May 2027. */
const NOW = 60;

/** The unfinished tasks on a longest path. The plan lists each task after its predecessors. */
function criticalIn({ tasks, links }) {
  const byId = new Map(tasks.map((task) => [task.id, { ...task, start: 0, tail: task.duration }]));
  const joined = links.map(({ from, to }) => [byId.get(from), byId.get(to)]);
  for (const [from, to] of joined) to.start = Math.max(to.start, from.start + from.duration);
  for (const [from, to] of joined.toReversed()) from.tail = Math.max(from.tail, from.duration + to.tail);
  const finish = byId.get(tasks.at(-1).id).start;
  return [...byId.values()].filter(
    ({ start, tail, actualFinish }) => start + tail === finish && !actualFinish,
  );
}

async function filterBy(editor, item) {
  await editor.button('Filter tasks').click();
  await editor.page.getByRole('menu').getByText(item).click();
}

test('10,000 tasks in 1,000 groups: the critical path, a crew’s next three weeks, an open end and print', async ({
  editor,
  page,
}) => {
  const whole = makeBridges(10_000, { now: NOW });
  const loose = whole.tasks.find(({ name, group }) => name === 'Drainage' && group === 'B7.3');
  const plan = { ...whole, links: whole.links.filter(({ from }) => from !== loose.id) };
  const sheet = new Sheet(page);
  const filter = page.getByRole('group', { name: 'Task filter' });
  const expectShown = (count) => expect(filter.getByRole('status')).toHaveText(`${count} of 10,000 tasks`);

  await test.step('it opens as a Gantt, on the work at hand', async () => {
    await editor.open(plan);
    await expect(page.locator('.gantt[aria-busy="false"]').getByText('Data date')).toBeVisible();
    await expect(sheet.heading('Total float')).toBeInViewport({ ratio: 0.9 });
    // The groups that are done or far off are collapsed.
    expect(Number(await sheet.grid.getAttribute('aria-rowcount'))).toBeLessThan(5000);
    await expect(page.locator('.gantt .arrow-plain')).toBeAttached();
    const widths = await page
      .locator('.gantt .bar-done')
      .evaluateAll((bars) => bars.map((bar) => bar.getBBox().width));
    expect(Math.max(...widths)).toBeGreaterThan(30);
    expect(await sheet.rows.count()).toBeLessThan(50);
  });

  await test.step('the critical path', async () => {
    const critical = criticalIn(plan);
    await filterBy(editor, 'Only critical tasks');
    await expectShown(critical.length);
    await expect(page.locator('.gantt-task').first()).toHaveAttribute('data-task-id', critical[0].id);
    await expect(page.locator('.gantt .arrow-critical')).toBeAttached();
    await editor.button('Clear: Critical').click();
  });

  let ahead;
  await test.step('one crew’s next three weeks', async () => {
    const { json } = await editor.download('Export schedule');
    ahead = plan.tasks.filter(
      ({ crew, actualFinish }, at) =>
        crew === 'Piling' && !actualFinish && json.tasks[at].window[0] < NOW + 15,
    );
    await filterBy(editor, 'Only the next 3 weeks');
    await filterBy(editor, 'Only a crew…');
    await page.getByRole('option', { name: 'Piling' }).click();
    await expectShown(ahead.length);
    await editor.button('By crew').click();
    await expect(sheet.rows.first()).toContainText(`Piling${ahead.length} tasks`);
  });

  await test.step('an open end is mended', async () => {
    await editor.chooseFromPlanMenu('Check the plan');
    const ends = page.getByRole('group', { name: 'No successor' });
    await ends.getByText('No successor').click();
    await expect(ends).toContainText('Drainage (Bridge 7)');
    await ends.getByRole('button', { name: /^Link to/ }).click();
    await expect(ends).toHaveCount(0);
    await expect(page.locator('.gantt[aria-busy="false"]')).toBeVisible();
  });

  await test.step('the pages have those tasks, in the order of their dates', async () => {
    const { json } = await editor.download('Export schedule');
    const startOf = new Map(json.tasks.map(({ id, window }) => [id, window[0]]));
    const due = plan.tasks.filter(
      ({ id, crew, actualFinish }) => crew === 'Piling' && !actualFinish && startOf.get(id) < NOW + 15,
    );
    // This runs after the editor's own listener, which has put the pages in place.
    await page.evaluate(() =>
      addEventListener(
        'beforeprint',
        () => (window.printed = [...document.querySelectorAll('#printed svg')].map((svg) => svg.outerHTML)),
      ),
    );
    await page.pdf();
    const texts = (await page.evaluate(() => window.printed)).flatMap(textsOf);
    expect(texts.join()).toContain(`${due.length} of 10,000 tasks (Piling, Next 3 weeks)`);
    expect(texts.filter((text) => text.startsWith('Drive piles'))).toEqual(
      due
        .sort((a, b) => startOf.get(a.id) - startOf.get(b.id))
        .map(({ name, group }) => `${name} (Bridge ${parseInt(group.slice(1))})`),
    );
  });
});

test('beside the table, a row is edited and seen together, linked by a drag, and collapsed by keys', async ({
  editor,
  page,
}) => {
  const sheet = new Sheet(page);
  const plan = makeBridges(80, { now: 10 });
  const bar = (name) => editor.windows.locator(`.gantt-task[aria-label="${name}"]`);
  const expectLevel = async (name) => {
    const row = sheet.grid.locator(`[data-task-id="${await bar(name).getAttribute('data-task-id')}"]`);
    await expect.poll(async () => (await row.boundingBox()).y - (await bar(name).boundingBox()).y).toBe(0);
  };
  await editor.open(plan);
  await expect(editor.inspector).toContainText('80 tasks');
  await sheet.show('Gantt');
  await expect(page.locator('.gantt[aria-busy="false"]')).toBeVisible();

  // Rows 1 to 4 are the section, the bridge, the site's set-up and the substructure.
  await sheet.click(7, 'Duration');
  await page.keyboard.type('9\n');
  await expect(await sheet.cell(7, 'Duration')).toHaveText('9 d');
  await expect(page.locator('.gantt[aria-busy="false"]')).toBeVisible();

  const [from, to] = ['Stem, west abutment (Bridge 1)', 'Stem, pier 1 (Bridge 1)'].map(bar);
  await from.hover();
  await editor.drag(await editor.centre(from.locator('[data-bar]')), await editor.centre(to));
  await sheet.heading('Predecessors').scrollIntoViewIfNeeded();
  await expect(await sheet.cell(13, 'Predecessors')).toHaveText('8, 12');
  await expectAccessible(page, '.panes');

  await sheet.click(13, 'Name');
  await press(page, 'Alt+ArrowLeft');
  await expect(to).toHaveCount(0);
  await expectLevel('Parapets (Bridge 1)');
  await press(page, 'Control+End');
  await expectLevel('Open the road');
  await page.mouse.wheel(0, -240);
  await expect(bar('Open the road')).not.toBeInViewport();
  await expectLevel('Lift beams, span 1 (Bridge 2)');

  await editor.button('Diagram').click();
  await editor.button('Rows and arrows').click();
  await page.getByRole('menuitemcheckbox', { name: 'Rows by group' }).click();
  const group = editor.windows.getByRole('button', { name: 'Finishing' }).last();
  await page.locator('.gantt-task[aria-pressed="true"]').focus();
  await press(page, ...Array(7).fill('ArrowUp'));
  await expect(group).toBeFocused();
  await press(page, 'Enter');
  await expect(editor.row('Open the road')).toHaveCount(0);
  await expectAccessible(page, '.gantt-panel');
});
