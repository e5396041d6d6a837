// One revision of a plan with the reports made since, and a record of what those changed for each reader.
import { randomBytes } from 'node:crypto';
import { changed } from '../../plan/edits.ts';
import type { Plan, Task } from '../../plan/plan.ts';
import { withProgressRecorded } from '../../plan/progress.ts';
import { withChange } from '../../plan/reports.ts';
import { wallOf } from '../../plan/time/wall-time.ts';
import { whenAt } from '../../plan/time/when.ts';
import { withOldestVersion } from '../../plan/versions.ts';
import type { Moment, ReportEntry } from '../api.ts';
import type { Edition } from '../publishing/edition.ts';
import type { StoredPlan } from '../storage/records.ts';
import { Board } from './board.ts';
import { Forecast, type Changes } from './forecast.ts';

/** The wall time in a zone, to the minute. */
function wallClockIn(timeZone: string): number {
  const numeric = {
    year: 'numeric',
    month: 'numeric',
    day: 'numeric',
    hour: 'numeric',
    minute: 'numeric',
  } as const;
  const parts = new Intl.DateTimeFormat('en', { ...numeric, hourCycle: 'h23', timeZone }).formatToParts(
    Date.now(),
  );
  const { year, month, day, hour, minute } = Object.fromEntries(
    parts.map(({ type, value }) => [type, Number(value)]),
  );
  return (wallOf({ year, month, day }) as number) + hour * 60 + minute;
}

export class Revision {
  readonly number: number;
  readonly baseSeq: number;
  /** Differs each time that it is loaded, so that a cursor from before is not taken for one of its own. */
  readonly epoch = randomBytes(6).toString('base64url');
  readonly board: Board;
  readonly forecast: Forecast;
  reportCount: number;
  /** The last report that it has taken in. */
  seq: number;
  /** For each task, the last of its actual moments that was reported. */
  private readonly reported: Float64Array;
  private dataDate: number;
  private clockTime = -Infinity;

  /** A report for a task that the edition does not have is passed over. */
  constructor({ revision, baseSeq, edition }: StoredPlan, reports: readonly ReportEntry[]) {
    [this.number, this.baseSeq, this.reportCount] = [revision, baseSeq, reports.length];
    this.seq = reports.at(-1)?.seq ?? baseSeq;
    const board = (this.board = new Board(JSON.parse(edition) as Edition));
    const tasks = board.plan.tasks.slice();
    for (const { task, change } of reports) {
      const at = board.places.get(task);
      if (at !== undefined) tasks[at] = withChange(board.plan, tasks[at], change);
    }
    this.reported = Float64Array.from(tasks, (task, at) => this.lastReported(at, task));
    this.dataDate = this.latestOfAll();
    this.readClock();
    this.forecast = new Forecast(board, tasks, this.present);
  }

  get now(): Moment {
    return this.board.written(this.board.whenOf(this.dataDate), 'start');
  }

  apply({ task: id, change, seq }: ReportEntry): Changes {
    const at = this.board.places.get(id) as number;
    const task = withChange(this.board.plan, this.forecast.tasks[at], change);
    const [was, is] = [this.reported[at], this.lastReported(at, task)];
    this.reported[at] = is;
    // An undo takes the data date back too, so that a slip in a date does not leave all work overdue.
    this.dataDate = is < was && was === this.dataDate ? this.latestOfAll() : Math.max(this.dataDate, is);
    this.reportCount++;
    this.seq = seq;
    return this.forecast.update(this.present, [at, task]);
  }

  tick(): Changes {
    this.readClock();
    return this.forecast.update(this.present);
  }

  /** With the reports in its own fields. */
  plan(): Plan {
    const { plan, published } = this.board;
    if (this.reportCount === 0) return published;
    return withOldestVersion(
      withProgressRecorded(plan, changed(plan, { tasks: this.forecast.tasks.slice() })),
    );
  }

  private get present(): number {
    return Math.max(this.dataDate, this.clockTime);
  }

  private readClock(): void {
    const { board } = this;
    if (board.timeZone && board.clock.dates)
      this.clockTime = board.momentOf(whenAt(board.plan, wallClockIn(board.timeZone)));
  }

  private latestOfAll(): number {
    return this.reported.reduce((a, b) => Math.max(a, b), this.board.dataDate);
  }

  private lastReported(at: number, task: Task): number {
    const { plan, timelines } = this.board;
    const key = (['actualFinish', 'actualStart'] as const).find(
      (each) => task[each] !== undefined && task[each] !== plan.tasks[at][each],
    );
    return key ? (timelines.momentOf(task, key) as number) : -Infinity;
  }
}
