import { expect, test } from 'vitest';
import { LEXIMIN_TOTALS, nedtrain, STRICT_TOTALS } from '../../testing/nedtrain.ts';
import { forAll, plans } from '../../testing/random-plans.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { solve } from '../solve.ts';
import { compare } from './compare.ts';
import { simulate } from './simulate.ts';

test('compares the modes on NedTrain', async () => {
  const { modes, metrics, safest } = await compare(nedtrain());
  expect(modes.map((each) => each.flexibility)).toEqual(Object.values(STRICT_TOTALS));
  expect(metrics.potentialFlexibility).toBe(375);
  expect(modes[1]).toMatchObject({
    priceOfFairness: 90 / 155,
    tasksWithoutFreedom: 0,
    worstTask: { width: 5 },
  });
  expect(modes[1].sentence).toBe(
    'Gives every task an equal share, gives up 58% of the total, and leaves no task without.',
  );
  expect(modes[2].worstCrew).toEqual({ id: 'A3', perTask: 9 });
  // The middle task lasts 15, so the classes end at 5 and 20, and equal shares are 5 wide.
  expect(modes[1].spread).toEqual([0, 13, 0, 0]);
  expect(safest).toMatchObject({ mode: 'safe', safety: { deadline: safest.odds.deadline } });
  const shared = await compare(nedtrain(), { leximin: true });
  expect(shared.modes.map((each) => each.flexibility)).toEqual(Object.values(LEXIMIN_TOTALS));
  expect(shared.modes[0].tasksWithoutFreedom).toBe(5);
});

const pair = (link) =>
  smallPlan({ a: { duration: 10, crew: 'x' }, b: { duration: 10, crew: 'y' } }, [link], { deadline: 30 });

test('the simulation agrees with a case solved by hand', async () => {
  // Both windows are 5 wide, and half the tasks overrun by up to 10, so a fails 1/4 of the time.
  // Then b starts up to 5 late and fails 3/8 of the time; otherwise 1/4. In all, 9/32.
  const plan = pair('a b');
  const schedule = await solve(plan, { mode: 'etf' });
  const near = (chance) => expect.toSatisfy((found) => Math.abs(found - chance) < 0.015);
  const odds = simulate(plan, schedule, { chance: 0.5, size: 1 });
  expect(odds).toEqual({
    runs: 10_000,
    deadline: near(23 / 32),
    crews: [
      { id: 'x', chance: near(3 / 4) },
      { id: 'y', chance: near(23 / 32) },
    ],
  });
  expect(simulate(plan, schedule, { chance: 0.5, size: 1 })).toEqual(odds);
  expect(simulate(plan, schedule, { chance: 0.5, size: 1, seed: 2 })).not.toEqual(odds);

  // A start-to-start link passes on no overrun.
  const overlapping = pair(['a b', { type: 'SS', lag: 10 }]);
  expect(
    simulate(overlapping, await solve(overlapping, { mode: 'etf' }), { chance: 0.5, size: 1 }).deadline,
  ).toEqual(near(3 / 4));
});

test('with no overruns everybody stays inside', () =>
  forAll(plans(), 20, async (plan) => {
    const { deadline, crews } = simulate(plan, await solve(plan), { chance: 0 });
    expect(new Set([deadline, ...crews.map(({ chance }) => chance)])).toEqual(new Set([1]));
  }));
