import fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { removeItems, updatePlan, updateTask } from '../../plan/edits.ts';
import { applyPatch, patchBetween } from '../../plan/patch.ts';
import { editorWith } from '../../testing/editor.ts';
import { makePlan } from '../../testing/make-plan.ts';
import { forAll } from '../../testing/random-plans.ts';
import { commit } from '../edits/gate.ts';
import { beginGesture } from '../edits/gesture.ts';
import { until } from '../solving/waiting.ts';
import { stateFor } from '../state.ts';
import { settledPlan, undo } from './history.ts';

const start = makePlan('project', 40);
const deadline = (value) => (plan) => updatePlan(plan, { deadline: value });
const labels = (list) => getState()[list].map(({ label }) => label);

let editor;
const getState = () => editor.getState();
beforeEach(() => void (editor = editorWith(start)));

test('a patch turns any list into any other, also after a trip through JSON', () => {
  const records = Array.from({ length: 8 }, (_, id) => ({ id }));
  const list = fc.array(fc.constantFrom(...records));
  const plan = fc.record({ name: fc.string(), tasks: list, groups: list }, { requiredKeys: ['tasks'] });
  return forAll(fc.tuple(plan, plan), 500, ([old, next]) => {
    const stored = JSON.parse(JSON.stringify(patchBetween(old, next)));
    expect(JSON.stringify(applyPatch(old, stored))).toBe(JSON.stringify(next));
  });
});

test('a patch fits a stored plan that has lost its fields without a value', () => {
  const old = { ...start, groups: undefined };
  const patch = patchBetween(old, { ...old, name: 'New' });
  expect(applyPatch(JSON.parse(JSON.stringify(old)), patch)).toEqual({ ...start, name: 'New' });
});

test('a patch is refused by a plan that lacks what it refers to', () => {
  const patch = patchBetween(start, updateTask(start, 't1', { duration: 99 }));
  expect(() => applyPatch({ ...start, tasks: start.tasks.slice(1) }, patch)).toThrow('"tasks" does not fit');
});

test('the steps of a large plan are as small as its edits', () => {
  editor = editorWith(makePlan('project', 10_000));
  commit(editor, 'edit', (plan) => updateTask(plan, 't5000', { duration: 99 }));
  commit(editor, 'delete', (plan) => removeItems(plan, new Set(['t10', 't9000']), new Set()));
  commit(editor, 'reorder', (plan) => ({ ...plan, tasks: [plan.tasks.at(-1), ...plan.tasks.slice(0, -1)] }));
  expect(JSON.stringify(getState().past).length).toBeLessThan(2000);
});

test('a gesture shows its newest update once the last is solved, and ends as one step', async () => {
  const gesture = beginGesture(editor, 'drag');
  gesture.update((plan) => updateTask(plan, 't1', { due: 5 }));
  gesture.update(deadline(7));
  expect(getState().plan).toEqual(updateTask(start, 't1', { due: 5 }));
  await until(editor, ({ plan }) => plan.deadline === 7);
  expect(getState().plan).toEqual({ ...start, deadline: 7 });
  expect(settledPlan(getState())).toBe(start);
  gesture.end();
  gesture.cancel();
  expect(settledPlan(getState()).deadline).toBe(7);
  expect(labels('past')).toEqual(['drag']);
  undo(editor);
  expect(getState().plan).toEqual(start);
});

test('a gesture that is cancelled, or ends where it began, leaves no step and keeps the redo', () => {
  commit(editor, 'edit', deadline(9));
  undo(editor);
  const { plan } = getState();
  for (const [change, finish] of [
    [deadline(7), 'cancel'],
    [structuredClone, 'end'],
  ]) {
    const gesture = beginGesture(editor, 'drag');
    gesture.update(change);
    gesture[finish]();
    expect(getState().plan).toBe(plan);
    expect([labels('past'), labels('future')]).toEqual([[], ['edit']]);
  }
});

test('an undo or another plan ends a gesture for good', () => {
  const undone = beginGesture(editor, 'drag');
  undone.update(deadline(7));
  undo(editor);
  undone.update(deadline(8));
  expect(getState().plan).toEqual(start);
  expect(labels('future')).toEqual(['drag']);

  const [left, other] = [beginGesture(editor, 'drag'), makePlan('wide', 9)];
  editor.setState(stateFor(other));
  left.update(deadline(8));
  left.cancel();
  expect(getState().plan).toBe(other);
});
