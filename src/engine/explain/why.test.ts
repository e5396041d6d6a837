import { expect, test } from 'vitest';
import { MODES } from '../../plan/modes.ts';
import { strictOptimum } from '../../testing/highs.ts';
import { nedtrain } from '../../testing/nedtrain.ts';
import { forAll, plans } from '../../testing/random-plans.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { solve } from '../solve.ts';
import { describeNoFreedom, explainNoFreedom } from './no-freedom.ts';
import { describeExplanation, windowExplainer } from './why.ts';

async function why(plan, id, options) {
  const schedule = await solve(plan, options);
  return describeExplanation(plan, schedule, id, windowExplainer(plan, schedule)(id));
}

test('names the deadline, a release, a due date or a loop', async () => {
  expect(await why(nedtrain(), 't1')).toBe(
    'Task 1 → Task 2 → Task 5 → Task 13 has 20 to spare before the deadline of 100. That goes to Task 5 (20).',
  );
  expect(await why(smallPlan({ a: { duration: 2, release: 3, due: 6 } }, [], { deadline: 20 }), 'a')).toBe(
    'a has 1 to spare between its release at 3 and its due date of 6. This task has all of it.',
  );
  expect(
    await why(smallPlan({ a: 1, b: 1 }, [['a b', { maxLag: 4 }]], { deadline: 20 }), 'a', { mode: 'etf' }),
  ).toBe('The loop a → b → a has 4 to spare. That goes to a (2) and b (2).');
});

test('names the task or crew that holds an equal share down', async () => {
  expect(await why(nedtrain(), 't8', { mode: 'etf' })).toContain(
    'Task 1 cannot get more than 5. Task 1 → Task 2 → Task 5',
  );
  const plan = smallPlan({ a: { duration: 8, crew: 'x' }, b: { duration: 1, crew: 'y' } }, [], {
    deadline: 10,
  });
  expect(await why(plan, 'b', { mode: 'eaf' })).toContain('x has no room left. For one: a has 2 to spare');
});

test.each(MODES)('in %s every window has a chain, and HiGHS finds no more time on that chain alone', (mode) =>
  forAll(plans({ most: 10 }), 40, async (plan) => {
    for (const leximin of [false, true]) {
      const explain = windowExplainer(plan, await solve(plan, { mode, leximin }));
      for (const { id } of plan.tasks.filter(({ duration }) => duration > 0)) {
        const { limit, heldBy } = explain(id);
        if (mode === 'max' || leximin) expect(heldBy).toBeUndefined();
        if (!heldBy) expect(limit.tasks).toContain(id);
        const tasks = plan.tasks
          .filter((task) => limit.tasks.includes(task.id))
          .map((task) => ({ ...task, weight: 1 }));
        const alone = { ...plan, tasks, links: limit.links.map((at) => plan.links[at]) };
        expect(strictOptimum(alone, 'max').value).toBeCloseTo(limit.spare, 5);
      }
    }
  }),
);

test('says which chain leaves everybody with nothing, but only where leximin would help', async () => {
  const tasks = { a: { duration: 5, crew: 'x' }, b: { duration: 1, crew: 'y' } };
  const plan = smallPlan(tasks);
  expect(describeNoFreedom(plan, explainNoFreedom(plan, await solve(plan, { mode: 'eaf' })))).toMatch(
    /^a has no time to spare before the deadline of 5\. The tasks of x/,
  );
  const chain = smallPlan(tasks, ['a b']);
  expect(explainNoFreedom(chain, await solve(chain, { mode: 'etf' }))).toBeUndefined();
});
