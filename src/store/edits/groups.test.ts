import { describe, expect, test } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { spotBefore } from '../../plan/grouping.ts';
import { outlineOf } from '../../plan/outline.ts';
import { parsePlan } from '../../plan/parse.ts';
import { editorWith } from '../../testing/editor.ts';
import { drawer } from '../../testing/make-plan.ts';
import { nedtrain } from '../../testing/nedtrain.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { redo, undo } from '../document/history.ts';
import { select, selectionOf } from '../document/selection.ts';
import * as grouping from './groups.ts';
import { linkSelection, linkSelectionWith, unlinkSelection } from './links.ts';
import { cutSelection, duplicateSelection, pasteText, selectionAsText } from './pasting.ts';
import { deleteSelection } from './tasks.ts';

let editor;
const getState = () => editor.getState();
const inGroup = (group) => ({ duration: 1, group });

/** The outline is a G(b H(c d)) e. */
function open(links = [], ...selected) {
  const tasks = { a: 1, b: inGroup('G'), c: inGroup('H'), d: inGroup('H'), e: 1 };
  const plan = smallPlan(tasks, links, { groups: [{ id: 'G' }, { id: 'H', group: 'G' }] });
  editor = editorWith(plan);
  pick(...selected);
}

const pick = (...ids) => select(editor, selectionOf(getState().plan, ids));
const entry = (id) => outlineOf(getState().plan).byId.get(id);
const links = () => getState().plan.links.map(({ from, to }) => `${from} ${to}`);

function shape(group) {
  return outlineOf(getState().plan)
    .entries.filter(({ parent }) => parent === group)
    .map((each) => (each.isGroup ? `${each.id}(${shape(each)})` : each.id))
    .join(' ');
}

describe('the outline', () => {
  test.each([
    ['group neighbours', 'c d', grouping.groupSelection, 'a G(b H(g3(c d))) e'],
    ['group across levels', 'a c', grouping.groupSelection, 'g3(a c) G(b H(d)) e'],
    ['group a group', 'G e', grouping.groupSelection, 'a g3(G(b H(c d)) e)'],
    ['indent under a group', 'e', grouping.indentSelection, 'a G(b H(c d) e)'],
    ['indent under a task', 'd', grouping.indentSelection, 'a G(b H(c g3(d))) e'],
    ['outdent a first task', 'c', grouping.outdentSelection, 'a G(b H(d) c) e'],
    ['outdent a group', 'H', grouping.outdentSelection, 'a G(b) H(c d) e'],
    ['outdent all of a group', 'c d', grouping.outdentSelection, 'a G(b c d) e'],
    ['ungroup the outer group', 'G', grouping.ungroupSelection, 'a b H(c d) e'],
    ['ungroup by a task', 'c', grouping.ungroupSelection, 'a G(b c d) e'],
    ['move into a group', 'a', () => grouping.setGroup(editor, 'H'), 'G(b H(c d a)) e'],
    ['move out of all groups', 'c', () => grouping.setGroup(editor, undefined), 'a G(b H(d)) c e'],
    ['move a group up', 'H', () => grouping.moveSelection(editor, spotBefore(entry('a'))), 'H(c d) a G(b) e'],
    ['move a group into itself', 'G', () => grouping.setGroup(editor, 'H'), 'a G(b H(c d)) e'],
    ['delete a group', 'H', deleteSelection, 'a G(b) e'],
    ['delete all that groups hold', 'b c d', deleteSelection, 'a e'],
    ['duplicate a group', 'H', duplicateSelection, 'a G(b H(c d) g3(t6 t7)) e'],
  ])('%s', (_, selected, gesture, expected) => {
    open([], ...selected.split(' '));
    gesture(editor);
    expect(shape()).toBe(expected);
  });
});

describe('links that name groups', () => {
  test('pass to the tasks on ungrouping, so that no window moves', async () => {
    open(['a G', 'H e', 'c d', ['G e', { type: 'SS', lag: 4 }]], 'G');
    const before = await solve({ ...getState().plan, deadline: 9 });
    grouping.ungroupSelection(editor);
    pick('H');
    grouping.ungroupSelection(editor);
    expect(links()).toEqual(['a b', 'a c', 'd e', 'c d', 'b e']);
    const range = ({ tasks }) => tasks.map(({ earliest, latest }) => [earliest, latest]);
    expect(range(await solve({ ...getState().plan, deadline: 9 }))).toEqual(range(before));
  });

  test('keep a task from joining a group that it waits for', () => {
    open(['G e'], 'e');
    grouping.indentSelection(editor);
    expect(shape()).toBe('a G(b H(c d)) e');
    expect(getState().notices[0].lines).toEqual(['G would be linked to e, and one holds the other.']);
  });

  test('are made in the order of selecting, once, and never in a loop', () => {
    open([], 'e', 'H', 'a');
    linkSelection(editor);
    linkSelection(editor);
    pick('c');
    linkSelectionWith(editor, 'a', 'to');
    expect(links()).toEqual(['e H', 'H a']);
    expect(getState().refusedLoop.tasks).toEqual(['a', 'c']);
    pick('a', 'H');
    unlinkSelection(editor);
    expect(links()).toEqual(['e H']);
  });
});

test('cutting and pasting within a plan keeps the links to the rest, and a second paste is a copy', async () => {
  open(['a c', 'c d', 'H e'], 'H');
  const text = selectionAsText(getState());
  cutSelection(editor, text);
  expect(links()).toEqual([]);
  await pasteText(editor, text);
  expect([shape(), links()]).toEqual(['a G(b) e H(c d)', ['a c', 'c d', 'H e']]);
  await pasteText(editor, text);
  expect(links().slice(3)).toEqual(['t6 t7']);
});

test.each([1, 2, 3])(
  'random gestures on groups leave a plan that opens and solves (seed %i)',
  async (seed) => {
    const start = parsePlan({ ...nedtrain(), deadline: undefined });
    editor = editorWith(start);
    const draw = drawer(seed);
    for (let count = 0; count < 120 && getState().plan.tasks.length > 0; count++) {
      const { entries } = outlineOf(getState().plan);
      const any = () => entries[draw(0, entries.length - 1)];
      pick(...Array.from({ length: draw(1, 2) }, () => any().id));
      const gestures = [
        grouping.groupSelection,
        grouping.ungroupSelection,
        grouping.indentSelection,
        grouping.outdentSelection,
        () => grouping.moveSelection(editor, spotBefore(any())),
        linkSelection,
        () => linkSelectionWith(editor, any().id, 'to'),
        entries.length > 30 ? deleteSelection : duplicateSelection,
      ];
      gestures[draw(0, gestures.length - 1)](editor);
      const { plan } = getState();
      expect(parsePlan(plan)).toEqual(plan);
      await solve(plan);
    }
    const end = getState().plan;
    while (getState().past.length > 0) undo(editor);
    expect(getState().plan).toStrictEqual(start);
    while (getState().future.length > 0) redo(editor);
    expect(getState().plan).toStrictEqual(end);
  },
);
