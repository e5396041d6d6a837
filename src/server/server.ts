// Puts the crew server together, and starts it. docs/server.md describes it.
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { getRequestListener } from '@hono/node-server';
import { HEARTBEAT_SECONDS } from './api.ts';
import { Gate } from './http/gate.ts';
import { createApp } from './http/routes.ts';
import { Streams } from './http/streams.ts';
import { DEFAULT_LIMITS, type Limits } from './limits.ts';
import { Sites } from './live/sites.ts';
import { Solver } from './publishing/solver.ts';
import { claimFolder, Database, databaseIn } from './storage/database.ts';
import { hasAdminToken, issueAdminToken } from './storage/tokens.ts';

export interface ServerOptions extends Partial<Limits> {
  host: string;
  port: number;
  /** The folder of the database. */
  data: string;
  adminToken?: string;
  /** Where phones reach the server, such as through a proxy. It ends in a slash. */
  publicUrl?: string;
  /** Answers all that is not the API or a feed. */
  pages: RequestListener;
  warn: (message: string) => void;
}

export interface RunningServer {
  /** For a browser on this computer. */
  address: string;
  /** For phones, where that is known. */
  publicAddress?: string;
  /** Present at a first start with no admin token given. It cannot be had again. */
  newAdminToken?: string;
  stop: () => Promise<void>;
}

const API_HEADERS = Object.entries({
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "default-src 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Cross-Origin-Resource-Policy': 'same-origin',
});

/** Sockets beside the streams: for reports, for pages, and to carry refusals. */
const SPARE_SOCKETS = 1000;

function addressesOf({ address, port }: AddressInfo): [local: string, forPhones: string | undefined] {
  const urlOf = (host: string): string => `http://${host.includes(':') ? `[${host}]` : host}:${port}/`;
  if (address !== '0.0.0.0' && address !== '::')
    return [urlOf(address), /^(127\.|::1$)/.test(address) ? undefined : urlOf(address)];
  const own = Object.values(networkInterfaces())
    .flat()
    .find((each) => each?.family === 'IPv4' && !each.internal);
  return [urlOf('127.0.0.1'), own && urlOf(own.address)];
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { host, port, data, adminToken, publicUrl, pages, warn } = options;
  const { rate, maxConnections, maxPlans, solveSeconds, maxSize } = { ...DEFAULT_LIMITS, ...options };
  const release = claimFolder(data);
  let database: Database;
  try {
    database = new Database(databaseIn(data));
  } catch (error) {
    release();
    throw error;
  }
  if (maxSize !== undefined) database.limitSize(maxSize);

  let publicAddress = publicUrl;
  const [sites, solver, streams] = [
    new Sites(database, maxPlans),
    new Solver(solveSeconds),
    new Streams(maxConnections),
  ];
  const gate = new Gate(database, adminToken, rate);
  const app = createApp({ database, gate, sites, solver, streams, address: () => publicAddress, warn });
  const api = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  const timeouts = { headersTimeout: 20_000, requestTimeout: 120_000, connectionsCheckingInterval: 5000 };
  const server = createServer(timeouts, (request, response) => {
    if (!/^\/(api|feeds)\//.test(request.url ?? '')) return pages(request, response);
    for (const [name, value] of API_HEADERS) response.setHeader(name, value);
    void api(request, response);
  });
  server.maxConnections = maxConnections + SPARE_SOCKETS;
  // A proxy keeps an idle connection for up to a minute, and must be the one to close it.
  server.keepAliveTimeout = 65_000;

  const heartbeat = setInterval(() => {
    sites.tick();
    streams.beat();
  }, HEARTBEAT_SECONDS * 1000);

  async function stop(): Promise<void> {
    clearInterval(heartbeat);
    solver.stop();
    const closed = new Promise((resolve) => server.close(resolve));
    server.closeAllConnections();
    await closed;
    database.close();
    release();
  }

  try {
    await once(server.listen({ port, host, backlog: server.maxConnections }), 'listening');
    // Running out of file handles fails one connection, and must not end the server.
    server.on('error', (error) => warn(error.message));
    const [address, forPhones] = addressesOf(server.address() as AddressInfo);
    publicAddress ??= forPhones;
    const newAdminToken = adminToken || hasAdminToken(database) ? undefined : issueAdminToken(database);
    return { address, publicAddress, newAdminToken, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
