import { outlineOf } from '../../plan/outline.ts';
import type { Plan, Position } from '../../plan/plan.ts';
import { linkGraph, positionsOf, type Corners } from './graph.ts';
import { nestingOf, type NestedGraph } from './nesting.ts';

/** What to lay out for a plan, and how to read the tasks' positions from the answer. */
export function planGraph(plan: Pick<Plan, 'tasks' | 'groups' | 'links'>): {
  graph: NestedGraph;
  positionsIn: (corners: Corners) => Map<string, Position>;
} {
  const { tasks, groups = [], links } = plan;
  if (groups.length === 0)
    return { graph: linkGraph(tasks, links), positionsIn: (corners) => positionsOf(tasks, corners) };
  const { graph, entries } = nestingOf(outlineOf(plan), links);
  function positionsIn(corners: Corners): Map<string, Position> {
    const positions = positionsOf(entries, corners);
    for (const { id } of groups) positions.delete(id);
    return positions;
  }
  return { graph, positionsIn };
}
