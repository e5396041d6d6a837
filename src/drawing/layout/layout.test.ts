import { expect, test } from 'vitest';
import { FAMILIES, makePlan } from '../../testing/make-plan.ts';
import { forAll, plans } from '../../testing/random-plans.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { CARD_HEIGHT, CARD_WIDTH } from '../diagram/card.ts';
import { layOut } from './layout.ts';
import { belowPlaced } from './placing.ts';

function expectApart(corners) {
  expect(corners.filter(({ x, y }) => !Number.isFinite(x + y))).toEqual([]);
  const touches = (a, b) => a !== b && Math.abs(a.x - b.x) < CARD_WIDTH && Math.abs(a.y - b.y) < CARD_HEIGHT;
  expect(corners.filter((a) => corners.some((b) => touches(a, b)))).toEqual([]);
}

test.each(FAMILIES.flatMap((family) => [30, 300].map((size) => [family, size])))(
  '%s, %i tasks: links run left to right',
  (family, size) => {
    const plan = makePlan(family, size);
    const positions = layOut(plan);
    expectApart([...positions.values()]);
    expect(
      plan.links.filter(({ from, to }) => positions.get(from).x + CARD_WIDTH >= positions.get(to).x),
    ).toEqual([]);
  },
);

test('no cards overlap, loops or not', () =>
  forAll(plans({ most: 100 }), 25, (plan) => {
    const positions = layOut(plan);
    expectApart(plan.tasks.map(({ id }) => positions.get(id)));
  }));

test('tasks with no position go below those that have one', () => {
  const plan = smallPlan({ a: { duration: 1, position: { x: 10, y: 500 } }, b: 1 }, ['a b']);
  const added = belowPlaced(plan, layOut(plan));
  expect([...added.keys()]).toEqual(['b']);
  expect(added.get('b').y).toBeGreaterThan(500 + CARD_HEIGHT);
});

test.each([0, 2])('tasks without links fill rows, below %i that have one', (linked) => {
  const ids = [...'abcdefghijklmnopqrst'];
  const plan = smallPlan(Object.fromEntries(ids.map((id) => [id, 1])), linked ? ['c f'] : []);
  const corners = [...layOut(plan).values()];
  expectApart(corners);
  expect(new Set(corners.map(({ y }) => y)).size).toBeLessThanOrEqual(5);
});
