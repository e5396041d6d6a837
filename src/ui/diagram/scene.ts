// What the diagram shows, as numbers. Each part keeps its identity through edits that do not touch it.
import { taskLinks } from '../../engine/network/compile.ts';
import { layOutInColumns } from '../../drawing/layout/columns.ts';
import { linkGraph, type Corners } from '../../drawing/layout/graph.ts';
import { ORIGIN, squeezed, type Box } from '../../drawing/layout/placing.ts';
import { CARD_HEIGHT, CARD_WIDTH } from '../../drawing/diagram/card.ts';
import { hasGroupLinks } from '../../plan/groups.ts';
import { placesOf, type Places } from '../../plan/places.ts';
import type { AddedLink, Link, Plan, Position, Task } from '../../plan/plan.ts';
import { lastSchedule } from '../../store/derived.ts';
import { tasksInFocus } from '../../store/focus.ts';
import { latest } from '../../store/memo.ts';
import { getState, useEditor, type EditorState } from '../../store/state.ts';
import { useViewing, type Focus } from '../../store/viewing.ts';

export interface Wires<Kind> {
  links: readonly Kind[];
  /** The places of each link's two tasks, in turn; -1 for a task that is not on show. */
  ends: Int32Array;
}

export interface Scene {
  /** In a focus, these have positions of their own, close together, which are never saved. */
  tasks: readonly Task[];
  places: Places;
  corners: Corners;
  /** `origin` gives each link's place in the plan, as one link between groups is drawn as several. */
  own: Wires<Link> & { origin: readonly number[] };
  added: Wires<AddedLink>;
  isFocused: boolean;
}

function wire<Kind extends Link>(places: Places, links: readonly Kind[]): Wires<Kind> {
  const ends = new Int32Array(2 * links.length);
  for (let at = 0; at < links.length; at++) {
    ends[2 * at] = places.get(links[at].from) ?? -1;
    ends[2 * at + 1] = places.get(links[at].to) ?? -1;
  }
  return { links, ends };
}

const plainLinks = latest((links: Link[]) => ({ links, origin: [...links.keys()] }));
const ownWires = latest((places: Places, { links, origin }: ReturnType<typeof taskLinks>) => ({
  ...wire(places, links),
  origin,
}));
const addedWires = latest(wire<AddedLink>);

let lastExpanded: { links: Link[]; flat: ReturnType<typeof taskLinks> } | undefined;

/** An edit can bind a group's link to another task, but seldom does. */
function expandedLinks(plan: Plan): ReturnType<typeof taskLinks> {
  const flat = taskLinks(plan);
  const old = lastExpanded?.links === plan.links ? lastExpanded.flat : undefined;
  const isSame = ({ from, to }: Link, at: number): boolean =>
    from === flat.links[at].from && to === flat.links[at].to && old?.origin[at] === flat.origin[at];
  if (old?.links.length === flat.links.length && old.links.every(isSame)) return old;
  lastExpanded = { links: plan.links, flat };
  return flat;
}

let lastCorners = new Float64Array(0);

function cornersFor(tasks: readonly Task[]): Corners {
  const isSame = ({ position = ORIGIN }: Task, at: number): boolean =>
    position.x === lastCorners[2 * at] && position.y === lastCorners[2 * at + 1];
  if (lastCorners.length === 2 * tasks.length && tasks.every(isSame)) return lastCorners;
  lastCorners = new Float64Array(2 * tasks.length);
  tasks.forEach(({ position = ORIGIN }, at) => {
    lastCorners[2 * at] = position.x;
    lastCorners[2 * at + 1] = position.y;
  });
  return lastCorners;
}

const gathered = latest(
  (all: Task[], links: Link[], inFocus: ReadonlySet<string>, isChain: boolean): Task[] => {
    const tasks = all.filter(({ id }) => inFocus.has(id));
    // A crew's tasks have few links among them, so their places in the whole plan say more about their order.
    const corners = isChain ? layOutInColumns(linkGraph(tasks, links)) : squeezed(tasks);
    return tasks.map((task, at) => ({ ...task, position: { x: corners[2 * at], y: corners[2 * at + 1] } }));
  },
);

const NONE_ADDED: AddedLink[] = [];

const sceneOf = latest((plan: Plan, focus: Focus | undefined, added: readonly AddedLink[]): Scene => {
  const inFocus = tasksInFocus(plan, focus);
  const flat = hasGroupLinks(plan) ? expandedLinks(plan) : plainLinks(plan.links);
  const tasks = inFocus
    ? gathered(plan.tasks, flat.links, inFocus, focus !== undefined && 'task' in focus)
    : plan.tasks;
  const places = placesOf(tasks);
  return {
    tasks,
    places,
    corners: cornersFor(tasks),
    own: ownWires(places, flat),
    added: addedWires(places, added),
    isFocused: inFocus !== undefined,
  };
});

function sceneIn(state: EditorState, focus: Focus | undefined): Scene {
  const outcome = state.result?.outcome;
  const added = outcome?.kind === 'fault' ? outcome.fault.added : lastSchedule(state)?.addedLinks;
  return sceneOf(state.plan, focus, added ?? NONE_ADDED);
}

export function currentScene(): Scene {
  return sceneIn(getState(), useViewing.getState().focus);
}

export function useScene(): Scene {
  const focus = useViewing((state) => state.focus);
  return useEditor((state) => sceneIn(state, focus));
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

export function taskAt({ tasks, corners }: Scene, point: Position): Task | undefined {
  return tasks[cardsIn(corners, { ...point, width: 0, height: 0 }).at(-1) ?? -1];
}

export const boundsOf = latest((corners: Corners): Box => {
  let [left, top, right, bottom] = [corners[0] ?? 0, corners[1] ?? 0, corners[0] ?? 0, corners[1] ?? 0];
  for (let at = 0; at < corners.length; at += 2) {
    left = Math.min(left, corners[at]);
    right = Math.max(right, corners[at]);
    top = Math.min(top, corners[at + 1]);
    bottom = Math.max(bottom, corners[at + 1]);
  }
  return { x: left, y: top, width: right - left + CARD_WIDTH, height: bottom - top + CARD_HEIGHT };
});
