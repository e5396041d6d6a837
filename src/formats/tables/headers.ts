// What a header says about its column, and what a single word in a cell says about its row.
import { byWord } from '../../plan/lookups.ts';
import { foldText, unitAfterNumber, unitNamed, type SpanUnit } from '../../plan/time/words.ts';
import { CELL_WORDS } from '../../plan/words/cells.ts';
import { HEADER_STEMS, HEADER_WORDS, OPEN_WORDS, QUALIFIERS } from '../../plan/words/headers.ts';
import type { Role } from './options.ts';

export interface Meaning {
  role: Role;
  /** Lower is surer. */
  rank: number;
  kind?: keyof typeof OPEN_WORDS;
}

const LONGEST_HEADER = 80;
const OPEN_ROLES = { task: 'name', description: 'name', dueDate: 'due' } as const;
const IGNORED: Meaning = { role: 'ignore', rank: 0 };
/** Only these keep their meaning beside a unit or a plain qualifier: `Week no` is no id. */
const QUALIFIED = /^(?:duration|effort|lag|start|finish|release|due|crew|parent|\w+cessors)$/;

export function headerKey(header: string): string {
  return foldText(header.slice(0, LONGEST_HEADER).replace(/[º°]/g, '')).replace(/[^\p{L}\p{N}#%]/gu, '');
}

export const wordsOf = (list: string): string[] => list.split(/\s+/).map(headerKey);

const MEANINGS = new Map<string, Meaning>([['ignore', IGNORED]]);
for (const [name, list] of Object.entries({ ...HEADER_WORDS, ...OPEN_WORDS })) {
  const kind = name in OPEN_WORDS ? (name as Meaning['kind']) : undefined;
  const role = kind ? OPEN_ROLES[kind] : (name as Role);
  for (const word of wordsOf(list))
    if (!MEANINGS.has(word)) MEANINGS.set(word, { role, rank: MEANINGS.size, kind });
}
const MARKS = byWord(QUALIFIERS, headerKey);
const CELLS = byWord(CELL_WORDS, headerKey);

export function cellSays(cell = ''): keyof typeof CELL_WORDS | undefined {
  return cell !== '' && cell.length < 25 ? CELLS.get(headerKey(cell)) : undefined;
}

function headerWords(header: string): string[] {
  const spaced = header.slice(0, LONGEST_HEADER).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return spaced.replace(/\(s\)/gi, 's').match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** The first word of `Min Duration` is no unit. */
function unitAt(word: string, at: number, words: readonly string[]): SpanUnit | undefined {
  return at === 0 && words.length > 1 && /^min$/i.test(word) ? undefined : unitNamed(word);
}

/** The unit in `Duration (h)`, `duration_days`, `Dauer in Tagen` or `Weeks`. */
export function headerUnit(header = ''): SpanUnit | undefined {
  return headerWords(header).map(unitAt).findLast(Boolean) ?? unitInCell(/\(.*/.exec(header)?.[0] ?? '');
}

/** The unit in a cell that holds nothing else, such as `working days` or `(hrs)`. */
export function unitInCell(cell: string): SpanUnit | undefined {
  return unitAfterNumber(foldText(cell.replace(/\(s\)|[()[\].?]/g, '')))?.unit;
}

export function meaningOf(header = ''): Meaning | undefined {
  const key = headerKey(header);
  if (key === '' || header.length > LONGEST_HEADER) return undefined;
  if (MEANINGS.has(key)) return MEANINGS.get(key);
  // Primavera marks the columns that it calculates with (*), and Jira wraps those that were added.
  const bare = header.replace(/^\(\*\)|^custom field \(/i, '').replace(/[([].*/s, '');
  const markOf = (word: string, at: number, all: string[]): string | undefined =>
    unitAt(word, at, all) ? 'plain' : MARKS.get(headerKey(word));
  const [words, marks] = [headerWords(bare), headerWords(header).map(markOf)];
  const core = headerKey(words.filter((...word) => !markOf(...word)).join('')).replace(/(?<=\D{4})\d$/, '');
  const inner = MEANINGS.get(core || (headerUnit(header) ? 'days' : ''));
  const stem = Object.entries(HEADER_STEMS).find(([, pattern]) => pattern.test(key))?.[0] as Role | undefined;
  const meaning =
    MEANINGS.get(headerKey(bare)) ??
    (inner && QUALIFIED.test(inner.role) ? { ...inner, rank: inner.rank + 0.5 } : undefined) ??
    (stem && { role: stem, rank: MEANINGS.size });
  const role = meaning?.role ?? (core ? 'ignore' : 'duration');
  const bound = (['low', 'high'] as const).find((mark) => marks.includes(mark));
  if (key.includes('%') || words.map(markOf).includes('other')) return IGNORED;
  if (marks.includes('copy')) return undefined;
  if (bound) return role === 'duration' || role === 'effort' ? { role: bound, rank: 0 } : IGNORED;
  if (!marks.includes('actual')) return meaning;
  return role === 'start' || role === 'finish' ? MEANINGS.get(`actual${role}`) : IGNORED;
}

/** How many different things the row names as a header would. A row that holds a number is less of a header. */
export function headerScore(cells: readonly string[]): number {
  const meanings = cells.slice(0, 200).map((cell) => meaningOf(cell.trim()));
  const found = new Set(meanings.flatMap((meaning) => meaning?.kind ?? meaning?.role ?? []));
  for (const weak of ['ignore', 'effort', 'kind'] as const) found.delete(weak);
  const lastKnown = meanings.findLastIndex(Boolean);
  // A bar chart beside the table numbers its days or weeks.
  const isAxis = [1, 2, 3].every((step) => cells[lastKnown + step]?.trim() === String(step));
  const hasNumber = cells
    .slice(0, isAxis ? lastKnown : lastKnown + 2)
    .some((cell) => /^\s*\d[\d.,]* ?(?:d|h|days?)?\s*$/.test(cell));
  return hasNumber && found.size < 3 ? 0 : found.size;
}
