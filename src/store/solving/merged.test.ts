import { expect, test } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { mergedSchedule } from './merged.ts';

// 1 March 2027 is a Monday.
const plan = smallPlan({ a: 2, b: { duration: 2, calendar: 'weekend' }, c: 1 }, [], {
  version: 2,
  unit: 'day',
  deadline: 20,
  calendar: { start: '2027-03-01' },
  calendars: [{ id: 'weekend', week: { sat: ['08:00-16:00'], sun: ['08:00-16:00'] } }],
});

test('the starts that crews sent back replace their windows, each finishing on its own calendar', async () => {
  const whole = await solve(plan);
  const sent = [
    { id: 'a', window: [4, 4] },
    { id: 'b', window: [5, 5], dates: { window: ['2027-03-07T08:00', '2027-03-07T08:00'] } },
    { id: 'c', window: [3, 1] },
  ];
  const [a, b, c] = mergedSchedule(plan, whole, [{ name: 'crew', schedule: { tasks: sent } }]).tasks;
  expect(a).toMatchObject({
    width: 0,
    dates: { window: ['2027-03-05T08:00', '2027-03-05T08:00'], doneBy: '2027-03-08T17:00' },
  });
  expect(b).toMatchObject({ width: 0, dates: { doneBy: '2027-03-13T16:00' } });
  expect(c).toBe(whole.tasks[2]);
});
