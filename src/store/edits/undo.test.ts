import { expect, test } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { parsePlan } from '../../plan/parse.ts';
import { editorWith } from '../../testing/editor.ts';
import { drawer } from '../../testing/make-plan.ts';
import { nedtrain } from '../../testing/nedtrain.ts';
import { redo, undo } from '../document/history.ts';
import { onlyLink, onlyTask, select } from '../document/selection.ts';
import { isSameProblem } from '../solving/same-problem.ts';
import { linkTasks } from './links.ts';
import { addCrew, changePlan, deleteCrew } from './plan.ts';
import { addTask, changeTasks, deleteSelection, moveTasks } from './tasks.ts';

let editor;
const getState = () => editor.getState();

function randomGesture(draw) {
  const { tasks, links, crews } = getState().plan;
  const any = (list) => list[draw(0, list.length - 1)]?.id;
  const gestures = [
    () => addTask(editor, { x: 0, y: draw(0, 500) }, { id: any(tasks), side: 'before' }),
    () => linkTasks(editor, any(tasks), any(tasks)),
    () => changeTasks(editor, [any(tasks)], 'edit', { duration: draw(0, 9), crew: any(crews) }),
    () => changeTasks(editor, [any(tasks)], 'rename', { name: `Name ${draw(1, 99)}` }),
    () => moveTasks(editor, new Map([[any(tasks), { x: draw(0, 900), y: 0 }]])),
    () => changePlan(editor, 'edit', { deadline: draw(300, 400) }),
    () => addCrew(editor, [any(tasks)]),
    () => deleteCrew(editor, any(crews)),
    () => {
      select(editor, draw(0, 1) && tasks.length > 1 ? onlyTask(any(tasks)) : onlyLink(draw(0, links.length)));
      deleteSelection(editor);
    },
  ];
  gestures[draw(0, gestures.length - 1)]();
}

test.each([1, 2, 3])(
  'random gestures keep the plan valid, and undo and redo exactly (seed %i)',
  async (seed) => {
    const start = parsePlan({ ...nedtrain(), deadline: 300 });
    editor = editorWith(structuredClone(start));
    const draw = drawer(seed);
    for (let count = 0; count < 150; count++) {
      const { plan: before, past } = getState();
      randomGesture(draw);
      const { plan } = getState();
      expect(getState().past.length).toBe(past.length + Number(plan !== before));
      expect(parsePlan(plan)).toEqual(plan);
      const schedule = await solve(plan);
      if (isSameProblem(plan, before)) expect(schedule).toEqual(await solve(before));
    }
    const end = structuredClone(getState().plan);
    while (getState().past.length > 0) undo(editor);
    expect(getState().plan).toStrictEqual(start);
    while (getState().future.length > 0) redo(editor);
    expect(getState().plan).toStrictEqual(end);
  },
);
