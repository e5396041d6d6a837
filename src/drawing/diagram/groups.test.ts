import { describe, expect, test } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { moveTasks } from '../../plan/edits.ts';
import { groupMembers } from '../../plan/groups.ts';
import { outlineOf } from '../../plan/outline.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { makeBridges } from '../../testing/bridges.ts';
import { drawer } from '../../testing/make-plan.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { layOut } from '../layout/layout.ts';
import { levelsOf, nestingOf } from '../layout/nesting.ts';
import { contains, overlaps } from '../shapes.ts';
import { arrange, gatherLinks, positionsAfterMove } from './arrangement.ts';
import { CARD_SIZE } from './card.ts';
import { cornerAt, linksWhere, packCorners } from './find.ts';
import { firstCollapsed } from './first-collapsed.ts';
import { groupText, summariseGroups } from './group-card.ts';

const laidOut = (plan, by = plan) => moveTasks(plan, layOut(by));

function treeOf(plan, only) {
  const nesting = nestingOf(outlineOf(plan), plan.links, only);
  return [nesting, levelsOf(nesting.graph)];
}

function shown(plan, collapsed = []) {
  const stored = packCorners(plan.tasks.map(({ position }) => position));
  return arrange(...treeOf(plan), new Set(collapsed), stored);
}

const cornerOf = ({ corners, places }, id) => cornerAt(corners, places.get(id));

/** Each box lies inside the frame of its group, and no frame touches anything else of that group. */
function expectNested({ entries, corners, frames, places }) {
  const boxOf = (place) => frames.get(place) ?? { ...cornerAt(corners, place), ...CARD_SIZE };
  const faults = entries.flatMap(({ id, parent }, place) => {
    const isOutside = parent && !contains(frames.get(places.get(parent.id)), boxOf(place));
    const touches = (other, at) =>
      at !== place && other.parent === parent && overlaps(boxOf(place), boxOf(at));
    return isOutside || (frames.has(place) && entries.some(touches)) ? id : [];
  });
  expect(faults).toEqual([]);
}

describe('the arrangement', () => {
  const bridges = laidOut(makeBridges(400));

  test.each([40, 400])('of %i tasks that were laid out is their stored positions', (size) => {
    const plan = laidOut(makeBridges(size));
    const open = shown(plan);
    expectNested(open);
    expect(plan.tasks.map(({ id }) => cornerOf(open, id))).toEqual(
      plan.tasks.map(({ position }) => position),
    );
  });

  test('keeps frames apart whatever is collapsed, and wherever the cards were put', () => {
    const [draw, plans] = [drawer(7), [40, 120].map((size) => laidOut(makeBridges(size)))];
    for (let run = 0; run < 30; run++) {
      const plan = plans[run % 2];
      const strays = plan.tasks.filter(() => draw(0, run % 5) === 0);
      const moved = moveTasks(
        plan,
        new Map(strays.map(({ id }) => [id, { x: draw(0, 3000), y: draw(0, 900) }])),
      );
      const collapsed = plan.groups.filter(() => run % 3 > 0 && draw(0, 3) === 0).map(({ id }) => id);
      expectNested(shown(moved, collapsed));
    }
  });

  test('closes up around collapsed groups', () => {
    const { entries, bounds } = shown(bridges, ['S1', 'S2']);
    expect(entries.map(({ id }) => id)).toEqual(['S1', 'S2']);
    expect(bounds).toMatchObject({ width: 176 + 44 + 176, height: 68 });
  });

  test('gathers a group whose stored positions know nothing of groups', () => {
    const flat = laidOut(bridges, { ...bridges, groups: [] });
    const area = ({ bounds }) => bounds.width * bounds.height;
    expect(area(shown(flat))).toBeLessThan(3 * area(shown(bridges)));
  });

  test('keeps the shape of an open group beside collapsed ones, and a card stays where it is dropped in it', () => {
    const collapsed = ['S2', 'B2', 'B1.1'];
    const [lift, formwork] = bridges.tasks.filter(({ group }) => group === 'B1.2');
    const apart = (from, to) => [to.x - from.x, to.y - from.y];
    const before = shown(bridges, collapsed);
    const [x, y] = apart(lift.position, formwork.position);
    expect(apart(cornerOf(before, lift.id), cornerOf(before, formwork.id))).toEqual([x, y]);

    const moved = moveTasks(
      bridges,
      positionsAfterMove(before, new Set([before.places.get(formwork.id)]), { x: 9, y: -300 }),
    );
    const after = shown(moved, collapsed);
    expect(apart(cornerOf(after, lift.id), cornerOf(after, formwork.id))).toEqual([x + 9, y - 300]);
    expect(moved.tasks.filter((task, at) => task !== bridges.tasks[at]).map(({ id }) => id)).toEqual([
      formwork.id,
    ]);
  });
});

describe('a collapsed group', () => {
  const task = (duration, group, more) => ({ duration, group, ...more });
  // 1 March 2027 is a Monday. The chain a, b, d takes all nine days, and c has three to spare.
  const plan = laidOut(
    smallPlan(
      { a: task(2, 'inner'), b: task(4, 'g'), c: task(1, 'g'), d: task(3, 'h'), e: task(0) },
      ['a b', 'a c', 'b d', 'c d', 'd e'],
      {
        groups: [{ id: 'g' }, { id: 'inner', group: 'g' }, { id: 'h' }, { id: 'empty' }],
        unit: 'day',
        calendar: { start: '2027-03-01' },
      },
    ),
  );

  test('hides its own links, and has one line to each other card', () => {
    const arrangement = shown(plan, ['g']);
    const { ends, gathered } = gatherLinks(arrangement, plan.links);
    const names = (at) => [0, 1].map((end) => arrangement.entries[ends[2 * at + end]].id).join(' ');
    expect(linksWhere(ends, () => true).map(names)).toEqual(['g d', 'd e']);
    expect([...gathered.values()]).toEqual([[2, 3]]);
  });

  async function textOf(changed, id, only) {
    const schedule = await solve(changed);
    const timesOf = (task) => schedule.tasks.find((each) => each.id === task);
    return groupText(
      clockOf(changed),
      summariseGroups(changed, { schedule, timesOf, followsActuals: true }, only).get(id),
    );
  }

  test('gives its count, its dates and what presses most', async () => {
    expect(await textOf(plan, 'g')).toMatchObject({
      count: '3 tasks',
      dates: '1 Mar – 8 Mar 2027',
      stateText: '2 critical',
    });
    expect(await textOf(plan, 'g', new Set(['c']))).toMatchObject({
      count: '1 of 3 tasks',
      state: undefined,
    });
    expect((await textOf({ ...plan, version: 2, allowLate: true, deadline: 8 }, 'g')).stateText).toBe(
      '2 late',
    );
    const tasks = plan.tasks.with(0, { ...plan.tasks[0], actualStart: 0, actualFinish: 2 });
    const running = { ...plan, version: 2, progress: 'retained', now: 2, tasks };
    expect(await textOf(running, 'inner')).toMatchObject({ state: 'finished', stateText: 'Done' });
    expect((await textOf(running, 'g')).sentence).toBe('3 tasks, 1 critical, 1 done, 1 Mar – 8 Mar 2027');
  });
});

describe('at first', () => {
  test('a large plan fits a screen, with work under way open and finished work collapsed', () => {
    const plan = laidOut(makeBridges(1000, { now: 110 }));
    const { entries, frames, bounds } = shown(plan, firstCollapsed(...treeOf(plan), plan.tasks));
    expect(Math.min(1140 / bounds.width, 410 / bounds.height)).toBeGreaterThan(0.6);
    const tasksOf = (id) =>
      groupMembers(plan)
        .get(id)
        .map((at) => plan.tasks[at]);
    const open = [...frames.keys()].map((place) => tasksOf(entries[place].id));
    expect(
      open.flat().some((task) => task.actualStart !== undefined && task.actualFinish === undefined),
    ).toBe(true);
    expect(open.filter((tasks) => tasks.every(({ actualFinish }) => actualFinish !== undefined))).toEqual([]);
    expect(tasksOf('B1').every(({ actualFinish }) => actualFinish !== undefined)).toBe(true);
  });

  test('a filter that leaves few tasks has every group open', () => {
    const plan = makeBridges(1000);
    const only = new Set(plan.tasks.filter(({ name }) => name === 'Parapets').map(({ id }) => id));
    expect(firstCollapsed(...treeOf(plan, only), plan.tasks).size).toBe(0);
  });
});
