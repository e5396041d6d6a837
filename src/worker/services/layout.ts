import { layOutInColumns } from '../../drawing/layout/columns.ts';
import { isSmall, type Corners, type LinkGraph } from '../../drawing/layout/graph.ts';
import { withLooseBelow } from '../../drawing/layout/loose.ts';

async function layOut(graph: LinkGraph): Promise<Corners> {
  // A large plan opens sooner without loading dagre.
  const layers = isSmall(graph) ? await import('../../drawing/layout/layers.ts') : undefined;
  return withLooseBelow(graph, layers?.layOutInLayers ?? layOutInColumns);
}

export const layoutService = (): { layOut: typeof layOut } => ({ layOut });
