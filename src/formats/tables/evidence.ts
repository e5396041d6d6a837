// How well a table agrees with itself under one reading, in points. A known header is worth 6.
import type { Unit } from '../../plan/plan.ts';
import { hasUnit } from '../../plan/time/durations.ts';
import type { ImportOptions } from '../imported.ts';
import { bestFit, datedSample } from './calendar-fit.ts';
import { isCode, isDate, isNumber, isSpan, mostly, type Column } from './columns.ts';
import type { DateReader } from './dates.ts';
import { durationReader, haveStrangeUnit } from './durations.ts';
import type { Item, TaskTable } from './items.ts';
import type { Role } from './options.ts';
import { scheduled, shareOf, type Arc, type Bar } from './sketch.ts';

export const HEADER_POINTS = 6;

/** What the other headers say. Beside known ones, an unknown column is more likely a cost than a duration. */
export interface Setting {
  isForeign: boolean;
  isTimed: boolean;
}

/** What the look of its cells says for a column with no known header. Undefined where it cannot have the role. */
export function lookPoints(
  role: Role,
  { at, cells, filled }: Column,
  { isForeign, isTimed }: Setting,
): number | undefined {
  const distinct = new Set(cells).size / cells.length;
  const [first, second] = cells.map(Number);
  const isSeries =
    cells.every((cell, row) => +cell === first + row * (second - first || 1)) &&
    (cells.length > 3 || (first <= 1 && (second || 1) <= first + 1));
  const areNumbers = mostly(cells, isNumber);
  if (role === 'start' || role === 'finish')
    return mostly(cells, isDate) ? (isForeign || !isTimed ? 1.6 : -1) : undefined;
  if (mostly(cells, isDate)) return undefined;
  const hasUnits = haveStrangeUnit(cells) || mostly(cells, (cell) => /\p{L}/u.test(cell) && isSpan(cell));
  if (role === 'duration') {
    if (filled < 0.4 || !(hasUnits || mostly(cells, isSpan))) return undefined;
    if (hasUnits) return isForeign || !isTimed ? 4 : -1.6;
    if (isForeign) return isSeries ? 0.3 : 2;
    if (!isTimed) return 0.1;
    // So few numbers fit the dates by chance.
    return cells.length > 2 && new Set(cells).size > 1 ? -1.6 : undefined;
  }
  if (role === 'predecessors' || role === 'successors') {
    // Lists and types look like nothing else.
    const points = (isForeign ? -2.5 : -5) + (cells.every(isNumber) ? 0 : 2);
    return filled < 1 && filled > 0 ? points - Number(role === 'successors') : undefined;
  }
  if (role === 'wbs') return isForeign && cells.some((cell) => cells.includes(`${cell}.1`)) ? -2 : undefined;
  if (role === 'parent') return isForeign && filled < 1 && distinct < 1 ? -2 : undefined;
  if (role === 'level')
    return isForeign &&
      !isSeries &&
      cells.every((cell, row) => +cell >= first && +cell <= (row ? +cells[row - 1] + 1 : 1))
      ? -2
      : undefined;
  if (hasUnits || filled < (role === 'id' ? 0.5 : 0.7)) return undefined;
  if (role === 'id') {
    if (distinct < 1 || !mostly(cells, isCode)) return undefined;
    return isForeign && (isSeries || !areNumbers) ? 2 : isSeries ? 0.5 : -0.5;
  }
  if (!mostly(cells, (cell) => /\p{L}/u.test(cell))) return undefined;
  return (mostly(cells, isCode) ? 2 : 5) * distinct - (isForeign ? 1 : 4.5) - at / 100;
}

/** The share of the rows whose duration fits their start and finish; NaN where no row has all three. */
export function durationFit(
  table: TaskTable,
  items: readonly Item[],
  dateIn: DateReader,
  options: ImportOptions,
  units?: Unit[],
): number {
  const read = durationReader(table);
  const sample = datedSample(table, items.slice(0, 40), ({ row }) => read(row), dateIn).filter(
    ({ span }) => span,
  );
  const haveUnits = sample.every(({ span }) => span && hasUnit(span));
  return sample.length > 0 ? bestFit(sample, options, haveUnits ? ['day'] : units).share : NaN;
}

/** Links make no loop, do not tie a row to its own summary, and mostly run down the table. */
export function orderPoints(
  bars: readonly Bar[],
  arcs: readonly Arc[],
  parents: readonly number[],
  isCounted: boolean,
): number {
  const early = scheduled(bars, arcs);
  const faulty = shareOf(arcs, ({ from, to }) => Number.isNaN(early[to].start) || parents[to] === from);
  const upward = shareOf(arcs, ({ from, to }) => from > to);
  // A first row that stands alone and lasts as long as all the rest is the project's own.
  const isWhole =
    isCounted &&
    early[0].length > 0 &&
    arcs.every(({ from, to }) => from * to > 0) &&
    early[0].length === Math.max(...early.slice(1).map(({ finish }) => finish));
  return (faulty > 0 ? -4 - 4 * faulty : 0) - 3 * upward + 3 * Number(isWhole);
}

/** A task starts after its predecessors finish, and usually straight after one of them. */
export function datePoints(bars: readonly Bar[], arcs: readonly Arc[]): number {
  const gaps = new Map<number, number>();
  for (const { from, to, type, lag = 0 } of arcs) {
    const { start, finish, length } = bars[from];
    const gap = bars[to].start - (finish || start + length) - lag;
    if (!type && !Number.isNaN(gap)) gaps.set(to, Math.min(gap, gaps.get(to) ?? gap));
  }
  const all = [...gaps.values()];
  return 4 * shareOf(all, (gap) => gap > -0.5 && gap < 0.5) - 5 * shareOf(all, (gap) => gap < -1);
}
