import { changed, updateEachTask } from '../../plan/edits.ts';
import type { AddedLink, Plan, PlanSettings } from '../../plan/plan.ts';
import { isoDateTime, parseIso } from '../../plan/time/wall-time.ts';
import { hasCapacities } from '../capacity/pools.ts';
import { gridOf } from '../grid.ts';
import { compile, withAddedLinks } from '../network/compile.ts';
import { Crossing } from '../network/crossing.ts';
import type { LateFault } from '../network/faults.ts';
import { follow } from '../network/graph.ts';
import type { Bindings } from '../network/group-links.ts';
import { longestPaths } from '../network/longest-paths.ts';
import { allowsLate, buildNetwork, networkOf, type Network } from '../network/network.ts';
import { roleOf } from '../network/rules.ts';
import { loopNoise, noise, snap } from '../network/time.ts';
import { timelineOf, Timelines } from '../network/timeline.ts';
import { resolveSettings, withPlanOptions, type SolveOptions } from '../options.ts';
import { bindingsFor } from '../read-schedule.ts';
import type { Schedule } from '../schedule.ts';
import { checkpointFor, requireSafe, scheduleOf, solve, windowsFor } from '../solve.ts';
import type { Windows } from '../windows.ts';
import { livePlan, standingPlan, underWay, type RunOrder } from './live-plan.ts';
import { publishedReader, publishedWindows } from './published-windows.ts';
import { followsProgress, isPublished, presentOf } from './publishing.ts';
import { widen } from './widen.ts';

export interface WindowChange {
  task: string;
  crew: string | null;
  /** Absent for a task that was added after publishing. */
  was: [number, number] | undefined;
  window: [number, number];
  /** With several calendars these are the truth: the same two as local times. */
  dates?: { was?: [string, string]; window: [string, string] };
}

export interface Progress {
  /** On the plan's calendar. */
  now: number;
  /** The deadline and the due dates that are lost. A plan without `progress` or `allowLate` lists only its worst due date. */
  lost: LateFault[];
  /** The links that what has happened breaks for good. */
  brokenLinks: number[];
  /** Windows that lose a part which was still to come. Their crews must be told. */
  mustTell: WindowChange[];
  /** Windows that only gain. Their crews are safe whether they hear of it or not. */
  mayTell: WindowChange[];
}

export interface Replan extends Progress {
  /** A started task has its actual start as its window. Without `progress`, it also has the duration that it really has. */
  schedule: Schedule;
}

type Goal = PlanSettings & SolveOptions;

/**
 * The published windows, less only the starts that have become impossible. A window that has lost them all
 * shrinks to the nearest start that is possible.
 */
function keptWindows(plan: Plan, network: Network): Windows {
  const { earliest, latest, from, to, weight } = network;
  const published = publishedWindows(plan, network);
  const possible = (wanted: Float64Array): Float64Array =>
    earliest.map((est, at) => Math.max(est, Math.min(latest[at], wanted[at])));
  const pushed = longestPaths(network, possible(published.last), {
    tolerance: loopNoise(network.deadline),
  }).value;
  const last = pushed.map((time, at) => Math.min(time, latest[at]));
  const first = possible(published.first);
  from.forEach(
    (tail, arc) => (first[to[arc]] = Math.max(first[to[arc]], snap(follow(network, arc, last[tail])))),
  );
  // An opening that an overrun has pushed goes on to the next step. One that only the passing of time moved loses nothing.
  const grid = gridOf(plan, network);
  const onStep = (time: number, at: number): number =>
    time > Math.max(published.first[at], network.release[at]) && grid.up(at, time) <= last[at]
      ? grid.up(at, time)
      : time;
  return {
    first: first.map((time, at) => (weight[at] > 0 ? Math.min(onStep(time, at), last[at]) : last[at])),
    last,
  };
}

/**
 * A network holds a link to a finish to the minute only where its earliest starts allow that, and those change as a
 * run goes on. So a link that the published windows meet only in working time is kept from being tightened.
 */
function promisedNetwork(live: Plan, added: AddedLink[] | undefined, earliest: Float64Array): Network {
  const own = compile(live);
  const compiled = added ? withAddedLinks(live, own, added) : own;
  const { first, last } = publishedWindows(live, compiled);
  compiled.crossings &&= compiled.crossings.map((crossing, arc) => {
    if (crossing?.head.edge !== 'finish' || crossing.finishRule === 'next-shift') return crossing;
    const { tail, lag, head } = crossing;
    const [i, j] = [compiled.from[arc], compiled.to[arc]];
    const closes = Math.max(last[i], earliest[i]);
    const opens = Math.max(first[j], earliest[j], crossing.forward(closes));
    const isTight = new Crossing(tail, lag, head, 'next-shift').forward(closes) > opens + noise(opens);
    // Only a link that reaches a finish is ever tightened.
    return isTight && Math.max(last[i], first[j]) > -Infinity
      ? new Crossing(tail, lag, { ...head, edge: 'start' })
      : crossing;
  });
  return networkOf(live, compiled, live.deadline);
}

/** Where the plan may be late, its late chains gain nothing, and the schedule shows how late they are. */
function withLateness(relaxed: Network, strict: Network, kept: Windows): Network {
  const latest = strict.latest.map((time, task) =>
    Math.max(Math.min(time, relaxed.latest[task]), kept.last[task]),
  );
  const { weight, crewSize, float, deadline, moments } = strict;
  return { ...relaxed, latest, weight, crewSize, float, deadline, moments };
}

function changesOf(plan: Plan, network: Network, schedule: Schedule): Pick<Progress, 'mustTell' | 'mayTell'> {
  const [timelines, publishedOf, now] = [new Timelines(plan), publishedReader(plan), presentOf(plan)];
  const tolerance = 10 * loopNoise(network.deadline);
  const [mustTell, mayTell]: WindowChange[][] = [[], []];
  schedule.tasks.forEach(({ id, crew, duration, window, dates }, at) => {
    const task = plan.tasks[at];
    if (task.actualStart !== undefined || roleOf(plan, task) === 'level-of-effort') return;
    const was = publishedOf(task);
    const change: WindowChange = { task: id, crew, was: task.published, window };
    if (timelines.isSeveral && dates)
      change.dates = {
        ...(was && { was: [isoDateTime(was[0]), isoDateTime(was[1])] }),
        window: dates.window,
      };
    const timeOf = (moment: number): number => timelineOf(network, at).timeAt(moment);
    const [first, last] = change.dates?.window.map((date) => timeOf(parseIso(date) as number)) ?? window;
    // A crew that has chosen a start relies on that alone.
    const chosen = timelines.momentOf(task, 'chosenStart');
    const promised =
      was && (chosen !== undefined && chosen >= was[0] && chosen <= was[1] ? [chosen, chosen] : was);
    const opens =
      promised && (duration > 0 ? Math.min(promised[1], Math.max(promised[0], now)) : promised[0]);
    const gains =
      promised && opens !== undefined ? [timeOf(opens) - first, last - timeOf(promised[1])] : [-Infinity];
    if (Math.min(...gains) < -tolerance) mustTell.push(change);
    else if (Math.max(...gains) > tolerance) mayTell.push(change);
  });
  return { mustTell, mayTell };
}

/** A plan without `progress` has no `state` or `resume` in its schedules. A started task shows how long it really lasts. */
function withRealDurations(schedule: Schedule): Schedule {
  const tasks = schedule.tasks.map((entry) => {
    if (!entry.state) return entry;
    const duration = snap((entry.doneBy as number) - entry.window[0]);
    const dates = entry.dates && changed(entry.dates, { resume: undefined });
    return changed(entry, { duration, dates, state: undefined, resume: undefined, float: undefined });
  });
  return { ...schedule, tasks };
}

async function replanBy(
  plan: Plan,
  bindings: Bindings | undefined,
  horizon: number,
  goal: Goal,
): Promise<Replan> {
  const standing = standingPlan(plan, bindings);
  let order: RunOrder = {};
  if (hasCapacities(plan)) {
    const { orderForReplan } = await import('../capacity/replan-order.ts');
    order = orderForReplan(livePlan(plan, standing, horizon).live, allowsLate(plan));
  }
  const { live, strict, lost, brokenLinks, overruledLinks } = livePlan(plan, standing, horizon, order);
  const relaxed = promisedNetwork(live, order.links, strict.earliest);
  const kept = keptWindows(live, relaxed);
  const network = allowsLate(plan) ? withLateness(relaxed, strict, kept) : relaxed;
  const timelines = new Timelines(plan);
  const now = timelines.numberAt(presentOf(plan));
  // Before anything has happened there is no unused time to hand on.
  const hasBegun = now > 0 || plan.tasks.some((task) => task.actualStart !== undefined);
  let windows = kept;
  if (followsProgress(plan) && !isPublished(plan))
    windows = await windowsFor(live, network, goal, checkpointFor(goal));
  else if (hasBegun) windows = await widen(live, network, kept, goal);
  const findings = {
    late: allowsLate(plan) ? lost : undefined,
    overruledLinks: followsProgress(plan) ? overruledLinks : undefined,
    addedLimits: order.limits?.length ? order.limits : undefined,
  };
  const schedule = await scheduleOf(live, { ...network, ...findings }, goal, windows);
  const dates = relaxed.timelines &&
    schedule.dates && { ...schedule.dates, deadline: isoDateTime(relaxed.moments.deadline) };
  requireSafe(live, { ...schedule, deadline: relaxed.deadline, dates }, relaxed);
  return {
    now,
    lost,
    brokenLinks,
    schedule: followsProgress(plan) || timelines.isSeveral ? schedule : withRealDurations(schedule),
    ...changesOf(plan, network, schedule),
  };
}

/** The windows for what is still to come, given the published ones, the actual times and `now`. */
export async function replan(
  given: Plan,
  options: Omit<SolveOptions, 'deadline' | 'solver'> = {},
): Promise<Replan> {
  const goal = { ...options, ...resolveSettings(options, given) };
  const plan = withPlanOptions(given, options);
  // Built from the plan as drawn, so that an error about a loop names the links that the planner sees.
  const undated = updateEachTask(withPlanOptions(plan, { allowLate: true }), () => ({
    due: undefined,
    chosenStart: undefined,
  }));
  const planned = buildNetwork(undated, '+0%');
  let horizon = planned.moments.shortestFinish;
  if (
    plan.deadline === undefined &&
    !isPublished(plan) &&
    !followsProgress(plan) &&
    hasCapacities(plan) &&
    !planned.timelines
  )
    horizon = (await solve(plan, goal)).deadline;

  const usual = await replanBy(plan, planned.bindings, horizon, goal);
  const alarms = ({ lost, brokenLinks, mustTell }: Replan): number =>
    lost.length + brokenLinks.length + mustTell.length;
  if (!planned.bindings || alarms(usual) === 0) return usual;
  // Another of the group's tasks may have met, or been promised to meet, a link from its start or to its finish.
  const whole = underWay(plan);
  const compiled = compile(whole);
  const { first, last } = publishedWindows(whole, compiled);
  const { value: earliest } = longestPaths(compiled, compiled.release);
  const atLeastEarliest = (times: Float64Array): Float64Array =>
    times.map((time, task) => Math.max(time, earliest[task]));
  const bindings = bindingsFor(whole, compiled, {
    first: atLeastEarliest(first),
    last: atLeastEarliest(last),
  });
  const other = await replanBy(plan, bindings, horizon, goal);
  return alarms(other) < alarms(usual) ? other : usual;
}
