import { MODE_LABELS, MODES } from '../src/plan/modes.ts';
import { leeway } from '../src/testing/command.ts';
import { objectiveOf, strictOptimum } from '../src/testing/highs.ts';
import { FAMILIES, makePlan } from '../src/testing/make-plan.ts';
import * as known from '../src/testing/nedtrain.ts';
import { expect, test } from './support/editor.ts';

test('the first visit explains a window, once', async ({ editor, page }) => {
  await expect(editor.cards).toHaveCount(13);
  await expect(page.getByText('Each task gets a window')).toBeVisible();
  await editor.button('Dismiss').click();
  await page.reload();
  await editor.expectTotal(155);
  await expect(page.getByText('Each task gets a window')).toHaveCount(0);
});

test('NedTrain gives the known results, in the same bytes as the command line', async ({ editor, page }) => {
  for (const leximin of [false, true]) {
    await page.getByRole('switch').setChecked(leximin);
    for (const mode of MODES) {
      await editor.chooseMode(MODE_LABELS[mode]);
      await editor.expectTotal((leximin ? known.LEXIMIN_TOTALS : known.STRICT_TOTALS)[mode]);
      const { json, text } = await editor.download('Export schedule');
      expect(json.tasks.map((task) => task.earliest)).toEqual(known.EARLIEST);
      expect(json.tasks.map((task) => task.latest)).toEqual(known.LATEST);
      const flags = ['--json', '--mode', mode, ...(leximin ? ['--leximin'] : [])];
      expect(text).toBe(leeway(['solve', known.NEDTRAIN_FILE, ...flags]).stdout);
    }
  }
});

test('the other solvers can be chosen, and say what they cannot do', async ({ editor }) => {
  await editor.field('Solver').selectOption('glpk');
  for (const mode of MODES) {
    await editor.chooseMode(MODE_LABELS[mode]);
    await editor.expectTotal(known.STRICT_TOTALS[mode]);
  }
  await editor.field('Solver').selectOption('thesis');
  await expect(editor.windows).toContainText('solve the modes max and etf only');
  await editor.chooseMode('Equal per task');
  await editor.expectTotal(65);
});

test('the Gantt draws to scale, speaks plainly, and shares hover and selection', async ({ editor, page }) => {
  await expect(page.locator('.gantt-band .gantt-crew', { hasText: 'Crew 1' })).toHaveText('Crew 145');
  // The second row is Task 5: 30 of work and a width of 20. The first, Task 2, lasts 20.
  const widthOf = async (selector, at) =>
    (await page.locator(`.gantt ${selector}`).nth(at).boundingBox()).width;
  const unit = (await widthOf('.bar-work', 0)) / 20;
  expect((await widthOf('.bar-work', 1)) / unit).toBeCloseTo(30, 1);
  expect((await widthOf('.bar-window', 0)) / unit).toBeCloseTo(50, 1);

  await editor.row('Task 5').hover();
  await expect(page.getByRole('tooltip')).toContainText('Start any time from 40 to 60. Done by 90.');
  await expect(editor.card('Task 5')).toHaveAttribute('data-hovered', 'true');
  await editor.row('Task 5').click();
  await expect(editor.field('Name')).toHaveValue('Task 5');
  await editor.card('Task 9').click();
  await expect(editor.row('Task 9')).toHaveAttribute('aria-pressed', 'true');
});

test('a milestone and a window of no width each have a mark', async ({ editor, page }) => {
  const tasks = [
    { id: 'Start', duration: 0 },
    { id: 'Work', duration: 2.5 },
  ];
  await editor.open({ tasks, links: [{ from: 'Start', to: 'Work' }] });
  await editor.expectTotal(0);
  await expect(page.locator('.gantt .bar-milestone')).toBeVisible();
  await expect(page.locator('.gantt .bar-fixed')).toHaveCount(1);
  await editor.button('Set the deadline to 2.8').click();
  await editor.expectTotal(0.3);
});

test('selecting a task shows the chain that binds its window', async ({ editor, page }) => {
  await editor.card('Task 2').click();
  await expect(editor.inspector).toContainText(
    'Task 1 → Task 2 → Task 5 → Task 13 has 20 to spare before the deadline of 100.',
  );
  await expect(page.locator('.card[data-tone="limit"]')).toHaveCount(4);
});

test('a missed deadline names its chain, and leads to a fix and then to sharing', async ({
  editor,
  page,
}) => {
  await editor.chooseMode('Equal per task');
  await editor.set('Deadline', '79');
  await expect(page.getByRole('alert')).toContainText(
    'Task 1 → Task 2 → Task 5 → Task 13 needs 80; the deadline is 79',
  );
  await expect(page.locator('.card[data-tone="fault"] .card-name')).toHaveText([
    'Task 1',
    'Task 2',
    'Task 5',
    'Task 13',
  ]);
  // The late chain gets no width, and the other tasks keep their windows.
  await expect(editor.row('Task 5').locator('.gantt-window')).toHaveText('40');
  await expect(editor.row('Task 7').locator('.gantt-window')).toContainText('–');

  await editor.button('Move the deadline to 80').click();
  await editor.expectTotal(0);
  await expect(editor.windows).toContainText('Task 1 → Task 2 → Task 5 → Task 13 has no time to spare');
  await editor.button('Share out what is left').click();
  await expect(editor.card('Task 6')).toContainText('Start 40–42.5');
});

for (const family of FAMILIES) {
  test(`300 tasks of the ${family} family open readable, and solve in every mode`, async ({
    editor,
    page,
  }) => {
    const plan = makePlan(family, 300);
    await editor.open(plan);
    for (const mode of MODES) {
      await editor.chooseMode(MODE_LABELS[mode]);
      await editor.expectTotal(Number(strictOptimum(plan, mode).value.toFixed(2)));
    }
    await expect(editor.card('Task 1')).toBeInViewport();
    expect((await editor.card('Task 1').boundingBox()).width).toBeGreaterThan(120);
    await page.locator('.gantt').hover();
    await page.mouse.wheel(0, 100_000);
    await expect(page.locator('.gantt-task[data-index="299"]')).toBeInViewport();
  });
}

test('every example opens and solves in every mode', async ({ editor, page }) => {
  for (const name of ['Train overhaul', 'Aircraft turnaround', 'Family house']) {
    await editor.chooseFromPlanMenu(name);
    await expect(editor.field('Name')).toHaveValue(name);
    const { json: plan } = await editor.download('Save plan');
    for (const mode of MODES) {
      await editor.chooseMode(MODE_LABELS[mode]);
      const { json } = await editor.download('Export schedule');
      const [total, most] = [objectiveOf(plan, json), strictOptimum(plan, mode).value];
      // A step rounds equal shares down, by less than a step for each task.
      if (!plan.step || mode === 'max') expect(total).toBeCloseTo(most, 6);
      else expect(total).toBeGreaterThan(Math.max(0, most - plan.step * plan.tasks.length));
    }
    await expect(page.getByRole('alert')).toHaveCount(0);
  }
});
