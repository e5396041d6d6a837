import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Command } from 'commander';
import { checkFileSize } from '../formats/file-size.ts';
import type { Choices, ImportOptions, PlanFile } from '../formats/imported.ts';
import { isJson, readJsonPlan } from '../formats/json/plan-file.ts';
import { groupNotes } from '../formats/notes.ts';
import type { Plan } from '../plan/plan.ts';
import { describeProblem, listProblems, MOST_LISTED, PlanError, type Problem } from '../plan/problems.ts';
import { countOf, messageOf } from '../plan/text.ts';
import { flagHints, importOptionsOf } from './import-options.ts';
import { tell } from './terminal.ts';

export const FILE_HELP = 'a plan, table or project file, or - for standard input';

const MOST_CAUSES = 25;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file.',
  EISDIR: 'this is a folder, not a file.',
  EACCES: 'you may not read this file.',
};

export async function readBytes(file: string): Promise<Uint8Array> {
  if (file !== '-') checkFileSize((await stat(file)).size);
  const chunks: Buffer[] = [];
  let size = 0;
  // A pipe or a device has no size to check beforehand.
  for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
    checkFileSize((size += (chunk as Buffer).length));
    chunks.push(chunk as Buffer);
  }
  return Buffer.concat(chunks);
}

/** A few notes are listed, and many are summed up by cause. */
function noteLines(notes: readonly Problem[], listsAll: boolean): string[] {
  const lineOf = (note: Problem): string => [describeProblem(note), ...flagHints([note])].join(' ');
  if (listsAll || notes.length <= MOST_LISTED) return notes.map(lineOf);
  const groups = groupNotes(notes);
  const lines = groups
    .slice(0, MOST_CAUSES)
    .map((group) => lineOf(group[0]) + (group.length > 1 ? ` (And ${group.length - 1} more like it.)` : ''));
  return lines.length < notes.length
    ? [...lines, `Add --all-notes to list all ${countOf(notes.length, 'note')}.`]
    : lines;
}

interface Reading {
  /** The flags are meant for another file, unless this one is a table or a project file too. */
  skipsOptionsForJson?: boolean;
  /** Gives options for a second reading, from the choices that the first offers. The flags overrule them. */
  recall?: (choices: Choices | undefined) => ImportOptions | undefined;
}

async function read(bytes: Uint8Array, options: ImportOptions, how: Reading): Promise<PlanFile> {
  // The other readers take most of a second to load.
  if (isJson(bytes) && (how.skipsOptionsForJson || Object.keys(options).length === 0))
    return readJsonPlan(bytes);
  const { readPlan } = await import('../formats/read-plan.ts');
  const first = readPlan(bytes, options);
  const recalled = how.recall?.(first.choices);
  return recalled ? readPlan(bytes, { ...recalled, ...options }) : first;
}

/** Reads a plan in any format and prints its notes. */
export function loadPlan(
  file: string,
  command: Command,
  how: Reading = {},
): Promise<{ plan: Plan; bytes: Uint8Array }> {
  return loadFile(file, async (bytes, name) => {
    const { plan, notes } = await read(bytes, importOptionsOf(command), how);
    for (const line of noteLines(notes, command.getOptionValue('allNotes') === true))
      tell(`${name}: note: ${line}`);
    return { plan, bytes };
  });
}

/** Puts the file's name before every error. */
export async function loadFile<T>(
  file: string,
  read: (bytes: Uint8Array, name: string) => T | Promise<T>,
): Promise<T> {
  const name = file === '-' ? 'standard input' : file;
  try {
    return await read(await readBytes(file), name);
  } catch (error) {
    const lines =
      error instanceof PlanError
        ? [...listProblems(error.problems), ...flagHints(error.problems)]
        : [CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)];
    throw new Error(lines.map((line) => `${name}: ${line}`).join('\n'), { cause: error });
  }
}
