// Gives each column of the tasks a role: the planner's choice, or else from its header, or else from its cells.
import { quote } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { parseWrittenDate } from '../../plan/time/dates.ts';
import { parseSpan } from '../../plan/time/durations.ts';
import type { Block } from './blocks.ts';
import type { Findings } from './findings.ts';
import { headerKey, isTotal, meaningOf, unitInCell, type Meaning } from './headers.ts';
import { meansNone, parseLinkList } from './link-list.ts';
import { linkTypeNamed } from './link-terms.ts';
import { REPEATABLE_ROLES, ROLE_LABELS, ROLES, type Role } from './options.ts';
import { resolverOf } from './resolver.ts';
import { columnLabel, columnLetter } from './sheet.ts';
import { cleanCell } from './table.ts';

const SAMPLE_SIZE = 200;
/** Headers that may hold the duration, in a table that has no better one. */
const STANDS_FOR_DURATION =
  /^(?!.*(?:cost|rate|lag|lead|slack|float|start|end|finish|actual|optim|pessim|crash|points))(?:.*(?:time|effort|estim|hours|hrs|days|weeks|aufwand|zeit|tijd|tiempo|temps)|work$)/;
const isNumber = (cell: string): boolean => /^\d+(?:[.,]\d+)?%?$/.test(cell);
const isSpan = (cell: string): boolean => isNumber(cell) || 'value' in parseSpan(cell, { mark: 'point' });
const isDate = (cell: string): boolean => parseWrittenDate(cell) !== undefined;
const isUnique = (cells: readonly string[]): boolean => new Set(cells).size === cells.length;
const mostly = (cells: readonly string[], test: (cell: string) => boolean): boolean =>
  cells.length > 0 && cells.filter(test).length >= 0.8 * cells.length;

const areAllCodes = (cells: readonly string[]): boolean =>
  mostly(
    cells.filter((cell) => !isTotal(cell)),
    (cell) => /^\S{1,3}$|^\S*\d\S*$/.test(cell),
  );

export interface Mapping {
  roles: Role[];
  /** Whether each column holds anything below the header. */
  isFilled: boolean[];
}

/** The first cells of each column that hold something. */
function samplesOf({ sheet, rows, headers }: Block): string[][] {
  const samples: string[][] = headers.map(() => []);
  for (const row of rows)
    sheet.rows[row].forEach((raw, column) => {
      if (raw === '' || samples[column]?.length >= SAMPLE_SIZE || raw.trim() === '') return;
      while (samples.length <= column) samples.push([]);
      samples[column].push(cleanCell(raw));
    });
  return samples;
}

function findColumn(key: string, { headers, otherHeaders }: Block, width: number): number {
  if (/^\d+$/.test(key)) return Number(key) <= width ? Number(key) - 1 : -1;
  const matches = (header: string): boolean => header !== '' && headerKey(header) === headerKey(key);
  const letters = Array.from({ length: width }, (_, column) => columnLetter(column));
  const places = [headers.indexOf(key), headers.findIndex(matches), otherHeaders.findIndex(matches)];
  return places.find((place) => place >= 0) ?? letters.indexOf(key.toUpperCase());
}

/** Some headers mean different things over numbers and over words. */
function checkedAgainstCells(
  meaning: Meaning,
  header: string,
  cells: readonly string[],
): Meaning | undefined {
  const key = headerKey(header);
  const values = cells.filter((cell) => !meansNone(cell) || cell === '0');
  const areNumbers = mostly(values, isNumber);
  const as = (role: Role): Meaning => ({ role, rank: meaning.rank });
  switch (meaning.role) {
    case 'crew':
      // A lead may be a person, or a negative lag.
      if (key.startsWith('lead') && areNumbers) return undefined;
      if (!/^(?:res+ourc|recurs)/.test(key) || /name/.test(key)) return meaning;
      if (areNumbers) return as('demand');
      return mostly(values, (cell) => /^\{.*\}$|^[^:]+[:=]\s*\d/.test(cell)) ? as('needs') : meaning;
    case 'demand':
    case 'needs':
      if (areNumbers || values.length === 0) return as(areNumbers ? 'demand' : meaning.role);
      return as(meaning.role === 'needs' || values.some((cell) => /[:=]\s*\d/.test(cell)) ? 'needs' : 'crew');
    case 'level':
      return areNumbers ? meaning : undefined;
    case 'weight':
      return values.some((cell) => /%|\d\s*(?:kg|t|lbs?)$/.test(cell)) ? undefined : meaning;
    case 'unit':
      return mostly(values, (cell) => cell !== 'm' && cell !== 't' && unitInCell(cell) !== undefined)
        ? meaning
        : undefined;
    case 'milestone':
      return values.some((cell) => cell.length > 10) ? undefined : meaning;
    case 'release':
      return key === 'release' && !values.some((cell) => isSpan(cell) || isDate(cell)) ? undefined : meaning;
    default:
      return meaning;
  }
}

function assignByHeaders(block: Block, samples: string[][], roles: (Role | undefined)[]): void {
  const keys = block.headers.map(headerKey);
  // Beside a latest start, these are a scheduler's results and not limits that somebody set.
  const isComputed = (column: number): boolean =>
    /^(?:earliest|latest|fruhest|spatest)/.test(keys[column]) &&
    keys.some((key) => /^(?:lateststart|earliestfinish|spatesteranfang)/.test(key));
  const claims = samples
    .flatMap((cells, column) => {
      const header = [block.headers[column] ?? '', block.otherHeaders[column] ?? ''].find(meaningOf);
      if (roles[column] || header === undefined || isComputed(column)) return [];
      const meaning = checkedAgainstCells(meaningOf(header) as Meaning, header, cells);
      return meaning ? [{ ...meaning, column, isEmpty: cells.length === 0 }] : [];
    })
    .sort((a, b) => Number(a.isEmpty) - Number(b.isEmpty) || a.rank - b.rank);

  const hasId = roles.includes('id') || claims.some(({ role, isEmpty }) => role === 'id' && !isEmpty);
  const task = claims.find(({ kind, isEmpty }) => kind === 'task' && !isEmpty);
  const areCodes = task && areAllCodes(samples[task.column]);
  if (
    task &&
    areCodes &&
    !hasId &&
    claims.some((other) => other !== task && other.role === 'name' && !other.isEmpty)
  )
    task.role = 'id';

  // A bare "Type" may be that of the task or of its link.
  const type = keys.findIndex((key) => /^(?:type|typ|tipo|art|link)$/.test(key));
  const types = samples[type]?.filter((cell) => !meansNone(cell)) ?? [];
  if (
    !roles[type] &&
    mostly(types, (cell) => /^[fs](?:[fs]|...)/i.test(cell) && linkTypeNamed(cell) !== undefined)
  )
    claims.push({ role: 'linkType', rank: Infinity, column: type, isEmpty: false });

  for (const { role, column } of claims) {
    const isTimeOfDay =
      (role === 'start' || role === 'finish') && mostly(samples[column], (cell) => /^\d?\d:\d\d/.test(cell));
    const own = isTimeOfDay && roles.includes(role) ? (`${role}Time` as const) : role;
    if (!roles.includes(own) || REPEATABLE_ROLES.includes(own)) roles[column] = own;
  }
  // To-do tools have no durations, and call a task's finish its due date.
  const due = claims.find(({ role, column }) => role === 'due' && roles[column] === 'due');
  if (due && roles.includes('start') && !roles.includes('finish') && !roles.includes('duration'))
    roles[due.column] = 'finish';
}

/** MS Project can list links by unique id. They count when they are the only links, and then bring their ids. */
function assignUniqueIds({ headers }: Block, roles: (Role | undefined)[]): void {
  const keys = headers.map(headerKey);
  const [ids, links] = ['uniqueid', 'uniqueidpredecessors'].map((key) => keys.indexOf(key));
  const hasOthers = headers.some((header) => meaningOf(header)?.role === 'predecessors');
  if (ids < 0 || links < 0 || hasOthers || roles[ids] || roles[links] || roles.includes('id')) return;
  [roles[ids], roles[links]] = ['id', 'predecessors'];
}

/** How many rows have links if this column is read as links. It is 0 unless all name other rows and one has none. */
function linksFit(block: Block, column: number, roles: (Role | undefined)[]): number {
  const cell = (row: number, at: number): string => cleanCell(block.sheet.rows[row][at]);
  const [id, name] = [roles.indexOf('id'), roles.indexOf('name')];
  const items = block.rows.map((row, at) => ({
    id: id < 0 ? String(at + 1) : cell(row, id),
    name: cell(row, name),
  }));
  const resolve = resolverOf(items, 'task');
  const lists = block.rows
    .slice(0, SAMPLE_SIZE)
    .map((row) => parseLinkList(cell(row, column), resolve, clockOf({ unit: 'day' })));
  const sound = lists.flatMap((list, at) =>
    'value' in list && list.value.every((link) => link.id !== items[at].id) ? [list.value.length] : [],
  );
  return sound.length === lists.length && sound.includes(0) ? sound.filter(Boolean).length : 0;
}

/** For a table with no header, or one in a language that is not known. */
function assignByCells(block: Block, samples: string[][], roles: (Role | undefined)[]): number[] {
  const guessed: number[] = [];
  const isFull = (cells: string[]): boolean => cells.length >= 0.7 * Math.min(SAMPLE_SIZE, block.rows.length);
  const isWords = (cells: string[]): boolean =>
    mostly(cells, (cell) => /\p{L}/u.test(cell) && !isSpan(cell) && !isDate(cell));
  const guess = (role: Role, fits: (cells: string[], column: number) => boolean): void => {
    if (roles.includes(role)) return;
    const column = samples.findIndex(
      (cells, at) => at < 30 && !roles[at] && cells.length > 0 && fits(cells, at),
    );
    if (column >= 0) roles[guessed[guessed.push(column) - 1]] = role;
  };
  if (!roles.includes('duration') && !(roles.includes('start') && roles.includes('finish')))
    guess(
      'duration',
      (cells, column) =>
        STANDS_FOR_DURATION.test(headerKey(block.headers[column] ?? '')) && mostly(cells, isSpan),
    );
  const isKnown = roles.includes('duration') || (roles.includes('start') && roles.includes('finish'));
  const first = samples.findIndex(({ length }) => length > 0);

  if (!isKnown || !(roles.includes('name') || roles.includes('id'))) {
    guess(
      'id',
      (cells, column) => column === first && isFull(cells) && isUnique(cells) && areAllCodes(cells),
    );
    guess(
      'name',
      (cells, column) =>
        isFull(cells) && isWords(cells) && !(roles.includes('id') && linksFit(block, column, roles)),
    );
  }
  if (isKnown) {
    // Plain numbers under an unknown header could be anything, so they are not taken for links.
    if (!roles.includes('successors'))
      guess(
        'predecessors',
        (cells, column) =>
          !cells.every(isSpan) &&
          linksFit(block, column, roles) >= block.rows.slice(0, SAMPLE_SIZE).length / 2,
      );
    return guessed;
  }
  guess('start', (cells) => mostly(cells, isDate));
  guess('finish', (cells) => mostly(cells, isDate));
  guess(
    'predecessors',
    (_, column) =>
      linksFit(block, column, roles) > 0 && samples[column].length < Math.min(SAMPLE_SIZE, block.rows.length),
  );
  // Under a header that is understood, an unknown column of numbers is more likely a cost than a duration.
  if (block.headers.filter(meaningOf).length < 2)
    guess('duration', (cells) => isFull(cells) && mostly(cells, isSpan));
  guess('predecessors', (_, column) => linksFit(block, column, roles) > 0);
  return guessed;
}

export function mapColumns(block: Block, chosen: Record<string, Role> = {}, findings: Findings): Mapping {
  const samples = samplesOf(block);
  const roles: (Role | undefined)[] = samples.map(() => undefined);
  const describe = (column: number): string => columnLabel(column, block.headers);

  for (const [key, role] of Object.entries(chosen)) {
    const column = findColumn(key, block, samples.length);
    const twin = REPEATABLE_ROLES.includes(role) ? -1 : roles.indexOf(role);
    const cause = !ROLES.includes(role)
      ? `A column cannot hold ${quote(String(role))}. The choices are ${ROLES.join(', ')}.`
      : column < 0
        ? `There is no column ${quote(key)}. The columns are ${samples
            .slice(0, 30)
            .map((_, at) => describe(at))
            .join(', ')}.`
        : twin >= 0 &&
          twin !== column &&
          `Columns ${describe(twin)} and ${describe(column)} cannot both hold the ${role}.`;
    if (cause) findings.fail({ place: '', cause });
    else roles[column] = role;
  }
  assignUniqueIds(block, roles);
  assignByHeaders(block, samples, roles);
  for (const column of assignByCells(block, samples, roles).sort((a, b) => a - b))
    findings.notes.add(
      'column-guessed',
      `no known header says what this holds, so it was read as ${quote(ROLE_LABELS[roles[column] as Role])}, going by its cells.`,
      `column ${describe(column)}`,
    );

  const duration = roles.indexOf('duration');
  const key = Object.values(chosen).includes('duration') ? '' : headerKey(block.headers[duration] ?? '');
  const twin = block.headers.findIndex(
    (header, at) => !roles[at] && samples[at].length > 0 && headerKey(header) === key,
  );
  if (key && twin >= 0)
    findings.fail({
      place: '',
      cause: `Columns ${describe(duration)} and ${describe(twin)} have the same header. Choose the one that holds the duration.`,
      option: 'columns',
    });
  return { roles: roles.map((role) => role ?? 'ignore'), isFilled: samples.map(({ length }) => length > 0) };
}
