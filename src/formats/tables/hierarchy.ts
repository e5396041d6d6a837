// Groups, from whichever of its many ways a table uses to show them.
import { countOf, quote } from '../../plan/text.ts';
import { HEADER_TESTS } from '../../plan/words/headers.ts';
import type { DateReader } from './dates.ts';
import { cellSays, headerKey } from './headers.ts';
import { linkCells, type Item, type TaskTable } from './items.ts';
import { meansNone } from './link-list.ts';
import { TABLE_CHOICES, tableChoice, type Role, type ValueOf } from './options.ts';
import { looseKey, resolverOf } from './resolver.ts';
import { arcsOf, barsOf } from './sketch.ts';
import { accountedFor, bySpans, isMarkedGroup, type Parents } from './summaries.ts';

type GroupSource = ValueOf<'groupsFrom'>;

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
  return (['duration', 'low', 'effort', 'start', 'finish', 'milestone'] as const).some((role) =>
    table.text(row, role),
  );
}

function byLevel(table: TaskTable, items: readonly Item[]): Parents {
  const levelOf = ({ row }: Item): number | undefined =>
    parseFloat(table.text(row, 'level') ?? '') + 1 || undefined;
  return byDepth(table.has('level') ? items : [], levelOf);
}

function byIndent(table: TaskTable, items: readonly Item[]): Parents {
  const spaces =
    (role: Role) =>
    ({ row }: Item) => {
      const [indent, text] = /^\s*(.?)/.exec(table.raw(row, role)) ?? [];
      return text ? indent?.replaceAll('\t', '    ').replaceAll('\u3000', '  ').length : undefined;
    };
  const depths: ((item: Item) => number | undefined)[] = [
    spaces('name'),
    // Numbers are padded to align them, so only words show a level.
    ...(items.some(({ id }) => /\D/.test(id)) ? [spaces('id')] : []),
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

/** A sheet's outline has its summaries above or below their rows. What the sheet says of that settles a tie. */
function bySheetOutline(
  table: TaskTable,
  items: readonly Item[],
  worth: (parents: Parents) => number,
): Parents {
  const { outlineLevels, isSummaryBelow } = table.block.sheet;
  const ways = [items, items.toReversed()].map((all) =>
    byDepth(outlineLevels?.size ? all : [], ({ row }) => outlineLevels?.get(row) ?? 0),
  );
  const [stated, other] = isSummaryBelow ? ways.reverse() : ways;
  return other.size > 0 && worth(other) > worth(stated) ? other : stated;
}

/** From the innermost out. Number 0 is the whole project. */
function outerCodes(code: string): string[] {
  const parts = code.split('.').slice(0, 200);
  return [...parts.slice(1).map((_, at) => parts.slice(0, -1 - at).join('.')), '0'];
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
    if (parent && parent !== item) parents.set(item, parent);
  };
  if (areGroups) for (const [code, group] of owners) attach(group, outerCodes(code));
  items.forEach((item, at) => {
    if (codes[at] === '') return;
    attach(item, areGroups ? [codes[at]] : outerCodes(codes[at]));
    if (!areGroups && (role === 'wbs' || codes[at] !== '0')) owners.set(codes[at], item);
  });
  return parents;
}

/** What the rows' own layout shows, before any of it is weighed. */
export function outlineOf(table: TaskTable, items: readonly Item[]): Parents {
  if (table.has('parent')) return byReference(table, items, 'parent');
  return (
    [byLevel, byOutlineNumber, byIndent].map((way) => way(table, items)).find(({ size }) => size) ?? new Map()
  );
}

/** Parents may be named by a column that is not the links' ids, as Jira's are by number. */
function resolverFor(
  table: TaskTable,
  items: readonly Item[],
  texts: string[],
): (text: string) => Item | undefined {
  const byId = new Map(items.map((item) => [item.id, item]));
  const resolve = resolverOf(items, 'row');
  const own = (text: string): Item | undefined => byId.get(resolve(text) as string);
  if (texts.some(own)) return own;
  const others = table
    .columnsOf('ignore')
    .slice(0, 10)
    .map((column) => new Map(items.map((item) => [table.text(item.row, column), item])));
  const named = others.find((keys) => keys.size === items.length && texts.some((text) => keys.has(text)));
  return named ? (text) => named.get(text) : own;
}

function byReference(table: TaskTable, items: readonly Item[], role: 'parent' | 'group'): Parents {
  const parents: Parents = new Map();
  if (!table.has(role)) return parents;
  // A phase may be called the same as a task in it.
  const candidates = items.filter((item) => role === 'parent' || item.isGroup || !hasTiming(table, item));
  const texts = items.map(({ row }) => table.text(row, role));
  const find = resolverFor(
    table,
    candidates,
    texts.flatMap((text) => (text && !meansNone(text) ? text : [])),
  );
  const made = new Map<string, Item>();
  items.forEach((item, at) => {
    const text = texts[at];
    const found = text === undefined ? undefined : find(text);
    if (found && (found !== item || role === 'parent')) parents.set(item, found);
    if (found || text === undefined || (meansNone(text) && !/^start$/i.test(text))) return;
    const key = looseKey(text);
    parents.set(item, made.get(key) ?? (made.set(key, { row: -1, id: text }).get(key) as Item));
  });
  return parents;
}

/** A row that is marked as a group heads the rows below it. So does one that has only a name, and no links to it. */
function byHeadings(table: TaskTable, items: readonly Item[]): Parents {
  const isBare = (item: Item): boolean =>
    item.row < table.block.headerRow ||
    (!hasTiming(table, item) && linkCells(table, item.row).length === 0 && !table.text(item.row, 'crew'));
  const marks = (item: Item): number =>
    isMarkedGroup(table, item) ? 1 : (/^#*/.exec(item.name ?? item.id)?.[0].length ?? 0);
  const bare = items.filter((item) => isMarkedGroup(table, item) || isBare(item));
  if (bare.length === 0) return new Map();
  const linked = new Set(
    items.flatMap(({ row }) => linkCells(table, row).flatMap((cell) => cell.split(/\s*[,;]\s*/))),
  );
  const isLone = (item: Item): boolean => !linked.has(item.id) && !linked.has(item.name ?? '');
  const headings = new Set(bare.filter(bare.some(marks) ? marks : isLone));
  // A table that has headings begins with one. Otherwise these are tasks whose duration is missing.
  if (!bare.some(marks) && !headings.has(items[0])) return new Map();
  return byDepth(items, (item) => (headings.has(item) ? marks(item) : Infinity));
}

/** Sets each item's parent, and gives all items, with the groups that have no row. `known` are listed apart. */
export function assignGroups(
  table: TaskTable,
  items: Item[],
  known: Item[],
  dateIn: DateReader,
  chosen?: GroupSource,
): Item[] {
  const { isLeewayCsv, choices, findings } = table.source;
  const rows = isLeewayCsv ? [] : items;
  const bars = barsOf(table, rows, dateIn);
  // Id 3.5 may be a task put in after 3, a "level" may be a floor, and a subtask may be a small part of its task.
  const isOutline = (way: GroupSource): boolean =>
    way === 'wbs'
      ? table.has('wbs')
      : way === 'level'
        ? !HEADER_TESTS.level.test(headerKey(table.header('level')))
        : way !== 'parent';
  const weighed = (way: GroupSource, parents: Parents): Parents =>
    accountedFor(table, rows, bars, parents, isOutline(way));
  const indented = byIndent(table, rows);
  const ways: Record<GroupSource, Parents> = {
    parent: byReference(table, [...items, ...known], 'parent'),
    level: byLevel(table, items),
    wbs: byOutlineNumber(table, rows),
    indent:
      indented.size > 0
        ? indented
        : bySheetOutline(table, rows, (all) => all.size + weighed('parent', all).size),
    group: byReference(table, [...items, ...known], 'group'),
    headings: byHeadings(table, rows),
    totals: new Map(),
    none: new Map(),
  };
  const shown = (): GroupSource[] => (Object.keys(ways) as GroupSource[]).filter((way) => ways[way].size > 0);
  if (chosen === 'totals' || shown().length === 0)
    ways.totals = bySpans(table, rows, bars, () => arcsOf(table, rows).arcs);
  // With nothing else to show it, a row that spans the next is a summary only where the table is built of such rows.
  const isBuilt = ways.totals.size >= 0.5 * items.length && new Set(ways.totals.values()).has(items[0]);
  // A row that has an id may be a task whose duration is missing.
  const isListed = ({ row, name }: Item): boolean =>
    name?.[0] !== '#' &&
    ['id', 'name'].every((role) => table.text(row, role as Role)) &&
    !/^[gy]/.test(cellSays(table.text(row, 'kind')) ?? '');
  const isWeak = { totals: !isBuilt, headings: [...ways.headings.values()].some(isListed) };
  const accepted = (way: GroupSource): Parents =>
    way === chosen
      ? ways[way]
      : way === 'totals' || way === 'headings'
        ? ways[isWeak[way] ? 'none' : way]
        : weighed(way, ways[way]);
  let [way, parents]: [GroupSource, Parents] = ['none', ways.none];
  for (const each of chosen ? [chosen] : shown())
    if (parents.size === 0) [way, parents] = [each, accepted(each)];
  if (parents.size === 0) way = chosen ?? 'none';
  if (shown().length > 0 || chosen)
    choices.groupsFrom = tableChoice('groupsFrom', way, [...shown(), way, 'none']);

  if (way === 'level') for (const row of table.block.rows) table.number(row, 'level', 0);
  const made = new Set<Item>();
  const summaries = new Set<Item>();
  for (const [item, parent] of parents) {
    item.parent = parent;
    if (!parent.isGroup) (parent.row < 0 ? made : summaries).add(parent);
    parent.isGroup = true;
    if (way === 'parent' && made.has(parent) && /^[\d.]+$/.test(parent.id) && !table.block.tool)
      table.fail(item.row, 'parent', `there is no row with the id ${quote(parent.id)}.`);
  }
  if (way === 'headings')
    for (const group of summaries) group.name = (group.name ?? group.id).replace(/^#+\s*(?=[^#\s])/, '');
  if (summaries.size > 0) {
    const became = `${countOf(summaries.size, 'row')} became ${summaries.size > 1 ? 'groups' : 'a group'}`;
    const source = TABLE_CHOICES.groupsFrom[way].replace(/^.(?=[a-z])/, (first) => first.toLowerCase());
    table.note(
      'groups-guessed',
      `${became}, going by the ${source}. A group has no duration, start, finish or crew of its own.`,
    );
  }
  const [first] = chosen ? [] : shown();
  const doubted = [...new Set(ways[first]?.values())]
    .filter(({ isGroup }) => !isGroup || first === 'totals')
    .sort((a, b) => a.row - b.row);
  if (doubted.length > 0) {
    const { row, id, name, isGroup } = doubted[0];
    const why =
      first === 'totals'
        ? 'lasts as long as the rows below it'
        : first === 'headings'
          ? 'has only a name'
          : 'has rows under it that do not account for its time';
    const more = doubted.length > 1 ? `, like ${countOf(doubted.length - 1, 'other')}` : '';
    const answers = [
      {
        label: 'A task',
        options: {
          groupsFrom: way === first && !isGroup ? undefined : way === first ? ('none' as const) : way,
        },
      },
      { label: 'A group', options: { groupsFrom: first } },
    ].filter(({ options }) => options.groupsFrom);
    const cause = `${quote(name ?? id)} ${why}${more}, and was read as a ${isGroup ? 'group' : 'task'}. Is it a task or a group?`;
    const note = {
      ...table.problem(row, undefined, cause),
      code: 'group-doubtful',
      answers: isGroup ? answers.reverse() : answers,
    };
    findings.notes.all.push(note);
  }
  for (const other of shown().filter((each) => each !== way && table.has(each as Role)))
    if (
      other !== first &&
      !(other === 'wbs' && way === 'level') &&
      !(other === 'group' && way === 'wbs' && made.size > 0)
    )
      table.note('groups-unread', 'groups were not taken from this column.', undefined, other as Role);
  const isSum = (item: Item): boolean =>
    !isLeewayCsv &&
    !item.isGroup &&
    table.block.sheet.outlineLevels?.has(item.row - 1) === true &&
    cellSays(item.name ?? item.id) === 'total';
  return [...items.filter((item) => !isSum(item)), ...known, ...made];
}
