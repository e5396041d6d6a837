import fc from 'fast-check';
import { expect, test } from 'vitest';
import { strictOptimum } from '../../../testing/highs.ts';
import { FAMILIES, makeChain, makePlan } from '../../../testing/make-plan.ts';
import { forAll, plainPlans, randomPlan } from '../../../testing/random-plans.ts';
import { smallPlan, widthsOf } from '../../../testing/small-plan.ts';
import { buildNetwork } from '../../network/network.ts';
import { solve } from '../../solve.ts';
import { drive } from '../solver.ts';
import { coveringFlow, maximumIndependentSet } from './independent-set.ts';
import { maximumFlexibility } from './maximum-flexibility.ts';
import { minimiseFlow } from './minimum-flow.ts';

const SIZE = 10;
const pair = fc.tuple(fc.nat(SIZE - 1), fc.nat(SIZE - 1));
const orders = fc
  .array(pair, { maxLength: 25, size: 'max' })
  .map((pairs) => pairs.filter(([i, j]) => i !== j).map((ends) => ends.toSorted()));

function isIndependent(tasks, precedences) {
  const after = new Set();
  for (const [i, j] of precedences.toSorted()) if (tasks.includes(i) || after.has(i)) after.add(j);
  return tasks.every((task) => !after.has(task));
}

function widestByBruteForce(precedences) {
  const subsets = Array.from({ length: 2 ** SIZE }, (_, bits) =>
    [...Array(SIZE).keys()].filter((i) => (bits >> i) & 1),
  );
  return Math.max(
    ...subsets.filter((tasks) => isIndependent(tasks, precedences)).map((tasks) => tasks.length),
  );
}

const algorithm1Alone = (plan) => drive(maximumFlexibility(buildNetwork(plan)), async () => {});

test('Algorithm 2 leaves a feasible flow, as small as the widest antichain', () =>
  forAll(orders, 75, (precedences) => {
    const network = coveringFlow(SIZE, precedences);
    minimiseFlow(network);
    const balance = new Array(network.size).fill(0);
    for (const { from, to, flow, lower } of network.edges) {
      expect(flow).toBeGreaterThanOrEqual(lower);
      balance[from] -= flow;
      balance[to] += flow;
    }
    const width = widestByBruteForce(precedences);
    expect(balance).toEqual([...new Array(2 * SIZE).fill(0), -width, width]);
  }));

test('Algorithm 3 finds a largest independent set', () =>
  forAll(orders, 75, (precedences) => {
    const tasks = maximumIndependentSet(SIZE, precedences);
    expect(isIndependent(tasks, precedences)).toBe(true);
    expect(new Set(tasks).size).toBe(widestByBruteForce(precedences));
  }));

test.each(['max', 'etf'])('%s agrees with HiGHS on up to 300 tasks', async (mode) => {
  const agree = async (plan) =>
    expect((await solve(plan, { mode, solver: 'thesis' })).flexibility).toBeCloseTo(
      strictOptimum(plan, mode).value,
      5,
    );
  await forAll(plainPlans(25), 150, agree);
  await forAll(plainPlans(300), 15, agree);
  for (const family of FAMILIES) await agree(makePlan(family, 300));
});

test('Algorithm 1 ends on the plan where its printed step is 0', async () => {
  const plan = smallPlan({ 1: 4, 2: 4, 3: 3, 4: 4 }, ['2 3', '1 3', '1 4'], { deadline: 11 });
  expect((await algorithm1Alone(plan)).reduce((sum, flex) => sum + flex)).toBe(7);
});

test('Algorithm 1 alone falls short on five tasks, and the exchange step mends it', async () => {
  const [early, late] = [
    { duration: 1, due: 2 },
    { duration: 1, release: 3 },
  ];
  const plan = smallPlan({ a: early, b: early, x: 1, c: late, d: late }, ['a x', 'b x', 'x c', 'x d'], {
    deadline: 5,
  });
  expect(strictOptimum(plan, 'max').value).toBe(4);
  expect((await algorithm1Alone(plan)).reduce((sum, flex) => sum + flex)).toBe(3);
  expect(widthsOf(await solve(plan, { solver: 'thesis' }))).toEqual([1, 1, 0, 1, 1]);
});

test("reaches the optimum where Algorithm 1's steps shrink to almost nothing", async () => {
  const plan = randomPlan({ seed: 27, size: 300, tangled: false, step: 1 / 3, slack: 4, milestones: false });
  expect((await solve(plan, { solver: 'thesis' })).flexibility).toBeCloseTo(
    strictOptimum(plan, 'max').value,
    5,
  );
});

test.each([
  [smallPlan({ a: 1 }), { mode: 'eaf' }, 'max and etf only'],
  [smallPlan({ a: 1 }), { leximin: true }, 'leximin'],
  [smallPlan({ a: 1, b: 1 }, [['a b', { type: 'SS', lag: 2 }]]), {}, 'a → b is SS+2'],
  [smallPlan({ a: 1, b: 1 }, [['a b', { maxLag: 2 }]]), {}, 'a → b is FS, max 2'],
  [smallPlan({ a: 0 }), {}, 'no milestones'],
  [smallPlan({ a: { duration: 1, weight: 2 } }), {}, 'a has the weight 2'],
  [makeChain(1001), {}, 'at most 1,000 tasks'],
])("refuses case %# as outside the thesis's model", async (plan, options, reason) => {
  await expect(solve(plan, { ...options, solver: 'thesis' })).rejects.toMatchObject({
    name: 'UnsupportedError',
    message: expect.stringContaining(reason),
  });
});
