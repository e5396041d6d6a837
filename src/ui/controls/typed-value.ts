import { MAX_WEIGHT, MIN_WEIGHT } from '../../plan/limits.ts';
import { parseNumber } from '../../plan/time/numbers.ts';
import type { Reader } from '../../plan/typed.ts';

export const readName: Reader<string | undefined> = (text) => ({ value: text.trim() || undefined });

export function numberReader(least: number, most: number): Reader<number> {
  return (text) => {
    const number = parseNumber(text);
    if ('error' in number) return number;
    if (number.value < least)
      return {
        error:
          least === 0
            ? 'This cannot be negative.'
            : `The least is ${least.toLocaleString('en', { maximumFractionDigits: 4 })}.`,
      };
    return number.value > most ? { error: `The most is ${most.toLocaleString('en')}.` } : number;
  };
}

export const readWeight = numberReader(MIN_WEIGHT, MAX_WEIGHT);

/** An empty field removes the value. */
export function optional<T>(read: Reader<T>): Reader<T | undefined> {
  return (text) => (text.trim() === '' ? { value: undefined } : read(text));
}

export const MOST_AMOUNT = 1e9;

/** A capacity or a demand. */
export const readAmount = numberReader(0, MOST_AMOUNT);
