import { leeway } from '../src/testing/command.ts';
import { overrunPlan } from '../src/testing/overruns.ts';
import { expect, test } from './support/editor.ts';

const percent = (chance) => `${Math.round(chance * 100)}%`;

/** Forty tasks as a planner's sheet, whose first task has a start date. */
function sheet() {
  const { tasks, links } = overrunPlan(5, 40);
  const rows = tasks.map(({ id, duration }, at) => {
    const before = links.filter(({ to }) => to === id).map(({ from }) => from);
    return `${id},Job ${at},${duration} days,"${before.join(', ')}",${at === 0 ? '2027-03-01' : ''}`;
  });
  return ['ID,Name,Duration,Predecessors,Start', ...rows, ''].join('\n');
}

test('an imported plan leads to Safest, with whole-day windows and their chances', async ({
  editor,
  page,
}) => {
  const status = (name) => page.getByRole('status', { name }).and(page.locator('[aria-busy="false"]'));
  await editor.open(sheet(), 'site.csv');
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Import/ })
    .click();
  await editor.button('Use the Safest mode').click();
  await expect(page.getByRole('radio', { name: 'Safest' })).toBeChecked();
  await expect(editor.field('Step').locator('option:checked')).toHaveText('Whole days');

  // With no deadline the plan has no time to spare, so the editor offers one.
  await expect(editor.inspector).toContainText(/Even earliest starts end in time in only \d+% of the runs/);
  await page.getByRole('button', { name: /^90% needs a deadline of \d+ \w+ 20\d\d$/ }).click();
  await expect(status('Deadline holds')).toHaveText(/^9\d%$/);
  await editor.set('Deadline', '+15%');
  await editor.row('Job 1').click();
  await editor.set('Low', '99');
  await expect(page.getByText('The low estimate of Job 1 would be above its high one.')).toBeVisible();
  await editor.set('High', '30');
  await expect(editor.field('High')).toHaveValue('30');

  const { text, json: plan } = await editor.download('Save plan as JSON');
  expect(plan.tasks[1].estimate.high).toBe(30);
  const { safety, tasks } = JSON.parse(leeway(['solve', '-', '--json'], text).stdout);
  await expect(status('Deadline holds')).toHaveText(percent(safety.deadline));
  await expect(status('Promises kept')).toHaveText(percent(safety.promisesKept));
  await expect(editor.inspector).toContainText(`keeps this promise ${percent(tasks[1].chance)} of the time`);
  await expect(page.locator('.window-sentence')).toHaveText(
    /^Start any time from \w+ \d+ \w+ 2027 to \w+ \d+ \w+ 2027\. Done by \w+ \d+ \w+ 2027\.$/,
  );

  await editor.chooseMode('Most freedom');
  await expect(editor.total).toHaveAttribute('aria-busy', 'false');
  await expect(editor.inspector).toContainText(/keeps this promise \d+% of the time/);
});
