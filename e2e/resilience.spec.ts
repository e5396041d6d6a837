import { makePlan } from '../src/testing/make-plan.ts';
import { expect, test } from './support/editor.ts';

async function solverOf(page) {
  const names = await Promise.all(
    page.workers().map((worker) => worker.evaluate(() => name).catch(() => '')),
  );
  return page.workers()[names.lastIndexOf('solver')];
}

/** Starts a solve that takes many seconds. */
async function startLongSolve(editor) {
  await editor.open(makePlan('project', 10_000));
  // The optimum that HiGHS finds.
  await editor.expectTotal(419995);
  await editor.field('Solver').selectOption('glpk');
  await expect(editor.page.getByRole('progressbar')).toBeVisible();
}

test('a long solve dims the old answer, and a newer request supersedes it', async ({ editor, page }) => {
  const busy = await solverOf(page);
  await startLongSolve(editor);
  await expect(page.locator('.gantt')).toHaveCSS('opacity', '0.4');
  await expect(editor.total).toHaveAttribute('aria-busy', 'true');
  await Promise.all([busy.waitForEvent('close'), editor.chooseMode('Equal per task')]);
  await editor.field('Solver').selectOption('auto');
  await editor.expectTotal(38235.29);
});

test('a long solve can be cancelled, and its old answer cannot be exported', async ({ editor, page }) => {
  await startLongSolve(editor);
  await editor.button('Cancel').click();
  await expect(editor.windows).toContainText('Solving was cancelled');
  await expect(editor.total).toHaveAttribute('aria-busy', 'true');
  await editor.button('Export').click();
  await expect(page.getByRole('menuitem', { name: 'Export schedule' })).toBeDisabled();
});

for (const [how, crash] of [
  ['throws', () => void setTimeout(() => reportError(new Error('Out of memory')))],
  ['is killed', () => void setTimeout(() => close())],
]) {
  test(`a worker that ${how} restarts and says so`, async ({ editor, page }) => {
    await (await solverOf(page)).evaluate(crash);
    await expect(page.getByText('The solver crashed and was restarted')).toBeVisible();
    await editor.chooseMode('Equal per task');
    await editor.expectTotal(65);
  });
}

test('a solver that cannot load says so, and can be tried again', async ({ editor, page }) => {
  await page.route('**/assets/main-*.js', (route) => route.abort());
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('The solver crashed twice');
  await page.unroute('**/assets/main-*.js');
  await editor.button('Try again').click();
  await editor.expectTotal(155);
});

test('a view that crashes or cannot load leaves the others and the plan usable', async ({ editor, page }) => {
  const show = (name) =>
    page.getByRole('navigation', { name: 'Views' }).getByRole('button', { name }).click();
  const body = `export function Compare() { if (!window.isMended) throw new Error('A slip.'); return 'Mended'; }`;
  await page.route('**/assets/Compare-*.js', (route) =>
    route.fulfill({ contentType: 'text/javascript', body }),
  );
  await show('Compare');
  await expect(page.getByRole('alert')).toContainText('The comparison could not be shown');
  await page.evaluate(() => (window.isMended = true));
  await editor.button('Try again').click();
  await expect(page.getByText('Mended')).toBeVisible();
  await show('Plan');
  await editor.set('Deadline', '80');
  await editor.expectSaved();

  await page.route('**/assets/Compare-*.js', (route) => route.abort());
  await page.reload();
  await editor.expectTotal(55);
  await show('Compare');
  await expect(page.getByRole('alert')).toContainText('The comparison could not be shown');
  expect((await editor.downloadBy(editor.button('Download the plan'))).json.deadline).toBe(80);
  await page.unrouteAll();
  await editor.button('Reload').click();
  await editor.expectTotal(55);
});
