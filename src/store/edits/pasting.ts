// Cutting, pasting and duplicating tasks.
import { CARD_HEIGHT, CARD_WIDTH, ROW_GAP, ROW_STEP } from '../../drawing/diagram/card.ts';
import { placeByLinks } from '../../drawing/layout/place-by-links.ts';
import { boxAround, cornersOf } from '../../drawing/layout/placing.ts';
import { clipOf, pasteClip } from '../../plan/clip.ts';
import { removeItems } from '../../plan/edits.ts';
import { lastSpot, spotAfter, type Spot } from '../../plan/grouping.ts';
import { contentsOf, outlineOf } from '../../plan/outline.ts';
import type { Plan, Position } from '../../plan/plan.ts';
import { reveal, selectedItems, selectionOf, taskOf } from '../document/selection.ts';
import { linesOf, tellOfEdit } from '../notices.ts';
import { NOTHING, type EditorState, type Store } from '../state.ts';
import { commit } from './gate.ts';

export function selectionAsText(state: EditorState): string {
  return JSON.stringify(clipOf(state.plan, selectedItems(state)));
}

/** `text` is what went to the clipboard. Pasting it into the same plan is a move, which loses nothing. */
export function cutSelection(store: Store, text: string): void {
  const { plan } = store.getState();
  const items = selectedItems(store.getState());
  store.setState({ lastCut: { text, clip: clipOf(plan, items, true) } });
  const ids = new Set(contentsOf(outlineOf(plan), items).map(({ id }) => id));
  const aims = items.some(({ isGroup }) => isGroup) ? ['groups'] : [];
  commit(store, 'cut', () => removeItems(plan, ids, new Set()), { selection: NOTHING, aims });
}

/** The cards keep their places among each other, and move down together until they cover no other. */
function movedClear(plan: Plan, clip: Plan, wish: Position | undefined): Plan {
  const corners = cornersOf(clip.tasks);
  if (corners.length === 0) return clip;
  const box = boxAround(corners);
  const { x: left, y: wished } = wish ?? box;
  const inTheWay = cornersOf(plan.tasks).filter(({ x }) => x + CARD_WIDTH > left && x < left + box.width);
  let top = wished;
  for (const { y } of inTheWay.sort((a, b) => a.y - b.y))
    if (y + CARD_HEIGHT > top && y < top + box.height + ROW_GAP) top = y + ROW_STEP;
  const moved = ({ x, y }: Position): Position => ({
    x: Math.round(x + left - box.x),
    y: Math.round(y + top - box.y),
  });
  return {
    ...clip,
    tasks: clip.tasks.map((task) => (task.position ? { ...task, position: moved(task.position) } : task)),
  };
}

function insert(store: Store, label: string, read: () => Plan, spot?: Spot, wish?: Position): void {
  const { plan } = store.getState();
  const last = selectedItems(store.getState()).at(-1);
  try {
    const clip = movedClear(plan, read(), wish);
    const {
      plan: pasted,
      ids,
      notes,
    } = pasteClip(plan, clip, spot ?? (last ? spotAfter(last) : lastSpot(plan)));
    if (ids.length === 0) return;
    const unplaced = ids.filter((_, at) => clip.tasks[at] && !clip.tasks[at].position);
    const next = placeByLinks(pasted, unplaced);
    const selection = selectionOf(next, ids);
    if (commit(store, label, () => next, { selection, notes })) reveal(store, [...selection.tasks]);
  } catch (error) {
    const lines =
      error instanceof SyntaxError ? ['The clipboard holds neither tasks nor cells.'] : linesOf(error);
    tellOfEdit(store, { tone: 'warning', title: 'Nothing was pasted.', lines });
  }
}

/** Adds the tasks of a plan in JSON: after the selection unless a `spot` is given, and near `wish` on the diagram. */
export async function pasteText(store: Store, text: string, spot?: Spot, wish?: Position): Promise<void> {
  const { parsePlan } = await import('../../plan/parse.ts');
  const state = store.getState();
  const cut = state.lastCut?.text === text ? state.lastCut.clip : undefined;
  // Once the tasks are back, by a paste or an undo, pasting them again makes a copy.
  const moved = cut?.tasks.some(({ id }) => taskOf(state, id)) ? undefined : cut;
  insert(store, 'paste', () => moved ?? parsePlan(JSON.parse(text), { onNote: () => undefined }), spot, wish);
}

export function duplicateSelection(store: Store): void {
  const state = store.getState();
  insert(store, 'duplicate', () => clipOf(state.plan, selectedItems(state)));
}
