// Puts tasks and groups in the order of their links, as MS Project needs them: with no loop.
import type { Plan } from '../../plan/plan.ts';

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
