// What each column shows, and what typing in it does.
import type { TaskChange } from '../../plan/edits.ts';
import { labelById } from '../../plan/labels.ts';
import { linksAt, type End } from '../../plan/link-index.ts';
import { isCrewHeading } from '../../plan/outline-rows.ts';
import type { Entry } from '../../plan/outline.ts';
import type { Crew, Task } from '../../plan/plan.ts';
import { formatExact, formatNumber, nameOf } from '../../plan/text.ts';
import type { Clock } from '../../plan/time/clock.ts';
import { readTypedSpan, spanOfTask, withDuration } from '../../plan/time/elapsed.ts';
import { parseNumber } from '../../plan/time/numbers.ts';
import { taskSentence } from '../../plan/time/task-text.ts';
import { doneByText, shortWindow, windowEnds } from '../../plan/time/window-text.ts';
import { cached, latest } from '../../store/memo.ts';
import { optional, readAmount, readWeight } from '../controls/typed-value.ts';
import type { Cell, Column } from './column.ts';
import type { Draft } from './draft.ts';
import { linkedNames, linksText, shownLinks, writeLinks } from './link-cells.ts';
import { extentAt, nameAt, windowAt, type Sheet } from './sheet.ts';
import { ESTIMATE_COLUMNS, REMAINING_COLUMN, RESOURCES_COLUMN } from './task-columns.ts';
import { CALENDAR_COLUMNS, limitCells, PROGRESS_COLUMNS, spanCell } from './time-columns.ts';

export const hasCell = ({ hasGroups }: Column, entry: Entry): boolean =>
  !entry.isGroup || (hasGroups === true && !isCrewHeading(entry));

export function cellText(sheet: Sheet, entry: Entry, column: Column): string {
  return hasCell(column, entry) ? column.text(sheet, entry) : '';
}

export function shownText(sheet: Sheet, entry: Entry, column: Column): string {
  return hasCell(column, entry) ? (column.shown ?? column.text)(sheet, entry) : '';
}

type Figures = Required<Pick<Column, 'text' | 'number' | 'read'>>;

function figures(
  number: Figures['number'],
  read: Figures['read'],
  format: (value: number, clock: Clock) => string = (value) => formatExact(value),
): Figures {
  const text: Cell<string> = (sheet, entry) => {
    const value = number(sheet, entry);
    return value === undefined ? '' : format(value, sheet.clock);
  };
  return { number, read, text };
}

/** A number on the task, which an empty cell removes. */
function field(
  get: (task: Task) => number | undefined,
  set: (value: number | undefined, task: Task) => TaskChange,
  read: Figures['read'],
): Figures & Required<Pick<Column, 'write'>> {
  return {
    ...figures(({ plan }, { place }) => get(plan.tasks[place]), read),
    write(draft, entry, text) {
      const typed = optional((own) => read(own, draft.sheet.clock))(text);
      if ('error' in typed) return typed.error;
      return void draft.change(entry, set(typed.value, draft.task(entry)));
    },
  };
}

function links(key: string, label: string, own: End): Column {
  return {
    key,
    label,
    hint: 'Row numbers or names, each with its type and lag, such as 3FS+2d, 5SS',
    width: 128,
    kind: 'links',
    hasGroups: true,
    text: (sheet, entry) => linksText(sheet, entry, own),
    shown: (sheet, entry) => shownLinks(sheet, entry, own),
    title: (sheet, entry) =>
      linksAt(sheet.plan.links, own, entry.id)[0] ? linkedNames(sheet, entry, own) : '',
    write: (draft, entry, text) => writeLinks(draft, entry, own, text),
  };
}

const crewsById = cached((crews: Crew[]) => new Map(crews.map((crew) => [crew.id, crew])));
const crewAt: Cell<Crew | undefined> = ({ plan }, { place }) =>
  crewsById(plan.crews).get(plan.tasks[place].crew ?? '');

function writeCapacity(draft: Draft, entry: Entry, text: string): string | undefined {
  const { crew } = draft.task(entry);
  // A new row that says nothing about its crew must not lift that crew's limit.
  if (text === '' && (crew === undefined || draft.added.has(entry.id))) return undefined;
  if (crew === undefined) return 'Give the task a crew first.';
  const typed = optional(readAmount)(text);
  if ('error' in typed) return typed.error;
  if (typed.value === crewsById(draft.sheet.plan.crews).get(crew)?.capacity) return undefined;
  if (draft.capacities.has(crew) && draft.capacities.get(crew) !== typed.value)
    return 'An earlier row gives this crew another capacity.';
  return void draft.capacities.set(crew, typed.value);
}

const readDuration: Figures['read'] = (text, clock) => clock.readDuration(text);

function writeDuration(draft: Draft, entry: Entry, text: string): string | undefined {
  const { plan } = draft.sheet;
  if (text === '')
    return void draft.notes.add(
      'Every task has a duration, so an empty cell leaves it as it is; a new task has 1.',
    );
  const typed = readTypedSpan(plan, text);
  if ('error' in typed) return typed.error;
  return void draft.edit(entry, (task) => withDuration(plan, task, typed.value));
}

/** A task's amounts count on its own calendar, and a group's on the plan's. */
function spanAt({ plan, clock }: Sheet, { isGroup, place }: Entry, amount: number | undefined): string {
  if (amount === undefined) return '';
  return isGroup ? clock.span(amount) : spanOfTask(plan, plan.tasks[place], amount);
}

const FIRST_COLUMNS: Column[] = [
  {
    key: 'name',
    label: 'Name',
    width: 220,
    kind: 'text',
    hasGroups: true,
    text: nameAt,
    title: ({ plan }, { id }) => labelById(plan, id),
    write: (draft, entry, text) => void draft.rename(entry, text.replace(/\s*[\r\n]\s*/g, ' ') || undefined),
  },
  {
    key: 'duration',
    label: 'Duration',
    hint: 'A duration of 0 makes a milestone',
    width: 72,
    kind: 'amount',
    number: ({ plan }, { place }) => plan.tasks[place].duration,
    read: readDuration,
    text: (sheet, entry) => spanCell(sheet, entry, sheet.plan.tasks[entry.place].duration),
    shown: ({ plan }, { place }) => spanOfTask(plan, plan.tasks[place]),
    write: writeDuration,
  },
  {
    key: 'crew',
    label: 'Crew',
    hint: 'A new name adds a crew',
    width: 120,
    kind: 'text',
    text(sheet, entry) {
      const crew = crewAt(sheet, entry);
      return crew ? nameOf(crew) : '';
    },
    write: (draft, entry, text) =>
      void draft.change(entry, { crew: text === '' ? undefined : draft.crewNamed(text) }),
  },
  links('predecessors', 'Predecessors', 'to'),
  { ...links('successors', 'Successors', 'from'), isUsed: () => false },
];

const LIMIT_COLUMNS: Column[] = [
  {
    key: 'release',
    label: 'Release',
    hint: 'The earliest that the task may start',
    width: 80,
    ...limitCells('release'),
  },
  {
    key: 'due',
    label: 'Due',
    hint: 'The latest that the task may finish',
    width: 72,
    ...limitCells('due'),
  },
  {
    key: 'weight',
    label: 'Weight',
    isUsed: ({ plan }) => plan.tasks.some(({ weight }) => weight !== undefined),
    hint: 'How much the task needs freedom, against the usual 1',
    width: 76,
    kind: 'amount',
    ...field(
      (task) => task.weight,
      (weight) => ({ weight }),
      readWeight,
    ),
  },
  {
    key: 'capacity',
    label: 'Crew capacity',
    isUsed: ({ plan }) => plan.crews.some(({ capacity }) => capacity !== undefined),
    hint: 'How many tasks the crew can run at once',
    width: 112,
    kind: 'amount',
    isOfCrew: true,
    ...figures((sheet, entry) => crewAt(sheet, entry)?.capacity, parseNumber),
    write: writeCapacity,
  },
];

const RESULT = { hasGroups: true, isResult: true };

const RESULT_COLUMNS: Column[] = [
  {
    key: 'window',
    label: 'Window',
    hint: 'Start at any time in this window',
    width: 104,
    kind: 'time',
    ...RESULT,
    number: (sheet, entry) => extentAt(sheet, entry)?.firstStart,
    read: (text, clock) => clock.readMoment(text, 'start'),
    text(sheet, entry) {
      const [task, extent] = [windowAt(sheet, entry), extentAt(sheet, entry)];
      if (task) return shortWindow(sheet.clock, task, sheet.dateLength);
      return extent ? `from ${windowEnds(sheet.clock, extent.first, sheet.dateLength)[0]}` : '';
    },
    title(sheet, entry) {
      const task = windowAt(sheet, entry);
      const { plan } = sheet;
      return task ? taskSentence(plan, plan.tasks[entry.place], task, task.state !== undefined) : '';
    },
  },
  {
    key: 'width',
    label: 'Width',
    isUsed: () => false,
    hint: 'How long the window is. A group shows the sum',
    width: 76,
    kind: 'amount',
    ...RESULT,
    ...figures(
      (sheet, entry) => extentAt(sheet, entry)?.width,
      readDuration,
      (width) => formatNumber(width),
    ),
    shown: (sheet, entry) => spanAt(sheet, entry, extentAt(sheet, entry)?.width),
  },
  {
    key: 'float',
    label: 'Total float',
    hint: 'How far the task could slip if it alone did. Negative when it is late. A group shows the least',
    width: 80,
    kind: 'amount',
    ...RESULT,
    ...figures(
      (sheet, entry) => extentAt(sheet, entry)?.float,
      (text, clock) => clock.readSpan(text),
      (float) => formatNumber(float),
    ),
    shown: (sheet, entry) => spanAt(sheet, entry, extentAt(sheet, entry)?.float),
    isAlarming: (sheet, entry) => (extentAt(sheet, entry)?.float ?? 0) < 0,
  },
  {
    key: 'done',
    label: 'Done by',
    isUsed: () => false,
    hint: 'The finish that the last start in the window gives',
    width: 84,
    kind: 'time',
    ...RESULT,
    number: (sheet, entry) => extentAt(sheet, entry)?.doneBy,
    read: (text, clock) => clock.readMoment(text, 'finish'),
    text(sheet, entry) {
      const extent = extentAt(sheet, entry);
      return extent ? doneByText(sheet.clock, extent.last) : '';
    },
  },
  {
    key: 'chance',
    label: 'Promise kept',
    hint: 'The chance that the task ends by the time that its window gives, under the plan’s delays',
    width: 104,
    kind: 'amount',
    isResult: true,
    isUsed: ({ windows }) => windows.some(({ chance }) => chance !== undefined),
    ...figures(
      (sheet, entry) => {
        const chance = windowAt(sheet, entry)?.chance;
        return chance === undefined ? undefined : Math.round(100 * chance);
      },
      (text) => parseNumber(text.replace('%', '')),
      (percent) => `${percent}%`,
    ),
  },
];

const ID_COLUMN: Column = {
  key: 'id',
  label: 'ID',
  hint: 'What files call the task. Unlike the row number, it never changes',
  width: 96,
  kind: 'text',
  hasGroups: true,
  // Planners know their tasks by codes such as A1020, but not by the ids that the editor makes.
  isUsed: ({ plan }) => /^(?!t?\d+$).*\d/.test(plan.tasks[0]?.id ?? ''),
  text: (_, { id }) => id,
};

const columnsWith = latest((hasDates: boolean) => [
  ...FIRST_COLUMNS,
  ...RESULT_COLUMNS,
  ID_COLUMN,
  RESOURCES_COLUMN,
  ...LIMIT_COLUMNS,
  ...ESTIMATE_COLUMNS,
  ...(hasDates ? CALENDAR_COLUMNS : []),
  ...PROGRESS_COLUMNS,
  REMAINING_COLUMN,
]);

export function allColumns({ plan }: Sheet): Column[] {
  return columnsWith(plan.calendar !== undefined);
}
