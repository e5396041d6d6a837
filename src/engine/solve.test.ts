import { describe, expect, test } from 'vitest';
import { MODES } from '../plan/modes.ts';
import { parsePlan } from '../plan/parse.ts';
import { holdersOf, leximinShares, objectiveOf, startRange, strictOptimum } from '../testing/highs.ts';
import { drawer, FAMILIES, makePlan } from '../testing/make-plan.ts';
import * as known from '../testing/nedtrain.ts';
import { forAll, plans } from '../testing/random-plans.ts';
import { brokenRules } from '../testing/rules.ts';
import { smallPlan, widthsOf } from '../testing/small-plan.ts';
import { solve } from './solve.ts';

const nedtrain = parsePlan(known.nedtrain());
const closeTo = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

function sharesOf(plan, schedule) {
  const widths = widthsOf(schedule);
  return holdersOf(plan, schedule.mode).map(
    ({ tasks, size }) => tasks.reduce((sum, i) => sum + widths[i], 0) / size,
  );
}

describe.each(['auto', 'glpk'])('solver %s', (solver) => {
  describe.each(MODES)('%s', (mode) => {
    test('gives the known NedTrain results', async () => {
      const strict = await solve(nedtrain, { mode, solver });
      expect(strict.tasks.map((task) => task.earliest)).toEqual(known.EARLIEST);
      expect(strict.tasks.map((task) => task.latest)).toEqual(known.LATEST);
      expect(strict).toMatchObject({
        flexibility: known.STRICT_TOTALS[mode],
        potentialFlexibility: 375,
        shortestFinish: 80,
      });

      const shared = await solve(nedtrain, { mode, solver, leximin: true });
      expect(shared.flexibility).toBe(known.LEXIMIN_TOTALS[mode]);
      const shares = { ...known.LEXIMIN_WIDTHS, eaf: [55, 45, 55], eaaf: [110 / 9, 11.25, 110 / 9] };
      expect(sharesOf(nedtrain, shared)).toEqual(closeTo(shares[mode], 8));
    });

    test('agrees with HiGHS, and is equal where it says so', () =>
      forAll(plans({ most: 40 }), 60, async (plan) => {
        const schedule = await solve(plan, { mode, solver });
        expect(objectiveOf(plan, schedule)).toBeCloseTo(strictOptimum(plan, mode).value, 5);
        const shares = sharesOf(plan, schedule);
        if (mode !== 'max') expect(shares).toEqual(closeTo(shares.map(() => shares[0])));
      }));

    test('agrees with HiGHS on every leximin share', () =>
      forAll(plans({ most: mode === 'max' || mode === 'etf' ? 12 : 30 }), 30, async (plan) => {
        const schedule = await solve(plan, { mode, solver, leximin: true });
        expect(sharesOf(plan, schedule)).toEqual(closeTo(leximinShares(plan, mode), 4));
      }));

    test.each([false, true])('lets every task choose any start from its window (leximin %s)', (leximin) =>
      forAll(plans({ most: 25 }), 25, async (plan) => {
        const { tasks } = await solve(plan, { mode, solver, leximin });
        const draw = drawer(tasks.length);
        for (let trial = 0; trial < 30; trial++) {
          // Mostly the ends of the windows, since that is where a rule would break.
          const starts = tasks.map(
            ({ window: [a, b] }) => [a, b, a + ((b - a) * draw(1, 99)) / 100][draw(0, 4) >> 1],
          );
          expect(brokenRules(plan, starts)).toEqual([]);
        }
        expect(tasks.filter((task) => task.duration === 0 && task.window[0] !== task.window[1])).toEqual([]);
      }),
    );

    test.each(FAMILIES)('agrees with HiGHS on 300 tasks of the %s family', async (family) => {
      const plan = makePlan(family, 300);
      const schedule = await solve(plan, { mode, solver });
      expect(schedule.flexibility).toBeCloseTo(strictOptimum(plan, mode).value, 5);
    });

    test.each([0.001, 100_000])('gives the same answer when every time is %d times as large', (factor) =>
      forAll(plans({ most: 40 }), 25, async (plan) => {
        const isTime = (key) => ['duration', 'release', 'due', 'deadline', 'lag', 'maxLag'].includes(key);
        const scaled = JSON.parse(JSON.stringify(plan), (key, value) =>
          isTime(key) ? value * factor : value,
        );
        const schedule = await solve(scaled, { mode, solver });
        expect(objectiveOf(plan, schedule) / factor).toBeCloseTo(strictOptimum(plan, mode).value, 4);
      }),
    );

    test('solves an empty plan, and one of milestones alone', async () => {
      expect(await solve(smallPlan({}), { mode, solver })).toMatchObject({
        flexibility: 0,
        deadline: 0,
        tasks: [],
      });
      const { tasks } = await solve(smallPlan({ a: 0, b: 0 }, ['a b'], { deadline: 5 }), { mode, solver });
      expect(tasks.map((task) => [task.window, task.latest])).toEqual([
        [[0, 0], 5],
        [[0, 0], 5],
      ]);
    });
  });

  test('counts tasks with no crew as one crew, and leaves out a crew of milestones', async () => {
    const tasks = { a: { duration: 1, crew: 'x' }, b: 1, c: 1, m: { duration: 0, crew: 'y' } };
    const { crews } = await solve(smallPlan(tasks, ['a b', 'b c'], { deadline: 9 }), { mode: 'eaf', solver });
    expect(crews).toEqual([
      { id: 'x', taskCount: 1, flexibility: 3 },
      { id: 'y', taskCount: 0, flexibility: 0 },
      { id: null, taskCount: 2, flexibility: 3 },
    ]);
  });

  test('places windows as early as they can sit', async () => {
    const plan = smallPlan({ a: 8, b: 1, c: 1 }, ['b c'], { deadline: 10 });
    const { tasks } = await solve(plan, { mode: 'etf', solver });
    expect(tasks.flatMap((task) => task.window)).toEqual([0, 2, 0, 2, 3, 5]);
  });
});

test('earliest and latest starts agree with HiGHS', () =>
  forAll(plans({ most: 10 }), 25, async (plan) => {
    const { tasks } = await solve(plan);
    tasks.forEach((task, i) => expect([task.earliest, task.latest]).toEqual(closeTo(startRange(plan, i))));
  }));

test('decimals add up as they do on paper', async () => {
  const { tasks, shortestFinish } = await solve(
    smallPlan({ a: 0.1, b: 0.2, c: 0.3 }, ['a b', 'b c'], { deadline: 0.6 }),
  );
  expect(shortestFinish).toBe(0.6);
  expect(tasks[2]).toMatchObject({ earliest: 0.3, latest: 0.3, window: [0.3, 0.3] });
});

test('the deadline is the shortest finish when absent, and can be overridden', async () => {
  expect((await solve({ ...nedtrain, deadline: undefined })).deadline).toBe(80);
  expect((await solve(nedtrain, { deadline: 120 })).deadline).toBe(120);
  expect((await solve(nedtrain, { deadline: '+10%' })).deadline).toBe(88);
});

test.each([
  { mode: 'fair' },
  { solver: 'x' },
  { leximin: 'yes' },
  { deadline: -1 },
  { deadline: NaN },
  { deadline: '10%' },
])('refuses the option %o', async (options) => {
  await expect(solve(nedtrain, options)).rejects.toThrow(`The option ${Object.keys(options)[0]} must be`);
});

test('names the bad reference in a plan that was changed after parsing', async () => {
  await expect(solve({ ...nedtrain, links: [{ from: 't1', to: 'gone' }] })).rejects.toThrow(
    'no task with the id "gone"',
  );
});
