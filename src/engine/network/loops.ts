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
  const isPlain = arcs.every((arc) => isPlainArc(plan, compiled, arc));
  return {
    kind: 'loop',
    tasks: arcs.map((arc) => plan.tasks[compiled.from[arc]].id),
    ...linksOfArcs(plan, compiled, arcs),
    excess: snap(sum(arcs.map((arc) => compiled.gap[arc]))),
    ...(!isPlain && arcs.some((arc) => compiled.crossings?.[arc]) && { crossesCalendars: true }),
  };
}

function isPlainArc({ links }: Plan, { source }: CompiledPlan, arc: number): boolean {
  return source[arc] in links && isPlainLink(links[source[arc]]);
}

function plainPart(plan: Plan, compiled: CompiledPlan): { graph: Graph; arcs: number[] } {
  const arcs = [...compiled.source.keys()].filter((arc) => isPlainArc(plan, compiled, arc));
  const selected = selectArcs(compiled, arcs);
  // With every gap 1, any loop is a positive one.
  return {
    graph: buildGraph(compiled.size, { ...selected, gap: selected.gap.fill(1), crossings: undefined }),
    arcs,
  };
}

/** A loop of plain links, which is a fault even when all its tasks are milestones. */
export function plainLoop(plan: Plan, compiled: CompiledPlan): number[] | undefined {
  if (!compiled.part) return undefined;
  const { graph, arcs } = plainPart(plan, compiled);
  return graph.part && longestPaths(graph, new Float64Array(graph.size)).loop?.map((arc) => arcs[arc]);
}

/**
 * A loop that the plan cannot meet, if it has one. Where that holds a plain link for which `isNew` is true, it is the
 * shortest loop of plain links through that link, which is the easiest to read.
 */
export function loopIn(plan: Plan, isNew: (link: Link) => boolean = () => false): LoopFault | undefined {
  const compiled = compile(plan);
  if (!compiled.part) return undefined;
  const loop = plainLoop(plan, compiled);
  const closing = loop?.find((arc) => isNew(plan.links[compiled.source[arc]]));
  if (closing === undefined) {
    const found = loop ?? longestPaths(compiled, compiled.release).loop;
    return found && loopFault(plan, compiled, found);
  }
  const { graph, arcs } = plainPart(plan, compiled);
  const back = fewestArcsTo(graph, compiled.to[closing], (task) => task === compiled.from[closing]) ?? [];
  return loopFault(plan, compiled, [...back.map((arc) => arcs[arc]), closing]);
}
