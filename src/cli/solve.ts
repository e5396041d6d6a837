import type { Command } from 'commander';
import { causeOf, poolName } from '../engine/capacity/pools.ts';
import { describeNoFreedom, explainNoFreedom } from '../engine/explain/no-freedom.ts';
import { NoScheduleError, type Fault } from '../engine/network/faults.ts';
import { MAX_EFFORT, type SolveOptions } from '../engine/options.ts';
import { widthOf, type Schedule } from '../engine/schedule.ts';
import { solve } from '../engine/solve.ts';
import { writeJson } from '../formats/json/write.ts';
import { MODE_LABELS } from '../plan/modes.ts';
import type { Plan } from '../plan/plan.ts';
import { crewNames, formatNumber, nameOf, namesById, planName } from '../plan/text.ts';
import { clockOf } from '../plan/time/clock.ts';
import { windowEnds } from '../plan/time/window-text.ts';
import { FILE_HELP, loadPlan } from './plan-file.ts';
import { withSolvingOptions } from './solving-options.ts';
import { printable, showProgress, table, tell } from './terminal.ts';

export function addSolveCommand(program: Command): void {
  const command = program
    .command('solve')
    .description('print the windows as a table, or the schedule as JSON')
    .argument('<file>', FILE_HELP)
    .option('--json', 'print the schedule as JSON');
  withSolvingOptions(command).action(
    async (file: string, { json, ...options }: SolveOptions & { json?: true }) => {
      const { plan } = await loadPlan(file, command);
      const schedule = await solve(plan, { ...options, onProgress: showProgress }).catch((error: unknown) => {
        if (error instanceof NoScheduleError) error.message += hintFor(plan, error.fault, options);
        throw error;
      });
      process.stdout.write(json ? writeJson(schedule) : report(plan, schedule));
      const blockage = explainNoFreedom(plan, schedule);
      if (blockage)
        tell(`note: ${describeNoFreedom(plan, blockage)} Add --leximin to share out what is left.`);
    },
  );
}

function hintFor(plan: Plan, fault: Fault, { effort }: SolveOptions): string {
  if (fault.kind === 'loop' || fault.kind === 'demand') return '';
  if (fault.capacity) {
    const more = Math.min(MAX_EFFORT, Math.max(1, 10 * (effort ?? 1)));
    return fault.capacity.isProved ? '' : `\nAdd --effort ${more} to search longer.`;
  }
  return fault.kind === 'deadline'
    ? `\nThe earliest deadline that works is ${clockOf(plan).moment(fault.needs, 'finish')}.`
    : '';
}

function addedTable(plan: Plan, { addedLinks = [] }: Schedule): string[] {
  if (addedLinks.length === 0) return [];
  const name = namesById(plan.tasks);
  const rows = addedLinks.map((link) => [name(link.from), name(link.to), poolName(plan, causeOf(link))]);
  return [table([['Added link from', 'To', 'For the capacity of'], ...rows], 3)];
}

function report(plan: Plan, schedule: Schedule): string {
  const clock = clockOf(plan);
  const crewName = crewNames(plan);
  const numbers = (...values: number[]): string[] => values.map((value) => formatNumber(value));
  const tasks = schedule.tasks.map((task, at) => [
    nameOf(plan.tasks[at]),
    crewName(task.crew),
    ...numbers(task.duration),
    ...[task.earliest, task.latest].map((time) =>
      clock.rounded(time, task.duration > 0 ? 'start' : 'finish'),
    ),
    windowEnds(clock, task).join(' to '),
    ...numbers(widthOf(task)),
  ]);
  const crews = schedule.crews.map((crew) => [
    crewName(crew.id),
    ...numbers(crew.taskCount, crew.flexibility),
  ]);
  const taskCount = schedule.crews.reduce((count, crew) => count + crew.taskCount, 0);
  const mode = MODE_LABELS[schedule.mode] + (schedule.leximin ? ', sharing out what is left' : '');
  const [deadline, shortestFinish] = [schedule.deadline, schedule.shortestFinish].map((time) =>
    clock.rounded(time, 'finish'),
  );
  return [
    `${printable(planName(plan))}: ${mode}\n` +
      `Deadline ${deadline}, shortest finish ${shortestFinish}${clock.unit ? `, in ${clock.dates ? 'working ' : ''}${clock.unit}s` : ''}\n`,
    table([['Task', 'Crew', 'Duration', 'Earliest', 'Latest', 'Window', 'Width'], ...tasks], 2),
    ...addedTable(plan, schedule),
    table(
      [['Crew', 'Tasks', 'Flexibility'], ...crews, ['Total', ...numbers(taskCount, schedule.flexibility)]],
      1,
    ),
  ].join('\n');
}
