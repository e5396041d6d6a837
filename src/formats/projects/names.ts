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

export function listed(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} and ${words.at(-1)}` : words.join('');
}
