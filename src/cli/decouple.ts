import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Option, type Command } from 'commander';
import { eachCrewPlan } from '../engine/decoupling/crew-plans.ts';
import { decouple, type DecoupleOptions } from '../engine/decoupling/decouple.ts';
import { handoffDescriber } from '../engine/decoupling/handoffs.ts';
import { METHODS } from '../engine/decoupling/procedure.ts';
import { solve } from '../engine/solve.ts';
import { writeCrewSheet } from '../formats/export/crew-sheet.ts';
import { distinctFileNames } from '../formats/file-name.ts';
import { readJsonPlan } from '../formats/json/plan-file.ts';
import { writeJson } from '../formats/json/write.ts';
import { crewNames, formatNumber } from '../plan/text.ts';
import { keepHeapSmall } from './heap.ts';
import { FILE_HELP } from './plan-file.ts';
import { loadToSolve, seedOption, withSolvingOptions, type SolvingFlags } from './solving-options.ts';
import { printable, showProgress, tell } from './terminal.ts';

const LINES_AT_ONCE = 1000;

function print(lines: string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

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
      keepHeapSmall();
      const { plan, options } = await loadToSolve(file, command, flags);
      const decoupling = await decouple(plan, { ...options, onProgress: showProgress });
      const { handoffs, schedule, optimalFlexibility } = decoupling;
      const titles = schedule.crews.map(({ id }) => crewNames(plan)(id));
      const [planFiles, sheetFiles] = ['plan.json', 'sheet.html'].map((ending) =>
        distinctFileNames(titles, ending),
      );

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
      let at = 0;
      for (const { plan: part } of eachCrewPlan(plan, decoupling)) {
        // Solved with no options, as the crew will, so that its sheet and its file show the same windows.
        await writeFile(join(out, sheetFiles[at]), writeCrewSheet(part, (await solve(part)).tasks));
        await writeFile(join(out, planFiles[at++]), writeJson(part));
      }
      const describe = handoffDescriber(plan);
      for (let first = 0; first < handoffs.length; first += LINES_AT_ONCE)
        print(handoffs.slice(first, first + LINES_AT_ONCE).map(describe));
      print([
        `Flexibility ${formatNumber(schedule.flexibility)}; the optimal decoupling has ${formatNumber(optimalFlexibility)}.`,
        ...planFiles.map((name) => `Wrote ${join(out, name)}`),
      ]);
    },
  );
}
