import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { parsePlan } from '../../plan/parse.ts';
import { LINK_TYPES, UNITS } from '../../plan/plan.ts';
import { clashingPlan, datedSitePlans } from '../../testing/exports.ts';
import { imported } from '../../testing/project-files.ts';
import { forAll, plainPlans, sitePlans } from '../../testing/random-plans.ts';
import { readXml, recordsAt } from '../text/xml.ts';
import { NOTE_MARK } from './leeway-data.ts';
import { writeMspdi } from './write.ts';

const asJson = (value) => JSON.parse(JSON.stringify(value));
const some = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys, noNullPrototype: true });
const HOSTILE = [
  '=1+1',
  '<script>a</script>',
  ']]>&amp;',
  ' a\r\nb\t',
  '\0\x1b\ufffe\ud800',
  'a,b;[c]',
  `\n${NOTE_MARK}{}`,
  'constructor',
  '🛠'.repeat(200),
  ' ',
];
const text = fc.oneof(fc.constantFrom(...HOSTILE), fc.string({ unit: 'binary', minLength: 1, maxLength: 6 }));
const time = fc.oneof(
  fc.nat(40),
  fc.nat(4000).map((value) => value / 7),
  fc.constantFrom(1e-6, 1e9),
);
const delay = fc.tuple(time, fc.boolean()).map(([value, isLead]) => (isLead ? 0 - value : value));
const shifts = fc.constantFrom(
  ['07:00-15:30'],
  ['00:00-24:00'],
  ['13:00-17:00', '8:00-12:00'],
  ['22:00-24:00'],
);
const calendars = some(
  {
    start: fc.constantFrom('2027-03-01', '2027-03-06T13:30'),
    week: some({ mon: shifts, wed: shifts, sun: shifts }, ['wed']),
    holidays: fc.subarray(['2020-01-01', '2027-03-01', '2027-03-10/2027-03-24']),
    specialDays: some({ '2027-03-13': shifts, '2027-03-17': shifts, '2027-03-31': fc.constant([]) }),
    hoursPerDay: fc.constantFrom(7.5, 7.33),
    hoursPerWeek: fc.constant(36),
  },
  ['start'],
);

const anyPlan = fc
  .tuple(fc.uniqueArray(text, { minLength: 3, maxLength: 9 }), fc.nat(2))
  .chain(([ids, groupCount]) => {
    const [groupIds, taskIds, others] = [ids.slice(0, groupCount), ids.slice(groupCount), ids.slice(0, 2)];
    const among = (list) => fc.constantFrom(...(list.length > 0 ? list : [undefined]));
    const each = (list, fields, required = []) =>
      fc.tuple(
        ...list.map((id, at) =>
          some({ id: fc.constant(id), name: text, remark: text, ...fields(at) }, ['id', ...required]),
        ),
      );
    const task = () => ({
      duration: time,
      crew: among(others),
      group: among(groupIds),
      release: time,
      due: time,
      chosenStart: time,
      weight: fc.constantFrom(0.5, 3),
      demands: fc.dictionary(among(others), time, { maxKeys: 2 }),
      position: fc.record({ x: delay, y: delay }),
      published: fc.constant([1, 2.5]),
      actualStart: time,
    });
    const link = (ends, more) =>
      some(
        {
          from: among(ends),
          to: among(ends),
          type: fc.constantFrom(...LINK_TYPES),
          lag: delay,
          remark: text,
          ...more,
        },
        ['from', 'to'],
      );
    return some(
      {
        name: text,
        deadline: time,
        now: time,
        unit: fc.constantFrom(...UNITS),
        calendar: calendars,
        ignoreCapacity: fc.boolean(),
        owner: fc.constant({ site: [null, 'North'] }),
        crews: each(others, () => ({ color: fc.constant('#0072b2'), capacity: time })),
        resources: each(others, () => ({ capacity: time })),
        groups:
          groupCount > 0
            ? each(groupIds, (at) => ({ group: among(groupIds.slice(at + 1)) }))
            : fc.constant(undefined),
        tasks: each(taskIds, task, ['duration']).map((tasks) =>
          tasks.map((own, at) =>
            at % 2 && own.actualStart < 1e6 ? { ...own, actualFinish: own.actualStart + at / 3 } : own,
          ),
        ),
        links: fc.array(fc.oneof(link(ids), link(taskIds, { maxLag: delay, pinnedHandoff: time })), {
          maxLength: 12,
        }),
      },
      ['crews', 'resources', 'groups', 'tasks', 'links'],
    ).map((plan) => parsePlan(asJson(plan)));
  });

const PLAN = parsePlan({
  name: 'Bogie',
  unit: 'hour',
  calendar: { start: '2027-03-01' },
  crews: [{ id: 'fit', name: 'Fitters', color: '#0072b2' }],
  tasks: [
    { id: 'lift', name: 'Lift', duration: 1 / 7, crew: 'fit', weight: 2, chosenStart: 1 },
    { id: 'swap', name: 'Swap', duration: 10 },
  ],
  links: [
    { from: 'lift', to: 'swap', type: 'SS', lag: 0.1 },
    { from: 'lift', to: 'swap', lag: 2, maxLag: 6 },
  ],
});
const rowsOf = (xml) => recordsAt(readXml(xml), 'Tasks', 'Task').slice(1);

describe('writing MS Project XML', () => {
  it('keeps steps, limits on width, estimates and activity codes, also when a duration is edited', () => {
    const risks = { step: 0.5, enough: 20, delays: { chance: 0.3, size: 1.5 }, confidence: 0.85 };
    const own = { estimate: { low: 8, high: 16 }, enough: 3, activityCodes: { Trade: 'Fitters' } };
    const plan = parsePlan({
      ...PLAN,
      version: 2,
      ...risks,
      tasks: [PLAN.tasks[0], { ...PLAN.tasks[1], ...own }],
    });
    const xml = writeMspdi(plan);
    expect(asJson(imported(xml).plan)).toEqual(plan);
    const { plan: edited, task } = imported(xml.replace('<Duration>PT10H0M0S', '<Duration>PT30H0M0S'));
    expect(edited).toMatchObject(risks);
    expect(task.swap).toMatchObject({ ...own, duration: 30 });
  });

  it('opens again as the same plan', async () => {
    await forAll(anyPlan, 100, (plan) => {
      const { plan: back, report } = imported(writeMspdi(plan));
      expect(asJson(back)).toEqual(plan);
      expect(report.replace(/.*has no tasks.*\n?/g, '')).toBe('');
    });
  });

  it('gives the same earliest starts to a reader that knows nothing of Leeway', async () => {
    await forAll(plainPlans(10), 25, async (drawn) => {
      const plan = { ...drawn, unit: 'week' };
      const foreign = imported(writeMspdi(plan).replaceAll(NOTE_MARK, '')).plan;
      const [ours, theirs] = await Promise.all([solve(plan), solve(foreign, { deadline: '+0%' })]);
      ours.tasks.forEach(({ earliest }, at) =>
        expect(theirs.tasks[at].earliest / 5).toBeCloseTo(earliest, 2),
      );
    });
  });

  it('opens again with its calendars, progress and constraints', async () => {
    await forAll(datedSitePlans(), 60, (plan) => {
      const { plan: back, report } = imported(writeMspdi(plan));
      expect([asJson(back), report.replace(/.*has no tasks.*\n?/g, '')]).toEqual([plan, '']);
    });
  });

  it('keeps a version 1 plan so, whatever its unknown fields are called, until an edit needs more', () => {
    const xml = writeMspdi(clashingPlan());
    expect(asJson(imported(xml).plan)).toEqual(clashingPlan());
    const { plan } = imported(xml.replace('<ConstraintType>0<', '<ConstraintType>1<'));
    expect([plan.version, plan.tasks[0]]).toMatchObject([
      2,
      { asLateAsPossible: true, calendarInVersion1: 'Outlook' },
    ]);
  });

  it('tells calendars, progress and mandatory dates to a reader that knows nothing of Leeway', async () => {
    await forAll(sitePlans({ groups: false, late: true }), 40, async (drawn) => {
      // MS Project has one constraint for a task, no kinds of task, and no calendar of choice for a lag.
      const tasks = drawn.tasks.map((task) => ({ ...task, kind: undefined, asLateAsPossible: undefined }));
      const links = drawn.links.map((link) => ({ ...link, lagCalendar: 'elapsed' }));
      const plan = parsePlan({ ...drawn, tasks, links });
      const foreign = imported(writeMspdi(plan).replaceAll(NOTE_MARK, '')).plan;
      const starts = async (each) =>
        (await solve(each, { mode: 'etf' })).tasks.flatMap(({ duration, dates }) =>
          duration > 0 ? dates.earliest : [],
        );
      // Only in Primavera does finished work pass on the dates of what it overtook.
      expect(await starts(foreign)).toEqual(
        await starts({ ...plan, progress: foreign.progress ?? plan.progress }),
      );
    });
  });

  it('takes a calendar that was edited in MS Project', () => {
    const calendars = [{ id: 'w', name: 'Weekend', week: { sat: ['06:00-18:00'] } }];
    const plan = parsePlan({ ...PLAN, version: 2, calendars, crews: [{ id: 'fit', calendar: 'w' }] });
    const xml = writeMspdi(plan);
    expect(imported(xml.replace('18:00:00', '14:00:00')).plan).toEqual({
      ...plan,
      calendars: [{ ...calendars[0], week: { sat: ['06:00-14:00'] } }],
    });
    expect(imported(xml.replace('<CalendarUID>2<', '<CalendarUID>1<')).task.lift.calendar).toBe('plan');
  });

  it('writes dates, and only the link of a pair that decides', () => {
    const [, swap] = rowsOf(writeMspdi(PLAN, { swap: 8 }));
    expect(Object.fromEntries(swap.fields)).toMatchObject({
      Start: '2027-03-02T08:00:00',
      Finish: '2027-03-03T10:00:00',
      Duration: 'PT10H0M0S',
      Manual: '0',
    });
    expect(
      recordsAt(swap, 'PredecessorLink').map(({ fields }) => [fields.get('Type'), fields.get('LinkLag')]),
    ).toEqual([['1', '1200']]);
    expect(swap.fields.get('Notes')).toMatch(/cannot hold the link from "Lift" \(SS\+0.1\)/);
  });

  it('breaks a loop at the link that looks back', () => {
    const links = [
      { from: 'swap', to: 'lift', type: 'SS', lag: -9 },
      { from: 'lift', to: 'swap' },
    ];
    expect(
      rowsOf(writeMspdi({ ...PLAN, links })).map((row) => recordsAt(row, 'PredecessorLink').length),
    ).toEqual([0, 1]);
  });

  it('lets edits made in MS Project win, and keeps the rest', () => {
    const added = '<Task><UID>3</UID><ID>3</ID><Name>Test</Name><Duration>PT1H0M0S</Duration></Task></Tasks>';
    const { plan } = imported(
      writeMspdi(PLAN)
        .replace('<Name>Lift<', '<Name>Raise<')
        .replace('<Duration>PT0H8M36S<', '<Duration>PT3H0M0S<')
        .replace('<ConstraintType>2<', '<ConstraintType>0<')
        .replace('<LinkLag>1200<', '<LinkLag>600<')
        .replace(/<DayType>7<\/DayType>\s*<DayWorking>0/, '<DayType>7</DayType><DayWorking>1')
        .replace('</Tasks>', added),
    );
    expect(plan.tasks).toEqual([
      { id: 'lift', name: 'Raise', duration: 3, crew: 'fit', weight: 2 },
      PLAN.tasks[1],
      { id: 'new-3', name: 'Test', duration: 1 },
    ]);
    expect(plan.links).toEqual([PLAN.links[0], { ...PLAN.links[1], lag: 1 }]);
    expect([plan.crews, plan.calendar.week.sat]).toEqual([PLAN.crews, ['08:00-12:00', '13:00-17:00']]);
  });

  it('reads a row whose data data was typed over as a new row, with a note', () => {
    const { plan, report } = imported(writeMspdi({ ...PLAN, links: [] }).replace('{"id":"swap"', 'checked'));
    expect(plan.tasks[1]).toEqual({ id: 'new-2', name: 'Swap', duration: 10 });
    expect(report).toMatch(/"Swap": the data that Leeway left with it is damaged/);
  });
});
