import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clockOf } from '../plan/time/clock.ts';
import { calendars, iso, wall, workingMinutes } from '../testing/calendars.ts';
import { forAll, plans } from '../testing/random-plans.ts';
import { smallPlan } from '../testing/small-plan.ts';
import { solve } from './solve.ts';

test('dates skip the weekend and the holidays, and a plan without a calendar has none', async () => {
  const rest = { deadline: 7, calendar: { start: '2027-03-25', holidays: ['2027-03-26', '2027-03-29'] } };
  const plan = smallPlan(
    { a: { duration: 1, due: 1 }, m: { duration: 0, due: 1 }, b: 2.5 },
    ['a m', 'm b'],
    rest,
  );
  const { dates, tasks } = await solve(plan);
  expect(dates).toEqual({
    start: '2027-03-25T08:00',
    deadline: '2027-04-06T17:00',
    shortestFinish: '2027-04-01T12:00',
  });
  expect(tasks.map((task) => [...task.dates.window, task.dates.doneBy])).toEqual([
    ['2027-03-25T08:00', '2027-03-25T08:00', '2027-03-25T17:00'],
    ['2027-03-25T17:00', '2027-03-25T17:00', '2027-03-25T17:00'],
    ['2027-03-30T08:00', '2027-04-02T13:00', '2027-04-06T17:00'],
  ]);
  expect(JSON.stringify(await solve({ ...plan, calendar: undefined }))).not.toContain('dates');
});

test('a window’s dates are its first and last whole working minute', () =>
  forAll(fc.tuple(plans({ most: 8 }), calendars), 40, async ([undated, calendar]) => {
    const { tasks, deadline } = await solve(
      { ...undated, unit: 'hour', calendar },
      { mode: 'etf', leximin: true },
    );
    const minutes = workingMinutes(calendar, Math.ceil(deadline * 60) + 2);
    for (const { duration, window, dates } of tasks) {
      const [first, last] = [Math.ceil(window[0] * 60 - 1e-5), Math.floor(window[1] * 60 + 1e-5)];
      if (duration === 0) continue;
      // A window that holds no whole minute moves back, to the minute before if its predecessors allow.
      const start = wall(dates.window[1]) - minutes[last];
      expect(start).toBeGreaterThanOrEqual(0);
      expect(start).toBeLessThanOrEqual(window[1] * 60 - last + 0.01);
      if (first <= last) expect(dates.window).toEqual([iso(minutes[first]), iso(minutes[last])]);
      else expect(dates.window[0]).toBe(dates.window[1]);
      expect(dates.doneBy).toBe(iso(minutes[Math.ceil(last + start + duration * 60 - 0.01) - 1] + 1));
    }
  }));

test.each(['hour', 'day', 'week'])(
  'minutes typed into a plan of %ss add up to whole minutes',
  async (unit) => {
    const timing = { unit, calendar: { start: '2027-03-01' } };
    const duration = clockOf(timing).readDuration('10m').value;
    const tasks = Array.from({ length: 960 }, (_, at) => ({ id: `t${at}`, duration }));
    const links = tasks.slice(1).map(({ id }, before) => ({ from: `t${before}`, to: id }));
    const schedule = await solve({ ...smallPlan({}), ...timing, tasks, links });
    const minutes = workingMinutes(timing.calendar, 9600);
    expect(schedule.tasks.map(({ dates }) => [dates.window[0], dates.doneBy])).toEqual(
      tasks.map((_, at) => [iso(minutes[10 * at]), iso(minutes[10 * at + 9] + 1)]),
    );
  },
);

test('a milestone’s date lies between its predecessor’s last finish and its successor’s first start', async () => {
  const tasks = { a: { duration: 20 }, m: { duration: 0 }, b: { duration: 20 }, c: { duration: 20 } };
  const plan = {
    ...smallPlan(tasks, ['a m', 'm b', 'b c']),
    unit: 'minute',
    deadline: 61,
    calendar: { start: '2027-03-01' },
  };
  const schedule = await solve(plan, { mode: 'etf' });
  const times = schedule.tasks.map(({ dates }) =>
    [...dates.window, dates.doneBy].map((date) => date.slice(11)).join(' '),
  );
  expect(times).toEqual(['08:00 08:00 08:20', '08:20 08:20 08:20', '08:20 08:20 08:40', '08:41 08:41 09:01']);
});

test('a plan with one calendar has dates for its earliest and latest starts, and floats in hours', async () => {
  const plan = { ...smallPlan({ a: { duration: 2 } }, []), deadline: 7, calendar: { start: '2027-03-01' } };
  expect((await solve(plan)).tasks[0]).toMatchObject({
    dates: { earliest: '2027-03-01T08:00', latest: '2027-03-08T08:00' },
    floatHours: 40,
  });
});
