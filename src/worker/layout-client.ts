import { wrap } from 'comlink';
import { taskLinks } from '../engine/network/compile.ts';
import { layOutInColumns } from '../drawing/layout/columns.ts';
import { linkGraph, positionsOf, type Corners, type LinkGraph } from '../drawing/layout/graph.ts';
import type { Plan, Position } from '../plan/plan.ts';
import type { LayoutApi } from './layout.worker.ts';

async function inWorker(graph: LinkGraph): Promise<Corners> {
  const worker = new Worker(new URL('./layout.worker.ts', import.meta.url), {
    type: 'module',
    name: 'layout',
  });
  try {
    const failure = new Promise<never>((_, reject) => worker.addEventListener('error', reject));
    return await Promise.race([wrap<LayoutApi>(worker)(graph), failure]);
  } finally {
    worker.terminate();
  }
}

/** Lays a plan out off the main thread. Should the worker fail, the plan still opens, in plain columns. */
export async function requestLayout(plan: Plan): Promise<Map<string, Position>> {
  const graph = linkGraph(plan.tasks, taskLinks(plan).links);
  return positionsOf(plan.tasks, await inWorker(graph).catch(() => layOutInColumns(graph)));
}
