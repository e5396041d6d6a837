export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Turns each meaning's spellings, with spaces between them, into the meaning of each spelling's key. */
export function byWord<Meaning extends string>(
  spellings: Record<Meaning, string>,
  keyOf = (word: string): string => word,
): Map<string, Meaning> {
  return new Map(
    Object.entries<string>(spellings).flatMap(([meaning, words]) =>
      words.split(/\s+/).map((word) => [keyOf(word), meaning as Meaning] as const),
    ),
  );
}

/** The same function, but it works out each answer only once. */
export function remembering<Key, Value>(find: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = find(key)));
    return value;
  };
}
