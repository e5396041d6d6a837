import { expect, test } from 'vitest';
import { solve } from '../engine/solve.ts';
import { removeItems, updateTask } from '../plan/edits.ts';
import { makePlan } from '../testing/make-plan.ts';
import { sitePlan } from '../testing/random-plans.ts';
import { packOutcome, planReceiver, planSender, unpackOutcome } from './transport.ts';

test('the worker has the same plan after each edit, and an edit travels without the plan', () => {
  const [send, receive] = [planSender(), planReceiver()];
  const first = makePlan('project', 500);
  const second = updateTask(first, first.tasks[7].id, { duration: 99 });
  const third = removeItems(second, new Set([first.tasks[90].id]), new Set([3]));
  const sizes = [first, second, third, makePlan('wide', 300)].map((plan) => {
    const sent = structuredClone(send(plan));
    expect(receive(sent)).toEqual(plan);
    return JSON.stringify(sent).length;
  });
  expect(Math.max(sizes[1], sizes[2])).toBeLessThan(sizes[0] / 50);
});

test.each([undefined, { start: '2027-03-01' }])('a schedule comes back as it was', async (calendar) => {
  const plan = { ...makePlan('depot', 80), calendar };
  const outcome = { kind: 'solved', schedule: await solve(plan, { mode: 'etf', leximin: true }) };
  const back = unpackOutcome(plan, structuredClone(packOutcome(outcome)));
  expect(back).toStrictEqual(outcome);
});

test('so does one with several calendars, progress and negative float', async () => {
  const plan = sitePlan({
    seed: 3,
    size: 40,
    calendars: true,
    progress: true,
    constraints: true,
    late: true,
  });
  const schedule = await solve({ ...plan, deadline: 1, exactDates: undefined, allowLate: true });
  const fields = new Set(schedule.tasks.flatMap((task) => Object.keys(task)));
  expect([...fields]).toEqual(expect.arrayContaining(['state', 'resume', 'float', 'width', 'doneBy']));
  const outcome = { kind: 'solved', schedule };
  expect(unpackOutcome(plan, structuredClone(packOutcome(outcome)))).toEqual(outcome);
});
