// Maximises the priced sum of the widths on a face, which is a sum of price(v) * shift(v) over its blocks.
//
// The dual is an uncapacitated minimum-cost flow in which each block supplies its price. A pair of shifts
// and flow is optimal when flow runs only on tight arcs, every block with an excess is at its upper bound,
// and every block with a deficit at its lower bound. Successive shortest paths start from the lowest schedule and
// clear the excesses: Dijkstra on slacks from one of them, stopping at the first deficit or bound, then raising only
// the blocks that were settled. The time origin is a bound and is never searched through. Nothing rises that need
// not, so the result is the lowest of the optima, in whatever order the excesses are taken.
//
// A search costs O(arcs * log blocks) at worst and a few dozen steps on real plans. Whole-number input is
// exact below 2^53; otherwise flows below 1e-13 of the largest price count as none.
import { noise } from '../../network/time.ts';
import { blockPrices, FIXED, narrow, RigidSets, widthsOn, type Face } from './face.ts';
import { MinHeap } from './min-heap.ts';

const HUB_DEGREE = 32;
const WORK_BETWEEN_YIELDS = 400_000;
/** Searches count as long once they settle so many blocks for each that has had its turn. */
const PATIENCE = 30;
/** The scattered order goes round so many times for small excesses, each time for ones four times as large. */
const SMALL_CLASSES = 4;

export class Flow {
  readonly face: Face;
  readonly shift: Float64Array;
  /** Price plus inflow minus outflow. */
  excess: Float64Array = new Float64Array(0);
  /** The blocks that all searches so far have settled. */
  work = 0;
  private trace = 0;
  private readonly tightSlack: number;
  private readonly flow: Float64Array;

  // The residual graph. The slots of a block, from `first` to `end`, hold the arcs that leave it, and then the
  // complements of the arcs that bring it flow. There is room for all that might.
  private readonly first: Int32Array;
  private readonly end: Int32Array;
  private readonly head: Int32Array;
  private readonly gap: Float64Array;
  private readonly arcIn: Int32Array;
  private readonly backSlot: Int32Array;

  // Working space for one search.
  private readonly heap: MinHeap;
  private readonly settled: Int32Array;
  private readonly settledIn: Int32Array;
  private readonly distance: Float64Array;
  private readonly via: Int32Array;
  /** Pairs of a hub and the number of its slots still to read. */
  private readonly hubs: number[] = [];
  /** Where to go on reading a hub: the slot that last led somewhere. */
  private readonly resumeAt: Int32Array;
  /** The slots with slack that a level has met. They join the heap only when it ends, as by then most lead nowhere new. */
  private readonly loose: number[] = [];
  private readonly looseDistance: number[] = [];
  private search = 0;

  /** No schedule on the face may lie below its base. That holds for `allSchedules` and `optimalFace`. */
  constructor(face: Face, horizon: number) {
    const { size, from, to, gap } = (this.face = face);
    this.shift = new Float64Array(size);
    this.tightSlack = noise(horizon) / 100;
    this.heap = new MinHeap(size);
    this.settled = new Int32Array(size);
    this.settledIn = new Int32Array(size);
    this.distance = new Float64Array(size);
    this.via = new Int32Array(size);

    const count = from.length;
    const first = (this.first = new Int32Array(size + 1));
    const head = (this.head = new Int32Array(2 * count));
    const gaps = (this.gap = new Float64Array(2 * count));
    const arcIn = (this.arcIn = new Int32Array(2 * count));
    this.flow = new Float64Array(count);
    this.backSlot = new Int32Array(count);
    for (let arc = 0; arc < count; arc++) {
      first[from[arc] + 1]++;
      first[to[arc] + 1]++;
    }
    for (let v = 0; v < size; v++) first[v + 1] += first[v];
    const end = (this.end = first.slice());
    for (let arc = 0; arc < count; arc++) {
      const slot = end[from[arc]]++;
      head[slot] = to[arc];
      gaps[slot] = gap[arc];
      arcIn[slot] = arc;
    }
    this.resumeAt = first.slice();
  }

  flowOn(arc: number): number {
    return this.flow[arc];
  }

  widths(): Float64Array {
    return widthsOn(this.face, this.shift);
  }

  /** All the optima: by complementary slackness, arcs in use stay tight and unbalanced blocks stay put. */
  optimalFace(): Face {
    const { size, from, to } = this.face;
    const rigid = new RigidSets(size);
    const certain = 100 * this.trace;
    for (let arc = 0; arc < from.length; arc++) if (this.flow[arc] > certain) rigid.join(from[arc], to[arc]);
    for (let v = 0; v < size; v++) if (Math.abs(this.excess[v]) > certain) rigid.join(v, FIXED);
    return narrow({ ...this.face, least: this.shift }, rigid, this.shift);
  }

  /** Takes a price for each task, once. Yields the fraction done. */
  *maximise(taskPrice: Float64Array): Generator<number, void> {
    const { size } = this.face;
    this.excess = blockPrices(this.face, taskPrice);
    let largest = 0;
    for (let task = 0; task < taskPrice.length; task++)
      if (taskPrice[task] > largest) largest = taskPrice[task];
    this.trace = 1e-13 * largest;

    // Latest first is best, unless each search pushes all that came before, as along a chain of maximum lags.
    for (let v = 0; this.work < PATIENCE * (v + size / 16);) {
      if ((v = this.drain(v, size, 1)) === size) return;
      yield v / size;
    }
    // Golden steps round the blocks leave deficits everywhere, which keep the searches short. So does taking small excesses first.
    const turns = 1 << (32 - Math.clz32(size));
    for (let most = largest / 4 ** SMALL_CLASSES; ; most = most < largest / 2 ? 4 * most : Infinity) {
      for (let turn = 0; (turn = this.drain(turn, turns, (0.618034 * turns) | 1, most)) < turns;)
        yield turn / turns;
      if (most === Infinity) return;
    }
  }

  /** Clears excesses for a bounded time, `stride` blocks further in each turn. Returns the turn reached. */
  private drain(turn: number, turns: number, stride: number, mostExcess = Infinity): number {
    const { excess, shift, trace, tightSlack } = this;
    const { size, most } = this.face;
    for (const until = this.work + Math.min(WORK_BETWEEN_YIELDS, 2 * size + 1000); turn < turns; turn++) {
      const v = stride === 1 ? turn : Math.imul(turn, stride) & (turns - 1);
      if (v >= size || excess[v] > mostExcess) continue;
      while (excess[v] > trace && most[v] - shift[v] > tightSlack) {
        if (this.work > until) return turn;
        this.send(v, this.raiseToOutlet(v));
      }
    }
    return turn;
  }

  /** Raises `source`, and all that it pushes, until a tight path leads to a deficit or a bound. Returns that block. */
  private raiseToOutlet(source: number): number {
    const { first, end: ends, head, gap, shift, excess, heap, settled, settledIn, distance, via } = this;
    const { loose, looseDistance, hubs, resumeAt, trace, tightSlack } = this;
    const { most } = this.face;
    const search = ++this.search;
    let outlet = source;
    let reach = most[source] - shift[source];
    let level = 0;
    let count = 0;
    settledIn[(settled[count++] = source)] = search;
    distance[source] = 0;

    // Blocks behind a tight arc are settled at once, without the heap. A hub, such as a milestone that
    // thousands of tasks share, waits until those are done and is then read a slice at a time.
    for (let at = 0, hubAt = 0, looseCount = 0; reach > level + tightSlack;) {
      let v: number;
      let slot: number;
      let end: number;
      if (at < count) {
        v = settled[at++];
        if (level + most[v] - shift[v] < reach) reach = level + most[(outlet = v)] - shift[v];
        slot = first[v];
        end = ends[v];
        if (end - slot > HUB_DEGREE) {
          hubs.push(v, end - slot);
          continue;
        }
      } else if (hubAt < hubs.length) {
        v = hubs[hubAt++];
        slot = resumeAt[v] < ends[v] ? resumeAt[v] : first[v];
        end = resumeAt[v] = Math.min(slot + HUB_DEGREE, ends[v]);
        const unread = hubs[hubAt++] - (end - slot);
        if (unread > 0) hubs.push(v, unread);
      } else {
        for (let each = 0; each < looseCount; each++) {
          const next = head[loose[each]];
          if (
            looseDistance[each] < reach &&
            settledIn[next] !== search &&
            heap.offer(next, looseDistance[each])
          )
            via[next] = loose[each];
        }
        looseCount = 0;
        if (heap.leastKey() >= reach) break;
        level = heap.leastKey();
        v = heap.pop();
        if (settledIn[v] !== search) distance[(settled[count++] = v)] = level;
        settledIn[v] = search;
        continue;
      }
      for (const here = shift[v]; slot < end; slot++) {
        const next = head[slot];
        if (settledIn[next] === search) continue;
        const slack = shift[next] - here - gap[slot];
        if (level + slack >= reach) continue;
        if (excess[next] < -trace) {
          via[(outlet = next)] = slot;
          reach = level + slack;
          if (slack <= tightSlack) break;
        } else if (slack <= tightSlack) {
          settledIn[(settled[count++] = next)] = search;
          distance[next] = level;
          via[next] = slot;
        } else {
          loose[looseCount] = slot;
          looseDistance[looseCount++] = level + slack;
        }
      }
    }

    heap.clear();
    if (hubs.length > 0) hubs.length = 0;
    this.work += count;
    if (reach > 0) for (let at = 0; at < count; at++) shift[settled[at]] += reach - distance[settled[at]];
    return outlet;
  }

  private send(source: number, outlet: number): void {
    const { via, arcIn, flow, excess, shift, trace } = this;
    const { from, to, most } = this.face;
    let amount = excess[source];
    if (most[outlet] - shift[outlet] > this.tightSlack && excess[outlet] < -trace)
      amount = Math.min(amount, -excess[outlet]);
    // Slots move when arcs come into use or go out of it, so the path is first read as arcs.
    for (let v = outlet; v !== source;) {
      const slot = via[v];
      const arc = (via[v] = arcIn[slot]);
      if (arc < 0 && flow[~arc] < amount) amount = flow[~arc];
      v = arc < 0 ? to[~arc] : from[arc];
      this.resumeAt[v] = slot;
    }
    for (let v = outlet; v !== source;) {
      const arc = via[v];
      if (arc >= 0) {
        if (flow[arc] === 0) this.fillSlot(this.end[v]++, arc);
        flow[arc] += amount;
        v = from[arc];
        continue;
      }
      v = to[~arc];
      if ((flow[~arc] -= amount) > trace) continue;
      flow[~arc] = 0;
      this.fillSlot(this.backSlot[~arc], ~arcIn[--this.end[v]]);
    }
    excess[source] -= amount;
    excess[outlet] += amount;
  }

  /** Lets searches go back along an arc in use. */
  private fillSlot(slot: number, arc: number): void {
    this.head[slot] = this.face.from[arc];
    this.gap[slot] = -this.face.gap[arc];
    this.arcIn[slot] = ~arc;
    this.backSlot[arc] = slot;
  }
}
