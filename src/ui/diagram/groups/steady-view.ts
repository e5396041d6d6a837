// When groups open, close or grow, the cards around them move. The camera moves too, so that what the planner is looking at stays put.
import { cardsIn, cornerAt } from '../../../drawing/diagram/find.ts';
import type { Position } from '../../../plan/plan.ts';
import { editor } from '../../editor.ts';
import { diagramCamera, visibleBox, type Camera } from '../camera.ts';
import { selectedCards } from '../card-actions.ts';
import { currentScene, type Scene } from '../scene.ts';

let held: string | undefined;

/** Holds this card still during a change. */
export function keepingInPlace(id: string, change: () => void): void {
  held = id;
  change();
  held = undefined;
}

/** The places that one card has before and after: the held one, a selected one in view, or that nearest the middle. */
function anchorOf(before: Scene, after: Scene, camera: Camera): [number, number] | undefined {
  const view = visibleBox(camera);
  const selected = selectedCards(editor.getState());
  const distance = (place: number): number => {
    const { x, y } = cornerAt(before.corners, place);
    const offCentre = Math.hypot(x - view.x - view.width / 2, y - view.y - view.height / 2);
    return selected.has(before.cards[place].id) ? 0 : offCentre;
  };
  const own = held === undefined ? held : before.places.get(held);
  const places =
    own === undefined ? cardsIn(before.corners, view).sort((a, b) => distance(a) - distance(b)) : [own];
  for (const place of places) {
    const next = after.places.get(before.cards[place].id);
    if (next !== undefined) return [place, next];
  }
  return undefined;
}

/** How far a card was carried along. Its own move within its piece, as in a drag or an undo, does not count. */
function carried(before: Scene, after: Scene, [first, second]: [number, number]): Position {
  const [old, next] = [before.arrangement?.pieces[first], after.arrangement?.pieces[second]];
  const [from, to] =
    old && next
      ? [old.shift, next.shift]
      : [cornerAt(before.corners, first), cornerAt(after.corners, second)];
  return { x: to.x - from.x, y: to.y - from.y };
}

/** Returns the way to stop. */
export function keepViewSteady(): () => void {
  let last = { scene: currentScene(), filter: editor.getState().filter };
  return editor.subscribe(() => {
    const [before, live] = [last, diagramCamera.live];
    last = { scene: currentScene(), filter: editor.getState().filter };
    const { scene, filter } = last;
    // A new filter gets a view of its own.
    if (!live || scene.corners === before.scene.corners || filter !== before.filter) return;
    if (!scene.arrangement || !before.scene.arrangement) return;
    const camera = live.read();
    const anchor = anchorOf(before.scene, scene, camera);
    const by = anchor && carried(before.scene, scene, anchor);
    const { x, y, zoom } = camera;
    if (by && (by.x || by.y)) live.moveTo({ x: x - by.x * zoom, y: y - by.y * zoom, zoom }, true);
  });
}
