import type { Plan } from './plan.ts';

/**
 * Changes whenever the plan changes in a way that bears on which starts are safe, and not with names,
 * positions, weights, settings, pins, progress or the order of its lists. Crews' files hold the result, so the
 * way that it is computed must never change.
 */
export function fingerprint({ deadline, tasks, links }: Plan): string {
  const sums = new Uint32Array(2);
  function add(...fields: unknown[]): void {
    const text = JSON.stringify(fields);
    let [low, high] = [0x811c9dc5, 0x9e3779b9];
    for (let at = 0; at < text.length; at++) {
      low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
      high = Math.imul((high ^ (high >>> 15)) + low, 0x85ebca6b);
    }
    sums[0] += low ^ (low >>> 16);
    sums[1] += high;
  }
  add(deadline);
  for (const { id, duration, crew, release = 0, due, chosenStart } of tasks)
    add(id, duration, crew, release, due, chosenStart);
  for (const { from, to, type = 'FS', lag = 0, maxLag } of links) add(from, to, type, lag, maxLag);
  return Array.from(sums, (sum) => sum.toString(16).padStart(8, '0')).join('');
}
