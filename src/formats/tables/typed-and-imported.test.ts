// One list of spellings, read as the editor reads a field and as the importer reads a cell.
import { describe, expect, test } from 'vitest';
import { iso } from '../../testing/calendars.ts';
import { readTable } from '../../testing/tables.ts';
import { clockOf } from '../../plan/time/clock.ts';

// Round the clock from 1970, a time in minutes is the wall time itself.
const always = ['00:00-24:00'];
const week = Object.fromEntries('mon tue wed thu fri sat sun'.split(' ').map((day) => [day, always]));
const sinceEpoch = clockOf({ unit: 'minute', calendar: { start: '1970-01-01', week } });
const hours = clockOf({ unit: 'hour' });

function attempt(read) {
  try {
    return { value: read() };
  } catch ({ message }) {
    return { error: message };
  }
}

const DURATION_READERS = {
  typed: (text) => hours.readSpan(text),
  imported: (text) =>
    attempt(() => readTable(['Task,Duration', `a,"${text}"`], { unit: 'hour' }).durations[0]),
};

const DATE_READERS = {
  typed: (text) => sinceEpoch.readMoment(text, 'start'),
  imported: (text) =>
    attempt(() => {
      const options = { unit: 'minute', workWeek: 'nonstop', startDate: '1970-01-01' };
      const rows = ['Task,Duration,Not before,Due', `a,1,"${text}",`, 'b,1,,2100-01-01'];
      return readTable(rows, options).plan.tasks[0].release;
    }),
};

describe.each(Object.entries(DURATION_READERS))('a duration that is %s', (_, read) => {
  test.each([
    ['3 working days', 24],
    ['3 business days', 24],
    ['2 work hours', 2],
    ['3 Arbeitstage', 24],
    ['3 jours ouvrés', 24],
    ['3 dias úteis', 24],
    ['2 giorni', 16],
    ['5 дней', 40],
    ['2日4時間', 20],
    ['3일', 24],
    ['1,5 uur', 1.5],
    ['1.250', 1.25],
    ['1 500', 1500],
    ['1.234,5', 1234.5],
    ['2 days, 4 hours', 20],
    ['2 day(s)', 16],
    ['~3d', 24],
    ['622 days?', 4976],
    ['1mo', 160],
    ['7:30', 7.5],
    ['1h30', 1.5],
    ['1½h', 1.5],
    ['½', 0.5],
    ['1 1/2 days', 12],
    ['PT8H30M0S', 8.5],
    ['7 edays', 40],
    ['14 Kalendertage', 80],
    ['２ｈ', 2],
  ])('%s is %d hours', (text, value) => expect(read(text)).toEqual({ value }));

  test.each([
    ['1,250', /could be 1.25 or 1250/],
    ['1d1,250h', /could be 1.25 or 1250/],
    ['1.2.3', /not a number/],
    ['2²', /duration/],
    ['1/2', /duration/],
    ['2 d 4', /duration/],
    ['3 parsecs', /duration/],
  ])('%s is refused', (text, cause) => expect(read(text).error).toMatch(cause));
});

describe.each(Object.entries(DATE_READERS))('a date that is %s', (_, read) => {
  test.each([
    ['1 Mar 99', '1999-03-01T00:00'],
    ['1 Mar 69', '2069-03-01T00:00'],
    ['3 mei 2027', '2027-05-03T00:00'],
    ['1er août 2027 à 8h30', '2027-08-01T08:30'],
    ['3 de marzo de 2027', '2027-03-03T00:00'],
    ['Tuesday, March 9th, 2027, 1:30 PM', '2027-03-09T13:30'],
    ['2027-03-09T13:05:00Z', '2027-03-09T13:05'],
    ['2027年3月9日', '2027-03-09T00:00'],
    ['20270309', '2027-03-09T00:00'],
    ['09-Mar-27 A', '2027-03-09T00:00'],
    ['01.03.2027', '2027-03-01T00:00'],
    ['13/3/27', '2027-03-13T00:00'],
    ['3/13/2027', '2027-03-13T00:00'],
    ['Thu 3/4/2027', '2027-03-04T00:00'],
  ])('%s is %s', (text, date) => expect(iso(read(text).value)).toBe(date));

  test.each([
    ['3/4/2027', /could be/],
    ['13-03-27', /could be/],
    ['29 Feb 2027', /no (such )?date/],
    ['32 Mar 27', /no (such )?date/],
    ['1 jui 2027', /date/],
    ['9 Mar 2027 25:00', /date|time/],
    ['13:00', /date/],
  ])('%s is refused', (text, cause) => expect(read(text).error).toMatch(cause));
});

test('a space in a list parts two links, and is no mark between thousands', () => {
  const { links } = readTable(['ID,Days,Predecessors', '3,1,', '200,1,', '5,1,3FS+1 200']);
  expect(links).toEqual(['3>5 FS+1', '200>5']);
});
