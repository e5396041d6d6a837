import { expect, test } from 'vitest';
import { smallPlan } from '../../testing/small-plan.ts';
import { parsePlan } from '../parse.ts';
import { withClashesSetAside, withOldestVersion } from '../versions.ts';
import { calendarOf, clockFor, hasSeveralCalendars, lagCalendarOf } from './calendars.ts';
import { wallOfMoment, withMoments } from './moments.ts';
import { isoDateTime, parseIso } from './wall-time.ts';

/** 1 March 2027 is a Monday. */
const DATED = {
  unit: 'day',
  calendar: { start: '2027-03-01T08:00' },
  calendars: [{ id: 'weekend', week: { sat: ['06:00-18:00'], sun: ['06:00-18:00'] } }],
  crews: [{ id: 'x', calendar: 'weekend' }],
};
const tasks = { a: { duration: 1, crew: 'x' }, b: { duration: 1, crew: 'x', calendar: 'plan' }, c: 1 };
const plan = smallPlan(tasks, ['a b', ['a c', { lagCalendar: 'elapsed' }], 'b c'], DATED);

test("a task follows its own calendar or its crew's, and a lag its own or its predecessor's", () => {
  expect([plan.version, hasSeveralCalendars(plan)]).toEqual([2, true]);
  expect(plan.tasks.map((task) => calendarOf(plan, task))).toEqual(['weekend', undefined, undefined]);
  const from = (link) => plan.tasks.find(({ id }) => id === link.from);
  expect(plan.links.map((link) => lagCalendarOf(plan, link, from(link)))).toEqual([
    'weekend',
    'elapsed',
    undefined,
  ]);
});

test("a day has the plan's eight hours in every calendar but elapsed time", () => {
  const afterTwoDays = (id) => isoDateTime(clockFor(plan, id).dates.wallAt(2, 'finish'));
  expect([undefined, 'weekend', 'elapsed'].map(afterTwoDays)).toEqual([
    '2027-03-02T17:00',
    '2027-03-07T10:00',
    '2027-03-03T08:00',
  ]);
});

test("a moment outside the plan's hours keeps its date, until its number is changed", () => {
  const [saturday, tuesday] = ['2027-03-06T12:00', '2027-03-02T17:00'].map(parseIso);
  const task = withMoments(plan, plan.tasks[0], { due: saturday });
  expect(task).toMatchObject({ due: 5, exactDates: { due: '2027-03-06T12:00' } });
  expect(wallOfMoment(plan, task, 'due')).toBe(saturday);
  expect(wallOfMoment(plan, { ...task, due: 2 }, 'due')).toBe(tuesday);
  expect(withMoments(plan, task, { due: tuesday })).toStrictEqual({ ...plan.tasks[0], due: 2 });
});

test.each([
  [
    { calendars: [{ id: 'weekend', week: { sat: [] } }] },
    /calendars\[0\]\.week \(calendar "weekend"\).*working hours/,
  ],
  [{ calendars: [{ id: 'weekends' }] }, /crew "x".*no calendar with the id "weekend"/],
  [{ calendars: [...DATED.calendars, { id: 'elapsed' }] }, /"elapsed" is built in/],
  [{ calendar: undefined }, /crew "x".*needs the plan to have a "calendar"/],
  [
    { tasks: [{ id: 'a', duration: 1, actualStart: 2, actualFinish: 1 }], links: [] },
    /actualFinish \(task "a"\)/,
  ],
])('a faulty calendar or date is named (%#)', (change, message) => {
  expect(() => parsePlan({ ...plan, ...change })).toThrow(message);
});

test('in a version 1 file the newer names are unknown fields, which are set aside before the version rises', () => {
  const file = { ...smallPlan({}), tasks: [{ id: 'a', duration: 1, calendar: 7, kind: 'chore' }] };
  const old = parsePlan(file);
  expect([old, calendarOf(old, old.tasks[0])]).toEqual([file, undefined]);
  const next = parsePlan(withOldestVersion({ ...withClashesSetAside(old), allowLate: true }));
  expect([next.version, next.tasks]).toEqual([
    2,
    [{ id: 'a', duration: 1, calendarInVersion1: 7, kindInVersion1: 'chore' }],
  ]);
});
