import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ALL_MODES, MODES } from '../plan/modes.ts';
import { clockOf } from '../plan/time/clock.ts';
import { withSensibleStep } from '../plan/time/steps.ts';
import { windowSentence } from '../plan/time/window-text.ts';
import { holdersOf, leximinShares, objectiveOf, strictOptimum } from '../testing/highs.ts';
import { drawer } from '../testing/make-plan.ts';
import { forAll, plans, randomPlan } from '../testing/random-plans.ts';
import { brokenRules } from '../testing/rules.ts';
import { smallSitePlan } from '../testing/site-work.ts';
import { smallPlan, widthsOf } from '../testing/small-plan.ts';
import { crewPlans } from './decoupling/crew-plans.ts';
import { decouple } from './decoupling/decouple.ts';
import { describeNoFreedom, explainNoFreedom } from './explain/no-freedom.ts';
import { describeExplanation, windowExplainer } from './explain/why.ts';
import { publish } from './run/publishing.ts';
import { replan } from './run/replan.ts';
import { solve } from './solve.ts';

const settings = fc.record({ mode: fc.constantFrom(...ALL_MODES), leximin: fc.boolean() });
const closeTo = (values) => values.map((value) => expect.closeTo(value, 4));
const endsOf = ({ tasks }) => tasks.flatMap(({ window }) => window);

describe('enough', () => {
  const limited = plans({ most: 12 }).map((plan) => {
    const draw = drawer(plan.links.length + 1);
    const tasks = plan.tasks.map((task) => (draw(0, 2) === 0 ? { ...task, enough: draw(1, 6) / 2 } : task));
    return { ...plan, version: 2, enough: draw(1, 8), tasks };
  });
  const sharesOf = (plan, schedule) =>
    holdersOf(plan, schedule.mode).map(
      ({ tasks, size }) => tasks.reduce((sum, i) => sum + widthsOf(schedule)[i], 0) / size,
    );

  test.each(MODES)('%s agrees with HiGHS, and the two solvers with each other', (mode) =>
    forAll(limited, 12, async (plan) => {
      const [strict, byGlpk, shared] = [
        await solve(plan, { mode }),
        await solve(plan, { mode, solver: 'glpk' }),
        await solve(plan, { mode, leximin: true }),
      ];
      expect(sharesOf(plan, shared)).toEqual(closeTo(leximinShares(plan, mode)));
      if (mode === 'max') expect(objectiveOf(plan, strict)).toBeCloseTo(strictOptimum(plan, mode).value, 5);
      expect(objectiveOf(plan, strict)).toBeCloseTo(objectiveOf(plan, byGlpk), 4);
    }),
  );

  test.each(['etf', 'eaf', 'eaaf'])('in strict %s, who has enough holds nobody down', async (mode) => {
    const tasks = {
      a: { duration: 1, crew: 'x', enough: 2 },
      b: { duration: 1, crew: 'y' },
      c: { duration: 1, crew: 'z' },
    };
    const plan = smallPlan(tasks, ['a b', 'b c'], { version: 2, deadline: 23 });
    const schedule = await solve(plan, { mode });
    expect(widthsOf(schedule)).toEqual(closeTo([2, 9, 9]));
    expect(describeExplanation(plan, schedule, 'a', windowExplainer(plan, schedule)('a'))).toContain(
      '2 is set as enough',
    );
  });

  test('in a version 1 plan it is somebody’s own field', async () => {
    expect(
      (await solve({ ...smallPlan({ a: 1 }, [], { deadline: 10 }), enough: 2, step: 4 })).flexibility,
    ).toBe(9);
  });
});

describe('step', () => {
  const whole = fc
    .record({
      seed: fc.integer({ min: 1, max: 2 ** 30 }),
      size: fc.integer({ min: 1, max: 20 }),
      tangled: fc.boolean(),
      slack: fc.constantFrom(0, 4, 15),
    })
    .map((shape) => randomPlan({ ...shape, step: 4 }));

  test('with whole steps every window lies on them, and Most freedom is optimal', () =>
    forAll(fc.tuple(whole, settings), 60, async ([plan, options]) => {
      const schedule = await solve(plan, { ...options, step: 4, deadline: plan.deadline + 2.5 });
      expect(endsOf(schedule).filter((end) => end % 4 !== 0)).toEqual([]);
      if (options.mode === 'max')
        expect(objectiveOf(plan, schedule)).toBeCloseTo(strictOptimum(plan, 'max').value, 5);
      if (options.mode === 'etf' && !options.leximin && plan.tasks.every(({ weight }) => !weight))
        expect(new Set(widthsOf(schedule).filter((_, at) => plan.tasks[at].duration > 0)).size).toBe(1);
    }));

  test('no step makes a plan impossible, a window with any width is on it, and none is wider than enough', () =>
    forAll(
      fc.tuple(plans(), settings, fc.constantFrom(0.5, 3, 100), fc.constantFrom(undefined, 4)),
      80,
      async ([plan, options, step, enough]) => {
        const { tasks } = await solve(plan, { ...options, step, enough });
        for (const end of [0, 1])
          expect(
            brokenRules(
              plan,
              tasks.map(({ window }, at) => window[(at + end) % 2]),
            ),
          ).toEqual([]);
        for (const { window } of tasks.filter(({ window }) => window[1] > window[0] + 1e-6)) {
          expect(window[1] / step).toBeCloseTo(Math.round(window[1] / step), 6);
          // The Safest mode does not wait for the step where that would risk a limit.
          if (options.mode !== 'safe') expect(window[0] / step).toBeCloseTo(Math.round(window[0] / step), 6);
          expect(window[1] - window[0]).toBeLessThan((enough ?? Infinity) + 1e-6);
        }
      },
    ));

  test('crews’ plans and a run stay on it, and within enough', async () => {
    const tasks = {
      a: { duration: 4, crew: 'x' },
      b: { duration: 4, crew: 'y' },
      c: { duration: 4, crew: 'y' },
    };
    const plan = smallPlan(tasks, ['a b', 'b c'], {
      version: 2,
      deadline: 27,
      step: 2,
      enough: 6,
      settings: { mode: 'etf', leximin: true },
    });
    const schedules = await Promise.all(
      crewPlans(plan, await decouple(plan)).map((part) => solve(part.plan)),
    );
    const published = publish(plan, await solve(plan));
    for (const actualFinish of [3.3, 9.3]) {
      const ran = published.tasks.with(0, { ...published.tasks[0], actualStart: 0, actualFinish });
      const { schedule } = await replan({ ...published, tasks: ran, now: 1 });
      schedules.push({ ...schedule, tasks: schedule.tasks.slice(2) });
      expect(Math.max(...widthsOf(schedule))).toBeLessThanOrEqual(6);
    }
    expect(schedules.flatMap(endsOf).filter((end) => end % 2 !== 0)).toEqual([]);
  });

  test('equal shares of less than a step are explained', async () => {
    const plan = smallPlan({ a: 2, b: 2, c: 2 }, ['a b', 'b c'], { version: 2, deadline: 8, step: 1 });
    const schedule = await solve(plan, { mode: 'etf' });
    expect(describeNoFreedom(plan, explainNoFreedom(plan, schedule))).toContain(
      'has no further step for each of its tasks',
    );
  });

  test('a day is each calendar’s own working day, and needs no time', async () => {
    // Ten hours a day from seven, six days a week. The office has until Friday evening.
    const plan = smallSitePlan({ a: { duration: 10, calendar: 'six' }, b: 8 }, ['a b'], {
      deadline: 40,
      step: 8,
    });
    const { tasks } = await solve(plan, { mode: 'etf', leximin: true });
    expect(tasks.map(({ dates }) => dates.window.map((date) => date.slice(10)))).toEqual([
      ['T07:00', 'T07:00'],
      ['T08:00', 'T08:00'],
    ]);
    expect(windowSentence(clockOf(plan), tasks[0])).toBe(
      'Start any time from Mon 1 Mar 2027 to Tue 2 Mar 2027. Done by Tue 2 Mar 2027.',
    );
  });

  test.each([
    [[16, 40, 8], {}, 8],
    [[2, 3, 5], {}, 1],
    [[0.5, 0.25, 1.5], {}, 0.25],
    [[0.1, 0.2], {}, undefined],
    [[16, 40, 8], { start: '2027-03-01T13:00' }, 1],
  ])('durations of %j hours with %j get the step %s', (durations, calendar, step) => {
    const plan = smallPlan(Object.fromEntries(durations.entries()), [], {
      unit: 'hour',
      calendar: { start: '2027-03-01', ...calendar },
    });
    expect(withSensibleStep(plan).step).toBe(step);
  });
});
