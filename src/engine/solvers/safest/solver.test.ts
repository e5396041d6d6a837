import { expect, test } from 'vitest';
import { parsePlan } from '../../../plan/parse.ts';
import { nedtrain } from '../../../testing/nedtrain.ts';
import { drawOverruns, mostPromises, overrunPlan, playOverruns } from '../../../testing/overruns.ts';
import { forAll, plans } from '../../../testing/random-plans.ts';
import { brokenRules } from '../../../testing/rules.ts';
import { smallSitePlan } from '../../../testing/site-work.ts';
import { smallPlan } from '../../../testing/small-plan.ts';
import { assessEarliest, assessRisk, simulate } from '../../compare/simulate.ts';
import { publish } from '../../run/publishing.ts';
import { replan } from '../../run/replan.ts';
import { solve } from '../../solve.ts';

const near = (chance, within = 0.015) => expect.toSatisfy((found) => Math.abs(found - chance) <= within);
const safest = (plan, options = {}) => solve(plan, { mode: 'safe', ...options });
const windowsOf = ({ tasks }) => tasks.map(({ window }) => window);
const earliestOf = ({ tasks }) => tasks.map(({ earliest }) => [earliest, earliest]);

test('a case solved by hand: the second window opens as late as the confidence allows', async () => {
  // Only b can overrun, half the time and by up to 10. Opening at 10 + w it misses 30 with the chance w / 20.
  const tasks = { a: { duration: 10, estimate: { low: 10, high: 10 } }, b: 10 };
  const plan = smallPlan(tasks, ['a b'], {
    version: 2,
    deadline: 30,
    delays: { chance: 0.5, size: 1 },
    confidence: 0.95,
  });
  const {
    safety,
    tasks: [a, b],
  } = await safest(plan);
  expect(b.window).toEqual([near(11, 0.25), 20]);
  expect([a.chance, b.chance, safety.deadline, safety.deadlineIfEarliest]).toEqual([
    1,
    near(0.955),
    near(0.955),
    1,
  ]);
  expect(safety.neededDeadline).toBeUndefined();
});

test('an estimate is a triangle, and the deadline on offer is its quantile', async () => {
  // From 8 to 20 with the peak at 10, the chance to end after t is (20 - t)² / 120.
  const plan = smallPlan({ a: { duration: 10, estimate: { low: 8, high: 20 } } }, [], {
    version: 2,
    deadline: 14,
  });
  const schedule = await safest(plan);
  expect(schedule.safety).toMatchObject({
    deadline: near(0.7),
    neededDeadline: { time: near(20 - Math.sqrt(12), 0.12) },
  });
  expect(assessRisk(plan, schedule)).toMatchObject({
    finish: { 50: { time: near(20 - Math.sqrt(60), 0.12) }, 80: { time: near(20 - Math.sqrt(24), 0.12) } },
    // The mean of the overruns above 0 is 10³ / 360.
    drivers: [{ id: 'a', delay: near(1000 / 360, 0.1) }],
  });
  const { safety } = await safest(plan, { deadline: schedule.safety.neededDeadline.time });
  expect([safety.deadline >= 0.9, safety.neededDeadline]).toEqual([true, undefined]);
});

test.each([1, 3, 6])('plan %i reaches its aim in runs that it has not seen', async (seed) => {
  const plan = overrunPlan(seed, 6 * seed);
  const schedule = await safest(plan);
  const runs = drawOverruns(plan, 4000, seed);
  const [own, earliest] = [windowsOf(schedule), earliestOf(schedule)].map((windows) =>
    playOverruns(plan, windows, runs),
  );
  expect(own.deadline).toBeGreaterThan(Math.min(0.9, earliest.deadline - 0.02) - 0.015);
  expect(schedule.tasks.map(({ chance }) => chance)).toEqual(
    own.promises.map((chance) => near(chance, 0.035)),
  );
  expect(schedule.safety).toMatchObject({
    deadline: near(own.deadline, 0.025),
    promisesKept: near(own.promisesKept),
  });
  expect(assessEarliest(plan, schedule).promisesKept).toEqual(near(earliest.promisesKept));
  // The first answer loses no run at all.
  expect(playOverruns(plan, windowsOf(await safest(plan, { isDraft: true })), runs).deadline).toBe(
    earliest.deadline,
  );
});

test('it comes near to the best windows for a sample, which HiGHS finds knowing the sample', async () => {
  const plan = overrunPlan(7, 5);
  const runs = drawOverruns(plan, 40, 7);
  const own = playOverruns(plan, windowsOf(await safest(plan)), runs);
  const best = mostPromises(plan, runs, Math.round(40 * (1 - own.deadline)));
  expect(own.promisesKept).toEqual(near(best - 0.04, 0.04 + 1e-9));
});

test('with a step of days, the deadline on offer ends a day, also one that the plan has off', async () => {
  // It works from Saturday at six, and takes up to six hours.
  const plan = smallSitePlan({ a: { duration: 4, calendar: 'weekend', release: 30 } }, [], { step: 8 });
  expect((await safest(plan)).safety.neededDeadline).toEqual({ time: 40, date: '2027-03-07T00:00' });
});

test('a due date is protected as the deadline is', async () => {
  const plan = { ...overrunPlan(3, 14), deadline: 1000 };
  const { earliest, duration } = (await solve(plan)).tasks[12];
  plan.tasks[12].due = 1.15 * (earliest + duration);
  const runs = drawOverruns(plan, 4000, 1);
  const chanceIn = async (options) =>
    playOverruns(plan, windowsOf(await solve(plan, options)), runs).dueDates[12];
  expect(await chanceIn({ mode: 'etf', leximin: true })).toBeLessThan(0.85);
  expect(await chanceIn({ mode: 'safe' })).toBeGreaterThan(0.885);
  expect(await chanceIn({ mode: 'safe', confidence: 0.6 })).toEqual(near(0.7, 0.12));
});

test('any starts work, the windows repeat, and they never cost more than 3 points below the aim', () =>
  forAll(plans({ most: 12 }), 15, async (plan) => {
    const schedule = await safest(plan);
    for (const end of [0, 1])
      expect(
        brokenRules(
          plan,
          schedule.tasks.map(({ window }, at) => window[(at + end) % 2]),
        ),
      ).toEqual([]);
    const { deadline, deadlineIfEarliest, dueDates } = schedule.safety;
    for (const { chance, chanceIfEarliest } of [
      { chance: deadline, chanceIfEarliest: deadlineIfEarliest },
      ...dueDates,
    ])
      expect(chance).toBeGreaterThan((chanceIfEarliest >= 0.9 ? 0.9 : chanceIfEarliest - 0.03) - 1e-9);
    expect(simulate(plan, schedule).deadline).toBe(deadline);
    if (plan.tasks.length < 5) expect(await safest(plan)).toEqual(schedule);
  }));

test('finished work does not overrun, even in a plan that has no rule for progress', async () => {
  const plan = smallPlan({ a: { duration: 10, actualStart: 0, actualFinish: 10 } }, [], { deadline: 10 });
  expect(simulate(plan, await solve(plan)).deadline).toBe(1);
});

test('a run keeps the published windows, and gives their chances', async () => {
  const plan = { ...parsePlan(nedtrain()), version: 2 as const, settings: { mode: 'safe' as const } };
  const schedule = await solve(plan);
  const after = await replan({ ...publish(plan, schedule), now: 0 });
  expect(after.mustTell).toEqual([]);
  expect(after.schedule.safety).toMatchObject({ deadline: schedule.safety.deadline });
});

test.each([
  [
    { tasks: [{ id: 'a', duration: 3, estimate: { low: 5, high: 4 } }] },
    /tasks\[0\]\.estimate.*low of 5 is above its high of 4/,
  ],
  [{ confidence: 90 }, /confidence.*at most 1/],
  [{ step: 0 }, /step.*above 0/],
  [{ tasks: [{ id: 'a', duration: 3, enough: -1 }] }, /tasks\[0\]\.enough.*above 0/],
])('a bad field is named (%j)', (fields, message) => {
  expect(() => parsePlan({ version: 2, tasks: [], ...fields })).toThrow(message);
});

test.each([{ confidence: 1.5 }, { step: 0 }, { enough: -2 }])('a bad option is named (%j)', (options) =>
  expect(safest(parsePlan(nedtrain()), options)).rejects.toThrow(
    `The option ${Object.keys(options)[0]} must be`,
  ),
);
