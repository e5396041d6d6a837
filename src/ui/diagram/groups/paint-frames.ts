// The frames of a large diagram, and their names, which stay readable however far out the view is.
import { FRAME } from '../../../drawing/diagram/card.ts';
import { overlaps, type Box } from '../../../drawing/shapes.ts';
import { nameOf } from '../../../plan/text.ts';
import type { Scene } from '../scene.ts';
import { themeColor } from '../theme-color.ts';

type Context = CanvasRenderingContext2D;

/** In pixels. A smaller frame would only blur its cards. */
const LEAST_FRAME = 12;
const LEAST_WIDTH_FOR_NAME = 56;
const NAME = { size: 11, height: 16, padding: 4 };
const MOST_NAMES = 150;

function framesIn({ arrangement }: Scene, box: Box, leastWidth: number): [number, Box][] {
  const found: [number, Box][] = [];
  for (const each of arrangement?.frames ?? [])
    if (each[1].width >= leastWidth && overlaps(each[1], box)) found.push(each);
  return found;
}

/** Only outlines, as without a GPU a fill for each level would cost more than all the cards. */
export function paintFrames(context: Context, scene: Scene, box: Box, selected: ReadonlySet<string>): void {
  const pixel = 1 / context.getTransform().a;
  const frames = framesIn(scene, box, LEAST_FRAME * pixel);
  if (frames.length === 0) return;
  const [border, accent] = [themeColor(context, '--border-strong'), themeColor(context, '--accent')];
  for (const [place, { x, y, width, height }] of frames) {
    const isSelected = selected.has(scene.cards[place].id);
    context.strokeStyle = isSelected ? accent : border;
    context.lineWidth = (isSelected ? 2 : 1) * pixel;
    context.strokeRect(x, y, width, height);
  }
}

/** Outer frames come first. A name is left out where it would cover another. */
export function paintFrameNames(
  context: Context,
  scene: Scene,
  box: Box,
  zoom: number,
  mounted: ReadonlySet<number> | undefined,
): void {
  const frames = framesIn(scene, box, LEAST_WIDTH_FOR_NAME / zoom).filter(([place]) => !mounted?.has(place));
  if (frames.length === 0) return;
  const scale = Math.max(13.5 / NAME.size, 1 / zoom);
  const [height, padding] = [NAME.height * scale, NAME.padding * scale];
  const [backing, text] = [themeColor(context, '--canvas'), themeColor(context, '--text')];
  context.font = `600 ${NAME.size}px ${getComputedStyle(context.canvas).fontFamily}`;
  context.textBaseline = 'middle';
  const taken: Box[] = [];
  const depthOf = (place: number): number => scene.arrangement?.entries[place].depth ?? 0;
  for (const [place, frame] of frames.sort((a, b) => depthOf(a[0]) - depthOf(b[0]))) {
    const name = nameOf(scene.cards[place]);
    const whole = context.measureText(name).width * scale;
    const letters = Math.floor((name.length * (frame.width - FRAME.side - 2 * padding)) / whole);
    const shown = letters < name.length ? `${name.slice(0, Math.max(1, letters - 1))}…` : name;
    const width = context.measureText(shown).width * scale + 2 * padding;
    // Far out, the name is taller than the frame's head, and rises above it.
    const y = frame.y + Math.min((FRAME.top - height) / 2, FRAME.top - height);
    const spot = { x: frame.x + FRAME.side, y, width, height };
    if (!overlaps(spot, box) || taken.some((other) => overlaps(other, spot))) continue;
    context.save();
    context.translate(spot.x, spot.y);
    context.scale(scale, scale);
    context.fillStyle = backing;
    context.fillRect(0, 0, width / scale, NAME.height);
    context.fillStyle = text;
    context.fillText(shown, NAME.padding, NAME.height / 2);
    context.restore();
    if (taken.push(spot) === MOST_NAMES) return;
  }
}
