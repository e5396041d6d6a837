import { expect, test } from 'vitest';
import { smallSitePlan } from '../../testing/site-work.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { distanceMatrix } from '../metrics/pairs.ts';
import { compare } from './compare.ts';

const oddsOf = async (plan) =>
  (await compare(plan, { delays: { chance: 1, size: 1 } })).modes[0].odds.deadline;

test('an overrun counts on its own calendar, so the weekend can absorb it', async () => {
  // It starts on Friday morning, and the deadline is Monday at nine.
  const plan = (calendar, duration) =>
    smallSitePlan({ a: { duration, calendar, release: 32 }, b: 0 }, ['a b'], { deadline: 41 });
  expect(await oddsOf(plan('elapsed', 8))).toBe(1);
  // On office hours only an overrun of up to one hour in eight is in time.
  expect(await oddsOf(plan('plan', 8))).toBeCloseTo(1 / 8, 1);
});

test('finished work does not overrun, and started work only by a part of what is left', async () => {
  const tasks = {
    a: { duration: 50, actualStart: 0, actualFinish: 50 },
    b: { duration: 20, actualStart: 50, remaining: 4 },
  };
  const plan = smallPlan(tasks, ['a b'], { version: 2, progress: 'retained', now: 66, deadline: 72 });
  expect(await oddsOf(plan)).toBeCloseTo(0.5, 1);
  expect((await compare(plan)).modes[0].tasksWithoutFreedom).toBe(0);
});

test('measures that need one calendar are left out or refused', async () => {
  const plan = smallSitePlan({ a: { duration: 8, calendar: 'seven' }, b: 8 }, [], { deadline: 48 });
  // By Monday 8 March the first has worked 8 days and the second 6.
  expect((await compare(plan)).metrics).toMatchObject({
    potentialFlexibility: 56 + 40,
    unorderedPairs: 1,
    fluidity: null,
    rigidity: null,
  });
  expect(() => distanceMatrix(plan)).toThrow('has no meaning with several calendars');
});
