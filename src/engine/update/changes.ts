// How a plan differs from an earlier state of it, and what that does to its finish and to the published windows.
import { editTasks } from '../../plan/edits.ts';
import { taskLabel } from '../../plan/labels.ts';
import { groupBy } from '../../plan/lookups.ts';
import type { Plan, Task } from '../../plan/plan.ts';
import { crewNames } from '../../plan/text.ts';
import { hasSeveralCalendars } from '../../plan/time/calendars.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { isoDateTime, parseIso } from '../../plan/time/wall-time.ts';
import { shortWindow, wallText } from '../../plan/time/window-text.ts';
import { inNewestVersion, inTiming, renamed, renamingInto } from '../../plan/update/aligning.ts';
import { differences, type Change, type Differences } from '../../plan/update/differences.ts';
import { matchPlans } from '../../plan/update/matching.ts';
import { taking } from '../../plan/update/values.ts';
import { NoScheduleError } from '../network/faults.ts';
import { publishedReader } from '../run/published-windows.ts';
import { isPublished, isRunning } from '../run/publishing.ts';
import { replan, type WindowChange } from '../run/replan.ts';
import type { Schedule } from '../schedule.ts';
import { solve } from '../solve.ts';

export interface Changes extends Differences {
  /** The earliest finish in words, and how much later it has become. A plan without a schedule has none. */
  finish: { was?: string; now?: string; delay?: number; delayText?: string };
  /** Why the plan has no schedule. */
  fault?: string;
  /** The published windows that no longer hold, by crew. Absent if none were published. */
  windows?: Change[];
}

interface Outlook {
  schedule?: Schedule;
  mustTell?: WindowChange[];
  fault?: string;
}

/** Neither the finish nor the loss of a published window depends on the mode, so the quickest will do. */
async function outlookOf(plan: Plan): Promise<Outlook> {
  const goal = { mode: 'etf', leximin: false } as const;
  try {
    return isRunning(plan)
      ? await replan(plan, goal)
      : { schedule: await solve(plan, { ...goal, allowLate: true }) };
  } catch (error) {
    if (error instanceof NoScheduleError) return { fault: error.message };
    throw error;
  }
}

function finishOf(after: Plan, [was, now]: (Schedule | undefined)[], before: Plan): Changes['finish'] {
  const clock = clockOf(after);
  const wallOf = (schedule: Schedule | undefined): number | undefined =>
    parseIso(schedule?.dates?.shortestFinish ?? '');
  function text(plan: Plan, schedule: Schedule | undefined): string | undefined {
    const wall = wallOf(schedule);
    if (wall !== undefined) return wallText(clockOf(plan), wall, 'finish');
    return schedule && clockOf(plan).rounded(schedule.shortestFinish, 'finish');
  }
  const finish = { was: text(before, was), now: text(after, now) };
  if (!was || !now) return finish;
  const [from, to] = [was, now].map((schedule) => {
    const wall = wallOf(schedule);
    return clock.dates && wall !== undefined ? clock.dates.timeAt(wall) : schedule.shortestFinish;
  });
  const delay = Math.abs(to - from) < 1e-6 ? 0 : to - from;
  const delayText = delay ? `${clock.span(Math.abs(delay))} ${delay > 0 ? 'later' : 'earlier'}` : undefined;
  return { ...finish, delay, delayText };
}

function publishedText(plan: Plan, task: Task): string {
  const walls = hasSeveralCalendars(plan) ? publishedReader(plan)(task) : undefined;
  const window = walls && ([isoDateTime(walls[0]), isoDateTime(walls[1])] as const);
  const dates = window && { window, doneBy: window[1] };
  return shortWindow(clockOf(plan), { duration: task.duration, window: task.published ?? [0, 0], dates });
}

/** A window is also lost when its task is gone, or has gone to another crew. */
function lostWindows(promised: Plan, after: Plan, { schedule, mustTell = [] }: Outlook): Changes['windows'] {
  const present = new Map(after.tasks.map((task) => [task.id, task]));
  const told = new Set(mustTell.map(({ task }) => task));
  const changed = new Map(schedule?.tasks.filter(({ id }) => told.has(id)).map((task) => [task.id, task]));
  const lost = promised.tasks.flatMap((task) => {
    const [now, change] = [present.get(task.id), changed.get(task.id)];
    if (!task.published || (now ?? task).actualStart !== undefined) return [];
    let text = now ? change && shortWindow(clockOf(after), change) : 'removed';
    if (now && now.crew !== task.crew) text = `moved to ${crewNames(after)(now.crew)}`;
    return text
      ? { task, name: taskLabel(promised, task), was: publishedText(promised, task), now: text }
      : [];
  });
  const crewName = crewNames(promised);
  const byCrew = [...groupBy(lost, ({ task }) => task.crew).values()].flat();
  return byCrew.map(({ task, ...change }) => ({ crew: crewName(task.crew), ...change }));
}

const takePublished = taking<Task>(['published'], ['publishedFirst', 'publishedLast']);

/** For two plans that use the same ids. The windows that count are those that the earlier plan had published. */
export async function changesOfAligned(before: Plan, after: Plan): Promise<Changes> {
  let tested = after;
  if (isPublished(before)) {
    const { tasks } = inTiming(before, { unit: after.unit, calendar: after.calendar });
    const promised = new Map(tasks.map((task) => [task.id, task]));
    tested = editTasks(after, promised.keys(), (task) => takePublished(task, promised.get(task.id) as Task));
  }
  const [was, now] = [await outlookOf(before), await outlookOf(tested)];
  return {
    ...differences(before, after),
    finish: finishOf(after, [was.schedule, now.schedule], before),
    fault: now.fault,
    windows: isPublished(before) ? lostWindows(before, after, now) : undefined,
  };
}

/** What has changed from one version of a plan to a later one. Tasks are recognised as in an update. */
export function changesBetween(earlier: Plan, later: Plan): Promise<Changes> {
  const [before, after] = [earlier, later].map(inNewestVersion);
  return changesOfAligned(before, renamed(after, renamingInto(before, after, matchPlans(before, after))));
}
