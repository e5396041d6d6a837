import { Option, type Command } from 'commander';
import { WRITERS, type WriterId } from '../formats/formats.ts';
import { streamExport } from '../formats/write-export.ts';
import { keepHeapSmall } from './heap.ts';
import { FILE_HELP, loadPlan } from './plan-file.ts';
import { print } from './print.ts';
import { tell } from './terminal.ts';

const FORMATS = new Map(
  WRITERS.flatMap(({ id, convertsAs = [] }) => convertsAs.map((name) => [name, id] as const)),
);

export function semicolonsOption(): Option {
  return new Option(
    '--semicolons',
    'write CSV with semicolons and decimal commas, as Excel expects in much of Europe',
  );
}

export function addConvertCommand(program: Command): void {
  const command: Command = program
    .command('convert')
    .description('print a file as a plan: in JSON, as CSV, or as MS Project XML')
    .argument('<file>', FILE_HELP)
    .addOption(
      new Option('--to <format>', 'the format to write').choices([...FORMATS.keys()]).default('json'),
    )
    .addOption(semicolonsOption())
    .action(async (file: string, { to, semicolons }: { to: string; semicolons?: true }) => {
      keepHeapSmall();
      const { plan } = await loadPlan(file, command);
      const job = { plan, separator: semicolons && (';' as const) };
      const { content, note } = await streamExport(FORMATS.get(to) as WriterId, job);
      await print(content);
      if (note) tell(`note: ${note}`);
    });
}
