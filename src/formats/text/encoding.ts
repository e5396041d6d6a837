import { PlanError, refuse } from '../../plan/problems.ts';
import { quote } from '../../plan/text.ts';
import type { Choice } from '../imported.ts';
import { Notes } from '../notes.ts';
import { CODE_PAGES, likelyCodePage } from './code-pages.ts';
import { decodeStrictly, lineAt, utf16Order } from './decode.ts';

const ENCODINGS: Record<string, string> = {
  'utf-8': 'Unicode (UTF-8)',
  'utf-16le': 'Unicode (UTF-16)',
  'utf-16be': 'Unicode (UTF-16, big-endian)',
  ...CODE_PAGES,
};

const NICKNAMES: Record<string, string> = {
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
  utf16: 'utf-16le',
  'latin-1': 'windows-1252',
};

/** The standard name for a label such as `latin1` or `SJIS`; undefined when there is no such encoding. */
export function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(NICKNAMES[label.toLowerCase()] ?? label).encoding;
  } catch {
    return undefined;
  }
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  const text = decodeStrictly(bytes, encoding);
  if (text !== undefined) return text;
  const loose = new TextDecoder(encoding).decode(bytes);
  const cause = `this cannot be read as ${ENCODINGS[encoding] ?? encoding}. The file is cut short, or in another or a mixed encoding; choose its encoding, or save it as UTF-8.`;
  throw new PlanError([{ place: lineAt(loose, loose.indexOf('\ufffd')), cause, option: 'encoding' }]);
}

/** Legacy text forms valid UTF-8 only now and then, by chance. */
function isDamagedUtf8(bytes: Uint8Array): boolean {
  const loose = new TextDecoder().decode(bytes);
  let [sound, broken] = [0, 0];
  for (let at = 0; at < loose.length; at++) {
    const code = loose.charCodeAt(at);
    if (code === 0xfffd) broken++;
    else if (code > 0x7f) sound++;
  }
  return sound > 2 * broken || /[a-zA-Z][à-ü][a-z]/.test(loose);
}

function guess(bytes: Uint8Array, notes: Notes): [encoding: string, text: string] {
  const encoding = isDamagedUtf8(bytes) ? 'utf-8' : likelyCodePage(bytes);
  const text = decodeAs(bytes, encoding);
  const at = text.search(/[^\0-\x7f]/);
  const word =
    (/\p{L}*$/u.exec(text.slice(Math.max(0, at - 15), at))?.[0] ?? '') +
    (/^.\p{L}*/u.exec(text.slice(at, at + 15))?.[0] ?? '');
  notes.add(
    'encoding-guessed',
    `the file is not UTF-8, so it was read as ${ENCODINGS[encoding]}. If ${quote(word)} is wrong here, choose another encoding.`,
    lineAt(text, at),
  );
  return [encoding, text];
}

export interface EncodingHints {
  /** The planner's choice, which overrules all else. */
  encoding?: string;
  /** What the file says of itself, as in an XML declaration. */
  declared?: string;
}

function decode(
  bytes: Uint8Array,
  { encoding, declared }: EncodingHints,
  notes: Notes,
): [encoding: string, text: string] {
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8' : utf16Order(bytes);
  const known = encoding
    ? (encodingNamed(encoding) ?? refuse(`There is no encoding called ${quote(encoding)}.`))
    : marked;
  if (known) return [known, decodeAs(bytes, known)];
  if (bytes.includes(0)) refuse('This is not a text file.');
  // Editors save as UTF-8 and leave an old declaration standing.
  const utf8 = decodeStrictly(bytes, 'utf-8');
  if (utf8 !== undefined) return ['utf-8', utf8];
  const claimed = declared && encodingNamed(declared);
  return claimed && !claimed.startsWith('utf-') ? [claimed, decodeAs(bytes, claimed)] : guess(bytes, notes);
}

/** Reads text in any encoding that planners' files come in, with a note whenever that takes a guess. */
export function decodeAny(
  bytes: Uint8Array,
  hints: EncodingHints,
  notes: Notes,
): { text: string; choice: Choice } {
  const [chosen, text] = decode(bytes, hints, notes);
  return { text, choice: encodingChoice(chosen) };
}

/** `chosen` is empty when no encoding was found that fits. */
export function encodingChoice(chosen: string): Choice {
  const labels = Object.entries({ ...ENCODINGS, ...(chosen && { [chosen]: ENCODINGS[chosen] ?? chosen }) });
  return { chosen, values: labels.map(([value, label]) => ({ value, label })) };
}
