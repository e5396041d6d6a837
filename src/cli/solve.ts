import type { Command } from 'commander';
import { causeOf, poolName } from '../engine/capacity/pools.ts';
import { describeNoFreedom, explainNoFreedom } from '../engine/explain/no-freedom.ts';
import {
  describeChain,
  isLateFault,
  lateTimes,
  momentText,
  NoScheduleError,
  type Fault,
} from '../engine/network/faults.ts';
import { roleOf } from '../engine/network/rules.ts';
import { MAX_EFFORT, type SolveOptions } from '../engine/options.ts';
import { shortfallsOf } from '../engine/risk/describe.ts';
import { widthOf, type Safety, type Schedule, type ScheduledTask } from '../engine/schedule.ts';
import { solve } from '../engine/solve.ts';
import { writeJson } from '../formats/json/write.ts';
import { MODE_LABELS } from '../plan/modes.ts';
import type { Plan, Task } from '../plan/plan.ts';
import {
  crewNames,
  formatNumber,
  formatPercent,
  itemNames,
  linkLabel,
  nameOf,
  namesById,
  planName,
} from '../plan/text.ts';
import { clockOf } from '../plan/time/clock.ts';
import { windowEnds } from '../plan/time/window-text.ts';
import { FILE_HELP } from './plan-file.ts';
import { loadToSolve, withSolvingOptions, type SolvingFlags } from './solving-options.ts';
import { printable, showProgress, table, tell } from './terminal.ts';

export function addSolveCommand(program: Command): void {
  const command = program
    .command('solve')
    .description('print the windows as a table, or the schedule as JSON')
    .argument('<file>', FILE_HELP)
    .option('--json', 'print the schedule as JSON');
  withSolvingOptions(command).action(
    async (file: string, { json, ...flags }: SolvingFlags & { json?: true }) => {
      const { plan, options } = await loadToSolve(file, command, flags);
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
  if (!isLateFault(fault)) return '';
  const earliest =
    fault.kind === 'deadline' ? `\nThe earliest deadline that works is ${lateTimes(plan, fault).needs}.` : '';
  return `${earliest}\nAdd --allow-late to get windows for the tasks that are not late.`;
}

function lateTable(plan: Plan, { late = [] }: Schedule): string[] {
  if (late.length === 0) return [];
  const name = namesById(plan.tasks);
  const rows = late.map((fault) => {
    const { limit, needs, shortfall } = lateTimes(plan, fault);
    return [
      fault.kind === 'due' ? `Due date of ${name(fault.tasks[fault.tasks.length - 1])}` : 'Deadline',
      limit,
      needs,
      shortfall,
      describeChain(plan, fault.tasks),
    ];
  });
  return [table([['Missed', 'Limit', 'Earliest finish', 'Late by', 'Through'], ...rows], 5)];
}

function overruledTable(plan: Plan, { overruledLinks = [] }: Schedule): string[] {
  if (overruledLinks.length === 0) return [];
  const name = itemNames(plan);
  const rows = overruledLinks
    .map((at) => plan.links[at])
    .map((link) => [name(link.from), name(link.to), linkLabel(link)]);
  return [table([['Overruled link from', 'To', 'Type and lag'], ...rows], 3)];
}

/** Why a task has no window to choose from, where its plan has progress, constraints or lateness. */
function noteOn(plan: Plan, task: Task, { state, float = 0 }: ScheduledTask): string {
  const role = roleOf(plan, task);
  const what = state ?? (role === 'open' ? undefined : role.replaceAll('-', ' '));
  return [what, float < 0 && `late by ${clockOf(plan).span(-float)}`].filter(Boolean).join(', ');
}

function addedTable(plan: Plan, { addedLinks = [] }: Schedule): string[] {
  if (addedLinks.length === 0) return [];
  const name = namesById(plan.tasks);
  const rows = addedLinks.map((link) => [name(link.from), name(link.to), poolName(plan, causeOf(link))]);
  return [table([['Added link from', 'To', 'For the capacity of'], ...rows], 3)];
}

const chanceText = ({ chance }: ScheduledTask): string => (chance === undefined ? '' : formatPercent(chance));

function safetyLines(plan: Plan, safety: Safety): string {
  const [deadline, promises] = [safety.deadline, safety.promisesKept].map(formatPercent);
  const chances = `When tasks overrun, the deadline holds ${deadline} of the time, and ${promises} of the promises are kept.`;
  return `${[chances, ...shortfallsOf(plan, safety)].join('\n')}\n`;
}

function report(plan: Plan, schedule: Schedule): string {
  const clock = clockOf(plan);
  const crewName = crewNames(plan);
  const numbers = (...values: number[]): string[] => values.map((value) => formatNumber(value));
  const tasks = schedule.tasks.map((task, at) => [
    nameOf(plan.tasks[at]),
    crewName(task.crew),
    ...numbers(task.duration),
    ...(['earliest', 'latest'] as const).map((end) => {
      const edge = task.duration > 0 ? 'start' : 'finish';
      return task.dates ? momentText(plan, task[end], task.dates[end], edge) : clock.rounded(task[end], edge);
    }),
    windowEnds(clock, task).join(' to '),
    ...numbers(widthOf(task)),
  ]);
  const crews = schedule.crews.map((crew) => [
    crewName(crew.id),
    ...numbers(crew.taskCount, crew.flexibility),
  ]);
  const taskCount = schedule.crews.reduce((count, crew) => count + crew.taskCount, 0);
  const mode =
    MODE_LABELS[schedule.mode] +
    (schedule.leximin ? ', sharing out what is left' : '') +
    (schedule.isProvedOptimal === false ? ' (not proved optimal)' : '');
  const [deadline, shortestFinish] = (['deadline', 'shortestFinish'] as const).map((end) =>
    schedule.dates
      ? momentText(plan, schedule[end], schedule.dates[end], 'finish')
      : clock.rounded(schedule[end], 'finish'),
  );
  const rows = [['Task', 'Crew', 'Duration', 'Earliest', 'Latest', 'Window', 'Width'], ...tasks];
  const { safety } = schedule;
  if (safety)
    rows.forEach((row, at) => row.push(at === 0 ? 'Promise kept' : chanceText(schedule.tasks[at - 1])));
  const notes = schedule.tasks.map((task, at) => noteOn(plan, plan.tasks[at], task));
  if (notes.some(Boolean)) rows.forEach((row, at) => row.push(at === 0 ? 'Note' : notes[at - 1]));
  return [
    `${printable(planName(plan))}: ${mode}\n` +
      `Deadline ${deadline}, shortest finish ${shortestFinish}${clock.unit ? `, in ${clock.dates ? 'working ' : ''}${clock.unit}s` : ''}\n`,
    ...(safety ? [safetyLines(plan, safety)] : []),
    table(rows, 2),
    ...lateTable(plan, schedule),
    ...overruledTable(plan, schedule),
    ...addedTable(plan, schedule),
    table(
      [['Crew', 'Tasks', 'Flexibility'], ...crews, ['Total', ...numbers(taskCount, schedule.flexibility)]],
      1,
    ),
  ].join('\n');
}
