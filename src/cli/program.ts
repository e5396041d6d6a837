import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { messageOf } from '../plan/text.ts';
import { addImportOptions } from './import-options.ts';
import { tell } from './terminal.ts';

const NO_SCHEDULE = 1;
export const BAD_INPUT = 2;

/** In the order of the help. Loading a command's code takes longer than running it on most plans. */
const COMMANDS: Record<string, () => Promise<(program: Command) => void>> = {
  open: async () => (await import('./open.ts')).addOpenCommand,
  serve: async () => (await import('./serve.ts')).addServeCommand,
  solve: async () => (await import('./solve.ts')).addSolveCommand,
  audit: async () => (await import('./audit.ts')).addAuditCommand,
  compare: async () => (await import('./compare.ts')).addCompareCommand,
  decouple: async () => (await import('./decouple.ts')).addDecoupleCommand,
  check: async () => (await import('./check.ts')).addCheckCommand,
  update: async () => (await import('./update.ts')).addUpdateCommand,
  convert: async () => (await import('./convert.ts')).addConvertCommand,
  export: async () => (await import('./export.ts')).addExportCommand,
};

/** Only the help and a mistyped command need them all. */
function commandsFor([first]: readonly string[]): string[] {
  if (Object.hasOwn(COMMANDS, first)) return [first];
  return first === '--version' || first === '-V' ? [] : Object.keys(COMMANDS);
}

/** Runs one command line, and leaves its status in `process.exitCode`. */
export async function run(args: readonly string[]): Promise<void> {
  const { version } = createRequire(import.meta.url)('leeway-planner/package.json') as { version: string };
  const program = new Command('leeway')
    .description(
      'Gives each task of a plan a window of start times, such that any choice from all the windows works.',
    )
    .version(version)
    .showHelpAfterError('Add --help for usage.')
    .exitOverride();
  for (const add of await Promise.all(commandsFor(args).map((name) => COMMANDS[name]()))) add(program);
  program.commands.filter((command) => command.registeredArguments.length > 0).forEach(addImportOptions);
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    } else {
      const { NoScheduleError } = await import('../engine/network/faults.ts');
      messageOf(error).split('\n').forEach(tell);
      process.exitCode = error instanceof NoScheduleError ? NO_SCHEDULE : BAD_INPUT;
    }
  }
}
