import { writeFile } from 'node:fs/promises';
import { serve } from '../src/testing/command.ts';
import { nedtrain } from '../src/testing/nedtrain.ts';
import { expect, test } from './support/editor.ts';

function changed(change) {
  const plan = nedtrain();
  change(plan);
  return plan;
}

test('a bad file gets its place and cause, and the open plan stays', async ({ editor, page }) => {
  await editor.set('Deadline', '80');
  await editor.expectTotal(55);
  const cases = [
    ['{\n  "tasks": [\n    { "id": "a" "duration": 1 }', /line 3, column 17.*comma is missing/],
    [changed((plan) => (plan.links[2].to = 't99')), /links\[2\]\.to.*no task with the id "t99"/],
    [changed((plan) => (plan.tasks[1].crew = 'A9')), /task "t2".*no crew with the id "A9"/],
    [changed((plan) => plan.tasks.push({ id: 't3', duration: 1 })), /tasks\[13\]\.id.*repeated/],
    [changed((plan) => (plan.tasks[4].duration = -1)), /tasks\[4\]\.duration.*not be negative/],
    [changed((plan) => (plan.tasks[4].duration = 'long')), /tasks\[4\]\.duration.*must be a number/],
    [changed((plan) => (plan.version = 3)), /version 3, saved by a newer Leeway/],
  ];
  for (const [content, message] of cases) {
    await editor.open(content, 'bad.json');
    await expect(page.getByRole('alert')).toContainText(message);
    await expect(editor.field('Deadline')).toHaveValue('80');
  }
  await editor.button('Undo').click();
  await editor.expectTotal(155);
});

test('a file with a loop opens, and is mended in one click', async ({ editor, page }) => {
  await editor.open(changed((plan) => plan.links.push({ from: 't7', to: 't2' })));
  await expect(page.getByRole('alert')).toContainText('Task 2 → Task 6 → Task 7 → Task 2 is a loop');
  await editor.button('Remove the link Task 7 → Task 2').click();
  await editor.expectTotal(155);
});

test('a dropped file opens, keeps its unknown fields, and has its misspelt field reported', async ({
  editor,
  page,
}) => {
  const plan = {
    name: 'Dropped',
    deadlin: 9,
    owner: { team: 7 },
    tasks: [{ id: 'a', duration: 2, cost: [1, 2] }],
  };
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'dropped.json'));
    return transfer;
  }, JSON.stringify(plan));
  await editor.diagram.dispatchEvent('dragover', { dataTransfer });
  await expect(page.getByText('Drop a plan file to open it')).toBeVisible();
  await editor.diagram.dispatchEvent('drop', { dataTransfer });
  await expect(page.getByText('Did you mean "deadline"?')).toBeVisible();

  await editor.card('a').click();
  await editor.set('Duration', '3');
  const { name, json } = await editor.download('Save plan');
  expect(name).toBe('dropped.plan.json');
  expect(json).toMatchObject({
    ...plan,
    format: 'leeway-plan',
    tasks: [{ id: 'a', duration: 3, cost: [1, 2] }],
  });
});

test("users' text stays text, and any text can be an id", async ({ editor, page }) => {
  const markup = '<img src=x onerror=alert(1)>';
  const ids = ['__proto__', 'a"] b', markup];
  await editor.open({
    name: `../${markup}`,
    deadline: 9,
    crews: [{ id: 'new', name: markup, color: 'url(probe.png)' }],
    tasks: ids.map((id) => ({ id, duration: 1, crew: 'new' })),
    links: [{ from: ids[0], to: ids[2] }],
  });
  await editor.expectTotal(15);
  await editor.dragLink(ids[1], ids[0]);
  await editor.expectTotal(6);
  await expect(page.locator('main img, [style*="probe"], [fill*="probe"]')).toHaveCount(0);
  expect((await editor.download('Export schedule')).name).toBe('img-src-x-onerror-alert-1.schedule.json');
});

test('leeway open shows its file, keeps edits over a reload, and follows a changed file', async ({
  editor,
  page,
}, info) => {
  const file = info.outputPath('served plan.json');
  await writeFile(file, JSON.stringify(changed((plan) => (plan.deadline = 80))));
  const { address, stop } = await serve([file]);
  try {
    await page.goto(address);
    await editor.expectTotal(55);
    await editor.set('Name', 'Edited');
    await editor.expectSaved();
    await page.reload();
    await expect(editor.field('Name')).toHaveValue('Edited');
    await writeFile(file, JSON.stringify(nedtrain()));
    await page.reload();
    await editor.expectTotal(155);
    await editor.chooseFromPlanMenu('Edited');
    await editor.expectTotal(55);
  } finally {
    stop();
  }
});
