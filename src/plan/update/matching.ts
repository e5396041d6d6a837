// Finds which records of two plans are the same, though rows may have been renumbered and tasks renamed.
import { ancestorFinder } from '../groups.ts';
import { importRecordOf, lastingIdsOf } from '../imported-from.ts';
import { groupBy } from '../lookups.ts';
import { nameKey } from '../naming.ts';
import type { Group, Link, Plan } from '../plan.ts';
import { nameOf } from '../text.ts';

/** Pairs the records of two lists in rounds. Each round takes only what the earlier ones left. */
class Pairing<T> {
  readonly pairs = new Map<T, T>();
  private older: readonly T[];
  private newer: readonly T[];

  constructor(older: readonly T[], newer: readonly T[]) {
    this.older = older;
    this.newer = newer;
  }

  /** Records that share a key are paired in order, if both sides have equally many and at most `most`. */
  by(keyOf: (record: T) => string | undefined, most = Infinity): this {
    if (this.older.length === 0 || this.newer.length === 0) return this;
    const candidates = groupBy(this.newer, keyOf);
    const taken = new Set<T>();
    for (const [key, records] of groupBy(this.older, keyOf)) {
      const others = candidates.get(key);
      if (key === undefined || others?.length !== records.length || records.length > most) continue;
      records.forEach((record, at) => {
        this.pairs.set(record, others[at]);
        taken.add(others[at]);
      });
    }
    this.older = this.older.filter((record) => !this.pairs.has(record));
    this.newer = this.newer.filter((record) => !taken.has(record));
    return this;
  }
}

/** What a task or a group can be known by. */
interface Marks {
  id: string;
  key: string;
  guid?: string;
  name: string;
  /** The names of its groups and its own. */
  path: string;
  /** Its name, if no other has it. */
  ownName?: string;
}

function marksOf(plan: Plan, kind: 'task' | 'group', usesRecord: boolean): Marks[] {
  const items: readonly Group[] = kind === 'task' ? plan.tasks : (plan.groups ?? []);
  const record = usesRecord ? importRecordOf(plan) : undefined;
  const ancestorsOf = ancestorFinder(plan);
  const groupNames = new Map(plan.groups?.map((group) => [group.id, nameOf(group)]));
  const paths = new Map<string | undefined, string>();
  const namesakes = groupBy(items, nameOf);
  return items.map((item) => {
    const { id, group } = item;
    if (!paths.has(group))
      paths.set(group, JSON.stringify(ancestorsOf(item).map((each) => groupNames.get(each))));
    const name = nameOf(item);
    // What was added in Leeway must not be taken for the file's next task of that number.
    const { key = record ? `added ${id}` : id, guid } = lastingIdsOf(record, kind, id) ?? {};
    const ownName = namesakes.get(name)?.length === 1 ? name : undefined;
    return { id, key, guid, name, path: `${paths.get(group)}${name}`, ownName };
  });
}

/**
 * Row numbers do not last, and nor do the Unique IDs that Primavera makes up for each export to MS Project. The sign
 * is that tasks have taken over each other's keys. With a tool's own ids, a few such cases are names that were swapped.
 */
function areKeysShifted(older: Marks[], newer: Marks[], areToolsOwn: boolean): boolean {
  const keys = new Set(newer.map(({ key }) => key));
  const alike = [...new Pairing(older, newer).by(({ path }) => path).by(({ ownName }) => ownName).pairs];
  const isNumber = ({ key }: Marks): boolean => /^\d+(\.\d+)*$/.test(key);
  const shifted = alike.filter(([was, now]) => was.key !== now.key && isNumber(was) && keys.has(was.key));
  return shifted.length > (areToolsOwn ? Math.max(3, alike.length / 10) : 0);
}

function pairItems(older: Plan, newer: Plan, kind: 'task' | 'group'): Map<Marks, Marks> {
  const [was, now] = [older, newer].map((plan) => importRecordOf(plan)?.tool);
  const [olderMarks, newerMarks] = [older, newer].map((plan) => marksOf(plan, kind, was === now));
  const areToolsOwn = was === now && was !== undefined;
  const pairing = new Pairing(olderMarks, newerMarks).by(({ guid }) => guid, 1);
  if (!areKeysShifted(olderMarks, newerMarks, areToolsOwn)) {
    if (!areToolsOwn) pairing.by(({ key, name }) => `${key}\n${name}`).by(({ path }) => path, 1);
    pairing.by(({ key }) => key);
    // MS Project gives a row that is cut and pasted a new Unique ID.
    if (areToolsOwn) return pairing.by(({ path }) => path).pairs;
  }
  return pairing.by(({ path }) => path).by(({ ownName }) => ownName).pairs;
}

function pairNamed(older: readonly Group[] = [], newer: readonly Group[] = []): Map<Group, Group> {
  return new Pairing(older, newer).by(({ id }) => id).by((each) => nameKey(nameOf(each)), 1).pairs;
}

/** For each kind of record, the ids to change. */
export type Renaming = Partial<Record<'items' | 'crews' | 'resources', ReadonlyMap<string, string>>>;

export interface Matching extends Required<Renaming> {
  /** Few of the tasks are recognisably the same. */
  isOtherProject: boolean;
}

/** Below this part of the smaller plan's tasks, those that are alike count as a coincidence. */
const LEAST_SHARED = 1 / 3;

/** Gives each of the newer plan's ids that stands for a record of the older plan, with the id that it has there. */
export function matchPlans(older: Plan, newer: Plan): Matching {
  const tasks = [...pairItems(older, newer, 'task')];
  const idsOf = (pairs: Iterable<[{ id: string }, { id: string }]>): Map<string, string> =>
    new Map(Array.from(pairs, ([was, now]) => [now.id, was.id]));
  const hasSameGuid = ([was, now]: [Marks, Marks]): boolean =>
    was.guid !== undefined && was.guid === now.guid;
  const alike = tasks.filter((pair) => hasSameGuid(pair) || pair[0].name === pair[1].name);
  const [was, now] = [older, newer].map(importRecordOf);
  // Unlike Primavera, MS Project keeps its GUIDs in a copy.
  const isDisowned =
    [was, now].every((record) => record?.tool === 'ms-project' && record.guid !== undefined) &&
    was?.guid !== now?.guid &&
    older.name !== newer.name &&
    !tasks.some(hasSameGuid);
  return {
    items: idsOf([...tasks, ...pairItems(older, newer, 'group')]),
    crews: idsOf(pairNamed(older.crews, newer.crews)),
    resources: idsOf(pairNamed(older.resources, newer.resources)),
    isOtherProject:
      isDisowned || alike.length < LEAST_SHARED * Math.min(older.tasks.length, newer.tasks.length),
  };
}

/** The plans must use the same ids. A link whose type alone has changed is the same link, if `mayChange` says so. */
export function pairLinks(
  older: readonly Link[],
  newer: readonly Link[],
  mayChange: (link: Link) => boolean = () => true,
): Map<Link, Link> {
  const ends = ({ from, to }: Link): string => `${from}\n${to}`;
  const { pairs } = new Pairing(older, newer)
    .by((link) => `${ends(link)}\n${link.type ?? 'FS'}`)
    .by((link) => `${ends(link)}\n${link.type ?? 'FS'}\n${link.lag ?? 0}`)
    .by((link) => (mayChange(link) ? ends(link) : undefined));
  return pairs;
}
