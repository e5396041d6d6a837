// The shapes of a Gantt. Those of one line are drawn around the height 0, and the others from the top down.
import type { Tick } from '../../plan/time/ticks.ts';
import { px, type Figure, type Paint, type Sample, type Shape } from '../shapes.ts';
import type { Chart, Row, TaskTimes } from './chart.ts';
import type { Line } from './lines.ts';

/** Gives the pixel for a time. */
type Across = (time: number) => number;

const PAINTS = {
  'bar-range': { stroke: 'link' },
  'bar-window': { fill: 'tint' },
  'bar-work': { fill: 'crew' },
  'bar-fixed': { stroke: 'text', strokeWidth: 2 },
  'bar-milestone': { fill: 'crew', stroke: 'surface' },
  'bar-limit': { stroke: 'limit', strokeWidth: 1.5 },
  'bar-handoff': { fill: 'text', stroke: 'surface' },
  'bar-span': { fill: 'crew' },
  'chart-grid': { stroke: 'border' },
  'chart-now': { stroke: 'accent', strokeWidth: 2 },
  'chart-late': { fill: 'fault', fillOpacity: 0.22 },
  'chart-limit': { stroke: 'muted', strokeDasharray: '3 3' },
  'chart-missed': { stroke: 'fault', strokeDasharray: '3 3' },
} satisfies Record<string, Paint>;

export const LEAST_WORK_WIDTH = 1.5;
const FINISHED_OPACITY = 0.35;

function path(name: keyof typeof PAINTS, d: string): Shape {
  return { name, outline: { d }, paint: PAINTS[name] };
}

function bar(name: keyof typeof PAINTS, x: number, width: number): Shape {
  return { name, outline: { x, y: -6, width, height: 12, rx: 2 }, paint: PAINTS[name] };
}

/** Where a task's bar starts, the width of its work, and that of its work and its window together. */
export function barOf(
  { duration, window }: TaskTimes,
  x: Across,
): Record<'start' | 'work' | 'whole', number> {
  const start = x(window[0]);
  const work = Math.max(LEAST_WORK_WIDTH, x(window[0] + duration) - start);
  return { start, work, whole: Math.max(work, x(window[1] + duration) - start) };
}

function rangeLine(from: number, until: number): Shape {
  return path('bar-range', `M${from},-3v6m0,-3H${until}m0,-3v6`);
}

/** `mayHaveWindow` is false for work that has begun or cannot be met. That gets no mark for a width of 0. */
function taskShapes(task: TaskTimes, x: Across, mayHaveWindow: boolean): Shape[] {
  const { duration, earliest, latest, window } = task;
  const { start, work, whole } = barOf(task, x);
  const shapes = latest + duration > earliest ? [rangeLine(x(earliest), x(latest + duration))] : [];
  if (duration === 0) return [...shapes, path('bar-milestone', `M${start},-7l7,7l-7,7l-7,-7z`)];
  const hasWidth = window[1] > window[0];
  // However narrow a window is, it shows beyond the work.
  if (hasWidth) shapes.push(bar('bar-window', start, Math.max(work + 2, whole)));
  shapes.push(bar('bar-work', start, work));
  if (mayHaveWindow && !hasWidth) shapes.push(path('bar-fixed', `M${px(start + work)},-8v16`));
  return shapes;
}

/** A bracket that opens at a release, or closes at a due date. */
function bracket(x: number, isDue: boolean): Shape {
  return path('bar-limit', isDue ? `M${x},-8m-3,0h3v16h-3` : `M${x},-8m3,0h-3v16h3`);
}

/** A wedge whose flat side is the hand-off time, pointing to the side on which the task must stay. */
function wedge(x: number, gives: boolean): Shape {
  return path('bar-handoff', `M${x},-7v14l${gives ? -8 : 8},-7z`);
}

function rowFigure({ kind }: Chart, row: Row, x: Across, until: number): Figure {
  const { release, due, actuals, handoffs = [], look } = row;
  const shapes = taskShapes(row, x, kind !== 'overrun' && actuals?.actualStart === undefined);
  if (release && release <= until) shapes.push(bracket(x(release), false));
  if (due !== undefined && due <= until) shapes.push(bracket(x(due), true));
  for (const { time, gives } of handoffs) shapes.push(wedge(x(time), gives));
  const opacity = actuals?.actualFinish === undefined ? undefined : FINISHED_OPACITY;
  return { shapes, color: look.color, opacity };
}

/** A task's marks, or the span of a collapsed crew. Releases and due dates after `until` are left out. */
export function lineFigure(
  chart: Chart,
  { row, band }: Pick<Line, 'row' | 'band'>,
  x: Across,
  until = Infinity,
): Figure {
  if (row) return rowFigure(chart, row, x, until);
  if (!band?.collapsedSpan) return { shapes: [] };
  const [from, to] = band.collapsedSpan.map(x);
  const span = path('bar-span', `M${from},-3.5H${to}v9l-4,-4H${from + 4}l-4,4z`);
  return { shapes: [span], color: band.lane.color };
}

export function behindLines(ticks: readonly Tick[], x: Across, height: number): Figure {
  return { shapes: [path('chart-grid', ticks.map(({ time }) => `M${x(time)},0V${height}`).join(''))] };
}

/** The present moment, the limit, and the time by which the limit is missed. */
export function overLines({ kind, limit, end, now }: Chart, x: Across, height: number): Figure {
  const rule = `M${x(limit.time)},0V${height}`;
  const shapes = now === undefined ? [] : [path('chart-now', `M${x(now)},0V${height}`)];
  if (end > limit.time && (kind === 'overrun' || kind === 'run'))
    shapes.push(path('chart-late', `${rule}H${x(end)}V0z`));
  return { shapes: [...shapes, path(kind === 'overrun' ? 'chart-missed' : 'chart-limit', rule)] };
}

export function legendOf({ hasHandoffs, now }: Chart): Sample[] {
  const sample = (duration: number, first: number, last: number, mayHaveWindow = true): Shape[] =>
    taskShapes({ duration, earliest: first, latest: last, window: [first, last] }, Number, mayHaveWindow);
  const handoffs = [
    { text: 'Hands over by', width: 12, shapes: [wedge(10, true)] },
    { text: 'May take over from', width: 12, shapes: [wedge(2, false)] },
  ];
  const running = { text: 'Now; finished work is faded', width: 4, shapes: [path('chart-now', 'M2,-8v16')] };
  return [
    { text: 'Work, at the start of its window', width: 24, shapes: sample(22, 1, 1, false) },
    { text: 'Window width: how much later it may start', width: 24, shapes: sample(6, 1, 17) },
    { text: 'Earliest start to latest finish', width: 24, shapes: [rangeLine(1, 23)] },
    { text: 'Width 0', width: 24, shapes: sample(20, 1, 1) },
    { text: 'Milestone', width: 24, shapes: sample(0, 14, 14) },
    { text: 'Release, due', width: 16, shapes: [bracket(2, false), bracket(14, true)] },
    ...(hasHandoffs ? handoffs : []),
    ...(now === undefined ? [] : [running]),
  ];
}
