import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { calendars, iso } from '../../testing/calendars.ts';
import { forAll } from '../../testing/random-plans.ts';
import { UNITS } from '../plan.ts';
import { clockOf } from './clock.ts';
import { parseTypedDate } from './dates.ts';
import { timeTicks } from './ticks.ts';
import { shortWindow, windowSentence } from './window-text.ts';

// 1 March 2027 is a Monday.
const calendar = { start: '2027-03-01' };
const [hours, days] = ['hour', 'day'].map((unit) => clockOf({ unit, calendar }));

describe('typed durations', () => {
  test.each([
    ['90m', 1.5],
    ['1.5h', 1.5],
    ['1,5 uur', 1.5],
    ['2d 4h', 20],
    ['2D4H', 20],
    ['2 days, 4 hours', 20],
    ['3 wks', 120],
    ['1mo', 160],
    ['20 días', 160],
    ['622 days?', 4976],
    ['-1d 2h', -10],
    ['−30 min.', -0.5],
    [' 7 ', 7],
    ['２ｈ', 2],
  ])('%j is %d hours', (text, value) => expect(hours.readSpan(text)).toEqual({ value }));

  test.each(['', 'soon', '2 d 4', '2d -4h', '1,500', '1e999', '2²'])('%j is refused', (text) =>
    expect(hours.readSpan(text)).toHaveProperty('error'),
  );

  test('a day is as long as the calendar says, and needs a unit to mean anything', () => {
    const short = clockOf({ calendar: { ...calendar, hoursPerDay: 7.5 } });
    expect(short.readDuration('15h')).toEqual({ value: 2 });
    expect(short.readDuration('-1').error).toMatch(/negative/);
    expect(clockOf({}).readDuration('2.5')).toEqual({ value: 2.5 });
    expect(clockOf({}).readDuration('2h').error).toMatch(/times are in/);
  });
});

describe('typed dates', () => {
  test.each([
    ['2027-03-09', '2027-03-09T00:00'],
    ['2027-03-09T13:05', '2027-03-09T13:05'],
    ['9 Mar', '2027-03-09T00:00'],
    ['Tue 9 Mar 2027 13:00', '2027-03-09T13:00'],
    ['Tuesday, March 9, 2027, 1:30 PM', '2027-03-09T13:30'],
    ['9-SEPT-28 12:15am', '2028-09-09T00:15'],
    ['March 1st', '2027-03-01T00:00'],
    ['22nd March 9am', '2027-03-22T09:00'],
    ['13/3/2027', '2027-03-13T00:00'],
    ['3/13/2027', '2027-03-13T00:00'],
    ['4.4.2027', '2027-04-04T00:00'],
    ['29 Feb 2028', '2028-02-29T00:00'],
  ])('%j is %s', (text, expected) => {
    const { midnight, minutes = 0 } = parseTypedDate(text, 2027).value;
    expect(iso(midnight + minutes)).toBe(expected);
  });

  test.each([
    ['3/4/2027', /either way round/],
    ['29 Feb 2027', /no such date/],
    ['9 Mar 202', /Enter a date/],
    ['9 Mar 25:00', /no such time/],
    ['9 Mar 13:00 pm', /no such time/],
    ['2 decades', /Enter a date/],
    ['Mar', /Enter a date/],
    ['', /Enter a date/],
  ])('%j is refused', (text, cause) => expect(parseTypedDate(text, 2027).error).toMatch(cause));

  test('a date alone is the start or the end of that day, and a duration counts from the plan’s start', () => {
    expect(days.readMoment('5 Mar', 'start')).toEqual({ value: 4 });
    expect(days.readMoment('5 Mar', 'finish')).toEqual({ value: 5 });
    expect(days.readMoment('Sun 7 Mar', 'start')).toEqual({ value: 5 });
    expect(days.readMoment('2 wks', 'finish')).toEqual({ value: 10 });
    expect(days.readMoment('26 Feb', 'start').error).toMatch(/does not start until 1 Mar 2027/);
  });

  test('every time that is shown reads back as itself', () =>
    forAll(fc.tuple(calendars, fc.constantFrom(...UNITS), fc.nat(200_000)), 150, ([own, unit, far]) => {
      const clock = clockOf({ unit, calendar: own });
      const { day, [unit]: length } = clock.minutes;
      for (const minute of [0, far, far % 3000, (far % 20) * day])
        for (const edge of ['start', 'finish'])
          for (const form of ['short', 'medium', 'long']) {
            const text = clock.moment(minute / length, edge, form);
            expect(clock.readMoment(text, edge).value * length, text).toBeCloseTo(minute, 5);
          }
    }));
});

describe('windows in words', () => {
  test.each([
    [days, 2, [0, 5], '1 Mar – 8 Mar'],
    [hours, 2, [1, 5], '1 Mar 09:00–14:00'],
    [hours, 2, [1.001, 1.999], '1 Mar 09:01–09:59'],
    [hours, 2, [1.003, 1.012], '1 Mar 09:00'],
    [days, 0, [5, 5], '5 Mar'],
    [days, 2, [0.25, 262], '1 Mar 10:00 – 1 Mar 2028'],
    [clockOf({}), 2, [1 / 3, 2 / 3], '0.34–0.66'],
  ])('in short, case %#', (clock, duration, window, text) => {
    expect(shortWindow(clock, { duration, window })).toBe(text);
  });

  test('work that ends with the week is done on Friday', () => {
    expect(windowSentence(days, { duration: 2, window: [1, 3] })).toBe(
      'Start any time from Tue 2 Mar 2027 to Thu 4 Mar 2027. Done by Fri 5 Mar 2027.',
    );
  });
});

describe('the axis', () => {
  const labels = (...all) => timeTicks(...all).map(({ label }) => label);

  test('counts in round numbers, days, Mondays or months', () => {
    expect(labels(clockOf({}), [0, 0.65], 4)).toEqual(['0', '0.2', '0.4', '0.6']);
    expect(labels(days, [3, 6], 4)).toEqual(['Thu 4 Mar', 'Fri 5 Mar', 'Mon 8 Mar', 'Tue 9 Mar']);
    expect(labels(days, [0, 12], 4)).toEqual(['1 Mar 2027', '8 Mar', '15 Mar']);
    expect(labels(days, [0, 50], 4)).toEqual(['Mar 2027', 'Apr 2027', 'May 2027']);
  });

  test('marks the start of every day where it shows hours', () => {
    for (const count of [9, 12, 16, 24, 40])
      expect(timeTicks(hours, [0, 32], count).map(({ time }) => time)).toEqual(
        expect.arrayContaining([0, 8, 16, 24, 32]),
      );
  });

  test('has its marks in order, in range and never crowded', () =>
    forAll(
      fc.tuple(calendars, fc.integer({ min: -8, max: 16 }), fc.integer({ min: 4, max: 20 })),
      150,
      ([own, power, count]) => {
        const end = 1.3 * 2 ** power;
        const times = timeTicks(clockOf({ calendar: own }), [0, end], count).map(({ time }) => time);
        expect(times.every((time) => time >= 0 && time <= end + 1e-9)).toBe(true);
        expect(times.slice(1).every((time, before) => time - times[before] >= (0.69 * end) / count)).toBe(
          true,
        );
      },
    ));
});
