import { expose } from 'comlink';
import { layOutInColumns } from '../drawing/layout/columns.ts';
import { isSmall, type Corners, type LinkGraph } from '../drawing/layout/graph.ts';
import { withLooseBelow } from '../drawing/layout/loose.ts';

async function layOutGraph(graph: LinkGraph): Promise<Corners> {
  return withLooseBelow(
    graph,
    isSmall(graph) ? (await import('../drawing/layout/layers.ts')).layOutInLayers : layOutInColumns,
  );
}

export type LayoutApi = typeof layOutGraph;

expose(layOutGraph);
