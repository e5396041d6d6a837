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
