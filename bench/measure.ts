// Measures one solver on one plan, in a process of its own, and prints the result as JSON.
import { parsePlan, solve } from '../dist/lib/index.js';
import { makeChain, makeHub, makePlan, onCalendars, shuffled } from '../src/testing/make-plan.ts';

const { solver, shape, size, crews = 8, mode, leximin = false, calendars } = JSON.parse(process.argv[2]);

const MOST_RUNS = 31;
const MOST_MILLISECONDS = 3000;

const SHAPES = {
  chain: () => makeChain(size, crews),
  hub: () => makeHub(size),
  shuffled: () => shuffled(makePlan('project', size, 1, crews)),
  tethered() {
    const chain = makeChain(size, crews);
    return { ...chain, links: chain.links.map((link, at) => ({ ...link, maxLag: 5 + (at % 7) })) };
  },
};

const made = SHAPES[shape]?.() ?? makePlan(shape, size, 1, crews);
// Through text, so that the plan is laid out in memory as one from a file would be.
const plan = parsePlan(JSON.parse(JSON.stringify(calendars ? onCalendars(made, calendars) : made)));

async function timeLeeway() {
  const times = [];
  let value;
  for (let spent = 0; times.length < MOST_RUNS && spent < MOST_MILLISECONDS; spent += times.at(-1)) {
    const start = performance.now();
    value = (await solve(plan, { mode, leximin, solver })).flexibility;
    times.push(performance.now() - start);
  }
  const median = times.toSorted((a, b) => a - b)[(times.length - 1) >> 1];
  return { value, milliseconds: median, first: times[0], megabytes: process.resourceUsage().maxRSS / 1024 };
}

async function timeHighs() {
  const { strictOptimum } = await import('../src/testing/highs.ts');
  const first = strictOptimum(plan, mode);
  if (first.milliseconds > MOST_MILLISECONDS) return first;
  // A short run gets the same chance to warm up as Leeway does.
  return [first, strictOptimum(plan, mode), strictOptimum(plan, mode)].sort(
    (a, b) => a.milliseconds - b.milliseconds,
  )[1];
}

console.log(JSON.stringify(await (solver === 'highs' ? timeHighs() : timeLeeway())));
