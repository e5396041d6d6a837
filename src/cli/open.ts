import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { isJson } from '../formats/json/plan-file.ts';
import { importOptionsOf } from './import-options.ts';
import { portArgument } from './pages.ts';
import { FILE_HELP, loadPlan, readBytes } from './plan-file.ts';
import { replaceFile } from './save-file.ts';
import { serveEditor, type ServedFile } from './server.ts';
import { tell } from './terminal.ts';

// Browser storage belongs to an address, so a steady port brings back the plans saved last time.
const USUAL_PORT = 4680;
const PORTS_TO_TRY = 20;

async function servedFile(file: string, command: Command): Promise<ServedFile> {
  const { bytes } = await loadPlan(file, command);
  const options = importOptionsOf(command);
  if (file === '-') return { name: 'standard input', options, read: () => Promise.resolve(bytes) };
  const served = { name: basename(file), options, read: () => readBytes(file) };
  // Saving over another program's file would lose all that Leeway did not import.
  const isOwn = isJson(bytes) && (await stat(file)).isFile();
  return isOwn ? { ...served, replace: (digest, content) => replaceFile(file, digest, content) } : served;
}

async function listen(file: ServedFile | undefined, port: number | undefined): Promise<string> {
  for (let attempt = 0; ; attempt++) {
    try {
      const usualAddress = attempt > 0 ? `http://127.0.0.1:${USUAL_PORT}/` : undefined;
      const address = await serveEditor(
        port ?? (attempt < PORTS_TO_TRY ? USUAL_PORT + attempt : 0),
        file,
        usualAddress,
      );
      if (usualAddress)
        tell(`note: port ${USUAL_PORT} is in use. Plans that the browser saved there do not show here.`);
      return address;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
      if (port !== undefined)
        throw new Error(`Port ${port} is in use. Choose another with --port.`, { cause: error });
    }
  }
}

export function addOpenCommand(program: Command): void {
  const command: Command = program
    .command('open')
    .description('serve the editor on 127.0.0.1 and print its address')
    .argument('[file]', FILE_HELP)
    .option(
      '--port <number>',
      `0 takes any free port (default: ${USUAL_PORT}, or the next free one)`,
      portArgument,
    )
    .option('--no-browser', 'do not open a browser')
    .action(async (file: string | undefined, { port, browser }: { port?: number; browser: boolean }) => {
      const address = await listen(file === undefined ? undefined : await servedFile(file, command), port);
      process.stdout.write(`${address}\n`);
      tell('Leeway is running. Press Ctrl+C to stop.');
      if (!browser) return;
      const { default: open } = await import('open');
      const giveUp = (): void => tell('No browser could be started. Open the address yourself.');
      await open(address).then((child) => child.on('error', giveUp), giveUp);
    });
}
