// The Gantt as one picture, or as pages that each have the heading, the axis, the headings above their rows and the legend.
import { arrowsFigure } from '../../drawing/gantt/arrows.ts';
import {
  paperTicks,
  pixelOf,
  tickLabels,
  timePerPixel,
  type PaperTicks,
  type Scale,
} from '../../drawing/gantt/axis.ts';
import { rowSentence, scheduleChart, weeksOn, type Chart, type Row } from '../../drawing/gantt/chart.ts';
import { behindLines, legendOf, lineFigure, overLines, timeOffFigure } from '../../drawing/gantt/figures.ts';
import {
  LINE_HEIGHT,
  linesBetween,
  linesOf,
  pagesOf,
  spanOf,
  type Band,
  type Line,
  type Page,
} from '../../drawing/gantt/lines.ts';
import { px, type Sample } from '../../drawing/shapes.ts';
import { CREW_COLORS } from '../../plan/colors.ts';
import { taskLabel } from '../../plan/labels.ts';
import type { Plan } from '../../plan/plan.ts';
import { countOf } from '../../plan/text.ts';
import type { Clock } from '../../plan/time/clock.ts';
import { spanOfTask } from '../../plan/time/elapsed.ts';
import type { Range } from '../../plan/time/ticks.ts';
import { shortWindow } from '../../plan/time/window-text.ts';
import { footOf, framed, HEADING_HEIGHT } from './picture-frame.ts';
import { captionOf, crewLooks, PROMISE, readingNote, reportOf, type Report } from './report.ts';
import type { ExportedSchedule, ExportOptions, GanttOptions } from './schedule.ts';
import { element, figure, INK, label, labels, line, moved, tooltip, type Picture } from './svg.ts';
import { BODY, clipped, SMALL, STRONG, textWidth, wrapped } from './text-width.ts';
import { oneLine } from './text.ts';

export interface PageShape {
  width: number;
  /** The most that a page may have; it has less when its rows run out. */
  height: number;
  margin: number;
}

export const ONE_PICTURE: PageShape = { width: 1400, height: Infinity, margin: 24 };

const AXIS_HEIGHT = 36;
const GAP = 14;
const INDENT = 22;
/** What each level of groups adds to that, for the first few. */
const STEP = 9;
const MOST_STEPS = 6;
const MOST_SHARE_FOR_NAMES = 0.27;
const TWO_LINES = { size: 9 };

/** What all the pages share. */
interface Sheet extends PaperTicks {
  chart: Chart;
  look: GanttOptions;
  clock: Clock;
  width: number;
  /** The texts of each task's columns, by its place. */
  names: string[];
  durations: string[];
  windows: string[];
  /** The right edge of each column of text. */
  edges: Record<'name' | 'duration' | 'window', number>;
  /** Where the time axis begins. */
  left: number;
  scale: Scale;
}

const smallWidth = (text: string): number => textWidth(text, SMALL);

/** Enough for most names on one line, and for the few long ones on two. */
function roomForNames(names: readonly string[]): number {
  const widths = Float64Array.from(names, (name) => textWidth(name, BODY)).sort();
  const widthAt = (share: number): number => widths[Math.ceil(share * widths.length) - 1] ?? 0;
  return Math.max(90, Math.min(widthAt(1), 1.5 * widthAt(0.9)), 0.45 * widthAt(1));
}

/** The time before the first row is left out, which for the rest of a running plan can be years. */
function rangeOf(chart: Chart, { only, gantt }: ExportOptions): Range {
  if (gantt?.weeks) return weeksOn(chart, gantt.weeks);
  const [first = 0] = (only && spanOf(chart, [...chart.times.keys()])) ?? [];
  const from = Math.min(first, chart.now ?? first, chart.limit.time);
  return [from > chart.end / 4 && from < chart.end ? from : 0, chart.end];
}

const indentAt = (depth: number): number => INDENT + STEP * Math.min(depth, MOST_STEPS);

function sheetOf(chart: Chart, report: Report, width: number, depth: number): Sheet {
  const { plan, clock, gantt: look = {} } = report;
  const names = chart.plan.tasks.map((task) => oneLine(taskLabel(plan, task)));
  const windows = chart.times.map((times) => shortWindow(clock, times, chart.dateLength));
  const durations = chart.times.map(({ duration }, at) =>
    spanOfTask(chart.plan, chart.plan.tasks[at], duration),
  );
  const widest = (texts: string[]): number =>
    texts.reduce((most, text) => Math.max(most, textWidth(text, BODY)), 48);
  const name = indentAt(depth) + Math.min(roomForNames(names), width * MOST_SHARE_FOR_NAMES);
  const duration = name + GAP + widest(durations);
  const window = duration + GAP + widest(windows);
  const left = window + GAP + 6;
  const scale = { range: rangeOf(chart, report), width: width - left };
  const edges = { name, duration, window };
  const ticks = paperTicks(chart.axis.clock, scale, smallWidth);
  return { chart, look, clock, width, names, durations, windows, edges, left, scale, ...ticks };
}

function axis({ chart: { limit }, width, edges, left, scale, ticks }: Sheet): string {
  const middle = AXIS_HEIGHT - 11;
  const muted = (text: string, at: number, anchor?: string): string =>
    label(text, at, middle, SMALL, { fill: INK.muted, 'text-anchor': anchor });
  const flag = `${limit.label} ${limit.text}${limit.time > scale.range[1] ? ' ›' : ''}`;
  const times = tickLabels(ticks, scale, (text) => smallWidth(text) + 4, [-8, scale.width + 4]);
  const flagEnd = left + pixelOf(scale, limit.time) + 4;
  return [
    muted('Task', INDENT),
    muted('Duration', edges.duration, 'end'),
    muted('Start', edges.window, 'end'),
    ...times.map((tick) => muted(tick.label, left + tick.x, 'middle')),
    label(flag, Math.min(width, flagEnd), middle - 16, { ...SMALL, isBold: true }, { 'text-anchor': 'end' }),
    line(`M0,${AXIS_HEIGHT}H${width}`, INK.borderStrong),
  ].join('');
}

function crewHeading({ clock, width }: Sheet, { lane, ...band }: Band, isContinued: boolean): string {
  const name = clipped(oneLine(band.name), width / 2, STRONG);
  const facts = `${countOf(band.places().length, 'task')}, flexibility ${clock.span(lane?.flexibility ?? 0)}`;
  const after = INDENT + textWidth(name, STRONG) + 10;
  return [
    element('rect', { y: -LINE_HEIGHT / 2, width, height: LINE_HEIGHT, fill: INK.sunken }),
    element('rect', { x: 6, y: -5, width: 10, height: 10, rx: 3, fill: band.color }),
    label(name, INDENT, 0, STRONG),
    label(isContinued ? `continued; ${facts}` : facts, after, 0, SMALL, { fill: INK.muted }),
  ].join('');
}

function groupHeading({ edges }: Sheet, band: Band, depth: number, isContinued: boolean): string {
  const note = band.isCollapsed
    ? `${countOf(band.places().length, 'task')}, collapsed`
    : isContinued
      ? 'continued'
      : '';
  const indent = indentAt(depth);
  const name = clipped(oneLine(band.name), edges.window - indent - smallWidth(note) - GAP, STRONG);
  const end = { fill: INK.muted, 'text-anchor': 'end' };
  return label(name, indent, 0, STRONG) + label(note, edges.window, 0, SMALL, end);
}

function taskColumns({ chart, names, durations, windows, edges }: Sheet, row: Row, indent: number): string {
  const [name, room] = [names[row.place], edges.name - indent];
  return [
    tooltip(`${name}. ${rowSentence(chart, row)}`),
    textWidth(name, BODY) <= room + 1e-6
      ? label(name, indent, 0, BODY)
      : labels(wrapped(name, room, TWO_LINES), indent, 0, TWO_LINES),
    label(durations[row.place], edges.duration, 0, BODY, { fill: INK.muted, 'text-anchor': 'end' }),
    label(windows[row.place], edges.window, 0, BODY, { 'text-anchor': 'end' }),
  ].join('');
}

function body(sheet: Sheet, page: Page): string {
  const { chart, look, width, left, scale, ticks, fine } = sheet;
  const lines = linesBetween(chart, page);
  if (lines.length === 0) return '';
  // Pictures have no clipping, so what lies beyond the axis ends just past it, with a mark that it goes on.
  const x = (time: number): number => px(left + Math.max(0, Math.min(scale.width - 8, pixelOf(scale, time))));
  const height = lines.length * LINE_HEIGHT;
  const rules = lines.map(({ index }) => `M0,${index * LINE_HEIGHT}H${width}`).slice(1);
  const goingOn = lines
    .filter(
      ({ row, band }) => (row?.bar.doneBy ?? band?.span?.()?.[1] ?? 0) > scale.range[1] + timePerPixel(scale),
    )
    .map(({ middle }) => `M${width - 5},${middle - 3}l3,3l-3,3`);
  function textOf({ row, band, index, depth }: Line): string {
    if (!band) return taskColumns(sheet, row as Row, indentAt(look.by === 'group' ? depth : 0));
    const isContinued = index < page.repeated;
    return band.lane ? crewHeading(sheet, band, isContinued) : groupHeading(sheet, band, depth, isContinued);
  }
  return [
    line(rules.join(''), INK.sunken),
    figure(timeOffFigure(chart, lines, scale, x)),
    figure({ ...behindLines(fine, x, height), opacity: 0.4 }),
    figure(behindLines(ticks, x, height)),
    line(`M0,${height}H${width}`, INK.border),
    figure(arrowsFigure(chart, page, { links: look.arrows ?? [] }, x)),
    ...lines.map((each) =>
      moved(0, each.middle, textOf(each) + figure(lineFigure(chart, each, x, scale.range))),
    ),
    ...(goingOn.length > 0 ? [line(goingOn.join(''), INK.text)] : []),
    figure(overLines(chart, x, height, scale.range[1])),
  ].join('\n');
}

/** Rows by group do not name their crews, so the legend does, as far as colours can be told apart. */
function crewSamples({ lanes }: Chart): Sample[] {
  const swatch = {
    name: 'swatch',
    outline: { x: 0, y: -5, width: 10, height: 10, rx: 3 },
    paint: { fill: 'crew' },
  } as const;
  return lanes.slice(0, CREW_COLORS.length).map(({ name, color }) => ({
    text: clipped(oneLine(name), 160, SMALL),
    width: 10,
    shapes: [swatch],
    color,
  }));
}

/** Pages are drawn when asked for, so that a caller can count them first. */
export function ganttPages(
  plan: Plan,
  schedule: ExportedSchedule,
  shape: PageShape,
  options: ExportOptions = {},
): (() => Picture)[] {
  const report = reportOf(plan, schedule, options);
  const { rows, lanes, clock } = report;
  // The report has only the tasks that were asked for, and each crew's flexibility over those.
  const shown = { ...plan, tasks: rows.map(({ task }) => task) };
  const { by, collapsed, showsCritical } = options.gantt ?? {};
  const extras = { ...options, showsCritical, isByDate: true };
  const chart = scheduleChart(shown, { ...schedule, tasks: rows, crews: lanes }, crewLooks(plan), extras);
  const only = new Set(rows.map(({ id }) => id));
  const lines = linesOf(chart, { by, collapsed, only, hasHeadings: true, isByDate: true });
  const depth = by === 'group' ? lines.depths.reduce((most, each) => Math.max(most, each), 0) : 0;
  const { margin } = shape;
  const sheet = sheetOf(chart, report, shape.width - 2 * margin, depth);
  const foot = footOf(
    [...legendOf(chart), ...(by === 'group' ? crewSamples(chart) : [])],
    [PROMISE, readingNote(clock)],
    sheet.width,
  );
  const frame = { title: report.title, subject: 'Gantt', caption: captionOf(report), foot, margin } as const;
  const room = shape.height - 2 * margin - HEADING_HEIGHT - AXIS_HEIGHT - foot.height;
  const pages = pagesOf(lines, Math.max(2, Math.floor(room / LINE_HEIGHT)));
  return pages.map((page, at) => () => {
    const pageNumber = pages.length > 1 ? `Page ${at + 1} of ${pages.length}` : '';
    const box = { x: 0, y: 0, width: sheet.width, height: AXIS_HEIGHT + page.entries.length * LINE_HEIGHT };
    const markup = axis(sheet) + moved(0, AXIS_HEIGHT, body(sheet, page));
    return framed({ ...frame, pageNumber }, box, [{ ...box, markup }]).draw();
  });
}

export function writeGanttSvg(plan: Plan, schedule: ExportedSchedule, options: ExportOptions = {}): string {
  return ganttPages(plan, schedule, ONE_PICTURE, options)[0]().svg;
}
