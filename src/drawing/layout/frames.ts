// Lays groups out from the inside: what a group holds is placed first, and its frame is then one box among its neighbours.
import type { Position } from '../../plan/plan.ts';
import { CARD_SIZE, FRAME, isFrame } from '../diagram/card.ts';
import { cornerAt, packCorners } from '../diagram/find.ts';
import type { Box, Size } from '../shapes.ts';
import { layOutInColumns } from './columns.ts';
import type { Corners, Layout } from './graph.ts';
import { withLooseBelow } from './loose.ts';
import { levelsOf, TOP, type Level, type Levels, type NestedGraph } from './nesting.ts';
import { boxAround, ORIGIN } from './placing.ts';

export function frameAround(boxes: readonly Box[]): Box {
  const { x, y, width, height } = boxAround(boxes);
  const { top, side } = FRAME;
  return { x: x - side, y: y - top, width: width + 2 * side, height: height + top + side };
}

/** The diagram is about this many times as wide as it is high. */
const SCREEN_SHAPE = 2.5;
/** Stacked frames have links that run backward, so stacking must save this share of a diagram wider than the screen. */
const LEAST_SAVING = 0.25;
const SCREEN_WIDTH = 2000;

/** The boxes of a level, where its links put them. `layOut` is for a level of cards alone. */
export function byLinks(
  { ends, ranks }: Level,
  sizes: readonly Size[],
  layOut: Layout = layOutInColumns,
): Box[] {
  const graph = { size: sizes.length, ends: Int32Array.from(ends), ranks };
  const boxesAt = (corners: Corners): Box[] =>
    sizes.map(({ width, height }, at) => ({ ...cornerAt(corners, at), width, height }));
  if (!sizes.some(isFrame)) return boxesAt(withLooseBelow(graph, layOut));

  const inColumns = (isStacked: boolean): { boxes: Box[]; reach: number } => {
    const boxes = boxesAt(withLooseBelow({ ...graph, sizes, isStacked }, layOutInColumns));
    const { width, height } = boxAround(boxes);
    return { boxes, reach: Math.max(width, SCREEN_SHAPE * height) };
  };
  const plain = inColumns(false);
  const stacked = plain.reach > SCREEN_WIDTH ? inColumns(true) : plain;
  return (stacked.reach < (1 - LEAST_SAVING) * plain.reach ? stacked : plain).boxes;
}

export interface Nester {
  /** Where a task or a collapsed group would like to be. Undefined for an open group. */
  cardOf: (node: number) => Position | undefined;
  /** Places a level. It gets each card where it would like to be, and each frame around what was placed in it. */
  place: (level: Level, wishes: Box[], group: number) => Box[];
}

/** The box of every node that is on show, each after that of its group. */
export function nest(levels: Levels, { cardOf, place }: Nester): Map<number, Box> {
  const placed = new Map<number, { boxes: Box[]; frame: Box }>();
  function measure(group: number): Box {
    const level = levels.get(group) as Level;
    const wishes = level.nodes.map((node) => {
      const corner = cardOf(node);
      return corner ? { x: corner.x, y: corner.y, ...CARD_SIZE } : measure(node);
    });
    const boxes = place(level, wishes, group);
    const frame = frameAround(boxes);
    placed.set(group, { boxes, frame });
    return frame;
  }
  measure(TOP);

  const found = new Map<number, Box>();
  function put(group: number, corner?: Position): void {
    const own = placed.get(group);
    if (!own) return;
    const [across, down] = corner ? [corner.x - own.frame.x, corner.y - own.frame.y] : [0, 0];
    (levels.get(group) as Level).nodes.forEach((node, at) => {
      const { x, y, width, height } = own.boxes[at];
      const box = { x: x + across, y: y + down, width, height };
      found.set(node, box);
      put(node, box);
    });
  }
  put(TOP);
  return found;
}

/** The corner of each node, with every group open. */
export function layOutGraph(graph: NestedGraph, layOut: Layout = layOutInColumns): Corners {
  const { parents } = graph;
  if (!parents) return withLooseBelow(graph, layOut);
  const levels = levelsOf({ ...graph, parents });
  const boxes = nest(levels, {
    cardOf: (node) => (levels.has(node) ? undefined : ORIGIN),
    place: (level, sizes) => byLinks(level, sizes, layOut),
  });
  return packCorners([...boxes.values()]);
}
