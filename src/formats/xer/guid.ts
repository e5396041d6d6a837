import { textOf, type Fields } from '../projects/fields.ts';

/** An XER file has a GUID's bytes in base 64, in the order in which Windows keeps them. */
const GROUPS = [
  [3, 2, 1, 0],
  [5, 4],
  [7, 6],
  [8, 9],
  [10, 11, 12, 13, 14, 15],
];

/** In one spelling, such as `18C2DB87-F398-E840-8007-01FC777A5665`, whether it comes from XER or from XML. */
export function guidOf(row: Fields | undefined): string | undefined {
  const text = textOf(row, 'guid');
  if (!text || !/^[a-z\d+/]{22}(==)?$/i.test(text)) return text?.replace(/[{}]/g, '').toUpperCase();
  const bytes = atob(text);
  const hex = (at: number): string => bytes.charCodeAt(at).toString(16).padStart(2, '0');
  return GROUPS.map((group) => group.map(hex).join(''))
    .join('-')
    .toUpperCase();
}
