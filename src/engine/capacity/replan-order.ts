// The order of a plan that is under way. It follows the published windows, and changes only when that
// saves the deadline or a due date.
import type { AddedLink, Plan } from '../../plan/plan.ts';
import { snap } from '../network/time.ts';
import { timelineOf } from '../network/timeline.ts';
import { publishedWindows } from '../run/published-windows.ts';
import type { Windows } from '../windows.ts';
import { firstAnswer, noOrderError } from './first-answer.ts';
import { firstPlacements } from './first-placements.ts';
import { networkWithOrder } from './ordered-network.ts';
import { adaptOrder, repairOrder, type Order } from './orders.ts';
import type { PlacedOrder, Placer } from './placer.ts';
import { withAmounts } from './pools.ts';
import { meets, type AddedArc } from './problem.ts';
import { completeOrder } from './resource-flow.ts';
import { SearchInput } from './search-input.ts';
import { Sorter } from './sorting.ts';

/** Added arcs that leave the published windows whole. Tasks with no published window are fitted in later. */
function publishedArcs(input: SearchInput, { first, last }: Windows): AddedArc[] {
  const { plan, problem, isFact } = input;
  const inTicks = (times: Float64Array, task: number): number =>
    isFact[task] ? problem.release[task] : Math.max(0, times[task]) / problem.tick;
  const starts = problem.duration.map((_, task) => inTicks(first, task));
  const ends = problem.duration.map((length, task) => inTicks(last, task) + length);
  const stored = input
    .arcsOf(plan.capacityOrder?.links ?? [])
    .filter(({ from, to }) => ends[from] <= starts[to] + problem.tolerance);

  const turn = starts.map((start, task) => (isFact[task] ? -1 : start));
  const list = new Sorter(problem.size).sort(problem.graph.order.slice(), turn);
  const pools = problem.pools.map((pool) =>
    withAmounts(pool, (task, amount) => (isFact[task] || first[task] > -Infinity ? amount : 0)),
  );
  return completeOrder({ ...problem, pools }, stored, { list, starts, ends }, false);
}

function searchedOrder(input: SearchInput, published: Windows, keepsLate: boolean): Order {
  const { problem } = input;
  const deadline = input.deadlineFor(0);
  const kept = adaptOrder(problem, publishedArcs(input, published));
  const repaired = kept && repairOrder(problem, kept, deadline);
  if (repaired && meets(problem, repaired, deadline)) return repaired;

  // Telling every crew of a new order is worth it only if that order is on time.
  const fresh = firstAnswer(input, undefined);
  if (fresh.shortest && meets(problem, fresh.shortest, deadline)) return fresh.shortest;
  if (repaired) return keepsLate ? kept : repaired;
  if (!fresh.shortest) throw noOrderError(input, fresh);
  return fresh.shortest;
}

/** Places each task over its whole published window, and then those that have none. */
function publishedOrder(input: SearchInput, placer: Placer, published: Windows): PlacedOrder | undefined {
  const { plan, unlimited, isFact } = input;
  const { first, last } = published;
  const isKept = (link: AddedLink): boolean => {
    const [from, to] = input.placesOf([link.from, link.to]);
    if (!(last[from] > -Infinity && first[to] > -Infinity)) return false;
    const finish = timelineOf(unlimited, from).finishAt(snap(last[from] + unlimited.duration[from]));
    return finish <= timelineOf(unlimited, to).startAt(first[to]) + placer.tolerance;
  };
  const frame = placer.frameFor(plan.capacityOrder?.links.filter(isKept) ?? []) ?? placer.frameFor([]);
  const turnOf = (task: number): number =>
    first[task] > -Infinity
      ? timelineOf(unlimited, task).startAt(first[task])
      : isFact[task]
        ? -Number.MAX_VALUE
        : Number.MAX_VALUE;
  const turn = first.map((_, task) => turnOf(task));
  const placement =
    frame &&
    placer.place(
      frame,
      unlimited.order.toSorted((a, b) => turn[a] - turn[b]),
      published,
    );
  return placement && placer.orderOf(placement);
}

function placedOrder(input: SearchInput, placer: Placer, published: Windows): PlacedOrder {
  const isOnTime = (order: PlacedOrder): boolean =>
    !networkWithOrder(input, order, input.deadline).late?.length;
  const kept = published.first.some(Number.isFinite) ? publishedOrder(input, placer, published) : undefined;
  if (kept && isOnTime(kept)) return kept;
  const stored = kept ? undefined : input.plan.capacityOrder;
  const placements = firstPlacements(input, placer, stored, firstAnswer(input, stored));
  const fresh = placements && placer.orderOf(placements.shortest);
  if (fresh && (!kept || isOnTime(fresh))) return fresh;
  if (!kept) throw noOrderError(input, { bound: 0, stuckTasks: placer.stuckTasks });
  return kept;
}

/** `live` is the plan as it now stands. With `keepsLate`, the order changes only if that makes it on time. */
export function orderForReplan(live: Plan, keepsLate: boolean): PlacedOrder {
  const input = new SearchInput(live);
  const published = publishedWindows(live, input.unlimited);
  if (input.placer) return placedOrder(input, input.placer, published);
  if (input.problem.pools.length === 0) return { links: [], limits: [] };
  return { links: input.linksOf(searchedOrder(input, published, keepsLate).added), limits: [] };
}
