import type { Arrangement } from '../../../drawing/diagram/arrangement.ts';
import { CARD_HEIGHT, CARD_WIDTH, ROW_GAP } from '../../../drawing/diagram/card.ts';
import { boxAround, cornersOf } from '../../../drawing/layout/placing.ts';
import { contains } from '../../../drawing/shapes.ts';
import { outlineOf } from '../../../plan/outline.ts';
import type { Position } from '../../../plan/plan.ts';
import { editor } from '../../editor.ts';

/** A new card joins the group of the card that it is `beside`, or else the innermost frame around its middle. */
export function spotAt(
  { entries, places, frames, pieces }: Arrangement,
  point: Position,
  beside?: string,
): { group?: string; position: Position } {
  const { plan } = editor.getState();
  const outline = outlineOf(plan);
  const middle = { x: point.x + CARD_WIDTH / 2, y: point.y + CARD_HEIGHT / 2, width: 0, height: 0 };
  const [around = -1] = [...frames].findLast(([, frame]) => contains(frame, middle)) ?? [];
  const group = beside === undefined ? entries[around] : outline.byId.get(beside)?.parent;
  // The first card after a frame's head lies inside that frame.
  const piece = pieces[group ? (places.get(group.id) as number) + 1 : 0];
  if (piece)
    return { group: group?.id, position: { x: point.x - piece.shift.x, y: point.y - piece.shift.y } };
  // The links will place the card for now, so it is stored below the rest of its group.
  const members = outline.entries.slice(group?.at, group?.end).filter(({ isGroup }) => !isGroup);
  const { x, y, height } = boxAround(cornersOf(members.map(({ place }) => plan.tasks[place])));
  return { group: group?.id, position: { x, y: y + height + 3 * ROW_GAP } };
}
