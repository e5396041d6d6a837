import { rmSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { parsePlan } from '../plan/parse.ts';
import { withReports } from '../plan/reports.ts';
import { ADMIN, clientOf, newFolder } from '../testing/crew-server.ts';
import { smallSitePlan } from '../testing/site-work.ts';
import { smallPlan } from '../testing/small-plan.ts';
import { createApp } from './http/routes.ts';
import { startServer } from './server.ts';

async function start(options = {}) {
  const data = newFolder();
  const warnings = [];
  const { address, stop } = await startServer({
    ...{ host: '127.0.0.1', port: 0, data, adminToken: ADMIN },
    pages: (_, response) => response.end(),
    warn: (message) => warnings.push(message),
    ...options,
  });
  return { ...clientOf(address), warnings, stop: () => stop().then(() => rmSync(data, { recursive: true })) };
}

async function startOwn(options) {
  const own = await start(options);
  onTestFinished(own.stop);
  return own;
}

let server;
beforeAll(async () => void (server = await start({ rate: 10_000 })));
afterAll(async () => {
  await server.stop();
  expect(server.warnings).toEqual([]);
});

/** Crew A digs by 10, crew B pours by 20, and crew C paints by 30. Crew C also has a task of its own. */
const chain = (more = {}) =>
  smallPlan(
    {
      dig: { name: 'Dig', duration: 5, crew: 'A', published: [0, 5] },
      pour: { name: 'Pour', duration: 5, crew: 'B', published: [10, 15] },
      paint: { name: 'Paint', duration: 5, crew: 'C', published: [20, 25] },
      sweep: { name: 'Sweep', duration: 2, crew: 'C', published: [0, 28] },
      ...more,
    },
    ['dig pour', 'pour paint'],
    { deadline: 30 },
  );

const publishChain = () => server.publish(chain(), { keepWindows: true });
const taskIn = ({ tasks }, id) => tasks.find((task) => task.id === id);
const risksOf = async (site) =>
  (await site.read('/status')).risks.map(({ from, cause }) => `${from} ${cause}`);
const edited = (plan, id, fields) => ({
  ...plan,
  tasks: plan.tasks.map((task) => (task.id === id ? { ...task, ...fields } : task)),
});

describe('every route against every kind of token', () => {
  const KINDS = [
    'none',
    'wrong',
    'revoked',
    'admin',
    'planner',
    'otherPlanner',
    'crew',
    'otherCrew',
    'otherPlansCrew',
    'view',
    'feed',
  ];
  const report = { id: 'r', task: 'dig', kind: 'choose', time: 0 };
  const plan = smallSitePlan({ dig: { duration: 5, crew: 'A' }, pour: { duration: 5, crew: 'B' } }, [
    'dig pour',
  ]);
  const anyCrew = (status) => ({ crew: status, otherCrew: status, otherPlansCrew: status });
  const planners = (status) => ({ planner: status, otherPlanner: 404 });

  /** The first three kinds get 401 everywhere, and any other that is not listed gets 403. */
  const TABLE = [
    ['GET /api/plans', { admin: 200 }],
    ['POST /api/plans', { admin: 201 }, { plan }],
    ['GET /api/plans/:id', planners(200)],
    ['PUT /api/plans/:id', planners(200), { plan, revision: 1 }],
    ['DELETE /api/plans/:id', { ...planners(204), admin: 204 }],
    ['GET /api/plans/:id/status', planners(200)],
    ['GET /api/plans/:id/log', planners(200)],
    ['GET /api/plans/:id/events', planners(200)],
    ['POST /api/plans/:id/tokens', planners(201), { role: 'crew', crew: 'A' }],
    ['POST /api/plans/:id/tokens', { ...planners(201), admin: 201 }, { role: 'planner' }],
    ['DELETE /api/plans/:id/tokens?role=view', planners(204)],
    ['GET /api/crew', anyCrew(200)],
    ['GET /api/crew/events', anyCrew(200)],
    ['POST /api/crew/reports', { crew: 201, otherCrew: 404, otherPlansCrew: 404 }, report],
    ['POST /api/crew/seen', anyCrew(204), { revision: 1 }],
    ['GET /api/crew/feed', anyCrew(200)],
    ['GET /api/view', { view: 200 }],
    ['GET /api/view/events', { view: 200 }],
    ['GET /feeds/:feed', { feed: 200 }],
  ];

  test('the table has every route', () => {
    const routes = createApp({}).routes.map(({ method, path }) => `${method} ${path}`);
    expect(new Set(TABLE.map(([route]) => route.split('?')[0]))).toEqual(new Set(routes));
  });

  async function newTokens() {
    const [site, other] = [
      await server.publish(plan),
      await server.publish(smallPlan({ x: { duration: 1, crew: 'A' } })),
    ];
    const { path } = (await server.ask('GET /api/crew/feed', site.tokens.A)).body;
    const { token: otherCrew } = (await site.planner('POST', '/tokens', { role: 'crew', crew: 'B' })).body;
    return {
      ...{ id: site.id, none: '', wrong: 'x'.repeat(32), revoked: site.tokens.B, admin: ADMIN },
      ...{ planner: site.plannerToken, otherPlanner: other.plannerToken, view: site.viewToken },
      ...{
        crew: site.tokens.A,
        otherCrew,
        otherPlansCrew: other.tokens.A,
        feed: /\/(.*)\.ics/.exec(path)[1],
      },
    };
  }

  let tokens;
  test.each(TABLE)('%s', async (route, allowed, body = undefined) => {
    const got = {};
    for (const kind of KINDS) {
      tokens ??= await newTokens();
      const filled = route.replace(':id', tokens.id).replace(':feed', `${tokens[kind]}.ics`);
      const response = await server.request(filled, tokens[kind], route.startsWith('GET') ? undefined : body);
      await response.body?.cancel();
      got[kind] = response.status;
      if (response.ok && !route.startsWith('GET') && route.includes(':id')) tokens = undefined;
    }
    expect(got).toEqual(
      Object.fromEntries(KINDS.map((kind, at) => [kind, at < 3 ? 401 : (allowed[kind] ?? 403)])),
    );
  });
});

describe('publishing', () => {
  test('a bare plan is solved by its own settings, and each crew gets its own tasks', async () => {
    const tasks = { a: { duration: 5, crew: 'A' }, b: { duration: 5, crew: 'B' }, c: 5 };
    const site = await server.publish(
      smallPlan(tasks, ['a b', 'b c'], { deadline: 30, settings: { mode: 'etf' } }),
    );
    expect(site.crews.map(({ id }) => id)).toEqual(['A', 'B']);
    expect((await site.view('B')).tasks).toMatchObject([
      {
        id: 'b',
        name: 'b',
        window: [10, 15],
        waits: [{ name: 'a', crew: 'A', by: { time: 10 } }],
        owes: [{ crew: null }],
      },
    ]);
    expect((await server.ask('GET /api/view', site.viewToken)).body.tasks).toHaveLength(3);
  });

  test('a crew learns nothing of tasks that are not linked to its own', async () => {
    const text = JSON.stringify(await (await publishChain()).view('A'));
    expect(text).toContain('Pour');
    expect(text).not.toMatch(/paint|sweep/i);
  });

  test('unsafe windows are refused when they are to be kept, and mended otherwise', async () => {
    const plan = edited(chain(), 'pour', { published: [8, 15] });
    expect(await server.ask('POST /api/plans', ADMIN, { plan, keepWindows: true })).toMatchObject({
      status: 422,
      body: { error: expect.stringContaining('Pour') },
    });
    expect((await (await server.publish(plan)).view('B')).tasks[0].window).toEqual([10, 15]);
  });

  test.each([
    ['{"plan":', 400, 'JSON'],
    [[], 400, 'The body'],
    [{}, 400, 'plan'],
    [{ plan: chain(), timeZone: 'Mars' }, 400, 'timeZone'],
    [{ plan: { tasks: [{ id: 'a', duration: -1 }] } }, 422, 'tasks[0].duration'],
    [{ plan: smallPlan({ a: 5, b: 5 }, ['a b', 'b a']) }, 422, 'a → b'],
    [{ plan: smallPlan({ a: 5 }, [], { deadline: 4 }) }, 422, 'deadline'],
    [{ plan: { tasks: Array(20_001).fill({}) } }, 413, '20,000'],
  ])('a bad publish is refused with its cause (%#)', async (body, status, cause) => {
    expect(await server.ask('POST /api/plans', ADMIN, body)).toMatchObject({
      status,
      body: { error: expect.stringContaining(cause) },
    });
  });

  test('of two publishes from one revision, the second is refused', async () => {
    const site = await publishChain();
    const names = ['First', 'Second'];
    const answers = await Promise.all(
      names.map((name) => site.planner('PUT', '', { plan: { ...chain(), name }, revision: 1 })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
    expect(await site.read()).toMatchObject({
      revision: 2,
      plan: { name: names[answers.findIndex(({ status }) => status === 200)] },
    });
  });

  test('a report that crosses a publish stays in force, or stops a publish that has no room for it', async () => {
    const site = await publishChain();
    await site.report('A', { task: 'dig', kind: 'start', time: 1 });
    await site.report('B', { task: 'pour', kind: 'choose', time: 11 });
    const put = (plan) => site.planner('PUT', '', { plan, keepWindows: true, revision: 1, seq: 1 });
    for (const clash of [
      edited(chain(), 'pour', { published: [12, 15] }),
      edited(chain(), 'dig', { crew: 'B' }),
    ])
      expect(await put(clash)).toMatchObject({ status: 409, body: { revision: 1, seq: 3 } });
    expect((await put(edited(chain(), 'pour', { published: [11, 14] }))).body).toMatchObject({
      revision: 2,
      seq: 1,
    });
    expect((await site.read()).plan.tasks.slice(0, 2)).toMatchObject([
      { actualStart: 1 },
      { chosenStart: 11 },
    ]);
  });

  test('a report that the planner has read and corrected does not come back', async () => {
    const site = await publishChain();
    await site.report('A', { id: 'slip', task: 'dig', kind: 'start', time: 4 });
    const { plan, revision, seq } = await site.read();
    await site.planner('PUT', '', { plan: edited(plan, 'dig', { actualStart: 2 }), revision, seq });
    expect((await site.report('A', { task: 'dig', kind: 'undo', of: 'slip' })).status).toBe(422);
    expect((await site.read()).plan.tasks[0].actualStart).toBe(2);
  });

  test('changes are marked until the crew has seen that revision', async () => {
    const site = await publishChain();
    const put = (revision, published) =>
      site.planner('PUT', '', { plan: edited(chain(), 'pour', { published }), keepWindows: true, revision });
    const see = (revision) => server.ask('POST /api/crew/seen', site.tokens.B, { revision });
    await put(1, [11, 15]);
    await put(2, [12, 15]);
    await see(2);
    expect((await site.view('B')).tasks[0].changed).toMatchObject({ was: [{ time: 10 }, { time: 15 }] });
    expect((await site.read('/status')).crews.map(({ unseen }) => unseen)).toEqual([0, 1, 0]);
    await see(3);
    expect((await site.view('B')).tasks[0].changed).toBeUndefined();
    expect((await site.read('/status')).crews[1]).toMatchObject({ unseen: 0, seenRevision: 3 });
  });

  test('crews and tasks may come and go', async () => {
    const site = await publishChain();
    const phone = await server.listen('/api/crew/events', site.tokens.A);
    const plan = chain({ dig: { duration: 5, crew: 'D' }, sweep: { name: 'Sweep', duration: 2, crew: 'B' } });
    const { crews } = (await site.planner('PUT', '', { plan, revision: 1 })).body;
    expect(crews.map(({ id }) => id)).toEqual(['D']);
    expect((await server.ask('GET /api/crew', crews[0].token)).body.tasks).toMatchObject([{ id: 'dig' }]);
    expect(await phone.next(({ type }) => type === 'end')).toBeDefined();
    expect((await server.ask('GET /api/crew', site.tokens.A)).status).toBe(401);
    expect((await site.view('C')).removed).toEqual([{ id: 'sweep', name: 'Sweep' }]);
    expect(taskIn(await site.view('B'), 'sweep').changed).toEqual({});
    expect((await site.report('C', { task: 'sweep', kind: 'start', time: 0 })).status).toBe(404);
  });
});

describe('reports', () => {
  test('they reach the plan’s own fields, once each, and the log gives the editor the same plan', async () => {
    const site = await publishChain();
    const start = { id: 'same', task: 'dig', kind: 'start', time: 2, by: 'Foreman' };
    expect((await site.report('A', start)).status).toBe(201);
    expect(await site.report('A', { ...start, time: 3 })).toMatchObject({ status: 200, body: { seq: 2 } });
    await site.report('A', { task: 'dig', kind: 'finish', time: 6 });
    await site.report('B', { id: 'same', task: 'pour', kind: 'choose', time: 12 });
    const [{ plan }, { entries }] = [await site.read(), await site.read('/log?after=1')];
    expect(parsePlan(plan)).toMatchObject({
      now: 6,
      tasks: [{ actualStart: 2, actualFinish: 6 }, { chosenStart: 12 }, {}, {}],
    });
    expect(entries).toMatchObject([
      { text: 'A started Dig at 2.', by: 'Foreman' },
      { text: 'A finished Dig at 6.' },
      { crew: 'B' },
    ]);
    expect(withReports(chain(), entries).tasks).toEqual(plan.tasks);
  });

  test.each([
    [{ kind: 'choose', time: 16 }, 422, 'from 10 to 15'],
    [{ kind: 'choose', time: 9.9 }, 422, 'from 10 to 15'],
    [{ kind: 'finish', time: 16 }, 422, 'not been started'],
    [{ kind: 'expect', time: 3 }, 422, 'before it starts'],
    [{ kind: 'undo', of: 'nothing' }, 422, 'no longer be undone'],
    [{ kind: 'start', date: '2027-03-01T08:00' }, 422, 'no dates'],
    [{ kind: 'start', date: 'Monday' }, 400, 'date'],
    [{ kind: 'start' }, 400, 'time'],
    [{ kind: 'start', time: -1 }, 400, 'time'],
    [{ kind: 'start', time: '10' }, 400, 'time'],
    [{ kind: 'rest', time: 10 }, 400, 'kind'],
    [{ kind: 'start', time: 10, note: 'x'.repeat(20_000) }, 413, '16 kB'],
  ])('one that does not fit is refused, and leaves no trace (%#)', async (report, status, cause) => {
    const site = await publishChain();
    expect(await site.report('B', { task: 'pour', ...report })).toMatchObject({
      status,
      body: { error: expect.stringContaining(cause) },
    });
    expect(await site.read()).toEqual({ revision: 1, seq: 1, plan: chain() });
  });

  test('an overrun marks the hand-offs that it reaches, narrows the choices, and can be undone', async () => {
    const site = await publishChain();
    await site.report('A', { task: 'dig', kind: 'start', time: 4 });
    expect(await risksOf(site)).toEqual([]);
    await site.report('A', { id: 'some', task: 'dig', kind: 'expect', time: 13 });
    expect(await risksOf(site)).toEqual(['dig reported']);
    expect((await site.view('B')).tasks[0]).toMatchObject({
      heldUntil: { time: 13 },
      choices: [13, 14, 15],
      waits: [{ state: 'at-risk', expected: { time: 13 } }],
    });
    expect((await site.report('B', { task: 'pour', kind: 'choose', time: 12 })).status).toBe(422);
    await site.report('A', { id: 'much', task: 'dig', kind: 'expect', time: 17 });
    expect(await risksOf(site)).toEqual(['dig reported', 'pour held-up']);
    expect(taskIn(await site.view('C'), 'paint').heldUntil.time).toBe(22);
    expect((await site.report('A', { task: 'dig', kind: 'undo', of: 'some' })).status).toBe(422);
    for (const of of ['much', 'some']) await site.report('A', { task: 'dig', kind: 'undo', of });
    expect(await risksOf(site)).toEqual([]);
    expect((await site.read()).plan.tasks[0]).toMatchObject({ duration: 5, actualStart: 4 });
  });

  test('a finish that was announced before the start stays where it is', async () => {
    const site = await publishChain();
    await site.report('A', { task: 'dig', kind: 'expect', time: 14 });
    await site.report('A', { task: 'dig', kind: 'start', time: 8 });
    expect((await site.read()).plan.tasks[0]).toMatchObject({ actualStart: 8, duration: 6 });
  });

  test('work that nobody reports is overdue once other reports show that its time has passed', async () => {
    const site = await publishChain();
    await site.report('C', { id: 'slip', task: 'sweep', kind: 'start', time: 6 });
    expect(await risksOf(site)).toEqual(['dig overdue']);
    await site.report('C', { task: 'sweep', kind: 'undo', of: 'slip' });
    expect(await risksOf(site)).toEqual([]);
  });

  test('any text stays as it was sent', async () => {
    const odd = '<b>"\u0000\n\ndata: \ud800';
    const site = await server.publish({
      crews: [{ id: '__proto__' }],
      tasks: [{ id: odd, duration: 1, crew: '__proto__' }],
    });
    const phone = await server.listen('/api/crew/events', site.crews[0].token);
    await site.report('__proto__', { id: odd, task: odd, kind: 'start', time: 0, note: odd });
    expect((await site.read('/log?after=1')).entries).toMatchObject([{ id: odd, task: odd, note: odd }]);
    expect((await phone.next(({ type }) => type === 'update')).tasks[0].name).toBe(odd);
    phone.close();
  });
});

describe('with calendars', () => {
  // From Monday 1 March 2027. The weekend crew works from 06:00 to 18:00.
  const plan = smallSitePlan(
    {
      wire: { duration: 8, crew: 'A' },
      test: { name: 'Test; all', duration: 4, crew: 'W', calendar: 'weekend', release: 32 },
    },
    ['wire test'],
    { deadline: 48 },
  );

  test('a phone’s wall time becomes working time', async () => {
    const site = await server.publish(plan);
    const [{ first, last, choices }] = (await site.view('W')).tasks;
    expect([first.date, last.date]).toEqual(['2027-03-06T06:00', '2027-03-07T14:00']);
    for (const date of choices)
      expect((await site.report('W', { task: 'test', kind: 'choose', date })).body.task.chosen.date).toBe(
        date,
      );
    const choose = (date) => site.report('W', { task: 'test', kind: 'choose', date });
    expect((await choose('2027-03-07T14:01')).status).toBe(422);
    expect((await choose('2027-03-06T22:00')).body.task.chosen.date).toBe('2027-03-07T06:00');
    await site.report('A', { task: 'wire', kind: 'start', date: '2027-03-02T06:30' });
    expect((await site.read()).plan.tasks[0]).toMatchObject({
      actualStart: 8,
      exactDates: { actualStart: '2027-03-02T06:30' },
    });
  });

  test('a crew’s feed has its own tasks as they stand, and ends with its token', async () => {
    const site = await server.publish(plan);
    const { path } = (await server.ask('GET /api/crew/feed', site.tokens.W)).body;
    await site.report('W', { task: 'test', kind: 'choose', date: '2027-03-06T09:00' });
    const { body } = await server.ask(`GET /${path}`);
    expect(body.match(/^(DTSTART|DTEND|SUMMARY):.*/gm)).toEqual([
      'DTSTART:20270306T090000',
      'DTEND:20270306T130000',
      'SUMMARY:Test\\; all',
    ]);
    await site.planner('DELETE', '/tokens?role=crew&crew=W');
    expect((await server.ask(`GET /${path}`)).status).toBe(401);
  });
});

describe('streams', () => {
  test('a report reaches the planner and the crews that it concerns, and each can go on where it left off', async () => {
    const site = await publishChain();
    const planner = await server.listen(`${site.path}/events`, site.plannerToken);
    const [pourers, painters] = [
      await server.listen('/api/crew/events', site.tokens.B),
      await server.listen('/api/crew/events', site.tokens.C),
    ];
    const { cursor } = await pourers.next();
    await painters.next();
    await site.report('A', { task: 'dig', kind: 'expect', time: 12 });
    await site.report('C', { task: 'sweep', kind: 'start', time: 0 });
    expect(await pourers.next()).toMatchObject({
      type: 'update',
      tasks: [{ id: 'pour', waits: [{ state: 'at-risk' }] }],
    });
    expect((await painters.next()).tasks).toMatchObject([{ id: 'sweep' }]);
    expect((await planner.next(({ type }) => type === 'log')).entries[0]).toMatchObject({
      seq: 2,
      kind: 'expect',
    });
    expect((await planner.next(({ risks }) => risks?.length)).risks[0].text).toBe(
      'Dig of A was to finish by 10, but will finish at 12. Pour of B waits for it.',
    );

    const again = await server.listen(`/api/crew/events?after=${cursor}`, site.tokens.B);
    expect(await again.next()).toMatchObject({ type: 'update', tasks: [{ id: 'pour' }] });
    const lost = await server.listen('/api/crew/events?after=unknown.7', site.tokens.B);
    expect((await lost.next()).type).toBe('view');
    const editor = await server.listen(`${site.path}/events?after=2`, site.plannerToken);
    expect((await editor.next()).entries).toMatchObject([{ seq: 3, task: 'sweep' }]);
    expect((await editor.next()).crews.map(({ phones }) => phones)).toEqual([0, 3, 1]);

    await site.planner('POST', '/tokens', { role: 'crew', crew: 'B' });
    expect([(await pourers.next()).type, await pourers.next()]).toEqual(['end', undefined]);
    await site.planner('DELETE');
    expect((await painters.next()).type).toBe('end');
  });
});

describe('limits', () => {
  test('plans, connections and the rate each have one, and one token’s excess leaves the others alone', async () => {
    const own = await startOwn({ maxPlans: 1, maxConnections: 2, rate: 1 });
    const site = await own.publish(chain());
    expect((await own.ask('POST /api/plans', ADMIN, { plan: chain() })).body.error).toContain(
      'limit of 1 plan',
    );
    const streams = [];
    for (const crew of 'AABC') streams.push(await own.listen('/api/crew/events', site.tokens[crew]));
    expect(streams.map(({ status }) => status)).toEqual([200, 429, 200, 429]);

    const burst = async (token) =>
      (await Promise.all(Array.from({ length: 25 }, () => own.ask('GET /api/crew', token)))).map(
        ({ status }) => status,
      );
    expect(new Set(await burst(site.tokens.A))).toEqual(new Set([200, 429]));
    expect(new Set(await burst('wrong'))).toEqual(new Set([401, 429]));
    expect((await own.ask('GET /api/crew', site.tokens.B)).status).toBe(200);
  });

  test('a body that names no length is cut off at the limit', async () => {
    const site = await publishChain();
    const { status } = await fetch(`${server.address}api/crew/reports`, {
      method: 'POST',
      headers: { Authorization: `Bearer ${site.tokens.A}` },
      body: new Blob([' '.repeat(20_000)]).stream(),
      duplex: 'half',
    });
    expect(status).toBe(413);
  });

  test('a solve that takes too long is stopped', async () => {
    const own = await startOwn({ solveSeconds: 0.001 });
    expect(await own.ask('POST /api/plans', ADMIN, { plan: chain() })).toMatchObject({
      status: 422,
      body: { error: expect.stringContaining('not solved within') },
    });
  });
});
