// Every route, with the tokens that may use it. docs/server.md has the same table.
import type { HttpBindings } from '@hono/node-server';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { Hono, type Context } from 'hono';
import type { z } from 'zod';
import type { Feed, FirstPublished, Holder, Published, Refusal, ServedPlan } from '../api.ts';
import { checked, holderBody, logQuery, parseBody, reportBody, seenBody } from '../bodies.ts';
import { MOST, RATE_SECONDS, WHOLE_PLAN_COST } from '../limits.ts';
import { crewEvents, plannerEvents, statusOf, type Source } from '../live/events.ts';
import { writeFeed } from '../live/feed.ts';
import type { Site } from '../live/site.ts';
import type { Sites } from '../live/sites.ts';
import type { Solver } from '../publishing/solver.ts';
import { Refused } from '../refused.ts';
import type { Database } from '../storage/database.ts';
import { listPlans } from '../storage/records.ts';
import { feedTokenOf, type Grant, type Role } from '../storage/tokens.ts';
import { bearerOf, readBody, type Gate } from './gate.ts';
import type { Streams } from './streams.ts';

export interface Services {
  database: Database;
  gate: Gate;
  sites: Sites;
  solver: Solver;
  streams: Streams;
  /** Where phones reach the server, if that is known. */
  address: () => string | undefined;
  /** For what the server's keeper should hear of. It is never given a token or a path. */
  warn: (message: string) => void;
}

type Request = Context<{ Bindings: HttpBindings }>;
type Handler = (c: Request, grant: Grant) => Response | Promise<Response>;

const JSON_TYPE = { 'Content-Type': 'application/json' };

export function createApp(services: Services): Hono<{ Bindings: HttpBindings }> {
  const { database, gate, sites, solver, streams, address, warn } = services;
  const app = new Hono<{ Bindings: HttpBindings }>();

  /** No route can be added without saying whose it is. */
  function route(name: string, roles: Role[], handle: Handler, cost = 1): void {
    const [method, path] = name.split(' ');
    app.on(method, path, async (c) => {
      const { incoming } = c.env;
      // A calendar program can send no header.
      const token = c.req.param('feed')?.replace(/\.ics$/, '') ?? bearerOf(incoming);
      return handle(c, await gate.admit(incoming, token, roles, cost, c.req.param('id')));
    });
  }

  const siteOf = (c: Request, grant: Grant): Site => sites.get(c.req.param('id') ?? grant.plan);

  async function bodyOf<T>(c: Request, grant: Grant, shape: z.ZodType<T>): Promise<T> {
    const bytes = await readBody(c.env.incoming, MOST.reportBytes);
    gate.confirm(grant);
    return parseBody(shape, bytes);
  }

  function listen(c: Request, grant: Grant, sourceOf: (site: Site) => Source): Response {
    const { incoming, outgoing } = c.env;
    if (incoming.method === 'HEAD' || incoming.socket.destroyed) return c.body(null);
    const site = siteOf(c, grant);
    const stream = streams.open(grant.hash, outgoing, sourceOf(site));
    const leave = site.audience.join(grant as Holder, stream);
    const countPhones = (): void => {
      if (grant.crew !== null && site.revision.board.crewNames.has(grant.crew)) site.noteStatus(grant.crew);
    };
    outgoing.once('close', leave).once('close', countPhones);
    stream.wake();
    countPhones();
    return RESPONSE_ALREADY_SENT;
  }

  route('GET /api/plans', ['admin'], (c) => c.json({ plans: listPlans(database) }));

  route('POST /api/plans', ['admin'], async (c, grant) => {
    sites.requireRoom();
    const { edition } = await solver.prepare(async () => ({
      body: await readBody(c.env.incoming, MOST.planBytes),
    }));
    gate.confirm(grant);
    return c.json<FirstPublished>({ ...sites.add(edition as string), address: address() }, 201);
  });

  route('PUT /api/plans/:id', ['planner'], async (c, grant) => {
    const revision = siteOf(c, grant).revision.number;
    const prepared = await solver.prepare(async () => ({
      body: await readBody(c.env.incoming, MOST.planBytes),
      revision,
    }));
    const published = siteOf(c, gate.confirm(grant)).republish(prepared);
    return c.json<Published>({ id: grant.plan, ...published, address: address() });
  });

  const getPlan: Handler = (c, grant) => {
    const { revision, seq } = siteOf(c, grant);
    const served: ServedPlan = { revision: revision.number, seq, plan: revision.plan() };
    return c.body(JSON.stringify(served), 200, JSON_TYPE);
  };
  route('GET /api/plans/:id', ['planner'], getPlan, WHOLE_PLAN_COST);

  route('DELETE /api/plans/:id', ['planner', 'admin'], (c) => {
    sites.remove(c.req.param('id') as string);
    return c.body(null, 204);
  });

  route('GET /api/plans/:id/status', ['planner'], (c, grant) =>
    c.json(statusOf(siteOf(c, grant), address())),
  );

  route('GET /api/plans/:id/log', ['planner'], (c, grant) =>
    c.json(siteOf(c, grant).records.page(checked(logQuery, c.req.query()))),
  );

  route('GET /api/plans/:id/events', ['planner'], (c, grant) => {
    const { after } = checked(logQuery, c.req.query());
    return listen(c, grant, (site) => plannerEvents(site, address(), after));
  });

  route('POST /api/plans/:id/tokens', ['planner', 'admin'], async (c, grant) => {
    const holder = await bodyOf(c, grant, holderBody);
    if (grant.role === 'admin' && holder.role !== 'planner')
      throw new Refused(403, 'The admin token can replace only the planner’s token.');
    return c.json({ token: siteOf(c, grant).replaceToken(holder, true) }, 201);
  });

  route('DELETE /api/plans/:id/tokens', ['planner'], (c, grant) => {
    const holder = checked(holderBody, c.req.query());
    if (holder.role === 'planner')
      throw new Refused(422, 'The planner’s token can be replaced, but not ended.');
    siteOf(c, grant).replaceToken(holder, false);
    return c.body(null, 204);
  });

  for (const role of ['crew', 'view'] as const) {
    const cost = role === 'view' ? WHOLE_PLAN_COST : 1;
    const view: Handler = (c, grant) => c.body(siteOf(c, grant).views.view(grant.crew), 200, JSON_TYPE);
    const events: Handler = (c, grant) =>
      listen(c, grant, (site) => crewEvents(site, grant.crew, c.req.query('after')));
    route(`GET /api/${role}`, [role], view, cost);
    route(`GET /api/${role}/events`, [role], events, cost);
  }

  route('POST /api/crew/reports', ['crew'], async (c, grant) => {
    const report = await bodyOf(c, grant, reportBody);
    const { isRepeat, ...receipt } = siteOf(c, grant).report(grant.crew as string, report);
    return c.json(receipt, isRepeat ? 200 : 201);
  });

  route('POST /api/crew/seen', ['crew'], async (c, grant) => {
    const seen = await bodyOf(c, grant, seenBody);
    siteOf(c, grant).see(grant.crew as string, seen);
    return c.body(null, 204);
  });

  route('GET /api/crew/feed', ['crew'], (c) =>
    c.json<Feed>({ path: `feeds/${feedTokenOf(bearerOf(c.env.incoming))}.ics` }),
  );

  const getFeed: Handler = (c, grant) =>
    c.body(writeFeed(siteOf(c, grant).revision.forecast, grant.plan, grant.crew as string), 200, {
      'Content-Type': 'text/calendar; charset=utf-8',
    });
  route('GET /feeds/:feed', ['feed'], getFeed, WHOLE_PLAN_COST);

  app.notFound((c) => c.json<Refusal>({ error: 'There is no such route.' }, 404));

  app.onError((error, c) => {
    const { status, message, details } =
      error instanceof Refused ? error : new Refused(500, 'The server failed. Its log says why.');
    if (status >= 500) warn(error instanceof Refused ? message : (error.stack ?? error.message));
    if (status === 401) c.header('WWW-Authenticate', 'Bearer');
    if (status === 429) c.header('Retry-After', String(RATE_SECONDS));
    return c.json<Refusal>({ error: message, ...details }, status);
  });
  return app;
}
