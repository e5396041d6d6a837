// Decides when the plan starts and which calendars it has, and counts working time on the file's calendars.
import { groupBy } from '../../plan/lookups.ts';
import { uniqueIdMaker } from '../../plan/naming.ts';
import type { NamedCalendar, Unit } from '../../plan/plan.ts';
import { quote } from '../../plan/text.ts';
import type { Timing } from '../../plan/time/calendar.ts';
import { ELAPSED, PLAN_CALENDAR } from '../../plan/time/calendars.ts';
import { clockOf, type Clock } from '../../plan/time/clock.ts';
import { DAY, parseIso } from '../../plan/time/wall-time.ts';
import { wallText } from '../../plan/time/window-text.ts';
import type { WorkingTime } from '../../plan/time/working-time.ts';
import { ELAPSED_MINUTES } from '../tables/elapsed.ts';
import {
  CalendarCounter,
  hasWork,
  hoursOf,
  OFFICE_WEEK,
  planCalendar,
  ROUND_THE_CLOCK,
} from './calendars.ts';
import type { SourceCalendar, SourceItem, SourceProject } from './source.ts';

/** A Monday, for a plan that must have dates and has none. */
export const DEFAULT_START = '2030-01-07';

/** The tools keep dates to the minute, so times that differ by fewer minutes than this are the same. */
export const ROUNDING = 1.5;

/** The calendars of a plan that Leeway wrote. They are neither chosen nor merged again. */
export interface KnownCalendars {
  /** Absent when the project's calendar was edited. */
  timing?: Timing;
  named: ReadonlyMap<SourceCalendar, NamedCalendar>;
}

/** A task's start if it is an actual, a scheduled or a held one. Other stored starts may be mere defaults. */
export function trustedStart({ actualStart, start, isScheduled, heldBy }: SourceItem): number | undefined {
  return actualStart ?? (isScheduled || heldBy ? start : undefined);
}

/** A plan has no time before its start, so it starts no later than any actual date or limit. */
export function firstDate({ items, start, deadline }: SourceProject): number | undefined {
  let first = Math.min(start ?? Infinity, deadline ?? Infinity);
  for (const item of items) {
    if (item.isInactive) continue;
    if (!item.isGroup) first = Math.min(first, trustedStart(item) ?? start ?? item.start ?? Infinity);
    if (item.actualFinish !== undefined) continue;
    for (const { side, wall } of item.constraints) if (side !== 'earliest') first = Math.min(first, wall);
  }
  return first < Infinity ? first : undefined;
}

/** Calendars that differ only more than a year after the file's last date count as the same. */
function horizonOf({ deadline }: SourceProject, tasks: readonly SourceItem[]): number {
  const last = tasks.reduce(
    (most, { finish, isScheduled }) => Math.max(most, (isScheduled && finish) || Infinity),
    deadline ?? -Infinity,
  );
  return last + 366 * DAY;
}

export class ProjectTimes extends CalendarCounter {
  readonly timing: Timing;
  readonly clock: Clock;
  /** The further calendars that were given an id, by their hours. */
  private readonly named = new Map<string | SourceCalendar, NamedCalendar>();
  private readonly uniqueId = uniqueIdMaker();
  private readonly source: SourceProject;
  private readonly main: SourceCalendar;
  private readonly worked = new Map<SourceItem, SourceCalendar>();
  private readonly known: KnownCalendars | undefined;

  constructor(source: SourceProject, unit: Unit, known?: KnownCalendars) {
    const tasks = source.items.filter(({ isGroup, isInactive }) => !isGroup && !isInactive);
    const first = firstDate(source);
    super(first ?? (parseIso(DEFAULT_START) as number), horizonOf(source, tasks));
    if (first === undefined)
      source.notes.add('start-assumed', `The file has no dates, so the plan starts on ${DEFAULT_START}.`);
    this.source = source;
    this.known = known;
    for (const [calendar, named] of known?.named ?? []) this.named.set(calendar, named);
    for (const { id } of [ELAPSED, { id: PLAN_CALENDAR }, ...this.named.values()]) this.uniqueId(id);
    for (const task of tasks) this.worked.set(task, this.workedCalendar(task));
    this.main = known && hasWork(source.calendar) ? source.calendar : this.commonestCalendar();
    this.timing = known?.timing ?? { unit, calendar: planCalendar(this.main, this.start) };
    this.clock = clockOf(this.timing);
  }

  get calendars(): NamedCalendar[] {
    return [...this.named.values()];
  }

  /**
   * A task with resources goes on while any of them works. The tools have exceptions to that, such as a fixed
   * duration, so the task's own calendar counts where only that one fits the dates in the file.
   */
  private workedCalendar(item: SourceItem): SourceCalendar {
    const own = item.calendar ?? this.source.calendar;
    const resources = item.assignments.flatMap(({ resource }) =>
      resource.kind === 'material' ? [] : (resource.calendar ?? own),
    );
    if (!item.resourceCalendars || resources.length === 0) return own;
    const any = this.combine(resources, 'or');
    const worked = item.resourceCalendars === 'within own' ? this.combine([own, any], 'and') : any;
    const { start, finish, minutes, isScheduled } = item;
    const fits = (calendar: SourceCalendar, length = NaN): boolean =>
      Math.abs(this.between(calendar, start as number, finish as number) - length) < ROUNDING;
    const { resourceMinutes = minutes } = item;
    const isDated =
      isScheduled && start !== undefined && finish !== undefined && item.actualStart === undefined;
    if (isDated && !fits(worked, resourceMinutes) && fits(own, minutes)) return own;
    if (item.actualStart === undefined) item.minutes = resourceMinutes;
    else item.remaining = item.resourceMinutes ?? item.remaining;
    return worked;
  }

  /** The calendar of most of the work that is left. The project's own wins a tie. */
  private commonestCalendar(): SourceCalendar {
    const { calendar: own, notes } = this.source;
    const used = [...this.worked]
      .flatMap(([task, calendar]) => (task.actualFinish === undefined ? calendar : []))
      .filter((calendar) => calendar !== ROUND_THE_CLOCK && hasWork(calendar));
    const alike = groupBy(used, (calendar) => this.keyOf(calendar));
    const [most = []] = [...alike.values()].sort((a, b) => b.length - a.length);
    if (hasWork(own) && (alike.get(this.keyOf(own))?.length ?? 0) === most.length) return own;
    notes.add(
      'calendar-replaced',
      most.length > 0
        ? `most tasks do not follow it, so the plan has their calendar, ${quote(most[0].name)}.`
        : 'it has no working week, so the plan has Monday to Friday, 8 hours a day.',
      `calendar ${quote(own.name)}`,
    );
    return most[0] ?? { ...own, week: OFFICE_WEEK };
  }

  /** The calendar that counts a task's duration. Finished work adds no calendar to the plan. */
  calendarOf(item: SourceItem): SourceCalendar {
    const isOver = item.actualFinish !== undefined && !this.known;
    const calendar = this.worked.get(item) ?? this.main;
    return hasWork(calendar) && (!isOver || calendar === ROUND_THE_CLOCK) ? calendar : this.main;
  }

  /** The calendar that a task should follow, if that has no working week. */
  idleCalendarOf(item: SourceItem): SourceCalendar | undefined {
    const calendar = this.worked.get(item);
    return calendar && !hasWork(calendar) ? calendar : undefined;
  }

  /** Adds the calendar to the plan's unless one has the same hours. Undefined stands for the plan's own. */
  idOf(calendar: SourceCalendar): string | undefined {
    const known = this.named.get(calendar);
    if (known || !hasWork(calendar)) return known?.id;
    if (calendar === ROUND_THE_CLOCK) return ELAPSED.id;
    const key = this.keyOf(calendar);
    if (key === this.keyOf(this.main)) return undefined;
    const named = this.named.get(key) ?? {
      id: this.uniqueId(calendar.name),
      ...hoursOf(calendar, this.start),
    };
    this.named.set(key, named);
    return named.id;
  }

  /** Minutes as a duration in the plan's unit, on the calendar with this id. */
  spanOf(minutes: number, id: string | undefined): number {
    const { unit = 'day', dates } = this.clock;
    return minutes / (id === ELAPSED.id ? ELAPSED_MINUTES[unit] : (dates as WorkingTime).unitMinutes) + 0;
  }

  /** A wall time in words, for a note. */
  dateText(wall: number, edge: 'start' | 'finish' = 'start'): string {
    return wallText(this.clock, wall, edge);
  }
}
