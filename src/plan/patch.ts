// The difference between two plans, as plain data. Edits share the records that they leave alone, so records
// are compared by identity, and a patch is about as large as what changed.
import type { Plan } from './plan.ts';

/** A stretch of a new list: a run of the old list's records, or records that the old list lacks. */
type Piece = { from: number; count: number } | { items: unknown[] };

/** Every field of the new plan, in order. A bare name keeps the old value. */
export type Patch = (string | { field: string; value: unknown } | { field: string; pieces: Piece[] })[];

export function piecesOf(old: readonly unknown[], next: readonly unknown[]): Piece[] {
  const shorter = Math.min(old.length, next.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === next[head]) head++;
  while (head + tail < shorter && old[old.length - 1 - tail] === next[next.length - 1 - tail]) tail++;

  const places = new Map<unknown, number>();
  for (let at = head; at < old.length - tail; at++) if (old[at] !== next[at]) places.set(old[at], at);
  const pieces: Piece[] = head > 0 ? [{ from: 0, count: head }] : [];
  for (let at = head; at < next.length - tail; at++) {
    const [from, last] = [old[at] === next[at] ? at : places.get(next[at]), pieces.at(-1)];
    if (from === undefined) {
      if (last && 'items' in last) last.items.push(next[at]);
      else pieces.push({ items: [next[at]] });
    } else if (last && 'from' in last && last.from + last.count === from) last.count++;
    else pieces.push({ from, count: 1 });
  }
  if (tail > 0) pieces.push({ from: old.length - tail, count: tail });
  return pieces;
}

export function patchBetween(old: Plan, next: Plan): Patch {
  const before = new Map<string, unknown>(Object.entries(old));
  return Object.entries(next).map(([field, value]: [string, unknown]) => {
    const was = before.get(field);
    // JSON drops a field without a value, so a stored plan may lack it.
    if (was === value && value !== undefined) return field;
    return Array.isArray(was) && Array.isArray(value)
      ? { field, pieces: piecesOf(was, value) }
      : { field, value };
  });
}

function misfit(field: string): never {
  throw new Error(`A change to "${field}" does not fit the plan that it was made for.`);
}

function joined(field: string, old: unknown, pieces: readonly Piece[]): unknown[] {
  if (!Array.isArray(old)) misfit(field);
  const list: unknown[] = [];
  for (const piece of pieces) {
    if ('items' in piece) for (const item of piece.items) list.push(item);
    else if (!(piece.from >= 0 && piece.from + piece.count <= old.length)) misfit(field);
    else for (let at = piece.from; at < piece.from + piece.count; at++) list.push(old[at]);
  }
  return list;
}

/** Throws if the patch names a field or a record that the plan lacks. */
export function applyPatch(plan: Plan, patch: Patch): Plan {
  const before = new Map<string, unknown>(Object.entries(plan));
  const entries = patch.map((part): [string, unknown] => {
    if (typeof part === 'string') return [part, before.has(part) ? before.get(part) : misfit(part)];
    const { field } = part;
    return [field, 'pieces' in part ? joined(field, before.get(field), part.pieces) : part.value];
  });
  return Object.fromEntries(entries) as unknown as Plan;
}

/** About how many records a patch holds. */
export function weightOf(patch: Patch): number {
  let weight = 1;
  for (const part of patch) {
    if (typeof part === 'string') continue;
    if ('value' in part) weight += Array.isArray(part.value) ? part.value.length : 1;
    else for (const piece of part.pieces) weight += 'items' in piece ? piece.items.length : 1;
  }
  return weight;
}

/** Whether two values would be written as the same JSON, whatever the order of their fields. */
export function isSameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!a || !b || typeof a !== 'object' || typeof b !== 'object') return false;
  if (Array.isArray(a) || Array.isArray(b)) {
    const areLists = Array.isArray(a) && Array.isArray(b);
    return areLists && a.length === b.length && a.every((item, at) => isSameData(item, b[at]));
  }
  const [left, right] = [a, b] as Record<string, unknown>[];
  return Object.keys({ ...a, ...b }).every((key) => isSameData(left[key], right[key]));
}
