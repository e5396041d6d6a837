import type { Plan } from '../../plan/plan.ts';
import { isoDateTime } from '../../plan/time/wall-time.ts';
import { withAddedLimits } from '../capacity/added-limits.ts';
import { chainAlong, tasksAlong } from '../network/compile.ts';
import type { Chain } from '../network/faults.ts';
import { buildGraph, selectArcs, type Graph } from '../network/graph.ts';
import { fewestArcsTo } from '../network/longest-paths.ts';
import { buildNetwork, lastStartToEndBy, ownLatestStarts, type Network } from '../network/network.ts';
import { noise, snap, sum } from '../network/time.ts';
import { timelineOf, Timelines } from '../network/timeline.ts';
import { withPlanOptions } from '../options.ts';
import { bindingsOf, withDeadlineOf } from '../read-schedule.ts';
import { widthOf, type Schedule } from '../schedule.ts';
import { tightnessOf, type Tightness } from './tight-arcs.ts';
import { EXACT, gridOf, type Grid } from '../grid.ts';
import { enoughFor } from '../../plan/settings.ts';

/** A run of windows that touch, from a release to a due date or the deadline, or around a loop. */
export interface Limit extends Chain {
  /** `fixed` is a link to something that cannot move: a mandatory date, or work that has begun. */
  kind: 'deadline' | 'due' | 'fixed' | 'loop';
  /** The first task's release, and the time by which the last must end. Both are 0 for a loop. */
  from: number;
  until: number;
  /** With several calendars: the same two as local times. */
  dates?: { from: string; until: string };
  /** The time that the work and lags leave over, which the windows on the chain share. */
  spare: number;
  /** The tasks on the chain that have a part of it, widest first. */
  takers: { id: string; width: number }[];
  /** The chain cannot meet its limit even with no windows. */
  isLate?: true;
  /** The chain has time left, but not a whole step more for each of its tasks. */
  isShortOfSteps?: true;
}

const LOOP = { kind: 'loop', from: 0, until: 0 } as const;

/** How many tasks and arcs all the passes of `hiddenLimit` may handle together. */
const ITEMS_TO_PROBE = 1_000_000;

/** Some of a network's arcs as a graph, and the place that each has in the network. */
interface Subgraph {
  graph: Graph;
  arcs: number[];
}

/** Says what stops each window of a schedule from growing. O(tasks + links) to build, and for each answer. */
export class Limits {
  private readonly plan: Plan;
  private readonly schedule: Schedule;
  private readonly network: Network;
  private readonly grid: Grid;
  private readonly tight: Tightness;
  private readonly opening: Subgraph;
  private readonly closing: Subgraph;
  private readonly blocking: Subgraph;
  private readonly onLoop: Uint8Array;
  private readonly probed = new Map<number, Limit | undefined>();

  constructor(given: Plan, schedule: Schedule) {
    const solved = withPlanOptions(given, { allowLate: schedule.late && true });
    const plan = (this.plan = withDeadlineOf(withAddedLimits(solved, schedule.addedLimits), schedule));
    this.schedule = schedule;
    const network = (this.network = buildNetwork(
      plan,
      plan.deadline,
      schedule.addedLinks,
      bindingsOf(plan, schedule),
    ));
    this.grid = gridOf(plan, network);
    const { opens, closes, blocks } = (this.tight = tightnessOf(plan, schedule, network));
    const subgraph = (isTight: (arc: number) => boolean): Subgraph => {
      const arcs = [...network.from.keys()].filter(isTight);
      return { graph: buildGraph(network.size, selectArcs(network, arcs)), arcs };
    };
    this.opening = subgraph(opens);
    this.closing = subgraph(closes);
    this.blocking = network.crossings ? subgraph(blocks) : this.opening;

    const { part, from, to } = this.blocking.graph;
    this.onLoop = new Uint8Array(network.size);
    if (part) from.forEach((task, arc) => (this.onLoop[task] ||= Number(part[task] === part[to[arc]])));
  }

  /** Whether the task gets a window, which a milestone, a late task or one whose start is settled does not. */
  hasShare(task: number): boolean {
    return this.network.weight[task] > 0;
  }

  /** Whether the window is as wide as `enough` and the step let it be. */
  hasEnough(task: number): boolean {
    const { plan, schedule } = this;
    const step = this.grid.stepOf(task);
    return widthOf(schedule.tasks[task]) + Math.max(0.999 * step, 1e-6) > enoughFor(plan, plan.tasks[task]);
  }

  /** Whether the task would get a window if its float were not negative. */
  isLate(task: number): boolean {
    return (this.network.asCompiled?.weight[task] ?? 0) > this.network.weight[task];
  }

  /** False when the window has room to grow, and only a rule of equality holds it back. */
  isLimited(task: number): boolean {
    return !this.tight.hasRoom(task) || this.onLoop[task] > 0 || this.hiddenLimit(task) !== undefined;
  }

  /** The chain or loop that stops this task's window from growing. `task` is a place in the plan. */
  limitOf(task: number): Limit | undefined {
    const { tight, network, opening, closing, blocking } = this;
    if (!tight.hasRoom(task)) {
      // Windows sit as early as they can, so a tight path always leads back to a release.
      const before = inNetwork(opening, fewestArcsTo(opening.graph, task, tight.atRelease, true)?.reverse());
      const after = inNetwork(closing, fewestArcsTo(closing.graph, task, tight.atEnd));
      const end = after.length > 0 ? network.to[after[after.length - 1]] : task;
      const path = [...before, ...after];
      // Halves that cross have a loop between them, which is the tighter limit.
      if (!this.onLoop[task] || new Set(tasksAlong(network, path, end)).size > path.length)
        return {
          ...this.chain(path, end),
          ...this.ends(path, end),
          ...(this.isLate(task) && { isLate: true }),
        };
    }
    if (!this.onLoop[task]) return this.hiddenLimit(task);
    const { first, node, arc } = blocking.graph.backward;
    const lastArcs = new Map<number, number>();
    for (let slot = first[task]; slot < first[task + 1]; slot++) lastArcs.set(node[slot], arc[slot]);
    const path = fewestArcsTo(blocking.graph, task, (other) => lastArcs.has(other)) ?? [];
    const lastArc = lastArcs.get(blocking.graph.to[path[path.length - 1]] ?? task) as number;
    return { ...LOOP, ...this.chain(inNetwork(blocking, [...path, lastArc]), task) };
  }

  /** A loop through several calendars can have slack on every arc, and yet be pushed over a weekend by a second more. */
  private hiddenLimit(task: number): Limit | undefined {
    const { network, probed } = this;
    if (!network.crossings || !network.part) return undefined;
    if (!probed.has(task) && probed.size * (network.size + network.from.length) < ITEMS_TO_PROBE)
      probed.set(
        task,
        this.limitWhenWider((each) => each === task),
      );
    return probed.get(task);
  }

  /** With several calendars or a step, a chain can leave room for each of its windows to grow, but not for all of them. */
  jointLimit(): Limit | undefined {
    const hasStep = this.grid !== EXACT;
    if (!hasStep && !this.network.crossings) return undefined;
    const limit = this.limitWhenWider((task) => this.hasShare(task) && !this.hasEnough(task));
    return limit && hasStep ? { ...limit, isShortOfSteps: true } : limit;
  }

  private limitWhenWider(grows: (task: number) => boolean): Limit | undefined {
    const over = this.tight.overflowWith(grows);
    return (
      over && { ...this.chain(over.arcs, over.end), ...(over.isLoop ? LOOP : this.ends(over.arcs, over.end)) }
    );
  }

  private chain(path: number[], end: number): Omit<Limit, 'kind' | 'from' | 'until'> {
    const takers = [...new Set(tasksAlong(this.network, path, end))]
      .map((task) => ({ id: this.schedule.tasks[task].id, width: widthOf(this.schedule.tasks[task]) }))
      .filter(({ width }) => width > 0)
      .sort((a, b) => b.width - a.width);
    const spare = snap(sum(takers.map(({ width }) => width)));
    return { ...chainAlong(this.plan, this.network, path, end), spare, takers };
  }

  private ends(path: number[], end: number): Pick<Limit, 'kind' | 'from' | 'until' | 'dates'> {
    const { plan, network } = this;
    const { release, due, duration, earliest, moments } = network;
    const timelines = new Timelines(plan);
    const [start] = tasksAlong(network, path, end);
    const timeline = timelineOf(network, end);
    const latest = ownLatestStarts(network, earliest, moments.deadline)[end];
    const isFixed = latest < lastStartToEndBy(network, end, moments.deadline) - noise(latest);
    const kind = isFixed ? 'fixed' : due[end] < timeline.lastFinishBy(moments.deadline) ? 'due' : 'deadline';
    const from = timelineOf(network, start).startAt(release[start]);
    const until =
      kind === 'deadline'
        ? moments.deadline
        : timeline.finishAt(isFixed ? snap(latest + duration[end]) : due[end]);
    const dates = timelines.isSeveral && { dates: { from: isoDateTime(from), until: isoDateTime(until) } };
    return {
      kind,
      from: release[start] > 0 ? timelines.numberAt(from) : 0,
      until: timelines.numberAt(until),
      ...dates,
    };
  }
}

function inNetwork({ arcs }: Subgraph, path: number[] = []): number[] {
  return path.map((arc) => arcs[arc]);
}
