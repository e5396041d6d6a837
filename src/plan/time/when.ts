// A moment as the editor handles it: typed, shown and stored in one way, however many calendars the plan has.
import { changed } from '../edits.ts';
import type { ExactDates, Plan, Task } from '../plan.ts';
import type { Typed } from '../typed.ts';
import { calendarsInUse } from './calendars-in-use.ts';
import { calendarOf, clockFor } from './calendars.ts';
import { clockOf, type Length } from './clock.ts';
import { MOMENT_EDGES, wallOfMoment, withMoments, type Moment } from './moments.ts';
import { clockText, DAY, dayOf, parseIso, spokenDate } from './wall-time.ts';
import type { Edge } from './working-time.ts';

export interface When {
  /** On the plan's calendar. */
  time: number;
  /** Present where the number may not tell the moment, and then the truth. */
  wall?: number;
  /** It was typed as a date alone, so `wall` is a midnight, and a task takes its own first or last hour of that day. */
  isWholeDay?: boolean;
}

/** The moments that are fields of their own. The two ends of a published window are not. */
export type MomentKey = Exclude<Moment, 'publishedFirst' | 'publishedLast'>;

/** A plan, task, group, link or capacity period. */
export type Dated = Partial<Record<MomentKey, unknown>> & { exactDates?: ExactDates };

/** A calendar that nothing follows yet counts too, so that a Saturday is not lost before its crew gets it. */
export function keepsWallTimes(plan: Plan): boolean {
  return calendarsInUse(plan).size > 0 || (!!plan.calendar && !!plan.calendars?.length);
}

export function whenOf(plan: Plan, record: Dated, key: MomentKey): When | undefined {
  const time = record[key] as number | undefined;
  if (time === undefined) return undefined;
  const hasWall = plan.calendar && (record.exactDates?.[key] !== undefined || keepsWallTimes(plan));
  return hasWall ? { time, wall: wallOfMoment(plan, record, key) } : { time };
}

/** The plan must have a calendar. */
export function whenAt(plan: Plan, wall: number): When {
  return { time: Math.max(0, clockOf(plan).dates?.timeAt(wall) ?? 0), wall };
}

/** A moment of a schedule or a fault, whose date is the truth only where the number may not be. */
export function whenWritten(plan: Plan, time: number, date: string | undefined): When {
  return date !== undefined && keepsWallTimes(plan) ? { time, wall: parseIso(date) } : { time };
}

export function isBefore(a: When, b: When): boolean {
  return a.wall !== undefined && b.wall !== undefined ? a.wall < b.wall : a.time < b.time;
}

/** Where a date alone lies: at a task's first or last working moment of that day, and otherwise at midnight. */
function edgeOfDay(plan: Plan, record: Dated | undefined, day: number, edge: Edge): number {
  const task = record as Task | undefined;
  const shifts = (task?.duration && clockFor(plan, calendarOf(plan, task)).dates?.shiftsOn(day)) || [];
  return day * DAY + (edge === 'start' ? (shifts.at(0)?.[0] ?? 0) : (shifts.at(-1)?.[1] ?? DAY));
}

/** A finish at midnight belongs to the day that it ends. */
export const dayAt = (wall: number, edge: Edge): number => dayOf(edge === 'finish' ? wall - 1 : wall);

/** The record with one moment set or removed. */
export function withWhen<T extends Dated>(plan: Plan, record: T, key: MomentKey, when: When | undefined): T {
  if (when?.wall !== undefined) {
    const edge = MOMENT_EDGES[key];
    const wall = when.isWholeDay ? edgeOfDay(plan, record, dayAt(when.wall, edge), edge) : when.wall;
    return withMoments(plan, record, { [key]: wall });
  }
  const exactDates = record.exactDates && changed(record.exactDates, { [key]: undefined });
  return changed(record, {
    [key]: when?.time,
    exactDates: exactDates && Object.keys(exactDates).length > 0 ? exactDates : undefined,
  } as Partial<T>);
}

/** Reads a date, or a duration since the plan's start. */
export function readWhen(plan: Plan, text: string, edge: Edge): Typed<When> {
  const clock = clockOf(plan);
  const date = keepsWallTimes(plan) ? clock.readDate(text) : undefined;
  if (date && 'value' in date) {
    const { midnight, minutes } = date.value;
    const wall = midnight + (minutes ?? (edge === 'start' ? 0 : DAY));
    // Another calendar may be at work before the plan's own has begun.
    const isEarly = wall < dayOf(parseIso(plan.calendar?.start ?? '') ?? 0) * DAY;
    const own = clock.readMoment(text, edge);
    if ('value' in own || (!isEarly && whenAt(plan, wall).time === 0))
      return { value: { ...whenAt(plan, wall), isWholeDay: minutes === undefined } };
  }
  const time = clock.readMoment(text, edge);
  return 'error' in time ? time : { value: { time: time.value } };
}

/** The time of day is left out only where typing the date alone into this record gives the same moment. */
export function whenText(plan: Plan, when: When, edge: Edge, record?: Dated, length?: Length): string {
  const clock = clockOf(plan);
  if (when.wall === undefined) return clock.moment(when.time, edge, length);
  const wall = Math.round(when.wall);
  const day = dayAt(wall, edge);
  const isWhole = clock.isDaily && wall === edgeOfDay(plan, record, day, edge);
  return isWhole ? spokenDate(day * DAY) : `${spokenDate(day * DAY)} ${clockText(wall - day * DAY)}`;
}

/** Empty if the record does not have the moment. */
export function momentText(plan: Plan, record: Dated, key: MomentKey): string {
  const when = whenOf(plan, record, key);
  return when ? whenText(plan, when, MOMENT_EDGES[key], record) : '';
}
