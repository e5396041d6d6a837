import { expect, test } from 'vitest';
import { emptyPlan } from '../plan.ts';
import { clockOf } from './clock.ts';
import { dateLength } from './date-length.ts';
import { shortWindow } from './window-text.ts';

// December 2027 starts on a Wednesday, and has 23 working days.
const plan = { ...emptyPlan(), unit: 'day', calendar: { start: '2027-12-01' } };

test.each([
  [23, [0, 2], '1 Dec – 3 Dec'],
  [24, [0, 2], '1 Dec – 3 Dec 2027'],
  [24, [2, 2], '3 Dec 2027'],
  [24, [2, 23], '3 Dec 2027 – 3 Jan 2028'],
  [24, [0.125, 0.25], '1 Dec 2027 09:00–10:00'],
  [24, [0.125, 1.25], '1 Dec 09:00 – 2 Dec 2027 10:00'],
])('in a plan of %i days, the window %j is %s', (deadline, window, text) => {
  expect(shortWindow(clockOf(plan), { duration: 1, window }, dateLength(plan, { deadline }))).toBe(text);
});
