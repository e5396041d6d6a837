// The schedule that the rows show. In the Crews view it has the windows and starts that the crews have sent back.
import type { CheckableTask } from '../../engine/checkable.ts';
import type { Schedule, ScheduledTask } from '../../engine/schedule.ts';
import { MAX_TIME } from '../../plan/limits.ts';
import type { Plan, Task } from '../../plan/plan.ts';
import { calendarOf, clockFor } from '../../plan/time/calendars.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { isoDateTime, parseIso } from '../../plan/time/wall-time.ts';
import { latest } from '../memo.ts';
import type { EditorState } from '../state.ts';
import { lastSchedule } from './results.ts';

function withWindow(plan: Plan, task: Task, own: ScheduledTask, sent: CheckableTask): ScheduledTask {
  const [first, last] = sent.window;
  const moved: ScheduledTask = {
    ...own,
    window: [first, last],
    width: last - first,
    doneBy: last + own.duration,
  };
  const [{ dates }, hours] = [clockOf(plan), clockFor(plan, calendarOf(plan, task)).dates];
  if (!dates || !hours) return moved;
  // A crew's own tool need not write dates, and none writes the finish.
  const [opens, closes] = sent.window.map(
    (time, end) => parseIso(sent.dates?.window[end] ?? '') ?? dates.wallAt(time, 'start'),
  );
  const end = own.duration > 0 ? hours.wallAt(hours.timeAt(closes) + own.duration, 'finish') : closes;
  return {
    ...moved,
    width: hours.timeAt(closes) - hours.timeAt(opens),
    doneBy: dates.timeAt(end),
    dates: {
      ...own.dates,
      window: [isoDateTime(opens), isoDateTime(closes)],
      doneBy: isoDateTime(end),
      wholeDays: undefined,
    },
  };
}

export function mergedSchedule(plan: Plan, whole: Schedule, received: EditorState['received']): Schedule {
  const sent = new Map(received.flatMap(({ schedule }) => schedule.tasks.map((task) => [task.id, task])));
  const tasks = whole.tasks.map((own, at) => {
    const theirs = sent.get(own.id);
    // What has begun is not the crew's to choose, and the merge's verdict names a window that is none.
    if (!theirs || own.state || plan.tasks[at].kind === 'level-of-effort') return own;
    const [first, last] = theirs.window;
    return first >= 0 && first <= last && last <= MAX_TIME
      ? withWindow(plan, plan.tasks[at], own, theirs)
      : own;
  });
  return { ...whole, tasks };
}

const latestMerged = latest(mergedSchedule);

export function shownSchedule(state: EditorState): Schedule | undefined {
  const { view, result, received } = state;
  const schedule = lastSchedule(state);
  const isMerged = schedule && result && view === 'crews' && received.length > 0;
  return isMerged ? latestMerged(result.plan, schedule, received) : schedule;
}
