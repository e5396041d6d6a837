// React Flow's nodes and edges, derived from the plan. An element keeps its identity until it changes.
import { Position as Side, type Edge, type Node } from '@xyflow/react';
import { CARD_SIZE, FRAME, inPort, outPort } from '../../drawing/diagram/card.ts';
import { cornerAt, linksWhere, type PlacedLinks } from '../../drawing/diagram/find.ts';
import { linkRouter, type Route } from '../../drawing/diagram/links.ts';
import { ORIGIN } from '../../drawing/layout/placing.ts';
import type { Box } from '../../drawing/shapes.ts';
import { labelById } from '../../plan/labels.ts';
import type { AddedLink, Group, Link, Plan, Position, Task } from '../../plan/plan.ts';
import { countOf, linkLabel } from '../../plan/text.ts';
import { canMove, isFrameAt, taskAt, type Scene } from './scene.ts';

export type TaskNode = Node<{ task: Task }, 'task'>;
/** A collapsed group's card, or the head of an open one's frame. It stays one node, and so keeps the keyboard's focus. */
export type GroupNode = Node<{ group: Group; isOpen: boolean }, 'summary'>;
export type CardNode = TaskNode | GroupNode;

export type LinkEdge = Edge<
  {
    link: Link;
    /** Its place in the plan. A link that was refused, or added for capacity, has none. */
    index: number | undefined;
    /** The places in the plan of all the links that the line stands for. */
    indices: readonly number[];
    added: AddedLink | undefined;
  } & Route,
  'link'
>;

/** React Flow puts ids in selectors and joins them with dashes, so users' ids are spelt in safe characters. */
export function nodeId(taskId: string): string {
  return taskId.replace(/[^a-z\d]/gi, (character) => `_${character.charCodeAt(0)}_`);
}

export function taskId(nodeId: string): string {
  return nodeId.replace(/_(\d+)_/g, (_, code: string) => String.fromCharCode(Number(code)));
}

/** A handle is a dot around a port. */
export const HANDLE_RADIUS = 5;
// With its size and handles given, React Flow need not mount a card to measure it.
const HANDLES: TaskNode['handles'] = [
  { type: 'target', position: Side.Left, ...dotAround(inPort(ORIGIN)) },
  { type: 'source', position: Side.Right, ...dotAround(outPort(ORIGIN)) },
];

function dotAround({ x, y }: Position): Box {
  return { x: x - HANDLE_RADIUS, y: y - HANDLE_RADIUS, width: 2 * HANDLE_RADIUS, height: 2 * HANDLE_RADIUS };
}

/** The head of a wider frame ends here, as what it says would otherwise lie out of view. */
const WIDEST_HEAD = 640;

const nodes = new WeakMap<Task | Group, CardNode>();

export function cardNode(plan: Plan, scene: Scene, place: number, selected: boolean, by = ORIGIN): CardNode {
  const [item, task, frame] = [
    scene.cards[place],
    taskAt(scene, place),
    scene.arrangement?.frames.get(place),
  ];
  const corner = cornerAt(scene.corners, place);
  const size = frame ? { width: Math.min(frame.width, WIDEST_HEAD), height: FRAME.top } : CARD_SIZE;
  const position = { x: corner.x + by.x, y: corner.y + by.y };
  const changing = {
    ariaLabel: labelById(plan, item.id),
    selected,
    ...size,
    // Where it is left open, the diagram as a whole decides.
    draggable: canMove(scene, place) ? undefined : false,
  };
  const known = nodes.get(item);
  const isSame = ([key, value]: [string, unknown]): boolean => known?.[key as keyof CardNode] === value;
  if (
    known?.position.x === position.x &&
    known.position.y === position.y &&
    Object.entries(changing).every(isSame)
  )
    return known;
  const common = { id: nodeId(item.id), position, ...changing, measured: size, handles: HANDLES };
  const node: CardNode = task
    ? { ...common, type: 'task', data: { task } }
    : // A box that is dragged over some of a group's cards must not select the whole group by its head.
      { ...common, type: 'summary', data: { group: item, isOpen: !!frame }, selectable: !frame };
  nodes.set(item, node);
  return node;
}

/** The places of the links whose two cards are mounted. */
export function linksAmong({ ends }: PlacedLinks<Link>, mounted: ReadonlySet<number> | undefined): number[] {
  if (mounted?.size === 0) return [];
  return linksWhere(ends, (from, to) => !mounted || (mounted.has(from) && mounted.has(to)));
}

/** Beyond this many tasks, steering links around cards would slow every edit. */
const MOST_TASKS_TO_AVOID = 120;

const edges = new WeakMap<Link, LinkEdge>();

export function linkEdges(
  plan: Plan,
  scene: Scene,
  shown: { own: number[]; added: number[]; refused: Link | undefined },
  selection: ReadonlySet<number>,
): LinkEdge[] {
  const { cards, places, corners, own, added } = scene;
  const obstacles = cards.length <= MOST_TASKS_TO_AVOID ? [...cards.keys()] : [];
  const routeOf = linkRouter(
    obstacles.flatMap((place) => (isFrameAt(scene, place) ? [] : cornerAt(corners, place))),
  );
  function edge(link: Link, at: number, indices: number[], isAdded?: boolean): LinkEdge | [] {
    const [first, second] = [places.get(link.from), places.get(link.to)];
    if (first === undefined || second === undefined) return [];
    const [from, to] = [cards[first].id, cards[second].id];
    const { bend, repeat } = routeOf({ from, to }, cornerAt(corners, first), cornerAt(corners, second));
    const [noun, terms] =
      indices.length > 1
        ? [countOf(indices.length, 'link'), '']
        : [isAdded ? 'Added link' : 'Link', linkLabel(link)];
    const ariaLabel = `${noun} from ${labelById(plan, from)} to ${labelById(plan, to)} ${terms}`.trim();
    const index = indices.at(0);
    const id = `${indices.join() || (isAdded ? 'added' : 'refused')} ${at}`;
    const selected = indices.some((each) => selection.has(each));
    const [source, target] = [nodeId(from), nodeId(to)];
    const known = edges.get(link);
    const isSame = known?.id === id && known.data?.repeat === repeat && known.data.bend === bend;
    const isInPlace = isSame && known.source === source && known.target === target;
    if (isInPlace && known.selected === selected && known.ariaLabel === ariaLabel) return known;
    const data = { link, index, indices, added: isAdded ? link : undefined, bend, repeat };
    const access = { selected, ariaLabel, selectable: index !== undefined, focusable: index !== undefined };
    const made: LinkEdge = { id, type: 'link', data, source, target, ...access };
    edges.set(link, made);
    return made;
  }
  const indicesAt = (at: number): number[] => [
    ...new Set((own.gathered?.get(at) ?? [at]).map((each) => own.origin[each])),
  ];
  return [
    ...shown.own.map((at) => edge(own.links[at], at, indicesAt(at))),
    ...shown.added.map((at) => edge(added.links[at], at, [], true)),
    shown.refused ? edge(shown.refused, 0, []) : [],
  ].flat();
}

/** The places in the plan of the links that an edge stands for. */
export function linksOfEdge(edgeId: string): number[] {
  return edgeId.split(' ')[0].split(',').map(Number);
}
