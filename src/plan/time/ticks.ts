// Ticks for a time axis. The axis runs in working time, so nights and days off take no room on it.
import { formatNumber } from '../text.ts';
import type { Clock } from './clock.ts';
import {
  civilOf,
  clockText,
  DAY,
  dayOf,
  MONTH_NAMES,
  wallOf,
  WEEKDAY_NAMES,
  weekdayOf,
} from './wall-time.ts';
import type { WorkingTime } from './working-time.ts';

export interface Tick {
  time: number;
  label: string;
}

export type Range = readonly [from: number, to: number];

const MINUTE_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 240, 360, 720];
const DAY_STEPS = [1, 7, 14];
const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 600, 1200, 12_000];
const WEEKS_PER_MONTH = 4.35;
/** Two ticks may be no closer than this share of the spacing that was asked for. */
const CLOSEST = 0.7;
/** The day number of 5 January 1970, from which weeks are counted. */
const A_MONDAY = 4;

function multiples(step: number, [from, to]: Range): number[] {
  const first = Math.ceil(from / step - 1e-9);
  const length = Math.max(0, Math.floor(to / step + 1e-9) - first + 1);
  return Array.from({ length }, (_, at) => Number(((first + at) * step).toPrecision(12)) + 0);
}

function numberTicks(range: Range, least: number): Tick[] {
  const magnitude = 10 ** Math.floor(Math.log10(least));
  const step = magnitude * ([1, 2, 5].find((factor) => factor * magnitude >= least * (1 - 1e-9)) ?? 10);
  return multiples(step, range).map((time) => ({ time, label: formatNumber(time, 6) }));
}

/** Round dates and times about `least` apart, and the smallest part of a date that their labels must show. */
function candidates(
  clock: Clock,
  dates: WorkingTime,
  range: Range,
  least: number,
): { walls: number[]; detail: 'time' | 'weekday' | 'day' | 'month' | 'year' } {
  const [from, to] = range.map((time) => dates.wallAt(time, 'start'));
  const { day, week } = clock.minutes;
  const minutes = least * dates.unitMinutes;
  const minuteStep = MINUTE_STEPS.find((step) => step >= minutes && step <= day / 2);
  if (minuteStep) {
    const walls = multiples(1, [dayOf(from), dayOf(to)]).flatMap((each) => {
      // A tick late in the day would crowd out the start of the next.
      const last = dates.timeAt((each + 1) * DAY) - CLOSEST * least;
      return dates
        .shiftsOn(each)
        .flatMap(([opens, closes]) => [opens, ...multiples(minuteStep, [opens + 1, closes - 1])])
        .map((minute) => each * DAY + minute)
        .filter((wall, at) => at === 0 || dates.timeAt(wall) <= last);
    });
    return { walls, detail: 'time' };
  }
  const dayStep = DAY_STEPS.find((step) => (step === 1 ? day : (step / 7) * week) >= minutes);
  if (dayStep) {
    const days = multiples(dayStep, [dayOf(from) - A_MONDAY, dayOf(to) - A_MONDAY]);
    return { walls: days.map((each) => (each + A_MONDAY) * DAY), detail: dayStep === 1 ? 'weekday' : 'day' };
  }
  const monthStep = MONTH_STEPS.find((step) => step * WEEKS_PER_MONTH * week >= minutes) ?? 24_000;
  const [first, last] = [from, to].map(civilOf).map(({ year, month }) => year * 12 + month - 1);
  const walls = multiples(monthStep, [first, last]).map(
    (months) => wallOf({ year: Math.floor(months / 12), month: (months % 12) + 1, day: 1 }) as number,
  );
  return { walls, detail: monthStep < 12 ? 'month' : 'year' };
}

/** Round times within `range`, at most about `count` of them. */
export function timeTicks(clock: Clock, range: Range, count: number): Tick[] {
  const least = (range[1] - range[0]) / count;
  const { dates } = clock;
  if (!(least > 0)) return [];
  if (!dates) return numberTicks(range, least);

  const { walls, detail } = candidates(clock, dates, range, least);
  const ticks: Tick[] = [];
  let before = { time: -Infinity, day: NaN, year: NaN };
  for (const candidate of walls) {
    const time = dates.timeAt(candidate);
    if (time < range[0] - 1e-9 || time > range[1] + 1e-9 || time - before.time < CLOSEST * least) continue;
    // A tick on a day off is named after the working day that it falls on.
    const wall = dates.wallAt(time, 'start');
    const { year, month, day } = civilOf(wall);
    const date = `${day} ${MONTH_NAMES[month - 1]}`;
    const labels = {
      time: `${dayOf(wall) === before.day ? '' : `${date} `}${clockText(wall - dayOf(wall) * DAY)}`,
      weekday: `${WEEKDAY_NAMES[weekdayOf(dayOf(wall))]} ${date}`,
      day: year === before.year ? date : `${date} ${year}`,
      month: `${MONTH_NAMES[month - 1]} ${year}`,
      year: String(year),
    };
    ticks.push({ time, label: labels[detail] });
    before = { time, day: dayOf(wall), year };
  }
  return ticks;
}
