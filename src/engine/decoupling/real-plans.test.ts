import { expect, test } from 'vitest';
import { wall } from '../../testing/calendars.ts';
import { crewSchedules, forSolvedSites, merged, smallSitePlan } from '../../testing/site-work.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { brokenOnWallClock } from '../../testing/wall-clock.ts';
import { solve } from '../solve.ts';
import { checkMerged } from './check-merged.ts';
import { chooseStart } from './choose-start.ts';
import { crewPlans } from './crew-plans.ts';
import { decouple } from './decouple.ts';
import { handoffDescriber } from './handoffs.ts';
import { METHODS } from './procedure.ts';

test.each([false, true])('whatever the crews choose holds on the wall clock (capacities: %s)', (capacities) =>
  forSolvedSites({ capacities, calendars: true }, 40, async ({ plan, options, draw }) => {
    const decoupling = await decouple(plan, { ...options, method: METHODS[draw(0, 4)] });
    const choose = (part) =>
      part.tasks.length > 0 && draw(0, 1) ? chooseStart(part, part.tasks[0].id, draw(0, 200)) : part;
    const parts = await crewSchedules(plan, decoupling, draw, choose);
    expect(checkMerged(plan, parts, options)).toEqual([]);
    // The oracle knows only whole minutes, which a plan that happens to have one calendar need not keep to.
    if (decoupling.handoffs.every(({ giver }) => giver.wall !== undefined))
      expect(brokenOnWallClock(plan, merged(plan, decoupling.schedule, parts), 5)).toEqual([]);
  }),
);

const weekend = (link = {}, rest = {}) =>
  smallSitePlan(
    { a: { duration: 4, crew: 'A', calendar: 'weekend', release: 30 }, b: { duration: 8, crew: 'B' } },
    [['a b', link]],
    { deadline: 48, ...rest },
  );

test('a hand-off outside the plan’s hours keeps its date, in words, in a pin and in a crew’s plan', async () => {
  const plan = weekend({ pinnedHandoff: 40, exactDates: { pinnedHandoff: '2027-03-06T12:00' } });
  const decoupling = await decouple(plan);
  expect(decoupling.handoffs.map(handoffDescriber(plan))).toEqual([
    'A finishes a by 6 Mar 2027 12:00; B may start b from 8 Mar 2027 08:00.',
  ]);
  const [{ plan: part }] = crewPlans(plan, decoupling);
  expect((await solve(part)).tasks[0].dates.window).toEqual(['2027-03-06T06:00', '2027-03-06T08:00']);
  const chosen = chooseStart(part, 'a', { wall: wall('2027-03-06T07:30') });
  expect((await solve(chosen)).tasks[0].dates.window).toEqual(['2027-03-06T07:30', '2027-03-06T07:30']);
});

test('a pin that cannot be met is refused even where the plan may be late', async () => {
  await expect(decouple(weekend({ pinnedHandoff: 16 }, { allowLate: true }))).rejects.toThrow(
    'The pinned hand-offs cannot be met.',
  );
});

test.each([{ chosenStart: 4 }, { chosenStart: 4, actualStart: 4 }])(
  'a crew cannot move a task that has %o',
  async (fixed) => {
    const tasks = {
      a1: { duration: 2, crew: 'A' },
      a2: { duration: 2, crew: 'A', ...fixed },
      b: { duration: 2, crew: 'B' },
    };
    const plan = smallPlan(tasks, ['a1 a2', 'a2 b'], { deadline: 20 });
    const [{ plan: part }] = crewPlans(plan, await decouple(plan));
    const startsOf = ({ tasks }) => tasks.map(({ chosenStart }) => chosenStart);
    expect(startsOf(chooseStart(part, 'a1', 12))).toEqual([2, 4]);
    expect(startsOf(chooseStart(part, 'a2', 12))).toEqual([undefined, 4]);
    expect(startsOf(chooseStart(plan, 'a1', 12)).slice(0, 2)).toEqual(
      'actualStart' in fixed ? [2, 4] : [12, 14],
    );
  },
);

test('a link into a mandatory task is a hand-off, unless a manual task has already overruled it', async () => {
  const plan = (fields) =>
    smallPlan({ a: { duration: 4, crew: 'A' }, m: { duration: 1, crew: 'B', ...fields } }, ['a m'], {
      version: 2,
      deadline: 20,
    });
  const windowOf = async (whole) =>
    (await solve(crewPlans(whole, await decouple(whole))[0].plan)).tasks[0].window;
  expect(await windowOf(plan({ mandatoryStart: 9 }))).toEqual([0, 5]);
  expect(await windowOf(plan({ mandatoryStart: 2, kind: 'manual' }))).toEqual([0, 16]);
});

test('a link to a mandatory task that the capacity overrules is not held against the crews', async () => {
  const tasks = {
    busy: { duration: 6, crew: 'A', mandatoryStart: 0 },
    a: { duration: 4, crew: 'A' },
    m: { duration: 1, crew: 'B', mandatoryStart: 5 },
  };
  const plan = smallPlan(tasks, ['a m'], {
    version: 2,
    deadline: 20,
    crews: [{ id: 'A', capacity: 1 }, { id: 'B' }],
  });
  const decoupling = await decouple(plan);
  expect(decoupling.schedule.overruledLinks).toEqual([0]);
  expect(checkMerged(plan, await crewSchedules(plan, decoupling, () => 0))).toEqual([]);
});
