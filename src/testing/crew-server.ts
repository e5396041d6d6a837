// A crew server on a free port of 127.0.0.1 with a folder of its own, and a client for it.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readEvents } from '../server/read-events.ts';
import { ROOT } from './command.ts';

export const ADMIN = 'an-admin-token-for-tests';

export const newFolder = () => mkdtempSync(join(tmpdir(), 'leeway-serve-'));

export function clientOf(address) {
  /** `route` is such as `GET /api/crew`. A body that is not text goes as JSON. */
  function request(route, token, body, signal) {
    const [method, path] = route.split(' ');
    return fetch(new URL(path, address), {
      method,
      headers: token ? { Authorization: `Bearer ${token}` } : {},
      body: typeof body === 'string' ? body : JSON.stringify(body),
      signal,
    });
  }

  async function ask(route, token, body) {
    const response = await request(route, token, body);
    const { status, headers } = response;
    const isJson = headers.get('Content-Type')?.includes('json');
    return { status, headers, body: await (isJson ? response.json() : response.text()) };
  }

  /** `next` gives the next event that passes a test, or undefined once the stream has ended. */
  async function listen(path, token) {
    const stopper = new AbortController();
    const response = await request(`GET ${path}`, token, undefined, stopper.signal);
    const events = readEvents(response.body);
    async function next(isWanted = () => true) {
      for (;;) {
        const { value } = await events.next();
        if (!value || (value.type !== 'beat' && isWanted(value))) return value;
      }
    }
    return { status: response.status, next, close: () => stopper.abort() };
  }

  /** The answer to a first publish, with its crews' tokens by id and short ways to use them. */
  async function publish(plan, more = {}) {
    const { status, body } = await ask('POST /api/plans', ADMIN, { plan, ...more });
    if (status !== 201) throw new Error(`${status}: ${body.error}`);
    return siteAt(address, body);
  }

  return { address, request, ask, listen, publish };
}

export function siteAt(address, published) {
  const { ask } = clientOf(address);
  const tokens = Object.fromEntries(published.crews.map(({ id, token }) => [id, token]));
  const path = `/api/plans/${published.id}`;
  const planner = (method, rest = '', body) => ask(`${method} ${path}${rest}`, published.plannerToken, body);
  return {
    ...published,
    tokens,
    path,
    planner,
    read: async (rest) => (await planner('GET', rest)).body,
    view: async (crew) => (await ask('GET /api/crew', tokens[crew])).body,
    report: (crew, report) => ask('POST /api/crew/reports', tokens[crew], { id: randomUUID(), ...report }),
  };
}

/** Starts the built `leeway serve` as a process. `output` gives all that it has written. */
export async function spawnServer(data, args = [], adminToken = ADMIN) {
  const child = spawn(
    process.execPath,
    [`${ROOT}dist/lib/cli/main.js`, 'serve', '--port', '0', '--data', data, ...args],
    {
      env: { ...process.env, LEEWAY_ADMIN_TOKEN: adminToken },
    },
  );
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const closed = once(child, 'close');
  const [line] = await Promise.race([once(child.stdout, 'data'), closed]);
  if (!Buffer.isBuffer(line)) throw new Error(`leeway serve ended with status ${line}. ${output}`);
  async function stop(signal = 'SIGTERM') {
    child.kill(signal);
    await closed;
  }
  return { ...clientOf(String(line).trim()), pid: child.pid, output: () => output, stop };
}
