// The ids by which MS Project knows the rows of a plan that came from there, so that it can merge them into that project.
import { importRecordOf, lastingIdsOf } from '../../plan/imported-from.ts';
import { outlineOf } from '../../plan/outline.ts';
import type { Plan } from '../../plan/plan.ts';
import type { RowIds } from './write-tasks.ts';

/** The project goes on numbering its own new rows, and a row that was added in Leeway must not overwrite one of them. */
const ROOM_FOR_NEW_ROWS = 10_000;

const serialOf = (text = ''): number | undefined => (/^[1-9]\d{0,8}$/.test(text) ? Number(text) : undefined);

export function writableGuid(text: unknown): string | undefined {
  return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.exec(String(text))?.[0];
}

/** In the order of the outline. */
export function masterIds(plan: Plan): RowIds[] {
  const record = importRecordOf(plan);
  const { entries } = outlineOf(plan);
  const known = entries.map(({ id, isGroup }) => lastingIdsOf(record, isGroup ? 'group' : 'task', id));
  let last = ROOM_FOR_NEW_ROWS + known.reduce((most, ids) => Math.max(most, serialOf(ids?.key) ?? 0), 0);
  const taken = new Set<number>();
  // The ids are the project's row numbers, with gaps for its blank and inactive rows, unless rows were added or moved.
  const numbers = entries.map(({ id }) => serialOf(id) ?? 0);
  const isNumbered = numbers.every((number, at) => number > (numbers[at - 1] ?? 0));
  return known.map((ids, at) => {
    const own = serialOf(ids?.key);
    const UID = own === undefined || taken.has(own) ? ++last : own;
    taken.add(UID);
    return { UID, GUID: writableGuid(ids?.guid), ID: isNumbered ? numbers[at] : at + 1 };
  });
}
