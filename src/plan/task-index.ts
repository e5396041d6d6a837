// Looking up ids is a large part of a solve. So it is done once, as the plan is read, and holds until a link or an id changes.
import { IdTable } from './id-table.ts';
import type { Link, Plan } from './plan.ts';

export interface TaskIndex {
  places: IdTable;
  /** The places of each link's `from` and `to` in turn, and -1 for an end that is no task. Do not change it. */
  linkEnds: Int32Array;
}

type Linked = Pick<Plan, 'tasks' | 'links'>;

const known = new WeakMap<readonly Link[], TaskIndex>();

/** A program may have changed its plan in place. `Object.is` is the quickest test for one and the same string. */
function stillHolds({ places: { ids }, linkEnds }: TaskIndex, { tasks, links }: Linked): boolean {
  if (ids.length !== tasks.length || linkEnds.length !== 2 * links.length) return false;
  for (let at = 0; at < ids.length; at++) if (!Object.is(ids[at], tasks[at].id)) return false;
  for (let at = 0; at < links.length; at++) {
    const { from, to } = links[at];
    if (!Object.is(ids[linkEnds[2 * at]], from) || !Object.is(ids[linkEnds[2 * at + 1]], to)) return false;
  }
  return true;
}

export function taskIndexOf(plan: Linked): TaskIndex {
  const { tasks, links } = plan;
  const last = known.get(links);
  if (last && stillHolds(last, plan)) return last;
  const places = new IdTable(tasks.map((task) => task.id));
  const linkEnds = new Int32Array(2 * links.length);
  for (let at = 0, head = 0; at < links.length; at++) {
    linkEnds[2 * at] = places.placeOf(links[at].from);
    head = linkEnds[2 * at + 1] = places.placeNear(links[at].to, head);
  }
  const index = { places, linkEnds };
  known.set(links, index);
  return index;
}
