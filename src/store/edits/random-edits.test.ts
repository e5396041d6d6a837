import { expect, test } from 'vitest';
import { moveTasks, updateTask } from '../../plan/edits.ts';
import { spotBefore } from '../../plan/grouping.ts';
import { ALL_MODES } from '../../plan/modes.ts';
import { outlineOf } from '../../plan/outline.ts';
import { parsePlan } from '../../plan/parse.ts';
import { applyPatch, patchBetween } from '../../plan/patch.ts';
import { LINK_TYPES } from '../../plan/plan.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { keepsWallTimes, whenAt, withWhen } from '../../plan/time/when.ts';
import { withOldestVersion } from '../../plan/versions.ts';
import { editorWith, outcomeOf } from '../../testing/editor.ts';
import { drawer, makePlan } from '../../testing/make-plan.ts';
import { redo, undo } from '../document/history.ts';
import { select, selectionOf } from '../document/selection.ts';
import { beginGesture } from './gesture.ts';
import * as groups from './groups.ts';
import * as links from './links.ts';
import * as mending from './mending.ts';
import * as pasting from './pasting.ts';
import * as planEdits from './plan.ts';
import * as run from './run.ts';
import * as tasks from './tasks.ts';
import * as time from './time.ts';

let editor;
const getState = () => editor.getState();
/** Every edit, applied to the editor under test. */
const editing = Object.fromEntries(
  Object.entries({
    ...groups,
    ...links,
    ...mending,
    ...pasting,
    ...planEdits,
    ...run,
    ...tasks,
    ...time,
  }).map(([name, edit]) => [name, (...input) => edit(editor, ...input)]),
);
const plan = () => getState().plan;
const throughJson = (value) => JSON.parse(JSON.stringify(value));

async function mendAll() {
  for (let count = 0; count < 20; count++) {
    const outcome = await outcomeOf(editor);
    const fault = outcome.fault ?? outcome.schedule?.late?.[0];
    if (!fault) return;
    editing.mend(fault);
  }
}

/** Every function of the store that changes the plan, with arguments drawn at random. */
function editsFor(draw) {
  const oneOf = (list = []) => list[draw(0, list.length - 1)];
  const task = () => oneOf(plan().tasks).id;
  const link = () => draw(0, plan().links.length - 1);
  /** With dates, any hour of any day, so most lie outside the plan's working time. */
  const when = (least, most) => {
    const [time, { dates }] = [draw(least, most), clockOf(plan())];
    return keepsWallTimes(plan()) ? whenAt(plan(), dates.wallAt(time, 'start') + 60 * draw(0, 70)) : { time };
  };
  const span = () => ({ amount: draw(0, 9), isElapsed: plan().calendar && oneOf([undefined, true, false]) });
  const calendar = () =>
    oneOf([undefined, 'plan', 'elapsed', ...(plan().calendars ?? []).map(({ id }) => id)]);
  const withDates = (edit) => () => {
    if (!plan().calendar) editing.changeCalendar({ start: '2027-03-01' }, true);
    edit();
  };
  const withOne = (list, edit) => () => plan()[list]?.length > 0 && edit(oneOf(plan()[list]).id);
  const withSelected = (count, edit) => () => {
    const items = () => (draw(0, 4) === 0 && plan().groups?.length ? oneOf(plan().groups).id : task());
    select(editor, selectionOf(plan(), Array.from({ length: count }, items)));
    edit();
  };
  const withTask = (edit) => () => {
    if (plan().tasks.length < 20) return;
    select(editor, selectionOf(plan(), [task()]));
    return edit();
  };
  return {
    addTask: () => editing.addTask({ x: 0, y: draw(0, 500) }, { id: task(), side: 'after' }),
    changeTasks: () => editing.changeTasks([task(), task(), task()], 'edit', { duration: draw(0, 9) }),
    chooseStartOf: async () => (await mendAll(), editing.chooseStartOf(task(), when(0, 50))),
    moveTasks: () => editing.moveTasks(new Map([[task(), { x: draw(0, 900), y: draw(0, 900) }]])),
    layOutPlan: editing.layOutPlan,
    deleteSelection: withTask(editing.deleteSelection),
    linkTasks: () => editing.linkTasks(task(), task()),
    addParallelLink: () => editing.addParallelLink(link()),
    changeSettings: () => editing.changeSettings({ mode: oneOf(ALL_MODES), leximin: draw(0, 1) === 1 }),
    changeDelays: () => editing.changeDelays({ chance: draw(1, 9) / 10, size: draw(1, 4) / 2 }),
    changeSteps: () => editing.changePlan('edit', { step: draw(1, 4) / 2, enough: draw(2, 30) }),
    changeCalendar: () => editing.changeCalendar({ start: `2027-03-0${draw(1, 5)}` }, true),
    removeDates: () => editing.changeCalendar(undefined, false),
    saveCalendar: withDates(() =>
      editing.saveCalendar({
        id: `k${draw(1, 3)}`,
        week: { sat: ['06:00-18:00'], wed: [`${draw(10, 22)}:00-24:00`] },
      }),
    ),
    deleteCalendar: withOne('calendars', editing.deleteCalendar),
    assignCalendars: withDates(() => {
      editing.changeTasks([task(), task()], 'edit', { calendar: calendar() });
      editing.changeLinks([link()], { lagCalendar: calendar() });
      editing.changeCrew(oneOf(plan().crews)?.id, 'edit', { calendar: calendar() });
    }),
    changeDuration: () => editing.changeDuration([task(), task()], span()),
    changeLag: () => editing.changeLag([link()], 'lag', span()),
    changeMoment: () =>
      editing.changeMoment(
        [task()],
        'edit',
        oneOf(['release', 'due', 'mandatoryStart', 'mandatoryFinish']),
        when(0, 90),
      ),
    constrain: () =>
      editing.changeTasks([task()], 'edit', oneOf([{ asLateAsPossible: true }, { kind: 'level-of-effort' }])),
    limitGroup: withOne('groups', (id) => editing.limitGroup(id, oneOf(['release', 'due']), when(0, 90))),
    changeCapacityPeriods: withOne('resources', (id) => {
      const period = withWhen(plan(), { from: 0, capacity: 1 }, 'until', when(1, 9));
      editing.changeCapacityPeriods({ kind: 'resource', id }, [period]);
    }),
    recordProgress: () => {
      const id = task();
      editing.recordActual(id, 'actualStart', when(0, 3));
      editing.changeRemaining(id, draw(0, 5));
      editing.changeResume(id, when(4, 9));
      editing.moveDataDate(when(4, 9));
      if (draw(0, 1)) editing.recordActual(id, 'actualFinish', when(4, 9));
    },
    changeLink: () => editing.changeLinks([link()], { lag: draw(0, 3), type: oneOf(LINK_TYPES) }),
    changeLinks: () => editing.changeLinks(new Set([link(), link()]), { lag: draw(0, 3) }),
    unpinHandoffs: () => (editing.pinHandoff(link(), when(5, 9)), editing.unpinHandoffs()),
    changePlan: () => editing.changePlan('edit', { name: `Plan ${draw(0, 99)}` }),
    changeDeadline: () => editing.changeDeadline(draw(0, 2) ? when(900, 2000) : undefined),
    mend: () => (editing.changePlan('edit', { deadline: 1 }), mendAll()),
    addCrew: () => editing.addCrew([task()]),
    changeCrew: withOne('crews', (id) => editing.changeCrew(id, 'edit', { name: `Crew ${draw(0, 99)}` })),
    deleteCrew: withOne('crews', editing.deleteCrew),
    addResource: () => editing.addResource(),
    changeResource: withOne('resources', (id) =>
      editing.changeResource(id, 'edit', { capacity: draw(5, 50) }),
    ),
    deleteResource: withOne('resources', editing.deleteResource),
    groupSelection: withSelected(2, editing.groupSelection),
    ungroupSelection: withSelected(3, editing.ungroupSelection),
    setGroup: withSelected(1, () => editing.setGroup(oneOf(plan().groups)?.id)),
    indentSelection: withSelected(1, editing.indentSelection),
    outdentSelection: withSelected(3, editing.outdentSelection),
    moveSelection: withSelected(1, () =>
      editing.moveSelection(spotBefore(outlineOf(plan()).byId.get(task()))),
    ),
    renameGroup: withOne('groups', (id) => editing.renameGroup(id, `Group ${draw(0, 99)}`)),
    linkSelection: withSelected(2, editing.linkSelection),
    linkSelectionWith: withSelected(1, () => editing.linkSelectionWith(task(), oneOf(['from', 'to']))),
    unlinkSelection: withTask(editing.unlinkSelection),
    duplicateSelection: withTask(editing.duplicateSelection),
    cutAndPaste: withTask(() => {
      const text = pasting.selectionAsText(getState());
      editing.cutSelection(text);
      return editing.pasteText(text);
    }),
    pinAddedLinks: () => {
      const { from, to } = plan().links[link()];
      editing.pinAddedLinks([{ from, to }]);
    },
    changeUnit: () => editing.changeUnit(plan().unit === 'hour' ? 'day' : 'hour'),
    run: async () => {
      await mendAll();
      editing.publishWindows();
      editing.recordActual(task(), 'actualStart', { time: 0 });
      editing.stopRun();
    },
    drag: () => {
      const [gesture, id] = [beginGesture(editor, 'drag'), task()];
      for (const due of [500, 600, draw(700, 900)]) gesture.update((start) => updateTask(start, id, { due }));
      gesture[draw(0, 3) ? 'end' : 'cancel']();
    },
    undo: () => undo(editor),
    redo: () => (undo(editor), undo(editor), redo(editor)),
  };
}

test.each([1, 2])(
  'random edits undo to the exact start, redo to the exact end, and replay (seed %i)',
  async (seed) => {
    const made = parsePlan(makePlan('project', 40, seed));
    const start = moveTasks(made, new Map(made.tasks.map(({ id }, at) => [id, { x: 0, y: 80 * at }])));
    editor = editorWith(start);
    const draw = drawer(seed);
    const edits = Object.entries(editsFor(draw));
    const idle = new Set(edits.map(([name]) => name));
    // The plan as it stood at each depth of the history, and as the stored patches rebuild it.
    const seen = new Map([[0, start]]);
    // The editor allows a plan to be late when the solver answers, which adds no step.
    editor.subscribe((state, was) => {
      const isSameStep = state.past.length === was.past.length && !state.gesture;
      if (isSameStep && state.plan.allowLate && !was.plan.allowLate) seen.set(state.past.length, state.plan);
    });
    let stored = throughJson(start);
    // What the editor works out, such as an order or that the plan is late, joins the step that is on top.
    editor.subscribe((state, was) => {
      const isAmended = state.plan !== was.plan && state.past.length === was.past.length;
      if (isAmended && !state.gesture && !was.gesture) seen.set(state.past.length, state.plan);
    });

    // Some edits do nothing on most plans, so those that have done nothing yet get further turns.
    for (let round = 0; round < 40; round++) {
      const due =
        round < 3 ? edits : edits.filter(([name]) => idle.has(name) || (idle.size > 0 && draw(0, 9) === 0));
      for (const [, [name, edit]] of due.map((each) => [draw(0, 1e6), each]).sort(([a], [b]) => a - b)) {
        const [before, depth] = [plan(), getState().past.length];
        await edit();
        if (plan() === before) continue;
        idle.delete(name);
        const reached = getState().past.length;
        for (let between = depth + 1; between < reached; between++) seen.delete(between);
        if (reached > depth) seen.set(reached, plan());
        stored = applyPatch(stored, throughJson(patchBetween(before, plan())));
        // A plan that the checks refused could never be opened again.
        expect(parsePlan(stored), name).toEqual(plan());
        expect(plan().version, name).toBe(withOldestVersion(plan()).version);
      }
    }
    expect([...idle]).toEqual([]);

    const [end, steps] = [plan(), getState().past.length];
    const expectAsSeen = () => {
      const then = seen.get(getState().past.length);
      if (!then) return;
      expect(JSON.stringify(plan())).toBe(JSON.stringify(then));
      for (const list of ['tasks', 'links', 'crews'])
        expect(plan()[list].every((record, at) => record === then[list][at])).toBe(true);
    };
    for (let step = 0; step < steps; step++) expectAsSeen(undo(editor));
    expect(plan()).toStrictEqual(start);
    for (let step = 0; step < steps; step++) expectAsSeen(redo(editor));
    expect(plan()).toStrictEqual(end);
  },
);
