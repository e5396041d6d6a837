// What the writers say of a task besides its window: its calendar, its progress, and whether it is late.
import { PLAN_VERSION, type Plan, type Task } from '../../plan/plan.ts';
import type { ScheduledTask } from '../../plan/scheduled-task.ts';
import { formatAmount, nameOf } from '../../plan/text.ts';
import { calendarOf, clockFor, ELAPSED } from '../../plan/time/calendars.ts';
import { clockOf, type Clock } from '../../plan/time/clock.ts';
import { parseIso } from '../../plan/time/wall-time.ts';
import { doneByText, wallText, windowEnds } from '../../plan/time/window-text.ts';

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

export function lateness({ floatHours = 0 }: Pick<ScheduledTask, 'floatHours'>): string | undefined {
  return floatHours < 0 ? `Late: its float is ${formatAmount(floatHours)} h.` : undefined;
}

/** What to tell the crew of a task that has no window to choose from; undefined for any other. */
export function factSentence(
  plan: Plan,
  task: Task,
  times: Omit<ScheduledTask, 'id' | 'crew' | 'earliest' | 'latest'>,
): string | undefined {
  const isEffort = plan.version !== PLAN_VERSION && task.kind === 'level-of-effort';
  if (!times.state && !isEffort) return undefined;
  const clock = clockOf(plan);
  const [[first], done] = [windowEnds(clock, times, 'long'), doneByText(clock, times, 'long')];
  const at = clock.dates ? 'on' : 'at';
  if (times.state === 'finished') return `Started ${at} ${first}. Finished ${at} ${done}.`;
  if (times.state === 'started') {
    const { dates, resume } = times;
    const goesOn = dates?.resume
      ? wallText(clock, parseIso(dates.resume) as number, 'start', 'long')
      : resume === undefined
        ? ''
        : clock.rounded(resume, 'start');
    return `Started ${at} ${first}. ${goesOn && `The rest starts ${at} ${goesOn}. `}Expected to end ${at} ${done}.`;
  }
  return `A level of effort, from ${first} to ${done}.`;
}
