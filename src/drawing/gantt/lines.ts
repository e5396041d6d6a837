// The Gantt from top to bottom. Each line holds a task's row, or the heading of a crew or a group.
import { byFirstStart, extentOf } from '../../plan/extent.ts';
import { crewKey, isCrewHeading, sortedEntries, visibleRows, type RowsBy } from '../../plan/outline-rows.ts';
import { itemAt, outlineOf, type Entry } from '../../plan/outline.ts';
import { placesOf } from '../../plan/places.ts';
import { nameOf } from '../../plan/text.ts';
import type { TaskTimes } from '../../plan/time/task-text.ts';
import type { Range } from '../../plan/time/ticks.ts';
import { barOf } from './bar.ts';
import type { Chart, Lane, Row } from './chart.ts';

export const LINE_HEIGHT = 21;

/** The lines that a crew or a group takes. */
export interface Band {
  /** A group's id, or a crew's key. */
  key: string;
  name: string;
  /** A crew's colour. */
  color?: string;
  /** Only for the lanes of the chart itself, narrowed to the tasks on show. */
  lane?: Lane;
  first: number;
  /** A group counts only its heading. */
  count: number;
  isCollapsed: boolean;
  /** The places of its tasks in the plan. */
  places: () => readonly number[];
  /** Only where it has a summary bar: the time from its first start to its last finish. */
  span?: () => Range | undefined;
}

export interface Lines {
  /** One number a line, to keep a large plan cheap: a task's place in the plan, or `~n` for band n's heading. */
  entries: Int32Array;
  /** How many headings each line lies under. */
  depths: Uint8Array;
  bands: Band[];
  /** Of one line, in pixels. */
  height: number;
}

/** It has either a row or a band. */
export interface Line {
  key: string;
  index: number;
  /** In pixels, from the top of the first line that was asked for. */
  middle: number;
  height: number;
  depth: number;
  row?: Row;
  band?: Band;
}

interface Options {
  by?: RowsBy;
  /** The ids of groups, and the keys of crews. */
  collapsed?: ReadonlySet<string>;
  /** The ids of the tasks to show; all when absent. */
  only?: ReadonlySet<string>;
  /** Gives every crew a heading, where there is no room for a column of crews. */
  hasHeadings?: boolean;
  /** Orders each group's rows by their first starts, and not as the plan does. */
  isByDate?: boolean;
}

const NONE: ReadonlySet<string> = new Set();

/** The time from the first start to the last finish that some tasks' windows allow. */
export function spanOf({ axis, plan, times }: Chart, places: readonly number[]): Range | undefined {
  const own = places.map((place) => times[place]);
  const extent = extentOf(own);
  if (!extent) return undefined;
  const [first, last] = [extent.first, extent.last].map((each) =>
    barOf(axis, plan.tasks[places[own.indexOf(each)]], each),
  );
  return [first.start, last.doneBy];
}

/** Few of a large plan's summary bars are ever in view, so each is measured when it is first asked for. */
function lazySpan(chart: Chart, places: Band['places']): Band['span'] {
  let known: { span: Range | undefined } | undefined;
  return () => (known ??= { span: spanOf(chart, places()) }).span;
}

function crewLines(chart: Chart, { collapsed, only, hasHeadings }: Options): Lines {
  const { plan, lanes, kind } = chart;
  const entries = new Int32Array(lanes.reduce((total, { places }) => total + places.length + 1, 0));
  const bands: Band[] = [];
  let count = 0;
  for (const lane of lanes) {
    const own = only ? lane.places.filter((place) => only.has(plan.tasks[place].id)) : lane.places;
    if (own.length === 0) continue;
    const first = count;
    const key = kind === 'overrun' ? String(first) : crewKey(lane.id);
    const isCollapsed = collapsed?.has(key) ?? false;
    if (isCollapsed || hasHeadings) entries[count++] = ~bands.length;
    if (!isCollapsed) {
      entries.set(own, count);
      count += own.length;
    }
    const places = (): number[] => own;
    const span = isCollapsed ? lazySpan(chart, places) : undefined;
    const { name, color } = lane;
    bands.push({ key, name, color, lane, first, count: count - first, isCollapsed, places, span });
  }
  const depths = Uint8Array.from(entries.subarray(0, count), (entry) => Number(hasHeadings && entry >= 0));
  return { entries: entries.subarray(0, count), depths, bands, height: LINE_HEIGHT };
}

/**
 * A line for each of the rows, which may be those of a newer plan than the chart's. A row that the chart does not have
 * gets an empty line.
 */
export function linesOfRows(
  chart: Chart,
  rows: readonly Entry[],
  collapsed: ReadonlySet<string>,
  height = LINE_HEIGHT,
): Lines {
  const { plan, times, lanes } = chart;
  const [outline, taskPlaces] = [outlineOf(plan), placesOf(plan.tasks)];
  const placesIn = (items: readonly Entry[]): number[] => items.flatMap(({ id }) => taskPlaces.get(id) ?? []);
  const lines: Lines = {
    entries: new Int32Array(rows.length),
    depths: Uint8Array.from(rows, ({ depth }) => depth),
    bands: [],
    height,
  };
  rows.forEach((row, first) => {
    const { id: key } = row;
    const place = plan.tasks[row.place]?.id === key ? row.place : taskPlaces.get(key);
    if (!row.isGroup && place !== undefined && times[place]) return void (lines.entries[first] = place);
    const group = row.isGroup ? outline.byId.get(key) : undefined;
    const lane = isCrewHeading(row) ? lanes.find(({ id }) => id === row.crew) : undefined;
    const places = (): number[] =>
      placesIn(isCrewHeading(row) ? row.tasks : outline.entries.slice(group?.at ?? 0, group?.end ?? 0));
    lines.entries[first] = ~lines.bands.length;
    lines.bands.push({
      key,
      name: group ? nameOf(itemAt(plan, group)) : (lane?.name ?? ''),
      color: lane?.color,
      first,
      count: 1,
      isCollapsed: collapsed.has(key),
      places,
      span: lazySpan(chart, places),
    });
  });
  return lines;
}

/** A group takes its turn with the first of its tasks. */
function ranksByDate({ plan, times }: Chart): Map<string, number> {
  const ranks = new Map<string, number>();
  const timesOf = ({ place }: Entry): TaskTimes => times[place];
  const tasks = outlineOf(plan).entries.filter(({ isGroup }) => !isGroup);
  tasks
    .sort((a, b) => byFirstStart(timesOf(a), timesOf(b)))
    .forEach((task, rank) => {
      for (let entry: Entry | undefined = task; entry && !ranks.has(entry.id); entry = entry.parent)
        ranks.set(entry.id, rank);
    });
  return ranks;
}

export function linesOf(chart: Chart, options: Options = {}): Lines {
  // An overrun's chain explains itself only when it is shown whole.
  if (chart.kind === 'overrun') return crewLines(chart, { hasHeadings: options.hasHeadings });
  if (options.by !== 'group') return crewLines(chart, options);
  const { collapsed = NONE, only, isByDate } = options;
  const outline = outlineOf(chart.plan);
  const sorted = sortedEntries(outline, isByDate ? ranksByDate(chart) : undefined);
  return linesOfRows(
    chart,
    visibleRows(outline, sorted, collapsed, only && ((id) => only.has(id))).list,
    collapsed,
  );
}

/** The lines from `first` up to `last`, which is left out. */
export function linesBetween({ rowAt }: Chart, lines: Lines, first = 0, last?: number): Line[] {
  const { entries, depths, bands, height } = lines;
  return Array.from(entries.subarray(first, last), (entry, at) => {
    const where = { index: first + at, middle: (at + 0.5) * height, height, depth: depths[first + at] };
    if (entry < 0) return { key: `band ${bands[~entry].key}`, ...where, band: bands[~entry] };
    return { key: `task ${rowAt(entry).id}`, ...where, row: rowAt(entry) };
  });
}

export interface Page extends Lines {
  /** How many headings at its top are repeated from an earlier page. */
  repeated: number;
}

/** An open heading is never the last line of a page, and is repeated on every page that its rows run on to. */
export function pagesOf(lines: Lines, linesPerPage: number): Page[] {
  const { entries, depths, bands } = lines;
  const isOpen = (at: number): boolean => entries[at] < 0 && !bands[~entries[at]].isCollapsed;
  const pages = [{ own: [] as number[], repeated: 0 }];
  const around: number[] = [];
  for (let at = 0; at < entries.length; at++) {
    around.length = Math.min(around.length, depths[at]);
    let needed = 1;
    // Headings that follow one another go together, and the first of them has made room for all.
    if (!isOpen(at - 1)) while (isOpen(at + needed - 1) && needed < linesPerPage) needed++;
    if (pages[pages.length - 1].own.length + needed > linesPerPage) {
      const room = Math.min(linesPerPage - needed, Math.ceil(linesPerPage / 4));
      const own = around.slice(Math.max(0, around.length - room));
      pages.push({ own, repeated: own.length });
    }
    pages[pages.length - 1].own.push(at);
    if (isOpen(at)) around.push(at);
  }
  return pages.map(({ own, repeated }) => ({
    ...lines,
    entries: Int32Array.from(own, (at) => entries[at]),
    depths: Uint8Array.from(own, (at) => depths[at]),
    repeated,
  }));
}
