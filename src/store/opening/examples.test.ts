import { expect, test } from 'vitest';
import { CARD_HEIGHT, CARD_WIDTH } from '../../drawing/diagram/card.ts';
import { solve } from '../../engine/solve.ts';
import { parsePlan } from '../../plan/parse.ts';
import { EXAMPLES } from './examples.ts';

test.each(EXAMPLES)('$name needs no checking and no layout when it opens', async ({ name, load }) => {
  const { default: plan } = await load();
  expect(parsePlan(plan)).toEqual(plan);
  expect(plan.name).toBe(name);
  expect((await solve(plan)).flexibility).toBeGreaterThan(0);
  const corners = plan.tasks.map(({ position }) => position);
  const covers = (a, b) => Math.abs(a.x - b.x) < CARD_WIDTH && Math.abs(a.y - b.y) < CARD_HEIGHT;
  for (const corner of corners) expect(corners.filter((other) => covers(corner, other))).toEqual([corner]);
});
