// Small files whose right values were worked out by hand, by the rules of their tools. 1 March 2027 is a Monday.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { MODES } from '../../plan/modes.ts';
import { imported } from '../../testing/project-files.ts';

const sample = (name) => imported(readFileSync(new URL(`samples/${name}`, import.meta.url)));

async function solved(name, options) {
  const schedule = await solve(sample(name).plan, options);
  return { ...schedule, task: Object.fromEntries(schedule.tasks.map((task) => [task.id, task])) };
}

test.each([
  ['weekend-only-work.xer', 'C', '2027-03-08T08:00'],
  ['elapsed-weekend.xml', '3', '2027-03-08T08:00'],
  ['retained-logic.xer', 'C', '2027-03-22T08:00'],
  ['remaining-duration.xer', 'A20', '2027-03-11T08:00'],
  ['future-actual.xer', 'A', '2027-03-01T08:00'],
  ['mandatory.xer', 'C', '2027-03-03T08:00'],
  ['honor-constraints.xml', '3', '2027-03-03T08:00'],
  ['as-late-as-possible.xer', 'A', '2027-03-05T08:00'],
  ['old.gan', '1', '2005-05-30T08:00'],
])('in %s, task %s can start on %s', async (name, id, start) => {
  expect((await solved(name)).task[id].dates.earliest).toBe(start);
});

test.each([
  ['negative-float.xer', { A: -32, E: -32, S: 0 }],
  ['level-of-effort.xer', { B: 32 }],
])('in %s the floats are %o', async (name, floats) => {
  const { task } = await solved(name);
  expect(Object.fromEntries(Object.keys(floats).map((id) => [id, task[id].floatHours]))).toEqual(floats);
});

test.each(['mandatory.xer', 'honor-constraints.xml'])('in %s the first link is overruled', async (name) => {
  expect((await solved(name)).overruledLinks).toEqual([0]);
});

test('a task on a calendar of Mondays and Tuesdays must start by Tuesday', async () => {
  expect((await solved('second-calendar.xer')).task.A.dates.latest).toBe('2027-03-02T08:00');
});

test.each(MODES)('a lag of 48 hours round the clock holds in %s for every choice of starts', async (mode) => {
  const { A, B } = (await solved('round-the-clock-lag.xer', { mode })).task;
  const hours = (Date.parse(`${B.dates.window[0]}Z`) - Date.parse(`${A.dates.doneBy}Z`)) / 3_600_000;
  expect(hours).toBeGreaterThanOrEqual(48);
});

test('a task neither starts nor works while its crew is on leave', async () => {
  const { plan } = sample('crew-holiday.xml');
  expect([plan.crews, plan.calendars[0].holidays]).toEqual([
    [{ id: 'Crew A', calendar: 'Crew A' }],
    ['2027-03-08/2027-03-12'],
  ]);
  // Started on Friday 5 March, its second day is Monday 15 March.
  const [a] = (await solve({ ...plan, tasks: plan.tasks.with(0, { ...plan.tasks[0], chosenStart: 4 }) }))
    .tasks;
  expect(a.dates).toMatchObject({
    window: ['2027-03-05T08:00', '2027-03-05T08:00'],
    doneBy: '2027-03-15T17:00',
  });
});

test('days and months in a duration are the project’s own', () => {
  const durations = (name) => sample(name).plan.tasks.map(({ duration }) => duration);
  expect(['duration-days.xml', 'duration-month.xml'].map(durations)).toEqual([[5, 1.5], [20]]);
});

test('a byte-order mark in a note says nothing of the encoding', () => {
  expect(sample('notes-bom.xer').task.A10.name).toBe('Pay the £50 fee');
});

test.each(['negative-float.xer', 'retained-logic.xer', 'honor-constraints.xml'])(
  '%s needs one calendar, and gets one',
  (name) => {
    expect(JSON.stringify(sample(name).plan)).not.toMatch(/"(calendars|lagCalendar|exactDates|chosenStart)"/);
  },
);
