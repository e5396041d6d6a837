// A row is a summary only if the rows under it account for its time.
import { groupBy } from '../../plan/lookups.ts';
import { namesIn, type Item, type TaskTable } from './items.ts';
import { isMarkedGroup, type Parents } from './outlines.ts';
import { arcsOf, lengthOf, scheduled, type Arc, type Bar } from './sketch.ts';

/**
 * A column of levels or WBS numbers states an outline, and indents or headings lay one out. A subtask may be a small
 * part of its task. Weak signs may mean something else: a "level" a floor, and id 3.5 a task put in after 3.
 */
export type Trust = 'stated' | 'layout' | 'subtasks' | 'weak';

/** How far the search goes for the rows of one summary, or up through nested groups. */
const FARTHEST = 200;

/**
 * Leaves out the parents that are tasks after all, whose rows then stand beside them. In an outline, people give a
 * summary rough dates, so there half of its time will do.
 */
export function accountedFor(
  table: TaskTable,
  items: readonly Item[],
  bars: readonly Bar[],
  parents: Parents,
  trust: Trust,
): Parents {
  const barOf = new Map(parents.size > 0 ? items.map((item, at) => [item, bars[at]]) : []);
  const above = (item: Item, isPassed: (parent: Item) => boolean): Item | undefined => {
    let parent = parents.get(item);
    for (let depth = 0; parent && isPassed(parent) && depth < FARTHEST; depth++) parent = parents.get(parent);
    return parent;
  };
  const isUntimed = (item: Item): boolean => !lengthOf(barOf.get(item));
  const tasks = new Set<Item>();
  for (const [parent, children] of groupBy(parents.keys(), (item) => above(item, isUntimed))) {
    const own = parent && barOf.get(parent);
    if (!own) continue;
    const parts = children.flatMap((child) => barOf.get(child) ?? []);
    const times = parts
      .flatMap(({ start, finish }) => [start, finish].filter((time) => time >= 0))
      .sort((a, b) => a - b);
    const covered = Math.min(times[times.length - 1], own.finish) - Math.max(times[0], own.start);
    const dated = covered / (own.finish - own.start);
    const lengths = parts.map(
      (bar) => (Number.isNaN(dated) ? lengthOf(bar) : bar.length || 0) / lengthOf(own),
    );
    const share =
      Math.max(
        dated || 0,
        lengths.reduce((sum, length) => sum + length, 0),
      ) + 1e-9;
    const links = share < 1 ? namesIn(table, children) : new Set();
    const isFirstPart = trust === 'weak' && /\.0*1\.?$/.test(children[0].id);
    const isTrusted = trust === 'stated' || trust === 'layout' || isFirstPart || isMarkedGroup(table, parent);
    // Links may put gaps between the rows, which only dates would show.
    const maySpread =
      parts.length > 1 && links.size > 0 && (isTrusted || (Number.isNaN(dated) && trust === 'subtasks'));
    const mayBeShort = !links.has(parent.id) && (maySpread || (isTrusted && share >= 0.5));
    const mayBeTask = trust === 'weak' || trust === 'layout' || table.text(parent.row, 'wbs') === '0';
    const isOutgrown = mayBeTask && !(dated >= 0.5) && lengths.some((length) => length > 1.001);
    if (isOutgrown || (share < 1 && !mayBeShort)) tasks.add(parent);
  }
  if (tasks.size === 0) return parents;
  const kept = [...parents.keys()].map((item) => [item, above(item, (parent) => tasks.has(parent))]);
  return new Map(kept.filter(([, parent]) => parent) as [Item, Item][]);
}

/** Rows with no crew that span the next rows exactly: by their dates, or else as the links place them. */
export function bySpans(table: TaskTable, items: readonly Item[], given: readonly Bar[]): Parents {
  const parents: Parents = new Map();
  if (items.every(({ row }) => table.text(row, 'crew'))) return parents;
  const isDated = given.some(({ start, finish }) => start < finish);
  let [arcs, neighbours]: [Arc[]?, Map<number, number[][]>?] = [];
  // Reading the links takes time, and most tables with dates have no row for which they matter.
  const allArcs = (): Arc[] => (arcs ??= arcsOf(table, items).arcs);
  const linksOf = (at: number): number[][] | undefined =>
    (neighbours ??= groupBy(
      allArcs().flatMap(({ from, to }) => [
        [from, to],
        [to, from],
      ]),
      ([own]) => own,
    )).get(at);
  const bars = isDated ? [...given] : scheduled(given, allArcs());
  const summaries = new Set<number>();
  /** The rows further down that are in no group yet, the nearest last. */
  const open: number[] = [];
  for (let at = items.length - 1; at >= 0; open.push(at--)) {
    const own = bars[at];
    if (table.text(items[at].row, 'crew') || (!isDated && linksOf(at))) continue;
    let linked: Set<number> | undefined;
    let [start, finish, taken, isMadeUp] = [Infinity, -Infinity, 0, false];
    for (let count = 1; count <= Math.min(open.length, FARTHEST); count++) {
      const next = open[open.length - count];
      const [from, until] = [Math.min(start, bars[next].start), Math.max(finish, bars[next].finish)];
      const fits = isDated ? from >= own.start && until <= own.finish : until - from <= own.length;
      const isSibling = taken > 0 && summaries.has(next) && !summaries.has(open[open.length - 1]);
      if (!fits || isSibling || !(isDated || linksOf(next) || summaries.has(next))) break;
      if ((linked ??= new Set(linksOf(at)?.map(([, other]) => other))).has(next)) break;
      [start, finish] = [from, until];
      const length = isDated ? own.finish - own.start : own.length;
      isMadeUp ||= bars[next].finish - bars[next].start < length;
      if (finish - start === length && count > 1 && isMadeUp)
        [taken, bars[at]] = [count, { start, finish, length }];
    }
    for (const child of open.splice(open.length - taken)) parents.set(items[child], items[at]);
    if (taken > 0) summaries.add(at);
  }
  return parents;
}
