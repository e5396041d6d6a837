// The plan's CSV lists links task by task, which loses their order in the plan. A setting records that order.

/** Excel holds 32,767 characters in a cell. */
const PLACES_PER_CELL = 2000;

/** `places` gives, for each link as written, its place in the plan. Nothing is needed if they are in order. */
export function writeLinkOrder(places: readonly number[]): string[] {
  if (places.every((place, at) => place === at)) return [];
  return Array.from(
    { length: Math.ceil(places.length / PLACES_PER_CELL) },
    (_, cell) => `[${places.slice(cell * PLACES_PER_CELL, (cell + 1) * PLACES_PER_CELL).join(' ')}]`,
  );
}

/** Restores the order, unless links were added or removed since. Nothing is lost then, as it affects no window. */
export function inLinkOrder<T>(links: T[], cells: readonly string[]): T[] {
  const places = cells.flatMap((cell) => cell.match(/\d+/g) ?? []).map(Number);
  if (places.length !== links.length || new Set(places).size !== links.length) return links;
  if (places.some((place) => place >= links.length)) return links;
  const ordered = [...links];
  places.forEach((place, at) => (ordered[place] = links[at]));
  return ordered;
}
