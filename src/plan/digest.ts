/** Tells one file's content from another's. It guards against accidents, not attacks, and works on plain http too. */
export function digestOf(bytes: Uint8Array): string {
  let [low, high] = [0x811c9dc5 | 0, 0x9e3779b9 | 0];
  for (let at = 0; at < bytes.length; at++) {
    low = Math.imul(low ^ bytes[at], 0x01000193);
    high = Math.imul((high ^ (high >>> 15)) + low, 0x85ebca6b);
  }
  return [bytes.length, low >>> 0, high >>> 0].map((part) => part.toString(36)).join('-');
}
