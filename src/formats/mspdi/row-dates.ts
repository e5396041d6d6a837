// The dates that the rows of a written file show until MS Project schedules them. Every plan must get some, also one
// that has no windows, so they come from one pass along the links and not from the engine.
import { groupBy } from '../../plan/lookups.ts';
import type { Link, Plan, Task } from '../../plan/plan.ts';
import { calendarOf, lagCalendarOf } from '../../plan/time/calendars.ts';
import { orderNodes } from './row-order.ts';
import type { WrittenTimes } from './written-times.ts';

/** Wall times. */
export interface RowDates {
  start: number;
  finish: number;
  /** Of a task that is under way: when its remaining work goes on, and how long that is. */
  rest?: { resume: number; duration: number };
  /** Only the data date keeps it from starting earlier. */
  isHeldByNow?: boolean;
}

/** By the id of each task, and of each group that holds any. `given` has starts that the caller chose. */
export function rowDates(
  plan: Plan,
  times: WrittenTimes,
  given: (id: string) => number | undefined,
): Map<string, RowDates> {
  const { tasks, groups = [] } = plan;
  const byId = new Map(tasks.map((task) => [task.id, task]));
  const links = plan.links.filter(({ from }) => byId.get(from)?.kind !== 'level-of-effort');
  const linksInto = groupBy(links, ({ to }) => to);
  const { ends, order } = orderNodes({ ...plan, links });
  const dates = new Map<string, RowDates>();
  const floors = new Map<string | undefined, number>();
  const now = plan.progress ? (times.wallOf(plan, 'now') ?? times.start) : undefined;

  /** A link to a group's finish delays none of its tasks here, as any one of them could meet it. */
  function allowedBy(link: Link, task: Task | undefined): number {
    const { from, type = 'FS', lag = 0 } = link;
    const leaves = dates.get(from)?.[type[0] === 'S' ? 'start' : 'finish'];
    if (leaves === undefined || (!task && type[1] === 'F')) return -Infinity;
    const reached = lag
      ? times.add(lagCalendarOf(plan, link, byId.get(from)), leaves, lag, 'finish')
      : leaves;
    return task?.duration && type[1] === 'F'
      ? times.add(calendarOf(plan, task), reached, -task.duration, 'start')
      : reached;
  }

  function place(task: Task, earliest: number): RowDates {
    const { duration } = task;
    const id = calendarOf(plan, task);
    const [began, ended, fixedFinish] = (['actualStart', 'actualFinish', 'mandatoryFinish'] as const).map(
      (moment) => times.wallOf(task, moment),
    );
    if (now !== undefined && began !== undefined) {
      if (ended !== undefined) return { start: began, finish: ended };
      const left = task.remaining ?? Math.max(0, duration - times.between(id, began, now));
      const resume = Math.max(now, began, times.wallOf(task, 'resume') ?? now);
      return {
        start: began,
        finish: Math.max(resume, times.add(id, resume, left, 'finish')),
        rest: { resume, duration: left },
      };
    }
    const wanted =
      began ??
      times.wallOf(task, 'mandatoryStart') ??
      (fixedFinish !== undefined && duration > 0
        ? times.add(id, fixedFinish, -duration, 'start')
        : fixedFinish) ??
      times.wallOf(task, 'chosenStart') ??
      given(task.id) ??
      Math.max(earliest, now ?? earliest);
    const isHeldByNow = now !== undefined && times.between(id, earliest, now) > 0;
    // A milestone is dated as the work before it ends, not on the morning after.
    if (duration === 0 && times.hasSeveralCalendars) return { start: wanted, finish: wanted, isHeldByNow };
    const finish = times.add(id, wanted, duration, 'finish');
    return { start: Math.min(finish, times.add(id, wanted, 0, 'start')), finish, isHeldByNow };
  }

  for (const node of order) {
    const task = tasks.at(node);
    const item = task ?? groups[(node - tasks.length) >> 1];
    const { id, group } = item;
    if (node === ends.get(id)?.[0]) {
      const earliest = (linksInto.get(id) ?? []).reduce(
        (most, link) => Math.max(most, allowedBy(link, task)),
        Math.max(floors.get(group) ?? times.start, times.wallOf(item, 'release') ?? times.start),
      );
      if (task) dates.set(id, place(task, earliest));
      else floors.set(id, earliest);
    }
    const own = dates.get(id);
    if (group === undefined || !own || node !== ends.get(id)?.[1]) continue;
    const { start, finish } = dates.get(group) ?? own;
    dates.set(group, { start: Math.min(start, own.start), finish: Math.max(finish, own.finish) });
  }
  return dates;
}
