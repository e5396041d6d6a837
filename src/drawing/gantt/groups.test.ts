import { describe, expect, test } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { crewKey, crewRows } from '../../plan/outline-rows.ts';
import { outlineOf } from '../../plan/outline.ts';
import { makeBridges } from '../../testing/bridges.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { arrowPaths, arrowsFigure } from './arrows.ts';
import { workAtHand } from './at-hand.ts';
import { scheduleChart } from './chart.ts';
import { linesBetween, linesOf, linesOfRows, pagesOf } from './lines.ts';

// The plan lists the roof first, though it comes last.
const plan = smallPlan(
  {
    roof: { duration: 2, group: 'house', crew: 'x' },
    dig: { duration: 3, group: 'base', crew: 'x' },
    pour: { duration: 4, group: 'base' },
    fence: 1,
  },
  ['dig pour', 'pour roof', 'dig fence'],
  { groups: [{ id: 'house' }, { id: 'base', group: 'house' }], crews: [{ id: 'x' }] },
);
const at = (crew, duration, first, last = first) => ({
  crew,
  duration,
  earliest: first,
  latest: last,
  window: [first, last],
});
const schedule = {
  deadline: 9,
  crews: ['x', null].map((id) => ({ id, flexibility: 0 })),
  tasks: [at('x', 2, 7), at('x', 3, 0), at(null, 4, 3), at(null, 1, 3, 8)],
};
const lookOf = (crew) => ({ name: crew ?? 'none', color: 'red' });
const chart = scheduleChart(plan, schedule, lookOf, { showsCritical: true });
const named = (lines) =>
  linesBetween(chart, lines)
    .map(({ row, band, depth }) => `${'.'.repeat(depth)}${row?.id ?? band.name.toUpperCase()}`)
    .join(' ');
const byGroup = (options) => linesOf(chart, { by: 'group', ...options });

describe('rows by group', () => {
  test.each([
    [{}, 'HOUSE .roof .BASE ..dig ..pour fence'],
    [{ collapsed: new Set(['base']) }, 'HOUSE .roof .BASE fence'],
    [{ only: new Set(['pour']) }, 'HOUSE .BASE ..pour'],
    [{ isByDate: true }, 'HOUSE .BASE ..dig ..pour .roof fence'],
  ])('%o', (options, expected) => expect(named(byGroup(options))).toBe(expected));

  test('have summary bars over all that they hold, on show or not', () => {
    const { bands } = byGroup({ only: new Set(['pour']) });
    expect(bands.map(({ span }) => span())).toEqual([
      [0, 9],
      [0, 7],
    ]);
  });

  test('are repeated on the next page, and keep a row below them unless they are collapsed', () => {
    const pages = (size, options) => pagesOf(byGroup(options), size).map(named);
    expect(pages(3)).toEqual(['HOUSE .roof', 'HOUSE .BASE ..dig', '.BASE ..pour fence']);
    expect(pages(3, { collapsed: new Set(['base']) })).toEqual(['HOUSE .roof .BASE', 'fence']);
  });
});

test('the table’s rows get lines, also by crew, and also where the plan is newer than the chart', () => {
  const newer = { ...plan, tasks: [{ id: 'new', duration: 1 }, ...plan.tasks] };
  const ranks = new Map([
    ['roof', 7],
    ['dig', 0],
    ['pour', 3],
    ['fence', 3],
  ]);
  const linesWith = (collapsed) =>
    linesOfRows(chart, crewRows(newer, outlineOf(newer), ranks, collapsed, undefined).list, collapsed);
  expect(named(linesWith(new Set())).replaceAll('.', '')).toBe('X dig roof NONE  pour fence');
  expect(linesWith(new Set([crewKey('x')])).bands[0].span()).toEqual([0, 9]);
});

describe('arrows', () => {
  test.each([
    ['FS', 50, 'M10,10H15V30H46', 'M50,30l-4,-3v6z'],
    ['FS', 10, 'M10,10H13V19', 'M13,23l-3,-4h6z'],
    ['FS', -20, 'M10,10H15V20H-29V30H-24', 'M-20,30l-4,-3v6z'],
    ['SS', 50, 'M10,10H5V30H46', 'M50,30l-4,-3v6z'],
    ['FF', 50, 'M10,10H59V30H54', 'M50,30l4,-3v6z'],
    ['SF', 50, 'M10,10H5V20H59V30H54', 'M50,30l4,-3v6z'],
  ])('of the type %s, to %i, leave and reach the right ends', (type, x, ...paths) => {
    expect(arrowPaths({ x: 10, y: 10 }, { x, y: 30 }, type, 10)).toEqual(paths);
  });

  test('are drawn once for each link with an end in view, and none for a row that is hidden', () => {
    const counts = (lines, selected, ...range) =>
      arrowsFigure(chart, lines, { links: plan.links, selected }, (time) => 10 * time, ...range)
        .shapes.filter(({ name }) => name !== 'arrow-head')
        .map(({ name, outline }) => `${outline.d.match(/M/g).length} ${name}`);
    expect(counts(byGroup())).toEqual(['1 arrow-plain', '2 arrow-critical']);
    expect(counts(byGroup(), new Set(['roof']), 0, 2)).toEqual(['1 arrow-selected']);
    expect(counts(byGroup({ only: new Set(['roof', 'fence']) }))).toEqual([]);
  });
});

test('a large plan opens around its data date, with the groups open that have work there', async () => {
  const road = makeBridges(400, { now: 130 });
  const { range, idleGroups } = workAtHand(scheduleChart(road, await solve(road), lookOf), 500);
  expect(range[0]).toBeLessThan(130);
  expect(range[1] - 130).toBeGreaterThan(20);
  expect(range[1] - range[0]).toBeLessThan(road.deadline / 3);
  const holds = (group, test) => road.tasks.some((task) => task.group === group && test(task));
  const underWay = road.groups.filter(({ id }) =>
    holds(id, (task) => task.actualStart >= 0 && !task.actualFinish),
  );
  expect(underWay).not.toHaveLength(0);
  expect(underWay.filter(({ id, group }) => idleGroups.has(id) || idleGroups.has(group))).toEqual([]);
  // The first bridge's piles are long done, and the last bridge's deck is far off.
  expect([...idleGroups]).toEqual(expect.arrayContaining(['B1.1', 'B10.2']));
});
