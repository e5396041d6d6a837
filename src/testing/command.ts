// Runs the built command, as `npm test` builds before it tests.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const MAIN = `${ROOT}dist/lib/cli/main.js`;

export function leeway(args, input) {
  return spawnSync(process.execPath, [MAIN, ...args], {
    encoding: 'utf8',
    input,
    maxBuffer: 2 ** 28,
    timeout: 60_000,
  });
}

/** Starts `leeway open` on a free port. */
export async function serve(args = [], main = MAIN, port = ['--port', '0']) {
  const child = spawn(process.execPath, [main, 'open', ...args, '--no-browser', ...port]);
  const [line] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  if (!Buffer.isBuffer(line)) throw new Error(`leeway open ended with status ${line}.`);
  return { address: String(line).trim(), stop: () => child.kill() };
}
