// Times the built editor on large plans against NedTrain, in one run, and prints the tables of docs/speed.md.
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { launchChromium } from '../e2e/support/chromium.ts';
import { makeBridges, makeBusyBridges } from '../src/testing/bridges.ts';
import { ROOT, serve } from '../src/testing/command.ts';
import { makePlan } from '../src/testing/make-plan.ts';
import {
  GESTURES,
  heapOf,
  newPage,
  timeEdit,
  timeGestures,
  timeLaunch,
  timeOpening,
} from './browser/scenarios.ts';

const { values: flags } = parseArgs({
  options: {
    plans: {
      type: 'string',
      default: 'project:10000,bridges:10000,busy-safest:5000,busy-equal:5000',
    },
    runs: { type: 'string', default: '3' },
  },
});
/** Any other name is that of a family of src/testing/make-plan.ts. */
const MAKERS = {
  bridges: makeBridges,
  'busy-safest': (size) => makeBusyBridges(size, { mode: 'safe' }),
  'busy-equal': (size) => makeBusyBridges(size, { mode: 'etf', leximin: true }),
};
const TARGETS = {
  'Start with the file': 5,
  'Open the file': 5,
  'Edit to Gantt': 3,
  'Edit to full answer': Infinity,
  ...Object.fromEntries(Object.keys(GESTURES).map((name) => [name, 2])),
};

const folder = await mkdtemp(join(tmpdir(), 'leeway-bench-'));
const browser = await launchChromium();
const { address, stop } = await serve();

async function measure(name, plan) {
  const file = join(folder, 'plan.json');
  await writeFile(file, JSON.stringify(plan));
  const runs = plan.tasks.length > 20_000 ? 3 : Number(flags.runs);
  const times = { 'Start with the file': await timeLaunch(browser, file, runs) };
  const page = await newPage(browser);
  await page.goto(address);
  times['Open the file'] = await timeOpening(page, file, runs);
  Object.assign(times, await timeEdit(page, 2 * runs));
  Object.assign(times, await timeGestures(page));
  const heap = await heapOf(page);
  await page.close();
  console.error(name, times, heap);
  return { name, size: plan.tasks.length, times, heap };
}

try {
  console.log(`Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0].model}.\n`);
  // Like the generated plans, it comes without positions, and so is laid out as it opens.
  const nedtrain = JSON.parse(await readFile(`${ROOT}src/plan/examples/nedtrain.json`, 'utf8'));
  const base = await measure('NedTrain', {
    ...nedtrain,
    tasks: nedtrain.tasks.map((task) => ({ ...task, position: undefined })),
  });
  const results = [];
  for (const [family, size] of flags.plans.split(',').map((each) => each.split(':')))
    results.push(
      await measure(
        `${family} ${Number(size).toLocaleString('en')}`,
        MAKERS[family]?.(Number(size)) ?? makePlan(family, Number(size)),
      ),
    );

  const line = (cells) => console.log(`| ${cells.join(' | ')} |`);
  const heads = ['Milliseconds', base.name, ...results.map(({ name }) => name), 'Target'];
  line(heads);
  line(heads.map(() => '---'));
  for (const [name, most] of Object.entries(TARGETS)) {
    const ratio = ({ times }) => times[name] / base.times[name];
    const isMet = results.every((result) => result.size > 10_000 || ratio(result) <= most);
    const cells = results.map((result) => `${result.times[name].toFixed(0)} (${ratio(result).toFixed(1)}×)`);
    const target = most < Infinity ? `At most ${most}×${isMet ? '' : ', **missed**'}` : '';
    line([name, base.times[name].toFixed(0), ...cells, target]);
  }
  line(['Heap, MB', ...[base, ...results].map(({ heap }) => heap.toFixed(0)), '']);
} finally {
  await browser.close();
  stop();
  await rm(folder, { recursive: true });
}
