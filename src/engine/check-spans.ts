// Reads each task's window as moments, and tests all that concerns one task alone.
import { limitFinder } from '../plan/groups.ts';
import { remembering } from '../plan/lookups.ts';
import type { Group, Plan, Task } from '../plan/plan.ts';
import { clockOf } from '../plan/time/clock.ts';
import { parseIso } from '../plan/time/wall-time.ts';
import { wallText } from '../plan/time/window-text.ts';
import { PlanHours, type Hours, type Side } from './check-hours.ts';
import type { Checkable, CheckableTask } from './checkable.ts';

/** What a task can do over all choices. For a started task this is its remaining work. */
export interface Span {
  task: Task;
  /** Counts its work. What takes no time is measured on the wall clock, except for a start milestone. */
  hours: Hours;
  work: number;
  state: 'open' | 'mandatory' | 'started' | 'finished';
  /** At its first and at its last start. */
  start: [number, number];
  finish: [number, number];
  /** The moment before which it may not start. */
  release: number;
  /** What is wrong with its window, whatever the other tasks do. */
  fault?: string;
  /** A limit that it can miss, which is a fault unless lateness is allowed and cannot be avoided. */
  overrun?: string;
}

/** Dates are written to the second. */
const SLACK_MINUTES = 0.025;

export class SpanReader {
  readonly hours: PlanHours;
  /** The data date. Without progress it lies before everything. */
  readonly now: number;
  /** Moments that are closer than this differ only by rounding. */
  readonly slack: number;
  private readonly plan: Plan;
  private readonly tolerance: number;
  private readonly deadline: number;
  private readonly limitsOn: (task: Task) => Group[];
  /** NaN for what is no date. Many windows share their dates. */
  private readonly wallOf = remembering((text?: string) => parseIso(text ?? '') ?? NaN);

  constructor(plan: Plan, schedule: Checkable, tolerance: number) {
    const hours = (this.hours = new PlanHours((this.plan = plan)));
    this.tolerance = tolerance;
    this.slack = hours.isOnWallClock ? SLACK_MINUTES : tolerance;
    const lastRecorded = (): number =>
      plan.tasks.reduce(
        (last, task) => Math.max(last, this.actual(task, 'F') ?? this.actual(task, 'S') ?? last),
        hours.of().zero,
      );
    this.now = plan.progress ? (hours.momentOf(plan, 'now', 'start') ?? lastRecorded()) : -Infinity;
    this.deadline = hours.isOnWallClock ? this.deadlineOnWallClock(schedule) : schedule.deadline;
    this.limitsOn = limitFinder(plan);
  }

  /** The working time by which `moment` comes after `limit`, or 0 if that is only rounding. */
  excess(hours: Hours, moment: number, limit: number): number {
    if (moment <= limit) return 0;
    const excess = hours.workedBy(moment) - hours.workedBy(limit);
    return excess > this.tolerance + SLACK_MINUTES * hours.minute ? excess : 0;
  }

  /** When the start or the finish of a task really was, if the plan goes by progress and it has happened. */
  actual(task: Task, end: string): number | undefined {
    if (!this.plan.progress || (task.actualStart ?? task.actualFinish) === undefined) return undefined;
    const isInstant = task.duration === 0 && task.actualFinish === undefined;
    return end === 'S' || isInstant
      ? this.hours.momentOf(task, 'actualStart', 'start')
      : this.hours.momentOf(task, 'actualFinish', 'finish');
  }

  text(moment: number, side: Side): string {
    const clock = clockOf(this.plan);
    return this.hours.isOnWallClock ? wallText(clock, moment, side) : clock.moment(moment, side);
  }

  read(task: Task, entry: CheckableTask): Span {
    const state = this.stateOf(task);
    const calendar = this.hours.calendarOf(task);
    const work =
      state === 'finished'
        ? 0
        : state === 'started'
          ? (task.remaining ??
            Math.max(0, task.duration - this.hours.workedSince(task, 'actualStart', calendar, this.now)))
          : task.duration;
    const keepsHours =
      work > this.tolerance / 100 || (task.kind === 'start-milestone' && state !== 'finished');
    const hours = this.hours.of(keepsHours ? calendar : 'elapsed');
    const { isOnWallClock } = this.hours;
    const window = isOnWallClock
      ? [this.wallOf(entry.dates?.window[0]), this.wallOf(entry.dates?.window[1])]
      : entry.window;
    const hasStarted = state === 'started' || state === 'finished';
    const floor = Math.max(hours.zero, this.plan.progress ? this.now : this.hours.of(calendar).zero);
    const release = state === 'started' ? this.resumption(task, floor) : floor;
    const written = isOnWallClock ? entry.dates?.resume && this.wallOf(entry.dates.resume) : entry.resume;
    const resume = (): number =>
      typeof written === 'number' ? written : hours.momentOf(hours.workedBy(release), 'start');
    const start: Span['start'] = hasStarted ? [resume(), resume()] : [window[0], window[1]];
    const span: Span = { task, hours, work, state, start, finish: start, release };

    if (isOnWallClock && !entry.dates) span.fault = 'has no dates, which a plan with several calendars needs';
    else if (!(window[0] <= window[1] && Number.isFinite(window[1] - window[0] + start[0])))
      span.fault = 'has a window that is not a range of times';
    if (span.fault) return { ...span, start: [NaN, NaN], finish: [NaN, NaN] };
    const finishOf = (moment: number): number => hours.momentOf(hours.workedBy(moment) + work, 'finish');
    if (work > 0) span.finish = [finishOf(start[0]), finishOf(start[1])];
    if (state === 'open')
      for (const record of this.limitsOn(task))
        span.release = Math.max(span.release, this.hours.momentOf(record, 'release', 'start') ?? floor);
    if ((entry.duration ?? task.duration) !== task.duration)
      span.fault = `lasts ${task.duration} in the plan, but ${entry.duration} in the schedule`;
    span.fault ??= hasStarted ? this.movedFact(task, window) : undefined;
    span.fault ??= this.startFault(span);
    if (state !== 'finished') span.overrun = this.overrunOf(span);
    return span;
  }

  /** When a started task can go on. */
  private resumption(task: Task, floor: number): number {
    const waits = ['resume', ...(task.remaining === undefined ? ['actualStart'] : [])];
    return Math.max(floor, ...waits.map((field) => this.hours.momentOf(task, field, 'start') ?? floor));
  }

  private stateOf(task: Task): Span['state'] {
    if (this.actual(task, 'S') !== undefined)
      return this.actual(task, 'F') === undefined ? 'started' : 'finished';
    return (task.mandatoryStart ?? task.mandatoryFinish) === undefined ? 'open' : 'mandatory';
  }

  private movedFact(task: Task, window: readonly number[]): string | undefined {
    const actual = this.actual(task, 'S') as number;
    if (window.every((end) => Math.abs(end - actual) <= this.slack)) return undefined;
    return `started at ${this.text(actual, 'start')}, but has another window`;
  }

  /** Also raises the span's release to a mandatory or chosen start. */
  private startFault(span: Span): string | undefined {
    const { task, hours, work, state, start } = span;
    const off = start.find((moment) => hours.isOff(moment));
    if (off !== undefined) return `may start at ${this.text(off, 'start')}, while its calendar is off`;
    if (state === 'mandatory') {
      const finish = this.hours.momentOf(task, 'mandatoryFinish', 'finish');
      const fixed =
        finish === undefined
          ? this.hours.momentOf(task, 'mandatoryStart', 'start')
          : hours.momentOf(hours.workedBy(finish) - work, 'start');
      span.release = Math.max(hours.zero, this.now, fixed as number);
      const differs =
        this.excess(hours, span.release, start[0]) || this.excess(hours, start[1], span.release);
      return differs
        ? `may start at another time than its mandatory ${this.text(span.release, 'start')}`
        : undefined;
    }
    const chosen = this.chosenStart(span);
    if (chosen !== undefined && this.excess(hours, chosen, start[0]))
      return `may start at another time than its chosen ${this.text(chosen, 'start')}`;
    const limit = span.release === this.now ? 'the data date of' : 'its release at';
    if (this.excess(hours, span.release, start[0]))
      return `may ${state === 'open' ? 'start' : 'go on'} at ${this.text(start[0], 'start')}, before ${limit} ${this.text(span.release, 'start')}`;
    span.release = Math.max(span.release, chosen ?? span.release);
    return undefined;
  }

  private chosenStart({ task, state }: Span): number | undefined {
    const chosen =
      state === 'open' && task.chosenStart !== undefined
        ? this.hours.momentOf(task, 'chosenStart', 'start')
        : undefined;
    return chosen === undefined ? undefined : Math.max(chosen, this.now);
  }

  private overrunOf(span: Span): string | undefined {
    const { task, hours, start, finish } = span;
    const chosen = this.chosenStart(span);
    if (chosen !== undefined && this.excess(hours, start[1], chosen))
      return `may start at another time than its chosen ${this.text(chosen, 'start')}`;
    const endsAfter = (limit: number): boolean => finish[1] > limit + this.slack;
    for (const record of this.limitsOn(task)) {
      const due = this.hours.momentOf(record, 'due', 'finish');
      if (due !== undefined && endsAfter(due))
        return `may finish at ${this.text(finish[1], 'finish')}, but ${record === task ? '' : 'its group '}is due by ${this.text(due, 'finish')}`;
    }
    if (!endsAfter(this.deadline)) return undefined;
    return `may finish at ${this.text(finish[1], 'finish')}, after the deadline of ${this.text(this.deadline, 'finish')}`;
  }

  /** A bare number that is not the plan's own deadline stands for all the moments that it cannot tell apart. */
  private deadlineOnWallClock({ deadline, dates }: Checkable): number {
    const own =
      deadline === this.plan.deadline ? this.hours.momentOf(this.plan, 'deadline', 'finish') : undefined;
    return parseIso(dates?.deadline ?? '') ?? own ?? this.hours.wallAt(deadline, 'start');
  }
}
