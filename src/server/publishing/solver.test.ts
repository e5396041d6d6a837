import { expect, onTestFinished, test } from 'vitest';
import { Solver } from './solver.ts';

test('a ninth publish is refused at once, and there is room again when the others are done', async () => {
  const solver = new Solver(100);
  onTestFinished(() => solver.stop());
  const body = Buffer.from('{"plan": {"tasks": [{"id": "a", "duration": 1}]}}');
  const publish = () => solver.prepare(async () => ({ body }));
  const waiting = Array.from({ length: 8 }, publish);
  await expect(publish()).rejects.toMatchObject({ status: 429 });
  await Promise.all(waiting);
  expect(JSON.parse((await publish()).edition).plan.tasks[0].published).toEqual([0, 0]);
});
