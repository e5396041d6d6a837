// Finds tasks and groups by name, id or row number, in one pass over the plan.
import { itemAt, outlineOf, type Entry } from './outline.ts';
import type { Plan } from './plan.ts';
import { nameOf } from './text.ts';
import { foldText } from './time/words.ts';

/** Each row's name and its folded form, kept so that a search folds only the names that have changed. */
const known: { names: string[]; folded: string[] } = { names: [], folded: [] };

/** 0 is the best. */
function rankOf(
  { id, at }: Entry,
  name: string,
  sought: string,
  words: readonly string[],
): number | undefined {
  if (name === sought) return 0;
  if (at + 1 === Number(sought) || (id.length === sought.length && id.toLowerCase() === sought)) return 1;
  if (name.startsWith(sought)) return 2;
  if (words.every((word) => name.includes(word))) return name.includes(` ${sought}`) ? 3 : 4;
  return sought.length > 2 && id.toLowerCase().includes(sought) ? 5 : undefined;
}

/** Case and accents do not count, and the words may come in any order. Equal matches keep the plan's order. */
export function searchPlan(
  plan: Plan,
  text: string,
  most: number,
  isWanted: (entry: Entry) => boolean = () => true,
): { found: Entry[]; count: number } {
  const sought = foldText(text).replace(/\s+/g, ' ');
  const words = sought.split(' ');
  const { entries } = outlineOf(plan);
  const byRank: Entry[][] = [[], [], [], [], [], []];
  let count = 0;
  for (const entry of entries) {
    const name = nameOf(itemAt(plan, entry));
    if (known.names[entry.at] !== name) {
      known.names[entry.at] = name;
      known.folded[entry.at] = /^[ -~]*$/.test(name) ? name.toLowerCase() : foldText(name);
    }
    const rank = rankOf(entry, known.folded[entry.at], sought, words);
    if (rank === undefined || !isWanted(entry)) continue;
    count++;
    if (byRank[rank].length < most) byRank[rank].push(entry);
  }
  return { found: byRank.flat().slice(0, most), count };
}
