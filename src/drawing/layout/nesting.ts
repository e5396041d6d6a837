// A plan's groups as a tree in which each group has a small graph of its own: what it holds directly, and the links among that.
import type { Entry, Outline } from '../../plan/outline.ts';
import type { Link } from '../../plan/plan.ts';
import { depthsOf } from './columns.ts';
import type { LinkGraph, Rank } from './graph.ts';

/** Stands for the plan itself, as the parent of what is in no group. */
export const TOP = -1;

/** Its nodes are tasks and groups, each after the group that holds it. Its links join tasks. */
export interface NestedGraph extends LinkGraph {
  parents?: Int32Array;
}

export interface Nesting {
  /** The row of the outline that each node is. */
  entries: Entry[];
  graph: LinkGraph & { parents: Int32Array };
}

/** Groups that hold none of the tasks are left out. */
export function nestingOf(outline: Outline, links: readonly Link[], only?: ReadonlySet<string>): Nesting {
  const nodes = new Int32Array(outline.entries.length).fill(-1);
  const [entries, parents]: [Entry[], number[]] = [[], []];
  function nodeOf(entry: Entry): number {
    if (nodes[entry.at] < 0) {
      parents.push(entry.parent ? nodeOf(entry.parent) : TOP);
      nodes[entry.at] = entries.push(entry) - 1;
    }
    return nodes[entry.at];
  }
  for (const entry of outline.entries) if (!entry.isGroup && (only?.has(entry.id) ?? true)) nodeOf(entry);

  const ends: number[] = [];
  for (const link of links) {
    const [from, to] = [outline.byId.get(link.from), outline.byId.get(link.to)];
    if (!from || !to || from.isGroup || to.isGroup || from === to) continue;
    if (nodes[from.at] >= 0 && nodes[to.at] >= 0) ends.push(nodes[from.at], nodes[to.at]);
  }
  const graph = { size: entries.length, ends: Int32Array.from(ends), parents: Int32Array.from(parents) };
  return { entries, graph };
}

/** What one group holds directly. `ends` counts places in `nodes`. */
export interface Level {
  nodes: number[];
  ends: number[];
  ranks: Rank[];
}

/** By the node of their group, or `TOP`. */
export type Levels = ReadonlyMap<number, Level>;

function ranksOf(graph: Nesting['graph']): Rank[] {
  const [sums, counts] = [depthsOf(graph), new Int32Array(graph.size)];
  const lasts = [...sums];
  for (let node = graph.size - 1; node >= 0; node--) {
    const parent = graph.parents[node];
    counts[node] ||= 1;
    if (parent === TOP) continue;
    sums[parent] += sums[node];
    counts[parent] += counts[node];
    lasts[parent] = Math.max(lasts[parent], lasts[node]);
  }
  return sums.map((sum, node) => ({ mean: sum / counts[node], last: lasts[node] }));
}

/** Links often run both ways between two groups. Only the way that more of them take counts. */
export function levelsOf(graph: Nesting['graph']): Levels {
  const [{ size, ends, parents }, ranks] = [graph, ranksOf(graph)];
  const levels = new Map<number, Level>([[TOP, { nodes: [], ends: [], ranks: [] }]]);
  const [depths, places] = [new Int32Array(size), new Int32Array(size)];
  parents.forEach((parent, node) => {
    if (!levels.has(parent)) levels.set(parent, { nodes: [], ends: [], ranks: [] });
    const level = levels.get(parent) as Level;
    places[node] = level.nodes.push(node) - 1;
    level.ranks.push(ranks[node]);
    depths[node] = parent === TOP ? 0 : depths[parent] + 1;
  });
  const join = (from: number, to: number): unknown =>
    levels.get(parents[from])?.ends.push(places[from], places[to]);

  const balances = new Map<number, number>();
  for (let at = 0; at < ends.length; at += 2) {
    let [from, to] = [ends[at], ends[at + 1]];
    while (parents[from] !== parents[to]) {
      if (depths[from] > depths[to]) from = parents[from];
      else to = parents[to];
    }
    if (from === ends[at] && to === ends[at + 1]) join(from, to);
    else {
      const pair = Math.min(from, to) * size + Math.max(from, to);
      balances.set(pair, (balances.get(pair) ?? 0) + (from < to ? 1 : -1));
    }
  }
  for (const [pair, balance] of balances) {
    const [first, second] = [Math.floor(pair / size), pair % size];
    if (balance >= 0) join(first, second);
    else join(second, first);
  }
  return levels;
}
