import { expect, test } from 'vitest';
import { forSolvedSites, smallSitePlan, workedOn } from '../../testing/site-work.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { brokenOnWallClock } from '../../testing/wall-clock.ts';
import { checkSchedule } from '../check.ts';
import { solve } from '../solve.ts';
import { endRun, publish } from './publishing.ts';
import { replan } from './replan.ts';

const begin = async (plan, options = {}) => publish(plan, await solve(plan, options));
const record = (plan, at, fields) => ({
  ...plan,
  tasks: plan.tasks.with(at, { ...plan.tasks[at], ...fields }),
});

test('work that keeps to its windows takes no start from anybody', () =>
  forSolvedSites({ capacities: true, late: false }, 50, async ({ plan, schedule, options, draw }) => {
    const later = workedOn(publish(plan, schedule), schedule, draw(1, 20), draw);
    expect(await replan(later, options)).toMatchObject({ mustTell: [], lost: [] });
  }));

test('after overruns, no choice of dates breaks anything but the limits that are reported lost', () =>
  forSolvedSites({ capacities: true }, 50, async ({ plan, schedule, options, draw }) => {
    const later = workedOn(
      publish(plan, schedule),
      schedule,
      draw(1, 20),
      draw,
      (minutes) => minutes * draw(1, 3),
    );
    const after = await replan(later, options);
    const isExcused = (fault) => after.lost.length > 0 && fault.endsWith('is late');
    expect(brokenOnWallClock(later, after.schedule, 5).filter((fault) => !isExcused(fault))).toEqual([]);
  }));

test('a chosen start stays, and moves only once it has passed', async () => {
  const plan = smallPlan({ a: { duration: 2, chosenStart: 10, published: [10, 10] } }, [], { deadline: 20 });
  expect(await replan({ ...plan, now: 1 })).toMatchObject({
    mayTell: [],
    schedule: { tasks: [{ window: [10, 10] }] },
  });
  expect((await replan({ ...plan, now: 12 })).mustTell).toMatchObject([{ window: [12, 12] }]);
});

test('a group has started once any of its tasks has', async () => {
  const tasks = {
    a: { duration: 2, group: 'G', published: [0, 1] },
    b: { duration: 2, group: 'G', published: [0, 18], actualStart: 0, actualFinish: 2 },
    x: { duration: 2, published: [1, 18], actualStart: 2 },
  };
  const plan = smallPlan(tasks, [['G x', { type: 'SS' }]], { deadline: 20, now: 3, groups: [{ id: 'G' }] });
  expect((await replan(plan)).brokenLinks).toEqual([]);
});

test.each([{}, { version: 2, progress: 'retained', now: 0 }])(
  'a plan with no deadline is never late (%o)',
  async (fields) => {
    const plan = await begin(smallPlan({ a: 5, b: 5 }, ['a b'], fields));
    expect(plan.deadline).toBeUndefined();
    const after = (actualFinish) =>
      replan({ ...record(plan, 0, { actualStart: 0, actualFinish }), now: actualFinish });
    expect(await after(40)).toMatchObject({ lost: [], mustTell: [{ window: [40, 40] }] });
    expect(await after(2)).toMatchObject({ mustTell: [], mayTell: [{ window: [2, 5] }] });
  },
);

test('publishing keeps a margin that was asked for', async () => {
  expect((await begin(smallPlan({ a: 10 }), { deadline: '+20%' })).deadline).toBe(12);
});

test('weekend windows keep their dates, and ending the run leaves the plan as it was', async () => {
  const plan = smallSitePlan({ a: { duration: 4, calendar: 'weekend', release: 30 } }, [], { deadline: 48 });
  const published = { ...(await begin(plan)), progress: 'retained' as const };
  const window = ['2027-03-06T06:00', '2027-03-07T14:00'];
  const saturday = { ...published, now: 40, exactDates: { now: '2027-03-06T10:00' } };
  expect((await replan(record(saturday, 0, { duration: 6 }))).mustTell).toMatchObject([
    { dates: { was: window, window: ['2027-03-06T10:00', '2027-03-07T12:00'] } },
  ]);
  expect(endRun(record(saturday, 0, { actualStart: 40, remaining: 1, resume: 41 }))).toEqual(plan);
});

test('a day task may start beside a night task that is between two shifts', async () => {
  const tasks = {
    night: { duration: 16, calendar: 'night', release: 1, due: 24 },
    day: { duration: 2, due: 16 },
  };
  const plan = await begin(smallSitePlan(tasks, [['night day', { type: 'SS' }]], { deadline: 40 }));
  const started = { actualStart: 8, exactDates: { actualStart: '2027-03-01T20:00' } };
  const running = { ...record(plan, 0, started), now: 9, progress: 'retained' as const };
  const { mustTell, lost, schedule } = await replan(running);
  expect([mustTell, lost, checkSchedule(running, schedule)]).toEqual([[], [], []]);
  // Nine working hours after Monday at eight, and long before the night shift comes back.
  for (const { tasks } of [schedule, await solve(running)])
    expect(tasks[1].dates.earliest).toBe('2027-03-02T09:00');
});

test('until something is published, a run gives the windows that a solve does', () =>
  forSolvedSites({ progress: true, groups: false }, 15, async ({ plan, options }) => {
    const [run, solved] = [(await replan(plan, options)).schedule, await solve(plan, options)];
    expect(run.flexibility).toBeCloseTo(solved.flexibility, 1);
  }));

test('a milestone that nobody reports is reached at its published time, so a lag from it runs on', async () => {
  const tasks = { a: { duration: 4, due: 4 }, m: 0, b: 2 };
  const plan = await begin(
    smallPlan(tasks, ['a m', ['m b', { lag: 5 }]], { version: 2, progress: 'retained', deadline: 11 }),
  );
  const { mustTell, lost, schedule } = await replan({
    ...record(plan, 0, { actualStart: 0, actualFinish: 4 }),
    now: 8,
  });
  expect([mustTell, lost, schedule.tasks.map(({ window }) => window[0])]).toEqual([[], [], [0, 4, 9]]);
});
