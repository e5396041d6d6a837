import type { Command } from 'commander';
import { checkMerged } from '../engine/decoupling/check-merged.ts';
import { parseSchedule } from '../engine/decoupling/parse-schedule.ts';
import type { SolveOptions } from '../engine/options.ts';
import { readJson } from '../formats/json/plan-file.ts';
import { countOf } from '../plan/text.ts';
import { FILE_HELP, loadFile, loadPlan } from './plan-file.ts';
import { withSolvingOptions } from './solving-options.ts';
import { printable } from './terminal.ts';

const CHECK_FAILED = 1;

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description(
      'merge schedules and say whether every choice of starts is safe; the mode and the solver play no part',
    )
    .argument('<file>', FILE_HELP)
    .argument('<schedule...>', "the crews' schedules");
  withSolvingOptions(command).action(async (file: string, names: string[], options: SolveOptions) => {
    const { plan } = await loadPlan(file, command);
    const parts = [];
    for (const name of names)
      parts.push({ name, schedule: await loadFile(name, (bytes) => parseSchedule(readJson(bytes))) });
    const violations = checkMerged(plan, parts, options);
    const summary =
      violations.length === 0
        ? `Safe: every choice of starts for all ${countOf(plan.tasks.length, 'task')} meets the plan.`
        : `Not safe: ${countOf(violations.length, 'problem')}.`;
    process.stdout.write(
      [summary, ...violations.map(({ message }) => message)].map((line) => `${printable(line)}\n`).join(''),
    );
    if (violations.length > 0) process.exitCode = CHECK_FAILED;
  });
}
