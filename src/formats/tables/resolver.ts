import { quote } from '../../plan/text.ts';
import type { Resolver } from './link-list.ts';

export interface Named {
  id: string;
  name?: string;
}

const SHARED = Symbol('shared');
type Index = Map<string, string | typeof SHARED>;

/** Evens out letter case, spacing, a last full stop, full-width letters, and the `01` and `1.0` that programs make of 1. */
export function looseKey(text: string): string {
  const plain = /[^\0-\x7f]/.test(text) ? text.normalize('NFKC') : text;
  return plain
    .trim()
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/(?<=\S)\.$/, '')
    .replace(/^0*(\d+)(?:\.0)?$/, '$1');
}

function indexBy(items: readonly Named[], keyOf: (item: Named) => string | undefined): Index {
  const index: Index = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (key) index.set(key, index.has(key) ? SHARED : item.id);
  }
  return index;
}

/** Finds an item by its id, or else by its name, first as spelt and then loosely. */
export function resolverOf(items: readonly Named[], noun: string): Resolver {
  const ids = new Set(items.map(({ id }) => id));
  let indexes: [names: Index, looseIds: Index, looseNames: Index] | undefined;
  return (reference) => {
    if (ids.has(reference)) return reference;
    const [names, looseIds, looseNames] = (indexes ??= [
      indexBy(items, ({ name }) => name),
      indexBy(items, ({ id }) => looseKey(id)),
      indexBy(items, ({ name }) => name && looseKey(name)),
    ]);
    // OpenProject writes `Task #12: Dig`, and Primavera stars the link that drives a task.
    const key = looseKey(reference);
    const inner = /^[^#]*#(\d+): [^#]*$|^(.+)\*$/.exec(reference)?.slice(1).join('');
    const found =
      names.get(reference) ??
      looseIds.get(key) ??
      looseNames.get(key) ??
      (inner && looseIds.get(looseKey(inner)));
    return found === SHARED
      ? {
          error: `More than one ${noun} is called ${quote(reference)}. Name the one that is meant by its id.`,
        }
      : found;
  };
}
