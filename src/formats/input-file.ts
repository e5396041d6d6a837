// A file that is being opened: its bytes, and the few facts by which the formats tell their own files.
import { checkFileSize } from './file-size.ts';
import type { ImportOptions, PlanFile } from './imported.ts';
import { Notes } from './notes.ts';
import { headOf } from './text/decode.ts';
import { decodeAny } from './text/encoding.ts';
import { declaredEncoding, rootName } from './text/xml.ts';
import { isZip, listZip } from './xlsx/zip.ts';

export interface InputFile {
  bytes: Uint8Array;
  /** The beginning of the file, as text. */
  head: string;
  /** Of XML: the name of the root element. */
  root?: string;
  /** Of a zip: the paths of the files in it, in lower case. */
  zipped?: string[];
}

export function inputFile(bytes: Uint8Array): InputFile {
  checkFileSize(bytes.length);
  const head = headOf(bytes);
  return { bytes, head, root: rootName(head), zipped: isZip(bytes) ? [...listZip(bytes).keys()] : undefined };
}

/** The share of the time that parsing takes; making the plan takes the rest. */
const PARSING = 0.7;

/** Decodes a planning tool's file for `read`, and adds the notes on its text and the choice of its encoding. */
export function readAsText(
  { bytes, head }: InputFile,
  { encoding, onProgress }: ImportOptions,
  read: (text: string, reports: { notes: Notes; onProgress: (fraction: number) => void }) => PlanFile,
): PlanFile {
  const notes = new Notes();
  const { text, choice } = decodeAny(bytes, { encoding, declared: declaredEncoding(head) }, notes);
  const file = read(text, { notes, onProgress: (fraction) => onProgress?.(PARSING * fraction) });
  onProgress?.(1);
  return { ...file, notes: [...notes.all, ...file.notes], choices: { ...file.choices, encoding: choice } };
}
