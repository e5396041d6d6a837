// Searches the whole readings of a table: which columns hold its dates, durations, names, ids, groups and links, and
// what the links count. A reading grows a step at a time, and after each step the best few are kept.
import type { ImportOptions } from '../imported.ts';
import type { Column } from './columns.ts';
import { dateReaders } from './dates.ts';
import { datePoints, groupPoints, orderPoints, type Reading, type Sample } from './evidence.ts';
import { FIRST_HEADER, Offers, type Roles } from './offers.ts';
import type { Role } from './options.ts';
import { barsOf, shareOf } from './sketch.ts';

const LINKS: Role[] = ['predecessors', 'successors'];
const OUTLINES: Role[] = ['level', 'wbs', 'parent'];
const MOST_KEPT = 40;
const COUNTING_POINTS = { row: 0, line: -1, wbs: -2, 'row-from-0': -3, 'sheet-row': -3 };

function plus(reading: Reading, points: number, change?: Partial<Reading>): Reading {
  return { ...reading, ...change, points: reading.points + points };
}

/** The best first. `chosen` are the roles that the planner gave. */
export function weighReadings(
  sample: Sample,
  columns: readonly Column[],
  chosen: Roles,
  options: ImportOptions,
): Reading[] {
  const offers = new Offers(columns, chosen);
  const { settled, isForeign, isTimed } = offers;
  const unknown = new Set(columns.flatMap(({ at, meaning }) => (meaning || chosen[at] ? [] : at)));
  const guesses = ({ roles }: Reading, ...some: Role[]): boolean =>
    some.some((role) => unknown.has(roles.indexOf(role)));

  /** What a header names is not dropped for the sake of a better fit, but links may pass over the ids. */
  function grown(reading: Reading, ...some: Role[]): Reading[] {
    const { roles } = reading;
    const free = (role: Role): [number, number][] => offers.for(role).filter(([at]) => !roles[at]);
    const more = some.flatMap((role) =>
      free(role).map(([at, points]) => plus(reading, points, { roles: roles.with(at, role) })),
    );
    const isHeaded = some[0] !== 'id' && free(some[0]).some(([, points]) => points === FIRST_HEADER);
    return isHeaded ? more : [reading, ...more];
  }

  /** Columns with no known header must fit each other well, and count in the usual units. */
  function withTiming(reading: Reading): Reading {
    const { roles } = reading;
    const bars = barsOf(...sample.read(reading), reading.dateIn);
    const isBare = guesses(reading, 'duration');
    const fit = sample.durationFit(
      reading,
      options,
      !isBare ? undefined : isForeign ? ['day', 'hour'] : ['day'],
    );
    if (!isBare && !guesses(reading, 'start', 'finish')) return plus(reading, 4 * fit || 0, { bars });
    const isIdle = Number.isNaN(fit) && isTimed && !isForeign && roles.includes('duration') && !isBare;
    const points = isIdle ? -6 : Number.isNaN(fit) ? 0 : fit >= (isForeign ? 0.6 : 0.9) ? 4 * fit : -4;
    const hasNoStart = !roles.includes('start') && guesses(reading, 'finish');
    const backwards = hasNoStart ? 1 : shareOf(bars, ({ start, finish }) => finish <= start - 1);
    return plus(reading, points - Math.min(8, 32 * backwards), { bars });
  }

  const outlined = { roles: settled.map((role, at) => (at === offers.for('name')[0]?.[0] ? 'name' : role)) };
  const [parents, [table, [first]]] = [sample.parents(outlined), sample.read({ roles: settled })];
  const hasHead = parents.length > 1 && parents.lastIndexOf(-1) === 0;
  // MS Project gives the project's own row the number 0, and counts on from there.
  const isZero = table.text(first?.row, 'wbs') === '0' || (hasHead && table.text(first.row, 'level') === '0');
  const counting = Object.entries({
    ...COUNTING_POINTS,
    ...((isZero || hasHead) && { 'row-from-0': isZero ? 2 : -1 }),
  });

  function linkings(reading: Reading): Reading[] {
    const { roles } = reading;
    const [at, second] = roles.flatMap((role, column) => (role && LINKS.includes(role) ? column : []));
    const all = at === undefined ? grown(reading, ...LINKS) : [reading];
    if (at !== undefined && second === undefined && !chosen[at] && roles.includes('start'))
      all.push(
        plus(reading, -5, {
          roles: roles.with(
            at,
            LINKS.find((role) => role !== roles[at]),
          ),
          isTurned: true,
        }),
      );
    if (options.linksBy || roles.includes('id'))
      return all.map((each) => ({ ...each, linksBy: options.linksBy }));
    const ways = counting.filter(([way]) => way !== 'wbs' || roles.includes('wbs')) as [
      Reading['linksBy'],
      number,
    ][];
    return all.flatMap((each) =>
      at === undefined && each === reading
        ? each
        : ways.map(([linksBy, points]) => plus(each, points, { linksBy })),
    );
  }

  function withLinks(reading: Reading): Reading {
    const { roles, linksBy, bars } = reading;
    const { arcs, named, areNumbers } = sample.linksOf(reading);
    if (Number.isNaN(named)) return reading;
    const isSure = roles.includes('id') && !guesses(reading, 'id', ...LINKS);
    // An export of part of a plan has links to numbers that it lacks, while counted rows are all there.
    const missed = (isSure && areNumbers ? 2 : 6) * (1 - named) + (linksBy && named < 1 ? 2 : 0);
    const order = isSure ? 0 : orderPoints(bars, arcs, parents, linksBy !== undefined);
    return plus(reading, 5 * named - missed + order + datePoints(bars, arcs), { arcs });
  }

  const withGroups = (reading: Reading): Reading =>
    guesses(reading, ...OUTLINES)
      ? plus(reading, groupPoints(reading.bars, sample.parents(reading)))
      : reading;
  const steps: ((reading: Reading) => Reading[])[] = [
    (reading) => grown(reading, 'start').flatMap((each) => grown(each, 'finish').map(withTiming)),
    (reading) => grown(reading, 'duration').map(withTiming),
    (reading) => grown(reading, 'name').flatMap((each) => grown(each, 'id')),
    (reading) => grown(reading, ...OUTLINES).map(withGroups),
    // Leeway's own spellings are exact, and some would not pass for links here.
    (reading) => (table.source.isLeewayCsv ? [reading] : linkings(reading).map(withLinks)),
  ];
  const dated = (['start', 'finish'] as const).flatMap((role) => [
    settled.indexOf(role),
    ...offers.for(role).map(([at]) => at),
  ]);
  const readers = dateReaders(
    columns.flatMap(({ at, cells }) => (dated.includes(at) ? cells : [])),
    options.dateOrder,
  );
  return steps.reduce(
    (readings, step) =>
      readings
        .flatMap(step)
        .sort((a, b) => b.points - a.points)
        .slice(0, MOST_KEPT),
    readers.map((dateIn): Reading => ({ roles: settled, dateIn, points: 0, bars: [], arcs: [] })),
  );
}
