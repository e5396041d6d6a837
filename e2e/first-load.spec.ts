import { gzipSync } from 'node:zlib';
import { Editor, expect, test } from './support/editor.ts';

const BUDGET_KILOBYTES = 450;
/** What is fetched just after the first windows counts too, or putting off a part would hide it. */
const AFTER_WINDOWS_MS = 2000;

test('a first visit keeps to the budget for scripts, those of its workers included', async ({
  page,
  address,
}) => {
  const scripts = new Set();
  page.on(
    'request',
    (request) => new URL(request.url()).pathname.endsWith('.js') && scripts.add(request.url()),
  );
  await page.goto(address);
  await new Editor(page).expectTotal(155);
  await expect(page.locator('.gantt .bar-work').first()).toBeVisible();
  await page.waitForTimeout(AFTER_WINDOWS_MS);

  // The browser's own records show that no script of the page or of a worker escaped the count.
  expect(page.workers()).not.toHaveLength(0);
  for (const thread of [page, ...page.workers()]) {
    const fetched = await thread.evaluate(() => [
      location.href,
      ...performance.getEntriesByType('resource').map(({ name }) => name),
    ]);
    expect([...scripts]).toEqual(expect.arrayContaining(fetched.filter((url) => url.endsWith('.js'))));
  }

  const sizes = {};
  for (const url of scripts)
    sizes[new URL(url).pathname] = gzipSync(await (await page.request.get(url)).body()).length / 1000;
  const total = Object.values(sizes).reduce((sum, size) => sum + size);
  console.log(`First load: ${scripts.size} scripts, ${total.toFixed(0)} kB with gzip.`);
  expect(total, `kB with gzip: ${JSON.stringify(sizes, null, 2)}`).toBeLessThanOrEqual(BUDGET_KILOBYTES);
});
