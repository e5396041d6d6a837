import { isSameData } from '../../plan/patch.ts';
import type { Plan } from '../../plan/plan.ts';

/** Any field not named here is taken to matter, so a new field can never leave a stale answer standing. */
const IGNORED = new Set(['name', 'color', 'position', 'settings', 'version', 'sharing']);
const LISTS = new Set(['tasks', 'crews', 'calendars']);

function sameRecord(a: object, b: object, same: (key: string, a: unknown, b: unknown) => boolean): boolean {
  if (a === b) return true;
  const [left, right] = [a, b] as Record<string, unknown>[];
  return Object.keys({ ...a, ...b }).every((key) => IGNORED.has(key) || same(key, left[key], right[key]));
}

function sameList(a: readonly object[], b: readonly object[]): boolean {
  return (
    a.length === b.length && a.every((item, at) => sameRecord(item, b[at], (_, x, y) => isSameData(x, y)))
  );
}

/** Whether two plans give the same windows when they are solved in the same mode. */
export function isSameProblem(a: Plan, b: Plan): boolean {
  return sameRecord(
    a,
    b,
    (key, x, y) => x === y || (LISTS.has(key) && Array.isArray(x) && Array.isArray(y) && sameList(x, y)),
  );
}
