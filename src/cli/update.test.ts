import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { leeway } from '../testing/in-process.ts';
import { hours, msProject } from '../testing/project-files.ts';

const folder = mkdtempSync(join(tmpdir(), 'leeway-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const site = (pour) =>
  msProject([
    { Name: 'Ground', Summary: 1 },
    { Name: 'Dig', OutlineLevel: 2 },
    { Name: 'Shell', Summary: 1 },
    { Name: 'Pour', OutlineLevel: 2, Duration: hours(pour) },
  ]);

test('prints the plan, read as the last file was, and the changes on standard error', async () => {
  const plan = JSON.parse((await leeway(['convert', '-', '--crew-from', 'group'], site(8))).stdout);
  Object.assign(plan.tasks[1], { weight: 3, duration: 2 });
  const update = (...flags) =>
    leeway(['update', '-', saved('week2.xml', site(24)), ...flags], JSON.stringify(plan));

  const { status, stdout, stderr } = await update();
  expect(status).toBe(0);
  expect(JSON.parse(stdout).tasks[1]).toMatchObject({ duration: 3, weight: 3, crew: 'Shell' });
  expect(stderr).toContain('The earliest finish moves from 2 Mar 2027 to 3 Mar 2027, which is 1 d later.');
  expect(stderr).toContain('Changed on both sides (1)\n  Pour: duration 2 d in the plan, 3 d in the file.');
  expect(JSON.parse((await update('--prefer', 'plan')).stdout).tasks[1].duration).toBe(2);
});

test('prints nothing for a file of another project, unless forced', async () => {
  const files = [saved('site.xml', site(8)), saved('ship.xml', msProject([{}, {}, {}, {}]))];
  const refused = await leeway(['update', ...files]);
  expect(refused).toMatchObject({ status: 2, stdout: '' });
  expect(refused.stderr).toMatch(/ship\.xml: This seems to be another project.*--force/);
  expect(JSON.parse((await leeway(['update', ...files, '--force'])).stdout).tasks).toHaveLength(4);
});

test('updates from a table, and keeps what the table has no column for', async () => {
  const table = (rows) => `Id,Name,Duration,Predecessors\n${rows}\n`;
  const plan = JSON.parse(
    (await leeway(['convert', '-'], table('A1,Dig,2 days,\nA2,Pour,3 days,A1'))).stdout,
  );
  plan.tasks[1].weight = 2;
  const newer = saved('week2.csv', table('A1,Dig,16 hours,\nA2,Cast,32 hours,A1'));
  const { stdout, stderr } = await leeway(['update', '-', newer], JSON.stringify(plan));
  expect(JSON.parse(stdout).tasks).toMatchObject([{ duration: 2 }, { name: 'Cast', duration: 4, weight: 2 }]);
  expect(stderr).toContain('Durations (1)\n  Cast: 3 d → 4 d');
});
