// The checker's own calendar arithmetic. It adds up the days one by one, where the engine counts whole weeks.
import { PLAN_VERSION, type Calendar, type ExactDates, type Plan, type Task } from '../plan/plan.ts';
import {
  minutesIn,
  parseHoliday,
  parseShifts,
  unitMinutes,
  weekShifts,
  type Shift,
} from '../plan/time/calendar.ts';
import { DAY, parseIso, weekdayOf } from '../plan/time/wall-time.ts';

export type Side = 'start' | 'finish';

/** Measures working time between moments. A moment is a wall time, or in a plan with one calendar a plain time. */
export interface Hours {
  /** The working time from the plan's start, in the plan's unit. */
  workedBy(moment: number): number;
  /** The first or last moment by which so much has been worked. A start is the last. */
  momentOf(worked: number, side: Side): number;
  isOff(moment: number): boolean;
  /** The first working moment from the plan's start. */
  zero: number;
  /** A minute in the plan's unit. */
  minute: number;
}

export const PLAIN_HOURS: Hours = {
  workedBy: (moment) => moment,
  momentOf: (worked) => worked,
  isOff: () => false,
  zero: 0,
  minute: 0,
};

/** Dates are written to the second, so a time this close to a whole minute is taken to be on it. */
const ROUNDING_MINUTES = 0.01;
/** Ten thousand years. */
const MOST_DAYS = 3_652_500;

class CalendarHours implements Hours {
  readonly minute: number;
  readonly zero: number;
  private readonly week: Shift[][];
  private readonly special = new Map<number, Shift[]>();
  private readonly firstDay: number;
  /** The minutes from the first day's midnight to each later midnight, and back to each earlier one. */
  private readonly ahead = [0];
  private readonly behind = [0];
  private readonly origin: number;
  private readonly daysPerMinute: number;

  constructor(start: number, hours: Pick<Calendar, 'week' | 'holidays' | 'specialDays'>, unitLength: number) {
    this.minute = 1 / unitLength;
    this.week = weekShifts({ start: '', week: hours.week });
    for (const [first, last] of (hours.holidays ?? []).map((text) => parseHoliday(text) ?? [0, -1]))
      for (let day = first; day <= last; day++) this.special.set(day, []);
    for (const [date, shifts] of Object.entries(hours.specialDays ?? {}))
      this.special.set((parseIso(date) as number) / DAY, parseShifts(shifts));
    this.daysPerMinute = 7 / minutesIn(this.week.flat());
    this.firstDay = Math.floor(start / DAY);
    this.origin = this.minutesBy(start);
    this.zero = this.momentOf(0, 'start');
  }

  isOff(moment: number): boolean {
    const clock = moment - Math.floor(moment / DAY) * DAY;
    return !this.shiftsOf(Math.floor(moment / DAY) - this.firstDay).some(
      (shift) => shift[0] <= clock && clock < shift[1],
    );
  }

  workedBy(moment: number): number {
    return Number.isFinite(moment) ? (this.minutesBy(moment) - this.origin) * this.minute : moment;
  }

  momentOf(worked: number, side: Side): number {
    if (!Number.isFinite(worked)) return worked;
    const exact = worked / this.minute + this.origin;
    const minutes = Math.abs(exact - Math.round(exact)) < ROUNDING_MINUTES ? Math.round(exact) : exact;
    const isPast = (total: number): boolean => total > minutes || (total === minutes && side === 'finish');
    // The usual weeks give a first guess, and the search widens from there.
    let low = Math.max(-MOST_DAYS, Math.min(MOST_DAYS, Math.floor(minutes * this.daysPerMinute)));
    let high = low + 1;
    for (let step = 2; isPast(this.before(low)) && low > -MOST_DAYS; step *= 2) low -= step;
    for (let step = 2; !isPast(this.before(high)) && high < MOST_DAYS; step *= 2) high += step;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (isPast(this.before(middle))) high = middle;
      else low = middle;
    }
    let total = this.before(low);
    for (const shift of this.shiftsOf(low)) {
      if (isPast(total + shift[1] - shift[0]))
        return (this.firstDay + low) * DAY + shift[0] + minutes - total;
      total += shift[1] - shift[0];
    }
    return (this.firstDay + high) * DAY;
  }

  private shiftsOf(offset: number): Shift[] {
    return this.special.get(this.firstDay + offset) ?? this.week[weekdayOf(this.firstDay + offset)];
  }

  /** The minutes worked before the day that lies so many days after the first. */
  private before(offset: number): number {
    const { ahead, behind } = this;
    while (ahead.length <= offset)
      ahead.push(ahead[ahead.length - 1] + minutesIn(this.shiftsOf(ahead.length - 1)));
    while (behind.length <= -offset)
      behind.push(behind[behind.length - 1] - minutesIn(this.shiftsOf(-behind.length)));
    return offset >= 0 ? ahead[offset] : behind[-offset];
  }

  private minutesBy(moment: number): number {
    const offset = Math.floor(moment / DAY) - this.firstDay;
    const clock = moment - (this.firstDay + offset) * DAY;
    let total = this.before(offset);
    for (const shift of this.shiftsOf(offset)) total += Math.max(0, Math.min(clock, shift[1]) - shift[0]);
    return total;
  }
}

const ALWAYS = Object.fromEntries(
  ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'].map((day) => [day, ['00:00-24:00']]),
);
const ELAPSED_MINUTES = { minute: 1, hour: 60, day: DAY, week: 7 * DAY };

type Dated = object & { exactDates?: ExactDates };

/** A plan's calendars and dates, as the checker reads them. */
export class PlanHours {
  /** With several calendars moments are on the wall clock. */
  readonly isOnWallClock: boolean;
  private readonly plan: Plan;
  private readonly crewCalendars: Map<string | undefined, string | undefined>;
  private readonly known = new Map<string, Hours>();

  constructor(plan: Plan) {
    const { version, calendar, crews, tasks, links } = (this.plan = plan);
    this.crewCalendars = new Map(crews.map((crew) => [crew.id, crew.calendar]));
    this.isOnWallClock =
      version !== PLAN_VERSION &&
      calendar !== undefined &&
      ([crews, tasks].some((list) => list.some((each) => each.calendar)) ||
        links.some((link) => link.lagCalendar));
  }

  of(id = 'plan'): Hours {
    return this.isOnWallClock ? this.calendarHours(id) : PLAIN_HOURS;
  }

  calendarOf(task: Task | undefined): string | undefined {
    return task?.calendar ?? this.crewCalendars.get(task?.crew);
  }

  /** A field of the plan or of one of its records. */
  momentOf(record: Dated, field: string, side: Side): number | undefined {
    const time = (record as Record<string, number | undefined>)[field];
    return time !== undefined && this.isOnWallClock ? this.wallOf(record, field, side) : time;
  }

  /** The working time from a recorded date to a moment. Even with one calendar that date may lie before time 0. */
  workedSince(
    task: Task,
    field: 'actualStart' | 'actualFinish',
    calendar: string | undefined,
    moment: number,
  ): number {
    const side = field === 'actualStart' ? 'start' : 'finish';
    const then = this.plan.calendar
      ? this.calendarHours(calendar ?? 'plan').workedBy(this.wallOf(task, field, side))
      : task[field];
    return Math.max(0, this.of(calendar).workedBy(moment) - (then as number));
  }

  /** Time 0 is always a start. */
  wallAt(time: number, side: Side): number {
    return this.calendarHours('plan').momentOf(time, time === 0 ? 'start' : side);
  }

  private wallOf(record: Dated, field: string, side: Side): number {
    const time = (record as Record<string, number>)[field];
    const own = this.calendarHours('plan');
    const date = record.exactDates?.[field];
    const exact = date === undefined ? date : parseIso(date);
    const agrees = exact !== undefined && Math.abs(Math.max(0, own.workedBy(exact)) - time) < own.minute / 60;
    return agrees ? exact : this.wallAt(time, side);
  }

  private calendarHours(id: string): Hours {
    const known = this.known.get(id);
    if (known) return known;
    const { calendars = [], unit = 'day' } = this.plan;
    const calendar = this.plan.calendar as Calendar;
    const days = id === 'elapsed' ? { week: ALWAYS } : (calendars.find((each) => each.id === id) ?? calendar);
    const lengths = id === 'elapsed' ? ELAPSED_MINUTES : unitMinutes(calendar);
    const hours = new CalendarHours(parseIso(calendar.start) as number, days, lengths[unit]);
    this.known.set(id, hours);
    return hours;
  }
}
