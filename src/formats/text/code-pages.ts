// Which legacy code page some bytes are most likely in.
import { analyse } from 'chardet';
import {
  ALPHABETS,
  COMMON_HANGUL,
  COMMON_HANZI,
  COMMON_LETTERS,
  MISPLACED,
} from '../../plan/words/letters.ts';
import { decodeStrictly } from './decode.ts';

export const CODE_PAGES: Record<string, string> = {
  'windows-1252': 'Western European (Windows-1252)',
  'windows-1250': 'Central European (Windows-1250)',
  'windows-1254': 'Turkish (Windows-1254)',
  'windows-1257': 'Baltic (Windows-1257)',
  macintosh: 'Western European (Mac)',
  'windows-1251': 'Cyrillic (Windows-1251)',
  'koi8-r': 'Cyrillic (KOI8-R)',
  'windows-1253': 'Greek (Windows-1253)',
  'windows-1255': 'Hebrew (Windows-1255)',
  'windows-1256': 'Arabic (Windows-1256)',
  'windows-874': 'Thai (Windows-874)',
  shift_jis: 'Japanese (Shift-JIS)',
  'euc-jp': 'Japanese (EUC-JP)',
  'euc-kr': 'Korean (EUC-KR)',
  gbk: 'Simplified Chinese (GBK)',
  big5: 'Traditional Chinese (Big5)',
};

const SAMPLE_BYTES = 20_000;

const TWO_BYTE_PAGES = ['shift_jis', 'euc-kr', 'gbk', 'euc-jp', 'big5'];
const SIGN = /[\u00a0€£§©®°±²³µ·¼½¾×«»¿¡ºª–—‘’“”„…•™øØ]/;

/** Only the words that are not ASCII, since the rest says nothing and drowns what does. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  const isInWord = (at: number): boolean => bytes[at] >= 0x40;
  for (let at = 0; at < bytes.length && sample.length < SAMPLE_BYTES; at++) {
    if (bytes[at] < 0x80) continue;
    for (let back = 0; back < 20 && isInWord(at - 1); back++) at--;
    while (isInWord(at) && sample.length < 2 * SAMPLE_BYTES) sample.push(bytes[at++]);
    sample.push(0x20);
  }
  return Uint8Array.from(sample);
}

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

function latinFit(text: string, alphabets: readonly string[]): number {
  const found = [...text.matchAll(/[^\0-\x7f]/g)];
  const isLetter = (character = ''): boolean => /\p{L}/u.test(character);
  const fits = alphabets.map((alphabet) =>
    found.reduce((total, { 0: character, index }) => {
      const [before = '', after = ''] = [text[index - 1], text[index + 1]];
      if (/^(\p{Ll}\p{Lu}|\p{L}\p{Lu}\p{Ll})/u.test(before + character + after)) return total;
      const isInside = isLetter(before) && isLetter(after) && !'’–\u00a0'.includes(character);
      if (SIGN.test(character) && !isInside) return total + 1;
      // A letter on its own says little about the language.
      const isInWord = isLetter(before) || isLetter(after);
      if (isInWord && [...character.toLowerCase()].some((letter) => alphabet.includes(letter)))
        return total + 1;
      return total + (isLetter(character) ? 0.6 : 0);
    }, 0),
  );
  // Accented letters seldom come three in a row.
  const crowded = text.match(/[^\0-\x7f]{3,}/g)?.join('').length ?? 0;
  return (Math.max(...fits) - crowded * 0.8) / found.length;
}

/** The share of characters that lie where a code page keeps those in everyday use. */
function twoByteFit(sample: Uint8Array, text: string, page: string): number {
  const isEveryday = (lead: number, trail: number): boolean => {
    if (page === 'shift_jis') return lead <= 0x83 || (lead >= 0x88 && lead <= 0x98);
    if (page === 'big5') return lead >= 0xa1 && lead <= 0xc6;
    const [lastSign, last] = { 'euc-kr': [0xa3, 0xc8], gbk: [0xa3, 0xd7] }[page] ?? [0xa5, 0xcf];
    return trail > 0xa0 && lead > 0xa0 && (lead <= lastSign || (lead >= 0xb0 && lead <= last));
  };
  let [all, everyday, lowEnds] = [0, 0, 0];
  for (let at = 0; at < sample.length; at++) {
    if (sample[at] < 0x80) continue;
    all++;
    if (isEveryday(sample[at], sample[++at])) everyday++;
    if (sample[at] < 0x80) lowEnds++;
  }
  // Korean has spaces, and more of its common syllables than the same bytes have common Chinese characters.
  const hanzi = page === 'euc-kr' ? count(decodeStrictly(sample, 'gbk') ?? '', COMMON_HANZI) : 0;
  const least = Math.max(hanzi + 1, all * (/[가-힣]{8}/.test(text) ? 0.6 : 0.4));
  // Japanese has kana, and in Big5 two characters in five end in a byte that GBK's everyday ones never have.
  const isUnlikely =
    (page === 'euc-kr' && count(text, COMMON_HANGUL) < least) ||
    (page === 'big5' && all > 5 && lowEnds === 0) ||
    (page === 'euc-jp' && !/[ぁ-ヶ]/.test(text));
  return (everyday - count(text, /[a-z][^\0-\x7f](?![^\0-\x7f])/gi) * 0.5) / all - (isUnlikely ? 0.1 : 0);
}

function scriptFit(text: string, common: RegExp): number {
  const all = count(text, /[^\0-\x7f]/g);
  const odd = count(text, MISPLACED);
  return Math.min(0.97, count(text.toLowerCase(), common) / all / 0.7) - odd / all;
}

/** On a few words chardet alone is often wrong, so it only settles what the alphabets leave close. */
export function likelyCodePage(bytes: Uint8Array): string {
  const sample = sampleOf(bytes);
  const confidence = new Map(
    analyse(sample).map(({ name, confidence }) => [name.toLowerCase().replace('gb18030', 'gbk'), confidence]),
  );
  let best = { page: 'windows-1252', fit: -Infinity };
  for (const page of [...Object.keys(ALPHABETS), ...TWO_BYTE_PAGES, ...Object.keys(COMMON_LETTERS)]) {
    const text = decodeStrictly(sample, page);
    if (text === undefined) continue;
    const fit =
      page in ALPHABETS
        ? latinFit(text, ALPHABETS[page]) + (page === 'windows-1252' ? 0.08 : 0)
        : (page in COMMON_LETTERS ? scriptFit(text, COMMON_LETTERS[page]) : twoByteFit(sample, text, page)) +
          (confidence.get(page) ?? 0) / 2000;
    if (fit > best.fit) best = { page, fit };
  }
  return best.page;
}
