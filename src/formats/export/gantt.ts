// The Gantt as one picture, or as pages that each have the heading, the axis, the crew's name and the legend.
import { paperTicks, pixelOf, tickLabels, type PaperTicks, type Scale } from '../../drawing/gantt/axis.ts';
import { rowSentence, scheduleChart, type Chart, type Lane, type Row } from '../../drawing/gantt/chart.ts';
import { behindLines, legendOf, lineFigure, overLines, timeOffFigure } from '../../drawing/gantt/figures.ts';
import { LINE_HEIGHT, linesBetween, linesOf, pagesOf, type Line } from '../../drawing/gantt/lines.ts';
import { px } from '../../drawing/shapes.ts';
import type { Plan, Task } from '../../plan/plan.ts';
import { countOf, nameOf, namesById } from '../../plan/text.ts';
import type { Clock } from '../../plan/time/clock.ts';
import { spanOfTask } from '../../plan/time/elapsed.ts';
import { shortWindow } from '../../plan/time/window-text.ts';
import { footOf, framed, HEADING_HEIGHT } from './picture-frame.ts';
import { captionOf, crewLooks, PROMISE, readingNote, reportOf } from './report.ts';
import type { ExportedSchedule, ExportOptions } from './schedule.ts';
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
const MOST_SHARE_FOR_NAMES = 0.27;
const TWO_LINES = { size: 9 };

/** What all the pages share. */
interface Sheet extends PaperTicks {
  chart: Chart;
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

/** Tasks that share a name are told apart by their groups or, failing that, by their ids. */
function distinctNames({ tasks, groups = [] }: Plan): string[] {
  const groupName = namesById(groups);
  const choices = (task: Task): string[] =>
    task.group ? [nameOf(task), `${nameOf(task)} (${groupName(task.group)})`] : [nameOf(task)];
  const counts = new Map<string, number>();
  for (const name of tasks.flatMap(choices)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return tasks.map((task) =>
    oneLine(choices(task).find((name) => counts.get(name) === 1) ?? `${nameOf(task)} (${task.id})`),
  );
}

/** Enough for most names on one line, and for the few long ones on two. */
function roomForNames(names: readonly string[]): number {
  const widths = Float64Array.from(names, (name) => textWidth(name, BODY)).sort();
  const widthAt = (share: number): number => widths[Math.ceil(share * widths.length) - 1] ?? 0;
  return Math.max(90, Math.min(widthAt(1), 1.5 * widthAt(0.9)), 0.45 * widthAt(1));
}

function sheetOf(chart: Chart, clock: Clock, width: number): Sheet {
  const names = distinctNames(chart.plan);
  const windows = chart.times.map((times) => shortWindow(clock, times));
  const durations = chart.times.map(({ duration }, at) =>
    spanOfTask(chart.plan, chart.plan.tasks[at], duration),
  );
  const widest = (texts: string[]): number =>
    texts.reduce((most, text) => Math.max(most, textWidth(text, BODY)), 48);
  const name = INDENT + Math.min(roomForNames(names), width * MOST_SHARE_FOR_NAMES);
  const duration = name + GAP + widest(durations);
  const window = duration + GAP + widest(windows);
  const left = window + GAP + 6;
  const scale = { range: [0, chart.end], width: width - left } as const;
  const edges = { name, duration, window };
  const ticks = paperTicks(chart.axis.clock, scale, smallWidth);
  return { chart, clock, width, names, durations, windows, edges, left, scale, ...ticks };
}

function axis({ chart: { limit }, width, edges, left, scale, ticks }: Sheet): string {
  const middle = AXIS_HEIGHT - 11;
  const muted = (text: string, at: number, anchor?: string): string =>
    label(text, at, middle, SMALL, { fill: INK.muted, 'text-anchor': anchor });
  const flag = `${limit.label} ${limit.text}`;
  const times = tickLabels(ticks, scale, (text) => smallWidth(text) + 4, [-8, scale.width + 4]);
  const flagEnd = left + pixelOf(scale, limit.time) + 4;
  return [
    muted('Task', INDENT),
    muted('Duration', edges.duration, 'end'),
    muted('Start', edges.window, 'end'),
    ...times.map((tick) => muted(tick.label, left + tick.x, 'middle')),
    label(flag, flagEnd, middle - 16, { ...SMALL, isBold: true }, { 'text-anchor': 'end' }),
    line(`M0,${AXIS_HEIGHT}H${width}`, INK.borderStrong),
  ].join('');
}

function crewHeading({ clock, width }: Sheet, lane: Lane, isContinued: boolean): string {
  const name = clipped(oneLine(lane.name), width / 2, STRONG);
  const facts = `${countOf(lane.places.length, 'task')}, flexibility ${clock.span(lane.flexibility ?? 0)}`;
  const after = INDENT + textWidth(name, STRONG) + 10;
  return [
    element('rect', { y: -LINE_HEIGHT / 2, width, height: LINE_HEIGHT, fill: INK.sunken }),
    element('rect', { x: 6, y: -5, width: 10, height: 10, rx: 3, fill: lane.color }),
    label(name, INDENT, 0, STRONG),
    label(isContinued ? `continued; ${facts}` : facts, after, 0, SMALL, { fill: INK.muted }),
  ].join('');
}

function taskColumns({ chart, names, durations, windows, edges }: Sheet, row: Row): string {
  const [name, room] = [names[row.place], edges.name - INDENT];
  return [
    tooltip(`${name}. ${rowSentence(chart, row)}`),
    textWidth(name, BODY) <= room + 1e-6
      ? label(name, INDENT, 0, BODY)
      : labels(wrapped(name, room, TWO_LINES), INDENT, 0, TWO_LINES),
    label(durations[row.place], edges.duration, 0, BODY, { fill: INK.muted, 'text-anchor': 'end' }),
    label(windows[row.place], edges.window, 0, BODY, { 'text-anchor': 'end' }),
  ].join('');
}

function body(sheet: Sheet, lines: readonly Line[]): string {
  if (lines.length === 0) return '';
  const { chart, width, left, scale, ticks, fine } = sheet;
  const x = (time: number): number => px(left + pixelOf(scale, time));
  const height = lines.length * LINE_HEIGHT;
  const rules = lines.map(({ index }) => `M0,${index * LINE_HEIGHT}H${width}`).slice(1);
  const textOf = ({ row, band, index }: Line): string =>
    band
      ? crewHeading(sheet, band.lane, lines[index + 1].row?.place !== band.lane.places[0])
      : taskColumns(sheet, row as Row);
  return [
    line(rules.join(''), INK.sunken),
    figure(timeOffFigure(chart, lines, scale, x)),
    figure({ ...behindLines(fine, x, height), opacity: 0.4 }),
    figure(behindLines(ticks, x, height)),
    line(`M0,${height}H${width}`, INK.border),
    ...lines.map((each) =>
      moved(0, each.middle, textOf(each) + figure(lineFigure(chart, each, x, chart.end))),
    ),
    figure(overLines(chart, x, height)),
  ].join('\n');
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
  const chart = scheduleChart(shown, { ...schedule, tasks: rows, crews: lanes }, crewLooks(plan), options);
  const { margin } = shape;
  const sheet = sheetOf(chart, clock, shape.width - 2 * margin);
  const foot = footOf(legendOf(chart), [PROMISE, readingNote(clock)], sheet.width);
  const frame = { title: report.title, subject: 'Gantt', caption: captionOf(report), foot, margin } as const;
  const room = shape.height - 2 * margin - HEADING_HEIGHT - AXIS_HEIGHT - foot.height;
  const pages = pagesOf(linesOf(chart, { hasHeadings: true }), Math.max(2, Math.floor(room / LINE_HEIGHT)));
  return pages.map((page, at) => () => {
    const lines = linesBetween(chart, page);
    const pageNumber = pages.length > 1 ? `Page ${at + 1} of ${pages.length}` : '';
    const box = { x: 0, y: 0, width: sheet.width, height: AXIS_HEIGHT + lines.length * LINE_HEIGHT };
    const markup = axis(sheet) + moved(0, AXIS_HEIGHT, body(sheet, lines));
    return framed({ ...frame, pageNumber }, box, [{ ...box, markup }]).draw();
  });
}

export function writeGanttSvg(plan: Plan, schedule: ExportedSchedule, options: ExportOptions = {}): string {
  return ganttPages(plan, schedule, ONE_PICTURE, options)[0]().svg;
}
