import { expect, test } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { parsePlan } from '../../plan/parse.ts';
import { AWKWARD_NAMES, depotPlan, eventsOf, planOfNames } from '../../testing/exports.ts';
import { writeCalendar, writeCrewCalendars } from './write.ts';

const madeAt = Date.UTC(2027, 1, 14, 9, 30, 5);
const calendarOf = async (plan, options) => writeCalendar(plan, await solve(plan), { madeAt, ...options });

test('each crew gets its tasks, in floating time, from the first start to the last finish', async () => {
  const plan = depotPlan();
  const files = writeCrewCalendars(plan, await solve(plan), { madeAt });
  expect(files.map(({ name }) => name)).toEqual(['mechanics.ics', 'électriciens.ics', 'no-crew.ics']);
  expect(files[0].content).toMatch(/^BEGIN:VCALENDAR\r\nVERSION:2\.0\r\nPRODID:.*END:VCALENDAR\r\n$/s);
  const [[lift], , [milestone]] = files.map(({ content }) => eventsOf(content));
  expect(lift).toMatchObject({
    SUMMARY: 'Lift car body',
    DTSTAMP: '20270214T093005Z',
    DTSTART: '20270301T080000',
    DTEND: '20270301T150000',
    DESCRIPTION: expect.stringMatching(/from Mon 1 Mar 2027 08:00 to Mon 1 Mar 2027 10:00.*\nTakes 4 h/),
  });
  expect(milestone.DTSTART).toBe('20270303T170000');
  expect(milestone).not.toHaveProperty('DTEND');
});

test('lines hold at most 75 octets of whole characters, and text cannot break out of its line', async () => {
  const text = await calendarOf(planOfNames([...AWKWARD_NAMES, 'a\r\nEND:VEVENT\0\x7f\u2028b']));
  for (const line of text.split('\r\n')) {
    expect(Buffer.byteLength(line)).toBeLessThanOrEqual(75);
    expect(line).not.toMatch(/[\p{Cc}\p{Cs}]/u);
  }
  expect(eventsOf(text).map(({ SUMMARY }) => SUMMARY)).toEqual([...AWKWARD_NAMES, 'a END:VEVENT b']);
  expect(text).toContain(String.raw`SUMMARY:Say "hi"\, twice\; C:\\new`);
});

test('a task keeps its UID through edits, with a higher sequence, and shares it with no other', async () => {
  const plan = depotPlan();
  const before = eventsOf(await calendarOf(plan));
  const tasks = plan.tasks.map((task) => ({ ...task, name: 'Renamed', crew: 'idle' })).reverse();
  const edited = { ...plan, tasks, deadline: 40, calendar: { start: '2027-04-05' } };
  const after = eventsOf(await calendarOf(edited, { madeAt: madeAt + 60_000 })).reverse();
  const other = eventsOf(await calendarOf({ ...plan, name: 'Other depot' }));
  expect(after.map(({ UID }) => UID)).toEqual(before.map(({ UID }) => UID));
  expect(Number(after[0].SEQUENCE)).toBeGreaterThan(Number(before[0].SEQUENCE));
  expect(new Set([...before, ...other].map(({ UID }) => UID)).size).toBe(6);
});

const uidsOf = async (fields) => eventsOf(await calendarOf(parsePlan(fields))).map(({ UID }) => UID);
const job = (start, name, more) => ({
  calendar: { start },
  tasks: [{ id: '1', name, duration: 2 }],
  ...more,
});

test.each([undefined, 'Untitled plan'])(
  'plans named %s share no UID, and keep theirs through edits',
  async (name) => {
    const [first] = await uidsOf(job('2027-03-01', 'Pour', { name }));
    expect(await uidsOf(job('2028-09-04', 'Pour', { name }))).not.toContain(first);
    expect(await uidsOf(job('2027-03-01', 'Another job', { name }))).not.toContain(first);
    const tasks = [
      { id: '0', duration: 1 },
      { id: '1', name: 'Pour', duration: 5 },
    ];
    expect(await uidsOf(job('2027-03-01', '', { name, tasks, deadline: 9 }))).toContain(first);
  },
);

test('a uid tells plans of one name apart, and outlasts a new name, start and task name', async () => {
  const [first] = await uidsOf(job('2027-03-01', 'Pour', { name: 'Bridge', uid: 'a' }));
  expect(await uidsOf(job('2027-03-01', 'Pour', { name: 'Bridge', uid: 'b' }))).not.toContain(first);
  expect(await uidsOf(job('2027-04-05', 'Cast', { name: 'Viaduct', uid: 'a' }))).toEqual([first]);
});

test('a named plan has the UIDs of version 0.1, also once that name has become its uid', async () => {
  for (const more of [{ name: 'Bridge' }, { name: 'Viaduct', uid: 'Bridge' }])
    expect(await uidsOf(job('2027-03-01', 'Pour', more))).toEqual([
      '8545094bc2096970-af63ac4c86019afc@leeway',
    ]);
});

test('a plan with no dates or no tasks is refused with the reason', async () => {
  await expect(calendarOf(depotPlan({ calendar: undefined }))).rejects.toThrow(/Give it a start date/);
  await expect(calendarOf(depotPlan(), { only: new Set() })).rejects.toThrow(/no tasks/);
});
