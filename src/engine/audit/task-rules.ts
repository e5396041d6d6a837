// The rules about single tasks. Each gives its cases, or says why the plan's data do not allow it.
import type { Plan, Task } from '../../plan/plan.ts';
import { calendarOf, clockFor, ELAPSED } from '../../plan/time/calendars.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { spanOfTask } from '../../plan/time/elapsed.ts';
import { wallOfMoment } from '../../plan/time/moments.ts';
import { floatOf } from '../../plan/time/task-text.ts';
import { isBefore, momentText, whenAt, whenOf, type MomentKey } from '../../plan/time/when.ts';
import { noise } from '../network/time.ts';
import { INSTANT, timelineOf, Timelines } from '../network/timeline.ts';
import { scheduledTasks } from '../scheduled-tasks.ts';
import { MOST_DAYS } from './rules.ts';
import { isUnfinished, type Case, type Subject } from './subject.ts';

export type Verdict = Case[] | { skipped: string };
type Details = Omit<Case, 'tasks'>;

export const HAS_LOOP = { skipped: 'The plan has a loop.' };
const HAS_NO_UNIT = { skipped: 'The plan’s times have no unit.' };

function casesOf({ plan }: Subject, test: (task: Task, at: number) => Details | false | undefined): Case[] {
  return plan.tasks.flatMap((task, at) => {
    const details = test(task, at);
    return details ? { tasks: [task.id], ...details } : [];
  });
}

/** An amount of the task's own time in working days, of which a week of elapsed time has five. */
function workingDays(plan: Plan, task: Task, amount: number): number {
  const calendar = calendarOf(plan, task);
  const { minutes, unit = 'day' } = clockFor(plan, calendar);
  return ((amount * minutes[unit]) / minutes.day) * (calendar === ELAPSED.id ? 5 / 7 : 1);
}

/** The unfinished tasks whose amount, in working days, passes a test. The largest comes first. */
function measured(subject: Subject, amounts: number[], test: (days: number) => boolean): Case[] {
  const { plan, roles } = subject;
  return plan.tasks
    .map((task, at) => ({ task, at, days: workingDays(plan, task, amounts[at]) }))
    .filter(({ at, days }) => isUnfinished(roles[at]) && test(days))
    .sort((a, b) => Math.abs(b.days) - Math.abs(a.days))
    .map(({ task, at }) => ({ tasks: [task.id], note: spanOfTask(plan, task, amounts[at]) }));
}

const isTooLong = (days: number): boolean => days > MOST_DAYS + noise(days);

export function floatCases(subject: Subject): Record<'high-float' | 'negative-float', Verdict> {
  const { plan, network } = subject;
  if (!network) return { 'high-float': HAS_LOOP, 'negative-float': HAS_LOOP };
  const windows = { first: network.earliest, last: network.earliest };
  const floats = scheduledTasks(plan, network, windows).map((times) => floatOf(times) ?? 0);
  return {
    'high-float': clockOf(plan).unit ? measured(subject, floats, isTooLong) : HAS_NO_UNIT,
    'negative-float': measured(subject, floats, (days) => days < 0),
  };
}

export function longTasks(subject: Subject): Verdict {
  const { plan, network } = subject;
  const left = plan.tasks.map((task, at) => network?.duration[at] ?? task.remaining ?? task.duration);
  return clockOf(plan).unit ? measured(subject, left, isTooLong) : HAS_NO_UNIT;
}

export function hardConstraints(subject: Subject): Verdict {
  const { plan, roles, network } = subject;
  // A crew's own plan has its hand-offs as due dates.
  const handsOver = new Set(plan.partOf?.handoffs.map(({ task }) => task));
  return casesOf(subject, (task, at) => {
    if (roles[at] !== 'mandatory') {
      const isDue = isUnfinished(roles[at]) && task.due !== undefined && !handsOver.has(task.id);
      return isDue && { note: `Due ${momentText(plan, task, 'due')}` };
    }
    const note =
      task.mandatoryStart === undefined
        ? `Must finish ${momentText(plan, task, 'mandatoryFinish')}`
        : `Must start ${momentText(plan, task, 'mandatoryStart')}`;
    if (!network) return { note };
    const start = timelineOf(network, at).startAt(network.earliest[at]);
    const release = network.timelines ? whenAt(plan, start) : { time: start };
    return { note, fix: { kind: 'release-task', task: task.id, release } };
  });
}

export function invalidDates(subject: Subject): Verdict {
  const { plan, roles } = subject;
  const now = whenOf(plan, plan, 'now');
  if (!now) return { skipped: 'The plan has no data date.' };
  function recordedAhead(task: Task, key: MomentKey, verb: string): Details | undefined {
    const when = whenOf(plan, task, key);
    if (!when || !now || !isBefore(now, when)) return undefined;
    return { note: `${verb} ${momentText(plan, task, key)}`, fix: { kind: 'move-data-date', now: when } };
  }
  function plannedBehind(task: Task, key: MomentKey, verb: string): Details | undefined {
    const when = whenOf(plan, task, key);
    const isBehind = when && now && task.actualStart === undefined && isBefore(when, now);
    return isBehind ? { note: `Was to ${verb} ${momentText(plan, task, key)}` } : undefined;
  }
  return casesOf(
    subject,
    (task, at) =>
      roles[at] !== 'level-of-effort' &&
      (recordedAhead(task, 'actualFinish', 'Finished') ??
        recordedAhead(task, 'actualStart', 'Started') ??
        plannedBehind(task, 'mandatoryStart', 'start') ??
        plannedBehind(task, 'mandatoryFinish', 'finish') ??
        plannedBehind(task, 'chosenStart', 'start')),
  );
}

export function tasksWithoutCrew(subject: Subject): Verdict {
  const { plan, roles } = subject;
  if (plan.crews.length === 0) return { skipped: 'The plan has no crews.' };
  return casesOf(subject, ({ crew, duration }, at) => isUnfinished(roles[at]) && duration > 0 && !crew && {});
}

export function missedWindows(subject: Subject): Verdict {
  const { plan, roles, network } = subject;
  if (!plan.tasks.some(({ published }) => published)) return { skipped: 'No windows are published.' };
  if (!network) return HAS_LOOP;
  const timelines = new Timelines(plan);
  return casesOf(subject, (task, at) => {
    if (!task.published || !isUnfinished(roles[at])) return false;
    const closes = timelines.isSeveral ? wallOfMoment(plan, task, 'publishedLast') : task.published[1];
    const start =
      timelines.momentOf(task, 'actualStart') ?? timelineOf(network, at).startAt(network.earliest[at]);
    return start > (closes as number) + INSTANT && {};
  });
}
