// Selecting, moving and adding cards, where a card may be a group's and need not show at its stored position.
import { CARD_HEIGHT, CARD_WIDTH, COLUMN_STEP } from '../../drawing/diagram/card.ts';
import { cornerAt } from '../../drawing/diagram/find.ts';
import { ORIGIN } from '../../drawing/layout/placing.ts';
import { outermost, outlineOf, type Outline } from '../../plan/outline.ts';
import type { Position } from '../../plan/plan.ts';
import { groupsPicked, select, selectionOf, taskOf } from '../../store/document/selection.ts';
import { addTask, moveTasks, type Neighbour } from '../../store/edits/tasks.ts';
import { latest } from '../../store/memo.ts';
import { NOTHING, type EditorState } from '../../store/state.ts';
import { editor } from '../editor.ts';
import { diagramCamera, visibleBox } from './camera.ts';
import { groupTools } from './group-tools.ts';
import { canMove, currentScene, type Scene } from './scene.ts';

const outermostIds = latest(
  (outline: Outline, tasks: ReadonlySet<string>, groups: ReadonlySet<string>) =>
    new Set(outermost(outline, tasks, groups).map(({ id }) => id)),
);

/** The ids of the selected cards. A selected group stands for all that it holds. */
export function selectedCards({ plan, selection }: EditorState): ReadonlySet<string> {
  const groups = groupsPicked(selection);
  return groups?.size ? outermostIds(outlineOf(plan), selection.tasks, groups) : selection.tasks;
}

export function selectCards(ids: ReadonlySet<string>, links = NOTHING.links): void {
  const state = editor.getState();
  const hasGroups = [...ids].some((id) => !taskOf(state, id));
  select(editor, { tasks: hasGroups ? selectionOf(state.plan, [...ids]).tasks : ids, links });
}

export interface Drag {
  places: ReadonlySet<number>;
  by: Position;
}

const movedPlaces = latest((scene: Scene, ids: ReadonlySet<string>) => {
  const moved = new Set<number>();
  const entries = scene.arrangement?.entries;
  for (const id of ids) {
    const place = scene.places.get(id);
    if (place === undefined || !canMove(scene, place)) continue;
    moved.add(place);
    for (let inner = place + 1; entries?.[inner] && entries[inner].at < entries[place].end; inner++)
      moved.add(inner);
  }
  return moved;
});

/** A selected card takes the rest of the selection along, and a frame all that is in it. */
export function placesMovedWith(scene: Scene, leader: number): ReadonlySet<number> {
  const [{ id }, selected] = [scene.cards[leader], selectedCards(editor.getState())];
  return movedPlaces(scene, selected.has(id) ? selected : new Set([id]));
}

export function moveCards({ cards, corners, arrangement }: Scene, { places, by }: Drag): void {
  const moved = (place: number): [string, Position] => {
    const { x, y } = cornerAt(corners, place);
    return [cards[place].id, { x: x + by.x, y: y + by.y }];
  };
  const amongGroups = arrangement && groupTools.live?.positionsAfterMove(arrangement, places, by);
  moveTasks(editor, amongGroups ?? new Map([...places].map(moved)));
}

/** Adds a task whose card's corner is at a point of the diagram. Inside a frame, it joins that group. */
export function addTaskAt(point: Position, neighbour?: Neighbour): void {
  const { arrangement } = currentScene();
  const spot = arrangement && groupTools.live?.spotAt(arrangement, point, neighbour?.id);
  addTask(editor, spot?.position ?? point, neighbour, spot?.group);
}

/** Beside the selected task, or else in the middle of the view. */
export function addTaskInView(): void {
  const state = editor.getState();
  const [selected] = state.selection.tasks;
  const task = selected === undefined ? undefined : taskOf(state, selected);
  if (task?.position)
    return addTask(editor, { x: task.position.x + COLUMN_STEP, y: task.position.y }, undefined, task.group);
  const camera = diagramCamera.live?.read();
  if (!camera) return addTask(editor, ORIGIN);
  const { x, y, width, height } = visibleBox(camera);
  addTaskAt({
    x: x + width * (state.plan.tasks.length > 0 ? 0.5 : 0.2) - CARD_WIDTH / 2,
    y: y + (height - CARD_HEIGHT) / 2,
  });
}
