// The way that a link takes from one card to another.
import type { Link, Position } from '../../plan/plan.ts';
import type { Box } from '../shapes.ts';
import { CARD_HEIGHT, CARD_WIDTH, COLUMN_GAP } from './card.ts';

/** Where a link changes rows: all along its length, just after its first card, or just before its last. */
type Bend = 'even' | 'early' | 'late';

export type Route = {
  bend: Bend;
  /** How many links already join the same two tasks. Each further one bows out more. */
  repeat: number;
};

export const PLAIN_ROUTE: Route = { bend: 'even', repeat: 0 };

const BOW = 26;
const LOOP_REACH = 30;
const ARROW_LENGTH = 7;

/** The bend that passes behind the fewest cards, between two cards' corners. */
function clearestBend(from: Position, to: Position, corners: readonly Position[]): Bend {
  const [left, right] = [from.x + CARD_WIDTH, to.x];
  if (right - left < CARD_WIDTH) return 'even';
  const hits = { even: 0, early: 0, late: 0 };
  for (const { x, y } of corners) {
    if (x < left || x + CARD_WIDTH > right) continue;
    const crosses = (a: number, b: number): number =>
      Number(Math.min(a, b) < y + CARD_HEIGHT / 2 + 4 && Math.max(a, b) > y - CARD_HEIGHT / 2 - 4);
    const rowAt = (place: number): number => {
      // A smooth step is near enough to the curve that is drawn.
      const part = (place - left) / (right - left);
      return from.y + (to.y - from.y) * part * part * (3 - 2 * part);
    };
    hits.even += crosses(rowAt(x), rowAt(x + CARD_WIDTH));
    hits.early += crosses(to.y, to.y);
    hits.late += crosses(from.y, from.y);
  }
  return (['early', 'late'] as const).reduce<Bend>(
    (best, bend) => (hits[bend] < hits[best] ? bend : best),
    'even',
  );
}

/** Routes links one after another. Each is compared with every obstacle, so a large plan should pass none. */
export function linkRouter(
  obstacles: readonly Position[],
): (link: Pick<Link, 'from' | 'to'>, fromCorner: Position, toCorner: Position) => Route {
  const counts = new Map<string, number>();
  return ({ from, to }, fromCorner, toCorner) => {
    const pair = `${from}\0${to}`;
    const repeat = counts.get(pair) ?? 0;
    counts.set(pair, repeat + 1);
    return { bend: clearestBend(fromCorner, toCorner, obstacles), repeat };
  };
}

interface Curve {
  /** For SVG. */
  path: string;
  /** The middle of its label. */
  label: Position;
  /** Where the line is at some point across, on its way from the one card to the other. */
  heightAt: (x: number) => number;
}

export interface LinkShape extends Curve {
  arrow: string;
  /** Around the line and its arrowhead. */
  box: Box;
}

function bezier([a, b, c, d]: number[], t: number): number {
  return (1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t ** 3 * d;
}

export function linkCurve(start: Position, end: Position, { bend, repeat }: Route): Curve {
  const [{ x: x1, y: y1 }, { x: x2, y: y2 }] = [start, end];
  if (x2 < x1) {
    // A link that runs backward swings clear of both cards.
    const isLevel = Math.abs(y2 - y1) < CARD_HEIGHT;
    const y = (isLevel ? Math.max(y1, y2) + CARD_HEIGHT * 0.62 : (y1 + y2) / 2) + repeat * BOW;
    const [out, back] = [x1 + LOOP_REACH, x2 - LOOP_REACH];
    return {
      path: `M${x1},${y1} C${out},${y1} ${out},${y} ${x1},${y} H${x2} C${back},${y} ${back},${y2} ${x2},${y2}`,
      label: { x: (x1 + x2) / 2, y },
      heightAt: () => y,
    };
  }
  const left = bend === 'late' ? Math.max(x1, x2 - COLUMN_GAP) : x1;
  const right = bend === 'early' ? Math.min(x2, x1 + COLUMN_GAP) : x2;
  const reach = Math.max(18, Math.min(140, (right - left) / 2));
  const bow = (repeat % 2 ? 1 : -1) * Math.ceil(repeat / 2) * BOW;
  return {
    path: `M${x1},${y1} H${left} C${left + reach},${y1 + bow} ${right - reach},${y2 + bow} ${right},${y2} H${x2}`,
    label: { x: (left + right) / 2, y: (y1 + y2) / 2 + 0.75 * bow },
    heightAt(x) {
      let t = 0.5;
      for (let step = 0.25; step > 0.001; step /= 2)
        t += bezier([left, left + reach, right - reach, right], t) < x ? step : -step;
      return bezier([y1, y1 + bow, y2 + bow, y2], t);
    },
  };
}

/** A link from one port to another. */
export function linkShape(start: Position, tip: Position, route: Route): LinkShape {
  const end = { x: tip.x - ARROW_LENGTH, y: tip.y };
  const curve = linkCurve(start, end, route);
  const { label } = curve;
  const swing = end.x < start.x ? LOOP_REACH + 2 : 0;
  const [x, y] = [Math.min(start.x, tip.x) - swing, Math.min(start.y, tip.y, label.y) - 8];
  const [right, bottom] = [Math.max(start.x, tip.x) + swing, Math.max(start.y, tip.y, label.y) + 8];
  const arrow = `M${tip.x},${tip.y}l${-ARROW_LENGTH},-4v8z`;
  return { ...curve, arrow, box: { x, y, width: right - x, height: bottom - y } };
}
