import { nameOf } from './text.ts';

/** Names that differ only in case or spacing are the same name. */
export function nameKey(name: string): string {
  return name.normalize().trim().replace(/\s+/g, ' ').toLowerCase();
}

/** The crew or resource that a planner means by a name, or failing that by an id. */
export function findNamed<T extends { id: string; name?: string }>(
  items: readonly T[],
  name: string,
): T | undefined {
  const key = nameKey(name);
  return (
    items.find((item) => nameOf(item) === name) ??
    items.find((item) => nameKey(nameOf(item)) === key) ??
    items.find(({ id }) => id === name)
  );
}

/** Gives each wanted id as it is the first time, and with a number after it from then on. */
export function uniqueIdMaker(wanted: Iterable<string> = []): (id: string) => string {
  const reserved = new Set(wanted);
  const uses = new Map<string, number>();
  return (id) => {
    let [free, count] = [id, uses.get(id) ?? 0];
    if (count === 0) count = 1;
    else
      do free = `${id} (${++count})`;
      while (reserved.has(free) || uses.has(free));
    uses.set(free, 1).set(id, count);
    return free;
  };
}
