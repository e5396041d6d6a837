// The schedule's columns, for CSV and workbooks alike.
import { ancestorFinder } from '../../plan/groups.ts';
import { namesById } from '../../plan/text.ts';
import type { Clock } from '../../plan/time/clock.ts';
import { isoDateTime } from '../../plan/time/wall-time.ts';
import { windowDates } from '../../plan/time/window-text.ts';
import type { Edge } from '../../plan/time/working-time.ts';
import { capacityWaits, type Report, type Row } from './report.ts';

export interface WallTime {
  wall: number;
}

export type Value = string | number | WallTime | undefined;

export interface Table {
  header: string[];
  cellsOf: (row: Row) => Value[];
}

/** The largest times that a plan allows are exact to this many decimals. */
export const ALL_DECIMALS = 6;

/** The spelling that Excel reads as a date in every country. */
export function wallText({ wall }: WallTime): string {
  return isoDateTime(wall).replace('T', ' ');
}

export function rounded(value: number, decimals: number): number {
  const short = Number(value.toFixed(decimals));
  return (short === 0 ? Number(value.toFixed(ALL_DECIMALS)) : short) + 0;
}

export function withUnit(label: string, { symbol }: Clock): string {
  return symbol ? `${label} (${symbol})` : label;
}

export function momentValue({ dates }: Clock, time: number, edge: Edge): Value {
  return dates ? { wall: dates.wallAt(time, edge) } : rounded(time, ALL_DECIMALS);
}

/** The first start, the last start and the last finish, rounded so that it is safe to act on them. */
function safeTimes(clock: Clock, duration: number, window: Row['window'], decimals: number): Value[] {
  if (clock.dates) return windowDates(clock, { duration, window }).map((wall) => ({ wall }));
  for (const scale of [10 ** decimals, 10 ** ALL_DECIMALS]) {
    const up = (time: number): number => Math.ceil((time - 1e-9) * scale) / scale + 0;
    const [first, last] = [up(window[0]), 0 - up(-window[1])];
    if (first <= last) return [first, last, up(window[1] + duration)];
  }
  return [window[0], window[1], window[1] + duration].map((time) => rounded(time, ALL_DECIMALS));
}

export function scheduleTable(report: Report, decimals: number): Table {
  const { plan, clock, progress, addedLinks } = report;
  const [ancestorsOf, groupName] = [ancestorFinder(plan), namesById(plan.groups ?? [])];
  const waitsOf = capacityWaits(report);
  const times = (...labels: string[]): string[] =>
    labels.map((label) => (clock.dates ? label : withUnit(label, clock)));
  const rangeOf = ({ duration, earliest, latest }: Row): Value[] =>
    duration > 0
      ? safeTimes(clock, duration, [earliest, latest], decimals).slice(0, 2)
      : [earliest, latest].map((time) => safeTimes(clock, 0, [time, time], decimals)[0]);

  const parts: [isShown: boolean, header: string[], cellsOf: Table['cellsOf']][] = [
    [
      true,
      ['Task ID', 'Task', 'Crew'],
      ({ id, name, crew, look }) => [id, name, crew ? look.name : undefined],
    ],
    [
      Boolean(plan.groups?.length),
      ['Group'],
      ({ task }) => [ancestorsOf(task).reverse().map(groupName).join(' > ') || undefined],
    ],
    [progress !== undefined, ['Status'], ({ status }) => [status]],
    [true, [withUnit('Duration', clock)], ({ duration }) => [rounded(duration, ALL_DECIMALS)]],
    [
      true,
      times('Start from', 'Start by', 'Done by'),
      ({ duration, window }) => safeTimes(clock, duration, window, decimals),
    ],
    [true, [withUnit('Window width', clock)], ({ window }) => [rounded(window[1] - window[0], decimals)]],
    [true, times('Earliest start', 'Latest start'), rangeOf],
    [addedLinks.length > 0, ['Waits for capacity after'], ({ id }) => [waitsOf(id)]],
  ];
  const shown = parts.filter(([isShown]) => isShown);
  return {
    header: shown.flatMap(([, header]) => header),
    cellsOf: (row) => shown.flatMap(([, , cellsOf]) => cellsOf(row)),
  };
}
