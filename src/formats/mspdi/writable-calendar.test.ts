import { expect, test } from 'vitest';
import { parsePlan } from '../../plan/parse.ts';
import { readPlan } from '../read-plan.ts';
import { writeExport } from '../write-export.ts';

// The shortest break is the half hour before the last shift.
const SIX = ['06:00-07:00', '08:00-09:00', '10:00-11:00', '12:00-13:00', '14:00-15:00', '15:30-16:30'];
const planOn = (calendar) =>
  parsePlan({ unit: 'hour', calendar, tasks: [{ id: 'a', duration: 6, release: 0.25, due: 20 }] });
const hoursIn = (xml) =>
  [...xml.matchAll(/<WorkingTimes>(.*?)<\/WorkingTimes>/gs)].map(([, day]) =>
    day.match(/\d\d:\d\d(?=:00<)/g).join(' '),
  );

test('a day of six shifts is written as five of the same hours in all, with a note', async () => {
  const plan = planOn({ start: '2027-03-01', week: { mon: SIX }, specialDays: { '2027-03-02': SIX } });
  const { content, note } = await writeExport('plan-xml', { plan });
  const five = '06:00 07:00 08:00 09:00 10:00 11:00 12:00 13:00 14:00 16:00';
  expect(hoursIn(content)).toEqual([five, five]);
  expect(note).toMatch(/allows 5 shifts a day/);
  expect(content).toContain(`<Notes>${note}`);
});

test.each([
  ['2027-03-01', '2027-03-01T06:00:00'],
  ['2027-03-01T16:00', '2027-03-01T15:30:00'],
])('such a plan that starts on %s opens again as it was', async (start, written) => {
  const plan = planOn({ start, week: { mon: SIX } });
  const { content } = await writeExport('plan-xml', { plan });
  expect(content).toContain(`<StartDate>${written}<`);
  expect(readPlan(Buffer.from(content)).plan).toEqual(plan);
});

test('five shifts need no note', async () => {
  const plan = planOn({ start: '2027-03-01', week: { mon: SIX.slice(1) } });
  expect((await writeExport('plan-xml', { plan })).note).toBeUndefined();
});
