import { expect, test } from 'vitest';
import { smallPlan } from '../../testing/small-plan.ts';
import { forSolvedSites, reopened, smallSitePlan } from '../../testing/site-work.ts';
import { brokenOnWallClock } from '../../testing/wall-clock.ts';
import { crewPlans } from '../decoupling/crew-plans.ts';
import { decouple } from '../decoupling/decouple.ts';
import { publish } from '../run/publishing.ts';
import { replan } from '../run/replan.ts';
import { searchedPlan, solve } from '../solve.ts';
import { worstCaseLoads } from './loads.ts';

const lift = (duration, fields = {}) => ({ duration, demands: { Crane: 1 }, ...fields });
const crane = (fields = {}) => ({ version: 2, resources: [{ id: 'Crane', capacity: 1, ...fields }] });
const out = (from, until) => ({ capacityPeriods: [{ from, until, capacity: 0 }] });
const windowsOf = ({ tasks }) => tasks.map(({ window }) => window);

test('no choice of dates overloads anything, with calendars, progress, groups and periods together', () =>
  forSolvedSites({ capacities: true }, 80, ({ plan, schedule }) => {
    expect(brokenOnWallClock(plan, schedule, 5)).toEqual([]);
  }));

test('a stored order gives the same windows without a search', () =>
  forSolvedSites({ capacities: true }, 20, async ({ plan }) => {
    const searched = reopened(await searchedPlan(plan, { effort: 0.02 }));
    expect(await solve(searched, { effort: 0 })).toEqual(await solve(plan, { effort: 0.02 }));
  }));

test('tasks go round a period in which the crane is out, in the whole plan and in a crew’s', async () => {
  const plan = smallPlan({ a: lift(6, { crew: 'x' }), b: lift(3, { crew: 'y' }) }, [], {
    ...crane(out(5, 10)),
    deadline: 18,
  });
  const schedule = await solve(plan);
  expect(windowsOf(schedule)).toEqual([
    [10, 12],
    [0, 2],
  ]);
  expect(worstCaseLoads(plan, schedule)[0].limits).toEqual([
    { time: 0, capacity: 1 },
    { time: 5, capacity: 0 },
    { time: 10, capacity: 1 },
  ]);
  const parts = crewPlans(plan, await decouple(plan)).map((part) => part.plan.tasks[0]);
  expect(parts).toMatchObject([{ release: 10 }, { due: 5 }]);
});

test('a period needs no usual capacity, and a miss that it causes is not called proved', async () => {
  const plan = smallPlan({ a: lift(6), b: lift(6) }, [], crane({ ...out(5, 10), capacity: undefined }));
  expect(windowsOf(await solve(plan))).toEqual([
    [10, 10],
    [10, 10],
  ]);
  await expect(solve(plan, { deadline: 12 })).rejects.toMatchObject({
    fault: { needs: 16, capacity: { isProved: false } },
  });
});

test('a run moves a task that can no longer end before the period', async () => {
  const plan = smallPlan({ a: lift(3) }, [], { ...crane(out(5, 10)), deadline: 15 });
  const published = publish(plan, await solve(plan));
  expect((await replan({ ...published, now: 1 })).schedule.tasks[0].window).toEqual([1, 2]);
  expect((await replan({ ...published, now: 3 })).mustTell).toMatchObject([{ window: [10, 12] }]);
});

test('a day crew and a night crew take turns at the crane', async () => {
  const [day, night] = [lift(8, { calendar: 'seven' }), lift(8, { calendar: 'night', release: 1 })];
  const schedule = await solve(
    smallSitePlan({ d1: day, d2: day, d3: day, n1: night, n2: night }, [], crane()),
  );
  expect(schedule.dates.shortestFinish).toBe('2027-03-03T16:00');
});

test('running and mandatory work may overload the crane, and others wait for room', async () => {
  const running = (remaining) => lift(9, { actualStart: 0, remaining });
  const tasks = { a: running(2), b: running(4), m: lift(3, { mandatoryStart: 7 }), c: lift(2), d: lift(1) };
  const schedule = await solve(smallPlan(tasks, [], { ...crane(), now: 2, progress: 'retained' }));
  expect(windowsOf(schedule).slice(2)).toEqual([
    [7, 7],
    [10, 10],
    [6, 6],
  ]);
});

test('a link from a group’s start is bound to the task that the order puts first', async () => {
  const member = (fields = {}) => ({ duration: 5, group: 'G', crew: 'c', ...fields });
  const plan = (a, deadline) =>
    smallPlan({ a: member(a), b: member({ due: 5 }), x: 9 }, [['G x', { type: 'SS' }]], {
      deadline,
      crews: [{ id: 'c', capacity: 1 }],
      groups: [{ id: 'G' }],
    });
  expect(windowsOf(await solve(plan({}, 10)))).toEqual([
    [5, 5],
    [0, 0],
    [0, 1],
  ]);
  await expect(solve(plan({}, 9))).rejects.toThrow(/^Proved impossible/);
});
