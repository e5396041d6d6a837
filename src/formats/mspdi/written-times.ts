// The plan's times as MS Project keeps them: dates to the minute, and durations to a tenth of one.
import type { Calendar, Plan } from '../../plan/plan.ts';
import { clockFor, hasSeveralCalendars } from '../../plan/time/calendars.ts';
import { MOMENT_EDGES, wallOfMoment, type Moment } from '../../plan/time/moments.ts';
import { parseIso } from '../../plan/time/wall-time.ts';
import type { Edge, WorkingTime } from '../../plan/time/working-time.ts';
import { DEFAULT_START } from '../projects/times.ts';
import { FIRST_NAMED_CALENDAR, MAIN_CALENDAR } from './codes.ts';
import { writableCalendar } from './writable-calendar.ts';

/** Calendars are named by their ids here, and undefined stands for the plan's own. */
export class WrittenTimes {
  readonly calendar: Calendar;
  readonly hasSeveralCalendars: boolean;
  /** The wall time at which the plan starts. */
  readonly start: number;
  private readonly plan: Plan;

  constructor(plan: Plan) {
    const { calendar = { start: DEFAULT_START } } = plan;
    this.calendar = writableCalendar(calendar);
    this.plan = { ...plan, calendar: this.calendar };
    this.hasSeveralCalendars = hasSeveralCalendars(plan);
    this.start = this.hasSeveralCalendars
      ? (parseIso(this.calendar.start) as number)
      : this.wallAt(0, 'start');
  }

  datesOf(id: string | undefined): WorkingTime {
    return clockFor(this.plan, id).dates as WorkingTime;
  }

  /** Elapsed time is no calendar in MS Project, and has no UID. */
  uidOf(id: string | undefined): number | undefined {
    const at = this.plan.calendars?.findIndex((each) => each.id === id) ?? -1;
    return id === undefined ? MAIN_CALENDAR : at < 0 ? undefined : FIRST_NAMED_CALENDAR + at;
  }

  wallAt(time: number, edge: Edge): number {
    const dates = this.datesOf(undefined);
    return dates.wallAt(Math.round(time * dates.unitMinutes) / dates.unitMinutes, edge);
  }

  wallOf(record: object, moment: Moment): number | undefined {
    const time = (record as Partial<Record<Moment, number>>)[moment];
    if (time === undefined) return undefined;
    return this.hasSeveralCalendars
      ? Math.round(wallOfMoment(this.plan, record, moment) as number)
      : this.wallAt(time, MOMENT_EDGES[moment]);
  }

  /** The wall time that lies a duration from another. */
  add(id: string | undefined, wall: number, span: number, edge: Edge): number {
    const dates = this.datesOf(id);
    return dates.wallAt(dates.timeAt(wall) + span, edge);
  }

  between(id: string | undefined, from: number, until: number): number {
    const dates = this.datesOf(id);
    return Math.max(0, dates.timeAt(until) - dates.timeAt(from));
  }

  tenths(span: number, id?: string): number {
    return Math.round(span * this.datesOf(id).unitMinutes * 10) + 0;
  }

  duration(span: number, id?: string): string {
    const tenths = this.tenths(span, id);
    return `PT${Math.floor(tenths / 600)}H${Math.floor(tenths / 10) % 60}M${(tenths % 10) * 6}S`;
  }
}
