import { MAX_FILE_BYTES } from '../plan/limits.ts';
import { refuse } from '../plan/problems.ts';

export const MEGABYTE = 1024 * 1024;

/** Lets callers refuse a file before they load it. */
export function checkFileSize(byteCount: number): void {
  if (byteCount <= MAX_FILE_BYTES) return;
  refuse(`The file is ${Math.ceil(byteCount / MEGABYTE)} MB; the limit is ${MAX_FILE_BYTES / MEGABYTE} MB.`);
}
