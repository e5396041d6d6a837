// Times on the phone. It knows no working hours, so a time is one number: minutes on the wall where the plan has a
// calendar, and otherwise the plan's own.
import { countOf, formatNumber } from '../plan/text.ts';
import {
  civilOf,
  clockText,
  DAY,
  dayOf,
  isoDateTime,
  parseIso,
  spokenDate,
  wallOfLocal,
  WEEKDAY_NAMES,
  weekdayOf,
} from '../plan/time/wall-time.ts';
import type { CrewTask, CrewView, Moment, Report } from '../server/api.ts';

export type Reported = Pick<Report, 'time' | 'date'>;

const NEAR_DAYS: Record<number, string> = { [-1]: 'yesterday', 0: 'today', 1: 'tomorrow' };

export function timeOf({ time = 0, date }: Reported): number {
  return (date === undefined ? undefined : parseIso(date)) ?? time;
}

export function ageText(milliseconds: number): string {
  const minutes = Math.floor(milliseconds / 60_000);
  if (minutes < 1) return 'a moment ago';
  if (minutes < 120) return `${minutes} min ago`;
  return `${minutes < 2 * DAY ? countOf(Math.floor(minutes / 60), 'hour') : countOf(dayOf(minutes), 'day')} ago`;
}

export class Times {
  readonly hasDates: boolean;
  /** False without a calendar, and for a plan whose present lies ahead of the phone's, as in a rehearsal. */
  readonly followsClock: boolean;
  readonly now: number;
  private readonly today: number;
  private readonly isInDays: boolean;

  constructor({ plan, now }: Pick<CrewView, 'plan' | 'now'>, clock: Date) {
    const wall = wallOfLocal(clock);
    this.hasDates = plan.hasCalendar;
    this.followsClock = this.hasDates && wall > timeOf(now) - DAY;
    this.now = this.followsClock ? wall : timeOf(now);
    this.today = dayOf(wall);
    this.isInDays = plan.unit !== 'minute' && plan.unit !== 'hour';
  }

  reported(time: number): Reported {
    return this.hasDates ? { date: isoDateTime(time) } : { time };
  }

  moment(time: number): Moment {
    if (!this.hasDates) return { time, text: formatNumber(time) };
    const text = `${WEEKDAY_NAMES[weekdayOf(dayOf(time))]} ${spokenDate(time)} ${clockText(Math.round(time % DAY))}`;
    return { time: 0, date: isoDateTime(time), text };
  }

  /**
   * Leaves out the year that the plan is now in. The days around today are named, and always get their hour, as a
   * start "by today" would seem to leave the whole day.
   */
  text(when: Moment | number): string {
    const moment = typeof when === 'number' ? this.moment(when) : when;
    if (!this.hasDates) return moment.text;
    // The text is searched, as a finish at midnight is written with the day that it ends.
    for (const [offset, word] of Object.entries(NEAR_DAYS)) {
      const midnight = (this.today + Number(offset)) * DAY;
      if (` ${moment.text}`.includes(` ${spokenDate(midnight)}`))
        return `${word} ${clockText(Math.round(timeOf(moment) - midnight))}`;
    }
    return moment.text.replace(` ${civilOf(this.now).year}`, '');
  }

  /** For what is kept, and so may be read on another day. */
  saying(time: number): string {
    return `${this.hasDates ? 'on' : 'at'} ${this.moment(time).text}`;
  }

  /** `at 20`, or a date, which needs no such word. */
  at(when: Moment | number): string {
    return this.hasDates ? this.text(when) : `at ${this.text(when)}`;
  }

  window(first: Moment, last: Moment): string {
    return first.text === last.text ? this.at(first) : `from ${this.text(first)} to ${this.text(last)}`;
  }

  /** What one tap on Start records. With no clock to go by, it is the start that the plan expects. */
  startOf({ chosen, first, heldUntil }: CrewTask): number {
    return this.followsClock
      ? this.now
      : Math.max(this.now, timeOf(chosen ?? first), timeOf(heldUntil ?? first));
  }

  finishOf(task: CrewTask): number {
    return this.followsClock ? this.now : Math.max(this.now, this.expectedEnd(task));
  }

  /** A few likely answers to "when will it be done?". */
  laterFinishes(task: CrewTask): { label: string; time: number }[] {
    const from = Math.max(this.now, timeOf(task.expected ?? task.doneBy));
    if (!this.hasDates) {
      const spans = [0.1, 0.25, 0.5, 1].map((part) => Math.max(1, Math.round(part * task.duration)));
      return [...new Set(spans)].map((span) => ({ label: `+${span}`, time: from + span }));
    }
    const [noun, length, counts] = this.isInDays ? ['day', DAY, [1, 2, 3, 7]] : ['hour', 60, [1, 2, 4, 24]];
    return counts.map((count) => ({ label: `+${countOf(count, noun)}`, time: from + count * length }));
  }

  private expectedEnd({ expected, started, duration, doneBy }: CrewTask): number {
    if (expected) return timeOf(expected);
    return started && !this.hasDates
      ? started.time + duration
      : Math.max(timeOf(doneBy), timeOf(started ?? doneBy));
  }
}
