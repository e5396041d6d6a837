// Which columns are on show, in what order, and how wide.
import { nameOf } from '../../plan/text.ts';
import { keepsWallTimes } from '../../plan/time/when.ts';
import { latest } from '../../store/memo.ts';
import type { Column } from './column.ts';
import { allColumns } from './columns.ts';
import type { Sheet } from './sheet.ts';

export interface ColumnChoices {
  widths: Readonly<Record<string, number>>;
  shown: Readonly<Record<string, boolean>>;
}

export interface Layout {
  columns: Column[];
  /** The left edge of each column, then the right edge of the last. The row numbers come before them. */
  edges: number[];
}

/** Beside the bars there is room for few columns, so these come first and the name gets what they leave. */
const BESIDE_BARS = ['duration', 'window', 'float'];
const LEAST_FOR_NAMES = 220;
const MOST_FOR_NAMES = 380;

/** What is judged once for each plan that is opened, or only ever grows, so that columns keep still during edits. */
const factsFor = latest((opened: number) => ({ opened, used: new Set<string>(), nameWidth: 0 }));

function nameWidthOf({ plan }: Sheet): number {
  const lengths = plan.tasks
    .slice(0, 200)
    .map((task) => nameOf(task).length)
    .sort((a, b) => a - b);
  return Math.round(
    Math.max(
      LEAST_FOR_NAMES,
      Math.min(MOST_FOR_NAMES, 64 + 6.5 * (lengths[Math.floor(lengths.length * 0.8)] ?? 0)),
    ),
  );
}

function usualWidth({ key, kind, width }: Column, { plan, clock, dateLength }: Sheet): number {
  if (kind !== 'time' || !clock.dates) return width;
  const countsHours = clock.unit === 'hour' || clock.unit === 'minute';
  if (key === 'window') return (countsHours ? 196 : 136) + (dateLength === 'medium' ? 56 : 0);
  return countsHours || keepsWallTimes(plan) ? 136 : 100;
}

/** The same object for as long as its text is the same. */
const interned = latest((text: string, all: Column[]): Layout => {
  const [keys, edges] = JSON.parse(text) as [string[], number[]];
  return { columns: keys.flatMap((key) => all.find((column) => column.key === key) ?? []), edges };
});

/** `room` is the table's width where it stands beside the bars. */
export const layoutOf = latest(
  (
    sheet: Sheet,
    opened: number,
    room: number | undefined,
    widths: ColumnChoices['widths'],
    shown: ColumnChoices['shown'],
  ): Layout => {
    const facts = factsFor(opened);
    const all = allColumns(sheet);
    facts.nameWidth ||= nameWidthOf(sheet);
    for (const { key, isUsed } of all)
      if (!facts.used.has(key) && (isUsed?.(sheet) ?? true)) facts.used.add(key);
    const [name, ...others] = all.filter(({ key }) => key === 'name' || (shown[key] ?? facts.used.has(key)));
    const first = room ? others.filter(({ key }) => BESIDE_BARS.includes(key)) : [];
    const columns = [name, ...first, ...others.filter((column) => !first.includes(column))];

    const widthOf = (column: Column): number => widths[column.key] ?? usualWidth(column, sheet);
    const numbers = Math.max(40, 18 + 8 * String(sheet.outline.entries.length).length);
    const left = first.reduce((rest, column) => rest - widthOf(column), (room ?? 0) - numbers);
    const nameWidth = room ? Math.max(LEAST_FOR_NAMES, Math.min(MOST_FOR_NAMES, left)) : facts.nameWidth;
    const edges = [numbers, numbers + (widths.name ?? nameWidth)];
    for (const column of columns.slice(1)) edges.push(edges[edges.length - 1] + widthOf(column));
    return interned(JSON.stringify([columns.map(({ key }) => key), edges]), all);
  },
);
