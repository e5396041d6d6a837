import { expect, test } from 'vitest';
import { compare, decouple, publish, replan, solve } from '../index.ts';
import { LEXIMIN_TOTALS, nedtrain, STRICT_TOTALS } from '../testing/nedtrain.ts';
import { smallPlan } from '../testing/small-plan.ts';

const plan = { ...nedtrain(), version: 2, settings: { mode: 'etf', leximin: true } };

test.each([
  [{}, LEXIMIN_TOTALS.etf],
  [{ leximin: false }, STRICT_TOTALS.etf],
  [{ mode: 'etf' }, STRICT_TOTALS.etf],
  [{ mode: 'eaf' }, STRICT_TOTALS.eaf],
  [{ mode: 'eaf', leximin: true }, LEXIMIN_TOTALS.eaf],
])("the plan's settings apply unless a mode is named: %j gives %d", async (options, total) => {
  expect((await solve(plan, options)).flexibility).toBe(total);
  expect((await decouple(plan, options)).schedule.flexibility).toBe(total);
});

test("compare and replan take the plan's settings too", async () => {
  const totals = async (options) => (await compare(plan, options)).modes.map((mode) => mode.flexibility);
  expect(await totals({})).toEqual(Object.values(LEXIMIN_TOTALS));
  expect(await totals({ leximin: false })).toEqual(Object.values(STRICT_TOTALS));
  const running = { ...publish(plan, await solve(plan, { mode: 'etf' })), now: 1 };
  expect(await replan(running)).toEqual(await replan({ ...running, version: 1 }, plan.settings));
  expect((await replan(running)).schedule).toMatchObject(plan.settings);
});

test("the plan's mode also chooses the order within the capacities", async () => {
  // With b first there is most flexibility in all, but then the chain from a has none to share.
  const fitter = (duration) => ({ duration, crew: 'Fitters' });
  const limited = smallPlan(
    { a: fitter(5), b: fitter(1), c: 10, x: 1, y: 1, z: 1 },
    ['a c', 'b x', 'b y', 'b z'],
    {
      crews: [{ id: 'Fitters', capacity: 1 }],
      deadline: 16,
      settings: { mode: 'etf' },
    },
  );
  expect(await solve(limited)).toMatchObject({ flexibility: 3, addedLinks: [{ from: 'a', to: 'b' }] });
});
