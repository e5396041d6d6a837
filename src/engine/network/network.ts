// The two passes of the critical path method, which give each task its earliest and latest start.
import { PLAN_VERSION, type AddedLink, type Plan } from '../../plan/plan.ts';
import type { AddedLimit } from '../capacity/pools.ts';
import { searchBindings } from './binding-search.ts';
import { compile, withAddedLinks, type CompiledPlan } from './compile.ts';
import { Crossing } from './crossing.ts';
import { deadlineMoment, type Deadline } from './deadline.ts';
import { NoScheduleError, type LateFault } from './faults.ts';
import { buildGraph, followBack, selectArcs } from './graph.ts';
import type { Bindings } from './group-links.ts';
import { missedLimits } from './lateness.ts';
import { backwardPass, longestPaths } from './longest-paths.ts';
import { loopFault, plainLoop } from './loops.ts';
import { noise, snap } from './time.ts';
import { INSTANT, timelineOf, Timelines } from './timeline.ts';

export { resolveDeadline, type Deadline } from './deadline.ts';

/** What every solver takes: a compiled plan that is known to have a schedule, with its bounds. */
export interface Network extends CompiledPlan {
  /** These two are numbers on the plan's calendar. */
  deadline: number;
  shortestFinish: number;
  /** The same two as moments. */
  moments: { deadline: number; shortestFinish: number };
  earliest: Float64Array;
  /** Never before `earliest`. It takes in the deadline and every other limit, so all starts between the two are allowed. */
  latest: Float64Array;
  /** The total float, which is negative on a late chain. Absent when it is always `latest - earliest`. */
  float?: Float64Array;
  /** The most width that each task may get. Absent when there is no limit. */
  enough?: Float64Array;
  /** In a stand-in for a network with several calendars: what a unit of width adds to each crew's total. 1 when absent. */
  crewPace?: Float64Array;
  /** With `allowLate`: the limits that are missed. */
  late?: LateFault[];
  /** The places of the links that a mandatory date or recorded work overrules. */
  overruledLinks?: number[];
  /** The releases and due dates that were added for the capacities. */
  addedLimits?: AddedLimit[];
}

export function allowsLate({ version, allowLate }: Plan): boolean {
  return version !== PLAN_VERSION && allowLate === true;
}

/**
 * Throws a `NoScheduleError` for a loop, or for a due date or deadline that cannot be met. Where a link from a group's
 * start or to its finish is the cause, it first tries the group's other tasks, unless `bindings` names them.
 */
export function buildNetwork(
  plan: Plan,
  wanted: Deadline | undefined = plan.deadline,
  added?: AddedLink[],
  bindings?: Bindings,
): Network {
  const build = (chosen?: Bindings): Network => {
    const compiled = compile(plan, chosen);
    return networkOf(plan, added ? withAddedLinks(plan, compiled, added) : compiled, wanted);
  };
  return bindings ? build(bindings) : searchBindings(plan, build);
}

export function networkOf(plan: Plan, given: CompiledPlan, wanted: Deadline | undefined): Network {
  // The result shares the arrays, but what is set below must not change a compiled plan that is used again.
  const compiled = given.roles || allowsLate(plan) ? { ...given, ...given.asCompiled } : given;
  const forward = longestPaths(compiled, compiled.release);
  const loop = plainLoop(plan, compiled) ?? forward.loop;
  if (loop) throw new NoScheduleError(plan, loopFault(plan, compiled, loop));

  const timelines = new Timelines(plan);
  const shortest = lastFinish(plan, compiled, timelines, forward.value);
  const moments = { deadline: deadlineMoment(plan, timelines, wanted, shortest), shortestFinish: shortest };
  const late = missedLimits(plan, compiled, forward, moments.deadline, allowsLate(plan));
  const earliest = forward.value;
  if (compiled.roles) {
    compiled.asCompiled = {
      crossings: compiled.crossings,
      weight: compiled.weight,
      crewSize: compiled.crewSize,
    };
    moveAsLateAsPossible(plan, compiled, earliest, Math.min(shortest, moments.deadline));
    compiled.crossings = withFinishesOnTheWallClock(compiled, earliest);
  }
  const needed = latestStarts(plan, compiled, earliest, moments.deadline);
  const latest = new Float64Array(compiled.size);
  for (let task = 0; task < latest.length; task++)
    latest[task] = needed[task] > earliest[task] + noise(earliest[task]) ? needed[task] : earliest[task];

  const [deadline, shortestFinish] = [moments.deadline, shortest].map((moment) => timelines.numberAt(moment));
  const network: Network = Object.assign(compiled, { deadline, shortestFinish, moments, earliest, latest });
  if (allowsLate(plan)) network.late = late;
  if (compiled.roles || late.length > 0) recordLateness(network, needed);
  return network;
}

/** The moment at which the last task ends. */
function lastFinish(plan: Plan, compiled: CompiledPlan, timelines: Timelines, start: Float64Array): number {
  const { size, duration, roles } = compiled;
  let last = timelines.ofPlan.startAt(0);
  for (let task = 0; task < size; task++) {
    if (roles?.[task] === 'level-of-effort') continue;
    const finish =
      roles?.[task] === 'finished'
        ? (timelines.momentOf(plan.tasks[task], 'actualFinish') ??
          timelines.momentOf(plan.tasks[task], 'actualStart'))
        : timelineOf(compiled, task).finishAt(snap(start[task] + duration[task]));
    last = Math.max(last, finish as number);
  }
  return last;
}

/** The last start at which a task meets its own due date and ends by a moment. */
export function lastStartToEndBy(compiled: CompiledPlan, task: number, moment: number): number {
  const finish = Math.min(compiled.due[task], timelineOf(compiled, task).lastFinishBy(moment));
  return snap(finish - compiled.duration[task]);
}

/** Each task's last start under its own limits alone: its due date, an `end` and its links to what cannot move. */
export function ownLatestStarts(compiled: CompiledPlan, earliest: Float64Array, end: number): Float64Array {
  const { size, roles, caps = [] } = compiled;
  const own = new Float64Array(size);
  for (let task = 0; task < size; task++) {
    own[task] = lastStartToEndBy(compiled, task, end);
    if (roles?.[task] === 'finished') own[task] = Math.max(own[task], earliest[task]);
    if (roles?.[task] === 'mandatory') own[task] = earliest[task];
  }
  for (const { task, latest, lapses } of caps) {
    const start = latest(earliest);
    if (!(lapses && isBefore(start, earliest[task]))) own[task] = Math.min(own[task], start);
  }
  return own;
}

function isBefore(time: number, other: number): boolean {
  return time < other - 100 * noise(other);
}

/** Moves such tasks up to their successors' earliest starts, but past no limit. */
function moveAsLateAsPossible(plan: Plan, compiled: CompiledPlan, earliest: Float64Array, end: number): void {
  const { order, forward, roles } = compiled;
  if (!plan.tasks.some((task) => task.asLateAsPossible)) return;
  const own = ownLatestStarts(compiled, earliest, end);
  for (const task of order.toReversed()) {
    if (!plan.tasks[task].asLateAsPossible || roles?.[task] !== 'open') continue;
    let start = own[task];
    for (let slot = forward.first[task]; slot < forward.first[task + 1]; slot++)
      start = Math.min(start, followBack(compiled, forward.arc[slot], earliest[forward.node[slot]]));
    // The last start may lie a second before the end of a shift, which is no time to plan with.
    const { dates } = timelineOf(compiled, task);
    if (dates) start = Math.floor(start * dates.unitMinutes + INSTANT) / dates.unitMinutes;
    earliest[task] = Math.max(earliest[task], start);
  }
}

/** A link to a finish holds to the minute on the wall clock, wherever that leaves the earliest starts as they are. */
function withFinishesOnTheWallClock(
  { crossings, from, to }: CompiledPlan,
  earliest: Float64Array,
): CompiledPlan['crossings'] {
  return crossings?.map((crossing, arc) => {
    if (crossing?.head.edge !== 'finish') return crossing;
    const strict = new Crossing(crossing.tail, crossing.lag, crossing.head, 'next-shift');
    const start = earliest[to[arc]];
    return strict.forward(earliest[from[arc]]) <= start + noise(start) ? strict : crossing;
  });
}

/** The last starts that meet every limit. On a late chain they lie before the earliest. */
function latestStarts(
  plan: Plan,
  compiled: CompiledPlan,
  earliest: Float64Array,
  deadline: number,
): Float64Array {
  const { size, roles, source } = compiled;
  const own = ownLatestStarts(compiled, earliest, deadline);
  let { value, loop } = backwardPass(compiled, own);
  if (loop && compiled.crossings) {
    // A loop through several calendars may fit on no earlier date. Lateness then passes back along least lags alone.
    const leastLags = buildGraph(
      size,
      selectArcs(
        compiled,
        [...source.keys()].filter((arc) => source[arc] >= 0),
      ),
    );
    const pass = backwardPass(leastLags, own);
    const needed = pass.loop ? own : pass.value;
    ({ value, loop } = backwardPass(
      compiled,
      needed.map((time, task) => Math.max(time, earliest[task])),
    ));
    value = value.map((time, task) => Math.min(time, needed[task]));
  }
  if (loop) throw new NoScheduleError(plan, loopFault(plan, compiled, loop.reverse()));
  roles?.forEach((role, task) => {
    if (role === 'mandatory' || role === 'level-of-effort') value[task] = earliest[task];
  });
  return value;
}

/** A task with negative float gets no width, and so takes no part in any fairness rule. */
function recordLateness(network: Network, needed: Float64Array): void {
  const { earliest, crew, caps = [], broken = [] } = network;
  network.asCompiled ??= { crossings: network.crossings, weight: network.weight, crewSize: network.crewSize };
  network.float = needed.map((time, task) =>
    snap((isBefore(time, earliest[task]) ? time : network.latest[task]) - earliest[task]),
  );
  network.weight = network.weight.map((weight, task) =>
    isBefore(needed[task], earliest[task]) ? 0 : weight,
  );
  network.crewSize = new Int32Array(network.crewSize.length);
  network.weight.forEach((weight, task) => (network.crewSize[crew[task]] += Number(weight > 0)));
  const missed = caps
    .filter(({ task, latest }) => isBefore(latest(earliest), earliest[task]))
    .map(({ link }) => link);
  network.overruledLinks = [...new Set([...broken, ...missed])].sort((a, b) => a - b);
}
