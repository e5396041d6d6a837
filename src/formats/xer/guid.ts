import { guidText } from '../guid.ts';
import { textOf, type Fields } from '../projects/fields.ts';

const BASE_64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** In one spelling, such as `18C2DB87-F398-E840-8007-01FC777A5665`, whether it comes from XER or from XML. */
export function guidOf(row: Fields | undefined): string | undefined {
  const text = textOf(row, 'guid');
  if (!text || !/^[a-z\d+/]{22}(==)?$/i.test(text)) return text?.replace(/[{}]/g, '').toUpperCase();
  // An XER file has the bytes in base 64.
  const bits = [...text.slice(0, 22)]
    .map((sign) => BASE_64.indexOf(sign).toString(2).padStart(6, '0'))
    .join('');
  return guidText((at) => parseInt(bits.slice(8 * at, 8 * at + 8), 2));
}
