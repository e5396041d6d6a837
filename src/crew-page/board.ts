// Sorts a crew's tasks by what it can do about them, as they will stand once the waiting reports have arrived.
import { groupBy } from '../plan/lookups.ts';
import type { CrewHandoff, CrewTask, CrewView, Report } from '../server/api.ts';
import { isReport, isWaiting, type Item } from './outbox.ts';
import { timeOf, type Times } from './times.ts';

export const STAGES = ['started', 'ready', 'waiting', 'next', 'finished'] as const;
export type Stage = (typeof STAGES)[number];

export interface Row {
  task: CrewTask;
  stage: Stage;
  /** The crew's own tasks that hold it back. */
  after: CrewTask[];
  isUnsent: boolean;
}

export interface Board {
  rows: Row[];
  removed: CrewView['removed'];
}

function withReport(task: CrewTask, { id, kind, ...when }: Report, times: Times): CrewTask {
  if (kind === 'undo') return task;
  const [moment, next] = [times.moment(timeOf(when)), { ...task, undo: { of: id, kind } }];
  if (kind === 'choose') return { ...next, chosen: moment };
  if (kind === 'expect') return { ...next, expected: moment };
  if (kind === 'start' && task.duration > 0) return { ...next, state: 'started', started: moment };
  return { ...next, state: 'finished', started: task.started ?? moment, finished: moment };
}

/** For a report that the server has taken. What it replaced comes back with the server's answer. */
function withUndo(task: CrewTask): CrewTask {
  const [kind, next] = [task.undo?.kind, { ...task, undo: undefined }];
  if (kind === 'choose') return { ...next, chosen: undefined };
  if (kind === 'expect') return { ...next, expected: undefined };
  if (kind === 'finish' && task.duration > 0) return { ...next, state: 'started', finished: undefined };
  return { ...next, state: 'open', started: undefined, finished: undefined };
}

function withReports(task: CrewTask, reports: readonly Report[], times: Times): CrewTask {
  // A report can arrive although its receipt does not.
  const unknown = reports.slice(reports.findIndex(({ id }) => id === task.undo?.of) + 1);
  const earlier: CrewTask[] = [];
  return unknown.reduce((sofar, report) => {
    if (report.kind === 'undo')
      return sofar.undo?.of === report.of ? (earlier.pop() ?? withUndo(sofar)) : sofar;
    earlier.push(sofar);
    return withReport(sofar, report, times);
  }, task);
}

export const isAwaited = ({ state }: CrewHandoff): boolean => state !== 'done';

/** A milestone starts as it finishes. */
export const holdsStart = ({ duration }: CrewTask, { holds }: CrewHandoff): boolean =>
  holds === 'start' || duration === 0;

function stageOf(task: CrewTask, after: readonly CrewTask[], times: Times): Stage {
  if (task.state !== 'open') return task.state;
  const hasCome = timeOf(task.chosen ?? task.first) <= times.now;
  const waits = task.waits.filter((wait) => holdsStart(task, wait) && isAwaited(wait));
  const isHeld = task.heldUntil === null || (task.heldUntil && timeOf(task.heldUntil) > times.now);
  if (waits.some(({ state }) => state === 'at-risk') && after.length === 0) return 'waiting';
  if (after.length > 0) return 'next';
  if (waits.length > 0) return hasCome ? 'waiting' : 'next';
  // With no clock, time moves only by reports, so a task that waits for nothing but time is ready.
  if (!times.followsClock) return 'ready';
  return !hasCome ? 'next' : isHeld ? 'waiting' : 'ready';
}

export function boardOf(view: CrewView, items: readonly Item[], times: Times): Board {
  const waiting = items.filter(isWaiting);
  const reports = groupBy(
    waiting.filter(isReport).map(({ report }) => report),
    ({ task }) => task,
  );
  // The read-only link has nobody who could say that they have seen a change.
  const isSeen = !view.crew || waiting.some((item) => !isReport(item) && item.seen.revision >= view.revision);
  const tasks = new Map(
    view.tasks.map((given) => {
      const task = withReports(given, reports.get(given.id) ?? [], times);
      return [task.id, isSeen && task.changed ? { ...task, changed: undefined } : task];
    }),
  );
  const rows = [...tasks.values()].map((task) => {
    const after = task.after.flatMap((id) => tasks.get(id) ?? []).filter(({ state }) => state !== 'finished');
    return { task, after, stage: stageOf(task, after, times), isUnsent: reports.has(task.id) };
  });
  return { rows, removed: isSeen ? [] : view.removed };
}
