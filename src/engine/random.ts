function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/** A seed's draw at any place from 1 on. It lies from 0 up to 1, and is the same on every machine. */
export function drawAt(seed: number, place: number): number {
  return scramble((scramble(seed) + Math.imul(place, 0x9e3779b9)) >>> 0) / 2 ** 32;
}

/** Gives a seed's draws one after another. */
export function seededRandom(seed: number): () => number {
  let place = 0;
  return () => drawAt(seed, ++place);
}
