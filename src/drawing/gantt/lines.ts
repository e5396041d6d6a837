// The Gantt from top to bottom. Each line holds a task's row, or the heading of a crew.
import type { Range } from '../../plan/time/ticks.ts';
import { barOf } from './bar.ts';
import type { Chart, Lane, Row } from './chart.ts';

export const LINE_HEIGHT = 21;

/** The lines that a lane takes. */
export interface Band {
  key: string;
  lane: Lane;
  first: number;
  count: number;
  /** Only when its rows are hidden: the time from their first start to their last finish. */
  collapsedSpan?: Range;
}

export interface Lines {
  /** One number a line, to keep a large plan cheap: a task's place in the plan, or `~n` for band n's heading. */
  entries: Int32Array;
  bands: Band[];
}

/** It has either a row or a band. */
export interface Line {
  key: string;
  index: number;
  /** In pixels, from the top of the first line that was asked for. */
  middle: number;
  row?: Row;
  band?: Band;
}

interface Options {
  collapsed?: ReadonlySet<string | null>;
  /** The ids of the tasks to show; all when absent. */
  only?: ReadonlySet<string>;
  /** Gives every crew a heading, where there is no room for a column of crews. */
  hasHeadings?: boolean;
}

/** The time from the first start to the last finish that some tasks' windows allow. */
export function spanOf({ axis, plan, times }: Chart, places: readonly number[]): Range {
  let [from, until] = [Infinity, 0];
  for (const place of places) {
    const { start, doneBy } = barOf(axis, plan.tasks[place], times[place]);
    from = Math.min(from, start);
    until = Math.max(until, doneBy);
  }
  return [from, until];
}

export function linesOf(chart: Chart, options: Options = {}): Lines {
  const { plan, lanes, kind } = chart;
  // An overrun's chain explains itself only when it is shown whole.
  const { collapsed, only } = kind === 'overrun' ? ({} as Options) : options;
  const entries = new Int32Array(lanes.reduce((total, { places }) => total + places.length + 1, 0));
  const bands: Band[] = [];
  let count = 0;
  for (const lane of lanes) {
    const places = only ? lane.places.filter((place) => only.has(plan.tasks[place].id)) : lane.places;
    if (places.length === 0) continue;
    const first = count;
    const collapsedSpan = collapsed?.has(lane.id) ? spanOf(chart, places) : undefined;
    if (collapsedSpan || options.hasHeadings) entries[count++] = ~bands.length;
    if (!collapsedSpan) {
      entries.set(places, count);
      count += places.length;
    }
    const key = kind === 'overrun' ? String(first) : JSON.stringify(lane.id);
    bands.push({ key, lane: { ...lane, places }, first, count: count - first, collapsedSpan });
  }
  return { entries: entries.subarray(0, count), bands };
}

/** The lines from `first` up to `last`, which is left out. */
export function linesBetween({ rowAt }: Chart, { entries, bands }: Lines, first = 0, last?: number): Line[] {
  return Array.from(entries.subarray(first, last), (entry, at) => {
    const where = { index: first + at, middle: (at + 0.5) * LINE_HEIGHT };
    if (entry < 0) return { key: bands[~entry].key, ...where, band: bands[~entry] };
    return { key: `task ${rowAt(entry).id}`, ...where, row: rowAt(entry) };
  });
}

/** A heading is never the last line of a page, and is repeated on every page that its crew runs on to. */
export function pagesOf({ entries, bands }: Lines, linesPerPage: number): Lines[] {
  const pages: number[][] = [[]];
  let heading: number[] = [];
  for (const entry of entries) {
    const isHeading = entry < 0;
    if (isHeading) heading = [entry];
    if (pages[pages.length - 1].length + (isHeading ? 2 : 1) > linesPerPage)
      pages.push(isHeading ? [] : [...heading]);
    pages[pages.length - 1].push(entry);
  }
  return pages.map((page) => ({ entries: Int32Array.from(page), bands }));
}
