import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { replan } from '../../engine/run/replan.ts';
import { solve } from '../../engine/solve.ts';
import { hours, imported, march, msProject } from '../../testing/project-files.ts';
import { forAll } from '../../testing/random-plans.ts';

const read = (rows, project, options) => imported(msProject(rows, project), options);
const after = (row, more) => ({ PredecessorLink: { PredecessorUID: row + 100, ...more } });
const times = (...spans) => ({
  DayWorking: 1,
  WorkingTimes: { WorkingTime: spans.map(([from, to]) => ({ FromTime: `${from}:00`, ToTime: `${to}:00` })) },
});
const period = (from, to = from) => ({
  TimePeriod: { FromDate: `${from}T00:00:00`, ToDate: `${to}T23:59:00` },
});
const calendarOf = (content, project) =>
  read([{}], { Calendars: { Calendar: { UID: 1, ...content } }, ...project }).plan.calendar;
const SEVEN_DAYS = {
  UID: 2,
  Name: 'Seven days',
  WeekDays: { WeekDay: [1, 7].map((DayType) => ({ DayType, DayWorking: 1 })) },
};

describe('MS Project XML', () => {
  it('reports a later start that it does not keep, also in a file that stores no float', () => {
    const { report } = read([{ Start: march(1) }, { Start: march(15) }, { Start: march(1), ...after(1) }]);
    expect(report).toMatch(/^[^\n]*the file starts it on 15 Mar 2027[^\n]*$/);
  });

  it('passes over the first date of .NET, and references to control characters', () => {
    const text = msProject([{ Deadline: '0001-01-01T00:00:00', Notes: 'BREAK' }]).replace('BREAK', '&#xB;');
    const { plan, report } = imported(text);
    expect(plan.tasks[0].due).toBeUndefined();
    expect(report).toMatch(/control character/);
  });

  it('reads the outline, without the project row and null rows, and sets no deadline', () => {
    const { plan, report } = read(
      [
        { UID: 0, ID: 0, OutlineLevel: 0, Summary: 1 },
        { Name: 'Hull', Summary: 1 },
        { OutlineLevel: 2, Summary: 1 },
        { Name: 'Weld', OutlineLevel: 3, Duration: 'PT12H30M0S' },
        { IsNull: 1, OutlineLevel: 0 },
        { Name: 'Weld', OutlineLevel: 2, Duration: hours(0), Milestone: 1 },
      ],
      { Title: 'Refit', FinishDate: march(2) },
    );
    expect(plan.groups).toEqual([
      { id: '2', name: 'Hull' },
      { id: '3', name: 'Job 3', group: '2' },
    ]);
    expect(plan.tasks).toEqual([
      { id: '4', name: 'Weld', duration: 1.5625, group: '3' },
      { id: '6', name: 'Weld', duration: 0, group: '2' },
    ]);
    expect([plan.name, plan.unit, plan.deadline, report]).toEqual(['Refit', 'day', undefined, '']);
  });

  it('reads link types by UID, and lags in tenths of a minute, per cent and elapsed time', () => {
    const { plan, report } = read([
      { Duration: hours(32), Start: march(1), Finish: march(4, '17:00') },
      {
        PredecessorLink: [0, 1, 2, 3].map((Type) => ({
          PredecessorUID: 101,
          Type,
          LinkLag: -2400,
          LagFormat: 7,
        })),
      },
      after(1, { LinkLag: 50, LagFormat: 19 }),
      after(1, { LinkLag: 3 * 14400, LagFormat: 8 }),
    ]);
    expect(plan.links.map(({ from, to, type = 'FS', lag }) => `${from}>${to} ${type} ${lag}`)).toEqual([
      '1>2 FF -0.5',
      '1>2 FS -0.5',
      '1>2 SF -0.5',
      '1>2 SS -0.5',
      '1>3 FS 2',
      '1>4 FS 3',
    ]);
    expect(plan.links.map(({ lagCalendar }) => lagCalendar).slice(-2)).toEqual([undefined, 'elapsed']);
    expect(report).toMatch(/^task 3 .* 50% became a fixed 16 h.$/);
  });

  it('reads every constraint, and deadlines', () => {
    const kinds = [2, 3, 4, 5, 6, 7].map((ConstraintType) => ({ ConstraintType, ConstraintDate: march(8) }));
    const { plan, report } = read([...kinds, { Deadline: march(3, '17:00') }, { ConstraintType: 1 }]);
    expect(plan.tasks.map(({ release = '', due = '' }) => `${release}-${due}`)).toEqual([
      '5-6',
      '4-5',
      '5-',
      '-6',
      '4-',
      '-5',
      '-3',
      '-',
    ]);
    expect([plan.tasks[7].asLateAsPossible, report]).toEqual([true, '']);
    expect(read([{}], { ScheduleFromStart: 0, FinishDate: march(5, '17:00') }).plan.deadline).toBe(5);
  });

  it('keeps a date that is already missed, as negative float', async () => {
    const { plan, task } = read([{ Duration: hours(24), Deadline: march(1, '17:00') }]);
    expect([task[1].due, (await solve(plan)).tasks[0].floatHours]).toEqual([1, -16]);
  });

  it.each([
    ['the file says that constraints win', { HonorConstraints: 1 }, {}, '02'],
    ['its dates show that they do', { HonorConstraints: 0 }, { Start: march(2), TotalSlack: -9600 }, '02'],
    ['neither holds', { HonorConstraints: 0 }, {}, '04'],
  ])('settles a latest start that its link misses when %s', async (_, project, row, day) => {
    const first = { Duration: hours(24), Start: march(1), Finish: march(3, '17:00') };
    const { plan } = read(
      [first, { ConstraintType: 5, ConstraintDate: march(2), ...after(1), ...row }],
      project,
    );
    expect((await solve(plan)).tasks[1].dates.earliest).toBe(`2027-03-${day}T08:00`);
  });

  it('keeps links on summaries, binds those that are about one task, and their dates', () => {
    const { plan, report } = read([
      { ConstraintType: 4, ConstraintDate: march(2), Deadline: march(5, '17:00') },
      { OutlineLevel: 2, Start: march(3) },
      { OutlineLevel: 2, Start: march(2) },
      after(1),
      after(1, { Type: 3 }),
    ]);
    expect(plan.links).toEqual([
      { from: '1', to: '4' },
      { from: '3', to: '5', type: 'SS' },
    ]);
    expect(plan.groups[0]).toMatchObject({ release: 1, due: 5 });
    expect(report).toMatch(/group 1 .* bound to its first task, task 3/);
  });

  it('reads the week, the length of a day, and exceptions in both forms', () => {
    const WeekDay = [
      { DayType: 6, DayWorking: 0 },
      { DayType: 7, ...times(['16:00', '00:00']) },
      { DayType: 0, DayWorking: 0, ...period('2027-03-03', '2027-03-04') },
    ];
    const content = {
      WeekDays: { WeekDay },
      Exceptions: { Exception: { Type: 1, ...period('2027-03-14'), ...times(['09:00', '11:00']) } },
      WorkWeeks: {
        WorkWeek: {
          ...period('2027-04-01', '2027-04-07'),
          WeekDays: { WeekDay: { DayType: 2, DayWorking: 0 } },
        },
      },
    };
    const office = ['08:00-12:00', '13:00-17:00'];
    expect(calendarOf(content, { MinutesPerDay: 450 })).toEqual({
      start: '2027-03-01T08:00',
      week: { mon: office, tue: office, wed: office, thu: office, sat: ['16:00-24:00'] },
      holidays: ['2027-03-03/2027-03-04', '2027-04-05'],
      specialDays: { '2027-03-14': ['09:00-11:00'] },
      hoursPerDay: 7.5,
    });
  });

  it.each([
    [{ Type: 2, Month: 3, MonthDay: 27 }, '2028-12-31', ['2027-04-27', '2028-04-27']],
    [{ Type: 3, Month: 10, MonthItem: 7, MonthPosition: 3 }, '2028-12-31', ['2027-11-25', '2028-11-23']],
    [{ Type: 4, MonthDay: 15, Period: 3 }, '2027-07-01', ['2027-03-15', '2027-06-15']],
    [{ Type: 5, MonthItem: 8, MonthPosition: 4 }, '2027-04-30', ['2027-03-26', '2027-04-30']],
    [{ Type: 6, DaysOfWeek: 8, Period: 2 }, '2027-03-20', ['2027-03-03', '2027-03-17']],
    [{ Type: 7, Period: 10 }, '2027-03-12', ['2027-03-01', '2027-03-11']],
  ])('expands the recurring exception %o', (pattern, last, holidays) => {
    const Exception = { ...period('2027-03-01', last), ...pattern, DayWorking: 0 };
    expect(calendarOf({ Exceptions: { Exception } }).holidays).toEqual(holidays);
  });

  it('counts each duration on its own calendar, and takes a split task’s span', () => {
    const scheduled = { Start: march(5), Finish: march(8, '17:00'), TotalSlack: 0 };
    const { plan, report } = read(
      [
        { CalendarUID: 2, Duration: hours(32), ...scheduled },
        { Duration: hours(168), DurationFormat: 10 },
        scheduled,
      ],
      { Calendars: { Calendar: [{ UID: 1 }, SEVEN_DAYS] } },
    );
    expect(plan.tasks.map(({ duration, calendar }) => [duration, calendar])).toEqual([
      [4, 'Seven days'],
      [7, 'elapsed'],
      [2, undefined],
    ]);
    expect(report).toMatch(/task 3 .*split/);
  });

  it.each([
    ['one resource', {}, [3], 'tue wed thu fri'],
    ['any of several resources', {}, [3, 4], 'tue wed thu fri sat'],
    ['a resource within the task’s own calendar', { CalendarUID: 1 }, [4], 'wed thu fri'],
    [
      'only its own, if told to',
      { CalendarUID: 2, IgnoreResourceCalendar: 1 },
      [3],
      'mon tue wed thu fri sat sun',
    ],
  ])('follows the calendar of %s', (_, row, uids, days) => {
    const week = (...days) => ({ WeekDay: days.map(([DayType, DayWorking]) => ({ DayType, DayWorking })) });
    const Calendar = [
      { UID: 1 },
      SEVEN_DAYS,
      { UID: 3, BaseCalendarUID: 1, WeekDays: week([2, 0]) },
      { UID: 4, BaseCalendarUID: 1, WeekDays: week([2, 0], [3, 0], [7, 1]) },
    ];
    const { plan } = read([row, {}], {
      Calendars: { Calendar },
      Resources: { Resource: uids.map((UID) => ({ UID, Name: `R${UID}`, CalendarUID: UID })) },
      Assignments: { Assignment: uids.map((ResourceUID) => ({ TaskUID: 101, ResourceUID })) },
    });
    expect(plan.calendars.map(({ week }) => Object.keys(week).join(' '))).toEqual([days]);
  });

  it('keeps a release at the plan’s first moment for a task whose calendar starts earlier', async () => {
    const early = { UID: 2, WeekDays: { WeekDay: { DayType: 2, ...times(['06:00', '14:00']) } } };
    const { plan } = read([{ CalendarUID: 2, ConstraintType: 4, ConstraintDate: march(1) }, {}], {
      StartDate: march(1, '00:00'),
      Calendars: { Calendar: [{ UID: 1 }, early] },
    });
    expect((await solve(plan)).tasks[0].dates.earliest).toBe('2027-03-01T08:00');
  });

  it('reads availability as periods with less capacity', () => {
    const AvailabilityPeriod = [
      { AvailableFrom: '1984-01-01T00:00:00', AvailableTo: march(2, '23:59'), AvailableUnits: 1 },
      { AvailableFrom: march(8, '00:00'), AvailableTo: '2049-12-31T23:59:00', AvailableUnits: 3 },
    ];
    const { plan } = read([{}], {
      Resources: {
        Resource: { UID: 1, Name: 'Crane', MaxUnits: 1, AvailabilityPeriods: { AvailabilityPeriod } },
      },
      Assignments: { Assignment: { TaskUID: 101, ResourceUID: 1 } },
    });
    expect(plan.resources[0]).toMatchObject({
      capacity: 3,
      capacityPeriods: [
        { from: 0, until: 2, capacity: 1 },
        { from: 2, until: 5, capacity: 0 },
      ],
    });
  });

  it('takes the calendar that most tasks follow', () => {
    const { plan, report } = read([{ CalendarUID: 2 }, { CalendarUID: 2 }], {
      Calendars: { Calendar: [{ UID: 1 }, SEVEN_DAYS] },
    });
    expect(Object.keys(plan.calendar.week)).toHaveLength(7);
    expect(report).toMatch(/the plan has their calendar, "Seven days"/);
  });

  it('holds manual and levelled tasks to their starts, even before the project starts', () => {
    const { plan, report } = read([
      { Manual: 1, Start: '2027-02-25T08:00:00' },
      {},
      { Manual: 1, Start: march(3) },
      { LevelingDelay: 4800, Start: march(2) },
    ]);
    expect(plan.calendar.start).toBe('2027-02-25T08:00');
    expect(plan.tasks.map(({ release }) => release)).toEqual([undefined, 2, 4, 3]);
    expect(report).toMatch(/task 3 .*placed by hand[^]*task 4 .*levelling/);
  });

  it('leaves a manual task where it is against its links, and gives its predecessor the float that it has', async () => {
    const { plan } = read([
      { Duration: hours(16), Start: march(1), Finish: march(2, '17:00') },
      { Manual: 1, Start: march(2), ...after(1) },
      { Duration: hours(40) },
    ]);
    const { tasks, overruledLinks } = await solve(plan);
    expect([tasks[1].window, overruledLinks, tasks[0].floatHours]).toEqual([[1, 1], [0], 24]);
  });

  it('reads progress, and keeps the links that it broke', async () => {
    const { plan, task } = read(
      [
        { ActualStart: march(1), ActualFinish: march(3, '17:00') },
        { ActualStart: march(3), RemainingDuration: hours(16), Resume: march(5), ...after(1) },
        after(2),
      ],
      { StatusDate: march(4) },
    );
    expect([plan.now, task[2]]).toEqual([
      3,
      { id: '2', name: 'Job 2', duration: 1, actualStart: 2, remaining: 2, resume: 4 },
    ]);
    const { tasks, overruledLinks } = await solve(plan);
    expect([tasks[2].dates.earliest, overruledLinks]).toEqual(['2027-03-09T08:00', [0]]);
  });

  it('moves no scheduled work to the status date, as MS Project does not', () => {
    const waiting = { Start: march(2), Finish: march(2, '17:00'), TotalSlack: 0, ...after(1) };
    const { plan, report } = read([{ ActualStart: march(1), ActualFinish: march(1, '17:00') }, waiting], {
      StatusDate: march(10),
    });
    expect(plan.now).toBe(1);
    expect(report).toMatch(/status date is .* still has work to do from 2 Mar 2027/);
  });

  it('makes crews of the first labour resource, a column or the top group, and leaves capacities off', () => {
    const rows = [
      { Name: 'Deck' },
      { OutlineLevel: 2, ExtendedAttribute: { FieldID: 188743731, Value: 'Yard' } },
      {},
    ];
    const Resource = [
      { UID: 0 },
      { UID: 1, Name: 'Paint', Type: 0 },
      { UID: 2, Name: 'Fitter', Type: 1, MaxUnits: '3.00' },
      { UID: 3, Name: 'Crane' },
    ];
    const project = {
      ExtendedAttributes: {
        ExtendedAttribute: { FieldID: 188743731, FieldName: 'Text1', Alias: 'Contractor' },
      },
      Resources: { Resource },
      Assignments: {
        Assignment: [
          [102, 1, 40],
          [102, 2, 2],
          [102, 3, 0.5],
          [103, -65535, 1],
        ].map(([TaskUID, ResourceUID, Units]) => ({ TaskUID, ResourceUID, Units })),
      },
    };
    const { plan, task, choices, report } = read(rows, project);
    expect(plan.resources).toEqual([
      { id: 'R1', name: 'Fitter', capacity: 3 },
      { id: 'R2', name: 'Crane', capacity: 1 },
    ]);
    expect([task[2].crew, task[2].demands, task[3].crew, plan.ignoreCapacity]).toEqual([
      'Fitter',
      { R1: 2, R2: 0.5 },
      undefined,
      true,
    ]);
    expect(report).toMatch(/"Paint": it is a material/);
    expect(
      choices.crewFrom.values.map(({ value }) => read(rows, project, { crewFrom: value }).task[2].crew),
    ).toEqual(['Fitter', 'Deck', 'Yard', undefined]);
    expect(() => read(rows, project, { crewFrom: 'trade' })).toThrow(
      /no source of crews called "trade".*"Contractor"/,
    );
  });

  it('opens a dirty file with a note on each fault', () => {
    const { plan, report } = read([
      after(1),
      after(77),
      { ID: 2, UID: 102 },
      { Active: 0 },
      after(4),
      {},
      { OutlineLevel: 2, ...after(6) },
      {
        Start: march(4),
        PredecessorLink: { PredecessorUID: 101, CrossProject: 1, CrossProjectName: 'Dock.mpp\\3' },
      },
      { Duration: undefined },
    ]);
    expect([plan.tasks.map(({ id }) => id), plan.links, plan.tasks[5].release]).toEqual([
      ['1', '2', '2 (2)', '5', '7', '8', '9'],
      [],
      3,
    ]);
    for (const words of [
      'link to itself',
      '"177", which is no task',
      'is repeated',
      'same key',
      'inactive',
      'not in the plan',
      'holds the other',
      'Dock.mpp',
      'neither a duration',
    ])
      expect(report).toContain(words);
  });

  it('opens a loop, so that it can be mended', async () => {
    await expect(solve(read([after(2), after(1)]).plan)).rejects.toThrow(/Job 1 → Job 2 → Job 1 is a loop/);
  });

  it('says where the stored dates and float do not follow from the links', () => {
    const { report } = read([
      { Start: march(1), Finish: march(1, '17:00'), LateFinish: march(2, '17:00') },
      { Start: march(4), Finish: march(4, '17:00'), LateFinish: march(4, '17:00') },
    ]);
    expect(report).toMatch(/task 1 .*float to 2 Mar 2027.*\ntask 2 .*starts it on 4 Mar 2027, but no link/);
  });

  it.each([
    [{ Duration: '3 days' }, /line \d+, Task: Duration must be a duration such as PT8H0M0S, but is "3 days"/],
    [{ Deadline: '01/03/2027' }, /Deadline must be a date/],
    [after(1, { Type: 7 }), /PredecessorLink: Type must be one of 0, 1, 2, 3/],
  ])('refuses a field that it cannot read (%#)', (row, message) => {
    expect(() => read([row])).toThrow(message);
  });

  it('refuses groups and exceptions past the limits', () => {
    expect(() => calendarOf({ Exceptions: { Exception: period('2027-03-01', '9999-12-31') } })).toThrow(
      /limit for its period/,
    );
    expect(() => read(Array.from({ length: 150 }, (_, at) => ({ OutlineLevel: at + 1 })))).toThrow(
      /limit is 100 levels/,
    );
  });

  it('gives a plan that has windows, whatever its dates and progress contradict', async () => {
    const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
    const date = fc
      .tuple(fc.integer({ min: 1, max: 28 }), fc.constantFrom('08:00', '10:07', '17:00'))
      .map(([day, time]) => march(day, time));
    const link = fc.record({
      back: fc.integer({ min: 1, max: 5 }),
      Type: fc.nat(3),
      LinkLag: fc.integer({ min: -9999, max: 9999 }),
      LagFormat: fc.constantFrom(7, 8),
    });
    const row = fc.record({
      OutlineLevel: fc.integer({ min: 1, max: 3 }),
      Duration: fc.nat(30).map(hours),
      Start: maybe(date),
      Finish: maybe(date),
      TotalSlack: maybe(fc.constant(0)),
      Manual: fc.nat(1),
      ConstraintType: fc.nat(7),
      ConstraintDate: date,
      Deadline: maybe(date),
      ActualStart: maybe(date),
      ActualFinish: maybe(maybe(date)),
      links: fc.array(link, { maxLength: 3 }),
    });
    await forAll(fc.array(row, { minLength: 1, maxLength: 9 }), 100, async (rows) => {
      const { plan } = read(
        rows.map(({ links, ...rest }, at) => ({
          ...rest,
          PredecessorLink: links.map(({ back, ...more }) => ({ PredecessorUID: 101 + at - back, ...more })),
        })),
      );
      expect((await solve(plan)).tasks).toHaveLength(plan.tasks.length);
      expect((await replan(plan)).schedule.tasks).toHaveLength(plan.tasks.length);
    });
  });
});
