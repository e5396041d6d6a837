// Turns windows in the nodes' own times into the numbers and dates of a schedule.
import type { Plan } from '../plan/plan.ts';
import type { ScheduledTask } from '../plan/scheduled-task.ts';
import { calendarOf, clockFor } from '../plan/time/calendars.ts';
import { clockOf, isWholeDays } from '../plan/time/clock.ts';
import { wallOfMoment } from '../plan/time/moments.ts';
import { isoDateTime, isoWriter } from '../plan/time/wall-time.ts';
import type { Edge, WorkingTime } from '../plan/time/working-time.ts';
import { effortSpans } from './level-of-effort.ts';
import { backwardPass, longestPaths } from './network/longest-paths.ts';
import { ownLatestStarts, type Network } from './network/network.ts';
import { loopNoise, noise, snap } from './network/time.ts';
import { timelineOf, Timelines } from './network/timeline.ts';
import type { Windows } from './windows.ts';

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
  if (network.timelines) addHoursToCritical(network, tasks);
  addEffortSpans(plan, network, windows, tasks);
  return tasks;
}

function addDates(plan: Plan, network: Network, windows: Windows, tasks: ScheduledTask[]): void {
  const { earliest, latest, duration, roles, timelines } = network;
  const [clock, iso] = [clockOf(plan), isoWriter()];
  const datesOf = (task: number): WorkingTime => timelines?.[task].dates ?? (clock.dates as WorkingTime);
  const marksDays = timelines !== undefined && isWholeDays(plan.step, clock);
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
    if (!marksDays || duration[at] === 0 || !dates.partsDays(first[at]) || !dates.partsDays(last[at])) return;
    task.dates.wholeDays = dates.partsDays(end) ? 'all' : 'starts';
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
    const earliest = network.earliest[at];
    const float = network.float?.[at] ?? snap(network.latest[at] - earliest);
    // A milestone's node counts wall time, but its float counts on its own calendar.
    const [node, own] = [timelineOf(network, at), timelines.of(calendarOf(plan, plan.tasks[at]))];
    const ownTime = (time: number): number => own.timeAt(node.startAt(time));
    setFloat(
      plan,
      at,
      task,
      node.dates === own.dates ? float : ownTime(earliest + float) - ownTime(earliest),
      timelines.isSeveral,
    );
  });
}

function addHoursToCritical(network: Network, tasks: ScheduledTask[]): void {
  const { earliest, moments, roles } = network;
  if (moments.deadline <= moments.shortestFinish) return;
  const ceiling = ownLatestStarts(network, earliest, moments.shortestFinish).map((time, at) =>
    Math.max(time, earliest[at]),
  );
  const { value, loop } = backwardPass(network, ceiling, { tolerance: loopNoise(network.deadline) });
  tasks.forEach((task, at) => {
    if (loop || roles?.[at] === 'finished' || roles?.[at] === 'level-of-effort') return;
    const minutes = (value[at] - earliest[at]) * (timelineOf(network, at).dates?.unitMinutes ?? 1);
    task.hoursToCritical = snap(Math.max(0, Math.round(minutes)) / 60);
  });
}

function setFloat(plan: Plan, at: number, task: ScheduledTask, exact: number, isSeveral: boolean): void {
  const { unit, minutes } = clockFor(plan, calendarOf(plan, plan.tasks[at]));
  // A last start that lies a second before the end of a shift still has the whole shift as float.
  const float = isSeveral && unit ? snap(Math.round(exact * minutes[unit]) / minutes[unit]) : exact;
  if (Math.abs(float - (task.latest - task.earliest)) > 100 * noise(task.latest)) task.float = float;
  if (unit) task.floatHours = snap((float * minutes[unit]) / 60);
}

/** The window of a level-of-effort task is its start. */
function addEffortSpans(plan: Plan, network: Network, windows: Windows, tasks: ScheduledTask[]): void {
  const timelines = new Timelines(plan);
  for (const [at, { start, finish, float }] of effortSpans(plan, network, windows)) {
    const calendar = calendarOf(plan, plan.tasks[at]);
    const [first, doneBy] = [start, finish].map((time) =>
      timelines.numberAt(timelines.of(calendar).startAt(time)),
    );
    const task = Object.assign(tasks[at], { earliest: first, latest: first, window: [first, first], doneBy });
    setFloat(plan, at, task, float, timelines.isSeveral);
    const clock = clockFor(plan, calendar);
    if (!clock.dates) continue;
    const date = isoDateTime(clock.dates.wallAt(clock.round(start, 'down'), 'start'));
    const end = finish > start ? isoDateTime(clock.dates.wallAt(clock.round(finish, 'up'), 'finish')) : date;
    task.dates = { window: [date, date], doneBy: end, earliest: date, latest: date };
  }
}
