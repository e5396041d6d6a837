// Typed fields of a record, be it an XML element or a row of a table. A bad one is refused with its place.
import { refuse } from '../../plan/problems.ts';
import { quote } from '../../plan/text.ts';
import { DAY, parseIso } from '../../plan/time/wall-time.ts';

export interface Fields {
  name: string;
  line: number;
  fields: { get(field: string): string | undefined };
  /** What the file calls a field, where the reader knows it by another name. */
  nameOf?(field: string): string;
}

/** Trimmed, and undefined when blank. */
export function textOf(record: Fields | undefined, field: string): string | undefined {
  return record?.fields.get(field)?.trim() || undefined;
}

export function refuseField(record: Fields, field: string, form: string): never {
  const text = textOf(record, field);
  return refuse(
    `${record.nameOf?.(field) ?? field} must be ${form}, but is ${text === undefined ? 'missing' : quote(text)}.`,
    `line ${record.line}, ${record.name}`,
  );
}

export function fieldReader<T>(
  form: string,
  parse: (text: string) => T | undefined,
): (record: Fields | undefined, field: string) => T | undefined {
  return (record, field) => {
    const text = textOf(record, field);
    return record && text !== undefined ? (parse(text) ?? refuseField(record, field, form)) : undefined;
  };
}

/** These formats never part thousands, so a comma is a decimal mark. */
function parseDecimal(text: string): number | undefined {
  const value = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(text)
    ? Number(text.replace(',', '.'))
    : NaN;
  return Math.abs(value) < 1e15 ? value : undefined;
}

export const numberOf = fieldReader('a number', parseDecimal);

export const amountOf = fieldReader('a number, 0 or more', (text) =>
  text.startsWith('-') ? undefined : parseDecimal(text),
);

export const flagOf = fieldReader('1 or 0', (text) =>
  /^(1|true|y|yes)$/i.test(text) ? true : /^(0|false|n|no)$/i.test(text) ? false : undefined,
);

/** A plan's dates are those on the wall, so a time zone is passed over. */
const withoutZone = (text: string): string => text.replace(/(:\d\d)(\.\d+)?(Z|[+-]\d\d:?\d\d)?$/, '$1');

const anyDateOf = fieldReader('a date such as 2027-03-01', (text) =>
  text === 'NA' || text.startsWith('0001-01-01') ? -Infinity : parseIso(withoutZone(text)),
);

const YEAR_1901 = parseIso('1901-01-01') as number;

/** A wall time. Tools write "no date" as NA, or as the first day of their own count: 1, 1899 or 1970. */
export function dateOf(record: Fields | undefined, field: string): number | undefined {
  const wall = anyDateOf(record, field);
  return wall === undefined || wall < YEAR_1901 || Math.abs(wall) < DAY ? undefined : wall;
}

export function codeOf<T>(record: Fields, field: string, meanings: Record<string, T>): T | undefined {
  const text = textOf(record, field)?.toLowerCase();
  if (text === undefined) return undefined;
  const codes = Object.keys(meanings);
  const code = codes.find((each) => each.toLowerCase() === text);
  return code === undefined ? refuseField(record, field, `one of ${codes.join(', ')}`) : meanings[code];
}

export function indexBy<T extends Fields>(records: readonly T[], field: string): Map<string | undefined, T> {
  const index = new Map(records.map((record) => [textOf(record, field), record]));
  index.delete(undefined);
  return index;
}
