import { expect, test } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { allColumns, cellText, shownText } from './columns.ts';
import { makeSheet } from './sheet.ts';
import { writeCells } from './write-cells.ts';

// 1 March 2027 is a Monday.
const plan = smallPlan({ a: { duration: 3, crew: 'fit' }, b: 1 }, [], {
  version: 2,
  unit: 'day',
  calendar: { start: '2027-03-01' },
  calendars: [{ id: 'k1', name: 'Weekend', week: { sat: ['08:00-16:00'], sun: ['08:00-16:00'] } }],
  crews: [{ id: 'fit' }],
  links: [{ from: 'a', to: 'b', lag: 1 }],
});

const columnOf = (sheet, label) => allColumns(sheet).find((column) => column.label === label);
const write = (own, ...cells) =>
  writeCells(
    own,
    cells.map(([id, label, text]) => ({ id, column: columnOf(makeSheet(own), label), text })),
  );
const read = (sheet, id, label, how = cellText) =>
  how(sheet, sheet.outline.byId.get(id), columnOf(sheet, label));

test('elapsed time reads back as it was typed, and a plain lag after it stays working time', () => {
  const cured = write(plan, ['a', 'Duration', '3ed']).plan;
  expect(cured.tasks[0]).toMatchObject({ duration: 3, calendar: 'elapsed' });
  expect([read(makeSheet(cured), 'a', 'Duration'), read(makeSheet(cured), 'b', 'Predecessors')]).toEqual([
    '3ed',
    '1FS+1d',
  ]);
  const shipped = write(cured, ['b', 'Predecessors', '1FS+48eh']).plan;
  expect(read(makeSheet(shipped), 'b', 'Predecessors')).toBe('1FS+2ed');
});

test('a calendar is named for a task, a crew or a lag, and an unknown one is refused', () => {
  const { plan: next, notes } = write(
    plan,
    ['a', 'Crew calendar', 'weekend'],
    ['b', 'Calendar', 'Elapsed time'],
    ['b', 'Lag calendar', 'Plan calendar'],
  );
  expect(next).toMatchObject({
    crews: [{ calendar: 'k1' }],
    tasks: [{ duration: 3 }, { calendar: 'elapsed', duration: expect.closeTo(1 / 3) }],
    links: [{ lag: 1, lagCalendar: 'plan' }],
  });
  expect(notes[0]).toContain('1 d became 0.33 ed');
  expect(write(plan, ['a', 'Calendar', 'Nights']).problems[0].cause).toContain(
    'There is no calendar "Nights"',
  );
});

test('progress that is typed moves the data date, and can make the float negative', async () => {
  const { plan: next } = write(plan, ['a', 'Actual start', '2 Mar'], ['a', 'Remaining', '4']);
  expect(next).toMatchObject({ progress: 'retained', now: 1 });
  const late = { ...next, deadline: 5, allowLate: true };
  expect(read(makeSheet(late, await solve(late)), 'b', 'Total float', shownText)).toMatch(/^[-−]2 d$/);
  expect(write(plan, ['b', 'Actual finish', '2 Mar']).problems[0].cause).toBe(
    'Give the task an actual start first.',
  );
});
