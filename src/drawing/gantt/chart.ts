// What a Gantt shows: its rows, the crews that they belong to, and the limit that they must meet.
import { isCritical, spareTime } from '../../plan/critical.ts';
import { byFirstStart } from '../../plan/extent.ts';
import { placesOf } from '../../plan/places.ts';
import { PLAN_VERSION, type Plan, type Task } from '../../plan/plan.ts';
import { nameOf } from '../../plan/text.ts';
import { calendarOf } from '../../plan/time/calendars.ts';
import { dateLength } from '../../plan/time/date-length.ts';
import { lookAhead } from '../../plan/time/look-ahead.ts';
import { taskSentence, type TaskTimes } from '../../plan/time/task-text.ts';
import type { Range } from '../../plan/time/ticks.ts';
import type { Actuals } from '../../plan/time/window-text.ts';
import type { CrewLook } from '../shapes.ts';
import { barOf, type Bar } from './bar.ts';
import { TimeAxis } from './time-axis.ts';

/** Its own times are the schedule's, for texts. `bar`, `release`, `due` and `handoffs` lie on the axis. */
export interface Row extends TaskTimes, Pick<Task, 'id' | 'release' | 'due'> {
  task: Task;
  /** The task's place in the plan. */
  place: number;
  name: string;
  look: CrewLook;
  bar: Bar;
  /** Undefined for the plan's own. */
  calendar: string | undefined;
  /** Only where the schedule follows the actual times. */
  actuals?: Actuals;
  /** A mandatory date holds it where it is. */
  isMandatory: boolean;
  /** Only where the critical path is to be shown. */
  isCritical?: boolean;
  /** The times at which this task must hand over to another crew, or may take over from one. */
  handoffs?: { time: number; gives: boolean }[];
}

/** One crew's rows. */
export interface Lane extends CrewLook {
  id: string | null;
  /** The places of its tasks in the plan, from top to bottom. */
  places: number[];
  /** Absent when the plan has no schedule. */
  flexibility?: number;
}

/** Its times lie on the axis, apart from those of `times`. */
export interface Chart {
  plan: Plan;
  axis: TimeAxis;
  /**
   * A `part` is one crew's share of a plan, and a `run` is a plan under way. An `overrun` is a chain of tasks
   * at their earliest, which runs past the limit and so has no windows.
   */
  kind: 'plan' | 'part' | 'run' | 'overrun';
  lanes: Lane[];
  /** By place in the plan. An overrun has none for the tasks outside its chain. */
  times: readonly TaskTimes[];
  rowAt: (place: number) => Row;
  /** A plan with no deadline has its finish as the limit. */
  limit: { label: 'Deadline' | 'Finish' | 'Due'; time: number; text: string };
  /** The earliest limit that the plan can meet. */
  needs: number;
  /** The last time that the axis must show. */
  end: number;
  hasHandoffs?: boolean;
  showsCritical?: boolean;
  /** How the rows' dates are written. */
  dateLength: 'short' | 'medium';
  now?: number;
}

/** What a Gantt needs of a schedule. Its tasks are in the plan's order. */
interface Schedule {
  deadline: number;
  shortestFinish?: number;
  dates?: { deadline: string; shortestFinish: string };
  crews: readonly { id: string | null; flexibility: number }[];
  tasks: readonly (TaskTimes & { crew: string | null })[];
}

type LookOf = (crew: string | null | undefined) => CrewLook;

interface Extras {
  handoffs?: readonly Record<
    'giver' | 'taker',
    { task: string; time: number; wall?: number; binds: boolean }
  >[];
  progress?: { now: number; lost: readonly { kind: string; limit: number; dates?: { limit: string } }[] };
  /** The lanes of an earlier chart, whose rows are to stay where they were. */
  order?: readonly Lane[];
  /** Puts each lane's rows in the order of their windows. */
  isByDate?: boolean;
  showsCritical?: boolean;
}

/** A row is made when it is first asked for, as few of a large plan's rows are ever in view. */
function lazyRows(
  axis: TimeAxis,
  times: Chart['times'],
  lookOf: LookOf,
  extrasOf?: (task: Task, times: TaskTimes) => Partial<Row>,
): Chart['rowAt'] {
  const rows = new Map<number, Row>();
  return (place) => {
    const known = rows.get(place);
    if (known) return known;
    const { plan } = axis;
    const task = plan.tasks[place];
    const row: Row = {
      ...times[place],
      id: task.id,
      task,
      place,
      name: nameOf(task),
      look: lookOf(task.crew),
      bar: barOf(axis, task, times[place]),
      calendar: calendarOf(plan, task),
      release: axis.atMoment(task, 'release'),
      due: axis.atMoment(task, 'due'),
      isMandatory:
        plan.version !== PLAN_VERSION && (task.mandatoryStart ?? task.mandatoryFinish) !== undefined,
      ...extrasOf?.(task, times[place]),
    };
    rows.set(place, row);
    return row;
  };
}

/** On screen, rows are in order of earliest start, so that they stay put when the mode changes. */
function lanesOf({ crews, tasks }: Schedule, lookOf: LookOf, { order, isByDate }: Extras): Lane[] {
  const byCrew = new Map(crews.map(({ id }) => [id, [] as number[]]));
  // The earlier order is of no use if tasks have been added or deleted since.
  if (order?.reduce((total, { places }) => total + places.length, 0) === tasks.length) {
    for (const { id, places } of order) byCrew.set(id, places);
  } else {
    const earliest = tasks.map((task) => task.earliest);
    for (let place = 0; place < tasks.length; place++) byCrew.get(tasks[place].crew)?.push(place);
    for (const places of byCrew.values())
      places.sort((a, b) => (isByDate ? byFirstStart(tasks[a], tasks[b]) : earliest[a] - earliest[b]));
  }
  return crews
    .map(({ id, flexibility }) => ({ id, ...lookOf(id), flexibility, places: byCrew.get(id) ?? [] }))
    .filter(({ places }) => places.length > 0);
}

/** A level of effort, or work recorded after the data date, can end after the plan does. */
function lastFinish(axis: TimeAxis, tasks: readonly TaskTimes[]): number {
  let last: TaskTimes | undefined;
  for (const task of tasks) if ((task.doneBy ?? 0) > (last?.doneBy ?? 0)) last = task;
  return last ? axis.at(last.doneBy ?? 0, 'finish', last.dates?.doneBy) : 0;
}

export function scheduleChart(plan: Plan, schedule: Schedule, lookOf: LookOf, extras: Extras = {}): Chart {
  const { tasks, dates } = schedule;
  const axis = new TimeAxis(plan);
  const { handoffs = [], progress, showsCritical } = extras;
  const byTask = new Map<string, Row['handoffs']>();
  for (const { giver, taker } of handoffs) {
    for (const side of [giver, taker].filter(({ binds }) => binds)) {
      const gives = side === giver;
      const time = axis.at(side.time, gives ? 'finish' : 'start', side.wall);
      byTask.set(side.task, [...(byTask.get(side.task) ?? []), { time, gives }]);
    }
  }
  const deadline = axis.at(schedule.deadline, 'finish', dates?.deadline);
  const needs = axis.at(schedule.shortestFinish ?? schedule.deadline, 'finish', dates?.shortestFinish);
  const lost = progress?.lost.find(({ kind }) => kind === 'deadline');
  const limit = lost ? axis.at(lost.limit, 'finish', lost.dates?.limit) : deadline;
  const followsActuals =
    progress !== undefined || (plan.version !== PLAN_VERSION && plan.progress !== undefined);
  const dataDate = axis.atMoment(plan, 'now') ?? 0;
  // A run's present is never before what has been recorded.
  const now = progress && progress.now > (plan.now ?? 0) ? axis.at(progress.now, 'start') : dataDate;
  return {
    plan,
    axis,
    kind: progress ? 'run' : 'plan',
    lanes: lanesOf(schedule, lookOf, extras),
    times: tasks,
    rowAt: lazyRows(axis, tasks, lookOf, (task, times) => ({
      handoffs: byTask.get(task.id),
      actuals: followsActuals ? task : undefined,
      isCritical: showsCritical && isCritical(task, times, spareTime(schedule)),
    })),
    limit: {
      label: plan.deadline === undefined && !lost ? 'Finish' : 'Deadline',
      time: limit,
      text: axis.text(limit, 'finish'),
    },
    needs,
    end: Math.max(deadline, needs, followsActuals ? now : 0, lastFinish(axis, tasks)) || 1,
    hasHandoffs: byTask.size > 0,
    showsCritical,
    dateLength: dateLength(plan, schedule),
    now: followsActuals ? now : undefined,
  };
}

interface LateChain {
  kind: string;
  tasks: readonly string[];
  starts: readonly number[];
  limit: number;
  needs: number;
  dates?: { limit: string; needs: string };
}

/** The rows follow the chain, so a crew has a lane for each of its turns. */
export function overrunChart(plan: Plan, chain: LateChain, lookOf: LookOf): Chart {
  const axis = new TimeAxis(plan);
  const needs = axis.at(chain.needs, 'finish', chain.dates?.needs);
  const times: TaskTimes[] = [];
  const lanes: Lane[] = [];
  let end = needs;
  chain.tasks.forEach((id, at) => {
    const place = placesOf(plan.tasks).get(id);
    if (place === undefined) return;
    const { crew = null, duration } = plan.tasks[place];
    const start = chain.starts[at];
    times[place] = { duration, earliest: start, latest: start, window: [start, start] };
    if (lanes.at(-1)?.id !== crew) lanes.push({ id: crew, ...lookOf(crew), places: [] });
    lanes.at(-1)?.places.push(place);
    end = Math.max(end, barOf(axis, plan.tasks[place], times[place]).finish);
  });
  const time = axis.at(chain.limit, 'finish', chain.dates?.limit);
  const limit = {
    label: chain.kind === 'due' ? 'Due' : 'Deadline',
    time,
    text: axis.text(time, 'finish'),
  } as const;
  return {
    plan,
    axis,
    kind: 'overrun',
    lanes,
    times,
    rowAt: lazyRows(axis, times, lookOf),
    limit,
    needs,
    end,
    dateLength: dateLength(plan, { deadline: chain.needs }),
  };
}

/** A row's window in a sentence. */
export function rowSentence({ plan, axis, kind }: Pick<Chart, 'plan' | 'axis' | 'kind'>, row: Row): string {
  if (kind !== 'overrun') return taskSentence(plan, row.task, row, row.actuals !== undefined);
  return `At the earliest it runs from ${axis.text(row.bar.start, 'start')} to ${axis.text(row.bar.finish, 'finish')}.`;
}

/** Whether a planner can still move the task: it has not begun, and neither a date nor other tasks dictate it. */
export function isMovable({ actuals, isMandatory, bar }: Row): boolean {
  return actuals?.actualStart === undefined && !isMandatory && bar.kind !== 'effort';
}

/** Where the next weeks lie on the axis. */
export function weeksOn({ plan, axis }: Chart, weeks: number): Range {
  const { from, until } = lookAhead(plan, weeks);
  const [first, last] = [axis.at(from.time, 'start', from.wall), axis.at(until.time, 'finish', until.wall)];
  // Work that starts on the last day needs some room too.
  return [Math.max(0, first - (last - first) / 8), last + (last - first) / 4];
}
