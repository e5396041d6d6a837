// Flags for everything that the editor's preview can correct.
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ImportOptions } from '../formats/imported.ts';
import type { Answer, CellProblem } from '../formats/tables/findings.ts';
import { ROLES, TABLE_CHOICES, TABLE_OPTIONS, type Role } from '../formats/tables/options.ts';
import { UNITS } from '../plan/plan.ts';
import { parseTypedDate } from '../plan/time/dates.ts';
import { isoDate, isoDateTime } from '../plan/time/wall-time.ts';

const SEPARATOR_MARKS: Record<string, string> = {
  ',': 'comma',
  ';': 'semicolon',
  '\t': 'tab',
  '\\t': 'tab',
  '|': 'bar',
};
const DECIMAL_MARKS: Record<string, string> = { '.': 'point', ',': 'comma' };

const HINTS: Record<string, string> = {
  encoding: 'Add --encoding, as in --encoding windows-1252.',
  columns: 'Add --column, as in --column duration=C, and --header-row if the header was missed.',
  decimal: 'Add --decimal point or --decimal comma.',
  unknownLinks: 'To leave out links to tasks that the table does not have, add --unknown-links skip.',
  startDate: 'Add --start-date, as in --start-date 2027-03-01.',
};

function oneOf(
  flags: string,
  help: string,
  name: keyof typeof TABLE_CHOICES,
  marks: Record<string, string> = {},
): Option {
  const values = Object.keys(TABLE_CHOICES[name]);
  return new Option(flags, `${help}: ${values.join(', ')}`).argParser((text) => {
    const value = Object.hasOwn(marks, text) ? marks[text] : text.toLowerCase();
    if (!values.includes(value)) throw new InvalidArgumentError(`It must be one of ${values.join(', ')}.`);
    return value;
  });
}

function numberArgument(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text)) throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

function dateArgument(text: string): string {
  const date = parseTypedDate(text);
  if ('error' in date) throw new InvalidArgumentError(date.error);
  const { midnight, minutes } = date.value;
  return minutes === undefined ? isoDate(midnight) : isoDateTime(midnight + minutes);
}

function columnArgument(text: string, earlier: Record<string, Role> = {}): Record<string, Role> {
  const [, word = '', column] = /^([^=]*)=(.+)$/s.exec(text) ?? [];
  const role = ROLES.find((each) => each.toLowerCase() === word.toLowerCase().replaceAll('-', ''));
  if (!role)
    throw new InvalidArgumentError(`It must be ROLE=COLUMN, where ROLE is one of ${ROLES.join(', ')}.`);
  return { ...earlier, [column]: role };
}

export function addImportOptions(command: Command): void {
  const options = [
    new Option('--encoding <name>', 'such as windows-1252 or shift_jis'),
    new Option('--project <project>', 'which project of a file that holds several'),
    new Option(
      '--crew-from <source>',
      'what a crew is: resource, group, none, or a code or field of a project file',
    ),
    new Option('--unit <unit>', 'what the plan, and a number without a unit, counts in').choices(UNITS),
    new Option('--sheet <sheet>', 'the sheet with the tasks, by name or number'),
    oneOf('--separator <name>', 'between cells', 'separator', SEPARATOR_MARKS),
    new Option('--header-row <number>', 'the row of column names; 0 for none').argParser(numberArgument),
    new Option(
      '--column <role=column>',
      'what a column holds, as in duration=C or ignore=Notes; may be repeated',
    ).argParser(columnArgument),
    oneOf('--decimal <mark>', 'the decimal mark', 'decimal', DECIMAL_MARKS),
    oneOf('--date-order <order>', 'the order within a date', 'dateOrder'),
    new Option('--start-date <date>', 'when a table’s plan starts, such as 2027-03-01').argParser(
      dateArgument,
    ),
    oneOf('--work-week <week>', 'a table’s working week', 'workWeek'),
    new Option('--hours-per-day <hours>', 'the length of a table’s working day').argParser(numberArgument),
    oneOf('--groups-from <source>', 'what shows a table’s groups', 'groupsFrom'),
    oneOf('--links-by <numbers>', 'what the numbers in a table’s links count', 'linksBy'),
    oneOf(
      '--hold-starts <tasks>',
      'the tasks that may not start before their start in the table',
      'holdStarts',
    ),
    oneOf('--unknown-links <action>', 'for links to tasks that a table does not have', 'unknownLinks'),
    new Option('--all-notes', 'list every note, however many there are'),
  ];
  for (const option of options)
    command.addOption(option.helpGroup('Reading the file (found from its content when absent):'));
}

export function importOptionsOf(command: Command): ImportOptions {
  const { column, ...given } = command.opts();
  const all: Record<string, unknown> = { ...given, columns: column };
  const names = ['encoding', 'project', 'crewFrom', 'unit', ...TABLE_OPTIONS].filter(
    (name) => all[name] !== undefined,
  );
  return Object.fromEntries(names.map((name) => [name, all[name]]));
}

function flagsOf({ options: { columns = {}, ...others } }: Answer): string[] {
  return [
    ...Object.entries(columns).map(([column, role]) => `--column ${role}=${column}`),
    ...Object.entries(others).map(
      ([name, value]) => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()} ${String(value)}`,
    ),
  ];
}

/** The flags that would settle these problems. */
export function flagHints(problems: readonly CellProblem[]): string[] {
  const hints = problems.flatMap(
    ({ option = '', answers }) =>
      answers?.map((answer) => `Add ${flagsOf(answer).join(' ')} for "${answer.label}".`) ??
      HINTS[option] ??
      [],
  );
  return [...new Set(hints)];
}
