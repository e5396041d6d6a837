// An arc that crosses from one calendar to another has no constant gap. But a later start at its tail never allows
// an earlier start at its head, and that is all that longest paths need.
import type { Edge, WorkingTime } from '../../plan/time/working-time.ts';
import { noise, snap } from './time.ts';
import { INSTANT, type Timeline } from './timeline.ts';

/** The start or the finish of a task. */
export interface End {
  timeline: Timeline;
  /** How long after the task's start it lies. */
  offset: number;
  edge: Edge;
  /** For the start of running work whose calendar is off: while it takes this time, it counts as being at this moment. */
  paused?: { time: number; moment: number };
}

export interface Lag {
  timeline: Timeline;
  amount: number;
  /** Where it ends when it ends on the border of two shifts. */
  edge: Edge;
}

/**
 * A task cannot finish while its calendar is off. Asked to finish no sooner than Sunday, a weekday task either works
 * into Monday, or counts Friday evening as the same working time, as Primavera does.
 */
export type FinishRule = 'next-shift' | 'same-working-time';

export class Crossing {
  readonly tail: End;
  readonly lag: Lag | undefined;
  readonly head: End;
  readonly finishRule: FinishRule;

  constructor(tail: End, lag: Lag | undefined, head: End, finishRule: FinishRule = 'same-working-time') {
    this.tail = tail;
    this.lag = lag;
    this.head = head;
    this.finishRule = finishRule;
  }

  /** The earliest start of the head for a start of the tail. */
  forward(start: number): number {
    const { tail, lag, head } = this;
    const leaves =
      tail.paused && start <= tail.paused.time + noise(start)
        ? tail.paused.moment
        : tail.timeline.momentAt(start + tail.offset, tail.edge);
    const reaches = lag ? lag.timeline.momentAt(lag.timeline.timeAt(leaves) + lag.amount, lag.edge) : leaves;
    const time = head.timeline.timeAt(reaches);
    const pause = this.pauseAt(time);
    return snap((pause && reaches > pause.begins + INSTANT ? pause.firstFinishAfter : time) - head.offset);
  }

  /** The latest start of the tail for a start of the head. */
  backward(start: number): number {
    const { tail, lag, head } = this;
    const time = start + head.offset;
    const reaches = this.pauseAt(time)?.begins ?? head.timeline.startAt(time);
    const leaves = lag
      ? lag.timeline.startAt(lag.timeline.lastTimeBy(reaches, lag.edge) - lag.amount)
      : reaches;
    const last = snap(tail.timeline.lastTimeBy(leaves, tail.edge) - tail.offset);
    return tail.paused && tail.paused.moment <= leaves + INSTANT ? Math.max(last, tail.paused.time) : last;
  }

  /** Under the rule `next-shift`: the time off that lies less than a working minute before a finish of the head. */
  private pauseAt(time: number): { begins: number; firstFinishAfter: number } | undefined {
    if (this.finishRule !== 'next-shift' || this.head.edge !== 'finish' || !Number.isFinite(time))
      return undefined;
    const dates = this.head.timeline.dates as WorkingTime;
    const minute = Math.floor(time * dates.unitMinutes + INSTANT);
    const begins = dates.wallAfter(minute, 'finish');
    if (dates.wallAfter(minute, 'start') <= begins + INSTANT) return undefined;
    return { begins, firstFinishAfter: (minute + 1) / dates.unitMinutes };
  }
}

/** What an arc asks. With a crossing, `gap` is only what it would ask if all its calendars were one. */
export interface Step {
  gap: number;
  crossing: Crossing | undefined;
}

export function stepBetween(tail: End, lag: Lag | undefined, head: End, finishRule?: FinishRule): Step {
  const { dates } = tail.timeline;
  const isConstant = head.timeline.dates === dates && (!lag || lag.timeline.dates === dates);
  return {
    gap: snap(tail.offset - head.offset + (lag?.amount ?? 0)),
    crossing: isConstant ? undefined : new Crossing(tail, lag, head, finishRule),
  };
}

export function endOf(timeline: Timeline, end: string, duration: number): End {
  return end === 'F'
    ? { timeline, offset: duration, edge: timeline.finishEdge }
    : { timeline, offset: 0, edge: 'start' };
}

/** A lag ends as its last working minute does, and a lead begins as its first does. */
export function leastLag(timeline: Timeline, amount: number): Lag | undefined {
  return amount === 0 ? undefined : { timeline, amount, edge: amount > 0 ? 'finish' : 'start' };
}
