// A plan while it is being imported: its records, each tied to the item of the file that it came from.
import { MAX_NESTING } from '../../plan/limits.ts';
import { uniqueIdMaker } from '../../plan/naming.ts';
import { parsePlan } from '../../plan/parse.ts';
import {
  NEWEST_PLAN_VERSION,
  PLAN_FORMAT,
  type ExactDates,
  type Group,
  type Link,
  type LinkType,
  type Plan,
  type Task,
  type Unit,
} from '../../plan/plan.ts';
import { refuse } from '../../plan/problems.ts';
import { checkSize } from '../../plan/size.ts';
import { formatNumber, joinWithAnd, quote } from '../../plan/text.ts';
import { withMoments, type Moment } from '../../plan/time/moments.ts';
import type { PlanFile } from '../imported.ts';
import type { SourceCalendar, SourceItem, SourceLink, SourceProject } from './source.ts';
import { ProjectTimes, ROUNDING, type KnownCalendars } from './times.ts';

/** A link as its successor sees it. Its lag is so many minutes on a calendar. */
export interface Wait {
  from: SourceItem;
  type: LinkType;
  minutes: number;
  calendar: SourceCalendar;
}

export interface Draft {
  source: SourceProject;
  times: ProjectTimes;
  plan: Plan & { groups: Group[] };
  /** By the id in the plan. */
  items: Map<string, SourceItem>;
  links: Map<SourceLink, Link>;
  waits: Map<SourceItem, Wait[]>;
  /** Some task or lag follows another calendar than the plan's. */
  hasSeveralCalendars: boolean;
}

export function describeItem({ id, name, isGroup }: SourceItem): string {
  return `${isGroup ? 'group' : 'task'} ${id.length > 60 ? quote(id) : id}${name && name !== id ? ` ${quote(name)}` : ''}`;
}

export function itemOf({ items }: Draft, id: string): SourceItem {
  return items.get(id) as SourceItem;
}

function keptItems(items: readonly SourceItem[]): Map<string, SourceItem> {
  const depths = new Map<SourceItem | undefined, number>();
  const uniqueId = uniqueIdMaker(items.map(({ id }) => id));
  const kept = new Map<string, SourceItem>();
  for (const item of items) {
    if (item.isInactive) continue;
    while (item.parent?.isInactive) item.parent = item.parent.parent;
    const depth = (depths.get(item.parent) ?? 0) + 1;
    if (item.isGroup && depth > MAX_NESTING)
      refuse(`the limit is ${MAX_NESTING} levels of groups.`, describeItem(item));
    if (item.isGroup) depths.set(item, depth);
    const id = uniqueId(item.id);
    if (id !== item.id)
      item.remarks.add(
        'id-repeated',
        `its id ${quote(item.id)} is repeated in the file, so it got a new one.`,
      );
    kept.set((item.id = id), item);
  }
  return kept;
}

/** A task's duration in minutes of its own calendar. */
export function minutesOf({ times }: Pick<Draft, 'times'>, item: SourceItem): number {
  const { minutes, start, finish } = item;
  const maySpread = item.maySplit && item.isScheduled && item.actualStart === undefined && minutes !== 0;
  if (start === undefined || finish === undefined || (minutes !== undefined && !maySpread))
    return minutes ?? 0;
  const dated = Math.max(0, times.between(times.calendarOf(item), start, finish));
  return minutes === undefined || dated >= minutes + ROUNDING ? dated : minutes;
}

function taskOf(item: SourceItem, times: ProjectTimes): Omit<Task, 'id'> {
  const { remarks, kind } = item;
  const calendar = times.idOf(times.calendarOf(item));
  const minutes = minutesOf({ times }, item);
  const hours = (amount: number): string => `${formatNumber(amount / 60)} h`;
  const idle = times.idleCalendarOf(item);
  if (idle)
    remarks.add(
      'calendar-empty',
      `its calendar ${quote(idle.name)} has no working week, so it follows the plan’s.`,
    );
  if (item.minutes === undefined)
    remarks.add(
      'duration-from-dates',
      item.start === undefined || item.finish === undefined
        ? 'it has neither a duration nor dates, and was read as a milestone.'
        : `it has no duration, and got the ${hours(minutes)} between its dates.`,
    );
  else if (minutes !== item.minutes)
    remarks.add(
      'task-split',
      `its ${hours(item.minutes)} of work are split or spread over ${hours(minutes)}, which is its duration here.`,
    );
  return {
    duration: times.spanOf(minutes, calendar),
    ...(calendar !== undefined && { calendar }),
    ...(kind && { kind }),
    ...(item.isAsLateAsPossible && { asLateAsPossible: true }),
  };
}

/** The tasks and groups with their durations and calendars, and as yet no links, dates or crews. */
export function startDraft(source: SourceProject, unit: Unit | undefined, known?: KnownCalendars): Draft {
  checkSize({ tasks: source.items.filter(({ isGroup }) => !isGroup), links: source.links });
  const items = keptItems(source.items);
  const times = new ProjectTimes(source, unit ?? source.unit ?? 'day', known);
  const tasks: Task[] = [];
  const groups: Group[] = [];
  for (const item of items.values()) {
    const named = { id: item.id, ...(item.name !== undefined && { name: item.name }) };
    const group = item.parent && { group: item.parent.id };
    if (item.isGroup) groups.push({ ...named, ...group });
    else tasks.push({ ...named, ...taskOf(item, times), ...group });
  }
  const plan: Draft['plan'] = {
    format: PLAN_FORMAT,
    version: NEWEST_PLAN_VERSION,
    name: source.name,
    ...times.timing,
    crews: [],
    groups,
    tasks,
    links: [],
  };
  const hasSeveralCalendars = tasks.some(({ calendar }) => calendar !== undefined);
  return { source, times, plan, items, links: new Map(), waits: new Map(), hasSeveralCalendars };
}

/** Sets moments from the wall clock. Call it once the links are in, as a lag may bring the second calendar. */
export function setMoments(
  { times, hasSeveralCalendars }: Draft,
  record: object & { exactDates?: ExactDates },
  walls: Partial<Record<Moment, number>>,
): void {
  if (Object.keys(walls).length === 0) return;
  const { exactDates, ...numbers } = withMoments(
    times.timing as Plan,
    { exactDates: record.exactDates },
    walls,
  );
  Object.assign(record, numbers, hasSeveralCalendars && exactDates && { exactDates });
}

/** Checks the plan as any other, and gathers the report: first on the whole file, then task by task. */
export function finishDraft({ source, times, plan: drafted }: Draft): PlanFile {
  const { notes } = source;
  if (times.calendars.length > 0) drafted.calendars = times.calendars;
  const { groups, ...flat } = drafted;
  const plan = parsePlan(groups.length > 0 ? drafted : flat, { onNote: (note) => notes.all.push(note) });
  const unread = Object.keys(source.unread).filter((kind) => source.unread[kind]);
  if (unread.length > 0)
    notes.add('data-unread', `A plan has no place for the file’s ${joinWithAnd(unread)}.`);
  const paths = new Map(
    (['groups', 'tasks'] as const).flatMap((list) =>
      (plan[list] ?? []).map(({ id }, at) => [id, [list, at]] as const),
    ),
  );
  for (const item of source.items) {
    const [place, path] = [describeItem(item), paths.get(item.id)];
    if (item.isInactive)
      notes.add('task-inactive', 'it is inactive, and was left out with its links.', place);
    else for (const remark of item.remarks.all) notes.all.push({ ...remark, place, ...(path && { path }) });
  }
  return { plan, notes: notes.all };
}
