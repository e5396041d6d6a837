import { expect, test } from 'vitest';
import { wall } from '../../../testing/calendars.ts';
import { exactOptimum, reached } from '../../../testing/exact-windows.ts';
import { sitePlan } from '../../../testing/random-plans.ts';
import { solve } from '../../solve.ts';

// LEEWAY_RUNS=6 measures the 60 plans whose figures docs/method.md gives.
const COUNT = 10 * Number(process.env.LEEWAY_RUNS ?? 1);

/** By how many percent each plan falls short of the integer program's optimum. */
async function shortfalls(mode) {
  const found = [];
  for (let seed = 1; seed <= COUNT; seed++) {
    const plan = sitePlan({ seed, size: 5 + (seed % 6) });
    const schedule = await solve(plan, { mode, deadline: seed % 2 ? '+25%' : '+60%' });
    const best = exactOptimum(plan, wall(schedule.dates.deadline), mode);
    found.push(best > 1e-3 ? 100 * (1 - reached(plan, schedule) / best) : 0);
  }
  const [mean, worst] = [found.reduce((a, b) => a + b) / COUNT, Math.max(...found)];
  if (process.env.LEEWAY_RUNS) console.log(`${mode}: mean ${mean.toFixed(2)}%, worst ${worst.toFixed(2)}%`);
  expect(Math.min(...found)).toBeGreaterThan(-1e-3);
  return { mean, worst };
}

// The integer program lets a window close as a shift ends, where Leeway closes it a second sooner.
test('Equal per task is exact', async () => expect((await shortfalls('etf')).worst).toBeLessThan(0.1));

test.each(['max', 'eaf', 'eaaf'])('%s averages within two percent of the optimum', async (mode) =>
  expect((await shortfalls(mode)).mean).toBeLessThan(2),
);

test('only Equal per task claims to be optimal, and the strict modes stay equal', async () => {
  const plan = sitePlan({ seed: 3, size: 8 });
  const [max, etf, eaf] = await Promise.all(
    ['max', 'etf', 'eaf'].map((mode) => solve(plan, { mode, deadline: '+50%' })),
  );
  expect([max, etf, eaf].map(({ isProvedOptimal }) => isProvedOptimal)).toEqual([false, undefined, false]);
  const totals = eaf.crews.filter(({ taskCount }) => taskCount > 0).map(({ flexibility }) => flexibility);
  for (const total of totals) expect(total).toBeCloseTo(totals[0], 6);
  await expect(solve(plan, { solver: 'thesis' })).rejects.toThrow('know one calendar only');
});

test('sharing out what is left keeps the equal share as the smallest', async () => {
  for (const size of [8, 400]) {
    const plan = sitePlan({ seed: 5, size });
    const [strict, shared] = await Promise.all(
      [false, true].map((leximin) => solve(plan, { mode: 'etf', leximin, deadline: '+30%' })),
    );
    expect(reached(plan, shared)).toBeGreaterThan(reached(plan, strict) - 1e-6);
    expect(shared.flexibility).toBeGreaterThan(strict.flexibility);
  }
});
