// Pictures use attributes only, with no style sheet or script, so that office programs show them as browsers do.
import { px, type Box, type Figure, type Paint } from '../../drawing/shapes.ts';
import { BODY, type Font } from './text-width.ts';
import { escapeMarkup } from './text.ts';

export interface Picture {
  svg: string;
  width: number;
  height: number;
}

/** The editor's light theme, since pictures end up on paper and in documents. */
export const INK = {
  surface: '#ffffff',
  sunken: '#f3f4f6',
  border: '#e2e4e9',
  borderStrong: '#c6c9d2',
  text: '#1b1d23',
  muted: '#5d6370',
  link: '#9298a5',
  accent: '#4f55d6',
  fault: '#c4262e',
  limit: '#96610a',
};

const TINT_OPACITY = 0.32;

type Attributes = Record<string, string | number | undefined>;

/** `inner` is markup. */
export function element(name: string, attributes: Attributes, inner = ''): string {
  let tag = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    if (value !== undefined)
      tag += ` ${key}="${typeof value === 'number' ? px(value) : escapeMarkup(value)}"`;
  }
  return inner ? `${tag}>${inner}</${name}>` : `${tag}/>`;
}

/** A line of text that is centred on the height `middle`. */
export function label(text: string, x: number, middle: number, font: Font, more: Attributes = {}): string {
  if (text === '') return '';
  const attributes = {
    x,
    y: middle + font.size * 0.36,
    'font-size': font.size === BODY.size ? undefined : font.size,
    'font-weight': font.isBold ? 600 : undefined,
  };
  return element('text', { ...attributes, ...more }, escapeMarkup(text));
}

/** Lines of text that are together centred on the height `middle`. */
export function labels(lines: readonly string[], x: number, middle: number, font: Font): string {
  const top = middle - ((lines.length - 1) / 2) * 1.08 * font.size;
  return lines.map((text, at) => label(text, x, top + at * 1.08 * font.size, font)).join('');
}

export function line(path: string, stroke: string, more: Attributes = {}): string {
  return element('path', { d: path, fill: 'none', stroke, ...more });
}

export function figure({ shapes, color = INK.link, opacity }: Figure): string {
  const inkOf = (name: Paint['fill']): string | undefined =>
    name === 'crew' || name === 'tint' ? color : name && INK[name];
  const parts = shapes.map(({ outline, paint }) => {
    const tag = 'd' in outline ? 'path' : 'rect';
    const isTint = paint.fill === 'tint';
    const shape = element(tag, {
      ...outline,
      fill: inkOf(paint.fill) ?? 'none',
      'fill-opacity': isTint ? TINT_OPACITY : paint.fillOpacity,
      stroke: inkOf(paint.stroke),
      'stroke-width': paint.strokeWidth,
      'stroke-dasharray': paint.strokeDasharray,
    });
    // Office programs cannot mix colours, so a tint is see-through, on a backing that hides what lies below.
    return isTint ? element(tag, { ...outline, fill: INK.surface }) + shape : shape;
  });
  return opacity === undefined ? parts.join('') : element('g', { opacity }, parts.join(''));
}

export function tooltip(text: string): string {
  return element('title', {}, escapeMarkup(text));
}

export function moved(x: number, y: number, inner: string): string {
  return element('g', { transform: `translate(${px(x)} ${px(y)})` }, inner);
}

export function picture(title: string, { x, y, width, height }: Box, inner: string): Picture {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: [x, y, width, height].map(px).join(' '),
    role: 'img',
    'font-family': 'Inter Variable, Inter, Arial, Helvetica, sans-serif',
    'font-size': BODY.size,
    'text-rendering': 'geometricPrecision',
    fill: INK.text,
  };
  const paper = element('rect', { x, y, width, height, fill: INK.surface });
  return { svg: `${element('svg', attributes, `${tooltip(title)}${paper}\n${inner}\n`)}\n`, width, height };
}
