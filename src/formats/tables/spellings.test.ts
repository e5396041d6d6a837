import { expect, test } from 'vitest';
import { readTable } from '../../testing/tables.ts';
import { writePlanCsv } from '../csv/write-plan.ts';

test.each([
  ['2 wkn', 10],
  ['2 mss', 40],
  ['2 mths', 40],
  ['2 个工作日', 2],
  ['3 días hábiles', 3],
  ['7 jours écoulés', 5],
  ['7 elapsed days', 5],
  ['14 Kalendertage', 10],
  ['1 1/2 days', 1.5],
  ['½ day', 0.5],
  ['1h30', 1.5 / 8],
])('the duration %s', (cell, days) => {
  expect(readTable(['Task;Duration (days)', 'a;1', `b;${cell}`]).durations).toEqual([1, days]);
});

test.each([
  [['Task,Days,Blocked By (Dependencies),Blocking (Dependencies)', 'a,1,,b', 'b,1,a,'], ['a>b']],
  [['ID,Days,Predecessor,Type,Lag', 'a,1,,,', 'b,1,a,SS,2'], ['a>b SS+2']],
  [['ID,Days,Predecessor,Type', 'a,1,,IT', 'b,1,a,IT'], ['a>b']],
  [['ID,Days,Preceding Activity', '1,1,', '2,1,1'], ['1>2']],
  [['ID,Days,Has Dependencies,Dependency Notes,Requires', '1,1,No,,', '2,1,Yes,a crane,1'], ['1>2']],
  [['Unique ID,ID,Days,Unique ID Predecessors', '7,1,1,', '1,2,1,7'], ['7>1']],
  [['ID,Days,Predecessors,Successors', 'a,1,-1,b', 'b,1,a,End'], ['a>b']],
  [['ID,Duration (months),Predecessors', '1,1,', '2,1,1FS+1'], ['1>2 FS+20']],
  [['ID,Duration,Predecessor Details', 'A1,1,', 'A2,1,A1: SS 2d'], ['A1>A2 SS+2']],
  [['ID;Duration;Predecessors', '1;0,5;', '2;1;1FS+1,5 d'], ['1>2 FS+1.5']],
  [
    ['A,3', 'B,2,A', 'C,4,A,B'],
    ['A>B', 'A>C', 'B>C'],
  ],
  [
    ['"ID,Days,Predecessors"', '"1,2,"', '"2,2,"', '"3,2,""1,2"""'],
    ['1>3', '2>3'],
  ],
])('the links of %j', (rows, links) => {
  expect(readTable(rows).links).toEqual(links);
});

test('cells that continue a list are not reported as ignored', () => {
  expect(readTable(['ID,Days,Predecessors', '1,1,', '2,1,', '3,1,1,2']).report).toBe('');
});

test('EB, which many write for finish to start, gets a note', () => {
  expect(readTable(['ID,Duur,Voorgangers', '1,1,', '2,1,1EB']).report).toMatch(/row 3.*as start to finish/);
});

test('a minimum is not in minutes', () => {
  expect(readTable(['Task,Min Duration,Normal Duration', 'a,1,4']).durations).toEqual([4]);
  expect(readTable(['Task,duration_min,duration_max', 'a,1,4']).plan.unit).toBeUndefined();
  expect(readTable(['Task,duration_min', 'a,1']).plan.unit).toBe('minute');
});

test.each(['Est. Time (hrs)', 'Effort (hours)'])('%s stands in for a duration, with a note', (header) => {
  const { durations, plan, report } = readTable([`ID,Task,Cost,${header}`, '1,a,900,2', '2,b,800,3']);
  expect([durations, plan.unit]).toEqual([[2, 3], 'hour']);
  expect(report).toMatch(/column D.*read as "Duration"/);
});

test('a header may run on into the numbered days of a bar chart', () => {
  expect(readTable(['Task,Days,1,2,3', 'a,2,1,1,', 'b,1,,,1']).durations).toEqual([2, 1]);
});

test('a numbered finish is the last period of work where the next task starts after it', () => {
  const read = (...rows) => readTable(['Task,Start Week,End Week', ...rows]);
  expect(read('a,1,3', 'b,4,4').durations).toEqual([3, 1]);
  expect(read('a,1,3', 'b,3,4').durations).toEqual([2, 1]);
  expect(read('a,2027-03-01,2027-03-03', 'b,2027-03-03,2027-03-05').report).toMatch(/last day of work/);
});

test('neither a material nor a lead time is a crew', () => {
  expect(readTable(['Task,Days,Resources', 'a,1,"Steel[5 ton],Fitter[50%]"']).plan.tasks[0].crew).toBe(
    'Fitter',
  );
  expect(readTable(['Task,Days,Lead', 'a,1,2']).plan.crews).toEqual([]);
});

test('UTF-16 without a mark may begin with any script', () => {
  const bytes = Buffer.from('タスク名,期間\r\n設計,2\r\n', 'utf16le');
  for (const each of [bytes, Buffer.from(bytes).swap16()])
    expect(readTable(each).plan.tasks).toMatchObject([{ name: '設計', duration: 2 }]);
});

test.each(['14\t3\r\n\r\n2\t1\t2', '10\t5\t0\t0\n0\t1'])(
  'the first lines of a benchmark are no table',
  (text) => {
    expect(() => readTable(text)).toThrow('not a plan');
  },
);

test.each(['$2/$3/$1', '$3/$2/$1'])('our CSV proves its order of dates when it is saved as %s', (order) => {
  const { plan } = readTable(['Task,Days,Start', 'a,1,2027-03-01', 'b,1,2027-03-04']);
  const saved = writePlanCsv(plan).replace(/(\d{4})-(\d\d)-(\d\d)/g, order);
  expect(readTable(saved).plan).toEqual(plan);
});

test('our CSV with semicolons keeps ids such as 1.2 from becoming dates', () => {
  const { plan } = readTable(['ID,Days,Predecessors', '1.2,1.5,', '2.1.10,1,1.2']);
  const csv = writePlanCsv(plan, ';');
  expect(csv).toContain('"""2.1.10""";;1;;"""1.2"""');
  expect(readTable(csv).plan).toEqual(plan);
});

test.each(['3 Mrz', 'Mar 3', '10 AM', '2027-03-01T08:00', '1,5', 'WAHR', '1 1/2'])(
  'our CSV keeps the id %s as text',
  (id) => {
    const { plan } = readTable(JSON.stringify({ tasks: [{ id, duration: 1 }] }));
    expect(writePlanCsv(plan)).toContain(`"""${id}"""`);
    expect(readTable(writePlanCsv(plan)).plan).toEqual(plan);
  },
);

test('our CSV puts no quotes around a name that only begins like a month', () => {
  expect(writePlanCsv(readTable(['Task,Days', 'Decking 2,1']).plan)).toContain('Decking 2,Decking 2,1');
});
