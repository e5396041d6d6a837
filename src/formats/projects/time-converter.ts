// Puts a file's dates, durations and lags on the one calendar of the plan.
import { groupBy } from '../../plan/lookups.ts';
import type { Unit } from '../../plan/plan.ts';
import { formatNumber, quote } from '../../plan/text.ts';
import type { Timing } from '../../plan/time/calendar.ts';
import { clockOf, type Clock } from '../../plan/time/clock.ts';
import { DAY, parseIso } from '../../plan/time/wall-time.ts';
import type { WorkingTime } from '../../plan/time/working-time.ts';
import {
  hasWork,
  hoursKeyMaker,
  OFFICE_WEEK,
  planCalendar,
  ROUND_THE_CLOCK,
  workingTimeAdder,
} from './calendars.ts';
import type { SourceCalendar, SourceItem, SourceLink, SourceProject } from './source.ts';

/** A Monday, for a plan that must have dates and has none. */
export const DEFAULT_START = '2030-01-07';

/** A task's start if it is an actual, a scheduled or a held one. Other stored starts may be mere defaults. */
export function trustedStart({ actualStart, start, isScheduled, heldBy }: SourceItem): number | undefined {
  return actualStart ?? (isScheduled || heldBy ? start : undefined);
}

function firstDate(source: SourceProject, tasks: readonly SourceItem[]): number {
  const first = tasks.reduce(
    (least, task) => Math.min(least, trustedStart(task) ?? source.start ?? task.start ?? Infinity),
    source.start ?? Infinity,
  );
  if (first < Infinity) return first;
  source.notes.add('start-assumed', `The file has no dates, so the plan starts on ${DEFAULT_START}.`);
  return parseIso(DEFAULT_START) as number;
}

export class TimeConverter {
  readonly timing: Timing;
  readonly clock: Clock;
  /** One working minute. The tools keep dates no finer. */
  readonly minute: number;
  private readonly dates: WorkingTime;
  private readonly start: number;
  private readonly projectCalendar: SourceCalendar;
  private readonly calendar: SourceCalendar;
  private readonly hoursKey: ReturnType<typeof hoursKeyMaker>;
  private readonly addTime: ReturnType<typeof workingTimeAdder>;

  /** `timing`, if given, becomes the plan's. It must have the same working hours as the project's calendar. */
  constructor(source: SourceProject, unit: Unit, timing?: Timing) {
    const tasks = source.items.filter(({ isGroup, isInactive }) => !isGroup && !isInactive);
    this.start = firstDate(source, tasks);
    const last = tasks.reduce(
      (most, { finish }) => Math.max(most, finish ?? most),
      source.deadline ?? this.start,
    );
    this.hoursKey = hoursKeyMaker(this.start, last + 31 * DAY);
    this.addTime = workingTimeAdder(this.start);
    this.projectCalendar = source.calendar;
    this.calendar = timing ? source.calendar : this.commonestCalendar(source, tasks);
    this.timing = timing ?? { unit, calendar: planCalendar(this.calendar, this.start) };
    this.clock = clockOf(this.timing);
    this.dates = this.clock.dates as WorkingTime;
    this.minute = 1 / this.dates.unitMinutes;
    if (source.start !== undefined && this.timeAt(source.start) > 0)
      source.notes.add(
        'start-moved',
        `The plan starts on ${this.clock.moment(0, 'start')}, with its first task. Other work waits until ${this.clock.moment(this.timeAt(source.start), 'start')}, as in the file.`,
      );
  }

  private commonestCalendar(source: SourceProject, tasks: readonly SourceItem[]): SourceCalendar {
    const used = tasks
      .map(({ calendar = source.calendar }) => calendar)
      .filter((each) => each !== ROUND_THE_CLOCK);
    const [[calendar] = []] = [
      ...groupBy([source.calendar, ...used].filter(hasWork), this.hoursKey).values(),
    ].sort((a, b) => b.length - a.length);
    if (calendar === source.calendar) return calendar;
    source.notes.add(
      'calendar-replaced',
      calendar
        ? `most tasks do not follow it, so the plan has their calendar, ${quote(calendar.name)}.`
        : 'it has no working week, so the plan has Monday to Friday, 8 hours a day.',
      `calendar ${quote(source.calendar.name)}`,
    );
    return calendar ?? { ...source.calendar, week: OFFICE_WEEK };
  }

  timeAt(wall: number): number {
    return this.dates.timeAt(wall);
  }

  spanOf(minutes: number): number {
    return minutes / this.dates.unitMinutes + 0;
  }

  between(from: number, until: number): number {
    return this.spanOf(
      Math.round((this.timeAt(until) - this.timeAt(from)) * this.dates.unitMinutes * 60) / 60,
    );
  }

  private isOther(calendar: SourceCalendar): boolean {
    return calendar !== this.calendar && this.hoursKey(calendar) !== this.hoursKey(this.calendar);
  }

  private otherCalendarOf(item: SourceItem): SourceCalendar | undefined {
    const worked = item.ignoresResourceCalendars
      ? []
      : item.assignments.map(({ resource }) => resource.calendar);
    return [item.calendar ?? this.projectCalendar, ...worked].find((each) => each && this.isOther(each));
  }

  /** A task on another calendar gets the working time between its dates, so that those dates stay as they are. */
  durationOf(item: SourceItem): number {
    const { minutes, start, finish, remarks } = item;
    const { clock } = this;
    const dated =
      start !== undefined && finish !== undefined ? Math.max(0, this.between(start, finish)) : undefined;
    if (minutes === undefined) {
      remarks.add(
        'duration-from-dates',
        dated === undefined
          ? 'it has neither a duration nor dates, and was read as a milestone.'
          : `it has no duration, and got the ${clock.span(dated)} between its dates.`,
      );
      return dated ?? 0;
    }
    const own = this.spanOf(minutes);
    if (item.actualFinish !== undefined) return own;
    const other = this.otherCalendarOf(item);
    if (other && minutes === 0)
      remarks.add(
        'duration-converted',
        `it follows the calendar ${quote(other.name)} in the file, and the plan’s here.`,
      );
    if (minutes === 0) return 0;
    if (other) {
      const from = start ?? this.start;
      const duration =
        (item.isScheduled && dated) || this.between(from, this.addTime(other, from, minutes)) || own;
      remarks.add(
        'duration-converted',
        `${describeTime(minutes, other)} became ${clock.span(duration)} on the plan’s calendar, which holds for its present dates.`,
      );
      return duration;
    }
    const maySpread = item.maySplit && item.isScheduled && item.actualStart === undefined;
    if (!maySpread || dated === undefined || dated < own + this.minute) return own;
    remarks.add(
      'task-split',
      `its ${clock.span(own)} of work are split or spread over ${clock.span(dated)}, which is its duration here.`,
    );
    return dated;
  }

  /** The lag in the plan's time, with a remark if that is an approximation. */
  lagOf(link: SourceLink, from: SourceItem): [lag: number, remark?: string] {
    const { calendar = this.projectCalendar, isPercent, type } = link;
    const minutes = isPercent ? (link.lag * (from.minutes ?? 0)) / 100 : link.lag;
    if (link.lag === 0) return [0];
    const isOther = this.isOther(calendar);
    const dated = type[0] === 'F' ? from.finish : from.start;
    const anchor = dated ?? this.start;
    const lag = isOther
      ? this.between(anchor, this.addTime(calendar, anchor, minutes))
      : this.spanOf(minutes);
    const became = this.clock.span(lag);
    if (isPercent) return [lag, `${formatNumber(link.lag)}% became a fixed ${became}.`];
    if (!isOther) return [lag];
    return [
      lag,
      `${describeTime(minutes, calendar)} became ${became} on the plan’s calendar, ${dated === undefined ? 'counted from the plan’s start as the task has no dates' : 'which holds for the present dates'}.`,
    ];
  }
}

function describeTime(minutes: number, calendar: SourceCalendar): string {
  const hours = `${formatNumber(minutes / 60)} h`;
  return calendar === ROUND_THE_CLOCK
    ? `${hours} of elapsed time`
    : `${hours} on the calendar ${quote(calendar.name)}`;
}
