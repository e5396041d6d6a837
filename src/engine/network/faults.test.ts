import { expect, test } from 'vitest';
import { parsePlan } from '../../plan/parse.ts';
import { hasSchedule } from '../../testing/highs.ts';
import { drawer, makeChain } from '../../testing/make-plan.ts';
import { nedtrain } from '../../testing/nedtrain.ts';
import { forAll, plans } from '../../testing/random-plans.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { loopIn } from './loops.ts';
import { buildNetwork } from './network.ts';

function failureOf(plan) {
  try {
    buildNetwork(plan);
    return undefined;
  } catch (error) {
    if (!error.fault) throw error;
    return error;
  }
}

test('a missed deadline names its chain and its shortfall', () => {
  const { message, fault } = failureOf(parsePlan({ ...nedtrain(), deadline: 79 }));
  expect(message).toBe('Task 1 → Task 2 → Task 5 → Task 13 needs 80; the deadline is 79. That is 1 short.');
  expect(fault).toMatchObject({ kind: 'deadline', links: [0, 3, 12], starts: [0, 20, 40, 70], needs: 80 });
});

test('a missed due date comes before the deadline, and names the release behind it', () => {
  const plan = smallPlan({ a: { duration: 2, release: 5 }, b: { duration: 1, due: 7.5 }, c: 50 }, ['a b'], {
    deadline: 9,
  });
  expect(failureOf(plan).message).toBe(
    'a → b needs 8; b is due by 7.5. a is not released until 5. That is 0.5 short.',
  );
});

test.each([
  ['plain links', { a: 1, b: 2 }, ['b a', 'a b'], { tasks: ['a', 'b'], links: [1, 0], excess: 3 }],
  ['milestones', { a: 0, b: 0 }, ['a b', 'b a'], { tasks: ['a', 'b'], excess: 0 }],
  ['a task and itself', { a: 1 }, ['a a'], { tasks: ['a'], excess: 1 }],
  [
    'a maximum lag',
    { a: 1, b: 5, c: 1 },
    ['a b', 'b c', ['a c', { maxLag: 3 }]],
    { tasks: ['a', 'b', 'c'], excess: 2 },
  ],
])('reports an impossible loop of %s', (_, tasks, links, fault) => {
  expect(failureOf(smallPlan(tasks, links)).fault).toMatchObject({ kind: 'loop', ...fault });
});

test('a loop whose gaps sum to 0 or less is no fault', () => {
  const together = [
    ['a b', { type: 'SS' }],
    ['b a', { type: 'SS' }],
    ['a a', { type: 'SS' }],
  ];
  expect([...buildNetwork(smallPlan({ a: 1, b: 2 }, together, { deadline: 5 })).latest]).toEqual([3, 3]);
});

test('finds a fault exactly when HiGHS finds no schedule, and the fault alone has none', async () => {
  const kinds = new Set();
  await forAll(plans(), 400, (plan) => {
    const draw = drawer(plan.links.length + Math.round(plan.deadline * 10));
    const link = plan.links[draw(0, plan.links.length - 1)];
    if (link) link.lag = (link.lag ?? 0) + draw(1, 12) + 0.01;
    const fault = failureOf(plan)?.fault;
    expect(fault === undefined).toBe(hasSchedule(plan));
    kinds.add(fault?.kind);
    if (!fault) return;
    const tasks = plan.tasks.filter(({ id }) => fault.tasks.includes(id));
    expect(hasSchedule({ ...plan, tasks, links: fault.links.map((at) => plan.links[at]) })).toBe(false);
  });
  expect(kinds).toEqual(new Set([undefined, 'loop', 'due', 'deadline']));
});

test('a loop of 100,000 tasks needs no stack, and gets a short message', () => {
  const plan = makeChain(100_000);
  plan.links.push({ from: 't100000', to: 't1' });
  expect(failureOf(plan).message).toMatch(/^t1 → .{1,40} → … 99,989 more … → .{1,60} → t1 is a loop/);
});

test('a new link is judged by the loop that it closes', () => {
  const plan = smallPlan({ a: 1, b: 1, c: 1, d: 1 }, ['a b', 'b c', 'a c', ['a d', { type: 'SS', lag: -5 }]]);
  const loopClosedBy = (link) => loopIn({ ...plan, links: [...plan.links, link] }, (each) => each === link);
  expect(loopClosedBy({ from: 'c', to: 'a' }).tasks).toEqual(['a', 'c']);
  expect(loopClosedBy({ from: 'd', to: 'a' })).toBeUndefined();
  plan.links[3].lag = 0;
  expect(loopClosedBy({ from: 'd', to: 'a' }).excess).toBe(1);
});
