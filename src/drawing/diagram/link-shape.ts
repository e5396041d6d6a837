import { CARD_HEIGHT, CARD_WIDTH, COLUMN_GAP } from './card.ts';
import type { Position } from '../../plan/plan.ts';

/** Where a link changes rows: all along its length, just after its first card, or just before its last. */
export type Bend = 'even' | 'early' | 'late';

const LANE_BOW = 26;
const LOOP_REACH = 30;

/** The bend that passes behind the fewest cards, between two cards' corners. */
export function clearestBend(from: Position, to: Position, corners: readonly Position[]): Bend {
  const [left, right] = [from.x + CARD_WIDTH, to.x];
  if (right - left < CARD_WIDTH) return 'even';
  const hits = { even: 0, early: 0, late: 0 };
  for (const { x, y } of corners) {
    if (x < left || x + CARD_WIDTH > right) continue;
    const crosses = (a: number, b: number): number =>
      Number(Math.min(a, b) < y + CARD_HEIGHT / 2 + 4 && Math.max(a, b) > y - CARD_HEIGHT / 2 - 4);
    const rowAt = (place: number): number => {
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

/** An SVG path from one card's right to another's left, and the spot for its label. */
export function linkPath(
  start: Position,
  end: Position,
  bend: Bend,
  lane: number,
): { path: string; label: Position } {
  const [{ x: x1, y: y1 }, { x: x2, y: y2 }] = [start, end];
  if (x2 < x1) {
    // A link that runs backward swings clear of both cards.
    const isLevel = Math.abs(y2 - y1) < CARD_HEIGHT;
    const y = (isLevel ? Math.max(y1, y2) + CARD_HEIGHT * 0.62 : (y1 + y2) / 2) + lane * LANE_BOW;
    const [out, back] = [x1 + LOOP_REACH, x2 - LOOP_REACH];
    return {
      path: `M${x1},${y1} C${out},${y1} ${out},${y} ${x1},${y} H${x2} C${back},${y} ${back},${y2} ${x2},${y2}`,
      label: { x: (x1 + x2) / 2, y },
    };
  }
  const left = bend === 'late' ? Math.max(x1, x2 - COLUMN_GAP) : x1;
  const right = bend === 'early' ? Math.min(x2, x1 + COLUMN_GAP) : x2;
  const reach = Math.max(18, Math.min(140, (right - left) / 2));
  const bow = (lane % 2 ? 1 : -1) * Math.ceil(lane / 2) * LANE_BOW;
  return {
    path: `M${x1},${y1} H${left} C${left + reach},${y1 + bow} ${right - reach},${y2 + bow} ${right},${y2} H${x2}`,
    label: { x: (left + right) / 2, y: (y1 + y2) / 2 + 0.75 * bow },
  };
}
