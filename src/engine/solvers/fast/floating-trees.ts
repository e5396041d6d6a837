// The trees that float in a simplex basis, each in the group of its slot, and the search for what stops a pivot.
//
// A floating block stands at its shift plus its slot's value, so a tree moves in one step. Only the arcs on its border
// and its nearest bounds can stop it.
import type { Adjacency } from '../../network/graph.ts';
import { PINNED, type BlockTrees } from './block-trees.ts';
import { FIXED } from './face.ts';
import { NONE } from './forest.ts';

interface Tree {
  root: number;
  count: number;
  /** Holds every arc with one end in the tree, and some that once had. Past `longestBorder` it is made anew. */
  border: number[];
  longestBorder: number;
  /** The blocks nearest to their upper and lower bounds, or FIXED when that is no longer known. */
  highest: number;
  lowest: number;
}

export class FloatingTrees {
  /** How far the pivot can go. */
  step = Infinity;
  private reach = Infinity;
  private slowest = 0;
  private stopSlot = NONE;
  private stopArc = NONE;
  private readonly trees: BlockTrees;
  private readonly value: Float64Array;
  private readonly inSlot: Tree[];

  constructor(trees: BlockTrees, value: Float64Array) {
    this.trees = trees;
    this.value = value;
    this.inSlot = Array.from(value, () => ({
      root: NONE,
      count: 0,
      border: [],
      longestBorder: 0,
      highest: FIXED,
      lowest: FIXED,
    }));
  }

  /** The blocks that were lifted from the group `home` now float in the slot `own`. */
  split(home: number, own: number): void {
    const { group, blocks, count, face } = this.trees;
    this.inSlot[own].root = blocks[0];
    this.survey(own, count);
    if (home === PINNED) return;
    const rest = this.inSlot[home];
    rest.count -= count;
    if (group[rest.highest] === own) rest.highest = FIXED;
    if (group[rest.lowest] === own) rest.lowest = FIXED;
    for (const arc of this.inSlot[own].border)
      if (group[face.from[arc]] === home || group[face.to[arc]] === home) rest.border.push(arc);
  }

  clearStop(slowest: number): void {
    this.step = this.reach = Infinity;
    this.slowest = slowest;
  }

  /** Something that has `room` and uses it up at `rate`: an arc, or else the variable in a slot. */
  offerStop(room: number, rate: number, slot: number, arc = NONE): void {
    const left = Math.max(0, room);
    const { tightSlack } = this.trees;
    if (rate <= this.slowest || left + tightSlack >= this.reach * rate) return;
    this.reach = (left + tightSlack) / rate;
    this.step = left / rate;
    this.stopSlot = slot;
    this.stopArc = arc;
  }

  findStop(slot: number, speed: Float64Array): void {
    const { trees, value, slowest } = this;
    const { group, shift } = trees;
    const { from, to, gap } = trees.face;
    const tree = this.inSlot[slot];
    const way = speed[slot] > 0 ? 1 : -1;
    if (tree.border.length > tree.longestBorder || (way > 0 ? tree.highest : tree.lowest) === FIXED)
      this.survey(slot, trees.forest.list(tree.root, trees.blocks));
    const room = trees.roomOf(way > 0 ? tree.highest : tree.lowest, way) - way * value[slot];
    this.offerStop(room, way * speed[slot], slot);
    const { border } = tree;
    for (let at = 0; at < border.length; at++) {
      const arc = border[at];
      const tail = group[from[arc]];
      const head = group[to[arc]];
      const closing = speed[tail] - speed[head];
      if (closing <= slowest) continue;
      const slack = shift[to[arc]] + value[head] - shift[from[arc]] - value[tail] - gap[arc];
      if (slack < this.reach * closing) this.offerStop(slack, closing, slot, arc);
    }
    trees.work += border.length >> 1;
  }

  /** The slot that the stop frees, and the group that it goes with from now on. The smaller tree joins the larger. */
  stoppedSlots(): [gone: number, kept: number] {
    if (this.stopArc === NONE) return [this.stopSlot, PINNED];
    const { group, face } = this.trees;
    const [a, b] = [group[face.from[this.stopArc]], group[face.to[this.stopArc]]];
    return a === PINNED || (b !== PINNED && this.inSlot[a].count > this.inSlot[b].count) ? [b, a] : [a, b];
  }

  /** Rests the tree in `gone` on what stopped it. */
  join(gone: number, kept: number, speed: number): void {
    const { trees, stopArc } = this;
    const { forest, blocks, group, shift } = trees;
    const { from, to } = trees.face;
    const tree = this.inSlot[gone];
    let root = speed > 0 ? tree.highest : tree.lowest;
    if (stopArc !== NONE) root = group[from[stopArc]] === gone ? from[stopArc] : to[stopArc];
    forest.makeRoot(root);
    const count = forest.list(root, blocks);
    const offset = this.value[gone] - this.value[kept];
    for (let at = 0; at < count; at++) {
      shift[blocks[at]] += offset;
      group[blocks[at]] = kept;
    }
    trees.work += count;
    if (stopArc !== NONE) forest.hang(root, from[stopArc] + to[stopArc] - root, stopArc);
    if (kept === PINNED) return;
    const whole = this.inSlot[kept];
    whole.count += count;
    whole.highest = this.nearer(whole.highest, tree.highest, 1);
    whole.lowest = this.nearer(whole.lowest, tree.lowest, -1);
    for (const arc of tree.border)
      if ((group[from[arc]] === kept) !== (group[to[arc]] === kept)) whole.border.push(arc);
  }

  private nearer(a: number, b: number, way: number): number {
    if (a === FIXED || b === FIXED) return FIXED;
    return this.trees.roomOf(b, way) < this.trees.roomOf(a, way) ? b : a;
  }

  /** The tree's blocks must be listed. */
  private survey(slot: number, count: number): void {
    const { blocks, forward, backward } = this.trees;
    const tree = this.inSlot[slot];
    tree.border.length = 0;
    tree.highest = tree.lowest = blocks[0];
    for (let at = 0; at < count; at++) {
      tree.highest = this.nearer(tree.highest, blocks[at], 1);
      tree.lowest = this.nearer(tree.lowest, blocks[at], -1);
      this.addBorder(tree, blocks[at], forward);
      this.addBorder(tree, blocks[at], backward);
    }
    tree.count = count;
    tree.longestBorder = tree.border.length + (tree.border.length >> 1) + 16;
    this.trees.work += 2 * count;
  }

  private addBorder({ border }: Tree, v: number, { first, node, arc }: Adjacency): void {
    const { group } = this.trees;
    for (let slot = first[v]; slot < first[v + 1]; slot++)
      if (group[node[slot]] !== group[v]) border.push(arc[slot]);
  }
}
