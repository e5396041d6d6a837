import { MODE_LABELS, MODES } from '../src/plan/modes.ts';
import { leeway } from '../src/testing/command.ts';
import { makePlan } from '../src/testing/make-plan.ts';
import { LEXIMIN_TOTALS, NEDTRAIN_FILE, STRICT_TOTALS } from '../src/testing/nedtrain.ts';
import { expect, test } from './support/editor.ts';

const cardOf = (page, mode) => page.getByRole('region', { name: MODE_LABELS[mode], exact: true });
const totalOf = (page, mode) => cardOf(page, mode).getByRole('definition').first();

test('Compare shows all modes as the command line does, and adopts one', async ({ editor, page }) => {
  await editor.button('Compare').click();
  for (const mode of MODES) await expect(totalOf(page, mode)).toHaveText(String(STRICT_TOTALS[mode]));
  await expect(page.getByText('Summed float is')).toContainText(/375.*155/);
  await expect(page.locator('.mini-gantt')).toHaveCount(5);
  await expect(page.getByRole('region', { name: 'For each crew' }).getByRole('cell')).toHaveCount(15);

  await page.getByLabel('Tasks that overrun').fill('60');
  await page.keyboard.press('Enter');
  const { modes, safest, earliest } = JSON.parse(
    leeway(['compare', NEDTRAIN_FILE, '--json', '--overrun-chance', '60']).stdout,
  );
  const shown = [earliest, ...[safest, ...modes].map(({ odds, risk }) => ({ ...odds, ...risk }))];
  for (const [label, field] of Object.entries({
    'Deadline holds': 'deadline',
    'Promises kept': 'promisesKept',
  }))
    await expect(page.getByLabel(label)).toHaveText(shown.map((risk) => `${Math.round(risk[field] * 100)}%`));
  await expect(page.getByRole('region', { name: 'When the plan ends' }).getByRole('cell')).toHaveText(
    shown.flatMap(({ finish }) => Object.values(finish).map(({ time }) => String(time))),
  );
  await page.getByText('Other measures of freedom').click();
  await expect(page.getByText("Hunsberger's rigidity")).toBeVisible();

  await page.getByRole('switch').click();
  for (const mode of MODES) await expect(totalOf(page, mode)).toHaveText(String(LEXIMIN_TOTALS[mode]));
  await cardOf(page, 'etf').getByRole('button', { name: 'Use this' }).click();
  await editor.expectTotal(95);
});

test('Compare shows results as they come on 10,000 tasks, and can be left meanwhile', async ({
  editor,
  page,
}) => {
  await editor.open(makePlan('project', 10_000, 1, 50));
  await expect(editor.field('Name')).toHaveValue('project 10000');
  await editor.button('Compare').click();
  // With 50 crews, the last mode takes many seconds.
  await expect(cardOf(page, 'max').locator('.mini-gantt')).toBeVisible();
  await expect(cardOf(page, 'eaaf')).toHaveAttribute('aria-busy', 'true');
  await cardOf(page, 'etf').getByRole('button', { name: 'Use this' }).click();
  await expect(editor.total).toHaveAttribute('aria-busy', 'false');
});

test('a run hands on unused freedom, reports an overrun and a lost deadline, and survives a reload', async ({
  editor,
  page,
}) => {
  const [mustTell, gains] = ['Must be told', 'Gain freedom'].map((name) =>
    page.getByRole('region', { name }),
  );
  await editor.chooseMode('Equal per task');
  await editor.button('Run').click();
  await editor.button('Publish the windows').click();
  await editor.button('Start Task 1 now').click();
  await expect(gains).toContainText('Start Task 2 from 20 to 30 (was from 25 to 30)');
  await expect(mustTell).toHaveCount(0);

  await editor.set('Now', '28');
  await editor.button('Finish Task 1 now').click();
  await expect(editor.card('Task 1')).toContainText('Done');
  await editor.set('Now', '33');
  await expect(mustTell).toContainText('Start Task 2 at 33 (was from 25 to 30)');
  await editor.button('Publish the changes').click();
  await expect(mustTell).toHaveCount(0);

  await editor.card('Task 2').click();
  await editor.set('Started at', '33');
  await editor.set('Finished at', '64');
  // Task 3 has still not started, and its chain takes 15 + 20 + 10.
  const loss = 'Task 3 → Task 11 → Task 13 now ends at 109, which is 9 after the deadline of 100.';
  await expect(page.getByRole('alert')).toContainText(loss);
  await editor.expectSaved();
  await page.reload();
  await expect(page.getByRole('alert')).toContainText(loss);
  const { json } = await editor.download('Save plan');
  expect(json).toMatchObject({
    now: 64,
    tasks: { 0: { actualStart: 0, actualFinish: 28, published: [0, 5] } },
  });
});

test('a milestone that is reached early frees the time behind it', async ({ editor }) => {
  const tasks = [
    { id: 'Dig', duration: 4 },
    { id: 'Gate', duration: 0 },
    { id: 'Pour', duration: 2 },
  ];
  await editor.open({
    deadline: 10,
    tasks,
    links: [
      { from: 'Dig', to: 'Gate' },
      { from: 'Gate', to: 'Pour' },
    ],
  });
  await editor.expectTotal(4);
  await editor.chooseMode('Equal per task');
  await editor.button('Run').click();
  await editor.button('Publish the windows').click();
  await editor.button('Start Dig now').click();
  await editor.set('Now', '4');
  await editor.button('Finish Dig now').click();
  await expect(editor.card('Pour')).toContainText('Start 6–8');
  await editor.button('Reach Gate now').click();
  await expect(editor.card('Pour')).toContainText('Start 4–8');
});
