import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Deadline } from '../engine/network/network.ts';
import {
  DEADLINE_FORMS,
  DEFAULT_SETTINGS,
  MAX_EFFORT,
  parseDeadline,
  SOLVERS,
  withPlanOptions,
  type SolveOptions,
} from '../engine/options.ts';
import { ALL_MODES, MODE_LABELS } from '../plan/modes.ts';
import type { Plan } from '../plan/plan.ts';
import { quote } from '../plan/text.ts';
import { clockOf } from '../plan/time/clock.ts';
import { loadPlan } from './plan-file.ts';

function deadlineArgument(text: string): Deadline {
  const deadline = parseDeadline(text);
  if (deadline === undefined) throw new InvalidArgumentError(`It must be ${DEADLINE_FORMS}.`);
  return deadline;
}

export function numberArgument(most: number): (text: string) => number {
  return (text) => {
    const value = /^\d+(\.\d+)?%?$/.test(text) ? parseFloat(text) : NaN;
    if (!(value <= most)) throw new InvalidArgumentError(`It must be a number from 0 to ${most}.`);
    return value;
  };
}

/** 90, 90% and 0.9 all mean the same. */
function confidenceArgument(text: string): number {
  const value = numberArgument(100)(text);
  return value < 1 && !text.endsWith('%') ? value : value / 100;
}

/** The flags as they are typed. A length can be read only once the plan's unit and calendar are known. */
export type SolvingFlags = Omit<SolveOptions, 'step' | 'enough'> & { step?: string; enough?: string };

/** Loads the plan with the flags' `step` and `enough` as its own. `options` are the other flags. */
export async function loadToSolve<Flags extends SolvingFlags>(
  file: string,
  command: Command,
  { step, enough, ...options }: Flags,
): Promise<{ plan: Plan; options: Omit<Flags, 'step' | 'enough'> }> {
  const { plan } = await loadPlan(file, command);
  const clock = clockOf(plan);
  function lengthOf(flag: string, text: string | undefined): number | undefined {
    if (text === undefined) return undefined;
    const length = clock.readSpan(text);
    if ('value' in length && length.value > 0) return length.value;
    const form = clock.unit
      ? 'a length above 0, such as 1d or 4h'
      : 'a plain number above 0, as the plan has no unit';
    return command.error(`error: ${flag} must be ${form}, but is ${quote(text)}`);
  }
  return {
    plan: withPlanOptions(plan, { step: lengthOf('--step', step), enough: lengthOf('--enough', enough) }),
    options,
  };
}

export function seedOption(): Option {
  return new Option('--seed <number>', 'for the random draws')
    .argParser(numberArgument(2 ** 32 - 1))
    .default(1);
}

export function withSolvingOptions(command: Command): Command {
  const modes = ALL_MODES.map((mode) => `${mode}: ${MODE_LABELS[mode].toLowerCase()}`).join('; ');
  return command
    .addOption(
      new Option('--mode <mode>', `${modes} (default: the plan's settings, or else max)`).choices(ALL_MODES),
    )
    .option('--leximin', 'share out what is left: raise the smallest share, then the next smallest')
    .option('--no-leximin', "keep to the strict mode, whatever the plan's settings say")
    .addOption(
      new Option('--solver <solver>', "the fast engine, the thesis's linear programs, or its algorithms")
        .choices(SOLVERS)
        .default(DEFAULT_SETTINGS.solver),
    )
    .option('--deadline <deadline>', `replaces the plan's deadline: ${DEADLINE_FORMS}`, deadlineArgument)
    .option(
      '--confidence <percent>',
      "the chance of the deadline that the mode safe aims for (default: the plan's, or else 90)",
      confidenceArgument,
    )
    .option('--step <length>', 'open and close windows on multiples of this much working time, such as 1d')
    .option('--enough <length>', 'give no window more width than this, such as 20d')
    .option(
      '--allow-late',
      'report a missed deadline or due date, and still give windows to the tasks that can have them',
    )
    .option('--no-allow-late', 'treat a missed limit as an error, whatever the plan says')
    .option('--ignore-capacity', 'solve as if no crew or resource had a capacity')
    .option('--capacity', 'respect capacities that are switched off, as they are in files from project tools')
    .option(
      '--effort <factor>',
      'how long to search for an order within the capacities: 0 gives a first answer, and 1 takes about 2 s',
      numberArgument(MAX_EFFORT),
    )
    .hook('preAction', (self) => {
      const { capacity, ignoreCapacity } = self.opts<{ capacity?: true; ignoreCapacity?: true }>();
      if (capacity && ignoreCapacity) self.error('error: give --capacity or --ignore-capacity, not both');
      if (capacity) self.setOptionValue('ignoreCapacity', false);
    });
}
