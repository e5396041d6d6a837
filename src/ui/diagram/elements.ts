// React Flow's nodes and edges, derived from the plan. An element keeps its identity until it changes.
import { Position as Side, type Edge, type Node } from '@xyflow/react';
import { CARD_HEIGHT, CARD_WIDTH } from '../../drawing/diagram/card.ts';
import { cornersOf, ORIGIN } from '../../drawing/layout/placing.ts';
import type { AddedLink, Link, Position, Task } from '../../plan/plan.ts';
import { linkLabel, nameOf } from '../../plan/text.ts';
import { clearestBend, type Bend } from '../../drawing/diagram/link-shape.ts';
import type { Scene, Wires } from './scene.ts';

export type TaskNode = Node<{ task: Task }, 'task'>;

export type LinkEdge = Edge<
  {
    link: Link;
    /** Its place in the plan. A link that was refused, or added for capacity, has none. */
    index: number | undefined;
    added: AddedLink | undefined;
    /** Tells apart the links between one pair of tasks. */
    lane: number;
    bend: Bend;
  },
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
const HANDLE = { y: CARD_HEIGHT / 2 - 5, width: 10, height: 10 };
const HANDLES: TaskNode['handles'] = [
  { type: 'target', position: Side.Left, x: -5, ...HANDLE },
  { type: 'source', position: Side.Right, x: CARD_WIDTH - 5, ...HANDLE },
];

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

const edges = new WeakMap<Link, LinkEdge>();

function linkEdge(
  data: NonNullable<LinkEdge['data']>,
  at: number,
  selected: boolean,
  ariaLabel: string,
): LinkEdge {
  const { link, index, added, lane, bend } = data;
  const known = edges.get(link);
  const id = `${index ?? (added ? 'added' : 'refused')} ${at}`;
  const isSame = known?.id === id && known.data?.lane === lane && known.data.bend === bend;
  if (isSame && known.selected === selected && known.ariaLabel === ariaLabel) return known;
  const isReal = index !== undefined;
  const ends = { source: nodeId(link.from), target: nodeId(link.to) };
  const edge: LinkEdge = {
    id,
    type: 'link',
    ...ends,
    data,
    selected,
    ariaLabel,
    selectable: isReal,
    focusable: isReal,
  };
  edges.set(link, edge);
  return edge;
}

/** The places of the links whose two cards are mounted. */
export function wiresAmong({ ends }: Wires<Link>, mounted: ReadonlySet<number> | undefined): number[] {
  const found: number[] = [];
  if (mounted?.size === 0) return found;
  for (let at = 0; at < ends.length; at += 2) {
    const isShown = mounted
      ? mounted.has(ends[at]) && mounted.has(ends[at + 1])
      : ends[at] >= 0 && ends[at + 1] >= 0;
    if (isShown) found.push(at / 2);
  }
  return found;
}

/** Looking for the clearest bend compares every link with every card. */
const MOST_TASKS_TO_AVOID = 120;

export function linkEdges(
  { tasks, places, own, added }: Scene,
  shown: { own: number[]; added: number[]; refused: Link | undefined },
  selected: ReadonlySet<number>,
): LinkEdge[] {
  const obstacles = tasks.length <= MOST_TASKS_TO_AVOID ? cornersOf(tasks) : [];
  const lanes = new Map<string, number>();
  function edge(link: Link, at: number, index?: number, isAdded?: boolean): LinkEdge | [] {
    const [from, to] = [link.from, link.to].map((id): Task | undefined => tasks[places.get(id) ?? -1]);
    if (!from || !to) return [];
    const pair = `${link.from}\0${link.to}`;
    const lane = lanes.get(pair) ?? 0;
    lanes.set(pair, lane + 1);
    const bend = clearestBend(from.position ?? ORIGIN, to.position ?? ORIGIN, obstacles);
    const label = `${isAdded ? 'Added link' : 'Link'} from ${nameOf(from)} to ${nameOf(to)} ${linkLabel(link)}`;
    const data = { link, index, added: isAdded ? link : undefined, lane, bend };
    return linkEdge(data, at, index !== undefined && selected.has(index), label.trim());
  }
  return [
    ...shown.own.map((at) => edge(own.links[at], at, own.origin[at])),
    ...shown.added.map((at) => edge(added.links[at], at, undefined, true)),
    shown.refused ? edge(shown.refused, 0) : [],
  ].flat();
}
