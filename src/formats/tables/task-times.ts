// Each task's duration, limits and progress.
import { MAX_TIME } from '../../plan/limits.ts';
import { byWord } from '../../plan/lookups.ts';
import type { Task } from '../../plan/plan.ts';
import { quote } from '../../plan/text.ts';
import { hasUnit, spanValue, type Span } from '../../plan/time/durations.ts';
import { dayOf } from '../../plan/time/wall-time.ts';
import type { Edge, WorkingTime } from '../../plan/time/working-time.ts';
import { CONSTRAINT_WORDS } from '../../plan/words/cells.ts';
import type { NoteCode } from '../notes.ts';
import { agrees, wallAt } from './calendar-fit.ts';
import type { Durations } from './durations.ts';
import { ELAPSED_MINUTES, elapsedValue, WITHOUT_DATES, type Walls } from './elapsed.ts';
import { cellSays, headerKey } from './headers.ts';
import { inclusiveFinishOffset } from './inclusive-finish.ts';
import type { Item, TaskTable } from './items.ts';
import type { Role } from './options.ts';
import type { Timing } from './timing.ts';

type Limits = Pick<Task, 'release' | 'due'>;

const CONSTRAINTS = byWord(CONSTRAINT_WORDS, headerKey);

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
  private readonly spans: Durations;
  private readonly inclusiveFinishOffset: number;
  /** Plain numbers may count from day 1, or from a week of the year. */
  private readonly origin: number;
  private readonly groupLimits = new Map<Item, Limits>();

  constructor(table: TaskTable, timing: Timing, spans: Durations, tasks: readonly Item[]) {
    [this.table, this.timing, this.spans] = [table, timing, spans];
    this.inclusiveFinishOffset = inclusiveFinishOffset(table, tasks, timing);
    const periods = timing.clock.dates
      ? []
      : tasks.flatMap(({ row }) => [table.text(row, 'start'), table.text(row, 'actualStart')]);
    const least = periods.reduce((first, text) => (Number(text) < first ? Number(text) : first), Infinity);
    this.origin = table.has('start') && least < Infinity ? least : 0;
  }

  /** `start` is the task's place in the table's own schedule, which binds it only if the caller says so. */
  read(task: Item): Pick<Task, 'duration'> & Partial<Task> & { start?: number } {
    const { table, timing } = this;
    const [start, finish] = [this.time(task, 'start', 'start'), this.time(task, 'finish', 'finish')];
    const duration = this.duration(task, start, finish);
    const limits = this.limits(task, duration);
    const actual = (role: Role, edge: Edge, planned?: number): number | undefined =>
      this.since(task, role, edge) ??
      (timing.dateIn(table.text(task.row, edge))?.isActual ? planned : undefined);
    let [actualStart, actualFinish] = [
      actual('actualStart', 'start', start),
      actual('actualFinish', 'finish', finish),
    ];
    if (actualFinish !== undefined && actualStart === undefined) {
      actualStart = Math.max(0, rounded(actualFinish - duration));
      const cause = 'it has an actual finish and no actual start, so it was taken to have lasted as planned.';
      if (duration > 0) table.noteOn(task, 'actual-dates-assumed', cause);
    }
    if ((actualFinish ?? Infinity) < (actualStart ?? 0)) {
      table.fail(
        task.row,
        table.has('actualFinish') ? 'actualFinish' : 'finish',
        'this is before the actual start.',
      );
      actualFinish = undefined;
    }
    const times = {
      ...limits,
      chosenStart: this.since(task, 'chosenStart', 'start'),
      actualStart,
      actualFinish,
    };
    const walls = this.elapsed.get(task.id);
    if (walls) this.keepWalls(task, walls, times);
    const [low, high] = this.spans.get(task)?.bounds?.map((bound) => this.valueOf(bound)) ?? [];
    if (low > high || (!table.source.isLeewayCsv && (low > duration || duration > high)))
      table.fail(task.row, 'low', 'the duration must lie between the optimistic and the pessimistic one.');
    return { duration, start, ...times, ...(low !== undefined && { estimate: { low, high } }) };
  }

  private valueOf(span: Span): number {
    const { calendar, clock } = this.timing;
    return span.isElapsed && calendar ? elapsedValue(span, clock.unit) : spanValue(span, clock);
  }

  /** Keeps the date of each cell, or of a constraint, that decided one of these times. */
  private keepWalls(task: Item, walls: Walls, times: Partial<Task>): void {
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
    const time = this.table.read(row, role, (text) => this.timing.timeOf(text, edge));
    return time && /^(?:actual|start|finish)/.test(role) ? time - this.origin : time;
  }

  private since(item: Item, role: Role, edge: Edge): number | undefined {
    const time = this.time(item, role, edge);
    if (time === undefined || time >= 0) return time;
    const text = this.table.text(item.row, role) ?? '';
    if (role !== 'release') this.table.fail(item.row, role, `${quote(text)} is before the plan starts.`);
    return undefined;
  }

  private duration(task: Item, start: number | undefined, finish: number | undefined): number {
    const { table, timing, spans } = this;
    const [from, until] = [table.text(task.row, 'start'), table.text(task.row, 'finish')].map(timing.dateIn);
    const span = spans.get(task);
    const note = (code: NoteCode, cause: string): void => table.noteOn(task, code, cause);
    const fail = (role: Role, cause: string): void => table.fail(task.row, role, cause);
    if (span) {
      if (!timing.clock.unit && hasUnit(span))
        fail('duration', 'the plan’s times have no unit. Choose one, or give a plain number.');
      const duration = this.valueOf(span);
      const dated = from && until && duration > 0 && timing.clock.dates && { start: from, finish: until };
      if (!(duration <= MAX_TIME)) fail('duration', `the most is ${MAX_TIME.toLocaleString('en')}.`);
      if (span.isElapsed && timing.calendar) this.elapsed.set(task.id, {});
      else if (span.isElapsed) note('duration-converted', `a duration in elapsed time ${WITHOUT_DATES}`);
      else if (dated && !agrees(timing.clock, dated, duration))
        note('dates-disagree', 'its start and finish do not agree with its duration. The duration was kept.');
      return duration;
    }
    const says = (role: Role): unknown => cellSays(table.text(task.row, role));
    if (spans.has(task) || says('milestone') === 'yes' || says('kind') === 'milestone') return 0;
    if (start === undefined || finish === undefined) {
      note('became-milestone', 'it has no duration, so it became a milestone.');
      return 0;
    }
    const isBackwards =
      from && until && wallAt(until, 'finish') < wallAt(from, 'start') + Number(until.minutes === undefined);
    if (finish < start || isBackwards)
      fail('finish', `${quote(table.text(task.row, 'finish') ?? '')} is before the start.`);
    else if (table.has('duration'))
      note('duration-from-dates', 'it has no duration, so it lasts from its start to its finish.');
    else if (finish === start && from && from.minutes === undefined)
      note('became-milestone', 'its dates hold no working time, so it became a milestone.');
    return rounded(finish - start + this.inclusiveFinishOffset);
  }

  /** Its own limits, narrowed by those of the groups around it. */
  private limits(item: Item, duration: number, depth = 0): Limits {
    let [release, due] = [this.since(item, 'release', 'start'), this.since(item, 'due', 'finish')];
    const narrow = (by: Limits): void => {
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

  private constraint(item: Item, duration: number): Limits {
    const text = this.table.text(item.row, 'constraint');
    if (text === undefined) {
      // Primavera stars a date that a constraint decides.
      const edge = (['start', 'finish'] as const).find((role) =>
        this.table.text(item.row, role)?.endsWith('*'),
      );
      const time = edge && !item.isGroup ? this.time(item, edge, edge) : undefined;
      if (time !== undefined)
        this.table.noteOn(item, 'start-held', `its ${edge} has a star, so it may not ${edge} sooner.`);
      return { release: time && rounded(edge === 'start' ? time : time - duration) };
    }
    const kind = CONSTRAINTS.get(headerKey(text));
    if (kind === 'none') return {};
    const [edge, side] = (kind?.split(' ') ?? []) as [Edge?, string?];
    const fitsGroup = kind === 'start earliest' || kind === 'finish latest';
    const time = edge && (fitsGroup || !item.isGroup) ? this.time(item, 'constraintDate', edge) : undefined;
    if (time === undefined) {
      const cause = `the constraint ${quote(text)} was left out, as it has no date or no counterpart here.`;
      this.table.noteOn(item, 'constraint-left-out', cause);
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
