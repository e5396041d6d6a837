import { expect, test } from 'vitest';
import { nedtrain } from '../testing/nedtrain.ts';
import { MAX_TASKS } from './limits.ts';
import { parsePlan } from './parse.ts';

const task = { id: 'a', duration: 1 };
const withTask = (fields) => ({ tasks: [{ ...task, ...fields }] });

function notesOf(input) {
  const notes = [];
  parsePlan(input, { onNote: ({ place, cause }) => notes.push(`${place}: ${cause}`) });
  return notes;
}

test('a clean plan comes through unchanged, unknown fields and all', () => {
  const plan = { ...nedtrain(), owner: { team: [1, null] } };
  Object.assign(plan.tasks[0], { height: 3, notes: '', position: { x: 1, y: 2, z: 3 } });
  plan.links[0].tag = 'x';
  plan.crews[0].phone = null;
  expect(parsePlan(structuredClone(plan))).toEqual(plan);
});

test('spellings with one meaning give the same plan as the clean one', () => {
  const loose = {
    unit: 'Hours',
    deadline: null,
    tasks: [{ id: 1, duration: 2, crew: '', due: null }, task],
    links: [{ from: 1, to: 'a', type: 'ss' }],
  };
  expect(parsePlan(loose)).toStrictEqual({
    format: 'leeway-plan',
    version: 1,
    unit: 'hour',
    crews: [],
    tasks: [{ id: '1', duration: 2 }, task],
    links: [{ from: '1', to: 'a', type: 'SS' }],
  });
});

test.each([
  [[], 'A plan is a JSON object with a list of tasks, but this is a list.'],
  [{}, 'tasks: is missing.'],
  [{ format: 'leeway-schedule', tasks: [] }, 'an exported schedule, not a plan'],
  [{ version: 3, tasks: 'changed' }, 'version 3, saved by a newer Leeway'],
  [
    { version: 2, tasks: [], settings: { mode: 'fair' } },
    'settings.mode: must be one of max, etf, eaf, eaaf',
  ],
  [{ version: 2, tasks: [], settings: { leximin: 'yes' } }, 'settings.leximin: must be true or false'],
  [{ version: 2, tasks: [], settings: 'etf' }, 'settings: must be an object'],
  [withTask({ duration: -1 }), 'tasks[0].duration (task "a"): must not be negative, but is -1.'],
  [withTask({ duration: '5' }), 'must be a number, but is the text "5". Write it without quotes'],
  [withTask({ duration: null }), 'must be a number, but is null'],
  [withTask({ duration: Infinity }), 'must be a number, but is Infinity'],
  [withTask({ duration: 1e10 }), 'must be at most 1,000,000,000'],
  [withTask({ weight: 0 }), 'tasks[0].weight (task "a"): must be at least 0.0001'],
  [withTask({ id: '' }), 'tasks[0].id: must not be empty.'],
  [withTask({ crew: 'constructor' }), 'there is no crew with the id "constructor".'],
  [withTask({ demands: { crane: 1 } }), 'there is no resource with the id "crane".'],
  [{ tasks: [task, task] }, 'tasks[1].id (task "a"): the id "a" is repeated; tasks[0] already has it.'],
  [{ tasks: [task], groups: [{ id: 'a' }] }, 'groups[0].id (group "a"): the id "a" is repeated'],
  [{ tasks: [task], links: [{ from: 'a', to: 'A ' }] }, 'no task with the id "A ". Did you mean "a"?'],
  [{ tasks: [task], links: [{ from: 'a', to: 'a', type: 'XX' }] }, 'must be one of FS, SS, FF, SF'],
  [{ tasks: [task], groups: [{ id: 'g' }], links: [{ from: 'g', to: 'a', maxLag: 1 }] }, '"g" is a group'],
  [
    {
      tasks: [],
      groups: [
        { id: 'g', group: 'h' },
        { id: 'h', group: 'g' },
      ],
    },
    'groups[0].group (group "g"): the group is inside itself',
  ],
  [{ tasks: [], calendar: { start: '1 March' } }, 'calendar.start: must be a date such as'],
  [{ tasks: [], calendar: { start: '2027-02-29' } }, 'but is the text "2027-02-29"'],
  [
    { tasks: [], calendar: { start: '2027-03-01', week: { mon: [] } } },
    'calendar.week: must have some working hours',
  ],
  [
    { tasks: [], calendar: { start: '2027-03-01', week: { monday: ['8:00-9:00'] } } },
    'cannot have the field "monday"',
  ],
  [
    { tasks: [], calendar: { start: '2027-03-01', week: { mon: ['22:00-06:00'] } } },
    'calendar.week.mon[0]: must be hours within one day',
  ],
  [{ tasks: [{ id: 'a', Duration: 1 }] }, 'Did you mean "duration"?'],
  [{ tasks: new Array(MAX_TASKS + 1) }, 'the plan has 250,001 tasks; the limit is 250,000.'],
])('refusal %# names its place and cause', (input, message) => {
  expect(() => parsePlan(input)).toThrow(message);
});

test('lists the first ten problems and counts the rest', () => {
  const tasks = Array.from({ length: 13 }, (_, at) => ({ id: `t${at}`, duration: -1 }));
  expect(() => parsePlan({ tasks })).toThrow(/tasks\[9\][^\n]*\n…and 3 others\.$/);
});

test.each([
  [{ tasks: [], deadlin: 5 }, 'deadline'],
  [{ tasks: [], Links: [] }, 'links'],
  [{ version: 2, tasks: [], setting: {} }, 'settings'],
  [{ version: 2, tasks: [], settings: { Mode: 'etf' } }, 'mode'],
  [withTask({ relaese: 1 }), 'release'],
  [withTask({ due_date: 1 }), 'due'],
  [{ tasks: [task], links: [{ from: 'a', to: 'a', max_lag: 1 }] }, 'maxLag'],
])('near miss %# is a note for those who listen, and otherwise an error', (input, field) => {
  expect(notesOf(input)).toEqual([expect.stringContaining(`Did you mean "${field}"?`)]);
  expect(() => parsePlan(input)).toThrow(`Did you mean "${field}"?`);
});

test('says that a link to an empty group has no effect', () => {
  const notes = notesOf({ tasks: [task], groups: [{ id: 'g' }], links: [{ from: 'a', to: 'g' }] });
  expect(notes).toEqual([expect.stringContaining('the group "g" has no tasks')]);
});

test('reports a near miss inside the calendar', () => {
  const notes = notesOf({ tasks: [], calendar: { start: '2027-03-01', holiday: ['2027-03-02'] } });
  expect(notes).toEqual([expect.stringContaining('Did you mean "holidays"?')]);
});
