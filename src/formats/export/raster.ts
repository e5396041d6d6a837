// How pictures are sized and cut so that every browser's canvas can hold them.
import { overlaps } from '../../drawing/shapes.ts';
import type { Plan } from '../../plan/plan.ts';
import { drawDiagram, type DiagramOptions } from './diagram.ts';
import { ganttPages, ONE_PICTURE } from './gantt.ts';
import type { ExportedSchedule, ExportOptions } from './schedule.ts';
import type { Picture } from './svg.ts';

// The limits of Safari on a phone, which are the lowest.
const MOST_SIDE = 16_384;
const MOST_AREA = 4096 * 4096;
/** A picture is enlarged this much where it can be, to look sharp. */
const BEST_SCALE = 2;
/** Below this the smallest text cannot be read, and the diagram is cut into tiles. */
const LEAST_SCALE = 0.75;
const MOST_PARTS = 100;

type Size = Pick<Picture, 'width' | 'height'>;

export interface Part {
  /** Tells the part from the others, in a file's name. */
  name: string;
  /** Undefined for a tile that has no card on it. */
  draw: () => Picture | undefined;
}

export function scaleFor({ width, height }: Size): number {
  return Math.min(BEST_SCALE, MOST_SIDE / Math.max(width, height), Math.sqrt(MOST_AREA / (width * height)));
}

function requireFew(count: number): void {
  if (count > MOST_PARTS)
    throw new Error(
      `It would take ${count.toLocaleString('en')} pictures, and the limit is ${MOST_PARTS}. Export it as SVG, or one crew at a time.`,
    );
}

const numbered = (at: number, count: number): string => String(at + 1).padStart(String(count).length, '0');

export function ganttParts(plan: Plan, schedule: ExportedSchedule, options: ExportOptions): Part[] {
  const height = Math.floor(MOST_AREA / ONE_PICTURE.width);
  const pages = ganttPages(plan, schedule, { ...ONE_PICTURE, height }, options);
  requireFew(pages.length);
  return pages.map((draw, at) => ({ name: `page-${numbered(at, pages.length)}`, draw }));
}

export function diagramParts(
  plan: Plan,
  schedule: ExportedSchedule | undefined,
  options: DiagramOptions,
): Part[] {
  const { whole, draw, cards } = drawDiagram(plan, schedule, options);
  if (scaleFor(whole) >= LEAST_SCALE) return [{ name: 'whole', draw: () => draw(whole) }];
  const rows = Math.ceil(whole.height / Math.min(MOST_SIDE, MOST_AREA / Math.min(whole.width, 4096)));
  const height = Math.ceil(whole.height / rows);
  const columns = Math.ceil(whole.width / Math.min(MOST_SIDE, Math.floor(MOST_AREA / height)));
  const width = Math.ceil(whole.width / columns);
  requireFew(rows * columns);
  return Array.from({ length: rows * columns }, (_, at) => {
    const [row, column] = [Math.floor(at / columns), at % columns];
    const tile = { x: whole.x + column * width, y: whole.y + row * height, width, height };
    return {
      name: `row-${numbered(row, rows)}-column-${numbered(column, columns)}`,
      draw: () => (cards.some((card) => overlaps(card, tile)) ? draw(tile) : undefined),
    };
  });
}
