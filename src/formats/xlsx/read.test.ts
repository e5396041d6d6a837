import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { parsePlan } from '../../plan/parse.ts';
import { readTable, STYLE, workbook } from '../../testing/tables.ts';
import { writeWorkbook } from './write.ts';

const styled = (style, value) => [`s="${style}"`, `<v>${value}</v>`];
const SMALL = {
  Plan: [
    ['ID', 'Duration'],
    ['a', 1],
  ],
};

test('reads each kind of cell as the spreadsheet shows it', () => {
  const { plan, links } = readTable(
    workbook({
      Plan: [
        ['ID', 'Name', 'Duration', 'Predecessors'],
        [['', '<v>1.1000000000000001</v>'], 'A & <B>', styled(STYLE.days, 3)],
        [],
        [
          styled(STYLE.twoDecimals, 2.1),
          ['t="inlineStr"', '<is><r><t>Two </t></r><r><t>runs</t></r><rPh><t>x</t></rPh></is>'],
          styled(STYLE.hours, 0.5),
          1.1,
        ],
        [3, ['t="str"', '<f>B1</f><v>Line_x000D_\nbreak</v>'], ['', '<f>1+1</f><v>1.125</v>'], '2.10'],
      ],
    }),
  );
  expect(plan.tasks).toEqual([
    { id: '1.1', name: 'A & <B>', duration: 3 },
    { id: '2.10', name: 'Two runs', duration: 1.5 },
    { id: '3', name: 'Line\nbreak', duration: 1.125 },
  ]);
  expect(links).toEqual(['1.1>2.10', '2.10>3']);
});

test.each([
  ['', 46083],
  ['date1904="1"', 44621],
])('reads serial dates with the properties "%s"', (properties, monday) => {
  const rows = [
    ['Task', 'Start', 'Finish'],
    ['a', styled(STYLE.date, monday), styled(STYLE.dateTime, monday + 1 + 17 / 24)],
  ];
  const { plan, durations } = readTable(workbook({ Plan: rows }, { properties }));
  expect([plan.calendar.start, durations]).toEqual(['2026-03-02', [2]]);
});

test('takes groups from indented cells, and crews from merged ones', () => {
  const inner = (name) => [`s="${STYLE.indented}" t="inlineStr"`, `<is><t>${name}</t></is>`];
  const rows = [
    ['Task', 'Days', 'Crew'],
    ['Shell', 3],
    [inner('Dig'), 1, 'Mason'],
    [inner('Pour'), 2],
  ];
  const { plan } = readTable(
    workbook({ Plan: rows }, { after: '<mergeCells><mergeCell ref="C3:C4"/></mergeCells>' }),
  );
  expect(plan.tasks).toMatchObject([1, 2].map((duration) => ({ duration, group: 'Shell', crew: 'Mason' })));
});

test('finds the sheet with the tasks, reports the others, and reads the one that is chosen', () => {
  const bytes = workbook({
    Cover: [['Overhaul']],
    ...SMALL,
    Old: [
      ['ID', 'Duration'],
      ['b', 'long'],
    ],
  });
  const { durations, report } = readTable(bytes);
  expect(durations).toEqual([1]);
  expect(report).toContain('sheet "Old": this sheet was not read');
  expect(() => readTable(bytes, { sheet: '3' })).toThrow('sheet "Old", row 2, column B (Duration)');
  expect(() => readTable(bytes, { sheet: 'New' })).toThrow('The sheets are "Cover", "Plan", "Old".');
});

test('reads the workbook that MS Project exports', () => {
  const { plan, links, parents, report } = readTable(
    workbook({
      Task_Table: [
        ['ID', 'Active', 'Task Mode', 'Name', 'Duration', 'Start', 'Finish', 'Predecessors', 'Outline Level'],
        [
          '1',
          'Yes',
          'Auto Scheduled',
          'Shell',
          '3 days',
          'March 2, 2026 8:00 AM',
          'March 4, 2026 5:00 PM',
          null,
          '1',
        ],
        [
          '2',
          'Yes',
          'Auto Scheduled',
          'Dig',
          '2 days?',
          'March 2, 2026 8:00 AM',
          'March 3, 2026 5:00 PM',
          null,
          '2',
        ],
        [
          '3',
          'No',
          'Auto Scheduled',
          'Pile',
          '1 day',
          'March 4, 2026 8:00 AM',
          'March 4, 2026 5:00 PM',
          '2',
          '2',
        ],
        [
          '4',
          'Yes',
          'Auto Scheduled',
          'Pour',
          '1 day',
          'March 4, 2026 8:00 AM',
          'March 4, 2026 5:00 PM',
          '2,3',
          '2',
        ],
      ],
      Resource_Table: [
        ['ID', 'Name', 'Initials', 'Type', 'Max Units'],
        ['1', 'Mason', 'M', 'Work', '100%'],
      ],
      Assignment_Table: [
        ['Task Name', 'Resource Name', '% Work Complete', 'Work', 'Units'],
        ['Pour', 'Mason', '0', '8 hrs', '100%'],
      ],
    }),
  );
  expect([links, parents, plan.tasks[1].crew]).toEqual([['2>4'], { 2: '1', 4: '1' }, 'Mason']);
  expect(report).toContain('task "Pile": it is not active');
  expect(report).not.toContain('do not agree');
});

test('reads the workbook that Primavera exports', () => {
  const { plan, durations, links, parents } = readTable(
    workbook({
      TASK: [
        [
          'task_code',
          'status_code',
          'wbs_id',
          'task_name',
          'target_drtn_hr_cnt',
          'start_date',
          'pred_list',
          'delete_record_flag',
        ],
        [
          'Activity ID',
          'Activity Status',
          'WBS Code',
          'Activity Name',
          'Original Duration(d)',
          '(*)Start',
          '(*)Predecessors',
          'Delete This Row',
        ],
        ['A10', 'In Progress', 'P.1', 'Dig', 2, '02-Mar-26 A'],
        ['A20', 'Not Started', 'P.1', 'Pour', 3, '04-Mar-26', 'A10'],
        ['A30', 'Not Started', 'P.1.1', 'Cure', 4, '09-Mar-26', 'A10, A20'],
      ],
      TASKPRED: [
        ['pred_task_id', 'task_id', 'pred_type', 'PREDTASK__task_name', 'lag_hr_cnt'],
        ['Predecessor', 'Successor', 'Relationship Type', '(*)Predecessor Activity Name', 'Lag(h)'],
        ['A10', 'A20', 'FS', 'Dig', 0],
        ['A10', 'A30', 'SS', 'Dig', -4],
        ['A20', 'A30', 'FS', 'Pour', 0],
        ['A20', 'A30', 'FF', 'Pour', 16],
      ],
      TASKRSRC: [
        ['task_id', 'rsrc_id', 'start_date'],
        ['Activity ID', 'Resource ID', '(*)Start'],
        ['A20', 'MASON'],
      ],
    }),
  );
  expect([plan.unit, durations]).toEqual(['day', [2, 3, 4]]);
  expect(links).toEqual(['A10>A20', 'A10>A30 SS−0.5', 'A20>A30', 'A20>A30 FF+2']);
  expect(parents).toEqual({ 'P.1.1': 'P.1', A10: 'P.1', A20: 'P.1', A30: 'P.1.1' });
  expect(plan.tasks).toMatchObject([{ actualStart: 0 }, { crew: 'MASON' }, {}]);
});

test('the schedule’s own workbook gives its tasks back with their estimates', async () => {
  const tasks = [{ id: 'a', name: 'Dig', duration: 2, estimate: { low: 1, high: 5 }, enough: 3 }];
  const plan = parsePlan({ version: 2, unit: 'day', deadline: 9, confidence: 0.8, tasks });
  expect(readTable(await writeWorkbook(plan, await solve(plan))).plan.tasks).toMatchObject(tasks);
});

/** Changes the unpacked size that the zip's directory gives for its first file. */
function claiming(size) {
  const bytes = Buffer.from(workbook(SMALL, { level: 0 }));
  bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
  return bytes;
}
const zipOf = (name) => zipSync({ [name]: strToU8('x') });
const withSheet = (xml) => workbook(SMALL, { files: { 'xl/worksheets/sheet0.xml': xml } });

test.each([
  [workbook(SMALL).subarray(0, 600), 'damaged or was cut short'],
  [claiming(301 * 2 ** 20), 'unpacks to more than the limit of 300 MB'],
  [claiming(10), 'damaged or was cut short'],
  [withSheet('<!DOCTYPE w [<!ENTITY e "ID">]><w><row><c t="str"><v>&e;</v></c></row></w>'), 'damaged'],
  [withSheet('<a>'.repeat(200)), 'limit of 128 levels'],
  [withSheet(`<w>${'<row><c r="XFD1"><v>1</v></c></row>'.repeat(1300)}</w>`), 'limit of 20,000,000 cells'],
  [
    workbook({
      Plan: [
        ['ID', 'Duration'],
        ['a', ['', '<f>1+1</f>']],
      ],
    }),
    'row 2, column B (Duration): this formula was saved without its result',
  ],
  [zipOf('content.xml'), 'such as an .ods. Save it as an Excel workbook'],
  [zipOf('word/document.xml'), 'Word or PowerPoint'],
  [zipOf('plan.csv'), 'Unpack it'],
])('refusal %# says what is wrong', (bytes, message) => {
  expect(() => readTable(bytes)).toThrow(message);
});
