import type { End } from './link-index.ts';
import { groupBy } from './lookups.ts';
import type { Link } from './plan.ts';

/** A task with all that comes before it, and the same task with all that comes after it. The links join tasks. */
export function chainThrough(links: readonly Link[], task: string): Record<'before' | 'after', Set<string>> {
  const reach = (own: End, other: End): Set<string> => {
    const next = groupBy(links, (link) => link[own]);
    const found = new Set([task]);
    for (const id of found) for (const link of next.get(id) ?? []) found.add(link[other]);
    return found;
  };
  return { before: reach('to', 'from'), after: reach('from', 'to') };
}
