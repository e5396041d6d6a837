import { taskLinks } from '../../engine/network/compile.ts';
import type { Plan, Position } from '../../plan/plan.ts';
import { inWorker } from '../../worker/connection.ts';
import type { Host } from '../host.ts';

/** Lays a plan out off the main thread. Should the worker fail, the plan still gets plain columns. */
export async function requestLayout({ spawn }: Host, plan: Plan): Promise<Map<string, Position>> {
  const { planGraph } = await import('../../drawing/layout/plan-graph.ts');
  const { graph, positionsIn } = planGraph({ ...plan, links: taskLinks(plan).links });
  const corners = inWorker(spawn, 'layout', (worker) => worker.call('layOut', graph));
  const inColumns = async (): Promise<Float64Array> =>
    (await import('../../drawing/layout/frames.ts')).layOutGraph(graph);
  return positionsIn(await corners.catch(inColumns));
}
