import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { newFolder, siteAt, spawnServer } from '../testing/crew-server.ts';
import { leeway } from '../testing/in-process.ts';
import { makePlan } from '../testing/make-plan.ts';

function folder() {
  const made = newFolder();
  onTestFinished(() => rmSync(made, { recursive: true, force: true }));
  return made;
}

async function started(...args) {
  const server = await spawnServer(...args);
  onTestFinished(() => server.stop('SIGKILL'));
  return server;
}

async function loggedIds(site) {
  const entries = [];
  for (let page = { hasMore: true }; page.hasMore; entries.push(...page.entries))
    page = await site.read(`/log?after=${entries.at(-1)?.seq ?? 0}`);
  return entries.flatMap(({ id }) => id ?? []);
}

const plan = makePlan('depot', 400);
const startOf = ({ id }, more = {}) => ({ id, task: id, kind: 'start', time: 1, ...more });

test('a server that is killed under load has every report that it acknowledged, and counts none twice', async () => {
  const data = folder();
  const first = await started(data);
  const site = await first.publish(plan);
  const [waiting, sent, acknowledged] = [plan.tasks.slice(), [], []];
  let killed;
  async function phone() {
    for (let task; !killed && (task = waiting.shift());) {
      sent.push(task);
      const answer = await site.report(task.crew, startOf(task)).catch(() => undefined);
      if (answer?.status === 201) acknowledged.push(task.id);
      if (acknowledged.length >= 60) killed ??= first.stop('SIGKILL');
    }
  }
  await Promise.all(Array.from({ length: 20 }, phone));
  await killed;
  expect(acknowledged.length).toBeGreaterThanOrEqual(60);

  const again = siteAt((await started(data)).address, site);
  const startedIds = (await again.read()).plan.tasks
    .filter(({ actualStart }) => actualStart === 1)
    .map(({ id }) => id);
  expect(startedIds).toEqual(expect.arrayContaining(acknowledged));
  await Promise.all(sent.map((task) => again.report(task.crew, startOf(task))));
  expect((await loggedIds(again)).sort()).toEqual(sent.map(({ id }) => id).sort());
});

test('a full disk gives an error and loses nothing, and a backup brings it all back elsewhere', async () => {
  const [data, elsewhere] = [folder(), folder()];
  const full = await started(data, ['--max-size', '1']);
  const site = await full.publish({ ...plan, padding: 'x'.repeat(750_000) });
  const accepted = [];
  let refused;
  for (const task of plan.tasks) {
    // Each of these characters takes six bytes as JSON.
    const { status } = await site.report(task.crew, startOf(task, { note: '\0'.repeat(500) }));
    if (status === 201) accepted.push(task.id);
    else {
      refused = { task, status };
      break;
    }
  }
  expect([accepted.length > 0, refused.status]).toEqual([true, 507]);
  expect((await site.view(refused.task.crew)).tasks.find(({ id }) => id === refused.task.id).state).toBe(
    'open',
  );
  expect(await loggedIds(site)).toEqual(accepted);

  const backup = join(folder(), 'backup.db');
  expect((await leeway(['serve', '--data', data, '--backup', backup])).status).toBe(0);
  expect((await leeway(['serve', '--data', data, '--backup', backup])).stderr).toContain('exists already');
  expect((await leeway(['serve', '--data', data, '--restore', backup])).stderr).toContain('already running');
  expect((await leeway(['serve', '--data', elsewhere, '--restore', backup])).status).toBe(0);
  for (const [content, cause] of [
    ['', 'holds nothing'],
    ['Not a database. '.repeat(100), 'not a database'],
  ]) {
    writeFileSync(backup, content);
    expect((await leeway(['serve', '--data', elsewhere, '--restore', backup])).stderr).toContain(cause);
  }

  const { seq } = await site.read();
  const restored = siteAt((await started(elsewhere)).address, site);
  expect((await restored.read(`/log?after=${seq + 1000}`)).entries).toMatchObject([{ kind: 'restore' }]);
  expect((await restored.report(refused.task.crew, startOf(refused.task))).status).toBe(201);
  expect(await loggedIds(restored)).toEqual([...accepted, refused.task.id]);
});

test('a first start shows an admin token once, serves the pages, and writes no token down', async () => {
  const data = folder();
  const server = await started(data, ['--public-url', 'https://plans.example.com/depot'], '');
  expect(server.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  await expect.poll(server.output, { timeout: 60_000 }).toContain('Leeway is running');
  const [, admin] = /only this once: (\S+)/.exec(server.output());
  const { body } = await server.ask('POST /api/plans', admin, { plan: makePlan('depot', 10) });
  expect(body.address).toBe('https://plans.example.com/depot/');
  const { path } = (await server.ask('GET /api/crew/feed', body.crews[0].token)).body;
  await server.ask(`GET /${path}`);

  const page = await server.ask('GET /');
  expect(page.body).toContain('<meta name="leeway-serve"');
  expect(page.headers.get('Content-Security-Policy')).toContain("default-src 'self'");
  for (const other of ['/package.json', '/crew/..%2flib/index.js'])
    expect((await server.ask(`GET ${other}`)).status).toBe(404);

  const next = (await leeway(['serve', '--data', data, '--new-admin-token'])).stdout.trim();
  const statuses = [admin, next].map(async (token) => (await server.ask('GET /api/plans', token)).status);
  expect(await Promise.all(statuses)).toEqual([401, 200]);

  await server.stop();
  const stored = readdirSync(data).map((name) => readFileSync(join(data, name), 'latin1'));
  const written = [...stored, server.output().replace(admin, '')].join();
  const tokens = [admin, next, body.plannerToken, body.viewToken, body.crews[0].token, path.slice(6, -4)];
  expect(tokens.filter((token) => written.includes(token))).toEqual([]);
});
