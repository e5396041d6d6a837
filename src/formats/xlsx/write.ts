// The schedule as an Excel workbook: an overview, all tasks, a sheet for each crew, the added links, and what is late.
import type { CellObject, Feature, Image, Row as SheetRow, Sheet } from 'write-excel-file/universal';
import { PLAN_VERSION, type Plan, type Task } from '../../plan/plan.ts';
import { formatPercent, joinWithArrows, namesById } from '../../plan/text.ts';
import { hasSeveralCalendars } from '../../plan/time/calendars.ts';
import { wallOfMoment } from '../../plan/time/moments.ts';
import { DAY, isoDateTime } from '../../plan/time/wall-time.ts';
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
  wallText,
  withUnit,
  type Value,
} from '../export/schedule-table.ts';
import type { ExportedSchedule, ExportOptions } from '../export/schedule.ts';
import { cleanText, cutTo, escapeMarkup } from '../export/text.ts';
import { sheetNames } from './sheet-names.ts';

type Content = Image['content'];

const DECIMALS = 2;
const MOST_IN_A_CELL = 32_767;
const MOST_WIDTH = 60;
const DATE_WIDTH = 22;
/** 1900-03-01. Excel has no dates before 1900, and counts a leap day in that year. */
const FIRST_DATE = -25_508 * DAY;
const HEADER = { fontWeight: 'bold', backgroundColor: '#f0f1f4', bottomBorderStyle: 'thin' } as const;

const OWN_CALENDARS =
  'Durations and widths count on each task’s own calendar. A day of elapsed time has 24 hours.';

function textCell(text: string): CellObject {
  // A spreadsheet reads `_x0041_` as the letter A, unless its underscore is spelt in the same way.
  const value = cutTo(cleanText(text), MOST_IN_A_CELL).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  // The library looks texts up in a plain object, where it "finds" `constructor`. It drops the NUL on writing.
  return { type: String, value: value in Object.prototype ? `${value}\0` : value, format: '@' };
}

function cell(value: Value): CellObject {
  if (typeof value === 'string') return textCell(value);
  if (typeof value !== 'object') return { value };
  if (value.wall < FIRST_DATE) return textCell(wallText(value));
  const format = `ddd d mmm yyyy hh:mm${Number.isInteger(value.wall) ? '' : ':ss'}`;
  return { type: Date, value: new Date(Math.round(value.wall * 60_000)), format };
}

function headerRow(labels: readonly string[], rows: readonly Value[][]): SheetRow {
  const isText = (at: number): boolean => rows.every((row) => typeof (row[at] ?? '') === 'string');
  return labels.map((label, at) => ({
    ...textCell(label),
    ...HEADER,
    align: isText(at) ? 'left' : 'center',
  }));
}

function widthOf(value: Value): number {
  return typeof value === 'object' ? DATE_WIDTH : String(value ?? '').length + 2;
}

function tableSheet(header: string[], rows: Value[][], stickyColumnsCount: number): Sheet<Content> {
  // The header needs room for its filter button.
  const widths = header.map((label, at) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[at])), label.length + 5),
  );
  return {
    data: [headerRow(header, rows), ...rows.map((row) => row.map(cell))],
    columns: widths.map((width) => ({ width: Math.min(width, MOST_WIDTH) })),
    stickyRowsCount: 1,
    stickyColumnsCount,
  };
}

const TASK_FIELDS: [label: string, of: (task: Task) => Value][] = [
  ['Optimistic', ({ estimate }) => estimate?.low],
  ['Pessimistic', ({ estimate }) => estimate?.high],
  ['Enough', ({ enough }) => enough],
];

function overviewSheet(report: Report, crewSheets: readonly string[]): Sheet<Content> {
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
  const left = (values: Value[], style: CellObject = {}): SheetRow =>
    values.map((value) => ({ ...cell(value), align: 'left', ...style }));
  const nameWidth = lanes.reduce((most, { name }) => Math.max(most, widthOf(name)), 26);
  return {
    data: [
      left([report.title], { fontWeight: 'bold', fontSize: 16 }),
      left([PROMISE]),
      [],
      ...facts.filter(([, value]) => value !== undefined).map((fact) => left(fact)),
      [],
      left(['Crew', 'Tasks', flexibility, 'Sheet'], HEADER),
      ...crews.map((crew) => left(crew)),
      left(['Total', rows.length, rounded(report.flexibility, DECIMALS), undefined], {
        fontWeight: 'bold',
        topBorderStyle: 'thin',
      }),
      [],
      left(['A task’s window runs from “Start from” to “Start by”. Flexibility is the sum of the widths.']),
      left(['“Earliest start” and “Latest start” hold only if no other task uses its window.']),
      ...[
        hasSeveralCalendars(plan) && OWN_CALENDARS,
        schedule.isProvedOptimal === false && NOT_PROVED,
      ].flatMap((text) => (text ? [left([text])] : [])),
    ],
    columns: [Math.min(nameWidth, MOST_WIDTH), DATE_WIDTH + 2, 18, 32].map((width) => ({ width })),
    showGridLines: false,
  };
}

function addedLinksSheet({ plan, addedLinks }: Report): Sheet<Content> {
  const [taskName, capacityName] = [namesById(plan.tasks), capacityNames(plan)];
  return tableSheet(
    ['First ID', 'First', 'Then ID', 'Then', 'Because they share'],
    addedLinks.map((link) => [
      link.from,
      taskName(link.from),
      link.to,
      taskName(link.to),
      capacityName(link),
    ]),
    0,
  );
}

function lateSheet({ plan, clock, schedule }: Report): Sheet<Content> {
  const taskName = namesById(plan.tasks);
  return tableSheet(
    ['Task ID', 'Task', 'Misses', withUnit('Short by', clock), 'Through'],
    (schedule.late ?? []).map(({ kind, tasks, shortfall }) => [
      tasks.at(-1),
      taskName(tasks[tasks.length - 1]),
      limitName(kind),
      rounded(shortfall, DECIMALS),
      joinWithArrows(tasks.map(taskName)),
    ]),
    0,
  );
}

/** What the library has no option for: filter buttons, and printing a page wide with the header on each page. */
function filtersAndPrinting(sheets: readonly Sheet<Content>[]): Feature<Content> {
  const titles = sheets.flatMap(({ sheet = '', stickyRowsCount }, at) =>
    stickyRowsCount
      ? `<definedName name="_xlnm.Print_Titles" localSheetId="${at}">${escapeMarkup(`'${sheet.replaceAll("'", "''")}'!$1:$1`)}</definedName>`
      : [],
  );
  const transformSheet = (xml: string, _: unknown, { sheetIndex }: { sheetIndex: number }): string => {
    const { data, stickyRowsCount } = sheets[sheetIndex];
    const lastCell = `${String.fromCharCode(64 + data[0].length)}${data.length}`;
    return xml
      .replace(/<worksheet[^>]*>/, '$&<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>')
      .replace('</sheetData>', stickyRowsCount ? `$&<autoFilter ref="A1:${lastCell}"/>` : '$&')
      .replace('<pageSetup ', '$&fitToHeight="0" ');
  };
  const transformBook = (xml: string): string =>
    xml.replace('<definedNames/>', () => `<definedNames>${titles.join('')}</definedNames>`);
  return {
    files: {
      transform: {
        'xl/worksheets/sheet{id}.xml': { transform: transformSheet },
        'xl/workbook.xml': { transform: transformBook },
      },
    },
  };
}

export async function writeWorkbook(
  plan: Plan,
  schedule: ExportedSchedule,
  options: ExportOptions = {},
): Promise<Uint8Array> {
  const { default: writeXlsxFile } = await import('write-excel-file/universal');
  const report = reportOf(plan, schedule, options);
  const { header, cellsOf } = scheduleTable(report, DECIMALS);
  const fields = TASK_FIELDS.filter(
    ([, of]) => plan.version !== PLAN_VERSION && plan.tasks.some((task) => of(task) !== undefined),
  );
  const tasksSheet = (rows: readonly Row[]): Sheet<Content> =>
    tableSheet(
      [...header, ...fields.map(([label]) => withUnit(label, report.clock))],
      rows.map((row) => [...cellsOf(row), ...fields.map(([, of]) => of(row.task))]),
      2,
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
  const sheets = [
    { sheet: overview, ...overviewSheet(report, crews) },
    { sheet: all, ...tasksSheet(report.rows) },
    // A crew works down its sheet.
    ...report.lanes.map(({ rows }, at) => ({
      sheet: crews[at],
      ...tasksSheet(rows.toSorted((a, b) => a.window[0] - b.window[0])),
    })),
    ...(report.addedLinks.length > 0 ? [{ sheet: added, ...addedLinksSheet(report) }] : []),
    ...(isLate ? [{ sheet: names[names.length - 1], ...lateSheet(report) }] : []),
  ].map((sheet): Sheet<Content> => ({ ...sheet, orientation: 'landscape' }));
  const file = await writeXlsxFile(sheets, { features: [filtersAndPrinting(sheets)] }).toBlob();
  return new Uint8Array(await file.arrayBuffer());
}
