import { expect, test } from 'vitest';
import { updateTask } from '../../plan/edits.ts';
import { parsePlan } from '../../plan/parse.ts';
import {
  bruteForceFinish,
  capacityPlans,
  crowdedPlan,
  hasSchedule,
  overloadAt,
} from '../../testing/capacity-plans.ts';
import { strictOptimum } from '../../testing/highs.ts';
import { drawer, makePlan } from '../../testing/make-plan.ts';
import { forAll, randomPlan } from '../../testing/random-plans.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { describeExplanation, windowExplainer } from '../explain/why.ts';
import { NoScheduleError } from '../network/faults.ts';
import { searchedPlan, solve } from '../solve.ts';

const failureOf = (plan, options) =>
  solve(plan, options).then(
    () => expect.unreachable(),
    (error) => error,
  );

const oneCrew = (tasks, links = [], rest = {}) =>
  smallPlan(
    Object.fromEntries(Object.entries(tasks).map(([id, task]) => [id, { crew: 'Fitters', ...task }])),
    links,
    { crews: [{ id: 'Fitters', capacity: 1 }], ...rest },
  );

test('small plans agree with brute force on the shortest finish, or on there being none', async () => {
  const seen = new Set();
  await forAll(capacityPlans(6), 150, async (plan) => {
    const best = bruteForceFinish(plan);
    expect(hasSchedule(plan)).toBe(best < Infinity);
    const answer = await solve(plan).catch((error) => error);
    seen.add(answer.fault?.capacity ? answer.fault.kind : 'other');
    if (best < Infinity) return expect(answer.shortestFinish).toBeCloseTo(best, 6);
    expect(answer).toBeInstanceOf(NoScheduleError);
    expect(answer.fault.capacity?.isProved).not.toBe(false);
  });
  expect([...seen].sort()).toEqual(['due', 'order', 'other']);
});

test('of all orders of one crew, the one with most flexibility is chosen', async () => {
  const permutations = (ids) =>
    ids.length < 2
      ? [ids]
      : ids.flatMap((id) => permutations(ids.filter((other) => other !== id)).map((rest) => [id, ...rest]));
  for (let seed = 1; seed <= 12; seed++) {
    const drawn = randomPlan({ seed, size: 10, step: 1, slack: 25, milestones: false });
    const tasks = drawn.tasks.map((task, at) => ({
      ...task,
      due: undefined,
      crew: at % 3 ? undefined : 'c',
    }));
    const plan = {
      ...drawn,
      crews: [{ id: 'c', capacity: 1 }],
      tasks,
      links: drawn.links.filter((_, at) => at % 2),
    };
    const totals = [];
    for (const order of permutations(['t0', 't3', 't6', 't9'])) {
      const links = [...plan.links, ...order.slice(1).map((to, at) => ({ from: order[at], to }))];
      totals.push(strictOptimum({ ...plan, links }, 'max')?.value ?? 0);
    }
    expect((await solve(plan)).flexibility).toBeCloseTo(Math.max(...totals), 6);
  }
});

test('a longer order wins when it has more flexibility, and equal shares get the shortest', async () => {
  // With b first, the three tasks after it each gain 5, and the long chain after a loses 1.
  const free = { crew: undefined, duration: 1 };
  const tasks = {
    a: { duration: 5 },
    b: { duration: 1 },
    c: { ...free, duration: 10 },
    x: free,
    y: free,
    z: free,
  };
  const plan = oneCrew(tasks, ['a c', 'b x', 'b y', 'b z'], { deadline: 16 });
  expect(await solve(plan)).toMatchObject({
    shortestFinish: 15,
    flexibility: 42,
    addedLinks: [{ from: 'b', to: 'a', crew: 'Fitters' }],
  });
  expect(await solve(plan, { mode: 'etf' })).toMatchObject({
    flexibility: 3,
    addedLinks: [{ from: 'a', to: 'b' }],
  });
});

test('a margin is over the shortest finish with capacities, which can be switched off', async () => {
  const plan = oneCrew({ a: { duration: 4 }, b: { duration: 6 } });
  expect(await solve(plan, { deadline: '+10%' })).toMatchObject({ shortestFinish: 10, deadline: 11 });
  const off = await solve({ ...plan, ignoreCapacity: true });
  expect(off).toEqual(await solve(plan, { ignoreCapacity: true }));
  expect(off).toEqual(await solve({ ...plan, crews: [{ id: 'Fitters' }] }));
  expect(off).not.toHaveProperty('addedLinks');
});

test('a demand above a capacity names both', async () => {
  const resources = [{ id: 'crane', name: 'Crane', capacity: 2 }];
  const plan = smallPlan({ a: { name: 'Lift body', duration: 1, demands: { crane: 3 } } }, [], { resources });
  expect((await failureOf(plan)).message).toBe('Lift body needs 3 of Crane, which has a capacity of 2.');
});

test('every capacity that is too small is listed with what it needs', async () => {
  const resources = ['Crane', 'Bay', 'Van'].map((id) => ({ id, capacity: 2 }));
  const tasks = {
    a: { duration: 1, demands: { Crane: 3, Van: 2 } },
    b: { duration: 1, demands: { Crane: 5, Bay: 2.5 } },
  };
  const { fault, message } = await failureOf(smallPlan(tasks, [], { resources }));
  expect(message).toBe(
    'a needs 3 of Crane, which has a capacity of 2. For every task to fit, raise Crane to 5 and Bay to 2.5.',
  );
  expect(fault.pools).toEqual([
    { pool: { kind: 'resource', id: 'Crane' }, capacity: 2, needs: 5, task: 'b' },
    { pool: { kind: 'resource', id: 'Bay' }, capacity: 2, needs: 2.5, task: 'b' },
  ]);
});

test('what is proved impossible is told apart from what was not found', async () => {
  const tight = oneCrew({ a: { duration: 4 }, b: { duration: 6 } }, [], { deadline: 9 });
  expect((await failureOf(tight)).message).toBe(
    'Proved impossible: no order within the capacities meets the deadline of 9. ' +
      'Fitters has work for 10 between 0 and 9. The best finish found is 10.',
  );
  const lagged = oneCrew({ a: { duration: 4 }, b: { duration: 6 } }, [['a b', { type: 'SS', maxLag: 3 }]]);
  expect((await failureOf(lagged)).message).toBe(
    'Proved impossible: no order keeps both the capacities and the lags between a and b.',
  );

  // A deadline that more effort meets cannot have been proved impossible.
  const hard = crowdedPlan(60);
  const { shortestFinish: deadline } = await solve(hard, { effort: 0.03 });
  const { fault, message } = await failureOf(hard, { deadline, effort: 0 });
  expect(fault).toMatchObject({ kind: 'deadline', capacity: { isProved: false } });
  expect(message).toMatch(new RegExp(`^No order found .* The best finish found is ${fault.needs}\\.$`));
  await solve(hard, { deadline: fault.needs, effort: 0 });
});

test('a stored order gives the bytes of its search, and survives a small edit', async () => {
  const plan = { ...crowdedPlan(12), deadline: 60 };
  const stored = parsePlan(JSON.parse(JSON.stringify(await searchedPlan(plan, {}))));
  const schedule = await solve(plan);
  expect(JSON.stringify(await solve(stored, { effort: 0 }))).toBe(JSON.stringify(schedule));
  expect(await searchedPlan(stored, {})).toBe(stored);

  const { from } = schedule.addedLinks[0];
  const edited = updateTask(stored, from, {
    duration: plan.tasks.find(({ id }) => id === from).duration + 1,
  });
  expect((await solve(edited)).addedLinks).toEqual(schedule.addedLinks);

  // Of two equal orders, a search afresh could only ever take one.
  const twins = oneCrew({ a: { duration: 2 }, b: { duration: 2 } }, [], { deadline: 6 });
  for (const [from, to] of ['ab', 'ba']) {
    const links = [{ from, to, crew: 'Fitters' }];
    expect((await solve({ ...twins, capacityOrder: { key: 'before the edit', links } })).addedLinks).toEqual(
      links,
    );
  }
});

test('a search reports progress and can be aborted', async () => {
  const abort = new AbortController();
  const options = { effort: 1000, signal: abort.signal, onProgress: () => abort.abort(new Error('enough')) };
  await expect(solve(crowdedPlan(60), options)).rejects.toThrow('enough');
});

test('the reason for a narrow window names the added link', async () => {
  const plan = oneCrew({ a: { duration: 4, due: 6 }, b: { duration: 6 } }, [], { deadline: 10 });
  const schedule = await solve(plan);
  const why = windowExplainer(plan, schedule)('a');
  expect(why.limit.links).toEqual([]);
  expect(describeExplanation(plan, schedule, 'a', why)).toBe(
    'a → b has no time to spare before the deadline of 10. a → b was added for the capacity of Fitters.',
  );
});

test('a plan too large for the tables of the search still gets a safe first answer', async () => {
  const drawn = makePlan('depot', 2100);
  const plan = {
    ...drawn,
    crews: drawn.crews.map((crew, at) => ({ ...crew, capacity: 1 + (at % 3) })),
    tasks: drawn.tasks.map((task) => ({ ...task, due: undefined })),
  };
  const { tasks } = await solve(plan, { deadline: '+10%', effort: 0 });
  const starts = tasks.map(({ window }, at) => (at < 300 ? window[at % 2] : NaN));
  expect(overloadAt(plan, starts)).toBeUndefined();
});

test('a proof names the loop that it is about, among others that can be met', async () => {
  const pair = (name) => ({ [`${name}1`]: { duration: 4 }, [`${name}2`]: { duration: 4 } });
  const links = [
    ['a1 a2', { type: 'SS', maxLag: 4 }],
    ['b1 b2', { type: 'SS', maxLag: 3 }],
    ['c1 c2', { type: 'SS', lag: -4, maxLag: 3 }],
  ];
  const plan = oneCrew({ ...pair('a'), ...pair('b'), ...pair('c') }, links);
  const expected = { kind: 'order', tasks: ['b1', 'b2'], capacity: { isProved: true } };
  expect((await failureOf(plan)).fault).toMatchObject(expected);
  expect((await failureOf(await searchedPlan(plan, {}), { effort: 0 })).fault).toMatchObject(expected);
});

test('the search packs a plan that was cut from a full rectangle', async () => {
  // Three strips of length 60, cut into more tasks than branching can settle.
  const draw = drawer(5);
  const tasks = [];
  for (const demand of [1, 2, 3]) {
    for (let left = 60; left > 0; left -= tasks.at(-1).duration)
      tasks.push({ id: `t${tasks.length}`, duration: Math.min(left, draw(1, 7)), demands: { r: demand } });
  }
  for (const step of [1, Math.SQRT2 * 1000.0001]) {
    const scaled = tasks.map((task) => ({ ...task, duration: task.duration * step }));
    const plan = parsePlan({ resources: [{ id: 'r', capacity: 6 }], tasks: scaled });
    expect((await solve(plan, { effort: 0.1 })).shortestFinish).toBeCloseTo(60 * step, 4);
  }
});
