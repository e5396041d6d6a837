import { InvalidArgumentError, Option, type Command } from 'commander';
import { MODE_LABELS, MODES } from '../plan/modes.ts';
import type { Deadline } from '../engine/network/network.ts';
import { DEADLINE_FORMS, DEFAULT_SETTINGS, MAX_EFFORT, parseDeadline, SOLVERS } from '../engine/options.ts';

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

export function seedOption(): Option {
  return new Option('--seed <number>', 'for the random draws')
    .argParser(numberArgument(2 ** 32 - 1))
    .default(1);
}

export function withSolvingOptions(command: Command): Command {
  const modes = MODES.map((mode) => `${mode}: ${MODE_LABELS[mode].toLowerCase()}`).join('; ');
  return command
    .addOption(
      new Option('--mode <mode>', `${modes} (default: the plan's settings, or else max)`).choices(MODES),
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
