// One schedule on a face, with trees of tight arcs over its blocks, and a price on each crew's total.
//
// A move takes a subtree away from the arc that it hangs on, or a whole tree away from where it stands. What it
// earns is the sum of its blocks' prices. On a tree's arcs those sums are a flow, so when no move earns anything the
// schedule is the best at these prices.
import type { Holder } from '../../fairness/shares.ts';
import { adjacency, type Adjacency } from '../../network/graph.ts';
import { noise } from '../../network/time.ts';
import { crewTerms, FIXED, narrow, RigidSets, type Face } from './face.ts';
import type { Flow } from './flow.ts';
import { Forest, NONE } from './forest.ts';

/** The group of the trees that stand still. */
export const PINNED = 0;

/** A sum of prices below this part of the largest price is rounding. */
const TRACE = 1e-9;
/** A move is still made when it scores this part of what it did when it was found. */
const STILL_GOOD = 0.3;
/** A move takes along what stands in its way while it keeps this part of its gain. */
const KEPT_GAIN = 0.1;

export class BlockTrees {
  readonly face: Face;
  readonly forest: Forest;
  readonly shift: Float64Array;
  /** The trees that move together share a number. */
  readonly group: Int32Array;
  readonly price: Float64Array;
  readonly forward: Adjacency;
  readonly backward: Adjacency;
  readonly tightSlack: number;
  /** The blocks and arcs handled so far. Effort is counted in these, so that every machine gives the same windows. */
  work = 0;
  trace = 0;

  // The move that `lift` has prepared: the first `count` of `blocks` go later (1) or earlier (-1).
  readonly blocks: Int32Array;
  count = 0;
  way = 0;
  gain = 0;

  /** The tops of the subtrees that `findMoves` found, best first. */
  readonly moves: number[] = [];
  readonly score: Float64Array;
  /** The largest price of a tree that is not pinned. It should be 0, so it measures the prices' error. */
  drift = 0;

  /** For each block, the crews whose totals its shift changes (`node`), and by how much (`gap`). */
  private readonly terms: Adjacency;
  private readonly lockedArc: Uint8Array;
  private readonly lockedRoot: Uint8Array;
  private readonly sum: Float64Array;
  private readonly below: Int32Array;
  private cursor = 0;

  /** Starts at the face's base, with each block a tree of its own. */
  constructor(face: Face, crews: readonly Holder[], horizon: number) {
    const { size, from, to, gap } = (this.face = face);
    this.forest = new Forest(size);
    this.shift = new Float64Array(size);
    this.group = new Int32Array(size);
    this.price = new Float64Array(crews.length);
    this.forward = adjacency(size, from, to, gap);
    this.backward = adjacency(size, to, from, gap);
    this.tightSlack = noise(horizon) / 100;
    this.blocks = new Int32Array(size);
    this.score = new Float64Array(size);
    this.terms = crewTerms(face, crews);
    this.lockedArc = new Uint8Array(from.length);
    this.lockedRoot = new Uint8Array(size);
    this.lockedRoot[FIXED] = 1;
    this.sum = new Float64Array(size);
    this.below = new Int32Array(size);
  }

  roomOf(v: number, way: number): number {
    return way > 0 ? this.face.most[v] - this.shift[v] : this.shift[v] - this.face.least[v];
  }

  /**
   * Looks through `part` of the blocks, and on until it finds a move. Keeps those that score at least `cut` times the
   * best. Small subtrees score higher, as they are cheap to move and seldom blocked.
   */
  findMoves(part: number, cut: number): void {
    const { blocks, sum, below, moves, score, price, group } = this;
    const { parent } = this.forest;
    const { size } = this.face;
    let largest = 0;
    for (let crew = 0; crew < price.length; crew++) largest = Math.max(largest, Math.abs(price[crew]));
    const trace = (this.trace = TRACE * largest);
    const enough = this.work + part * size;
    let best = 0;
    moves.length = this.drift = 0;
    for (let step = 0; step < size && (moves.length === 0 || this.work < enough); step++) {
      const root = (this.cursor = this.cursor + 1 === size ? 0 : this.cursor + 1);
      if (parent[root] !== NONE) continue;
      const count = this.sumUp(root);
      if (group[root] !== PINNED) this.drift = Math.max(this.drift, Math.abs(sum[root]) / largest);
      for (let at = 0; at < count; at++) {
        const v = blocks[at];
        if (Math.abs(sum[v]) <= trace || !this.mayMove(v, sum[v])) continue;
        score[v] = Math.abs(sum[v]) / Math.sqrt(below[v]);
        if (score[v] > best) best = score[v];
        if (score[v] >= best * cut) moves.push(v);
      }
    }
    let kept = 0;
    for (let at = 0; at < moves.length; at++) if (score[moves[at]] >= best * cut) moves[kept++] = moves[at];
    moves.length = kept;
    moves.sort((a, b) => score[b] - score[a]);
  }

  /** Prepares the move at `top`, and says whether it is still worth making. */
  consider(top: number): boolean {
    this.count = this.sumUp(top);
    this.way = Math.sign(this.sum[top]);
    const gain = (this.gain = Math.abs(this.sum[top]));
    const least = Math.max(this.trace, STILL_GOOD * this.score[top] * Math.sqrt(this.count));
    return gain > least && this.mayMove(top, this.way);
  }

  /**
   * Cuts that subtree loose, as the group `own`. One that was pinned takes along what it pushes. Says false if it is
   * then stuck, in which case it hangs on what holds it.
   */
  lift(own: number): boolean {
    const { blocks, group, forest, shift, way, tightSlack } = this;
    const { first, node, gap, arc } = way > 0 ? this.forward : this.backward;
    const wasPinned = group[blocks[0]] === PINNED;
    const leastGain = Math.max(this.trace, KEPT_GAIN * this.gain);
    forest.cut(blocks[0]);
    this.label(0, own);
    for (let at = 0, checked = 0; wasPinned && at < this.count; at++) {
      // A bound is the better thing to rest on, as it keeps the trees small.
      for (; checked < this.count; checked++)
        if (this.roomOf(blocks[checked], way) <= tightSlack) return this.pin(blocks[checked]);
      const v = blocks[at];
      this.work++;
      for (let slot = first[v]; slot < first[v + 1]; slot++) {
        const next = node[slot];
        if (group[next] !== PINNED || way * (shift[next] - shift[v]) - gap[slot] > tightSlack) continue;
        if (!this.takeAlong(next, own, leastGain)) return this.pin(v, next, arc[slot]);
        forest.hang(next, v, arc[slot]);
      }
    }
    return true;
  }

  /** Pins the lifted blocks with `root` as their root, which hangs on `parent` if one is given. */
  pin(root: number, parent = NONE, arc = NONE): false {
    this.label(0, PINNED);
    this.forest.makeRoot(root);
    if (parent !== NONE) this.forest.hang(root, parent, arc);
    return false;
  }

  /** Adds what a unit of the move does to each crew's total, and lists those crews. Some may be listed twice. */
  addEffect(effect: Float64Array, touched: number[]): void {
    const { blocks, count, way } = this;
    const { first, node: crew, gap: factor } = this.terms;
    for (let at = 0; at < count; at++) {
      for (let term = first[blocks[at]], end = first[blocks[at] + 1]; term < end; term++) {
        if (effect[crew[term]] === 0) touched.push(crew[term]);
        effect[crew[term]] += way * factor[term];
      }
    }
  }

  /** Forbids, from now on, every move that would lose at the present prices. */
  lock(): void {
    const { blocks, sum, forest, trace } = this;
    for (let root = 0; root < this.face.size; root++) {
      if (forest.parent[root] !== NONE) continue;
      for (let at = this.sumUp(root) - 1; at > 0; at--)
        if (Math.abs(sum[blocks[at]]) > trace) this.lockedArc[forest.arc[blocks[at]]] = 1;
      if (this.group[root] === PINNED && Math.abs(sum[root]) > trace) this.lockedRoot[root] = 1;
    }
  }

  /** The schedules that the locks leave. */
  lockedFace(shift: Float64Array): Face {
    const { size, from, to } = this.face;
    const rigid = new RigidSets(size);
    for (let arc = 0; arc < from.length; arc++) if (this.lockedArc[arc]) rigid.join(from[arc], to[arc]);
    for (let v = 0; v < size; v++) if (this.lockedRoot[v]) rigid.join(v, FIXED);
    return narrow(this.face, rigid, shift);
  }

  /** Starts instead from an optimal flow on the face, whose arcs in use make the trees. */
  plant(flow: Flow): void {
    this.shift.set(flow.shift);
    const { blocks, forest, forward, backward } = this;
    const { size } = this.face;
    const seen = new Uint8Array(size);
    let count = 0;
    const grow = (v: number, { first, node, arc }: Adjacency): void => {
      for (let slot = first[v]; slot < first[v + 1]; slot++) {
        if (seen[node[slot]] || flow.flowOn(arc[slot]) <= TRACE) continue;
        seen[(blocks[count++] = node[slot])] = 1;
        forest.hang(node[slot], v, arc[slot]);
      }
    };
    for (let v = 0; v < size; v++)
      if (v === FIXED || Math.abs(flow.excess[v]) > TRACE) seen[(blocks[count++] = v)] = 1;
    for (let at = 0, unseen = 0; at < size; at++) {
      if (at === count) {
        while (seen[unseen]) unseen++;
        seen[(blocks[count++] = unseen)] = 1;
      }
      grow(blocks[at], forward);
      grow(blocks[at], backward);
    }
  }

  private mayMove(top: number, way: number): boolean {
    const arc = this.forest.arc[top];
    if (arc !== NONE) return !this.lockedArc[arc] && (this.face.to[arc] === top) === way > 0;
    return this.group[top] === PINNED && !this.lockedRoot[top] && this.roomOf(top, way) > this.tightSlack;
  }

  private priceOf(v: number): number {
    const { first, node: crew, gap: factor } = this.terms;
    let sum = 0;
    for (let term = first[v]; term < first[v + 1]; term++) sum += factor[term] * this.price[crew[term]];
    return sum;
  }

  /** Lists the subtree at `top` in `blocks`, and finds the price and size of each subtree in it. */
  private sumUp(top: number): number {
    const { blocks, sum, below } = this;
    const { parent } = this.forest;
    const count = this.forest.list(top, blocks);
    for (let at = 0; at < count; at++) {
      sum[blocks[at]] = this.priceOf(blocks[at]);
      below[blocks[at]] = 1;
    }
    for (let at = count - 1; at > 0; at--) {
      const v = blocks[at];
      sum[parent[v]] += sum[v];
      below[parent[v]] += below[v];
    }
    this.work += count;
    return count;
  }

  private label(begin: number, own: number): void {
    for (let at = begin; at < this.count; at++) this.group[this.blocks[at]] = own;
  }

  /** Adds to the move the least subtree that holds `v` and may go that way, with `v` as its root. */
  private takeAlong(v: number, own: number, leastGain: number): boolean {
    const { forest, blocks, way, count } = this;
    let top = v;
    while (top !== NONE && !this.mayMove(top, way)) top = forest.parent[top];
    if (top === NONE) return false;
    const end = forest.list(top, blocks, count);
    let gain = this.gain;
    for (let at = count; at < end; at++) gain += way * this.priceOf(blocks[at]);
    this.work += end - count;
    if (gain <= leastGain) return false;
    forest.cut(top);
    forest.makeRoot(v);
    this.gain = gain;
    this.count = end;
    this.label(count, own);
    return true;
  }
}
