// The schedule as an Excel workbook: an overview, all tasks, a sheet for each crew, the added links, and what is late.
import { PLAN_VERSION, type Plan, type Task } from '../../plan/plan.ts';
import { formatPercent, joinWithArrows, namesById } from '../../plan/text.ts';
import { hasSeveralCalendars } from '../../plan/time/calendars.ts';
import { wallOfMoment } from '../../plan/time/moments.ts';
import { isoDateTime } from '../../plan/time/wall-time.ts';
import {
  capacityNames,
  ignoresCapacity,
  modeText,
  NOT_PROVED,
  PROMISE,
  reportOf,
  type Report,
  type Row,
} from '../export/report.ts';
import {
  limitName,
  momentValue,
  rounded,
  scheduleTable,
  withUnit,
  type Value,
} from '../export/schedule-table.ts';
import type { ExportedSchedule, ExportOptions } from '../export/schedule.ts';
import { sheetNames } from './sheet-names.ts';
import type { Look } from './styles.ts';
import { packWorkbook, type Sheet, type SheetContent, type SheetRow } from './workbook.ts';

const DECIMALS = 2;
const MOST_WIDTH = 60;
const DATE_WIDTH = 22;
const HEADER: Look = { isBold: true, isShaded: true, border: 'bottom' };

const OWN_CALENDARS =
  'Durations and widths count on each task’s own calendar. A day of elapsed time has 24 hours.';

function widthOf(value: Value): number {
  return typeof value === 'object' ? DATE_WIDTH : String(value ?? '').length + 2;
}

function table(header: string[], rows: Value[][]): SheetContent {
  const isText = (at: number): boolean => rows.every((row) => typeof (row[at] ?? '') === 'string');
  const look = header.map((_, at): Look => ({ ...HEADER, align: isText(at) ? 'left' : 'center' }));
  // The header needs room for its filter button.
  const widths = header.map((label, at) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[at])), label.length + 5),
  );
  return {
    rows: [{ values: header, look }, ...rows.map((values) => ({ values }))],
    widths: widths.map((width) => Math.min(width, MOST_WIDTH)),
  };
}

const TASK_FIELDS: [label: string, of: (task: Task) => Value][] = [
  ['Optimistic', ({ estimate }) => estimate?.low],
  ['Pessimistic', ({ estimate }) => estimate?.high],
  ['Enough', ({ enough }) => enough],
];

function overviewSheet(report: Report, crewSheets: readonly string[]): SheetContent {
  const { clock, plan, schedule, now, lanes, rows } = report;
  const flexibility = withUnit('Flexibility', clock);
  const exactNow =
    hasSeveralCalendars(plan) && now === plan.now && now !== undefined
      ? isoDateTime(wallOfMoment(plan, plan, 'now') as number)
      : undefined;
  const dates = hasSeveralCalendars(plan) ? schedule.dates : undefined;
  const { step, enough, delays, confidence }: Partial<Plan> = plan.version === PLAN_VERSION ? {} : plan;
  const percent = (share?: number): Value => (share === undefined ? share : formatPercent(share));
  const facts: [string, Value][] = [
    ['Mode', modeText(schedule)],
    ['Capacities', ignoresCapacity(report.plan, schedule) ? 'Ignored' : undefined],
    ['Confidence', percent(confidence)],
    ['Chance of a delay', percent(delays?.chance)],
    ['Longest delay', percent(delays?.size)],
    [withUnit('Step', clock), step],
    [withUnit('Enough', clock), enough],
    ['Times are in', clock.unit && `${clock.dates ? 'working ' : ''}${clock.unit}s`],
    ['Start', clock.dates && momentValue(clock, 0, 'start')],
    ['As of', now === undefined ? now : momentValue(clock, now, 'start', exactNow)],
    [
      'Deadline',
      momentValue(
        clock,
        report.deadline,
        'finish',
        report.deadline === schedule.deadline ? dates?.deadline : undefined,
      ),
    ],
    ['Shortest finish', momentValue(clock, schedule.shortestFinish, 'finish', dates?.shortestFinish)],
    ['Limits missed', schedule.late?.length || undefined],
    ['Links overruled', schedule.overruledLinks?.length || undefined],
    ['Links added for capacity', report.addedLinks.length || undefined],
  ];
  const crews = lanes.map((lane, at) => [
    lane.name,
    lane.rows.length,
    rounded(lane.flexibility, DECIMALS),
    crewSheets[at],
  ]);
  const left = (values: Value[], look?: Look): SheetRow => ({ values, look: { ...look, align: 'left' } });
  const nameWidth = lanes.reduce((most, { name }) => Math.max(most, widthOf(name)), 26);
  return {
    rows: [
      left([report.title], { isLarge: true }),
      left([PROMISE]),
      left([]),
      ...facts.filter(([, value]) => value !== undefined).map((fact) => left(fact)),
      left([]),
      left(['Crew', 'Tasks', flexibility, 'Sheet'], HEADER),
      ...crews.map((crew) => left(crew)),
      left(['Total', rows.length, rounded(report.flexibility, DECIMALS), undefined], {
        isBold: true,
        border: 'top',
      }),
      left([]),
      left(['A task’s window runs from “Start from” to “Start by”. Flexibility is the sum of the widths.']),
      left(['“Earliest start” and “Latest start” hold only if no other task uses its window.']),
      ...[
        hasSeveralCalendars(plan) && OWN_CALENDARS,
        schedule.isProvedOptimal === false && NOT_PROVED,
      ].flatMap((text) => (text ? [left([text])] : [])),
    ],
    widths: [Math.min(nameWidth, MOST_WIDTH), DATE_WIDTH + 2, 18, 32],
  };
}

function addedLinksSheet({ plan, addedLinks }: Report): SheetContent {
  const [taskName, capacityName] = [namesById(plan.tasks), capacityNames(plan)];
  return table(
    ['First ID', 'First', 'Then ID', 'Then', 'Because they share'],
    addedLinks.map((link) => [
      link.from,
      taskName(link.from),
      link.to,
      taskName(link.to),
      capacityName(link),
    ]),
  );
}

function lateSheet({ plan, clock, schedule }: Report): SheetContent {
  const taskName = namesById(plan.tasks);
  return table(
    ['Task ID', 'Task', 'Misses', withUnit('Short by', clock), 'Through'],
    (schedule.late ?? []).map(({ kind, tasks, shortfall }) => [
      tasks.at(-1),
      taskName(tasks[tasks.length - 1]),
      limitName(kind),
      rounded(shortfall, DECIMALS),
      joinWithArrows(tasks.map(taskName)),
    ]),
  );
}

function sheetsOf(plan: Plan, schedule: ExportedSchedule, options: ExportOptions): Sheet[] {
  const report = reportOf(plan, schedule, options);
  const { header, cellsOf } = scheduleTable(report, DECIMALS);
  const fields = TASK_FIELDS.filter(
    ([, of]) => plan.version !== PLAN_VERSION && plan.tasks.some((task) => of(task) !== undefined),
  );
  const tasksSheet = (rows: readonly Row[]): SheetContent =>
    table(
      [...header, ...fields.map(([label]) => withUnit(label, report.clock))],
      rows.map((row) => [...cellsOf(row), ...fields.map(([, of]) => of(row.task))]),
    );
  const isLate = Boolean(schedule.late?.length);
  const names = sheetNames([
    'Overview',
    'All tasks',
    'Added links',
    ...report.lanes.map(({ name }) => name),
    'Late',
  ]);
  const [overview, all, added, ...crews] = names;
  return [
    { name: overview, content: () => overviewSheet(report, crews) },
    { name: all, frozenColumns: 2, content: () => tasksSheet(report.rows) },
    // A crew works down its sheet.
    ...report.lanes.map(({ rows }, at) => ({
      name: crews[at],
      frozenColumns: 2,
      content: () => tasksSheet(rows.toSorted((a, b) => a.window[0] - b.window[0])),
    })),
    ...(report.addedLinks.length > 0
      ? [{ name: added, frozenColumns: 0, content: () => addedLinksSheet(report) }]
      : []),
    ...(isLate
      ? [{ name: names[names.length - 1], frozenColumns: 0, content: () => lateSheet(report) }]
      : []),
  ];
}

export function writeWorkbook(
  plan: Plan,
  schedule: ExportedSchedule,
  options: ExportOptions = {},
): Promise<Uint8Array> {
  return Promise.resolve().then(() => packWorkbook(sheetsOf(plan, schedule, options)));
}
