import { Option, type Command } from 'commander';
import {
  ALL_WINDOWS_HOLD,
  finishText,
  holdsAllWindows,
  rowsOf,
  sectionsOf,
} from '../engine/update/report.ts';
import { updateFrom, type UpdateReport } from '../engine/update/update.ts';
import { optionsAsBefore } from '../formats/as-before.ts';
import { writeJson } from '../formats/json/write.ts';
import { importRecordOf } from '../plan/imported-from.ts';
import { MOST_LISTED } from '../plan/problems.ts';
import type { Side } from '../plan/update/values.ts';
import { loadPlan } from './plan-file.ts';
import { tell } from './terminal.ts';

interface Flags {
  prefer?: Side;
  force?: true;
  all?: true;
}

function reportLines({ changes, decisions, kept, notes }: UpdateReport, listsAll: boolean): string[] {
  const sections = sectionsOf(changes, decisions);
  const lists = sections.flatMap((section) => {
    const rows = rowsOf(section);
    // A crew must hear of every window that it has lost.
    const shown = listsAll || section.kind === 'windows' ? rows : rows.slice(0, MOST_LISTED);
    return [
      '',
      `${section.title} (${rows.length.toLocaleString('en')})`,
      ...shown.map(([name, text]) => `  ${name}: ${text}`),
      ...(shown.length < rows.length
        ? [`  And ${rows.length - shown.length} more. Add --all to list them.`]
        : []),
    ];
  });
  return [
    ...notes.map((note) => `note: ${note}`),
    ...(sections.length === 0 ? ['Nothing has changed.'] : []),
    finishText(changes),
    ...(holdsAllWindows(changes) ? [ALL_WINDOWS_HOLD] : []),
    ...(kept === undefined ? [] : [kept]),
    ...lists,
  ];
}

export function addUpdateCommand(program: Command): void {
  const command: Command = program
    .command('update')
    .description('print a plan brought up to date from a newer file, and the changes on standard error')
    .argument('<plan>', 'the plan with your crews, weights and windows, or - for standard input')
    .argument('<newer>', 'a newer file of the same project')
    .addOption(
      new Option('--prefer <side>', 'who wins where both sides have changed a value').choices([
        'plan',
        'file',
      ]),
    )
    .option('--force', 'go on although the file seems to be of another project')
    .option('--all', 'list every change, however many there are')
    .action(async (planFile: string, newerFile: string, { prefer, force, all }: Flags) => {
      if (planFile === '-' && newerFile === '-') throw new Error('Only one file can be standard input.');
      const { plan } = await loadPlan(planFile, command, { skipsOptionsForJson: true });
      const { plan: newer } = await loadPlan(newerFile, command, {
        recall: (choices) => optionsAsBefore(importRecordOf(plan), choices),
      });
      const update = await updateFrom(plan, newer, { prefer });
      if (update.otherProject !== undefined && !force)
        throw new Error(`${newerFile}: ${update.otherProject} Add --force to update from it anyway.`);
      process.stdout.write(writeJson(update.plan));
      reportLines(update, all === true).forEach(tell);
    });
}
