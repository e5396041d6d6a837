// Durations and lags that run round the clock. A day of elapsed time has 24 hours, and any other day has the plan's
// working hours. So a number that moves between the two changes its meaning, which must never happen unseen.
import { changed, mapped } from '../edits.ts';
import { placesOf } from '../places.ts';
import type { Link, Plan, Task } from '../plan.ts';
import { formatAmount, linkLabel } from '../text.ts';
import type { Typed } from '../typed.ts';
import { calendarsInUse } from './calendars-in-use.ts';
import { calendarOf, clockFor, ELAPSED, lagCalendarOf, PLAN_CALENDAR } from './calendars.ts';
import { clockOf } from './clock.ts';
import { hasUnit, parseSpan } from './durations.ts';

export const isElapsed = (calendar: string | undefined): boolean => calendar === ELAPSED.id;

/** Such as `d`, or `ed` for elapsed days. */
export function symbolOn(plan: Plan, calendar: string | undefined): string {
  return (isElapsed(calendar) ? 'e' : '') + clockOf(plan).symbol;
}

export function spanOn(plan: Plan, calendar: string | undefined, amount: number): string {
  return `${formatAmount(amount)} ${symbolOn(plan, calendar)}`.trim();
}

/** A length of time that counts on a task's calendar, its duration by default. */
export function spanOfTask(plan: Plan, task: Task, amount = task.duration): string {
  return spanOn(plan, calendarOf(plan, task), amount);
}

export function calendarOfLag(plan: Plan, link: Link): string | undefined {
  if (calendarsInUse(plan).size === 0)
    return link.lagCalendar === PLAN_CALENDAR ? undefined : link.lagCalendar;
  return lagCalendarOf(plan, link, plan.tasks[placesOf(plan.tasks).get(link.from) ?? -1]);
}

/** A link in planners' shorthand, where elapsed lags have their unit: "SS+5", or "FS+3ed". */
export function linkText(plan: Plan, link: Link): string {
  const label = linkLabel(link);
  const hasElapsedLag = (link.lag ?? link.maxLag) !== undefined && isElapsed(calendarOfLag(plan, link));
  return hasElapsedLag ? label.replace(/\d(?=, |$)/g, `$&${symbolOn(plan, ELAPSED.id)}`) : label;
}

export interface TypedSpan {
  amount: number;
  /** Absent for a bare number, which counts in whatever the task or the lag counted in before. */
  isElapsed?: boolean;
}

/** Reads `3`, `3d` or `3ed`. A plan without dates has no elapsed time, and takes the working time that it holds on average. */
export function readTypedSpan(plan: Plan, text: string, isSigned = false): Typed<TypedSpan> {
  const span = parseSpan(text);
  const kind = plan.calendar && 'value' in span && hasUnit(span.value) ? span.value.isElapsed : undefined;
  const clock = clockFor(plan, kind ? ELAPSED.id : undefined);
  const amount = isSigned ? clock.readSpan(text) : clock.readDuration(text);
  return 'error' in amount ? amount : { value: { amount: amount.value, isElapsed: kind } };
}

/** The calendar to name so as to count in elapsed time or not, for something that would otherwise follow `inherited`. */
function calendarFor(wantsElapsed: boolean, inherited: string | undefined): string | undefined {
  if (wantsElapsed === isElapsed(inherited)) return undefined;
  return wantsElapsed ? ELAPSED.id : PLAN_CALENDAR;
}

/** The amount on another calendar that holds as many hours. */
function converted(plan: Plan, amount: number, from: string | undefined, to: string | undefined): number {
  if (isElapsed(from) === isElapsed(to)) return amount;
  const [before, after] = [from, to].map((id) => clockFor(plan, id).dates?.unitMinutes ?? 1);
  return Number(((amount * before) / after).toPrecision(15));
}

/** What was typed, as an amount on a calendar that it cannot change. */
export function inOwnTime(plan: Plan, calendar: string | undefined, typed: TypedSpan): number {
  if (typed.isElapsed === undefined) return typed.amount;
  return converted(plan, typed.amount, typed.isElapsed ? ELAPSED.id : undefined, calendar);
}

function convertedFields<T extends object>(
  plan: Plan,
  record: T,
  fields: readonly (keyof T)[],
  [from, to]: (string | undefined)[],
): T {
  const change: Partial<T> = {};
  for (const field of fields) {
    const amount = record[field];
    if (typeof amount === 'number') Object.assign(change, { [field]: converted(plan, amount, from, to) });
  }
  return changed(record, change);
}

/** A task's lengths besides its duration, counted on another calendar. */
function withOtherLengthsConverted(plan: Plan, task: Task, calendars: (string | undefined)[]): Task {
  const estimate = task.estimate && convertedFields(plan, task.estimate, ['low', 'high'], calendars);
  return changed(convertedFields(plan, task, ['remaining', 'enough'], calendars), { estimate });
}

/** Typing `3ed` puts a task in elapsed time, and typing `3d` takes it out again. */
export function withDuration(plan: Plan, task: Task, typed: TypedSpan): Task {
  const own = calendarOf(plan, task);
  if (typed.isElapsed === undefined || typed.isElapsed === isElapsed(own))
    return changed(task, { duration: typed.amount });
  const calendar = calendarFor(typed.isElapsed, calendarOf(plan, { crew: task.crew }));
  const moved = withOtherLengthsConverted(plan, task, [own, typed.isElapsed ? ELAPSED.id : undefined]);
  return changed(moved, { duration: typed.amount, calendar });
}

/** The lag that is typed decides on which calendar both lags count. The other keeps its hours. */
export function withLag(plan: Plan, link: Link, field: 'lag' | 'maxLag', typed: TypedSpan | undefined): Link {
  const own = calendarOfLag(plan, link);
  if (typed?.isElapsed === undefined || typed.isElapsed === isElapsed(own))
    return changed(link, { [field]: typed?.amount });
  const moved = convertedFields(
    plan,
    link,
    ['lag', 'maxLag'],
    [own, typed.isElapsed ? ELAPSED.id : undefined],
  );
  return changed(withElapsedLags(plan, moved, typed.isElapsed), { [field]: typed.amount });
}

/** Makes a link's numbers count in elapsed time or in working time, as they stand. */
export function withElapsedLags(plan: Plan, link: Link, wantsElapsed: boolean): Link {
  if (wantsElapsed === isElapsed(calendarOfLag(plan, link))) return link;
  const inherited = calendarOfLag(plan, { from: link.from, to: link.to });
  return changed(link, { lagCalendar: calendarFor(wantsElapsed, inherited) });
}

export interface LengthsKept {
  plan: Plan;
  /** What was converted, in words. */
  notes: string[];
}

/**
 * After an edit that may have moved tasks or lags into or out of elapsed time. Their numbers are converted so that they
 * keep their hours, unless the planner has just typed them. A lag whose predecessor moved stays on the calendar it had.
 */
export function withLengthsKept(
  before: Plan,
  after: Plan,
  isTyped: (record: Task | Link) => boolean,
): LengthsKept {
  const usesElapsed = (plan: Plan): boolean => calendarsInUse(plan).has(ELAPSED.id);
  if (!after.calendar || !(usesElapsed(before) || usesElapsed(after))) return { plan: after, notes: [] };
  const changes: string[] = [];
  const tell = (amount: number, [from, to]: (string | undefined)[]): void => {
    const now = converted(after, amount, from, to);
    if (now !== amount) changes.push(`${spanOn(after, from, amount)} became ${spanOn(after, to, now)}`);
  };

  const moved = new Set<string>();
  const tasks = mapped(after.tasks, (task, at) => {
    if (task === before.tasks[at] && after.crews === before.crews) return task;
    const old =
      before.tasks[before.tasks[at]?.id === task.id ? at : (placesOf(before.tasks).get(task.id) ?? -1)];
    const calendars = [old && calendarOf(before, old), calendarOf(after, task)];
    if (!old || isElapsed(calendars[0]) === isElapsed(calendars[1])) return task;
    moved.add(task.id);
    if (isTyped(task)) return task;
    tell(task.duration, calendars);
    return convertedFields(after, withOtherLengthsConverted(after, task, calendars), ['duration'], calendars);
  });

  const isSameList = before.links.length === after.links.length;
  const unchanged = new Set(moved.size > 0 ? before.links : []);
  const linkKept = (link: Link, at: number): Link => {
    if (!link.lag && !link.maxLag) return link;
    if (moved.has(link.from) && unchanged.has(link)) {
      const was = calendarOfLag(before, link);
      const inherited = calendarOfLag(after, { from: link.from, to: link.to });
      return changed(link, { lagCalendar: was === inherited ? undefined : (was ?? PLAN_CALENDAR) });
    }
    const old = isSameList ? before.links[at] : link;
    if (old.lagCalendar === link.lagCalendar || old.from !== link.from || old.to !== link.to) return link;
    if (isTyped(link)) return link;
    const calendars = [calendarOfLag(before, old), calendarOfLag(after, link)];
    tell(link.lag || (link.maxLag as number), calendars);
    return convertedFields(after, link, ['lag', 'maxLag'], calendars);
  };
  const links =
    moved.size === 0 && after.links === before.links ? after.links : mapped(after.links, linkKept);

  const others =
    changes.length > 1 ? `, and so on for ${(changes.length - 1).toLocaleString('en')} more` : '';
  const note = `An elapsed day has 24 hours. To last as many hours as before, ${changes[0]}${others}.`;
  return { plan: changed(after, { tasks, links }), notes: changes.length > 0 ? [note] : [] };
}
