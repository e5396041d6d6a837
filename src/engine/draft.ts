// A first answer after an edit, made from the last solution. It keeps that order of work and those widths wherever they
// still fit, which takes one pass and no search. It is checked like any answer, but it is only for show: the full solve
// that follows knows nothing of it, so the same plan always ends with the same windows.
import { placesOf } from '../plan/places.ts';
import type { Plan } from '../plan/plan.ts';
import { widthLimits } from '../plan/settings.ts';
import { withAddedLimits } from './capacity/added-limits.ts';
import { checkWithHints } from './check.ts';
import { gridOf, placeOnGrid } from './grid.ts';
import { NoScheduleError } from './network/faults.ts';
import { buildNetwork, type Network } from './network/network.ts';
import { buildSchedule, type Schedule } from './schedule.ts';
import type { Solution } from './solve.ts';
import { UnsupportedError } from './unsupported.ts';

/** After a change to anything else, such as the deadline or a capacity, the planner is looking for other widths. */
const MAY_DIFFER = new Set(['tasks', 'links', 'groups', 'name', 'version', 'capacityOrder', 'sharing']);

function isEditOf(before: Plan, plan: Plan): boolean {
  const fields = Object.keys({ ...before, ...plan }) as (keyof Plan)[];
  return fields.every((field) => MAY_DIFFER.has(field) || before[field] === plan[field]);
}

/** The plan's network in the last order of work. Undefined when that no longer suits it. */
function networkInOrder(plan: Plan, { addedLinks, addedLimits }: Schedule): Network | undefined {
  const places = placesOf(plan.tasks);
  const links = addedLinks?.filter(({ from, to }) => places.has(from) && places.has(to));
  const limits = addedLimits?.filter(({ task }) => places.has(task));
  try {
    const network = buildNetwork(withAddedLimits(plan, limits), undefined, links);
    return Object.assign(network, limits && { addedLimits: limits });
  } catch (error) {
    if (error instanceof NoScheduleError || error instanceof UnsupportedError) return undefined;
    throw error;
  }
}

/** Undefined when the last solution is no guide, or when a search might find better than to be late. */
export function draftFrom(last: Solution, plan: Plan): Schedule | undefined {
  if (!isEditOf(last.plan, plan)) return undefined;
  const placesBefore = placesOf(last.plan.tasks);
  const network = networkInOrder(plan, last.schedule);
  if (!network || (network.late?.length ?? 0) > (last.schedule.late?.length ?? 0)) return undefined;
  const widthOf = (task: number): number => {
    const before = placesBefore.get(plan.tasks[task].id);
    return before === undefined ? 0 : last.windows.last[before] - last.windows.first[before];
  };
  const windows = placeOnGrid(
    { ...network, enough: widthLimits(plan) },
    gridOf(plan, network),
    network.latest,
    (task, opening) => opening + widthOf(task),
  );
  const schedule = buildSchedule(plan, network, last.schedule, windows);
  // The old order may overload a crew that the edit gave more work.
  return checkWithHints(plan, schedule, network.linkEnds).length === 0 ? schedule : undefined;
}
