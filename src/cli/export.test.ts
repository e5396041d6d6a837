import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { afterAll, expect, test } from 'vitest';
import { readPlan } from '../formats/read-plan.ts';
import { makeBridges } from '../testing/bridges.ts';
import { ROOT } from '../testing/command.ts';
import { depotPlan, eventsOf, textsOf } from '../testing/exports.ts';
import { leeway } from '../testing/in-process.ts';
import { NEDTRAIN_FILE } from '../testing/nedtrain.ts';

const folder = mkdtempSync(join(tmpdir(), 'leeway-'));
afterAll(() => rmSync(folder, { recursive: true }));

// Round the clock through the night in which Europe's clocks skip from 02:00 to 03:00.
const allDay = ['00:00-24:00'];
const plan = depotPlan({ calendar: { start: '2027-03-28T00:30', week: { sun: allDay, mon: allDay } } });
const file = join(folder, 'depot.json');
writeFileSync(file, JSON.stringify(plan));

test.each([
  ['csv', []],
  ['csv', ['--semicolons']],
  ['mspdi', []],
])('convert --to %s %j gives a file that opens as the same plan', async (format, flags) => {
  const { stdout } = await leeway(['convert', file, '--to', format, ...flags]);
  expect(stdout).toMatch(format === 'mspdi' ? /^<\?xml/ : flags.length > 0 ? /;2,5;/ : /,2\.5,/);
  expect(readPlan(Buffer.from(stdout)).plan).toEqual(plan);
});

test('export hands the windows back as MS Project XML, and convert writes the plan alone', async () => {
  const out = join(folder, 'windows.xml');
  expect((await leeway(['export', file, '--out', out])).status).toBe(0);
  expect(readFileSync(out, 'utf8')).toContain('<Alias>Window opens</Alias>');
  expect(readPlan(readFileSync(out)).plan).toEqual(plan);
  expect((await leeway(['convert', file, '--to', 'xml'])).stdout).not.toContain('Window opens');
});

test('export writes a calendar for each crew into a folder, and picks a format by its ending', async () => {
  expect((await leeway(['export', file, '--to', 'ics', '--out', join(folder, 'crews')])).status).toBe(0);
  expect(readdirSync(join(folder, 'crews'))).toHaveLength(3);
  expect(eventsOf(readFileSync(join(folder, 'crews/mechanics.ics'), 'utf8'))).toMatchObject([
    { DTSTART: '20270328T003000' },
  ]);

  const out = join(folder, 'one.diagram.svg');
  await leeway(['export', file, '--out', out, '--only-crew', 'mechanics', '--mode', 'etf']);
  expect(textsOf(readFileSync(out, 'utf8'))[1]).toMatch(/1 of 3 tasks.*Equal per task/);
});

test('export narrows a Gantt as the editor’s filter does, and lays it out by group', async () => {
  // On day 8 the first bridge’s west abutment is being piled, and the second bridge has not begun.
  const road = JSON.stringify(makeBridges(80, { now: 8 }));
  const gantt = async (...flags) => (await leeway(['export', '-', '--to', 'gantt', ...flags], road)).stdout;
  const flags = ['--only-group', 'bridge 1', '--only-crew', 'Piling', '--only-weeks', '1', '--rows', 'group'];
  const texts = textsOf(await gantt(...flags));
  expect(texts[1]).toContain('of 80 tasks (Piling, Bridge 1, Next week)');
  expect(texts.filter((text) => /^(Section|Bridge|Sub|Deck|Drive|Pile)/.test(text)).slice(0, 4)).toEqual([
    'Section 1',
    'Bridge 1',
    'Substructure',
    'Drive piles, west abutment (Bridge 1)',
  ]);
  expect(texts).not.toContain('Bridge 2');
  const reds = async (...more) => (await gantt('--only-critical', ...more)).split('#c4262e').length - 1;
  expect(await reds()).toBe(0);
  expect(await reds('--mark-critical', '--arrows')).toBe((await reds('--mark-critical')) + 2);
});

test('export says how a plan with no uid is known to calendar programs', async () => {
  const stderrOf = async (fields) =>
    (await leeway(['export', '-', '--to', 'ics'], JSON.stringify({ ...plan, ...fields }))).stderr;
  expect(await stderrOf({})).toMatch(/no "uid", so calendar programs know it by its name/);
  expect(await stderrOf({ uid: 'depot-14' })).toBe('');
});

test.each([
  [[NEDTRAIN_FILE, '--to', 'ics'], 2, /no dates to put in a calendar/],
  [[file, '--to', 'csv', '--deadline', '3'], 1, /deadline/],
  [[file, '--out', file], 2, /is the plan itself/],
  [[file, '--to', 'csv', '--only-crew', 'Welders'], 2, /No crew is called "Welders". Choose from "mech"/],
  [[file, '--to', 'csv', '--only-group', 'Roof'], 2, /No group is called "Roof"/],
  [[NEDTRAIN_FILE, '--to', 'csv', '--only-weeks', '3'], 2, /needs a plan that has a unit/],
  [[file, '--to', 'json', '--only-late'], 2, /--only-late does not go with json/],
])('export refuses with the reason, case %#', async (args, expected, cause) => {
  const { status, stdout, stderr } = await leeway(['export', ...args]);
  expect([status, stdout]).toEqual([expected, '']);
  expect(stderr).toMatch(cause);
});

test('no result depends on the time zone or the language', () => {
  // One process for each setting runs all the commands, as starting Node takes longer than they do.
  const program = `
    const [main, file, out] = process.argv.slice(2);
    const formats = ['json', 'csv', 'xlsx', 'gantt', 'diagram', 'xml'].map((to) => ['--to', to, '--out', out + '/']);
    const runs = [['solve'], ['convert', '--to', 'csv'], ...[...formats, ['--out', out + '/ics.zip']].map((flags) => ['export', ...flags])];
    for (const [at, [command, ...flags]] of runs.entries()) {
      process.argv = [process.argv[0], main, command, file, ...flags];
      await import(main + '?' + at);
    }`;
  const script = join(folder, 'all.mjs');
  writeFileSync(script, program);
  const [first, ...others] = [
    ['UTC', 'C'],
    ['Europe/Amsterdam', 'tr_TR.UTF-8'],
    ['America/St_Johns', 'ar_EG.UTF-8'],
  ].map(([TZ, LANG]) => {
    const out = join(folder, LANG);
    const env = { ...process.env, TZ, LANG, LC_ALL: LANG, SOURCE_DATE_EPOCH: '1800000000' };
    const main = pathToFileURL(`${ROOT}dist/lib/cli/main.js`).href;
    const { stdout } = spawnSync(process.execPath, [script, main, file, out], { env, encoding: 'utf8' });
    const contents = readdirSync(out).map((name) => {
      const bytes = readFileSync(join(out, name));
      // A workbook's zip holds the time at which it was packed.
      const parts = name.endsWith('.xlsx') ? Object.values(unzipSync(bytes)) : [bytes];
      return [name, Buffer.concat(parts).toString('latin1')];
    });
    return { stdout, ...Object.fromEntries(contents) };
  });
  expect(Object.keys(first)).toHaveLength(8);
  expect(first['depot.schedule.csv']).toContain('2027-03-28 00:30,2027-03-28 02:30,2027-03-28 06:30');
  for (const other of others) expect(other).toEqual(first);
});
