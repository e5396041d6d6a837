// Finds a task's place in the plan by its id. Most edits leave every id where it was, so the index is reused.
import type { Task } from './plan.ts';

export type Places = ReadonlyMap<string, number>;

const known = new WeakMap<readonly Task[], Places>();
let last: { tasks: readonly Task[]; places: Places } | undefined;

/** The same map for as long as the list has the same ids in the same order. */
export function placesOf(tasks: readonly Task[]): Places {
  let places = known.get(tasks);
  if (places) return places;
  const before = last?.tasks;
  if (last && before?.length === tasks.length && tasks.every(({ id }, at) => id === before[at].id)) {
    places = last.places;
  } else {
    const fresh = new Map<string, number>();
    tasks.forEach(({ id }, at) => fresh.set(id, at));
    places = fresh;
  }
  known.set(tasks, places);
  last = { tasks, places };
  return places;
}
