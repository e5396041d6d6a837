// What each column shows, and what typing in it does.
import { demandChange, demandOf, type TaskChange } from '../../plan/edits.ts';
import { linksAt, type End } from '../../plan/link-index.ts';
import type { Entry } from '../../plan/outline.ts';
import type { Crew, Resource, Task } from '../../plan/plan.ts';
import { formatExact, formatNumber, nameOf } from '../../plan/text.ts';
import type { Clock } from '../../plan/time/clock.ts';
import { parseNumber } from '../../plan/time/numbers.ts';
import { shortWindow, windowSentence } from '../../plan/time/window-text.ts';
import type { Edge } from '../../plan/time/working-time.ts';
import type { Typed } from '../../plan/typed.ts';
import { cached } from '../../store/memo.ts';
import { optional, readAmount, readWeight } from '../controls/typed-value.ts';
import type { Draft } from './draft.ts';
import { linkedNames, linksText, shownLinks, writeLinks } from './link-cells.ts';
import { extentAt, nameAt, windowAt, type Sheet } from './sheet.ts';

type Cell<T> = (sheet: Sheet, entry: Entry) => T;

export interface Column {
  key: string;
  label: string;
  hint?: string;
  width: number;
  /** Times are wider as dates, and amounts are set to the right. */
  kind: 'text' | 'links' | 'amount' | 'time';
  /** Whether a group's row has this cell too. */
  hasGroups?: boolean;
  /** Whether it comes from the schedule. */
  isResult?: boolean;
  /** Whether the cell belongs to the task's crew, so that its text depends on the cells before it. */
  isOfCrew?: boolean;
  resource?: string;
  /** What is edited and copied. */
  text: Cell<string>;
  shown?: Cell<string>;
  title?: Cell<string>;
  /** What sorting and a filter such as `>5` go by, and how to read that 5. */
  number?: Cell<number | undefined>;
  read?: (text: string, clock: Clock) => Typed<number>;
  /** Returns what is wrong with the text, if anything. */
  write?: (draft: Draft, entry: Entry, text: string) => string | undefined;
}

export const hasCell = ({ hasGroups }: Column, { isGroup }: Entry): boolean => hasGroups || !isGroup;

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
  format?: (value: number, clock: Clock) => string,
): Figures & Required<Pick<Column, 'write'>> {
  return {
    ...figures(({ plan }, { place }) => get(plan.tasks[place]), read, format),
    write(draft, entry, text) {
      const typed = optional((own) => read(own, draft.sheet.clock))(text);
      if ('error' in typed) return typed.error;
      return void draft.change(entry, set(typed.value, draft.task(entry)));
    },
  };
}

function moment(key: 'release' | 'due', edge: Edge): ReturnType<typeof field> {
  return field(
    (task) => task[key],
    (value) => ({ [key]: value }),
    (text, clock) => clock.readMoment(text, edge),
    (value, clock) => clock.moment(value, edge),
  );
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
const duration = field(
  (task) => task.duration,
  (value) => ({ duration: value }),
  readDuration,
);

const OWN_COLUMNS: Column[] = [
  {
    key: 'name',
    label: 'Name',
    width: 220,
    kind: 'text',
    hasGroups: true,
    text: nameAt,
    write: (draft, entry, text) => void draft.rename(entry, text.replace(/\s*[\r\n]\s*/g, ' ') || undefined),
  },
  {
    key: 'duration',
    label: 'Duration',
    hint: 'A duration of 0 makes a milestone',
    width: 88,
    kind: 'amount',
    ...duration,
    shown: ({ plan, clock }, { place }) => clock.span(plan.tasks[place].duration),
    write: (draft, entry, text) =>
      text === ''
        ? void draft.notes.add(
            'Every task has a duration, so an empty cell leaves it as it is; a new task has 1.',
          )
        : duration.write(draft, entry, text),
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
  links('successors', 'Successors', 'from'),
  {
    key: 'release',
    label: 'Release',
    hint: 'The earliest that the task may start',
    width: 80,
    kind: 'time',
    ...moment('release', 'start'),
  },
  {
    key: 'due',
    label: 'Due',
    hint: 'The latest that the task may finish',
    width: 72,
    kind: 'time',
    ...moment('due', 'finish'),
  },
  {
    key: 'weight',
    label: 'Weight',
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
    hint: 'How many tasks the crew can run at once',
    width: 112,
    kind: 'amount',
    isOfCrew: true,
    ...figures((sheet, entry) => crewAt(sheet, entry)?.capacity, parseNumber),
    write: writeCapacity,
  },
];

function demand(resource: Resource): Column {
  const { id, capacity } = resource;
  return {
    key: `resource ${id}`,
    label: nameOf(resource),
    hint: `How much of it the task needs${capacity === undefined ? '' : `, out of ${formatExact(capacity)}`}`,
    width: 96,
    kind: 'amount',
    resource: id,
    ...field(
      (task) => demandOf(task, id),
      (amount, task) => demandChange(task, id, amount),
      readAmount,
    ),
  };
}

const RESULT = { hasGroups: true, isResult: true };

const LAST_COLUMNS: Column[] = [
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
      if (task) return shortWindow(sheet.clock, task);
      return extent ? `from ${sheet.clock.rounded(extent.firstStart, 'start', 'short')}` : '';
    },
    title(sheet, entry) {
      const task = windowAt(sheet, entry);
      return task ? windowSentence(sheet.clock, task) : '';
    },
  },
  {
    key: 'width',
    label: 'Width',
    hint: 'How long the window is. A group shows the sum',
    width: 76,
    kind: 'amount',
    ...RESULT,
    ...figures(
      (sheet, entry) => extentAt(sheet, entry)?.width,
      readDuration,
      (width) => formatNumber(width),
    ),
    shown(sheet, entry) {
      const extent = extentAt(sheet, entry);
      return extent ? sheet.clock.span(extent.width) : '';
    },
  },
  {
    key: 'done',
    label: 'Done by',
    hint: 'The finish that the last start in the window gives',
    width: 84,
    kind: 'time',
    ...RESULT,
    ...figures(
      (sheet, entry) => extentAt(sheet, entry)?.doneBy,
      (text, clock) => clock.readMoment(text, 'finish'),
      (time, clock) => clock.moment(clock.round(time, 'up'), 'finish'),
    ),
  },
  {
    key: 'id',
    label: 'ID',
    hint: 'What files call the task. Unlike the row number, it never changes',
    width: 96,
    kind: 'text',
    hasGroups: true,
    text: (_, { id }) => id,
  },
];

const NO_RESOURCES: Resource[] = [];
const columnsWith = cached((resources: Resource[]) => [
  ...OWN_COLUMNS,
  ...resources.map(demand),
  ...LAST_COLUMNS,
]);

export function allColumns({ plan }: Sheet): Column[] {
  return columnsWith(plan.resources ?? NO_RESOURCES);
}
