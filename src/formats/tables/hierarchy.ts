// Groups, from whichever of its many ways a table uses to show them.
import { countOf, quote } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { parseSpan, spanValue } from '../../plan/time/durations.ts';
import { linkCells, type Item, type TaskTable } from './items.ts';
import { meansNone } from './link-list.ts';
import { tableChoice, type Role, type ValueOf } from './options.ts';
import { looseKey, resolverOf } from './resolver.ts';

type GroupSource = ValueOf<'groupsFrom'>;

/** Each item's group. A group may be a new item that has no row. */
type Parents = Map<Item, Item>;

const EVIDENCE: Record<GroupSource, string> = {
  parent: 'the column of parents',
  level: 'the outline levels',
  wbs: 'the outline numbers',
  indent: 'the indentation',
  group: 'the column of groups',
  headings: 'the lack of anything but a name',
  none: '',
};

function byDepth(items: readonly Item[], depthOf: (item: Item) => number | undefined): Parents {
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

function hasTiming(table: TaskTable, { row }: Item): boolean {
  return (['duration', 'start', 'finish', 'milestone'] as const).some(
    (role) => table.text(row, role) !== undefined,
  );
}

function byIndent(table: TaskTable, items: readonly Item[]): Parents {
  const { indents, outlineLevels } = table.block.sheet;
  const spaces =
    (role: Role) =>
    ({ row }: Item) => {
      const raw = table.raw(row, role).replaceAll('\t', '    ').replaceAll('\u3000', '  ');
      return raw.trim() === '' ? undefined : raw.length - raw.trimStart().length;
    };
  const depths: ((item: Item) => number | undefined)[] = [
    spaces('name'),
    // Numbers are padded to align them, so only words show a level.
    ...(items.some(({ id }) => /\D/.test(id)) ? [spaces('id')] : []),
    ({ row }) => 2 * (indents?.get(row) ?? 0),
    ({ row }) => 2 * (outlineLevels?.get(row) ?? 0),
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

function outerCodes(code: string): string[] {
  const parts = code.split('.').slice(0, 200);
  return parts.slice(1).map((_, at) => parts.slice(0, -1 - at).join('.'));
}

/** A code is a row's own place in the outline or, as in Primavera, the name of the group that it is in. */
function byOutlineNumber(table: TaskTable, items: readonly Item[]): Parents {
  const role = table.has('wbs') ? 'wbs' : 'id';
  const codes = items.map(({ row }) => table.text(row, role)?.replace(/(?:\.0{1,9}){0,20}\.?$/, '') ?? '');
  const parents: Parents = new Map();
  const owners = new Map<string, Item>();
  const filled = codes.filter(Boolean);
  const areGroups = role === 'wbs' && new Set(filled).size <= 0.75 * filled.length;
  if (areGroups)
    codes.forEach((id, at) => {
      if (id && !owners.has(id)) owners.set(id, { row: -1, id, name: table.text(items[at].row, 'group') });
    });
  const attach = (item: Item, candidates: string[]): void => {
    const parent = owners.get(candidates.find((code) => owners.has(code)) ?? '');
    if (parent) parents.set(item, parent);
  };
  if (areGroups) for (const [code, group] of owners) attach(group, outerCodes(code));
  items.forEach((item, at) => {
    if (codes[at] === '') return;
    attach(item, areGroups ? [codes[at]] : outerCodes(codes[at]));
    if (!areGroups) owners.set(codes[at], item);
  });
  return parents;
}

function byReference(table: TaskTable, items: readonly Item[], role: 'parent' | 'group'): Parents {
  const parents: Parents = new Map();
  if (!table.has(role)) return parents;
  // A phase may be called the same as a task in it.
  const candidates = items.filter((item) => role === 'parent' || item.isGroup || !hasTiming(table, item));
  const byId = new Map(candidates.map((item) => [item.id, item]));
  const resolve = resolverOf(candidates, 'row');
  const made = new Map<string, Item>();
  for (const item of items) {
    const text = table.text(item.row, role);
    if (text === undefined) continue;
    const found = resolve(text);
    if (typeof found === 'string') {
      if (found !== item.id || role === 'parent') parents.set(item, byId.get(found) as Item);
    } else if (!meansNone(text) || /^start$/i.test(text)) {
      const key = looseKey(text);
      parents.set(item, made.get(key) ?? (made.set(key, { row: -1, id: text }).get(key) as Item));
    }
  }
  return parents;
}

/** A row that has only a name, and that nothing links to, heads the rows below it. */
function byHeadings(table: TaskTable, items: readonly Item[]): Parents {
  const isBare = (item: Item): boolean =>
    !hasTiming(table, item) && linkCells(table, item.row).length === 0 && !table.text(item.row, 'crew');
  const marks = (item: Item): number => /^#*/.exec(item.name ?? item.id)?.[0].length ?? 0;
  const bare = items.filter(isBare);
  if (bare.length === 0) return new Map();
  const linked = new Set(
    items.flatMap(({ row }) =>
      linkCells(table, row).flatMap((cell) => cell.split(/[,;]/).map((piece) => piece.trim())),
    ),
  );
  const isLone = (item: Item): boolean =>
    (item.name === undefined || !table.text(item.row, 'id')) &&
    !linked.has(item.id) &&
    !linked.has(item.name ?? '');
  const headings = new Set(bare.filter(bare.some(marks) ? marks : isLone));
  // A table that has headings begins with one. Otherwise these are tasks whose duration is missing.
  if (!bare.some(marks) && !headings.has(items[0])) return new Map();
  return byDepth(items, (item) => (headings.has(item) ? marks(item) : Infinity));
}

/** Whether what looks like an outline may be none: id 3.5 may be a task put in after 3, and a "level" a floor. */
function isDoubtful(table: TaskTable, items: readonly Item[], way: GroupSource, parents: Parents): boolean {
  const isOfIds = way === 'wbs' && !table.has('wbs');
  if (!isOfIds && !(way === 'level' && /^(?:level|ebene|niveau|nivel|livello)$/i.test(table.header('level'))))
    return false;
  const length = ({ row }: Item): number => {
    const span = parseSpan(table.text(row, 'duration') ?? '', table.source.decimal);
    return 'value' in span ? spanValue(span.value, clockOf({ unit: 'day' })) || NaN : NaN;
  };
  const firstChildren = new Map([...parents].reverse().map(([child, parent]) => [parent, child]));
  const timed = [...firstChildren].filter(([parent]) => length(parent) > 0);
  if ([...parents].some(([child, parent]) => length(child) > length(parent))) return true;
  if (isOfIds) return timed.some(([, child]) => !/\.0*1\.?$/.test(child.id));
  // An outline comes back out of a group, or has one that holds everything.
  return (
    timed.length > 0 &&
    !firstChildren.has(items[0]) &&
    parents.has(items[items.length - 1]) &&
    items.every((item, at) => at === 0 || !parents.has(items[at - 1]) || parents.has(item))
  );
}

function refuseOddParents(table: TaskTable, parents: Parents, way: GroupSource): void {
  if (way === 'level') for (const row of table.block.rows) table.number(row, 'level', 0);
  if (way !== 'parent') return;
  for (const [item, parent] of parents)
    if (parent.row < 0 && /^[\d.]+$/.test(parent.id))
      table.fail(item.row, 'parent', `there is no row with the id ${quote(parent.id)}.`);
}

/** Sets each item's parent, and gives all items, with the groups that have no row. `known` are listed apart. */
export function assignGroups(
  table: TaskTable,
  items: Item[],
  known: Item[],
  chosen: GroupSource | undefined,
): Item[] {
  const { isLeewayCsv, choices } = table.source;
  const levelOf = ({ row }: Item): number | undefined => {
    const level = parseFloat(table.text(row, 'level') ?? '');
    return Number.isNaN(level) ? undefined : level;
  };
  const none: Parents = new Map();
  const ways: Record<GroupSource, Parents> = {
    parent: byReference(table, [...items, ...known], 'parent'),
    level: table.has('level') ? byDepth(items, levelOf) : none,
    wbs: isLeewayCsv ? none : byOutlineNumber(table, items),
    indent: isLeewayCsv ? none : byIndent(table, items),
    group: byReference(table, [...items, ...known], 'group'),
    headings: isLeewayCsv ? none : byHeadings(table, items),
    none,
  };
  const offered = (Object.keys(ways) as GroupSource[]).filter(
    (way) => way === 'none' || way === chosen || ways[way].size > 0,
  );
  const way = chosen ?? offered.find((each) => !isDoubtful(table, items, each, ways[each])) ?? 'none';
  if (offered.length > 1) choices.groupsFrom = tableChoice('groupsFrom', way, offered);
  refuseOddParents(table, ways[way], way);

  const made = new Set<Item>();
  const summaries = new Set<Item>();
  for (const [item, parent] of ways[way]) {
    item.parent = parent;
    if (!parent.isGroup) (parent.row < 0 ? made : summaries).add(parent);
    parent.isGroup = true;
  }
  if (way === 'headings')
    for (const group of summaries) {
      group.name = (group.name ?? group.id).replace(/^#+\s*(?=[^#\s])/, '');
    }
  if (summaries.size > 0)
    table.note(
      'groups-guessed',
      `${countOf(summaries.size, 'row')} became ${summaries.size > 1 ? 'groups' : 'a group'}, going by ${EVIDENCE[way]}. A group has no duration, start, finish or crew of its own.`,
    );
  for (const other of ['parent', 'level', 'wbs', 'group'] as const)
    if (
      other !== way &&
      table.has(other) &&
      ways[other].size > 0 &&
      !(other === 'wbs' && way === 'level') &&
      !(other === 'group' && way === 'wbs' && made.size > 0)
    )
      table.note('groups-unread', 'groups were not taken from this column.', undefined, other);
  return [...items, ...known, ...made];
}
