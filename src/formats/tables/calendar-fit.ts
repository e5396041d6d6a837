// A table does not state its calendar, but its dates and durations together usually give it away.
import { WEEKDAYS, type Calendar, type Unit } from '../../plan/plan.ts';
import { shiftText, USUAL_WEEK } from '../../plan/time/calendar.ts';
import { clockOf, type Clock } from '../../plan/time/clock.ts';
import { spanValue, type Span } from '../../plan/time/durations.ts';
import { DAY, dayOf, weekdayOf } from '../../plan/time/wall-time.ts';
import type { Edge } from '../../plan/time/working-time.ts';
import type { ImportOptions } from '../imported.ts';
import type { CellDate, DateReader } from './dates.ts';
import type { Item, TaskTable } from './items.ts';
import type { ValueOf } from './options.ts';

export type WorkWeek = ValueOf<'workWeek'>;

export interface Dated {
  start: CellDate;
  finish: CellDate;
  span?: Span;
}

const DAYS_WORKED: Record<WorkWeek, number> = { 'mon-fri': 5, 'mon-sat': 6, 'every-day': 7, nonstop: 7 };
const [EIGHT, FIVE] = [8 * 60, 17 * 60];

/** The first tasks that have a start and a finish, and are no milestones. */
export function datedSample(
  table: TaskTable,
  tasks: readonly Item[],
  spanOf: (task: Item) => Span | undefined,
  read: DateReader,
): Dated[] {
  const sample: Dated[] = [];
  for (const task of table.has('finish') ? tasks : []) {
    const [start, finish] = [read(table.text(task.row, 'start')), read(table.text(task.row, 'finish'))];
    const span = start && finish && spanOf(task);
    const isWork = span?.parts[0].amount !== 0 && !span?.isElapsed;
    if (start && finish && isWork && sample.push({ start, finish, span }) >= 200) break;
  }
  return sample;
}

export function calendarFor(start: string, workWeek: WorkWeek, hoursPerDay = 8): Calendar {
  if (workWeek === 'mon-fri' && hoursPerDay === 8) return { start };
  const length = workWeek === 'nonstop' ? DAY : Math.round(hoursPerDay * 60);
  const from = Math.min(EIGHT, DAY - length);
  const shifts = length === 8 * 60 ? USUAL_WEEK.mon : [shiftText([from, from + length])];
  return {
    start,
    week: Object.fromEntries(WEEKDAYS.slice(0, DAYS_WORKED[workWeek]).map((day) => [day, shifts])),
  };
}

/** A date alone is that day's start or finish. */
export function wallAt({ midnight = 0, minutes }: CellDate, edge: Edge): number {
  return midnight + (minutes ?? (edge === 'start' ? 0 : DAY));
}

/** Some tables give the last day of the work as its finish, and some the day after. */
export function agrees(clock: Clock, dated: Dated, duration: number): boolean {
  const [from, until] = (['start', 'finish'] as const).map(
    (edge) => clock.dates?.timeAt(wallAt(dated[edge], edge)) ?? NaN,
  );
  const over = (until - from - duration) * clock.minutes[clock.unit ?? 'day'];
  if (dated.finish.minutes !== undefined) return Math.abs(over) < (clock.unit === 'day' ? 61 : 1.5);
  return over > -1 && over < clock.minutes.day + 1;
}

/** The shortest week that holds all these dates and times. */
export function weekHolding(stamps: readonly CellDate[]): WorkWeek {
  const times = stamps.flatMap(({ minutes }) => minutes ?? []);
  const inOffice = times.every((time) => time >= EIGHT && time <= FIVE) && times.includes(FIVE);
  if (times.length > 0 && !inOffice) return 'nonstop';
  const last = stamps.reduce((most, { midnight = 0 }) => Math.max(most, weekdayOf(dayOf(midnight))), 0);
  return last === 6 ? 'every-day' : last === 5 ? 'mon-sat' : 'mon-fri';
}

export interface Fit {
  workWeek: WorkWeek;
  unit: Unit;
  /** The part of the tasks whose dates then agree with their duration. */
  share: number;
}

/** Of equally good fits, the first week and the first unit win. */
export function bestFit(
  sample: readonly Dated[],
  { workWeek: chosen, hoursPerDay, unit }: ImportOptions,
  units: readonly Unit[] = unit ? [unit] : ['day', 'week', 'hour', 'minute'],
): Fit {
  const weeks = chosen ? [chosen] : (Object.keys(DAYS_WORKED) as WorkWeek[]);
  const fits = units.flatMap((unit) =>
    weeks.map((workWeek) => {
      const clock = clockOf({ unit, calendar: calendarFor('1970-01-01', workWeek, hoursPerDay) });
      const agreeing = sample.filter((each) => each.span && agrees(clock, each, spanValue(each.span, clock)));
      return { workWeek, unit, share: agreeing.length / Math.max(1, sample.length) };
    }),
  );
  // A few tasks fit a longer week by chance.
  return fits.reduce((best, fit) => (fit.share > best.share + (fit.share === 1 ? 0 : 0.15) ? fit : best));
}
