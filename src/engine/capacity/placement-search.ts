// A local search over the lists that the placer takes. It moves tasks that had to wait towards the front.
import { seededRandom } from '../random.ts';
import type { Frame, Placement, Placer } from './placer.ts';
import { compareTimings, WORK_BETWEEN_YIELDS } from './problem.ts';

/** The chances that a step moves one more task, and that it moves a task that has not waited. */
const FURTHER_MOVE_CHANCE = 0.5;
const ANY_TASK_CHANCE = 0.3;

export class PlacementSearch {
  /** It keeps the lags and capacities, and may miss due dates. */
  best: Placement | undefined;
  private readonly placer: Placer;
  private readonly frame: Frame;
  private readonly random: () => number;
  private current: Placement | undefined;

  constructor(placer: Placer, seed: number) {
    this.placer = placer;
    this.frame = placer.frameFor([]) as Frame;
    this.random = seededRandom(seed);
  }

  /** Places a list. The search goes on from it unless it is worse. */
  consider(list: Int32Array): void {
    const { placer, current, best } = this;
    const found = placer.place(this.frame, list);
    if (!found) return;
    if (!current || compareTimings(placer, found, current) <= 0) this.current = found;
    if (!best || compareTimings(placer, found, best) < 0) this.best = found;
  }

  /** Yields the part of the budget that is spent. */
  *run(budget: number, mostSteps: number): Generator<number, void> {
    const { placer } = this;
    const { latest, earliest } = placer.network;
    const begin = placer.work;
    const urgentFirst = placer.listBy(latest);
    this.consider(urgentFirst);
    this.consider(placer.listBy(earliest));
    for (let step = 0, yieldAt = 0; this.best?.delayed.length !== 0; step++) {
      const done = Math.max((placer.work - begin) / budget, step / mostSteps);
      if (!(done < 1)) return;
      this.consider(this.shaken(this.current?.list ?? urgentFirst, this.current?.delayed ?? []));
      if (placer.work < yieldAt) continue;
      yieldAt = placer.work + WORK_BETWEEN_YIELDS;
      yield done;
    }
  }

  /** Tasks that are placed late would hold a moved task back, so its predecessors move with it. */
  private shaken(given: Int32Array, delayed: readonly number[]): Int32Array {
    const { random } = this;
    const { first, node } = this.frame.graph.backward;
    const list = given.slice();
    const pick = (tasks: ArrayLike<number>): number => tasks[Math.floor(random() * tasks.length)];
    do {
      const task = pick(delayed.length === 0 || random() < ANY_TASK_CHANCE ? list : delayed);
      const place = list.indexOf(task);
      const target = Math.floor(place * (1 - random() ** 2));
      const moving = new Set([task]);
      for (let at = place; at >= target; at--)
        if (moving.has(list[at]))
          for (let slot = first[list[at]]; slot < first[list[at] + 1]; slot++) moving.add(node[slot]);
      list.subarray(target, place + 1).sort((a, b) => Number(moving.has(b)) - Number(moving.has(a)));
    } while (random() < FURTHER_MOVE_CHANCE);
    return list;
  }
}
