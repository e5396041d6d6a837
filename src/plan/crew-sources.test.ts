import { expect, test } from 'vitest';
import { buildNetwork } from '../engine/network/network.ts';
import { forAll, sitePlans } from '../testing/random-plans.ts';
import { smallPlan } from '../testing/small-plan.ts';
import { crewsFrom, crewSources, promiseOf, withCrews } from './crew-sources.ts';
import { parsePlan } from './parse.ts';
import { calendarOf } from './time/calendars.ts';

const sourceOf = (plan, name) => crewSources(plan).find(({ label }) => label === name);
const made = (plan, name, replaces = false) =>
  withCrews(plan, crewsFrom(plan, sourceOf(plan, name), replaces));
const crewsOf = ({ crews, tasks }) => tasks.map(({ crew }) => crews.find(({ id }) => id === crew)?.name);

const site = (welders = {}) =>
  smallPlan(
    {
      a: { duration: 1, group: 'steel1', activityCodes: { Trade: 'Welders ', Zone: 'A' } },
      b: { duration: 1, group: 'steel2', activityCodes: { Trade: 'Riggers', Zone: 'B' }, crew: 'c2' },
      c: {
        duration: 1,
        group: 'north',
        activityCodes: { Trade: 'riggers', Zone: 'C' },
        demands: { r: 0, s: 2 },
      },
      d: { duration: 1, activityCodes: 'from an older file' },
    },
    [],
    {
      crews: [{ id: 'c2', name: 'Welders', ...welders }],
      resources: [{ id: 'r' }, { id: 's', name: 'Crane' }],
      groups: [
        { id: 'north', name: 'North' },
        { id: 'south', name: 'South' },
        { id: 'steel1', name: 'Steel', group: 'north' },
        { id: 'steel2', name: 'Steel', group: 'south' },
      ],
    },
  );

test.each([
  ['Groups at level 1', false, ['North', 'Welders', 'North', undefined]],
  ['Groups at level 2', true, ['Steel', 'Steel', 'North', undefined]],
  ['Trade', false, ['Welders', 'Welders', 'riggers', undefined]],
  ['Trade', true, ['Welders', 'Riggers', 'Riggers', undefined]],
  ['First resource', true, [undefined, 'Welders', 'Crane', undefined]],
])('crews from %s, replacing %s', (name, replaces, crews) => {
  const plan = parsePlan(made(site(), name, replaces));
  expect(crewsOf(plan)).toEqual(crews);
  expect(plan.crews.map((crew) => crew.name).sort()).toEqual([...new Set(crews)].filter(Boolean).sort());
  expect(new Set(plan.crews.map(({ color }) => color)).size).toBe(plan.crews.length);
});

test('no task joins or leaves a crew that has a capacity', () => {
  expect(crewsOf(made(site({ capacity: 1 }), 'Trade', true))).toEqual([
    'Welders (2)',
    'Welders',
    'riggers',
    undefined,
  ]);
});

test('a code that names trades is the best guess', () => {
  const plan = site();
  const promise = (source) => promiseOf(source, crewsFrom(plan, source, true));
  expect(crewSources(plan).sort((a, b) => promise(b) - promise(a))[0].label).toBe('Trade');
});

test('every task keeps its calendar and its earliest and latest start', async () => {
  await forAll(sitePlans(), 40, (drawn) => {
    const trades = ['c1', 'c2', 'new', 'c3'];
    const tasks = drawn.tasks.map((task, at) => ({ ...task, activityCodes: { Trade: trades[at % 4] } }));
    const plan = { ...drawn, tasks };
    const next = made(plan, 'Trade', true);
    expect(next.tasks.map((task) => calendarOf(next, task))).toEqual(
      tasks.map((task) => calendarOf(plan, task)),
    );
    const [before, after] = [plan, next].map((each) => buildNetwork(each, '+10%'));
    expect([after.earliest, after.latest]).toEqual([before.earliest, before.latest]);
  });
});
