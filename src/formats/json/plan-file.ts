// Leeway's own files, in JSON.
import { parsePlan } from '../../plan/parse.ts';
import { MOST_LISTED, PlanError, type Problem } from '../../plan/problems.ts';
import { checkFileSize, MEGABYTE } from '../file-size.ts';
import type { PlanFile } from '../imported.ts';
import { Notes } from '../notes.ts';
import { decodeText, headOf } from '../text/decode.ts';
import { lineFinder, parseJson } from './syntax.ts';

// Finding lines builds a syntax tree many times the size of the text.
const MOST_CHARACTERS_TO_LOCATE = 8 * MEGABYTE;

/** Also true of JSON that is broken or empty, as this reader has the best words for that. */
export function isJson(bytes: Uint8Array): boolean {
  const head = headOf(bytes)
    .trimStart()
    .replace(/^(?:\/\/.*\n\s*|\/\*[^]*?\*\/\s*)+/, '');
  return /^(?:$|\{(?!\\rtf)|\[\s*(?:$|[[\]{"\d]))/.test(head);
}

/** Reads a plan saved as JSON. Throws a `PlanError` that names each place and cause. */
export function readJsonPlan(bytes: Uint8Array, decode: typeof decodeText = decodeText): PlanFile {
  checkFileSize(bytes.length);
  const notes = new Notes();
  const text = decode(bytes, notes);
  try {
    const plan = parsePlan(parseJson(text), { onNote: (note) => notes.all.push(note) });
    return { plan, notes: withLines(notes.all, text) };
  } catch (error) {
    throw error instanceof PlanError
      ? new PlanError(withLines([...notes.all, ...error.problems], text))
      : error;
  }
}

/** Reads the bytes of any other JSON file. */
export function readJson(bytes: Uint8Array): unknown {
  checkFileSize(bytes.length);
  return parseJson(decodeText(bytes, new Notes()));
}

function withLines(problems: readonly Problem[], text: string): Problem[] {
  if (text.length > MOST_CHARACTERS_TO_LOCATE || !problems.some(({ path }) => path)) return [...problems];
  const lineOf = lineFinder(text);
  return problems.map((problem, at) => {
    const line = problem.path && at < MOST_LISTED ? lineOf(problem.path) : undefined;
    return line ? { ...problem, place: `line ${line}, ${problem.place}` } : problem;
  });
}
