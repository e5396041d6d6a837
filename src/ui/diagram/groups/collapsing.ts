// Opening and collapsing the diagram's groups. None of this is an edit.
import { MOST_TASKS_OPEN } from '../../../drawing/diagram/arrangement.ts';
import { CARD_SIZE } from '../../../drawing/diagram/card.ts';
import { cornerAt } from '../../../drawing/diagram/find.ts';
import { withSoleGroups } from '../../../drawing/diagram/first-collapsed.ts';
import type { TaskFilter } from '../../../engine/filter.ts';
import { idsOf, outlineOf, type Entry } from '../../../plan/outline.ts';
import { pickedGroup } from '../../../store/document/selection.ts';
import { editor } from '../../editor.ts';
import { approaching, diagramCamera, openingView } from '../camera.ts';
import { selectCards } from '../card-actions.ts';
import { taskId } from '../elements.ts';
import { currentScene, linksOfTasks } from '../scene.ts';
import { passFocusTo } from '../use-camera.ts';
import { firstChoice, treeIn } from './grouped-scene.ts';
import { keepingInPlace } from './steady-view.ts';

const tree = (): ReturnType<typeof treeIn> =>
  treeIn(editor.getState(), linksOfTasks(editor.getState().plan).links);

function setCollapsed(ids: Iterable<string>, isCollapsed: boolean): void {
  const before = editor.getState().collapsedCards;
  const collapsedCards = new Set(before);
  for (const id of ids) collapsedCards[isCollapsed ? 'add' : 'delete'](id);
  if (collapsedCards.size !== before?.size) editor.setState({ collapsedCards });
}

export function uncover(ids: readonly string[]): void {
  if (ids.length > MOST_TASKS_OPEN) return;
  const { byId } = outlineOf(editor.getState().plan);
  const around: string[] = [];
  for (const id of ids)
    for (let entry = byId.get(id)?.parent; entry; entry = entry.parent) around.push(entry.id);
  setCollapsed(around, false);
}

export function uncoverSelection(): void {
  const state = editor.getState();
  const group = pickedGroup(state);
  if (group !== undefined) uncover([group]);
  else if (state.selection.tasks.size === 1) uncover([...state.selection.tasks]);
}

/** The filter that the collapsed groups were chosen for, and those of the whole plan, which come back after it. */
let chosen: { opened: number; filter?: TaskFilter; unfiltered?: ReadonlySet<string> } | undefined;

export function settle(): void {
  const { opened, filter, plan, collapsedCards } = editor.getState();
  if (!plan.groups?.length) return;
  const before = chosen?.opened === opened ? chosen : { opened };
  if (!collapsedCards || filter !== before.filter) {
    const unfiltered = before.filter ? before.unfiltered : collapsedCards;
    chosen = { opened, filter, unfiltered };
    const { nesting, levels } = tree();
    editor.setState({ collapsedCards: (!filter && unfiltered) || firstChoice(nesting, levels, plan.tasks) });
  }
  uncoverSelection();
}

function showGroup(id: string): void {
  const [{ places, corners, arrangement }, camera] = [currentScene(), diagramCamera.live];
  const place = places.get(id);
  if (place === undefined || !camera) return;
  const box = arrangement?.frames.get(place) ?? { ...cornerAt(corners, place), ...CARD_SIZE };
  camera.moveTo(approaching(box, camera.read()));
  passFocusTo(id);
}

export function showPickedGroup(ids: readonly string[]): boolean {
  const state = editor.getState();
  const [group, { tasks }] = [pickedGroup(state), state.selection];
  if (group === undefined || ids.length !== tasks.size || !ids.every((id) => tasks.has(id))) return false;
  uncover([group]);
  showGroup(group);
  return true;
}

/** The ids of these groups, with the groups that are all that they hold. */
function withSoleIds(ids: ReadonlySet<string>): string[] {
  const { nesting, levels } = tree();
  return nesting.entries
    .flatMap(({ id }, node) => (ids.has(id) ? withSoleGroups(levels, node) : []))
    .map((node) => nesting.entries[node].id);
}

/** Selects the group too where the keys began at one of its tasks, so that the same keys open it again. */
function groupAtHand(): string | undefined {
  const state = editor.getState();
  const focused = document.activeElement?.closest<HTMLElement>('.react-flow__node')?.dataset.id;
  const id = pickedGroup(state) ?? [...state.selection.tasks].at(0) ?? (focused && taskId(focused));
  const entry = id === undefined ? id : outlineOf(state.plan).byId.get(id);
  if (entry?.isGroup || !entry?.parent) return entry?.isGroup ? id : undefined;
  selectCards(new Set([entry.parent.id]));
  return entry.parent.id;
}

export function toggle(id = groupAtHand()): void {
  if (id === undefined) return;
  const opens = editor.getState().collapsedCards?.has(id);
  keepingInPlace(id, () => setCollapsed(opens ? withSoleIds(new Set([id])) : [id], !opens));
  showGroup(id);
}

/** Shows a group with only its own level open. */
export function backOutTo(id: string): void {
  const { entries, byId } = outlineOf(editor.getState().plan);
  const { at = 0, end } = byId.get(id) ?? {};
  const open = new Set(withSoleIds(new Set([id])));
  const inner = idsOf(entries.slice(at, end), 'groups').filter((each) => !open.has(each));
  keepingInPlace(id, () => setCollapsed(inner, true));
  showGroup(id);
}

function showAfresh(): void {
  const camera = diagramCamera.live;
  camera?.moveTo(openingView(currentScene(), editor.getState().plan, camera.read()), true);
}

const allGroups = (): string[] => idsOf(outlineOf(editor.getState().plan).entries, 'groups');

/** A level is the innermost frames: those that hold no other, with the frames that hold nothing else. */
export function collapse(reach: 'level' | 'all'): void {
  const { entries = [], frames } = currentScene().arrangement ?? {};
  const open = entries.filter((_, place) => frames?.has(place));
  const outer = new Set(open.map(({ parent }) => parent));
  const { nesting, levels } = tree();
  const sole = new Set<Entry | undefined>();
  for (const { nodes } of levels.values()) if (nodes.length === 1) sole.add(nesting.entries[nodes[0]]);
  const innermost = open.filter((entry) => !outer.has(entry));
  for (const entry of innermost) if (entry.parent && sole.has(entry)) innermost.push(entry.parent);
  setCollapsed(reach === 'all' ? allGroups() : idsOf(innermost, 'groups'), true);
  showAfresh();
}

export function expand(reach: 'level' | 'all'): void {
  const { entries = [], frames } = currentScene().arrangement ?? {};
  const cards = idsOf(
    entries.filter((_, place) => !frames?.has(place)),
    'groups',
  );
  setCollapsed(reach === 'all' ? allGroups() : withSoleIds(new Set(cards)), false);
  showAfresh();
}
