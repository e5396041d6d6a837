import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { scheduleSchema } from './engine/schedule-schema.ts';
import { parsePlan, solve } from './index.ts';
import { planSchema } from './plan/schema.ts';
import { forAll, plans, sitePlans } from './testing/random-plans.ts';

// `npx vitest run schemas -u` writes the published files anew.
test.each([
  ['plan', planSchema],
  ['schedule', scheduleSchema],
])('the published %s schema is up to date', async (name, schema) => {
  const published = { title: `Leeway ${name}`, ...z.toJSONSchema(schema, { io: 'input' }) };
  await expect(`${JSON.stringify(published, null, 2)}\n`).toMatchFileSnapshot(
    `../public/${name}.schema.json`,
  );
});

test('schedules meet their schema', () =>
  forAll(fc.oneof(plans(), sitePlans()), 40, async (plan) => {
    expect(scheduleSchema.safeParse(await solve(parsePlan(plan))).error).toBeUndefined();
  }));
