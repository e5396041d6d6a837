import { expect, test } from 'vitest';
import { smallPlan } from '../../testing/small-plan.ts';
import {
  exceptionsText,
  readExceptions,
  readShifts,
  readWeekday,
  weekdayTexts,
  weekOf,
} from './calendar-text.ts';
import { withCalendar, withUnit } from './retime.ts';

const timed = {
  ...smallPlan({ a: { duration: 16, release: 4 }, b: { duration: 2, due: 40 } }, ['a b']),
  links: [{ from: 'a', to: 'b', lag: -2, maxLag: 8 }],
  deadline: 80,
  unit: 'hour',
};

test('a new unit converts every time, and converts back exactly', () => {
  const days = withUnit(timed, 'day');
  expect(days).toMatchObject({
    deadline: 10,
    tasks: [
      { duration: 2, release: 0.5 },
      { duration: 0.25, due: 5 },
    ],
    links: [{ lag: -0.25, maxLag: 1 }],
  });
  const minutes = { ...timed, unit: 'minute' };
  expect(withUnit(withUnit(minutes, 'week'), 'minute')).toEqual(minutes);
  expect(withUnit({ ...timed, unit: undefined }, 'day').deadline).toBe(80);
  expect(() => withUnit({ ...timed, unit: 'week', deadline: 1e8 }, 'minute')).toThrow('above the limit');
});

test('a new holiday leaves the deadline on its date, with a day less to work in', () => {
  const plan = { ...timed, calendar: { start: '2027-03-01' } };
  const calendar = { start: '2027-03-01', holidays: ['2027-03-03'] };
  expect(withCalendar(plan, calendar, true)).toMatchObject({
    beforeStart: undefined,
    plan: { deadline: 72, tasks: [{ duration: 16, release: 4 }, { due: 32 }] },
  });
  expect(withCalendar(plan, calendar, false).plan.deadline).toBe(80);
  expect(withCalendar(plan, { start: '2027-03-02' }, true)).toMatchObject({
    beforeStart: '1 release',
    plan: { deadline: 72, tasks: [{ release: 0 }, { due: 32 }] },
  });
});

test('hours are read as people write them', () => {
  expect(readShifts('13-17; 8.30 - 12').value).toEqual(['08:30-12:00', '13:00-17:00']);
  expect(readShifts('9am to 5PM').value).toEqual(['09:00-17:00']);
  expect(readShifts('0-0').value).toEqual(['00:00-24:00']);
  expect(readShifts('9-5').error).toContain('24-hour clock');
  expect(readShifts('8-25').error).toContain('no such time');
  expect(readShifts('8-12 lunch').error).toContain('such as');
});

test('days off are read line by line, and written back', () => {
  const { value } = readExceptions(
    '25 dec\n\n2 Aug to 13 Aug 2028\n2027-12-24: 8:00-12\n2027-05-03/2027-05-04',
    2027,
  );
  expect(value).toEqual({
    holidays: ['2027-12-25', '2028-08-02/2028-08-13', '2027-05-03/2027-05-04'],
    specialDays: { '2027-12-24': ['08:00-12:00'] },
  });
  expect(exceptionsText(value)).toBe(
    '3 May 2027 to 4 May 2027\n24 Dec 2027: 08:00-12:00\n25 Dec 2027\n2 Aug 2028 to 13 Aug 2028',
  );
  expect(readExceptions('25 Dec\n3/4/2027', 2027).error).toMatch(/^Line 2: Day and month/);
  expect(readExceptions('24 Dec to 2 Jan 2028', 2027).error).toContain('with their years');
});

test('a night shift is typed on the day that it starts, and shown there again', () => {
  const typed = ['22-6', '', '', '', '8-12', '', '20:00-04:00'];
  const week = weekOf(typed.map((text) => readWeekday(text).value));
  expect(week).toEqual({
    mon: ['00:00-04:00', '22:00-24:00'],
    tue: ['00:00-06:00'],
    fri: ['08:00-12:00'],
    sun: ['20:00-24:00'],
  });
  expect(weekdayTexts(week)).toEqual(['22:00-06:00', '', '', '', '08:00-12:00', '', '20:00-04:00']);
  expect(readWeekday('9-5').error).toContain('24-hour clock');
});
