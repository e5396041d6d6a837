import { expect, test } from 'vitest';
import { emptyPlan, WEEKDAYS, type Plan } from '../plan/plan.ts';
import { filterTasks, type TaskFilter } from './filter.ts';
import { solve } from './solve.ts';

// Monday 1 March 2027. Dig, pour and frame take 5, 5 and 10 days in a row. The fence takes 2 and follows the digging.
const HOUSE: Plan = {
  ...emptyPlan(),
  version: 2,
  unit: 'day',
  calendar: { start: '2027-03-01' },
  crews: [{ id: 'ground' }],
  groups: [{ id: 'house' }, { id: 'base', group: 'house' }],
  tasks: [
    { id: 'dig', duration: 5, crew: 'ground', group: 'base' },
    { id: 'pour', duration: 5, crew: 'ground', group: 'base' },
    { id: 'frame', duration: 10, group: 'house' },
    { id: 'fence', duration: 2 },
  ],
  links: [
    { from: 'dig', to: 'pour' },
    { from: 'pour', to: 'frame' },
    { from: 'dig', to: 'fence' },
  ],
};
const UNDER_WAY: Plan = {
  ...HOUSE,
  progress: 'retained',
  now: 5,
  tasks: HOUSE.tasks.with(0, { ...HOUSE.tasks[0], actualStart: 0, actualFinish: 5 }),
};

test.each<[string, Plan, TaskFilter, string | undefined]>([
  ['nothing', HOUSE, { late: false }, undefined],
  ['a crew that is gone', HOUSE, { crew: 'roofers' }, undefined],
  ['a chain', HOUSE, { chain: 'pour' }, 'dig pour frame'],
  ['no crew', HOUSE, { crew: null }, 'frame fence'],
  ['a group, at any depth', HOUSE, { group: 'house' }, 'dig pour frame'],
  ['critical', HOUSE, { critical: true }, 'dig pour frame'],
  ['critical, with time to spare', { ...HOUSE, deadline: 30 }, { critical: true }, 'dig pour frame'],
  ['late, in a plan that is not', HOUSE, { late: true }, ''],
  ['late', { ...HOUSE, deadline: 18, allowLate: true }, { late: true }, 'dig pour frame'],
  ['one week, which ends before the next Monday', HOUSE, { weeks: 1 }, 'dig'],
  ['two weeks of one crew', HOUSE, { weeks: 2, crew: 'ground' }, 'dig pour'],
  ['working weeks, without dates', { ...HOUSE, calendar: undefined }, { weeks: 2 }, 'dig pour fence'],
  ['a week from the data date', UNDER_WAY, { weeks: 1 }, 'pour fence'],
  ['not finished', UNDER_WAY, { unfinished: true }, 'pour frame fence'],
  ['critical, of what is left', UNDER_WAY, { critical: true }, 'pour frame'],
])('%s', async (_, plan, filter, expected) => {
  const passed = filterTasks(plan, filter, await solve(plan));
  expect(passed && [...passed].join(' ')).toBe(expected);
});

test('a task that is newer than the schedule is not hidden for its times', async () => {
  const plan = { ...HOUSE, tasks: [{ id: 'new', duration: 1 }, ...HOUSE.tasks] };
  expect([...(filterTasks(plan, { weeks: 1 }, await solve(HOUSE)) ?? [])]).toEqual(['new', 'dig']);
});

test('a task on a longer week is critical too, although the spare time gives it more days', async () => {
  const calendars = [
    { id: 'daily', week: Object.fromEntries(WEEKDAYS.map((day) => [day, ['08:00-16:00']])) },
  ];
  const tasks = HOUSE.tasks.with(2, { ...HOUSE.tasks[2], calendar: 'daily' });
  const plan = { ...HOUSE, calendars, tasks, deadline: 40 };
  expect([...filterTasks(plan, { critical: true }, await solve(plan))]).toEqual(['dig', 'pour', 'frame']);
});
