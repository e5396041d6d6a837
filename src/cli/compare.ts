import type { Command } from 'commander';
import { compare, type Comparison } from '../engine/compare/compare.ts';
import { withDelays, type Risk } from '../engine/compare/simulate.ts';
import { spreadLabels } from '../engine/compare/spread.ts';
import { summaryFacts } from '../engine/compare/summary.ts';
import { metricFacts } from '../engine/metrics/metrics.ts';
import { FINISH_SHARES, finishText, shortfallsOf } from '../engine/risk/describe.ts';
import { writeJson } from '../formats/json/write.ts';
import { labelById } from '../plan/labels.ts';
import { MODE_LABELS } from '../plan/modes.ts';
import type { Plan, Task } from '../plan/plan.ts';
import { delaysOf } from '../plan/settings.ts';
import { crewNames, formatNumber, formatPercent, planName } from '../plan/text.ts';
import { spanOfTask } from '../plan/time/elapsed.ts';
import { FILE_HELP } from './plan-file.ts';
import {
  loadToSolve,
  numberArgument,
  seedOption,
  withSolvingOptions,
  type SolvingFlags,
} from './solving-options.ts';
import { printable, showProgress, table } from './terminal.ts';

interface Flags extends SolvingFlags {
  json?: true;
  overrunChance?: number;
  overrunSize?: number;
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
      "how often a task overruns (default: the plan's, or else 20)",
      numberArgument(100),
    )
    .option(
      '--overrun-size <percent>',
      "the largest overrun, of the duration (default: the plan's, or else 50)",
      numberArgument(10_000),
    )
    .addOption(seedOption());
  withSolvingOptions(command).action(async (file: string, flags: Flags) => {
    const { plan: loaded, options } = await loadToSolve(file, command, flags);
    const [chance, size] = [flags.overrunChance, flags.overrunSize].map(
      (percent) => percent && percent / 100,
    );
    const plan = withDelays(loaded, { chance, size });
    const comparison = await compare(plan, {
      ...options,
      delays: { seed: flags.seed },
      onProgress: showProgress,
    });
    process.stdout.write(
      flags.json
        ? writeJson(comparison)
        : [report(plan, comparison), ...riskTables(plan, comparison)].join('\n'),
    );
  });
}

const MOST_TASKS_LISTED = 10;

/** The modes beside plain earliest dates. */
function riskTables(plan: Plan, { modes: sharing, safest, earliest }: Comparison): string[] {
  const modes = [safest, ...sharing];
  const risks: Risk[] = [earliest, ...modes.map(({ odds, risk }) => ({ ...odds, ...risk }))];
  const heads = ['Earliest dates', ...modes.map(({ mode }) => MODE_LABELS[mode])];
  const tasks = modes[0].spread.reduce((total, count) => total + count, 0);
  const label = (id: string): string => labelById(plan, id);
  const { taskChances: chances, drivers } = safest.risk;
  const leastSure = [...chances.keys()]
    .filter((at) => chances[at] !== null)
    .sort((a, b) => Number(chances[a]) - Number(chances[b]));
  const delayText = (id: string, delay: number): string =>
    spanOfTask(plan, plan.tasks.find((task) => task.id === id) as Task, Number(delay.toPrecision(2)));
  return [
    table(
      [
        ['If tasks overrun', ...heads],
        ['Deadline holds', ...risks.map(({ deadline }) => formatPercent(deadline))],
        ['Promises kept', ...risks.map(({ promisesKept }) => formatPercent(promisesKept))],
        ['Total width', '0', ...modes.map(({ flexibility }) => formatNumber(flexibility))],
        ...FINISH_SHARES.map((share) => [
          `Ends by, ${share}% sure`,
          ...risks.map(({ finish }) => finishText(plan, finish[share])),
        ]),
        ...spreadLabels(plan).map((width, at) => [
          `Tasks with width: ${width}`,
          String(at === 0 ? tasks : 0),
          ...modes.map(({ spread }) => String(spread[at])),
        ]),
      ],
      1,
    ),
    ...shortfallsOf(plan, safest.safety).map((sentence) => `${sentence}\n`),
    table(
      [
        ['Drives the risk in Safest', 'Adds to the finish'],
        ...drivers.map(({ id, delay }) => [label(id), delayText(id, delay)]),
      ],
      1,
    ),
    table(
      [
        ['Least sure promises in Safest', ...heads],
        ...leastSure
          .slice(0, MOST_TASKS_LISTED)
          .map((at) => [
            label(plan.tasks[at].id),
            ...risks.map(({ taskChances }) => formatPercent(Number(taskChances[at]))),
          ]),
      ],
      1,
    ),
  ];
}

function report(plan: Plan, { modes, metrics, leximin }: Comparison): string {
  const { chance, size } = delaysOf(plan);
  const [overrunChance, overrunSize] = [chance, size].map((share) => formatNumber(100 * share, 6));
  const crewName = crewNames(plan);
  const facts = modes.map((summary) => summaryFacts(plan, summary));
  const row = (
    label: string,
    cell: (summary: Comparison['modes'][number], at: number) => string,
  ): string[] => [label, ...modes.map(cell)];
  const rows = [
    row('', ({ mode }) => `${MODE_LABELS[mode]} (${mode})`),
    ...facts[0].map(({ label }, line) =>
      row(label, (_, at) => [facts[at][line].who ?? [], facts[at][line].figure].flat().join(': ')),
    ),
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
