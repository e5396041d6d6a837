// Times the built editor with and without saving, in one run, and prints the table of docs/storage.md.
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchChromium } from '../e2e/support/chromium.ts';
import { inStore } from '../e2e/support/storage.ts';
import { serve } from '../src/testing/command.ts';
import { makePlan } from '../src/testing/make-plan.ts';
import { median } from './browser/probes.ts';
import { newPage, timeEdit } from './browser/scenarios.ts';

const SIZES = [10_000, 100_000];
const ROUNDS = 6;
const TURNS = 3;

/** The database never answers, so the first save never ends and no other starts. */
const NO_SAVING = `indexedDB.open = () => Object.assign(new Promise(() => {}), { addEventListener() {} })`;

async function launch(browser, address, isSaving) {
  const page = await newPage(browser);
  if (!isSaving) await page.addInitScript(NO_SAVING);
  await page.goto(address);
  const time = await page.evaluate('firstWindows');
  if (isSaving) await page.getByText('Saved in this browser').waitFor();
  return { page, time };
}

/** The two editors take turns, so that a busy machine slows both alike. */
async function measure(browser, address) {
  const times = { opening: [[], []], editing: [[], []], reopening: [] };
  let [patch, whole] = [0, 0];
  for (let round = 0; round < ROUNDS; round++) {
    const editors = [];
    for (const side of round % 2 ? [1, 0] : [0, 1])
      editors[side] = await launch(browser, address, side === 0);
    editors.forEach(({ time }, side) => times.opening[side].push(time));
    for (let turn = 0; turn < TURNS; turn++)
      for (const [side, { page }] of editors.entries())
        times.editing[side].push((await timeEdit(page, 2))['Edit to Gantt']);
    const [{ page }, other] = editors;
    await other.page.close();
    patch = JSON.stringify((await inStore(page, 'changes', 'getAll')).at(-1)).length;
    whole = (await inStore(page, 'summaries', 'getAll'))[0].base.size;
    await page.reload();
    times.reopening.push(await page.evaluate('firstWindows'));
    await page.close();
  }
  const against = (own, peer) => `${median(own).toFixed(0)} ms (${(median(own) / median(peer)).toFixed(2)}×)`;
  return {
    'First windows, against no saving': against(...times.opening),
    'Edit to Gantt, against no saving': against(...times.editing),
    'Reopening, against opening the file': against(times.reopening, times.opening[0]),
    'Characters for one edit': patch,
    'Characters for the plan': whole.toLocaleString('en'),
  };
}

const folder = await mkdtemp(join(tmpdir(), 'leeway-bench-'));
const browser = await launchChromium();
try {
  const columns = [];
  for (const size of SIZES) {
    const file = join(folder, 'plan.json');
    await writeFile(file, JSON.stringify(makePlan('project', size)));
    const { address, stop } = await serve([file]);
    columns.push(await measure(browser, address).finally(stop));
  }
  const line = (cells) => console.log(`| ${cells.join(' | ')} |`);
  console.log(`Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0].model}.\n`);
  line(['', ...SIZES.map((size) => `${size.toLocaleString('en')} tasks`)]);
  line(['', ...SIZES].map(() => '---'));
  for (const row of Object.keys(columns[0])) line([row, ...columns.map((column) => column[row])]);
} finally {
  await browser.close();
  await rm(folder, { recursive: true });
}
