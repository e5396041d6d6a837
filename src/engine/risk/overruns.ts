// How much longer than planned each task takes. An overrun counts on its task's calendar, and only work that is still
// to be done has one.
import { PLAN_VERSION, type Plan } from '../../plan/plan.ts';
import { delaysOf } from '../../plan/settings.ts';
import type { Network } from '../network/network.ts';

export class Overruns {
  /** The largest overrun of each task. */
  readonly most: Float64Array;
  /** With an estimate: the smallest, which is negative where the task may end early. NaN for the other tasks. */
  private readonly least: Float64Array;
  private readonly chance: number;

  constructor(plan: Plan, { size, duration }: Network) {
    const [{ version, tasks }, delays] = [plan, delaysOf(plan)];
    this.chance = delays.chance;
    this.most = new Float64Array(size);
    this.least = new Float64Array(size).fill(NaN);
    tasks.forEach(({ duration: whole, estimate, actualFinish }, task) => {
      if (actualFinish !== undefined || duration[task] === 0) return;
      if (version === PLAN_VERSION || !estimate) {
        this.most[task] = delays.chance > 0 ? delays.size * duration[task] : 0;
        return;
      }
      // What is left of a started task is as uncertain as the whole was. The triangle always holds the duration.
      const part = Math.min(1, duration[task] / whole);
      this.least[task] = part * Math.min(0, estimate.low - whole);
      this.most[task] = part * Math.max(0, estimate.high - whole);
    });
  }

  /** The overrun for a draw from 0 up to 1. */
  at(task: number, draw: number): number {
    const least = this.least[task];
    const most = this.most[task];
    // The one draw decides both whether and by how much.
    if (Number.isNaN(least)) return draw < this.chance ? (draw / this.chance) * most : 0;
    const range = most - least;
    return draw * range < -least
      ? least + Math.sqrt(draw * range * -least)
      : most - Math.sqrt((1 - draw) * range * most);
  }
}
