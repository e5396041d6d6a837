import { layOutInColumns } from '../../drawing/layout/columns.ts';
import { linkGraph, positionsOf } from '../../drawing/layout/graph.ts';
import { taskLinks } from '../../engine/network/compile.ts';
import type { Plan, Position } from '../../plan/plan.ts';
import { inWorker } from '../../worker/connection.ts';
import type { Host } from '../host.ts';

/** Lays a plan out off the main thread. Should the worker fail, the plan still gets plain columns. */
export async function requestLayout({ spawn }: Host, plan: Plan): Promise<Map<string, Position>> {
  const graph = linkGraph(plan.tasks, taskLinks(plan).links);
  const corners = inWorker(spawn, 'layout', (worker) => worker.call('layOut', graph));
  return positionsOf(plan.tasks, await corners.catch(() => layOutInColumns(graph)));
}
