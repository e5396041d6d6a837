/** The order in which Windows keeps the bytes of a GUID. */
const GROUPS = [
  [3, 2, 1, 0],
  [5, 4],
  [7, 6],
  [8, 9],
  [10, 11, 12, 13, 14, 15],
];

/** Spells 16 bytes as `18C2DB87-F398-E840-8007-01FC777A5665`. */
export function guidText(byteAt: (index: number) => number): string {
  const hex = (index: number): string => byteAt(index).toString(16).padStart(2, '0').toUpperCase();
  return GROUPS.map((group) => group.map(hex).join('')).join('-');
}
