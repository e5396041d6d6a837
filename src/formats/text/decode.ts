import { refuse } from '../../plan/problems.ts';
import { Notes } from '../notes.ts';

export function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [first, second] = bytes;
  // Without a byte-order mark, the zero half of the first character gives the order away.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  // A Japanese or Russian first character has no zero half, but the separators and digits after it do.
  const zeros = [0, 0];
  bytes.subarray(0, 400).forEach((byte, at) => byte === 0 && zeros[at % 2]++);
  const order = zeros[1] > 4 * zeros[0] ? 'utf-16le' : zeros[0] > 4 * zeros[1] ? 'utf-16be' : undefined;
  return order && /[,;\t].*[\r\n]/.test(new TextDecoder(order).decode(bytes.subarray(0, 400)))
    ? order
    : undefined;
}

/** Enough of a file's beginning to tell its format by. Bytes that are not text do no harm. */
export function headOf(bytes: Uint8Array): string {
  return new TextDecoder(utf16Order(bytes) ?? 'utf-8').decode(bytes.subarray(0, 64 * 1024));
}

export function lineAt(text: string, at: number): string {
  let line = 1;
  for (let end = text.indexOf('\n'); end >= 0 && end < at; end = text.indexOf('\n', end + 1)) line++;
  return `line ${line}`;
}

/** Undefined when the bytes are not valid in that encoding. */
export function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Node 20 takes a Latin-1 shortcut, which garbles € and curly quotes, unless it is asked to stream.
    return encoding === 'utf-8'
      ? decoder.decode(bytes)
      : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** What other scripts, and pieces of UTF-8, look like when they are read as Windows-1252. */
const NOT_WESTERN = /[^\0-\x7f]{3}|[ÂÃ][\xa0-\xbf]|[\x81\x8d\x8f\x90\x9dƒ]/;

/**
 * For JSON, which opens with no preview in which to correct a guess. Text that is neither UTF-8 nor UTF-16 is
 * read as Windows-1252 if it can be that, with a note, and is otherwise refused.
 */
export function decodeText(bytes: Uint8Array, notes: Notes): string {
  const utf16 = utf16Order(bytes);
  const text = decodeStrictly(bytes, utf16 ?? 'utf-8');
  if ((text === undefined && utf16) || (text?.includes('\0') ?? bytes.includes(0))) {
    refuse('This is not UTF-8 or UTF-16 text. Leeway opens plans saved as JSON.');
  }
  if (text !== undefined) return text;

  const guess = decodeStrictly(bytes, 'windows-1252') ?? '';
  const garbled = guess.search(NOT_WESTERN);
  if (garbled >= 0)
    refuse('the text is in an unknown or mixed encoding. Save the file as UTF-8.', lineAt(guess, garbled));
  const at = guess.search(/[^\0-\x7f]/);
  notes.add(
    'encoding-guessed',
    `the file is not UTF-8, so it was read as Windows-1252. If "${guess[at]}" is wrong here, save the file as UTF-8.`,
    lineAt(guess, at),
  );
  return guess;
}
