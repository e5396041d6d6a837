// Takes the best reading of a table, or asks one question when another is about as good.
import { quote } from '../../plan/text.ts';
import type { ImportOptions } from '../imported.ts';
import type { Block } from './blocks.ts';
import { chosenRoles, columnsOf, type Column } from './columns.ts';
import { Sample, type Reading } from './evidence.ts';
import type { Answer, CellProblem } from './findings.ts';
import type { Roles } from './offers.ts';
import { ROLE_LABELS, TABLE_CHOICES, type Role } from './options.ts';
import { weighReadings } from './readings.ts';
import { columnLabel } from './sheet.ts';
import { lengthOf } from './sketch.ts';
import type { FileContext } from './table.ts';

export interface Mapping extends Pick<Reading, 'linksBy'> {
  roles: Role[];
  /** Whether each column holds anything below the header. */
  isFilled: boolean[];
}

/** Readings that lie closer than so many points both remain. */
const MARGIN = 1.5;
const ASKED: Role[] = ['duration', 'start', 'finish', 'predecessors', 'successors', 'id', 'name'];

function scheduleOf({ bars, arcs }: Reading): string {
  const links = arcs.map(({ from, to }) => `${from}>${to}`).sort();
  return JSON.stringify([bars.map((bar) => [bar.start, lengthOf(bar)]), links]);
}

/** Asks about the first thing on which the readings differ. */
function question({ headers }: Block, readings: readonly Reading[], roles = ASKED): CellProblem {
  const ask = (cause: string, answer: (reading: Reading) => Answer, among = readings): CellProblem => {
    const answers = new Map(among.map(answer).map((each) => [each.label, each]));
    return { place: '', cause, option: 'columns', answers: [...answers.values()].slice(0, 5) };
  };
  const label = (at: number): string => columnLabel(at, headers);
  const inColumn = (at: number, role: Role, text = `Column ${label(at)}`): Answer => ({
    label: text,
    options: { columns: { [at + 1]: role } },
  });
  const placesOf = (role: Role): number[] => [...new Set(readings.map((each) => each.roles.indexOf(role)))];
  const role = roles.find((each) => placesOf(each).length > 1) ?? 'id';
  const places = placesOf(role);
  if (role === 'id')
    return ask('What do the links name?', ({ roles, linksBy = 'row' }) =>
      roles.includes('id')
        ? inColumn(roles.indexOf('id'), 'id')
        : { label: TABLE_CHOICES.linksBy[linksBy], options: { linksBy } },
    );
  if (places.length === 2 && places.includes(-1)) {
    const at = places.find((place) => place >= 0) as number;
    return ask(`What does column ${label(at)} hold?`, ({ roles: { [at]: own = 'ignore' } }) =>
      inColumn(at, own, own === 'ignore' ? 'None of these' : ROLE_LABELS[own]),
    );
  }
  const areTwins = headers[places[0]] && headers[places[0]] === headers[places[1]];
  const twins = areTwins ? `Columns ${label(places[0])} and ${label(places[1])} have the same header. ` : '';
  const having = readings.filter(({ roles }) => roles.includes(role));
  return ask(
    `${twins}Which column holds the ${role}?`,
    ({ roles }) => inColumn(roles.indexOf(role), role),
    having,
  );
}

/** A due date is the planned finish if the durations say so, and an effort the duration if the dates allow it. */
function withStandIns(
  best: Reading,
  sample: Sample,
  columns: readonly Column[],
  options: ImportOptions,
): Roles {
  const roles = [...best.roles];
  const fit = (some: Roles): number => sample.durationFit({ ...best, roles: some }, options);
  const claim = (role: Role, now?: Role): Column | undefined =>
    columns.find(({ at, meaning }) => meaning?.role === role && roles[at] === now);
  const [finish, effort] = [claim('due', 'finish'), claim('effort')];
  if (finish && !Object.values(options.columns ?? {}).includes('finish')) {
    const isPlanned =
      !roles.includes('duration') || (finish.meaning?.kind && finish.filled >= 0.5 && fit(roles) >= 0.75);
    if (!isPlanned || !roles.includes('start')) roles[finish.at] = undefined;
  }
  const due = claim('due');
  if (due && !roles.includes('due') && !(due.meaning?.kind && claim('due', 'finish'))) roles[due.at] = 'due';
  if (!effort || roles.includes('duration') || roles.includes('low')) return roles;
  return roles.with(effort.at, fit(roles.with(effort.at, 'duration')) < 0.75 ? 'effort' : 'duration');
}

export function mapColumns(block: Block, options: ImportOptions, source: FileContext): Mapping {
  const { findings, isLeewayCsv } = source;
  const [columns, sample] = [columnsOf(block), new Sample(block, source)];
  // In Leeway's own CSV, a column that it did not write is somebody's notes.
  if (isLeewayCsv) for (const column of columns) column.meaning ??= { role: 'ignore', rank: 0 };
  const chosen = chosenRoles(block, columns.length, options.columns ?? {}, findings);
  const readings = weighReadings(sample, columns, chosen, options);
  const [best] = readings;
  // A header is never overruled without asking.
  const headed = best.isTurned && readings.find(({ isTurned }) => !isTurned);
  const close = readings.filter(
    (each) => each === headed || (each.dateIn === best.dateIn && each.points > best.points - MARGIN),
  );
  const schedules = new Map(close.toReversed().map((reading) => [scheduleOf(reading), reading]));
  const rivals = close.filter((reading) => schedules.get(scheduleOf(reading)) === reading);
  const names = close.filter(({ roles }) => roles.includes('name'));
  if (rivals.length > 1) findings.fail(question(block, rivals));
  else if (
    !columns.some(({ meaning }) => meaning?.role === 'name') &&
    new Set(names.map(({ roles }) => roles.indexOf('name'))).size > 1
  )
    findings.notes.all.push({ ...question(block, names, ['name']), code: 'name-doubtful' });

  const roles = withStandIns(best, sample, columns, options).map((role) => role ?? 'ignore');
  const isFilled: boolean[] = [];
  for (const { at, cells, meaning } of columns.toSorted((a, b) => a.at - b.at)) {
    isFilled[at] = cells.length > 0;
    const isGuess =
      !meaning || (meaning.role === 'effort' && roles[at] === 'duration' && !block.plainHeaders[at]);
    if (isGuess && roles[at] !== 'ignore' && !chosen[at]) {
      const cause = `no known header says what this holds, so it was read as ${quote(ROLE_LABELS[roles[at]])}, going by its cells.`;
      findings.notes.add('column-guessed', cause, `column ${columnLabel(at, block.headers)}`);
    }
  }
  return { roles, isFilled, linksBy: best.linksBy };
}
