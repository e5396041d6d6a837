// The columns of the tasks: their first cells, what their headers mean over those cells, and the planner's choices.
import { quote } from '../../plan/text.ts';
import { parseWrittenDate } from '../../plan/time/dates.ts';
import { HEADER_TESTS } from '../../plan/words/headers.ts';
import type { Block } from './blocks.ts';
import { parseDuration } from './durations.ts';
import type { Findings } from './findings.ts';
import { cellSays, headerKey, meaningOf, unitInCell, type Meaning } from './headers.ts';
import { meansNone } from './link-list.ts';
import { linkTypeNamed } from './link-terms.ts';
import { REPEATABLE_ROLES, ROLES, type Role } from './options.ts';
import { columnLabel, columnLetter } from './sheet.ts';
import { shareOf } from './sketch.ts';
import { cleanCell } from './table.ts';

export const SAMPLE_SIZE = 200;

export interface Column {
  at: number;
  key: string;
  /** The first cells that hold something. */
  cells: string[];
  /** The share of the rows that it fills. */
  filled: number;
  meaning?: Meaning;
}

export const isNumber = (cell: string): boolean => /^\d+(?:[.,]\d+)?$/.test(cell);
export const isDate = (cell: string): boolean =>
  !/^[\d, ]+[, ]\d+$/.test(cell) && parseWrittenDate(cell) !== undefined;
export const isSpan = (cell: string): boolean => 'value' in parseDuration(cell, { mark: 'point' });
export const isCode = (cell: string): boolean => /^(?:\P{Ll}{1,3}|\S\S?|\S*\d\S*)$/u.test(cell);
export const mostly = (cells: readonly string[], test: (cell: string) => unknown): boolean =>
  shareOf(cells, test) >= 0.8;

/** Some headers mean one thing over numbers and another over words. Undefined where the cells deny the header. */
function roleOver(cells: readonly string[], { role, kind }: Meaning, key: string): Role | undefined {
  const values = cells.filter((cell) => !meansNone(cell) || cell === '0');
  const [areNumbers, areAmounts] = [mostly(values, isNumber), values.some((cell) => /[:=]\s*\d/.test(cell))];
  const when = (holds: boolean): Role => (holds ? role : 'ignore');
  switch (role) {
    case 'crew':
      if (HEADER_TESTS.resources.test(key)) return areNumbers ? 'demand' : areAmounts ? 'needs' : role;
      // A lead may be a person, or a negative lag.
      return when(!(key.startsWith('lead') && areNumbers));
    case 'demand':
    case 'needs':
      return areNumbers ? 'demand' : areAmounts ? 'needs' : role === 'needs' || !values[0] ? role : 'crew';
    case 'kind':
      if (mostly(values, (cell) => /^[fs](?:[fs]|...)/i.test(cell) && linkTypeNamed(cell))) return 'linkType';
      if (cells.some((cell) => /^[gmy]/.test(cellSays(cell) ?? '') && !isNumber(cell))) return role;
      return key === 'summary' && !cells.every(cellSays) ? 'name' : undefined;
    case 'name':
      return kind === 'task' && mostly(cells, isNumber) ? 'id' : role;
    case 'effort':
      return mostly(values, isSpan) ? role : undefined;
    case 'low':
    case 'high':
      return when(mostly(values, isSpan));
    case 'level':
      return when(areNumbers);
    case 'weight':
      return when(!values.some((cell) => /%|\d\s*(?:kg|t|lbs?)$/.test(cell)));
    case 'unit':
      return when(mostly(values, (cell) => cell !== 'm' && cell !== 't' && unitInCell(cell)));
    case 'milestone':
      return when(!values.some((cell) => cell.length > 10));
    default:
      return when(key !== 'release' || values.some((cell) => isSpan(cell) || isDate(cell)));
  }
}

/** In the order of the evidence that their headers give. */
export function columnsOf({ sheet, rows, headers, otherHeaders, plainHeaders }: Block): Column[] {
  const samples: string[][] = headers.map(() => []);
  for (const row of rows)
    sheet.rows[row].forEach((raw, column) => {
      if (raw === '' || samples[column]?.length >= SAMPLE_SIZE || raw.trim() === '') return;
      while (samples.length <= column) samples.push([]);
      samples[column].push(cleanCell(raw));
    });
  const keys = headers.map(headerKey);
  const isComputed = keys.some((key) => HEADER_TESTS.computed.test(key));
  const first = rows.slice(0, SAMPLE_SIZE).map((row) => sheet.rows[row]);
  const shortest = Math.min(
    ...first.map((cells) => (cells.length > 1 ? cells.length - Number(!cells.at(-1)) : Infinity)),
  );
  const columns = samples.map((all, at): Column => {
    const [key, cells] = [keys[at] ?? '', all.filter((cell, row) => row === 0 || cellSays(cell) !== 'total')];
    const said = [plainHeaders[at], headers[at], otherHeaders[at]]
      .map((header) => meaningOf(header))
      .find(Boolean);
    // A bar chart has a column for each day, and a list without quotes runs on into further cells.
    const isSpill =
      /^\d+$/.test(key) || (sheet.separator === ',' && at > Math.max(shortest, headers.length - 1));
    const isResult = isComputed && HEADER_TESTS.limit.test(key);
    const role = isSpill || isResult ? 'ignore' : said && roleOver(cells, said, key);
    const filled = shareOf(first, (cells) => !meansNone(cells[at] ?? ''));
    return { at, key, cells, filled, meaning: role && { rank: 0, ...said, role } };
  });
  // One word may mean both a finish date and how much is finished.
  const isOdd = ({ cells, meaning }: Column): boolean =>
    /^(?:start|finish)$/.test(meaning?.role ?? '') && !cells.some(isDate);
  const rankOf = (column: Column): number =>
    (column.meaning?.rank ?? 1e4) + (column.cells[0] ? 5e3 * Number(isOdd(column)) : 1e5);
  return columns.sort((a, b) => rankOf(a) - rankOf(b));
}

/** The roles that the planner gave, to columns named by number, header or letter. */
export function chosenRoles(
  block: Block,
  width: number,
  chosen: Record<string, Role>,
  findings: Findings,
): (Role | undefined)[] {
  const roles = Array.from<Role | undefined>({ length: width });
  const labels = roles.map((_, at) => columnLabel(at, block.headers));
  for (const [key, role] of Object.entries(chosen)) {
    const matches = (header: string): boolean => header !== '' && headerKey(header) === headerKey(key);
    const named = [
      block.headers.indexOf(key),
      block.headers.findIndex(matches),
      block.otherHeaders.findIndex(matches),
    ];
    const places = /^\d+$/.test(key)
      ? [+key - 1]
      : [...named, roles.findIndex((_, at) => columnLetter(at) === key.toUpperCase())];
    const column = places.find((place) => place in roles) ?? -1;
    const twin = REPEATABLE_ROLES.includes(role) ? -1 : roles.indexOf(role);
    const fail = (cause: string): void => findings.fail({ place: '', cause });
    if (!ROLES.includes(role))
      fail(`A column cannot hold ${quote(String(role))}. The choices are ${ROLES.join(', ')}.`);
    else if (column < 0)
      fail(`There is no column ${quote(key)}. The columns are ${labels.slice(0, 30).join(', ')}.`);
    else if (twin >= 0 && twin !== column)
      fail(`Columns ${labels[twin]} and ${labels[column]} cannot both hold the ${role}.`);
    else roles[column] = role;
  }
  return roles;
}
