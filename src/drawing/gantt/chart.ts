// What a Gantt shows: its rows, the crews that they belong to, and the limit that they must meet.
import { placesOf } from '../../plan/places.ts';
import type { Plan, Task } from '../../plan/plan.ts';
import { nameOf } from '../../plan/text.ts';
import type { Actuals, Windowed } from '../../plan/time/window-text.ts';
import type { CrewLook } from '../shapes.ts';

export interface TaskTimes extends Windowed {
  earliest: number;
  latest: number;
}

export interface Row extends TaskTimes, Pick<Task, 'id' | 'release' | 'due'> {
  /** The task's place in the plan. */
  place: number;
  name: string;
  look: CrewLook;
  /** Only in a running plan. */
  actuals?: Actuals;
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

export interface Chart {
  plan: Plan;
  /**
   * A `part` is one crew's share of a plan, and a `run` is a plan under way. An `overrun` is a chain of tasks
   * at their earliest, which runs past the limit and so has no windows.
   */
  kind: 'plan' | 'part' | 'run' | 'overrun';
  lanes: Lane[];
  /** By place in the plan. An overrun has none for the tasks outside its chain. */
  times: readonly TaskTimes[];
  rowAt: (place: number) => Row;
  limit: { label: 'Deadline' | 'Due'; time: number };
  /** The last time that the axis must show. */
  end: number;
  hasHandoffs?: boolean;
  now?: number;
}

/** What a Gantt needs of a schedule. Its tasks are in the plan's order. */
interface Schedule {
  deadline: number;
  crews: readonly { id: string | null; flexibility: number }[];
  tasks: readonly (TaskTimes & { crew: string | null })[];
}

type LookOf = (crew: string | null | undefined) => CrewLook;

interface Extras {
  handoffs?: readonly Record<'giver' | 'taker', { task: string; time: number; binds: boolean }>[];
  progress?: { now: number; lost: readonly { kind: string; limit: number }[] };
  /** The lanes of an earlier chart, whose rows are to stay where they were. */
  order?: readonly Lane[];
}

/** A row is made when it is first asked for, as few of a large plan's rows are ever in view. */
function lazyRows(
  { tasks }: Plan,
  times: Chart['times'],
  lookOf: LookOf,
  extrasOf?: (task: Task) => Partial<Row>,
): Chart['rowAt'] {
  const rows = new Map<number, Row>();
  return (place) => {
    const known = rows.get(place);
    if (known) return known;
    const task = tasks[place];
    const { id, release, due, crew } = task;
    const own = { id, place, release, due, name: nameOf(task), look: lookOf(crew) };
    const row = { ...times[place], ...own, ...extrasOf?.(task) };
    rows.set(place, row);
    return row;
  };
}

/** Rows are in order of earliest start, so that they stay put when the mode changes. */
function lanesOf({ crews, tasks }: Schedule, lookOf: LookOf, order: Extras['order']): Lane[] {
  const byCrew = new Map(crews.map(({ id }) => [id, [] as number[]]));
  // The earlier order is of no use if tasks have been added or deleted since.
  if (order?.reduce((total, { places }) => total + places.length, 0) === tasks.length) {
    for (const { id, places } of order) byCrew.set(id, places);
  } else {
    const earliest = tasks.map((task) => task.earliest);
    for (let place = 0; place < tasks.length; place++) byCrew.get(tasks[place].crew)?.push(place);
    for (const places of byCrew.values()) places.sort((a, b) => earliest[a] - earliest[b]);
  }
  return crews
    .map(({ id, flexibility }) => ({ id, ...lookOf(id), flexibility, places: byCrew.get(id) ?? [] }))
    .filter(({ places }) => places.length > 0);
}

export function scheduleChart(plan: Plan, schedule: Schedule, lookOf: LookOf, extras: Extras = {}): Chart {
  const { tasks, deadline } = schedule;
  const { handoffs = [], progress, order } = extras;
  const byTask = new Map<string, Row['handoffs']>();
  for (const { giver, taker } of handoffs) {
    for (const side of [giver, taker].filter(({ binds }) => binds))
      byTask.set(side.task, [...(byTask.get(side.task) ?? []), { time: side.time, gives: side === giver }]);
  }
  const lostDeadline = progress?.lost.find(({ kind }) => kind === 'deadline');
  return {
    plan,
    kind: progress ? 'run' : 'plan',
    lanes: lanesOf(schedule, lookOf, order),
    times: tasks,
    rowAt: lazyRows(plan, tasks, lookOf, (task) => ({
      handoffs: byTask.get(task.id),
      actuals: progress && task,
    })),
    limit: { label: 'Deadline', time: lostDeadline?.limit ?? deadline },
    end: Math.max(deadline, progress?.now ?? 0) || 1,
    hasHandoffs: byTask.size > 0,
    now: progress?.now,
  };
}

/** The rows follow the chain, so a crew has a lane for each of its turns. */
export function overrunChart(
  plan: Plan,
  chain: { kind: string; tasks: readonly string[]; starts: readonly number[]; limit: number; needs: number },
  lookOf: LookOf,
): Chart {
  const times: TaskTimes[] = [];
  const lanes: Lane[] = [];
  let end = chain.needs;
  chain.tasks.forEach((id, at) => {
    const place = placesOf(plan.tasks).get(id);
    if (place === undefined) return;
    const { crew = null, duration } = plan.tasks[place];
    const start = chain.starts[at];
    times[place] = { duration, earliest: start, latest: start, window: [start, start] };
    if (lanes.at(-1)?.id !== crew) lanes.push({ id: crew, ...lookOf(crew), places: [] });
    lanes.at(-1)?.places.push(place);
    end = Math.max(end, start + duration);
  });
  const limit = { label: chain.kind === 'due' ? 'Due' : 'Deadline', time: chain.limit } as const;
  return { plan, kind: 'overrun', lanes, times, rowAt: lazyRows(plan, times, lookOf), limit, end };
}
