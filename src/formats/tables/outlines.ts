// The many ways in which a table shows that rows lie under another. summaries.ts weighs what they show.
import { cellSays } from './headers.ts';
import { linkCells, namesIn, type Item, type TaskTable } from './items.ts';
import { meansNone } from './link-list.ts';
import type { Role } from './options.ts';
import { looseKey, resolverOf } from './resolver.ts';

/** Each item's group. A group may be a new item that has no row. */
export type Parents = Map<Item, Item>;
type Depth = (item: Item) => number | undefined;

const TIMING: Role[] = ['duration', 'low', 'effort', 'start', 'finish', 'milestone'];
const hasTiming = (table: TaskTable, { row }: Item): boolean => TIMING.some((role) => table.text(row, role));

export function isMarkedGroup(table: TaskTable, { row }: Item): boolean {
  return ['group', 'yes'].includes(cellSays(table.text(row, 'kind')) ?? '');
}

export function byDepth(items: readonly Item[], depthOf: Depth): Parents {
  const parents: Parents = new Map();
  const open: [Item, number][] = [];
  for (const item of items) {
    const depth = depthOf(item) ?? open.at(-1)?.[1] ?? 0;
    while (open.length > 0 && open[open.length - 1][1] >= depth) open.pop();
    if (open.length > 0) parents.set(item, open[open.length - 1][0]);
    open.push([item, depth]);
  }
  return parents;
}

export function byLevel(table: TaskTable, items: readonly Item[]): Parents {
  const levelOf: Depth = ({ row }) => parseFloat(table.raw(row, 'level')) + 1 || undefined;
  return byDepth(table.has('level') ? items : [], levelOf);
}

export function byIndent(table: TaskTable, items: readonly Item[]): Parents {
  const spaces = (cell: string): number | undefined =>
    /^\s*(?=\S)/.exec(cell)?.[0].replaceAll('\t', '    ').replaceAll('\u3000', '  ').length;
  // Numbers are padded to align them, so only words show a level.
  const hasWords = items.some(({ id }) => /\D/.test(id));
  const depths: Depth[] = [
    ({ row }) => spaces(table.raw(row, 'name')),
    ({ row }) => (hasWords ? spaces(table.raw(row, 'id')) : 0),
    ({ row }) => 2 * (table.block.sheet.indents?.get(row) ?? 0),
  ];
  for (const depthOf of depths) {
    const parents = byDepth(items, depthOf);
    // One space is more likely a slip than a level, unless it is under a row that could not be a task.
    const isClear = ([item, parent]: [Item, Item]): boolean =>
      (depthOf(item) ?? 0) - (depthOf(parent) ?? 0) > 1 || !hasTiming(table, parent);
    if ([...parents].some(isClear)) return parents;
  }
  return new Map();
}

/** A code is a row's own place in the outline or, as in Primavera, the name of the group that it is in. */
export function byOutlineNumber(table: TaskTable, items: readonly Item[]): Parents {
  const role = table.has('wbs') ? 'wbs' : 'id';
  const codes = items.map(({ row }) => table.text(row, role)?.replace(/(?:\.0{1,9}){0,20}\.?$/, '') ?? '');
  const [parents, owners, filled] = [new Map() as Parents, new Map<string, Item>(), codes.filter(Boolean)];
  const areGroups = role === 'wbs' && new Set(filled).size <= 0.75 * filled.length;
  const attach = (item: Item, code: string): void => {
    const parts = code.split('.').slice(0, 200);
    while (parts.length > 0 && !owners.has(parts.join('.'))) parts.pop();
    const parent = owners.get(parts.join('.') || '0');
    if (parent && parent !== item) parents.set(item, parent);
  };
  const outer = (code: string): string => code.replace(/(?:^|\.)[^.]*$/, '');
  codes.forEach((id, at) => {
    if (id === '') return;
    const { row } = items[at];
    if (areGroups && !owners.has(id)) owners.set(id, { row: -1, id, name: table.text(row, 'group') });
    attach(items[at], areGroups ? id : outer(id));
    // Number 0 is the whole project, unless it is the milestone that begins it.
    const isStart = id === '0' && (role === 'id' || parseFloat(table.raw(row, 'duration')) === 0);
    if (!areGroups && !isStart) owners.set(id, items[at]);
  });
  if (areGroups) for (const [code, group] of owners) attach(group, outer(code));
  return parents;
}

export function byReference(table: TaskTable, items: readonly Item[], role: 'parent' | 'group'): Parents {
  const parents: Parents = new Map();
  if (!table.has(role)) return parents;
  // A phase may be called the same as a task in it.
  const candidates = items.filter((item) => role === 'parent' || item.isGroup || !hasTiming(table, item));
  const [byId, resolve] = [new Map(candidates.map((item) => [item.id, item])), resolverOf(candidates, 'row')];
  const texts = items.map(({ row }) => table.text(row, role) ?? '');
  let found = texts.map((text) => (text ? byId.get(resolve(text) as string) : undefined));
  // Parents may be named by another column than links are, as Jira's are by number.
  for (const column of role === 'parent' ? table.columnsOf('ignore').slice(0, 10) : []) {
    if (found.some(Boolean)) break;
    const keys = new Map(items.map((item) => [table.text(item.row, column), item]));
    if (keys.size === items.length)
      found = texts.map((text) => (meansNone(text) ? undefined : keys.get(text)));
  }
  const made = new Map<string, Item>();
  texts.forEach((id, at) => {
    if (!found[at] && meansNone(id) && !/^start$/i.test(id)) return;
    const parent = found[at] ?? made.get(looseKey(id)) ?? { row: -1, id };
    if (!found[at]) made.set(looseKey(id), parent);
    if (parent !== items[at] || role === 'parent') parents.set(items[at], parent);
  });
  return parents;
}

/** A row that is marked as a group heads the rows below it. So does one with only a name, that no link names. */
export function byHeadings(table: TaskTable, items: readonly Item[]): Parents {
  const isBare = (item: Item): boolean =>
    !hasTiming(table, item) && linkCells(table, item.row).length === 0 && !table.text(item.row, 'crew');
  const marks = (item: Item): number =>
    isMarkedGroup(table, item) ? 1 : (/^#*/.exec(item.name ?? item.id)?.[0].length ?? 0);
  const bare = items.filter(
    (item) => item.row < table.block.headerRow || isMarkedGroup(table, item) || isBare(item),
  );
  // A table that has headings begins with one. Otherwise these are tasks whose duration is missing.
  if (!bare.some(marks) && (bare.length === 0 || bare[0] !== items[0])) return new Map();
  const linked = namesIn(table, items);
  const isLone = (item: Item): boolean =>
    !linked.has(item.id) &&
    !linked.has(item.name ?? '') &&
    (!isListed(table, item) || isListed(table, bare[0]));
  const headings = new Set(bare.filter(bare.some(marks) ? marks : isLone));
  const rows = bare.some(marks) || headings.has(items[0]) ? items : [];
  return byDepth(rows, (item) => (headings.has(item) ? marks(item) : Infinity));
}

/** A row that has both an id and a name, and no mark of a group, may be a task whose duration is missing. */
export function isListed(table: TaskTable, item: Item): boolean {
  return (
    Boolean(item.name && item.name[0] !== '#' && table.text(item.row, 'id')) && !isMarkedGroup(table, item)
  );
}

/** What the rows' own layout shows, before any of it is weighed. */
export function outlineOf(table: TaskTable, items: readonly Item[]): Parents {
  const ways = [byLevel, byOutlineNumber, byIndent].map((way) => way(table, items));
  return [byReference(table, items, 'parent'), ...ways].find(({ size }) => size) ?? new Map();
}
