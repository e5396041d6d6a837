// The plan as CSV: a row for each task, and below them small tables for everything else.
import {
  PLAN_FORMAT,
  PLAN_VERSION,
  WEEKDAYS,
  type Calendar,
  type Link,
  type Plan,
  type Task,
} from '../../plan/plan.ts';
import { clockOf, type Clock } from '../../plan/time/clock.ts';
import { DAY, dayOf, isoDate, isoDateTime } from '../../plan/time/wall-time.ts';
import type { Edge } from '../../plan/time/working-time.ts';
import { writeDemandList } from '../tables/demand-list.ts';
import { parseLinkList, writeLinkList, type ListedLink } from '../tables/link-list.ts';
import { writeLinkOrder } from '../tables/link-order.ts';
import { protect, protectDotted } from '../tables/protected-text.ts';
import { resolverOf, type Named } from '../tables/resolver.ts';
import { writeCsv, type CsvCell, type CsvSeparator } from '../tables/write-csv.ts';

type Row = CsvCell[];
type Column<T> = [header: string, cell: (item: T) => CsvCell];

const LISTED_FIELDS = ['from', 'to', 'type', 'lag', 'maxLag'];
/** Well inside the 32,767 characters that Excel holds in a cell. */
const LONGEST_LIST = 30_000;

const text = (value: string | undefined): CsvCell => (value === undefined ? value : protect(value));
const isFilled = (value: object | undefined): boolean => Object.keys(value ?? {}).length > 0;

/** The fields that have no column, unknown ones among them, as JSON. */
function otherFields(record: object, written: readonly (string | false)[]): CsvCell {
  const rest = Object.entries(record).filter(([key, value]) => value !== undefined && !written.includes(key));
  return rest.length > 0 ? JSON.stringify(Object.fromEntries(rest)) : undefined;
}

/** Past the first `always` columns, those that nothing uses are left out. */
function tableOf<T>(items: readonly T[], always: number, columns: Column<T>[]): Row[] {
  const rows = items.map((item) => columns.map(([, cell]) => cell(item)));
  const used = columns.map((_, at) => at < always || rows.some((row) => row[at] !== undefined));
  return [columns.map(([header]) => header), ...rows].map((row) => row.filter((_, at) => used[at]));
}

/** An item's name where that finds it again, and otherwise its id. */
function referenceTo(items: readonly Named[] = []): (id: string) => string {
  const resolve = resolverOf(items, '');
  const names = new Map(items.map(({ id, name }) => [id, name && resolve(name) === id ? name : id]));
  return (id) => names.get(id) ?? id;
}

/** A date where that is exact, and otherwise the working time since the start. */
function momentCell({ dates }: Clock, time: number | undefined, edge: Edge): CsvCell {
  if (!dates || time === undefined) return time;
  const wall = Math.round(dates.wallAt(time, edge));
  const midnight = dayOf(edge === 'finish' ? wall - 1 : wall) * DAY;
  if (dates.timeAt(edge === 'start' ? midnight : midnight + DAY) === time) return isoDate(midnight);
  return dates.timeAt(wall) === time && wall % DAY !== 0 ? isoDateTime(wall).replace('T', ' ') : time;
}

/** Links go in their successor's cell. Those that a cell cannot hold without loss get a table of their own. */
function placeLinks(
  plan: Plan,
  clock: Clock,
): { cells: Map<string, string>; apart: Link[]; order: number[] } {
  const items = [...plan.tasks, ...(plan.groups ?? [])];
  const resolve = resolverOf(items, '');
  const incoming = new Map(items.map(({ id }) => [id, [] as number[]]));
  plan.links.forEach((link, at) => otherFields(link, LISTED_FIELDS) ?? incoming.get(link.to)?.push(at));

  const spell = (links: ListedLink[]): string =>
    JSON.stringify(links.map(({ id, type = 'FS', lag = 0, maxLag }) => [id, type, lag, maxLag]));
  const cells = new Map<string, string>();
  const listed = new Set<number>();
  for (const [id, places] of incoming) {
    if (places.length === 0) continue;
    const links = places.map((at) => ({ ...plan.links[at], id: plan.links[at].from }));
    const cell = writeLinkList(links, clock);
    const back = cell.length <= LONGEST_LIST && parseLinkList(cell, resolve, clock);
    if (!back || 'error' in back || spell(back.value) !== spell(links)) continue;
    cells.set(id, cell);
    for (const at of places) listed.add(at);
  }
  const rest = [...plan.links.keys()].filter((at) => !listed.has(at));
  return { cells, apart: rest.map((at) => plan.links[at]), order: [...listed, ...rest] };
}

function calendarRows(calendar: Calendar): Row[] {
  const { start, week = {}, holidays = [], specialDays = {}, hoursPerDay, hoursPerWeek } = calendar;
  const hours = (shifts: string[] | undefined): CsvCell => shifts && (shifts.join(', ') || 'none');
  const written = ['start', 'week', 'hoursPerDay', 'hoursPerWeek'];
  return [
    ['Start date', start],
    // A spreadsheet saves dates in its own order of day and month, and this one shows which.
    ['Sample date', `${start.slice(0, 4)}-12-31`],
    ...WEEKDAYS.map((day) => [`Hours on ${day[0].toUpperCase()}${day.slice(1)}`, hours(week[day])]),
    ['Hours per day', hoursPerDay],
    ['Hours per week', hoursPerWeek],
    ...holidays.map((holiday) => ['Holiday', holiday]),
    ...Object.entries(specialDays).map(([date, shifts]) => ['Special day', date, hours(shifts)]),
    [
      'Other calendar fields',
      otherFields(calendar, [
        ...written,
        isFilled(holidays) && 'holidays',
        isFilled(specialDays) && 'specialDays',
      ]),
    ],
  ];
}

const PLAN_FIELDS = 'format name unit deadline now calendar tasks links crews'.split(' ');

function settingRows(plan: Plan, clock: Clock, linkOrder: number[]): Row[] {
  const lists = (['groups', 'resources'] as const).filter((list) => isFilled(plan[list]));
  // A row for each, as all of them together may not fit in one of Excel's cells.
  const further = plan.version !== PLAN_VERSION && plan.calendar ? (plan.calendars ?? []) : [];
  return [
    ['Setting', 'Value'],
    ['Format', PLAN_FORMAT],
    ['Plan name', text(plan.name)],
    ['Unit', plan.unit],
    ['Deadline', momentCell(clock, plan.deadline, 'finish')],
    ['Now', momentCell(clock, plan.now, 'start')],
    ...(plan.calendar ? calendarRows(plan.calendar) : []),
    ...further.map((calendar) => ['Further calendar', JSON.stringify(calendar)]),
    [
      'Other fields',
      otherFields(plan, [
        ...PLAN_FIELDS,
        ...lists,
        further.length > 0 && 'calendars',
        plan.version === PLAN_VERSION && 'version',
      ]),
    ],
    ...writeLinkOrder(linkOrder).map((cell) => ['Link order', cell]),
  ].filter(([, value]) => value !== undefined);
}

const TASK_FIELDS =
  'id name duration crew group release due weight chosenStart actualStart actualFinish'.split(' ');

/** CSV that Excel opens, that a planner can edit, and that `readPlan` reads as the same plan. */
export function writePlanCsv(plan: Plan, separator?: CsvSeparator): string {
  const clock = clockOf(plan);
  const { cells, apart, order } = placeLinks(plan, clock);
  const [crewOf, groupOf, resourceOf] = [plan.crews, plan.groups, plan.resources].map(referenceTo);

  const named = (prefix: string): Column<Named>[] => [
    [`${prefix}ID`, ({ id }) => text(id)],
    ['Name', ({ name }) => text(name)],
  ];
  const predecessors: Column<Named> = ['Predecessors', ({ id }) => text(cells.get(id))];
  const inGroup: Column<{ group?: string }> = ['Group', ({ group }) => text(group && groupOf(group))];
  const others = (...written: string[]): Column<object> => [
    'Other fields',
    (item) => otherFields(item, written),
  ];
  const hasPlainPosition = ({ position = { x: 0, y: 0 } }: Task): boolean =>
    !otherFields(position, ['x', 'y']);
  // In a version 1 plan these are somebody's own fields.
  const isNewer = plan.version !== PLAN_VERSION;
  const estimateOf = ({ estimate }: Task): Task['estimate'] =>
    isNewer && estimate && !otherFields(estimate, ['low', 'high']) ? estimate : undefined;
  const needs = ({ demands = {} }: Task): string | undefined =>
    writeDemandList(Object.entries(demands).map(([id, amount]) => [resourceOf(id), amount])) || undefined;

  const tasks = tableOf<Task>(plan.tasks, 5, [
    ...named(''),
    [plan.unit ? `Duration (${plan.unit}s)` : 'Duration', ({ duration }) => duration],
    ['Crew', ({ crew }) => text(crew && crewOf(crew))],
    predecessors,
    ['Optimistic', (task) => estimateOf(task)?.low],
    ['Pessimistic', (task) => estimateOf(task)?.high],
    inGroup,
    ['Release', ({ release }) => momentCell(clock, release, 'start')],
    ['Due', ({ due }) => momentCell(clock, due, 'finish')],
    ['Weight', ({ weight }) => weight],
    ['Enough', ({ enough }) => (isNewer ? enough : undefined)],
    ['Needs', (task) => text(needs(task))],
    ['Chosen start', ({ chosenStart }) => momentCell(clock, chosenStart, 'start')],
    ['Actual start', ({ actualStart }) => momentCell(clock, actualStart, 'start')],
    ['Actual finish', ({ actualFinish }) => momentCell(clock, actualFinish, 'finish')],
    ['Card x', (task) => (hasPlainPosition(task) ? task.position?.x : undefined)],
    ['Card y', (task) => (hasPlainPosition(task) ? task.position?.y : undefined)],
    [
      'Other fields',
      (task) =>
        otherFields(task, [
          ...TASK_FIELDS,
          isFilled(task.demands) && 'demands',
          hasPlainPosition(task) && 'position',
          estimateOf(task) !== undefined && 'estimate',
          isNewer && 'enough',
        ]),
    ],
  ]);
  const below = [
    tableOf(plan.groups ?? [], 2, [...named('Group '), inGroup, predecessors, others('id', 'name', 'group')]),
    tableOf(apart, 2, [
      ['From', ({ from }) => text(from)],
      ['To', ({ to }) => text(to)],
      ['Type', ({ type }) => type],
      ['Lag', ({ lag }) => lag],
      ['Max lag', ({ maxLag }) => maxLag],
      others(...LISTED_FIELDS),
    ]),
    tableOf(plan.crews, 3, [
      ...named('Crew '),
      ['Capacity', ({ capacity }) => capacity],
      ['Colour', ({ color }) => text(color)],
      others('id', 'name', 'capacity', 'color'),
    ]),
    tableOf(plan.resources ?? [], 3, [
      ...named('Resource '),
      ['Capacity', ({ capacity }) => capacity],
      others('id', 'name', 'capacity'),
    ]),
    settingRows(plan, clock, order),
  ].filter((table) => table.length > 1);

  const rows = [tasks, ...below.map((table) => [[], ...table])].flat();
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  return writeCsv(
    rows.map((row) =>
      Array.from({ length: width }, (_, at) => (separator === ';' ? protectDotted(row[at]) : row[at])),
    ),
    separator,
  );
}
