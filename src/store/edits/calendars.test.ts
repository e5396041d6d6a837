import { describe, expect, test } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { clipOf, pasteClip } from '../../plan/clip.ts';
import { lastSpot } from '../../plan/grouping.ts';
import { outlineOf } from '../../plan/outline.ts';
import { parsePlan } from '../../plan/parse.ts';
import { readTypedSpan } from '../../plan/time/elapsed.ts';
import { momentText, readWhen } from '../../plan/time/when.ts';
import { editorWith, newBrowser, noticesOf, outcomeOf, planOf } from '../../testing/editor.ts';
import { undo } from '../document/history.ts';
import { select, selectionOf } from '../document/selection.ts';
import { open } from '../opening/open.ts';
import { isSameProblem } from '../solving/same-problem.ts';
import { limitGroup, ungroupSelection } from './groups.ts';
import { changeLag, changeLinks } from './links.ts';
import { mend } from './mending.ts';
import { deleteCrew } from './plan.ts';
import { changeRemaining, recordActual } from './run.ts';
import { changeDuration, changeMoment, changeTasks } from './tasks.ts';
import { changeCalendar, changeDeadline, changeUnit, deleteCalendar, saveCalendar } from './time.ts';

// 1 March 2027 is a Monday, and the plan's day has eight hours.
const office = {
  format: 'leeway-plan',
  version: 1,
  unit: 'day',
  calendar: { start: '2027-03-01' },
  crews: [{ id: 'fit' }],
  groups: [{ id: 'g' }],
  tasks: [
    { id: 'pour', duration: 3, group: 'g' },
    { id: 'fit', duration: 2, crew: 'fit', group: 'g' },
  ],
  links: [{ from: 'pour', to: 'fit', lag: 1 }],
};
const SIX_DAYS = {
  id: 'six',
  name: 'Six days',
  week: Object.fromEntries(['mon', 'tue', 'wed', 'thu', 'fri', 'sat'].map((day) => [day, ['08:00-16:00']])),
};
const site = { ...office, version: 2, calendars: [SIX_DAYS], crews: [{ id: 'fit', calendar: 'six' }] };

const typed = (editor, text, edge) => readWhen(planOf(editor), text, edge).value;
const span = (editor, text) => readTypedSpan(planOf(editor), text).value;
const fit = (editor) => planOf(editor).tasks[1];

function dueOnSaturday() {
  const editor = editorWith(site);
  changeMoment(editor, ['fit'], 'edit', 'due', typed(editor, '6 Mar', 'finish'));
  return editor;
}

describe('versions', () => {
  test('a plan has version 2 for just as long as it uses a newer field', () => {
    const editor = editorWith(office);
    changeTasks(editor, ['pour'], 'edit', { asLateAsPossible: true });
    changeTasks(editor, ['fit'], 'edit', { name: 'Fit' });
    expect(planOf(editor).version).toBe(2);
    changeTasks(editor, ['pour'], 'edit', { asLateAsPossible: undefined });
    expect(planOf(editor).version).toBe(1);
  });

  test('somebody’s own field never gains a meaning', async () => {
    const editor = await newBrowser().visit();
    const tasks = office.tasks.map((task) => ({ ...task, kind: 'concrete', position: { x: 0, y: 0 } }));
    await open(editor, 'A plan', () => ({ plan: { ...office, tasks } }));
    saveCalendar(editor, SIX_DAYS);
    expect(parsePlan(planOf(editor)).tasks[0].kindInVersion1).toBe('concrete');
  });
});

describe('a Saturday', () => {
  test('ends when its crew stops work, and stays through a new unit and a new holiday', () => {
    const editor = dueOnSaturday();
    expect(fit(editor)).toMatchObject({ due: 5, exactDates: { due: '2027-03-06T16:00' } });
    expect(momentText(planOf(editor), fit(editor), 'due')).toBe('6 Mar 2027');
    changeUnit(editor, 'hour');
    changeCalendar(editor, { start: '2027-03-01', holidays: ['2027-03-02'] }, true);
    expect(fit(editor)).toMatchObject({ due: 32, exactDates: { due: '2027-03-06T16:00' } });
    changeMoment(editor, ['fit'], 'edit', 'due', undefined);
    expect(fit(editor)).toEqual({ ...site.tasks[1], duration: 16 });
  });

  test('is pasted into another plan with its calendar', () => {
    const source = planOf(dueOnSaturday());
    const clip = parsePlan(JSON.parse(JSON.stringify(clipOf(source, [outlineOf(source).byId.get('fit')]))));
    const other = { id: 'six', name: 'Six days', week: { sun: ['08:00-12:00'] } };
    const target = { ...site, unit: 'hour', calendar: { start: '2027-02-22' }, calendars: [other] };
    const { plan } = pasteClip(target, clip, lastSpot(target));
    expect(plan.calendars).toEqual([other, { ...SIX_DAYS, id: 'k2' }]);
    expect(plan.tasks[2]).toMatchObject({
      duration: 16,
      calendar: 'k2',
      due: 80,
      exactDates: { due: '2027-03-06T16:00' },
    });
  });

  test('passes from a group to its tasks, unless their own date is tighter', () => {
    const editor = dueOnSaturday();
    limitGroup(editor, 'g', 'due', typed(editor, '7 Mar 12:00', 'finish'));
    select(editor, selectionOf(planOf(editor), ['g']));
    ungroupSelection(editor);
    expect(planOf(editor).tasks.map(({ exactDates }) => exactDates.due)).toEqual([
      '2027-03-07T12:00',
      '2027-03-06T16:00',
    ]);
  });
});

describe('calendars', () => {
  test('a deleted crew’s tasks keep its calendar, and a deleted calendar says who lost it', () => {
    const editor = editorWith(site);
    deleteCrew(editor, 'fit');
    expect(fit(editor).calendar).toBe('six');
    undo(editor);
    deleteCalendar(editor, 'six');
    expect(planOf(editor)).toEqual(office);
    expect(noticesOf(editor)).toEqual(['That removed the calendar of 1 crew.']);
  });

  test('a name is no reason to solve again, but hours are', () => {
    const edited = (change) => ({ ...site, calendars: [{ ...structuredClone(SIX_DAYS), ...change }] });
    expect(isSameProblem(site, edited({ name: 'Long week' }))).toBe(true);
    expect(isSameProblem(site, edited({ holidays: ['2027-03-02'] }))).toBe(false);
  });
});

describe('elapsed time', () => {
  test('is typed, and leaves the lag after the task in working days', async () => {
    const editor = editorWith(office);
    changeDuration(editor, ['pour'], span(editor, '48eh'));
    expect(planOf(editor).tasks[0]).toMatchObject({ duration: 2, calendar: 'elapsed' });
    // The pour ends on Wednesday at eight, and a working day later it is Thursday morning.
    const { schedule } = await outcomeOf(editor);
    expect(schedule.tasks[1].dates.earliest).toBe('2027-03-04T08:00');
    expect(planOf(editor).links[0]).toMatchObject({ lag: 1, lagCalendar: 'plan' });
    changeUnit(editor, 'hour');
    expect([planOf(editor).tasks[0].duration, planOf(editor).links[0].lag]).toEqual([48, 8]);
    changeUnit(editor, 'day');
    changeDuration(editor, ['pour'], span(editor, '3d'));
    expect(planOf(editor)).toEqual(office);
  });

  test('keeps a task’s and a lag’s hours when the calendar is picked, and says so', () => {
    const editor = editorWith(office);
    changeTasks(editor, ['pour'], 'edit', { calendar: 'elapsed' });
    expect(planOf(editor).tasks[0].duration).toBe(1);
    expect(noticesOf(editor)[0]).toContain('3 d became 1 ed');
    changeLag(editor, [0], 'lag', span(editor, '2ed'));
    changeLinks(editor, [0], { lagCalendar: 'plan' });
    expect(planOf(editor).links[0].lag).toBe(6);
  });
});

describe('a late plan', () => {
  test('gets windows, and its saved file gives the same', async () => {
    const editor = editorWith({ ...office, tasks: [...office.tasks, { id: 'sweep', duration: 1 }] });
    changeDeadline(editor, { time: 4 });
    const { schedule } = await outcomeOf(editor);
    expect(schedule.late).toMatchObject([{ kind: 'deadline', tasks: ['pour', 'fit'], shortfall: 2 }]);
    expect(schedule.tasks.map(({ window }) => window)).toEqual([
      [0, 0],
      [4, 4],
      [0, 3],
    ]);
    expect(await solve(parsePlan(JSON.parse(JSON.stringify(planOf(editor)))))).toEqual(schedule);
    undo(editor);
    expect(planOf(editor)).toMatchObject({ version: 1 });
  });

  test('is mended at the group’s due date, to the Saturday that it needs', async () => {
    const editor = editorWith(site);
    limitGroup(editor, 'g', 'due', typed(editor, '5 Mar 17:00', 'finish'));
    mend(editor, (await outcomeOf(editor)).schedule.late[0]);
    expect(planOf(editor).groups[0].exactDates).toEqual({ due: '2027-03-06T16:00' });
    expect((await outcomeOf(editor)).schedule.late ?? []).toEqual([]);
  });
});

test('recording progress makes every view follow it', async () => {
  const editor = editorWith(office);
  recordActual(editor, 'pour', 'actualStart', { time: 2 });
  changeRemaining(editor, 'pour', 5);
  expect(planOf(editor)).toMatchObject({ version: 2, progress: 'retained', now: 2 });
  expect((await outcomeOf(editor)).schedule.tasks[1].earliest).toBe(8);
  recordActual(editor, 'pour', 'actualFinish', { time: 1 });
  expect(noticesOf(editor)).toEqual(['Cannot record progress. A task cannot finish before it starts.']);
  recordActual(editor, 'pour', 'actualFinish', { time: 4 });
  expect(planOf(editor).tasks[0]).toEqual({ ...office.tasks[0], actualStart: 2, actualFinish: 4 });
});

test('one action raises every capacity that is too small', async () => {
  const resources = ['crane', 'bay'].map((id) => ({ id, capacity: 1 }));
  const tasks = office.tasks.map((task, at) => ({ ...task, demands: { crane: 2 + at, bay: 4 } }));
  const editor = editorWith({ ...office, resources, tasks });
  mend(editor, (await outcomeOf(editor)).fault);
  expect(planOf(editor).resources.map(({ capacity }) => capacity)).toEqual([3, 4]);
});
