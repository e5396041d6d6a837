// A spreadsheet changes some texts when it opens a CSV, such as 007 into 7, and our own reader trims spaces.
// In the plan's CSV such a text is protected by writing it as a JSON string.
import { foldText, monthsNamed } from '../../plan/time/words.ts';

const FRAGILE = [
  /^$|^[\s\u200b]|[\s\u200b]$|^".*"$/s,
  /(?!\n)[\p{Cc}\p{Cs}]/u,
  // Dates, times, percentages, sums of money and truth values, as Excel sees them.
  /^\d+(?:[-/:]\d+){1,2}$|^[$€£(]?[\d.,]+[%)]$|^[$€£][\d.,]+$|^\d{1,3}(?:[, ]\d{3})+$/,
  /^(?:true|false|wahr|falsch|waar|onwaar|vrai|faux|verdadero|falso)$|^\d+,\d+$|^[\d.,]+ [€%]$/i,
  /^[\d:]+ ?[ap]m$|^\d{4}-\d\d-\d\d[T ][\d:]+$|^\d+ \d+\/\d+$/i,
];

/** What the header of each table below the tasks begins with. */
export const SIDE_HEADER = /^(?:setting|from|(?:group|crew|resource) id)$/i;

/** `007` would lose its zeros, `1.10` would become `1.1`, and a long number would be rounded. */
function isFragileNumber(text: string): boolean {
  return /^[\d.]+(?:e[+-]?\d+)?$/i.test(text) && +text >= 0 && (String(+text) !== text || text.length > 11);
}

/** `Mar 3` and `3 Mrz`, but not `Marker 3`. */
function isDayOfMonth(text: string): boolean {
  const [, before, word, after] = /^(\d+\.?[ -])?(\p{L}+)([ -]\d+)?$/u.exec(text) ?? [];
  return Boolean(before ?? after) && monthsNamed(foldText(word)).length > 0;
}

export function protect(text: string): string {
  const isFragile =
    isFragileNumber(text) ||
    isDayOfMonth(text) ||
    SIDE_HEADER.test(text) ||
    FRAGILE.some((pattern) => pattern.test(text));
  return isFragile ? JSON.stringify(text) : text;
}

/** Where the decimal mark is a comma, a spreadsheet takes `1.2` and `1.2.3` for dates and `1.200` for 1200. */
export function protectDotted<T>(cell: T): T | string {
  return typeof cell === 'string' && /^\d+(?:\.\d+){1,2}\.?$/.test(cell) ? JSON.stringify(cell) : cell;
}

export function unprotect(cell: string): string {
  if (!cell.startsWith('"') || !cell.endsWith('"')) return cell;
  try {
    const text = JSON.parse(cell) as string;
    return protectDotted(protect(text)) === cell ? text : cell;
  } catch {
    return cell;
  }
}
