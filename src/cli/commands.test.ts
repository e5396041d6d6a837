import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { leeway as spawned, serve } from '../testing/command.ts';
import { leeway } from '../testing/in-process.ts';
import {
  EARLIEST,
  LATEST,
  LEXIMIN_TOTALS,
  nedtrain,
  NEDTRAIN_FILE,
  STRICT_TOTALS,
} from '../testing/nedtrain.ts';

const solveJson = async (...flags) =>
  JSON.parse((await leeway(['solve', NEDTRAIN_FILE, '--json', ...flags])).stdout);
const withLoop = JSON.stringify({ ...nedtrain(), links: [...nedtrain().links, { from: 't2', to: 't1' }] });

test.each(Object.entries(STRICT_TOTALS))('solve --mode %s gives %d on NedTrain', async (mode, total) => {
  const { flexibility, tasks } = await solveJson('--mode', mode);
  expect([flexibility, tasks.map((task) => task.earliest), tasks.map((task) => task.latest)]).toEqual([
    total,
    EARLIEST,
    LATEST,
  ]);
});

test('the built command reads standard input, and ends with its status', () => {
  const { status, stdout, stderr } = spawned(['solve', '-'], withLoop);
  expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining('is a loop')]);
  expect(spawned(['--version'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+/) });
});

test('the help and a mistyped command know every command, though a run loads only its own', async () => {
  const { stdout } = await leeway(['--help']);
  for (const name of ['open', 'solve', 'audit', 'compare', 'decouple', 'check', 'convert', 'export'])
    expect(stdout).toMatch(new RegExp(`^  ${name} `, 'm'));
  expect((await leeway(['help', 'solve'])).stdout).toContain('--deadline');
  expect((await leeway(['slove'])).stderr).toContain('Did you mean solve?');
});

test('audit lists the findings of a plan that cannot be solved, and fails only when asked to', async () => {
  const tasks = ['dig', 'pour', 'cure', 'order'].map((id) => ({ id, name: `${id}\x1b`, duration: 4 }));
  const links = [
    { from: 'dig', to: 'pour' },
    { from: 'pour', to: 'cure' },
    { from: 'dig', to: 'cure' },
  ];
  const plan = JSON.stringify({ deadline: 10, tasks, links });
  const { status, stdout } = await leeway(['audit', '-', '--json'], plan);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).findings).toMatchObject([
    { rule: 'no-successor', tasks: ['order'] },
    { rule: 'no-predecessor', tasks: ['order'] },
    { rule: 'negative-float', tasks: ['dig', 'pour', 'cure'] },
    { rule: 'redundant-link', tasks: ['dig', 'cure'], cases: [{ link: 2 }] },
  ]);
  const strict = await leeway(['audit', '-', '--strict'], plan);
  expect(strict.status).toBe(1);
  expect(strict.stdout).toContain(
    'No successor: 1 task. 25% of the unfinished tasks. DCMA point 1 allows 5%.',
  );
  expect(strict.stdout).toMatch(/^ +dig +→ cure *$/m);
});

test('solve takes the other options', async () => {
  expect(
    (await solveJson('--mode', 'etf', '--leximin', '--solver', 'glpk', '--ignore-capacity')).flexibility,
  ).toBe(95);
  expect((await solveJson('--deadline', '+10%', '--solver', 'thesis')).deadline).toBe(88);
});

test('solve prints a table, in which text cannot steer the terminal', async () => {
  const plan = nedtrain();
  plan.tasks[0].name = 'Red\x1b[31m\nline';
  const { stdout, stderr } = await leeway(['solve', '-'], JSON.stringify(plan));
  expect(stdout).toMatch(/^Task 5 +Crew 1 +30 +40 +60 +40 to 60 +20$/m);
  expect(stdout).toMatch(/^Total +13 +155$/m);
  expect(stdout).toContain('Red [31m line');
  expect(stderr).toBe('');
});

test.each([
  [
    ['solve', NEDTRAIN_FILE, '--deadline', '79'],
    '',
    1,
    /needs 80; the deadline is 79.*\n.*deadline that works is 80/,
  ],
  [['solve', '-'], withLoop, 1, /Task 1 → Task 2 → Task 1 is a loop/],
  [['solve', '-'], '{"tasks": [', 2, /^standard input: line 1, column 12/],
  [['solve', 'absent.json'], '', 2, /^absent.json: there is no such file/],
  [['open', '.', '--no-browser'], '', 2, /this is a folder/],
  [['solve', NEDTRAIN_FILE, '--mode', 'fair'], '', 2, /max, etf, eaf, eaaf/],
  [['solve', NEDTRAIN_FILE, '--deadline', '10%'], '', 2, /such as \+10%/],
  [['solve', NEDTRAIN_FILE, '--solver', 'thesis', '--mode', 'eaf'], '', 2, /max and etf only/],
  [['convert', NEDTRAIN_FILE, '--to', 'mpp'], '', 2, /Allowed choices are json/],
  [[], '', 2, /Usage: leeway/],
])(
  'failure %# has its status and its message, on standard error alone',
  async (args, input, code, message) => {
    const { status, stdout, stderr } = await leeway(args, input);
    expect({ status, stdout, stderr }).toEqual({
      status: code,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
    expect(stderr).not.toMatch(/^\s+at /m);
  },
);

test('convert keeps a loop and unknown fields, and notes a near miss', async () => {
  const plan = { ...JSON.parse(withLoop), Unit: 'day' };
  const { status, stdout, stderr } = await leeway(['convert', '-'], JSON.stringify(plan));
  expect([status, JSON.parse(stdout)]).toEqual([0, plan]);
  expect(stderr).toContain('Did you mean "unit"?');
});

test('open serves the app and the named file, and nothing else', async () => {
  const { address, stop } = await serve([NEDTRAIN_FILE]);
  onTestFinished(stop);
  const { hostname, port } = new URL(address);
  expect(hostname).toBe('127.0.0.1');
  async function ask(path, options) {
    const [response] = await once(request({ hostname, port, path, ...options }).end(), 'response');
    return { status: response.statusCode, body: Buffer.concat(await response.toArray()).toString() };
  }

  expect((await ask('/')).body).toMatch(/<meta name="leeway-open" content="[^"]*nedtrain\.json/);
  expect((await ask('/plan')).body).toBe(readFileSync(NEDTRAIN_FILE, 'utf8'));
  expect((await ask('/plan.schema.json')).status).toBe(200);
  for (const path of [
    '/../../package.json',
    '/%2e%2e/lib/index.js',
    '/..%2flib/index.js',
    '/family-house.json',
    '/%',
  ]) {
    expect([path, (await ask(path)).status]).toEqual([path, 404]);
  }
  expect((await ask('/plan', { headers: { host: 'elsewhere.test' } })).status).toBe(403);
  expect((await ask('/plan', { method: 'PUT' })).status).toBe(403);
  expect(spawned(['open', '--no-browser', '--port', port])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is in use'),
  });
});

test('decouple writes a plan for each crew, and check judges their schedules', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'leeway-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const out = join(folder, 'crews');
  expect((await leeway(['decouple', NEDTRAIN_FILE, '--out', out])).stdout).toContain(
    'Crew 2 finishes Task 1 by 20;',
  );
  const plans = readdirSync(out).filter((name) => name.endsWith('.json'));
  expect(plans).toEqual(['crew-1.plan.json', 'crew-2.plan.json', 'crew-3.plan.json']);
  const schedules = plans.map((name) => join(folder, name));
  for (const name of plans)
    writeFileSync(
      join(folder, name),
      (await leeway(['solve', join(out, name), '--json', '--mode', 'etf'])).stdout,
    );
  const check = async (...files) => await leeway(['check', NEDTRAIN_FILE, ...files]);
  expect(await check(...schedules)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Safe/) });
  expect(await check(...schedules.slice(1))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Task 2 has no window.'),
  });
  expect(await check(NEDTRAIN_FILE)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a plan, not a schedule'),
  });

  expect((await leeway(['decouple', NEDTRAIN_FILE, '--out', out, '--method', 'middle'])).status).toBe(0);
  writeFileSync(join(out, plans[0]), JSON.stringify(nedtrain()));
  expect(await leeway(['decouple', NEDTRAIN_FILE, '--out', out])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('nothing was written'),
  });
});

test("solve, compare and export follow the plan's settings unless a mode is named", async () => {
  const plan = JSON.stringify({ ...nedtrain(), version: 2, settings: { mode: 'etf', leximin: true } });
  const json = async (...args) => JSON.parse((await leeway([...args, '-'], plan)).stdout);
  expect((await json('solve', '--json')).flexibility).toBe(LEXIMIN_TOTALS.etf);
  expect((await json('solve', '--json', '--no-leximin')).flexibility).toBe(STRICT_TOTALS.etf);
  expect((await json('solve', '--json', '--mode', 'eaf')).flexibility).toBe(STRICT_TOTALS.eaf);
  expect((await json('export', '--to', 'json')).flexibility).toBe(LEXIMIN_TOTALS.etf);
  expect((await json('compare', '--json')).leximin).toBe(true);
});

test.each([
  ['--mode etf --solver thesis', { mode: 'etf', leximin: false }],
  ['--mode eaf --leximin --method middle --solver glpk', { mode: 'eaf', leximin: true }],
  ['--solver glpk', { mode: 'max', leximin: false }],
])("after decouple %s, each crew's sheet has the windows of its own file", async (flags, settings) => {
  const out = mkdtempSync(join(tmpdir(), 'leeway-'));
  onTestFinished(() => rmSync(out, { recursive: true }));
  await leeway(['decouple', NEDTRAIN_FILE, '--out', out, ...flags.split(' ')]);
  for (const crew of ['crew-1', 'crew-2', 'crew-3']) {
    const schedule = JSON.parse((await leeway(['solve', join(out, `${crew}.plan.json`), '--json'])).stdout);
    expect(schedule).toMatchObject(settings);
    const sheet = readFileSync(join(out, `${crew}.sheet.html`), 'utf8');
    const printed = [
      ...sheet.matchAll(/Task (\d+)<\/h3>.*?Start (?:at|from) ([\d.]+)(?: to ([\d.]+))?/g),
    ].map(([, number, first, last = first]) => [`t${number}`, [Number(first), Number(last)]]);
    // A sheet rounds to two decimals.
    const solved = schedule.tasks.map(({ id, window }) => [
      id,
      window.map((time) => expect.closeTo(time, 1.69)),
    ]);
    expect(Object.fromEntries(printed)).toEqual(Object.fromEntries(solved));
  }
});

test('a chain of right-to-left names keeps its order, and a name cannot reverse the line', async () => {
  const tasks = ['حفر', 'صب', '\u2068\u202ePaint'].map((name, at) => ({ id: `t${at}`, name, duration: 3 }));
  const links = [0, 1].map((at) => ({ from: `t${at}`, to: `t${at + 1}` }));
  expect((await leeway(['solve', '-'], JSON.stringify({ deadline: 8, tasks, links }))).stderr).toContain(
    '\u2068حفر\u2069 → \u2068صب\u2069 →  Paint needs 9',
  );
});

test('compare prints the modes side by side', async () => {
  const { stdout } = await leeway(['compare', NEDTRAIN_FILE]);
  expect(stdout).toMatch(/^Total flexibility +155 +65 +135 +146.25$/m);
  expect(stdout).toContain('Summed float is 375; real flexibility is 155.');
  expect(stdout).toMatch(
    /^If tasks overrun +Earliest dates +Safest +Most freedom.*\nDeadline holds( +\d+%){6}$/m,
  );
});

test('solve takes a step, enough and a confidence, and names a bad one', async () => {
  const tasks = [{ id: 'a', duration: 16 }];
  const plan = JSON.stringify({ unit: 'hour', calendar: { start: '2027-03-01' }, deadline: 100, tasks });
  const solved = (...flags) => leeway(['solve', '-', ...flags], plan);
  expect((await solved('--step', '1d')).stdout).toContain('1 Mar 2027 to 15 Mar 2027');
  expect(JSON.parse((await solved('--json', '--enough', '2d')).stdout).flexibility).toBe(16);
  const safest = await solved('--json', '--mode', 'safe', '--confidence', '80');
  expect(JSON.parse(safest.stdout).safety).toMatchObject({ confidence: 0.8, deadline: 1 });
  expect((await solved('--step', '0')).stderr).toContain('--step must be a length above 0');
  expect((await solved('--confidence', '120')).stderr).toMatch(/--confidence.*from 0 to 100/);
});

test('solve --allow-late says what is late, and gives the other tasks their windows', async () => {
  const tasks = [
    { id: 'dig', duration: 4 },
    { id: 'pour', duration: 8 },
    { id: 'order', duration: 1 },
  ];
  const plan = JSON.stringify({ deadline: 10, tasks, links: [{ from: 'dig', to: 'pour' }] });
  expect(await leeway(['solve', '-'], plan)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Add --allow-late'),
  });
  const { status, stdout } = await leeway(['solve', '-', '--allow-late', '--mode', 'etf'], plan);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^pour .* 4 to 4 +0 +late by 2$/m);
  expect(stdout).toMatch(/^order .* 0 to 9 +9$/m);
  expect(stdout).toMatch(/^Deadline +10 +12 +2 +dig → pour$/m);
});
