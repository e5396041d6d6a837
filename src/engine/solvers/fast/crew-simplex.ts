// Raises a level as far as it goes while each crew's total stays at least `floor + size * level`.
//
// It is the primal simplex method for a network with side constraints. Most trees of tight arcs are pinned. For each
// binding crew but one, a tree floats: it moves as it must to keep those crews at the level. A pivot makes a move that
// earns at the crews' prices, until an arc, a bound or a crew's surplus stops it. It costs the borders of the floating
// trees, and the square of the number of crews at most.
import { totalOf, type Holder } from '../../fairness/shares.ts';
import { seededRandom } from '../../random.ts';
import { PINNED, type BlockTrees } from './block-trees.ts';
import { widthsOn } from './face.ts';
import { FloatingTrees } from './floating-trees.ts';
import { NONE } from './forest.ts';
import { WorkingBasis } from './working-basis.ts';

// What a slot holds. An earlier level is held where it was.
const [FREE, TREE, SURPLUS, LEVEL, HELD] = [0, 1, 2, 3, 4];

/** A speed below this part of the highest stops nothing. */
const SLOWEST = 1e-10;
const WORK_BETWEEN_YIELDS = 200_000;

export class CrewSimplex {
  readonly trees: BlockTrees;
  readonly floor: Float64Array;
  /** The crews that can gain only what an earlier level would lose. */
  readonly isStuck: Uint8Array;
  private readonly crews: readonly Holder[];
  private readonly floating: FloatingTrees;
  private basis: WorkingBasis;
  private size: Float64Array;
  private readonly kind: Uint8Array;
  /** The crew whose surplus a slot holds. */
  private readonly crewIn: Int32Array;
  private readonly value: Float64Array;
  private free: number[] = [];
  private levelSlot = NONE;
  private readonly effect: Float64Array;
  private readonly touched: number[] = [];
  private mostDrift = 1e-10;
  /** Pivots since the level last rose. */
  private stalls = 0;
  private readonly random = seededRandom(1);

  /** The trees' schedule must reach the floors. */
  constructor(
    trees: BlockTrees,
    crews: readonly Holder[],
    floor: Float64Array = new Float64Array(crews.length),
  ) {
    this.trees = trees;
    this.crews = crews;
    this.floor = floor;
    this.size = new Float64Array(crews.length);
    this.effect = new Float64Array(crews.length);
    this.isStuck = new Uint8Array(crews.length);
    this.basis = new WorkingBasis(crews.length);
    const slots = this.basis.speed.length;
    this.kind = new Uint8Array(slots);
    this.crewIn = new Int32Array(slots);
    this.value = new Float64Array(slots);
    this.floating = new FloatingTrees(trees, this.value);
  }

  get level(): number {
    return this.value[this.levelSlot];
  }

  shifts(): Float64Array {
    const { shift, group } = this.trees;
    const shifts = new Float64Array(shift.length);
    for (let v = 0; v < shift.length; v++) shifts[v] = shift[v] + this.value[group[v]];
    return shifts;
  }

  /** Pins every tree where it is, and returns the crews' totals. `start` must follow. */
  pinAll(): Float64Array {
    const { trees } = this;
    trees.shift.set(this.shifts());
    trees.group.fill(PINNED);
    const width = widthsOn(trees.face, trees.shift);
    return Float64Array.from(this.crews, (crew) => totalOf(crew, width));
  }

  /** Starts with a new basis, from wherever the trees stand. */
  start(size: Float64Array): void {
    const { kind, value, floor, crewIn } = this;
    const totals = this.pinAll();
    this.basis = new WorkingBasis(totals.length);
    kind.fill(FREE);
    value.fill(0);
    totals.forEach((total, crew) => {
      kind[crew + 1] = SURPLUS;
      crewIn[crew + 1] = crew;
      value[crew + 1] = total - floor[crew];
    });
    this.free = [totals.length + 1];
    this.isStuck.fill(0);
    this.enterLevel(size);
  }

  /** Makes the level, which must be the highest, part of the floors, and keeps to the schedules that reach it. */
  hold(): void {
    const { trees, floor, level } = this;
    trees.lock();
    for (const crew of this.basis.binding)
      if (trees.price[crew] > Math.min(trees.trace, 1e-6 / this.size[crew])) this.isStuck[crew] = 1;
    this.size.forEach((size, crew) => (floor[crew] += size * level));
    this.kind[this.levelSlot] = HELD;
    this.value[this.levelSlot] = 0;
  }

  /** Goes on with a new level, once the last is held. */
  enterLevel(size: Float64Array): void {
    const { effect, touched, basis } = this;
    this.size = size.slice();
    size.forEach((own, crew) => {
      effect[crew] = -own;
      touched.push(crew);
    });
    basis.aim(effect, touched);
    basis.speed[(this.levelSlot = this.open(LEVEL))] = 1;
    this.pivot();
  }

  /** Says whether it reached the highest level within `budget`. */
  *raise(budget = Infinity): Generator<number, boolean> {
    const { trees } = this;
    const begin = trees.work;
    for (let yieldAt = begin + WORK_BETWEEN_YIELDS; this.makeMoves();) {
      if (trees.work > begin + budget) return false;
      if (trees.work < yieldAt) continue;
      yieldAt = trees.work + WORK_BETWEEN_YIELDS;
      yield 1 - 1 / (1 + (trees.work - begin) / (500 * trees.face.size));
    }
    return true;
  }

  /** Says whether it found any. */
  private makeMoves(): boolean {
    const { trees } = this;
    const { moves } = trees;
    const before = trees.work;
    // Pivots that gain nothing can go round in circles, unless they are picked at random.
    const isStalled = this.stalls > 100 + 2 * this.crews.length;
    trees.findMoves(isStalled ? this.random() : 0.2, isStalled ? 0 : 0.2);
    if (trees.drift > this.mostDrift) {
      this.mostDrift *= 3;
      this.start(this.size);
      return true;
    }
    if (isStalled && moves.length > 0) moves.unshift(moves[Math.floor(this.random() * moves.length)]);
    const until = trees.work + 4 * (trees.work - before);
    const hasReleased = this.releaseCrew();
    for (let at = 0; at < moves.length && trees.work <= until; at++) {
      if (!trees.consider(moves[at])) continue;
      this.enterTree();
      this.releaseCrew();
    }
    return hasReleased || moves.length > 0;
  }

  private open(kind: number, value = 0): number {
    const slot = this.free.pop() as number;
    this.kind[slot] = kind;
    this.value[slot] = value;
    return slot;
  }

  private close(slot: number): void {
    this.kind[slot] = FREE;
    this.value[slot] = 0;
    this.free.push(slot);
  }

  /** A crew with a negative price is better off above the level, for everybody. */
  private releaseCrew(): boolean {
    const { basis, isStuck } = this;
    const { price, trace } = this.trees;
    let [best, lowest] = [NONE, -trace];
    for (const crew of basis.binding)
      if (!isStuck[crew] && price[crew] < lowest) lowest = price[(best = crew)];
    if (best === NONE) return false;
    this.effect[best] = -1;
    basis.aim(this.effect, [best]);
    const slot = this.open(SURPLUS);
    basis.release((this.crewIn[slot] = best), slot);
    basis.speed[slot] = 1;
    this.pivot();
    return true;
  }

  private enterTree(): void {
    const { trees, basis, effect, touched } = this;
    const home = trees.group[trees.blocks[0]];
    const own = this.open(TREE, this.value[home]);
    if (!trees.lift(own)) {
      this.stalls++;
      return this.close(own);
    }
    trees.addEffect(effect, touched);
    this.floating.split(home, own);
    basis.aim(effect, touched);
    if (home !== PINNED) basis.split(home, own);
    basis.speed[own] = basis.speed[home] + trees.way;
    this.pivot();
  }

  /** Moves at the basis's speeds until something stops it. Among near ties, the fastest is the safest to divide by. */
  private pivot(): void {
    const { basis, kind, value, floating, trees } = this;
    const { speed, moving } = basis;
    const slowest = SLOWEST * basis.listMoving();
    floating.clearStop(slowest);
    for (let at = 0; at < basis.movingCount; at++) {
      const slot = moving[at];
      if (kind[slot] === TREE) floating.findStop(slot, speed);
      else if (kind[slot] === HELD) floating.offerStop(0, Math.abs(speed[slot]), slot);
      else if (kind[slot] === SURPLUS) floating.offerStop(value[slot], -speed[slot], slot);
    }
    const { step } = floating;
    if (step === Infinity)
      throw new Error("The crews' shares could not be proved optimal. Try the solver glpk.");
    this.stalls = step > trees.tightSlack ? 0 : this.stalls + 1;
    for (let at = 0; at < basis.movingCount; at++) value[moving[at]] += step * speed[moving[at]];

    const [gone, kept] = floating.stoppedSlots();
    if (kind[gone] === SURPLUS) basis.bind(this.crewIn[gone]);
    else if (kind[gone] === TREE) floating.join(gone, kept, speed[gone]);
    basis.join(gone, kept);
    basis.readRow(this.levelSlot, trees.price);
    trees.work += (speed.length >> 1) + ((basis.movingCount * basis.binding.length) >> 5);
    this.close(gone);
  }
}
