// Chaining, after Policella and others. A pool's units pass from task to task in the order of their starts,
// and a task that takes units from another gets an arc from it. Tasks that no chain of finish-to-start links
// orders then hold different units, so no choice of starts can overload the pool.
import { amountNoise, type Problem, type AddedArc } from './problem.ts';
import type { Spans } from './resource-flow.ts';

const NOBODY = -1;
/** A task remembers its ancestors in this many 32-bit words. One further back may get a needless arc. */
const MOST_WORDS = 16;

/** Whose units a task takes when its ancestors have too few: whoever has enough, ended first, or ended last. */
export const HOLDER_RULES = ['fewest', 'oldest', 'newest'] as const;
type HolderRule = (typeof HOLDER_RULES)[number];

export class Chainer {
  work = 0;
  private readonly problem: Problem;
  private readonly words: number;
  /** A ring of bits for each place in the list. */
  private readonly ancestors: Int32Array;
  private readonly place: Int32Array;
  /** The last task for which each task was a direct predecessor. */
  private readonly precedes: Int32Array;
  /** For each pool, the tasks that last had its units, oldest first, and how many each has left. */
  private readonly holders: Int32Array[];
  private readonly held: Float64Array[];
  private readonly count: Int32Array;

  constructor(problem: Problem) {
    const { size, pools } = (this.problem = problem);
    this.words = Math.min(MOST_WORDS, Math.ceil(size / 32));
    this.ancestors = new Int32Array(size * this.words);
    this.place = new Int32Array(size);
    this.precedes = new Int32Array(size);
    this.holders = pools.map(({ tasks }) => new Int32Array(tasks.length + 1));
    this.held = pools.map(({ tasks }) => new Float64Array(tasks.length + 1));
    this.count = new Int32Array(pools.length);
  }

  /** The tasks, listed by their starts, must keep the capacities when each is busy until its end. */
  chain({ list, starts, ends }: Spans, rule: HolderRule): AddedArc[] {
    const { place, holders, held, count } = this;
    const { graph, duration, tolerance, pools, firstUse, usePool, useAmount } = this.problem;
    const { first, node, gap } = graph.backward;
    const added: AddedArc[] = [];
    this.ancestors.fill(0);
    this.precedes.fill(NOBODY);
    list.forEach((task, at) => (place[task] = at));
    pools.forEach(({ capacity }, pool) => {
      holders[pool][0] = NOBODY;
      held[pool][0] = capacity + amountNoise(capacity) / 2;
      count[pool] = 1;
    });
    for (const task of list) {
      for (let slot = first[task]; slot < first[task + 1]; slot++) {
        const before = node[slot];
        if (gap[slot] >= duration[before] - tolerance && place[before] < place[task])
          this.follow(before, task);
      }
      for (let use = firstUse[task]; use < firstUse[task + 1]; use++) {
        const pool = usePool[use];
        const negligible = amountNoise(pools[pool].capacity);
        let need = this.takeFromAncestors(pool, task, useAmount[use]);
        while (need > negligible) {
          const from = holders[pool][this.choose(pool, starts[task] + 2 * tolerance, ends, need, rule)];
          added.push({ from, to: task, pool });
          this.follow(from, task);
          need = this.takeFromAncestors(pool, task, need);
        }
        holders[pool][count[pool]] = task;
        held[pool][count[pool]++] = useAmount[use] - need;
      }
    }
    return added;
  }

  private follow(before: number, task: number): void {
    const { ancestors, words } = this;
    const from = this.place[before];
    const to = this.place[task];
    const oldest = Math.max(0, (to >> 5) - words + 1);
    for (let word = oldest; word <= from >> 5; word++)
      ancestors[to * words + (word % MOST_WORDS)] |= ancestors[from * words + (word % MOST_WORDS)];
    if (from >> 5 >= oldest) ancestors[to * words + ((from >> 5) % MOST_WORDS)] |= 1 << (from & 31);
    this.precedes[before] = task;
    this.work += 8 + 2 * words;
  }

  /** Takes the newest units first, as more of the later tasks follow the older ones. Returns what is lacking. */
  private takeFromAncestors(pool: number, task: number, need: number): number {
    const { ancestors, words, place, precedes } = this;
    const holders = this.holders[pool];
    const held = this.held[pool];
    const count = this.count[pool];
    const to = place[task];
    let at = count;
    while (at > 0 && need > 0) {
      const holder = holders[--at];
      if (holder !== NOBODY && precedes[holder] !== task) {
        const word = place[holder] >> 5;
        if (word <= (to >> 5) - words) continue;
        if ((ancestors[to * words + (word % MOST_WORDS)] & (1 << (place[holder] & 31))) === 0) continue;
      }
      const taken = Math.min(need, held[at]);
      need -= taken;
      held[at] -= taken;
    }
    this.work += 10 + 5 * (count - at);
    let kept = at;
    for (; at < count; at++) {
      holders[kept] = holders[at];
      if ((held[kept] = held[at]) > 0) kept++;
    }
    this.count[pool] = kept;
    return need;
  }

  /** Picks a holder that has ended by `time`. Should rounding leave none, it picks the first to end. */
  private choose(pool: number, time: number, ends: Float64Array, need: number, rule: HolderRule): number {
    const holders = this.holders[pool];
    const held = this.held[pool];
    const { horizon } = this.problem;
    let best = 0;
    let most = -Infinity;
    for (let at = 0; at < this.count[pool]; at++) {
      const idle = time - ends[holders[at]];
      let merit = idle;
      if (idle >= 0 && rule === 'fewest') merit = Math.min(held[at], need) + idle / (1000 * horizon);
      else if (idle >= 0 && rule === 'newest') merit = 1 / (1 + idle);
      if (merit <= most) continue;
      most = merit;
      best = at;
    }
    this.work += 5 * this.count[pool];
    return best;
  }
}
