// A rough plan of bars and arcs, quick to make from any reading of a table. It shows whether the table then agrees
// with itself. Times are in working days, and NaN where a row has none.
import type { Link } from '../../plan/plan.ts';
import { clockOf } from '../../plan/time/clock.ts';
import type { Edge } from '../../plan/time/working-time.ts';
import { wallAt } from './calendar-fit.ts';
import type { DateReader } from './dates.ts';
import { durationReader, inDays } from './durations.ts';
import type { Item, TaskTable } from './items.ts';
import { parseLinkList, type Resolver } from './link-list.ts';
import { resolverOf } from './resolver.ts';

export interface Bar {
  start: number;
  finish: number;
  length: number;
}

/** A link between two places in the list of items. */
export type Arc = Pick<Link, 'type' | 'lag'> & { from: number; to: number };

const CLOCK = clockOf({ unit: 'day', calendar: { start: '1970-01-01' } });

export const lengthOf = (bar?: Bar): number => (bar && (bar.length || bar.finish - bar.start)) || 0;

export function barsOf(table: TaskTable, items: readonly Item[], dateIn: DateReader): Bar[] {
  const spanAt = durationReader(table);
  const known = { start: new Map<string, number>(), finish: new Map<string, number>() };
  const time = (row: number, edge: Edge): number => {
    const cell = table.raw(row, edge);
    if (!known[edge].has(cell)) {
      const date = dateIn(table.text(row, edge));
      const dated = date?.midnight === undefined ? undefined : CLOCK.dates?.timeAt(wallAt(date, edge));
      known[edge].set(cell, dated ?? Number(table.text(row, edge)));
    }
    return known[edge].get(cell) as number;
  };
  return items.map(({ row }) => {
    const span = spanAt(row);
    return { start: time(row, 'start'), finish: time(row, 'finish'), length: span ? inDays(span) : NaN };
  });
}

/** `named` is the share of the cells with links whose tasks were all found, here or by `elsewhere`. */
export function arcsOf(
  table: TaskTable,
  items: readonly Item[],
  elsewhere?: Resolver,
): { arcs: Arc[]; named: number } {
  const places = new Map(items.map(({ id }, at) => [id, at]));
  const here = resolverOf(items, '');
  const resolve: Resolver = (text) => here(text) ?? elsewhere?.(text);
  const arcs: Arc[] = [];
  let [found, missed] = [0, 0];
  for (const role of ['predecessors', 'successors'] as const)
    for (const column of table.columnsOf(role))
      for (let at = 0; at < items.length && missed < 10 + found; at++) {
        const text = table.text(items[at].row, column);
        const list =
          text === undefined ? { value: [] } : parseLinkList(text, resolve, CLOCK, { percentOf: () => 0 });
        if ('error' in list) missed++;
        else if (list.value.length > 0) found++;
        for (const { id, type, lag } of 'value' in list ? list.value : []) {
          const other = places.get(id);
          if (other === undefined) continue;
          arcs.push(
            role === 'successors' ? { from: at, to: other, type, lag } : { from: other, to: at, type, lag },
          );
        }
      }
  return { arcs, named: found / (found + missed) };
}

/** Each bar as early as the arcs allow. Those on a loop or after one get no times. */
export function scheduled(bars: readonly Bar[], arcs: readonly Arc[]): Bar[] {
  const lengths = bars.map(lengthOf);
  const [starts, waiting, outgoing] = [bars.map(() => 0), bars.map(() => 0), bars.map((): Arc[] => [])];
  for (const arc of arcs) waiting[arc.to] += Math.sign(outgoing[arc.from].push(arc));
  const ready = [...bars.keys()].filter((at) => waiting[at] === 0);
  for (const from of ready)
    for (const { to, type = 'FS', lag = 0 } of outgoing[from]) {
      const gap = (type[0] === 'F' ? lengths[from] : 0) + lag - (type[1] === 'F' ? lengths[to] : 0);
      starts[to] = Math.max(starts[to], starts[from] + gap);
      if (--waiting[to] === 0) ready.push(to);
    }
  return lengths.map((length, at) => {
    const start = waiting[at] > 0 ? NaN : starts[at];
    return { start, finish: start + length, length };
  });
}

export function shareOf<T>(list: readonly T[], test: (each: T, at: number) => unknown): number {
  return list.filter(test).length / Math.max(1, list.length);
}
