import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { leeway } from '../testing/in-process.ts';

const plan = (fields = {}) =>
  JSON.stringify({
    crews: [{ id: 'fit', name: 'Fitters', capacity: 1 }],
    tasks: [
      { id: 'a', duration: 4, crew: 'fit', due: 5 },
      { id: 'b', duration: 6, crew: 'fit' },
    ],
    ...fields,
  });

test('solve lists the added links, and --capacity switches capacities on', async () => {
  const { stdout } = await leeway(
    ['solve', '-', '--capacity', '--deadline', '+10%'],
    plan({ ignoreCapacity: true }),
  );
  expect(stdout).toContain('Deadline 11, shortest finish 10');
  expect(stdout).toMatch(/^a +b +Fitters$/m);
  expect(await leeway(['solve', '-', '--deadline', '9', '--effort', '0'], plan())).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Proved impossible.*The best finish found is 10\.\n$/),
  });
});

test('check finds the overload in a schedule made with --ignore-capacity', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'leeway-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'schedule.json');
  writeFileSync(file, (await leeway(['solve', '-', '--json', '--ignore-capacity'], plan())).stdout);
  expect(await leeway(['check', '-', file], plan())).toMatchObject({
    status: 1,
    stdout: 'Not safe: 1 problem.\nFitters has a capacity of 1, but a and b can need 2 at 0.\n',
  });
  expect((await leeway(['check', '-', file, '--ignore-capacity'], plan())).status).toBe(0);
});
