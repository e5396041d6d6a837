import type { Plan, Position } from '../../plan/plan.ts';
import { layOutGraph } from './frames.ts';
import { isSmall } from './graph.ts';
import { layOutInLayers } from './layers.ts';
import { planGraph } from './plan-graph.ts';

/**
 * The top left corner of every task's card, with each group's tasks together. For links between groups to count, pass
 * the plan with `taskLinks`.
 */
export function layOut(plan: Pick<Plan, 'tasks' | 'groups' | 'links'>): Map<string, Position> {
  const { graph, positionsIn } = planGraph(plan);
  return positionsIn(layOutGraph(graph, isSmall(graph) ? layOutInLayers : undefined));
}
