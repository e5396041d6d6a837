import { changed, mapped, updateEachTask } from '../../plan/edits.ts';
import { MAX_TIME } from '../../plan/limits.ts';
import type { Plan } from '../../plan/plan.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { hasCapacities } from '../capacity/pools.ts';
import { NoScheduleError } from '../network/faults.ts';
import { longestPaths } from '../network/longest-paths.ts';
import { buildNetwork, type Network } from '../network/network.ts';
import { roleOf } from '../network/rules.ts';
import { snap } from '../network/time.ts';
import { timelineOf, Timelines } from '../network/timeline.ts';
import { momentWriter, onWholeMinute } from '../with-bounds.ts';

/** A task that has started keeps its start, which is no longer a choice. */
export function withoutChosenStarts(plan: Plan): Plan {
  return updateEachTask(plan, ({ actualStart }) =>
    actualStart === undefined ? { chosenStart: undefined } : {},
  );
}

/** A choice must fit the plan's stored order. If the plan has none, a later search fits the choice in. */
function roomToChoose(plan: Plan): Network {
  if (!hasCapacities(plan)) return buildNetwork(plan);
  const ids = new Set(plan.tasks.map(({ id }) => id));
  const open = new Set(plan.tasks.filter((task) => roleOf(plan, task) === 'open').map(({ id }) => id));
  const added = plan.capacityOrder?.links.filter(({ from, to }) => ids.has(from) && open.has(to));
  try {
    if (added) return buildNetwork(plan, plan.deadline, added);
  } catch (error) {
    if (!(error instanceof NoScheduleError)) throw error;
  }
  return buildNetwork(plan, plan.deadline ?? MAX_TIME);
}

/** A time on the plan's calendar, or minutes on the wall clock. */
export type Wish = number | { wall: number };

function momentOfWish(plan: Plan, timelines: Timelines, wish: Wish): number {
  if (typeof wish === 'number') return timelines.ofPlan.startAt(wish);
  const { dates } = clockOf(plan);
  if (!dates) throw new RangeError('A start on the wall clock needs a plan that has a calendar.');
  return timelines.isSeveral ? wish.wall : dates.timeAt(wish.wall);
}

/**
 * Settles a task on the allowed start nearest to `wish`, and moves other chosen starts as far as that needs.
 * A task that has started, is mandatory or is level of effort has no choice, and the plan then stays as it is.
 */
export function chooseStart(plan: Plan, id: string, wish: Wish): Plan {
  const own = plan.tasks.findIndex((task) => task.id === id);
  if (own < 0) throw new RangeError(`There is no task with the id ${id}.`);
  const isFree = plan.tasks.map((task) => roleOf(plan, task) === 'open' && task.actualStart === undefined);
  if (!isFree[own]) return plan;
  const network = roomToChoose(withoutChosenStarts(plan));
  const { earliest, latest } = network;
  const timelines = new Timelines(plan);
  const nearest = (task: number, moment: number, least: number, most: number): number => {
    const timeline = timelineOf(network, task);
    return Math.max(least, onWholeMinute(timeline, Math.min(most, timeline.timeAt(moment))));
  };
  const start = snap(nearest(own, momentOfWish(plan, timelines, wish), earliest[own], latest[own]));
  const negatedMost = longestPaths(
    network,
    latest.with(own, start).map((time) => -time),
    { backward: true },
  ).value;
  const wanted = earliest.map((time, task) => {
    const chosen = isFree[task] ? timelines.momentOf(plan.tasks[task], 'chosenStart') : undefined;
    return chosen === undefined ? time : nearest(task, chosen, time, 0 - negatedMost[task]);
  });
  const starts = longestPaths(network, wanted.with(own, start)).value;
  const write = momentWriter(plan);
  const tasks = mapped(plan.tasks, (task, at) =>
    at === own || (isFree[at] && task.chosenStart !== undefined)
      ? write(task, 'chosenStart', timelineOf(network, at).startAt(starts[at]))
      : task,
  );
  return changed(plan, { tasks });
}
