import dagre from '@dagrejs/dagre';
import type { Position } from '../../plan/plan.ts';
import { CARD_HEIGHT, CARD_WIDTH, COLUMN_GAP, ROW_GAP } from '../diagram/card.ts';
import type { Corners, LinkGraph } from './graph.ts';

/** A layered layout with few crossings. */
export function layOutInLayers({ size, ends }: LinkGraph): Corners {
  const graph = new dagre.graphlib.Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: ROW_GAP, ranksep: COLUMN_GAP, edgesep: 4 });
  for (let at = 0; at < size; at++) graph.setNode(`n${at}`, { width: CARD_WIDTH, height: CARD_HEIGHT });
  for (let at = 0; at < ends.length; at += 2) graph.setEdge(`n${ends[at]}`, `n${ends[at + 1]}`, {});
  dagre.layout(graph);
  const corners = new Float64Array(2 * size);
  for (let at = 0; at < size; at++) {
    const { x, y } = graph.node(`n${at}`) as Position;
    corners.set([x - CARD_WIDTH / 2, y - CARD_HEIGHT / 2], 2 * at);
  }
  return corners;
}
