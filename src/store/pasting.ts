// Cutting, pasting and duplicating tasks. Each is one undo step.
import { placeByLinks } from '../drawing/layout/place-by-links.ts';
import { boxAround, cornersOf } from '../drawing/layout/placing.ts';
import { clipOf, pasteClip } from '../plan/clip.ts';
import { CARD_HEIGHT, CARD_WIDTH, ROW_GAP, ROW_STEP } from '../drawing/diagram/card.ts';
import { removeItems } from '../plan/edits.ts';
import { lastSpot, spotAfter, type Spot } from '../plan/grouping.ts';
import { contentsOf, outlineOf } from '../plan/outline.ts';
import { parsePlan } from '../plan/parse.ts';
import type { Plan, Position } from '../plan/plan.ts';
import { listProblems, PlanError } from '../plan/problems.ts';
import { selectedItems, selectionOf } from './grouping.ts';
import { commit } from './history.ts';
import { tellOfEdit } from './edit-notice.ts';
import { commitUnlessRefused } from './refusal.ts';
import { reveal } from './selection.ts';
import { getState, NOTHING } from './state.ts';

/** Pasting this into the plan that it was cut from is a move, which loses nothing. */
let lastCut: { text: string; opened: number; clip: Plan } | undefined;

export function selectionAsText(): string {
  return JSON.stringify(clipOf(getState().plan, selectedItems()));
}

/** `text` is what went to the clipboard. */
export function cutSelection(text: string): void {
  const { plan, opened } = getState();
  const items = selectedItems();
  lastCut = { text, opened, clip: clipOf(plan, items, true) };
  const ids = new Set(contentsOf(outlineOf(plan), items).map(({ id }) => id));
  commit('cut', () => removeItems(plan, ids, new Set()), NOTHING);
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

function insert(label: string, read: () => Plan, spot?: Spot, wish?: Position): void {
  const { plan } = getState();
  const last = selectedItems().at(-1);
  try {
    const clip = movedClear(plan, read(), wish);
    const pasted = pasteClip(plan, clip, spot ?? (last ? spotAfter(last) : lastSpot(plan)));
    const unplaced = pasted.ids.filter((_, at) => clip.tasks[at] && !clip.tasks[at].position);
    const next = placeByLinks(pasted.plan, unplaced);
    const selection = selectionOf(next, pasted.ids);
    if (pasted.ids.length === 0 || !commitUnlessRefused(label, next, selection)) return;
    reveal([...selection.tasks]);
    const [title, ...lines] = pasted.notes;
    if (title) tellOfEdit({ tone: 'info', title, lines });
  } catch (error) {
    if (!(error instanceof PlanError)) throw error;
    tellOfEdit({
      tone: 'warning',
      title: 'Nothing was pasted.',
      lines: listProblems(error.problems),
    });
  }
}

/** Adds the tasks of a plan in JSON: after the selection unless a `spot` is given, and near `wish` on the diagram. */
export function pasteText(text: string, spot?: Spot, wish?: Position): void {
  const { plan, opened } = getState();
  const { byId } = outlineOf(plan);
  const cut = lastCut?.text === text && lastCut.opened === opened ? lastCut.clip : undefined;
  const move = cut?.tasks.some(({ id }) => byId.has(id)) ? undefined : cut;
  function read(): Plan {
    try {
      return move ?? parsePlan(JSON.parse(text), { onNote: () => undefined });
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw new PlanError([{ place: '', cause: 'The clipboard holds neither tasks nor cells.' }]);
    }
  }
  insert('paste', read, spot, wish);
}

export function duplicateSelection(): void {
  insert('duplicate', () => clipOf(getState().plan, selectedItems()));
}
