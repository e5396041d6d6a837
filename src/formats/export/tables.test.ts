import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import readXlsxFile from 'read-excel-file/node';
import { describe, expect, test } from 'vitest';
import { replan } from '../../engine/run/replan.ts';
import { solve } from '../../engine/solve.ts';
import { AWKWARD_NAMES, depotPlan, elementsOf, planOfNames } from '../../testing/exports.ts';
import { forAll, plans } from '../../testing/random-plans.ts';
import { noteOnChangedIds, writeScheduleCsv } from '../csv/write-schedule.ts';
import { sheetNames } from '../xlsx/sheet-names.ts';
import { writeWorkbook } from '../xlsx/write.ts';

const ADDED = [{ from: 'lift', to: 'swap', resource: 'crane' }];
const withCrane = () => ({ ...depotPlan(), resources: [{ id: 'crane', name: 'Crane' }] });
const recordsOf = (csv, delimiter = ',') =>
  Papa.parse(csv, { header: true, skipEmptyLines: true, delimiter }).data;

describe('CSV', () => {
  test('has dates, groups and added links, after a mark that tells Excel it is UTF-8', async () => {
    const plan = withCrane();
    const csv = writeScheduleCsv(plan, { ...(await solve(plan)), addedLinks: ADDED });
    expect(csv).toMatch(/^\ufeffTask ID,.*\r\n/);
    expect(recordsOf(csv)[1]).toEqual({
      'Task ID': 'swap',
      Task: 'Swap bogie',
      Crew: 'Électriciens',
      Group: 'Car 1 > Bogie',
      'Duration (h)': '2.5',
      'Start from': '2027-03-01 15:00',
      'Start by': '2027-03-03 14:30',
      'Done by': '2027-03-03 17:00',
      'Window width (h)': '15.5',
      'Earliest start': '2027-03-01 15:00',
      'Latest start': '2027-03-03 14:30',
      'Waits for capacity after': 'Lift car body (Crane)',
    });
  });

  test('has decimal commas along with semicolons', async () => {
    const plan = depotPlan({ calendar: undefined });
    const [, swap] = recordsOf(writeScheduleCsv(plan, await solve(plan), { separator: ';' }), ';');
    expect(swap).toMatchObject({ 'Duration (h)': '2,5', 'Start from (h)': '6', 'Start by (h)': '21,5' });
  });

  test.each([',', ';'])('keeps text as text between %j', async (separator) => {
    const plan = planOfNames([...AWKWARD_NAMES, 'two\r\nlines\0\x1b']);
    const records = recordsOf(writeScheduleCsv(plan, await solve(plan), { separator }), separator);
    expect(records.map(({ Task }) => Task)).toEqual([
      "'=1+1",
      "'@SUM(A1)",
      ...AWKWARD_NAMES.slice(2),
      'two\nlines  ',
    ]);
  });

  test('says what has happened in a running plan', async () => {
    const plan = depotPlan({ now: 5 });
    Object.assign(plan.tasks[0], { actualStart: 1, actualFinish: 4 });
    const progress = await replan(plan);
    const [lift, swap] = recordsOf(writeScheduleCsv(plan, progress.schedule, { progress }));
    expect(lift).toMatchObject({
      Status: 'Done',
      'Start from': '2027-03-01 09:00',
      'Done by': '2027-03-01 12:00',
    });
    expect(swap.Status).toBe('To do');
  });

  test('refuses the schedule of another plan, and warns of ids that Excel rewrites', async () => {
    const other = await solve(planOfNames(['a']));
    expect(() => writeScheduleCsv(depotPlan(), other)).toThrow(/no task "lift"/);
    const ids = ['7', '1.2', 'A010', '007', '1.10', '3-4', '2E5'];
    expect(ids.filter((id) => noteOnChangedIds({ tasks: [{ id }] }))).toEqual(ids.slice(3));
  });
});

describe('the workbook', () => {
  const sheetsOf = async (bytes) =>
    Object.fromEntries((await readXlsxFile(Buffer.from(bytes))).map(({ sheet, data }) => [sheet, data]));
  const partOf = (bytes, name) => elementsOf(strFromU8(unzipSync(bytes)[`xl/${name}.xml`]));
  // The reader turns a serial number into a date without rounding it.
  const minuteOf = (date) => new Date(date.getTime() + 500).toISOString().slice(0, 16);

  test('has an overview, a sheet for each crew at work, real dates and a frozen header', async () => {
    const plan = withCrane();
    const bytes = await writeWorkbook(plan, { ...(await solve(plan)), addedLinks: ADDED });
    const sheets = await sheetsOf(bytes);
    expect(Object.keys(sheets)).toEqual([
      'Overview',
      'All tasks',
      'Mechanics',
      'Électriciens',
      'No crew',
      'Added links',
    ]);
    expect(sheets.Overview).toContainEqual(['Électriciens', 1, 15.5, 'Électriciens']);
    expect(sheets.Overview).toContainEqual(['Total', 3, 17.5, null]);
    expect(sheets['All tasks'].map(([id]) => id)).toEqual(['Task ID', 'lift', 'swap', 'done']);
    expect(sheets.Mechanics[1].slice(5, 8).map(minuteOf)).toEqual([
      '2027-03-01T08:00',
      '2027-03-01T10:00',
      '2027-03-01T15:00',
    ]);
    expect(sheets['Added links'][1]).toEqual(['lift', 'Lift car body', 'swap', 'Swap bogie', 'Crane']);

    const mechanics = partOf(bytes, 'worksheets/sheet3');
    // Excel refuses a sheet whose parts are out of the schema's order.
    expect(mechanics.filter(({ parent }) => parent?.tag === 'worksheet').map(({ tag }) => tag)).toEqual(
      'sheetPr sheetViews cols sheetData autoFilter pageMargins pageSetup'.split(' '),
    );
    expect(mechanics).toContainEqual(expect.objectContaining({ tag: 'pane', ySplit: '1', state: 'frozen' }));
    expect(mechanics.find(({ tag }) => tag === 'autoFilter').ref).toBe('A1:L2');
    expect(partOf(bytes, 'workbook').map(({ text }) => text)).toContain("'Mechanics'!$1:$1");
  });

  test('keeps text as text', async () => {
    const plan = planOfNames([...AWKWARD_NAMES, 'a\0b\ud800c', "Fitter's", '_x0041_', 'x'.repeat(40_000)]);
    const bytes = await writeWorkbook(plan, await solve(plan));
    const names = (await sheetsOf(bytes))['All tasks'].slice(1).map((row) => row[1]);
    expect(names.slice(0, -2)).toEqual([...AWKWARD_NAMES, 'a b c', "Fitter's"]);
    expect(names.at(-1)).toHaveLength(32_767);
    expect(partOf(bytes, 'sharedStrings').map(({ text }) => text)).toContain('_x005F_x0041_');
    expect(partOf(bytes, 'worksheets/sheet2').map(({ tag }) => tag)).not.toContain('f');
    expect(partOf(bytes, 'workbook').map(({ text }) => text)).toContain("'Fitter''s'!$1:$1");
  });

  test('has sheet names that Excel accepts', () => {
    const long = `${'x'.repeat(30)}😀`;
    expect(
      sheetNames(['Overview', 'OVERVIEW', 'History', "'A/B: [c]*?'", '\\', long, long, 'Overview (2)']),
    ).toEqual([
      'Overview',
      'OVERVIEW (2)',
      'History (2)',
      'A B c',
      'Crew',
      'x'.repeat(30),
      `${'x'.repeat(27)} (2)`,
      'Overview (2) (2)',
    ]);
  });

  test('is safe to act on as written, and so is the CSV', () =>
    forAll(plans({ most: 8 }), 15, async (plan) => {
      const schedule = await solve(plan, { mode: 'etf', leximin: true });
      const csv = Papa.parse(writeScheduleCsv(plan, schedule), {
        dynamicTyping: true,
        skipEmptyLines: true,
      }).data;
      for (const [header, ...rows] of [
        csv,
        (await sheetsOf(await writeWorkbook(plan, schedule)))['All tasks'],
      ]) {
        const [from, by, done] = ['Start from', 'Start by', 'Done by'].map((name) => header.indexOf(name));
        schedule.tasks.forEach(({ window, duration }, at) => {
          // A single start at a third has no safe spelling, so it is given to six decimals.
          const slack = window[1] - window[0] < 1e-6 ? 1e-6 : 1e-8;
          expect(rows[at][from]).toBeGreaterThan(window[0] - slack);
          expect(rows[at][by]).toBeLessThan(window[1] + slack);
          expect(rows[at][by] - rows[at][from]).toBeGreaterThan(window[1] - window[0] - 0.021);
          expect(rows[at][done]).toBeGreaterThan(window[1] + duration - slack);
        });
      }
    }));
});
