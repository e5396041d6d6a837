import { placesOf } from '../../plan/places.ts';
import type { Link, Position, Task } from '../../plan/plan.ts';
import type { Size } from '../shapes.ts';

/** How many steps along the plan's links the tasks of a group lie: on average, and at most. */
export interface Rank {
  mean: number;
  last: number;
}

/** All that a layout needs, in a form that passes to a worker at no cost. */
export interface LinkGraph {
  size: number;
  /** The places of each link's two tasks, in turn. */
  ends: Int32Array;
  /** Absent where all are cards. */
  sizes?: readonly Size[];
  /** A loop is cut before its lowest rank, or else before its first place. */
  ranks?: readonly Rank[];
  /** Whether frames whose work runs side by side share a column, although a link joins them. */
  isStacked?: boolean;
}

/** The x and y of each card's top left corner, in turn. */
export type Corners = Float64Array;

export type Layout = (graph: LinkGraph) => Corners;

/** Links that name a group, or a task that is not in the list, are left out. */
export function linkGraph(tasks: readonly Task[], links: readonly Link[]): LinkGraph {
  const places = placesOf(tasks);
  const ends = new Int32Array(2 * links.length);
  let count = 0;
  for (const link of links) {
    const from = places.get(link.from);
    const to = places.get(link.to);
    if (from === undefined || to === undefined || from === to) continue;
    ends[count++] = from;
    ends[count++] = to;
  }
  return { size: tasks.length, ends: ends.subarray(0, count) };
}

export function positionsOf(tasks: readonly { id: string }[], corners: Corners): Map<string, Position> {
  const positions = new Map<string, Position>();
  tasks.forEach(({ id }, at) => positions.set(id, { x: corners[2 * at], y: corners[2 * at + 1] }));
  return positions;
}

/** dagre untangles a small plan best, but gives every long link room of its own, which makes a large one several times too tall. */
export function isSmall({ size, ends }: LinkGraph): boolean {
  return size <= 60 && ends.length <= 2 * 100;
}
