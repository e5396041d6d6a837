import { Option, type Command } from 'commander';
import { writeExport } from '../formats/export/files.ts';
import { writeJson } from '../formats/write-json.ts';
import { FILE_HELP, loadPlan } from './plan-file.ts';

const FORMATS = { json: undefined, csv: 'plan-csv', xml: 'xml', mspdi: 'xml' } as const;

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
      new Option('--to <format>', 'the format to write').choices(Object.keys(FORMATS)).default('json'),
    )
    .addOption(semicolonsOption())
    .action(async (file: string, { to, semicolons }: { to: keyof typeof FORMATS; semicolons?: true }) => {
      const { plan } = await loadPlan(file, command);
      const format = FORMATS[to];
      const written = format && (await writeExport(format, { plan, separator: semicolons && ';' }));
      process.stdout.write(written?.content ?? writeJson(plan));
    });
}
