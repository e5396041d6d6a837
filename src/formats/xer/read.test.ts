import { describe, expect, it } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { imported, xer } from '../../testing/project-files.ts';

const node = (name, values = '', children = []) => `(0||${name}(${values})(${children.join('\x7f\x7f  ')}))`;
const calendarData = (days, exceptions = [], hours = 'f|17:00|s|7:00') =>
  node('CalendarData', '', [
    node(
      'DaysOfWeek',
      '',
      [1, 2, 3, 4, 5, 6, 7].map((day) => node(day, '', days.includes(day) ? [node(0, hours)] : [])),
    ),
    node('Exceptions', '', exceptions),
  ]);
const WEEKDAYS = [2, 3, 4, 5, 6];
const march = (day, time = '07:00') => `2027-03-${String(day).padStart(2, '0')} ${time}`;
const PROJECT = {
  proj_id: 1,
  proj_short_name: 'DOCK',
  clndr_id: 1,
  plan_start_date: march(1),
  last_recalc_date: march(1),
};
const link = (from, to, type, lag = 0) => ({
  task_id: to,
  pred_task_id: from,
  pred_type: `PR_${type}`,
  lag_hr_cnt: lag,
});

/** Days have ten hours, which the calendar does not state. */
const file = (tasks, tables) =>
  xer({
    PROJECT: [PROJECT],
    CALENDAR: [
      { clndr_id: 1, clndr_name: 'Five tens', clndr_data: calendarData(WEEKDAYS) },
      { clndr_id: 2, clndr_name: 'Every day', clndr_data: calendarData([1, ...WEEKDAYS, 7]) },
    ],
    TASK: tasks.map((task, at) => ({
      task_id: at + 1,
      proj_id: 1,
      clndr_id: 1,
      task_code: `A${at + 1}`,
      target_drtn_hr_cnt: 10,
      ...task,
    })),
    ...tables,
  });
const read = (tasks, tables, options) => imported(file(tasks, tables), options);

describe('Primavera XER', () => {
  it('reads the WBS, activities, and a pair that is linked twice', async () => {
    const { plan, report } = read(
      [
        { wbs_id: 12, task_name: 'Fit 2"" pipe', target_drtn_hr_cnt: '42,5' },
        { wbs_id: 10 },
        { task_type: 'TT_FinMile' },
      ],
      {
        PROJWBS: [
          { wbs_id: 12, proj_id: 1, parent_wbs_id: 11, wbs_short_name: 'P', wbs_name: 'Piping' },
          {
            wbs_id: 10,
            proj_id: 1,
            parent_wbs_id: 3,
            wbs_short_name: 'DOCK',
            wbs_name: 'Dry dock',
            proj_node_flag: 'Y',
          },
          { wbs_id: 11, proj_id: 1, parent_wbs_id: 10, wbs_short_name: '1', wbs_name: 'Hull' },
        ],
        TASKPRED: [link(1, 2, 'SS', 10), link(1, 2, 'FF', -5), link(2, 3, 'SF')],
      },
    );
    expect([plan.name, plan.deadline, report]).toEqual(['Dry dock', undefined, '']);
    expect(plan.groups).toEqual([
      { id: 'DOCK.1', name: 'Hull' },
      { id: 'DOCK.1.P', name: 'Piping', group: 'DOCK.1' },
    ]);
    expect(plan.tasks).toEqual([
      { id: 'A3', duration: 0 },
      { id: 'A2', duration: 1 },
      { id: 'A1', name: 'Fit 2" pipe', duration: 4.25, group: 'DOCK.1.P' },
    ]);
    expect((await solve(plan)).tasks.map(({ earliest }) => earliest)).toEqual([2.75, 2.75, 0]);
  });

  it('reads exceptions, with those of the base calendar, and a day of 24 hours', () => {
    // 46448 is 2 March 2027.
    const CALENDAR = [
      {
        clndr_id: 1,
        base_clndr_id: 2,
        day_hr_cnt: 8,
        clndr_data: calendarData(
          WEEKDAYS,
          [node(0, 'd|46452', [node(0, 's|08:00 AM|f|01:00 PM')])],
          's|00:00|f|00:00',
        ),
      },
      { clndr_id: 2, clndr_data: calendarData(WEEKDAYS, [node(0, 'd|46448')]) },
    ];
    expect(read([{}], { CALENDAR }).plan.calendar).toMatchObject({
      week: { mon: ['00:00-24:00'] },
      holidays: ['2027-03-02'],
      specialDays: { '2027-03-06': ['08:00-13:00'] },
      hoursPerDay: 8,
    });
  });

  it('reads both constraints of an activity, and the date that the project must finish by', () => {
    const kinds = ['MSO', 'MSOA', 'MSOB', 'MEO', 'MEOA', 'MEOB', 'MANDSTART', 'MANDFIN'];
    const { plan } = read(
      [
        ...kinds.map((kind) => ({ cstr_type: `CS_${kind}`, cstr_date: march(8) })),
        { cstr_type: 'CS_MSOA', cstr_date: march(2), cstr_type2: 'CS_MEOB', cstr_date2: march(4) },
      ],
      { PROJECT: [{ ...PROJECT, plan_end_date: march(15, '00:00') }] },
    );
    expect(plan.tasks.map(({ release = '', due = '' }) => `${release}-${due}`)).toEqual([
      '5-6',
      '5-',
      '-6',
      '4-5',
      '4-',
      '-5',
      '-',
      '-',
      '1-3',
    ]);
    expect([plan.tasks[6].mandatoryStart, plan.tasks[7].mandatoryFinish]).toEqual([5, 5]);
    expect(plan.deadline).toBe(10);
  });

  it('counts a lag on the calendar that the schedule options name', async () => {
    // Thirty hours from Friday at five.
    async function startWith(rule) {
      const { plan } = read([{ clndr_id: 2, target_drtn_hr_cnt: 50 }, {}], {
        TASKPRED: [link(1, 2, 'FS', 30)],
        SCHEDOPTIONS: [{ proj_id: 1, sched_calendar_on_relationship_lag: rule }],
      });
      return (await solve(plan)).tasks[1].dates.earliest;
    }
    const rules = ['rcal_Predecessor', 'rcal_Successor', 'rcal_ProjDefault', 'rcal_24Hour'];
    expect(await Promise.all(rules.map(startWith))).toEqual(
      ['09', '11', '11', '08'].map((day) => `2027-03-${day}T07:00`),
    );
  });

  it('reads the data date, actual dates, remaining work and a suspension', () => {
    const tasks = [
      { status_code: 'TK_Complete', act_start_date: march(2), act_end_date: march(3, '17:00'), clndr_id: 2 },
      { status_code: 'TK_Active', act_start_date: march(4), remain_drtn_hr_cnt: 25, resume_date: march(10) },
      { remain_drtn_hr_cnt: 20 },
    ];
    const tables = { PROJECT: [{ ...PROJECT, last_recalc_date: march(8) }] };
    const { plan } = read(tasks, tables);
    expect(plan).toMatchObject({
      calendar: { start: '2027-03-02T07:00' },
      now: 4,
      progress: 'retained',
      allowLate: true,
    });
    // The calendar of finished work would only cost the plan its exact optimum.
    expect(plan.tasks).toEqual([
      { id: 'A1', duration: 1, actualStart: 0, actualFinish: 2 },
      { id: 'A2', duration: 1, actualStart: 2, remaining: 2.5, resume: 6 },
      { id: 'A3', duration: 2 },
    ]);
    const SCHEDOPTIONS = [{ proj_id: 1, sched_progress_override: 'Y' }];
    expect(read(tasks, { ...tables, SCHEDOPTIONS }).plan.progress).toBe('override');
  });

  it('keeps an actual date that lies outside the plan’s hours', () => {
    const { task } = read([{ act_start_date: march(5), act_end_date: march(6, '12:00'), clndr_id: 2 }, {}], {
      PROJECT: [{ ...PROJECT, last_recalc_date: march(8) }],
    });
    expect(task.A1.exactDates).toEqual({ actualFinish: '2027-03-06T12:00' });
  });

  it('keeps a due date that lies before the data date', async () => {
    const { plan } = read([{ cstr_type: 'CS_MEOB', cstr_date: march(2, '17:00') }], {
      PROJECT: [{ ...PROJECT, last_recalc_date: march(8) }],
    });
    expect((await solve(plan)).tasks[0]).toMatchObject({
      dates: { earliest: '2027-03-08T07:00' },
      floatHours: -40,
    });
  });

  it('lets a level of effort hold nothing up', async () => {
    const { plan } = read([{}, { task_type: 'TT_LOE', target_drtn_hr_cnt: 900 }, {}], {
      TASKPRED: [link(1, 2, 'SS'), link(2, 3, 'FF')],
    });
    expect([plan.links.length, (await solve(plan)).shortestFinish]).toEqual([2, 1]);
  });

  it('lets a start milestone wait for the next shift, and a finish milestone not', async () => {
    const { plan } = read([{}, { task_type: 'TT_Mile' }, { task_type: 'TT_FinMile' }, {}], {
      TASKPRED: [link(1, 2, 'FS'), link(1, 3, 'FS'), link(2, 4, 'FS')],
    });
    const [, start, finish] = (await solve(plan)).tasks.map(({ dates }) => dates.earliest);
    expect([start, finish]).toEqual(['2027-03-02T07:00', '2027-03-01T17:00']);
  });

  it('does the work of a resource-dependent activity on the resource’s calendar', async () => {
    const { plan } = read([{ task_type: 'TT_Rsrc', target_drtn_hr_cnt: 50 }, { target_drtn_hr_cnt: 60 }], {
      RSRC: [{ rsrc_id: 1, rsrc_name: 'Diver', clndr_id: 2 }],
      TASKRSRC: [1, 2].map((task_id) => ({ task_id, rsrc_id: 1, remain_qty: 120, remain_qty_per_hr: 2 })),
    });
    const fixed = { ...plan, tasks: plan.tasks.map((task) => ({ ...task, chosenStart: 0 })) };
    expect((await solve(fixed)).tasks.map(({ dates }) => dates.doneBy)).toEqual([
      '2027-03-06T17:00',
      '2027-03-08T17:00',
    ]);
  });

  it('merges calendars that have the same hours, and names one that has none', () => {
    const CALENDAR = [WEEKDAYS, WEEKDAYS, [7], [7], []].map((days, at) => ({
      clndr_id: at + 1,
      clndr_name: `Shift ${at + 1}`,
      clndr_data: calendarData(days),
    }));
    const { plan, report } = read(
      CALENDAR.map(({ clndr_id }) => ({ clndr_id })),
      { CALENDAR },
    );
    expect(plan.calendars).toEqual([{ id: 'Shift 3', week: { sat: ['07:00-17:00'] } }]);
    expect(plan.tasks.map(({ calendar = '' }) => calendar)).toEqual(['', '', 'Shift 3', 'Shift 3', '']);
    expect(report).toMatch(/A5: its calendar "Shift 5" has no working week/);
  });

  it('reads a resource’s changing limit as periods with less capacity', () => {
    const { plan } = read([{}], {
      RSRC: [{ rsrc_id: 1, rsrc_name: 'Crane' }],
      RSRCRATE: [
        [1, 2],
        [8, 1],
        [15, 2],
      ].map(([day, max_qty_per_hr]) => ({ rsrc_id: 1, start_date: march(day), max_qty_per_hr })),
      TASKRSRC: [{ task_id: 1, rsrc_id: 1 }],
    });
    expect(plan.resources).toEqual([
      { id: 'R1', name: 'Crane', capacity: 2, capacityPeriods: [{ from: 5, until: 10, capacity: 1 }] },
    ]);
  });

  it('keeps the delays of levelling, and gives open ends no float, where the options say so', () => {
    const taskWith = (options) =>
      read([{ early_start_date: march(3), early_end_date: march(3, '17:00') }], {
        SCHEDOPTIONS: [{ proj_id: 1, ...options }],
      }).task.A1;
    expect(
      [{}, { level_keep_sched_date_flag: 'N' }, { sched_open_critical_flag: 'Y' }].map(taskWith),
    ).toEqual([
      { id: 'A1', duration: 1 },
      { id: 'A1', duration: 1, release: 2 },
      { id: 'A1', duration: 1, due: 3 },
    ]);
  });

  it('opens a project with links before a slightly larger one without', () => {
    const PROJECTS = [PROJECT, { ...PROJECT, proj_id: 2, proj_short_name: 'QUAY' }];
    const tasks = [{ proj_id: 2 }, { proj_id: 2 }, {}, {}, {}];
    const chosen = (all) =>
      read(all, { PROJECT: PROJECTS, TASKPRED: [link(1, 2, 'FS')] }).choices.project.chosen;
    expect([chosen(tasks), chosen([...tasks, {}, {}])]).toEqual(['QUAY', 'DOCK']);
  });

  it('reads a calendar whose brackets do not match, with a note', () => {
    const clndr_data = calendarData(WEEKDAYS, [node(0, 'd|46448')]).replace('(0||Days', '0||Days');
    const { plan, report } = read([{}], { CALENDAR: [{ clndr_id: 1, clndr_data }] });
    expect(plan.calendar).toMatchObject({ week: { fri: ['07:00-17:00'] }, holidays: ['2027-03-02'] });
    expect(Object.keys(plan.calendar.week)).toHaveLength(5);
    expect(report).toMatch(/brackets in its data do not match/);
  });

  it('offers each project, opens the largest, and reports links to the others', () => {
    const tasks = [
      {},
      { proj_id: 2, early_start_date: march(2), early_end_date: march(2, '17:00') },
      { proj_id: 2 },
    ];
    const tables = {
      PROJECT: [PROJECT, { ...PROJECT, proj_id: 2, proj_short_name: 'QUAY' }],
      TASKPRED: [link(1, 2, 'FS')],
    };
    const { choices, task, report } = read(tasks, tables);
    expect(choices.project).toEqual({
      chosen: 'QUAY',
      values: [
        { value: 'DOCK', label: 'DOCK (1 task)' },
        { value: 'QUAY', label: 'QUAY (2 tasks)' },
      ],
    });
    expect(task.A2.release).toBe(1);
    expect(report).toMatch(/holds 2 projects[^]*A2: its link from "A1", which is not in this project/);
    expect(Object.keys(read(tasks, tables, { project: 'dock' }).task)).toEqual(['A1']);
    expect(() => read(tasks, tables, { project: 'PIER' })).toThrow(
      'no project "PIER". It has "DOCK" and "QUAY"',
    );
  });

  it('makes crews of the primary labour resource or of an activity code', () => {
    const tables = {
      RSRC: [
        ['Crane', 'RT_Equip'],
        ['Steel', 'RT_Mat'],
        ['Rigger', 'RT_Labor'],
        ['Welder', 'RT_Labor'],
      ].map(([rsrc_name, rsrc_type], rsrc_id) => ({ rsrc_id, rsrc_name, rsrc_type })),
      RSRCRATE: [{ rsrc_id: 3, max_qty_per_hr: 4 }],
      TASKRSRC: [0, 1, 2, 3].map((rsrc_id) => ({ task_id: 1, rsrc_id, target_qty_per_hr: 2 })),
      ACTVTYPE: [{ actv_code_type_id: 5, actv_code_type: 'Trade' }],
      ACTVCODE: [{ actv_code_id: 6, actv_code_name: 'Steelwork' }],
      TASKACTV: [{ task_id: 1, actv_code_type_id: 5, actv_code_id: 6 }],
    };
    const { plan } = read([{ rsrc_id: 3 }], tables);
    expect(plan.crews).toEqual([{ id: 'Welder' }]);
    expect(plan.resources.map(({ name, capacity }) => [name, capacity])).toEqual([
      ['Welder', 4],
      ['Crane', undefined],
      ['Rigger', undefined],
    ]);
    expect(read([{}], tables, { crewFrom: 'Trade' }).task.A1.crew).toBe('Steelwork');
  });

  it('finds the code page from the names alone, and takes another when told', () => {
    const saved = (name) =>
      Buffer.from(file([{ task_name: name }], { CURRTYPE: [{ curr_symbol: '\xa3\x81\x00\xa5' }] }), 'latin1');
    expect(imported(saved('Béton coulé à la fenêtre')).task.A1.name).toBe('Béton coulé à la fenêtre');
    const { task, choices } = imported(saved('\xc1\xe5\xf2\xee\xed'), { encoding: 'windows-1251' });
    expect([task.A1.name, choices.encoding.chosen]).toEqual(['Бетон', 'windows-1251']);
  });

  it.each([
    [file([{}]).replace('%E', ''), /without its closing %E/],
    [file([{ target_drtn_hr_cnt: 'ten' }]), /line 11, TASK: target_drtn_hr_cnt must be a number/],
    [file([{ task_code: 'A\t1' }]), /line 11, TASK: this row has 6 cells, but the table has 5 columns/],
    [
      file([{}], { CALENDAR: [{ clndr_id: 1, clndr_data: calendarData(WEEKDAYS).split('(0||5')[0] }] }),
      /CALENDAR: clndr_data is cut short/,
    ],
    [xer({ RSRC: [{ rsrc_id: 1 }] }), /holds no project/],
  ])('refuses a broken file (%#)', (text, message) => {
    expect(() => imported(text)).toThrow(message);
  });
});

it('is not taken for a table when something stands before its header', () => {
  const file = xer({ PROJECT: [{ proj_id: 1 }], TASK: [{ task_id: 7, proj_id: 1, target_drtn_hr_cnt: 16 }] });
  expect(imported(`Exported on Monday\r\n${file}`).plan.tasks).toEqual([{ id: '7', duration: 2 }]);
});
