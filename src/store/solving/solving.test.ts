import { expect, test, vi } from 'vitest';
import { checkSchedule } from '../../engine/check.ts';
import { solve } from '../../engine/solve.ts';
import { MODES } from '../../plan/modes.ts';
import { parsePlan } from '../../plan/parse.ts';
import { makeBusyBridges } from '../../testing/bridges.ts';
import { editorWith, outcomeOf, planOf } from '../../testing/editor.ts';
import { makePlan } from '../../testing/make-plan.ts';
import { nedtrain } from '../../testing/nedtrain.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { solverService } from '../../worker/services/solver.ts';
import { undo } from '../document/history.ts';
import { showView } from '../document/selection.ts';
import { changeCrew, changePlan, changeSettings } from '../edits/plan.ts';
import { changeTasks } from '../edits/tasks.ts';
import { isCurrent, isOutdated, lastSchedule } from './results.ts';
import { until } from './waiting.ts';

const totalOf = async (editor) => (await outcomeOf(editor)).schedule.flexibility;

test('the windows follow the mode, which is part of the plan and of its history', async () => {
  const editor = editorWith(nedtrain());
  expect(await totalOf(editor)).toBe(155);
  changeSettings(editor, { mode: 'eaf' });
  changeSettings(editor, { mode: 'etf', leximin: true });
  expect(await totalOf(editor)).toBeCloseTo(95);
  expect(planOf(editor)).toMatchObject({ version: 2, settings: { mode: 'etf', leximin: true } });
  undo(editor);
  expect(await totalOf(editor)).toBeCloseTo(135);
  undo(editor);
  expect([planOf(editor), await totalOf(editor)]).toEqual([nedtrain(), 155]);
});

test('a new name keeps the answer, and a missed deadline is an answer too', async () => {
  const editor = editorWith(nedtrain());
  const outcome = await outcomeOf(editor);
  changeTasks(editor, ['t1'], 'rename', { name: 'Inspect' });
  expect(editor.getState().result).toEqual({ plan: planOf(editor), outcome });
  expect(editor.getState().solving.status).toBe('current');
  changePlan(editor, 'change deadline', { deadline: 79 });
  expect(await outcomeOf(editor)).toMatchObject({ schedule: { late: [{ kind: 'deadline', needs: 80 }] } });
});

test('the order within a capacity is written into the plan, and is no undo step', async () => {
  const editor = editorWith(smallPlan({ a: { duration: 2, crew: 'x' }, b: { duration: 3, crew: 'x' } }));
  changeCrew(editor, 'x', 'change capacity', { capacity: 1 });
  expect((await outcomeOf(editor)).schedule.shortestFinish).toBe(5);
  expect(planOf(editor).capacityOrder.links).toHaveLength(1);
  undo(editor);
  expect((await outcomeOf(editor)).schedule.shortestFinish).toBe(3);
  expect(editor.getState().past).toEqual([]);
});

test('Compare keeps its results when a mode is adopted, and renews them when the plan changes', async () => {
  const editor = editorWith(nedtrain());
  const totals = async () => {
    await until(editor, ({ comparison }) => comparison.metrics !== undefined);
    return MODES.map((mode) => editor.getState().comparison.schedules[mode].flexibility);
  };
  showView(editor, 'compare');
  expect(await totals()).toEqual([155, 65, 135, 146.25].map((total) => expect.closeTo(total)));
  const { comparison } = editor.getState();
  changeSettings(editor, { mode: 'eaf' });
  expect(editor.getState().comparison).toBe(comparison);
  changeSettings(editor, { leximin: true });
  expect(await totals()).toEqual([155, 95, 155, 155].map((total) => expect.closeTo(total)));
});

test('Safest shows a first answer, and then refines it', async () => {
  const editor = editorWith(parsePlan(makePlan('depot', 40)));
  changeSettings(editor, { mode: 'safe' });
  await until(editor, (state) => lastSchedule(state)?.mode === 'safe');
  const first = editor.getState();
  expect([isOutdated(first), isCurrent(first), lastSchedule(first).safety]).toEqual([
    false,
    false,
    undefined,
  ]);
  await until(editor, isCurrent);
  expect(lastSchedule(editor.getState())).toEqual(await solve(editor.getState().plan));
});

test('an edit to a large plan is drafted from the last solution, which leaves no trace in the full answer', async () => {
  const editor = editorWith(parsePlan(makeBusyBridges(1000, { mode: 'etf', leximin: true })));
  const before = await outcomeOf(editor);
  const { id, duration } = planOf(editor).tasks[700];
  changeTasks(editor, [id], 'change duration', { duration: duration + 2 });
  await until(editor, (state) => !isOutdated(state));
  const draft = lastSchedule(editor.getState());
  expect([isCurrent(editor.getState()), draft.tasks[700].duration]).toEqual([false, duration + 2]);
  expect(draft.addedLinks).toEqual(before.schedule.addedLinks);
  expect(checkSchedule(planOf(editor), draft)).toEqual([]);
  expect((await outcomeOf(editor)).schedule).toEqual(await solve(planOf(editor), { effort: 0 }));
});

test('the solver stops a long solve when told', async () => {
  const service = solverService((done) => done < 1 && service.stop());
  const slow = service.solve(makePlan('project', 5000, 1, 500), { mode: 'eaaf' });
  await expect(slow).rejects.toMatchObject({ name: 'AbortError' });
});

test('importing the store and the views starts nothing', async () => {
  vi.resetModules();
  const started = [];
  for (const name of ['Worker', 'BroadcastChannel'])
    vi.stubGlobal(name, function () {
      started.push(name);
    });
  const files = import.meta.glob(['../**/*.ts', '../../ui/**/*.{ts,tsx}', '!**/*.test.ts', '!**/main.tsx']);
  try {
    // There is no window or document here, so a file that listened to either would throw.
    for (const load of Object.values(files)) await load();
  } finally {
    vi.unstubAllGlobals();
  }
  expect(Object.keys(files).length).toBeGreaterThan(100);
  expect(started).toEqual([]);
});
