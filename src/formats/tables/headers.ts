// What a header says about its column.
import { foldText, unitAfterNumber, unitNamed, type SpanUnit } from '../../plan/time/words.ts';
import { DESCRIPTION_WORDS, HEADER_STEMS, HEADER_WORDS, TASK_WORDS } from './header-words.ts';
import type { Role } from './options.ts';

export interface Meaning {
  role: Role;
  /** Lower is surer. */
  rank: number;
  /** The header is a word for "task", or for "description". */
  kind?: 'task' | 'description';
}

const LONGEST_HEADER = 80;
const RANKS = { task: 1000, description: 2000, stem: 3000 };

export function headerKey(header: string): string {
  return foldText(header.slice(0, LONGEST_HEADER).replace(/[º°]/g, '')).replace(/[^\p{L}\p{N}#%]/gu, '');
}

export function wordsOf(list: string): string[] {
  return list.split(/\s+/).map(headerKey);
}

const MEANINGS = new Map<string, Meaning>();
for (const [role, list] of Object.entries(HEADER_WORDS))
  wordsOf(list).forEach(
    (word, rank) => MEANINGS.has(word) || MEANINGS.set(word, { role: role as Role, rank }),
  );
for (const [kind, list] of [
  ['task', TASK_WORDS],
  ['description', DESCRIPTION_WORDS],
] as const)
  wordsOf(list).forEach((word, at) => MEANINGS.set(word, { role: 'name', rank: RANKS[kind] + at, kind }));

function headerWords(header: string): string[] {
  const spaced = header.slice(0, LONGEST_HEADER).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return spaced
    .replace(/\(s\)/gi, 's')
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
}

/** The first word of `Min Duration` is no unit. */
function unitAt(word: string, at: number, words: readonly string[]): SpanUnit | undefined {
  return at === 0 && words.length > 1 && /^min$/i.test(word) ? undefined : unitNamed(word);
}

/** The unit in `Duration (h)`, `duration_days`, `Dauer in Tagen` or `Weeks`. */
export function headerUnit(header: string): SpanUnit | undefined {
  return headerWords(header).map(unitAt).findLast(Boolean);
}

/** The unit in a cell that holds nothing else, such as `working days` or `(hrs)`. */
export function unitInCell(cell: string): SpanUnit | undefined {
  return unitAfterNumber(foldText(cell.replace(/\(s\)|[()[\].?]/g, '')))?.unit;
}

export function meaningOf(header: string): Meaning | undefined {
  if (header.length > LONGEST_HEADER) return undefined;
  const key = headerKey(header);
  // Primavera marks the columns that it calculates with (*).
  const bare = header.replace(/^\(\*\)/, '').replace(/[([].*/s, '');
  const unitless = headerWords(bare).filter(
    (word, at, words) => !unitAt(word, at, words) && !/^(?:in|en|working|work)$/i.test(word),
  );
  const known = MEANINGS.get(key) ?? MEANINGS.get(headerKey(bare));
  if (known) return known;
  const withUnit = MEANINGS.get(headerKey(unitless.join('')));
  if (withUnit && ['duration', 'lag', 'start', 'finish', 'release', 'due'].includes(withUnit.role))
    return withUnit;
  const numbered = MEANINGS.get(key.replace(/\d$/, ''));
  if (numbered?.role === 'predecessors' || numbered?.role === 'successors') return numbered;
  const role = HEADER_STEMS.find(([, stem]) => stem.test(key))?.[0];
  return role && { role, rank: RANKS.stem };
}

/** How many different things the row names as a header would. A row that holds a number is less of a header. */
export function headerScore(cells: readonly string[]): number {
  const meanings = cells.slice(0, 200).map((cell) => (cell === '' ? undefined : meaningOf(cell.trim())));
  const found = new Set(meanings.map((meaning) => meaning?.kind ?? meaning?.role).filter(Boolean));
  const lastKnown = meanings.findLastIndex(Boolean);
  // A bar chart beside the table numbers its days or weeks.
  const isAxis = [1, 2, 3].every((step) => cells[lastKnown + step]?.trim() === String(step));
  const hasNumber = cells
    .slice(0, isAxis ? lastKnown : lastKnown + 2)
    .some((cell) => /^\s*[\d.,]+\s*$/.test(cell));
  return hasNumber && found.size < 3 ? 0 : found.size;
}

const TOTAL =
  /^(?:(?:grand|sub|project)?totals?(?:duration)?|sum|(?:sub|eind)?totaal|gesamt|summe|totaux|totale|合計|合计|합계)$/;

/** Whether a cell labels a row of sums. */
export function isTotal(cell: string): boolean {
  return cell !== '' && cell.length < 25 && TOTAL.test(headerKey(cell));
}
