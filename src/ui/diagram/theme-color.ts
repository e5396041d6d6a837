/** The value of one of the theme's CSS variables, for a canvas. */
export function themeColor({ canvas }: CanvasRenderingContext2D, name: string): string {
  return getComputedStyle(canvas).getPropertyValue(name);
}
