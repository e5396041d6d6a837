import { expect, test } from 'vitest';
import { editorWith, noticesOf, planOf, press } from '../../testing/editor.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { onlyTask, select } from '../document/selection.ts';
import { changeLinks, linkTasks, pinAddedLinks } from './links.ts';
import { deleteCrew, deleteResource } from './plan.ts';
import { recordActual, stopRun } from './run.ts';
import { changeTasks, deleteSelection } from './tasks.ts';
import { changeCalendar, changeUnit } from './time.ts';

/** c starts at most 5 after a ends, and b takes 3 of those. */
const tight = () => smallPlan({ a: 1, b: 3, c: 1 }, ['a b', 'b c', ['a c', { maxLag: 5 }]]);

test.each([
  ['a lag', (editor) => changeLinks(editor, [0], { lag: 3 })],
  ['a maximum lag', (editor) => changeLinks(editor, [2], { maxLag: 2 })],
  ['a drawn link', (editor) => linkTasks(editor, 'c', 'b')],
  ['a pinned link', (editor) => pinAddedLinks(editor, [{ from: 'c', to: 'b' }])],
])('%s that closes a loop is refused, and the loop is shown', (_, edit) => {
  const plan = tight();
  const editor = editorWith(plan);
  edit(editor);
  expect(planOf(editor)).toBe(plan);
  expect(noticesOf(editor)).toEqual([expect.stringMatching(/That would close the loop .*b → c/)]);
  expect(editor.getState().refusedLoop.tasks).toContain('b');

  changeLinks(editor, [0], { lag: 2 });
  expect(editor.getState()).toMatchObject({ notices: [], refusedLoop: undefined, past: { length: 1 } });
});

test('a duration is taken as a fact, and the loop that it makes can then be edited', () => {
  const editor = editorWith(tight());
  changeTasks(editor, ['b'], 'change duration', { duration: 9 });
  changeLinks(editor, [2], { maxLag: 7 });
  expect(planOf(editor)).toMatchObject({ tasks: { 1: { duration: 9 } }, links: { 2: { maxLag: 7 } } });
});

test('an edit that throws is refused with its reason', () => {
  const editor = editorWith(smallPlan({ a: 1e8 }, [], { unit: 'week' }));
  changeUnit(editor, 'minute');
  expect(planOf(editor).unit).toBe('week');
  expect(noticesOf(editor)[0]).toMatch(/^Cannot change unit\. A time would be above the limit/);
});

const running = () =>
  smallPlan(
    {
      a: { duration: 2, crew: 'fit', demands: { crane: 1, bay: 1 }, actualStart: 0, actualFinish: 2 },
      b: { duration: 2, crew: 'fit', group: 'G', release: 3, due: 8, published: [3, 5] },
    },
    ['a G'],
    {
      unit: 'day',
      calendar: { start: '2027-03-01' },
      deadline: 9,
      groups: [{ id: 'G', name: 'Bogie' }],
      resources: [{ id: 'crane' }, { id: 'bay' }],
    },
  );

test.each([
  [(editor) => deleteCrew(editor, 'fit'), 'That removed the crew of 2 tasks.'],
  [(editor) => deleteResource(editor, 'crane'), 'That removed a demand of 1 task.'],
  [
    (editor) => recordActual(editor, 'a', 'actualStart', undefined),
    'That removed the actual finish of 1 task.',
  ],
  [
    stopRun,
    'That removed the published window of 1 task, the actual start of 1 task and the actual finish of 1 task.',
  ],
  [
    (editor) => (select(editor, onlyTask('b')), deleteSelection(editor)),
    'That removed the empty group “Bogie” with 1 link.',
  ],
  [
    (editor) => changeCalendar(editor, { start: '2027-06-01' }, true),
    'The plan now starts after the deadline, 1 actual start date, 1 actual finish date, 1 release, 1 due date and 2 published times, which moved to its start.',
  ],
])('an edit says what else it removes, and can be taken back (%#)', (edit, notice) => {
  const editor = editorWith(running());
  edit(editor);
  expect(noticesOf(editor)).toEqual([notice]);
  press(editor, 'Undo that');
  expect([planOf(editor), noticesOf(editor)]).toEqual([running(), []]);
});

test('an edit that removes only what was asked for says nothing', () => {
  const editor = editorWith(running());
  changeTasks(editor, ['b'], 'change due', { due: undefined });
  recordActual(editor, 'a', 'actualFinish', undefined);
  changeCalendar(editor, { start: '2027-06-01' }, false);
  expect([editor.getState().past.length, noticesOf(editor)]).toEqual([3, []]);
});
