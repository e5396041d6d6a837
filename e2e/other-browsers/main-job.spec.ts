import Papa from 'papaparse';
import readXlsxFile from 'read-excel-file/node';
import { MODE_LABELS, MODES } from '../../src/plan/modes.ts';
import { depotPlan, textsOf } from '../../src/testing/exports.ts';
import { EARLIEST, LATEST, LEXIMIN_TOTALS, STRICT_TOTALS } from '../../src/testing/nedtrain.ts';
import { workbook } from '../../src/testing/tables.ts';
import { countPixels } from './in-page.ts';
import { button, card, CARDS, expect, field, INSPECTOR, region, SWITCH, test } from './planner.ts';

const expectSaved = (planner) => planner.expectText('//header', 'Saved in this browser');

test('NedTrain is edited, solved in every mode, compared, split, run and reloaded', async ({ planner }) => {
  await test.step('edit', async () => {
    await planner.expectCount(CARDS, 13);
    await planner.set('Deadline', '80');
    await planner.expectTotal(55);
    await planner.click(button('Undo'));
    await planner.expectTotal(155);

    // Task 5 ends at 70 at the earliest, so the 45 of work from Task 3 onwards would miss the deadline.
    await planner.drag(`${card('Task 5')}//*[contains(@class, "source")]`, card('Task 3'));
    await planner.expectText('//*[@role="alert"]', 'The plan is 15 late.');
    await planner.driver.press('Control', 'z');
    await planner.expectTotal(155);
  });

  await test.step('every mode', async () => {
    for (const totals of [STRICT_TOTALS, LEXIMIN_TOTALS]) {
      for (const mode of MODES) {
        await planner.chooseMode(MODE_LABELS[mode]);
        await planner.expectTotal(totals[mode]);
        // Three modes share the total 155, so the schedule has to say which one was solved.
        const schedule = JSON.parse((await planner.export('Export schedule as JSON')).bytes);
        expect(schedule).toMatchObject({ mode, leximin: totals === LEXIMIN_TOTALS });
        expect(schedule.tasks.map((task) => task.earliest)).toEqual(EARLIEST);
        expect(schedule.tasks.map((task) => task.latest)).toEqual(LATEST);
      }
      await planner.click(SWITCH);
    }
  });

  await test.step('Compare', async () => {
    await planner.click(button('Compare'));
    for (const mode of MODES)
      await planner.expectTexts(`(${region(MODE_LABELS[mode])}//dd)[1]`, [String(STRICT_TOTALS[mode])]);
    const percentages = Array(6).fill(expect.stringMatching(/^\d+%$/));
    await planner.expectTexts('//output[@aria-label="Deadline holds"]', percentages);
    await planner.click(region(MODE_LABELS.max) + button('Use this'));
    await planner.expectTotal(155);
  });

  await test.step('Crews', async () => {
    await planner.click(button('Crews'));
    await planner.expectText(INSPECTOR, 'Crew 2 finishes Task 1 by 20; Crew 1 may start Task 2 from 20.');
    await planner.click(button('Plan'));
  });

  await test.step('Run', async () => {
    await planner.chooseMode(MODE_LABELS.etf);
    await planner.expectTotal(65);
    await planner.click(button('Run'));
    await planner.click(button('Publish the windows'));
    await planner.click(button('Start Task 1 now'));
    await planner.expectText(region('Gain freedom'), 'Start Task 2 from 20 to 30 (was from 25 to 30)');
    await planner.set('Now', '28');
    await planner.click(button('Finish Task 1 now'));
    await planner.expectText(card('Task 1'), 'Done');
  });

  await test.step('reload', async () => {
    await expectSaved(planner);
    await planner.reload();
    await planner.expectText(card('Task 1'), 'Done');
    const plan = JSON.parse((await planner.export('Save plan as JSON')).bytes);
    expect(plan).toMatchObject({ now: 28, tasks: { 0: { actualStart: 0, actualFinish: 28 } } });
  });
});

test('a plan file is opened and exported, and tables are imported', async ({ planner }) => {
  await test.step('open', async () => {
    await planner.open('depot.json', JSON.stringify(depotPlan()));
    // Of the 24 hours until the deadline, the work takes 4 and 2.5.
    await planner.expectTotal('17.5 h');
    await planner.click(card('Lift car body'));
    await planner.set('Name', 'lift & tilt');
    await planner.expectCount(card('lift & tilt'), 1);
  });

  await test.step('export', async () => {
    const csv = await planner.export('Schedule as CSV');
    expect(Papa.parse(String(csv.bytes), { header: true }).data.slice(0, 2)).toMatchObject([
      { Task: 'lift & tilt', 'Start by': '2027-03-01 10:00' },
      { Crew: 'Électriciens', 'Duration (h)': '2.5' },
    ]);

    const excel = await planner.export('Schedule as Excel workbook');
    expect(excel.name).toBe('depot.schedule.xlsx');
    const { data } = (await readXlsxFile(excel.bytes)).find(({ sheet }) => sheet === 'Mechanics');
    expect(data[1]).toEqual(expect.arrayContaining(['lift & tilt', new Date('2027-03-01T10:00Z')]));

    expect(textsOf(String((await planner.export('Diagram as SVG')).bytes))).toContain('lift & tilt');

    const png = (await planner.export('Gantt as PNG')).bytes;
    expect(png.toString('latin1', 1, 4)).toBe('PNG');
    // The mechanics' blue bar takes a sixth of the axis.
    expect(await planner.driver.evaluate(countPixels, png.toString('base64'), 0x0072b2)).toBeGreaterThan(
      5000,
    );
  });

  await test.step('import', async () => {
    const rows = (name) => [
      ['Id', 'Task', 'Duration', 'Predecessors'],
      ['1', name, '2', ''],
      ['2', 'Test run', '3', '1'],
    ];
    const tables = [
      ['wheels.csv', 'Räder prüfen', (task) => Buffer.from(Papa.unparse(rows(task)), 'latin1')],
      ['doors.xlsx', 'Türen prüfen', (task) => workbook({ Tasks: rows(task) })],
    ];
    for (const [file, task, write] of tables) {
      await planner.open(file, write(task));
      await planner.expectText('//*[@role="dialog"]//*[@role="status"]', '2 tasks, 1 link');
      await planner.click(button('Import'));
      await planner.expectCount(card(task), 1);
    }
    await planner.set('Deadline', '9');
    await planner.expectTotal(4);
  });

  await test.step('reload', async () => {
    await expectSaved(planner);
    await planner.reload();
    await planner.expectTexts(field('Deadline'), ['9']);
    expect(JSON.parse((await planner.export('Save plan as JSON')).bytes)).toMatchObject({
      tasks: [
        { name: 'Türen prüfen', duration: 2 },
        { name: 'Test run', duration: 3 },
      ],
      links: [{ from: '1', to: '2' }],
    });
  });
});
