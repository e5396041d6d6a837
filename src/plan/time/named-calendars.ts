type Follower = { calendar?: string; lagCalendar?: string };

const named = new WeakMap<readonly Follower[], string[]>();

/** The ids of the calendars that some crews, tasks or links name. Views ask at every render, so each list is read only once. */
export function calendarsNamedIn(list: readonly Follower[]): string[] {
  let ids = named.get(list);
  if (!ids) {
    const found = new Set<string | undefined>();
    for (const record of list) found.add(record.calendar ?? record.lagCalendar);
    named.set(list, (ids = [...found].filter((id) => id !== undefined)));
  }
  return ids;
}
