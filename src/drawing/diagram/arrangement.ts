// Where the cards and frames of a plan with groups are shown. It is worked out from the stored positions and never changes
// them, so opening and collapsing groups is no edit.
//
// A group that is open all the way down keeps its stored positions, and moves as one piece. Around a collapsed group or in a
// filter, the stored positions would leave wide gaps, and the links place the cards.
import type { Entry } from '../../plan/outline.ts';
import type { Link, Position } from '../../plan/plan.ts';
import { byLinks, nest } from '../layout/frames.ts';
import type { Corners } from '../layout/graph.ts';
import { roomOf } from '../layout/loose.ts';
import { TOP, type Level, type Levels, type Nesting } from '../layout/nesting.ts';
import { boxAround, ORIGIN } from '../layout/placing.ts';
import { pushedApart } from '../layout/push-apart.ts';
import type { Box } from '../shapes.ts';
import { cornerAt, packCorners, placeLinks, type PlacedLinks } from './find.ts';

/** A plan or a filter with more tasks than this opens collapsed, and was hardly placed by hand. */
export const MOST_TASKS_OPEN = 60;

/** A group that is open all the way down, within one that is not; or else the whole plan. Its cards can be moved. */
export interface Piece {
  /** From the stored positions to those on show. */
  shift: Position;
}

export interface Arrangement {
  /** The tasks and groups on show, in the outline's order. The lists below go by their places in this one. */
  entries: Entry[];
  /** By id. What a collapsed group hides has the place of that group. */
  places: ReadonlyMap<string, number>;
  corners: Corners;
  /** The frames of the open groups, each after those around it. */
  frames: ReadonlyMap<number, Box>;
  /** The piece that each lies in. A piece's own frame lies in none. */
  pieces: (Piece | undefined)[];
  bounds: Box;
}

/** Room for this many cards may go to waste in any group. */
const FREE_ROOM = 24;

const isWasteful = (boxes: readonly Box[], needed: number): boolean =>
  roomOf(boxAround(boxes)) > 2 * needed + FREE_ROOM;

/** The level laid out afresh, if its boxes are strewn over far more room than that takes. */
function gatheredUp(level: Level, boxes: readonly Box[]): Box[] | undefined {
  const least = boxes.reduce((sum, box) => sum + roomOf(box), 0);
  if (!isWasteful(boxes, least)) return undefined;
  const fresh = byLinks(level, boxes);
  const [from, to] = [boxAround(fresh), boxAround(boxes)];
  if (!isWasteful(boxes, roomOf(from))) return undefined;
  return fresh.map((box) => ({ ...box, x: box.x + to.x - from.x, y: box.y + to.y - from.y }));
}

/** `stored` holds the corners of the plan's tasks, in the plan's order. Without it, the links place every card. */
export function arrange(
  { entries: all, graph: { parents } }: Nesting,
  levels: Levels,
  collapsed: ReadonlySet<string>,
  stored: Corners | undefined,
): Arrangement {
  const isLarge = all.length - levels.size >= MOST_TASKS_OPEN;
  const isOpen = (node: number): boolean => all[node].isGroup && !collapsed.has(all[node].id);
  // For each group that is open all the way down: the corner of its first member, before the group is moved.
  const homes = new Map<number, Position>();
  let isStrewn = false;

  function place(level: Level, wishes: Box[], group: number): Box[] {
    if (!stored || level.nodes.some((node) => all[node].isGroup && !homes.has(node)))
      return byLinks(level, wishes);
    const apart = pushedApart(wishes);
    // Positions from before the groups, as in a file from another tool, would make huge and empty frames.
    const fresh = isLarge && (group !== TOP || isStrewn) ? gatheredUp(level, apart) : undefined;
    if (fresh) isStrewn = true;
    homes.set(group, (fresh ?? apart)[0]);
    return fresh ?? apart;
  }
  const boxes = nest(levels, {
    cardOf: (node) =>
      isOpen(node) ? undefined : stored && !all[node].isGroup ? cornerAt(stored, all[node].place) : ORIGIN,
    place,
  });

  const entries: Entry[] = [];
  const [places, frames] = [new Map<string, number>(), new Map<number, Box>()];
  const pieces: Arrangement['pieces'] = [];
  const inside = new Map<number, Piece | undefined>([[TOP, homes.has(TOP) ? { shift: ORIGIN } : undefined]]);
  all.forEach((entry, node) => {
    const box = boxes.get(node);
    if (!box) return void places.set(entry.id, entries.length - 1);
    const [at, piece, home] = [entries.push(entry) - 1, inside.get(parents[node]), homes.get(node)];
    places.set(entry.id, at);
    pieces.push(piece);
    if (!isOpen(node)) return;
    frames.set(at, box);
    const first = boxes.get(node + 1) as Box;
    inside.set(node, piece ?? (home && { shift: { x: first.x - home.x, y: first.y - home.y } }));
  });
  const shown = [...boxes.values()];
  return { entries, places, corners: packCorners(shown), frames, pieces, bounds: boxAround(shown) };
}

/**
 * The stored positions at which the cards at the `moved` places show `by` further on. The rest of their pieces are stored
 * as they show too, or a card that was pushed aside would jump back.
 */
export function positionsAfterMove(
  { entries, corners, pieces }: Arrangement,
  moved: ReadonlySet<number>,
  by: Position,
): Map<string, Position> {
  const touched = new Set([...moved].map((place) => pieces[place]));
  const positions = new Map<string, Position>();
  entries.forEach(({ id, isGroup }, place) => {
    const piece = pieces[place];
    if (isGroup || !piece || !touched.has(piece)) return;
    const [{ x, y }, step] = [cornerAt(corners, place), moved.has(place) ? by : ORIGIN];
    positions.set(id, { x: x - piece.shift.x + step.x, y: y - piece.shift.y + step.y });
  });
  return positions;
}

/** Drops the links inside a collapsed group, and keeps one line for all that join it to the same card. */
export function gatherLinks<Kind extends Link>(
  { entries, places }: Pick<Arrangement, 'entries' | 'places'>,
  links: readonly Kind[],
): PlacedLinks<Kind> {
  const { ends } = placeLinks(places, links);
  const [byPair, gathered] = [new Map<number, number[]>(), new Map<number, number[]>()];
  for (let at = 0; at < links.length; at++) {
    const [from, to] = [ends[2 * at], ends[2 * at + 1]];
    if (from < 0 || to < 0 || !(entries[from].isGroup || entries[to].isGroup)) continue;
    const known = byPair.get(from * entries.length + to);
    if (known || from === to) ends.fill(-1, 2 * at, 2 * at + 2);
    if (!known && from !== to) byPair.set(from * entries.length + to, [at]);
    if (known?.push(at)) gathered.set(known[0], known);
  }
  return { links, ends, gathered };
}
