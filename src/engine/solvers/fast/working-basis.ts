// The part of a simplex basis that is no network: one row for each crew, and as many variables, each in a slot.
//
// Its inverse says how fast each variable changes when a crew is given something for nothing. A crew with a surplus
// just adds the gift to that, so only the others, which are binding, need a column.

function addTimes(target: Float64Array, factor: number, source: Float64Array): void {
  for (let at = 0; at < target.length; at += 4) {
    target[at] += factor * source[at];
    target[at + 1] += factor * source[at + 1];
    target[at + 2] += factor * source[at + 2];
    target[at + 3] += factor * source[at + 3];
  }
}

export class WorkingBasis {
  /** How fast the variable in each slot changes in the present pivot. Slot 0 stands for all that does not. */
  readonly speed: Float64Array;
  /** The slots that have a speed, once `listMoving` has found them. */
  readonly moving: Int32Array;
  movingCount = 0;
  readonly binding: number[] = [];
  private readonly columns: (Float64Array | undefined)[];
  private readonly surplusSlot: Int32Array;

  /** Crew k starts with its surplus in slot k + 1. One more slot is for the variable that enters. */
  constructor(crews: number) {
    this.speed = new Float64Array(4 * Math.ceil((crews + 2) / 4));
    this.moving = new Int32Array(this.speed.length);
    this.columns = Array.from({ length: crews }, () => undefined);
    this.surplusSlot = Int32Array.from(this.columns, (_, crew) => crew + 1);
  }

  /** Sets the speeds that balance an `effect` on the `touched` crews, and clears those two. */
  aim(effect: Float64Array, touched: number[]): void {
    const { speed } = this;
    speed.fill(0);
    for (let at = 0; at < touched.length; at++) {
      const crew = touched[at];
      const column = this.columns[crew];
      if (!column) speed[this.surplusSlot[crew]] += effect[crew];
      else if (effect[crew] !== 0) addTimes(speed, effect[crew], column);
      effect[crew] = 0;
    }
    touched.length = 0;
  }

  /** Drops the speeds that are only rounding. Returns the highest. */
  listMoving(): number {
    const { speed, moving } = this;
    let [count, fastest] = [0, 0];
    for (let slot = 1; slot < speed.length; slot++) {
      const rate = Math.abs(speed[slot]);
      if (rate > fastest) fastest = rate;
      if (rate > 1e-13) moving[count++] = slot;
      else speed[slot] = 0;
    }
    this.movingCount = count;
    return fastest;
  }

  /** A new variable that so far has moved with that in the slot `home`. */
  split(home: number, own: number): void {
    for (const crew of this.binding) {
      const column = this.columns[crew] as Float64Array;
      column[own] = column[home];
    }
  }

  bind(crew: number): void {
    (this.columns[crew] = new Float64Array(this.speed.length))[this.surplusSlot[crew]] = 1;
    this.binding.push(crew);
  }

  release(crew: number, slot: number): void {
    this.columns[crew] = undefined;
    this.binding.splice(this.binding.indexOf(crew), 1);
    this.surplusSlot[crew] = slot;
  }

  /** From now on the variable in `gone` moves with that in `kept`, and needs no slot. */
  join(gone: number, kept: number): void {
    const { speed, moving, movingCount } = this;
    const closing = speed[gone] - speed[kept];
    for (const crew of this.binding) {
      const column = this.columns[crew] as Float64Array;
      const factor = (column[kept] - column[gone]) / closing;
      if (Math.abs(factor) > 1e-14) {
        if (3 * movingCount > speed.length) addTimes(column, factor, speed);
        else for (let at = 0; at < movingCount; at++) column[moving[at]] += factor * speed[moving[at]];
      }
      column[gone] = 0;
    }
  }

  /** What a gift to each crew adds to the variable in `slot`. */
  readRow(slot: number, row: Float64Array): void {
    row.fill(0);
    for (const crew of this.binding) row[crew] = (this.columns[crew] as Float64Array)[slot];
  }
}
