import type { ImportRecord } from '../plan/plan.ts';
import type { Choices, ImportOptions } from './imported.ts';

/**
 * The options that read a newer file as the last one was read, given the choices that a first reading offered.
 * Undefined if that reading will do. A choice that the file no longer has is left to the reader's guess.
 */
export function optionsAsBefore(
  record: ImportRecord | undefined,
  choices: Choices = {},
): ImportOptions | undefined {
  const { project, crewFrom } = record ?? {};
  const isAnother = (name: 'project' | 'crewFrom', wanted: string | undefined): boolean =>
    choices[name]?.chosen !== wanted && choices[name]?.values.some(({ value }) => value === wanted) === true;
  // The sources of crews that were offered are those of the project that was read.
  if (isAnother('project', project)) return { project, crewFrom };
  return isAnother('crewFrom', crewFrom) ? { crewFrom } : undefined;
}
