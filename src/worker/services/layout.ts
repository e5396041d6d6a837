import { layOutGraph } from '../../drawing/layout/frames.ts';
import { isSmall, type Corners } from '../../drawing/layout/graph.ts';
import type { NestedGraph } from '../../drawing/layout/nesting.ts';

async function layOut(graph: NestedGraph): Promise<Corners> {
  // A large plan opens sooner without loading dagre.
  const layers = isSmall(graph) ? await import('../../drawing/layout/layers.ts') : undefined;
  return layOutGraph(graph, layers?.layOutInLayers);
}

export const layoutService = (): { layOut: typeof layOut } => ({ layOut });
