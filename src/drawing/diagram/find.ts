// Finding cards and links. They are held in typed arrays, so that going through 100,000 of them fits in a frame.
import type { Places } from '../../plan/places.ts';
import type { Link, Position } from '../../plan/plan.ts';
import type { Corners } from '../layout/graph.ts';
import type { Box } from '../shapes.ts';
import { CARD_HEIGHT, CARD_WIDTH } from './card.ts';

export interface PlacedLinks<Kind extends Link> {
  links: readonly Kind[];
  /** The places of each link's two tasks, in turn; -1 for a task that is not on show. */
  ends: Int32Array;
  /** Where one line stands for several links: the places of them all, by the place of the first. */
  gathered?: ReadonlyMap<number, readonly number[]>;
}

export function placeLinks<Kind extends Link>(places: Places, links: readonly Kind[]): PlacedLinks<Kind> {
  const ends = new Int32Array(2 * links.length);
  for (let at = 0; at < links.length; at++) {
    ends[2 * at] = places.get(links[at].from) ?? -1;
    ends[2 * at + 1] = places.get(links[at].to) ?? -1;
  }
  return { links, ends };
}

/** The places of the first `most` links whose two tasks are on show and pass the test. */
export function linksWhere(
  ends: Int32Array,
  test: (from: number, to: number) => boolean,
  most = Infinity,
): number[] {
  const found: number[] = [];
  for (let at = 0; at < ends.length && found.length < most; at += 2)
    if (ends[at] >= 0 && ends[at + 1] >= 0 && test(ends[at], ends[at + 1])) found.push(at / 2);
  return found;
}

export function cornerAt(corners: Corners, place: number): Position {
  return { x: corners[2 * place], y: corners[2 * place + 1] };
}

export function packCorners(positions: readonly Position[]): Corners {
  const corners = new Float64Array(2 * positions.length);
  positions.forEach(({ x, y }, at) => {
    corners[2 * at] = x;
    corners[2 * at + 1] = y;
  });
  return corners;
}

/** The places of the cards that touch a box. */
export function cardsIn(corners: Corners, { x, y, width, height }: Box): number[] {
  const found: number[] = [];
  for (let at = 0; at < corners.length; at += 2) {
    const isAcross = corners[at] + CARD_WIDTH >= x && corners[at] <= x + width;
    if (isAcross && corners[at + 1] + CARD_HEIGHT >= y && corners[at + 1] <= y + height) found.push(at / 2);
  }
  return found;
}
