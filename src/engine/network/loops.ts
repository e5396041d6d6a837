import { addLink } from '../../plan/edits.ts';
import { isPlainLink, type Link, type Plan } from '../../plan/plan.ts';
import { compile, linksOfArcs, type CompiledPlan } from './compile.ts';
import type { LoopFault } from './faults.ts';
import { buildGraph, selectArcs, type Graph } from './graph.ts';
import { fewestArcsTo, longestPaths } from './longest-paths.ts';
import { snap, sum } from './time.ts';

/** Starts the loop at the task that comes first in the plan, so that it reads the same however it was found. */
export function loopFault(plan: Plan, compiled: CompiledPlan, loop: readonly number[]): LoopFault {
  const start = loop.reduce(
    (best, arc, at) => (compiled.from[arc] < compiled.from[loop[best]] ? at : best),
    0,
  );
  const arcs = [...loop.slice(start), ...loop.slice(0, start)];
  return {
    kind: 'loop',
    tasks: arcs.map((arc) => plan.tasks[compiled.from[arc]].id),
    ...linksOfArcs(plan, compiled, arcs),
    excess: snap(sum(arcs.map((arc) => compiled.gap[arc]))),
  };
}

function plainPart(plan: Plan, compiled: CompiledPlan): { graph: Graph; arcs: number[] } {
  const { source } = compiled;
  const arcs = [...source.keys()].filter(
    (arc) => source[arc] in plan.links && isPlainLink(plan.links[source[arc]]),
  );
  const selected = selectArcs(compiled, arcs);
  // With every gap 1, any loop is a positive one.
  return { graph: buildGraph(compiled.size, { ...selected, gap: selected.gap.fill(1) }), arcs };
}

/** A loop of plain links, which is a fault even when all its tasks are milestones. */
export function plainLoop(plan: Plan, compiled: CompiledPlan): number[] | undefined {
  if (!compiled.part) return undefined;
  const { graph, arcs } = plainPart(plan, compiled);
  return graph.part && longestPaths(graph, new Float64Array(graph.size)).loop?.map((arc) => arcs[arc]);
}

/** The impossible loop that a new plain link would close. The link counts as the last of the plan's links. */
export function loopClosedBy(plan: Plan, link: Pick<Link, 'from' | 'to'>): LoopFault | undefined {
  const linked = addLink(plan, link);
  const compiled = compile(linked);
  if (!compiled.part) return undefined;
  const added = compiled.source.length - 1;
  const { graph, arcs } = plainPart(linked, compiled);
  const back = fewestArcsTo(graph, compiled.to[added], (task) => task === compiled.from[added])?.map(
    (arc) => arcs[arc],
  );
  const loop = back ? [...back, added] : longestPaths(compiled, compiled.release).loop;
  return loop?.includes(added) ? loopFault(linked, compiled, loop) : undefined;
}
