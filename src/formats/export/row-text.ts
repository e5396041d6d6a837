// A task's times in dates and in words. The schedule's dates are the truth: with several calendars or with progress,
// its numbers alone cannot give them.
import { PLAN_VERSION, type Plan, type Task } from '../../plan/plan.ts';
import { formatNumber, nameOf } from '../../plan/text.ts';
import { calendarOf, clockFor, ELAPSED } from '../../plan/time/calendars.ts';
import { clockOf, type Clock } from '../../plan/time/clock.ts';
import {
  clockText,
  DAY,
  dayOf,
  parseIso,
  spokenDate,
  WEEKDAY_NAMES,
  weekdayOf,
} from '../../plan/time/wall-time.ts';
import { doneByText, windowDates, windowEnds } from '../../plan/time/window-text.ts';
import type { ExportedTask } from './schedule.ts';

type Times = Pick<ExportedTask, 'duration' | 'window' | 'dates' | 'doneBy'>;

/** The first start, the last start and the last finish as wall times. The clock must have dates. */
export function wallsOf(clock: Clock, times: Times): number[] {
  const { dates } = times;
  return dates
    ? [...dates.window, dates.doneBy].map((date) => parseIso(date) as number)
    : windowDates(clock, times);
}

/** `Sat 6 Mar 2027 08:00`. */
export function wallInWords(wall: number): string {
  const day = dayOf(wall);
  return `${WEEKDAY_NAMES[weekdayOf(day)]} ${spokenDate(wall)} ${clockText(wall - day * DAY)}`;
}

/** The same three in words. */
export function timesInWords(clock: Clock, times: Times): string[] {
  if (times.doneBy === undefined)
    return [...windowEnds(clock, times, 'long'), doneByText(clock, times, 'long')];
  if (clock.dates) return wallsOf(clock, times).map(wallInWords);
  return [...windowEnds(clock, times), clock.moment(clock.round(times.doneBy, 'up'), 'finish')];
}

/** Undefined for the plan's own calendar. */
export function calendarName(plan: Plan, task: Task): string | undefined {
  const id = calendarOf(plan, task);
  const calendar =
    id === ELAPSED.id ? ELAPSED : plan.calendars?.find((each) => id !== undefined && each.id === id);
  return calendar && nameOf(calendar);
}

/** `2 d`, `3 d of elapsed time` or `2 d on the calendar Nights`. */
export function spanInWords(plan: Plan, task: Task, spell: (clock: Clock) => string): string {
  const id = calendarOf(plan, task);
  if (id === undefined) return spell(clockOf(plan));
  const span = spell(clockFor(plan, id));
  return id === ELAPSED.id
    ? `${span} of elapsed time`
    : `${span} on the calendar ${calendarName(plan, task)}`;
}

export function lateness({ floatHours = 0 }: Pick<ExportedTask, 'floatHours'>): string | undefined {
  return floatHours < 0 ? `Late: its float is ${formatNumber(floatHours)} h.` : undefined;
}

/** What to tell the crew of a task that has no window to choose from; undefined for any other. */
export function factSentence(
  plan: Plan,
  task: Task,
  times: Times & Pick<ExportedTask, 'state' | 'resume'>,
): string | undefined {
  const isEffort = plan.version !== PLAN_VERSION && task.kind === 'level-of-effort';
  if (!times.state && !isEffort) return undefined;
  const clock = clockOf(plan);
  const [first, , done] = timesInWords(clock, times);
  const at = clock.dates ? 'on' : 'at';
  if (times.state === 'finished') return `Started ${at} ${first}. Finished ${at} ${done}.`;
  if (times.state === 'started') {
    const { dates, resume } = times;
    const goesOn = dates?.resume
      ? wallInWords(parseIso(dates.resume) as number)
      : resume === undefined
        ? ''
        : clock.rounded(resume, 'start');
    return `Started ${at} ${first}. ${goesOn && `The rest goes on ${at} ${goesOn}. `}Expected to end ${at} ${done}.`;
  }
  return `A level of effort, from ${first} to ${done}.`;
}
