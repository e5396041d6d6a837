import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_LIMITS, type Limits } from '../server/limits.ts';
import { crewServerPages, portArgument } from './pages.ts';
import { tell } from './terminal.ts';

interface ServeOptions extends Limits {
  port: number;
  host: string;
  data: string;
  publicUrl?: string;
  backup?: string;
  restore?: string;
  newAdminToken?: boolean;
}

/** Beyond the ports that `leeway open` tries, as a browser keeps its plans by address. */
const USUAL_PORT = 4700;
const SHORT_TOKEN = 16;

function limitArgument(text: string): number {
  if (!/^[1-9]\d{0,5}$/.test(text))
    throw new InvalidArgumentError('It must be a whole number from 1 to 999999.');
  return Number(text);
}

function hostArgument(text: string): string {
  // Node takes an empty host to mean every network.
  if (!text.trim())
    throw new InvalidArgumentError('It must be an address, such as 0.0.0.0 for every network.');
  return text;
}

function urlArgument(text: string): string {
  if (!/^https?:\/\/[^?#@]+$/i.test(text) || !URL.canParse(text))
    throw new InvalidArgumentError('It must be an address such as https://plans.example.com/.');
  return new URL(text).href.replace(/\/?$/, '/');
}

async function maintain({ data, backup, restore: from }: ServeOptions): Promise<void> {
  const { backUp, restore, withDatabase } = await import('../server/storage/backup.ts');
  if (backup !== undefined) {
    backUp(data, backup);
    tell(`The backup is in ${backup}.`);
  } else if (from !== undefined) {
    const kept = restore(data, from);
    tell(`The backup is restored.${kept ? ` The data that it replaced is in ${kept}.` : ''}`);
  } else {
    const { issueAdminToken } = await import('../server/storage/tokens.ts');
    process.stdout.write(`${withDatabase(data, issueAdminToken)}\n`);
    tell('That is the new admin token. It counts unless the server was given LEEWAY_ADMIN_TOKEN.');
  }
}

async function serve(options: ServeOptions): Promise<void> {
  const { host, port } = options;
  const adminToken = process.env.LEEWAY_ADMIN_TOKEN?.trim() || undefined;
  const { startServer } = await import('../server/server.ts');
  const warn = (message: string): void => `${new Date().toISOString()} ${message}`.split('\n').forEach(tell);
  const server = await startServer({ ...options, adminToken, pages: await crewServerPages(), warn }).catch(
    (error: NodeJS.ErrnoException) => {
      if (error.code === 'EADDRINUSE') throw new Error(`Port ${port} is in use. Choose another with --port.`);
      if (error.code === 'EADDRNOTAVAIL' || error.syscall === 'getaddrinfo')
        throw new Error(`${host} is not an address of this computer. Choose another with --host.`);
      throw error;
    },
  );
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.once(signal, () => void server.stop().finally(() => process.exit()));
  process.stdout.write(`${server.address}\n`);
  if (server.newAdminToken) tell(`The admin token, which is shown only this once: ${server.newAdminToken}`);
  if (adminToken && adminToken.length < SHORT_TOKEN)
    tell(`note: LEEWAY_ADMIN_TOKEN has fewer than ${SHORT_TOKEN} characters, so it may be guessed.`);
  tell(
    server.publicAddress
      ? `Phones reach it at ${server.publicAddress}`
      : 'Only this computer can reach it. Add --host 0.0.0.0 for phones on your network.',
  );
  tell('Leeway is running. Press Ctrl+C to stop.');
}

export function addServeCommand(program: Command): void {
  const limit = (flag: string, help: string, usual?: number): Option =>
    new Option(flag, help).argParser(limitArgument).default(usual).helpGroup('Limits:');
  const chore = (flag: string, help: string, ...others: string[]): Option =>
    new Option(flag, help).conflicts(others).helpGroup('In place of serving:');
  const { rate, maxConnections, maxPlans, solveSeconds } = DEFAULT_LIMITS;
  program
    .command('serve')
    .description('serve the editor and a live page for each crew, and print the address')
    .option('--port <number>', '0 takes any free port', portArgument, USUAL_PORT)
    .option('--host <address>', 'where to listen; 0.0.0.0 for every network', hostArgument, '127.0.0.1')
    .option('--data <folder>', 'where the database is kept', 'leeway-data')
    .option('--public-url <url>', 'the address for the crews’ links, as behind a proxy', urlArgument)
    .addOption(limit('--rate <number>', 'requests a second for each token', rate))
    .addOption(limit('--max-connections <number>', 'phones and editors listening at once', maxConnections))
    .addOption(limit('--max-plans <number>', 'published plans', maxPlans))
    .addOption(limit('--solve-seconds <number>', 'time to solve or check one publish', solveSeconds))
    .addOption(limit('--max-size <megabytes>', 'size of the database (default: what the disk holds)'))
    .addOption(
      chore('--backup <file>', 'copy the database, also while a server runs', 'restore', 'newAdminToken'),
    )
    .addOption(chore('--restore <file>', 'put a backup in the place of the database', 'newAdminToken'))
    .addOption(chore('--new-admin-token', 'replace the stored admin token, and print the new one'))
    .addHelpText(
      'after',
      '\nLEEWAY_ADMIN_TOKEN sets the token that may add plans. Without it, the first start makes one.',
    )
    .action((options: ServeOptions) =>
      (options.backup ?? options.restore ?? options.newAdminToken) === undefined
        ? serve(options)
        : maintain(options),
    );
}
