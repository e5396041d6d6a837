// What the diagram shows. Each part keeps its identity through edits that do not touch it, so it is not drawn again.
import type { Arrangement } from '../../drawing/diagram/arrangement.ts';
import { FRAME } from '../../drawing/diagram/card.ts';
import { cardsIn, cornerAt, packCorners, placeLinks, type PlacedLinks } from '../../drawing/diagram/find.ts';
import { layOutInColumns } from '../../drawing/layout/columns.ts';
import { linkGraph, type Corners } from '../../drawing/layout/graph.ts';
import { boxAround, ORIGIN } from '../../drawing/layout/placing.ts';
import { squeezed } from '../../drawing/layout/squeeze.ts';
import type { Box } from '../../drawing/shapes.ts';
import { taskLinks } from '../../engine/network/compile.ts';
import { hasGroupLinks } from '../../plan/groups.ts';
import { placesOf, type Places } from '../../plan/places.ts';
import type { AddedLink, Group, Link, Plan, Position, Task } from '../../plan/plan.ts';
import { shownTasks } from '../../store/document/filter.ts';
import { latest } from '../../store/memo.ts';
import { lastSchedule } from '../../store/solving/results.ts';
import type { EditorState } from '../../store/state.ts';
import { editor, useEditor } from '../editor.ts';

export interface Scene {
  /** An open group's card is the head of its frame. */
  cards: readonly (Task | Group)[];
  /** What a collapsed group hides has the place of that group. */
  places: Places;
  /** In a filter or among groups, these are not the stored positions. */
  corners: Corners;
  /** The box around all the cards. */
  bounds: Box;
  /** `origin` gives each link's place in the plan, as one link between groups is drawn as several. */
  own: PlacedLinks<Link> & { origin: readonly number[] };
  added: PlacedLinks<AddedLink>;
  isFocused: boolean;
  /** Present in a plan with groups. */
  arrangement?: Arrangement;
}

/** Makes the scene of a plan with groups from that of all its tasks. It is fetched with the first such plan. */
export const grouped: { sceneOf?: (whole: Scene, state: EditorState) => Scene } = {};

const plainLinks = latest((links: Link[]) => ({ links, origin: [...links.keys()] }));
const placeOwnLinks = latest((places: Places, { links, origin }: ReturnType<typeof taskLinks>) => ({
  ...placeLinks(places, links),
  origin,
}));
const placeAddedLinks = latest(placeLinks<AddedLink>);

let lastExpanded: { links: Link[]; flat: ReturnType<typeof taskLinks> } | undefined;

/** Links between groups, as links between tasks. Few edits change those, so the last list is kept if it can be. */
function expandedLinks(plan: Plan): ReturnType<typeof taskLinks> {
  const flat = taskLinks(plan);
  const old = lastExpanded?.links === plan.links ? lastExpanded.flat : undefined;
  const isSame = ({ from, to }: Link, at: number): boolean =>
    from === flat.links[at].from && to === flat.links[at].to && old?.origin[at] === flat.origin[at];
  if (old?.links.length === flat.links.length && old.links.every(isSame)) return old;
  lastExpanded = { links: plan.links, flat };
  return flat;
}

export const linksOfTasks = latest((plan: Plan) =>
  hasGroupLinks(plan) ? expandedLinks(plan) : plainLinks(plan.links),
);

let lastCards: Pick<Scene, 'corners' | 'bounds'> = { corners: new Float64Array(0), bounds: boxAround([]) };

function cardsOf(tasks: readonly Task[]): typeof lastCards {
  const known = lastCards.corners;
  const isSame = ({ position = ORIGIN }: Task, at: number): boolean =>
    position.x === known[2 * at] && position.y === known[2 * at + 1];
  if (known.length === 2 * tasks.length && tasks.every(isSame)) return lastCards;
  const positions = tasks.map(({ position = ORIGIN }) => position);
  return (lastCards = { corners: packCorners(positions), bounds: boxAround(positions) });
}

const layOutFocus = latest(
  (all: Task[], links: Link[], inFocus: ReadonlySet<string>, isChain: boolean): Task[] => {
    const tasks = all.filter(({ id }) => inFocus.has(id));
    // A crew's tasks have few links among them, so they keep the order that they have in the whole diagram.
    const corners = isChain ? layOutInColumns(linkGraph(tasks, links)) : squeezed(tasks);
    return tasks.map((task, at) => ({ ...task, position: cornerAt(corners, at) }));
  },
);

const NONE_ADDED: AddedLink[] = [];

const sceneOf = latest(
  (
    plan: Plan,
    inFocus: ReadonlySet<string> | undefined,
    isChain: boolean,
    added: readonly AddedLink[],
  ): Scene => {
    const flat = linksOfTasks(plan);
    const tasks = inFocus ? layOutFocus(plan.tasks, flat.links, inFocus, isChain) : plan.tasks;
    const places = placesOf(tasks);
    return {
      cards: tasks,
      places,
      ...cardsOf(tasks),
      own: placeOwnLinks(places, flat),
      added: placeAddedLinks(places, added),
      isFocused: inFocus !== undefined,
    };
  },
);

export function sceneIn(state: EditorState): Scene {
  const outcome = state.result?.outcome;
  const added = outcome?.kind === 'fault' ? outcome.fault.added : lastSchedule(state)?.addedLinks;
  const arranged = state.plan.groups?.length ? grouped.sceneOf : undefined;
  const inFocus = arranged ? undefined : shownTasks(state);
  const scene = sceneOf(state.plan, inFocus, state.filter?.chain !== undefined, added ?? NONE_ADDED);
  return arranged?.(scene, state) ?? scene;
}

export function currentScene(): Scene {
  return sceneIn(editor.getState());
}

export function useScene(): Scene {
  return useEditor(sceneIn);
}

/** Undefined where the card is a group's. */
export function taskAt({ cards, arrangement }: Scene, place: number): Task | undefined {
  return arrangement?.entries[place].isGroup ? undefined : (cards[place] as Task);
}

export function isFrameAt({ arrangement }: Scene, place: number): boolean {
  return arrangement?.frames.has(place) ?? false;
}

export function canMove({ arrangement, isFocused }: Scene, place: number): boolean {
  return arrangement ? arrangement.pieces[place] !== undefined : !isFocused;
}

/** The place of the card at a point. */
export function placeAt(scene: Scene, point: Position): number | undefined {
  return cardsIn(scene.corners, { ...point, width: 0, height: 0 }).findLast(
    (place) => !isFrameAt(scene, place) || point.y <= scene.corners[2 * place + 1] + FRAME.top,
  );
}
