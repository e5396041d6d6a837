// The plan's times as MS Project keeps them: dates to the minute, and durations to a tenth of one.
import type { Calendar, Plan, Task } from '../../plan/plan.ts';
import { clockFor, hasSeveralCalendars } from '../../plan/time/calendars.ts';
import { MOMENT_EDGES, wallOfMoment, type Moment } from '../../plan/time/moments.ts';
import { DAY, dayOf, parseIso } from '../../plan/time/wall-time.ts';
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
  private readonly given: Plan;
  /** A large plan has few different durations, so its rows share their texts. */
  private readonly durations = new Map<number, string>();

  constructor(plan: Plan) {
    const { calendar = { start: DEFAULT_START } } = plan;
    this.calendar = writableCalendar(calendar);
    const calendars = plan.calendars?.map((each) => {
      const { week, specialDays } = writableCalendar({ ...each, start: calendar.start });
      return { ...each, week, specialDays };
    });
    this.plan = { ...plan, calendar: this.calendar, calendars };
    this.given = { ...plan, calendar };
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
    // Work may have been done outside the plan's hours, also where there is one calendar.
    const isRecorded = moment.startsWith('actual') && (record as Task).exactDates?.[moment] !== undefined;
    return this.hasSeveralCalendars || isRecorded
      ? Math.round(wallOfMoment(this.plan, record, moment) as number)
      : this.wallAt(time, MOMENT_EDGES[moment]);
  }

  /** Where a moment of the plan comes to lie if its day has more shifts than can be written. */
  moved(id: string | undefined, wall: number, edge: Edge): number {
    const [given, written] = [clockFor(this.given, id).dates as WorkingTime, this.datesOf(id)];
    const day = dayOf(wall);
    if (given.shiftsOn(day).length === written.shiftsOn(day).length) return wall;
    const worked = given.minutesAt(wall) - given.minutesAt(day * DAY);
    return worked === 0 ? wall : written.wallAfter(written.minutesAt(day * DAY) + worked, edge);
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
    if (!this.durations.has(tenths))
      this.durations.set(
        tenths,
        `PT${Math.floor(tenths / 600)}H${Math.floor(tenths / 10) % 60}M${(tenths % 10) * 6}S`,
      );
    return this.durations.get(tenths) as string;
  }
}
