// Which entries of the outline are on show, and in what order. The table, the Gantt and its pages share this.
import { groupBy } from './lookups.ts';
import type { Entry, Outline } from './outline.ts';
import type { Plan } from './plan.ts';

export type RowsBy = 'crew' | 'group';

/** Stands above a crew's tasks. It is in no outline, so it has no places. */
export interface CrewHeading extends Entry {
  crew: string | null;
  tasks: Entry[];
}

export const isCrewHeading = (entry: Entry): entry is CrewHeading => 'crew' in entry;

/** What stands for a crew among the ids of groups. */
export const crewKey = (crew: string | null | undefined): string => `\0crew ${JSON.stringify(crew ?? null)}`;

export interface Rows {
  list: Entry[];
  /** For each entry of the outline, its place in the list, or -1. */
  places: Int32Array;
}

/** An entry that was added since the ranks were given stays with the one that it was put before. */
function byRank(
  entries: Entry[],
  ranks: ReadonlyMap<string, number> | undefined,
  order: Float64Array,
): Entry[] {
  let rank = Number.MAX_SAFE_INTEGER;
  for (const { id, at } of entries.toReversed()) order[at] = rank = ranks?.get(id) ?? rank;
  return entries.sort((a, b) => order[a.at] - order[b.at]);
}

/** Rows stay in their groups. */
export function sortedEntries({ entries }: Outline, ranks: ReadonlyMap<string, number> | undefined): Entry[] {
  if (!ranks) return entries;
  const order = new Float64Array(entries.length);
  const sorted: Entry[] = [];
  function list(from: number, end: number): void {
    const siblings: Entry[] = [];
    for (let at = from; at < end; at = entries[at].end) siblings.push(entries[at]);
    for (const entry of byRank(siblings, ranks, order)) {
      sorted.push(entry);
      if (entry.isGroup) list(entry.at + 1, entry.end);
    }
  }
  list(0, entries.length);
  return sorted;
}

/** A group shows if anything in it does. With no test, all entries are wanted. */
export function visibleRows(
  outline: Outline,
  sorted: readonly Entry[],
  collapsed: ReadonlySet<string>,
  isWanted: ((id: string) => boolean) | undefined,
): Rows {
  const { entries } = outline;
  const isShown = new Uint8Array(entries.length);
  for (let at = entries.length - 1; at >= 0; at--) {
    const { id, parent } = entries[at];
    if (isWanted?.(id) ?? true) isShown[at] = 1;
    if (isShown[at] && parent) isShown[parent.at] = 1;
  }
  const rows: Rows = { list: [], places: new Int32Array(entries.length).fill(-1) };
  for (let place = 0; place < sorted.length; place++) {
    const entry = sorted[place];
    if (isShown[entry.at]) rows.places[entry.at] = rows.list.push(entry) - 1;
    if (entry.isGroup && collapsed.has(entry.id)) place += entry.end - entry.at - 1;
  }
  return rows;
}

/** The tasks under their crews. */
export function crewRows(
  { crews, tasks }: Pick<Plan, 'crews' | 'tasks'>,
  { entries }: Outline,
  ranks: ReadonlyMap<string, number> | undefined,
  collapsed: ReadonlySet<string>,
  isWanted: ((id: string) => boolean) | undefined,
): Rows {
  const wanted = entries.filter(({ id, isGroup }) => !isGroup && (isWanted?.(id) ?? true));
  const order = new Float64Array(entries.length);
  const byCrew = groupBy(wanted, ({ place }) => tasks[place].crew ?? null);
  const rows: Rows = { list: [], places: new Int32Array(entries.length).fill(-1) };
  for (const crew of [...crews.map(({ id }) => id), null]) {
    const own = byCrew.get(crew);
    if (!own) continue;
    const id = crewKey(crew);
    const nowhere = { place: -1, depth: 0, at: -1, end: -1, parent: undefined };
    const heading: CrewHeading = { id, isGroup: true, ...nowhere, crew, tasks: own };
    rows.list.push(heading);
    if (collapsed.has(id)) continue;
    for (const entry of byRank(own, ranks, order)) rows.places[entry.at] = rows.list.push(entry) - 1;
  }
  return rows;
}
