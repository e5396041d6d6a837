// Lists in a planner's words how one plan differs from another. Both must use the same ids.
import { linkTitle, taskLabel } from '../labels.ts';
import type { Link, Plan, Task } from '../plan.ts';
import { crewNames, nameOf } from '../text.ts';
import { PLAN_CALENDAR } from '../time/calendars.ts';
import { linkText, spanOfTask } from '../time/elapsed.ts';
import { momentText } from '../time/when.ts';
import { calendarsOf, calendarValues } from './calendar-values.ts';
import { pairLinks } from './matching.ts';
import {
  CREW_VALUES,
  DURATION,
  GROUP_VALUES,
  LINK_VALUES,
  NAME,
  PLAN_VALUES,
  PROGRESS,
  RESOURCE_VALUES,
  TASK_VALUES,
  textOf,
  type Value,
} from './values.ts';

export interface Change {
  /** The name of the task, link or other record. */
  name: string;
  /** Which of its values, where the list's title does not say. */
  what?: string;
  was?: string;
  now?: string;
  /** For a published window: the name of the crew that it was promised to. */
  crew?: string;
  /** For a removed task: what keeps it, as a key of the option `sides`. */
  key?: string;
}

/** The lists in the order in which they are shown, with their titles. */
export const CHANGE_TITLES = {
  tasksAdded: 'Tasks added',
  tasksRemoved: 'Tasks removed',
  renamed: 'Tasks renamed',
  durations: 'Durations',
  progress: 'Progress',
  linksAdded: 'Links added',
  linksRemoved: 'Links removed',
  linksChanged: 'Links changed',
  other: 'Other changes',
};

export type Differences = Record<keyof typeof CHANGE_TITLES, Change[]>;

function progressText(plan: Plan, task: Task): string {
  const [start, finish, resume] = (['actualStart', 'actualFinish', 'resume'] as const).map((key) =>
    momentText(plan, task, key),
  );
  if (finish)
    return `done, ${task.actualStart === task.actualFinish || start === finish ? finish : `${start} to ${finish}`}`;
  const left = task.remaining !== undefined && `${spanOfTask(plan, task, task.remaining)} left`;
  return start
    ? [`started ${start}`, left, resume && `goes on ${resume}`].filter(Boolean).join(', ')
    : 'not started';
}

const taskText = (plan: Plan, task: Task): string =>
  [
    spanOfTask(plan, task),
    task.crew && crewNames(plan)(task.crew),
    task.actualStart !== undefined && progressText(plan, task),
  ]
    .filter(Boolean)
    .join(', ');

const OTHER_TASK_VALUES = TASK_VALUES.filter((value) => ![NAME, DURATION, ...PROGRESS].includes(value));

export function differences(before: Plan, after: Plan): Differences {
  const lists = Object.fromEntries(
    Object.keys(CHANGE_TITLES).map((kind) => [kind, [] as Change[]]),
  ) as Differences;
  const differs = <T>(value: Value<T>, was: T, now: T): boolean =>
    value.read(before, was) !== value.read(after, now);

  function compare<T>(
    list: Change[],
    title: () => string,
    values: readonly Value<T>[],
    was: T,
    now: T,
  ): void {
    for (const value of values)
      if (differs(value, was, now))
        list.push({
          name: title(),
          ...(values.length > 1 && { what: value.label }),
          was: textOf(value, before, was),
          now: textOf(value, after, now),
        });
  }

  function compareNamed<T extends { id: string; name?: string }>(
    noun: string,
    [older = [], newer = []]: (readonly T[] | undefined)[],
    valuesOf: (was: T, now: T) => readonly Value<T>[],
  ): void {
    const title = (record: T): string => (record.id === PLAN_CALENDAR ? noun : `${noun} ${nameOf(record)}`);
    const left = new Map(older.map((record) => [record.id, record]));
    for (const now of newer) {
      const was = left.get(now.id);
      left.delete(now.id);
      if (was) compare(lists.other, () => title(now), valuesOf(was, now), was, now);
      else lists.other.push({ name: title(now), what: 'added' });
    }
    for (const was of left.values()) lists.other.push({ name: title(was), what: 'removed' });
  }

  compare(lists.other, () => 'Plan', PLAN_VALUES, before, after);
  compareNamed('Calendar', [before, after].map(calendarsOf), calendarValues);
  compareNamed('Crew', [before.crews, after.crews], () => CREW_VALUES);
  compareNamed('Resource', [before.resources, after.resources], () => RESOURCE_VALUES);
  compareNamed('Group', [before.groups, after.groups], () => GROUP_VALUES);

  const left = new Map(before.tasks.map((task) => [task.id, task]));
  for (const now of after.tasks) {
    const was = left.get(now.id);
    const title = (): string => taskLabel(after, now);
    left.delete(now.id);
    if (!was) {
      lists.tasksAdded.push({ name: title(), now: taskText(after, now) });
      continue;
    }
    if (differs(NAME, was, now)) lists.renamed.push({ name: title(), what: 'was', was: nameOf(was) });
    compare(lists.durations, title, [DURATION], was, now);
    if (PROGRESS.some((value) => differs(value, was, now)))
      lists.progress.push({ name: title(), was: progressText(before, was), now: progressText(after, now) });
    compare(lists.other, title, OTHER_TASK_VALUES, was, now);
  }

  const pairs = pairLinks(before.links, after.links);
  const paired = new Set(pairs.values());
  const shorthand = (plan: Plan, link: Link): string => linkText(plan, link) || 'FS';
  for (const [was, now] of pairs)
    compare(lists.linksChanged, () => linkTitle(after, now), LINK_VALUES, was, now);
  for (const link of after.links)
    if (!paired.has(link))
      lists.linksAdded.push({ name: linkTitle(after, link), now: shorthand(after, link) });

  // Labels are worked out for one plan at a time, so all that the earlier plan names comes last.
  for (const was of left.values())
    lists.tasksRemoved.push({
      name: taskLabel(before, was),
      was: taskText(before, was),
      key: `task ${was.id}`,
    });
  for (const link of before.links)
    if (!pairs.has(link))
      lists.linksRemoved.push({ name: linkTitle(before, link), was: shorthand(before, link) });
  return lists;
}
