import { describe, expect, test } from 'vitest';
import { readTable } from '../../testing/tables.ts';

const ROWS = [
  ['ID', 'Name', 'Duration', 'Predecessors', 'Crew'],
  ['1', 'Déposer', '2', '', 'Fitter'],
  ['2', 'Prüfen', '1.5', '1', 'Crane'],
  ['3', 'Paint', '4', '1,2', 'Fitter'],
];
const PLAN = {
  format: 'leeway-plan',
  version: 1,
  crews: [{ id: 'Fitter' }, { id: 'Crane' }],
  tasks: [
    { id: '1', name: 'Déposer', duration: 2, crew: 'Fitter' },
    { id: '2', name: 'Prüfen', duration: 1.5, crew: 'Crane' },
    { id: '3', name: 'Paint', duration: 4, crew: 'Fitter' },
  ],
  links: [
    { from: '1', to: '2' },
    { from: '1', to: '3' },
    { from: '2', to: '3' },
  ],
};
const lines = (mark = ',', rows = ROWS) =>
  rows.map((row) => row.map((cell) => (cell.includes(mark.trim() || mark) ? `"${cell}"` : cell)).join(mark));
const text = (mark, rows) => `${lines(mark, rows).join('\n')}\n`;
const headed = (header) => text(';', [header.split(';'), ...ROWS.slice(1)]);

describe('a file as people save it gives the same plan', () => {
  test.each([
    ['commas', text()],
    ['semicolons and decimal commas', text(';').replace('1.5', '1,5')],
    ['tabs', text('\t')],
    ['spaces after commas', text(', ')],
    [
      'a Markdown table',
      lines('|')
        .toSpliced(1, 0, '---|---|---|---|---')
        .map((line) => `|${line}|`),
    ],
    ['a sep= line', `sep=;\r\n${text(';')}`],
    ['old Mac line ends', text().replaceAll('\n', '\r')],
    ['a byte-order mark', `\ufeff${text()}`],
    ['UTF-16', Buffer.from(`\ufeff${text('\t')}`, 'utf16le')],
    ['Windows-1252', Buffer.from(text(), 'latin1')],
    ['a header on row 7', `Overhaul, phase 2\n,,,,\nStart,soon\n\nOwner,Planning\n\n${text()}`],
    ['two header rows', `Task,,Planning,,\n${text()}`],
    [
      'empty rows, a total and a remark',
      [...lines().toSpliced(2, 0, ',,,,', ''), ',Total,7.5,,', 'Printed today'],
    ],
    ['a repeated header', lines().toSpliced(3, 0, lines()[0])],
    ['Dutch', headed('Nr.;Taaknaam;Duur;Voorafgaande taken;Ploeg')],
    ['German', headed('Nr.;Vorgangsname;Dauer;Vorgänger;Ressourcennamen')],
    ['French', headed('N°;Nom de la tâche;Durée;Prédécesseurs;Équipe')],
    ['Spanish', headed('Id;Nombre de tarea;Duración;Predecesoras;Nombres de los recursos')],
    ['Korean', headed('ID;작업 이름;기간;선행 작업;자원 이름')],
    ['Japanese', headed('番号;タスク名;期間;依存;担当')],
    ['Folgt', headed('ID;Beschreibung;Dauer;Folgt;Gewerk')],
    ['capitals', headed('TASK ID;TASK;DURATION;PREDECESSOR(S);TEAM')],
    ['field names', headed('taskID;task_name;duration;predecessorTaskIDs;assignee')],
    ['pred_list', headed('Activity;Description;Time;pred_list;Trade')],
  ])('%s', (_, content) => {
    expect(readTable(content).plan).toStrictEqual(PLAN);
  });
});

test('reads Shift-JIS, and says that it guessed', () => {
  const bytes = Buffer.from('835e8358834e96bc2c8afa8ad40a90dd8c762c320a8365835883672c330a', 'hex');
  const { plan, report } = readTable(bytes);
  expect(plan.tasks.map(({ name }) => name)).toEqual(['設計', 'テスト']);
  expect(report).toContain('Shift-JIS');
});

test.each([
  ['no header', lines().slice(1)],
  ['an unknown language', headed('Tunnus;Tehtävä;Kesto;Edeltäjät;Ryhmä')],
])('with %s, columns are told by their cells, with a note', (_, content) => {
  const { durations, links, report } = readTable(content);
  expect([durations, links]).toEqual([
    [2, 1.5, 4],
    ['1>2', '1>3', '2>3'],
  ]);
  expect(report).toMatch(/column C.*read as "Duration"/);
  expect(report).toMatch(/ignored: E/);
});

test('options overrule the guesses, naming columns by header, letter or number', () => {
  const table = ['Job,Duration,Real,Needs first', 'a,1,5,', 'b,2,6,a'];
  const { durations, links, report } = readTable(table, { columns: { real: 'duration', D: 'predecessors' } });
  expect([durations, links]).toEqual([[5, 6], ['a>b']]);
  expect(report).toContain('ignored: B (Duration)');
  expect(readTable(table, { columns: { 4: 'ignore' } }).links).toEqual([]);
  expect(() => readTable(table, { columns: { Cost: 'duration' } })).toThrow('There is no column "Cost"');
  expect(() => readTable(table, { dateOrder: 'soon' })).toThrow('must be one of dmy, mdy, ymd');
});

test('keeps line breaks and quotes inside cells, and counts rows as a spreadsheet does', () => {
  const pasted = 'Name\tDuration\r\n"Two\nlines"\t1\r\n"Big" pump\t2\r\n6" pipe\t3\r\n';
  expect(readTable(pasted).plan.tasks.map(({ name }) => name)).toEqual([
    'Two\nlines',
    '"Big" pump',
    '6" pipe',
  ]);
  expect(() => readTable(pasted.replace('\t2', '\tsoon'))).toThrow('row 3, column B (Duration): "soon"');
});

test('takes a list without quotes in the last column', () => {
  expect(readTable(['id,duration,after', 'a,1,', 'b,1,', 'c,1,a,b']).links).toEqual(['a>c', 'b>c']);
});

test.each([
  ['id,name,duration\na,Lift, then turn,2\nb,Paint,1\n', 'row 2: the row has 4 cells, but the header has 3'],
  ['id,name,duration\na,Lift,2\nb,"Pai', 'row 3, column B: a quote opens here and is never closed'],
  [
    'id,name,duration\na,Lift,2\nb,Pai',
    'row 3, column C (duration): the file stops in the middle of this row',
  ],
  ['id,duration\na,1\na,2\n', 'row 3, column A (id): the id "a" is repeated; row 2 already has it.'],
  ['id,duration\na,-1\n', 'row 2, column B (duration): a duration cannot be negative'],
  ['id,duration\na,#REF!\n', 'the spreadsheet shows the error #REF! here'],
  ['id,duration,duration\na,1,2\n', 'have the same header'],
  ['id,duration\n', 'a header and no tasks'],
  ['id,duration\na,\n', 'no task has a duration'],
  ['Name,Owner,Price\nBolt,Stores,12\n', 'No column holds durations'],
])('refusal %# names its place and cause', (content, message) => {
  expect(() => readTable(content)).toThrow(message);
});

describe('groups', () => {
  const NESTED = { b: 'a', c: 'b', d: 'a' };
  const table = (header, ...cells) => [
    `ID,Duration,${header}`,
    ...['a,9', 'b,5', 'c,5', 'd,4', 'e,1'].map((row, at) => `${row},${cells[at]}`),
  ];

  test.each([
    ['outline levels', table('Outline Level', 1, 2, 3, 2, 1)],
    ['WBS numbers', table('WBS', '1.0', '1.1', '1.1.1', '1.10', '2')],
    ['leading spaces', table('Name', 'A', '   B', '      C', '   D', 'E')],
    ['parents', table('Parent ID', '', 'a', 'b', 'a', '')],
  ])('come from %s', (_, content) => {
    const { parents, durations, report } = readTable(content);
    expect([parents, durations]).toEqual([NESTED, [5, 4, 1]]);
    expect(report).toContain('2 rows became groups');
    expect(readTable(content, { groupsFrom: 'none' }).durations).toEqual([9, 5, 5, 4, 1]);
  });

  test('come from a column of phases, which can also be the crews', () => {
    const content = ['Task,Days,Phase', 'Design,1,Design', 'Check,1,design', 'Pour,2,Build'];
    const { plan } = readTable(content, { crewFrom: 'group' });
    expect(plan.groups).toEqual([{ id: 'Design (2)', name: 'Design' }, { id: 'Build' }]);
    expect(plan.tasks.map(({ crew }) => crew)).toEqual(['Design', 'Design', 'Build']);
  });

  test('come from headings, while another row without a duration is a milestone, with a note', () => {
    const { parents, report } = readTable([
      'Task,Duration,After',
      '#Prepare,,',
      'Dig,2,',
      '#Build,,',
      'Pour,1,Dig',
      'Done,,',
    ]);
    expect(parents).toEqual({ Dig: '#Prepare', Pour: '#Build', Done: '#Build' });
    expect(report).toContain('row 6, task "Done": it has no duration, so it became a milestone.');
  });

  test.each([
    ['a task squeezed in', ['ID,Duration', '3,4', '3.5,1', '4,2']],
    ['the floors of a building', ['Task,Duration,Level', 'a,1,1', 'b,5,1', 'c,2,2']],
    ['a missing duration', ['Task,Duration', 'a,1', 'b,', 'c,2']],
  ])('do not come from %s', (_, content) => {
    expect(readTable(content).durations).toHaveLength(3);
  });

  test('do not come from one stray space, and may not hold themselves', () => {
    expect(readTable(['Task,Duration', 'Dig,2', ' Pour,1']).durations).toEqual([2, 1]);
    expect(() => readTable(['ID,Duration,Parent', 'a,1,b', 'b,1,a', 'c,1,a'])).toThrow(
      /row \d: the group is inside itself/,
    );
  });
});

describe('crews and resources', () => {
  test('the first of several resources is the crew, with a note', () => {
    const { plan, report } = readTable([
      'Task;Duration;Resource Names',
      'a;1;Fitter[50%],Crane',
      'b;1;fitter',
    ]);
    expect([plan.crews, plan.tasks[1].crew]).toEqual([[{ id: 'Fitter' }], 'Fitter']);
    expect(report).toContain('it got "Fitter" and not "Crane"');
  });

  test('a crew keeps a comma in its name, and takes its capacity from a column', () => {
    const { plan } = readTable(['Task;Duration;Crew;Capacity', 'a;1;Heat, air;2', 'b;1;Heat, air;']);
    expect(plan.crews).toEqual([{ id: 'Heat, air', capacity: 2 }]);
  });

  test.each([
    [['Task;Duration;Needs', 'a;1;R1: 2, R2: 1', 'b;1;3 x R2', '', 'Resource;Capacity', 'R1;4', 'R2;5']],
    [
      [
        'Task;Duration;workers',
        "a;1;{'R1':2, 'R2':1}",
        "b;1;{'R2':3}",
        '',
        'Resource;Available',
        'R1;4',
        'R2;5',
      ],
    ],
    [['Task;Duration;R1;R2', 'a;1;2;1', 'b;1;0;3', 'Capacity;;4;5']],
  ])('demands and capacities, form %#', (content) => {
    const { plan } = readTable(content);
    expect(plan.tasks.map(({ demands }) => demands)).toEqual([{ R1: 2, R2: 1 }, { R2: 3 }]);
    expect(plan.resources).toEqual([
      { id: 'R1', capacity: 4 },
      { id: 'R2', capacity: 5 },
    ]);
  });
});
