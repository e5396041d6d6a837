// A cell's number as text. Only its format tells a date, a time or a percentage from a plain number.
import { DAY } from '../../plan/time/wall-time.ts';
import { foldText, unitAfterNumber } from '../../plan/time/words.ts';
import { serialDate } from '../tables/sheet.ts';

export type NumberWriter = (value: number) => string;

/** 9999-12-31. */
const LAST_SERIAL = 2_958_465;

/** Excel shows 15 digits, and stores 1.1 as 1.1000000000000001. */
const plain: NumberWriter = (value) =>
  String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));

function hoursAndMinutes(days: number): string {
  const minutes = Math.round(Math.abs(days) * DAY);
  return `${days < 0 ? '-' : ''}${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
}

/** The formats that have a number and no code, as far as their kind matters here. */
function builtIn(id: number): string {
  if (id === 9 || id === 10) return '0%';
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || id === 32 || id === 33) return 'h:mm';
  if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return 'yyyy';
  return id === 2 ? '0.00' : '';
}

export function numberWriter(id: number, custom: string | undefined, system: 1900 | 1904): NumberWriter {
  const [code] = (custom ?? builtIn(id)).replace(/general|standard/gi, '0').split(';');
  const symbols = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, '');
  // Text in a format is in quotes, or has a backslash before each letter.
  const literal = code.replace(
    /"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|[^ ]/g,
    (_, quoted, escaped) => quoted ?? escaped ?? ' ',
  );
  const word = /\p{L}+(?: \p{L}{4,})?/u.exec(literal)?.[0] ?? '';
  const hasUnit = unitAfterNumber(foldText(word)) !== undefined;
  // With a unit and no month, as in d"d" h"h", the days are a duration.
  if (hasUnit && /^\W*d/i.test(symbols) && !/y|mmm|d\W*m/i.test(symbols))
    return (value) => (value < 367 ? `${plain(value)} days` : serialDate(value, system));
  if (/[dy]|mmm/i.test(symbols))
    return (value) => (value >= 1 && value <= LAST_SERIAL ? serialDate(value, system) : plain(value));
  if (/[hs]|\[m/i.test(symbols)) {
    // A time of day may be all that a cell shows of a full date.
    const isSpan = symbols.includes('[');
    return (value) => (isSpan || value < 367 ? hoursAndMinutes(value) : serialDate(value, system));
  }
  if (symbols.includes('%')) return (value) => `${plain(value * 100)}%`;
  if (hasUnit) return (value) => `${plain(value)} ${word}`;
  // Ids such as 007 and 1.10 exist only as a format.
  const [, whole, decimals = ''] = /^(0+)(?:\.(0{1,6}))?$/.exec(symbols) ?? [];
  if (whole === undefined) return plain;
  return (value) => {
    const shown = value.toFixed(decimals.length);
    if (value < 0 || Number(shown) !== Number(plain(value))) return plain(value);
    return shown.padStart(whole.length + (decimals ? decimals.length + 1 : 0), '0');
  };
}
