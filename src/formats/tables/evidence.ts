// How well the first rows of a table agree with each other under one reading, in the points of offers.ts.
import type { Unit } from '../../plan/plan.ts';
import { hasUnit } from '../../plan/time/durations.ts';
import type { ImportOptions } from '../imported.ts';
import type { Block } from './blocks.ts';
import { bestFit, datedSample } from './calendar-fit.ts';
import { SAMPLE_SIZE } from './columns.ts';
import type { DateReader } from './dates.ts';
import { durationReader } from './durations.ts';
import { cellSays } from './headers.ts';
import { keyOf, linkCells, type Item, type TaskTable } from './items.ts';
import type { Roles } from './offers.ts';
import type { ValueOf } from './options.ts';
import { outlineOf } from './outlines.ts';
import { arcsOf, scheduled, shareOf, type Arc, type Bar } from './sketch.ts';
import { Table, type FileContext } from './table.ts';

export interface Reading {
  roles: Roles;
  linksBy?: ValueOf<'linksBy'>;
  dateIn: DateReader;
  /** Its links run the other way than their header says. */
  isTurned?: boolean;
  points: number;
  bars: Bar[];
  arcs: Arc[];
}

/** `named` is the share of the cells with links whose tasks are all in the table, in the sample or past it. */
type Links = { arcs: Arc[]; named: number; areNumbers: boolean };

export class Sample {
  private readonly rows: number[];
  private readonly block: Block;
  private readonly source: FileContext;
  private readonly links = new Map<string, Links>();
  private readonly allKeys = new Map<string, Set<string | undefined>>();

  constructor(block: Block, source: FileContext) {
    const isTotal = (row: number): boolean => cellSays(block.sheet.rows[row].find(Boolean)) === 'total';
    this.rows = block.rows.filter((row, at) => at >= SAMPLE_SIZE || !isTotal(row));
    this.block = { ...block, rows: this.rows.slice(0, SAMPLE_SIZE) };
    this.source = { ...source, decimal: { mark: 'point' } };
  }

  read({ roles, linksBy }: Pick<Reading, 'roles' | 'linksBy'>): [TaskTable, Item[]] {
    const table = new Table(this.block, roles, this.source);
    const idOf = (row: number, at: number): string =>
      keyOf(table, linksBy, row, at, this.rows[0]) ?? `?${row}`;
    return [
      table,
      this.block.rows.map((row, at) => ({ row, id: idOf(row, at), name: table.text(row, 'name') })),
    ];
  }

  /** The share of the rows whose duration fits their start and finish; NaN where no row has all three. */
  durationFit(reading: Reading, options: ImportOptions, units?: Unit[]): number {
    const [table, items] = this.read(reading);
    const spanAt = durationReader(table);
    const dated = datedSample(table, items.slice(0, 40), ({ row }) => spanAt(row), reading.dateIn);
    const timed = dated.filter(({ span }) => span);
    const haveUnits = timed.every(({ span }) => span && hasUnit(span));
    return timed.length > 0 ? bestFit(timed, options, haveUnits ? ['day'] : units).share : NaN;
  }

  /** For each row, the place of the one that it lies under: -1 for none, and NaN for one that has no row. */
  parents(reading: Pick<Reading, 'roles'>): number[] {
    const [table, items] = this.read(reading);
    const outline = outlineOf(table, items);
    return items.map((item) =>
      outline.get(item)?.row === -1 ? NaN : items.indexOf(outline.get(item) as Item),
    );
  }

  linksOf(reading: Reading): Links {
    const { roles, linksBy } = reading;
    const naming = `${linksBy} ${roles.indexOf('id')}`;
    const key = `${naming} ${roles.map((role) => (/name|cessors/.test(role ?? '') ? role : ''))}`;
    if (this.links.has(key)) return this.links.get(key) as Links;
    const [table, items] = this.read(reading);
    const past = (text: string): string | undefined => {
      const keyAt = (row: number, at: number): string | undefined =>
        keyOf(table, linksBy, row, at, this.rows[0]);
      if (!this.allKeys.has(naming)) this.allKeys.set(naming, new Set(this.rows.map(keyAt)));
      return this.allKeys.get(naming)?.has(text) ? text : undefined;
    };
    const isNumeric = ({ id, row }: Item): boolean =>
      [id, ...linkCells(table, row)].every((cell) => /^\d/.test(cell));
    const links = { ...arcsOf(table, items, past), areNumbers: shareOf(items, isNumeric) > 0.9 };
    this.links.set(key, links);
    return links;
  }
}

/** Groups hold a few rows each, none that is longer than its group, and never themselves. */
export function groupPoints(bars: readonly Bar[], parents: readonly number[]): number {
  const lengths = bars.map(({ length }) => length || Infinity);
  const inner = parents.filter((parent) => parent >= 0);
  const reachesTop = (at: number, depth = 0): boolean =>
    !(at >= 0) || (depth <= parents.length && reachesTop(parents[at], depth + 1));
  const fits = parents.every(
    (parent, at) => parent < 0 || (lengths[at] <= lengths[parent] && reachesTop(at)),
  );
  return fits && inner.length >= 2 * Math.max(1, new Set(inner).size) ? 4 : -9;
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
