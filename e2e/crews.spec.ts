import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { makePlan } from '../src/testing/make-plan.ts';
import { Editor, expect, test } from './support/editor.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

async function linkFor(editor, crew) {
  await editor.button(`Copy the link for ${crew}`).click();
  await expect(editor.page.getByText(`The link for ${crew} is copied.`)).toBeVisible();
  return editor.page.evaluate(() => navigator.clipboard.readText());
}

async function saved(editor, label, path) {
  const started = editor.page.waitForEvent('download');
  await editor.button(label).click();
  await (await started).saveAs(path);
  return path;
}

/** Drags a task's bar to the right by some pixels. */
async function dragRight(editor, task, pixels) {
  const { y } = await editor.centre(editor.row(task));
  await editor.drag({ x: 700, y }, { x: 700 + pixels, y });
}

async function addSchedules(editor, files) {
  const chooser = editor.page.waitForEvent('filechooser');
  await editor.button('Add schedules').click();
  await (
    await chooser
  ).setFiles(
    files.map(({ name, json }) => ({
      name,
      mimeType: 'application/json',
      buffer: Buffer.from(JSON.stringify(json)),
    })),
  );
}

test('the planner shares, the crews choose their starts apart, and the planner merges', async ({
  editor,
  page,
  browser,
  address,
}, info) => {
  await editor.button('Crews').click();
  await expect(editor.inspector).toContainText(
    'Crew 2 finishes Task 1 by 20; Crew 1 may start Task 2 from 20.',
  );
  await expect(page.getByLabel('Link from Task 1 to Task 2', { exact: true })).toHaveText('by 20');
  await expect(page.locator('.gantt .bar-handoff').first()).toBeVisible();

  const newCrew = async (link) => {
    const crew = new Editor(await (await browser.newContext()).newPage());
    await crew.page.goto(link);
    return crew;
  };
  const first = await newCrew(await linkFor(editor, 'Crew 1'));
  await expect(first.cards).toHaveCount(4);
  await dragRight(first, 'Task 7', 45);
  await expect(first.card('Task 7')).toContainText('Start at 55');
  // Far past what is allowed: Task 6 stops at its latest start, and pushes Task 7 along.
  await dragRight(first, 'Task 6', 600);
  await expect(first.card('Task 6')).toContainText('Start at 65');
  await expect(first.card('Task 7')).toContainText('Start at 75');

  const second = await newCrew(await linkFor(editor, 'Crew 2'));
  await second.row('Task 11').click();
  await second.set('Chosen start', '60');
  await second.expectSaved();
  await second.page.reload();
  await expect(second.card('Task 11')).toContainText('Start at 60');

  const third = await newCrew(address);
  await third.open(
    await readFile(
      await saved(editor, 'Download the plan for Crew 3', info.outputPath('third.json')),
      'utf8',
    ),
  );
  await expect(third.cards).toHaveCount(5);

  const files = [];
  for (const crew of [first, second, third]) files.push(await crew.download('Export schedule'));
  expect(files[0].json.tasks.find(({ id }) => id === 't6').window).toEqual([65, 65]);
  const verdict = page.getByRole('status', { name: 'Verdict' });
  await addSchedules(editor, files.slice(0, 2));
  await expect(verdict).toContainText('Task 4 has no window.');
  await addSchedules(editor, files.slice(2));
  await expect(verdict).toHaveText('Safe: the schedules fit together.');
  await expect(editor.row('Task 6').locator('.gantt-window')).toHaveText('65');

  files[1].json.tasks[0].window = [2, 2];
  await addSchedules(editor, [files[1]]);
  await expect(verdict).toContainText('The link Task 1 → Task 2 can be broken by 2.');
  await editor.card('Task 8').click();
  await editor.set('Duration', '4');
  await editor.button('Back to the plan').click();
  await expect(verdict).toContainText('was made for another version of the plan');
  for (const crew of [first, second, third]) await crew.page.context().close();
});

test('a pin and the other hand-off times show what they cost', async ({ editor, page }) => {
  await editor.button('Crews').click();
  const pin = page.getByRole('group', { name: /finishes Task 1 by .* Task 2 from/ }).getByLabel('Pin at');
  await pin.fill('30');
  await page.keyboard.press('Enter');
  await expect(page.locator('.method', { hasText: 'From the windows' })).toContainText('loses');
  await expect(editor.card('Task 2')).toContainText('Start at 30');
  await pin.fill('45');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('The pinned hand-offs cannot be met.');
  await editor.button('Unpin all').click();
  await editor.expectTotal(155);
  await page.getByRole('radio', { name: 'As late as possible' }).check();
  await expect(editor.inspector).toContainText('Crew 2 finishes Task 1 by 40');
});

test("a crew's sheet fits a phone, and keeps names as text", async ({ editor, page, browser }, info) => {
  await editor.card('Task 5').click();
  await editor.set('Name', '<b>Weld</b>');
  await editor.button('Crews').click();
  const path = await saved(editor, 'Download the sheet to print for Crew 1', info.outputPath('sheet.html'));
  const phone = await browser.newPage({ viewport: { width: 360, height: 700 } });
  await phone.goto(pathToFileURL(path).href);
  await expect(phone.locator('section', { hasText: '<b>Weld</b>' })).toContainText('Start from 40 to 60');
  expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await phone.close();
  await page.close();
});

test('a damaged or over-long link says so, and overwrites nothing', async ({ editor, page, address }) => {
  await editor.set('Name', 'Mine');
  await editor.button('Crews').click();
  const link = await linkFor(editor, 'Crew 1');
  const flipped = link.slice(0, -40) + (link.at(-40) === 'A' ? 'B' : 'A') + link.slice(-39);
  for (const [bad, message] of [
    [link.slice(0, -20), 'damaged'],
    [`${address}#plan=${'A'.repeat(40_000)}`, 'too long'],
    [flipped, 'damaged'],
  ]) {
    await page.goto(bad);
    await expect(page.getByRole('alert')).toContainText(message);
    await expect(editor.button('Plan menu: Mine')).toBeVisible();
  }
  await page.goto(link);
  await expect(editor.cards).toHaveCount(4);
  await editor.chooseFromPlanMenu(/^Mine /);
  await expect(editor.cards).toHaveCount(13);

  await editor.open(makePlan('wide', 3000));
  await expect(editor.field('Name')).toHaveValue('wide 3000');
  await editor.button('Crews').click();
  await editor.button('Copy the link for Crew 1').click();
  await expect(page.getByRole('alert')).toContainText('Send the plan as a file.');
});
