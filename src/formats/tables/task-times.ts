// Each task's duration, limits and progress.
import { MAX_TIME } from '../../plan/limits.ts';
import { byWord } from '../../plan/lookups.ts';
import type { Task } from '../../plan/plan.ts';
import { quote } from '../../plan/text.ts';
import { hasUnit, spanValue, type Span } from '../../plan/time/durations.ts';
import { dayOf } from '../../plan/time/wall-time.ts';
import type { Edge, WorkingTime } from '../../plan/time/working-time.ts';
import { agrees, wallAt } from './calendar-fit.ts';
import { ELAPSED_MINUTES, elapsedValue, WITHOUT_DATES, type Walls } from './elapsed.ts';
import { headerKey } from './headers.ts';
import { inclusiveFinishOffset } from './inclusive-finish.ts';
import { flagAt, type Item, type TaskTable } from './items.ts';
import type { Role } from './options.ts';
import type { Timing } from './timing.ts';

export type TaskTimes = Pick<
  Task,
  'duration' | 'release' | 'due' | 'chosenStart' | 'actualStart' | 'actualFinish'
>;

/** The names that MS Project and Primavera give to constraints, by the end of the task and the side that they hold. */
const CONSTRAINTS = byWord({
  none: 'assoonaspossible asap none na zosnelmogelijk sofruhwiemoglich desquepossible loantesposible',
  'start earliest':
    'startnoearlierthan snet startonorafter csmsoa nieteerderbeginnendan anfangnichtfruherals debutauplustotle nocomenzarantesdel',
  'start latest':
    'startnolaterthan snlt startonorbefore csmsob nietlaterbeginnendan anfangnichtspaterals debutauplustardle nocomenzardespuesdel',
  'start on':
    'muststarton mso starton mandatorystart csmso csmandstart moetbeginnenop mussanfangenam doitcommencerle debecomenzarel',
  'finish earliest':
    'finishnoearlierthan fnet finishonorafter csmeoa nieteerdereindigendan endenichtfruherals finauplustotle nofinalizarantesdel',
  'finish latest':
    'finishnolaterthan fnlt finishonorbefore csmeob nietlatereindigendan endenichtspaterals finauplustardle nofinalizardespuesdel',
  'finish on':
    'mustfinishon mfo finishon mandatoryfinish csmeo csmandfin moeteindigenop mussendenam doitfinirle debefinalizarel',
});

const DATED_FIELDS = [
  ['release', 'start'],
  ['due', 'finish'],
  ['actualStart', 'start'],
  ['actualFinish', 'finish'],
] as const;

const rounded = (time: number): number => Number(time.toFixed(9));

export class TimesReader {
  /** The tasks in elapsed time, by id. */
  readonly elapsed = new Map<string, Walls>();
  private readonly table: TaskTable;
  private readonly timing: Timing;
  private readonly spans: Map<Item, Span | undefined>;
  private readonly inclusiveFinishOffset: number;
  private readonly groupLimits = new Map<Item, Pick<Task, 'release' | 'due'>>();

  constructor(table: TaskTable, timing: Timing, spans: Map<Item, Span | undefined>, tasks: readonly Item[]) {
    [this.table, this.timing, this.spans] = [table, timing, spans];
    this.inclusiveFinishOffset = inclusiveFinishOffset(table, tasks, timing);
  }

  /** `start` is the task's place in the table's own schedule, which binds it only if the caller says so. */
  read(task: Item): TaskTimes & { start?: number } {
    const [start, finish] = [this.time(task, 'start', 'start'), this.time(task, 'finish', 'finish')];
    const duration = this.duration(task, start, finish);
    const { release, due } = this.limits(task, duration);
    const wasActual = (role: Role): boolean =>
      this.timing.dateIn(this.table.text(task.row, role))?.isActual === true;
    let actualFinish =
      this.since(task, 'actualFinish', 'finish') ?? (wasActual('finish') ? finish : undefined);
    let actualStart = this.since(task, 'actualStart', 'start') ?? (wasActual('start') ? start : undefined);
    if (actualFinish !== undefined && actualStart === undefined) {
      actualStart = Math.max(0, rounded(actualFinish - duration));
      if (duration > 0)
        this.table.noteOn(
          task,
          'actual-dates-assumed',
          'it has an actual finish and no actual start, so it was taken to have lasted as planned.',
        );
    }
    if ((actualFinish ?? Infinity) < (actualStart ?? 0)) {
      this.table.fail(
        task.row,
        this.table.has('actualFinish') ? 'actualFinish' : 'finish',
        'this is before the actual start.',
      );
      actualFinish = undefined;
    }
    const walls = this.elapsed.get(task.id);
    if (walls) this.keepWalls(task, walls, { release, due, actualStart, actualFinish });
    return {
      duration,
      start,
      release,
      due,
      chosenStart: this.since(task, 'chosenStart', 'start'),
      actualStart,
      actualFinish,
    };
  }

  /** Keeps the date of each cell, or of a constraint, that decided one of these times. */
  private keepWalls(task: Item, walls: Walls, times: Omit<TaskTimes, 'duration'>): void {
    const dates = this.timing.clock.dates as WorkingTime;
    for (const [field, edge] of DATED_FIELDS) {
      const fits = (wall: number | undefined): boolean =>
        wall !== undefined && Math.abs(Math.max(0, dates.timeAt(wall)) - (times[field] ?? NaN)) < 1e-6;
      walls[field] = [this.wall(task, field, edge), walls[field]].find(fits);
    }
  }

  /** A start with no time of day is the start of that day's work, if it has any. */
  private wall({ row }: Item, role: Role, edge: Edge): number | undefined {
    const date = this.timing.dateIn(this.table.text(row, role));
    if (date?.midnight === undefined) return undefined;
    const shifts = this.timing.clock.dates?.shiftsOn(dayOf(date.midnight));
    return wallAt(
      { ...date, minutes: date.minutes ?? (edge === 'start' ? shifts?.[0]?.[0] : undefined) },
      edge,
    );
  }

  private time({ row }: Item, role: Role, edge: Edge): number | undefined {
    if (!this.table.has(role)) return undefined;
    // Finish dates alone give a plan no calendar, and nothing needs them then.
    if (role === 'finish' && !this.timing.clock.dates && this.timing.dateIn(this.table.text(row, role)))
      return undefined;
    return this.table.read(row, role, (text) => this.timing.timeOf(text, edge));
  }

  private since(item: Item, role: Role, edge: Edge): number | undefined {
    const time = this.time(item, role, edge);
    if (time === undefined || time >= 0) return time;
    if (role === 'release') return undefined;
    this.table.fail(
      item.row,
      role,
      `${quote(this.table.text(item.row, role) ?? '')} is before the plan starts.`,
    );
    return undefined;
  }

  private duration(task: Item, start: number | undefined, finish: number | undefined): number {
    const { table, timing, spans } = this;
    const [from, until] = [table.text(task.row, 'start'), table.text(task.row, 'finish')].map(timing.dateIn);
    const span = spans.get(task);
    if (span) {
      if (!timing.clock.unit && hasUnit(span))
        table.fail(
          task.row,
          'duration',
          'the plan’s times have no unit. Choose one, or give a plain number.',
        );
      const isElapsed = span.isElapsed && timing.calendar !== undefined;
      const duration = isElapsed ? elapsedValue(span, timing.clock.unit) : spanValue(span, timing.clock);
      if (!(duration <= MAX_TIME))
        table.fail(task.row, 'duration', `the most is ${MAX_TIME.toLocaleString('en')}.`);
      if (isElapsed) this.elapsed.set(task.id, {});
      else if (span.isElapsed)
        table.noteOn(task, 'duration-converted', `a duration in elapsed time ${WITHOUT_DATES}`);
      else if (
        from &&
        until &&
        duration > 0 &&
        timing.clock.dates &&
        !agrees(timing.clock, { start: from, finish: until }, duration)
      )
        table.noteOn(
          task,
          'dates-disagree',
          'its start and finish do not agree with its duration. The duration was kept.',
        );
      return duration;
    }
    if (spans.has(task) || flagAt(table, task.row, 'milestone')) return 0;
    if (start === undefined || finish === undefined) {
      table.noteOn(task, 'became-milestone', 'it has no duration, so it became a milestone.');
      return 0;
    }
    if (
      finish < start ||
      (from && until && wallAt(until, 'finish') < wallAt(from, 'start') + Number(until.minutes === undefined))
    ) {
      table.fail(task.row, 'finish', `${quote(table.text(task.row, 'finish') ?? '')} is before the start.`);
      return 0;
    }
    if (table.has('duration'))
      table.noteOn(
        task,
        'duration-from-dates',
        'it has no duration, so it lasts from its start to its finish.',
      );
    else if (finish === start && from && from.minutes === undefined)
      table.noteOn(task, 'became-milestone', 'its dates hold no working time, so it became a milestone.');
    return rounded(finish - start + this.inclusiveFinishOffset);
  }

  /** Its own limits, narrowed by those of the groups around it. */
  private limits(item: Item, duration: number, depth = 0): Pick<Task, 'release' | 'due'> {
    let [release, due] = [this.since(item, 'release', 'start'), this.since(item, 'due', 'finish')];
    const narrow = (by: Pick<Task, 'release' | 'due'>): void => {
      if (by.release !== undefined && by.release > (release ?? 0)) release = by.release;
      if (by.due !== undefined && by.due < (due ?? Infinity)) due = Math.max(0, by.due);
    };
    narrow(this.constraint(item, duration));
    const { parent } = item;
    // A loop of groups is reported when the whole plan is checked.
    if (parent && depth < 200) {
      if (!this.groupLimits.has(parent)) this.groupLimits.set(parent, this.limits(parent, 0, depth + 1));
      narrow(this.groupLimits.get(parent) ?? {});
    }
    return { release, due };
  }

  private constraint(item: Item, duration: number): Pick<Task, 'release' | 'due'> {
    const text = this.table.text(item.row, 'constraint');
    if (text === undefined) return {};
    const kind = CONSTRAINTS.get(headerKey(text));
    if (kind === 'none') return {};
    const [edge, side] = (kind?.split(' ') ?? []) as [Edge?, string?];
    const fitsGroup = kind === 'start earliest' || kind === 'finish latest';
    const time = edge && (fitsGroup || !item.isGroup) ? this.time(item, 'constraintDate', edge) : undefined;
    if (time === undefined) {
      this.table.noteOn(
        item,
        'constraint-left-out',
        `the constraint ${quote(text)} was left out, as it has no date or no counterpart here.`,
      );
      return {};
    }
    const [walls, wall] = [this.elapsed.get(item.id), this.wall(item, 'constraintDate', edge as Edge)];
    if (walls && wall !== undefined) {
      const { dates, unit = 'day' } = this.timing.clock;
      const minutes = duration * ELAPSED_MINUTES[unit];
      const first = edge === 'start' ? wall : wall - minutes;
      if (side !== 'latest') walls.release = first;
      if (side !== 'earliest') walls.due = first + minutes;
      const [release, due] = [walls.release, walls.due].map((each) => each && dates?.timeAt(each));
      return { release, due };
    }
    const start = edge === 'start' ? time : time - duration;
    return {
      release: side !== 'latest' ? rounded(start) : undefined,
      due: side !== 'earliest' ? rounded(start + duration) : undefined,
    };
  }
}
