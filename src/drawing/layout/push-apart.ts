// A card inside a frame must be one of its group, so frames make room for themselves among hand-placed cards.
import { COLUMN_GAP, isFrame, ROW_GAP } from '../diagram/card.ts';
import { overlaps, type Box } from '../shapes.ts';

/**
 * Moves boxes right where that is the shorter way out, and then down, until no frame overlaps another box. Two cards that
 * the planner put on top of each other stay so. A box that need not move is returned itself.
 */
export function pushedApart(boxes: readonly Box[]): Box[] {
  const moved = [...boxes];
  if (!boxes.some(isFrame)) return moved;

  function sweep(start: 'x' | 'y', length: 'width' | 'height', push: (box: Box, earlier: Box) => Box): void {
    const order = [...moved.keys()].sort((a, b) => moved[a][start] - moved[b][start]);
    const needsRoom = (at: number): boolean => isFrame(boxes[at]) || moved[at] !== boxes[at];
    let near: number[] = [];
    for (const at of order) {
      const edge = moved[at][start];
      near = near.filter((other) => moved[other][start] + moved[other][length] > edge);
      // Once a card has been pushed, it must also clear the cards that it passed before.
      for (let before: Box | undefined; before !== moved[at];) {
        before = moved[at];
        for (const other of near)
          if (needsRoom(at) || needsRoom(other)) moved[at] = push(moved[at], moved[other]);
      }
      near.push(at);
    }
  }

  sweep('x', 'width', (box, earlier) => {
    const [right, bottom] = [earlier.x + earlier.width, earlier.y + earlier.height];
    const isShorter = right - box.x < Math.min(bottom - box.y, box.y + box.height - earlier.y);
    return isShorter && overlaps(box, earlier) ? { ...box, x: right + COLUMN_GAP } : box;
  });
  sweep('y', 'height', (box, { x, y, width, height }) =>
    box.x < x + width && x < box.x + box.width && box.y < y + height
      ? { ...box, y: y + height + ROW_GAP }
      : box,
  );
  return moved;
}
