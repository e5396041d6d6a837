// One small plan for each rule, with its dates worked out by hand. 1 March 2027 is a Monday.
import { describe, expect, test } from 'vitest';
import { fingerprint } from '../../plan/fingerprint.ts';
import { withDates } from '../../plan/time/moments.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { checkSchedule } from '../check.ts';
import { describeExplanation, windowExplainer } from '../explain/why.ts';
import { solve } from '../solve.ts';

const week = (days) => Object.fromEntries(days.split(' ').map((day) => [day, ['08:00-16:00']]));
const DATED = {
  unit: 'day',
  calendar: { start: '2027-03-01', week: week('mon tue wed thu fri') },
  calendars: [
    { id: 'daily', week: week('mon tue wed thu fri sat sun') },
    { id: 'weekend', week: week('sat sun') },
  ],
};

const planOf = (tasks, links, rest = {}) => smallPlan(tasks, links, { version: 2, ...rest });
const dated = (tasks, links, rest = {}) => planOf(tasks, links, { ...DATED, ...rest });
const short = (date) => date.slice(8).replace('T', ' ');
const field = ({ tasks }, name) => Object.fromEntries(tasks.map((task) => [task.id, task[name]]));
const dates = ({ tasks }, name) =>
  Object.fromEntries(tasks.map((task) => [task.id, short(task.dates[name])]));
const faultsOf = (plan, schedule) =>
  checkSchedule(plan, { ...schedule, flexibility: undefined }).map(({ message }) => message);
const withTask = (schedule, id, change) => ({
  ...schedule,
  tasks: schedule.tasks.map((task) => (task.id === id ? { ...task, ...change } : task)),
});

async function why(plan, id, options = {}) {
  const schedule = await solve(plan, options);
  return describeExplanation(plan, schedule, id, windowExplainer(plan, schedule)(id));
}

describe('several calendars', () => {
  test('a duration counts on its task’s calendar, and a lag on its own', async () => {
    const tasks = {
      pour: { duration: 4 },
      strip: { duration: 1, calendar: 'daily' },
      clean: { duration: 1, calendar: 'weekend' },
    };
    const schedule = await solve(
      dated(tasks, [['pour strip', { lag: 2, lagCalendar: 'elapsed' }], 'strip clean']),
    );
    expect(dates(schedule, 'earliest')).toEqual({ pour: '01 08:00', strip: '07 08:00', clean: '13 08:00' });
    expect(dates(schedule, 'latest')).toEqual({ pour: '04 08:00', strip: '12 08:00', clean: '13 08:00' });
    expect(field(schedule, 'floatHours')).toEqual({ pour: 24, strip: 40, clean: 0 });
    expect(schedule.dates.shortestFinish).toBe('2027-03-13T16:00');
  });

  test('a milestone keeps the moment of what drives it, and a start milestone waits for its calendar', async () => {
    const tasks = {
      a: { duration: 6, calendar: 'daily' },
      end: { duration: 0 },
      go: { duration: 0, kind: 'start-milestone' },
    };
    expect(dates(await solve(dated(tasks, ['a end', 'a go'])), 'earliest')).toMatchObject({
      end: '06 16:00',
      go: '08 08:00',
    });
  });

  test('a window closes before its calendar stops', async () => {
    const plan = dated({ a: { duration: 1 }, b: { duration: 4, calendar: 'daily', release: 0 } }, [
      ['a b', { type: 'SS' }],
    ]);
    const schedule = await solve(plan, { deadline: '2027-03-09' });
    expect(schedule.tasks[0]).toMatchObject({ dates: { latest: '2027-03-05T15:59' }, floatHours: 40 });
    const onFridayEvening = { dates: { window: ['2027-03-05T16:00', '2027-03-05T16:00'] } };
    expect(faultsOf(plan, withTask(schedule, 'a', onFridayEvening))).toContain(
      'a may start at 5 Mar 2027 16:00, while its calendar is off.',
    );
  });

  test('a maximum lag waits for the week in which it can be met', async () => {
    const tasks = { mix: { duration: 1 }, lay: { duration: 1, calendar: 'weekend' } };
    const within = (maxLag) => dated(tasks, [['mix lay', { maxLag, lagCalendar: 'elapsed' }]]);
    expect(dates(await solve(within(2 / 3)), 'earliest')).toEqual({ mix: '05 08:00', lay: '06 08:00' });
    await expect(solve(within(0.5))).rejects.toThrow('fit together on no date');
  });

  test('a loop that rises by a second a round still settles', async () => {
    const tasks = { a: { duration: 1, calendar: 'elapsed' }, b: { duration: 1, calendar: 'daily' } };
    const links = [
      ['a b', { type: 'SS', lag: 1 / 8, lagCalendar: 'daily' }],
      ['a b', { type: 'SS', lag: -1, maxLag: 1 / 8 - 1 / 28_800, lagCalendar: 'plan' }],
    ];
    // The plan's hours stop on Friday at four, and from a second later than three the maximum lag runs into the weekend.
    expect((await solve(dated(tasks, links))).tasks[0].dates.earliest).toMatch(/^2027-03-05T15:00:0/);
  });

  test('a due date on a Saturday is kept apart from Friday evening', async () => {
    const plan = dated({ a: { duration: 7, calendar: 'daily' } }, []);
    const due = (date) => ({ ...plan, tasks: [withDates(plan, plan.tasks[0], { due: date })] });
    expect((await solve(due('2027-03-07'))).tasks[0].floatHours).toBe(0);
    await expect(solve(due('2027-03-06'))).rejects.toThrow(
      'a needs until 7 Mar 2027 16:00; a is due by 6 Mar 2027 16:00. That is 1 d short.',
    );
    expect(() => due('Saturday')).toThrow('must be a date');
  });

  test('the checker needs dates', async () => {
    const plan = dated({ a: { duration: 1, calendar: 'daily' } }, []);
    expect(faultsOf(plan, withTask(await solve(plan), 'a', { dates: undefined }))).toEqual([
      'a has no dates, which a plan with several calendars needs.',
    ]);
  });

  test.each([
    [{ calendars: [{ id: 'idle', week: {} }] }, /idle.*must have some working hours/],
    [{ crews: [{ id: 'c', calendar: 'dayly' }] }, /no calendar with the id "dayly"/],
  ])('a bad calendar is named', (rest, message) =>
    expect(() => dated({ a: { duration: 1 } }, [], rest)).toThrow(message),
  );
});

describe('progress', () => {
  const outOfOrder = {
    a: { duration: 5 },
    b: { duration: 4, actualStart: 1, remaining: 2 },
    c: { duration: 1 },
  };

  test.each([
    ['retained', 8, 10],
    ['override', 3, 5],
  ])('with %s logic, work that began out of order goes on at %d', async (progress, resume, next) => {
    const schedule = await solve(planOf(outOfOrder, ['a b', 'b c'], { now: 3, progress }));
    expect(schedule.tasks[1]).toMatchObject({
      state: 'started',
      window: [1, 1],
      width: 0,
      resume,
      doneBy: next,
    });
    expect([schedule.tasks[2].earliest, schedule.overruledLinks]).toEqual([next, [0]]);
  });

  test('a task that finished out of order passes its predecessors’ dates on', async () => {
    const tasks = { ...outOfOrder, b: { duration: 4, actualStart: 1, actualFinish: 2 } };
    expect(
      field(await solve(planOf(tasks, ['a b', 'b c'], { now: 3, progress: 'retained' })), 'earliest').c,
    ).toBe(8);
  });

  test('a lag from an actual date counts from that date, also one after the data date', async () => {
    const tasks = {
      a: { duration: 9, actualStart: 0, actualFinish: 2 },
      b: { duration: 1 },
      c: { duration: 1 },
      z: { duration: 1, actualStart: 6, actualFinish: 7 },
      d: { duration: 1 },
    };
    const plan = planOf(
      tasks,
      [
        ['a b', { lag: 5 }],
        ['a c', { lag: 1 }],
        ['z d', { lag: 1 }],
      ],
      { now: 4, progress: 'retained' },
    );
    expect(field(await solve(plan), 'earliest')).toMatchObject({ b: 7, c: 4, d: 8 });
  });

  test('started work is a fact, and holds nobody to an equal share', async () => {
    const tasks = { a: { duration: 6, actualStart: 0, resume: 5 }, b: { duration: 1 } };
    const plan = planOf(tasks, ['a b'], { now: 2, progress: 'retained', deadline: 14 });
    const schedule = await solve(plan, { mode: 'etf' });
    expect(field(schedule, 'window')).toEqual({ a: [0, 0], b: [9, 13] });
    expect(faultsOf(plan, withTask(schedule, 'a', { window: [1, 1] }))).toEqual([
      'a started at 0, but has another window.',
    ]);
    expect(field(await solve({ ...plan, progress: undefined }), 'earliest')).toEqual({ a: 0, b: 6 });
  });
});

describe('constraints', () => {
  test('a mandatory date overrules a link, and its predecessor has negative float', async () => {
    const tasks = (kind) => ({
      a: { duration: 5 },
      b: { duration: 1, mandatoryFinish: 3, kind },
      c: { duration: 1 },
    });
    const plan = planOf(tasks(undefined), ['a b', 'b c'], { deadline: 9, unit: 'day' });
    const schedule = await solve(plan);
    expect(field(schedule, 'window')).toEqual({ a: [0, 0], b: [2, 2], c: [3, 8] });
    expect([field(schedule, 'floatHours'), schedule.overruledLinks]).toEqual([{ a: -24, b: 0, c: 40 }, [0]]);
    expect(faultsOf(plan, withTask(schedule, 'a', { window: [0, 1] }))).toEqual([
      'The link a → b can be broken by 4.',
    ]);
    const manual = await solve(planOf(tasks('manual'), ['a b', 'b c'], { deadline: 9 }));
    expect([manual.tasks[0].window, manual.overruledLinks]).toEqual([[0, 4], [0]]);
  });

  test('a link into a mandatory date that can be met limits the predecessor', async () => {
    const plan = planOf({ a: { duration: 2 }, b: { duration: 1, mandatoryStart: 5 } }, ['a b'], {
      deadline: 20,
    });
    expect(await why(plan, 'a')).toBe(
      'a has 3 to spare before a link to a fixed date, which needs it done by 5. This task has all of it.',
    );
  });

  test('as late as possible moves a task up to its successor', async () => {
    const tasks = { a: { duration: 1, asLateAsPossible: true }, b: { duration: 5 }, c: { duration: 1 } };
    expect((await solve(planOf(tasks, ['a c', 'b c'], { deadline: 8 }))).tasks[0]).toMatchObject({
      earliest: 4,
      latest: 6,
    });
  });

  test('level of effort spans its linked tasks, and holds nothing up', async () => {
    const tasks = {
      a: { duration: 2, release: 1 },
      b: { duration: 2 },
      watch: { duration: 50, kind: 'level-of-effort' },
    };
    const plan = planOf(tasks, ['a b', ['a watch', { type: 'SS' }], ['b watch', { type: 'FF' }]], {
      deadline: 8,
      unit: 'day',
    });
    expect((await solve(plan)).tasks[2]).toMatchObject({ window: [1, 1], doneBy: 8, floatHours: 24 });
  });

  test('a group’s release and due date hold for the tasks in the groups inside it', async () => {
    const groups = [
      { id: 'outer', release: 2, due: 6 },
      { id: 'inner', group: 'outer' },
    ];
    const plan = planOf({ a: { duration: 1, group: 'inner' } }, [], { groups, deadline: 9 });
    const schedule = await solve(plan);
    expect(schedule.tasks[0].window).toEqual([2, 5]);
    expect(faultsOf(plan, withTask(schedule, 'a', { window: [2, 6] }))).toEqual([
      'a may finish at 7, but its group is due by 6.',
    ]);
  });

  test('the checker knows periods with less capacity', () => {
    const crews = [{ id: 'crane', capacityPeriods: [{ from: 4, until: 6, capacity: 0 }] }];
    const plan = planOf({ a: { duration: 2, crew: 'crane' } }, [], { crews });
    const faultsAt = (window) => faultsOf(plan, { deadline: 20, tasks: [{ id: 'a', window }] });
    expect(
      [
        [0, 2],
        [6, 9],
        [0, 3],
      ].map(faultsAt),
    ).toEqual([[], [], ['crane has a capacity of 0, but a can need 1 at 4.']]);
  });
});

describe('late plans', () => {
  const tasks = { a: { duration: 6, due: 5 }, b: { duration: 6 }, free: { duration: 2 } };
  const plan = planOf(tasks, ['a b'], { deadline: 10, allowLate: true });

  test.each(['max', 'etf', 'eaf', 'eaaf'])(
    'in %s the late chain gets no width, and the rest their windows',
    async (mode) => {
      const schedule = await solve(plan, { mode });
      expect(field(schedule, 'window')).toEqual({ a: [0, 0], b: [6, 6], free: [0, 8] });
      expect(field(schedule, 'float')).toEqual({ a: -2, b: -2, free: undefined });
      expect(schedule.late).toMatchObject([
        { kind: 'deadline', tasks: ['a', 'b'], shortfall: 2 },
        { kind: 'due', tasks: ['a'], shortfall: 1 },
      ]);
    },
  );

  test('the checker accepts only the lateness that cannot be avoided', async () => {
    const schedule = await solve(plan);
    expect(faultsOf(plan, withTask(schedule, 'b', { window: [6, 7] }))).toEqual([
      'b may finish at 13, after the deadline of 10.',
    ]);
    expect(faultsOf(plan, withTask(schedule, 'free', { window: [9, 9] }))).toHaveLength(1);
  });

  test('the option overrides the plan, also one of version 1', async () => {
    await expect(solve(plan, { allowLate: false })).rejects.toThrow('a is due by 5');
    const old = smallPlan(tasks, ['a b'], { deadline: 10 });
    expect(checkSchedule(old, await solve(old, { allowLate: true }))).toEqual([]);
  });

  test('a late task is told why', async () =>
    expect(await why(plan, 'b')).toBe(
      'a → b is too late for the deadline of 10, so its tasks get no windows.',
    ));
});

test('the fingerprint covers the fields of version 2, which mean nothing in version 1', () => {
  const plan = dated({ a: { duration: 1, calendar: 'daily' }, b: { duration: 1 } }, ['a b'], {
    groups: [{ id: 'g' }],
  });
  const withA = (change, rest = {}) => ({
    ...plan,
    ...rest,
    tasks: [{ ...plan.tasks[0], ...change }, plan.tasks[1]],
  });
  const variants = [
    plan,
    ...[
      { calendar: 'weekend' },
      { kind: 'level-of-effort' },
      { mandatoryStart: 1 },
      { asLateAsPossible: true },
    ].map((change) => withA(change)),
    ...[0, 1].map((actualStart) => withA({ actualStart }, { progress: 'retained', now: 2 })),
    { ...plan, allowLate: true },
    { ...plan, groups: [{ id: 'g', due: 3 }] },
    { ...plan, links: [{ from: 'a', to: 'b', lagCalendar: 'elapsed' }] },
    { ...plan, calendars: [{ ...plan.calendars[0], holidays: ['2027-03-02'] }, plan.calendars[1]] },
  ];
  expect(new Set(variants.map(fingerprint)).size).toBe(variants.length);
  expect(new Set(variants.map((each) => fingerprint({ ...each, version: 1 }))).size).toBe(1);
});
