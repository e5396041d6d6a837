// Times the plan check against a solve of the same plan, and prints the table of docs/plan-check.md.
import { audit, parsePlan, solve } from '../dist/lib/index.js';
import { makeBridges } from '../src/testing/bridges.ts';
import { drawer, FAMILIES, makeChain, makePlan } from '../src/testing/make-plan.ts';

const SIZE = 100_000;

/** Gives every task a redundant link that reaches far. */
function withLongLinks(plan) {
  const draw = drawer(1);
  const ids = plan.tasks.map(({ id }) => id);
  const extra = ids.slice(0, -2).map((from, at) => ({ from, to: ids[draw(at + 2, ids.length - 1)] }));
  return { ...plan, links: plan.links.concat(extra) };
}

/** The least processor time of three runs, which other work on the machine hardly changes. */
async function secondsOf(work) {
  const times = [];
  for (let run = 0; run < 3; run++) {
    const before = process.cpuUsage();
    await work();
    times.push(process.cpuUsage(before).user / 1e6);
  }
  return Math.min(...times);
}

const SHAPES = {
  ...Object.fromEntries(FAMILIES.map((family) => [family, () => makePlan(family, SIZE)])),
  'bridges, with dates and groups': () => makeBridges(SIZE),
  'a chain with long links': () => withLongLinks(makeChain(SIZE)),
};

console.log('| Plan | Check, in seconds | Times a solve |\n| --- | ---: | ---: |');
for (const [name, make] of Object.entries(SHAPES)) {
  const plan = parsePlan(make());
  const [checking, solving] = [await secondsOf(() => audit(plan)), await secondsOf(() => solve(plan))];
  console.log(`| ${name} | ${checking.toFixed(1)} | ${(checking / solving).toFixed(1)} |`);
}
