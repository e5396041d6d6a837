import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { parsePlan } from '../../plan/parse.ts';
import { clashingPlan, datedSitePlans } from '../../testing/exports.ts';
import { nedtrain } from '../../testing/nedtrain.ts';
import { forAll } from '../../testing/random-plans.ts';
import { readTable, workbook } from '../../testing/tables.ts';
import { writePlanCsv } from './write-plan.ts';

const AWKWARD = [
  '=1+1',
  "'=1",
  '-',
  '0',
  '1',
  '01',
  '2',
  '1, 2',
  '1.10',
  '1-2',
  '2FS',
  'a',
  'A',
  ' a',
  'a SS',
  '"a"',
  'a;b',
  'Total',
  'ID',
  'Setting',
  'From',
  'none',
  '#REF!',
  '#1',
  'x\r\ny',
  'x\ny',
  '\t',
  '<script>',
  'Größe 検査',
  'a: 2',
  '{a}',
  '[1]',
  '="7"',
  '2027-03-01',
  'sep=;',
];
const text = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...AWKWARD) },
  fc.string({ minLength: 1 }),
  fc.string({ unit: 'binary', minLength: 1, maxLength: 3 }),
);
const name = fc.oneof(text, fc.constant(''));
const time = fc.oneof(
  fc.nat(60),
  fc.nat(45_000),
  fc.nat(400).map((eighths) => eighths / 8),
  fc.double({ min: 1e-8, max: 500, noNaN: true }),
);
const signed = fc.tuple(time, fc.boolean()).map(([value, isNegative]) => (isNegative ? -value : value) + 0);
const some = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys, noNullPrototype: true });
const ids = (maxLength, minLength = 0) =>
  fc.uniqueArray(
    text.filter((id) => id !== '__proto__'),
    { minLength, maxLength },
  );
const oneOf = (field, list) => (list.length > 0 ? { [field]: fc.constantFrom(...list) } : {});
const each = (list, fields) =>
  fc.tuple(...list.map((id, at) => some({ id: fc.constant(id), name, ...fields(at) }, ['id'])));

const calendar = some(
  {
    start: fc.constantFrom('2027-03-01', '2027-03-06T13:00'),
    week: fc.constantFrom(
      { mon: ['06:00-14:00'], sat: [] },
      { tue: ['00:00-24:00'], wed: ['00:00-06:00', '22:00-24:00'] },
    ),
    holidays: fc.subarray(['2027-03-03', '2027-03-08/2027-03-10']),
    specialDays: fc.constantFrom({}, { '2027-03-07': ['09:00-11:00'], '2027-03-02': [] }),
    hoursPerDay: fc.constant(7.5),
    hoursPerWeek: fc.constant(37.125),
  },
  ['start'],
);

const plans = fc.tuple(ids(9, 1), fc.nat(3), ids(3), ids(2)).chain(([all, groupCount, crews, resources]) => {
  const [groups, tasks] = [all.slice(1, 1 + groupCount), all.toSpliced(1, groupCount)];
  const link = (ends, extra) =>
    some(
      {
        ...oneOf('from', ends),
        ...oneOf('to', ends),
        type: fc.constantFrom('SS', 'FF', 'SF'),
        lag: signed.filter(Boolean),
        ...extra,
      },
      ['from', 'to'],
    );
  const taskFields = () => ({
    ...oneOf('crew', crews),
    ...oneOf('group', groups),
    release: time,
    due: time,
    chosenStart: time,
    actualStart: time,
    weight: fc.constantFrom(0.125, 3),
    published: fc.constant([1, 2]),
    position: fc.record({ x: signed, y: signed }, { noNullPrototype: true }),
    demands: some(Object.fromEntries(resources.map((id) => [id, time]))),
    cost: fc.constant({ euro: [1, null] }),
  });
  return some(
    {
      name,
      deadline: time,
      now: time,
      unit: fc.constantFrom('minute', 'hour', 'day', 'week'),
      calendar,
      ignoreCapacity: fc.boolean(),
      crews: each(crews, () => ({ color: fc.constant('#0072b2'), capacity: time })),
      resources: each(resources, () => ({ capacity: time })),
      groups: each(groups, (at) => ({ ...oneOf('group', groups.slice(0, at)), owner: text })),
      tasks: fc
        .tuple(each(tasks, taskFields), fc.array(time, { minLength: 9 }))
        .map(([list, durations]) => list.map((task, at) => ({ ...task, duration: durations[at] }))),
      links: fc.array(
        fc.oneof(link(all), link(tasks, { maxLag: signed }), link(tasks, { pinnedHandoff: time })),
      ),
    },
    ['crews', 'resources', 'groups', 'tasks', 'links'],
  );
});

test('any plan comes back the same, with commas or semicolons', () =>
  forAll(fc.tuple(plans, fc.constantFrom(',', ';')), 120, ([document, separator]) => {
    const plan = parsePlan(document, { onNote: () => undefined });
    expect(readTable(writePlanCsv(plan, separator)).plan).toEqual(plan);
  }));

test('calendars, progress and constraints come back too', () =>
  forAll(fc.tuple(datedSitePlans(), fc.constantFrom(',', ';')), 60, ([drawn, separator]) => {
    // A lag of 0 is the default, and is not written.
    const plan = { ...drawn, links: drawn.links.map((link) => ({ ...link, lag: link.lag || undefined })) };
    expect(readTable(writePlanCsv(plan, separator)).plan).toEqual(plan);
  }));

test('estimates, steps and the settings of risk come back, also from a workbook of the same cells', () => {
  const plan = parsePlan({
    version: 2,
    unit: 'hour',
    step: 0.5,
    enough: 20,
    delays: { chance: 0.3, size: 1 },
    confidence: 0.8,
    tasks: [
      { id: 'a', duration: 2, estimate: { low: 1.5, high: 6 }, enough: 4 },
      { id: 'b', duration: 9, estimate: { low: 0, high: 3 } },
      { id: 'c', duration: 1, estimate: { low: 1, high: 1, by: 'Stores' } },
      { id: 'd', duration: 1, estimate: { low: 1, high: 1 } },
    ],
  });
  const csv = writePlanCsv(plan);
  expect(csv).toContain('a,,2,,,1.5,6,4');
  for (const file of [csv, writePlanCsv(plan, ';'), workbook({ Plan: Papa.parse(csv).data })])
    expect(readTable(file).plan).toEqual(plan);
});

test('a version 1 plan stays so, whatever its unknown fields are called', () => {
  expect(readTable(writePlanCsv(clashingPlan())).plan).toEqual(clashingPlan());
});

test('a plan without tasks comes back, and a usual one needs no note', () => {
  for (const plan of [parsePlan({ name: 'Empty', tasks: [] }), parsePlan(nedtrain())])
    expect(readTable(writePlanCsv(plan))).toMatchObject({ plan, notes: [] });
});

const SMALL = parsePlan({
  name: '@Depot',
  deadline: 10,
  unit: 'day',
  calendar: { start: '2027-03-01' },
  crews: [{ id: 'm', name: 'Mechanics' }],
  tasks: [
    { id: 'lift', name: '=1+1', duration: 2, crew: 'm' },
    { id: '007', name: 'Swap, test', duration: 1.5, release: 1 },
  ],
  links: [{ from: 'lift', to: '007', type: 'SS', lag: -1 }],
});

test('writes a rectangle that Excel opens as UTF-8, with no formula and no id that it would change', () => {
  const csv = writePlanCsv(SMALL);
  expect(csv.split('\r\n').slice(0, 3)).toEqual([
    '\ufeffID,Name,Duration (days),Crew,Predecessors,Release',
    "lift,'=1+1,2,Mechanics,,",
    '"""007""","Swap, test",1.5,,lift SS-1d,2027-03-02',
  ]);
  const rows = Papa.parse(csv.trimEnd()).data;
  expect(new Set(rows.map(({ length }) => length))).toEqual(new Set([6]));
  expect(rows.flat().filter((cell) => /^[=+@-]/.test(cell))).toEqual([]);
});

test('takes a planner’s edits, and dates as Excel saves them again', () => {
  const edited = writePlanCsv(SMALL)
    .replace(/(\d{4})-0(\d)-0?(\d+)/g, '$2/$3/$1')
    .replace('\r\n,,', '\r\npaint,Paint,4h,mechanics,"lift, 007",\r\n,,');
  const { plan } = readTable(edited, { dateOrder: 'mdy' });
  expect(plan).toEqual({
    ...SMALL,
    tasks: [...SMALL.tasks, { id: 'paint', name: 'Paint', duration: 0.5, crew: 'm' }],
    links: [...SMALL.links, { from: 'lift', to: 'paint' }, { from: '007', to: 'paint' }],
  });
});
