import { expect, test } from 'vitest';
import { MODES } from '../../../plan/modes.ts';
import { holdersOf, leximinShares, strictOptimum } from '../../../testing/highs.ts';
import { makeChain, makeHub, makePlan, makeTethered, shuffled } from '../../../testing/make-plan.ts';
import { nedtrain } from '../../../testing/nedtrain.ts';
import { forAll, plans } from '../../../testing/random-plans.ts';
import { tasksBelowLeximin } from '../../../testing/rules.ts';
import { smallPlan, widthsOf } from '../../../testing/small-plan.ts';
import { buildNetwork } from '../../network/network.ts';
import { buildSchedule } from '../../schedule.ts';
import { solve } from '../../solve.ts';
import { placeWindows } from '../../windows.ts';
import { runToEnd } from '../solver.ts';
import { balancedWidths } from './balance.ts';
import { allSchedules } from './face.ts';

// The optima are HiGHS's.
test.each([
  ['project', 419995],
  ['depot', 333243],
  ['wide', 1296237],
])('10,000 %s tasks give the known optimum, and the same windows in any order', async (family, optimum) => {
  const plan = makePlan(family, 10_000);
  const [first, second] = [await solve(plan), await solve(shuffled(plan))];
  expect(first.flexibility).toBe(optimum);
  const windows = new Map(first.tasks.map(({ id, window }) => [id, String(window)]));
  expect(second.tasks.filter(({ id, window }) => windows.get(id) !== String(window))).toEqual([]);
});

test.each(MODES)('%s shares out all the spare time of a chain of 100,000 tasks', async (mode) => {
  const plan = makeChain(100_000);
  const spare = plan.tasks.reduce((left, { duration }) => left - duration, plan.deadline);
  for (const leximin of [false, true])
    expect((await solve(plan, { mode, leximin })).flexibility).toBeCloseTo(spare, 3);
});

test.each(MODES)('%s agrees with HiGHS on a hub, and with many crews', async (mode) => {
  for (const plan of [makeHub(400), makePlan('depot', 400, 1, 30)]) {
    expect((await solve(plan, { mode })).flexibility).toBeCloseTo(strictOptimum(plan, mode).value, 5);
  }
});

test.each(MODES)('%s agrees with HiGHS on a chain of maximum lags', async (mode) => {
  const plan = makeTethered(600);
  expect((await solve(plan, { mode })).flexibility).toBeCloseTo(strictOptimum(plan, mode).value, 5);
});

test('a chain of maximum lags, where many loops fill at once, is shared out by leximin', async () => {
  const plan = makeTethered(3000);
  expect(tasksBelowLeximin(plan, await solve(plan, { mode: 'etf', leximin: true }))).toEqual([]);
});

test('a balance that starts from a stretched schedule ends at leximin too', () =>
  forAll(plans({ most: 60 }), 60, (plan) => {
    const network = buildNetwork(plan);
    const widths = runToEnd(balancedWidths(allSchedules(network), network.weight, true));
    const schedule = buildSchedule(
      plan,
      network,
      { mode: 'etf', leximin: true },
      placeWindows(network, widths),
    );
    expect(tasksBelowLeximin(plan, schedule)).toEqual([]);
  }));

test('a plan that a program changes in place is read anew', async () => {
  const plan = smallPlan({ a: { duration: 1 }, b: { duration: 2 }, c: { duration: 4 } }, ['a b']);
  const finishes = [(await solve(plan)).shortestFinish];
  plan.links[0].to = 'c';
  finishes.push((await solve(plan)).shortestFinish);
  [plan.tasks[0].id, plan.tasks[1].id] = ['b', 'a'];
  finishes.push((await solve(plan)).shortestFinish);
  expect(finishes).toEqual([4, 5, 6]);
});

test.each(['eaf', 'eaaf'])('%s agrees with HiGHS on tangled plans with a crew for every few tasks', (mode) =>
  forAll(plans({ most: 120 }), 15, async (drawn) => {
    const crews = Array.from({ length: Math.ceil(drawn.tasks.length / 4) }, (_, at) => ({ id: `c${at}` }));
    const tasks = drawn.tasks.map((task, at) => ({ ...task, crew: crews[(at * at) % crews.length].id }));
    const plan = { ...drawn, crews, tasks };
    const strict = await solve(plan, { mode, leximin: false });
    expect(strict.flexibility).toBeCloseTo(strictOptimum(plan, mode).value, 5);
    if (tasks.length > 50) return;
    const widths = widthsOf(await solve(plan, { mode, leximin: true }));
    const shares = holdersOf(plan, mode).map(
      ({ tasks, size }) => tasks.reduce((sum, i) => sum + widths[i], 0) / size,
    );
    expect(shares).toEqual(leximinShares(plan, mode).map((share) => expect.closeTo(share, 4)));
  }),
);

test('a total in the millions is not rounded further than the checker allows', async () => {
  const tasks = Array.from({ length: 3 }, () => ({ duration: 1 }));
  const plan = smallPlan({ ...tasks }, [], { deadline: 12_740_124.4567901 });
  expect((await solve(plan)).flexibility).toBeCloseTo(3 * 12_740_123.4567901, 5);
});

test.each(MODES)('%s leximin agrees with the linear programs on larger plans', (mode) =>
  forAll(plans({ most: 90 }), 20, async (plan) => {
    const [fast, slow] = [
      await solve(plan, { mode, leximin: true }),
      await solve(plan, { mode, leximin: true, solver: 'glpk' }),
    ];
    const shares = (schedule) =>
      mode === 'max' || mode === 'etf' ? widthsOf(schedule) : schedule.crews.map((crew) => crew.flexibility);
    expect(shares(fast)).toEqual(shares(slow).map((share) => expect.closeTo(share, 5)));
  }),
);

test.each([false, true])("spreads a crew's total over its tasks (leximin %s)", async (leximin) => {
  const task = (crew) => ({ duration: 1, crew });
  const tasks = { a: task('x'), b: task('y'), c: task('y'), d: task('x'), e: task('y') };
  const plan = smallPlan(tasks, ['a b', 'b c', 'c d', 'd e'], { deadline: 17 });
  expect(widthsOf(await solve(plan, { mode: 'eaf', leximin }))).toEqual(
    [3, 2, 2, 3, 2].map((width) => expect.closeTo(width, 9)),
  );
});

test.each(['eaf', 'eaaf'])(
  "%s leximin spreads NedTrain's totals as evenly as the linear programs",
  async (mode) => {
    const [fast, slow] = [
      await solve(nedtrain(), { mode, leximin: true }),
      await solve(nedtrain(), { mode, leximin: true, solver: 'glpk' }),
    ];
    expect(widthsOf(fast)).toEqual(widthsOf(slow).map((width) => expect.closeTo(width, 6)));
  },
);

test('a long solve reports rising progress, and stops when aborted', async () => {
  const controller = new AbortController();
  const reports = [];
  const onProgress = (fraction) => reports.push(fraction) === 3 && setTimeout(() => controller.abort());
  const solving = solve(makePlan('project', 10_000, 1, 500), {
    mode: 'eaaf',
    onProgress,
    signal: controller.signal,
  });
  await expect(solving).rejects.toMatchObject({ name: 'AbortError' });
  expect(reports).toEqual(reports.toSorted((a, b) => a - b));
  expect(reports.at(-1)).toBeLessThan(1);
});
