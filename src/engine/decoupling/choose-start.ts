import { updateEachTask } from '../../plan/edits.ts';
import { MAX_TIME } from '../../plan/limits.ts';
import type { Plan } from '../../plan/plan.ts';
import { hasCapacities } from '../capacity/pools.ts';
import { NoScheduleError } from '../network/faults.ts';
import { longestPaths } from '../network/longest-paths.ts';
import { buildNetwork, type Network } from '../network/network.ts';
import { snap } from '../network/time.ts';

export function withoutChosenStarts(plan: Plan): Plan {
  return updateEachTask(plan, () => ({ chosenStart: undefined }));
}

/** A choice must fit the plan's stored order. If the plan has none, a later search fits the choice in. */
function roomToChoose(plan: Plan): Network {
  if (!hasCapacities(plan)) return buildNetwork(plan);
  const ids = new Set(plan.tasks.map(({ id }) => id));
  const added = plan.capacityOrder?.links.filter(({ from, to }) => ids.has(from) && ids.has(to));
  try {
    if (added) return buildNetwork(plan, plan.deadline, added);
  } catch (error) {
    if (!(error instanceof NoScheduleError)) throw error;
  }
  return buildNetwork(plan, plan.deadline ?? MAX_TIME);
}

/** Settles a task on the allowed start nearest to `wish`, and moves other chosen starts as far as that needs. */
export function chooseStart(plan: Plan, id: string, wish: number): Plan {
  const network = roomToChoose(withoutChosenStarts(plan));
  const { earliest, latest } = network;
  const own = plan.tasks.findIndex((task) => task.id === id);
  if (own < 0) throw new RangeError(`There is no task with the id ${id}.`);
  const start = snap(Math.max(earliest[own], Math.min(latest[own], wish)));
  const least = longestPaths(network, earliest.with(own, start)).value;
  const negatedMost = longestPaths(
    network,
    latest.with(own, start).map((time) => -time),
    { backward: true },
  ).value;
  return updateEachTask(plan, ({ chosenStart }, at) => {
    if (at === own) return { chosenStart: start };
    return chosenStart === undefined
      ? {}
      : { chosenStart: Math.max(least[at], Math.min(0 - negatedMost[at], chosenStart)) };
  });
}
