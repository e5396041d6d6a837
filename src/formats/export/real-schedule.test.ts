// What the writers make of a plan with several calendars, progress and a missed due date.
import Papa from 'papaparse';
import readXlsxFile from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { eventsOf, slabPlan } from '../../testing/exports.ts';
import { writeCalendar } from '../icalendar/write.ts';
import { writeExport } from '../write-export.ts';
import { writeWorkbook } from '../xlsx/write.ts';
import { writeCrewSheet } from './crew-sheet.ts';
import { captionOf, reportOf } from './report.ts';

const plan = slabPlan();
const schedule = await solve(plan);

test('the CSV has each task’s dates and width on its own calendar, its progress and its float', async () => {
  const { content, note } = await writeExport('csv', { plan, schedule });
  const [dig, pour, cure, paint] = Papa.parse(content, { header: true }).data;
  expect(dig).toMatchObject({ Status: 'Done', 'Done by': '2027-03-01 17:00', 'Float (h)': '' });
  expect(pour).toMatchObject({
    Status: 'Under way',
    'Start from': '2027-03-02 08:00',
    'Rest starts': '2027-03-04 08:00',
    'Done by': '2027-03-05 17:00',
  });
  expect(cure).toMatchObject({
    Calendar: 'Elapsed time',
    'Start by': '2027-03-05 17:00',
    'Done by': '2027-03-07 17:00',
    'Float (h)': '-24',
    Misses: 'Due date',
  });
  expect(paint).toMatchObject({
    Calendar: 'Saturdays',
    'Start from': '2027-03-06 06:00',
    'Start by': '2027-03-13 06:00',
    'Done by': '2027-03-13 14:00',
    'Window width (d)': '1',
    'Latest start': '2027-03-13 06:00',
  });
  expect(note).toMatch(/misses 1 limit.*not proved optimal/);
});

test('the workbook lists what is late, and says that the total is not proved', async () => {
  const sheets = await readXlsxFile(Buffer.from(await writeWorkbook(plan, schedule)));
  const rowsOf = (name) => sheets.find(({ sheet }) => sheet === name).data;
  expect(rowsOf('Late')[1].slice(0, 4)).toEqual(['cure', 'cure', 'Due date', 1]);
  expect(rowsOf('Overview').flat().join(' ')).toMatch(/Limits missed 1.*not proved optimal/);
});

test('calendar events lie on the wall clock', () => {
  const [, pour, cure, paint] = eventsOf(writeCalendar(plan, schedule));
  expect([cure.DTSTART, cure.DTEND, paint.DTSTART, paint.DTEND]).toEqual(
    ['05T17', '07T17', '06T06', '13T14'].map((time) => `202703${time}0000`),
  );
  expect(pour.DESCRIPTION).toMatch(/rest starts on Thu 4 Mar 2027 08:00\. Expected to end on Fri 5 Mar 2027/);
  expect(cure.DESCRIPTION).toMatch(/2 d of elapsed time.\nLate: its float is [-−]24 h/);
});

test('the crew’s sheet and a picture’s caption say the same', () => {
  expect(writeCrewSheet(plan, schedule.tasks)).toMatch(
    /Start from Sat 6 Mar 2027 06:00 to Sat 13 Mar 2027 06:00.*Lasts 1 d on the calendar Saturdays/,
  );
  expect(captionOf(reportOf(plan, schedule))).toMatch(
    /As of 3 Mar.*flexibility 1 d, not proved optimal.*1 limit missed/,
  );
});
