import { labelById } from '../../plan/labels.ts';
import type { AddedLink, CrewHandoff, Plan } from '../../plan/plan.ts';
import { crewNames } from '../../plan/text.ts';
import { clockOf, type Clock, type Length } from '../../plan/time/clock.ts';
import { lagInWords, waitInWords } from '../../plan/time/link-words.ts';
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

/** Why the two times are not the same, or why there is a hand-off where the plan has no link. */
function reasonFor(plan: Plan, { link: at, added, isMaximum, giver }: Handoff): string {
  if (added) return `, as they share ${causeNames(plan, [added])}`;
  const link = plan.links[at];
  const { lag = 0, maxLag = 0 } = link;
  if (isMaximum)
    return `, as ${maxLag < 0 ? 'they must overlap by' : 'the wait may be no more than'} ${lagInWords(plan, link, maxLag)}`;
  if (lag === 0 || hasHappened(giver)) return '';
  return `, ${lag < 0 ? 'as they may overlap by' : 'after a wait of'} ${lagInWords(plan, link, lag)}`;
}

/** Then a part of the lag has passed already. */
const hasHappened = ({ state, end }: HandoffSide): boolean =>
  state === 'finished' || (state === 'started' && end === 'start');

const withObject = (verb: string, name: string): string =>
  `${verb}${verb.endsWith(' on') ? ' with' : ''} ${name}`;

/** A task that has no crew is the subject itself. */
function gives(plan: Plan, { task, crew, end, state }: HandoffSide): string {
  const name = labelById(plan, task);
  if (state === 'finished') return `What ${name} overtook is done`;
  const verb = end === 'finish' ? 'finishes' : state ? 'goes on' : 'starts';
  return crew === null ? `${name} ${verb}` : `${crewNames(plan)(crew)} ${withObject(verb, name)}`;
}

function takes(plan: Plan, { task, crew, end, state }: HandoffSide): string {
  const name = labelById(plan, task);
  if (state === 'finished') return `what follows ${name} may go on`;
  const verb = state && end === 'start' ? 'go on' : end;
  return crew === null ? `${name} may ${verb}` : `${crewNames(plan)(crew)} may ${withObject(verb, name)}`;
}

export function handoffDescriber(plan: Plan): (handoff: Handoff) => string {
  return (handoff) => {
    const [by, from] = handoffTimes(clockOf(plan), handoff);
    return `${gives(plan, handoff.giver)} by ${by}; ${takes(plan, handoff.taker)} from ${from}${reasonFor(plan, handoff)}.`;
  };
}

/** The hand-off as the giver's crew and the taker's crew get it. */
export function crewHandoffs(plan: Plan, handoff: Handoff): [giver: CrewHandoff, taker: CrewHandoff] {
  const { giver, taker, link, added, isMaximum } = handoff;
  const text = handoffDescriber(plan)(handoff);
  const [by, from] = handoffTimes(clockOf(plan), handoff);
  const order = (side: HandoffSide): string =>
    side.end === 'finish' ? 'Finish' : side.state ? 'Go on' : 'Start';
  const reason = reasonFor(plan, handoff);
  const owes = `${order(giver)} by ${by}, so that ${takes(plan, taker)}${reason && ` from ${from}${reason}`}.`;
  const wait = added || isMaximum || hasHappened(giver) ? 'once' : waitInWords(plan, plan.links[link]);
  const waits = isMaximum
    ? `${order(taker)} no sooner than ${from}${reason}. ${gives(plan, giver)} by ${by}.`
    : `${order(taker)} ${wait} ${gives(plan, giver)}, which is due by ${by}${added ? reason : ''}.`;
  return [
    { task: giver.task, text, owes },
    { task: taker.task, text, ...(giver.state !== 'finished' && { waits }) },
  ];
}
