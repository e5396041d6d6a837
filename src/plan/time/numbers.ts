// Numbers with either decimal mark, and with thousands parted by the other mark, a space or an apostrophe.
import { quote } from '../text.ts';
import type { Typed } from '../typed.ts';

export type DecimalMark = 'point' | 'comma';

/** What is known of the decimal mark. It matters only for numbers such as 1,234 and 1.234. */
export interface DecimalRule {
  mark?: DecimalMark;
  /** The planner chose the mark, so a number that has the other is a fault. */
  isChosen?: boolean;
  /** 1.234 is a plain decimal here, though nothing is known of 1,234. */
  trustsPoints?: boolean;
}

/** The editor shows numbers with a point, so a typed point is a decimal mark. */
export const WHEN_TYPED: DecimalRule = { trustsPoints: true };

/** Finds a number without a sign. `numberValue` then decides what its marks mean. */
export const NUMBER = String.raw`(?:\d{1,3}(?:[ '’]\d{3})+(?!\d)|[.,]?\d+)(?:[.,]\d+)*[.,]?(?:e[+-]?\d+)?`;
const SIGNED_NUMBER = new RegExp(`^([+−-]?)(${NUMBER})$`, 'i');
const MARKED_NUMBER = /(?<![\p{L}\d.,])\d*[.,][\d.,]*\d/gu;
const SPELLINGS: Record<DecimalMark, RegExp> = {
  point: /^(?:\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d+)?$/,
  comma: /^(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?$/,
};

function marksThatFit(number: string): DecimalMark[] {
  return (['point', 'comma'] as const).filter((mark) => SPELLINGS[mark].test(number));
}

/** The mark that the numbers in these texts prove, unless they prove both or neither. */
export function provenDecimal(texts: Iterable<string>): DecimalMark | undefined {
  const proven = new Set<DecimalMark>();
  for (const text of texts) {
    // The commas of (6,12,18) part three estimates.
    if (!/[.,]/.test(text) || text.startsWith('(')) continue;
    for (const [number] of text.slice(0, 200).matchAll(MARKED_NUMBER)) {
      const marks = marksThatFit(number);
      if (marks.length === 1) proven.add(marks[0]);
    }
  }
  return proven.size === 1 ? [...proven][0] : undefined;
}

/** The value of a text that matches `NUMBER`. */
export function numberValue(text: string, { mark, isChosen, trustsPoints }: DecimalRule): Typed<number> {
  if (!/[^\de+-]/i.test(text)) return { value: Number(text) };
  const [number, exponent = 0] = text.replace(/[ '’]|[.,](?!\d)/g, '').split(/e/i);
  const marks = marksThatFit(number).filter((each) => !isChosen || each === mark);
  if (marks.length === 0)
    return { error: `${quote(number)} is not a number${isChosen ? ` with a decimal ${mark}` : ''}.` };
  const [point, comma] = [number.replaceAll(',', ''), number.replaceAll('.', '').replace(',', '.')].map(
    (plain) => Number(`${plain}e${exponent}`),
  );
  const isOpen = marks.length > 1 && point !== comma;
  const settled = !isOpen ? marks[0] : trustsPoints && number.includes('.') ? 'point' : mark;
  if (settled) return { value: settled === 'point' ? point : comma };
  const error = `${quote(number)} could be ${Math.min(point, comma)} or ${Math.max(point, comma)}.`;
  return { error, option: 'decimal' };
}

/** Full-width digits and odd spaces become plain ones. So would 2² become 22, which is why it gives nothing. */
export function withPlainDigits(text: string): string {
  return text.length > 200 || /\p{No}/u.test(text) ? '' : text.normalize('NFKC').trim();
}

export const NOT_A_NUMBER = 'Enter a number, such as 5 or 2.5.';

/** `error` is what to say of a text that is no number at all. */
export function readNumber(text: string, rule: DecimalRule, error: string): Typed<number> {
  const [, sign, digits] = SIGNED_NUMBER.exec(withPlainDigits(text)) ?? [];
  const number = digits === undefined ? { error } : numberValue(digits, rule);
  if ('error' in number) return number;
  if (!Number.isFinite(number.value)) return { error };
  return sign === '' || sign === '+' ? number : { value: 0 - number.value };
}

export const parseNumber = (typed: string): Typed<number> => readNumber(typed, WHEN_TYPED, NOT_A_NUMBER);
