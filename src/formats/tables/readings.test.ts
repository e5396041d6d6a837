import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEED } from '../../testing/random-plans.ts';
import { outlineOfPlan, randomTable, tableStyles } from '../../testing/random-tables.ts';
import { readTable, workbook } from '../../testing/tables.ts';

/** The plan, or else the question. A fault of any other kind is thrown. */
function attempt(table, options) {
  try {
    const { plan, notes } = readTable(table, options);
    return { plan, question: notes.find(({ answers }) => answers) };
  } catch (error) {
    if (!error.problems?.[0].answers) throw error;
    return { question: error.problems[0] };
  }
}

const answersTo = (table) => attempt(table).question.answers.map(({ options }) => options);

test('a random plan, written as a table in any way, gives the same plan or a question', () => {
  const numRuns = 80 * Number(process.env.LEEWAY_RUNS ?? 1);
  let unaided = 0;
  for (const style of fc.sample(tableStyles, { seed: SEED, numRuns })) {
    const { text, expected } = randomTable(style);
    const isRight = ({ plan }) => plan !== undefined && outlineOfPlan(plan).join() === expected.join();
    const leadsThere = (options, read = attempt(text, options)) => {
      // Where nothing marks a summary, a task may span the next ones by chance, and no answer tells them apart.
      if (isRight(read) || (read.question?.code === 'group-doubtful' && style.summaries === 'flat'))
        return true;
      return read.question?.answers.some(({ options: more }) =>
        leadsThere({ ...options, ...more, columns: { ...options.columns, ...more.columns } }),
      );
    };
    const first = attempt(text);
    if (isRight(first)) unaided++;
    else expect(leadsThere({}, first), text).toBe(true);
  }
  expect(unaided / numRuns).toBeGreaterThan(0.7);
});

test.each([
  [
    'a column with an unknown header',
    ['No,Mark,Task,Days,Predecessors', '1,EX,Dig,3,', '2,CO,Pour,2,EX'],
    ['EX>CO'],
  ],
  [
    'rows, beside ids that no link names',
    ['Task ID,Task,Days,Predecessors', 'T-7,Dig,3,', 'T-9,Pour,2,1'],
    ['1>2'],
  ],
  [
    'rows from 0, below a project',
    ['Task,Days,Predecessors', 'Shed,7,', '  Dig,3,', '  Buy,1,', '  Pour,2,1'],
    ['1>3'],
  ],
  ['rows from 1, below a project', ['Task,Days,Predecessors', 'Shed,7,', '  Dig,3,', '  Pour,2,2'], ['2>3']],
  ['a number inside a title', ['ID,Subject,Days,Follows', '11,Dig,3,', '12,Pour,2,Task #11: Dig'], ['11>12']],
])('links may name %s', (_, table, links) => {
  expect(readTable(table).links).toEqual(links);
});

test('it asks when links fit the row numbers and not the ids, before it advises leaving them out', () => {
  expect(answersTo(['ID,Task,Days,Predecessors', '5,Dig,3,', '9,Pour,2,1', '12,Roof,1,2'])).toEqual([
    { linksBy: 'row' },
    { columns: { 1: 'id' } },
  ]);
});

test('it asks when the dates contradict a header', () => {
  const rows = [
    '1,2027-03-01,2027-03-03,3,9,2',
    '2,2027-03-04,2027-03-05,2,7,3',
    '3,2027-03-08,2027-03-12,5,1,',
  ];
  expect(answersTo(['ID,Start,Finish,Days,Cost,Dependencies', ...rows])).toEqual([
    { columns: { 6: 'successors' } },
    { columns: { 6: 'predecessors' } },
  ]);
  expect(answersTo(['ID,Start,Finish,Days,Duration,Successors', ...rows])).toEqual([
    { columns: { 5: 'duration' } },
    { columns: { 4: 'duration' } },
  ]);
});

test('of two unknown columns of numbers, the one that fits the dates holds the durations', () => {
  const table = [
    'Tehtävä;Hinta;Kesto;Alku;Loppu',
    'Kaivuu;40;7;1.3.2027;7.3.2027',
    'Valu;15;9;8.3.2027;16.3.2027',
  ];
  expect(readTable(table).durations).toEqual([7, 9]);
});

test('a unit in an unknown language is passed over, with a note', () => {
  const { durations, links, report } = readTable([
    'Tunnus;Tehtävä;Kesto;Edeltäjät',
    '1;Kaivuu;3 pv;',
    '2;Valu;2 pv;1',
  ]);
  expect([durations, links, report]).toEqual([[3, 2], ['1>2'], expect.stringContaining('no known unit')]);
});

test('a due date that leaves room is a limit', () => {
  const { plan } = readTable(['Task,Start,Due Date,Days', 'Dig,2027-03-01,2027-03-19,3']);
  expect(plan.tasks[0].due).toBe(15);
});

test.each([
  [['Task,Duration', 'a,2 to 4 days'], 3, 2, 4],
  [['Task,Duration', 'a,4h-2d'], 1.25, 0.5, 2],
  [['Task,Duration', 'a,1/2/4 wks'], 2, 1, 4],
  [['Task,Duration', 'a,"(6, 12, 20)"'], 12, 6, 20],
  [['Task,Min days,Max days', 'a,2,5'], 3.5, 2, 5],
  [['Activity,a,m,b', 'A,2,4,9'], 4, 2, 9],
  [['Task,Optimistic (a),Expected time,Most likely (m),Pessimistic (b)', 'a,2,4.5,4,9'], 4, 2, 9],
])('%j gives an estimate', (table, duration, low, high) => {
  const { plan } = readTable(table);
  expect(plan).toMatchObject({ version: 2, tasks: [{ duration, estimate: { low, high } }] });
  expect(plan.unit).not.toBe('minute');
});

test.each([
  [
    ['Task,Best case,Duration,Worst case', 'a,5,4,9'],
    'row 2, column B (Best case): the duration must lie between',
  ],
  [['Task,Duration', 'a,5-3'], '"5-3" is not a duration'],
  [['Task,Duration', 'a,1/3/27'], '"1/3/27" is not a duration'],
])('%j is no estimate', (table, message) => {
  expect(() => readTable(table)).toThrow(message);
});

test.each([
  [
    ['Task,Days', 'Print,7', '  Code,24', '  Test,3'],
    [7, 24, 3],
  ],
  [
    ['WBS,Task,Days', '0,Start,0', '1,Dig,3', '2,Pour,2'],
    [0, 3, 2],
  ],
  [
    ['Task,Type,Start,End', 'Study,Phase,2027-03-01,2027-03-26', 'Meet,Task,2027-03-01,2027-03-01'],
    [20, 1],
  ],
])('no row of %j is a summary', (table, durations) => {
  expect(readTable(table).durations).toEqual(durations);
});

test('a column of levels is believed, though a summary has a stale duration', () => {
  expect(readTable(['Task,Days,Outline level', 'Shell,1,1', 'Dig,3,2', 'Pour,2,2']).durations).toEqual([
    3, 2,
  ]);
});

test('of two headers for the finish, the one over dates has it', () => {
  expect(readTable(['이름,시작일,완료,종료일', '굴착,2027-03-01,100,2027-03-03']).durations).toEqual([3]);
});

test('a task keeps its time unless its subtasks account for it, or the planner says that it is a group', () => {
  const table = (days) => ['ID,Days,Parent', 'pour,10,', `mix,${days},pour`, 'lay,4,pour'];
  expect(readTable(table(6)).durations).toEqual([6, 4]);
  expect(readTable(table(1)).durations).toEqual([10, 1, 4]);
  expect(readTable(table(1), answersTo(table(1))[1]).durations).toEqual([1, 4]);
});

test.each([
  ['', [0, 1, 1, 0], [9, 4, 5, 2], { b: 'a', c: 'a' }],
  ['', [0, 1, 1, 0], [9, 4, 5, 9], { b: 'd', c: 'd' }],
  ['<sheetPr><outlinePr summaryBelow="0"/></sheetPr>', [0, 1, 1, 0], [9, 4, 5, 9], { b: 'a', c: 'a' }],
  ['', [0, 1, 0, 1], [9, 9, 5, 5], { b: 'a', d: 'c' }],
])(
  'a sheet’s outline has its summaries where they add up, or else where it says (%#)',
  (properties, levels, days, parents) => {
    const cell = (text) => `<c t="str"><v>${text}</v></c>`;
    const rows = levels.map(
      (level, at) => `<row outlineLevel="${level}">${cell('abcd'[at])}${cell(days[at])}</row>`,
    );
    const sheet = `<worksheet>${properties}<sheetData><row>${cell('ID')}${cell('Days')}</row>${rows.join('')}</sheetData></worksheet>`;
    expect(
      readTable(workbook({ Plan: [] }, { files: { 'xl/worksheets/sheet0.xml': sheet } })).parents,
    ).toEqual(parents);
  },
);

test('a column holds the ids if the links name its values, whatever its header seems to say', () => {
  const { plan } = readTable('Act,Pred,Days\nA,,2\nB,,3\nC,A,4\nD,"A, B",4\n');
  expect(plan.links.map(({ from, to }) => from + to)).toEqual(['AC', 'AD', 'BD']);
});

test('a total row that also sums the links is left out', () => {
  const { plan } = readTable('ID,Task,Days,Predecessors\n1,Dig,2,\n2,Pour,3,1\n3,Roof,4,2\nTotal,,9,3\n');
  expect([plan.tasks.length, plan.links.length]).toEqual([3, 2]);
});
