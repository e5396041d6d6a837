// What is taken from a pool before any task is ordered: by its periods of less capacity, and by work that cannot
// move. Together they may ask for more than there is. That is a fact, and they then simply take all of it.
import type { Network } from '../network/network.ts';
import { snap } from '../network/time.ts';
import { timelineOf, type Timelines } from '../network/timeline.ts';
import { toSecond } from '../with-bounds.ts';
import { capacitySteps } from './periods.ts';
import type { UsedPool } from './pools.ts';

/** An amount that is taken between two moments. */
export interface Reservation {
  from: number;
  until: number;
  amount: number;
  /** The task that takes it, if this lasts until that task's finish. */
  task?: number;
}

function spanOf(network: Network, timelines: Timelines, task: number): [from: number, until: number] {
  const { earliest, duration } = network;
  const timeline = timelineOf(network, task);
  const [from, until] = [
    timeline.startAt(earliest[task]),
    timeline.finishAt(snap(earliest[task] + duration[task])),
  ];
  return timelines.isSeveral ? [toSecond(from, 'down'), toSecond(until, 'up')] : [from, until];
}

/** `facts` is the pool with only the tasks that cannot move. Its capacity is finite. */
export function reservationsOf(network: Network, timelines: Timelines, facts: UsedPool): Reservation[] {
  const { capacity } = facts;
  const wanted: Reservation[] = [];
  const steps = capacitySteps(facts, timelines);
  steps.forEach((step, at) => {
    if (step.capacity < capacity)
      wanted.push({ from: step.moment, until: steps[at + 1].moment, amount: capacity - step.capacity });
  });
  const work = facts.tasks.map((task, at): Reservation => {
    const [from, until] = spanOf(network, timelines, task);
    return { from, until, amount: facts.amounts[at], task };
  });
  wanted.push(...work.sort((a, b) => b.until - a.until));

  const borders = Float64Array.from(new Set(wanted.flatMap(({ from, until }) => [from, until]))).sort();
  const room = borders.map(() => capacity);
  const granted: Reservation[] = [];
  for (const { from, until, amount: asked, task } of wanted) {
    let piece: Reservation | undefined;
    for (let at = borders.indexOf(from); borders[at] < until; at++) {
      const amount = Math.min(asked, room[at]);
      room[at] -= amount;
      if (piece?.amount === amount) piece.until = borders[at + 1];
      else granted.push((piece = { from: borders[at], until: borders[at + 1], amount }));
    }
    if (piece) piece.task = task;
  }
  return granted.filter(({ amount }) => amount > 0);
}
