import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { expect } from '@playwright/test';

const SOURCE = await readFile(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** Checks the page, or a part of it, in both themes. */
export async function expectAccessible(page, selector = 'html') {
  await expect(page.locator('[data-stale="true"], [aria-busy="true"]')).toHaveCount(0);
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(SOURCE);
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    // The crews' page leaves its theme to the style sheet.
    if (!page.url().includes('/crew/'))
      await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    const { violations } = await page.evaluate(
      (within) => window.axe.run(within, { resultTypes: ['violations'], preload: false }),
      selector,
    );
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
  }
}
