// Which of some pairs of nodes does a chain of two or more edges join? This is the core of a transitive reduction.
//
// A spanning forest answers for most pairs that are joined. The rest are settled 512 tails at a time, by passing one bit
// for each through the nodes that it reaches. That is O(edges × nodes / 32) at worst, and far less where edges are short.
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

/** A node's bits fill one cache line. Fetching that takes longer than working on it. */
const WORDS = 16;
const TAILS = 32 * WORDS;

/** A sweep takes tails in order, each with its heads. It says for each head in turn whether a chain leads there. */
function sweeper(
  size: number,
  { first, node }: Adjacency,
): (batch: [tail: number, heads: number[]][]) => boolean[] {
  const [byEdge, byChain] = [new Int32Array(WORDS * size), new Int32Array(WORDS * size)];
  const isReached = new Uint8Array(size);
  return (batch) => {
    const [[low]] = batch;
    const high = batch.reduce((most, [, heads]) => heads.reduce((a, b) => Math.max(a, b), most), low);
    batch.forEach(([tail], bit) => {
      for (const next of node.subarray(first[tail], first[tail + 1])) {
        if (next > high) continue;
        byEdge[WORDS * next + (bit >> 5)] |= 1 << bit;
        isReached[next] = 1;
      }
    });
    for (let v = low; v < high; v++) {
      if (!isReached[v]) continue;
      for (let slot = first[v]; slot < first[v + 1]; slot++) {
        const next = node[slot];
        if (next > high) continue;
        isReached[next] = 1;
        for (let from = WORDS * v, to = WORDS * next, end = from + WORDS; from < end; from++, to++)
          byChain[to] |= byEdge[from] | byChain[from];
      }
    }
    const answers = batch.flatMap(([, heads], bit) =>
      heads.map((head) => (byChain[WORDS * head + (bit >> 5)] & (1 << bit)) !== 0),
    );
    for (const bits of [byEdge, byChain]) bits.fill(0, WORDS * low, WORDS * (high + 1));
    isReached.fill(0, low, high + 1);
    return answers;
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
  for (let begin = 0; begin < byTail.length; begin += TAILS) {
    const batch = byTail.slice(begin, begin + TAILS);
    const answers = sweep(batch.map(([tail, pairs]) => [tail, pairs.map(({ head }) => rank[head])]));
    batch.flatMap(([, pairs]) => pairs).forEach((pair, at) => answers[at] && found.push(pair));
  }
  return found;
}
