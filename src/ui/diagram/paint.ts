// Paints a large diagram as plain shapes on a canvas, with less detail the further out the view is.
import { CARD, CARD_HEIGHT, CARD_WIDTH, crewText, inPort, outPort } from '../../drawing/diagram/card.ts';
import { cardsIn, cornerAt, linksWhere } from '../../drawing/diagram/find.ts';
import { groupText } from '../../drawing/diagram/group-card.ts';
import { linkCurve, PLAIN_ROUTE } from '../../drawing/diagram/links.ts';
import type { Box } from '../../drawing/shapes.ts';
import type { Position } from '../../plan/plan.ts';
import { nameOf } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { crewLook } from '../../store/document/crew-looks.ts';
import { actualsOf } from '../../store/solving/results.ts';
import type { EditorState } from '../../store/state.ts';
import { selectedCards } from './card-actions.ts';
import { summaryOf } from './groups/grouped-scene.ts';
import { paintFrameNames, paintFrames } from './groups/paint-frames.ts';
import { isFrameAt, taskAt, type Scene } from './scene.ts';
import { themeColor } from './theme-color.ts';

type Context = CanvasRenderingContext2D;

export interface Painting {
  scene: Scene;
  state: EditorState;
  /** The part of the diagram that fills the canvas. */
  box: Box;
  /** Cards that are elements, and so are not painted. */
  mounted?: ReadonlySet<number>;
  /** Tasks to outline, each list with the CSS variable for its colour. Later ones lie on top. */
  rings?: [variable: string, ids: Iterable<string>][];
}

/** The widths in pixels that a card needs to show its name, and its links. */
const LEAST_FOR_NAMES = 48;
const LEAST_FOR_LINKS = 8;
const LEAST_ZOOM_FOR_CREWS = 0.45;
/** More links than this would be a grey wash. */
const MOST_LINKS = 3000;
/** Beyond this many links to cards out of view, each is drawn as a stub that points the way. */
const MOST_FAR_LINKS = 200;
const STUB = 40;

function strokeLine(context: Context, [from, to]: Position[], longest = Infinity): void {
  const part = Math.min(1, longest / Math.hypot(to.x - from.x, to.y - from.y));
  context.beginPath();
  context.moveTo(from.x, from.y);
  context.lineTo(from.x + part * (to.x - from.x), from.y + part * (to.y - from.y));
  context.stroke();
}

/** Links with no end near the view would only cross it, and are left out. */
function paintLinks(context: Context, { scene, mounted }: Painting, near: number[], zoom: number): void {
  const { corners, own, added } = scene;
  const isNear = new Uint8Array(corners.length / 2);
  for (const place of near) isNear[place] = 1;
  const isPainted = (from: number, to: number): boolean =>
    isNear[from] + isNear[to] > 0 && !(mounted?.has(from) && mounted.has(to));
  for (const { ends } of [own, added]) {
    const shown = linksWhere(ends, isPainted, MOST_LINKS + 1);
    if (shown.length > MOST_LINKS) continue;
    const isCurved = zoom * CARD_WIDTH >= LEAST_FOR_NAMES;
    context.strokeStyle = themeColor(context, ends === own.ends ? '--link' : '--added');
    context.globalAlpha = isCurved ? 0.6 : 0.35;
    // A line of one pixel at most is drawn many times faster than a wider one.
    context.lineWidth = 1 / context.getTransform().a;
    const isFar = (at: number): boolean => !isNear[ends[2 * at]] || !isNear[ends[2 * at + 1]];
    const hasStubs = shown.filter(isFar).length > MOST_FAR_LINKS;
    for (const at of shown) {
      const [from, to] = [ends[2 * at], ends[2 * at + 1]];
      const [start, end] = [outPort(cornerAt(corners, from)), inPort(cornerAt(corners, to))];
      if (hasStubs && isFar(at)) strokeLine(context, isNear[from] ? [start, end] : [end, start], STUB);
      else if (isCurved) context.stroke(new Path2D(linkCurve(start, end, PLAIN_ROUTE).path));
      else strokeLine(context, [start, end]);
    }
  }
  context.globalAlpha = 1;
}

const MOST_LETTERS = 21;

function isFinishedAt({ scene, state }: Painting, place: number): boolean {
  const task = taskAt(scene, place);
  if (task) return task.actualFinish !== undefined && actualsOf(state, task.id) !== undefined;
  const summary = summaryOf(state, scene.cards[place].id);
  return summary?.finished === summary?.count;
}

/** A task has its crew's colour, a group is grey unless it is late, and finished work is pale. */
function colorFinder(context: Context, painting: Painting): (place: number) => string {
  const { scene, state } = painting;
  const [pale, grey, red] = ['--border-strong', '--muted', '--fault'].map((name) =>
    themeColor(context, name),
  );
  return (place) => {
    if (isFinishedAt(painting, place)) return pale;
    const task = taskAt(scene, place);
    if (task) return crewLook(state.plan, task.crew).color;
    return summaryOf(state, scene.cards[place].id)?.late ? red : grey;
  };
}

function secondLine({ scene, state }: Painting, place: number): string {
  const [task, { plan }] = [taskAt(scene, place), state];
  if (task) return crewText(plan, task, crewLook(plan, task.crew).name);
  const summary = summaryOf(state, scene.cards[place].id);
  return summary ? groupText(clockOf(plan), summary).count : '';
}

function paintNamedCards(context: Context, painting: Painting, places: number[], zoom: number): void {
  const { scene } = painting;
  const [surface, sunken, border, text, muted] = [
    '--surface',
    '--sunken',
    '--border-strong',
    '--text',
    '--muted',
  ].map((name) => themeColor(context, name));
  const { fontFamily } = getComputedStyle(context.canvas);
  const clipped = (name: string): string =>
    name.length > MOST_LETTERS ? `${name.slice(0, MOST_LETTERS)}…` : name;
  const pixel = 1 / zoom;
  const fill = (
    colorOf: (place: number) => string,
    draw: (x: number, y: number, place: number) => void,
  ): void => {
    let last: string | undefined;
    for (const place of places) {
      const color = colorOf(place);
      if (color !== last) context.fillStyle = last = color;
      draw(scene.corners[2 * place], scene.corners[2 * place + 1], place);
    }
  };
  const byProgress = (left: string, finished: string) => (place: number) =>
    isFinishedAt(painting, place) ? finished : left;
  fill(
    () => border,
    (x, y) => context.fillRect(x - pixel, y - pixel, CARD_WIDTH + 2 * pixel, CARD_HEIGHT + 2 * pixel),
  );
  fill(byProgress(surface, sunken), (x, y) => context.fillRect(x, y, CARD_WIDTH, CARD_HEIGHT));
  fill(colorFinder(context, painting), (x, y) =>
    context.fillRect(x, y, Math.max(CARD.stripe, 3 * pixel), CARD_HEIGHT),
  );
  // The canvas places text by its baseline, which lies a little below the middle of its line.
  const { left, right } = CARD.text;
  const [nameLine, crewLine] = [Math.max(CARD.lines.name + 5, 9 * pixel), CARD.lines.crew + 4];
  context.font = `600 ${Math.max(13.5, 6.5 * pixel)}px ${fontFamily}`;
  fill(byProgress(text, muted), (x, y, place) =>
    context.fillText(clipped(nameOf(scene.cards[place])), x + left, y + nameLine, right - left),
  );
  if (zoom < LEAST_ZOOM_FOR_CREWS) return;
  context.font = `12px ${fontFamily}`;
  fill(
    () => muted,
    (x, y, place) =>
      context.fillText(clipped(secondLine(painting, place)), x + left, y + crewLine, right - left),
  );
}

/** Each card as a block at least `least` pixels in size. Those on one pixel are drawn once, which bounds the work. */
function paintBlocks(
  context: Context,
  { scene, box }: Painting,
  places: Iterable<number>,
  colorOf: (place: number) => string,
  least: number,
): void {
  const { width, height } = context.canvas;
  const [across, down] = [width / box.width, height / box.height];
  const [w, h] = [CARD_WIDTH * across, CARD_HEIGHT * down].map((size) => Math.max(least, Math.round(size)));
  const taken = new Set<number>();
  const spots = new Map<string, number[]>();
  for (const place of places) {
    const x = Math.round((scene.corners[2 * place] - box.x) * across);
    const y = Math.round((scene.corners[2 * place + 1] - box.y) * down);
    if (taken.has(y * 2 * width + x)) continue;
    taken.add(y * 2 * width + x);
    const color = colorOf(place);
    (spots.get(color) ?? spots.set(color, []).get(color))?.push(x, y);
  }
  context.save();
  context.resetTransform();
  for (const [color, list] of spots) {
    context.fillStyle = color;
    for (let at = 0; at < list.length; at += 2) context.fillRect(list[at], list[at + 1], w, h);
  }
  context.restore();
}

/** `zoom` is the number of screen pixels for one unit of the diagram. */
export function paint(context: Context, painting: Painting, zoom: number): void {
  const { scene, box, mounted, rings = [] } = painting;
  const [across, down] = [context.canvas.width / box.width, context.canvas.height / box.height];
  context.reset();
  context.setTransform(across, 0, 0, down, -box.x * across, -box.y * down);
  const near = cardsIn(scene.corners, box).filter((place) => !isFrameAt(scene, place));
  const painted = mounted?.size ? near.filter((place) => !mounted.has(place)) : near;
  const hasNames = zoom * CARD_WIDTH >= LEAST_FOR_NAMES;
  paintFrames(context, scene, box, selectedCards(painting.state));
  if (zoom * CARD_WIDTH >= LEAST_FOR_LINKS) paintLinks(context, painting, near, zoom);
  if (hasNames) paintNamedCards(context, painting, painted, zoom);
  else paintBlocks(context, painting, painted, colorFinder(context, painting), 1);

  for (const [variable, ids] of rings) {
    const color = themeColor(context, variable);
    const own = new Set([...ids].map((id) => scene.places.get(id)));
    const ringed = own.size > 0 ? (hasNames ? painted : near).filter((place) => own.has(place)) : [];
    if (!hasNames) paintBlocks(context, painting, ringed, () => color, 3);
    context.strokeStyle = color;
    context.lineWidth = 2 / zoom;
    for (const place of hasNames ? ringed : [])
      context.strokeRect(scene.corners[2 * place], scene.corners[2 * place + 1], CARD_WIDTH, CARD_HEIGHT);
  }
  if (zoom > 0) paintFrameNames(context, scene, box, zoom, mounted);
}
