// The minimum-balance method of Young, Tarjan and Orlin.
//
// A level rises from 0, and the arc of each task demands level * weight. Every block sits as low as it can,
// on a tree of tight arcs, so its shift is linear in the level: base + rate * level. When another arc
// becomes tight it either takes over as the support of its head, or closes a loop. A loop can take no more,
// so its blocks merge, which freezes the widths on it. A heap holds the level at which each arc tightens.
import { adjacency, type Adjacency } from '../../network/graph.ts';
import { FIXED, type Face } from './face.ts';
import { lowestTree, ON_BOUND, stretchedFloors } from './lowest-tree.ts';
import { MinHeap } from './min-heap.ts';

const NONE = -1;
const STEPS_BETWEEN_YIELDS = 200_000;

/** The blocks whose upper bound no arc to a later block implies. */
function ownUpperBounds({ size, from, to, gap, most }: Face): number[] {
  const isImplied = new Uint8Array(size);
  for (let arc = 0; arc < from.length; arc++)
    if (to[arc] < from[arc] && most[to[arc]] - gap[arc] <= most[from[arc]]) isImplied[from[arc]] = 1;
  const blocks: number[] = [];
  for (let v = 1; v < size; v++) if (!isImplied[v]) blocks.push(v);
  return blocks;
}

export class Balance {
  merges = 0;
  level = 0;
  /** Whether a stretched chain has reached a bound. It may have room left below its floor, so that ends this balance. */
  hasMetBound = false;
  private steps = 0;
  private stepsAtLastRise = 0;
  /** The steps taken by merges since one of them last cut the plan into pieces, by reaching the fixed block. */
  private stepsInMerges = 0;
  readonly isStretched: boolean;
  private readonly patience: number;
  readonly face: Face;
  private readonly events: MinHeap;

  // The face's arcs, then one to FIXED from each block that has an upper bound of its own.
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly gap: Float64Array;
  readonly slope: Float64Array;
  private readonly forward: Adjacency;
  private readonly backward: Adjacency;
  private readonly least: Float64Array;

  // Merged blocks are a list that starts at their leader, each at an offset from it.
  readonly leader: Int32Array;
  private readonly nextMember: Int32Array;
  private readonly offset: Float64Array;

  // The tree of leaders.
  private readonly base: Float64Array;
  private readonly rate: Float64Array;
  private readonly support: Int32Array;
  private readonly firstChild: Int32Array;
  private readonly nextSibling: Int32Array;
  private readonly previousSibling: Int32Array;
  private readonly subtree: Int32Array;

  constructor(face: Face, weight: Float64Array, patience: number, isStretched: boolean) {
    const { size } = (this.face = face);
    this.patience = patience;
    this.isStretched = isStretched;
    const inner = face.from.length;
    const bounded = ownUpperBounds(face);
    const count = inner + bounded.length;
    (this.from = new Int32Array(count)).set(face.from);
    (this.to = new Int32Array(count).fill(FIXED)).set(face.to);
    (this.gap = new Float64Array(count)).set(face.gap);
    this.slope = new Float64Array(count);
    for (let arc = 0; face.origin[arc] < weight.length; arc++) this.slope[arc] = weight[face.origin[arc]];
    bounded.forEach((v, at) => {
      this.from[inner + at] = v;
      this.gap[inner + at] = -face.most[v];
    });
    this.forward = adjacency(size, this.from, this.to, this.gap);
    this.backward = adjacency(size, this.to, this.from, this.gap);
    this.least = isStretched ? stretchedFloors(face, this.forward, this.backward) : face.least;
    this.events = new MinHeap(count);
    this.leader = new Int32Array(size).map((_, v) => v);
    this.nextMember = new Int32Array(size).fill(NONE);
    this.offset = new Float64Array(size);
    this.base = new Float64Array(size);
    this.rate = new Float64Array(size);
    this.firstChild = new Int32Array(size).fill(NONE);
    this.nextSibling = new Int32Array(size);
    this.previousSibling = new Int32Array(size);
    this.subtree = new Int32Array(size);

    const { support, order } = lowestTree(
      { from: this.from, to: this.to, gap: this.gap },
      this.slope,
      this.least,
      this.forward,
    );
    this.support = support;
    for (const v of order) {
      if (v === FIXED) continue;
      this.attach(v);
      this.restOnSupport(v);
    }
    for (let arc = 0; arc < count; arc++) this.watch(arc);
  }

  get isDone(): boolean {
    return this.events.size === 0 && !this.hasMetBound;
  }

  get isWorthStretching(): boolean {
    return !this.hasMetBound && 2 * this.stepsInMerges > this.patience;
  }

  /** Handles events for a bounded time, and says whether to go on. */
  advance(): boolean {
    const { events, leader, isStretched, patience } = this;
    for (const until = this.steps + STEPS_BETWEEN_YIELDS; events.size > 0 && this.steps++ < until;) {
      if (this.steps - this.stepsAtLastRise > patience) return false;
      if (!isStretched && this.stepsInMerges > patience) return false;
      const expected = events.leastKey();
      const arc = events.pop();
      // Keys are lowered eagerly but raised only here.
      const level = this.tightAt(arc);
      if (level > expected) {
        if (level < Infinity) events.offer(arc, level);
        continue;
      }
      if (level > this.level + 1e-9 * (1 + this.level)) this.stepsAtLastRise = this.steps;
      if (level > this.level) this.level = level;
      const tail = leader[this.from[arc]];
      const head = leader[this.to[arc]];
      if (isStretched && head === FIXED) {
        this.hasMetBound = true;
        return false;
      }
      if (this.isAbove(head, tail)) this.merge(tail, head);
      else this.pivot(head, arc);
    }
    return events.size > 0;
  }

  shifts(): Float64Array {
    const { offset, base, rate, leader, level } = this;
    const shift = new Float64Array(offset.length);
    for (let v = 0; v < shift.length; v++) shift[v] = offset[v] + base[leader[v]] + rate[leader[v]] * level;
    return shift;
  }

  private tightAt(arc: number): number {
    const { leader, base, rate, offset } = this;
    const u = this.from[arc];
    const v = this.to[arc];
    const closing = rate[leader[u]] + this.slope[arc] - rate[leader[v]];
    if (closing <= 0 || leader[u] === leader[v]) return Infinity;
    return (base[leader[v]] + offset[v] - base[leader[u]] - offset[u] - this.gap[arc]) / closing;
  }

  private watch(arc: number): void {
    const level = this.tightAt(arc);
    if (level < Infinity) this.events.offer(arc, level);
  }

  private watchAround(block: number, { first, arc }: Adjacency): void {
    for (let v = block; v !== NONE; v = this.nextMember[v]) {
      for (let slot = first[v]; slot < first[v + 1]; slot++) this.watch(arc[slot]);
      this.steps += first[v + 1] - first[v];
    }
  }

  private parentOf(v: number): number {
    return this.support[v] === ON_BOUND ? FIXED : this.leader[this.from[this.support[v]]];
  }

  /** It walks up from `v`. No path is longer than the ancestor's subtree is large, so it counts that off meanwhile. */
  private isAbove(ancestor: number, v: number): boolean {
    if (ancestor === FIXED) return true;
    // Rates only fall towards the root, which also ends the walk early.
    for (let below = ancestor; v !== ancestor; v = this.parentOf(v)) {
      if (v === FIXED || this.rate[v] < this.rate[ancestor]) return false;
      if ((below = this.nextBelow(ancestor, below)) === NONE) return false;
      this.steps++;
    }
    return true;
  }

  /** The block after `v` in a depth-first walk of the subtree at `top`. */
  private nextBelow(top: number, v: number): number {
    if (this.firstChild[v] !== NONE) return this.firstChild[v];
    while (v !== top && this.nextSibling[v] === NONE) v = this.parentOf(v);
    return v === top ? NONE : this.nextSibling[v];
  }

  private attach(v: number): void {
    const parent = this.parentOf(v);
    const next = (this.nextSibling[v] = this.firstChild[parent]);
    if (next !== NONE) this.previousSibling[next] = v;
    this.previousSibling[v] = NONE;
    this.firstChild[parent] = v;
  }

  private detach(v: number): void {
    const next = this.nextSibling[v];
    const previous = this.previousSibling[v];
    if (next !== NONE) this.previousSibling[next] = previous;
    if (previous === NONE) this.firstChild[this.parentOf(v)] = next;
    else this.nextSibling[previous] = next;
  }

  private restOnSupport(v: number): void {
    const { base, rate, offset } = this;
    const arc = this.support[v];
    if (arc === ON_BOUND) {
      base[v] = this.least[v];
      return;
    }
    const parent = this.leader[this.from[arc]];
    base[v] = base[parent] + offset[this.from[arc]] + this.gap[arc] - offset[this.to[arc]];
    rate[v] = rate[parent] + this.slope[arc];
  }

  /** Brings the first `count` blocks of `subtree`, and all below them, up to date. */
  private refresh(count: number, affected: Adjacency): void {
    const { subtree, firstChild, nextSibling } = this;
    for (let at = 0; at < count; at++) {
      this.restOnSupport(subtree[at]);
      for (let child = firstChild[subtree[at]]; child !== NONE; child = nextSibling[child])
        subtree[count++] = child;
    }
    for (let at = 0; at < count; at++) this.watchAround(subtree[at], affected);
  }

  /** The subtree now rises faster, so only arcs out of it can tighten sooner. */
  private pivot(v: number, arc: number): void {
    this.detach(v);
    this.support[v] = arc;
    this.attach(v);
    this.subtree[0] = v;
    this.refresh(1, this.forward);
  }

  /** Merges the tree path from `bottom` up into `top`. What hung on it slows down, so arcs into that matter. */
  private merge(bottom: number, top: number): void {
    const { leader, nextMember, offset, base, rate, firstChild, nextSibling, subtree } = this;
    const stepsBefore = this.steps;
    const path: number[] = [];
    for (let v = bottom; v !== top; v = this.parentOf(v)) path.push(v);
    for (const v of path) this.detach(v);
    let orphans = 0;
    for (const v of path) {
      for (let child = firstChild[v]; child !== NONE; child = nextSibling[child]) subtree[orphans++] = child;
      const shift = base[v] - base[top] + (rate[v] - rate[top]) * this.level;
      for (let member = v; member !== NONE; member = nextMember[member]) {
        offset[member] += shift;
        leader[member] = top;
      }
    }
    for (let at = 0; at < orphans; at++) this.attach(subtree[at]);
    this.refresh(orphans, this.backward);
    for (const v of path) {
      this.watchAround(v, this.backward);
      let last = v;
      while (nextMember[last] !== NONE) last = nextMember[last];
      nextMember[last] = nextMember[top];
      nextMember[top] = v;
    }
    this.merges += path.length;
    this.stepsInMerges = top === FIXED ? 0 : this.stepsInMerges + this.steps - stepsBefore;
  }
}
