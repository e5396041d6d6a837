// What the diagram shows. Each part keeps its identity through edits that do not touch it, so it is not drawn again.
import { cardsIn, cornerAt, placeLinks, type PlacedLinks } from '../../drawing/diagram/find.ts';
import { layOutInColumns } from '../../drawing/layout/columns.ts';
import { linkGraph, type Corners } from '../../drawing/layout/graph.ts';
import { boxAround, ORIGIN, squeezed } from '../../drawing/layout/placing.ts';
import type { Box } from '../../drawing/shapes.ts';
import { taskLinks } from '../../engine/network/compile.ts';
import { hasGroupLinks } from '../../plan/groups.ts';
import { placesOf, type Places } from '../../plan/places.ts';
import type { AddedLink, Link, Plan, Position, Task } from '../../plan/plan.ts';
import { shownTasks } from '../../store/document/filter.ts';
import { latest } from '../../store/memo.ts';
import { lastSchedule } from '../../store/solving/results.ts';
import type { EditorState } from '../../store/state.ts';
import { editor, useEditor } from '../editor.ts';

export interface Scene {
  /** In a focus, these are copies that stand close together. Their positions are never saved. */
  tasks: readonly Task[];
  places: Places;
  corners: Corners;
  /** The box around all the cards. */
  bounds: Box;
  /** `origin` gives each link's place in the plan, as one link between groups is drawn as several. */
  own: PlacedLinks<Link> & { origin: readonly number[] };
  added: PlacedLinks<AddedLink>;
  isFocused: boolean;
}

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

let lastCards: Pick<Scene, 'corners' | 'bounds'> = { corners: new Float64Array(0), bounds: boxAround([]) };

function cardsOf(tasks: readonly Task[]): typeof lastCards {
  const known = lastCards.corners;
  const isSame = ({ position = ORIGIN }: Task, at: number): boolean =>
    position.x === known[2 * at] && position.y === known[2 * at + 1];
  if (known.length === 2 * tasks.length && tasks.every(isSame)) return lastCards;
  const positions = tasks.map(({ position = ORIGIN }) => position);
  const corners = new Float64Array(2 * tasks.length);
  positions.forEach(({ x, y }, at) => {
    corners[2 * at] = x;
    corners[2 * at + 1] = y;
  });
  return (lastCards = { corners, bounds: boxAround(positions) });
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
    const flat = hasGroupLinks(plan) ? expandedLinks(plan) : plainLinks(plan.links);
    const tasks = inFocus ? layOutFocus(plan.tasks, flat.links, inFocus, isChain) : plan.tasks;
    const places = placesOf(tasks);
    return {
      tasks,
      places,
      ...cardsOf(tasks),
      own: placeOwnLinks(places, flat),
      added: placeAddedLinks(places, added),
      isFocused: inFocus !== undefined,
    };
  },
);

function sceneIn(state: EditorState): Scene {
  const outcome = state.result?.outcome;
  const added = outcome?.kind === 'fault' ? outcome.fault.added : lastSchedule(state)?.addedLinks;
  return sceneOf(state.plan, shownTasks(state), state.filter?.chain !== undefined, added ?? NONE_ADDED);
}

export function currentScene(): Scene {
  return sceneIn(editor.getState());
}

export function useScene(): Scene {
  return useEditor(sceneIn);
}

export function taskAt({ tasks, corners }: Scene, point: Position): Task | undefined {
  return tasks[cardsIn(corners, { ...point, width: 0, height: 0 }).at(-1) ?? -1];
}
