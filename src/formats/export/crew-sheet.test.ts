import { expect, test } from 'vitest';
import { crewPlans } from '../../engine/decoupling/crew-plans.ts';
import { decouple } from '../../engine/decoupling/decouple.ts';
import { solve } from '../../engine/solve.ts';
import { reopened } from '../../testing/site-work.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { writeCrewSheet } from './crew-sheet.ts';

const DATED = { version: 2, unit: 'day', calendar: { start: '2027-03-01' } };
const sheetOf = async (plan) => writeCrewSheet(plan, (await solve(plan)).tasks);
const textsOf = (html, name) =>
  [...html.matchAll(new RegExp(`<(${name})\\b[^>]*>(.*?)</\\1>`, 'g'))].map(([, , text]) =>
    text.replace(/<.*?>/g, ''),
  );

test('work comes by date, under its id and groups, and finished work is left out', async () => {
  const pour = (group, more) => ({ name: 'Pour', duration: 5, group, ...more });
  const plan = smallPlan(
    {
      A40: pour('b2'),
      A30: pour('b1'),
      A20: { name: 'Dig', duration: 10, actualStart: 2 },
      A10: { name: 'Survey', duration: 2, actualStart: 0, actualFinish: 2 },
    },
    ['A10 A20', 'A10 A30', 'A20 A30', ['A30 A40', { lag: -1 }]],
    {
      ...DATED,
      progress: 'retained',
      now: 7,
      groups: [
        { id: 'site', name: 'Site' },
        { id: 'b1', name: 'Bridge 1', group: 'site' },
        { id: 'b2', name: 'Bridge 2', group: 'site' },
      ],
    },
  );
  const sheet = await sheetOf(plan);
  expect(textsOf(sheet, 'h2|h3')).toEqual([
    'Under way',
    'Dig A20',
    'Week of 15 Mar 2027',
    'Pour A30',
    'Week of 22 Mar 2027',
    'Pour A40',
  ]);
  expect(textsOf(sheet, 'p')).toEqual(
    expect.arrayContaining([
      'As of 10 Mar 2027. 3 tasks to do. Finished work is left out.',
      'Site › Bridge 2',
      'Start on Tue 23 Mar 2027',
      'Start up to 1 d before Pour (Bridge 1) finishes.',
    ]),
  );
  expect(sheet).not.toContain('Survey');
});

test('the coming weeks are in full, and each later task has one line', async () => {
  const ids = Array.from({ length: 60 }, (_, at) => `job${at}`);
  const links = ids.slice(1).map((id, at) => `${ids[at]} ${id}`);
  const sheet = await sheetOf(smallPlan(Object.fromEntries(ids.map((id) => [id, 0.5])), links, DATED));
  // The week of 22 March is the last that begins within three weeks, and each has ten tasks.
  expect(textsOf(sheet, 'h3')).toEqual(ids.slice(0, 40));
  expect(textsOf(sheet, 'td').filter((text) => text.startsWith('job'))).toEqual(ids.slice(40));
});

test('a week begins after the weekend of the site', async () => {
  const week = Object.fromEntries(
    ['sat', 'sun', 'mon', 'tue', 'wed', 'thu'].map((day) => [day, ['08:00-16:00']]),
  );
  const plan = smallPlan({ a: 4, b: 1 }, ['a b'], { ...DATED, calendar: { start: '2027-03-01', week } });
  expect(textsOf(await sheetOf(plan), 'h2')).toEqual(['Week of 27 Feb 2027', 'Week of 6 Mar 2027']);
});

test.each([
  [{}, 'Finish by 4, so that roof may start tile.', 'Start once wall finishes build, which is due by 4.'],
  [
    { lag: -1 },
    'Finish by 4, so that roof may start tile from 3, as they may overlap by 1 d.',
    'Start up to 1 d before wall finishes build, which is due by 4.',
  ],
  [
    { type: 'SS', lag: 2 },
    'Start by 0, so that roof may start tile from 2, after a wait of 2 d.',
    'Start at least 2 d after wall starts build, which is due by 0.',
  ],
])('a hand-off with %j is told to each crew in its own terms', async (terms, owes, waits) => {
  const tasks = { build: { duration: 4, crew: 'wall' }, tile: { duration: 3, crew: 'roof' } };
  const plan = smallPlan(tasks, [['build tile', terms]], { unit: 'day' });
  const [giver, taker] = crewPlans(plan, await decouple(plan)).map((part) => reopened(part.plan));
  expect(textsOf(await sheetOf(giver), 'p')).toContain(owes);
  expect(textsOf(await sheetOf(taker), 'p')).toContain(waits);
});
