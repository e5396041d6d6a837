// What the Gantt's axis counts. With one calendar that is the plan's own time. With several it is the time in which
// any of them works, so that a night shift or a Saturday has room, and what nobody works still takes none.
import { WEEKDAYS, type Calendar, type Plan } from '../../plan/plan.ts';
import { parseShifts, shiftText, weekShifts, type Shift } from '../../plan/time/calendar.ts';
import { calendarById, calendarsInUse } from '../../plan/time/calendars-in-use.ts';
import { clockFor } from '../../plan/time/calendars.ts';
import { clockOf, type Clock } from '../../plan/time/clock.ts';
import type { Range } from '../../plan/time/ticks.ts';
import { DAY, dayOf, isoDate, parseIso } from '../../plan/time/wall-time.ts';
import { whenAt, whenOf, type Dated, type MomentKey, type When } from '../../plan/time/when.ts';
import { wallText } from '../../plan/time/window-text.ts';
import { exceptionsOf, type Edge, type WorkingTime } from '../../plan/time/working-time.ts';

function unionOf(plan: Plan, ids: readonly (string | undefined)[]): Calendar {
  const { start } = plan.calendar as Calendar;
  const calendars = ids.map((id) => ({ ...(calendarById(plan, id) ?? plan.calendar), start }));
  const hours = ids.map((id) => clockFor(plan, id).dates as WorkingTime);
  const joined = (shifts: Shift[]): string[] => parseShifts(shifts.map(shiftText)).map(shiftText);
  const weeks = calendars.map(weekShifts);
  const days = new Set(calendars.flatMap((calendar) => [...exceptionsOf(calendar).keys()]));
  return {
    start,
    week: Object.fromEntries(WEEKDAYS.map((name, at) => [name, joined(weeks.flatMap((week) => week[at]))])),
    specialDays: Object.fromEntries(
      [...days].map((day) => [isoDate(day * DAY), joined(hours.flatMap((each) => each.shiftsOn(day)))]),
    ),
  };
}

let last: { parts: unknown[]; union: Calendar } | undefined;

/** The same clock for as long as the calendars in use stay the same. */
function sharedClock(plan: Plan, inUse: ReadonlySet<string>): Clock {
  const parts = [plan.calendar, plan.calendars, JSON.stringify([...inUse].sort())];
  if (!last || parts.some((part, at) => part !== last?.parts[at]))
    last = { parts, union: unionOf(plan, [undefined, ...inUse]) };
  return clockOf({ unit: plan.unit, calendar: last.union });
}

/** Time off is drawn only where it can be made out: nights need more room than weekends and leave. */
const LEAST_PIXELS = { hours: 10, days: 3 };
const MOST_DAYS = 4000;

export class TimeAxis {
  readonly plan: Plan;
  /** Puts dates to the axis's times. */
  readonly clock: Clock;
  /** Present with several calendars. */
  private readonly shared: WorkingTime | undefined;

  constructor(plan: Plan) {
    const inUse = calendarsInUse(plan);
    this.plan = plan;
    this.clock = inUse.size > 0 ? sharedClock(plan, inUse) : clockOf(plan);
    this.shared = inUse.size > 0 ? this.clock.dates : undefined;
  }

  get isShared(): boolean {
    return this.shared !== undefined;
  }

  /** Where a moment lies. `date` is its wall time or its ISO date, if one is known. */
  at(time: number, edge: Edge, date?: string | number): number {
    if (!this.shared) return time;
    const wall = typeof date === 'string' ? parseIso(date) : date;
    return Math.max(0, this.shared.timeAt(wall ?? this.hoursOf(undefined).wallAt(time, edge)));
  }

  atMoment(record: Dated, key: MomentKey): number | undefined {
    const when = whenOf(this.plan, record, key);
    return when && this.at(when.time, 'start', when.wall);
  }

  /** The working time of one calendar that has passed at a place on the axis. */
  ownTime(time: number, calendar: string | undefined): number {
    return this.shared ? this.hoursOf(calendar).timeAt(this.shared.wallAt(time, 'start')) : time;
  }

  /** The reverse of `ownTime`. */
  atOwnTime(time: number, edge: Edge, calendar: string | undefined): number {
    return this.shared ? this.at(time, edge, this.hoursOf(calendar).wallAt(time, edge)) : time;
  }

  /** Where work ends that starts at a place on the axis. */
  after(start: number, duration: number, calendar: string | undefined): number {
    return duration > 0
      ? this.atOwnTime(this.ownTime(start, calendar) + duration, 'finish', calendar)
      : start;
  }

  /** The reverse of `at`. */
  whenAt(time: number, edge: Edge): When {
    return this.shared ? whenAt(this.plan, this.shared.wallAt(time, edge)) : { time };
  }

  /** A place on the axis in words. */
  text(time: number, edge: Edge): string {
    const clock = clockOf(this.plan);
    return this.shared ? wallText(clock, this.shared.wallAt(time, edge), edge) : clock.rounded(time, edge);
  }

  /** The stretches of a range in which a calendar is off while another works. */
  timeOff(calendar: string | undefined, range: Range, timePerPixel: number): Range[] {
    const { shared } = this;
    if (!shared) return [];
    const [first, last] = range.map((time) => dayOf(shared.wallAt(time, 'start')));
    if (last - first > MOST_DAYS) return [];
    const hours = this.hoursOf(calendar);
    const stretches: Range[] = [];
    // Begin a day early, so that a night at the edge is not taken for a longer stretch.
    let offSince = (first - 1) * DAY;
    const addUntil = (wall: number): void => {
      const [from, until] = [shared.timeAt(offSince), shared.timeAt(wall)];
      const least = wall - offSince > DAY ? LEAST_PIXELS.days : LEAST_PIXELS.hours;
      if (until - from >= least * timePerPixel && until > range[0] && from < range[1])
        stretches.push([Math.max(from, range[0]), Math.min(until, range[1])]);
    };
    for (let day = first - 1; day <= last + 1; day++) {
      for (const [opens, closes] of hours.shiftsOn(day)) {
        if (day * DAY + opens > offSince) addUntil(day * DAY + opens);
        offSince = day * DAY + closes;
      }
    }
    addUntil((last + 2) * DAY);
    return stretches;
  }

  private hoursOf(calendar: string | undefined): WorkingTime {
    return clockFor(this.plan, calendar).dates as WorkingTime;
  }
}
