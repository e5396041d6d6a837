import { getViewportForBounds, type Viewport } from '@xyflow/react';
import { CARD_HEIGHT, CARD_WIDTH, COLUMN_STEP } from '../../drawing/diagram/card.ts';
import { boxAround, cornersOf, ORIGIN } from '../../drawing/layout/placing.ts';
import { contains, type Box } from '../../drawing/shapes.ts';
import type { Position, Task } from '../../plan/plan.ts';
import { taskOf } from '../../store/document/selection.ts';
import { editor } from '../editor.ts';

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
export const diagramCamera: { live?: { read: () => Camera; zoomBy: (factor: number) => void } } = {};

/** False when no diagram is on show. */
export function zoomDiagram(direction: 1 | -1): boolean {
  diagramCamera.live?.zoomBy(1.4 ** direction);
  return diagramCamera.live !== undefined;
}

export function visibleBox({ x, y, zoom, width, height }: Camera): Box {
  return { x: -x / zoom, y: -y / zoom, width: width / zoom, height: height / zoom };
}

export function fitting(tasks: readonly Task[], { width, height }: Camera, maxZoom = 1): Viewport {
  return getViewportForBounds(boxAround(cornersOf(tasks)), width, height, 1e-7, maxZoom, PADDING);
}

/** The whole plan if its cards can then be read, and otherwise its start. */
export function openingView(tasks: readonly Task[], camera: Camera): Viewport {
  const whole = fitting(tasks, camera);
  if (whole.zoom >= READABLE_ZOOM) return whole;
  const corners = cornersOf(tasks);
  const box = boxAround(corners);
  const room = camera.height - MARGINS.top - MARGINS.bottom;
  const zoom = room / box.height >= READABLE_ZOOM ? Math.min(OPENING_ZOOM, room / box.height) : OPENING_ZOOM;
  const rows = corners
    .filter(({ x }) => x < box.x + 3 * COLUMN_STEP)
    .map(({ y }) => y)
    .sort((a, b) => a - b);
  // Centre on the first tasks, but never show empty canvas on one side while cards are cut off on the other.
  const centred = rows[rows.length >> 1] + CARD_HEIGHT / 2 - room / zoom / 2;
  const lowest = box.y + box.height - room / zoom;
  const top = lowest < box.y ? (lowest + box.y) / 2 : Math.max(box.y, Math.min(lowest, centred));
  return { zoom, x: MARGINS.side - box.x * zoom, y: MARGINS.top - top * zoom };
}

/** A view that shows the tasks, or undefined if the present one does. */
export function revealing(tasks: readonly Task[], camera: Camera): Viewport | undefined {
  const isTooSmall = tasks.length === 1 && camera.zoom < READABLE_ZOOM;
  if (tasks.length === 0 || (contains(visibleBox(camera), boxAround(cornersOf(tasks))) && !isTooSmall))
    return undefined;
  return fitting(tasks, camera, isTooSmall ? OPENING_ZOOM : camera.zoom);
}

/** Beside the selected task, or else in the middle of the view. */
export function spotForNewTask(): Position {
  const state = editor.getState();
  const [selected] = state.selection.tasks;
  const beside = selected === undefined ? undefined : taskOf(state, selected)?.position;
  if (beside) return { x: beside.x + COLUMN_STEP, y: beside.y };
  const camera = diagramCamera.live?.read();
  if (!camera) return ORIGIN;
  const { x, y, width, height } = visibleBox(camera);
  return {
    x: x + width * (state.plan.tasks.length > 0 ? 0.5 : 0.2) - CARD_WIDTH / 2,
    y: y + (height - CARD_HEIGHT) / 2,
  };
}
