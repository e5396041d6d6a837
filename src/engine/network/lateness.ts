// The due dates and the deadline that the earliest starts miss, each with the chain that causes it.
import type { Plan } from '../../plan/plan.ts';
import { calendarOf } from '../../plan/time/calendars.ts';
import { isoDateTime } from '../../plan/time/wall-time.ts';
import { chainAlong, tasksAlong, type CompiledPlan } from './compile.ts';
import { NoScheduleError, type LateFault } from './faults.ts';
import { pathTo, type Paths } from './longest-paths.ts';
import { noise, snap } from './time.ts';
import { timelineOf, Timelines } from './timeline.ts';

interface Miss {
  kind: LateFault['kind'];
  task: number;
  /** These two are moments. */
  finish: number;
  limit: number;
}

/** The deadline comes first, and then the due dates, the worst first. Unless lateness is allowed, it throws the worst. */
export function missedLimits(
  plan: Plan,
  compiled: CompiledPlan,
  paths: Paths,
  deadline: number,
  isAllowed: boolean,
): LateFault[] {
  const { size, duration, release, due, roles } = compiled;
  let last: Miss | undefined;
  /** A group's due date is one limit, however many of its tasks miss it. */
  const overdue = new Map<number | string, Miss>();
  const miss = (kind: Miss['kind'], task: number, limit: number): Miss => {
    const finish = timelineOf(compiled, task).finishAt(snap(paths.value[task] + duration[task]));
    return { kind, task, finish, limit };
  };
  for (let task = 0; task < size; task++) {
    if (roles?.[task] === 'finished' || roles?.[task] === 'level-of-effort') continue;
    const timeline = timelineOf(compiled, task);
    const end = snap(paths.value[task] + duration[task]);
    // Only a link that was added for a capacity can push a mandatory task, and that is never allowed.
    if (roles?.[task] === 'mandatory' && paths.value[task] > release[task] + noise(end))
      throw new NoScheduleError(
        plan,
        lateFault(
          plan,
          compiled,
          paths,
          miss('due', task, timeline.finishAt(snap(release[task] + duration[task]))),
        ),
      );
    if (end > due[task] + noise(end)) {
      const own = miss('due', task, timeline.momentAt(due[task], 'finish'));
      const { due: ownDue, chosenStart, group } = plan.tasks[task];
      const key = (ownDue ?? chosenStart) === undefined ? `${own.limit} ${group}` : task;
      if (own.finish > (overdue.get(key)?.finish ?? -Infinity)) overdue.set(key, own);
    }
    if (
      end > timeline.lastFinishBy(deadline) + noise(end) &&
      timeline.finishAt(end) > (last?.finish ?? -Infinity)
    )
      last = miss('deadline', task, deadline);
  }
  const excess = ({ finish, limit }: Miss): number => snap(finish - limit);
  const dues = [...overdue.values()].sort((a, b) => excess(b) - excess(a));
  // A missed due date is the one to throw, because no deadline would mend it.
  const worst = dues.at(0) ?? last;
  if (worst && !isAllowed) throw new NoScheduleError(plan, lateFault(plan, compiled, paths, worst));
  return [...(last ? [last] : []), ...dues].map((each) => lateFault(plan, compiled, paths, each));
}

function lateFault(
  plan: Plan,
  compiled: CompiledPlan,
  { value, via }: Paths,
  { kind, task, finish, limit }: Miss,
): LateFault {
  const timelines = compiled.planTimelines ?? new Timelines(plan);
  const own = timelines.of(calendarOf(plan, plan.tasks[task]));
  const path = pathTo(task, via, compiled.from);
  const starts = tasksAlong(compiled, path, task).map((each) =>
    timelineOf(compiled, each).startAt(value[each]),
  );
  return {
    kind,
    ...chainAlong(plan, compiled, path, task),
    starts: starts.map((start) => timelines.numberAt(start)),
    needs: timelines.numberAt(finish),
    limit: timelines.numberAt(limit),
    shortfall: snap(own.timeAt(finish) - own.timeAt(limit)),
    ...(timelines.isSeveral && {
      dates: { start: isoDateTime(starts[0]), needs: isoDateTime(finish), limit: isoDateTime(limit) },
    }),
  };
}
