// Which arcs and limits a schedule's windows press against.
import type { Plan } from '../../plan/plan.ts';
import { EXACT, gridOf } from '../grid.ts';
import { follow, followBack } from '../network/graph.ts';
import { backwardPass, longestPaths, pathTo } from '../network/longest-paths.ts';
import { ownLatestStarts, type Network } from '../network/network.ts';
import { loopNoise } from '../network/time.ts';
import { SECOND, timelineOf } from '../network/timeline.ts';
import { windowsOf } from '../read-schedule.ts';
import { widthOf, type Schedule } from '../schedule.ts';

/** On one calendar the three tests of an arc agree. On several, time off can leave slack on one side and not the other. */
export interface Tightness {
  /** The arc sets where its head's window opens. */
  opens: (arc: number) => boolean;
  /** The arc sets how late its tail's window could close, if every window kept its width. */
  closes: (arc: number) => boolean;
  /** The arc keeps its tail's window from closing later, where the windows now are. */
  blocks: (arc: number) => boolean;
  atRelease: (task: number) => boolean;
  atEnd: (task: number) => boolean;
  /** Whether the window could be wider if those after it moved and kept their widths. Loops are left out. */
  hasRoom: (task: number) => boolean;
  /** The loop or the chain that overflows when some windows are a little wider. It takes a whole pass. */
  overflowWith: (
    grows: (task: number) => boolean,
  ) => { arcs: number[]; end: number; isLoop: boolean } | undefined;
}

export function tightnessOf(plan: Plan, schedule: Schedule, network: Network): Tightness {
  const { from, to, earliest, latest, release, deadline } = network;
  // A window may close a second before the end of a shift.
  const twoSeconds = (task: number): number =>
    (2 * SECOND) / (timelineOf(network, task).dates?.unitMinutes ?? Infinity);
  // Time short of a whole step is of no use to a window.
  const grid = gridOf(plan, network);
  const isNear = (task: number, slack: number): boolean =>
    slack <= Math.max(1e-7 + 1e-11 * deadline + twoSeconds(task), 0.999 * grid.stepOf(task));
  const width = Float64Array.from(schedule.tasks, widthOf);
  const tolerance = loopNoise(deadline);
  // Dates are rounded, but windows sit as early as they can, so their widths give them back exactly.
  const first =
    network.timelines && grid === EXACT
      ? longestPaths(network, earliest, { width, tolerance }).value
      : windowsOf(network, schedule.tasks).first;
  const last = first.map((time, task) => time + width[task]);
  const ownLatest = ownLatestStarts(network, earliest, network.moments.deadline);
  const lastClose = backwardPass(network, ownLatest, { width, tolerance }).value;
  const leavesNoSlack = (arc: number, close: number, opening: number): boolean =>
    isNear(from[arc], followBack(network, arc, opening) - close);
  function overflowWith(grows: (task: number) => boolean): ReturnType<Tightness['overflowWith']> {
    const wider = width.map((own, task) =>
      grows(task) ? own + (grid.stepOf(task) || twoSeconds(task)) : own,
    );
    const { value, via, loop } = longestPaths(network, earliest, {
      width: wider,
      tolerance,
      ceiling: latest,
    });
    if (loop) return { arcs: loop, end: from[loop[0]], isLoop: true };
    const end = network.order.findLast(
      (each) => value[each] + wider[each] > Math.max(ownLatest[each], earliest[each]) + tolerance,
    );
    return end === undefined ? undefined : { arcs: pathTo(end, via, from), end, isLoop: false };
  }
  return {
    overflowWith,
    opens: (arc) => isNear(to[arc], first[to[arc]] - follow(network, arc, last[from[arc]])),
    closes: (arc) => leavesNoSlack(arc, lastClose[from[arc]], lastClose[to[arc]] - width[to[arc]]),
    blocks: (arc) => leavesNoSlack(arc, last[from[arc]], first[to[arc]]),
    atRelease: (task) =>
      isNear(
        task,
        first[task] - (plan.tasks[task].asLateAsPossible && network.roles ? earliest : release)[task],
      ),
    atEnd: (task) => isNear(task, ownLatest[task] - lastClose[task]),
    hasRoom: (task) => !isNear(task, lastClose[task] - last[task]),
  };
}
