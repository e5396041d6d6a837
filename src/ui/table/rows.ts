// The table's own sort and filters. As in Excel, they look at the cells once, so that a
// row does not jump away while it is being edited.
import type { Entry } from '../../plan/outline.ts';
import { foldText } from '../../plan/time/words.ts';
import type { Typed } from '../../plan/typed.ts';
import type { Column } from './column.ts';
import { allColumns, cellText, hasCell } from './columns.ts';
import type { Sheet } from './sheet.ts';

export type Direction = 'ascending' | 'descending';

const NATURAL = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

/** Each row's place in the order. Empty cells come last in either direction. */
export function ranksBy(sheet: Sheet, column: Column, direction: Direction): Map<string, number> {
  const { entries } = sheet.outline;
  const keys = entries.map((entry) => {
    if (!hasCell(column, entry)) return undefined;
    return column.number ? column.number(sheet, entry) : column.text(sheet, entry) || undefined;
  });
  const sign = direction === 'ascending' ? 1 : -1;
  const sorted = entries.toSorted((first, second) => {
    const [a, b] = [keys[first.at], keys[second.at]];
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    return sign * (typeof a === 'number' ? a - Number(b) : NATURAL.compare(a, String(b)));
  });
  return new Map(sorted.map(({ id }, rank) => [id, rank]));
}

type Test = (entry: Entry) => boolean;

const SIGNS: Record<string, number[]> = {
  '<': [-1],
  '<=': [-1, 0],
  '=': [0],
  '>=': [0, 1],
  '>': [1],
  '<>': [-1, 1],
};

/** Reads `pump`, `=Fitters`, `>5` or `<=1 Mar`. A bare `=` finds empty cells, and a bare `<>` the others. */
export function columnTest(sheet: Sheet, column: Column, filter: string): Typed<Test> {
  const [, sign = '', operand] = /^(<>|[<>]=?|=)?\s*(.*)$/s.exec(filter.trim()) as RegExpExecArray;
  const { number, read } = column;
  if (number && read && operand !== '') {
    const bound = read(operand, sheet.clock);
    if ('error' in bound) return bound;
    const test: Test = (entry) => {
      const value = entry.isGroup ? undefined : number(sheet, entry);
      if (value === undefined) return sign === '<>' && !entry.isGroup;
      return SIGNS[sign || '='].includes(Math.sign(Math.round((value - bound.value) * 1e6)));
    };
    return { value: test };
  }
  const sought = foldText(operand);
  const test: Test = (entry) => {
    if (!hasCell(column, entry)) return false;
    const text = foldText(cellText(sheet, entry, column));
    if (sign) return SIGNS[sign].includes(Math.sign(NATURAL.compare(text, sought)));
    // Row 3 is not among the links `13, 30`.
    const isRow = column.kind === 'links' && /^\d+$/.test(sought);
    return isRow ? text.split(', ').some((link) => parseInt(link) === Number(sought)) : text.includes(sought);
  };
  return { value: test };
}

/** The rows that fail a column's filter, or lack one of the words in their name, id, crew and groups. */
export function hiddenBy(sheet: Sheet, search: string, filters: ReadonlyMap<string, string>): Set<string> {
  const columns = allColumns(sheet);
  const tests = columns.flatMap((column) => {
    const filter = filters.get(column.key);
    const test = filter === undefined ? undefined : columnTest(sheet, column, filter);
    return test && 'value' in test ? test.value : [];
  });
  const words = foldText(search).split(/\s+/).filter(Boolean);
  const searched = columns.filter(({ kind }) => kind === 'text');
  const groupTexts = new Map<Entry | undefined, string>();
  const hasWords: Test = (entry) => {
    const own = foldText(searched.map((column) => cellText(sheet, entry, column)).join(' '));
    const text = `${groupTexts.get(entry.parent) ?? ''} ${own}`;
    if (entry.isGroup) groupTexts.set(entry, text);
    return words.every((word) => text.includes(word));
  };
  if (words.length > 0) tests.unshift(hasWords);
  return new Set(
    sheet.outline.entries.filter((entry) => !tests.every((test) => test(entry))).map(({ id }) => id),
  );
}
