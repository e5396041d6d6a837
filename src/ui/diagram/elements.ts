// React Flow's nodes and edges, derived from the plan. An element keeps its identity until it changes.
import { Position as Side, type Edge, type Node } from '@xyflow/react';
import { CARD_HEIGHT, CARD_WIDTH, inPort, outPort } from '../../drawing/diagram/card.ts';
import { linkRouter, type Route } from '../../drawing/diagram/links.ts';
import { linksWhere, type PlacedLinks } from '../../drawing/diagram/find.ts';
import { cornersOf, ORIGIN } from '../../drawing/layout/placing.ts';
import type { Box } from '../../drawing/shapes.ts';
import type { AddedLink, Link, Position, Task } from '../../plan/plan.ts';
import { linkLabel, nameOf } from '../../plan/text.ts';
import type { Scene } from './scene.ts';

export type TaskNode = Node<{ task: Task }, 'task'>;

export type LinkEdge = Edge<
  {
    link: Link;
    /** Its place in the plan. A link that was refused, or added for capacity, has none. */
    index: number | undefined;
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

// With its size and handles given, React Flow need not mount a card to measure it.
const SIZE = { width: CARD_WIDTH, height: CARD_HEIGHT };
/** A handle is a dot around a port. */
export const HANDLE_RADIUS = 5;
const HANDLES: TaskNode['handles'] = [
  { type: 'target', position: Side.Left, ...dotAround(inPort(ORIGIN)) },
  { type: 'source', position: Side.Right, ...dotAround(outPort(ORIGIN)) },
];

function dotAround({ x, y }: Position): Box {
  return { x: x - HANDLE_RADIUS, y: y - HANDLE_RADIUS, width: 2 * HANDLE_RADIUS, height: 2 * HANDLE_RADIUS };
}

const nodes = new WeakMap<Task, TaskNode>();

export function taskNode(task: Task, selected: boolean, draggedTo: Position | undefined): TaskNode {
  const position = draggedTo ?? task.position ?? ORIGIN;
  const known = nodes.get(task);
  if (known?.selected === selected && known.position === position) return known;
  const node: TaskNode = {
    id: nodeId(task.id),
    type: 'task',
    data: { task },
    ariaLabel: nameOf(task),
    position,
    selected,
    ...SIZE,
    measured: SIZE,
    handles: HANDLES,
  };
  nodes.set(task, node);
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
  { tasks, places, own, added }: Scene,
  shown: { own: number[]; added: number[]; refused: Link | undefined },
  selection: ReadonlySet<number>,
): LinkEdge[] {
  const routeOf = linkRouter(tasks.length <= MOST_TASKS_TO_AVOID ? cornersOf(tasks) : []);
  function edge(link: Link, at: number, index?: number, isAdded?: boolean): LinkEdge | [] {
    const [from, to] = [link.from, link.to].map((id): Task | undefined => tasks[places.get(id) ?? -1]);
    if (!from || !to) return [];
    const { bend, repeat } = routeOf(link, from.position ?? ORIGIN, to.position ?? ORIGIN);
    const noun = isAdded ? 'Added link' : 'Link';
    const ariaLabel = `${noun} from ${nameOf(from)} to ${nameOf(to)} ${linkLabel(link)}`.trim();
    const id = `${index ?? (isAdded ? 'added' : 'refused')} ${at}`;
    const isInPlan = index !== undefined;
    const selected = isInPlan && selection.has(index);
    const known = edges.get(link);
    const isSame = known?.id === id && known.data?.repeat === repeat && known.data.bend === bend;
    if (isSame && known.selected === selected && known.ariaLabel === ariaLabel) return known;
    const data = { link, index, added: isAdded ? link : undefined, bend, repeat };
    const ends = { source: nodeId(link.from), target: nodeId(link.to) };
    const access = { selected, ariaLabel, selectable: isInPlan, focusable: isInPlan };
    const made: LinkEdge = { id, type: 'link', data, ...ends, ...access };
    edges.set(link, made);
    return made;
  }
  return [
    ...shown.own.map((at) => edge(own.links[at], at, own.origin[at])),
    ...shown.added.map((at) => edge(added.links[at], at, undefined, true)),
    shown.refused ? edge(shown.refused, 0) : [],
  ].flat();
}
