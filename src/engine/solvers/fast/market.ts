// Brings the crews' shares close together, so that the simplex method has few pivots left to make.
//
// This is the exponential method of multipliers. A crew's price falls as its share grows, and each move goes on until
// it is blocked or earns no more. After each sweep, the prices of the crews that are still short go up. A move costs
// only as much as its subtree, where a pivot costs up to the square of the number of crews.
import { PINNED, type BlockTrees } from './block-trees.ts';
import { NONE } from './forest.ts';

const LIFTED = 1;
/** The part of a crew's shortfall that reaches its price after a sweep. With more, small crews swing. */
const DAMPING = 0.5;
/** A price that had faded further would take too long to come back. */
const LOWEST_PRICE = 1e-3;
const WORK_IN_MOVES = 6;

/** Close to e to the power `x`. Browsers differ in the last digits of that, which must not reach the windows. */
function growth(x: number): number {
  const rise = 1 + Math.abs(x) + (x * x) / 2;
  return x < 0 ? 1 / rise : rise;
}

export class Market {
  private readonly trees: BlockTrees;
  private readonly totals: Float64Array;
  private readonly size: Float64Array;
  /** The fall in the logarithm of a crew's price for each unit that it gains. */
  private readonly response: Float64Array;
  private readonly effect: Float64Array;
  private readonly touched: number[] = [];

  /** `totals` are the crews' present totals. It starts from the trees' prices. */
  constructor(trees: BlockTrees, totals: Float64Array, size: Float64Array) {
    this.trees = trees;
    this.totals = totals;
    this.size = size;
    this.response = new Float64Array(size.length);
    this.effect = new Float64Array(size.length);
  }

  /** `strength` is how fast a price falls as the share rises. More of it is quicker once the shares are close. */
  *run(sweeps: number, strength: number): Generator<number, void> {
    for (let sweep = 0; sweep < sweeps && this.reprice(strength); sweep++) {
      this.sweep();
      yield sweep / sweeps;
    }
  }

  /** Says whether the priced crews have anything to share. */
  private reprice(strength: number): boolean {
    const { totals, size, response } = this;
    const { price } = this.trees;
    let [earned, asked, highest] = [0, 0, 0];
    for (let crew = 0; crew < size.length; crew++) {
      earned += price[crew] * totals[crew];
      asked += price[crew] * size[crew];
    }
    const mean = earned / asked;
    if (mean <= this.trees.tightSlack) return false;
    for (let crew = 0; crew < size.length; crew++) {
      response[crew] = strength / (size[crew] * mean);
      price[crew] *= growth(DAMPING * Math.max(-1, strength - response[crew] * totals[crew]));
      highest = Math.max(highest, price[crew]);
    }
    for (let crew = 0; crew < size.length; crew++)
      price[crew] = Math.max(LOWEST_PRICE, price[crew] / highest);
    return true;
  }

  private sweep(): void {
    const { trees } = this;
    trees.findMoves(1, 0.01);
    const until = trees.work + WORK_IN_MOVES * trees.face.size;
    for (let at = 0; at < trees.moves.length && trees.work < until; at++)
      if (trees.consider(trees.moves[at]) && trees.lift(LIFTED)) this.move();
  }

  private move(): void {
    const { trees } = this;
    const { blocks, count, way, shift, group } = trees;
    const { first, node, gap, arc } = way > 0 ? trees.forward : trees.backward;
    let step = this.bestStep();
    let root = blocks[0];
    let stop = NONE;
    for (let at = 0; at < count; at++) {
      const v = blocks[at];
      if (trees.roomOf(v, way) <= step) {
        step = trees.roomOf((root = v), way);
        stop = NONE;
      }
      for (let slot = first[v]; slot < first[v + 1]; slot++) {
        const slack = way * (shift[node[slot]] - shift[v]) - gap[slot];
        if (slack >= step || group[node[slot]] !== PINNED) continue;
        step = slack;
        root = v;
        stop = slot;
      }
    }
    for (let at = 0; at < count; at++) shift[blocks[at]] += way * step;
    this.pay(step);
    trees.work += count;
    if (stop === NONE) trees.pin(root);
    else trees.pin(root, node[stop], arc[stop]);
  }

  /** One Newton step towards where the move stops earning, but not so far that some price leaps. */
  private bestStep(): number {
    const { trees, effect, touched, response } = this;
    trees.addEffect(effect, touched);
    let curvature = 0;
    let steepest = 0;
    for (let at = 0; at < touched.length; at++) {
      const crew = touched[at];
      curvature += effect[crew] * effect[crew] * trees.price[crew] * response[crew];
      steepest = Math.max(steepest, Math.abs(effect[crew]) * response[crew]);
    }
    return Math.min(trees.gain / curvature, 2 / steepest);
  }

  private pay(step: number): void {
    const { effect, touched, response, totals } = this;
    for (let at = 0; at < touched.length; at++) {
      const crew = touched[at];
      if (effect[crew] === 0) continue;
      totals[crew] += step * effect[crew];
      this.trees.price[crew] *= growth(-step * effect[crew] * response[crew]);
      effect[crew] = 0;
    }
    touched.length = 0;
  }
}
