// The values of each kind of record that an update merges and a comparison lists. Two plans may differ in their start,
// unit and hours, so a moment is read as a wall time and a length as minutes.
import { changed } from '../edits.ts';
import { labelById } from '../labels.ts';
import type { Crew, ExactDates, Group, Link, Plan, Resource, Task } from '../plan.ts';
import { isRecord } from '../problems.ts';
import { countOf, crewNames, formatNumber, namesById } from '../text.ts';
import { calendarOf, clockFor, ELAPSED } from '../time/calendars.ts';
import { calendarOfLag, spanOfTask, spanOn } from '../time/elapsed.ts';
import { wallOfMoment } from '../time/moments.ts';
import { momentText, type Dated, type MomentKey } from '../time/when.ts';

export type Side = 'plan' | 'file';
type Reading = string | number | boolean | undefined;

export interface Value<T> {
  /** Its name in a plan's `importedFrom`. */
  name: string;
  /** What the planner calls it. */
  label: string;
  /** The same for two records that mean the same, and undefined where the record has no such value. */
  read: (plan: Plan, record: T) => Reading;
  /** Only for a record that has the value. */
  text: (plan: Plan, record: T) => string;
  /** What stands for a value that is absent, where "none" would mislead. */
  absent?: string;
  /** Gives `into` the value of `from`. Both must count time alike. */
  take: (into: T, from: T) => T;
  /**
   * The planner's own values win where both sides changed them. The file's own follow the file even where the plan has
   * no record of what it held before. Any other value is then kept only if the file has none.
   */
  owner?: Side;
  /** For a value that both sides change as a matter of course: who wins, without the planner being asked. */
  settle?: (own: Reading, other: Reading) => Side;
}

export function textOf<T>(value: Value<T>, plan: Plan, record: T): string {
  return value.read(plan, record) === undefined ? (value.absent ?? 'none') : value.text(plan, record);
}

/** Copies fields with their exact dates. */
export function taking<T extends object>(
  fields: readonly string[],
  moments: readonly string[] = fields,
): Value<T>['take'] {
  type Fields = Record<string, unknown> & { exactDates?: ExactDates };
  const picked = <From extends object>(names: readonly string[], from: From): From =>
    Object.fromEntries(names.map((name) => [name, from[name as keyof From]])) as From;
  return (into, from) => {
    const [own, other] = [into, from] as Fields[];
    const dates = changed(own.exactDates ?? {}, picked(moments, other.exactDates ?? {}));
    const exactDates = Object.keys(dates).length > 0 ? dates : undefined;
    return changed(own, { ...picked(fields, other), exactDates }) as T;
  };
}

export function plain<T extends object>(
  name: keyof T & string,
  label: string,
  more: Partial<Value<T>> = {},
): Value<T> {
  return {
    name,
    label,
    read: (_, record) => (record[name] === false ? undefined : (record[name] as Reading)),
    text: (_, record) => (record[name] === true ? 'yes' : String(record[name])),
    take: taking([name]),
    ...more,
  };
}

function secondOf(plan: Plan, record: Dated, key: MomentKey): number | undefined {
  const time = record[key] as number | undefined;
  if (time === undefined || !plan.calendar) return minutesOf(plan, undefined, time);
  return Math.round((wallOfMoment(plan, record, key) as number) * 60);
}

function minutesOf(plan: Plan, calendar: string | undefined, length: number | undefined): number | undefined {
  if (length === undefined) return undefined;
  const { unit, minutes } = clockFor(plan, calendar);
  return Number((unit ? length * minutes[unit] : length).toPrecision(10));
}

function moment<T extends Dated>(name: MomentKey & keyof T, label: string, owner?: Side): Value<T> {
  return plain<T>(name, label, {
    // A release of 0 is none.
    read: (plan, record) =>
      name === 'release' && !record.release ? undefined : secondOf(plan, record, name),
    text: (plan, record) => momentText(plan, record, name),
    owner,
  });
}

function taskSpan(name: 'duration' | 'remaining' | 'enough', label: string, owner: Side): Value<Task> {
  return plain<Task>(name, label, {
    read: (plan, task) => minutesOf(plan, calendarOf(plan, task), task[name]),
    text: (plan, task) => spanOfTask(plan, task, task[name]),
    owner,
  });
}

function lagSpan(name: 'lag' | 'maxLag', label: string, owner?: Side): Value<Link> {
  return plain<Link>(name, label, {
    read: (plan, link) =>
      link[name] === undefined || (name === 'lag' && !link.lag)
        ? undefined
        : minutesOf(plan, calendarOfLag(plan, link), link[name]),
    text: (plan, link) => spanOn(plan, calendarOfLag(plan, link), link[name] as number),
    owner,
  });
}

/** A value that is a table, such as a task's demands. The order of its entries does not count. */
function table(
  name: 'demands' | 'activityCodes',
  label: string,
  entryText: (plan: Plan, key: string, value: unknown) => string,
): Value<Task> {
  const entries = (task: Task): [string, unknown][] =>
    isRecord(task[name]) ? Object.entries(task[name]).sort(([a], [b]) => (a < b ? -1 : 1)) : [];
  return plain<Task>(name, label, {
    read: (_, task) => (task[name] === undefined ? undefined : JSON.stringify(entries(task))),
    text: (plan, task) =>
      entries(task)
        .map(([key, value]) => entryText(plan, key, value))
        .join(', '),
  });
}

function calendarName({ calendars = [] }: Plan, id: string | undefined): string {
  return namesById([...calendars, ELAPSED])(id ?? '');
}

const inGroup = <T extends Task | Group>(): Value<T> =>
  plain<T>('group', 'group', { text: (plan, { group }) => labelById(plan, group as string), owner: 'file' });

export const NAME = plain<Task>('name', 'name');
const CREW = plain<Task>('crew', 'crew', {
  text: (plan, { crew }) => crewNames(plan)(crew),
  owner: 'plan',
});
export const DURATION = taskSpan('duration', 'duration', 'file');
export const PROGRESS: Value<Task>[] = [
  moment('actualStart', 'actual start'),
  moment('actualFinish', 'actual finish'),
  taskSpan('remaining', 'remaining duration', 'file'),
  moment('resume', 'resume date', 'file'),
];

export const TASK_VALUES: Value<Task>[] = [
  NAME,
  DURATION,
  CREW,
  inGroup(),
  ...PROGRESS,
  moment('release', 'release'),
  moment('due', 'due date'),
  {
    // A task may have only one of the two.
    name: 'mandatory',
    label: 'mandatory date',
    read: (plan, task) =>
      secondOf(plan, task, 'mandatoryStart') ??
      secondOf(plan, task, 'mandatoryFinish')?.toString().concat('F'),
    text: (plan, task) =>
      task.mandatoryStart === undefined
        ? `finish on ${momentText(plan, task, 'mandatoryFinish')}`
        : `start on ${momentText(plan, task, 'mandatoryStart')}`,
    take: taking(['mandatoryStart', 'mandatoryFinish']),
    owner: 'file',
  },
  plain<Task>('calendar', 'calendar', {
    read: calendarOf,
    absent: 'the plan’s',
    text: (plan, task) => calendarName(plan, calendarOf(plan, task)),
    owner: 'file',
  }),
  plain('kind', 'kind', { text: (_, { kind = '' }) => kind.replaceAll('-', ' '), owner: 'file' }),
  plain('asLateAsPossible', 'as late as possible', { owner: 'file' }),
  table(
    'demands',
    'resources',
    ({ resources = [] }, id, amount) => `${formatNumber(amount as number)} × ${namesById(resources)(id)}`,
  ),
  table('activityCodes', 'activity codes', (_, code, value) => `${code}: ${String(value)}`),
  plain('weight', 'weight', { owner: 'plan' }),
  taskSpan('enough', 'limit on width', 'plan'),
  plain('estimate', 'estimate', {
    read: (plan, task) =>
      task.estimate &&
      [task.estimate.low, task.estimate.high]
        .map((end) => minutesOf(plan, calendarOf(plan, task), end))
        .join(),
    text: (plan, task) =>
      [task.estimate?.low, task.estimate?.high].map((end) => spanOfTask(plan, task, end)).join(' to '),
    owner: 'plan',
  }),
  moment('chosenStart', 'chosen start', 'plan'),
];

export const GROUP_VALUES: Value<Group>[] = [
  plain('name', 'name'),
  inGroup(),
  moment('release', 'release'),
  moment('due', 'due date'),
];

export const LINK_VALUES: Value<Link>[] = [
  plain('type', 'type', { read: (_, { type = 'FS' }) => type, text: (_, { type = 'FS' }) => type }),
  lagSpan('lag', 'lag', 'file'),
  lagSpan('maxLag', 'maximum lag'),
  plain('lagCalendar', 'calendar of the lag', {
    text: (plan, { lagCalendar }) => calendarName(plan, lagCalendar),
    owner: 'file',
  }),
  moment('pinnedHandoff', 'pinned hand-off', 'plan'),
];

const poolValues = <T extends Crew | Resource>(): Value<T>[] => [
  plain<T>('name', 'name'),
  plain<T>('capacity', 'capacity'),
  plain<T>('capacityPeriods', 'periods with less capacity', {
    read: (plan, { capacityPeriods }) =>
      capacityPeriods
        ?.map((period) => [secondOf(plan, period, 'from'), secondOf(plan, period, 'until'), period.capacity])
        .join(),
    text: (_, { capacityPeriods = [] }) => countOf(capacityPeriods.length, 'period'),
  }),
];

export const RESOURCE_VALUES = poolValues<Resource>();
export const CREW_VALUES: Value<Crew>[] = [
  ...poolValues<Crew>(),
  plain('calendar', 'calendar', { text: (plan, { calendar }) => calendarName(plan, calendar) }),
];

export const PLAN_VALUES: Value<Plan>[] = [
  // A project's name often holds the date of its update.
  plain('name', 'name', { owner: 'plan', settle: () => 'plan' }),
  // Time does not run backwards.
  { ...moment('now', 'data date'), settle: (own = -1, other = -1) => (own > other ? 'plan' : 'file') },
  moment('deadline', 'deadline'),
  plain('progress', 'rule for progress', {
    text: (_, { progress }) => (progress === 'override' ? 'progress override' : 'retained logic'),
  }),
  plain('allowLate', 'may be late'),
];
