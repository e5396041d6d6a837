import { expect, test } from 'vitest';
import { smallPlan } from '../testing/small-plan.ts';
import { clipOf, pasteClip } from './clip.ts';
import { lastSpot } from './grouping.ts';
import { outlineOf } from './outline.ts';
import { parsePlan } from './parse.ts';
import { emptyPlan } from './plan.ts';

const source = smallPlan(
  {
    a: { duration: 4, crew: 'c1', group: 'G', release: 16, demands: { r1: 2 }, note: 'kept' },
    b: { duration: 12, crew: 'c2', group: 'G', due: 40, actualStart: 20 },
    c: { duration: 1, crew: 'c3', demands: { r2: 1 } },
  },
  [['a b', { type: 'SS', lag: 2, maxLag: 8, pinnedHandoff: 20 }], 'b c'],
  {
    unit: 'hour',
    calendar: { start: '2027-03-01' },
    crews: [{ id: 'c1', name: 'Fitters', capacity: 2 }, { id: 'c2', name: 'Painters' }, { id: 'c3' }],
    resources: [{ id: 'r1', name: 'Crane', capacity: 2 }, { id: 'r2' }],
    groups: [{ id: 'G', name: 'Bogie' }],
  },
);

/** As between two tabs. */
function paste(target, from = source, id = 'G') {
  const clip = parsePlan(JSON.parse(JSON.stringify(clipOf(from, [outlineOf(from).byId.get(id)]))));
  const pasted = pasteClip(target, clip, lastSpot(target));
  expect(parsePlan(pasted.plan)).toEqual(pasted.plan);
  return pasted;
}

test('an empty plan gets the tasks with what they need, and none of their history', () => {
  const { plan, notes } = paste(emptyPlan());
  expect(plan.tasks).toEqual([source.tasks[0], { id: 'b', duration: 12, crew: 'c2', group: 'G', due: 40 }]);
  expect(plan.links).toEqual([{ from: 'a', to: 'b', type: 'SS', lag: 2, maxLag: 8 }]);
  expect(plan).toMatchObject({
    unit: 'hour',
    calendar: source.calendar,
    crews: source.crews.slice(0, 2),
    resources: [source.resources[0]],
    groups: source.groups,
  });
  expect(notes).toEqual([]);
});

test('crews and resources are matched by name, not by id, and times are converted', () => {
  const target = smallPlan({ a: 1 }, [], {
    unit: 'day',
    calendar: { start: '2027-03-02' },
    crews: [{ id: 'c2', name: 'fitters' }],
    resources: [{ id: 'r1', name: 'Pit' }],
  });
  const { plan, notes } = paste(target);
  const [, a, b] = plan.tasks;
  // Wednesday morning and Friday evening, counted from Tuesday.
  expect([a.duration, a.release, b.duration, b.due]).toEqual([0.5, 1, 1.5, 4]);
  expect(plan.links).toEqual([{ from: a.id, to: 'b', type: 'SS', lag: 0.25, maxLag: 1 }]);
  expect([a.name, a.crew, a.demands]).toEqual(['a', 'c2', { r2: 2 }]);
  expect(plan.crews).toMatchObject([{ name: 'fitters' }, { id: b.crew, name: 'Painters' }]);
  expect(plan.resources).toMatchObject([{ name: 'Pit' }, { id: 'r2', name: 'Crane', capacity: 2 }]);
  expect(notes).toEqual(['Times were converted from hours to days.']);
});

test('dates before the plan’s start are left out, and the planner is told', () => {
  const { plan, notes } = paste(smallPlan({ x: 1 }, [], { unit: 'hour', calendar: { start: '2028-01-03' } }));
  expect([plan.tasks[1].release, plan.tasks[2].due]).toEqual([undefined, undefined]);
  expect(notes).toHaveLength(2);
});

test('a task leaves its group behind, and a time that is too large is refused', () => {
  expect(paste(emptyPlan(), source, 'b').plan.tasks[0].group).toBeUndefined();
  const huge = smallPlan({ a: 1e8 }, [], { unit: 'week' });
  expect(() => paste(smallPlan({ x: 1 }, [], { unit: 'minute' }), huge, 'a')).toThrow(
    'A time would be above',
  );
});
