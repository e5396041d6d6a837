// Turns windows in the nodes' own times into the numbers and dates of a schedule.
import type { Plan } from '../plan/plan.ts';
import { calendarOf, clockFor } from '../plan/time/calendars.ts';
import { clockOf } from '../plan/time/clock.ts';
import { wallOfMoment } from '../plan/time/moments.ts';
import { isoWriter } from '../plan/time/wall-time.ts';
import type { Edge, WorkingTime } from '../plan/time/working-time.ts';
import { taskLinks } from './network/compile.ts';
import { longestPaths } from './network/longest-paths.ts';
import type { Network } from './network/network.ts';
import { loopNoise, noise, snap } from './network/time.ts';
import { timelineOf, Timelines } from './network/timeline.ts';
import type { Windows } from './windows.ts';

export interface ScheduledTask {
  id: string;
  crew: string | null;
  duration: number;
  /** The earliest and latest start, were this the only task to use any float. For a late task they are the same. */
  earliest: number;
  latest: number;
  /** Any start from the first to the second works, whatever the other tasks choose from their windows. */
  window: [number, number];
  /**
   * With a calendar: the window, rounded inwards to the minute, the finish that its last start gives, and the earliest
   * and latest start. With several calendars these are the truth, and the numbers are their places in the plan's calendar.
   */
  dates?: { window: [string, string]; doneBy: string; earliest?: string; latest?: string; resume?: string };
  /** Total float in hours of the task's own calendar, where the plan has a unit. Negative when the task is late. */
  floatHours?: number;
  /** Total float in the plan's unit on the task's own calendar, where that is not `latest - earliest`. */
  float?: number;
  /** With several calendars or progress: the width on the task's own calendar, and the finish that its last start gives. */
  width?: number;
  doneBy?: number;
  /**
   * With progress: a started task's window is its actual start, and its remaining work goes on at `resume`.
   * A task that finished out of order has a `resume` too, which is how long its successors wait for its predecessors.
   */
  state?: 'started' | 'finished';
  resume?: number;
}

/** A part of a minute that is only rounding. */
const ROUNDING = 1e-6;

/**
 * The windows on whole minutes, rounded inwards. One that holds no whole minute moves back to the minute before, as far
 * as its predecessors allow. So the result is safe too.
 */
export function onWholeMinutes(
  network: Network,
  windows: Windows,
  unitMinutes: (task: number) => number,
): Windows {
  const closes = windows.last.map((time, task) =>
    Math.max(network.earliest[task], Math.floor(time * unitMinutes(task) + ROUNDING / 2) / unitMinutes(task)),
  );
  const hasMoved = closes.some((time, task) => time < windows.last[task] - noise(time));
  const pushed = hasMoved
    ? longestPaths(network, closes, { tolerance: loopNoise(network.deadline) })
    : undefined;
  const last = pushed?.loop ? windows.last : (pushed?.value ?? closes);
  const first = windows.first.map((time, task) =>
    Math.min(last[task], Math.ceil(time * unitMinutes(task) - ROUNDING / 2) / unitMinutes(task)),
  );
  return { first, last };
}

export function scheduledTasks(plan: Plan, network: Network, windows: Windows): ScheduledTask[] {
  const { earliest, latest } = network;
  const tasks = plan.tasks.map(({ id, crew = null, duration }, at): ScheduledTask => {
    const window: [number, number] = [windows.first[at], windows.last[at]];
    return { id, crew, duration, earliest: earliest[at], latest: latest[at], window };
  });
  if (plan.calendar) addDates(plan, network, windows, tasks);
  if (network.roles) addOwnTimes(plan, network, windows, tasks);
  addFloats(plan, network, tasks);
  if (network.roles?.includes('level-of-effort')) spanLevelsOfEffort(plan, network, tasks);
  return tasks;
}

function addDates(plan: Plan, network: Network, windows: Windows, tasks: ScheduledTask[]): void {
  const { earliest, latest, duration, roles, timelines } = network;
  const [clock, iso] = [clockOf(plan), isoWriter()];
  const datesOf = (task: number): WorkingTime => timelines?.[task].dates ?? (clock.dates as WorkingTime);
  const { first, last } = onWholeMinutes(network, windows, (task) => datesOf(task).unitMinutes);
  tasks.forEach((task, at) => {
    const dates = datesOf(at);
    const dateAt = (time: number, edge: Edge): string => iso(dates.wallAt(time, edge));
    const endEdge = roles && plan.tasks[at].kind === 'start-milestone' ? 'start' : 'finish';
    // A milestone is reached as the work before it ends, not on the morning after.
    const edge = duration[at] > 0 ? 'start' : endEdge;
    const end = last[at] + duration[at];
    const lastMinute = Math.floor(latest[at] * dates.unitMinutes + ROUNDING) / dates.unitMinutes;
    task.dates = {
      window: [dateAt(first[at], edge), dateAt(last[at], edge)],
      doneBy: dateAt(
        duration[at] > 0 && !timelines ? clock.round(end, 'up') : end,
        duration[at] > 0 ? 'finish' : endEdge,
      ),
      earliest: dateAt(earliest[at], edge),
      latest: dateAt(Math.max(last[at], lastMinute), edge),
    };
  });
}

/** Puts the numbers on the plan's calendar, and the recorded dates in the place of a started task's window. */
function addOwnTimes(plan: Plan, network: Network, { first, last }: Windows, tasks: ScheduledTask[]): void {
  const { roles = [], duration, release } = network;
  const [timelines, iso] = [new Timelines(plan), isoWriter()];
  tasks.forEach((task, at) => {
    const timeline = timelineOf(network, at);
    const numberOf = (time: number): number => timelines.numberAt(timeline.startAt(time));
    task.width = snap(last[at] - first[at]);
    task.doneBy = timelines.numberAt(timeline.finishAt(snap(last[at] + duration[at])));
    const state = roles[at];
    if (state !== 'started' && state !== 'finished') {
      task.window = [numberOf(first[at]), numberOf(last[at])];
      task.earliest = numberOf(task.earliest);
      task.latest = numberOf(task.latest);
      return;
    }
    const { actualStart = 0, actualFinish } = plan.tasks[at];
    const goesOn = state === 'started' || last[at] > release[at] + noise(last[at]);
    Object.assign(task, {
      state,
      earliest: actualStart,
      latest: actualStart,
      window: [actualStart, actualStart],
    });
    if (goesOn) task.resume = numberOf(last[at]);
    if (state === 'finished') task.doneBy = actualFinish ?? actualStart;
    if (!task.dates) return;
    const start = iso(wallOfMoment(plan, plan.tasks[at], 'actualStart') as number);
    const finish = wallOfMoment(plan, plan.tasks[at], 'actualFinish');
    task.dates = {
      window: [start, start],
      doneBy: state === 'started' ? task.dates.doneBy : finish === undefined ? start : iso(finish),
      earliest: start,
      latest: start,
      ...(goesOn && { resume: task.dates.window[1] }),
    };
  });
}

function addFloats(plan: Plan, network: Network, tasks: ScheduledTask[]): void {
  if (!clockOf(plan).unit && !network.float) return;
  const timelines = new Timelines(plan);
  tasks.forEach((task, at) => {
    const role = network.roles?.[at];
    if (role === 'finished' || role === 'level-of-effort') return;
    const calendar = calendarOf(plan, plan.tasks[at]);
    const { unit, minutes } = clockFor(plan, calendar);
    const earliest = network.earliest[at];
    let float = network.float?.[at] ?? snap(network.latest[at] - earliest);
    if (timelines.isSeveral && unit) {
      // A milestone's node counts wall time, but its float counts on its own calendar.
      const [node, own] = [timelineOf(network, at), timelines.of(calendar)];
      if (node.dates !== own.dates)
        float = own.timeAt(node.startAt(earliest + float)) - own.timeAt(node.startAt(earliest));
      // A last start that lies a second before the end of a shift still has the whole shift as float.
      float = snap(Math.round(float * minutes[unit]) / minutes[unit]);
    }
    if (Math.abs(float - (task.latest - task.earliest)) > 100 * noise(task.latest)) task.float = float;
    if (unit) task.floatHours = snap((float * minutes[unit]) / 60);
  });
}

/** A time as a number and, with a calendar, as a date. Dates in this form sort as text. */
type Point = [time: number, date: string | undefined];

const isBefore = ([time, date = '']: Point, [otherTime, otherDate = '']: Point): boolean =>
  time < otherTime || (time === otherTime && date < otherDate);

/** Such a task starts with the first of the ends that its start is linked to, and ends with the last that its finish is. */
function spanLevelsOfEffort(plan: Plan, { roles = [], bindings }: Network, tasks: ScheduledTask[]): void {
  const places = new Map(plan.tasks.map(({ id }, at) => [id, at]));
  const spans = new Map<number, { S?: Point; F?: Point }>();
  function reach(own: number, ownEnd: string, other: number, otherEnd: string): void {
    if (roles[own] !== 'level-of-effort' || roles[other] === 'level-of-effort') return;
    const { window, doneBy = 0, dates } = tasks[other];
    const side = ownEnd === 'S' ? 0 : 1;
    const point: Point = otherEnd === 'F' ? [doneBy, dates?.doneBy] : [window[side], dates?.window[side]];
    const span = spans.get(own) ?? {};
    if (ownEnd === 'S' && (!span.S || isBefore(point, span.S))) span.S = point;
    if (ownEnd === 'F' && (!span.F || isBefore(span.F, point))) span.F = point;
    spans.set(own, span);
  }
  for (const { from, to, type = 'FS' } of taskLinks(plan, bindings).links) {
    const [i, j] = [places.get(from), places.get(to)] as number[];
    reach(i, type[0], j, type[1]);
    reach(j, type[1], i, type[0]);
  }
  for (const [at, { S, F }] of spans) {
    const task = tasks[at];
    const start: Point = S ?? [task.window[0], task.dates?.window[0]];
    const finish = F && isBefore(start, F) ? F : start;
    Object.assign(task, {
      earliest: start[0],
      latest: start[0],
      window: [start[0], start[0]],
      doneBy: finish[0],
    });
    const date = start[1];
    if (date)
      task.dates = { window: [date, date], doneBy: finish[1] as string, earliest: date, latest: date };
  }
}
