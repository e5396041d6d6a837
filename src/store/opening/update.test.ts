import { expect, test } from 'vitest';
import { fileOf, newBrowser, noticesOf, planOf } from '../../testing/editor.ts';
import { hours, msProject } from '../../testing/project-files.ts';
import { redo, undo } from '../document/history.ts';
import { changeTasks } from '../edits/tasks.ts';
import { until } from '../solving/waiting.ts';
import { listVersions } from '../storage/reading.ts';
import { openFile } from './import-file.ts';
import { compareWithVersion, updateFromFile } from './update.ts';

const [DIG, POUR] = [
  { UID: 1, Name: 'Dig' },
  { UID: 2, Name: 'Pour' },
];
const WEEK_2 = msProject([{ UID: 3, Name: 'Survey' }, DIG, { ...POUR, Duration: hours(24) }]);
const reviewOf = (editor) => editor.getState().review;
const summary = (editor) =>
  planOf(editor).tasks.map(({ name, duration, weight }) => [name, duration, weight]);

async function editorInWeek1() {
  const editor = await newBrowser().visit();
  await openFile(editor, fileOf(msProject([DIG, POUR]), 'week1.xml'), { preview: 'on-problems' });
  changeTasks(editor, ['2'], 'edit', { duration: 2, weight: 4 });
  await editor.autosave.finish();
  return editor;
}

test('an update changes nothing until it is applied, is one undo step, and leaves a version to compare with', async () => {
  const editor = await editorInWeek1();
  const before = planOf(editor);
  await updateFromFile(editor, fileOf(WEEK_2, 'week2.xml'));
  expect(planOf(editor)).toBe(before);
  reviewOf(editor).update.choose([reviewOf(editor).report.decisions[0].key], 'plan');
  await reviewOf(editor).update.apply();

  const after = planOf(editor);
  expect(summary(editor)).toEqual([
    ['Survey', 1, undefined],
    ['Dig', 1, undefined],
    ['Pour', 2, 4],
  ]);
  const [survey, ...others] = after.tasks.map(({ position }) => position);
  expect(others).toEqual(before.tasks.map(({ position }) => position));
  expect(survey).toBeDefined();
  expect(others).not.toContainEqual(survey);
  undo(editor);
  expect(planOf(editor)).toEqual(before);
  redo(editor);
  expect(planOf(editor)).toEqual(after);

  const { storedId } = editor.getState();
  const version = (await listVersions(editor.database, storedId)).find((each) => each.isBeforeUpdate);
  await compareWithVersion(editor, storedId, version, 'today');
  expect(reviewOf(editor).report.changes).toMatchObject({ tasksAdded: [{ name: 'Survey' }], renamed: [] });
});

test('what is recorded while the changes are on show is not lost', async () => {
  const editor = await editorInWeek1();
  await updateFromFile(editor, fileOf(WEEK_2, 'week2.xml'));
  changeTasks(editor, ['1'], 'edit', { weight: 7 });
  await reviewOf(editor).update.apply();
  expect(summary(editor)[1]).toEqual(['Dig', 1, 7]);
});

test('a file that is being imported can update the open plan instead', async () => {
  const editor = await editorInWeek1();
  const opening = openFile(editor, fileOf(WEEK_2, 'week2.xml'), { preview: 'always' });
  await until(editor, ({ pendingImport }) => pendingImport?.preview);
  editor.getState().pendingImport.confirmAsUpdate();
  await opening;
  expect(reviewOf(editor).report.changes.durations).toEqual([{ name: 'Pour', was: '2 d', now: '3 d' }]);
});

test('a file that is cut short changes nothing, and a notice says why', async () => {
  const editor = await editorInWeek1();
  const before = planOf(editor);
  await updateFromFile(editor, fileOf(WEEK_2.slice(0, -60), 'week2.xml'));
  expect([planOf(editor), reviewOf(editor)]).toEqual([before, undefined]);
  expect(noticesOf(editor).join()).toContain('week2.xml could not be read.');
});
