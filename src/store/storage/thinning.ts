import type { Version } from './summary.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Up to each age, the last version of each span stays. Spans nest, so thinning often keeps what thinning once would. */
const SPANS = [
  { upTo: 10 * MINUTE, span: MINUTE },
  { upTo: HOUR, span: 10 * MINUTE },
  { upTo: DAY, span: HOUR },
  { upTo: 14 * DAY, span: DAY },
  { upTo: 91 * DAY, span: 7 * DAY },
  { upTo: Infinity, span: 28 * DAY },
];
const ALWAYS_NEWEST = 3;
const BEFORE_REPLACING_MS = 30 * DAY;
/** For one plan. A version of 100,000 tasks has about 16 million. */
export const MOST_CHARACTERS = 100_000_000;

/** The versions to drop. The first ever and the newest stay, whatever their size. */
export function surplusVersions(versions: readonly Version[], now: number): Version[] {
  const newestFirst = versions.toSorted((a, b) => b.at - a.at);
  const isFixed = (version: Version): boolean =>
    version === newestFirst[0] ||
    version === newestFirst.at(-1) ||
    ((version.isBeforeRestoring ?? version.isBeforeUpdate) === true &&
      now - version.at < BEFORE_REPLACING_MS);

  const kept = newestFirst.filter((version, place) => {
    if (place < ALWAYS_NEWEST || isFixed(version)) return true;
    const { span } = SPANS.find(({ upTo }) => now - version.at < upTo) ?? SPANS[0];
    return Math.floor(version.at / span) !== Math.floor(newestFirst[place - 1].at / span);
  });

  // Over the budget, drop the version whose neighbours are closest for their age.
  const gapAt = (place: number): number =>
    (kept[place - 1].at - kept[place + 1].at) / Math.max(MINUTE, now - kept[place].at);
  while (kept.reduce((total, { size }) => total + size, 0) > MOST_CHARACTERS) {
    const places = [...kept.keys()].filter((place) => !isFixed(kept[place]));
    if (places.length === 0) break;
    kept.splice(
      places.reduce((best, place) => (gapAt(place) < gapAt(best) ? place : best)),
      1,
    );
  }
  return newestFirst.filter((version) => !kept.includes(version));
}
