// The plan's `step`: windows that open and close on whole days, shifts or hours.
//
// Closing a window sooner or opening it later never breaks a link. A window that holds no whole step becomes the one
// start that its links allow, so a step never makes a plan impossible.
import type { Plan, PlanSettings } from '../plan/plan.ts';
import { stepOf } from '../plan/settings.ts';
import { clockOf } from '../plan/time/clock.ts';
import { DAY, dayOf } from '../plan/time/wall-time.ts';
import type { CompiledPlan } from './network/compile.ts';
import { backwardPass, longestPaths } from './network/longest-paths.ts';
import type { Network } from './network/network.ts';
import { loopNoise, snap } from './network/time.ts';
import { timelineOf } from './network/timeline.ts';
import { guaranteeOf, placeNear, widthsOf } from './placing.ts';
import type { Windows } from './windows.ts';

/** Rounds a node's own time to the steps. */
export interface Grid {
  down: (task: number, time: number) => number;
  up: (task: number, time: number) => number;
  /** How long one step usually lasts. It is 0 with no step. */
  stepOf: (task: number) => number;
}

/** For a plan that has no step. */
export const EXACT: Grid = { down: (_, time) => time, up: (_, time) => time, stepOf: () => 0 };

/** A part of a step that is only rounding. */
const ROUNDING = 1e-7;

export function gridOf(plan: Plan, network: CompiledPlan): Grid {
  const step = stepOf(plan);
  if (step === undefined) return EXACT;
  const { dates, minutes } = clockOf(plan);
  const stepMinutes = step * (dates?.unitMinutes ?? 1);
  const isDay = Math.abs(stepMinutes - minutes.day) < 0.01;
  if (network.timelines && isDay) return workingDays(network);
  // With several calendars the unit can differ, as an elapsed day is longer than a working day.
  const ownStep = (task: number): number => {
    const own = timelineOf(network, task).dates;
    return own && own.unitMinutes !== dates?.unitMinutes ? stepMinutes / own.unitMinutes : step;
  };
  const rounded = (task: number, time: number, steps: number): number => {
    const exact = snap(steps * ownStep(task));
    // What is on the step but for rounding must not move past a bound.
    return Math.abs(exact - time) < 2 * ROUNDING * ownStep(task) && Math.abs(exact - time) > loopNoise(time)
      ? time
      : exact;
  };
  return {
    down: (task, time) => rounded(task, time, Math.floor(time / ownStep(task) + ROUNDING)),
    up: (task, time) => rounded(task, time, Math.ceil(time / ownStep(task) - ROUNDING)),
    stepOf: ownStep,
  };
}

/** Calendars differ in the length of their days. A step of a day then means the start of each of the task's working days. */
function workingDays(network: CompiledPlan): Grid {
  function dayStart(task: number, time: number, daysOn: number): number {
    const timeline = timelineOf(network, task);
    return Number.isFinite(time) ? timeline.timeAt((dayOf(timeline.startAt(time)) + daysOn) * DAY) : time;
  }
  const down = (task: number, time: number): number => Math.min(time, dayStart(task, time, 0));
  return {
    down,
    up: (task, time) => (time - down(task, time) <= loopNoise(time) ? time : dayStart(task, time, 1)),
    stepOf: (task) => dayStart(task, network.release[task], 1) - dayStart(task, network.release[task], 0),
  };
}

/** Rounds the earliest and latest starts inwards, so that a solver shares out only time that whole steps can use. */
export function boundsOnGrid(network: Network, grid: Grid): Network {
  const { earliest, weight } = network;
  const tolerance = loopNoise(network.deadline);
  const ceiling = network.latest.map((time, task) =>
    weight[task] > 0 ? Math.max(earliest[task], grid.down(task, time)) : time,
  );
  const late = backwardPass(network, ceiling, { tolerance });
  const latest = late.value.map((time, task) => Math.max(earliest[task], time));
  const floor = earliest.map((time, task) =>
    weight[task] > 0 && grid.up(task, time) <= latest[task] ? grid.up(task, time) : time,
  );
  const early = longestPaths(network, floor, { tolerance });
  if (late.loop ?? early.loop) return network;
  // A width on working days is no multiple of anything.
  const enough = network.timelines
    ? network.enough
    : network.enough?.map((most, task) => grid.down(task, most));
  return {
    ...network,
    earliest: early.value.map((time, task) => Math.min(time, latest[task])),
    latest,
    enough,
  };
}

/**
 * Opens each window on the first step that its predecessors allow, and closes it on the last step up to `wish`.
 * `lastClose` must be a set of starts that keeps every link.
 */
export function placeOnGrid(
  network: Network,
  grid: Grid,
  lastClose: Float64Array,
  wish: (task: number, opening: number) => number,
): Windows {
  const { size, enough } = network;
  const mostFrom = (task: number, opening: number): number => snap(opening + (enough?.[task] ?? Infinity));
  const closeOf = (task: number, first: number): number => {
    const opening = grid.up(task, first);
    return grid.down(task, Math.min(lastClose[task], mostFrom(task, opening), wish(task, opening)));
  };
  const unlimited = enough ? { ...network, enough: undefined } : network;
  const placed = placeNear(unlimited, { width: new Float64Array(size), lastClose }, closeOf);
  const first = placed.first.map((time, task) => Math.min(grid.up(task, time), placed.last[task]));
  // A loop can push a close off its step.
  const last = placed.last.map((time, task) =>
    Math.max(first[task], grid.down(task, Math.min(time, mostFrom(task, first[task])))),
  );
  return { first, last };
}

/** A mode's windows on the steps. In the strict modes the shares stay as equal as whole steps allow. */
export function roundedToGrid(
  network: Network,
  grid: Grid,
  windows: Windows,
  { mode, leximin }: PlanSettings,
): Windows {
  const width = widthsOf(windows);
  // A close that misses a step only by the solver's rounding is on it.
  const lastClose = guaranteeOf(network, width).lastClose.map((time, task) =>
    Math.max(time, grid.down(task, time)),
  );
  if (mode === 'max' || leximin) return placeOnGrid(network, grid, lastClose, () => Infinity);
  if (mode === 'etf') return placeOnGrid(network, grid, lastClose, (task, opening) => opening + width[task]);
  // What rounding takes from one of a crew's tasks goes to its next.
  const owed = new Float64Array(network.crewSize.length);
  return placeOnGrid(network, grid, lastClose, (task, opening) => {
    const crew = network.crew[task];
    const wanted = opening + width[task] + owed[crew];
    owed[crew] = wanted - Math.max(opening, grid.down(task, Math.min(wanted, lastClose[task])));
    return wanted;
  });
}
