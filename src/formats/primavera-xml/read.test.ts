import { describe, expect, it } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { elements, imported, march, xer } from '../../testing/project-files.ts';
import { guidOf } from '../xer/guid.ts';

const DAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
const shift = (Start, Finish) => ({ Start: `${Start}:00`, Finish: `${Finish}:00` });
const OFFICE = [shift('08:00', '11:59'), shift('13:00', '16:59')];
const weekOf = (WorkTime, days = [1, 2, 3, 4, 5], names = DAYS) => ({
  StandardWorkHours: names.map((DayOfWeek, at) => ({
    DayOfWeek,
    WorkTime: days.includes(at) ? WorkTime : '',
  })),
});
const CALENDARS = [
  { ObjectId: 1, Name: 'Office', StandardWorkWeek: weekOf(OFFICE) },
  { ObjectId: 2, Name: 'Every day', StandardWorkWeek: weekOf(OFFICE, [0, 1, 2, 3, 4, 5, 6]) },
];
const link = (from, to, Type = 'Finish to Start', Lag = 0) => ({
  PredecessorActivityObjectId: from,
  SuccessorActivityObjectId: to,
  Type,
  Lag,
});
const activities = (list, first = 1) =>
  list.map((activity, at) => ({
    ObjectId: first + at,
    Id: `A${first + at}`,
    CalendarObjectId: 1,
    PlannedDuration: 8,
    ...activity,
  }));
const project = (list, more) => ({
  ObjectId: 7,
  Id: 'DOCK',
  Name: 'Dry dock',
  WBSObjectId: 70,
  ActivityDefaultCalendarObjectId: 1,
  PlannedStartDate: march(1),
  DataDate: march(1),
  Activity: activities(list),
  ...more,
});
const document = (content, root = 'APIBusinessObjects') =>
  `<?xml version="1.0"?>\n<${root} xmlns="http://xmlns.oracle.com/Primavera/P6/V24.12/API/BusinessObjects">\n${elements({ Calendar: CALENDARS, ...content })}\n</${root}>`;
const file = (list, more, global) => document({ ...global, Project: project(list, more) });
const read = (...all) => imported(file(...all));
const startsOf = async (plan) =>
  Object.fromEntries((await solve(plan)).tasks.map(({ id, dates }) => [id, dates.earliest]));

describe('Primavera XML', () => {
  it('gives the plan that the same project gives as XER', () => {
    const constraints = Object.entries({
      'Start On': 'CS_MSO',
      'Start On or After': 'CS_MSOA',
      'Start On or Before': 'CS_MSOB',
      'Finish On': 'CS_MEO',
      'Finish On or After': 'CS_MEOA',
      'Finish On or Before': 'CS_MEOB',
      'Mandatory Start': 'CS_MANDSTART',
      'Mandatory Finish': 'CS_MANDFIN',
      'As Late As Possible': 'CS_ALAP',
    });
    const types = Object.entries({
      'Task Dependent': 'TT_Task',
      'Resource Dependent': 'TT_Rsrc',
      'Start Milestone': 'TT_Mile',
      'Finish Milestone': 'TT_FinMile',
      'Level of Effort': 'TT_LOE',
      'WBS Summary': 'TT_WBS',
    });
    const links = Object.entries({
      'Finish to Start': 'PR_FS',
      'Start to Start': 'PR_SS',
      'Finish to Finish': 'PR_FF',
      'Start to Finish': 'PR_SF',
    });
    const asXml = read(
      [
        ...constraints.map(([type]) => ({ PrimaryConstraintType: type, PrimaryConstraintDate: march(10) })),
        ...types.map(([Type]) => ({ Type, WBSObjectId: 71 })),
        { SecondaryConstraintType: 'Finish On or Before', SecondaryConstraintDate: march(12) },
      ],
      {
        MustFinishByDate: march(30),
        WBS: { ObjectId: 71, Code: 'H', Name: 'Hull', ParentObjectId: '' },
        Relationship: links.map(([type], at) => link(1, at + 2, type, 4 * at)),
      },
    );
    const hours = '(0||0(s|08:00|f|12:00)())(0||1(s|13:00|f|17:00)())';
    const days = [1, 2, 3, 4, 5, 6, 7].map((day) => `(0||${day}()(${day % 6 === 1 ? '' : hours}))`).join('');
    const asXer = imported(
      xer({
        PROJECT: [
          {
            proj_id: 7,
            proj_short_name: 'DOCK',
            clndr_id: 1,
            plan_start_date: '2027-03-01 08:00',
            last_recalc_date: '2027-03-01 08:00',
            plan_end_date: '2027-03-30 08:00',
          },
        ],
        CALENDAR: [{ clndr_id: 1, clndr_data: `(0||CalendarData()((0||DaysOfWeek()(${days}))))` }],
        PROJWBS: [
          { wbs_id: 70, proj_id: 7, wbs_short_name: 'DOCK', wbs_name: 'Dry dock', proj_node_flag: 'Y' },
          { wbs_id: 71, proj_id: 7, wbs_short_name: 'H', wbs_name: 'Hull', parent_wbs_id: 70 },
        ],
        TASK: [
          ...constraints.map(([, cstr_type]) => ({ cstr_type, cstr_date: '2027-03-10 08:00' })),
          ...types.map(([, task_type]) => ({ task_type, wbs_id: 71 })),
          { cstr_type2: 'CS_MEOB', cstr_date2: '2027-03-12 08:00' },
        ].map((task, at) => ({
          task_id: at + 1,
          task_code: `A${at + 1}`,
          proj_id: 7,
          wbs_id: 70,
          clndr_id: 1,
          target_drtn_hr_cnt: 8,
          ...task,
        })),
        TASKPRED: links.map(([, pred_type], at) => ({
          pred_task_id: 1,
          task_id: at + 2,
          pred_type,
          lag_hr_cnt: 4 * at,
        })),
      }),
    );
    expect(asXml.plan.tasks).toHaveLength(16);
    expect([asXml.plan, asXml.report]).toEqual([asXer.plan, asXer.report]);
  });

  it('spells a GUID as XER does', () => {
    const spelt = ['AAECAwQFBgcICQoLDA0ODw', '{03020100-0504-0706-0809-0a0b0c0d0e0f}'].map((guid) =>
      guidOf({ fields: new Map([['guid', guid]]) }),
    );
    expect(spelt).toEqual(Array(2).fill('03020100-0504-0706-0809-0A0B0C0D0E0F'));
  });

  it('reads a project’s calendar with its base, and a shift to its last minute or its end', () => {
    const exceptions = (...HolidayOrException) => ({ HolidayOrException });
    const { plan, report } = read(
      [{ CalendarObjectId: 3 }],
      {
        Calendar: {
          ObjectId: 3,
          Name: 'Site',
          BaseCalendarObjectId: 1,
          HoursPerDay: 10,
          StandardWorkWeek: weekOf([shift('00:00', '01:59'), shift('16:00', '23:59')]),
          HolidayOrExceptions: exceptions(
            { Date: march(3, '00:00'), WorkTime: shift('08:00', '12:00') },
            { Date: march(9, '00:00'), WorkTime: shift('00:00', '23:59') },
          ),
        },
      },
      {
        Calendar: {
          ...CALENDARS[0],
          HolidayOrExceptions: exceptions(
            { Date: march(3, '00:00') },
            { Date: march(4, '00:00'), WorkTime: '' },
          ),
        },
      },
    );
    expect(plan.calendar).toMatchObject({
      week: { fri: ['00:00-02:00', '16:00-24:00'] },
      holidays: ['2027-03-04', '2027-03-09'],
      specialDays: { '2027-03-03': ['08:00-12:00'] },
    });
    expect(report).toMatch(/"Site".*2027-03-09, were read as days off/);
  });

  it.each([
    [undefined, '2027-03-09T08:00'],
    ['Successor Activity Calendar', '2027-03-07T08:00'],
    ['24 Hour Calendar', '2027-03-06T08:00'],
  ])('counts a lag on the calendar that the options name: %s', async (RelationshipLagCalendar, start) => {
    const list = [{ PlannedDuration: 40 }, { CalendarObjectId: 2 }];
    const Relationship = link(1, 2, 'Finish to Start', 8);
    for (const options of [{ ScheduleOptions: { RelationshipLagCalendar } }, { RelationshipLagCalendar }])
      expect((await startsOf(read(list, { Relationship, ...options }).plan)).A2).toBe(start);
  });

  it('reads progress, with work that is suspended until later', async () => {
    const { plan, task } = read(
      [
        { Status: 'Completed', ActualStartDate: march(1), ActualFinishDate: march(1, '17:00') },
        {
          Status: 'In Progress',
          ActualStartDate: march(2),
          RemainingDuration: 16,
          SuspendDate: march(2, '17:00'),
          ResumeDate: march(10),
        },
        {},
      ],
      {
        DataDate: march(4),
        ScheduleOptions: { OutOfSequenceScheduleType: 'Progress Override' },
        Relationship: link(2, 3),
      },
    );
    expect([plan.now, plan.progress, task.A1.actualFinish]).toEqual([3, 'override', 1]);
    expect((await startsOf(plan)).A3).toBe('2027-03-12T08:00');
  });

  it('reads resources, roles, their limits and activity codes', () => {
    const assigned = (ObjectId, ActivityObjectId, more) => ({ ObjectId, ActivityObjectId, ...more });
    const { plan, task } = read(
      [{ PrimaryResourceObjectId: 12, Code: { TypeObjectId: 5, ValueObjectId: 50 } }, {}, {}],
      {
        ActivityCode: { ObjectId: 50, CodeValue: 'N', Description: 'North' },
        ResourceAssignment: [
          assigned(1, 1, { ResourceObjectId: 11, PlannedUnitsPerTime: 2 }),
          assigned(2, 1, { ResourceObjectId: 12 }),
          assigned(3, 2, { RoleObjectId: 11 }),
          assigned(4, 2, { ResourceObjectId: 13 }),
          assigned(10, 3, { ResourceObjectId: 12 }),
          assigned(9, 3, { ResourceObjectId: 11 }),
        ],
      },
      {
        ActivityCodeType: { ObjectId: 5, Name: 'Area' },
        Resource: [
          { ObjectId: 11, Name: 'Welders', ResourceType: 'Labor' },
          { ObjectId: 12, Name: 'Foreman', ResourceType: 'Labor', MaxUnitsPerTime: 1 },
          { ObjectId: 13, Name: 'Steel', ResourceType: 'Material' },
        ],
        ResourceRate: [
          { ResourceObjectId: 11, EffectiveDate: march(8), MaxUnitsPerTime: 4 },
          { ResourceObjectId: 11, EffectiveDate: march(1), MaxUnitsPerTime: 2 },
        ],
        Role: { ObjectId: 11, Name: 'Inspector' },
        RoleLimit: { RoleObjectId: 11, EffectiveDate: march(1), MaxUnitsPerTime: 3 },
      },
    );
    expect(plan.tasks.map(({ crew }) => crew)).toEqual(['Foreman', 'Inspector', 'Welders']);
    expect(plan.resources).toEqual([
      { id: 'R1', name: 'Foreman', capacity: 1 },
      { id: 'R2', name: 'Welders', capacity: 4, capacityPeriods: [{ from: 0, until: 5, capacity: 2 }] },
      { id: 'R3', name: 'Inspector', capacity: 3 },
    ]);
    expect(task.A1).toMatchObject({ demands: { R1: 1, R2: 2 }, activityCodes: { Area: 'North' } });
  });

  it('offers the projects but not the baselines, and holds a task that waits for another project', () => {
    const Relationship = link(11, 1);
    const waiting = { RemainingEarlyStartDate: march(8), RemainingEarlyFinishDate: march(8, '17:00') };
    const text = document({
      Project: [
        { ObjectId: 8, Id: 'QUAY', External: 1, Activity: activities([{}, {}, {}], 11), Relationship },
        project([waiting], { Relationship }),
      ],
      BaselineProject: project([{}, {}, {}, {}], { ObjectId: 9, Id: 'DOCK - B1' }),
    });
    const { choices, task, report } = imported(text);
    expect(choices.project).toMatchObject({ chosen: 'DOCK', values: [{ value: 'QUAY' }, { value: 'DOCK' }] });
    expect(task.A1.release).toBe(5);
    expect(report).toMatch(/1 baseline was left out/);
    expect(report.match(/its link from "A11"/g)).toHaveLength(1);
    expect(Object.keys(imported(text, { project: 'QUAY' }).task)).toEqual(['A11', 'A12', 'A13']);
  });

  it('reads the same plan from other layouts, from version 6 and from UTF-16', () => {
    const WBS = { ObjectId: 71, Code: 'H', Name: 'Корпус' };
    const [Activity, Relationship] = [activities([{ WBSObjectId: 71 }, { WBSObjectId: 71 }]), link(1, 2)];
    const usual = file([], { WBS, Activity, Relationship });
    const Calendar = { ObjectId: 1, StandardWorkWeek: weekOf(OFFICE, undefined, [1, 2, 3, 4, 5, 6, 7]) };
    const others = [
      document({ Project: project([]), WBS, Activity, Relationship }),
      file([], { WBS: { ...WBS, Activity: activities([{}, {}]) }, Relationship }),
      file([], {
        WBS: [
          { ObjectId: 70, Code: 'DOCK' },
          { ...WBS, ParentObjectId: 70 },
        ],
        Activity,
        Relationship,
      }),
      document({ Calendar, Project: project([], { WBS, Activity, Relationship }) }, 'BusinessObjects'),
      usual.replaceAll('\n', '').replaceAll('<WorkTime></WorkTime>', '<WorkTime p3:nil="true"/>'),
      Buffer.from(`\ufeff${usual}`, 'utf16le'),
    ];
    const { plan } = imported(usual);
    expect(plan.groups).toEqual([{ id: 'DOCK.H', name: 'Корпус' }]);
    for (const other of others) expect(imported(other).plan).toEqual(plan);
  });

  it.each([
    [file([{ PlannedDuration: 'long' }]), /line \d+, Activity: PlannedDuration must be a number/],
    [file([{ RemainingEarlyStartDate: 'soon' }]), /Activity: RemainingEarlyStartDate must be a date/],
    [file([{ Type: 'Hammock' }]), /Activity: Type must be one of .*Task Dependent.*"Hammock"/],
    [file([{}, {}], { Relationship: link(1, 2, 'After') }), /Relationship: Type must be one of/],
    [file([{}]).replace('11:59:00', 'noon'), /WorkTime: Finish must be a time/],
    [file([{}]).slice(0, -60), /cut short/],
    [document({}), /holds no project/],
    [document({ BaselineProject: project([{}]) }), /only baselines/],
  ])('names the place and cause of a fault (%#)', (text, message) => {
    expect(() => imported(text)).toThrow(message);
  });
});
