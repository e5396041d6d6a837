// Chooses the way in which a table shows its groups, and says what became of it.
import { countOf, quote } from '../../plan/text.ts';
import { HEADER_TESTS } from '../../plan/words/headers.ts';
import type { DateReader } from './dates.ts';
import { cellSays, headerKey } from './headers.ts';
import type { Item, TaskTable } from './items.ts';
import { TABLE_CHOICES, tableChoice, type Role, type ValueOf } from './options.ts';
import * as outlines from './outlines.ts';
import { barsOf } from './sketch.ts';
import { accountedFor, bySpans, type Trust } from './summaries.ts';

type Way = ValueOf<'groupsFrom'>;
type Parents = outlines.Parents;

const DOUBTS: Partial<Record<Way, string>> = {
  totals: 'lasts as long as the rows below it',
  headings: 'may be a heading',
};

/** For each way that shows any groups: those, and the ones that the table bears out. */
function weighWays(
  table: TaskTable,
  items: Item[],
  known: Item[],
  dateIn: DateReader,
): Map<Way, [Parents, () => Parents]> {
  const rows = table.source.isLeewayCsv ? [] : items;
  const bars = barsOf(table, rows, dateIn);
  const ways = new Map<Way, [Parents, () => Parents]>();
  const add = (way: Way, shown: Parents, trust: Trust, isSound = true): void => {
    if (shown.size > 0)
      ways.set(way, [shown, () => (isSound ? accountedFor(table, rows, bars, shown, trust) : new Map())]);
  };
  add('parent', outlines.byReference(table, [...items, ...known], 'parent'), 'subtasks');
  const mayBeFloor = HEADER_TESTS.level.test(headerKey(table.header('level')));
  add('level', outlines.byLevel(table, items), mayBeFloor ? 'weak' : 'stated');
  add('wbs', outlines.byOutlineNumber(table, rows), table.has('wbs') ? 'stated' : 'weak');
  // A sheet's outline has its summaries above or below their rows. What the sheet says of that settles a tie.
  const { outlineLevels: levels, isSummaryBelow } = table.block.sheet;
  const worth = (shown: Parents): number => shown.size + accountedFor(table, rows, bars, shown, 'weak').size;
  const sides = (isSummaryBelow ? [rows.toReversed(), rows] : [rows, rows.toReversed()]).map((all) =>
    outlines.byDepth(levels?.size ? all : [], ({ row }) => levels?.get(row) ?? 0),
  );
  const indented = outlines.byIndent(table, rows);
  add('indent', indented.size > 0 ? indented : sides[Number(worth(sides[1]) > worth(sides[0]))], 'layout');
  add('group', outlines.byReference(table, [...items, ...known], 'group'), 'stated');
  const headed = outlines.byHeadings(table, rows);
  const isNetwork = !table.block.tool && (table.has('predecessors') || table.has('successors'));
  add(
    'headings',
    headed,
    'layout',
    isNetwork || ![...headed.values()].some((item) => outlines.isListed(table, item)),
  );
  // With nothing else to show it, a row that spans the next is a summary only in a table that is built of such rows.
  const spanned: Parents = ways.size > 0 ? new Map() : bySpans(table, rows, bars);
  add(
    'totals',
    spanned,
    'layout',
    spanned.size >= 0.5 * items.length && new Set(spanned.values()).has(items[0]),
  );
  return ways;
}

function askAbout(table: TaskTable, shown: Parents, doubted: Way, taken: Way): void {
  const rows = [...new Set(shown.values())].filter(({ isGroup }) => !isGroup || doubted === 'totals');
  if (rows.length === 0) return;
  const [{ row, id, name, isGroup }] = rows.sort((a, b) => a.row - b.row);
  const why = DOUBTS[doubted] ?? 'has rows under it that do not account for its time';
  const more = rows.length > 1 ? `, like ${countOf(rows.length - 1, 'other')}` : '';
  const cause = `${quote(name ?? id)} ${why}${more}, and was read as a ${isGroup ? 'group' : 'task'}. Is it a task or a group?`;
  const group = { label: 'A group', options: { groupsFrom: doubted } };
  const task = { label: 'A task', options: { groupsFrom: taken === doubted ? ('none' as const) : taken } };
  // Where other rows did become groups in this way, no flag leaves things as they are.
  const answers = isGroup ? [group, task] : taken === doubted ? [group] : [task, group];
  const note = { ...table.problem(row, undefined, cause), code: 'group-doubtful', answers };
  table.source.findings.notes.all.push(note);
}

/** Sets each item's parent, and gives all items, with the groups that have no row. `known` are listed apart. */
export function assignGroups(
  table: TaskTable,
  items: Item[],
  known: Item[],
  dateIn: DateReader,
  chosen?: Way,
): Item[] {
  const ways = weighWays(table, items, known, dateIn);
  let [way, parents] = [chosen ?? 'none', ways.get(chosen ?? 'none')?.[0]];
  for (const [each, [, sound]] of chosen ? [] : ways)
    if (way === 'none' && (parents = sound()).size > 0) way = each;
  if (ways.size > 0 || chosen)
    table.source.choices.groupsFrom = tableChoice('groupsFrom', way, [...ways.keys(), way, 'none']);
  if (way === 'level') for (const row of table.block.rows) table.number(row, 'level', 0);

  const [made, summaries] = [new Set<Item>(), new Set<Item>()];
  for (const [item, parent] of parents ?? []) {
    if (!parent.isGroup) (parent.row < 0 ? made : summaries).add(parent);
    [item.parent, parent.isGroup] = [parent, true];
    if (way === 'headings') parent.name = (parent.name ?? parent.id).replace(/^#+\s*(?=[^#\s])/, '');
    if (way === 'parent' && made.has(parent) && /^[\d.]+$/.test(parent.id) && !table.block.tool)
      table.fail(item.row, 'parent', `there is no row with the id ${quote(parent.id)}.`);
  }
  const became = `${countOf(summaries.size, 'row')} became ${summaries.size > 1 ? 'groups' : 'a group'}`;
  const source = TABLE_CHOICES.groupsFrom[way].replace(/^.(?=[a-z])/, (first) => first.toLowerCase());
  const cause = `${became}, going by the ${source}. A group has no duration, start, finish or crew of its own.`;
  if (summaries.size > 0) table.note('groups-guessed', cause);
  [...ways].forEach(([other, [shown]], at) => {
    const isSame =
      other === way ||
      (other === 'wbs' && way === 'level') ||
      (other === 'group' && made.size > 0 && way === 'wbs');
    if (at === 0 && !chosen) askAbout(table, shown, other, way);
    else if (!isSame && table.has(other as Role))
      table.note('groups-unread', 'groups were not taken from this column.', undefined, other as Role);
  });
  const isSum = ({ row, id, name, isGroup }: Item): unknown =>
    !isGroup && table.block.sheet.outlineLevels?.has(row - 1) && cellSays(name ?? id) === 'total';
  return [...items.filter((item) => !isSum(item)), ...known, ...made];
}
