// The shapes of a Gantt. Those of one line are drawn around the height 0, and the others from the top down.
import { PLAN_VERSION, type Task } from '../../plan/plan.ts';
import { hasWidth, isLate } from '../../plan/time/task-text.ts';
import type { Range, Tick } from '../../plan/time/ticks.ts';
import { px, type Figure, type Paint, type Sample, type Shape } from '../shapes.ts';
import { timePerPixel, type Scale } from './axis.ts';
import type { Bar } from './bar.ts';
import { isMovable, type Chart, type Row } from './chart.ts';
import type { Line } from './lines.ts';

/** Gives the pixel for a time. */
export type Across = (time: number) => number;

const PAINTS = {
  'bar-range': { stroke: 'link' },
  'bar-window': { fill: 'tint' },
  'bar-work': { fill: 'crew' },
  'bar-fixed': { stroke: 'text', strokeWidth: 2 },
  'bar-late': { stroke: 'fault', strokeWidth: 1.5 },
  'bar-done': { fill: 'link', fillOpacity: 0.5 },
  'bar-progress': { stroke: 'muted', strokeWidth: 2 },
  'bar-reached': { fill: 'muted', stroke: 'surface' },
  'bar-critical': { stroke: 'fault', strokeWidth: 1.5 },
  'bar-effort': { fill: 'crew', fillOpacity: 0.6 },
  'bar-mandatory': { fill: 'text' },
  'bar-milestone': { fill: 'crew', stroke: 'surface' },
  'bar-limit': { stroke: 'limit', strokeWidth: 1.5 },
  'bar-handoff': { fill: 'text', stroke: 'surface' },
  'bar-span': { fill: 'crew' },
  'bar-summary': { fill: 'muted' },
  'bar-beyond': { stroke: 'link', strokeWidth: 1.5 },
  'chart-off': { fill: 'muted', fillOpacity: 0.16 },
  'chart-grid': { stroke: 'border' },
  'chart-now': { stroke: 'accent', strokeWidth: 2 },
  'chart-late': { fill: 'fault', fillOpacity: 0.22 },
  'chart-limit': { stroke: 'muted', strokeDasharray: '3 3' },
  'chart-missed': { stroke: 'fault', strokeDasharray: '3 3' },
} satisfies Record<string, Paint>;

export const LEAST_WORK_WIDTH = 1.5;

function path(name: keyof typeof PAINTS, d: string): Shape {
  return { name, outline: { d }, paint: PAINTS[name] };
}

function bar(name: keyof typeof PAINTS, x: number, width: number): Shape {
  return { name, outline: { x, y: -6, width, height: 12, rx: 2 }, paint: PAINTS[name] };
}

/** Where a task's bar starts, the width of its work, and that of its work and its window together. */
export function pixelsOf(times: Bar, x: Across): Record<'start' | 'work' | 'whole', number> {
  const start = x(times.start);
  const work = Math.max(LEAST_WORK_WIDTH, x(times.finish) - start);
  return { start, work, whole: Math.max(work, x(times.doneBy) - start) };
}

function diamond(x: number, size = 7): string {
  return `M${x},${-size}l${size},${size}l${-size},${size}l${-size},${-size}z`;
}

function rangeLine(from: number, until: number): Shape {
  return path('bar-range', `M${from},-3v6m0,-3H${until}m0,-3v6`);
}

/** How wide a window is. Work that has begun, is dictated or cannot be met has none, and gets no mark for a width of 0. */
type Freedom = 'some' | 'zero' | 'none';

function taskShapes(times: Bar, x: Across, freedom: Freedom): Shape[] {
  const { kind, earliest, latestFinish } = times;
  const { start, work, whole } = pixelsOf(times, x);
  if (kind === 'effort') return [path('bar-effort', `M${start},-2h${px(work)}v4H${start}z`)];
  const shapes = latestFinish > earliest ? [rangeLine(x(earliest), x(latestFinish))] : [];
  if (kind === 'milestone') return [...shapes, path('bar-milestone', diamond(start))];
  // However narrow a window is, it shows beyond the work.
  if (freedom === 'some') shapes.push(bar('bar-window', start, Math.max(work + 2, whole)));
  shapes.push(bar('bar-work', start, work));
  if (freedom === 'zero') shapes.push(path('bar-fixed', `M${px(start + work)},-8v16`));
  return shapes;
}

/** Work that is done is grey with a line through it, so that only what is left has its crew's colour. */
function doneShapes(from: number, until: number): Shape[] {
  const width = Math.max(LEAST_WORK_WIDTH, until - from);
  return [bar('bar-done', from, width), path('bar-progress', `M${px(from)},0h${px(width)}`)];
}

/** A red line around the work that is left, clear of it so that it shows on any crew's colour. */
function criticalOutline({ kind, start, resume = start, finish }: Bar, x: Across): Shape {
  if (kind === 'milestone') return path('bar-critical', diamond(x(start), 9));
  const width = Math.max(LEAST_WORK_WIDTH, x(finish) - x(resume)) + 3;
  const outline = { x: x(resume) - 1.5, y: -7.5, width, height: 15, rx: 3 };
  return { name: 'bar-critical', outline, paint: PAINTS['bar-critical'] };
}

/** What is done runs up to the data date. The rest may have to wait, which leaves a gap on the thin line. */
function underWayShapes({ start, finish }: Bar, resume: number, now: number, x: Across): Shape[] {
  return [
    ...(resume > now ? [rangeLine(x(Math.max(start, now)), x(finish))] : []),
    ...doneShapes(x(start), x(Math.min(now, resume))),
    bar('bar-work', x(resume), Math.max(LEAST_WORK_WIDTH, x(finish) - x(resume))),
  ];
}

function finishedShapes({ kind, start, finish }: Bar, x: Across): Shape[] {
  return kind === 'milestone' ? [path('bar-reached', diamond(x(start)))] : doneShapes(x(start), x(finish));
}

/** A line under a late task, which leaves its crew's colour to be seen. */
function lateLine(from: number, until: number): Shape {
  return path('bar-late', `M${px(Math.min(from, until - 4))},9.5H${px(Math.max(until, from + 4))}`);
}

function pin(x: number, tip = -5): Shape {
  return path('bar-mandatory', `M${x},${tip}l-3.5,-5h7z`);
}

/** A bracket that opens at a release, or closes at a due date. */
function bracket(x: number, isDue: boolean): Shape {
  return path('bar-limit', isDue ? `M${x},-8m-3,0h3v16h-3` : `M${x},-8m3,0h-3v16h3`);
}

/** A wedge whose flat side is the hand-off time, pointing to the side on which the task must stay. */
function wedge(x: number, gives: boolean): Shape {
  return path('bar-handoff', `M${x},-7v14l${gives ? -8 : 8},-7z`);
}

function rowFigure({ kind, now = 0 }: Chart, row: Row, x: Across, [from, until]: Range): Figure {
  const { release, due, actuals, handoffs = [], look, bar: times } = row;
  const freedom = hasWidth(row)
    ? 'some'
    : kind !== 'overrun' && isMovable(row) && times.finish <= until + 1e-6
      ? 'zero'
      : 'none';
  const shapes =
    actuals?.actualFinish !== undefined && times.kind !== 'effort'
      ? finishedShapes(times, x)
      : times.resume === undefined || times.kind !== 'work'
        ? taskShapes(times, x, freedom)
        : underWayShapes(times, times.resume, now, x);
  if (row.isCritical) shapes.push(criticalOutline(times, x));
  if (isLate(row)) shapes.push(lateLine(x(times.resume ?? times.start), x(times.finish)));
  if (row.isMandatory)
    shapes.push(pin(x(row.task.mandatoryStart === undefined ? times.finish : times.start)));
  if (release && release >= from && release <= until) shapes.push(bracket(x(release), false));
  if (due !== undefined && due >= from && due <= until) shapes.push(bracket(x(due), true));
  for (const { time, gives } of handoffs) shapes.push(wedge(x(time), gives));
  return { shapes, color: look.color };
}

/** A task's marks, or the summary bar of a crew or a group. Releases and due dates outside `range` are left out. */
export function lineFigure(
  chart: Chart,
  { row, band }: Pick<Line, 'row' | 'band'>,
  x: Across,
  range: Range = [-Infinity, Infinity],
): Figure {
  if (row) return rowFigure(chart, row, x, range);
  const span = band?.span?.();
  if (!span) return { shapes: [] };
  const [from, to] = span.map(x);
  const outline =
    to - from < 8
      ? `M${from},-3.5H${Math.max(to, from + 2)}v9H${from}z`
      : `M${from},-3.5H${to}v9l-4,-4H${from + 4}l-4,4z`;
  return { shapes: [path(band?.color ? 'bar-span' : 'bar-summary', outline)], color: band?.color };
}

/** Points the way to each bar that lies wholly outside the times in view. */
export function beyondFigure(lines: readonly Line[], { range, width }: Scale): Figure {
  const marks = lines.map(({ row, band, middle }) => {
    const [from, until] = row ? [row.bar.start, row.bar.doneBy] : (band?.span?.() ?? range);
    if (until < range[0]) return `M7,${middle - 3}l-3,3l3,3`;
    return from > range[1] ? `M${width - 7},${middle - 3}l3,3l-3,3` : '';
  });
  return { shapes: [path('bar-beyond', marks.join(''))] };
}

/** Shades the time in which each line's task cannot work. It is empty in a plan with one calendar. */
export function timeOffFigure({ axis }: Chart, lines: readonly Line[], scale: Scale, x: Across): Figure {
  if (!axis.isShared) return { shapes: [] };
  const byCalendar = new Map<string | undefined, Range[]>();
  // Neighbours on one calendar share their shading, which keeps the path short.
  const runs: { calendar: string | undefined; top: number; bottom: number }[] = [];
  for (const { row, middle, height } of lines) {
    // A heading has the plan's own calendar, so that the stripes run on.
    const calendar = row?.calendar;
    const [top, bottom, run] = [middle - height / 2, middle + height / 2, runs.at(-1)];
    if (run?.bottom === top && run.calendar === calendar) run.bottom = bottom;
    else runs.push({ calendar, top, bottom });
  }
  const boxes = runs.flatMap(({ calendar, top, bottom }) => {
    const stretches = byCalendar.get(calendar) ?? axis.timeOff(calendar, scale.range, timePerPixel(scale));
    byCalendar.set(calendar, stretches);
    return stretches.map(
      ([from, until]) => `M${px(x(from))},${top}H${px(x(until))}V${bottom}H${px(x(from))}z`,
    );
  });
  return { shapes: boxes.length > 0 ? [path('chart-off', boxes.join(''))] : [] };
}

export function behindLines(ticks: readonly Tick[], x: Across, height: number): Figure {
  return { shapes: [path('chart-grid', ticks.map(({ time }) => `M${x(time)},0V${height}`).join(''))] };
}

/** The present moment, the limit, and the time by which the limit is missed. A limit after `last` is left out. */
export function overLines(
  { kind, limit, needs, end, now }: Chart,
  x: Across,
  height: number,
  last = Infinity,
): Figure {
  const rule = `M${x(limit.time)},0V${height}`;
  const shapes = now === undefined ? [] : [path('chart-now', `M${x(now)},0V${height}`)];
  if (limit.time > last) return { shapes };
  const until = kind === 'overrun' ? end : Math.max(needs, kind === 'run' ? (now ?? 0) : 0);
  if (until > limit.time) shapes.push(path('chart-late', `${rule}H${x(until)}V0z`));
  return { shapes: [...shapes, path(kind === 'overrun' ? 'chart-missed' : 'chart-limit', rule)] };
}

function sampleBar(duration: number, start: number, last: number): Bar {
  const ends = { finish: start + duration, doneBy: last + duration, latestFinish: last + duration };
  return { kind: 'work', start, earliest: start, latest: last, ...ends };
}

export function legendOf({ plan, axis, times, hasHandoffs, showsCritical, now }: Chart): Sample[] {
  function sample(
    duration: number,
    start: number,
    last: number,
    freedom: Freedom,
    kind: Bar['kind'] = 'work',
  ): Shape[] {
    return taskShapes({ ...sampleBar(duration, start, last), kind }, Number, freedom);
  }
  const uses = (test: (task: Task) => boolean): boolean =>
    plan.version !== PLAN_VERSION && plan.tasks.some(test);
  const rare = [
    showsCritical && { text: 'Critical', width: 18, shapes: [criticalOutline(sampleBar(14, 2, 2), Number)] },
    axis.isShared && { text: 'Time off', width: 12, shapes: [path('chart-off', 'M0,-8h12v16H0z')] },
    plan.allowLate &&
      times.some(isLate) && { text: 'Late', width: 16, shapes: [path('bar-late', 'M0,0H16')] },
    uses(({ kind }) => kind === 'level-of-effort') && {
      text: 'Level of effort',
      width: 18,
      shapes: sample(16, 1, 1, 'none', 'effort'),
    },
    uses((task) => (task.mandatoryStart ?? task.mandatoryFinish) !== undefined) && {
      text: 'Mandatory date',
      width: 8,
      shapes: [pin(4, 3)],
    },
  ].filter((each) => typeof each === 'object');
  const handoffs = [
    { text: 'Hands over by', width: 12, shapes: [wedge(10, true)] },
    { text: 'May take over from', width: 12, shapes: [wedge(2, false)] },
  ];
  const running = [
    { text: 'Done', width: 18, shapes: doneShapes(1, 17) },
    { text: 'Data date', width: 4, shapes: [path('chart-now', 'M2,-8v16')] },
  ];
  return [
    { text: 'Work, at the start of its window', width: 24, shapes: sample(22, 1, 1, 'none') },
    { text: 'Window width: how much later it may start', width: 24, shapes: sample(6, 1, 17, 'some') },
    { text: 'Float: earliest start to latest finish', width: 24, shapes: [rangeLine(1, 23)] },
    { text: 'Width 0', width: 24, shapes: sample(20, 1, 1, 'zero') },
    { text: 'Milestone', width: 24, shapes: sample(0, 14, 14, 'none', 'milestone') },
    { text: 'Release, due', width: 16, shapes: [bracket(2, false), bracket(14, true)] },
    ...rare,
    ...(hasHandoffs ? handoffs : []),
    ...(now === undefined ? [] : running),
  ];
}
