import { cutTo, oneLine } from '../export/text.ts';

const MOST_CHARACTERS = 31;

/**
 * Names that Excel accepts: at most 31 characters, none of `[]:*?/\`, no apostrophe at either end, not
 * "History", and distinct whatever their case. Earlier titles keep their names.
 */
export function sheetNames(titles: readonly string[]): string[] {
  const taken = new Set(['HISTORY']);
  const counts = new Map<string, number>();
  return titles.map((title) => {
    // Excel would read `_x0041_` as the letter A.
    const legal = oneLine(title.normalize().replace(/[[\]:*?/\\]|_(?=x[\da-f]{4}_)/gi, ' '));
    const fit = (suffix: string): string =>
      (cutTo(legal, MOST_CHARACTERS - suffix.length).replace(/^[' ]+|[' ]+$/g, '') || 'Crew') + suffix;
    const plain = fit('');
    let [name, count] = [plain, counts.get(plain) ?? 1];
    while (taken.has(name.toUpperCase())) name = fit(` (${++count})`);
    counts.set(plain, count);
    taken.add(name.toUpperCase());
    return name;
  });
}
