// The words in which geometry is handed to whatever draws it: React, a canvas, or the writer of SVG files.
import type { Position } from '../plan/plan.ts';

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Position, Size {}

export function contains(outer: Box, inner: Box): boolean {
  const fitsAcross = inner.x >= outer.x && inner.x + inner.width <= outer.x + outer.width;
  return fitsAcross && inner.y >= outer.y && inner.y + inner.height <= outer.y + outer.height;
}

export function overlaps(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** Rounds to a hundredth of a pixel, which keeps files short. */
export function px(value: number): number {
  return Math.round(value * 100) / 100;
}

export interface CrewLook {
  name: string;
  color: string;
}

/** A colour of the theme, by the name of its CSS variable. */
export type Ink = 'surface' | 'border' | 'text' | 'muted' | 'link' | 'accent' | 'fault' | 'limit';

export interface Paint {
  /** `crew` is the figure's own colour, and `tint` a pale form of it. */
  fill?: Ink | 'crew' | 'tint';
  fillOpacity?: number;
  stroke?: Ink;
  strokeWidth?: number;
  strokeDasharray?: string;
}

export interface Shape {
  /** Its class on screen. */
  name: string;
  /** The attributes of an SVG path, or of a rectangle with round corners. */
  outline: { d: string } | (Box & { rx: number });
  paint: Paint;
}

/** Shapes that belong together. Later ones lie on top. */
export interface Figure {
  shapes: Shape[];
  /** The crew's colour. A figure without one is grey. */
  color?: string;
  opacity?: number;
}

/** An entry of a legend. Its figure is drawn from 0 to `width` across, around the height 0. */
export type Sample = Figure & { text: string; width: number };
