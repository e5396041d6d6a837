import type { Plan, Position } from '../../plan/plan.ts';
import { layOutInColumns } from './columns.ts';
import { isSmall, linkGraph, positionsOf } from './graph.ts';
import { layOutInLayers } from './layers.ts';
import { withLooseBelow } from './loose.ts';

/** The top left corner of every task's card. For links between groups to count, pass the plan with `taskLinks`. */
export function layOut({ tasks, links }: Pick<Plan, 'tasks' | 'links'>): Map<string, Position> {
  const graph = linkGraph(tasks, links);
  return positionsOf(tasks, withLooseBelow(graph, isSmall(graph) ? layOutInLayers : layOutInColumns));
}
