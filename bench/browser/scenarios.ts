// What the benchmark does to one plan, with real pointer and key events.
import { readFile } from 'node:fs/promises';
import { Editor } from '../../e2e/support/editor.ts';
import { serve } from '../../src/testing/command.ts';
import { median, percentile, PROBES } from './probes.ts';

const FRAMES = 120;
const REST_MS = 700;

export async function newPage(browser) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' });
  page.setDefaultTimeout(120_000);
  page.on('pageerror', (error) => {
    console.error(error);
    process.exitCode = 1;
  });
  await page.addInitScript(PROBES);
  return page;
}

async function rest(page) {
  await page.locator('.gantt[aria-busy="false"]').waitFor();
  // Safest refines its first answer, and capacities start a search.
  await page
    .locator('.mode-bar [aria-busy="true"], .mode-bar progress')
    .first()
    .waitFor({ state: 'detached' });
  await page.waitForTimeout(REST_MS);
}

async function repeated(count, measure) {
  const times = [];
  for (let run = 0; run < count; run++) times.push(await measure(run));
  return median(times);
}

/** From asking for the address that `leeway open FILE` prints, in a browser with nothing cached. */
export async function timeLaunch(browser, file, runs) {
  const { address, stop } = await serve([file]);
  try {
    return await repeated(runs, async () => {
      const page = await newPage(browser);
      await page.goto(address);
      const time = await page.evaluate('firstWindows');
      await page.close();
      return time;
    });
  } finally {
    stop();
  }
}

/** From picking the file in an editor that is already running. The plan is left open. */
export async function timeOpening(page, file, runs) {
  const buffer = await readFile(file);
  return repeated(runs, async () => {
    await rest(page);
    const chooser = page.waitForEvent('filechooser');
    await new Editor(page).button('Open').click();
    const input = (await chooser).element();
    // The picker's input is not in the document, so its event is passed on.
    await input.evaluate((element) =>
      element.addEventListener('change', () => dispatchEvent(new Event('change')), true),
    );
    await page.evaluate('timeOpening()');
    await input.setInputFiles({ name: 'plan.json', mimeType: 'application/json', buffer });
    return page.evaluate('timing');
  });
}

const selectSecondRow = (page) =>
  page
    .locator('.gantt-task')
    .nth(1)
    .click({ position: { x: 30, y: 2 } });

/** From Enter in a task's Duration field. */
export async function timeEdit(page, runs) {
  const editor = new Editor(page);
  await rest(page);
  await selectSecondRow(page);
  const duration = Number(await editor.field('Duration').inputValue());
  const times = [];
  for (let run = 0; run < runs; run++) {
    await editor.field('Duration').fill(String(duration - (run % 2 ? 0 : 0.5)));
    await rest(page);
    await page.evaluate('timeEdit()');
    await page.keyboard.press('Enter');
    times.push(await page.evaluate('timing'));
  }
  const [first, full] = [0, 1].map((answer) => median(times.map((each) => each[answer])));
  return { 'Edit to Gantt': first, 'Edit to full answer': full };
}

async function slowFrame(page, step) {
  await page.evaluate('recordFrames()');
  for (let at = 1; at <= FRAMES; at++) await step(at);
  return percentile(await page.evaluate('stopFrames()'), 0.95);
}

/** Out and back, four times. */
const swing = (at, reach) => reach * Math.abs(Math.sin((4 * Math.PI * at) / FRAMES));

async function drag(page, { x, y }, reach) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  const time = await slowFrame(page, (at) => page.mouse.move(x + swing(at, reach), y));
  await page.mouse.up();
  return time;
}

async function scroll(page, area, pixels) {
  await area.hover();
  const time = await slowFrame(page, () => page.mouse.wheel(0, pixels));
  await page.mouse.wheel(0, -FRAMES * pixels);
  return time;
}

/** A spot in the right half of the diagram where no card or link is. */
function emptySpot(page) {
  return page.evaluate(`(() => {
    const { right, top } = document.querySelector('.diagram').getBoundingClientRect();
    for (let x = right - 10; x > 600; x -= 7) for (let y = top + 10; y < top + 200; y += 5)
      if (document.elementFromPoint(x, y).matches('.react-flow__pane')) return { x, y };
  })()`);
}

/** Each gives the 95th-percentile frame, in milliseconds. */
export const GESTURES = {
  async 'Pan the diagram'(page, editor) {
    await editor.button('Diagram').click();
    await rest(page);
    // A plan's middle is more crowded than its start.
    const map = page.locator('.navigator');
    if (await map.count()) await map.click();
    await rest(page);
    return drag(page, await emptySpot(page), -500);
  },
  async 'Drag a card'(page, editor) {
    await selectSecondRow(page);
    await rest(page);
    return drag(page, await editor.centre(page.locator('.react-flow__node.selected')), 100);
  },
  async 'Pan the overview'(page, editor) {
    await page.keyboard.press('Escape');
    await editor.button('Fit to view').click();
    await rest(page);
    return drag(page, await emptySpot(page), -500);
  },
  async 'Scroll the Gantt'(page, editor, pane) {
    await editor.button(pane).click();
    await rest(page);
    return scroll(page, page.locator('.gantt'), 60);
  },
  async 'Pan the Gantt'(page, editor) {
    await editor.button('Show the whole plan').click();
    for (let step = 0; step < 3; step++) await editor.button('Show less time').click();
    const time = await drag(page, await editor.centre(page.locator('.gantt-axis')), -300);
    await editor.button('Show the whole plan').click();
    return time;
  },
  'Drag the deadline': async (page, editor) =>
    drag(page, await editor.centre(page.getByRole('slider', { name: /Deadline/ })), 45),
  async 'Scroll the table'(page, editor) {
    await editor.button('Table').click();
    await rest(page);
    return scroll(page, page.getByRole('grid'), 60);
  },
};

export async function timeGestures(page, names = Object.keys(GESTURES)) {
  const times = {};
  // The Gantt's gestures are made in the pane that the plan opened in.
  const pane = await page
    .getByRole('group', { name: 'Show' })
    .getByRole('button', { pressed: true })
    .innerText();
  for (const name of names) {
    await rest(page);
    times[name] = await GESTURES[name](page, new Editor(page), pane);
  }
  return times;
}

/** The page's script heap in megabytes, after a collection. The workers' heaps are apart. */
export async function heapOf(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  return (await session.send('Runtime.getHeapUsage')).usedSize / 1e6;
}
