// The Gantt from left to right: where a time lies, and which times get a line and a label.
import type { Clock } from '../../plan/time/clock.ts';
import { timeTicks, type Range, type Tick } from '../../plan/time/ticks.ts';
import { civilOf, WEEKDAY_NAMES } from '../../plan/time/wall-time.ts';

/** The pixels that stay free at each end of the axis, so that marks there are not cut off. */
export const AXIS_MARGIN = 12;

/** A range of times, spread over a width in pixels that includes both margins. */
export interface Scale {
  range: Range;
  width: number;
}

export function timePerPixel({ range, width }: Scale): number {
  return (range[1] - range[0]) / Math.max(1, width - 2 * AXIS_MARGIN);
}

export function pixelOf(scale: Scale, time: number): number {
  return AXIS_MARGIN + (time - scale.range[0]) / timePerPixel(scale);
}

type WidthOf = (label: string) => number;

/**
 * Gives each label its middle, within the pixels of `room`. One that would run off the end, into another or
 * into `taken` is left out.
 */
export function tickLabels(
  ticks: readonly Tick[],
  scale: Scale,
  widthOf: WidthOf,
  room: Range,
  ...taken: Range[]
): (Tick & { x: number })[] {
  let free = -Infinity;
  return ticks.flatMap((tick) => {
    const half = widthOf(tick.label) / 2;
    const x = Math.max(room[0] + half, pixelOf(scale, tick.time));
    const isCovered = taken.some(([from, to]) => x + half >= from && x - half <= to);
    if (isCovered || x - half < free || x + half >= room[1]) return [];
    free = x + half;
    return { ...tick, x };
  });
}

export function screenTicks(clock: Clock, { range, width }: Scale): Tick[] {
  // Beside the table the axis is short, and would otherwise name too few dates.
  const spacing = clock.dates ? (width < 600 ? 70 : 100) : 80;
  return timeTicks(clock, range, Math.max(2, width / spacing));
}

/** Gives the year to the first tick that names a day, unless one of the labels has it. */
export function withYear({ dates }: Clock, ticks: readonly Tick[]): Tick[] {
  const isNamed = ticks.some(({ label }) => /\d{4}/.test(label));
  const chosen = ticks.find(({ label }) => /[a-z]/.test(label));
  return ticks.map((tick) => {
    if (!dates || isNamed || tick !== chosen) return tick;
    const { year } = civilOf(dates.wallAt(tick.time, 'start'));
    return { ...tick, label: tick.label.replace(/\d+ [A-Za-z]+/, `$& ${year}`) };
  });
}

/** The distances between ticks to try on paper, in pixels. */
const SPACINGS = [24, 36, 48, 64, 90, 130];
const FINE_SPACING = 12;
const MOST_FINE_PER_TICK = 7;
const LABEL_GAP = 8;
const WEEKDAY = new RegExp(`^(${WEEKDAY_NAMES.join('|')}) `);

/** Two shorter ways to label days: "Tue 2 Mar" as "2 Mar", and as "2" where the tick before is in March too. */
function shortened(ticks: readonly Tick[]): Tick[][] {
  if (!WEEKDAY.test(ticks.at(0)?.label ?? '')) return [];
  const dates = ticks.map(({ time, label }) => ({ time, label: label.replace(WEEKDAY, '') }));
  const days = dates.map(({ time, label }, at) => {
    const [day, month] = label.split(' ');
    return { time, label: dates[at - 1]?.label.endsWith(month) ? day : label };
  });
  return [dates, days];
}

export interface PaperTicks {
  ticks: Tick[];
  /** Lines with no label, such as the days between Mondays. */
  fine: Tick[];
}

/** Paper has no zoom and no tooltip, so its ticks stand as close as their labels allow. */
export function paperTicks(clock: Clock, scale: Scale, widthOf: WidthOf): PaperTicks {
  const { range, width } = scale;
  // A tick at the very end would name the working day after the deadline.
  const spaced = (spacing: number): Tick[] =>
    timeTicks(clock, range, Math.max(2, (width - 2 * AXIS_MARGIN) / spacing)).filter(
      ({ time }) => !clock.dates || time < range[1],
    );
  const fits = (ticks: readonly Tick[]): boolean =>
    ticks.slice(1).every(({ time, label }, before) => {
      const room = (time - ticks[before].time) / timePerPixel(scale);
      return room >= widthOf(label + ticks[before].label) / 2 + LABEL_GAP;
    });
  const choices = SPACINGS.map(spaced).flatMap((ticks) => [ticks, ...shortened(ticks)]);
  const ticks = choices.find(fits) ?? spaced(Math.max(...SPACINGS));
  const fine = spaced(FINE_SPACING);
  const isInStep =
    fine.length <= MOST_FINE_PER_TICK * (ticks.length + 1) &&
    ticks.every(({ time }) => fine.some((each) => each.time === time));
  return { ticks, fine: clock.dates && isInStep ? fine : [] };
}
