import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Option, type Command } from 'commander';
import { crewPlans } from '../engine/decoupling/crew-plans.ts';
import { decouple, type DecoupleOptions } from '../engine/decoupling/decouple.ts';
import { handoffDescriber } from '../engine/decoupling/handoffs.ts';
import { METHODS } from '../engine/decoupling/procedure.ts';
import { solve } from '../engine/solve.ts';
import { writeCrewSheet } from '../formats/export/crew-sheet.ts';
import { distinctFileNames } from '../formats/file-name.ts';
import { readJsonPlan } from '../formats/json/plan-file.ts';
import { writeJson } from '../formats/json/write.ts';
import { crewNames, formatNumber } from '../plan/text.ts';
import { FILE_HELP } from './plan-file.ts';
import { loadToSolve, seedOption, withSolvingOptions, type SolvingFlags } from './solving-options.ts';
import { printable, showProgress, tell } from './terminal.ts';

/** Only a crew's plan in which no start has been chosen yet may be written over. */
async function isReplaceable(path: string): Promise<boolean> {
  try {
    const { plan } = readJsonPlan(await readFile(path));
    return plan.partOf !== undefined && plan.tasks.every((task) => task.chosenStart === undefined);
  } catch {
    return false;
  }
}

export function addDecoupleCommand(program: Command): void {
  const command = program
    .command('decouple')
    .description('write a plan and a printable sheet for each crew, and print the hand-offs')
    .argument('<file>', FILE_HELP)
    .requiredOption('--out <dir>', 'the folder to write to')
    .addOption(
      new Option('--method <method>', 'where the hand-off times come from')
        .choices(METHODS)
        .default('optimal'),
    )
    .addOption(seedOption());
  withSolvingOptions(command).action(
    async (
      file: string,
      { out, ...flags }: SolvingFlags & Pick<DecoupleOptions, 'method' | 'seed'> & { out: string },
    ) => {
      const { plan, options } = await loadToSolve(file, command, flags);
      const decoupling = await decouple(plan, { ...options, onProgress: showProgress });
      const { handoffs, schedule, optimalFlexibility } = decoupling;
      const parts = crewPlans(plan, decoupling);
      const titles = parts.map(({ crew }) => crewNames(plan)(crew));
      const [planFiles, sheetFiles] = ['plan.json', 'sheet.html'].map((ending) =>
        distinctFileNames(titles, ending),
      );

      // Solved with no options, as the crew will, so that its sheet and its file show the same windows.
      const sheets: string[] = [];
      for (const part of parts) sheets.push(writeCrewSheet(part.plan, (await solve(part.plan)).tasks));

      await mkdir(out, { recursive: true });
      for (const name of await readdir(out)) {
        if (!planFiles.includes(name)) {
          if (name.endsWith('.plan.json')) tell(`note: ${join(out, name)} is not part of this split.`);
        } else if (!(await isReplaceable(join(out, name)))) {
          throw new Error(
            `${join(out, name)} holds other work, so nothing was written. Choose another folder.`,
          );
        }
      }
      for (const [at, part] of parts.entries()) {
        await writeFile(join(out, planFiles[at]), writeJson(part.plan));
        await writeFile(join(out, sheetFiles[at]), sheets[at]);
      }
      const lines = [
        ...handoffs.map(handoffDescriber(plan)),
        `Flexibility ${formatNumber(schedule.flexibility)}; the optimal decoupling has ${formatNumber(optimalFlexibility)}.`,
        ...planFiles.map((name) => `Wrote ${join(out, name)}`),
      ];
      process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
    },
  );
}
