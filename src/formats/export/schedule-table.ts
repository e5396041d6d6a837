// The schedule's columns, for CSV and workbooks alike.
import { ancestorFinder } from '../../plan/groups.ts';
import { namesById } from '../../plan/text.ts';
import { hasSeveralCalendars } from '../../plan/time/calendars.ts';
import type { Clock } from '../../plan/time/clock.ts';
import { isoDateTime, parseIso } from '../../plan/time/wall-time.ts';
import { windowDates } from '../../plan/time/window-text.ts';
import type { Edge } from '../../plan/time/working-time.ts';
import { capacityWaits, widthOf, type Report, type Row } from './report.ts';
import { calendarName } from './row-text.ts';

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

/** `date` is the same moment as the schedule gives it, which also holds outside the plan's working hours. */
export function momentValue({ dates }: Clock, time: number, edge: Edge, date?: string): Value {
  if (date !== undefined) return { wall: parseIso(date) as number };
  return dates ? { wall: dates.wallAt(time, edge) } : rounded(time, ALL_DECIMALS);
}

/** The first start, the last start and the last finish, rounded so that it is safe to act on them. */
function safeTimes(
  clock: Clock,
  times: Pick<Row, 'duration' | 'window' | 'dates' | 'doneBy'>,
  decimals: number,
): Value[] {
  if (clock.dates) return windowDates(clock, times).map((wall) => ({ wall }));
  const { window, doneBy = window[1] + times.duration } = times;
  for (const scale of [10 ** decimals, 10 ** ALL_DECIMALS]) {
    const up = (time: number): number => Math.ceil((time - 1e-9) * scale) / scale + 0;
    const [first, last] = [up(window[0]), 0 - up(-window[1])];
    if (first <= last) return [first, last, up(doneBy)];
  }
  return [window[0], window[1], doneBy].map((time) => rounded(time, ALL_DECIMALS));
}

export function limitName(kind: string): string {
  return kind === 'deadline' ? 'Deadline' : 'Due date';
}

export function scheduleTable(report: Report, decimals: number): Table {
  const { plan, clock, now, rows, schedule, addedLinks } = report;
  const [ancestorsOf, groupName] = [ancestorFinder(plan), namesById(plan.groups ?? [])];
  const waitsOf = capacityWaits(report);
  const times = (...labels: string[]): string[] =>
    labels.map((label) => (clock.dates ? label : withUnit(label, clock)));
  function rangeOf({ duration, earliest, latest, dates, doneBy }: Row): Value[] {
    if (dates?.earliest && doneBy !== undefined)
      return [
        momentValue(clock, earliest, 'start', dates.earliest),
        momentValue(clock, latest, 'start', dates.latest),
      ];
    return duration > 0
      ? safeTimes(clock, { duration, window: [earliest, latest] }, decimals).slice(0, 2)
      : [earliest, latest].map(
          (time) => safeTimes(clock, { duration: 0, window: [time, time] }, decimals)[0],
        );
  }
  const missed = new Map(schedule.late?.map(({ tasks, kind }) => [tasks.at(-1), limitName(kind)]));
  const isLate = missed.size > 0 || rows.some(({ floatHours = 0 }) => floatHours < 0);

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
    [now !== undefined, ['Status'], ({ status }) => [status]],
    [hasSeveralCalendars(plan), ['Calendar'], ({ task }) => [calendarName(plan, task) ?? 'Plan']],
    [true, [withUnit('Duration', clock)], ({ duration }) => [rounded(duration, ALL_DECIMALS)]],
    [true, times('Start from', 'Start by', 'Done by'), (row) => safeTimes(clock, row, decimals)],
    [
      rows.some(({ state }) => state === 'started'),
      times('Rest starts'),
      ({ state, resume, dates }) => [
        state !== 'started' || resume === undefined
          ? undefined
          : momentValue(clock, resume, 'start', dates?.resume),
      ],
    ],
    [true, [withUnit('Window width', clock)], (row) => [rounded(widthOf(row), decimals)]],
    [
      rows.some(({ chance }) => chance !== undefined),
      ['Promise kept (%)'],
      ({ chance }) => [chance === undefined ? undefined : Math.round(100 * chance)],
    ],
    [true, times('Earliest start', 'Latest start'), rangeOf],
    [
      isLate,
      [clock.unit ? 'Float (h)' : 'Float', 'Misses'],
      ({ id, earliest, latest, float = latest - earliest, floatHours = float, state }) => [
        state === 'finished' ? undefined : rounded(floatHours, decimals),
        missed.get(id),
      ],
    ],
    [addedLinks.length > 0, ['Waits for capacity after'], ({ id }) => [waitsOf(id)]],
  ];
  const shown = parts.filter(([isShown]) => isShown);
  return {
    header: shown.flatMap(([, header]) => header),
    cellsOf: (row) => shown.flatMap(([, , cellsOf]) => cellsOf(row)),
  };
}
