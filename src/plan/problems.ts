import { countOf, joinWithArrows, quote } from './text.ts';

export type Path = readonly (string | number)[];

/** Something wrong or doubtful in the input. */
export interface Problem {
  /** Where it is, in words; empty when it concerns the whole input. */
  place: string;
  cause: string;
  /** The same place as keys into the document. */
  path?: Path;
  /** Of a note: its kind, which stays the same when its wording changes. */
  code?: string;
  /** Of a problem in an imported file: the option that would settle it. */
  option?: string;
}

export const MOST_LISTED = 10;

export function describeProblem({ place, cause }: Problem): string {
  return place ? `${place}: ${cause}` : cause;
}

export function listProblems(problems: readonly Problem[]): string[] {
  const lines = problems.slice(0, MOST_LISTED).map(describeProblem);
  const rest = problems.length - lines.length;
  return rest > 0 ? [...lines, `…and ${countOf(rest, 'other')}.`] : lines;
}

/** The input is not a valid plan. */
export class PlanError extends Error {
  override name = 'PlanError';
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(listProblems(problems).join('\n'));
    this.problems = problems;
  }
}

export function refuse(cause: string, place = ''): never {
  throw new PlanError([{ place, cause }]);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function valueAt(document: unknown, path: Path): unknown {
  return path.reduce<unknown>(
    (value, key) => (value as Record<string, unknown> | undefined)?.[key],
    document,
  );
}

/** Names the place both ways: as a path for those who edit the file, and by id for those who know the plan. */
export function problemAt(document: unknown, path: Path, cause: string): Problem {
  const keys = path.map((key, at) => (typeof key === 'number' ? `[${key}]` : at ? `.${key}` : key)).join('');
  const record = path.length >= 2 ? valueAt(document, path.slice(0, 2)) : undefined;
  return { path, cause, place: keys + identify(String(path[0]), record) };
}

function identify(list: string, record: unknown): string {
  if (!isRecord(record)) return '';
  const { id, from, to } = record;
  if (list === 'links') {
    return typeof from === 'string' && typeof to === 'string'
      ? ` (link ${joinWithArrows([from, to].map(quote))})`
      : '';
  }
  return typeof id === 'string' && id ? ` (${list.slice(0, -1)} ${quote(id)})` : '';
}
