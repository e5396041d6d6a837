// Looks up the words for months, weekdays and units of time, which are listed in words/time.ts.
import { byWord } from '../lookups.ts';
import type { Unit } from '../plan.ts';
import {
  ELAPSED,
  FURTHER_WEEKDAY_WORDS,
  MONTH_WORDS,
  UNIT_WORDS,
  UNIT_WORDS_AFTER_NUMBER,
  WEEKDAY_WORDS,
  WORKING,
} from '../words/time.ts';

/** Unicode does not take these letters apart. */
const STROKED: Record<string, string> = { ł: 'l', đ: 'd', ı: 'i' };

/** Lower case without accents, so that two spellings of a word compare as equal. */
export function foldText(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}łđı]/gu, (sign) => STROKED[sign] ?? '')
    .trim();
}

const [MONTHS, WEEKDAYS, FURTHER_WEEKDAYS] = [MONTH_WORDS, WEEKDAY_WORDS, FURTHER_WEEKDAY_WORDS].map(
  (lists) => lists.map((names) => foldText(names).split(' ')),
);

function placesOf(word: string, lists: string[][]): number[] {
  return lists.flatMap((names, at) => (names.some((name) => name.startsWith(word)) ? [at] : []));
}

/** The months, from 0 for January, that a folded word can mean. The French `jui` can mean two. */
export const monthsNamed = (word: string): number[] => (word.length > 2 ? placesOf(word, MONTHS) : []);

/** The weekdays, from 0 for Monday, that a folded word can mean. */
export function weekdaysNamed(word: string): number[] {
  const days = placesOf(word, WEEKDAYS);
  return days.length > 0 ? days : placesOf(word, FURTHER_WEEKDAYS);
}

export type SpanUnit = Unit | 'month';

const UNITS = byWord<SpanUnit>(UNIT_WORDS, foldText);
const UNITS_AFTER_NUMBER = byWord<SpanUnit>(UNIT_WORDS_AFTER_NUMBER, foldText);

/** The unit that a word names on its own, as in a header: `Days`, `Std.` or `Arbeitstage`. */
export function unitNamed(word: string): SpanUnit | undefined {
  return UNITS.get(foldText(word).replace(WORKING, '').replace(/\.$/, ''));
}

/** The unit that folded words name after a number, as in `3 working days` or `3 edays`. */
export function unitAfterNumber(words: string): { unit: SpanUnit; isElapsed: boolean } | undefined {
  const named = (word: string): SpanUnit | undefined => UNITS.get(word) ?? UNITS_AFTER_NUMBER.get(word);
  const working = named(words) ?? named(words.replace(WORKING, '').replace(/\.$/, ''));
  const unit = working ?? named(words.replace(ELAPSED, ''));
  return unit && { unit, isElapsed: !working };
}
