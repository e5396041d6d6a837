import { expect, test } from 'vitest';
import { MODES, parsePlan, publish, replan, solve } from '../../index.ts';
import { updateTask } from '../../plan/edits.ts';
import { drawer } from '../../testing/make-plan.ts';
import { nedtrain } from '../../testing/nedtrain.ts';
import { forAll, plainPlans, plans } from '../../testing/random-plans.ts';
import { brokenRules } from '../../testing/rules.ts';
import { smallPlan } from '../../testing/small-plan.ts';

const begin = async (plan, options) => publish(plan, await solve(plan, options));
const windowsOf = ({ schedule }) => Object.fromEntries(schedule.tasks.map(({ id, window }) => [id, window]));

/** Lets each task start somewhere in its published window, one at a time, and publishes again after each. */
async function execute(start, mode, lengthOf, inspect) {
  const draw = drawer(start.links.length + start.tasks.length);
  let plan = await begin(start, { mode });
  const finishes = new Map();
  for (
    let waiting = plan.tasks;
    waiting.length > 0;
    waiting = plan.tasks.filter((task) => task.actualStart === undefined)
  ) {
    const wishes = waiting.map((task) => {
      const [first, last] = task.published;
      return { task, at: first + ((last - first) * draw(0, 3)) / 3 };
    });
    const { task, at } = wishes.reduce((a, b) => (b.at < a.at ? b : a));
    const now = Math.max(plan.now, at);
    const finished = [...finishes].filter(([, time]) => time <= now);
    for (const [id, actualFinish] of finished) plan = updateTask(plan, id, { actualFinish });
    plan = updateTask({ ...plan, now }, task.id, { actualStart: at });
    finishes.set(task.id, at + lengthOf(task, draw));
    const result = await replan(parsePlan(plan), { mode });
    inspect(plan, result);
    plan = publish(plan, result.schedule);
  }
  return plan;
}

function expectPromiseKept(plan, { schedule, mustTell, lost, brokenLinks }) {
  expect({ mustTell, lost, brokenLinks }).toEqual({ mustTell: [], lost: [], brokenLinks: [] });
  plan.tasks.forEach(({ actualStart, published }, at) => {
    if (actualStart !== undefined) return;
    expect(schedule.tasks[at].window[0]).toBeLessThan(Math.max(published[0], plan.now) + 1e-7);
    expect(schedule.tasks[at].window[1]).toBeGreaterThan(published[1] - 1e-7);
  });
}

test.each(MODES)('in %s no published window loses a future part, and the execution meets the plan', (mode) =>
  forAll(plans({ most: 12 }), 30, async (plan) => {
    const done = await execute(plan, mode, (task) => task.duration, expectPromiseKept);
    expect(
      brokenRules(
        plan,
        done.tasks.map((task) => task.actualStart),
      ),
    ).toEqual([]);
  }),
);

test('finishing early keeps the promise too', () =>
  forAll(plainPlans(12), 30, (plan) =>
    execute(plan, 'etf', (task, draw) => (task.duration * draw(1, 4)) / 4, expectPromiseKept),
  ));

test('after any overrun there are windows, and only starts that have become impossible are taken away', () =>
  forAll(plans({ most: 10 }), 40, (start) =>
    execute(
      start,
      'max',
      (task, draw) => task.duration * draw(1, 3),
      (plan, { schedule, mustTell }) => {
        schedule.tasks.forEach(({ id, earliest, latest, window }, at) => {
          const { published, actualStart } = plan.tasks[at];
          if (actualStart !== undefined) return;
          const [from, to] = [Math.max(published[0], earliest), Math.min(published[1], latest)];
          if (from <= to) expect(Math.max(window[0] - from, to - window[1])).toBeLessThan(1e-7);
          if (window[0] > Math.max(published[0], plan.now) + 1e-6)
            expect(mustTell.map(({ task }) => task)).toContain(id);
        });
      },
    ),
  ));

test('unused freedom goes to the tasks still to come, by the mode', async () => {
  const tasks = { a: { duration: 10, crew: 'x' }, b: { duration: 10, crew: 'y' } };
  const plan = updateTask(await begin(smallPlan(tasks, ['a b'], { deadline: 30 }), { mode: 'etf' }), 'a', {
    actualStart: 1,
  });
  const result = await replan(plan, { mode: 'etf' });
  expect(result.mayTell).toEqual([{ task: 'b', crew: 'y', was: [15, 20], window: [11, 20] }]);

  // Once c has started, the 4 between the windows of d and e are free for either.
  const open = smallPlan(
    { c: 1, d: { duration: 1, published: [0, 1] }, e: { duration: 1, weight: 3, published: [6, 9] } },
    ['d e'],
    { deadline: 10 },
  );
  const begun = updateTask(open, 'c', { actualStart: 0 });
  expect(windowsOf(await replan(begun, { mode: 'etf' }))).toMatchObject({ d: [0, 2], e: [3, 9] });
  expect(windowsOf(await replan(begun, { mode: 'max' }))).toMatchObject({ d: [0, 1], e: [2, 9] });
});

test('an overrun names the crews to tell, and a lost deadline its chain', async () => {
  const plan = await begin(nedtrain(), { mode: 'etf' });
  const after = (actualFinish) =>
    replan(updateTask(plan, 't1', { actualStart: 0, actualFinish }), { mode: 'etf' });
  // Task 1 started at 5 and is now expected to last 22, so its successors lose their starts from 25 to 27.
  const slight = await replan(updateTask({ ...plan, now: 22 }, 't1', { actualStart: 5, duration: 22 }), {
    mode: 'etf',
  });
  expect(slight.mustTell.map(({ task, crew, window }) => [task, crew, window[0]])).toEqual([
    ['t2', 'A1', 27],
    ['t3', 'A2', 27],
    ['t4', 'A3', 27],
  ]);
  const severe = await after(43);
  expect(severe.lost).toMatchObject([
    { kind: 'deadline', tasks: ['t1', 't2', 't5', 't13'], links: [0, 3, 12], shortfall: 3 },
  ]);
  expect(severe.mustTell[0]).toEqual({ task: 't2', crew: 'A1', was: [25, 30], window: [43, 43] });
});

test('work done out of order is reported as a broken link', async () => {
  const plan = updateTask(await begin(smallPlan({ a: 5, b: 5 }, ['a b'], { deadline: 20 })), 'b', {
    actualStart: 1,
  });
  expect(await replan(plan)).toMatchObject({ brokenLinks: [0], lost: [] });
});
