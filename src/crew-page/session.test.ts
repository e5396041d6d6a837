import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { ROOT } from '../testing/command.ts';
import { newFolder, spawnServer } from '../testing/crew-server.ts';
import { memoryStorage } from '../testing/memory-storage.ts';
import { smallPlan } from '../testing/small-plan.ts';
import { boardOf } from './board.ts';
import { Session } from './session.ts';
import { Shelf } from './shelf.ts';
import { Times } from './times.ts';

const data = newFolder();
let server;
beforeAll(async () => void (server = await spawnServer(data)));
afterAll(() => server.stop().then(() => rmSync(data, { recursive: true })));

const TASKS = {
  dig: { duration: 5, crew: 'A', published: [0, 2] },
  pour: { duration: 2, crew: 'B', published: [7, 9] },
  fill: { duration: 1, crew: 'A', published: [7, 15] },
  sweep: { duration: 1, crew: 'A', published: [3, 15] },
};
const publish = (rest) =>
  server.publish(smallPlan(TASKS, ['dig pour', 'dig fill'], { deadline: 20, ...rest }), {
    keepWindows: true,
  });

const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 10 });
const reportsIn = async (site) =>
  (await site.read('/log?after=0')).entries.flatMap(({ task, kind }) => (task ? `${kind} ${task}` : []));

function tab(token, storage) {
  const session = new Session(server.address, `#${token}`, new Shelf(() => storage));
  onTestFinished(() => session.rest());
  session.wake();
  return session;
}

async function liveTab(token, storage = memoryStorage()) {
  const session = tab(token, storage);
  await eventually(() => [session.signal, session.outbox?.items()]).toEqual(['live', []]);
  return session;
}

function stagesOf({ view, outbox }, clock = new Date()) {
  const { rows } = boardOf(view, outbox.items(), new Times(view, clock));
  return Object.fromEntries(rows.map(({ task, stage }) => [task.id, stage]));
}

/** Returns the way to bring the signal back. */
function spoilSignal(instead) {
  const real = fetch;
  const spy = vi
    .spyOn(globalThis, 'fetch')
    .mockImplementation((...request) => instead(() => real(...request)));
  onTestFinished(() => spy.mockRestore());
  return () => spy.mockRestore();
}

test.each([
  ['there is no signal', () => Promise.reject(new TypeError('Failed to fetch'))],
  ['every receipt is lost', (send) => send().then(() => Promise.reject(new TypeError('Failed to fetch')))],
  ['a guest network answers instead', async () => new Response('<h1>Log in first</h1>', { status: 403 })],
])('while %s, reports show and outlast a reload, and two tabs then send each once', async (_, instead) => {
  const [site, storage] = [await publish(), memoryStorage()];
  const first = await liveTab(site.tokens.A, storage);
  first.rest();
  const restore = spoilSignal(instead);
  first.report({ task: 'dig', kind: 'start', time: 0 }, '');
  first.report({ task: 'dig', kind: 'finish', time: 5 }, '');
  const slip = first.report({ task: 'sweep', kind: 'start', time: 5 }, '');
  first.report({ task: 'sweep', kind: 'undo', of: slip.id }, '');

  const second = tab(site.tokens.A, storage);
  await eventually(() => second.signal).toBe('lost');
  const stages = { dig: 'finished', fill: 'ready', sweep: 'ready' };
  expect(stagesOf(second)).toEqual(stages);
  restore();
  for (const each of [first, second]) each.wake();
  await eventually(() => second.outbox.items()).toEqual([]);
  expect(await reportsIn(site)).toEqual(['start dig', 'finish dig', 'start sweep', 'undo sweep']);
  await eventually(() => stagesOf(second)).toEqual(stages);
});

test('a refused report stays with its reason until it is read, and holds up no other', async () => {
  const [site, storage] = [await publish(), memoryStorage()];
  const session = await liveTab(site.tokens.A, storage);
  session.report({ task: 'dig', kind: 'choose', time: 9 }, 'Will start dig at 9');
  session.report({ task: 'sweep', kind: 'choose', time: 9 }, '');
  await eventually(() => session.outbox.items().length).toBe(1);
  expect(await reportsIn(site)).toEqual(['choose sweep']);
  const [refused] = tab(site.tokens.A, storage).outbox.items();
  expect(refused).toMatchObject({
    text: 'Will start dig at 9',
    refusal: expect.stringMatching(/from 0 to 2/),
  });
  session.dismiss(refused);
  expect(session.outbox.items()).toEqual([]);
});

test('a revoked link forgets its tasks, and the new link sends its reports', async () => {
  const [site, storage] = [await publish(), memoryStorage()];
  const old = await liveTab(site.tokens.A, storage);
  old.rest();
  const { token } = (await site.planner('POST', '/tokens', { role: 'crew', crew: 'A' })).body;
  old.report({ task: 'dig', kind: 'start', time: 1 }, '');
  await eventually(() => old.signal).toBe('revoked');
  expect(JSON.stringify(storage)).not.toContain('sweep');
  await liveTab(token, storage);
  expect(await reportsIn(site)).toEqual(['start dig']);
});

test('with storage blocked, reports are still sent', async () => {
  const site = await publish();
  const session = await liveTab(site.tokens.A, null);
  session.report({ task: 'dig', kind: 'start', time: 1 }, '');
  expect(session.outbox.isFragile()).toBe(true);
  await eventually(() => reportsIn(site)).toEqual(['start dig']);
});

test('with a calendar, the phone’s clock says what can start, unless the plan lies ahead', async () => {
  const site = await publish({ calendar: { start: '2040-01-02' } });
  const [a, b] = [await liveTab(site.tokens.A), await liveTab(site.tokens.B)];
  const [monday, thursday, nextWednesday] = [2, 5, 11].map((day) => new Date(2040, 0, day, 9, 30));
  expect(stagesOf(a, monday)).toEqual({ dig: 'ready', sweep: 'next', fill: 'next' });
  expect(stagesOf(a, thursday).sweep).toBe('ready');
  expect([stagesOf(b, monday), stagesOf(b, nextWednesday)]).toEqual([{ pour: 'next' }, { pour: 'waiting' }]);

  const [dig] = a.view.tasks;
  const tapAt = (clock) => {
    const times = new Times(a.view, clock);
    return times.reported(times.startOf(dig));
  };
  expect(tapAt(monday)).toEqual({ date: '2040-01-02T09:30' });
  expect(tapAt(new Date(2039, 5, 1))).toEqual({ date: '2040-01-02T08:00' });
  expect(new Times(a.view, monday).window(dig.first, dig.last)).toBe('from today 08:00 to Wed 4 Jan');
});

test('a link to a finish holds back a milestone, but not the start of other work', async () => {
  const tasks = {
    dig: { duration: 5, crew: 'A' },
    gate: { duration: 0, crew: 'B' },
    line: { duration: 9, crew: 'B' },
  };
  const site = await server.publish(
    smallPlan(
      tasks,
      ['dig gate', 'dig line'].map((ends) => [ends, { type: 'FF' }]),
    ),
  );
  expect(stagesOf(await liveTab(site.tokens.B))).toEqual({ gate: 'next', line: 'ready' });
});

test('the page has at most 100 kB of script, before compression', () => {
  const folder = `${ROOT}dist/crew/`;
  const scripts = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.js'));
  const named = [...readFileSync(`${folder}index.html`, 'utf8').matchAll(/<script.*?(?:src="\.\/(.*?)")?>/g)];
  expect(named).toHaveLength(1);
  expect(scripts).toContain(named[0][1]);
  expect(scripts.reduce((sum, name) => sum + readFileSync(folder + name).length, 0)).toBeLessThan(100_000);
});
