// Where the rows of a table keep each field. The file says so itself, and each version of MS Project says otherwise.
// A row has two halves, each with a record of fixed size and a head that ends in one bit for each of its fields.
import type { Bytes } from './bytes.ts';

export type FieldPlace =
  | { in: 'record'; half: number; offset: number }
  | { in: 'head'; half: number; bit: number }
  /** With the texts and other values that only some rows have. */
  | { in: 'values' };

export interface FieldMap {
  places: Map<number, FieldPlace>;
  /** Of each half, in bytes. */
  headSizes: number[];
}

const ENTRY = { offset: 4, field: 12, type: 20 };
const ENTRY_SIZE = 28;
const NO_OFFSET = 0xffff;
const YES_OR_NO = [0x0b, 0x64];
/** Where the bits of a head begin. */
export const HEAD_BITS = 8;

/** `firstHalf` is the part of the map that MS Project repeats as a property of its own. */
export function readFieldMap(map: Bytes, firstHalf: Bytes): FieldMap {
  const [count, split] = [map, firstHalf].map(({ length }) => Math.floor(length / ENTRY_SIZE));
  const places = new Map<number, FieldPlace>();
  for (let index = 0; index < count; index++) {
    const entry = map.part(index * ENTRY_SIZE, ENTRY_SIZE);
    const [half, offset] = [Number(index >= split), entry.short(ENTRY.offset)];
    let place: FieldPlace = offset === NO_OFFSET ? { in: 'values' } : { in: 'record', half, offset };
    if (YES_OR_NO.includes(entry.short(ENTRY.type))) place = { in: 'head', half, bit: index - half * split };
    places.set(entry.short(ENTRY.field), place);
  }
  return { places, headSizes: [split, count - split].map((bits) => HEAD_BITS + (bits >> 3) + 1) };
}
