import { PlanError } from '../plan/problems.ts';
import type { FormatReader } from './format.ts';
import { READERS } from './formats.ts';
import type { ImportOptions, PlanFile } from './imported.ts';
import { inputFile } from './input-file.ts';
import { Notes } from './notes.ts';
import { TABLE_OPTIONS } from './tables/options.ts';
import { readTable, type Cells } from './tables/read-table.ts';

/** A plan or, for a table, its cells, which the preview can then read in several ways. */
export function readContent(bytes: Uint8Array, options: ImportOptions): PlanFile | Cells {
  const file = inputFile(bytes);
  return (READERS.find(({ recognises }) => recognises(file)) as FormatReader).read(file, options);
}

function withNoteOnUnusedOptions(file: PlanFile, options: ImportOptions): PlanFile {
  const unused = TABLE_OPTIONS.filter((name) => options[name] !== undefined).join(', ');
  const notes = new Notes();
  if (unused)
    notes.add('options-unused', `This file is not a table, so these options have no effect: ${unused}.`);
  return { ...file, notes: [...notes.all, ...file.notes] };
}

/** Reads a plan in any format, found from the content. Throws a `PlanError` that names each place and cause. */
export function readPlan(bytes: Uint8Array, options: ImportOptions = {}): PlanFile {
  const content = readContent(bytes, options);
  if ('plan' in content) return withNoteOnUnusedOptions(content, options);
  const { file, problems } = readTable(content, options);
  if (!file) throw new PlanError(problems);
  return file;
}
