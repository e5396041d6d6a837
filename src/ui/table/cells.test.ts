import { describe, expect, test } from 'vitest';
import { lastSpot } from '../../plan/grouping.ts';
import { sortedEntries, visibleRows } from '../../plan/outline-rows.ts';
import { parsePlan } from '../../plan/parse.ts';
import { describeProblem } from '../../plan/problems.ts';
import { drawer } from '../../testing/make-plan.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { readBlock, writeBlock } from './cell-block.ts';
import { allColumns, cellText } from './columns.ts';
import { pasteBlock, tiled } from './paste-block.ts';
import { hiddenBy, ranksBy } from './rows.ts';
import { makeSheet } from './sheet.ts';

/** The rows are 1 Lift, 2 the group, 3 Swap, 4 Paint. */
const PLAN = smallPlan(
  {
    lift: { name: 'Lift', duration: 1 / 3, crew: 'fit', release: 1.2345, demands: { crane: 1 } },
    swap: { name: 'Swap', duration: 10, crew: 'fit', group: 'G', due: 20, weight: 2 },
    paint: { name: 'Paint', duration: 2, group: 'G' },
  },
  [['lift swap', { type: 'SS', lag: 1 / 3, maxLag: 2, note: 'kept' }], 'lift G'],
  {
    unit: 'day',
    calendar: { start: '2027-03-01' },
    crews: [{ id: 'fit', name: 'Fitters', capacity: 2 }],
    resources: [{ id: 'crane', name: 'Crane' }],
    groups: [{ id: 'G', name: 'Bogie' }],
  },
);
const sheet = makeSheet(PLAN);
const column = (label) => allColumns(sheet).find((each) => each.label === label);

/** Pastes from a row on, into the columns named. */
function paste(row, labels, text, plan = PLAN) {
  const own = makeSheet(plan);
  const target = {
    rows: own.outline.entries.slice(row - 1),
    columns: labels.split(',').map(column),
    spot: lastSpot(plan),
  };
  const written = pasteBlock(own, readBlock(text), target);
  if (written.plan) expect(parsePlan(written.plan)).toEqual(written.plan);
  return { ...written, errors: written.problems?.map(describeProblem) };
}

describe('a block of cells', () => {
  test.each([
    [
      'a\tb\r\nc\t\r\n',
      [
        ['a', 'b'],
        ['c', ''],
      ],
    ],
    ['"two\nlines"\t"say ""hi"""\r\n', [['two\nlines', 'say "hi"']]],
    [
      '6" pipe\t"Big" one\t"Big"\n"open\tb',
      [
        ['6" pipe', '"Big" one', '"Big"'],
        ['"open', 'b'],
      ],
    ],
    ['a\r\n\r\nb', [['a'], [''], ['b']]],
  ])('is read as spreadsheets write it: %j', (text, cells) => expect(readBlock(text)).toEqual(cells));

  test('reads back whatever was written, and holds no formula', () => {
    const draw = drawer(1);
    const cell = () => Array.from({ length: draw(0, 4) }, () => `a"\t\n='- `[draw(0, 7)]).join('');
    for (let run = 0; run < 2000; run++) {
      const width = draw(1, 3);
      const block = Array.from({ length: draw(1, 3) }, () => Array.from({ length: width }, cell));
      expect(readBlock(writeBlock(block))).toEqual(block);
    }
    expect(writeBlock([['=1+1', '@a']])).toBe("'=1+1\t'@a");
  });

  test('repeats only over a range that it fits exactly', () => {
    expect(tiled([['a'], ['b']], 4, 1).flat()).toEqual(['a', 'b', 'a', 'b']);
    expect(tiled([['a'], ['b']], 3, 1).flat()).toEqual(['a', 'b']);
  });
});

describe('writing cells', () => {
  test('the table’s own text changes nothing, although it is rounded', () => {
    const columns = allColumns(sheet);
    const block = sheet.outline.entries.map((entry) => columns.map((each) => cellText(sheet, entry, each)));
    expect(block[2].slice(0, 4)).toEqual(['Swap', '10', 'Fitters', '1SS+0.333333d max 2d']);
    expect(block[2]).toContain('26 Mar 2027');
    expect(paste(1, columns.map(({ label }) => label).join(), writeBlock(block)).plan).toBe(PLAN);
  });

  test('durations, dates, crews and demands are read as people type them', () => {
    const { plan } = paste(
      4,
      'Duration,Crew,Release,Due,Resources',
      '2d 4h\t FITTERS\t2027-03-08\t12 mar\tcrane: 0,5',
    );
    expect(plan.tasks[2]).toMatchObject({
      duration: 2.5,
      crew: 'fit',
      release: 5,
      due: 10,
      demands: { crane: 0.5 },
    });
    expect([plan.tasks[0], plan.links, plan.crews]).toEqual([PLAN.tasks[0], PLAN.links, PLAN.crews]);
  });

  test.each([
    ['3FS+2d', [{ from: 'swap', lag: 2 }]],
    ['1ff-4h; swap', [{ from: 'lift', type: 'FF', lag: -0.5 }, { from: 'swap' }]],
    [
      'Lift SS, 1FF, 1FF',
      [
        { from: 'lift', type: 'SS' },
        { from: 'lift', type: 'FF' },
      ],
    ],
  ])('the predecessors %s', (text, links) => {
    expect(paste(4, 'Predecessors', text).plan.links.slice(2)).toEqual(
      links.map((link) => ({ ...link, to: 'paint' })),
    );
  });

  test('resources are one cell, in which a new name adds one and says so', () => {
    const { plan, notes } = paste(1, 'Resources', 'Bay[2], crane');
    expect(plan.resources).toEqual([...PLAN.resources, { id: 'r2', name: 'Bay' }]);
    expect([plan.tasks[0].demands, notes.length]).toEqual([{ r2: 2, crane: 1 }, 1]);
    expect(paste(1, 'Resources', '\r\n').plan.tasks[0]).not.toHaveProperty('demands');
  });

  test('an estimate is judged once both its ends are in, and a missing end is the duration', () => {
    const estimateOf = ({ plan }) => plan.tasks[2].estimate;
    const first = paste(4, 'High estimate,Enough', '2d 4h\t1 wk');
    expect(first.plan.tasks[2]).toMatchObject({ estimate: { low: 2, high: 2.5 }, enough: 5 });
    const both = 'Low estimate,High estimate';
    expect(estimateOf(paste(4, both, '6\t9', first.plan))).toEqual({ low: 6, high: 9 });
    expect(paste(4, 'Low estimate', '6', first.plan).errors).toHaveLength(1);
    expect(estimateOf(paste(4, both, '1\t', first.plan))).toEqual({ low: 1, high: 2 });
    expect(estimateOf(paste(4, 'High estimate', '\r\n', first.plan))).toBeUndefined();
  });

  test('a cell that lands on a result is not lost in silence', () => {
    expect(paste(4, 'Name,Window', 'Dry\t2 Mar').notes).toEqual([
      'Window cannot be edited, so the cells for it were left out.',
    ]);
  });

  test('a link whose terms change keeps its other fields', () => {
    expect(paste(3, 'Predecessors', '1').plan.links).toEqual([
      { from: 'lift', to: 'swap', note: 'kept' },
      PLAN.links[1],
    ]);
  });

  test('a number is a row, also where the ids are other numbers', () => {
    const plan = parsePlan({ tasks: [2, 1, 7].map((id) => ({ id, name: `Job ${id}`, duration: 1 })) });
    expect(paste(3, 'Predecessors', '1', plan).plan.links).toEqual([{ from: '2', to: '7' }]);
    expect(paste(1, 'Predecessors', '7', plan).errors).toEqual([
      'Row 1, Predecessors: There is no task "7".',
    ]);
  });

  test.each([
    [4, 'Name,Duration', 'Dry\t-1\nWax\tsoon', [/^Row 4, Duration: .*negative/, /^Row 5, Duration: Enter/]],
    [4, 'Predecessors', '4', [/to itself/]],
    [2, 'Predecessors', '1FS max 2', [/needs two tasks/]],
    [4, 'Name,Predecessors', 'Lift\t\nWax\tlift', []],
    [4, 'Name,Predecessors', 'Lift\t\nWax\tLIFT', [/Rows 1 and 4 are both called/]],
    [4, 'Release', '3/4/2027', [/either way round/]],
    [4, 'Crew capacity', '1', [/a crew first/]],
    [1, 'Crew capacity', '3\n\n4', [/^Row 3, Crew capacity: An earlier row/]],
    [1, 'Resources', 'Crane: lots', [/not a resource with an amount/]],
    [
      4,
      'Low estimate,High estimate',
      '3\t1d',
      [/^Row 4, High estimate: The low estimate of Paint would be above/],
    ],
    [1, 'Weight', '1\t2', [/2 columns, and there is room for 1/]],
  ])('bad cells are named: row %i, %s, %j', (row, labels, text, errors) => {
    expect(paste(row, labels, text).errors ?? []).toEqual(
      errors.map((error) => expect.stringMatching(error)),
    );
  });

  test('new rows get cards and crews, link to each other by name, and lift no limit', () => {
    const text = 'Dry\tFitters\tWax\t\n\t\t\t\nWax\tWaxers\t\t3\n';
    const { plan } = paste(5, 'Name,Crew,Predecessors,Crew capacity', text);
    const [dry, wax, ...others] = plan.tasks.slice(3);
    expect([others, plan.links.at(-1)]).toEqual([[], { from: wax.id, to: dry.id }]);
    expect(plan.crews).toMatchObject([
      { id: dry.crew, capacity: 2 },
      { id: wax.crew, name: 'Waxers', capacity: 3 },
    ]);
    expect(dry.position).not.toEqual(wax.position);
  });

  test('headings choose the columns, and a block’s own numbers its links', () => {
    const { plan, notes } = paste(5, 'Weight', 'ID\tpredecessors\tName\tCost\n1\t\tDry\t9\n2\t1SS\tWax\t9');
    const [dry, wax] = plan.tasks.slice(3);
    expect([wax.name, plan.links.at(-1)]).toEqual(['Wax', { from: dry.id, to: wax.id, type: 'SS' }]);
    expect(notes).toEqual(['The table has no column "Cost", so it was left out.']);
    expect(paste(5, 'Name', '#\tName\tPredecessors\n10\tDry\t3').errors).toHaveLength(1);
  });

  test('a plan with no unit takes the first that is typed, and says so', () => {
    const { plan, notes } = paste(1, 'Duration', '2h\n90m', smallPlan({ a: 1, b: 1 }));
    expect([plan.unit, plan.tasks[1].duration, notes.length]).toEqual(['hour', 1.5, 1]);
  });
});

describe('the rows on show', () => {
  const none = new Set();
  const shown = ({ ranks, hidden, collapsed = none, inFocus }) =>
    visibleRows(
      sheet.outline,
      sortedEntries(sheet.outline, ranks),
      collapsed,
      (id) => !hidden?.has(id) && (inFocus?.has(id) ?? true),
    )
      .list.map(({ id }) => id)
      .join(' ');

  test('a sort keeps rows in their groups, and empty cells last', () => {
    expect(shown({ ranks: ranksBy(sheet, column('Name'), 'ascending') })).toBe('G paint swap lift');
    expect(shown({ ranks: ranksBy(sheet, column('Due'), 'descending') })).toBe('lift G swap paint');
  });

  test.each([
    ['bogie fit', [], 'G swap'],
    ['', [['duration', '>= 16h']], 'G swap paint'],
    ['', [['crew', '=']], 'G paint'],
    ['', [['due', '<1 apr']], 'G swap'],
    ['', [['predecessors', '1']], 'G swap'],
  ])('the filter %j %j keeps the groups of what it finds', (search, filters, expected) => {
    expect(shown({ hidden: hiddenBy(sheet, search, new Map(filters)) })).toBe(expected);
  });

  test('a collapsed group and the focus hide rows', () => {
    expect([shown({ collapsed: new Set('G') }), shown({ inFocus: new Set(['paint']) })]).toEqual([
      'lift G',
      'G paint',
    ]);
  });
});
