// Which of some pairs of nodes does a chain of two or more edges join? This is the core of a transitive reduction.
//
// A spanning forest answers for most pairs that are joined. The rest are settled 32 tails at a time, by passing one bit
// for each through the nodes that it reaches. That is O(edges × nodes / 32) at worst, and near linear on real plans.
import { groupBy } from '../../plan/lookups.ts';
import { adjacency, buildGraph, type Adjacency } from '../network/graph.ts';

export interface Edge {
  tail: number;
  head: number;
}

/** The graph without the edges that lie on loops, with its nodes numbered so that every edge leads upward. */
function ranked(size: number, edges: readonly Edge[]): Adjacency & { rank: Int32Array } {
  const [from, to, gap] = [
    new Int32Array(edges.length),
    new Int32Array(edges.length),
    new Float64Array(edges.length),
  ];
  edges.forEach(({ tail, head }, at) => {
    from[at] = tail;
    to[at] = head;
  });
  const { order, part } = buildGraph(size, { from, to, gap });
  const rank = new Int32Array(size);
  order.forEach((node, at) => (rank[node] = at));
  const isOnward = (_: number, at: number): boolean => !part || part[from[at]] !== part[to[at]];
  const [tails, heads] = [from, to].map((ends) => ends.filter(isOnward).map((node) => rank[node]));
  return { ...adjacency(size, tails, heads, gap), rank };
}

/** Each node hangs from its highest predecessor. The test says whether a path down the forest has two edges or more. */
function forestTest(size: number, { first, node }: Adjacency): (tail: number, head: number) => boolean {
  const parent = new Int32Array(size).fill(size);
  for (let v = 0; v < size; v++)
    for (let slot = first[v]; slot < first[v + 1]; slot++) parent[node[slot]] = v;
  const count = new Int32Array(size + 1).fill(1);
  for (let v = size - 1; v >= 0; v--) count[parent[v]] += count[v];
  // A node's descendants take the places right after its own.
  const [place, free] = [new Int32Array(size), new Int32Array(size + 1)];
  for (let v = 0; v < size; v++) {
    place[v] = free[parent[v]];
    free[parent[v]] += count[v];
    free[v] = place[v] + 1;
  }
  return (tail, head) =>
    parent[head] !== tail && place[head] > place[tail] && place[head] < place[tail] + count[tail];
}

/** A sweep takes up to 32 tails, in order and below the last head. It gives each head the bits of those that reach it by a chain. */
function sweeper(size: number, { first, node }: Adjacency): (tails: number[], heads: number[]) => number[] {
  const [own, reached, byChain, answer] = [0, 1, 2, 3].map(() => new Int32Array(size));
  // A bit for each node that is still to be visited, so that all others are skipped 32 at a time.
  const waiting = new Int32Array((size >> 5) + 1);
  return (tails, heads) => {
    const last = heads.reduce((most, head) => Math.max(most, head));
    for (const head of heads) answer[head] = 0;
    tails.forEach((tail, bit) => {
      own[tail] = 1 << bit;
      waiting[tail >> 5] |= 1 << (tail & 31);
    });
    for (let word = tails[0] >> 5; word <= last >> 5; word++) {
      while (waiting[word] !== 0) {
        const lowest = waiting[word] & -waiting[word];
        waiting[word] ^= lowest;
        const v = 32 * word + 31 - Math.clz32(lowest);
        const before = reached[v];
        const passed = before | own[v];
        answer[v] = byChain[v];
        own[v] = reached[v] = byChain[v] = 0;
        for (let slot = first[v], end = first[v + 1]; slot < end; slot++) {
          const next = node[slot];
          if (next > last) continue;
          reached[next] |= passed;
          byChain[next] |= before;
          waiting[next >> 5] |= 1 << (next & 31);
        }
      }
    }
    return heads.map((head) => answer[head]);
  };
}

/** The `sought` pairs that a chain of two or more `edges` joins. Edges that lie on a loop are passed over. */
export function bypassed<T extends Edge>(size: number, edges: readonly Edge[], sought: readonly T[]): T[] {
  const graph = ranked(size, edges);
  const { rank } = graph;
  const isInForest = forestTest(size, graph);
  const [found, open]: T[][] = [[], []];
  for (const pair of sought) {
    const [tail, head] = [rank[pair.tail], rank[pair.head]];
    if (head > tail + 1) (isInForest(tail, head) ? found : open).push(pair);
  }
  const sweep = sweeper(size, graph);
  const byTail = [...groupBy(open, ({ tail }) => rank[tail])].sort(([a], [b]) => a - b);
  for (let begin = 0; begin < byTail.length; begin += 32) {
    const batch = byTail.slice(begin, begin + 32);
    const pairs = batch.flatMap(([, own], bit) => own.map((pair) => ({ pair, bit })));
    const bits = sweep(
      batch.map(([tail]) => tail),
      pairs.map(({ pair }) => rank[pair.head]),
    );
    pairs.forEach(({ pair, bit }, at) => bits[at] & (1 << bit) && found.push(pair));
  }
  return found;
}
