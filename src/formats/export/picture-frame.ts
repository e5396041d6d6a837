// What surrounds a Gantt or a diagram in a picture: a heading above it, a legend and notes below, and a margin.
import { overlaps, type Box, type Sample } from '../../drawing/shapes.ts';
import { figure, INK, label, moved, picture, type Picture } from './svg.ts';
import { BODY, clipped, SMALL, textWidth } from './text-width.ts';
import { oneLine } from './text.ts';

export const HEADING_HEIGHT = 40;
const TITLE = { size: 17, isBold: true };
const FOOT_LINE = 18;

/** Markup, and a box that holds it. */
export interface Piece extends Box {
  markup: string;
}

type Foot = Pick<Piece, 'markup' | 'height'>;

/** The legend in as many lines as it needs, and below it the notes, which share a line if they fit on one. */
export function footOf(legend: readonly Sample[], notes: readonly string[], width: number): Foot {
  let [x, middle, markup] = [0, FOOT_LINE, ''];
  const place = (text: string, sample = '', indent = 0): void => {
    const own = indent + textWidth(text, SMALL);
    if (x > 0 && (!sample || x + own > width)) [x, middle] = [0, middle + FOOT_LINE];
    markup += moved(x, middle, sample + label(text, indent, 0, SMALL, { fill: INK.muted }));
    x += own + 14;
  };
  for (const sample of legend) place(sample.text, figure(sample), sample.width + 6);
  const joined = notes.join(' ');
  for (const text of notes.length > 0 && textWidth(joined, SMALL) <= width ? [joined] : notes) place(text);
  return { markup, height: middle + FOOT_LINE / 2 };
}

interface Frame {
  title: string;
  subject: 'Gantt' | 'diagram';
  caption: string;
  pageNumber?: string;
  foot: Foot;
  margin: number;
}

/** `draw` gives the whole picture, or the part of it in a region. */
export interface Framed {
  whole: Box;
  draw: (region?: Box) => Picture;
}

/** The pieces of `content` lie within `box`. */
export function framed(frame: Frame, { x, y, width, height }: Box, content: readonly Piece[]): Framed {
  const { title, subject, caption, pageNumber = '', foot, margin } = frame;
  const heading = [
    label(clipped(oneLine(title), width - textWidth(pageNumber, BODY) - 16, TITLE), 0, 10, TITLE),
    label(pageNumber, width, 10, BODY, { fill: INK.muted, 'text-anchor': 'end' }),
    label(clipped(caption, width, BODY), 0, 31, BODY, { fill: INK.muted }),
  ];
  const [top, bottom] = [y - HEADING_HEIGHT, y + height];
  const pieces = [
    { x, y: top, width, height: HEADING_HEIGHT, markup: moved(x, top, heading.join('')) },
    ...content,
    { x, y: bottom, width, height: foot.height, markup: moved(x, bottom, foot.markup) },
  ];
  const size = { width: width + 2 * margin, height: HEADING_HEIGHT + height + foot.height + 2 * margin };
  const whole = { x: x - margin, y: top - margin, ...size };
  const draw = (region = whole): Picture => {
    const inside = pieces.filter((piece) => overlaps(piece, region));
    return picture(`${title}: ${subject}`, region, inside.map(({ markup }) => markup).join('\n'));
  };
  return { whole, draw };
}
