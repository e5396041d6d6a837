// The forward pass of a planning tool, in O(tasks + links): it needs no solver, but is exact only without loops.
import type { Link, Plan, Task } from '../../plan/plan.ts';

type Network = Pick<Plan, 'tasks' | 'groups' | 'links'>;

/** A task is one node. A group is two: its start, before all that it holds, and its finish, after that. */
interface Nodes {
  /** The first and last node of each task and group. */
  ends: Map<string, [number, number]>;
  /** Every node after those that it waits for, as far as loops allow. */
  order: number[];
  hasLoop: boolean;
}

export function orderNodes({ tasks, groups = [], links }: Network): Nodes {
  const ends = new Map<string, [number, number]>(tasks.map(({ id }, at) => [id, [at, at]]));
  groups.forEach(({ id }, at) => ends.set(id, [tasks.length + 2 * at, tasks.length + 2 * at + 1]));
  const endsOf = (id: string): [number, number] => ends.get(id) as [number, number];
  const size = tasks.length + 2 * groups.length;
  const next = Array.from({ length: size }, (): number[] => []);
  const waits = new Int32Array(size);
  function join(from: number, to: number): void {
    next[from].push(to);
    waits[to]++;
  }
  for (const { id } of groups) join(...endsOf(id));
  for (const { id, group } of [...groups, ...tasks]) {
    if (group === undefined) continue;
    join(endsOf(group)[0], endsOf(id)[0]);
    join(endsOf(id)[1], endsOf(group)[1]);
  }
  for (const { from, to } of links) join(endsOf(from)[1], endsOf(to)[0]);

  const order = [...waits.keys()].filter((node) => waits[node] === 0);
  let [hasLoop, stuck] = [false, 0];
  for (let done = 0; done < size; done++) {
    if (done === order.length) {
      while (waits[stuck] <= 0) stuck++;
      waits[stuck] = 0;
      order.push(stuck);
      hasLoop = true;
    }
    for (const node of next[order[done]]) if (--waits[node] === 0) order.push(node);
  }
  return { ends, order, hasLoop };
}

/** The start and finish of each task, and of each group that holds any. */
export type Spans = Map<string, [start: number, finish: number]>;

/** The earliest time that a link allows for the end that it reaches. */
export function reachedAt({ from, type = 'FS', lag = 0 }: Link, spans: Spans): number {
  return (spans.get(from)?.[type[0] === 'S' ? 0 : 1] ?? -Infinity) + lag;
}

/** `place` gets each task with the earliest start that its links and release allow, and says where it starts. */
export function forwardPass(network: Network, place: (task: Task, earliest: number) => number): Spans {
  const { tasks, groups = [], links } = network;
  const { ends, order } = orderNodes(network);
  const linksInto = order.map((): Link[] => []);
  for (const link of links) linksInto[ends.get(link.to)?.[0] as number].push(link);
  const spans: Spans = new Map();
  const floors = new Map<string | undefined, number>();

  function widen(id: string | undefined, span: readonly [number, number] | undefined): void {
    if (id === undefined || !span) return;
    const [start, finish] = spans.get(id) ?? span;
    spans.set(id, [Math.min(start, span[0]), Math.max(finish, span[1])]);
  }

  for (const node of order) {
    const task = tasks.at(node);
    const { id, group } = task ?? groups[(node - tasks.length) >> 1];
    // A link to a group's finish delays none of its tasks here, as any one of them could meet it.
    const length = task?.duration ?? Infinity;
    const earliest = linksInto[node].reduce(
      (most, link) => Math.max(most, reachedAt(link, spans) - (link.type?.[1] === 'F' ? length : 0)),
      Math.max(floors.get(group) ?? 0, task?.release ?? 0),
    );
    if (task) {
      const start = place(task, earliest);
      spans.set(id, [start, start + task.duration]);
    }
    if (task || node === ends.get(id)?.[1]) widen(group, spans.get(id));
    else floors.set(id, earliest);
  }
  return spans;
}
