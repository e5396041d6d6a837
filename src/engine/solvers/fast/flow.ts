// Maximises the priced sum of the widths on a face, which is a sum of price(v) * shift(v) over its blocks.
//
// The dual is an uncapacitated minimum-cost flow in which each block supplies its price. A pair of shifts
// and flow is optimal when flow runs only on tight arcs, every block with an excess is at its upper bound,
// and every block with a deficit at its lower bound. Successive shortest paths restore the last two
// conditions: Dijkstra on slacks from one excess, stopping at the first deficit or bound, then raising only
// the blocks that were settled. The time origin is a bound and is never searched through.
//
// A search costs O(arcs * log blocks) at worst and a few dozen steps on real plans. Whole-number input is
// exact below 2^53; otherwise flows below 1e-13 of the largest price count as none.
import { noise } from '../../network/time.ts';
import { blockPrices, FIXED, narrow, RigidSets, widthsOn, type Face } from './face.ts';
import { MinHeap } from './min-heap.ts';

const NONE = -1;
const HUB_DEGREE = 32;
const STEPS_BETWEEN_YIELDS = 400_000;

export class Flow {
  readonly face: Face;
  readonly shift: Float64Array;
  /** Price plus inflow minus outflow. */
  readonly excess: Float64Array;
  /** The blocks that all searches so far have settled. */
  work = 0;
  private price: Float64Array;
  private least: Float64Array;
  private most: Float64Array;
  private trace = 0;
  private readonly tightSlack: number;

  // The residual graph. Every arc has a slot at its tail, with endless room, and a mate at its head,
  // whose room is the arc's flow.
  private readonly first: Int32Array;
  private readonly head: Int32Array;
  private readonly gap: Float64Array;
  private readonly room: Float64Array;
  private readonly mate: Int32Array;
  private readonly flowSlot: Int32Array;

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
  private search = 0;
  private steps = 0;

  constructor(face: Face, horizon: number) {
    const { size, from, to, gap, least, most } = (this.face = face);
    this.shift = new Float64Array(size);
    this.excess = new Float64Array(size);
    this.price = new Float64Array(size);
    this.least = least;
    this.most = most;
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
    const room = (this.room = new Float64Array(2 * count));
    const mate = (this.mate = new Int32Array(2 * count));
    const flowSlot = (this.flowSlot = new Int32Array(count));
    for (let arc = 0; arc < count; arc++) {
      first[from[arc]]++;
      first[to[arc]]++;
    }
    for (let v = 0; v < size; v++) first[v + 1] += first[v];
    for (let arc = count - 1; arc >= 0; arc--) {
      const forth = --first[from[arc]];
      const back = (flowSlot[arc] = --first[to[arc]]);
      head[forth] = to[arc];
      head[back] = from[arc];
      gaps[forth] = gap[arc];
      gaps[back] = -gap[arc];
      room[forth] = Infinity;
      mate[(mate[forth] = back)] = forth;
    }
    this.resumeAt = first.slice();
  }

  flowOn(arc: number): number {
    return this.room[this.flowSlot[arc]];
  }

  widths(): Float64Array {
    return widthsOn(this.face, this.shift);
  }

  /** All the optima: by complementary slackness, arcs in use stay tight and unbalanced blocks stay put. */
  optimalFace(): Face {
    const { size, from, to } = this.face;
    const rigid = new RigidSets(size);
    const certain = 100 * this.trace;
    for (let arc = 0; arc < from.length; arc++)
      if (this.flowOn(arc) > certain) rigid.join(from[arc], to[arc]);
    for (let v = 0; v < size; v++) if (Math.abs(this.excess[v]) > certain) rigid.join(v, FIXED);
    return narrow(this.face, rigid, this.shift);
  }

  /** Takes a price for each task, and starts from the last optimum. Yields the fraction done. */
  *maximise(taskPrice: Float64Array): Generator<number, void> {
    const { size } = this.face;
    this.reprice(taskPrice);
    if (this.search > 0) this.routeAlongFlow();
    for (let v = 0; (v = this.drain(v, 1)) < size;) yield v / size;
    if (!this.hasUnmetDeficit()) return;
    this.mirror();
    for (let v = size - 1; (v = this.drain(v, -1)) >= 0;) yield 1;
    this.mirror();
  }

  private reprice(taskPrice: Float64Array): void {
    const price = blockPrices(this.face, taskPrice);
    for (let v = 0; v < price.length; v++) this.excess[v] += price[v] - this.price[v];
    this.price = price;
    let largest = 0;
    for (let task = 0; task < taskPrice.length; task++)
      if (taskPrice[task] > largest) largest = taskPrice[task];
    this.trace = 1e-13 * largest;
  }

  private hasUnmetDeficit(): boolean {
    const { excess, shift, least, trace, tightSlack } = this;
    for (let v = 0; v < shift.length; v++)
      if (excess[v] < -trace && shift[v] - least[v] > tightSlack) return true;
    return false;
  }

  /** Reverses time and every arc, so that deficits become excesses and the same search can lower them. */
  private mirror(): void {
    const { shift, excess, room, gap, mate, least, most } = this;
    this.least = most.map((bound) => -bound);
    this.most = least.map((bound) => -bound);
    for (let v = 0; v < shift.length; v++) {
      shift[v] = -shift[v];
      excess[v] = -excess[v];
    }
    for (let slot = 0; slot < room.length; slot++) {
      gap[slot] = -gap[slot];
      if (slot > mate[slot]) continue;
      const own = room[slot];
      room[slot] = room[mate[slot]];
      room[mate[slot]] = own;
    }
  }

  /**
   * New prices unbalance nearly every block. One sweep over a spanning forest of the arcs in use cancels
   * most of that, and leaves the searches only what an arc could not take.
   */
  private routeAlongFlow(): void {
    const {
      first,
      head,
      room,
      mate,
      excess,
      settled,
      settledIn,
      via,
      shift,
      least,
      most,
      trace,
      tightSlack,
    } = this;
    const search = ++this.search;
    let count = 0;
    const grow = (begin: number): void => {
      for (let at = begin; at < count; at++) {
        const v = settled[at];
        for (let slot = first[v]; slot < first[v + 1]; slot++) {
          const next = head[slot];
          if (settledIn[next] === search || room[slot] <= trace || room[mate[slot]] <= trace) continue;
          settledIn[(settled[count++] = next)] = search;
          via[next] = slot;
        }
      }
    };
    const root = (v: number): void => {
      settledIn[(settled[count++] = v)] = search;
      via[v] = NONE;
    };
    for (let v = 0; v < shift.length; v++) {
      if (
        excess[v] > trace
          ? most[v] - shift[v] <= tightSlack
          : excess[v] < -trace && shift[v] - least[v] <= tightSlack
      )
        root(v);
    }
    grow(0);
    for (let v = 0; v < shift.length; v++) {
      if (settledIn[v] === search) continue;
      root(v);
      grow(count - 1);
    }
    for (let at = count - 1; at >= 0; at--) {
      const v = settled[at];
      const down = via[v];
      if (down === NONE) continue;
      const amount = Math.max(-room[down], Math.min(excess[v], room[mate[down]]));
      room[down] += amount;
      room[mate[down]] -= amount;
      excess[v] -= amount;
      excess[head[mate[down]]] += amount;
    }
  }

  /** Clears the excesses from block `v` on, for a bounded time. Returns the block reached. */
  private drain(v: number, step: 1 | -1): number {
    const { excess, shift, most, trace, tightSlack } = this;
    for (this.steps = 0; v >= 0 && v < shift.length; v += step) {
      while (excess[v] > trace && most[v] - shift[v] > tightSlack) {
        if (this.steps > STEPS_BETWEEN_YIELDS) return v;
        this.send(v, this.raiseToOutlet(v));
      }
    }
    return v;
  }

  /** Raises `source`, and all that it pushes, until a tight path leads to a deficit or a bound. Returns that block. */
  private raiseToOutlet(source: number): number {
    const { first, head, gap, room, shift, most, excess, heap, settled, settledIn, distance, via } = this;
    const { hubs, resumeAt, trace, tightSlack } = this;
    const search = ++this.search;
    let outlet = source;
    let reach = most[source] - shift[source];
    let level = 0;
    let count = 0;
    settledIn[(settled[count++] = source)] = search;
    distance[source] = 0;

    // Blocks behind a tight arc are settled at once, without the heap. A hub, such as a milestone that
    // thousands of tasks share, waits until those are done and is then read a slice at a time.
    for (let at = 0, hubAt = 0; reach > level + tightSlack;) {
      let v: number;
      let slot: number;
      let end: number;
      if (at < count) {
        v = settled[at++];
        if (level + most[v] - shift[v] < reach) reach = level + most[(outlet = v)] - shift[v];
        slot = first[v];
        end = first[v + 1];
        if (end - slot > HUB_DEGREE) {
          hubs.push(v, end - slot);
          continue;
        }
      } else if (hubAt < hubs.length) {
        v = hubs[hubAt++];
        slot = resumeAt[v];
        end = Math.min(slot + HUB_DEGREE, first[v + 1]);
        resumeAt[v] = end < first[v + 1] ? end : first[v];
        const unread = hubs[hubAt++] - (end - slot);
        if (unread > 0) hubs.push(v, unread);
      } else {
        if (heap.leastKey() >= reach) break;
        level = heap.leastKey();
        v = heap.pop();
        if (settledIn[v] !== search) distance[(settled[count++] = v)] = level;
        settledIn[v] = search;
        continue;
      }
      for (const here = shift[v]; slot < end; slot++) {
        const next = head[slot];
        if (room[slot] <= trace || settledIn[next] === search) continue;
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
        } else if (heap.offer(next, level + slack)) {
          via[next] = slot;
        }
      }
    }

    heap.clear();
    if (hubs.length > 0) hubs.length = 0;
    this.steps += count;
    this.work += count;
    if (reach > 0) for (let at = 0; at < count; at++) shift[settled[at]] += reach - distance[settled[at]];
    return outlet;
  }

  private send(source: number, outlet: number): void {
    const { head, room, mate, via, excess, shift, most } = this;
    let amount = excess[source];
    if (most[outlet] - shift[outlet] > this.tightSlack && excess[outlet] < -this.trace)
      amount = Math.min(amount, -excess[outlet]);
    for (let v = outlet; v !== source; v = head[mate[via[v]]])
      if (room[via[v]] < amount) amount = room[via[v]];
    for (let v = outlet; v !== source; v = head[mate[via[v]]]) {
      room[via[v]] -= amount;
      room[mate[via[v]]] += amount;
      this.resumeAt[head[mate[via[v]]]] = via[v];
    }
    excess[source] -= amount;
    excess[outlet] += amount;
  }
}
