import type { Command } from 'commander';
import { compare, type Comparison } from '../engine/compare/compare.ts';
import { DEFAULT_DELAYS } from '../engine/compare/simulate.ts';
import { summaryFacts } from '../engine/compare/summary.ts';
import { metricFacts } from '../engine/metrics/metrics.ts';
import type { SolveOptions } from '../engine/options.ts';
import { writeJson } from '../formats/json/write.ts';
import { MODE_LABELS } from '../plan/modes.ts';
import type { Plan } from '../plan/plan.ts';
import { crewNames, formatNumber, formatPercent, planName } from '../plan/text.ts';
import { FILE_HELP, loadPlan } from './plan-file.ts';
import { numberArgument, seedOption, withSolvingOptions } from './solving-options.ts';
import { printable, showProgress, table } from './terminal.ts';

interface Flags extends SolveOptions {
  json?: true;
  overrunChance: number;
  overrunSize: number;
  seed: number;
}

export function addCompareCommand(program: Command): void {
  const command = program
    .command('compare')
    .description('print all modes side by side, with their odds under delays and the flexibility metrics')
    .argument('<file>', FILE_HELP)
    .option('--json', 'print the comparison as JSON')
    .option(
      '--overrun-chance <percent>',
      'how often a task overruns',
      numberArgument(100),
      DEFAULT_DELAYS.chance * 100,
    )
    .option(
      '--overrun-size <percent>',
      'the largest overrun, of the duration',
      numberArgument(10_000),
      DEFAULT_DELAYS.size * 100,
    )
    .addOption(seedOption());
  withSolvingOptions(command).action(async (file: string, flags: Flags) => {
    const { plan } = await loadPlan(file, command);
    const delays = { chance: flags.overrunChance / 100, size: flags.overrunSize / 100, seed: flags.seed };
    const comparison = await compare(plan, { ...flags, delays, onProgress: showProgress });
    process.stdout.write(flags.json ? writeJson(comparison) : report(plan, comparison, flags));
  });
}

function report(
  plan: Plan,
  { modes, metrics, leximin }: Comparison,
  { overrunChance, overrunSize }: Flags,
): string {
  const crewName = crewNames(plan);
  const facts = modes.map((summary) => summaryFacts(plan, summary));
  const row = (
    label: string,
    cell: (summary: Comparison['modes'][number], at: number) => string,
  ): string[] => [label, ...modes.map(cell)];
  const rows = [
    row('', ({ mode }) => `${MODE_LABELS[mode]} (${mode})`),
    ...facts[0].map(([label], line) => row(label, (_, at) => facts[at][line][1])),
    ...modes[0].crews.map(({ id }, line) =>
      row(
        `${crewName(id)}: total, per task`,
        ({ crews }) => `${formatNumber(crews[line].flexibility)}, ${formatNumber(crews[line].perTask)}`,
      ),
    ),
    ...modes[0].odds.crews.map(({ id }, line) =>
      row(id === null ? 'Tasks with no crew stay inside' : `${crewName(id)} stays inside`, ({ odds }) =>
        formatPercent(odds.crews[line].chance),
      ),
    ),
    row('The deadline holds', ({ odds }) => formatPercent(odds.deadline)),
  ];
  return [
    `${printable(planName(plan))}${leximin ? ', sharing out what is left' : ''}\n` +
      `Summed float is ${formatNumber(metrics.potentialFlexibility)}; real flexibility is ${formatNumber(modes[0].flexibility)}.\n`,
    table(rows, 1),
    `The chances are from ${modes[0].odds.runs} runs in which ${overrunChance}% of the tasks overrun, by up to ${overrunSize}%.\n`,
    table(
      modes.map(({ mode, sentence }) => [MODE_LABELS[mode], sentence]),
      2,
    ),
    table(metricFacts(metrics), 1),
  ].join('\n');
}
