// With several calendars each node counts its own calendar's working time, so two nodes' times cannot be compared.
// They meet as moments, which are minutes on the wall clock. With one calendar a moment is simply the plan's time.
import type { Plan } from '../../plan/plan.ts';
import { clockFor, hasSeveralCalendars } from '../../plan/time/calendars.ts';
import { wallOfMoment, type Moment } from '../../plan/time/moments.ts';
import type { Edge, WorkingTime } from '../../plan/time/working-time.ts';
import { snap } from './time.ts';

/** In minutes, as all moments on the wall clock are. */
export const SECOND = 1 / 60;
/** Moments that are closer than this differ only by rounding. */
export const INSTANT = 1e-6;

/** Turns the times of one node or lag into moments and back. */
export class Timeline {
  /** Absent when the plan has one calendar or none. */
  readonly dates: WorkingTime | undefined;
  /** Where a time on the border of two shifts lies as a finish. A start milestone finishes where it starts. */
  readonly finishEdge: Edge;
  /** The arcs that leave one node all ask for the same moment. */
  private readonly last = { time: NaN, edge: 'start', moment: NaN };

  constructor(dates?: WorkingTime, finishEdge: Edge = 'finish') {
    this.dates = dates;
    this.finishEdge = finishEdge;
  }

  /** The first time whose start is not before the moment. */
  timeAt(moment: number): number {
    const { dates } = this;
    return dates && Number.isFinite(moment) ? snap(dates.minutesAt(moment) / dates.unitMinutes) : moment;
  }

  startAt(time: number): number {
    return this.momentAt(time, 'start');
  }

  finishAt(time: number): number {
    return this.momentAt(time, this.finishEdge);
  }

  momentAt(time: number, edge: Edge): number {
    const { dates, last } = this;
    if (!dates || !Number.isFinite(time)) return time;
    if (time !== last.time || edge !== last.edge) {
      last.time = time;
      last.edge = edge;
      last.moment = dates.wallAfter(time * dates.unitMinutes, edge);
    }
    return last.moment;
  }

  /** The last time that is not after the moment. Nothing starts as a shift ends, so a start is a second before that. */
  lastTimeBy(moment: number, edge: Edge): number {
    const time = this.timeAt(moment);
    if (!this.dates || edge === 'finish' || this.startAt(time) <= moment + INSTANT) return time;
    return time - SECOND / this.dates.unitMinutes;
  }

  /** The last finish that meets a due date. */
  lastFinishBy(moment: number): number {
    return this.lastTimeBy(moment, this.finishEdge);
  }
}

const ONE_CALENDAR = new Timeline();

export function timelineOf({ timelines }: { timelines?: readonly Timeline[] }, node: number): Timeline {
  return timelines ? timelines[node] : ONE_CALENDAR;
}

/** A plan's calendars as timelines, and its dates as moments. */
export class Timelines {
  readonly isSeveral: boolean;
  /** That of the plan's own calendar, in which plans and schedules write their numbers. */
  readonly ofPlan: Timeline;
  private readonly plan: Plan;
  private readonly known = new Map<string | undefined, Timeline>();

  constructor(plan: Plan) {
    this.plan = plan;
    this.isSeveral = hasSeveralCalendars(plan);
    this.ofPlan = this.of(undefined);
  }

  of(calendar: string | undefined): Timeline {
    if (!this.isSeveral) return ONE_CALENDAR;
    let timeline = this.known.get(calendar);
    if (!timeline) this.known.set(calendar, (timeline = new Timeline(clockFor(this.plan, calendar).dates)));
    return timeline;
  }

  /** A field of the plan or of one of its records. */
  momentOf(record: object, field: Moment): number | undefined {
    const time = (record as Partial<Record<Moment, number>>)[field];
    return this.isSeveral ? wallOfMoment(this.plan, record, field) : time;
  }

  /** The moment as the number that a plan or a schedule would hold. */
  numberAt(moment: number): number {
    return Math.max(0, this.ofPlan.timeAt(moment));
  }
}
