import { refuse } from '../../plan/problems.ts';
import type { FormatReader } from '../format.ts';

export const SAVE_AS_XML =
  'In MS Project choose File > Save As, pick "XML Format (*.xml)", and open that file.';

/** Entries for files that Leeway knows and does not read. Opening one says what it is, and what to do instead. */
export function adviceOn(files: [recognises: FormatReader['recognises'], advice: string][]): FormatReader[] {
  return files.map(([recognises, advice]) => ({ recognises, read: () => refuse(advice) }));
}

/** `signature` sees each of the first 16 bytes as one character. */
export function beginsWith(signature: RegExp): FormatReader['recognises'] {
  return ({ bytes }) => signature.test(String.fromCharCode(...bytes.subarray(0, 16)));
}

/** The container of Office files from before 2007, and of every .mpp. */
// eslint-disable-next-line no-control-regex -- a signature is bytes
export const isCompoundFile = beginsWith(/^\xd0\xcf\x11\xe0/);
