import { expect, test } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { readTable } from '../../testing/tables.ts';
import { parseLinkList, writeLinkList } from './link-list.ts';

/** 1 March 2027 is a Monday. */
const read = (rows) => readTable(rows, { startDate: '2027-03-01' });
const startsOf = async (rows) =>
  (await solve(read(rows).plan)).tasks.map(({ dates }) => dates.earliest.slice(8));

test.each(['2ed', '48eh', 'e2d', '2 elapsed days'])(
  'a duration of %s runs through the weekend',
  async (span) => {
    const rows = [
      'ID,Duration,Predecessors',
      'pour,5d,',
      `cure,${span},pour`,
      'strip,1d,cure',
      'clean,1d,cure FS+1d',
    ];
    expect(await startsOf(rows)).toEqual(['01T08:00', '05T17:00', '08T08:00', '09T08:00']);
  },
);

test.each([
  [['ID,Duration,Predecessors', 'a,5d,', 'b,1d,a FS+3ed']],
  [['ID,Duration,Predecessors,Lag', 'a,5d,,', 'b,1d,a,72eh']],
  [['ID,Duration', 'a,5d', 'b,1d', '', 'From,To,Lag', 'a,b,3ed']],
])('so does a lag (%#)', async (rows) => {
  expect(await startsOf(rows)).toEqual(['01T08:00', '09T08:00']);
});

test('a task in elapsed time keeps limits that lie in the weekend', async () => {
  const header = 'ID,Duration,Constraint type,Constraint date';
  expect(
    await startsOf([
      header,
      'a,2ed,Must start on,2027-03-05 12:00',
      'b,1ed,Start no earlier than,2027-03-06 10:00',
    ]),
  ).toEqual(['05T12:00', '06T10:00']);
});

test('a lag and its maximum share a calendar', () => {
  expect(() => read(['ID,Duration,Predecessors', 'a,5d,', 'b,1d,a FS+1d max 3ed'])).toThrow(
    /row 3.*both be in elapsed time/,
  );
});

test.each(['minute', 'hour', 'day', 'week'])('an elapsed lag in %ss is written as it is read', (unit) => {
  const [clock, links] = [clockOf({ unit }), [{ id: '1', lag: 3, maxLag: 4.5, lagCalendar: 'elapsed' }]];
  const resolve = (text) => (text === '1' ? text : undefined);
  expect(parseLinkList(writeLinkList(links, clock), resolve, clock, { keepsElapsed: true })).toEqual({
    value: links,
  });
});

test('with no dates there is no weekend, so a note says what was done', () => {
  const { durations, report } = readTable(['ID,Duration', 'a,7ed']);
  expect([durations, report]).toEqual([
    [5],
    expect.stringMatching(/on average, as the plan has no start date/),
  ]);
});

test('actual dates are progress, so a successor waits for the real finish', async () => {
  const header = 'ID,Duration,Predecessors,Actual start,Actual finish';
  expect(await startsOf([header, 'dig,2d,,2027-03-01,2027-03-12', 'pour,1d,dig,,'])).toEqual([
    '01T08:00',
    '15T08:00',
  ]);
});
