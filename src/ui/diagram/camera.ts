import { getViewportForBounds, type Viewport } from '@xyflow/react';
import { CARD_HEIGHT, COLUMN_STEP, FRAME } from '../../drawing/diagram/card.ts';
import { cornerAt } from '../../drawing/diagram/find.ts';
import { boxAround } from '../../drawing/layout/placing.ts';
import { contains, type Box } from '../../drawing/shapes.ts';
import type { Plan, Position } from '../../plan/plan.ts';
import type { Scene } from './scene.ts';

export interface Camera extends Viewport {
  width: number;
  height: number;
}

/** Below this, names on cards cannot be read. */
const READABLE_ZOOM = 0.6;
const OPENING_ZOOM = 0.8;
const MARGINS = { top: 16, bottom: 16, side: 20 };
const PADDING = { top: `${MARGINS.top}px`, bottom: `${MARGINS.bottom}px`, x: `${MARGINS.side}px` } as const;

/** The diagram's live camera, for commands that are run from outside it. */
export const diagramCamera: {
  live?: {
    read: () => Camera;
    zoomBy: (factor: number) => void;
    moveTo: (view: Viewport, isInstant?: boolean) => void;
  };
} = {};

/** False when no diagram is on show. */
export function zoomDiagram(direction: 1 | -1): boolean {
  diagramCamera.live?.zoomBy(1.4 ** direction);
  return diagramCamera.live !== undefined;
}

export function visibleBox({ x, y, zoom, width, height }: Camera): Box {
  return { x: -x / zoom, y: -y / zoom, width: width / zoom, height: height / zoom };
}

export function fitting(box: Box, { width, height }: Camera, maxZoom = 1): Viewport {
  return getViewportForBounds(box, width, height, 1e-7, maxZoom, PADDING);
}

/** The corners of the cards. Among groups, finished work is passed over. */
function cardsAtHand(scene: Scene, plan: Plan): Position[] {
  const { cards, corners, places, arrangement } = scene;
  const left = arrangement ? plan.tasks.filter(({ actualFinish }) => actualFinish === undefined) : [];
  const atHand = new Set(left.flatMap(({ id }) => places.get(id) ?? []));
  return [...(atHand.size > 0 ? atHand : cards.keys())].map((place) => cornerAt(corners, place));
}

/** The whole plan if its cards can then be read, and otherwise its start. */
export function openingView(scene: Scene, plan: Plan, camera: Camera): Viewport {
  const box = scene.bounds;
  const whole = fitting(box, camera);
  if (whole.zoom >= READABLE_ZOOM) return whole;
  const corners = cardsAtHand(scene, plan);
  const start = boxAround(corners).x;
  const left = Math.max(box.x, start - 3 * FRAME.side);
  const room = camera.height - MARGINS.top - MARGINS.bottom;
  const zoom = room / box.height >= READABLE_ZOOM ? Math.min(OPENING_ZOOM, room / box.height) : OPENING_ZOOM;
  const rows = corners
    .filter(({ x }) => x < start + 3 * COLUMN_STEP)
    .map(({ y }) => y)
    .sort((a, b) => a - b);
  // Centre on the first tasks, but never show empty canvas on one side while cards are cut off on the other.
  const centred = rows[rows.length >> 1] + CARD_HEIGHT / 2 - room / zoom / 2;
  const lowest = box.y + box.height - room / zoom;
  const top = lowest < box.y ? (lowest + box.y) / 2 : Math.max(box.y, Math.min(lowest, centred));
  return { zoom, x: MARGINS.side - left * zoom, y: MARGINS.top - top * zoom };
}

/** A view that shows the cards of these tasks, or undefined if the present one does. */
export function revealing(scene: Scene, ids: readonly string[], camera: Camera): Viewport | undefined {
  const places = new Set(ids.flatMap((id) => scene.places.get(id) ?? []));
  const box = boxAround([...places].map((place) => cornerAt(scene.corners, place)));
  const isTooSmall = places.size === 1 && camera.zoom < READABLE_ZOOM;
  if (places.size === 0 || (contains(visibleBox(camera), box) && !isTooSmall)) return undefined;
  return fitting(box, camera, isTooSmall ? OPENING_ZOOM : camera.zoom);
}

/** The least change of view that shows a box. Of one that is too large to be read whole, it shows the top left. */
export function approaching(box: Box, camera: Camera): Viewport {
  const zoom = Math.max(READABLE_ZOOM, Math.min(camera.zoom, fitting(box, camera, camera.zoom).zoom));
  const along = (start: 'x' | 'y', length: 'width' | 'height', margin: number): number => {
    const onScreen = camera[start] + box[start] * camera.zoom;
    const last = camera[length] - margin - box[length] * zoom;
    return Math.max(margin, Math.min(last, onScreen)) - box[start] * zoom;
  };
  return { zoom, x: along('x', 'width', MARGINS.side), y: along('y', 'height', MARGINS.top) };
}
