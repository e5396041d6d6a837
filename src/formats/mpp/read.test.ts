import { expect, test } from 'vitest';
import { solve } from '../../index.ts';
import { mpp, picked } from '../../testing/mpp.ts';
import { hours, imported, march, msProject } from '../../testing/project-files.ts';

const at = (day, time = '08:00') => march(day, time).slice(0, -3);
const opened = (project, options) => imported(mpp(project), options);
const namesOf = ({ plan }) => plan.tasks.map(({ id, name }) => `${id} ${name}`);
const GUID = '01234567-89AB-CDEF-0123-456789ABCDEF';

async function startsOf(project) {
  const { tasks } = await solve(opened(project).plan, { mode: 'etf' });
  return tasks.map(({ dates }) => dates.earliest);
}

const SITE = {
  title: 'Quay wall',
  guid: GUID,
  statusDate: at(2, '17:00'),
  summary: { deadline: at(26, '17:00') },
  tasks: [
    { name: 'Ground', summary: true },
    {
      name: 'Dig <北> 🚧',
      guid: GUID,
      level: 2,
      hours: 32,
      percent: 50,
      remaining: 16,
      actualStart: at(1),
      resume: at(3),
    },
    { level: 2, hours: 48, format: 8 + 32 },
    { constraint: 4, constraintDate: at(15), deadline: at(19, '17:00') },
    { hours: 0, milestone: true },
    { active: false },
  ],
  links: [
    { from: 102, to: 103, lag: 4800 },
    { from: 102, to: 104, type: 3, lag: 50, format: 19 },
    { from: 101, to: 105, type: 0, lag: 14400, format: 8 },
    { from: 104, to: 105, lag: -1200, format: 5 },
  ],
  resources: [
    { name: 'Diggers', group: 'Civil', units: 2 },
    { name: 'Sand', isWork: false },
  ],
  assignments: [
    { task: 102, resource: 1, units: 1.5 },
    { task: 102, resource: 2 },
    { task: 103, resource: -65535 },
  ],
};

const SITE_AS_XML = msProject(
  [
    { UID: 0, ID: 0, OutlineLevel: 0, Deadline: march(26, '17:00') },
    { UID: 101, ID: 1, Name: 'Ground', Summary: 1 },
    {
      UID: 102,
      ID: 2,
      Name: 'Dig &lt;北&gt; 🚧',
      GUID,
      OutlineLevel: 2,
      Duration: hours(32),
      PercentComplete: 50,
      RemainingDuration: hours(16),
      ActualStart: march(1),
      Resume: march(3),
    },
    {
      OutlineLevel: 2,
      Duration: hours(48),
      DurationFormat: 40,
      PredecessorLink: { PredecessorUID: 102, LinkLag: 4800 },
    },
    {
      ConstraintType: 4,
      ConstraintDate: march(15),
      Deadline: march(19, '17:00'),
      PredecessorLink: { PredecessorUID: 102, Type: 3, LinkLag: 50, LagFormat: 19 },
    },
    {
      Duration: hours(0),
      Milestone: 1,
      PredecessorLink: [
        { PredecessorUID: 101, Type: 0, LinkLag: 14400, LagFormat: 8 },
        { PredecessorUID: 104, LinkLag: -1200 },
      ],
    },
    { Active: 0 },
  ].map((row, id) => ({ UID: 100 + id, ID: id, Name: `Job ${id}`, ...row })),
  {
    Title: 'Quay wall',
    GUID,
    MinutesPerDay: 480,
    MinutesPerWeek: 2400,
    StatusDate: march(2, '17:00'),
    Resources: {
      Resource: [
        { UID: 1, Name: 'Diggers', Group: 'Civil', MaxUnits: 2 },
        { UID: 2, Name: 'Sand', Type: 0 },
      ],
    },
    Assignments: {
      Assignment: [
        { TaskUID: 102, ResourceUID: 1, Units: 1.5 },
        { TaskUID: 102, ResourceUID: 2 },
      ],
    },
  },
);

test.each([{}, { isReversed: true }, { password: 'change' }])(
  'an .mpp gives the plan and the report that its XML gives (%j)',
  (how) => {
    const [found, expected] = [opened({ ...SITE, ...how }), imported(SITE_AS_XML)];
    expect(found.plan).toEqual(expected.plan);
    expect(found.report).toBe(expected.report);
    expect(found.task[2]).toMatchObject({ name: 'Dig <北> 🚧', duration: 4, crew: 'Diggers' });
    expect(found.plan.links).toHaveLength(4);
  },
);

test('plain bytes, as a browser has them, give the same plan and are left as they were', () => {
  const bytes = new Uint8Array(mpp(SITE));
  expect(imported(bytes).plan).toEqual(opened(SITE).plan);
  expect(Buffer.from(bytes).equals(mpp(SITE))).toBe(true);
});

test('rows get the order and the numbers that MS Project shows, whatever else is stored', () => {
  const file = opened({
    tasks: [
      { name: 'Last', id: 1, order: 9 },
      { name: 'First', id: 1, order: 2 },
      { blank: true, id: 2 },
      { deleted: true },
      { name: 'Moved', id: 7, order: 3.5 },
      { name: undefined, id: 4 },
      { name: undefined, id: 7, start: at(1), finish: at(1, '17:00') },
      { uid: 102, name: 'First' },
      { uid: -0xfffc, name: 'Built in' },
      { stale: true },
    ],
    links: [
      { from: 102, to: 105 },
      { from: 105, to: 101, deleted: true },
      { from: 102, to: 101, stale: true },
    ],
  });
  expect(namesOf(file)).toEqual(['1 First', '3 Moved', '5 Last']);
  expect(file.plan.links).toEqual([{ from: '1', to: '3' }]);
});

test('a task with dates and no name stays', () => {
  expect(opened({ tasks: [{ name: undefined, start: at(1), finish: at(1, '17:00') }] }).plan.tasks).toEqual([
    expect.objectContaining({ id: '1', duration: 1 }),
  ]);
});

test('a link to or from a task that is not there is reported', () => {
  const links = [
    { from: 101, to: 900 },
    { from: 901, to: 101 },
  ];
  const { notes } = opened({ tasks: [{}], links });
  expect(notes.filter(({ code }) => code === 'link-left-out')).toHaveLength(2);
});

test('a task placed by hand has the dates and duration that were typed, and any other those worked out', () => {
  const both = { start: at(1), finish: at(1, '17:00'), manualStart: at(8), manualFinish: at(10, '17:00') };
  const { task } = opened({ tasks: [true, false].map((manual) => ({ ...both, manualHours: 24, manual })) });
  expect(task[1]).toMatchObject({ duration: 3, release: 5 });
  expect([task[2].duration, task[2].release]).toEqual([1, undefined]);
});

test('a task that is as late as possible starts on its late start', () => {
  const dates = { start: at(1), finish: at(1, '17:00'), lateStart: at(5), lateFinish: at(5, '17:00') };
  expect(opened({ tasks: [{ constraint: 1, ...dates }, { hours: 40 }] }).task[1].release).toBe(4);
});

test('a project scheduled from its finish has that as its deadline', () => {
  expect(opened({ finish: at(12, '17:00'), tasks: [{}] }).plan.deadline).toBe(10);
});

test('the report names external tasks, subprojects and what has no place in a plan', () => {
  const { report } = opened({
    tasks: [
      { external: true },
      { externalId: 4 },
      { summary: true },
      { cost: 100, baselineStart: at(1), number1: 3, notes: '{\\rtf1 Mind the gas main\\par}' },
    ],
  });
  expect(report).toMatch(/task 1 .*belongs to another project/);
  expect(report).toMatch(/task 2 .*belongs to another project/);
  expect(report).toMatch(/task 3 .*stands for a subproject/);
  expect(report).toMatch(/task notes, custom columns, costs,? and baselines/);
});

const chain = (count) => ({
  tasks: Array.from({ length: count }, () => ({})),
  links: Array.from({ length: count - 1 }, (_, index) => ({ from: 101 + index, to: 102 + index })),
});

test.each([
  ['some days', { from: '2027-03-02', to: '2027-03-03' }, [1, 4, 5, 8]],
  ['every second day', { type: 7, pattern: [2, 0], from: '2027-03-02' }, [1, 3, 5, 9]],
  ['Tuesdays and Thursdays', { type: 6, pattern: [4 + 16, 0, 1, 0] }, [1, 3, 5, 8]],
  ['the 3rd of each month', { type: 4, pattern: [3, 0, 1, 0] }, [1, 2, 4, 5]],
  ['the first Thursday of each month', { type: 5, pattern: [0, 7, 1, 0] }, [1, 2, 3, 5]],
  ['2 March', { type: 2, pattern: [2, 2] }, [1, 3, 4, 5]],
  ['the first Wednesday of March', { type: 3, pattern: [2, 0, 6] }, [1, 2, 4, 5]],
])('no work is done on %s', async (_, exception, days) => {
  const standard = { hours: { exceptions: [{ from: '2027-01-01', to: '2027-12-31', ...exception }] } };
  expect(await startsOf({ ...chain(4), standard })).toEqual(days.map((day) => at(day)));
});

test('a calendar has the usual hours of the project, but for its own days, exceptions and other weeks', async () => {
  const own = {
    days: { tue: [[16, 24]] },
    exceptions: [{ from: '2027-03-03', shifts: [[10, 18]] }],
    workWeeks: [{ from: '2027-03-04', to: '2027-03-07', days: { thu: [], sat: [[5, 13]] } }],
  };
  expect(await startsOf({ ...chain(5), usualDay: [[6, 14]], standard: { hours: own } })).toEqual([
    at(1),
    at(2, '18:00'),
    at(3, '12:00'),
    at(5),
    at(6, '07:00'),
  ]);
});

test('a task follows its own calendar and that of its resource, unless it ignores that', async () => {
  const starts = await startsOf({
    calendars: [
      { uid: 2, base: 1, resource: 1, hours: { exceptions: [{ from: '2027-03-01', to: '2027-03-03' }] } },
      { uid: 3, base: -1, name: 'Not on Mondays', hours: { days: { mon: [] } } },
    ],
    resources: [{ name: 'Divers', units: 9 }],
    tasks: [{}, {}, { calendar: 3 }, { calendar: 3, ignoresResourceCalendar: true }],
    assignments: [102, 103, 104].map((task) => ({ task, resource: 1 })),
  });
  expect(starts).toEqual([at(1), at(4), at(4), at(2)]);
});

test('a resource has its units in the periods in which it is available', () => {
  const period = (from, to, AvailableUnits) => ({ AvailableFrom: from, AvailableTo: to, AvailableUnits });
  const periods = [
    [period(march(1, '00:00'), march(7, '23:59'), 2), period(march(15, '00:00'), march(21, '23:59'), 3)],
    [period(march(8), undefined, 1)],
  ];
  const expected = imported(
    msProject([{}], {
      Resources: {
        Resource: periods.map((AvailabilityPeriod, index) => ({
          UID: index + 1,
          Name: `Gang ${index + 1}`,
          AvailabilityPeriods: { AvailabilityPeriod },
        })),
      },
      Assignments: { Assignment: [1, 2].map((ResourceUID) => ({ TaskUID: 101, ResourceUID })) },
    }),
  ).plan;
  const availability = [2, 0, 3, 0].map((units, week) => [at(1 + 7 * week, '00:00'), units]);
  const { plan } = opened({
    tasks: [{}],
    resources: [
      { name: 'Gang 1', availability },
      { name: 'Gang 2', from: at(8) },
    ],
    assignments: [1, 2].map((resource) => ({ task: 101, resource })),
  });
  expect([plan.crews, plan.resources]).toEqual([expected.crews, expected.resources]);
  expect(JSON.stringify(plan.resources)).toContain('"capacity":3');
});

test.each([undefined, 'change'])('text columns and outline codes can name the crew (%s)', (password) => {
  const project = {
    password,
    aliases: { 51: 'Trade', 416: 'Area' },
    choices: [
      { uid: 0 },
      { uid: 5, value: 'Joiners' },
      { uid: 6, value: 'Roofers', guid: GUID },
      { uid: 7, value: 'East' },
    ],
    tasks: [
      { text1: 'Ёлки и палки', text2: 'Lot 4' },
      { text1: picked(5), outlineCode1: picked(7) },
      { text1: picked(-1, GUID) },
    ],
  };
  const crewsBy = (crewFrom) => opened(project, { crewFrom }).plan.tasks.map(({ crew }) => crew);
  expect(crewsBy('Trade')).toEqual(['Ёлки и палки', 'Joiners', 'Roofers']);
  expect(crewsBy('Area')).toEqual([undefined, 'East', undefined]);
  expect(crewsBy('Text2')).toEqual(['Lot 4', undefined, undefined]);
});

test('the data that Leeway left in its XML is found again once MS Project has saved that as .mpp', () => {
  const note = (json) =>
    `{\\rtf1\\ansi{\\fonttbl{\\f0 Calibri;}}{\\*\\generator Riched20;}\\uc1\r\n\\pard\\f0 Hello\\par\r\nLeeway data: ${json.replace(/[{}]/g, '\\$&')}\\par\r\n}\0`;
  const { plan, report } = opened({
    summary: { notes: note('{"unit":"day"}') },
    tasks: [
      { text30: '{"id":"dig","more":{"weight":3}}' },
      { notes: note('{"id":"caf\\\'e9 \\u21271?","more":{"weight":2}}') },
    ],
    resources: [{ name: 'Diggers', text30: '{"id":"d","isCrew":true}' }],
    assignments: [{ task: 101, resource: 1 }],
  });
  expect(plan.tasks).toMatchObject([
    { id: 'dig', weight: 3, crew: 'd' },
    { id: 'café 北', weight: 2 },
  ]);
  expect(report).toBe('');
});

test('a window that Leeway handed back does not come back as the planner’s own limits', () => {
  const handedBack = {
    constraint: 4,
    constraintDate: at(2),
    deadline: at(5, '17:00'),
    date9: at(2),
    text28: `SNET ${at(2)}, deadline ${at(5, '17:00')}; was ASAP, deadline ${at(12, '17:00')}`,
  };
  const { task, report } = opened({ aliases: { 273: 'Window opens' }, tasks: [handedBack] });
  expect([task[1].release, task[1].due]).toEqual([undefined, 10]);
  expect(report).not.toContain('custom columns');
});
