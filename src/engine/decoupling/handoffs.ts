import type { AddedLink, Plan } from '../../plan/plan.ts';
import { crewNames, namesById } from '../../plan/text.ts';
import { clockOf, type Clock, type Length } from '../../plan/time/clock.ts';
import { wallText } from '../../plan/time/window-text.ts';
import { causeNames } from '../capacity/pools.ts';

export interface HandoffSide {
  task: string;
  crew: string | null;
  end: 'start' | 'finish';
  time: number;
  /** With several calendars this is the truth: the time as minutes on the wall clock. */
  wall?: number;
  /** For a task that has begun, the hand-off concerns its remaining work. A finished one only passes on a wait. */
  state?: 'started' | 'finished';
  /** False when the crew's other constraints see to it already, so that nothing is added to its plan. */
  binds: boolean;
}

/** A link between crews as two promises: the giver is there by its time, and the taker waits until its own. */
export interface Handoff {
  /** The link's place in the plan. Added links count on from the last. */
  link: number;
  /** Present when the link is one that was added for a capacity. */
  added?: AddedLink;
  /** A maximum lag makes a second hand-off, in the other direction. */
  isMaximum: boolean;
  isPinned: boolean;
  giver: HandoffSide;
  taker: HandoffSide;
}

/** Rounded so that keeping to the figures as written is safe. */
export function handoffTimes(
  clock: Clock,
  { giver, taker }: Handoff,
  length?: Length,
): [by: string, from: string] {
  if (giver.wall !== undefined && taker.wall !== undefined) {
    return [
      wallText(clock, Math.floor(giver.wall + 1e-6), giver.end, length),
      wallText(clock, Math.ceil(taker.wall - 1e-6), taker.end, length),
    ];
  }
  return [
    clock.rounded(clock.round(giver.time, 'down'), giver.end, length),
    clock.rounded(clock.round(taker.time, 'up'), taker.end, length),
  ];
}

export function handoffDescriber(plan: Plan): (handoff: Handoff) => string {
  const [taskName, crewName] = [namesById(plan.tasks), crewNames(plan)];
  const who = (crew: string | null): string => (crew === null ? 'Whoever has no crew' : crewName(crew));
  function gives({ task, crew, end, state }: HandoffSide): string {
    if (state === 'finished') return `What ${taskName(task)} overtook is done`;
    const verb = end === 'finish' ? 'finishes' : state ? 'goes on with' : 'starts';
    return `${who(crew)} ${verb} ${taskName(task)}`;
  }
  function takes({ task, crew, end, state }: HandoffSide): string {
    if (state === 'finished') return `what follows ${taskName(task)} may go on`;
    return `${who(crew)} may ${state && end === 'start' ? 'go on with' : end} ${taskName(task)}`;
  }
  return (handoff) => {
    const { giver, taker, added } = handoff;
    const [by, from] = handoffTimes(clockOf(plan), handoff);
    const cause = added ? `, as they share ${causeNames(plan, [added])}` : '';
    return `${gives(giver)} by ${by}; ${takes(taker)} from ${from}${cause}.`;
  };
}
