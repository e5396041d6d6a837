import { describe, expect, test } from 'vitest';
import { crewKey } from '../../plan/outline-rows.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { paperTicks, pixelOf, screenTicks, tickLabels, withYear } from './axis.ts';
import { overrunChart, scheduleChart } from './chart.ts';
import { legendOf, lineFigure, overLines, pixelsOf } from './figures.ts';
import { linesBetween, linesOf, pagesOf } from './lines.ts';

const plan = smallPlan(
  {
    late: { duration: 2, crew: 'x', due: 9 },
    early: { duration: 3, crew: 'x', release: 1, actualStart: 1, actualFinish: 4 },
    gate: { duration: 0, crew: 'y' },
  },
  [],
);
const schedule = {
  deadline: 10,
  crews: ['x', 'idle', 'y'].map((id) => ({ id, flexibility: 1 })),
  tasks: [
    { crew: 'x', duration: 2, earliest: 4, latest: 7, window: [5, 6] },
    { crew: 'x', duration: 3, earliest: 1, latest: 4, window: [1, 1] },
    { crew: 'y', duration: 0, earliest: 10, latest: 10, window: [10, 10] },
  ],
};
const lookOf = (crew) => ({ name: crew, color: `color of ${crew}` });
const chartWith = (extras) => scheduleChart(plan, schedule, lookOf, extras);
const chart = chartWith();

const x = (time) => 10 * time;
const outlines = ({ shapes }) =>
  shapes.map(({ name, outline }) => [name, outline.d ?? [outline.x, outline.width]]);
const rowShapes = (own, place, until) =>
  outlines(lineFigure(own, { row: own.rowAt(place) }, x, until && [0, until]));
const named = (lines) => linesBetween(chart, lines).map(({ row, band }) => row?.id ?? `# ${band.name}`);

describe('lines', () => {
  test('go by crew and then by earliest start, and skip a crew with no tasks', () => {
    const lines = linesOf(chart);
    expect(named(lines)).toEqual(['early', 'late', 'gate']);
    expect(lines.bands).toMatchObject([
      { first: 0, count: 2 },
      { first: 2, count: 1 },
    ]);
    expect(linesBetween(chart, lines, 1, 3)).toMatchObject([
      { index: 1, middle: 10.5 },
      { index: 2, middle: 31.5 },
    ]);
  });

  test('keep an earlier order, unless the number of tasks has changed', () => {
    const y = { id: 'y', places: [2] };
    const first = (order) => chartWith({ order }).lanes[0].places;
    expect(first([{ id: 'x', places: [0, 1] }, y])).toEqual([0, 1]);
    expect(first([{ id: 'x', places: [0] }, y])).toEqual([1, 0]);
  });

  test('give a collapsed crew one line, which spans the tasks on show', () => {
    const collapsed = new Set([crewKey('x')]);
    const lines = linesOf(chart, { collapsed });
    expect(named(lines)).toEqual(['# x', 'gate']);
    expect(outlines(lineFigure(chart, { band: lines.bands[0] }, x))).toEqual([
      ['bar-span', 'M10,-3.5H80v9l-4,-4H14l-4,4z'],
    ]);
    const { bands } = linesOf(chart, { collapsed, only: new Set(['late']) });
    expect(bands.map(({ span }) => span())).toEqual([[5, 8]]);
  });

  test.each([
    [2, '# x,early|# x,late|# y,gate'],
    [4, '# x,early,late|# y,gate'],
    [5, '# x,early,late,# y,gate'],
  ])('on pages of %i never end in a heading, and always start with one', (size, pages) => {
    expect(
      pagesOf(linesOf(chart, { hasHeadings: true }), size)
        .map(named)
        .join('|'),
    ).toBe(pages);
  });
});

describe('shapes', () => {
  test('of a task with a window and a due date', () => {
    const bars = [
      ['bar-range', 'M40,-3v6m0,-3H90m0,-3v6'],
      ['bar-window', [50, 30]],
      ['bar-work', [50, 20]],
    ];
    expect(rowShapes(chart, 0)).toEqual([...bars, ['bar-limit', 'M90,-8m-3,0h3v16h-3']]);
    expect(rowShapes(chart, 0, 8)).toEqual(bars);
  });

  test('of a task with no width and a release, and of a milestone', () => {
    expect(rowShapes(chart, 1).slice(1)).toEqual([
      ['bar-work', [10, 30]],
      ['bar-fixed', 'M40,-8v16'],
      ['bar-limit', 'M10,-8m3,0h-3v16h3'],
    ]);
    expect(rowShapes(chart, 2)).toEqual([['bar-milestone', 'M100,-7l7,7l-7,7l-7,-7z']]);
  });

  test('of work that is thinner than a pixel can still be seen', () => {
    expect(pixelsOf(chartWith().rowAt(0).bar, (time) => time / 8)).toEqual({
      start: 0.625,
      work: 1.5,
      whole: 1.5,
    });
  });

  test('of hand-offs are drawn on the sides that they bind', () => {
    const giver = { task: 'late', time: 8, binds: true };
    const split = chartWith({ handoffs: [{ giver, taker: { task: 'gate', time: 8, binds: false } }] });
    expect(rowShapes(split, 0).at(-1)).toEqual(['bar-handoff', 'M80,-7v14l-8,-7z']);
    expect(rowShapes(split, 2)).toHaveLength(1);
    expect([chart, split].map((each) => legendOf(each).length)).toEqual([6, 8]);
  });

  test('of a running plan mark finished work, and shade the time past a lost deadline', () => {
    const run = chartWith({ progress: { now: 4, lost: [{ kind: 'deadline', limit: 8 }] } });
    expect(rowShapes(run, 0).flat()).not.toContain('bar-done');
    expect(rowShapes(run, 1).slice(0, -1)).toEqual([
      ['bar-done', [10, 30]],
      ['bar-progress', 'M10,0h30'],
    ]);
    expect(outlines(overLines(run, x, 63))).toEqual([
      ['chart-now', 'M40,0V63'],
      ['chart-late', 'M80,0V63H100V0z'],
      ['chart-limit', 'M80,0V63'],
    ]);
  });

  test('have a finish, and no deadline, where the plan has none, also while it runs', () => {
    const run = { progress: { now: 4, lost: [] } };
    const labels = [plan, { ...plan, deadline: 10 }].map(
      (own) => scheduleChart(own, schedule, lookOf, run).limit.label,
    );
    expect(labels).toEqual(['Finish', 'Deadline']);
  });

  test('of an overrun follow its chain, which cannot be collapsed', () => {
    const chain = { kind: 'due', tasks: ['early', 'gate', 'late'], starts: [1, 4, 8], limit: 9, needs: 10 };
    const overrun = overrunChart(plan, chain, lookOf);
    const { entries, bands } = linesOf(overrun, { collapsed: new Set([crewKey('x')]) });
    expect([...entries]).toEqual([1, 2, 0]);
    expect(bands.map(({ lane }) => lane.id)).toEqual(['x', 'y', 'x']);
    expect(rowShapes(overrun, 0)).toContainEqual(['bar-work', [80, 20]]);
    expect(outlines(overLines(overrun, x, 63)).at(-1)).toEqual(['chart-missed', 'M90,0V63']);
  });
});

describe('the axis', () => {
  // 400 pixels lie between the margins.
  const scale = { range: [0, 100], width: 424 };

  test('spreads its range between the margins', () => {
    expect([20, 45, 120].map((time) => pixelOf({ ...scale, range: [20, 120] }, time))).toEqual([
      12, 112, 412,
    ]);
  });

  test('keeps its labels inside it, and clear of each other and of a flag', () => {
    const ticks = screenTicks(clockOf(plan), scale);
    const middles = (width, ...taken) =>
      tickLabels(ticks, scale, () => width, [0, 436], ...taken).map((label) => label.x);
    expect(middles(30)).toEqual([15, 92, 172, 252, 332, 412]);
    expect(middles(30, [240, 320])).toEqual([15, 92, 172, 412]);
    expect(middles(70)).toEqual([35, 172, 252, 332]);
  });

  test('names the year once where its days do not', () => {
    const clock = clockOf({ ...plan, unit: 'day', calendar: { start: '2027-03-01' } });
    const labels = (range) =>
      withYear(clock, screenTicks(clock, { range, width: 280 })).map(({ label }) => label);
    expect(labels([0, 2])).toEqual(['1 Mar 2027 08:00', '13:00', '2 Mar 08:00', '13:00', '3 Mar 08:00']);
    expect(labels([0, 3])).toEqual(['Mon 1 Mar 2027', 'Tue 2 Mar', 'Wed 3 Mar', 'Thu 4 Mar']);
  });

  test('on paper shortens the labels of days until they fit', () => {
    // 1 March 2027 is a Monday. Each day has 40 pixels.
    const clock = clockOf({ ...plan, unit: 'day', calendar: { start: '2027-03-01' } });
    const labels = (letter) =>
      paperTicks(clock, { range: [0, 3], width: 144 }, (text) => letter * text.length).ticks.map(
        ({ label }) => label,
      );
    expect(labels(6)).toEqual(['1 Mar', '2 Mar', '3 Mar']);
    expect(labels(10)).toEqual(['1 Mar', '2', '3']);
  });
});
