import { expect, test } from 'vitest';
import { leeway } from '../testing/in-process.ts';

const TABLE = 'Task;Guess;Real;Start;After\nDig;1;1.250;02/03/2026;\nPour;1;2;;Dig\n';

test('an ambiguous table names the flag that settles it, and the flags then give the plan', async () => {
  const refused = await leeway(['solve', '-', '--column', 'duration=Real', '--decimal', '.'], TABLE);
  expect([refused.status, refused.stdout]).toEqual([2, '']);
  expect(refused.stderr).toMatch(/row 2, column D \(Start\).*\n.*Add --date-order/);

  const flags = '--column duration=C --decimal point --date-order mdy --unit hour --separator ;'.split(' ');
  const { status, stdout, stderr } = await leeway(['convert', '-', ...flags], TABLE);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    unit: 'hour',
    calendar: { start: '2026-02-03' },
    tasks: [{ duration: 1.25 }, { duration: 2 }],
    links: [{ from: 'Dig', to: 'Pour' }],
  });
  expect(stderr).toContain('note: This column was ignored: B (Guess).');
});

test('a question names the flag of each answer, and a note that asks does too', async () => {
  const table = 'Task,Days,Predecessors\nShed,9,\nDig,3,\nOrder,1,\nPour,2,1\nRoof,4,"2,3"\n';
  const asked = await leeway(['convert', '-'], table);
  expect(asked.status).toBe(2);
  expect(asked.stderr).toMatch(
    /What do the links name\?\n.*--links-by row for.*\n.*--links-by row-from-0 for/,
  );
  const { stdout, stderr } = await leeway(['convert', '-', '--links-by', 'row-from-0'], table);
  expect(JSON.parse(stdout).links[0]).toEqual({ from: '1', to: '3' });
  expect(stderr).toMatch(/Is it a task or a group\?.*Add --groups-from none for "A task"/);
});

test('a start date may be written as anywhere else, but must have one meaning', async () => {
  const convert = async (date) => await leeway(['convert', '-', '--start-date', date], 'Task,Days\na,1\n');
  expect(JSON.parse((await convert('3 mei 2027')).stdout).calendar.start).toBe('2027-05-03');
  expect((await convert('3/5/2027')).stderr).toMatch(/either way round/);
});

test('many notes are summed up by cause, unless all are asked for', async () => {
  const table = `ID,Duration,After\n0,1,\n${Array.from({ length: 40 }, (_, at) => `${at + 1},-,\n`).join('')}`;
  const linesOf = async (...flags) =>
    (await leeway(['convert', '-', ...flags], table)).stderr.trimEnd().split('\n');
  expect(await linesOf()).toEqual([
    expect.stringMatching(/row 3, task "1": it has no duration.*And 39 more like it/),
    expect.stringContaining('Add --all-notes to list all 40 notes.'),
  ]);
  expect(await linesOf('--all-notes')).toHaveLength(40);
});
