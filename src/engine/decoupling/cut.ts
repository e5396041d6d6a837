import { updateEachTask } from '../../plan/edits.ts';
import { linkOffsets, type Plan } from '../../plan/plan.ts';
import { linkOfArc } from '../network/compile.ts';
import { buildGraph, selectArcs, type Graph } from '../network/graph.ts';
import { longestPaths } from '../network/longest-paths.ts';
import type { Network } from '../network/network.ts';
import { noise, snap } from '../network/time.ts';
import type { Handoff, HandoffSide } from './handoffs.ts';

export interface Cut {
  /** The plan with the releases and due dates that make its links between crews needless. */
  bounded: Plan;
  handoffs: Handoff[];
}

/** Narrows each task's release and due date to those given, where they are tighter. */
export function withBounds(plan: Plan, release: (at: number) => number, due: (at: number) => number): Plan {
  return updateEachTask(plan, (task, at) => ({
    release: release(at) > (task.release ?? 0) ? release(at) : task.release,
    due: due(at) < (task.due ?? Infinity) ? due(at) : task.due,
  }));
}

/**
 * Longest paths within the crews, from each task's own floor and the one that its hand-offs add. `binds` says
 * whether the added floor makes a difference, and so has to be written into the crew's plan.
 */
function pathsWithinCrews(
  within: Graph,
  own: Float64Array,
  added: Float64Array,
  backward: boolean,
): { value: Float64Array; binds: boolean[] } {
  const { value } = longestPaths(
    within,
    own.map((floor, task) => Math.max(floor, added[task])),
    { backward },
  );
  const reaches = (floor: number, task: number): boolean => floor >= value[task] - noise(value[task]);
  const binds = Array.from(own, (floor, task) => reaches(added[task], task) && !reaches(floor, task));
  within.gap.forEach((gap, arc) => {
    const [i, j] = backward ? [within.to[arc], within.from[arc]] : [within.from[arc], within.to[arc]];
    // Inside a loop, two floors could each pass for the cause of the other.
    if ((!within.part || within.part[i] !== within.part[j]) && reaches(value[i] + gap, j)) binds[j] = false;
  });
  return { value, binds };
}

/** Cuts every arc between crews. `times` has, for each such arc, the latest start that its tail is allowed. */
export function cutBetweenCrews(plan: Plan, network: Network, times: Float64Array): Cut {
  const { size, from, to, gap, crew, duration, source, deadline } = network;
  const arcs = [...from.keys()];
  const between = arcs.filter((arc) => crew[from[arc]] !== crew[to[arc]]);
  const within = buildGraph(
    size,
    selectArcs(
      network,
      arcs.filter((arc) => crew[from[arc]] === crew[to[arc]]),
    ),
  );
  const offsetsOf = (arc: number): [number, number] => {
    const link = plan.links[linkOfArc(network, arc)];
    const [tail, head] = [plan.tasks[from[arc]], plan.tasks[to[arc]]];
    return source[arc] < 0
      ? (linkOffsets(link, head, tail).reverse() as [number, number])
      : linkOffsets(link, tail, head);
  };
  const pinOf = (arc: number): number | undefined => plan.links[source[arc]]?.pinnedHandoff;

  const release = new Float64Array(size);
  for (const arc of between) release[to[arc]] = Math.max(release[to[arc]], snap(times[arc] + gap[arc]));
  const early = pathsWithinCrews(within, network.release, release, false);

  // The taker cannot start sooner in any case, so the giver may have all the time until then.
  const allowed = times.slice();
  const negatedLatest = new Float64Array(size).fill(-Infinity);
  for (const arc of between) {
    const pin = pinOf(arc);
    allowed[arc] = snap(
      pin === undefined ? Math.max(times[arc], early.value[to[arc]] - gap[arc]) : pin - offsetsOf(arc)[0],
    );
    negatedLatest[from[arc]] = Math.max(negatedLatest[from[arc]], -allowed[arc]);
  }
  const ownLatest = duration.map((p, task) => snap(p - Math.min(network.due[task], deadline)));
  const late = pathsWithinCrews(within, ownLatest, negatedLatest, true);

  const handoffs = between.map((arc): Handoff => {
    const [i, j] = [from[arc], to[arc]];
    const isMaximum = source[arc] < 0;
    const isPinned = pinOf(arc) !== undefined;
    const ends = [...(plan.links[linkOfArc(network, arc)].type ?? 'FS')];
    const side = (task: number, place: 0 | 1, start: number, binds: boolean): HandoffSide => ({
      task: plan.tasks[task].id,
      crew: plan.tasks[task].crew ?? null,
      end: ends[isMaximum ? 1 - place : place] === 'S' ? 'start' : 'finish',
      time: snap(start + offsetsOf(arc)[place]),
      binds: binds || isPinned,
    });
    return {
      link: linkOfArc(network, arc),
      isMaximum,
      isPinned,
      giver: side(i, 0, allowed[arc], late.binds[i] && -allowed[arc] === negatedLatest[i]),
      taker: side(
        j,
        1,
        allowed[arc] + gap[arc],
        early.binds[j] && snap(times[arc] + gap[arc]) === release[j],
      ),
    };
  });
  const bounded = withBounds(
    { ...plan, deadline },
    (task) => (early.binds[task] ? release[task] : 0),
    (task) => (late.binds[task] ? snap(duration[task] - negatedLatest[task]) : Infinity),
  );
  return { bounded, handoffs };
}
