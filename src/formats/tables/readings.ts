// Weighs whole readings of a table: which columns hold its dates, durations, names, ids and links, and what the links
// count. A reading grows a role at a time, and the best few are kept, all on the first rows only.
import type { ImportOptions } from '../imported.ts';
import type { Block } from './blocks.ts';
import { chosenRoles, columnsOf, isCode, mostly, SAMPLE_SIZE, type Column } from './columns.ts';
import { dateReaders, type DateReader } from './dates.ts';
import { datePoints, durationFit, HEADER_POINTS, lookPoints, orderPoints } from './evidence.ts';
import { cellSays } from './headers.ts';
import { keyOf, type Item, type TaskTable } from './items.ts';
import { REPEATABLE_ROLES, type Role, type ValueOf } from './options.ts';
import { outlineOf } from './outlines.ts';
import { arcsOf, barsOf, shareOf, type Arc, type Bar } from './sketch.ts';
import { Table, type FileContext } from './table.ts';

export interface Reading {
  roles: (Role | undefined)[];
  linksBy?: ValueOf<'linksBy'>;
  dateIn: DateReader;
  /** The dates say that the links run the other way than their header does. */
  isTurned?: boolean;
  points: number;
  bars: Bar[];
  arcs: Arc[];
}

const WEIGHED: Role[] = ['start', 'finish', 'duration', 'name', 'id'];
const LINKS = ['predecessors', 'successors'] as const;
const OUTLINES: Role[] = ['level', 'wbs', 'parent'];
const MOST_KEPT = 40;
const COUNTING_POINTS = { row: 0, line: -1, wbs: -2, 'row-from-0': -3, 'sheet-row': -3 };

const withRole = (reading: Reading, at: number, role: Role | undefined, points = 0): Reading => ({
  ...reading,
  roles: reading.roles.with(at, role),
  points: reading.points + points,
});

/** The roles that need no weighing go to the best header. A second start or finish may hold the times of day. */
function settleByHeaders(columns: readonly Column[], roles: (Role | undefined)[]): void {
  const claims = (role: Role): Column[] => columns.filter(({ meaning }) => meaning?.role === role);
  for (const { at, cells, meaning: { role = 'ignore' } = {} } of columns) {
    const isTime =
      (role === 'start' || role === 'finish') &&
      claims(role)[0].at !== at &&
      mostly(cells, (cell) => /^\d?\d:\d\d/.test(cell));
    const own = isTime ? (`${role}Time` as const) : role;
    const isFree = REPEATABLE_ROLES.includes(own) || !roles.includes(own);
    if (isFree && ![...WEIGHED, 'ignore', 'due', 'effort'].includes(own)) roles[at] ??= own;
  }
}

/** The best first. */
export function weighReadings(
  block: Block,
  options: ImportOptions,
  source: FileContext,
): { readings: Reading[]; columns: Column[] } {
  const columns = columnsOf(block);
  const chosen = chosenRoles(block, columns.length, options.columns ?? {}, source.findings);
  const settled = [...chosen];
  settleByHeaders(columns, settled);
  const headed = new Set(columns.map(({ meaning }) => meaning?.role));
  const said = (...roles: Role[]): boolean => roles.some((role) => headed.has(role) || chosen.includes(role));
  const telling = [...headed].filter((role) => role && !['ignore', 'id', 'wbs'].includes(role));
  const setting = {
    isForeign: telling.length < 2 && !headed.has('duration') && !headed.has('effort'),
    isTimed: said('duration', 'low', 'effort') || (said('start') && said('finish', 'due')),
  };
  const rows = block.rows.filter(
    (row, at) => at >= SAMPLE_SIZE || cellSays(block.sheet.rows[row].find(Boolean)) !== 'total',
  );
  const items = rows.slice(0, SAMPLE_SIZE).map((row): Item => ({ row, id: String(row) }));
  const sample = { ...block, rows: items.map(({ row }) => row) };
  const lenient = { ...source, decimal: { mark: 'point' as const } };
  const tableOf = ({ roles }: Pick<Reading, 'roles'>): TaskTable => new Table(sample, roles, lenient);
  const isGuess = (at: number): boolean =>
    at >= 0 && !chosen[at] && !columns.find((each) => each.at === at)?.meaning;

  /** The columns that may have a role, each with what speaks for it alone. */
  function candidates(role: Role): [at: number, points: number][] {
    const free = settled.includes(role) ? [] : columns.filter(({ at }) => !settled[at]);
    const claims = free
      .filter(({ meaning, cells }) => meaning?.role === role && (role !== 'id' || cells[0]))
      .slice(0, 4);
    if (role === 'finish' && !claims[0]?.cells[0])
      claims.unshift(...free.filter(({ meaning, cells }) => meaning?.role === 'due' && cells[0]));
    return free.flatMap((column): [number, number][] => {
      const { at, key, meaning, cells } = column;
      const isFirst = column === claims[0] || (role === 'duration' && key === claims[0]?.key && cells[0]);
      let points = claims.includes(column) ? (isFirst ? HEADER_POINTS : 2.4) : undefined;
      if (meaning?.kind === 'task' && mostly(cells, isCode))
        points = points ? 4 : role === 'id' ? 2 : undefined;
      if (!meaning && cells[0] && at < 30 && !source.isLeewayCsv) points = lookPoints(role, column, setting);
      return points === undefined ? [] : [[at, points]];
    });
  }
  const offers = new Map([...WEIGHED, ...LINKS, ...OUTLINES].map((role) => [role, candidates(role)]));
  const grown = (reading: Reading, ...roles: Role[]): Reading[] => [
    // What a header names is not dropped for the sake of a better fit, but links may pass over the ids.
    ...(roles[0] !== 'id' &&
    offers.get(roles[0])?.some(([at, points]) => points === HEADER_POINTS && !reading.roles[at])
      ? []
      : [reading]),
    ...roles.flatMap((role) =>
      (offers.get(role) ?? []).flatMap(([at, points]) =>
        reading.roles[at] ? [] : withRole(reading, at, role, points),
      ),
    ),
  ];

  function withTiming(reading: Reading): Reading {
    const [table, places] = [
      tableOf(reading),
      WEIGHED.slice(0, 3).map((role) => reading.roles.indexOf(role)),
    ];
    const bars = barsOf(table, items, reading.dateIn);
    const units = !isGuess(places[2])
      ? undefined
      : setting.isForeign
        ? (['day', 'hour'] as const)
        : (['day'] as const);
    const fit = durationFit(table, items, reading.dateIn, options, units && [...units]);
    if (!places.some(isGuess)) return { ...reading, bars, points: reading.points + (4 * fit || 0) };
    const backwards =
      shareOf(bars, ({ start, finish }) => finish <= start - 1) + Number(places[0] < 0 && isGuess(places[1]));
    const isIdle = setting.isTimed && !setting.isForeign && places[2] >= 0 && !isGuess(places[2]);
    const points = Number.isNaN(fit)
      ? -6 * Number(isIdle)
      : fit >= (setting.isForeign ? 0.6 : 0.9)
        ? 4 * fit
        : -4;
    return { ...reading, bars, points: reading.points + points - 8 * Math.min(1, 4 * backwards) };
  }

  const outline = outlineOf(
    tableOf({ roles: settled.with(offers.get('name')?.[0]?.[0] ?? 0, 'name') }),
    items,
  );
  const parents = items.map((item) => items.indexOf(outline.get(item) as Item));
  const hasHead = items.length > 1 && parents.lastIndexOf(-1) === 0;
  const isZero = ['wbs', 'level'].some(
    (role) => tableOf({ roles: settled }).text(rows[0], role as Role) === '0',
  );
  const areNumbers = (place: number): boolean =>
    mostly(columns.find(({ at }) => at === place)?.cells ?? [], (cell) => /^\d/.test(cell));
  const sketched = new Map<string, ReturnType<typeof arcsOf>>();
  const laterKeys = new Map<string, Set<string | undefined>>();

  function withLinks(reading: Reading): Reading {
    const { roles, linksBy, bars } = reading;
    const table = tableOf(reading);
    const keyAt = (row: number, at: number): string | undefined => keyOf(table, linksBy, row, at, rows[0]);
    const naming = `${linksBy} ${roles.indexOf('id')} ${roles.indexOf('name')}`;
    const key = `${naming} ${LINKS.map((role) => table.columnsOf(role)).join(' ')}`;
    const later = (text: string): string | undefined => {
      if (!laterKeys.has(naming)) laterKeys.set(naming, new Set(rows.map(keyAt)));
      return laterKeys.get(naming)?.has(text) ? text : undefined;
    };
    const keyed = (): Item[] =>
      items.map(({ row }, at) => ({ row, id: keyAt(row, at) ?? `?${row}`, name: table.text(row, 'name') }));
    if (!sketched.has(key)) sketched.set(key, arcsOf(table, keyed(), later));
    const { arcs, named } = sketched.get(key) as ReturnType<typeof arcsOf>;
    if (Number.isNaN(named)) return reading;
    const [id, areGuessed] = [roles.indexOf('id'), LINKS.some((role) => isGuess(roles.indexOf(role)))];
    const isSure = id >= 0 && !isGuess(id) && !areGuessed;
    // An export of part of a plan has links to numbers that it lacks.
    const miss = isSure && areNumbers(id) && LINKS.some((role) => areNumbers(roles.indexOf(role))) ? 2 : 6;
    const found = 5 * named - miss * (1 - named) - (linksBy && named < 1 ? 2 : 0);
    const order = isSure ? 0 : orderPoints(bars, arcs, parents, linksBy !== undefined);
    return { ...reading, arcs, points: reading.points + found + order + datePoints(bars, arcs) };
  }

  /** A column shows groups if they hold a few rows each, and none that is longer than its group. */
  function withGroups(reading: Reading): Reading {
    const table = tableOf(reading);
    if (!OUTLINES.some((role) => isGuess(reading.roles.indexOf(role)))) return reading;
    const named = items.map(({ row }): Item => ({
      row,
      id: table.text(row, 'id') ?? `?${row}`,
      name: table.text(row, 'name'),
    }));
    const shown = outlineOf(table, named);
    const lengths = new Map(named.map((item, at) => [item, reading.bars[at].length || Infinity]));
    const fits = [...shown].every(
      ([item, parent]) => (lengths.get(item) as number) <= (lengths.get(parent) ?? 0),
    );
    const isSound = fits && shown.size >= 2 * Math.max(1, new Set(shown.values()).size);
    return { ...reading, points: reading.points + (isSound ? 4 : -9) };
  }

  function linkings(reading: Reading): Reading[] {
    const headed = reading.roles.flatMap((role, at) => (LINKS.some((each) => each === role) ? at : []));
    const [at] = headed;
    const other = reading.roles[at] === 'successors' ? 'predecessors' : 'successors';
    const mayTurn = headed.length === 1 && !chosen[at] && reading.roles.includes('start');
    const all =
      at === undefined
        ? grown(reading, ...LINKS)
        : [reading, ...(mayTurn ? [{ ...withRole(reading, at, other, -5), isTurned: true }] : [])];
    if (options.linksBy) return all.map((each) => ({ ...each, linksBy: options.linksBy }));
    if (reading.roles.includes('id')) return all;
    const points = {
      ...COUNTING_POINTS,
      ...(isZero && (hasHead || said('wbs')) ? { 'row-from-0': 2 } : hasHead && { 'row-from-0': -1 }),
    };
    return all.flatMap((each) =>
      Object.entries(each === reading && at === undefined ? { row: 0 } : points)
        .filter(([way]) => way !== 'wbs' || each.roles.includes('wbs'))
        .map(([way, more]) => ({ ...each, linksBy: way as Reading['linksBy'], points: each.points + more })),
    );
  }

  const dated = (['start', 'finish'] as const).flatMap((role) => [
    settled.indexOf(role),
    ...(offers.get(role) ?? []).map(([at]) => at),
  ]);
  const texts = columns.flatMap(({ at, cells }) => (dated.includes(at) ? cells : []));
  const steps: ((reading: Reading) => Reading[])[] = [
    (reading) =>
      grown(reading, 'start').flatMap((each) =>
        grown(each, 'finish')
          .map(withTiming)
          .map(({ roles, points }) => ({ ...each, roles, points })),
      ),
    (reading) => grown(reading, 'duration').map(withTiming),
    (reading) => grown(reading, 'name').flatMap((each) => grown(each, 'id')),
    (reading) => grown(reading, ...OUTLINES).map(withGroups),
    (reading) => (source.isLeewayCsv ? [reading] : linkings(reading).map(withLinks)),
  ];
  let readings = dateReaders(texts, options.dateOrder).map((dateIn): Reading => ({
    roles: settled,
    dateIn,
    points: 0,
    bars: [],
    arcs: [],
  }));
  for (const step of steps)
    readings = readings
      .flatMap(step)
      .sort((a, b) => b.points - a.points)
      .slice(0, MOST_KEPT);
  return { readings, columns };
}
