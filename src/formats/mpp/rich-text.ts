// An .mpp keeps notes as RTF. Only their words matter here, as Leeway's own data can be among them.
import type { Bytes } from './bytes.ts';

/** A control word with its number, a byte in hex, an escaped sign, a brace, or plain text. */
const TOKEN = /\\([a-z]{1,32})(-?\d{1,10})? ?|\\'([\da-f]{2})|\\([^a-z])|([{}])|([^\\{}\r\n]+)/gi;
/** Each of these begins a group that holds no words of the note. */
const NO_WORDS = new Set(['*', 'fonttbl', 'colortbl', 'stylesheet', 'info', 'pict', 'object']);
const SIGNS = new Map([
  ['par', '\n'],
  ['line', '\n'],
  ['tab', '\t'],
  ['\\', '\\'],
  ['{', '{'],
  ['}', '}'],
]);

const western = new TextDecoder('windows-1252');

export function rtfText(note: Bytes | undefined): string | undefined {
  if (!note) return undefined;
  const [rtf] = western.decode(note.all()).split('\0', 1);
  let [text, depth, hiddenFrom, hasStandIn] = ['', 0, Infinity, false];
  for (const [, word, number, hex, sign, brace, plain] of rtf.matchAll(TOKEN)) {
    if (brace) depth += brace === '{' ? 1 : -1;
    if (depth < hiddenFrom) hiddenFrom = NO_WORDS.has(word ?? sign) ? depth : Infinity;
    if (depth >= hiddenFrom) continue;
    const found = hex ? western.decode(Uint8Array.of(parseInt(hex, 16))) : (plain ?? SIGNS.get(word ?? sign));
    // A character in Unicode is followed by one that stands in for it in older programs.
    text += word === 'u' ? String.fromCharCode(Number(number)) : (found ?? '').slice(Number(hasStandIn));
    hasStandIn = word === 'u';
  }
  return text;
}
