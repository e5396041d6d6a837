// The shapes of a Gantt. Those of one line are drawn around the height 0, and the others from the top down.
import { PLAN_VERSION, type Task } from '../../plan/plan.ts';
import { hasWidth, isLate } from '../../plan/time/task-text.ts';
import type { Range, Tick } from '../../plan/time/ticks.ts';
import { px, type Figure, type Paint, type Sample, type Shape } from '../shapes.ts';
import { timePerPixel, type Scale } from './axis.ts';
import type { Bar } from './bar.ts';
import { isMovable, type Chart, type Row } from './chart.ts';
import { LINE_HEIGHT, type Line } from './lines.ts';

/** Gives the pixel for a time. */
type Across = (time: number) => number;

const PAINTS = {
  'bar-range': { stroke: 'link' },
  'bar-window': { fill: 'tint' },
  'bar-work': { fill: 'crew' },
  'bar-fixed': { stroke: 'text', strokeWidth: 2 },
  'bar-late': { stroke: 'fault', strokeWidth: 1.5 },
  'bar-done': { fill: 'crew', fillOpacity: 0.35 },
  'bar-effort': { fill: 'crew', fillOpacity: 0.6 },
  'bar-mandatory': { fill: 'text' },
  'bar-milestone': { fill: 'crew', stroke: 'surface' },
  'bar-limit': { stroke: 'limit', strokeWidth: 1.5 },
  'bar-handoff': { fill: 'text', stroke: 'surface' },
  'bar-span': { fill: 'crew' },
  'chart-off': { fill: 'muted', fillOpacity: 0.16 },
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
export function pixelsOf(times: Bar, x: Across): Record<'start' | 'work' | 'whole', number> {
  const start = x(times.start);
  const work = Math.max(LEAST_WORK_WIDTH, x(times.finish) - start);
  return { start, work, whole: Math.max(work, x(times.doneBy) - start) };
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
  if (kind === 'milestone') return [...shapes, path('bar-milestone', `M${start},-7l7,7l-7,7l-7,-7z`)];
  // However narrow a window is, it shows beyond the work.
  if (freedom === 'some') shapes.push(bar('bar-window', start, Math.max(work + 2, whole)));
  shapes.push(bar('bar-work', start, work));
  if (freedom === 'zero') shapes.push(path('bar-fixed', `M${px(start + work)},-8v16`));
  return shapes;
}

/** What is done is pale up to the data date. The rest may have to wait, which leaves a gap on the thin line. */
function underWayShapes({ start, finish }: Bar, resume: number, now: number, x: Across): Shape[] {
  const width = (from: number, until: number): number => Math.max(LEAST_WORK_WIDTH, x(until) - x(from));
  return [
    ...(resume > now ? [rangeLine(x(Math.max(start, now)), x(finish))] : []),
    bar('bar-done', x(start), width(start, Math.min(now, resume))),
    bar('bar-work', x(resume), width(resume, finish)),
  ];
}

/** A line under a late task, which leaves its crew's colour to be seen. */
function lateLine(from: number, until: number): Shape {
  return path('bar-late', `M${px(Math.min(from, until - 4))},8.5H${px(Math.max(until, from + 4))}`);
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

function rowFigure({ kind, now = 0 }: Chart, row: Row, x: Across, until: number): Figure {
  const { release, due, actuals, handoffs = [], look, bar: times } = row;
  const freedom = hasWidth(row) ? 'some' : kind !== 'overrun' && isMovable(row) ? 'zero' : 'none';
  const shapes =
    times.resume === undefined || times.kind !== 'work'
      ? taskShapes(times, x, freedom)
      : underWayShapes(times, times.resume, now, x);
  if (isLate(row)) shapes.push(lateLine(x(times.resume ?? times.start), x(times.finish)));
  if (row.isMandatory)
    shapes.push(pin(x(row.task.mandatoryStart === undefined ? times.finish : times.start)));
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

/** Shades the time in which each line's task cannot work. It is empty in a plan with one calendar. */
export function timeOffFigure({ axis }: Chart, lines: readonly Line[], scale: Scale, x: Across): Figure {
  if (!axis.isShared) return { shapes: [] };
  const byCalendar = new Map<string | undefined, Range[]>();
  // Neighbours on one calendar share their shading, which keeps the path short.
  const runs: { calendar: string | undefined; top: number; bottom: number }[] = [];
  for (const { row, middle } of lines) {
    if (!row) continue;
    const [top, bottom, run] = [middle - LINE_HEIGHT / 2, middle + LINE_HEIGHT / 2, runs.at(-1)];
    if (run?.bottom === top && run.calendar === row.calendar) run.bottom = bottom;
    else runs.push({ calendar: row.calendar, top, bottom });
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

/** The present moment, the limit, and the time by which the limit is missed. */
export function overLines({ kind, limit, needs, end, now }: Chart, x: Across, height: number): Figure {
  const rule = `M${x(limit.time)},0V${height}`;
  const shapes = now === undefined ? [] : [path('chart-now', `M${x(now)},0V${height}`)];
  const until = kind === 'overrun' ? end : Math.max(needs, kind === 'run' ? (now ?? 0) : 0);
  if (until > limit.time) shapes.push(path('chart-late', `${rule}H${x(until)}V0z`));
  return { shapes: [...shapes, path(kind === 'overrun' ? 'chart-missed' : 'chart-limit', rule)] };
}

export function legendOf({ plan, axis, times, hasHandoffs, now }: Chart): Sample[] {
  function sample(
    duration: number,
    start: number,
    last: number,
    freedom: Freedom,
    kind: Bar['kind'] = 'work',
  ): Shape[] {
    const ends = { finish: start + duration, doneBy: last + duration, latestFinish: last + duration };
    return taskShapes({ kind, start, earliest: start, latest: last, ...ends }, Number, freedom);
  }
  const uses = (test: (task: Task) => boolean): boolean =>
    plan.version !== PLAN_VERSION && plan.tasks.some(test);
  const rare = [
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
  const running = {
    text: 'Data date; finished work is faded',
    width: 4,
    shapes: [path('chart-now', 'M2,-8v16')],
  };
  return [
    { text: 'Work, at the start of its window', width: 24, shapes: sample(22, 1, 1, 'none') },
    { text: 'Window width: how much later it may start', width: 24, shapes: sample(6, 1, 17, 'some') },
    { text: 'Earliest start to latest finish', width: 24, shapes: [rangeLine(1, 23)] },
    { text: 'Width 0', width: 24, shapes: sample(20, 1, 1, 'zero') },
    { text: 'Milestone', width: 24, shapes: sample(0, 14, 14, 'none', 'milestone') },
    { text: 'Release, due', width: 16, shapes: [bracket(2, false), bracket(14, true)] },
    ...rare,
    ...(hasHandoffs ? handoffs : []),
    ...(now === undefined ? [] : [running]),
  ];
}
