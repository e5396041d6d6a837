import type { Plan } from '../../plan/plan.ts';
import type { Chain } from '../network/faults.ts';
import { buildGraph, selectArcs, type Graph } from '../network/graph.ts';
import { fewestArcsTo } from '../network/longest-paths.ts';
import { buildNetwork, chainAlong, tasksAlong, type Network } from '../network/network.ts';
import { snap, sum } from '../network/time.ts';
import { widthOf, type Schedule } from '../schedule.ts';

/** A run of windows that touch, from a release to a due date or the deadline, or around a loop. */
export interface Limit extends Chain {
  kind: 'deadline' | 'due' | 'loop';
  /** The first task's release, and the time by which the last must end. Both are 0 for a loop. */
  from: number;
  until: number;
  /** The time that the work and lags leave over, which the windows on the chain share. */
  spare: number;
  /** The tasks on the chain that have a part of it, widest first. */
  takers: { id: string; width: number }[];
}

/** Says what stops each window of a schedule from growing. O(tasks + links) to build, and for each answer. */
export class Limits {
  private readonly plan: Plan;
  private readonly schedule: Schedule;
  private readonly network: Network;
  /** The network's arcs that have no slack in this schedule, and the graph of those alone. */
  private readonly tightArcs: number[];
  private readonly tight: Graph;
  private readonly atRelease: (task: number) => boolean;
  private readonly atEnd: (task: number) => boolean;
  private readonly reachesEnd: Uint8Array;
  private readonly onLoop: Uint8Array;

  constructor(plan: Plan, schedule: Schedule) {
    this.plan = plan;
    this.schedule = schedule;
    const network = (this.network = buildNetwork(plan, schedule.deadline, schedule.addedLinks));
    const { size, from, to, gap, release, due, duration, deadline } = network;
    const tolerance = 1e-7 + 1e-11 * deadline;
    const window = (task: number): [number, number] => schedule.tasks[task].window;
    this.atRelease = (task) => window(task)[0] - release[task] <= tolerance;
    this.atEnd = (task) => Math.min(due[task], deadline) - duration[task] - window(task)[1] <= tolerance;
    this.tightArcs = [...from.keys()].filter(
      (arc) => window(to[arc])[0] - window(from[arc])[1] - gap[arc] <= tolerance,
    );
    const { backward, part, ...tight } = (this.tight = buildGraph(size, selectArcs(network, this.tightArcs)));

    this.onLoop = new Uint8Array(size);
    if (part)
      tight.from.forEach((task, arc) => (this.onLoop[task] ||= Number(part[task] === part[tight.to[arc]])));
    this.reachesEnd = new Uint8Array(size).map((_, task) => Number(this.atEnd(task)));
    const queue = [...this.reachesEnd.keys()].filter(this.atEnd);
    for (const task of queue) {
      for (const before of backward.node.subarray(backward.first[task], backward.first[task + 1])) {
        if (!this.reachesEnd[before]) this.reachesEnd[queue[queue.push(before) - 1]] = 1;
      }
    }
  }

  /** Whether the task gets a window, which a milestone or a task with a chosen start does not. */
  hasShare(task: number): boolean {
    return this.network.weight[task] > 0;
  }

  /** False when the window has room to grow, and only a rule of equality holds it back. */
  isLimited(task: number): boolean {
    return this.reachesEnd[task] + this.onLoop[task] > 0;
  }

  /** The chain or loop that stops this task's window from growing. `task` is a place in the plan. */
  limitOf(task: number): Limit | undefined {
    const { tight, network } = this;
    if (this.reachesEnd[task]) {
      // Windows sit as early as they can, so a tight path always leads back to a release.
      const before = fewestArcsTo(tight, task, this.atRelease, true)?.reverse() ?? [];
      const after = fewestArcsTo(tight, task, this.atEnd) ?? [];
      const end = after.length > 0 ? tight.to[after[after.length - 1]] : task;
      const start = before.length > 0 ? tight.from[before[0]] : task;
      const kind = network.due[end] < network.deadline ? 'due' : 'deadline';
      const path = [...before, ...after];
      // Halves that cross have a loop between them, which is the tighter limit.
      if (new Set([start, ...path.map((arc) => tight.to[arc])]).size > path.length) {
        return this.limit(
          kind,
          path,
          end,
          network.release[start],
          Math.min(network.due[end], network.deadline),
        );
      }
    }
    if (!this.onLoop[task]) return undefined;
    const { first, node, arc } = tight.backward;
    const closing = new Map<number, number>();
    for (let slot = first[task]; slot < first[task + 1]; slot++) closing.set(node[slot], arc[slot]);
    const path = fewestArcsTo(tight, task, (other) => closing.has(other)) ?? [];
    return this.limit('loop', [...path, closing.get(tight.to[path[path.length - 1]]) as number], task, 0, 0);
  }

  private limit(kind: Limit['kind'], tightPath: number[], end: number, from: number, until: number): Limit {
    const path = tightPath.map((arc) => this.tightArcs[arc]);
    const takers = [...new Set(tasksAlong(this.network, path, end))]
      .map((task) => ({ id: this.schedule.tasks[task].id, width: widthOf(this.schedule.tasks[task]) }))
      .filter(({ width }) => width > 0)
      .sort((a, b) => b.width - a.width);
    const spare = snap(sum(takers.map(({ width }) => width)));
    return { kind, ...chainAlong(this.plan, this.network, path, end), from, until, spare, takers };
  }
}
